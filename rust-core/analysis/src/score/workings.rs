//! What the scorer saw on its way to the findings, for a page that explains them.

use super::cues::Cue;
use super::events::evidence::Evidence;
use super::events::{self, Weighed};
use super::night::Night;
use super::traces::steps::STEP_HZ;
use super::weights::FITTED;
use crate::model::{Airflow, EventKind};

/// The scorer's traces, and every candidate for an apnea or a hypopnea.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Scoring {
    /// Values a second in the two traces.
    pub rate_hz: usize,
    /// The size of the breathing, from peak to trough of the flow.
    pub excursion: Vec<f32>,
    /// What that is compared with.
    pub baseline: Vec<f32>,
    /// In order, however unlikely.
    pub candidates: Vec<Candidate>,
}

/// A stretch of reduced breathing.
#[derive(Debug, Clone, PartialEq)]
pub struct Candidate {
    /// An apnea or a hypopnea.
    pub kind: EventKind,
    /// When it began.
    pub start_s: f64,
    /// When it ended.
    pub end_s: f64,
    /// How likely a reference scorer is to mark it.
    pub probability: f32,
    /// Whether it is among the findings' events. None is, in a recording that gets no index.
    pub is_counted: bool,
    /// The name and the value of each cue that the probability rests on.
    pub cues: Vec<(&'static str, f32)>,
}

/// The workings of `score`, by the same stages.
pub fn scoring(airflow: &Airflow) -> Scoring {
    let night = Night::of(airflow);
    let events = events::find(
        &night.flow,
        &night.traces,
        &night.oxygen,
        night.body,
        &FITTED,
    );
    let candidate = |weighed: &Weighed| Candidate {
        kind: weighed.evidence.event.kind,
        start_s: weighed.evidence.event.start_s,
        end_s: weighed.evidence.event.end_s,
        probability: weighed.odds.probability(),
        is_counted: weighed.is_counted && night.is_scored(),
        cues: named_cues(&weighed.evidence),
    };
    Scoring {
        rate_hz: STEP_HZ,
        candidates: events.candidates.iter().map(candidate).collect(),
        excursion: night.traces.excursion.breathing,
        baseline: night.traces.excursion.baseline,
    }
}

fn named_cues(evidence: &Evidence) -> Vec<(&'static str, f32)> {
    let of_oxygen = evidence.with_oxygen(FITTED.breathing).unwrap_or_default();
    let mut named = Vec::new();
    for &(cue, value) in evidence.breathing.iter().chain(&of_oxygen) {
        if cue != Cue::Always {
            named.push((name(cue), value));
        }
    }
    if evidence.like_mouth {
        named.push(("like an open mouth", 1.0));
    }
    named
}

fn name(cue: Cue) -> &'static str {
    match cue {
        Cue::Always => "always",
        Cue::Apnea => "apnea",
        Cue::Depth => "depth",
        Cue::AirLost => "air lost",
        Cue::Length => "length",
        Cue::FewBreaths => "few breaths",
        Cue::Unbroken => "unbroken",
        Cue::Ragged => "ragged",
        Cue::Series => "series",
        Cue::Cycling => "cycling",
        Cue::Uneven => "uneven",
        Cue::Awake => "awake",
        Cue::Breathing => "log odds by breathing",
        Cue::OxygenFall => "oxygen fall",
        Cue::OwnDip => "own dip",
        Cue::Effort => "effort",
    }
}
