//! The meeting point of sound and sensors: what the scorer reads.

use super::acoustics::Acoustics;
use super::body::Body;
use super::event::Event;
use super::findings::Findings;
use super::loss::{Reason, Unusable, usable_frames};
use super::phase::Phase;
use super::room::Room;
use super::source::Source;
use super::time::{Span, seconds_at};
use crate::math::quantile;

/// Airflow is a whole multiple of this, so that it survives 16-bit storage and scores the same afterwards.
pub const FLOW_STEP: f32 = 1.0 / 1024.0;

const LARGEST_FLOW: f32 = 31.0;

/// A recording as signed airflow, one value a frame.
#[derive(Debug, Clone, PartialEq, Default)]
#[non_exhaustive]
pub struct Airflow {
    /// What was recorded.
    pub source: Source,
    /// The exact length, which the frames round.
    pub recording_s: f64,
    /// Inspiration is positive, and a usual breath peaks near 1.
    pub flow: Vec<f32>,
    /// Sound above the noise floor, in dB of full scale. Empty without sound.
    pub loudness_db: Vec<f32>,
    /// What cannot be scored, in order.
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

impl Airflow {
    /// Scales `flow` to a usual breath, and turns each frame's reason to be unusable into stretches.
    pub(crate) fn new(
        source: Source,
        recording_s: f64,
        mut flow: Vec<f32>,
        lost: &[Option<Reason>],
    ) -> Self {
        let sizes = flow
            .iter()
            .zip(lost)
            .step_by(7)
            .filter(|(f, lost)| lost.is_none() && **f != 0.0);
        let usual = quantile(sizes.map(|(f, _)| f.abs()), 0.9).unwrap_or(1.0);
        for value in &mut flow {
            *value = f32::from(
                ((*value / usual).clamp(-LARGEST_FLOW, LARGEST_FLOW) / FLOW_STEP).round() as i16,
            ) * FLOW_STEP;
        }
        let mut unusable = Vec::new();
        let mut at = 0;
        for run in lost.chunk_by(|a, b| a == b) {
            let (start_s, end_s) = (seconds_at(at), seconds_at(at + run.len()).min(recording_s));
            unusable.extend(run[0].map(|reason| Unusable {
                reason,
                start_s,
                end_s,
            }));
            at += run.len();
        }
        Self {
            source,
            recording_s,
            flow,
            unusable,
            ..Self::default()
        }
    }

    /// A recording with no airflow, whose usable time is that in which `readings`, one a second, are above zero.
    pub fn absent(source: Source, recording_s: f64, readings: &[f32]) -> Self {
        let losses = crate::math::runs(recording_s.ceil() as usize, |i| {
            readings.get(i).is_none_or(|&value| value <= 0.0)
        });
        let lost = |run: std::ops::Range<usize>| Unusable {
            reason: Reason::NoSignal,
            start_s: run.start as f64,
            end_s: recording_s.min(run.end as f64),
        };
        Self {
            source,
            recording_s,
            unusable: losses.into_iter().map(lost).collect(),
            ..Self::default()
        }
    }

    /// The airflow that gave these findings, but for its traces, which the caller adds to score it again.
    pub fn behind(findings: &Findings) -> Self {
        let Findings {
            source,
            recording_s,
            acoustics,
            breathing_rate_bpm,
            ..
        } = *findings;
        let breathing_rate_bpm = breathing_rate_bpm.filter(|_| !source.measures_airflow());
        let sounds = findings
            .events
            .iter()
            .filter(|event| event.kind.is_sound())
            .cloned()
            .collect();
        Self {
            source,
            recording_s,
            acoustics,
            breathing_rate_bpm,
            sounds,
            room: findings.room.clone(),
            someone_else_s: findings.someone_else_s,
            body: Body {
                sensors: findings.sensors,
                ..Body::default()
            },
            unusable: findings.unusable.clone(),
            ..Self::default()
        }
    }

    /// For each frame, whether it can be scored.
    pub(crate) fn usable(&self) -> Vec<bool> {
        usable_frames(self.flow.len(), &self.unusable)
    }
}
