//! Airflow from a sensor, at any rate, brought to the frame rate and screened for time without breathing.

use crate::score::{LONGEST_EVENT_S, lose_slivers};
use crate::series::{around, mean, moving_max, moving_mean, moving_min, quantile, runs, smooth};
use crate::{Airflow, FRAME_HZ, Phase, Reason, Source, Span, frames_in, seconds_at};

/// A live sensor never holds one value for this long.
const STUCK_S: f64 = 10.0;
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

/// Collects a flow signal. Inspiration must be positive.
pub struct MeasuredFlow {
    rate_hz: f64,
    samples_taken: u64,
    last: f32,
    /// The integral of the signal over the part of the next frame that has arrived.
    area: f64,
    flow: Vec<f32>,
    lost: Vec<Option<Reason>>,
}

impl MeasuredFlow {
    /// For a signal of `rate_hz` samples a second, which is held to at least 1.
    pub fn new(rate_hz: f64) -> Self {
        Self { rate_hz: rate_hz.max(1.0), samples_taken: 0, last: 0.0, area: 0.0, flow: Vec::new(), lost: Vec::new() }
    }

    /// Takes the next samples, in any unit.
    pub fn push(&mut self, samples: &[f32]) {
        let frames_per_sample = FRAME_HZ as f64 / self.rate_hz;
        for &sample in samples {
            self.last = if sample.abs() < 1e15 { sample } else { self.last };
            let mut from = self.samples_taken as f64 * frames_per_sample;
            self.samples_taken += 1;
            let to = self.samples_taken as f64 * frames_per_sample;
            while (self.flow.len() + 1) as f64 <= to + 1e-6 {
                let edge = (self.flow.len() + 1) as f64;
                self.flow.push((self.area + f64::from(self.last) * (edge - from)) as f32);
                self.lost.push(None);
                (self.area, from) = (0.0, edge);
            }
            self.area += f64::from(self.last) * (to - from);
        }
    }

    /// Moves on to a later time, over a gap in the recording.
    pub fn skip_to(&mut self, time_s: f64) {
        let (frames, samples) = (frames_in(time_s), (time_s * self.rate_hz).round() as u64);
        if frames > self.flow.len() + 1 && samples > self.samples_taken {
            self.flow.resize(frames, 0.0);
            self.lost.resize(frames, Some(Reason::NotRecorded));
            (self.samples_taken, self.area) = (samples, 0.0);
        }
    }

    /// The airflow of all that was pushed.
    pub fn finish(self) -> Airflow {
        let Self { mut flow, mut lost, .. } = self;
        for run in
            runs(flow.len(), |i| i > 0 && lost[i].is_none() && (flow[i] - flow[i - 1]).abs() <= flow[i].abs() * 1e-6)
        {
            if run.len() >= frames_in(STUCK_S) && !could_be_apnea(&flow, &run) {
                lost[run.start - 1..run.end].fill(Some(Reason::NoSignal));
            }
        }
        remove_offset(&mut flow, &lost);
        mark_without_breathing(&flow, &mut lost);
        lose_slivers(&mut lost);
        let mut airflow = Airflow::new(Source::Flow, self.samples_taken as f64 / self.rate_hz, flow, &lost);
        airflow.phases = airflow.phases_by_sign();
        airflow
    }
}

/// On a coarse sensor an apnea can be quite flat. It is short, it lies between the swings around it, and the flow
/// eases into it and out of it, where a dropout cuts through a breath.
fn could_be_apnea(flow: &[f32], run: &std::ops::Range<usize>) -> bool {
    let (value, near) = (flow[run.start], &flow[around(run.clone(), frames_in(OFFSET_REACH_S), flow.len())]);
    let (low, high) = near.iter().fold((value, value), |(low, high), &v| (low.min(v), high.max(v)));
    let eases = |edge: Option<&f32>| edge.is_some_and(|edge| (edge - value).abs() < ABRUPT_SHARE * (high - low));
    let edges = [run.start.checked_sub(2).and_then(|i| flow.get(i)), flow.get(run.end)];
    run.len() <= frames_in(LONGEST_EVENT_S) && low < value && value < high && edges.into_iter().all(eases)
}

fn remove_offset(flow: &mut [f32], lost: &[Option<Reason>]) {
    let mut at = 0;
    for run in lost.chunk_by(|a, b| a == b) {
        let part = &mut flow[at..at + run.len()];
        let offset = smooth(part, frames_in(OFFSET_REACH_S));
        for (value, offset) in part.iter_mut().zip(offset) {
            *value = if run[0].is_some() { 0.0 } else { *value - offset };
        }
        at += run.len();
    }
}

fn mark_without_breathing(flow: &[f32], lost: &mut [Option<Reason>]) {
    let slow = smooth(flow, frames_in(0.2));
    let reach = frames_in(2.5);
    let swing: Vec<f32> = moving_max(&slow, reach).iter().zip(moving_min(&slow, reach)).map(|(a, b)| a - b).collect();
    let swing = moving_min(&swing, reach);
    let usual = quantile(swing.iter().step_by(FRAME_HZ).copied(), 0.9).unwrap_or(0.0);
    let mut mark = |run: std::ops::Range<usize>, reason| {
        lost[run].iter_mut().filter(|lost| lost.is_none()).for_each(|lost| *lost = Some(reason));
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
        let power = |value: &dyn Fn(usize) -> f32| mean(&near.clone().map(|i| value(i).powi(2)).collect::<Vec<_>>());
        if power(&|i| slow[i] - drift[i]) < SMOOTH_SHARE * power(&|i| flow[i] - drift[i]) {
            mark(start..(start + block).min(flow.len()), Reason::Noise);
        }
    }
}

impl Airflow {
    /// The stretches in which the flow keeps one sign.
    pub fn phases_by_sign(&self) -> Vec<Span<Phase>> {
        let (flow, usable) = (smooth(&self.flow, 1), self.usable());
        let mut found = Vec::new();
        for (kind, sign) in [(Phase::Inspiration, 1.0), (Phase::Expiration, -1.0)] {
            for run in runs(flow.len(), |i| usable[i] && sign * flow[i] > LEAST_PHASE_PEAK / 3.0) {
                if run.len() >= frames_in(SHORTEST_PHASE_S)
                    && flow[run.clone()].iter().any(|f| f.abs() > LEAST_PHASE_PEAK)
                {
                    found.push(Span { kind, start_s: seconds_at(run.start), end_s: seconds_at(run.end) });
                }
            }
        }
        found.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
        found
    }
}
