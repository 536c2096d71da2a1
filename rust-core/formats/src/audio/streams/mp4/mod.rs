//! MP4 and M4A, whole or in fragments.

mod atom;
mod edits;
mod fragment;
mod read;
mod table;

pub use read::open;
