//! The room's sound as band envelopes, five a second, from one microphone or two.

use crate::math::{around, mean, moving_mean, quantile_in};
use crate::model::BANDS;
use crate::model::{FRAME_HZ, Frame};

pub const STEP_HZ: usize = 5;
pub const STEP_FRAMES: usize = FRAME_HZ / STEP_HZ;
/// Each band's floor is this quantile of a stretch, and twice that is taken off.
const FLOOR_QUANTILE: f32 = 0.15;
/// A second microphone may have been started this much earlier or later, and may drift this much in ten minutes.
const REACH_STEPS: (isize, isize) = (900 * STEP_HZ as isize, 3);
const DRIFT_STEPS: usize = 600 * STEP_HZ;
/// The two recordings' envelopes must agree this well.
const LEAST_CORRELATION: f32 = 0.3;

/// For each step, the amplitude over the floor in each band of each microphone.
#[derive(Debug, Clone)]
pub struct Envelopes {
    pub channels: usize,
    values: Vec<f32>,
}

impl Default for Envelopes {
    fn default() -> Self {
        Self {
            channels: BANDS,
            values: Vec::new(),
        }
    }
}

impl Envelopes {
    /// Adds a stretch of a few minutes, over which the floor is taken as steady.
    pub fn extend(&mut self, frames: &[Frame]) {
        let power = |step: &[Frame]| {
            std::array::from_fn(|b| {
                step.iter().map(|frame| frame.bands[b]).sum::<f32>() / STEP_FRAMES as f32
            })
        };
        let steps: Vec<[f32; BANDS]> = frames.chunks_exact(STEP_FRAMES).map(power).collect();
        let live = || {
            steps
                .iter()
                .zip(frames.iter().step_by(STEP_FRAMES))
                .filter(|(_, frame)| frame.fault.is_none())
        };
        let floor = |b: usize| {
            quantile_in(
                &mut live().map(|(step, _)| step[b]).collect::<Vec<_>>(),
                FLOOR_QUANTILE,
            )
            .unwrap_or(0.0)
        };
        let floors: [f32; BANDS] = std::array::from_fn(floor);
        let over = |(power, floor): (&f32, f32)| {
            (power - 2.0 * floor).max(0.0).sqrt() + 1e-3 * floor.sqrt() + 1e-9
        };
        self.values.extend(
            steps
                .iter()
                .flat_map(|step| step.iter().zip(floors).map(over)),
        );
    }

    pub fn steps(&self) -> std::slice::ChunksExact<'_, f32> {
        self.values.chunks_exact(self.channels)
    }

    /// The root of each step's total, less its surroundings: what rises and falls with a snore.
    fn pulse(&self) -> Vec<f32> {
        swing(
            &self
                .steps()
                .map(|step| step.iter().sum::<f32>().sqrt())
                .collect::<Vec<_>>(),
        )
    }

    /// Adds another microphone's bands, and gives how much later it started. `None` if it did not hear this night.
    pub fn add(&mut self, other: &Self) -> Option<f64> {
        let (ours, theirs) = (self.pulse(), other.pulse());
        let best = |span: std::ops::Range<usize>, around_lag: isize, reach: isize| {
            let agreement = |lag: isize| {
                let start = span.start.max(lag.max(0) as usize).min(span.end);
                let (a, b) = (
                    &ours[start..span.end],
                    theirs
                        .get((start as isize - lag).max(0) as usize..)
                        .unwrap_or_default(),
                );
                // Scaled by the overlap, so that a few seconds that happen to agree do not win.
                (
                    correlation(a, b)
                        * (a.len().min(b.len()) as f32
                            / span.len().min(theirs.len()).max(1) as f32)
                            .sqrt(),
                    lag,
                )
            };
            (around_lag - reach..=around_lag + reach)
                .map(agreement)
                .max_by(|a, b| a.0.total_cmp(&b.0))
                .filter(|best| best.0 >= LEAST_CORRELATION)
        };
        // The liveliest half hour has the most to match.
        let liveliness = moving_mean(
            &ours.iter().map(|value| value.abs()).collect::<Vec<_>>(),
            900 * STEP_HZ,
        );
        let middle = (0..ours.len()).max_by(|&a, &b| liveliness[a].total_cmp(&liveliness[b]))?;
        let found = best(
            around(middle..middle, 900 * STEP_HZ, ours.len()),
            0,
            REACH_STEPS.0,
        )?
        .1;
        let level = |envelopes: &Self| mean(&envelopes.values).max(1e-9);
        let (gain, mut values) = (level(self) / level(other), Vec::new());
        for start in (0..ours.len()).step_by(DRIFT_STEPS) {
            let span = start..(start + DRIFT_STEPS).min(ours.len());
            let lag = best(
                span.clone(),
                found,
                REACH_STEPS.1 + (start.abs_diff(middle) / DRIFT_STEPS / 4) as isize,
            )
            .map_or(found, |best| best.1);
            for (i, own) in self.steps().enumerate().take(span.end).skip(start) {
                let heard = usize::try_from(i as isize - lag)
                    .ok()
                    .and_then(|j| other.steps().nth(j));
                // Where the other was not recording, this one stands in for it.
                values.extend(
                    own.iter()
                        .copied()
                        .chain((0..BANDS).map(|b| heard.map_or(own[b], |step| gain * step[b]))),
                );
            }
        }
        (self.channels, self.values) = (self.channels + BANDS, values);
        Some(found as f64 / STEP_HZ as f64)
    }
}

/// A series less its mean over a quarter of a minute.
pub fn swing(series: &[f32]) -> Vec<f32> {
    series
        .iter()
        .zip(moving_mean(series, 15 * STEP_HZ / 2))
        .map(|(value, level)| value - level)
        .collect()
}

/// Of two series without a mean, over the length that they share.
pub fn correlation(a: &[f32], b: &[f32]) -> f32 {
    let (ab, aa, bb) = a
        .iter()
        .zip(b)
        .fold((0.0, 0.0, 0.0), |(ab, aa, bb), (a, b)| {
            (ab + a * b, aa + a * a, bb + b * b)
        });
    ab / (aa.sqrt() * bb.sqrt() + f32::MIN_POSITIVE)
}
