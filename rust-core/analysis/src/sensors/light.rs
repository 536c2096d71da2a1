//! Oxygen saturation from a pulse sensor's raw light.

use super::pleth::PLETH_HZ;
use crate::math::{difference, moving_mean, without_gaps};

/// The textbook line from the ratio of red to infrared.
const INTERCEPT_PCT: f32 = 110.0;
const SLOPE_PCT: f32 = 25.0;

/// SpO2 at one a second from red and infrared waves at [`PLETH_HZ`], by the textbook line and with no calibration.
pub fn spo2_from_light(red: &[f32], infrared: &[f32]) -> Vec<f32> {
    let shares = pulsing_share(red).into_iter().zip(pulsing_share(infrared));
    shares
        .map(|(red, infrared)| (INTERCEPT_PCT - SLOPE_PCT * red / infrared).clamp(0.0, 100.0))
        .collect()
}

/// For each second, the share of the light that comes and goes with the pulse.
fn pulsing_share(wave: &[f32]) -> Vec<f32> {
    let wave = without_gaps(wave);
    let level = moving_mean(&wave, PLETH_HZ / 2);
    let distances: Vec<f32> = difference(&wave, &level)
        .into_iter()
        .map(f32::abs)
        .collect();
    let swing = moving_mean(&distances, 2 * PLETH_HZ);
    let seconds = (0..wave.len()).step_by(PLETH_HZ);
    seconds.map(|i| swing[i] / level[i].abs()).collect()
}
