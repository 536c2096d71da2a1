//! What the check asks for, and when.

use std::ops::Range;

use nares_analysis::{Frame, frames_in};
use serde::Serialize;

const QUIET_S: Range<f64> = 0.0..8.0;
const BREATHE_S: Range<f64> = 8.0..36.0;
const HOLD_S: Range<f64> = 36.0..44.0;
pub const LENGTH_S: f64 = HOLD_S.end;
/// A person takes this long to follow an instruction.
const REACTION_S: f64 = 2.5;

/// What the check asks for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum CheckStep {
    /// Only the level is shown, to guide the clip onto the microphone.
    #[default]
    Position,
    /// Stay quiet.
    Quiet,
    /// Breathe normally.
    Breathe,
    /// Hold your breath.
    Hold,
    /// The result is in.
    Done,
}

impl CheckStep {
    pub(super) fn at(elapsed_s: f64) -> Self {
        if QUIET_S.contains(&elapsed_s) {
            Self::Quiet
        } else if BREATHE_S.contains(&elapsed_s) {
            Self::Breathe
        } else if HOLD_S.contains(&elapsed_s) {
            Self::Hold
        } else {
            Self::Done
        }
    }

    pub(super) fn left_s(self, elapsed_s: f64) -> f64 {
        match self {
            Self::Quiet => QUIET_S.end - elapsed_s,
            Self::Breathe => BREATHE_S.end - elapsed_s,
            Self::Hold => HOLD_S.end - elapsed_s,
            Self::Position | Self::Done => 0.0,
        }
    }
}

/// The frames of the three steps.
pub struct Steps<'a> {
    pub quiet: &'a [Frame],
    pub breathing: &'a [Frame],
    pub held: &'a [Frame],
}

impl<'a> Steps<'a> {
    /// From the frames of a whole check.
    pub fn of(frames: &'a [Frame]) -> Self {
        let during = |step_s: Range<f64>| {
            &frames[frames_in(step_s.start + REACTION_S)..frames_in(step_s.end)]
        };
        Self {
            quiet: during(QUIET_S),
            breathing: during(BREATHE_S),
            held: during(HOLD_S),
        }
    }

    /// What the analysis learns from: breaths, and then the floor under them.
    pub fn breathing_and_held(&self) -> Vec<Frame> {
        [self.breathing, self.held].concat()
    }
}
