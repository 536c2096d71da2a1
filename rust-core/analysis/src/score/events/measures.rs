//! What the traces show of each apnea or hypopnea, whoever marked it.

use super::candidates::Candidate;
use super::oxygen_cues;
use crate::math::rounded;
use crate::model::{Event, EventKind};
use crate::score::night::Night;

/// What the AASM's rule asks of an event.
pub struct ByRule {
    is_apnea: bool,
    falls_enough: bool,
    dip_pct: Option<f64>,
    oximeter_was_on: bool,
}

impl ByRule {
    /// Whether it counts if a hypopnea needs a desaturation of this size.
    pub fn counts(&self, least_dip_pct: f64) -> bool {
        let is_hypopnea = self.falls_enough && self.dip_pct >= Some(least_dip_pct);
        self.oximeter_was_on && (self.is_apnea || is_hypopnea)
    }
}

/// Gives each event its desaturation, and its drop if it has none yet. One without enough usable flow stays as it is.
pub fn measure<'a>(events: impl Iterator<Item = &'a mut Event>, night: &Night) -> Vec<ByRule> {
    let excursion = &night.traces.excursion;
    let mut events: Vec<&mut Event> = events.collect();
    events.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
    let (events, candidates): (Vec<&mut Event>, Vec<Candidate>) = events
        .into_iter()
        .filter_map(|event| Candidate::of_event(event, excursion).map(|found| (event, found)))
        .unzip();
    let dips_pct = oxygen_cues::own_dips_pct(&night.oxygen.dips, &candidates);

    let mut all = Vec::with_capacity(events.len());
    for ((event, candidate), dip_pct) in events.into_iter().zip(&candidates).zip(dips_pct) {
        event.desaturation_pct = dip_pct;
        event
            .drop_pct
            .get_or_insert(rounded(100.0 * candidate.mean_fall(), 0));
        all.push(ByRule {
            is_apnea: candidate.kind == EventKind::Apnea,
            falls_enough: candidate.meets_aasm_fall(excursion),
            dip_pct,
            oximeter_was_on: oxygen_cues::fall_pct(candidate, &night.oxygen).is_some(),
        });
    }
    all
}
