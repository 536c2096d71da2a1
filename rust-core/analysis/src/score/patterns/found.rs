//! The patterns as the scorer finds them.

use super::{limitation, periodic};
use crate::model::{Event, Span, Stage};
use crate::score::night::Night;

/// Each list is in order.
#[derive(Default)]
pub struct Patterns {
    pub stages: Vec<Span<Stage>>,
    /// Of flow limitation.
    pub runs: Vec<Event>,
    /// Of Cheyne-Stokes breathing.
    pub periods: Vec<Event>,
    /// Whether a belt shows the periods to meet the AASM's rule.
    pub is_by_effort: bool,
}

impl Patterns {
    /// `counted` are the apneas and hypopneas.
    pub fn find(night: &Night, counted: &[Event], stages: Vec<Span<Stage>>) -> Self {
        let is_by_effort = night.body.has_effort() && !night.body.sensors.effort_from_pleth;
        Self {
            stages,
            runs: limitation::runs(night),
            periods: periodic::periods(night, counted, is_by_effort),
            is_by_effort,
        }
    }
}
