//! Which of a night's sound is kept, and excerpt it out. The files are written by `store/clips.rs`.

mod buffer;
pub mod choice;
mod writer;

pub use choice::KeepAudio;
pub use writer::ClipWriter;
