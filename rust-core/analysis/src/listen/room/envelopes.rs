//! The room's sound as band envelopes, five a second, from one microphone or two.

use std::ops::Range;

use super::correlation::{correlation, swing};
use super::steps::{FRAMES_PER_STEP, STEP_HZ};
use crate::math::{around, highest_by, mean, moving_mean, quantile};
use crate::model::{BANDS, Bands, Frame};

/// Each band's floor is this quantile of a stretch, and twice that is taken off.
const FLOOR_QUANTILE: f32 = 0.15;
/// A second microphone may have been started this many steps earlier or later.
const OFFSET_REACH: isize = 900 * STEP_HZ as isize;
/// It is matched on the liveliest half hour, which has the most to go by.
const LIVELY_REACH: usize = 900 * STEP_HZ;
/// Its clock drifts, so each ten minutes is matched again: within this many steps, and one more for each forty
/// minutes from that half hour.
const DRIFT_STRETCH: usize = 600 * STEP_HZ;
const DRIFT_REACH: usize = 3;
const STRETCHES_PER_DRIFT_STEP: usize = 4;
/// The two recordings' envelopes must agree this well.
const LEAST_CORRELATION: f32 = 0.3;

/// For each step, the amplitude over the floor in each band of each microphone.
#[derive(Debug, Clone)]
pub struct Envelopes {
    channels: usize,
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
        let steps = frames.chunks_exact(FRAMES_PER_STEP);
        let live: Vec<Bands> = steps
            .clone()
            .filter(|step| step[0].fault.is_none())
            .map(mean_powers)
            .collect();
        let floors: Bands = std::array::from_fn(|b| {
            quantile(live.iter().map(|powers| powers[b]), FLOOR_QUANTILE).unwrap_or(0.0)
        });

        for powers in steps.map(mean_powers) {
            for (power, floor) in powers.into_iter().zip(floors) {
                let amplitude = (power - 2.0 * floor).max(0.0).sqrt();
                // A trace of the floor stays, so that a silent step still has a spectrum.
                self.values.push(amplitude + 1e-3 * floor.sqrt() + 1e-9);
            }
        }
    }

    pub fn steps(&self) -> std::slice::ChunksExact<'_, f32> {
        self.values.chunks_exact(self.channels)
    }

    pub fn step(&self, number: usize) -> Option<&[f32]> {
        self.steps().nth(number)
    }

    /// For each step, the sum of its amplitudes.
    pub fn totals(&self) -> Vec<f32> {
        self.steps().map(|step| step.iter().sum()).collect()
    }

    /// The root of each step's total, less its surroundings: what rises and falls with a snore.
    fn pulse(&self) -> Vec<f32> {
        let roots: Vec<f32> = self.totals().into_iter().map(f32::sqrt).collect();
        swing(&roots)
    }

    fn level(&self) -> f32 {
        mean(&self.values).max(1e-9)
    }

    /// Adds another microphone's bands, and gives how much later it started. `None` if it did not hear this night.
    pub fn add(&mut self, other: &Self) -> Option<f64> {
        let pulses = Pulses {
            ours: self.pulse(),
            theirs: other.pulse(),
        };
        let len = pulses.ours.len();
        let lively = pulses.liveliest_step()?;
        let offset = pulses.best_lag(around(lively..lively, LIVELY_REACH, len), 0, OFFSET_REACH)?;
        let gain = self.level() / other.level();

        let mut values = Vec::new();
        for start in (0..len).step_by(DRIFT_STRETCH) {
            let stretch = start..(start + DRIFT_STRETCH).min(len);
            let reach =
                DRIFT_REACH + start.abs_diff(lively) / DRIFT_STRETCH / STRETCHES_PER_DRIFT_STEP;
            let lag = pulses
                .best_lag(stretch.clone(), offset, reach as isize)
                .unwrap_or(offset);
            for step in stretch {
                let own = self.step(step)?;
                values.extend_from_slice(own);
                match step
                    .checked_add_signed(-lag)
                    .and_then(|step| other.step(step))
                {
                    Some(theirs) => values.extend(theirs[..BANDS].iter().map(|value| gain * value)),
                    // Where the other was not recording, this one stands in for it.
                    None => values.extend_from_slice(&own[..BANDS]),
                }
            }
        }

        self.channels += BANDS;
        self.values = values;
        Some(offset as f64 / STEP_HZ as f64)
    }
}

fn mean_powers(step: &[Frame]) -> Bands {
    std::array::from_fn(|b| {
        step.iter().map(|frame| frame.bands[b]).sum::<f32>() / FRAMES_PER_STEP as f32
    })
}

/// Two microphones' pulses, to be matched in time.
struct Pulses {
    ours: Vec<f32>,
    theirs: Vec<f32>,
}

impl Pulses {
    fn liveliest_step(&self) -> Option<usize> {
        let sizes: Vec<f32> = self.ours.iter().map(|value| value.abs()).collect();
        let liveliness = moving_mean(&sizes, LIVELY_REACH);
        highest_by(0..liveliness.len(), |i| liveliness[i])
    }

    /// How many steps later theirs started, by a span of ours, if any lag within `reach` of `guess` agrees.
    fn best_lag(&self, span: Range<usize>, guess: isize, reach: isize) -> Option<isize> {
        let (lag, agreement) = (guess - reach..=guess + reach)
            .map(|lag| (lag, self.agreement(&span, lag)))
            .max_by(|(_, a), (_, b)| a.total_cmp(b))?;
        (agreement >= LEAST_CORRELATION).then_some(lag)
    }

    fn agreement(&self, span: &Range<usize>, lag: isize) -> f32 {
        let our_start = span.start.max(lag.max(0) as usize).min(span.end);
        let their_start = (our_start as isize - lag).max(0) as usize;
        let ours = &self.ours[our_start..span.end];
        let theirs = self.theirs.get(their_start..).unwrap_or_default();

        // Scaled by the overlap, so that a few seconds that happen to agree do not win.
        let overlap = ours.len().min(theirs.len());
        let most_overlap = span.len().min(self.theirs.len()).max(1);
        correlation(ours, theirs) * (overlap as f32 / most_overlap as f32).sqrt()
    }
}
