//! The path from nose to microphone, and what goes wrong on it.

use std::ops::Range;

/// The colour of a phase's sound.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Timbre {
    /// Broad and bright.
    Hiss,
    /// Mostly below 500 Hz, like air striking a microphone.
    Rumble,
}

impl Timbre {
    pub(crate) fn band_hz(self) -> Range<f32> {
        match self {
            Self::Hiss => 250.0..1800.0,
            Self::Rumble => 70.0..350.0,
        }
    }
}

/// Something that goes wrong for a while.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Trouble {
    /// The system hands over zeros.
    Muted,
    /// The cannula is out of the nose.
    Off,
    /// The breath arrives this many decibels louder, as when the sleeper turns. Enough of it clips.
    Level(f32),
    /// A noise of a third colour, this many decibels above the breath.
    Noise(f32),
    /// Every inspiration is a snore, this many decibels above the breath and of this pitch.
    Snoring(f32, f32),
    /// Broadband noise that comes and goes as a television does, around this many decibels above the breath.
    Babble(f32),
    /// Someone else snores, this many decibels above the breath, at this pitch and this many times a minute.
    Partner(f32, f32, f32),
    /// Every expiration wheezes, this many decibels above the breath. The pitch follows the flow, around this one.
    Wheezing(f32, f32),
    /// The clip has slipped: the breath is 6 dB fainter, and its pressure wave is gone.
    Slipped,
    /// Surf from a sleep app, this many decibels above the breath, with a wave about every so many seconds.
    Surf(f32, f32),
    /// A clock, this many decibels above the breath, which ticks every so many seconds.
    Clock(f32, f32),
    /// Someone else breathes quietly, this many decibels above the breath and this many times a minute.
    Breather(f32, f32),
}

/// The path from nose to microphone.
#[derive(Debug, Clone, PartialEq)]
pub struct Acoustics {
    /// The sample rate.
    pub rate_hz: u32,
    /// The louder phase at a usual peak, in dB of full scale.
    pub level_db: f32,
    /// Amplitude grows as flow to this power.
    pub exponent: f32,
    /// The colours of inspiration and expiration.
    pub timbres: [Timbre; 2],
    /// How much louder expiration is than inspiration.
    pub expiration_louder_db: f32,
    /// How far the steady noise lies below `level_db`.
    pub margin_db: f32,
    /// A resonator at this frequency takes the place of the timbres. Flow shifts it by about 5 %.
    pub resonator_hz: Option<f32>,
    /// What goes wrong, and when in seconds.
    pub troubles: Vec<(Trouble, Range<f64>)>,
}

impl Default for Acoustics {
    fn default() -> Self {
        Self {
            rate_hz: 8_000,
            level_db: -30.0,
            exponent: 1.9,
            timbres: [Timbre::Hiss, Timbre::Rumble],
            expiration_louder_db: 12.0,
            margin_db: 42.0,
            resonator_hz: None,
            troubles: Vec::new(),
        }
    }
}
