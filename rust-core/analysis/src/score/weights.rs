//! Written by `make fit CORPUS=DIR`. `docs/accuracy.md` names the nights and credits their scorers.

use super::cues::Cue;
use super::model::Weights;

/// The weights that Nares scores with.
#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub const FITTED: Weights = Weights {
    breathing: &[
        (Cue::Always, -4.05),
        (Cue::Apnea, 0.68),
        (Cue::Depth, 3.15),
        (Cue::AirLost, 2.37),
        (Cue::Length, 0.72),
        (Cue::FewBreaths, -0.78),
        (Cue::Unbroken, 1.31),
        (Cue::Ragged, -0.88),
        (Cue::Series, 0.99),
        (Cue::Cycling, 0.69),
        (Cue::Uneven, -1.37),
        (Cue::Awake, -0.29),
    ],
    oxygen: &[
        (Cue::Always, -1.22),
        (Cue::OxygenFall, 1.75),
        (Cue::OwnDip, 0.98),
        (Cue::Breathing, 0.60),
    ],
    belt: &[
        (Cue::Always, 5.32),
        (Cue::Effort, 2.95),
    ],
};
