//! The night's flow by loudness alone.
//!
//! Where both phases are steady voices, each is brought to the other's scale and the power law is estimated. In a
//! real nose the airway vibrates and neither can be done, so the flow's size comes from `cannula/amount.rs`.

use std::ops::Range;

use super::exponent;
use super::heard::HeardFrames;
use crate::math::{mean_of, median};

/// The voices count for nothing below this range of their usual score, and in full above it. Patients' cannulas
/// give 3 to 7, and modelled ones 8 to 12.
const STEADY_SCORE: Range<f32> = 6.5..7.4;
/// Loudness grows as the flow to about this power on real out-breaths: 1.3 to 2.1 in nine patients.
const ROUGH_EXPONENT: f32 = 1.7;
/// No measured exponent lies outside these, and an estimate that does is thrown off by sighs or an open mouth.
const KNOWN_EXPONENTS: Range<f32> = 1.3..2.6;
/// From this height over the floor, a phase's shape can be measured.
const SHAPE_DB: f32 = 6.0;

pub struct Loudness {
    pub flow: Vec<f32>,
    pub exponent: f32,
    /// Whether its size owes more to the sound as a whole than to the voices.
    pub is_rough: bool,
}

/// Takes the two flows out of what was heard. `confidence` is that in which phase is which.
pub fn take_flow(heard: &mut HeardFrames, confidence: f32) -> Loudness {
    let steady = steadiness(heard);
    let mut exponent = ROUGH_EXPONENT;
    if steady > 0.0 {
        let estimate = exponent::estimate(&heard.flow, &heard.phases_from(SHAPE_DB), confidence);
        exponent +=
            steady * (estimate.clamp(KNOWN_EXPONENTS.start, KNOWN_EXPONENTS.end) - exponent);
    }

    let mut flow = std::mem::take(&mut heard.flow);
    let rough = std::mem::take(&mut heard.rough_flow);
    if steady < 1.0 {
        let air =
            |flow: &[f32]| mean_of(flow.iter().map(|value| value.abs())).max(f32::MIN_POSITIVE);
        let gain = air(&rough) / air(&flow);
        for (value, rough) in flow.iter_mut().zip(rough) {
            *value = steady * gain * *value + (1.0 - steady) * rough;
        }
    }
    exponent::apply(exponent, &mut flow);
    Loudness {
        flow,
        exponent,
        is_rough: steady < 0.5,
    }
}

/// From 0 to 1. A resonator has no voices to doubt, and a few breaths are too few to.
fn steadiness(heard: &HeardFrames) -> f32 {
    let Range { start, end } = STEADY_SCORE;
    let score = median(heard.blocks.iter().filter_map(|block| block.explained));
    score.map_or(1.0, |score| {
        ((score - start) / (end - start)).clamp(0.0, 1.0)
    })
}
