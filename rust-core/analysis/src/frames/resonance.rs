//! Finds a resonator's frequency in the spectra, and measures its band.

use std::ops::Range;

use crate::math::{highest_by, mean, moving_mean};
use crate::model::Resonance;

const SEARCH_HZ: Range<f32> = 180.0..600.0;
/// The band reaches this far on each side, which holds the shift with pressure.
const BAND_REACH_HZ: f32 = 40.0;
/// The noise is read beyond it, out to here.
const NOISE_REACH_HZ: f32 = 150.0;
/// The search remembers about this many frames.
const MEMORY: f32 = 2400.0;

pub struct Tracker {
    bin_hz: f32,
    /// Each bin's usual power, and how far it usually swings above that: a hum is loud but does not swing.
    usual: Vec<f32>,
    swing: Vec<f32>,
    frames: f32,
}

impl Tracker {
    pub fn new(bin_hz: f32) -> Self {
        let bins = ((SEARCH_HZ.end + NOISE_REACH_HZ) / bin_hz) as usize + 2;
        Self {
            bin_hz,
            usual: vec![0.0; bins],
            swing: vec![0.0; bins],
            frames: 0.0,
        }
    }

    pub fn measure(&mut self, powers: &[f32]) -> Resonance {
        // Each frame counts by its shape alone, so that one bang cannot move the search.
        let scale = 1.0 / (mean(&powers[..self.usual.len()]) + 1e-20);
        self.follow(powers, scale);

        let near = self.bins(BAND_REACH_HZ);
        let far = self.bins(NOISE_REACH_HZ);
        let centre = self.centre_bin(near, far);
        let band = centre - near..centre + near + 1;
        let noise_below = mean(&powers[centre - far..band.start]);
        let noise_above = mean(&powers[band.end..=centre + far]);
        let noise = noise_below.midpoint(noise_above);

        let mut moment = 0.0;
        let mut total_weight = 0.0;
        for bin in band.clone() {
            let excess = (powers[bin] - noise).max(0.0);
            let weight = excess.powi(2) * scale * scale + 1e-12;
            moment += bin as f32 * self.bin_hz * weight;
            total_weight += weight;
        }
        Resonance {
            power: powers[band.clone()].iter().sum(),
            noise: noise * band.len() as f32,
            hz: moment / total_weight,
        }
    }

    fn bins(&self, hz: f32) -> usize {
        (hz / self.bin_hz).round() as usize
    }

    fn follow(&mut self, powers: &[f32], scale: f32) {
        self.frames = (self.frames + 1.0).min(MEMORY);
        for ((usual, swing), power) in self.usual.iter_mut().zip(&mut self.swing).zip(powers) {
            *usual += (power * scale - *usual) / self.frames;
            *swing += ((power * scale - *usual).max(0.0) - *swing) / self.frames;
        }
    }

    /// Where the bins within `near` swing most against those within `far`.
    fn centre_bin(&self, near: usize, far: usize) -> usize {
        let narrow = moving_mean(&self.swing, near - 1);
        let wide = moving_mean(&self.swing, far);
        let searched = self.bins(SEARCH_HZ.start)..self.bins(SEARCH_HZ.end);
        highest_by(searched, |bin| narrow[bin] / (wide[bin] + 1e-9)).unwrap_or(far)
    }
}
