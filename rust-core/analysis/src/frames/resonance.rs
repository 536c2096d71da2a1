//! Finds a resonator's frequency in the spectra, and measures its band.

use crate::math::{mean, moving_mean};
use crate::model::Resonance;

const SEARCH_HZ: (f32, f32) = (180.0, 600.0);
/// The band reaches this far on each side, which holds the shift with pressure. The noise is read beyond it, out
/// to the second figure.
const REACH_HZ: (f32, f32) = (40.0, 150.0);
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
        let bins = ((SEARCH_HZ.1 + REACH_HZ.1) / bin_hz) as usize + 2;
        Self {
            bin_hz,
            usual: vec![0.0; bins],
            swing: vec![0.0; bins],
            frames: 0.0,
        }
    }

    pub fn measure(&mut self, powers: &[f32]) -> Resonance {
        let bins = |hz: f32| (hz / self.bin_hz).round() as usize;
        self.frames = (self.frames + 1.0).min(MEMORY);
        // Each frame counts by its shape alone, so that one bang cannot move the search.
        let scale = 1.0 / (mean(&powers[..self.usual.len()]) + 1e-20);
        for ((usual, swing), power) in self.usual.iter_mut().zip(&mut self.swing).zip(powers) {
            *usual += (power * scale - *usual) / self.frames;
            *swing += ((power * scale - *usual).max(0.0) - *swing) / self.frames;
        }
        let (near, far) = (bins(REACH_HZ.0), bins(REACH_HZ.1));
        let (narrow, wide) = (
            moving_mean(&self.swing, near - 1),
            moving_mean(&self.swing, far),
        );
        let contrast = |bin: &usize| narrow[*bin] / (wide[*bin] + 1e-9);
        let centre = (bins(SEARCH_HZ.0)..bins(SEARCH_HZ.1))
            .max_by(|a, b| contrast(a).total_cmp(&contrast(b)))
            .unwrap_or(far);
        let noise = mean(&powers[centre - far..centre - near])
            .midpoint(mean(&powers[centre + near + 1..=centre + far]));
        let band = centre - near..centre + near + 1;
        let above = band.clone().map(|bin| {
            (
                bin as f32 * self.bin_hz,
                (powers[bin] - noise).max(0.0).powi(2) * scale * scale + 1e-12,
            )
        });
        let (moment, weight) = above.fold((0.0, 0.0), |(moment, total), (hz, weight)| {
            (moment + hz * weight, total + weight)
        });
        Resonance {
            power: powers[band.clone()].iter().sum(),
            noise: noise * band.len() as f32,
            hz: moment / weight,
        }
    }
}
