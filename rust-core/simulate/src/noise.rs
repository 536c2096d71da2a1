//! Coloured noise, made once and played in a loop.

use std::f32::consts::TAU;

use fastrand::Rng;

/// Noise of unit power.
pub struct Loop {
    samples: Vec<f32>,
    at: usize,
}

impl Loop {
    /// White noise that falls away below `low_hz` and above `high_hz`. Loops of different `length_s` never line up.
    pub fn new(rng: &mut Rng, rate_hz: u32, length_s: f32, (low_hz, high_hz): (f32, f32)) -> Self {
        let step = |hz: f32| 1.0 - (-TAU * hz / rate_hz as f32).exp();
        let (mut once, mut twice, mut slow) = (0.0, 0.0, 0.0);
        let mut next = || {
            once += step(high_hz) * (rng.f32() + rng.f32() + rng.f32() - 1.5 - once);
            twice += step(high_hz) * (once - twice);
            slow += step(low_hz) * (twice - slow);
            twice - slow
        };
        let mut samples: Vec<f32> = (0..(length_s * rate_hz as f32) as usize)
            .map(|_| next())
            .collect();
        let rms = (samples.iter().map(|x| f64::from(x * x)).sum::<f64>() / samples.len() as f64)
            .sqrt() as f32;
        samples.iter_mut().for_each(|x| *x /= rms);
        Self { samples, at: 0 }
    }

    /// Adds the next stretch to `out`, at an amplitude of `gain`.
    pub fn add_to(&mut self, out: &mut [f32], gain: f32) {
        if self.at + out.len() > self.samples.len() {
            self.at = 0;
        }
        out.iter_mut()
            .zip(&self.samples[self.at..])
            .for_each(|(sum, x)| *sum += gain * x);
        self.at += out.len();
    }
}

/// A tone with harmonics, whose pitch may glide.
#[derive(Default)]
pub struct Buzz {
    turns: f32,
}

impl Buzz {
    /// Adds the next stretch to `out`, at a root mean square of about `gain`.
    pub fn add_to(&mut self, out: &mut [f32], gain: f32, turns_per_sample: f32, harmonics: u8) {
        for sum in out {
            self.turns = (self.turns + turns_per_sample).fract();
            let (sine, cosine) = (TAU * self.turns).sin_cos();
            let (mut last, mut now) = (0.0, sine);
            for n in 1..=harmonics {
                *sum += 1.3 * gain * now / f32::from(n);
                (last, now) = (now, 2.0 * cosine * now - last);
            }
        }
    }
}
