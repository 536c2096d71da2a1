//! What a microphone hears of the airflow.

use std::ops::Range;

use fastrand::Rng;

use crate::acoustics::{Acoustics, Trouble};
use crate::night::{FLOW_HZ, Night};
use crate::noise::{Buzz, NoiseLoop};

const SNORE_HARMONICS: u8 = 8;
const WHEEZE_HARMONICS: u8 = 2;
/// An inspiration snores while its flow is above this.
const SNORING_FLOW: f32 = 0.15;
/// An expiration wheezes while its flow is below this.
const WHEEZING_FLOW: f32 = -0.4;
/// The share of each of the partner's breaths that is a snore.
const PARTNER_SNORE_SHARE: f64 = 0.28;

/// The sound of a night, a second at a time.
pub struct Sound<'a> {
    flow: &'a [f32],
    acoustics: Acoustics,
    inspiration: NoiseLoop,
    expiration: NoiseLoop,
    floor: NoiseLoop,
    clatter: NoiseLoop,
    babble: NoiseLoop,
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

fn amplitude(level_db: f32) -> f32 {
    10f32.powf(level_db / 20.0)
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
            acoustics: acoustics.clone(),
            inspiration: NoiseLoop::new(&mut rng, rate_hz, 13.1, inward.band_hz()),
            expiration: NoiseLoop::new(&mut rng, rate_hz, 17.3, outward.band_hz()),
            floor: NoiseLoop::new(&mut rng, rate_hz, 19.7, 30.0..2500.0),
            clatter: NoiseLoop::new(&mut rng, rate_hz, 3.7, 3000.0..3900.0),
            babble: NoiseLoop::new(&mut rng, rate_hz, 11.3, 100.0..1500.0),
            snore: Buzz::new(rate_hz, SNORE_HARMONICS),
            partner: Buzz::new(rate_hz, SNORE_HARMONICS),
            wheeze: Buzz::new(rate_hz, WHEEZE_HARMONICS),
            resonator: Buzz::new(rate_hz, 1),
            rng,
            babble_db: 0.0,
            at: 0,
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
        let mut breath_gain = self.breath_gain(flow);
        for (trouble, during_s) in troubles {
            if !during_s.contains(&now_s) {
                continue;
            }
            match *trouble {
                Trouble::Muted => {
                    out.fill(0.0);
                    return;
                }
                Trouble::Off => breath_gain = 0.0,
                Trouble::Level(change_db) => breath_gain *= amplitude(change_db),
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

        self.add_breath(out, flow, breath_gain);
        self.floor.add_to(out, self.gain(-self.acoustics.margin_db));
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
        self.gain(above_other_phase_db.min(0.0)) * flow.abs().powf(self.acoustics.exponent)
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
