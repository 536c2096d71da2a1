//! What other sensors say about the sleeper: oxygen, pulse, effort and posture.

mod align;
pub(crate) mod oxygen;
mod pleth;
pub(crate) mod posture;

use serde::{Deserialize, Serialize};

use crate::FLOW_STEP;
use crate::math::{quantile, smooth, without_gaps};
pub use align::align;
pub use oxygen::{clean_pulse, clean_spo2};
pub use pleth::{PLETH_HZ, Pleth, spo2_from_light};
pub use posture::{MOTION_HZ, Posture};

/// The rate of the effort trace.
pub const EFFORT_HZ: usize = 5;

/// What the traces cannot say about themselves.
#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Sensors {
    /// For a separate oximeter: how much later than its time stamps said its readings were placed.
    pub oximeter_offset_s: Option<f64>,
    /// True if its clock could not be matched to the night's, so that it is not used for hypopneas.
    pub oximeter_unaligned: bool,
    /// True if SpO2 was worked out from red and infrared light with no calibration.
    pub spo2_uncalibrated: bool,
    /// True if the effort comes from a pulse wave and not from a belt.
    pub effort_from_pleth: bool,
    /// With a pulse wave: its median augmentation index at 75 beats a minute.
    pub augmentation_index: Option<f64>,
}

/// Traces from the start of the recording. Each is empty without its sensor.
#[derive(Debug, Clone, PartialEq, Default)]
#[non_exhaustive]
pub struct Body {
    /// One a second, in tenths; zero where there is no good reading.
    pub spo2_pct: Vec<f32>,
    /// Likewise.
    pub pulse_bpm: Vec<f32>,
    /// At [`EFFORT_HZ`], with a usual swing near 1; zero where there is none.
    pub effort: Vec<f32>,
    /// Likewise from a second belt.
    pub second_effort: Vec<f32>,
    /// One a second.
    pub posture: Vec<Posture>,
    /// One a second.
    pub moving: Vec<bool>,
    /// Where they came from.
    pub sensors: Sensors,
}

impl Body {
    /// Whether the oxygen can be matched to single events.
    pub(crate) fn has_oxygen_in_step(&self) -> bool {
        !self.sensors.oximeter_unaligned
            && !self.sensors.spo2_uncalibrated
            && self.spo2_pct.iter().any(|&value| value > 0.0)
    }

    /// The effort traces that there are.
    pub(crate) fn efforts(&self) -> impl Iterator<Item = &[f32]> {
        [&self.effort[..], &self.second_effort[..]]
            .into_iter()
            .filter(|trace| !trace.is_empty())
    }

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
