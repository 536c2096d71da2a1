//! Apneas and hypopneas, in four steps:
//!
//! 1. `candidates.rs` finds every stretch of reduced breathing, and says which of the two it would be.
//! 2. `evidence.rs` gathers the cues of each, from the breathing, the oxygen, the mouth and the belts.
//! 3. `probability.rs` weighs the cues.
//! 4. `decide.rs` picks those that count. `range.rs` says how many a stricter or a more lenient scorer would.
//!
//! `measures.rs` measures an event that is given, whether the scorer found it or a reviewer.

mod apnea_type;
mod breathing_cues;
mod candidates;
mod decide;
mod effort;
pub mod evidence;
mod hypopnea_type;
pub mod measures;
mod mouth_sensor;
mod oxygen_cues;
pub mod probability;
pub mod range;
mod sound_cues;
mod swing;

use super::model::Weights;
use super::night::Night;
use crate::math::rounded;
use crate::model::{Body, Event};
use evidence::Evidence;
use probability::Odds;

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
}

pub fn find(night: &Night, weights: &Weights) -> Events {
    let Night {
        flow, traces, body, ..
    } = night;
    let evidence = evidence::gather(night, traces.mouth.as_ref());
    let odds: Vec<Odds> = evidence
        .iter()
        .map(|each| Odds::of(each, weights))
        .collect();
    let counted = decide::counted(&odds);

    let mut events = Events::default();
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
    mouth_sensor::rename(&mut events.counted, &body.mouth);
    events
}

impl Weighed {
    fn event(&self, weights: &Weights, body: &Body) -> Event {
        let effort_weights = apnea_type::weights_for(&body.sensors, weights);
        let effort = self.evidence.effort;
        let typed = effort.and_then(|effort| apnea_type::of(effort, effort_weights));
        Event {
            probability: Some(rounded(self.odds.probability(), 2)),
            apnea_type: typed.map(|typed| typed.kind),
            confidence: typed.map(|typed| typed.confidence),
            ..self.evidence.event.clone()
        }
    }
}
