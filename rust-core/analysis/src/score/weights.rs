//! Written by `make fit CORPUS=DIR`. `docs/accuracy.md` names the nights and credits their scorers.

use super::cues::Cue;
use super::model::Weights;

/// The weights that Nares scores with.
#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub const FITTED: Weights = Weights {
    breathing: &[
        (Cue::Always, -3.88),
        (Cue::Apnea, 0.64),
        (Cue::Depth, 3.04),
        (Cue::AirLost, 2.48),
        (Cue::Length, 0.59),
        (Cue::FewBreaths, -0.89),
        (Cue::Unbroken, 1.27),
        (Cue::Ragged, -0.90),
        (Cue::Series, 0.91),
        (Cue::Cycling, 0.75),
        (Cue::Uneven, -1.34),
        (Cue::Awake, -0.34),
    ],
    oxygen: &[
        (Cue::Always, -1.21),
        (Cue::OxygenFall, 1.75),
        (Cue::OwnDip, 0.98),
        (Cue::Breathing, 0.62),
    ],
    belt: &[
        (Cue::Always, 5.33),
        (Cue::Effort, 2.95),
    ],
};
