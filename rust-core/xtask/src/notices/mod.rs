//! `cargo xtask notices`: the credits and licences of everything that ships with Nares and is not ours.
//!
//! cargo-about does not do this job, because the notices are inside the phones' library, which must stay under 8 MB.
//! Version 0.9.3 repeats a licence for each holder, which takes 257 kB where all of this takes 69 kB. Offline it also
//! leaves the holder blank for 34 crates, and it misses the fonts, SQLite and Android's libraries.

mod android;
mod bundled;
mod copyright;
mod crates;
mod document;
mod licence;
mod work;

pub use document::file;
