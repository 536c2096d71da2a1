//! The file of "Report a problem": how a phone hears. It holds no name, date or result, and sound only by consent.

use std::collections::BTreeMap;

use nares_analysis::{Reason, Seal, Source};
use serde::{Deserialize, Serialize};

/// A reader takes this format and every earlier one. A new field needs only a default.
pub const PROBLEM_FORMAT: u32 = 1;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct ProblemReport {
    /// It comes first, since the file is known by it.
    #[serde(rename = "nares_problem_report")]
    pub format: u32,
    pub software: String,
    pub model: String,
    /// Such as "Android 16".
    pub system: String,
    /// The input source that the next night would use.
    pub source: String,
    /// The types of the microphones that the system has, such as "bluetooth". Empty if the shell did not say.
    pub input_devices: Vec<String>,
    pub battery_restricted: bool,
    /// The clip's icon, right of the centre line.
    pub clip_mm: Option<f64>,
    /// The latest check on each source that has been tried.
    pub checks: Vec<SourceCheck>,
    /// The latest night that this phone recorded.
    pub night: Option<NightTrouble>,
    /// A FLAC file, in Base64.
    pub sound: Option<String>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct SourceCheck {
    pub source: String,
    #[serde(flatten)]
    pub levels: CheckLevels,
}

/// What the checks have found on the input sources of a phone.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct SourceHistory {
    /// The number of the one to record from.
    pub best: u32,
    pub has_passed: bool,
    /// By the source's number.
    pub last_checks: BTreeMap<u32, CheckLevels>,
}

/// What a bedside check measured, in dB of full scale. A level is absent where there were only zeros.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct CheckLevels {
    /// The name of what it asked to have fixed.
    pub fix: Option<String>,
    pub margin_db: Option<f64>,
    pub quiet_db: Option<f32>,
    pub breath_db: Option<f32>,
    pub between_breaths_db: Option<f32>,
    pub held_db: Option<f32>,
    pub seal: Option<Seal>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct NightTrouble {
    pub source: Source,
    pub was_cut_off: bool,
    pub length_s: f64,
    pub margin_db: Option<f64>,
    pub wave: Option<WaveUse>,
    pub gaps: Vec<Gap>,
    /// For each five minutes. That is too coarse to show a pause in breathing.
    pub levels: Vec<Levels>,
}

/// What a night showed of the phone's way with the pressure wave.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct WaveUse {
    /// Of the monitoring time.
    pub share_pct: f64,
    pub corners: Option<u8>,
    pub corner_hz: Option<f64>,
    pub is_inverted: Option<bool>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Gap {
    pub start_s: f64,
    pub end_s: f64,
    pub reason: Reason,
}

/// The quietest and the loudest tenth of a stretch begin here, in dB of full scale.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Levels {
    pub start_s: f64,
    pub low_db: f32,
    pub high_db: f32,
}
