//! What other sensors say about the sleeper: oxygen, pulse, effort and posture.

mod align;
pub(crate) mod oxygen;
mod pleth;
pub(crate) mod posture;
pub(crate) mod typing;

use serde::{Deserialize, Serialize};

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
    /// Takes a belt's or a pulse wave's effort at [`EFFORT_HZ`], in any unit, with NaN for gaps.
    pub fn set_effort(&mut self, effort: &[f32]) {
        let filled = crate::series::without_gaps(effort);
        let drift = crate::series::smooth(&filled, 4 * EFFORT_HZ);
        let swing: Vec<f32> = filled
            .iter()
            .zip(drift)
            .zip(effort)
            .map(|((v, drift), raw)| if raw.is_nan() { 0.0 } else { v - drift })
            .collect();
        let usual = crate::series::quantile(swing.iter().map(|v| v.abs()), 0.9).unwrap_or(0.0);
        let step =
            |v: &f32| f32::from(((v / usual).clamp(-31.0, 31.0) / crate::FLOW_STEP).round() as i16) * crate::FLOW_STEP;
        self.effort = if usual > 0.0 { swing.iter().map(step).collect() } else { Vec::new() };
    }
}
