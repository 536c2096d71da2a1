//! Whether two envelopes rise and fall together.

use super::steps::STEP_HZ;
use crate::math::without_trend;

/// A series less its mean over a quarter of a minute.
pub fn swing(series: &[f32]) -> Vec<f32> {
    without_trend(series, 15 * STEP_HZ / 2)
}

/// Of two series without a mean, over the length that they share.
pub fn correlation(a: &[f32], b: &[f32]) -> f32 {
    let mut shared: f32 = 0.0;
    let mut a_power: f32 = 0.0;
    let mut b_power: f32 = 0.0;
    for (a, b) in a.iter().zip(b) {
        shared += a * b;
        a_power += a * a;
        b_power += b * b;
    }
    shared / (a_power.sqrt() * b_power.sqrt() + f32::MIN_POSITIVE)
}
