//! From each container to timed packets.
//!
//! The decoding library's own readers stop at a joint or a bad sector, or lose the time there. So it reads only the
//! uncompressed containers, and the codec's description in MP4 and Matroska.

mod flac;
mod frame;
mod joint;
mod library;
mod matroska;
mod mp4;
mod mpeg;
mod ogg;
mod open;

pub use joint::{Start, find};
pub use open::open;
