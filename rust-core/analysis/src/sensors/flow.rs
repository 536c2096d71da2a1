//! Airflow from a sensor, at any rate, brought to the frame rate and screened for time without breathing.

use super::signal::Signal;
use crate::math::{
    around, join, mean, moving_max, moving_mean, moving_min, quantile, runs, smooth,
};
use crate::model::{Airflow, FRAME_HZ, Phase, Reason, Source, Span, frames_in, seconds_at};
use crate::model::{LONGEST_EVENT_S, lose_slivers};

/// A live sensor never holds one value for this long.
const STUCK_S: f64 = 10.0;
/// A loose plug gives blips this short within a dropout. They are no breaths, and do not end it.
const BLIP_S: f64 = 2.0;
/// No breath moves this share of its swing within a frame.
const ABRUPT_SHARE: f32 = 0.12;
/// Swings under this share of the night's usual one, for longer than an event, mean that the sensor is off.
const SENSOR_OFF_SHARE: f32 = 0.06;
/// Breathing keeps more than this share of its power when smoothed over half a second; a sensor's noise does not.
const SMOOTH_SHARE: f32 = 0.3;
/// A sensor's offset is its mean over this much time on each side.
const OFFSET_REACH_S: f64 = 30.0;
/// A phase peaks above this share of a usual breath and lasts this long.
const LEAST_PHASE_PEAK: f32 = 0.12;
const SHORTEST_PHASE_S: f64 = 0.4;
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
        let (recording_s, mut flow) = (signal.seconds(), signal.into_values());
        let mut lost: Vec<Option<Reason>> = flow
            .iter()
            .map(|f| f.is_nan().then_some(Reason::NotRecorded))
            .collect();
        flow.iter_mut()
            .filter(|f| f.is_nan())
            .for_each(|f| *f = 0.0);
        for run in stuck(&flow, &lost) {
            let frames = lost[run.start - 1..run.end].iter_mut();
            frames.for_each(|lost| *lost = lost.or(Some(Reason::NoSignal)));
        }
        if is_pressure {
            flow = rooted(&flow);
        }
        remove_offset(&mut flow, &lost);
        mark_without_breathing(&flow, &mut lost);
        lose_slivers(&mut lost);
        let mut airflow = Self::new(Source::Flow, recording_s, flow, &lost);
        let is_inverted = slope_skew(&airflow.flow) > INVERTED_SKEW;
        if is_inverted {
            airflow.flow.iter_mut().for_each(|f| *f = 0.0 - *f);
        }
        airflow.phases = airflow.phases_by_sign();
        (airflow, is_inverted)
    }
}

/// The root is taken about the level of no flow. Pressure dwells there, so it is the median of the minutes nearby.
fn rooted(pressure: &[f32]) -> Vec<f32> {
    let (block, pressure) = (frames_in(OFFSET_REACH_S), moving_mean(pressure, 1));
    let zero = |i: usize| {
        quantile(
            pressure[around(i * block..(i + 1) * block, 2 * block, pressure.len())]
                .iter()
                .copied(),
            0.5,
        )
    };
    let zeros: Vec<f32> = (0..pressure.len().div_ceil(block))
        .filter_map(zero)
        .collect();
    let centred: Vec<f32> = pressure
        .iter()
        .enumerate()
        .map(|(i, p)| p - zeros[i / block])
        .collect();
    let soft = SOFT_PRESSURE
        * quantile(centred.iter().step_by(7).map(|p| p.abs()), 0.9).unwrap_or(0.0)
        + f32::MIN_POSITIVE;
    centred
        .iter()
        .map(|p| p / (p.abs() + soft).sqrt())
        .collect()
}

/// The median over the minutes, so that a few jolts do not decide.
fn slope_skew(flow: &[f32]) -> f32 {
    let skew = |minute: &[f32]| {
        let slopes: Vec<f32> = smooth(minute, 2)
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .collect();
        let moment = |power: i32| {
            mean(
                &slopes
                    .iter()
                    .map(|slope| slope.powi(power))
                    .collect::<Vec<_>>(),
            )
        };
        Some(moment(3) / moment(2).powf(1.5)).filter(|skew| skew.is_finite())
    };
    quantile(flow.chunks(frames_in(60.0)).filter_map(skew), 0.5).unwrap_or(0.0)
}

