//! The public Rust API of the release at commit 38f3b80, as a program that uses all of it. Nothing here is run:
//! compiling is the check.
//!
//! This is a frozen record. If it stops compiling, a change has broken the release's users, so mend the change and
//! leave the record alone. An item is added here when it is released.
//!
//! UniFFI's scaffolding is left out. What it gives the phones is checked by `cargo xtask bindings`.
#![expect(dead_code, reason = "compiling is the check")]
#![allow(
    clippy::type_complexity,
    clippy::extra_unused_lifetimes,
    reason = "signatures are spelt out in full"
)]

mod analysis;
mod app;
mod checks;
mod formats;
mod simulate;
