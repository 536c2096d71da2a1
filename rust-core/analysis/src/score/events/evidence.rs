//! The apneas and hypopneas of a night: each candidate is weighed, and the likeliest are counted.

use super::apnea_type;
use super::breathing_cues;
use super::candidates::{self, Candidate};
use super::decide::{self, Odds};
use super::mouth::Spells;
use super::oxygen_cues::{self, Oxygen};
use crate::math::rounded;
use crate::model::{Event, EventKind};
use crate::score::cues::{Cue, Cues};
use crate::score::model::{Weights, log_odds};
use crate::score::sleep;
use crate::score::traces::Traces;

/// A candidate with all that the models read.
#[derive(Debug, Clone)]
pub struct Evidence {
    /// What it would be listed as.
    pub event: Event,
    /// The cues from the breathing.
    pub breathing: Cues,
    /// Those from the oximeter, if it was on.
    pub oxygen: Option<Cues>,
    pub(super) effort: Option<apnea_type::Effort>,
    pub(super) meets_aasm_fall: bool,
    pub(super) dip_pct: Option<f64>,
    like_mouth: bool,
}

/// What was made of the candidates.
#[derive(Default)]
pub struct Weighed {
    pub counted: Vec<Event>,
    pub uncounted: Vec<Event>,
    pub odds: Vec<Odds>,
}

/// Every candidate of a night, in order.
pub fn gather(traces: &Traces, mouth: Option<&Spells>) -> Vec<Evidence> {
    let excursion = &traces.excursion;
    let is_proven = |start_s, end_s| oxygen_cues::proves_apnea(traces.spo2_pct, start_s, end_s);
    let candidates = candidates::find(excursion, is_proven);
    // The stages lean on the events, which are not known yet, so the plainest candidates stand in.
    let plainest: Vec<Event> = candidates
        .iter()
        .filter(|each| breathing_cues::strength(each) >= 0.5)
        .map(Candidate::event)
        .collect();
    let stages = sleep::stages(&traces.breaths, &plainest, traces.airflow.recording_s);
    let breathing = breathing_cues::Breathing {
        excursion,
        breaths: &traces.breaths,
        candidates: &candidates,
        stages: &stages,
        ventilation: breathing_cues::ventilation(&traces.slow),
        has_both_phases: breathing_cues::has_both_phases(&traces.airflow.flow),
    };
    let oxygen = Oxygen::new(traces.spo2_pct, traces.dips_in_step(), &candidates);
    let events: Vec<Event> = candidates.iter().map(Candidate::event).collect();
    let efforts = apnea_type::efforts(&events, traces.airflow);
    let evidence = |(number, candidate): (usize, &Candidate)| {
        let dip_pct = oxygen.own_dips_pct[number];
        Evidence {
            breathing: breathing.cues(candidate),
            oxygen: oxygen.cues(number, candidate),
            effort: efforts[number],
            meets_aasm_fall: oxygen_cues::meets_aasm_fall(candidate, excursion),
            like_mouth: dip_pct.is_none()
                && mouth.is_some_and(|spells| spells.resemble(candidate, excursion)),
            dip_pct,
            event: events[number].clone(),
        }
    };
    candidates.iter().enumerate().map(evidence).collect()
}

impl Evidence {
    /// The oximeter's cues, with the breathing's log odds as one more.
    pub fn with_oxygen(&self, breathing_weights: &[(Cue, f32)]) -> Option<Cues> {
        let mut cues = self.oxygen.clone()?;
        cues.push((Cue::Breathing, log_odds(breathing_weights, &self.breathing)));
        Some(cues)
    }

    /// For an apnea with a belt that works: the belt's cues.
    pub fn belt(&self) -> Option<Cues> {
        self.effort
            .map(|effort| apnea_type::cues(effort.throughout))
    }

    fn odds(&self, weights: &Weights) -> Odds {
        let log_odds = match self.with_oxygen(weights.breathing) {
            Some(cues) => log_odds(weights.oxygen, &cues),
            None => log_odds(weights.breathing, &self.breathing),
        };
        Odds {
            log_odds,
            like_mouth: self.like_mouth,
            has_dip: self.dip_pct.is_some(),
        }
    }
}

pub fn weigh(all: &[Evidence], weights: &Weights, effort_from_pleth: bool) -> Weighed {
    let effort_weights = if effort_from_pleth {
        apnea_type::PLETH_WEIGHTS
    } else {
        weights.belt
    };
    let odds: Vec<Odds> = all.iter().map(|evidence| evidence.odds(weights)).collect();
    let mut weighed = Weighed::default();
    for ((evidence, odds), counts) in all.iter().zip(&odds).zip(decide::counted(&odds)) {
        let typed = evidence
            .effort
            .and_then(|effort| effort.apnea_type(effort_weights));
        let event = Event {
            probability: Some(rounded(odds.probability(), 2)),
            desaturation_pct: evidence.dip_pct,
            apnea_type: typed.map(|typed| typed.kind),
            confidence: typed.map(|typed| typed.confidence),
            ..evidence.event.clone()
        };
        let list = if counts {
            &mut weighed.counted
        } else {
            &mut weighed.uncounted
        };
        list.push(event);
    }
    Weighed { odds, ..weighed }
}

/// How many events the AASM's rule gives by desaturation alone, where the oximeter was on.
pub fn count_by_aasm(all: &[Evidence], least_dip_pct: f64) -> usize {
    let counts = |evidence: &&Evidence| {
        let is_hypopnea = evidence.meets_aasm_fall && evidence.dip_pct >= Some(least_dip_pct);
        evidence.oxygen.is_some() && (evidence.event.kind == EventKind::Apnea || is_hypopnea)
    };
    all.iter().filter(counts).count()
}
