//! Ogg, whose pages carry checksums and the times at which they end.

mod codec;
mod page;
mod read;

pub use read::open;
