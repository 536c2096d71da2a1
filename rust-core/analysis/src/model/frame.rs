//! One frame, and its stored form.

use std::ops::Range;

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

/// Stored numbers are whole: hundredths of a decibel or of the vibration, and tenths of a hertz.
const HUNDREDTHS: f32 = 100.0;
const TENTHS: f32 = 10.0;
/// The wave follows the fault and the 16-bit numbers.
const WAVE_AT: usize = 1 + 2 * (BANDS + 7);
/// Damaged bytes must not give a level that no sound has.
const STORED_DB: Range<f32> = -140.0..110.0;
const LARGEST_WAVE: f32 = 1e5;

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
    /// The largest sample, whatever its sign.
    pub(crate) peak: f32,
    /// The slow pressure as the phone passes it, in full scale. A breath may be far less than one step of 16 bits.
    pub(crate) wave: f32,
}

impl Frame {
    /// The length of a frame's stored form.
    pub const BYTES: usize = WAVE_AT + size_of::<f32>();

    /// A frame for which no samples arrived.
    pub fn missing(reason: Reason) -> Self {
        Self {
            bands: [LEAST_POWER; BANDS],
            fault: Some(reason),
            vibration: 0.0,
            pitch_hz: 0.0,
            resonance: Resonance::default(),
            wheeze_hz: 0.0,
            peak: 0.0,
            wave: 0.0,
        }
    }

    /// The stored form: the fault, 16-bit numbers, and the wave as a float. New ones go last, so that older frames still read.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut numbers = self.bands.map(stored_level).to_vec();
        numbers.extend([
            HUNDREDTHS * self.vibration,
            TENTHS * self.pitch_hz,
            stored_level(self.resonance.power),
            stored_level(self.resonance.noise),
            TENTHS * self.resonance.hz,
            TENTHS * self.wheeze_hz,
            stored_level(self.peak * self.peak),
        ]);

        let mut bytes = Vec::with_capacity(Self::BYTES);
        bytes.push(self.fault.map_or(0, stored_reason));
        for number in numbers {
            bytes.extend((number.round() as i16).to_le_bytes());
        }
        bytes.extend(self.wave.to_le_bytes());
        bytes
    }

    /// Reads the stored form. Bytes that are missing read as zeros.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        let byte = |i: usize| bytes.get(i).copied().unwrap_or(0);
        let number = |n: usize| f32::from(i16::from_le_bytes([byte(1 + 2 * n), byte(2 + 2 * n)]));
        let mut reasons = Reason::ALL.iter().copied();
        let wave = f32::from_le_bytes(std::array::from_fn(|i| byte(WAVE_AT + i)));
        Self {
            bands: std::array::from_fn(|b| power_of_stored(number(b))),
            fault: reasons.find(|&reason| stored_reason(reason) == byte(0)),
            vibration: number(BANDS) / HUNDREDTHS,
            pitch_hz: number(BANDS + 1) / TENTHS,
            resonance: Resonance {
                power: power_of_stored(number(BANDS + 2)),
                noise: power_of_stored(number(BANDS + 3)),
                hz: number(BANDS + 4) / TENTHS,
            },
            wheeze_hz: number(BANDS + 5) / TENTHS,
            peak: power_of_stored(number(BANDS + 6)).sqrt(),
            wave: if wave.abs() < LARGEST_WAVE { wave } else { 0.0 },
        }
    }

    /// The level from 50 Hz to 4 kHz, in dB of full scale.
    pub fn level_db(&self) -> f32 {
        db(self.bands.iter().sum())
    }
}

/// Zero stands for no fault.
fn stored_reason(reason: Reason) -> u8 {
    1 + reason as u8
}

fn stored_level(power: f32) -> f32 {
    HUNDREDTHS * db(power.max(LEAST_POWER))
}

fn power_of_stored(level: f32) -> f32 {
    power((level / HUNDREDTHS).clamp(STORED_DB.start, STORED_DB.end))
}
