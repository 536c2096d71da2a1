//! Apneas and hypopneas, in four steps:
//!
//! 1. `candidates.rs` finds every stretch of reduced breathing, and says which of the two it would be.
//! 2. `evidence.rs` gathers the cues of each, from the breathing, the oxygen, the mouth and the belts.
//! 3. `probability.rs` weighs the cues.
//! 4. `decide.rs` picks those that count. `range.rs` says how many a stricter or a more lenient scorer would.

mod apnea_type;
mod breathing_cues;
mod candidates;
mod decide;
mod effort;
pub mod evidence;
mod hypopnea_type;
mod mouth;
pub mod mouth_sensor;
mod oxygen_cues;
pub mod probability;
pub mod range;
mod sound_cues;
mod swing;

use super::model::Weights;
use super::night::Night;
use crate::math::rounded;
use crate::model::{Body, Event, EventKind};
use evidence::Evidence;
use probability::Odds;

/// From this length an apnea is reported on its own.
const LONG_APNEA_S: f64 = 60.0;

/// A candidate, and what was made of it.
pub struct Weighed {
    pub evidence: Evidence,
    pub odds: Odds,
    pub is_counted: bool,
}

/// A night's apneas and hypopneas. Each list is in order.
#[derive(Default)]
pub struct Events {
    pub candidates: Vec<Weighed>,
    pub counted: Vec<Event>,
    pub uncounted: Vec<Event>,
    pub mouth_breathing_s: Option<f64>,
}

pub fn find(night: &Night, weights: &Weights) -> Events {
    let Night {
        flow, traces, body, ..
    } = night;
    let mouth = mouth::Spells::find(&traces.excursion, &traces.breaths);
    let evidence = evidence::gather(night, mouth.as_ref());
    let odds: Vec<Odds> = evidence
        .iter()
        .map(|each| Odds::of(each, weights))
        .collect();
    let counted = decide::counted(&odds);

    let mut events = Events {
        mouth_breathing_s: mouth.map(|spells| spells.total_s.round()),
        ..Events::default()
    };
    for (number, evidence) in evidence.into_iter().enumerate() {
        let weighed = Weighed {
            evidence,
            odds: odds[number],
            is_counted: counted[number],
        };
        let event = weighed.event(weights, body);
        if weighed.is_counted {
            events.counted.push(event);
        } else {
            events.uncounted.push(event);
        }
        events.candidates.push(weighed);
    }
    hypopnea_type::add_to(&mut events.counted, body, flow);
    events
}

impl Weighed {
    fn event(&self, weights: &Weights, body: &Body) -> Event {
        let effort_weights = apnea_type::weights_for(&body.sensors, weights);
        let effort = self.evidence.effort;
        let typed = effort.and_then(|effort| apnea_type::of(effort, effort_weights));
        Event {
            probability: Some(rounded(self.odds.probability(), 2)),
            desaturation_pct: self.evidence.dip_pct,
            apnea_type: typed.map(|typed| typed.kind),
            confidence: typed.map(|typed| typed.confidence),
            ..self.evidence.event.clone()
        }
    }
}

pub fn long_apneas(counted: &[Event]) -> u32 {
    let long = apnea_lengths_s(counted).filter(|&length_s| length_s >= LONG_APNEA_S);
    long.count() as u32
}

pub fn longest_apnea_s(counted: &[Event]) -> Option<f64> {
    let longest_s = apnea_lengths_s(counted).reduce(f64::max)?;
    Some(rounded(longest_s, 1))
}

fn apnea_lengths_s(counted: &[Event]) -> impl Iterator<Item = f64> {
    let apneas = counted
        .iter()
        .filter(|event| event.kind == EventKind::Apnea);
    apneas.map(Event::length_s)
}
