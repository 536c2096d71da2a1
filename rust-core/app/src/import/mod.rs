//! From files to a scored night.

mod audio;
mod demo;
mod edf;
mod keep;
mod options;
mod oximeter;
mod read;
pub mod refusal;
mod start;

pub use audio::hear;
pub use demo::demo_night;
pub use keep::{import, import_demo};
pub use options::ReadOptions;
pub use oximeter::with_oximetry;
pub use read::{analyze, is_audio};
