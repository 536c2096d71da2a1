//! Obstructive, central or mixed: whether the body tries to breathe during an apnea.

use super::effort::Effort;
use crate::math::rounded;
use crate::model::{ApneaType, Sensors};
use crate::score::cues::{Cue, Cues};
use crate::score::model::{Weights, log_odds, probability};

/// A type needs this probability. A mixed apnea needs more, both for its still start and its straining end, since
/// effort grows through most obstructive apneas too.
const LEAST_PROBABILITY: f32 = 0.7;
const LEAST_MIXED_PROBABILITY: f32 = 0.9;
/// A pulse wave is never as still as a belt. These are set on simulation: it has met no real apnea.
const PLETH_WEIGHTS: &[(Cue, f32)] = &[(Cue::Always, 5.2), (Cue::Effort, 6.0)];

#[derive(Debug, Clone, Copy)]
pub struct Typed {
    pub kind: ApneaType,
    /// From 0.5 to 1.
    pub confidence: f64,
}

pub fn cues(effort: f32) -> Cues {
    vec![(Cue::Always, 1.0), (Cue::Effort, effort)]
}

/// The weights that suit the night's effort sensor.
pub fn weights_for<'a>(sensors: &Sensors, weights: &Weights<'a>) -> &'a [(Cue, f32)] {
    if sensors.effort_from_pleth {
        PLETH_WEIGHTS
    } else {
        weights.belt
    }
}

/// None when it is doubtful.
pub fn of(effort: Effort, weights: &[(Cue, f32)]) -> Option<Typed> {
    let tries = |effort: f32| probability(log_odds(weights, &cues(effort)));
    let mixed = (1.0 - tries(effort.early)).min(tries(effort.late));
    let obstructive = tries(effort.throughout);

    if mixed >= LEAST_MIXED_PROBABILITY {
        if_sure(ApneaType::Mixed, mixed)
    } else if obstructive >= 0.5 {
        if_sure(ApneaType::Obstructive, obstructive)
    } else {
        if_sure(ApneaType::Central, 1.0 - obstructive)
    }
}

fn if_sure(kind: ApneaType, probability: f32) -> Option<Typed> {
    (probability >= LEAST_PROBABILITY).then(|| Typed {
        kind,
        confidence: rounded(probability, 2),
    })
}
