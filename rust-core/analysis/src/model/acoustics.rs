//! How well the breath was heard.

use serde::{Deserialize, Serialize};

/// What was learnt about the path from nose to microphone.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Acoustics {
    /// Sound amplitude was taken to grow as flow to this power.
    pub exponent: f64,
    /// How far a usual breath stands above the noise, averaged over the bands that carry it.
    pub margin_db: f64,
    /// The same for inspiration alone, when it is heard.
    #[serde(default)]
    pub inspiration_margin_db: Option<f64>,
    /// How much louder expiration is than inspiration, when both are heard.
    pub expiration_louder_db: Option<f64>,
    /// From 0 to 1: how well timing, shape and spectrum agree on which phase is which.
    pub phase_confidence: f64,
    /// Whether the three signs below were looked for.
    #[serde(default)]
    pub checked: bool,
    /// True if there were snores, but no plain breath in the quiet stretches or between them.
    #[serde(default)]
    pub snores_alone: bool,
    /// True if a noise gate closed between the breaths.
    #[serde(default)]
    pub gated: bool,
    /// With gain control: for how long the microphone was heard turning its own noise up.
    #[serde(default)]
    pub pumped_s: Option<f64>,
}