/// The stretches in which the sensor has frozen, each from its second frame.
fn stuck(flow: &[f32], lost: &[Option<Reason>]) -> Vec<std::ops::Range<usize>> {
    let is_held = |i: usize| {
        i > 0 && lost[i].is_none() && (flow[i] - flow[i - 1]).abs() <= flow[i].abs() * 1e-6
    };
    let mut held = runs(flow.len(), is_held);
    held.retain(|run| run.len() >= frames_in(BLIP_S));
    let mut found = join(held, frames_in(BLIP_S));
    found.retain(|run| run.len() >= frames_in(STUCK_S) && !could_be_apnea(flow, run));
    found
}

/// On a coarse sensor an apnea can be quite flat. It is short, it lies between the swings around it, and the flow
/// eases into it and out of it, where a dropout cuts through a breath.
fn could_be_apnea(flow: &[f32], run: &std::ops::Range<usize>) -> bool {
    let (value, near) = (
        flow[run.start],
        &flow[around(run.clone(), frames_in(OFFSET_REACH_S), flow.len())],
    );
    let (low, high) = near
        .iter()
        .fold((value, value), |(low, high), &v| (low.min(v), high.max(v)));
    let eases = |edge: Option<&f32>| {
        edge.is_some_and(|edge| (edge - value).abs() < ABRUPT_SHARE * (high - low))
    };
    let edges = [
        run.start.checked_sub(2).and_then(|i| flow.get(i)),
        flow.get(run.end),
    ];
    run.len() <= frames_in(LONGEST_EVENT_S)
        && low < value
        && value < high
        && edges.into_iter().all(eases)
}

fn remove_offset(flow: &mut [f32], lost: &[Option<Reason>]) {
    let mut at = 0;
    for run in lost.chunk_by(|a, b| a == b) {
        let part = &mut flow[at..at + run.len()];
        let offset = smooth(part, frames_in(OFFSET_REACH_S));
        for (value, offset) in part.iter_mut().zip(offset) {
            *value = if run[0].is_some() {
                0.0
            } else {
                *value - offset
            };
        }
        at += run.len();
    }
}

fn mark_without_breathing(flow: &[f32], lost: &mut [Option<Reason>]) {
    let slow = smooth(flow, frames_in(0.2));
    let reach = frames_in(2.5);
    let swing: Vec<f32> = moving_max(&slow, reach)
        .iter()
        .zip(moving_min(&slow, reach))
        .map(|(a, b)| a - b)
        .collect();
    let swing = moving_min(&swing, reach);
    let usual = quantile(swing.iter().step_by(FRAME_HZ).copied(), 0.9).unwrap_or(0.0);
    let mut mark = |run: std::ops::Range<usize>, reason| {
        lost[run]
            .iter_mut()
            .filter(|lost| lost.is_none())
            .for_each(|lost| *lost = Some(reason));
    };
    for run in runs(flow.len(), |i| swing[i] <= usual * SENSOR_OFF_SHARE) {
        if run.len() > frames_in(LONGEST_EVENT_S) {
            mark(run, Reason::CannulaOff);
        }
    }
    let drift = moving_mean(&slow, frames_in(6.0));
    let block = frames_in(LONGEST_EVENT_S);
    for start in (0..flow.len()).step_by(block) {
        let near = around(start..start + block, block / 2, flow.len());
        let power = |value: &dyn Fn(usize) -> f32| {
            mean(&near.clone().map(|i| value(i).powi(2)).collect::<Vec<_>>())
        };
        if power(&|i| slow[i] - drift[i]) < SMOOTH_SHARE * power(&|i| flow[i] - drift[i]) {
            mark(start..(start + block).min(flow.len()), Reason::Noise);
        }
    }
}

impl Airflow {
    /// The stretches in which the flow keeps one sign.
    pub fn phases_by_sign(&self) -> Vec<Span<Phase>> {
        let (flow, usable) = (
            smooth(&self.flow, 1),
            crate::model::usable_frames(self.flow.len(), &self.unusable),
        );
        let mut found = Vec::new();
        for (kind, sign) in [(Phase::Inspiration, 1.0), (Phase::Expiration, -1.0)] {
            for run in runs(flow.len(), |i| {
                usable[i] && sign * flow[i] > LEAST_PHASE_PEAK / 3.0
            }) {
                if run.len() >= frames_in(SHORTEST_PHASE_S)
                    && flow[run.clone()].iter().any(|f| f.abs() > LEAST_PHASE_PEAK)
                {
                    found.push(Span {
                        kind,
                        start_s: seconds_at(run.start),
                        end_s: seconds_at(run.end),
                    });
                }
            }
        }
        found.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
        found
    }
}
