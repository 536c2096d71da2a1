//! Airflow from a sensor: centred, screened for time without breathing, and the right way up.

mod faults;
mod phases;

use super::signal::Signal;
use crate::math::{around, mean_of, median, moving_mean, quantile, smooth};
use crate::model::{Airflow, Reason, Source, frames_in, lose_slivers};

/// A sensor's offset is its mean over this many frames on each side.
const OFFSET_REACH: usize = frames_in(30.0);
/// Under this share of a usual pressure peak the square root is eased: slow flow is laminar, and the root would
/// turn noise into flow.
const SOFT_PRESSURE: f32 = 0.05;
/// Flow falls from inspiration to expiration far faster than it rises again. This much skew the other way in its
/// slope means that the sensor was connected backwards.
const INVERTED_SKEW: f32 = 0.3;

impl Airflow {
    /// From a sensor's signal at the frame rate. Nasal pressure grows as the square of the flow, so it is rooted.
    /// The flag says whether the signal was upside down and has been turned over.
    pub fn measured(signal: Signal, is_pressure: bool) -> (Self, bool) {
        let recording_s = signal.seconds();
        let mut flow = signal.into_values();
        let mut lost = faults::take_gaps(&mut flow);
        faults::mark_stuck(&flow, &mut lost);

        if is_pressure {
            flow = rooted(&flow);
        }
        remove_offset(&mut flow, &lost);
        faults::mark_sensor_off(&flow, &mut lost);
        faults::mark_noise(&flow, &mut lost);
        lose_slivers(&mut lost);

        let mut airflow = Self::new(Source::Flow, recording_s, flow, &lost);
        let is_inverted = usual_slope_skew(&airflow.flow) > INVERTED_SKEW;
        if is_inverted {
            for value in &mut airflow.flow {
                // Negating would give minus zero, which does not survive storage.
                *value = 0.0 - *value;
            }
        }
        airflow.phases = airflow.phases_by_sign();
        (airflow, is_inverted)
    }
}

fn rooted(pressure: &[f32]) -> Vec<f32> {
    let centred = about_no_flow(&moving_mean(pressure, 1));
    let sizes = centred.iter().step_by(7).map(|value| value.abs());
    let usual_peak = quantile(sizes, 0.9).unwrap_or(0.0);
    let soft = SOFT_PRESSURE * usual_peak + f32::MIN_POSITIVE;
    centred
        .iter()
        .map(|value| value / (value.abs() + soft).sqrt())
        .collect()
}

/// The root is taken about the level of no flow. Pressure dwells there, so it is the median of the minutes nearby.
fn about_no_flow(pressure: &[f32]) -> Vec<f32> {
    let mut centred = Vec::with_capacity(pressure.len());
    for block in pressure.chunks(OFFSET_REACH) {
        let start = centred.len();
        let near = around(
            start..start + OFFSET_REACH,
            2 * OFFSET_REACH,
            pressure.len(),
        );
        let zero = median(pressure[near].iter().copied()).unwrap_or(0.0);
        centred.extend(block.iter().map(|value| value - zero));
    }
    centred
}

/// Each stretch of good signal has its own offset. What is lost becomes zero.
fn remove_offset(flow: &mut [f32], lost: &[Option<Reason>]) {
    let mut start = 0;
    for run in lost.chunk_by(|a, b| a == b) {
        let part = &mut flow[start..start + run.len()];
        start += run.len();
        if run[0].is_some() {
            part.fill(0.0);
            continue;
        }
        let offsets = smooth(part, OFFSET_REACH);
        for (value, offset) in part.iter_mut().zip(offsets) {
            *value -= offset;
        }
    }
}

/// The median over the minutes, so that a few jolts do not decide.
fn usual_slope_skew(flow: &[f32]) -> f32 {
    let skews = flow.chunks(frames_in(60.0)).map(slope_skew);
    median(skews.filter(|skew| skew.is_finite())).unwrap_or(0.0)
}

fn slope_skew(flow: &[f32]) -> f32 {
    let slow = smooth(flow, 2);
    let slopes: Vec<f32> = slow.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let moment = |power: i32| mean_of(slopes.iter().map(|slope| slope.powi(power)));
    moment(3) / moment(2).powf(1.5)
}
