//! Other people's files: audio, EDF, oximeter exports and scorings.

pub mod audio;
mod cells;
pub mod edf;
mod error;
mod kind;
mod length;
pub mod oximeter;
pub mod scoring;

pub use error::{Error, Result};
pub use kind::{Kind, kind_of};
pub use length::{LONGEST_S, check_length};
