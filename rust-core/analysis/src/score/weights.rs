//! Written by `make fit CORPUS=DIR`. `docs/accuracy.md` names the nights and credits their scorers.

use super::cues::Cue;
use super::model::Weights;

/// The weights that Nares scores with.
#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub const FITTED: Weights = Weights {
    breathing: &[
        (Cue::Always, -1.57),
        (Cue::Apnea, 0.83),
        (Cue::Plain, 1.21),
        (Cue::AirLost, 1.06),
        (Cue::Overshoot, 0.95),
        (Cue::FewBreaths, -0.67),
        (Cue::Lingering, -3.31),
        (Cue::Unbroken, 2.32),
        (Cue::Resting, -4.86),
        (Cue::Series, 0.86),
        (Cue::Unsteady, 1.40),
        (Cue::Uneven, -1.21),
        (Cue::Awake, -0.32),
        (Cue::Rough, -0.74),
        (Cue::Snort, 0.42),
    ],
    oxygen: &[
        (Cue::Always, -1.15),
        (Cue::OxygenFall, 1.60),
        (Cue::OwnDip, 0.98),
        (Cue::Breathing, 0.53),
    ],
    belt: &[
        (Cue::Always, 6.54),
        (Cue::Effort, 2.09),
    ],
};
