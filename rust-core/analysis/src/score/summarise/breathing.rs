//! The sleeper's own breaths and snores.

use super::snoring;
use crate::math::rounded;
use crate::model::{Event, Inconclusive, Pickup, Snoring, Source};
use crate::score::night::Night;
use crate::score::traces::breaths;

#[derive(Default)]
pub struct Breathing {
    pub breaths: u32,
    pub rate_bpm: Option<f64>,
    pub snoring: Option<Snoring>,
    pub someone_else_s: Option<f64>,
}

impl Breathing {
    pub fn of(night: &Night, all_events: &[Event]) -> Self {
        if matches!(
            night.unfit,
            Some(Inconclusive::NoCannula | Inconclusive::Unproven)
        ) {
            // What would be counted are sounds of the room, or snores whose owner cannot be told.
            return Self::default();
        }

        let heard_bpm = night.sound.breathing_rate_bpm;
        let found = &night.traces.breaths;
        let breaths = match heard_bpm {
            Some(rate_bpm) => (rate_bpm * night.monitoring_s / 60.0).round() as u32,
            None => found.len() as u32,
        };
        let counted_bpm =
            breaths::usual_period_s(found).map(|period_s| rounded(60.0 / period_s, 1));
        let hears_snores =
            night.flow.source == Source::Sound(Pickup::Cannula) && night.monitoring_s > 0.0;

        Self {
            breaths,
            rate_bpm: heard_bpm.or(counted_bpm),
            snoring: hears_snores
                .then(|| snoring::figures(all_events, night.flow.phases, night.monitoring_s)),
            someone_else_s: night.sound.someone_else_s,
        }
    }
}
