//! `cargo xtask notices`: the credits and licences of everything that ships with Nares and is not ours.

mod android;
mod bundled;
mod copyright;
mod crates;
mod document;
mod licence;
mod work;

pub use document::file;
