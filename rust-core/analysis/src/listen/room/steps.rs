//! The room's units of time.

use crate::model::FRAME_HZ;

/// Steps a second.
pub const STEP_HZ: usize = 5;
pub const FRAMES_PER_STEP: usize = FRAME_HZ / STEP_HZ;
/// Each stretch of this many steps is labelled as a whole.
pub const EPOCH: usize = 30 * STEP_HZ;
/// A recording keeps a clip of every epoch whose number is a multiple of this, to ask who was snoring.
pub const CLIP_EPOCHS: usize = 10;

pub fn seconds(steps: usize) -> f64 {
    steps as f64 / STEP_HZ as f64
}
