//! The scorer's own unit of time.

use std::ops::Range;

use crate::model::FRAME_HZ;

/// Steps a second. Smoothed breathing needs no more.
pub const STEP_HZ: usize = 10;
pub const FRAMES_PER_STEP: usize = FRAME_HZ / STEP_HZ;

pub fn seconds(steps: usize) -> f64 {
    steps as f64 / STEP_HZ as f64
}

pub fn span_s(steps: &Range<usize>) -> Range<f64> {
    seconds(steps.start)..seconds(steps.end)
}

pub fn steps(seconds: f64) -> usize {
    (seconds * STEP_HZ as f64).round() as usize
}

/// One value a second, from one a step.
pub fn each_second(series: &[f32]) -> impl Iterator<Item = f32> {
    series.iter().copied().step_by(STEP_HZ)
}
