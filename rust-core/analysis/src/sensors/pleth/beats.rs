//! The beats of a pulse wave: their rate, and the shape that shows the vessels' tone.

use std::ops::Range;

use crate::math::{around, lowest_by, moving_max};

/// The rate at which a pulse wave is taken.
pub const PLETH_HZ: usize = 50;
/// An upstroke is this share as steep as the steepest within this many samples.
const UPSTROKE_SHARE: f32 = 0.45;
const NEARBY: usize = 3 * PLETH_HZ / 2;
/// Upstrokes closer than this are one, and a beat of this many samples has missed some.
const SHORTEST_BEAT_S: f32 = 0.3;
const LONGEST_BEAT: usize = 2 * PLETH_HZ;
/// A pulse's foot lies within this many samples before its upstroke, and its second peak about as many after.
const RISE: usize = PLETH_HZ / 5;
/// The first peak may be only a shoulder, where the slope has fallen to this share of the upstroke's.
const SHOULDER_SHARE: f32 = 0.15;
/// The reflected wave peaks about this long after the first.
const REFLECTION_S: f32 = 0.16;
/// The augmentation index falls by this for each beat a minute, so it is stated at one rate.
const INDEX_PER_BPM: f32 = 0.0048;
const STANDARD_BPM: f32 = 75.0;
/// An index beyond this is of no pulse.
const LARGEST_INDEX: f32 = 2.0;

/// The samples from the steepest point of one upstroke to that of the next.
pub type Beat = Range<usize>;

pub fn find(wave: &[f32]) -> Vec<Beat> {
    let slope: Vec<f32> = (0..wave.len())
        .map(|i| wave[(i + 2).min(wave.len() - 1)] - wave[i.saturating_sub(2)])
        .collect();
    let steepest = moving_max(&slope, (SHORTEST_BEAT_S * PLETH_HZ as f32) as usize);
    let nearby = moving_max(&slope, NEARBY);
    let is_upstroke = |&i: &usize| {
        let is_peak = slope[i] == steepest[i] && slope[i] > slope[i - 1];
        is_peak && slope[i] > (UPSTROKE_SHARE * nearby[i]).max(0.0)
    };

    let upstrokes: Vec<usize> = (1..wave.len()).filter(is_upstroke).collect();
    let beats = upstrokes.windows(2).map(|pair| pair[0]..pair[1]);
    beats.filter(|beat| beat.len() < LONGEST_BEAT).collect()
}

fn rate_bpm(beat: &Beat) -> f32 {
    60.0 * PLETH_HZ as f32 / beat.len() as f32
}

/// One a second; zero where there are no beats.
pub fn pulse_bpm(wave: &[f32], beats: &[Beat]) -> Vec<f32> {
    let length_s = wave.len() / PLETH_HZ;
    let mut pulse_bpm = vec![0.0; length_s];
    for beat in beats {
        let seconds = beat.start / PLETH_HZ..(beat.end / PLETH_HZ + 1).min(length_s);
        pulse_bpm[seconds].fill(rate_bpm(beat));
    }
    pulse_bpm
}

/// One a sample; NaN where it cannot be measured.
pub fn augmentation_indices(wave: &[f32], beats: &[Beat]) -> Vec<f32> {
    let mut indices = vec![f32::NAN; wave.len()];
    for beat in beats {
        // The index describes the moment of the second peak, which the stretch that it is held over is centred on.
        let middle = beat.start + RISE;
        let held = around(middle..middle, beat.len().div_ceil(2), wave.len());
        indices[held].fill(augmentation(wave, beat).unwrap_or(f32::NAN));
    }
    indices
}

/// The second systolic peak less the first, over the pulse's height, at the standard rate.
fn augmentation(wave: &[f32], beat: &Beat) -> Option<f32> {
    let from = foot(wave, beat.start)?;
    let to = foot(wave, beat.end)?;
    // Over the line from this foot to the next.
    let height = |i: usize| {
        let drift = (wave[to] - wave[from]) * (i - from) as f32 / (to - from) as f32;
        wave[i] - wave[from] - drift
    };
    let slope = |i: usize| height(i + 1) - height(i);

    let shoulder_slope = SHOULDER_SHARE * slope(beat.start);
    let first = (beat.start + 1..to).find(|&i| slope(i) < shoulder_slope)?;
    let second = first + (REFLECTION_S * PLETH_HZ as f32) as usize;
    if second >= to {
        return None;
    }

    let measured = (height(second) - height(first)) / height(first).max(height(second));
    let index = measured + INDEX_PER_BPM * (rate_bpm(beat) - STANDARD_BPM);
    (index.abs() < LARGEST_INDEX).then_some(index)
}

fn foot(wave: &[f32], upstroke: usize) -> Option<usize> {
    lowest_by(upstroke.saturating_sub(RISE)..=upstroke, |i| wave[i])
}
