//! A windowed power spectrum, with its buffers.

use std::f32::consts::PI;
use std::sync::Arc;

use multiversion::multiversion;
use realfft::{RealFftPlanner, RealToComplex};
use rustfft::num_complex::Complex32;

pub struct Spectrum {
    fft: Arc<dyn RealToComplex<f32>>,
    /// A Hann window, scaled so that the bins' powers sum to the sound's.
    window: Vec<f32>,
    pub bin_hz: f32,
    input: Vec<f32>,
    bins: Vec<Complex32>,
    scratch: Vec<Complex32>,
    powers: Vec<f32>,
}

impl Spectrum {
    pub fn new(rate_hz: f32, window_s: f32) -> Self {
        let len = (rate_hz * window_s).round() as usize;
        let size = len.next_multiple_of(32);
        let fft = RealFftPlanner::new().plan_fft_forward(size);
        let scale = (2.0 / (0.375 * len as f32 * size as f32)).sqrt();
        Self {
            window: (0..len).map(|i| scale * (PI * (i as f32 + 0.5) / len as f32).sin().powi(2)).collect(),
            bin_hz: rate_hz / size as f32,
            input: fft.make_input_vec(),
            bins: fft.make_output_vec(),
            scratch: fft.make_scratch_vec(),
            powers: vec![0.0; size / 2],
            fft,
        }
    }

    /// The samples that one spectrum takes.
    pub fn len(&self) -> usize {
        self.window.len()
    }

    /// The bin nearest to a frequency, or the number of bins if it is beyond them.
    pub fn bin(&self, hz: f32) -> usize {
        ((hz / self.bin_hz).round() as usize).min(self.powers.len())
    }

    pub fn powers(&mut self, sound: &[f32]) -> &[f32] {
        apply(&self.window, sound, &mut self.input);
        self.input[self.window.len()..].fill(0.0);
        // It fails only on buffers of the wrong length, and the plan made these.
        let _ = self.fft.process_with_scratch(&mut self.input, &mut self.bins, &mut self.scratch);
        square(&self.bins, &mut self.powers);
        &self.powers
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn apply(window: &[f32], sound: &[f32], out: &mut [f32]) {
    for ((to, x), w) in out.iter_mut().zip(sound).zip(window) {
        *to = x * w;
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn square(bins: &[Complex32], powers: &mut [f32]) {
    for (power, bin) in powers.iter_mut().zip(bins) {
        *power = bin.norm_sqr();
    }
}
