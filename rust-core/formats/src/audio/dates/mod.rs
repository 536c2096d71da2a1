//! When a file says that it was recorded.

mod recorded;
mod tags;

pub use recorded::{Recorded, RecordedTime};
pub use tags::{of_caf, of_id3, of_vorbis_comments, of_wav};
