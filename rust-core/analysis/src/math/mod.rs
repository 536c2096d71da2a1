//! Series, filters and statistics. Nothing here knows about breathing.

mod decibels;
mod filters;
mod statistics;
mod stretches;

pub use decibels::{db, pow, power};
pub use filters::{moving_max, moving_mean, moving_min, smooth, without_gaps};
pub use statistics::{mean, median, peak, quantile, quantile_in, rounded, total};
pub use stretches::{around, join, runs};
