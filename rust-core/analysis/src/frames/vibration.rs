//! Tells vibrating tissue from moving air: by evenly spaced harmonics, or by samples that come in pulses.

use std::sync::Arc;

use realfft::{RealFftPlanner, RealToComplex};
use rustfft::num_complex::Complex32;

use crate::math::total;

/// Harmonics are looked for in this many bins, which reach about 1.3 kHz.
const BINS: usize = 128;
/// Pitches from about 26 to 370 Hz, as lags of a transform of twice `BINS`.
const LAGS: std::ops::Range<usize> = 7..100;
/// Under about 50 Hz there is only rumble.
const LOWEST_BIN: usize = 5;
/// The spectrum's slope is taken off in stretches of this many bins.
const STRETCH_BINS: usize = 32;
/// The first lag with this share of the best score is the period; its multiples score as well.
const NEARLY_BEST: f32 = 0.8;
/// Breath stays under 0.26 even through a tube's resonances, and half of real snores pass this.
const PERIODIC: f32 = 0.32;
/// Noise has a kurtosis of 3, and most real snores more than this.
const PULSED: f32 = 4.2;

/// Twice the threshold is as sure as it gets.
const MOST_STRENGTH: f32 = 2.0;

pub struct Reading {
    /// How much the sound vibrates, with 1 as the threshold.
    pub strength: f32,
    /// Zero where there is no clear pitch.
    pub pitch_hz: f32,
}

pub struct Vibration {
    fft: Arc<dyn RealToComplex<f32>>,
    bin_hz: f32,
    ripple: [f32; 2 * BINS],
    lags: Vec<Complex32>,
    scratch: Vec<Complex32>,
}

impl Vibration {
    pub fn new(bin_hz: f32) -> Self {
        let fft = RealFftPlanner::new().plan_fft_forward(2 * BINS);
        Self {
            bin_hz,
            ripple: [0.0; 2 * BINS],
            lags: fft.make_output_vec(),
            scratch: fft.make_scratch_vec(),
            fft,
        }
    }

    pub fn measure(&mut self, sound: &[f32], powers: &[f32]) -> Reading {
        let total_magnitude = self.find_ripple(powers);
        // It fails only for buffers of other lengths than its own.
        let _ = self
            .fft
            .process_with_scratch(&mut self.ripple, &mut self.lags, &mut self.scratch);

        let scores = self.lags[LAGS].iter().map(|lag| lag.re);
        let best = scores.fold(0.0, |best, score| if score > best { score } else { best });
        let is_periodic = best > PERIODIC * total_magnitude;

        // The middle half of the window is the frame's own sound.
        let own = &sound[sound.len() / 4..sound.len() * 3 / 4];
        let by_harmonics = best / total_magnitude / PERIODIC;
        let by_pulses = kurtosis(own) / PULSED;
        Reading {
            strength: by_harmonics.max(by_pulses).min(MOST_STRENGTH),
            pitch_hz: if is_periodic {
                self.pitch_hz(best)
            } else {
                0.0
            },
        }
    }

    /// Keeps the harmonics' ripple without the spectrum's slope, and gives the sum of the magnitudes that it is of.
    fn find_ripple(&mut self, powers: &[f32]) -> f32 {
        self.ripple.fill(0.0);
        let magnitudes = &mut self.ripple[..BINS];
        let powers = powers.get(LOWEST_BIN..).unwrap_or_default();
        for (magnitude, power) in magnitudes[LOWEST_BIN..].iter_mut().zip(powers) {
            *magnitude = power.sqrt();
        }
        let sum = total(magnitudes).max(1e-20);

        let (stretches, _) = magnitudes.as_chunks_mut::<STRETCH_BINS>();
        for stretch in stretches {
            let mean = total(stretch) / STRETCH_BINS as f32;
            for magnitude in stretch {
                *magnitude -= mean;
            }
        }
        sum
    }

    fn pitch_hz(&self, best_score: f32) -> f32 {
        for lag in LAGS {
            let score = self.lags[lag].re;
            if score >= NEARLY_BEST * best_score && score >= self.lags[lag + 1].re {
                return 2.0 * BINS as f32 * self.bin_hz / lag as f32;
            }
        }
        0.0
    }
}

/// Of the steps between samples, in which pulses stand out more than in the samples.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn kurtosis(sound: &[f32]) -> f32 {
    const LANES: usize = 8;
    let (nows, _) = sound.as_chunks::<LANES>();
    let (nexts, _) = sound[1..].as_chunks::<LANES>();

    let mut squares = [0.0f32; LANES];
    let mut fourths = [0.0f32; LANES];
    for (now, next) in nows.iter().zip(nexts) {
        for i in 0..LANES {
            // Scaled up so that faint sound does not underflow.
            let square = (1e3 * (next[i] - now[i])).powi(2);
            squares[i] += square;
            fourths[i] += square * square;
        }
    }
    let count = LANES * nexts.len();
    count as f32 * total(&fourths) / (total(&squares).powi(2) + 1e-20)
}
