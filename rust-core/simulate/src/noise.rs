//! The raw sounds: coloured noise, and a tone with harmonics.

use std::f32::consts::TAU;
use std::ops::Range;

use fastrand::Rng;

use crate::night::FLOW_HZ;

/// Noise of unit power, made once and played in a loop.
pub struct NoiseLoop {
    samples: Vec<f32>,
    at: usize,
}

impl NoiseLoop {
    /// White noise that falls away outside `band_hz`. Loops of different `length_s` never line up.
    pub fn new(rng: &mut Rng, rate_hz: u32, length_s: f32, band_hz: Range<f32>) -> Self {
        let mut first_pole = LowPass::new(band_hz.end, rate_hz);
        let mut second_pole = LowPass::new(band_hz.end, rate_hz);
        let mut below_band = LowPass::new(band_hz.start, rate_hz);

        let mut samples = vec![0.0; (length_s * rate_hz as f32) as usize];
        for sample in &mut samples {
            let white = rng.f32() + rng.f32() + rng.f32() - 1.5;
            let dulled = second_pole.follow(first_pole.follow(white));
            *sample = dulled - below_band.follow(dulled);
        }

        scale_to_unit_power(&mut samples);
        Self { samples, at: 0 }
    }

    /// Adds the next stretch to `out`, at an amplitude of `gain`.
    pub fn add_to(&mut self, out: &mut [f32], gain: f32) {
        if self.at + out.len() > self.samples.len() {
            self.at = 0;
        }
        for (sum, sample) in out.iter_mut().zip(&self.samples[self.at..]) {
            *sum += gain * sample;
        }
        self.at += out.len();
    }
}

fn scale_to_unit_power(samples: &mut [f32]) {
    let energy: f64 = samples.iter().map(|x| f64::from(x * x)).sum();
    let rms = (energy / samples.len() as f64).sqrt() as f32;
    for sample in samples {
        *sample /= rms;
    }
}

/// A filter of one pole.
struct LowPass {
    step: f32,
    output: f32,
}

impl LowPass {
    fn new(corner_hz: f32, rate_hz: u32) -> Self {
        Self {
            step: 1.0 - (-TAU * corner_hz / rate_hz as f32).exp(),
            output: 0.0,
        }
    }

    fn follow(&mut self, input: f32) -> f32 {
        self.output += self.step * (input - self.output);
        self.output
    }
}

/// Slow noise with a deviation of 1, at the rate of the flow.
pub struct Wander {
    filter: LowPass,
    gain: f32,
}

impl Wander {
    pub fn new(corner_hz: f32) -> Self {
        let filter = LowPass::new(corner_hz, FLOW_HZ as u32);
        // The filter keeps this share of the power, and even noise within a half has a twelfth.
        let kept = filter.step / (2.0 - filter.step);
        Self {
            gain: (12.0 / kept).sqrt(),
            filter,
        }
    }

    pub fn next(&mut self, rng: &mut Rng) -> f32 {
        self.gain * self.filter.follow(rng.f32() - 0.5)
    }
}

/// A tone with harmonics, whose pitch may glide.
pub struct Buzz {
    rate_hz: f32,
    harmonics: u8,
    turns: f32,
}

impl Buzz {
    pub fn new(rate_hz: u32, harmonics: u8) -> Self {
        Self {
            rate_hz: rate_hz as f32,
            harmonics,
            turns: 0.0,
        }
    }

    /// Adds the next stretch to `out`, at a root mean square of about `gain`.
    pub fn add_to(&mut self, out: &mut [f32], gain: f32, pitch_hz: f32) {
        let turns_per_sample = pitch_hz / self.rate_hz;
        for sum in out {
            self.turns = (self.turns + turns_per_sample).fract();
            let (sine, cosine) = (TAU * self.turns).sin_cos();

            // Each harmonic's sine follows from those of the two below it.
            let mut below = 0.0;
            let mut harmonic = sine;
            for n in 1..=self.harmonics {
                *sum += 1.3 * gain * harmonic / f32::from(n);
                let above = 2.0 * cosine * harmonic - below;
                below = harmonic;
                harmonic = above;
            }
        }
    }
}
