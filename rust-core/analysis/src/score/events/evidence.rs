//! Gathers, for each candidate, all that the models read.

use super::breathing_cues::{self, Breathing};
use super::candidates::{self, Candidate};
use super::effort::{self, Effort};
use super::{apnea_type, oxygen_cues, sound_cues};
use crate::model::Event;
use crate::score::cues::{Cue, Cues};
use crate::score::model::log_odds;
use crate::score::night::Night;
use crate::score::sleep;
use crate::score::traces::mouth::Spells;

/// A candidate of this strength is plainly an event, before any model has been asked.
const PLAIN_STRENGTH: f32 = 0.5;

/// A candidate with all that the models read.
#[derive(Debug, Clone)]
pub struct Evidence {
    /// What it would be listed as.
    pub event: Event,
    /// The cues from the breathing.
    pub breathing: Cues,
    /// Those from the oximeter, if it was on.
    pub oxygen: Option<Cues>,
    pub(super) effort: Option<Effort>,
    /// The depth of the oxygen's dip that it most likely caused.
    pub(crate) dip_pct: Option<f64>,
    /// It looks like the night's spells of mouth breathing.
    pub(crate) like_mouth: bool,
}

/// Every candidate of a night, in order.
pub fn gather(night: &Night, mouth: Option<&Spells>) -> Vec<Evidence> {
    let Night {
        flow,
        sound,
        traces,
        oxygen,
        body,
        ..
    } = night;
    let excursion = &traces.excursion;
    let candidates = candidates::find(excursion, &traces.pauses, oxygen);

    // The stages lean on the events, which are not known yet, so the plainest candidates stand in.
    let plainest: Vec<Event> = candidates
        .iter()
        .filter(|each| breathing_cues::strength(each) >= PLAIN_STRENGTH)
        .map(Candidate::event)
        .collect();
    let stages = sleep::stages(&traces.breaths, &plainest, &[], flow.recording_s);

    let breathing = Breathing::new(flow.values, traces, &candidates, &stages);
    let dips_pct = oxygen_cues::own_dips_pct(&oxygen.dips, &candidates);
    let efforts = effort::in_apneas(&candidates, body, flow.values);

    let mut all = Vec::with_capacity(candidates.len());
    for (number, candidate) in candidates.iter().enumerate() {
        let dip_pct = dips_pct[number];
        let resembles =
            |spells: &Spells| spells.resemble(&candidate.steps, candidate.after, excursion);
        let like_mouth = dip_pct.is_none() && mouth.is_some_and(resembles);
        let oxygen_cues = oxygen_cues::cues(candidate, oxygen, dip_pct.is_some());
        // Sparse readings can confirm an event, but cannot rule one out.
        let oxygen_tells = dip_pct.is_some() || !oxygen.is_sparse;
        all.push(Evidence {
            event: candidate.event(),
            breathing: [
                breathing.cues(candidate),
                sound_cues::cues(candidate, flow, sound),
            ]
            .concat(),
            oxygen: oxygen_cues.filter(|_| oxygen_tells),
            effort: efforts[number],
            dip_pct,
            like_mouth,
        });
    }
    all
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
}
