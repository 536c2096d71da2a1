//! The limit on a recording's length, which every reader keeps.

use crate::error::{Error, Result};

/// The longest recording that is read.
pub const LONGEST_S: f64 = 36.0 * 3600.0;

/// Refuses a recording of more than [`LONGEST_S`].
pub fn check_length(length_s: f64) -> Result<()> {
    if length_s > LONGEST_S {
        Err(Error::TooLarge(
            "it is longer than the limit of 36 hours".into(),
        ))
    } else {
        Ok(())
    }
}
