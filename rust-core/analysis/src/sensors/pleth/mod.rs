//! The pulse wave. Straining against a closed airway swings its slow part at the breathing rate. So does vessel
//! tone, which also changes each pulse's shape; that lets it be measured and taken off.

mod beats;
mod rate;

pub use beats::PLETH_HZ;

use crate::math::{difference, mean, median, moving_max, rounded, smooth, without_gaps};
use crate::model::EFFORT_HZ;
use beats::Beat;

const SAMPLES_PER_EFFORT: usize = PLETH_HZ / EFFORT_HZ;
/// The pulses are smoothed away as if none were longer than this, which keeps fast breathing.
const LONGEST_SMOOTHED_S: f32 = 1.2;
/// Tone is scaled in stretches of this many values, and only where it explains this share of the slowest swings.
const TONE_STRETCH: usize = 600 * EFFORT_HZ;
const TONE_SHARE: f64 = 0.25;
/// Without a pulse within this long, the probe is off.
const PULSE_REACH_S: usize = 4;

/// What a pulse wave gives.
#[derive(Debug, Clone, PartialEq, Default)]
#[non_exhaustive]
pub struct Pleth {
    /// One a second; zero where no pulses were found.
    pub pulse_bpm: Vec<f32>,
    /// The wave without its pulses, at `EFFORT_HZ`.
    pub slow: Vec<f32>,
    /// That, less vessel tone. NaN where there is no signal.
    pub effort: Vec<f32>,
    /// The median augmentation index at 75 beats a minute.
    pub augmentation_index: Option<f64>,
}

impl Pleth {
    /// From a wave at [`PLETH_HZ`], with NaN for gaps.
    pub fn new(raw: &[f32]) -> Self {
        let wave = without_gaps(raw);
        let beats = beats::find(&wave);
        let pulse_bpm = beats::pulse_bpm(&wave, &beats);
        let indices = beats::augmentation_indices(&wave, &beats);

        let slow = without_pulses(&wave, &beats);
        let tone = without_pulses(&without_gaps(&indices), &beats);
        let mut effort = Vec::with_capacity(slow.len());
        for (slow, tone) in slow.chunks(TONE_STRETCH).zip(tone.chunks(TONE_STRETCH)) {
            effort.extend(without_tone(slow, tone));
        }

        let nearby_bpm = moving_max(&pulse_bpm, PULSE_REACH_S);
        for (i, value) in effort.iter_mut().enumerate() {
            let is_off = nearby_bpm.get(i / EFFORT_HZ) == Some(&0.0);
            if is_off || raw[i * SAMPLES_PER_EFFORT].is_nan() {
                *value = f32::NAN;
            }
        }

        let each_second = indices.into_iter().step_by(PLETH_HZ);
        let usual_index = median(each_second.filter(|index| !index.is_nan()));
        Self {
            pulse_bpm,
            slow,
            effort,
            augmentation_index: usual_index.map(|index| rounded(index, 2)),
        }
    }

    /// The strongest rhythm of the effort.
    pub fn breathing_rate_bpm(&self) -> Option<f64> {
        rate::strongest_bpm(&self.effort)
    }
}

/// At `EFFORT_HZ`. A triangle one pulse wide on each side removes the pulses.
fn without_pulses(series: &[f32], beats: &[Beat]) -> Vec<f32> {
    let period = median(beats.iter().map(|beat| beat.len() as f32))
        .unwrap_or(PLETH_HZ as f32)
        .min(LONGEST_SMOOTHED_S * PLETH_HZ as f32);
    let slow = smooth(series, (period / 2.0) as usize);
    slow.into_iter().step_by(SAMPLES_PER_EFFORT).collect()
}

fn without_tone(slow: &[f32], tone: &[f32]) -> Vec<f32> {
    let gain = tone_gain(slow, tone);
    let usual = mean(tone);
    let both = slow.iter().zip(tone);
    both.map(|(slow, tone)| slow - gain * (tone - usual))
        .collect()
}

/// Scales the tone to the slow part by their swings below the breathing rates, where only tone moves both.
fn tone_gain(slow: &[f32], tone: &[f32]) -> f32 {
    let slow = below_breathing(slow);
    let tone = below_breathing(tone);
    let shared = dot(&slow, &tone);
    let tone_power = dot(&tone, &tone);
    let explains_enough = shared * shared > TONE_SHARE * tone_power * dot(&slow, &slow);
    if explains_enough {
        (shared / tone_power) as f32
    } else {
        0.0
    }
}

fn below_breathing(series: &[f32]) -> Vec<f32> {
    let without_breaths = smooth(series, 3 * EFFORT_HZ);
    let drift = smooth(series, 20 * EFFORT_HZ);
    difference(&without_breaths, &drift)
}

fn dot(a: &[f32], b: &[f32]) -> f64 {
    a.iter().zip(b).map(|(a, b)| f64::from(a * b)).sum()
}
