//! Tells vibrating tissue from moving air: by evenly spaced harmonics, or by samples that come in pulses.

use std::sync::Arc;

use realfft::{RealFftPlanner, RealToComplex};
use rustfft::num_complex::Complex32;

use crate::math::total;

/// Harmonics are looked for in this many bins, which reach about 1.3 kHz.
const BINS: usize = 128;
/// Pitches from about 26 to 370 Hz, as lags of a transform of twice `BINS`.
const LAGS: std::ops::Range<usize> = 7..100;
const LOWEST_BIN: usize = 5;
/// Breath stays under 0.26 even through a tube's resonances, and half of real snores pass this.
const PERIODIC: f32 = 0.32;
/// Noise has a kurtosis of 3, and most real snores more than this.
const PULSED: f32 = 4.2;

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

    /// How much it vibrates, with 1 as the threshold, and the pitch or zero.
    pub fn measure(&mut self, sound: &[f32], powers: &[f32]) -> (f32, f32) {
        self.ripple.fill(0.0);
        self.ripple
            .iter_mut()
            .zip(powers)
            .take(BINS)
            .skip(LOWEST_BIN)
            .for_each(|(to, power)| *to = power.sqrt());
        let sum = total(&self.ripple[..BINS]).max(1e-20);
        // Taking off each stretch's mean leaves the harmonics' ripple without the spectrum's slope.
        for stretch in self.ripple[..BINS].as_chunks_mut::<32>().0 {
            let mean = total(stretch) / 32.0;
            stretch.iter_mut().for_each(|magnitude| *magnitude -= mean);
        }
        let _ = self
            .fft
            .process_with_scratch(&mut self.ripple, &mut self.lags, &mut self.scratch);
        let best = self.lags[LAGS]
            .iter()
            .fold(0.0, |best, lag| if lag.re > best { lag.re } else { best });
        // The first lag that is nearly the best is the period; its multiples score as well.
        let lag = (best > PERIODIC * sum).then(|| {
            LAGS.into_iter().find(|&lag| {
                self.lags[lag].re >= 0.8 * best && self.lags[lag].re >= self.lags[lag + 1].re
            })
        });
        let pitch_hz = lag
            .flatten()
            .map_or(0.0, |lag| 2.0 * BINS as f32 * self.bin_hz / lag as f32);
        (
            (best / sum / PERIODIC)
                .max(kurtosis(&sound[sound.len() / 4..sound.len() * 3 / 4]) / PULSED)
                .min(2.0),
            pitch_hz,
        )
    }
}

/// Of the steps between samples, in which pulses stand out more than in the samples.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn kurtosis(sound: &[f32]) -> f32 {
    let (mut squares, mut fourths) = ([0.0f32; 8], [0.0f32; 8]);
    let groups = sound
        .as_chunks::<8>()
        .0
        .iter()
        .zip(sound[1..].as_chunks::<8>().0);
    let count = 8 * groups.len();
    for (now, next) in groups {
        for i in 0..8 {
            // Scaled up so that faint sound does not underflow.
            let square = (1e3 * (next[i] - now[i])).powi(2);
            squares[i] += square;
            fourths[i] += square * square;
        }
    }
    count as f32 * total(&fourths) / (total(&squares).powi(2) + 1e-20)
}
