//! The night's total of Cheyne-Stokes breathing.

use super::share::share_pct;
use crate::math::median;
use crate::model::{CheyneStokes, Event};
use crate::score::patterns::Patterns;

/// None without any.
pub fn figures(patterns: &Patterns, monitoring_s: f64) -> Option<CheyneStokes> {
    let periods = &patterns.periods;
    let cycles_s = periods.iter().filter_map(|period| period.cycle_s);
    let cycle_s = median(cycles_s.map(|cycle_s| cycle_s as f32))?;
    Some(CheyneStokes {
        periods: periods.len() as u32,
        share_pct: share_pct(periods.iter().map(Event::length_s), monitoring_s),
        cycle_s: cycle_s.into(),
        by_effort: patterns.is_by_effort,
    })
}
