//! Written by `make fit CORPUS=DIR`. `docs/accuracy.md` names the nights and credits their scorers.

use super::cues::Cue;
use super::model::Weights;

/// The weights that Nares scores with.
#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub const FITTED: Weights = Weights {
    breathing: &[
        (Cue::Always, -3.71),
        (Cue::Apnea, 0.87),
        (Cue::Depth, 2.78),
        (Cue::AirLost, 2.27),
        (Cue::Length, 1.05),
        (Cue::FewBreaths, -0.67),
        (Cue::Unbroken, 1.81),
        (Cue::Ragged, -0.86),
        (Cue::Series, 0.94),
        (Cue::Cycling, 0.59),
        (Cue::Uneven, -1.33),
        (Cue::Awake, -0.35),
    ],
    oxygen: &[
        (Cue::Always, -1.20),
        (Cue::OxygenFall, 1.70),
        (Cue::OwnDip, 1.00),
        (Cue::Breathing, 0.61),
    ],
    belt: &[
        (Cue::Always, 5.32),
        (Cue::Effort, 2.95),
    ],
};
