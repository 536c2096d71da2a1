//! The logistic models that turn cues into probabilities.

use super::cues::Cue;

/// The weights of the three models.
#[derive(Debug, Clone, Copy)]
pub struct Weights<'a> {
    /// Whether a scorer would mark a candidate, by the breathing alone.
    pub breathing: &'a [(Cue, f32)],
    /// The same where an oximeter was on.
    pub oxygen: &'a [(Cue, f32)],
    /// Whether a belt shows effort during an apnea.
    pub belt: &'a [(Cue, f32)],
}

/// The weighted sum of the cues. One without a weight counts for nothing.
pub fn log_odds(weights: &[(Cue, f32)], cues: &[(Cue, f32)]) -> f32 {
    let weight_of = |wanted: Cue| {
        let found = weights.iter().find(|(cue, _)| *cue == wanted);
        found.map_or(0.0, |(_, weight)| *weight)
    };
    cues.iter()
        .map(|&(cue, value)| weight_of(cue) * value)
        .sum()
}

pub fn probability(log_odds: f32) -> f32 {
    1.0 / (1.0 + (-log_odds).exp())
}
