//! Whether the wave is this breath's pressure: it must swell and pass through zero just as the sound does.

use super::corners::{Corners, WAVE_HZ};
use super::paired::{FRAMES_PER_VALUE, PairedSignals};
use super::undo::undo;
use crate::listen::heard::BLOCK;
use crate::math::{correlation, moving_mean, smooth};

pub const BLOCK_VALUES: usize = BLOCK / FRAMES_PER_VALUE;
/// The same pull everywhere only takes drift away. The sound has no say in what it is then compared with.
const EVEN_PULL: f32 = 0.15;
/// Sizes are taken against their mean within this reach, so that only the course of single breaths counts.
const BREATH_REACH: usize = 2 * WAVE_HZ;
/// With less air than this share of a usual peak, it is a pause.
const LEAST_AIR: f32 = 0.25;
/// Smoothing leaves more than this share of a breath's power. Rumble that leaks into the wave keeps less.
const SMOOTH_SHARE: f32 = 0.7;

/// The sound's side of the comparison, which is the same for all corners.
pub struct Sound<'a> {
    signals: &'a PairedSignals,
    course: Vec<f32>,
    /// Where there is calm breathing to compare.
    counts: Vec<bool>,
}

impl<'a> Sound<'a> {
    pub fn of(signals: &'a PairedSignals) -> Self {
        let air = moving_mean(&signals.air, BREATH_REACH);
        let counts = |i: usize| signals.is_calm(i) && air[i] > LEAST_AIR;
        Self {
            signals,
            course: course(&signals.air),
            counts: (0..air.len()).map(counts).collect(),
        }
    }

    /// For each block, a correlation. `None` where less than half of it is calm breathing.
    pub fn agreements(&self, corners: Corners) -> Vec<Option<f32>> {
        let PairedSignals { wave, trust, .. } = self.signals;
        let pressure = undo(wave, corners, trust, &vec![EVEN_PULL; wave.len()]).pressure;
        let slow = smooth(&pressure, 1);
        let sizes: Vec<f32> = slow.iter().map(|value| value.abs().sqrt()).collect();
        let course = course(&sizes);

        let of_block = |start: usize| {
            let block = start..(start + BLOCK_VALUES).min(wave.len());
            let counted = block.filter(|&i| self.counts[i]);
            let power = |series: &[f32]| counted.clone().map(|i| series[i].powi(2)).sum::<f32>();
            let smoothness = power(&slow) / power(&pressure).max(f32::MIN_POSITIVE);
            let agreement = correlation(counted.clone().map(|i| (course[i], self.course[i])));
            let is_enough = 2 * counted.count() >= BLOCK_VALUES;
            is_enough.then_some(agreement * (smoothness / SMOOTH_SHARE).min(1.0))
        };
        (0..wave.len())
            .step_by(BLOCK_VALUES)
            .map(of_block)
            .collect()
    }
}

fn course(sizes: &[f32]) -> Vec<f32> {
    let means = moving_mean(sizes, BREATH_REACH);
    let share = |(size, mean): (&f32, f32)| if mean > 0.0 { size / mean } else { 0.0 };
    sizes.iter().zip(means).map(share).collect()
}
