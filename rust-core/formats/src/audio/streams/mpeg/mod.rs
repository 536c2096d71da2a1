//! MP3 and ADTS, which are frames and nothing else.

mod info;
mod read;

pub use read::open;
