//! Turns one window of sound into a frame, from one spectrum.

use std::ops::Range;

use super::faults::Condition;
use super::resonance::Tracker;
use super::spectrum::Spectrum;
use super::vibration::Vibration;
use super::wave::LowPass;
use crate::math::total;
use crate::model::{BAND_EDGES_HZ, BANDS, Frame, LEAST_POWER, Pickup, Resonance};

/// Two frames long, so that neighbouring windows overlap by half.
const WINDOW_S: f32 = 0.1;

pub struct Meter {
    spectrum: Spectrum,
    band_bins: [Range<usize>; BANDS],
    vibration: Vibration,
    resonator: Option<Tracker>,
    wave: LowPass,
}

impl Meter {
    pub fn new(rate_hz: f64, pickup: Pickup) -> Self {
        let spectrum = Spectrum::new(rate_hz as f32, WINDOW_S);
        let edge_bins = BAND_EDGES_HZ.map(|hz| spectrum.bin(hz));
        Self {
            band_bins: std::array::from_fn(|b| edge_bins[b]..edge_bins[b + 1]),
            vibration: Vibration::new(spectrum.bin_hz),
            resonator: (pickup == Pickup::Resonator).then(|| Tracker::new(spectrum.bin_hz)),
            wave: LowPass::new(rate_hz),
            spectrum,
        }
    }

    /// The wave's window, in the middle of which lies the spectrum's.
    pub fn window_len(&self) -> usize {
        self.wave.len()
    }

    pub fn measure(&mut self, window: &[f32], condition: Condition, wheeze_hz: f32) -> Frame {
        let start = window.len() / 2 - self.spectrum.len() / 2;
        let sound = &window[start..start + self.spectrum.len()];
        let powers = self.spectrum.powers(sound);
        let band_power = |b: usize| LEAST_POWER + total(&powers[self.band_bins[b].clone()]);
        let vibration = self.vibration.measure(sound, powers);
        let resonance = match &mut self.resonator {
            Some(tracker) => tracker.measure(powers),
            None => Resonance::default(),
        };
        Frame {
            bands: std::array::from_fn(band_power),
            fault: condition.fault,
            vibration: vibration.strength,
            pitch_hz: vibration.pitch_hz,
            resonance,
            wheeze_hz,
            wave: self.wave.measure(window),
            peak: condition.peak,
        }
    }
}
