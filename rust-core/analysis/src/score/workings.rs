//! What the scorer saw on its way to the findings, for a page that explains them.

use super::cues::Cue;
use super::events::{self, Weighed};
use super::model::log_odds;
use super::night::Prepared;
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
    /// The terms whose sum is the log odds by the breathing.
    pub by_breathing: Vec<Term>,
    /// Where an oximeter was on: those whose sum takes its place.
    pub with_oxygen: Vec<Term>,
    /// Whether it may be a spell of breathing through the mouth, which then counts only in the range.
    pub is_like_mouth: bool,
}

/// What one cue adds to the log odds.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Term {
    /// The cue.
    pub name: &'static str,
    /// Its value times its weight.
    pub log_odds: f32,
}

/// The workings of `score`, by the same stages. They are empty for a source that measures no airflow.
pub fn scoring(airflow: &Airflow) -> Scoring {
    if !airflow.source.measures_airflow() {
        return Scoring::default();
    }
    let prepared = Prepared::of(airflow);
    let night = prepared.night();
    let events = events::find(&night, &FITTED);
    let candidate = |weighed: &Weighed| Candidate {
        kind: weighed.evidence.event.kind,
        start_s: weighed.evidence.event.start_s,
        end_s: weighed.evidence.event.end_s,
        probability: weighed.odds.probability(),
        is_counted: weighed.is_counted && night.is_scored(),
        by_breathing: terms(FITTED.breathing, &weighed.evidence.breathing),
        with_oxygen: terms(
            FITTED.oxygen,
            &weighed
                .evidence
                .with_oxygen(FITTED.breathing)
                .unwrap_or_default(),
        ),
        is_like_mouth: weighed.evidence.like_mouth,
    };
    Scoring {
        rate_hz: STEP_HZ,
        candidates: events.candidates.iter().map(candidate).collect(),
        excursion: night.traces.excursion.breathing,
        baseline: night.traces.excursion.baseline,
    }
}

fn terms(weights: &[(Cue, f32)], cues: &[(Cue, f32)]) -> Vec<Term> {
    let term = |&(cue, value): &(Cue, f32)| Term {
        name: name(cue),
        log_odds: log_odds(weights, &[(cue, value)]),
    };
    cues.iter().map(term).collect()
}

fn name(cue: Cue) -> &'static str {
    match cue {
        Cue::Always => "base",
        Cue::Apnea => "apnea",
        Cue::Plain => "deep and long",
        Cue::AirLost => "air lost",
        Cue::Overshoot => "overshoot",
        Cue::FewBreaths => "few breaths",
        Cue::Lingering => "lingering",
        Cue::Unbroken => "unbroken",
        Cue::Resting => "resting",
        Cue::Series => "series",
        Cue::Unsteady => "unsteady",
        Cue::Rough => "rough sound",
        Cue::Snort => "snort",
        Cue::Uneven => "uneven",
        Cue::Awake => "awake",
        Cue::Breathing => "breathing",
        Cue::OxygenFall => "oxygen fall",
        Cue::OwnDip => "own dip",
        Cue::Effort => "effort",
    }
}
