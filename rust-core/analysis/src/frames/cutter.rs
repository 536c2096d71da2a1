//! The framer's first half: all the work that is done at the sound's own rate.

use std::borrow::Cow;

use super::decimate::Decimator;
use super::faults::{self, Condition, Extremes};
use super::wheeze;
use crate::model::FRAME_HZ;

/// Sound on its way from a [`Cutter`] to a [`Measurer`](super::Measurer).
#[derive(Default)]
pub struct Cut {
    /// One for each frame that has filled.
    pub(super) conditions: Vec<Condition>,
    /// At the working rate.
    pub(super) sound: Vec<f32>,
}

impl Cut {
    /// How many frames it holds.
    pub fn frames(&self) -> usize {
        self.conditions.len()
    }
}

/// Finds the faults of each frame's samples, and lowers their rate.
pub struct Cutter {
    rate_hz: u64,
    decimator: Decimator,
    samples_taken: u64,
    /// Samples of the frame that is filling.
    filling: Vec<f32>,
    frames_filled: u64,
}

impl Cutter {
    pub(super) fn new(rate_hz: u32, decimator: Decimator) -> Self {
        Self {
            rate_hz: rate_hz.into(),
            decimator,
            samples_taken: 0,
            filling: Vec::new(),
            frames_filled: 0,
        }
    }

    /// The length of the sound pushed so far.
    pub fn seconds(&self) -> f64 {
        self.samples_taken as f64 / self.rate_hz as f64
    }

    /// Takes samples of full scale ±1 and appends the frames that they fill.
    pub fn push(&mut self, mut samples: &[f32], cut: &mut Cut) {
        while !samples.is_empty() {
            let frame_end = (self.frames_filled + 1) * self.rate_hz / FRAME_HZ as u64;
            let missing = (frame_end - self.samples_taken) as usize;
            let (now, later) = samples.split_at(missing.min(samples.len()));
            self.samples_taken += now.len() as u64;
            if now.len() < missing {
                self.filling.extend_from_slice(now);
            } else if self.filling.is_empty() {
                self.take_frame(now, cut);
            } else {
                self.filling.extend_from_slice(now);
                self.close_frame(cut);
            }
            samples = later;
        }
    }

    /// Appends the last frame, and what the measurer needs to finish.
    pub fn finish(mut self, cut: &mut Cut) {
        let is_half_full = 2 * FRAME_HZ * self.filling.len() >= self.rate_hz as usize;
        if is_half_full {
            self.close_frame(cut);
        }

        // Silence pushes the last sound through the filter and the wheeze search.
        let look_ahead = (wheeze::LOOK_AHEAD_S * self.rate_hz as f64) as usize;
        let silence = vec![0.0; self.decimator.delay() + look_ahead];
        self.decimator.push(&silence, &mut cut.sound);
    }

    fn close_frame(&mut self, cut: &mut Cut) {
        let mut samples = std::mem::take(&mut self.filling);
        self.take_frame(&samples, cut);
        samples.clear();
        self.filling = samples;
    }

    fn take_frame(&mut self, samples: &[f32], cut: &mut Cut) {
        let mut samples = Cow::from(samples);
        let mut extremes = Extremes::of(&samples);
        if !extremes.are_numbers() {
            samples = faults::numbers_only(&samples).into();
            extremes = Extremes::of(&samples);
        }
        cut.conditions.push(Condition::of(&samples, extremes));
        self.decimator.push(&samples, &mut cut.sound);
        self.frames_filled += 1;
    }
}
