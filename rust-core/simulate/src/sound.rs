//! What a microphone hears of the airflow.

use std::ops::Range;

use fastrand::Rng;

use crate::noise::{Buzz, Loop};
use crate::{FLOW_HZ, Night};

/// The colour of a phase's sound.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Timbre {
    /// Broad and bright.
    Hiss,
    /// Mostly below 500 Hz, like air striking a microphone.
    Rumble,
}

impl Timbre {
    fn corners_hz(self) -> (f32, f32) {
        match self {
            Self::Hiss => (250.0, 1800.0),
            Self::Rumble => (70.0, 350.0),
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

/// The sound of a night, a second at a time.
pub struct Sound<'a> {
    flow: &'a [f32],
    acoustics: Acoustics,
    phases: [Loop; 2],
    floor: Loop,
    clatter: Loop,
    babble: Loop,
    snore: Buzz,
    partner: Buzz,
    wheeze: Buzz,
    resonator: Buzz,
    rng: Rng,
    babble_db: f32,
    /// The next sample of `flow`.
    at: usize,
}

fn amplitude(level_db: f32) -> f32 {
    10f32.powf(level_db / 20.0)
}

impl Night {
    /// Voices the airflow.
    pub fn sound(&self, acoustics: &Acoustics) -> Sound<'_> {
        let mut rng = Rng::with_seed(self.seed);
        let mut noise =
            |length_s, corners_hz| Loop::new(&mut rng, acoustics.rate_hz, length_s, corners_hz);
        Sound {
            flow: &self.flow,
            phases: [
                noise(13.1, acoustics.timbres[0].corners_hz()),
                noise(17.3, acoustics.timbres[1].corners_hz()),
            ],
            floor: noise(19.7, (30.0, 2500.0)),
            clatter: noise(3.7, (3000.0, 3900.0)),
            babble: noise(11.3, (100.0, 1500.0)),
            snore: Buzz::default(),
            partner: Buzz::default(),
            wheeze: Buzz::default(),
            resonator: Buzz::default(),
            rng,
            babble_db: 0.0,
            acoustics: acoustics.clone(),
            at: 0,
        }
    }
}

impl Sound<'_> {
    /// The whole night at once.
    pub fn samples(self) -> Vec<f32> {
        self.collect::<Vec<_>>().concat()
    }

    /// Fills `out` with the sound of one sample of flow.
    fn voice(&mut self, flow: f32, troubles: &[(Trouble, Range<f64>)], out: &mut [f32]) {
        let Acoustics {
            level_db,
            exponent,
            expiration_louder_db,
            margin_db,
            ..
        } = self.acoustics;
        let louder_db = if flow < 0.0 {
            expiration_louder_db
        } else {
            -expiration_louder_db
        };
        let mut breath = amplitude(level_db + louder_db.min(0.0)) * flow.abs().powf(exponent);
        let rate_hz = self.acoustics.rate_hz as f32;
        let now_s = self.at as f64 / FLOW_HZ as f64;
        for (trouble, _) in troubles
            .iter()
            .filter(|(_, during_s)| during_s.contains(&now_s))
        {
            match *trouble {
                Trouble::Muted => return out.fill(0.0),
                Trouble::Off => breath = 0.0,
                Trouble::Level(change_db) => breath *= amplitude(change_db),
                Trouble::Noise(above_db) => {
                    self.clatter.add_to(out, amplitude(level_db + above_db))
                }
                Trouble::Snoring(above_db, pitch_hz) if flow > 0.15 => {
                    self.snore
                        .add_to(out, amplitude(level_db + above_db), pitch_hz / rate_hz, 8)
                }
                Trouble::Partner(above_db, pitch_hz, rate_bpm)
                    if (now_s * f64::from(rate_bpm) / 60.0).fract() < 0.28 =>
                {
                    self.partner
                        .add_to(out, amplitude(level_db + above_db), pitch_hz / rate_hz, 8);
                }
                Trouble::Wheezing(above_db, pitch_hz) if flow < -0.4 => self.wheeze.add_to(
                    out,
                    amplitude(level_db + above_db),
                    pitch_hz * (0.85 - 0.2 * flow) / rate_hz,
                    2,
                ),
                Trouble::Snoring(..) | Trouble::Partner(..) | Trouble::Wheezing(..) => {}
                Trouble::Babble(above_db) => {
                    self.babble_db += 0.04 * (90.0 * (self.rng.f32() - 0.5) - self.babble_db);
                    self.babble
                        .add_to(out, amplitude(level_db + above_db + self.babble_db));
                }
            }
        }
        match self.acoustics.resonator_hz {
            Some(hz) => self.resonator.add_to(
                out,
                breath,
                hz * (1.0 - 0.05 * flow + 0.04 * (self.rng.f32() - 0.5)) / rate_hz,
                1,
            ),
            None => self.phases[usize::from(flow < 0.0)].add_to(out, breath),
        }
        self.floor.add_to(out, amplitude(level_db - margin_db));
    }
}

impl Iterator for Sound<'_> {
    type Item = Vec<f32>;

    fn next(&mut self) -> Option<Vec<f32>> {
        let second = self
            .flow
            .get(self.at..(self.at + FLOW_HZ).min(self.flow.len()))
            .filter(|flow| !flow.is_empty())?;
        let start_s = (self.at / FLOW_HZ) as f64;
        let troubles = self
            .acoustics
            .troubles
            .iter()
            .filter(|(_, during_s)| during_s.start < start_s + 1.0 && during_s.end > start_s);
        let troubles: Vec<_> = troubles.cloned().collect();
        let rate_hz = self.acoustics.rate_hz as usize;
        let mut samples = vec![0.0; second.len() * rate_hz / FLOW_HZ];
        for (i, &flow) in second.iter().enumerate() {
            self.voice(
                flow,
                &troubles,
                &mut samples[i * rate_hz / FLOW_HZ..(i + 1) * rate_hz / FLOW_HZ],
            );
            self.at += 1;
        }
        samples.iter_mut().for_each(|x| *x = x.clamp(-1.0, 1.0));
        Some(samples)
    }
}
