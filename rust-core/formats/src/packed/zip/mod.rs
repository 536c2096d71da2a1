//! A zip file: its list of entries, and the bytes of each.

mod directory;
mod entry;
mod fields;

pub use directory::entries;
pub use entry::Entry;
