//! How likely a reference scorer is to mark a candidate.

use super::evidence::Evidence;
use crate::model::EventKind;
use crate::score::model::{Weights, log_odds, probability};

/// A likely spell of mouth breathing is no likelier than this to be an event.
const MOUTH_LOG_ODDS: f32 = -2.0;
/// Surf and the like come again sooner than this.
const LONG_APNEA_S: f64 = 20.0;

#[derive(Debug, Clone, Copy)]
pub struct Odds {
    /// The log odds by the fitted model alone.
    pub at_face_value: f32,
    /// It looks like the night's spells of mouth breathing.
    pub like_mouth: bool,
    /// The oximeter had a say in them.
    pub has_oxygen: bool,
    /// The oxygen falls after it.
    pub has_dip: bool,
    /// It is an apnea too long for a gap in any sound of the room.
    pub is_long_apnea: bool,
}

impl Odds {
    /// By the oxygen and the breathing where the oximeter was on, and by the breathing elsewhere.
    pub fn of(evidence: &Evidence, weights: &Weights) -> Self {
        let at_face_value = match evidence.with_oxygen(weights.breathing) {
            Some(cues) => log_odds(weights.oxygen, &cues),
            None => log_odds(weights.breathing, &evidence.breathing),
        };
        Self {
            at_face_value,
            like_mouth: evidence.like_mouth,
            has_oxygen: evidence.oxygen.is_some(),
            has_dip: evidence.dip_pct.is_some(),
            is_long_apnea: evidence.event.kind == EventKind::Apnea
                && evidence.event.length_s() >= LONG_APNEA_S,
        }
    }

    pub fn log_odds(&self) -> f32 {
        if self.like_mouth {
            self.at_face_value.min(MOUTH_LOG_ODDS)
        } else {
            self.at_face_value
        }
    }

    pub fn probability(&self) -> f32 {
        probability(self.log_odds())
    }

    /// `count` candidates of one probability.
    #[cfg(test)]
    pub fn alike(count: usize, probability: f32) -> Vec<Self> {
        let odds = Self {
            at_face_value: (probability / (1.0 - probability)).ln(),
            like_mouth: false,
            has_oxygen: false,
            has_dip: false,
            is_long_apnea: false,
        };
        vec![odds; count]
    }
}
