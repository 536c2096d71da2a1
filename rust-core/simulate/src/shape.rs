//! The outline of an inspiration.

use std::f32::consts::PI;

/// The outline of an inspiration.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Shape {
    /// A normal arch.
    #[default]
    Round,
    /// A plateau, as when the airway limits the flow.
    Flat,
    /// A lobe at each end, with a flat between.
    TwoLobes,
    /// A wide first lobe, then a flat.
    EarlyLobe,
}

impl Shape {
    /// The flow at `x` from 0 to 1 through the inspiration.
    pub fn flow(self, x: f32) -> f32 {
        let arch = (PI * x).sin().max(0.0);
        let plateau = (7.0 * arch).tanh();
        let lobe = |centre: f32| bell(x, centre, 0.2);

        match self {
            Self::Round => arch.powf(0.8),
            Self::Flat => 0.72 * plateau,
            Self::TwoLobes => plateau * (0.38 + 0.62 * lobe(0.16) + 0.62 * lobe(0.84)),
            Self::EarlyLobe => plateau * (0.66 + 0.34 / (1.0 + ((x - 0.50) / 0.02).exp())),
        }
    }
}

/// A bell curve that is 1 at `centre`, and has fallen to 1/e at `width` from it.
pub fn bell(x: f32, centre: f32, width: f32) -> f32 {
    (-((x - centre) / width).powi(2)).exp()
}
