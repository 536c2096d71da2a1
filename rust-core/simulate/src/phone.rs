//! A phone that is sealed to the cannula, and so feels its pressure through its own high-pass filters.

use std::f64::consts::TAU;

use fastrand::Rng;

use crate::night::FLOW_HZ;
use crate::noise::Wander;

/// The microphone's slow noise is the sum of noises that wander at these rates, which makes it about pink.
const DRIFT_HZ: [f32; 4] = [0.02, 0.1, 0.5, 2.5];
/// A draught wanders at about this rate.
const DRAUGHT_HZ: f32 = 0.2;
/// A clip that has slipped leaks like one more corner here.
const LEAK_HZ: f32 = 60.0;

/// What stands between the cannula's pressure and the samples. No real phone has been measured.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Phone {
    /// First-order high-passes: the microphone's vent, and then the codec's.
    pub corners_hz: Vec<f32>,
    /// How far a usual breath's pressure lies above its sound.
    pub pressure_db: f32,
    /// Whether breathing in lowers the samples.
    pub is_inverted: bool,
    /// The microphone's slow noise, against the breath's sound.
    pub drift_db: f32,
    /// The room's own pressure, as a share of a usual breath's.
    pub draught: f32,
}

impl Default for Phone {
    /// It passes the wave.
    fn default() -> Self {
        Self {
            corners_hz: vec![30.0, 5.0],
            pressure_db: 43.0,
            is_inverted: false,
            drift_db: -42.0,
            draught: 0.0,
        }
    }
}

impl Phone {
    /// One with these corners, and otherwise the default.
    pub fn with_corners(corners_hz: &[f32]) -> Self {
        Self {
            corners_hz: corners_hz.to_vec(),
            ..Self::default()
        }
    }

    /// A source that is meant for speech, and leaves no wave.
    pub fn for_speech() -> Self {
        Self::with_corners(&[30.0, 60.0, 60.0, 60.0, 60.0])
    }
}

/// A phone at work.
pub struct Microphone {
    phone: Phone,
    /// The amplitude of a usual breath's sound.
    breath: f32,
    corners: Vec<HighPass>,
    leak: HighPass,
    drifts: [Wander; DRIFT_HZ.len()],
    draught: Wander,
    rng: Rng,
    last_pressure: f32,
    last_drift: f32,
}

impl Microphone {
    pub fn new(phone: &Phone, breath: f32, rate_hz: u32, seed: u64) -> Self {
        Self {
            phone: phone.clone(),
            breath,
            corners: phone
                .corners_hz
                .iter()
                .map(|&hz| HighPass::new(hz, rate_hz))
                .collect(),
            leak: HighPass::new(LEAK_HZ, FLOW_HZ as u32),
            drifts: DRIFT_HZ.map(Wander::new),
            draught: Wander::new(DRAUGHT_HZ),
            rng: Rng::with_seed(seed),
            last_pressure: 0.0,
            last_drift: 0.0,
        }
    }

    /// Adds one sample of the cannula's pressure, of which a usual peak is 1, to its `sound`, and filters both.
    /// `leaking` is the share of it that passes a slipped clip.
    pub fn hear(&mut self, pressure: f32, leaking: f32, sound: &mut [f32]) {
        let leaked = self.leak.pass(pressure.into()) as f32;
        let inside = pressure
            + leaking * (leaked - pressure)
            + self.phone.draught * self.draught.next(&mut self.rng);
        let pressure = inside * self.breath * amplitude(self.phone.pressure_db);
        let wander: f32 = self
            .drifts
            .iter_mut()
            .map(|drift| drift.next(&mut self.rng))
            .sum();
        let drift = wander * self.breath * amplitude(self.phone.drift_db);

        let sign = if self.phone.is_inverted { -1.0 } else { 1.0 };
        let step = 1.0 / sound.len() as f32;
        for (i, sample) in sound.iter_mut().enumerate() {
            let along = |from: f32, to: f32| f64::from(from + (to - from) * i as f32 * step);
            let mut value = f64::from(*sample) + along(self.last_pressure, pressure);
            // The microphone's noise enters behind its vent.
            let mut noise = along(self.last_drift, drift);
            for corner in &mut self.corners {
                value = corner.pass(value) + std::mem::take(&mut noise);
            }
            *sample = sign * value as f32;
        }
        self.last_pressure = pressure;
        self.last_drift = drift;
    }
}

pub fn amplitude(level_db: f32) -> f32 {
    10f32.powf(level_db / 20.0)
}

struct HighPass {
    kept: f64,
    input: f64,
    output: f64,
}

impl HighPass {
    fn new(corner_hz: f32, rate_hz: u32) -> Self {
        Self {
            kept: 1.0 / (1.0 + TAU * f64::from(corner_hz) / f64::from(rate_hz)),
            input: 0.0,
            output: 0.0,
        }
    }

    fn pass(&mut self, input: f64) -> f64 {
        self.output = self.kept * (self.output + input - self.input);
        self.input = input;
        self.output
    }
}
