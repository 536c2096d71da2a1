//! From a cannula's pressure to airflow. A recorder's pressure and a phone's wave both pass through here.

use crate::math::{around, median, moving_swing, quantile, smooth};
use crate::model::{Reason, frames_in};

/// Under this share of a usual pressure peak the square root is eased: slow flow is laminar, and the root would
/// turn noise into flow.
const LAMINAR: f32 = 0.02;
/// The level of rest is taken this often, from the frames within this reach.
const REST_STEP: usize = frames_in(30.0);
const REST_REACH: usize = frames_in(90.0);
/// The pressure is still where it moves least within this reach.
const STILL_REACH: usize = frames_in(0.25);

/// Turns a pressure about its rest into airflow, of any scale.
pub fn root_pressure(pressure: &mut [f32]) {
    let sizes = pressure.iter().step_by(7).map(|value| value.abs());
    let usual_peak = quantile(sizes.filter(|&size| size > 0.0), 0.9).unwrap_or(0.0);
    let knee = LAMINAR * usual_peak + f32::MIN_POSITIVE;
    for value in pressure {
        *value /= (value.abs() + knee).sqrt();
    }
}

/// Without snores, whose root would flatten the breath, and without the sensor's offset. What is lost becomes zero.
pub fn about_rest(pressure: &[f32], lost: &[Option<Reason>]) -> Vec<f32> {
    let mut slow = smooth(pressure, 1);
    let rests = rests(&slow, lost);
    for (i, value) in slow.iter_mut().enumerate() {
        *value = if lost[i].is_some() {
            0.0
        } else {
            *value - rests[i / REST_STEP]
        };
    }
    slow
}

/// Pressure is the square of the flow, so it dwells at zero whenever the breath turns or pauses. Of the frames near
/// the median, which is close, the stiller half show it best.
fn rests(pressure: &[f32], lost: &[Option<Reason>]) -> Vec<f32> {
    let swings = moving_swing(pressure, STILL_REACH);
    let rest_from = |start: usize| {
        let near = around(start..start + REST_STEP, REST_REACH, pressure.len());
        let live = near.step_by(3).filter(|&i| lost[i].is_none());
        let middle = median(live.clone().map(|i| pressure[i]))?;
        let unrest = |i: usize| swings[i] + 0.25 * (pressure[i] - middle).abs();
        let most = quantile(live.clone().map(unrest), 0.15)?;
        median(live.filter(|&i| unrest(i) <= most).map(|i| pressure[i]))
    };
    (0..pressure.len())
        .step_by(REST_STEP)
        .map(|start| rest_from(start).unwrap_or(0.0))
        .collect()
}
