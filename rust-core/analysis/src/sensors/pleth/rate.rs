//! The breathing rate in an effort trace, from the mean of its stretches' spectra.

use std::f32::consts::TAU;

use rustfft::num_complex::Complex32;

use crate::math::{highest_by, mean, rounded};
use crate::model::EFFORT_HZ;

/// The rates that are tried.
const SLOWEST_BPM: usize = 5;
const FASTEST_BPM: usize = 40;
const STEPS_PER_BPM: usize = 4;
/// A stretch has this many samples, or as few as this in a short recording.
const STRETCH: usize = 40 * EFFORT_HZ;
const SHORTEST_STRETCH: usize = 15 * EFFORT_HZ;

/// A tapered wave at one rate, to hold against a stretch.
struct Probe {
    rate_bpm: f32,
    wave: Vec<Complex32>,
}

impl Probe {
    fn new(rate_bpm: f32, len: usize) -> Self {
        let sample = |i: usize| {
            let taper = (0.5 * TAU * (i as f32 + 0.5) / len as f32).sin().powi(2);
            let (sin, cos) = (TAU * rate_bpm / 60.0 * i as f32 / EFFORT_HZ as f32).sin_cos();
            Complex32::new(cos, sin) * taper
        };
        Self {
            rate_bpm,
            wave: (0..len).map(sample).collect(),
        }
    }

    /// Slow drifts are stronger than any breathing, so the power counts by the rate.
    fn power(&self, stretch: &[f32], level: f32) -> f32 {
        let mut sum = Complex32::ZERO;
        for (wave, value) in self.wave.iter().zip(stretch) {
            sum += wave * (value - level);
        }
        sum.norm_sqr() * self.rate_bpm
    }
}

pub fn strongest_bpm(effort: &[f32]) -> Option<f64> {
    let len = STRETCH.min(effort.len());
    let probes: Vec<Probe> = (SLOWEST_BPM * STEPS_PER_BPM..=FASTEST_BPM * STEPS_PER_BPM)
        .map(|step| Probe::new(step as f32 / STEPS_PER_BPM as f32, len))
        .collect();

    let mut pooled = vec![0.0; probes.len()];
    let hop = len.max(2) / 2;
    for stretch in effort.windows(len.max(SHORTEST_STRETCH)).step_by(hop) {
        let level = mean(stretch);
        if level.is_nan() {
            continue;
        }
        // Each stretch counts by its shape alone, so that a movement does not decide.
        let powers: Vec<f32> = probes
            .iter()
            .map(|probe| probe.power(stretch, level))
            .collect();
        let mean_power = mean(&powers) + f32::MIN_POSITIVE;
        for (sum, power) in pooled.iter_mut().zip(powers) {
            *sum += power / mean_power;
        }
    }

    let is_peak = |&i: &usize| pooled[i] > pooled[i - 1] && pooled[i] >= pooled[i + 1];
    let best = highest_by((1..pooled.len() - 1).filter(is_peak), |i| pooled[i])?;
    Some(rounded(probes[best].rate_bpm, 1))
}
