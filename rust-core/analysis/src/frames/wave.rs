//! The slow pressure under a frame's sound.
//!
//! A phone's filters leave a breath far smaller than a snore, and undoing them magnifies whatever has folded down to
//! 0 Hz. So the samples are weighted by a cubic spline, whose zeros lie on every multiple of the frame rate, and
//! are deep enough for three corners.

use multiversion::multiversion;

use crate::math::total;
use crate::model::FRAME_HZ;

/// The spline reaches this many frames to each side.
const REACH_FRAMES: f64 = 2.0;
/// Products that are summed side by side.
const LANES: usize = 32;

pub struct LowPass {
    weights: Vec<f32>,
}

impl LowPass {
    pub fn new(rate_hz: f64) -> Self {
        let frame_len = rate_hz / FRAME_HZ as f64;
        let reach = (REACH_FRAMES * frame_len).ceil() as usize;
        let len = (2 * reach).next_multiple_of(LANES);
        let weight = |i: usize| spline((i as f64 - (len / 2) as f64) / frame_len) / frame_len;
        Self {
            weights: (0..len).map(|i| weight(i) as f32).collect(),
        }
    }

    /// The samples that one value takes.
    pub fn len(&self) -> usize {
        self.weights.len()
    }

    pub fn measure(&self, sound: &[f32]) -> f32 {
        total(&weighted_sums(&self.weights, sound))
    }
}

/// The cubic B-spline, at a distance from its centre in frames.
fn spline(at: f64) -> f64 {
    let cube_within = |reach: f64| (reach - at.abs()).max(0.0).powi(3);
    (cube_within(2.0) - 4.0 * cube_within(1.0)) / 6.0
}

#[multiversion(targets("x86_64+avx2"))]
#[inline(never)]
fn weighted_sums(weights: &[f32], sound: &[f32]) -> [f32; LANES] {
    let (weights, _) = weights.as_chunks::<LANES>();
    let (samples, _) = sound.as_chunks::<LANES>();
    let mut sums = [0.0; LANES];
    for (weights, samples) in weights.iter().zip(samples) {
        for lane in 0..LANES {
            sums[lane] += weights[lane] * samples[lane];
        }
    }
    sums
}
