//! Audio files, decoded a block at a time and mixed down to one channel.

mod caf;
mod channels;
mod container;
mod decoder;
mod file;
mod flac;
mod opus;
mod refusal;
mod wav;

pub use channels::MOST_CHANNELS;
pub use file::AudioFile;
pub use flac::flac_bytes;
pub use wav::wav_bytes;
