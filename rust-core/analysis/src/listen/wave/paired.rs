//! A window's wave at its own rate, with what the sound says about each moment of it.

use std::f32::consts::PI;

use super::corners::WAVE_HZ;
use crate::listen::cannula::Amount;
use crate::listen::exponent::NOMINAL;
use crate::math::{mean_of, moving_max, pow, quantile, runs};
use crate::model::{FRAME_HZ, Frame};

pub const FRAMES_PER_VALUE: usize = FRAME_HZ / WAVE_HZ;
/// They make the frames' spline twice as wide, so that its zeros suit the lower rate.
const HALVING: [f32; 5] = [0.0625, 0.25, 0.375, 0.25, 0.0625];

/// A loud snore spills into the wave, through distortion if no other way. At this many times a usual breath's
/// amplitude, the wave has half its weight.
const SPILLING: f32 = 3.3;
/// Clipping and limiters hold separate sounds to one peak: this many, within this share of the highest.
const CEILING_SOUNDS: usize = 3;
const AT_CEILING: f32 = 0.97;
/// No phone has a lower ceiling, in full scale. A limiter already bends what reaches this share of it.
const LOWEST_CEILING: f32 = 0.1;
const NEAR_CEILING: f32 = 0.89;
/// Full scale is a ceiling however seldom it is reached.
const FULL_SCALE: f32 = 0.98;

/// Series at `WAVE_HZ`, all of one length.
pub struct PairedSignals {
    /// Without the microphone's offset.
    pub wave: Vec<f32>,
    /// From 0 to 1: how far the wave can be believed.
    pub trust: Vec<f32>,
    /// The sound's amplitude, which grows as the pressure does, or faster. A usual breath peaks at 1.
    pub amplitude: Vec<f32>,
    /// The air that the sound stands for, on the same terms.
    pub air: Vec<f32>,
}

impl PairedSignals {
    /// `None` if there is no sound, or the frames were stored without a wave.
    pub fn of(frames: &[Frame], amount: &Amount) -> Option<Self> {
        let usual = quantile(amount.air.iter().copied().step_by(5), 0.9)?;
        if usual <= 0.0 || frames.iter().all(|frame| frame.wave == 0.0) {
            return None;
        }
        let against_usual = |sizes: &[f32]| -> Vec<f32> {
            sizes
                .iter()
                .step_by(FRAMES_PER_VALUE)
                .map(|size| size / usual)
                .collect()
        };
        let mut amplitude = moving_max(&against_usual(&amount.loud), 1);
        for value in &mut amplitude {
            *value = pow(*value, NOMINAL);
        }

        let trust = trust(frames, &amplitude);
        Some(Self {
            wave: centred(halved(frames), &trust),
            air: against_usual(&amount.air),
            trust,
            amplitude,
        })
    }

    /// Whether the wave is whole at this value, and the sound is no loud snore.
    pub fn is_calm(&self, value: usize) -> bool {
        self.trust[value] > 0.5
    }
}

fn halved(frames: &[Frame]) -> Vec<f32> {
    let last = frames.len() - 1;
    let at = |centre: usize| {
        let near = |tap: usize| frames[(centre + tap).saturating_sub(2).min(last)].wave;
        (0..HALVING.len()).map(|tap| HALVING[tap] * near(tap)).sum()
    };
    (0..frames.len())
        .step_by(FRAMES_PER_VALUE)
        .map(at)
        .collect()
}

/// The mean is tapered, or the breaths that the window cuts would shift it.
fn centred(mut wave: Vec<f32>, trust: &[f32]) -> Vec<f32> {
    let len = wave.len();
    let taper = |i: usize| (PI * (i as f32 + 0.5) / len as f32).sin().powi(2);
    let whole = (0..len).filter(|&i| trust[i] > 0.0);
    let weight = mean_of(whole.clone().map(taper)).max(f32::MIN_POSITIVE);
    let offset = mean_of(whole.map(|i| taper(i) * wave[i])) / weight;
    for value in &mut wave {
        *value -= offset;
    }
    wave
}

fn trust(frames: &[Frame], amplitude: &[f32]) -> Vec<f32> {
    let limit = NEAR_CEILING * ceiling(frames);
    let is_spoiled = |frame: &Frame| frame.fault.is_some() || frame.peak >= limit;
    let spoiled: Vec<f32> = frames
        .chunks(FRAMES_PER_VALUE)
        .map(|pair| f32::from(pair.iter().any(is_spoiled)))
        .collect();
    let near_spoiled = moving_max(&spoiled, 1);
    let at = |i: usize| (1.0 - near_spoiled[i]) / (1.0 + (amplitude[i] / SPILLING).powi(2));
    (0..amplitude.len()).map(at).collect()
}

/// The peak that the phone lets no sound pass. Infinite if none is reached, since float samples may pass full scale.
fn ceiling(frames: &[Frame]) -> f32 {
    let highest = frames.iter().map(|frame| frame.peak).fold(0.0, f32::max);
    let sounds = runs(frames.len(), |i| frames[i].peak >= AT_CEILING * highest);
    let is_reached_often = highest >= LOWEST_CEILING && sounds.len() >= CEILING_SOUNDS;
    if is_reached_often || (FULL_SCALE..1.0 / FULL_SCALE).contains(&highest) {
        highest
    } else {
        f32::INFINITY
    }
}
