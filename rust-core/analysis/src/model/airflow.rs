//! The meeting point of sound and sensors: what the scorer reads.

use super::acoustics::Acoustics;
use super::body::Body;
use super::event::Event;
use super::findings::Findings;
use super::flow_sensor::FlowSensor;
use super::front_end::FrontEnd;
use super::loss::{Reason, Unusable, stretches_of};
use super::phase::Phase;
use super::room::Room;
use super::source::Source;
use super::time::{Span, frames_in};
use crate::math::{quantile, runs};

/// Airflow is a whole multiple of this, so that it survives 16-bit storage and scores the same afterwards.
pub const FLOW_STEP: f32 = 1.0 / 1024.0;

/// Sixteen bits hold no more in such steps.
const LARGEST_FLOW: f32 = 31.0;

/// A recording as signed airflow, one value a frame, with what was recorded beside it.
///
/// - The airflow itself is `flow`, `phases` and `unusable`, of a `source` and a length.
/// - `loudness_db`, `sounds`, `room`, `someone_else_s`, `acoustics` and `breathing_rate_bpm` are what a microphone
///   heard besides. Only the listener can find them, and most pass through the scorer unchanged.
/// - `body` holds the traces of other sensors, which the caller adds.
#[derive(Debug, Clone, PartialEq, Default)]
#[non_exhaustive]
pub struct Airflow {
    /// What made these traces.
    pub front_end: FrontEnd,
    /// What was recorded.
    pub source: Source,
    /// For a recorder's file: the channel that gave the airflow.
    pub flow_sensor: Option<FlowSensor>,
    /// The exact length, which the frames round.
    pub recording_s: f64,
    /// Inspiration is positive, and a usual breath peaks near 1.
    pub flow: Vec<f32>,
    /// For a cannula's sound: whether each second of `flow` rests on the pressure wave. Empty if none does.
    pub from_wave: Vec<bool>,
    /// If any does: the flow as the loudness alone gives it.
    pub flow_by_loudness: Vec<f32>,
    /// Sound above the noise floor, in dB of full scale. Empty without sound.
    pub loudness_db: Vec<f32>,
    /// What the source could not give, in order. The scorer may find more, and never adds it here.
    pub unusable: Vec<Unusable>,
    /// Inspirations and expirations, in order.
    pub phases: Vec<Span<Phase>>,
    /// The events that are heard in the sound itself, in order.
    pub sounds: Vec<Event>,
    /// For the room: who was heard.
    pub room: Option<Room>,
    /// For a cannula: for how long someone else was heard snoring.
    pub someone_else_s: Option<f64>,
    /// What other sensors recorded.
    pub body: Body,
    /// For sound: what was learnt about it.
    pub acoustics: Option<Acoustics>,
    /// The rate, where the source shows it better than `flow` does.
    pub breathing_rate_bpm: Option<f64>,
}

/// The nearest value that survives storage.
pub fn storable(value: f32) -> f32 {
    let steps = (value.clamp(-LARGEST_FLOW, LARGEST_FLOW) / FLOW_STEP).round();
    f32::from(steps as i16) * FLOW_STEP
}

/// The peak of a usual breath. A sample of the frames is enough to tell.
fn usual_peak(flow: &[f32], lost: &[Option<Reason>]) -> f32 {
    let sample = flow.iter().zip(lost).step_by(7);
    let live = sample.filter(|&(&value, lost)| lost.is_none() && value != 0.0);
    quantile(live.map(|(value, _)| value.abs()), 0.9).unwrap_or(1.0)
}

/// Brings a usual breath's peak to 1.
pub(crate) fn scaled(mut flow: Vec<f32>, lost: &[Option<Reason>]) -> Vec<f32> {
    let usual = usual_peak(&flow, lost);
    for value in &mut flow {
        *value = storable(*value / usual);
    }
    flow
}

impl Airflow {
    /// Scales `flow` to a usual breath, and turns each frame's reason to be unusable into stretches.
    pub(crate) fn new(
        source: Source,
        recording_s: f64,
        flow: Vec<f32>,
        lost: &[Option<Reason>],
    ) -> Self {
        Self {
            source,
            recording_s,
            flow: scaled(flow, lost),
            unusable: stretches_of(lost, recording_s),
            ..Self::default()
        }
    }

    /// Whether the flow at this moment rests on the pressure wave.
    pub fn is_from_wave(&self, at_s: f64) -> bool {
        self.from_wave.get(at_s as usize) == Some(&true)
    }

    /// The same night as its loudness alone gives it, if any of it rests on the wave.
    pub(crate) fn by_loudness(&self) -> Option<Self> {
        if self.flow_by_loudness.is_empty() {
            return None;
        }
        let mut alone = self.clone();
        alone.flow = std::mem::take(&mut alone.flow_by_loudness);
        alone.from_wave.clear();
        Some(alone)
    }

    /// A recording with no airflow, whose usable time is that in which `readings`, one a second, are above zero.
    pub fn absent(source: Source, recording_s: f64, readings: &[f32]) -> Self {
        let is_missing = |second: usize| readings.get(second).is_none_or(|&value| value <= 0.0);
        let mut unusable = Vec::new();
        for run in runs(recording_s.ceil() as usize, is_missing) {
            unusable.push(Unusable {
                reason: Reason::NoSignal,
                start_s: run.start as f64,
                end_s: recording_s.min(run.end as f64),
            });
        }
        Self {
            source,
            recording_s,
            unusable,
            ..Self::default()
        }
    }

    /// The airflow that gave these findings, but for its traces, which the caller adds to score it again.
    /// Its lost time is the findings', until the caller puts the source's own back or calls `forget_scorers_losses`.
    pub fn behind(findings: &Findings) -> Self {
        let sounds = findings.events.iter().filter(|event| event.kind.is_sound());
        // Where there is airflow, the rate is counted from it again.
        let keeps_rate = !findings.source.measures_airflow();
        Self {
            front_end: findings.front_end,
            source: findings.source,
            flow_sensor: findings.flow_sensor.clone(),
            recording_s: findings.recording_s,
            unusable: findings.unusable.clone(),
            sounds: sounds.cloned().collect(),
            room: findings.room.clone(),
            someone_else_s: findings.someone_else_s,
            acoustics: findings.acoustics,
            breathing_rate_bpm: findings.breathing_rate_bpm.filter(|_| keeps_rate),
            body: Body {
                sensors: findings.sensors,
                ..Body::default()
            },
            ..Self::default()
        }
    }

    /// For traces that were stored without the source's own lost time: drops what a scorer added to it.
    pub fn forget_scorers_losses(&mut self) {
        let is_scorers = |lost: &Unusable| match lost.reason {
            Reason::WeakFlow => true,
            // Where a sensor itself gave no signal, its flow is zero.
            Reason::NoSignal if self.source == Source::Flow => {
                let frames = frames_in(lost.start_s)..frames_in(lost.end_s);
                let flow = self.flow.get(frames).unwrap_or_default();
                flow.iter().any(|&value| value != 0.0)
            }
            _ => false,
        };
        let mut unusable = std::mem::take(&mut self.unusable);
        unusable.retain(|lost| !is_scorers(lost));
        self.unusable = unusable;
    }
}
