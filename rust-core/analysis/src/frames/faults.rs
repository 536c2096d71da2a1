//! What can be wrong with a frame's samples.

use multiversion::multiversion;

use crate::model::Reason;

/// A frame whose samples span less than this is digital silence: a thirtieth of one step of 16-bit audio.
const FLAT_SPAN: f32 = 1e-6;
/// Clipping shows as samples piled at the frame's peak, at whatever level it happened. A pure tone piles 1.3 %.
const CLIPPED_SHARE: f32 = 0.02;
const AT_PEAK: f32 = 0.9998;
/// At a low sample rate, that share is so few samples that chance would do.
const LEAST_PILED: f32 = 4.0;
/// Quieter sound piles up at its peak through rounding alone.
const LOWEST_CLIP_LEVEL: f32 = 0.05;
/// Float audio may pass full scale, but not by this much.
const LARGEST_SAMPLE: f32 = 1e5;

/// What a frame's samples show at their own rate.
#[derive(Clone, Copy)]
pub struct Condition {
    pub fault: Option<Reason>,
    pub peak: f32,
}

impl Condition {
    pub fn of(samples: &[f32], extremes: Extremes) -> Self {
        Self {
            fault: fault(samples, extremes),
            peak: extremes.peak(),
        }
    }
}

/// The lowest and the highest of some samples. NaN lies beyond all numbers.
#[derive(Clone, Copy)]
pub struct Extremes {
    low: f32,
    high: f32,
}

impl Extremes {
    pub fn of(samples: &[f32]) -> Self {
        let (lowest, highest) = ordered_extremes(samples);
        Self {
            low: f32::from_bits(flip_if_negative(lowest) as u32),
            high: f32::from_bits(flip_if_negative(highest) as u32),
        }
    }

    fn peak(self) -> f32 {
        self.high.max(-self.low)
    }

    pub fn are_numbers(self) -> bool {
        is_number(self.low) && is_number(self.high)
    }
}

/// As whole numbers, since the least and the most of those vectorise.
#[multiversion(targets("x86_64+avx2"))]
fn ordered_extremes(samples: &[f32]) -> (i32, i32) {
    let mut lowest = i32::MAX;
    let mut highest = i32::MIN;
    for sample in samples {
        let ordered = flip_if_negative(sample.to_bits() as i32);
        lowest = lowest.min(ordered);
        highest = highest.max(ordered);
    }
    (lowest, highest)
}

fn is_number(sample: f32) -> bool {
    sample.abs() < LARGEST_SAMPLE
}

/// Anything that is no plausible number becomes zero.
pub fn numbers_only(samples: &[f32]) -> Vec<f32> {
    let or_zero = |&sample: &f32| if is_number(sample) { sample } else { 0.0 };
    samples.iter().map(or_zero).collect()
}

#[multiversion(targets("x86_64+avx2"))]
fn fault(samples: &[f32], extremes: Extremes) -> Option<Reason> {
    let Extremes { low, high } = extremes;
    if high - low < FLAT_SPAN {
        return Some(Reason::NoSignal);
    }

    let peak = extremes.peak();
    if peak <= LOWEST_CLIP_LEVEL || high - low <= LOWEST_CLIP_LEVEL {
        return None;
    }
    let mut piled = 0;
    for sample in samples {
        piled += u32::from(sample.abs() >= peak * AT_PEAK);
    }
    let most_piled = (CLIPPED_SHARE * samples.len() as f32).max(LEAST_PILED);
    (piled as f32 > most_piled).then_some(Reason::Clipping)
}

/// Turns a float's bits into a whole number that sorts as the float does, and back.
#[inline(always)]
fn flip_if_negative(bits: i32) -> i32 {
    bits ^ ((bits >> 31) & i32::MAX)
}
