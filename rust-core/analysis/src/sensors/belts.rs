//! The effort to breathe, from belts or a pulse wave.

use crate::math::{quantile, smooth, without_gaps};
use crate::model::{Body, EFFORT_HZ, FLOW_STEP};

impl Body {
    /// Takes a belt's or a pulse wave's effort at [`EFFORT_HZ`], in any unit, with NaN for gaps.
    pub fn set_effort(&mut self, effort: &[f32]) {
        self.effort = scaled_effort(effort);
    }

    /// Takes the belts at the chest and the abdomen, each as for `set_effort`. A missing one is empty.
    pub fn set_belts(&mut self, chest: &[f32], abdomen: &[f32]) {
        let mut live = [chest, abdomen]
            .into_iter()
            .map(scaled_effort)
            .filter(|trace| !trace.is_empty());
        self.effort = live.next().unwrap_or_default();
        self.second_effort = live.next().unwrap_or_default();
    }
}

/// Without its drift, and with a usual swing near 1. Empty if it never moves.
fn scaled_effort(effort: &[f32]) -> Vec<f32> {
    let filled = without_gaps(effort);
    let drift = smooth(&filled, 4 * EFFORT_HZ);
    let swing_at = |i: usize| {
        if effort[i].is_nan() {
            0.0
        } else {
            filled[i] - drift[i]
        }
    };
    let swing: Vec<f32> = (0..effort.len()).map(swing_at).collect();
    let usual = quantile(swing.iter().map(|value| value.abs()), 0.9).unwrap_or(0.0);
    let stored = |value: &f32| {
        f32::from(((value / usual).clamp(-31.0, 31.0) / FLOW_STEP).round() as i16) * FLOW_STEP
    };
    if usual > 0.0 {
        swing.iter().map(stored).collect()
    } else {
        Vec::new()
    }
}
