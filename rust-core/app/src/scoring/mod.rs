//! Gives stored nights their score: anew, after damage, or after a recording was cut off.

pub mod recovery;
pub mod repair;
pub mod score;
pub mod sleepers;
pub mod stored;
