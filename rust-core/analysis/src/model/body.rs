//! What other sensors recorded of the sleeper: oxygen, pulse, effort and posture.

use serde::{Deserialize, Serialize};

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
        let has_readings = self.spo2_pct.iter().any(|&pct| pct > 0.0);
        has_readings && !self.sensors.oximeter_unaligned && !self.sensors.spo2_uncalibrated
    }

    pub(crate) fn has_effort(&self) -> bool {
        self.efforts().next().is_some()
    }

    /// The effort traces that there are.
    pub(crate) fn efforts(&self) -> impl Iterator<Item = &[f32]> {
        [&self.effort[..], &self.second_effort[..]]
            .into_iter()
            .filter(|trace| !trace.is_empty())
    }
}

/// How the sleeper lies. Stored traces number these, so a new one goes last.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Posture {
    /// Not known.
    Unknown,
    /// On the back.
    Supine,
    /// On a side or the front, or upright.
    Other,
}

impl Posture {
    /// By its number.
    pub fn from_number(number: u8) -> Self {
        match number {
            1 => Self::Supine,
            2 => Self::Other,
            _ => Self::Unknown,
        }
    }
}
