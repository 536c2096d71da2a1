//! A finding's share of the night.

use crate::math::rounded;

/// The share of the monitoring time that some stretches fill.
pub fn share_pct(lengths_s: impl Iterator<Item = f64>, monitoring_s: f64) -> f64 {
    let pct = 100.0 * lengths_s.sum::<f64>() / monitoring_s.max(1.0);
    // The sum of nothing is minus zero, which would be printed so.
    rounded(pct.clamp(0.0, 100.0) + 0.0, 1)
}
