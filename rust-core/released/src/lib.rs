//! The public Rust API of the last release, as a program that uses all of it. Nothing here is run: compiling is the
//! check. It names items by their public paths, so one may move to another crate if it is re-exported.
//!
//! `record` is frozen. If it stops compiling, a change has broken the release's users, so mend the change and leave
//! the record alone. `generator` writes it again at each release.
//!
//! Items marked `#[doc(hidden)]` are left out. So is UniFFI's scaffolding, which `cargo xtask bindings` checks.
#![expect(dead_code, unused_imports, reason = "compiling is the check")]

#[macro_use]
mod checks;
// One statement a line, so that an error's line says what was promised.
#[rustfmt::skip]
#[allow(unused_parens, clippy::all, reason = "it is generated")]
mod record;
