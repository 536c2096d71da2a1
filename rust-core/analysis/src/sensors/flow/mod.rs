//! Airflow from a sensor: centred, screened for time without breathing, and the right way up.

mod faults;
mod phases;
mod pressure;

pub use pressure::root_pressure;

use super::signal::Signal;
use crate::math::{mean_of, median, smooth};
use crate::model::{Airflow, Reason, Source, frames_in, lose_slivers};

/// A sensor's offset is its mean over this many frames on each side.
const OFFSET_REACH: usize = frames_in(30.0);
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
            // Its zero is where it rests, and not its mean: the two phases press unequally.
            flow = pressure::about_rest(&flow, &lost);
            root_pressure(&mut flow);
        } else {
            remove_offset(&mut flow, &lost);
        }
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
pub fn usual_slope_skew(flow: &[f32]) -> f32 {
    let skews = flow.chunks(frames_in(60.0)).map(slope_skew);
    median(skews.filter(|skew| skew.is_finite())).unwrap_or(0.0)
}

fn slope_skew(flow: &[f32]) -> f32 {
    let slow = smooth(flow, 2);
    let slopes: Vec<f32> = slow.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let moment = |power: i32| mean_of(slopes.iter().map(|slope| slope.powi(power)));
    moment(3) / moment(2).powf(1.5)
}
