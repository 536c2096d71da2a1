//! The pulse wave. Straining against a closed airway swings its slow part at the breathing rate. So does vessel
//! tone, which also changes each pulse's shape; that lets it be measured and taken off.

use std::f32::consts::TAU;

use crate::math::{around, mean, median, moving_max, moving_mean, rounded, smooth, without_gaps};
use crate::model::EFFORT_HZ;

/// The rate at which a pulse wave is taken.
pub const PLETH_HZ: usize = 50;
const STRIDE: usize = PLETH_HZ / EFFORT_HZ;
/// An upstroke is this share as steep as the steepest nearby, and this long after the last.
const UPSTROKE: (f32, f32) = (0.45, 0.3);
/// The reflected wave peaks about this long after the first.
const REFLECTION_S: f32 = 0.16;
/// The augmentation index falls by this for each beat a minute.
const INDEX_PER_BPM: f32 = 0.0048;
/// Tone is scaled in stretches of this length, and only where it explains this share of the slowest swings.
const TONE: (usize, f32) = (600, 0.25);
const BREATHING_BPM: (usize, usize) = (5, 40);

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

/// The steepest point of each upstroke.
fn upstrokes(wave: &[f32]) -> Vec<usize> {
    let slope: Vec<f32> = (0..wave.len())
        .map(|i| wave[(i + 2).min(wave.len() - 1)] - wave[i.saturating_sub(2)])
        .collect();
    let (steepest, nearby) = (
        moving_max(&slope, (UPSTROKE.1 * PLETH_HZ as f32) as usize),
        moving_max(&slope, 3 * PLETH_HZ / 2),
    );
    (1..wave.len())
        .filter(|&i| {
            slope[i] == steepest[i]
                && slope[i] > slope[i - 1]
                && slope[i] > (UPSTROKE.0 * nearby[i]).max(0.0)
        })
        .collect()
}

/// The second systolic peak less the first, over the pulse's height, at 75 beats a minute.
fn augmentation(wave: &[f32], upstroke: usize, next: usize) -> Option<f32> {
    let foot = |at: usize| {
        (at.saturating_sub(PLETH_HZ / 5)..=at).min_by(|&a, &b| wave[a].total_cmp(&wave[b]))
    };
    let (from, to) = (foot(upstroke)?, foot(next)?);
    let height = |i: usize| {
        wave[i] - wave[from] - (wave[to] - wave[from]) * (i - from) as f32 / (to - from) as f32
    };
    // The first peak may be only a shoulder, where the rise has all but stopped.
    let steep = height(upstroke + 1) - height(upstroke);
    let first = (upstroke + 1..to).find(|&i| height(i + 1) - height(i) < 0.15 * steep)?;
    let second =
        Some(first + (REFLECTION_S * PLETH_HZ as f32) as usize).filter(|&second| second < to)?;
    let index = (height(second) - height(first)) / height(first).max(height(second));
    Some(index + INDEX_PER_BPM * (60.0 * PLETH_HZ as f32 / (next - upstroke) as f32 - 75.0))
        .filter(|index| index.abs() < 2.0)
}

impl Pleth {
    /// From a wave at [`PLETH_HZ`], with NaN for gaps.
    pub fn new(raw: &[f32]) -> Self {
        let wave = without_gaps(raw);
        let beats = upstrokes(&wave);
        let pairs = || {
            beats
                .windows(2)
                .filter(|pair| pair[1] - pair[0] < 2 * PLETH_HZ)
        };
        let period = median(pairs().map(|pair| (pair[1] - pair[0]) as f32))
            .unwrap_or(PLETH_HZ as f32)
            .min(1.2 * PLETH_HZ as f32);
        // A triangle one pulse wide on each side removes the pulses and keeps fast breathing.
        let low_pass = |series: &[f32]| -> Vec<f32> {
            smooth(series, (period / 2.0) as usize)
                .into_iter()
                .step_by(STRIDE)
                .collect()
        };
        let (mut pulse_bpm, mut index) =
            (vec![0.0; wave.len() / PLETH_HZ], vec![f32::NAN; wave.len()]);
        for pair in pairs() {
            pulse_bpm
                .iter_mut()
                .take(pair[1] / PLETH_HZ + 1)
                .skip(pair[0] / PLETH_HZ)
                .for_each(|bpm| *bpm = 60.0 * PLETH_HZ as f32 / (pair[1] - pair[0]) as f32);
            // The index describes the moment of the second peak, which the stretch that it is held over is centred on.
            let (middle, half) = (pair[0] + PLETH_HZ / 5, (pair[1] - pair[0]).div_ceil(2));
            index[around(middle..middle, half, wave.len())]
                .fill(augmentation(&wave, pair[0], pair[1]).unwrap_or(f32::NAN));
        }
        let augmentation_index = median(
            index
                .iter()
                .step_by(PLETH_HZ)
                .copied()
                .filter(|value| !value.is_nan()),
        )
        .map(|index| rounded(index, 2));
        let (slow, tone) = (low_pass(&wave), low_pass(&without_gaps(&index)));
        let stretches = slow
            .chunks(TONE.0 * EFFORT_HZ)
            .zip(tone.chunks(TONE.0 * EFFORT_HZ));
        let mut effort: Vec<f32> = stretches
            .flat_map(|(slow, tone)| without_tone(slow, tone))
            .collect();
        // Without pulses, the probe is off.
        let has_pulses = moving_max(&pulse_bpm, 4);
        let is_off =
            |i: usize| raw[i * STRIDE].is_nan() || has_pulses.get(i / EFFORT_HZ) == Some(&0.0);
        effort
            .iter_mut()
            .enumerate()
            .filter(|(i, _)| is_off(*i))
            .for_each(|(_, value)| *value = f32::NAN);
        Self {
            pulse_bpm,
            slow,
            effort,
            augmentation_index,
        }
    }

