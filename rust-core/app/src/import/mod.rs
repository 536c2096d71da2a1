//! From files to a scored night.

mod audio;
mod demo;
mod edf;
mod input;
mod keep;
mod likeness;
mod night_file;
mod options;
mod oximeter;
mod read;
pub mod refusal;
mod repeat;
mod start;

pub use audio::hear;
pub use demo::demo_night;
pub use input::Inputs;
pub use keep::{attach_oximetry, import, import_demo};
pub use options::ReadOptions;
pub use read::{analyze, read};
pub use refusal::refusal;
