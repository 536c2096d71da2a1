//! Which of a night's sound is kept, and cutting it out. The files are written by `store/clips.rs`.

pub mod choice;
mod keeper;
mod tape;

pub use choice::KeepAudio;
pub use keeper::Keeper;
