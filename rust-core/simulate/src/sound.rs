//! What a microphone hears of the airflow.

use std::ops::Range;

use fastrand::Rng;

use crate::acoustics::{Acoustics, Trouble};
use crate::night::{FLOW_HZ, Night, Nose};
use crate::noise::{Buzz, NoiseLoop};
use crate::phone::{Microphone, Phone, amplitude};
use crate::room;

const SNORE_HARMONICS: u8 = 8;
const WHEEZE_HARMONICS: u8 = 2;
/// An inspiration snores while its flow is above this.
const SNORING_FLOW: f32 = 0.15;
/// An expiration wheezes while its flow is below this.
const WHEEZING_FLOW: f32 = -0.4;
/// The share of each of the partner's breaths that is a snore.
const PARTNER_SNORE_SHARE: f64 = 0.28;
/// The pitch of a nose that vibrates.
const VIBRATION_HZ: f32 = 70.0;
/// Pressure is the square of the flow, but proportional to a flow under this.
const LAMINAR_FLOW: f32 = 0.05;
/// A clip takes this long to slip or to seal again, and the breath is then this much fainter.
const SLIPPING_S: f64 = 2.0;
const SLIPPED_DB: f32 = -6.0;

/// The sound of a night, a second at a time.
pub struct Sound<'a> {
    flow: &'a [f32],
    nose: Option<&'a Nose>,
    acoustics: Acoustics,
    microphone: Option<Microphone>,
    inspiration: NoiseLoop,
    expiration: NoiseLoop,
    floor: NoiseLoop,
    clatter: NoiseLoop,
    babble: NoiseLoop,
    room: NoiseLoop,
    vibration: Buzz,
    snore: Buzz,
    partner: Buzz,
    wheeze: Buzz,
    resonator: Buzz,
    rng: Rng,
    /// How far the babble has wandered from its stated level.
    babble_db: f32,
    /// The next sample of `flow`.
    at: usize,
}

impl Night {
    /// Voices the airflow.
    pub fn sound(&self, acoustics: &Acoustics) -> Sound<'_> {
        let rate_hz = acoustics.rate_hz;
        let [inward, outward] = acoustics.timbres;
        let mut rng = Rng::with_seed(self.seed);
        // Each loop's length in seconds is unlike the others', so that their sum does not repeat. Its band follows.
        Sound {
            flow: &self.flow,
            nose: self.nose.as_ref(),
            acoustics: acoustics.clone(),
            microphone: None,
            inspiration: NoiseLoop::new(&mut rng, rate_hz, 13.1, inward.band_hz()),
            expiration: NoiseLoop::new(&mut rng, rate_hz, 17.3, outward.band_hz()),
            floor: NoiseLoop::new(&mut rng, rate_hz, 19.7, 30.0..2500.0),
            clatter: NoiseLoop::new(&mut rng, rate_hz, 3.7, 3000.0..3900.0),
            babble: NoiseLoop::new(&mut rng, rate_hz, 11.3, 100.0..1500.0),
            room: NoiseLoop::new(&mut Rng::with_seed(!self.seed), rate_hz, 7.9, 200.0..1600.0),
            vibration: Buzz::new(rate_hz, SNORE_HARMONICS),
            snore: Buzz::new(rate_hz, SNORE_HARMONICS),
            partner: Buzz::new(rate_hz, SNORE_HARMONICS),
            wheeze: Buzz::new(rate_hz, WHEEZE_HARMONICS),
            resonator: Buzz::new(rate_hz, 1),
            rng,
            babble_db: 0.0,
            at: 0,
        }
    }

    /// The same, with the cannula's pressure as this phone passes it.
    pub fn sound_through(&self, acoustics: &Acoustics, phone: &Phone) -> Sound<'_> {
        let breath = amplitude(acoustics.level_db);
        Sound {
            microphone: Some(Microphone::new(phone, breath, acoustics.rate_hz, self.seed)),
            ..self.sound(acoustics)
        }
    }
}

