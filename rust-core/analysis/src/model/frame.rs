//! One frame, and its stored form.

use super::loss::Reason;
use crate::math::{db, power};

/// Bands in a frame, about half an octave each.
pub const BANDS: usize = 12;
/// Band `b` reaches from edge `b` to edge `b + 1`.
pub const BAND_EDGES_HZ: [f32; BANDS + 1] = [
    50.0, 90.0, 140.0, 200.0, 280.0, 400.0, 560.0, 800.0, 1130.0, 1600.0, 2250.0, 3000.0, 4000.0,
];
/// Added to every band so that ratios and logarithms exist; far below any microphone's own noise.
pub const LEAST_POWER: f32 = 1e-14;

/// A value for each band.
pub type Bands = [f32; BANDS];

/// What a resonator in the tube gives.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub(crate) struct Resonance {
    /// The power in its band, and what the neighbouring frequencies say that noise alone would put there.
    pub power: f32,
    pub noise: f32,
    /// Where the power above that noise is centred.
    pub hz: f32,
}

/// A twentieth of a second of sound.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// The power in each band; a full-scale square wave would sum to 1.
    pub bands: [f32; BANDS],
    /// What is wrong with the samples, if anything.
    pub fault: Option<Reason>,
    /// 1 or more where the sound is periodic or comes in pulses, as from tissue that vibrates. Moving air is neither.
    pub(crate) vibration: f32,
    /// Zero where there is no clear pitch.
    pub(crate) pitch_hz: f32,
    pub(crate) resonance: Resonance,
    /// The pitch of a tone that could be a wheeze, or zero.
    pub(crate) wheeze_hz: f32,
}

impl Frame {
    /// The length of a frame's stored form.
    pub const BYTES: usize = 1 + 2 * (BANDS + 6);

    /// A frame for which no samples arrived.
    pub fn missing(reason: Reason) -> Self {
        Self {
            bands: [LEAST_POWER; BANDS],
            fault: Some(reason),
            vibration: 0.0,
            pitch_hz: 0.0,
            resonance: Resonance::default(),
            wheeze_hz: 0.0,
        }
    }

    /// The stored form: the fault, and then 16-bit numbers. New ones go last, so that older frames still read.
    pub fn to_bytes(&self) -> Vec<u8> {
        let fault = self.fault.map_or(0, |reason| 1 + reason as u8);
        let level = |power: f32| 100.0 * db(power.max(LEAST_POWER));
        let Resonance { power, noise, hz } = self.resonance;
        let numbers = self.bands.map(level).into_iter().chain([
            100.0 * self.vibration,
            10.0 * self.pitch_hz,
            level(power),
            level(noise),
            10.0 * hz,
            10.0 * self.wheeze_hz,
        ]);
        [fault]
            .into_iter()
            .chain(numbers.flat_map(|number| (number.round() as i16).to_le_bytes()))
            .collect()
    }

    /// Reads the stored form. Bytes that are missing read as zeros.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        let byte = |i: usize| bytes.get(i).copied().unwrap_or(0);
        let number = |n: usize| f32::from(i16::from_le_bytes([byte(1 + 2 * n), byte(2 + 2 * n)]));
        let level = |n: usize| power((number(n) / 100.0).clamp(-140.0, 110.0));
        Self {
            bands: std::array::from_fn(level),
            fault: Reason::ALL
                .iter()
                .copied()
                .find(|&reason| 1 + reason as u8 == byte(0)),
            vibration: number(BANDS) / 100.0,
            pitch_hz: number(BANDS + 1) / 10.0,
            resonance: Resonance {
                power: level(BANDS + 2),
                noise: level(BANDS + 3),
                hz: number(BANDS + 4) / 10.0,
            },
            wheeze_hz: number(BANDS + 5) / 10.0,
        }
    }

    /// The level from 50 Hz to 4 kHz, in dB of full scale.
    pub fn level_db(&self) -> f32 {
        db(self.bands.iter().sum())
    }
}
