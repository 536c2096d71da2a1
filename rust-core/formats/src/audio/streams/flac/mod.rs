//! FLAC, whose frames carry their own times and checksums.

mod header;
mod read;

pub use header::{STREAM_INFO_BYTES, StreamInfo};
pub use read::open;
