//! Written by `make fit CORPUS=DIR`. `docs/accuracy.md` names the nights and credits their scorers.

use super::cues::Cue;
use super::model::Weights;

/// The weights that Nares scores with.
#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub const FITTED: Weights = Weights {
    breathing: &[
        (Cue::Always, -4.49),
        (Cue::Apnea, 0.77),
        (Cue::Depth, 2.82),
        (Cue::AirLost, 2.38),
        (Cue::Length, 0.40),
        (Cue::Brief, -0.86),
        (Cue::Unbroken, 1.36),
        (Cue::Ragged, -0.72),
        (Cue::Recovery, 0.29),
        (Cue::Series, 0.99),
        (Cue::Cycling, 1.04),
        (Cue::Uneven, -1.09),
    ],
    oxygen: &[
        (Cue::Always, -1.28),
        (Cue::OxygenFall, 1.77),
        (Cue::OwnDip, 1.09),
        (Cue::DipsNearby, 0.00),
        (Cue::Breathing, 0.66),
    ],
    belt: &[
        (Cue::Always, 5.33),
        (Cue::Effort, 2.95),
    ],
};
