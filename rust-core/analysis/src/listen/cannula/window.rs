//! A few minutes of frames, with the noise floor under them.

use std::ops::Range;

use super::bands::{average, each, sum};
use super::floor::{self, BLOCK};
use crate::math::db;
use crate::model::{Bands, Frame, LEAST_POWER};

/// Silence is drawn at this share of the floor.
const LEAST_LOUDNESS: f32 = 0.01;

pub struct Window<'a> {
    pub frames: &'a [Frame],
    /// One for each `BLOCK` of frames.
    pub floors: Vec<Bands>,
}

impl<'a> Window<'a> {
    pub fn new(frames: &'a [Frame]) -> Self {
        Self {
            frames,
            floors: floor::floors(frames),
        }
    }

    #[inline(always)]
    pub fn floor(&self, frame: usize) -> &Bands {
        &self.floors[frame / BLOCK]
    }

    /// A frame's spectrum with the floor taken off.
    pub fn excess(&self, frame: usize) -> Bands {
        let heard = &self.frames[frame].bands;
        let floor = self.floor(frame);
        each(|b| (heard[b] - floor[b]).max(0.0))
    }

    /// The level of what stands over the floor.
    pub fn loudness_db(&self, frame: usize) -> f32 {
        let floor = sum(*self.floor(frame));
        let excess = sum(self.frames[frame].bands) - floor;
        db(excess.max(LEAST_LOUDNESS * floor).max(LEAST_POWER))
    }

    pub fn mean_spectrum(&self, frames: Range<usize>) -> Option<Bands> {
        average(self.frames[frames].iter().map(|frame| &frame.bands))
    }
}
