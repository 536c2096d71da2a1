//! Figures as they are published.

/// To one decimal, and never minus zero.
pub fn tenths(value: f64) -> f64 {
    (10.0 * value).round() / 10.0 + 0.0
}
