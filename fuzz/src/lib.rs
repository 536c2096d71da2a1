//! What the fuzz targets share.

mod checks;
pub mod ogg;

pub use checks::{check_audio, check_named_oximeter, check_oximeter, saved};
