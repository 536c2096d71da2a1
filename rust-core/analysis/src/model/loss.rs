//! Time that cannot be scored.

use serde::{Deserialize, Serialize};

use super::time::frames_in;
use crate::math::runs;

/// Good signal between two losses must be this long to hold a baseline and an event.
const SHORTEST_USABLE_S: f64 = 20.0;

/// Why a stretch cannot be scored. Stored frames number these, so a new one goes last.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Reason {
    /// The microphone or sensor gave a constant value.
    NoSignal,
    /// No breathing for longer than an apnea lasts.
    CannulaOff,
    /// The sound was too loud for the microphone.
    Clipping,
    /// Other sound drowned the breath.
    Noise,
    /// Samples came faster than they were taken away.
    Overrun,
    /// The microphone stopped delivering samples.
    DeviceLost,
    /// The system took the microphone away, as for a call.
    Interruption,
    /// The file has a gap here.
    NotRecorded,
    /// Too little air passed the nose to show breaths.
    WeakFlow,
}

impl Reason {
    /// Every reason.
    pub const ALL: &[Self] = &[
        Self::NoSignal,
        Self::CannulaOff,
        Self::Clipping,
        Self::Noise,
        Self::Overrun,
        Self::DeviceLost,
        Self::Interruption,
        Self::NotRecorded,
        Self::WeakFlow,
    ];

    /// Whether no samples arrived at all.
    pub fn is_gap(self) -> bool {
        matches!(
            self,
            Self::Overrun | Self::DeviceLost | Self::Interruption | Self::NotRecorded
        )
    }
}

/// A stretch that holds no events and is no monitoring time.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Unusable {
    /// Why.
    pub reason: Reason,
    /// When it began.
    pub start_s: f64,
    /// When it ended.
    pub end_s: f64,
}

/// For each of `len` frames, whether it lies outside the losses.
pub fn usable_frames(len: usize, unusable: &[Unusable]) -> Vec<bool> {
    let mut usable = vec![true; len];
    for lost in unusable {
        let start = frames_in(lost.start_s).min(len);
        usable[start..frames_in(lost.end_s).clamp(start, len)].fill(false);
    }
    usable
}

/// Gives up scraps of good signal between two losses.
pub fn lose_slivers(lost: &mut [Option<Reason>]) {
    for run in runs(lost.len(), |i| lost[i].is_none()) {
        if run.len() < frames_in(SHORTEST_USABLE_S) && run.start > 0 && run.end < lost.len() {
            let reason = lost[run.start - 1];
            lost[run].fill(reason);
        }
    }
}