    /// The strongest rhythm of the effort. Slow drifts are stronger still, so each rate's power counts by the rate.
    pub fn breathing_rate_bpm(&self) -> Option<f64> {
        const STEPS_PER_BPM: usize = 4;
        let len = (40 * EFFORT_HZ).min(self.effort.len());
        let rates: Vec<f32> = (BREATHING_BPM.0 * STEPS_PER_BPM..=BREATHING_BPM.1 * STEPS_PER_BPM)
            .map(|i| i as f32 / STEPS_PER_BPM as f32)
            .collect();
        let taper = |i: usize| (0.5 * TAU * (i as f32 + 0.5) / len as f32).sin().powi(2);
        let wave = |bpm: &f32| {
            (0..len)
                .map(|i| (TAU * bpm / 60.0 * i as f32 / EFFORT_HZ as f32).sin_cos())
                .enumerate()
                .map(|(i, (s, c))| (s * taper(i), c * taper(i)))
                .collect()
        };
        let (waves, mut pooled): (Vec<Vec<(f32, f32)>>, _) =
            (rates.iter().map(wave).collect(), vec![0.0; rates.len()]);
        for stretch in self
            .effort
            .windows(len.max(15 * EFFORT_HZ))
            .step_by(len.max(2) / 2)
            .filter(|stretch| !mean(stretch).is_nan())
        {
            let level = mean(stretch);
            let power = |(wave, bpm): (&Vec<(f32, f32)>, &f32)| {
                let (re, im) = wave
                    .iter()
                    .zip(stretch)
                    .fold((0.0, 0.0), |(re, im), ((s, c), v)| {
                        (re + c * (v - level), im + s * (v - level))
                    });
                (re * re + im * im) * bpm
            };
            let powers: Vec<f32> = waves.iter().zip(&rates).map(power).collect();
            pooled
                .iter_mut()
                .zip(&powers)
                .for_each(|(sum, power)| *sum += power / (mean(&powers) + f32::MIN_POSITIVE));
        }
        let peaks = (1..rates.len() - 1)
            .filter(|&i| pooled[i] > pooled[i - 1] && pooled[i] >= pooled[i + 1]);
        peaks
            .max_by(|&a, &b| pooled[a].total_cmp(&pooled[b]))
            .map(|best| rounded(rates[best], 1))
    }
}

/// Scales the tone to the slow part by their swings below the breathing rates, where only tone moves both.
fn without_tone(slow: &[f32], tone: &[f32]) -> Vec<f32> {
    let band = |series: &[f32]| -> Vec<f32> {
        smooth(series, 3 * EFFORT_HZ)
            .iter()
            .zip(smooth(series, 20 * EFFORT_HZ))
            .map(|(a, b)| a - b)
            .collect()
    };
    let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| f64::from(a * b)).sum::<f64>();
    let (slowest, tone_slowest) = (band(slow), band(tone));
    let (shared, own) = (
        dot(&slowest, &tone_slowest),
        dot(&tone_slowest, &tone_slowest),
    );
    let gain = if shared * shared > f64::from(TONE.1) * own * dot(&slowest, &slowest) {
        (shared / own) as f32
    } else {
        0.0
    };
    let usual = mean(tone);
    slow.iter()
        .zip(tone)
        .map(|(slow, tone)| slow - gain * (tone - usual))
        .collect()
}

/// SpO2 at one a second from red and infrared waves at [`PLETH_HZ`], by the textbook line and with no calibration.
pub fn spo2_from_light(red: &[f32], infrared: &[f32]) -> Vec<f32> {
    let pulsing_share = |wave: &[f32]| -> Vec<f32> {
        let wave = without_gaps(wave);
        let level = moving_mean(&wave, PLETH_HZ / 2);
        let swing = moving_mean(
            &wave
                .iter()
                .zip(&level)
                .map(|(value, level)| (value - level).abs())
                .collect::<Vec<_>>(),
            2 * PLETH_HZ,
        );
        swing
            .iter()
            .zip(level)
            .step_by(PLETH_HZ)
            .map(|(swing, level)| swing / level.abs())
            .collect()
    };
    pulsing_share(red)
        .iter()
        .zip(pulsing_share(infrared))
        .map(|(red, infrared)| (110.0 - 25.0 * red / infrared).clamp(0.0, 100.0))
        .collect()
}
