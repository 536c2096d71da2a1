//! How much air each frame's sound stands for, without knowing which phase it is.
//!
//! In real cannulas the loudness of an out-breath follows its flow. Most in-breaths vibrate, and are 10 to 35 dB
//! louder at any flow. But both phases move the same air, so the quieter part of a breath sets a limit to the louder.

use super::window::Window;
use crate::listen::exponent::NOMINAL;
use crate::math::{around, moving_mean, pow, quantile_in};
use crate::model::frames_in;

/// Half of a usual breath.
const BREATH_REACH: usize = frames_in(2.0);
/// A snore fills up to half of a breath, and the rest after it a tenth or more. This quantile is of the out-breath.
const QUIET_QUANTILE: f32 = 0.35;
/// A calm breath peaks at less than this many times that.
const MOST_OVER_QUIET: f32 = 2.5;
/// The quantile is taken this often, of every other frame.
const QUIET_STEP: usize = frames_in(0.5);

/// One value a frame, with the nominal exponent.
pub struct Amount {
    /// As if all of the sound were moving air.
    pub loud: Vec<f32>,
    /// The same, held to what the rest of each breath bears out.
    pub air: Vec<f32>,
}

impl Amount {
    /// `powers` has that of the sleeper's own sound in each frame.
    pub fn of(powers: &[f32]) -> Self {
        let steady = moving_mean(powers, 1);
        let loud: Vec<f32> = steady
            .iter()
            .map(|&power| pow(power, 0.5 / NOMINAL))
            .collect();
        let quiet = quiet_part(&loud);
        let whole = whole_breath(&loud);
        let limit = |i: usize| (MOST_OVER_QUIET * quiet[i]).max(whole[i]);
        Self {
            air: (0..loud.len()).map(|i| loud[i].min(limit(i))).collect(),
            loud,
        }
    }
}

/// The power over the floor. The lowest band is left out, since mains hum and handling fill it.
pub fn total_power(window: &Window, frame: usize) -> f32 {
    let above_hum = |bands: &[f32]| bands[1..].iter().sum::<f32>();
    (above_hum(&window.frames[frame].bands) - above_hum(window.floor(frame))).max(0.0)
}

fn quiet_part(loud: &[f32]) -> Vec<f32> {
    let mut quiet = Vec::with_capacity(loud.len());
    let mut near = Vec::new();
    for start in (0..loud.len()).step_by(QUIET_STEP) {
        let middle = start + QUIET_STEP / 2;
        near.clear();
        near.extend(
            loud[around(middle..middle, BREATH_REACH, loud.len())]
                .iter()
                .step_by(2),
        );
        let level = quantile_in(&mut near, QUIET_QUANTILE).unwrap_or(0.0);
        quiet.resize((start + QUIET_STEP).min(loud.len()), level);
    }
    moving_mean(&quiet, BREATH_REACH / 2)
}

/// A mean in which loud moments count for little. It is what is left of a breath that goes out through the mouth,
/// and next to nothing of a lone snort.
fn whole_breath(loud: &[f32]) -> Vec<f32> {
    let roots: Vec<f32> = loud.iter().map(|size| size.sqrt()).collect();
    let means = moving_mean(&moving_mean(&roots, BREATH_REACH), BREATH_REACH / 2);
    means.iter().map(|root| root * root).collect()
}