impl Sound<'_> {
    /// The whole night at once.
    pub fn samples(self) -> Vec<f32> {
        self.collect::<Vec<_>>().concat()
    }

    /// The troubles that touch the second to come.
    fn coming_troubles(&self) -> Vec<(Trouble, Range<f64>)> {
        let start_s = (self.at / FLOW_HZ) as f64;
        self.acoustics
            .troubles
            .iter()
            .filter(|(_, during_s)| during_s.start < start_s + 1.0 && during_s.end > start_s)
            .cloned()
            .collect()
    }

    fn now_s(&self) -> f64 {
        self.at as f64 / FLOW_HZ as f64
    }

    /// Fills `out` with the sound of one sample of flow.
    fn voice(&mut self, flow: f32, troubles: &[(Trouble, Range<f64>)], out: &mut [f32]) {
        let now_s = self.now_s();
        // What reaches the microphone of all that is in the cannula.
        let mut carried = 1.0;
        let mut leaking = 0.0;
        for (trouble, during_s) in troubles {
            if !during_s.contains(&now_s) {
                continue;
            }
            match *trouble {
                Trouble::Muted => {
                    out.fill(0.0);
                    return;
                }
                Trouble::Off => carried = 0.0,
                Trouble::Level(change_db) => carried *= amplitude(change_db),
                Trouble::Slipped => {
                    let inside_s = (now_s - during_s.start).min(during_s.end - now_s);
                    leaking = (inside_s / SLIPPING_S).min(1.0) as f32;
                    carried *= amplitude(leaking * SLIPPED_DB);
                }
                Trouble::Surf(above_db, period_s) => {
                    self.add_room(out, above_db, room::surf(now_s, period_s))
                }
                Trouble::Clock(above_db, period_s) => {
                    self.add_room(out, above_db, room::tick(now_s, period_s))
                }
                Trouble::Breather(above_db, rate_bpm) => {
                    self.add_room(out, above_db, room::breath(now_s, rate_bpm))
                }
                Trouble::Noise(above_db) => self.clatter.add_to(out, self.gain(above_db)),
                Trouble::Babble(above_db) => self.add_babble(out, above_db),
                Trouble::Snoring(above_db, pitch_hz) => {
                    if flow > SNORING_FLOW {
                        self.snore.add_to(out, self.gain(above_db), pitch_hz);
                    }
                }
                Trouble::Partner(above_db, pitch_hz, rate_bpm) => {
                    let breaths = now_s * f64::from(rate_bpm) / 60.0;
                    if breaths.fract() < PARTNER_SNORE_SHARE {
                        self.partner.add_to(out, self.gain(above_db), pitch_hz);
                    }
                }
                Trouble::Wheezing(above_db, usual_hz) => {
                    if flow < WHEEZING_FLOW {
                        let pitch_hz = usual_hz * (0.85 - 0.2 * flow);
                        self.wheeze.add_to(out, self.gain(above_db), pitch_hz);
                    }
                }
            }
        }

        self.add_breath(out, flow, self.breath_gain(flow) * carried);
        if let Some(&vibration) = self
            .nose
            .and_then(|nose| nose.vibration.get(self.at))
            .filter(|&&size| size > 0.0)
        {
            let gain = carried * self.gain(0.0) * vibration;
            self.vibration.add_to(out, gain, VIBRATION_HZ);
        }
        self.floor.add_to(out, self.gain(-self.acoustics.margin_db));
        if let Some(microphone) = &mut self.microphone {
            microphone.hear(carried * flow * (flow.abs() + LAMINAR_FLOW), leaking, out);
        }
    }

    fn add_room(&mut self, out: &mut [f32], above_db: f32, size: f32) {
        self.room.add_to(out, size * self.gain(above_db));
    }

    /// The amplitude of a sound this far above a usual breath.
    fn gain(&self, above_db: f32) -> f32 {
        amplitude(self.acoustics.level_db + above_db)
    }

    fn breath_gain(&self, flow: f32) -> f32 {
        let above_other_phase_db = if flow < 0.0 {
            self.acoustics.expiration_louder_db
        } else {
            -self.acoustics.expiration_louder_db
        };
        let of_nose = self
            .nose
            .and_then(|nose| nose.turbulence.get(self.at).copied());
        let turbulence = of_nose.unwrap_or_else(|| flow.abs().powf(self.acoustics.exponent));
        self.gain(above_other_phase_db.min(0.0)) * turbulence
    }

    fn add_breath(&mut self, out: &mut [f32], flow: f32, gain: f32) {
        if let Some(resting_hz) = self.acoustics.resonator_hz {
            let wobble = 0.04 * (self.rng.f32() - 0.5);
            let pitch_hz = resting_hz * (1.0 - 0.05 * flow + wobble);
            self.resonator.add_to(out, gain, pitch_hz);
        } else if flow < 0.0 {
            self.expiration.add_to(out, gain);
        } else {
            self.inspiration.add_to(out, gain);
        }
    }

    fn add_babble(&mut self, out: &mut [f32], above_db: f32) {
        let pull_db = 90.0 * (self.rng.f32() - 0.5);
        self.babble_db += 0.04 * (pull_db - self.babble_db);
        let level_db = self.acoustics.level_db + above_db + self.babble_db;
        self.babble.add_to(out, amplitude(level_db));
    }
}

impl Iterator for Sound<'_> {
    type Item = Vec<f32>;

    fn next(&mut self) -> Option<Vec<f32>> {
        let end = (self.at + FLOW_HZ).min(self.flow.len());
        let second = self.flow.get(self.at..end)?;
        if second.is_empty() {
            return None;
        }

        let troubles = self.coming_troubles();
        let rate_hz = self.acoustics.rate_hz as usize;
        let mut samples = vec![0.0; second.len() * rate_hz / FLOW_HZ];
        for (i, &flow) in second.iter().enumerate() {
            let from = i * rate_hz / FLOW_HZ;
            let to = (i + 1) * rate_hz / FLOW_HZ;
            self.voice(flow, &troubles, &mut samples[from..to]);
            self.at += 1;
        }

        for sample in &mut samples {
            *sample = sample.clamp(-1.0, 1.0);
        }
        Some(samples)
    }
}
