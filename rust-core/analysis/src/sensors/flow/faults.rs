//! The time in which a flow sensor shows no breathing: gaps, a frozen value, a sensor that is off, and noise.

use std::ops::Range;

use crate::math::{
    around, join, mean_of, moving_mean, moving_min, moving_swing, quantile, runs, smooth,
};
use crate::model::{FRAME_HZ, LONGEST_EVENT_S, Reason, frames_in};

/// A live sensor never holds one value for this long, to within this share of it.
const STUCK_S: f64 = 10.0;
const SAME_SHARE: f32 = 1e-6;
/// A loose plug gives blips this short within a dropout. They are no breaths, and do not end it.
const BLIP_S: f64 = 2.0;
/// No breath moves this share of its swing within a frame. The swing is that within this long.
const ABRUPT_SHARE: f32 = 0.12;
const NEARBY_S: f64 = 30.0;
/// Swings under this share of the night's usual one, for longer than an event, mean that the sensor is off.
const SENSOR_OFF_SHARE: f32 = 0.06;
/// A whole breath lies within this long on each side of a moment.
const BREATH_REACH_S: f64 = 2.5;
/// Breathing keeps more than this share of its power when smoothed over half a second; a sensor's noise does not.
const SMOOTH_SHARE: f32 = 0.3;
const SMOOTHING_REACH_S: f64 = 0.2;
/// What lasts this long on each side is drift, and neither.
const DRIFT_REACH_S: f64 = 6.0;

/// Puts zero in place of each NaN, and gives each frame's reason to be unusable so far.
pub fn take_gaps(flow: &mut [f32]) -> Vec<Option<Reason>> {
    let mut lost = vec![None; flow.len()];
    for (value, lost) in flow.iter_mut().zip(&mut lost) {
        if value.is_nan() {
            *value = 0.0;
            *lost = Some(Reason::NotRecorded);
        }
    }
    lost
}

/// A frame that is lost already keeps its reason.
fn mark(frames: &mut [Option<Reason>], reason: Reason) {
    for lost in frames {
        lost.get_or_insert(reason);
    }
}

pub fn mark_stuck(flow: &[f32], lost: &mut [Option<Reason>]) {
    let repeats = |i: usize| i > 0 && (flow[i] - flow[i - 1]).abs() <= flow[i].abs() * SAME_SHARE;
    let mut held = runs(flow.len(), |i| lost[i].is_none() && repeats(i));
    held.retain(|run| run.len() >= frames_in(BLIP_S));

    for run in join(held, frames_in(BLIP_S)) {
        if run.len() >= frames_in(STUCK_S) && !could_be_apnea(flow, &run) {
            // The frame before the first repeat has the frozen value too.
            mark(&mut lost[run.start - 1..run.end], Reason::NoSignal);
        }
    }
}

/// On a coarse sensor an apnea can be quite flat. It is short, it lies between the swings around it, and the flow
/// eases into it and out of it, where a dropout cuts through a breath.
fn could_be_apnea(flow: &[f32], repeats: &Range<usize>) -> bool {
    let held = flow[repeats.start];
    let near = &flow[around(repeats.clone(), frames_in(NEARBY_S), flow.len())];
    let low = near.iter().copied().fold(held, f32::min);
    let high = near.iter().copied().fold(held, f32::max);

    let eases = |edge: &f32| (edge - held).abs() < ABRUPT_SHARE * (high - low);
    let before = repeats.start.checked_sub(2).and_then(|i| flow.get(i));
    let after = flow.get(repeats.end);

    let is_short = repeats.len() <= frames_in(LONGEST_EVENT_S);
    let is_between_swings = low < held && held < high;
    is_short && is_between_swings && before.is_some_and(eases) && after.is_some_and(eases)
}

pub fn mark_sensor_off(flow: &[f32], lost: &mut [Option<Reason>]) {
    let slow = smooth(flow, frames_in(SMOOTHING_REACH_S));
    let reach = frames_in(BREATH_REACH_S);
    let swing = moving_min(&moving_swing(&slow, reach), reach);
    let usual = quantile(swing.iter().step_by(FRAME_HZ).copied(), 0.9).unwrap_or(0.0);

    for run in runs(flow.len(), |i| swing[i] <= usual * SENSOR_OFF_SHARE) {
        if run.len() > frames_in(LONGEST_EVENT_S) {
            mark(&mut lost[run], Reason::CannulaOff);
        }
    }
}

/// It is judged in blocks, each with enough around it that no event can fill it.
pub fn mark_noise(flow: &[f32], lost: &mut [Option<Reason>]) {
    let slow = smooth(flow, frames_in(SMOOTHING_REACH_S));
    let drift = moving_mean(&slow, frames_in(DRIFT_REACH_S));
    let block = frames_in(LONGEST_EVENT_S);

    for (number, lost) in lost.chunks_mut(block).enumerate() {
        let start = number * block;
        let near = around(start..start + block, block / 2, flow.len());
        let power = |series: &[f32]| mean_of(near.clone().map(|i| (series[i] - drift[i]).powi(2)));
        if power(&slow) < SMOOTH_SHARE * power(flow) {
            mark(lost, Reason::Noise);
        }
    }
}
