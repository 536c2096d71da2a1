//! Which way is in. Phones differ, and no one sign holds in every sleeper, so three vote.

use std::ops::Range;

use crate::listen::heard::Note;
use crate::math::mean_of;
use crate::sensors::usual_slope_skew;

/// The skew at which its sign has most of its vote.
const CLEAR_SKEW: f32 = 0.3;
/// Vibration has half of its vote when it fills this share of the time.
const HALF_VIBRATING: f32 = 0.01;

/// `frames` are those in which the wave holds. `confidence` is that of the loudness in its own phases.
pub fn is_inverted(
    by_wave: &[f32],
    by_loudness: &[f32],
    notes: &[Note],
    frames: &[Range<usize>],
    confidence: f32,
) -> bool {
    let all = frames.iter().flat_map(Range::clone);
    let held: Vec<f32> = all.clone().map(|i| by_wave[i]).collect();

    // Flow falls from inspiration to expiration faster than it rises again.
    let by_shape = (-usual_slope_skew(&held) / CLEAR_SKEW).tanh();

    // The airway vibrates on the way in.
    let vibrating = mean_of(all.clone().map(|i| f32::from(notes[i].vibrating)));
    let inward = mean_of(
        all.clone()
            .map(|i| f32::from(notes[i].vibrating) * by_wave[i].signum()),
    );
    let by_vibration = inward / (vibrating + HALF_VIBRATING);

    let product = |i: usize| by_wave[i] * by_loudness[i];
    let size = mean_of(all.clone().map(|i| product(i).abs())).max(f32::MIN_POSITIVE);
    let by_voices = confidence * mean_of(all.map(product)) / size;

    by_shape + by_vibration + by_voices < 0.0
}
