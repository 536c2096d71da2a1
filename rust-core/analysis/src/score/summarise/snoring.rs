//! The night's total of the sleeper's snores.

use super::share::share_pct;
use crate::math::{median, rounded};
use crate::model::{Event, EventKind, Phase, Snoring, Span};
use crate::score::flattening::is_under_snore;

/// Snores this close together belong to one bout.
const BOUT_GAP_S: f64 = 15.0;
/// The change of pitch is taken over this many snores, since it is small beside the scatter of two neighbours.
const TREND_SNORES: usize = 3;

/// `events` are in order, and of any kind.
pub fn figures(events: &[Event], phases: &[Span<Phase>], monitoring_s: f64) -> Snoring {
    let snores: Vec<&Event> = events
        .iter()
        .filter(|event| event.kind == EventKind::Snore)
        .collect();
    let bouts = snores.chunk_by(|a, b| b.start_s - a.end_s <= BOUT_GAP_S);
    let pitches_hz = snores.iter().filter_map(|snore| snore.pitch_hz);
    let levels_db = snores.iter().filter_map(|snore| snore.level_db);
    let trends = bouts.clone().flat_map(pitch_changes_hz);

    Snoring {
        snores: snores.len() as u32,
        per_hour: rounded(snores.len() as f64 * 3600.0 / monitoring_s.max(1.0), 1),
        share_pct: share_pct(bouts.map(length_s), monitoring_s),
        pitch_hz: usual(pitches_hz, 0),
        level_db: usual(levels_db, 1),
        pitch_trend_hz_per_snore: median(trends).map(|hz| rounded(hz, 1)),
        inspirations_pct: inspirations_pct(&snores, phases),
    }
}

fn inspirations_pct(snores: &[&Event], phases: &[Span<Phase>]) -> Option<f64> {
    let inspirations = phases
        .iter()
        .filter(|phase| phase.kind == Phase::Inspiration);
    let snored = inspirations
        .clone()
        .filter(|phase| is_under_snore(phase, snores))
        .count();
    (snored > 0).then(|| rounded(100.0 * snored as f64 / inspirations.count() as f64, 1))
}

fn length_s(bout: &[&Event]) -> f64 {
    bout[bout.len() - 1].end_s - bout[0].start_s
}

fn usual(values: impl Iterator<Item = f64>, decimals: i32) -> Option<f64> {
    let usual = median(values.map(|value| value as f32))?;
    Some(rounded(usual, decimals))
}

/// A narrowing airway raises the pitch from one snore to the next.
fn pitch_changes_hz(bout: &[&Event]) -> impl Iterator<Item = f32> {
    bout.windows(TREND_SNORES + 1).filter_map(|snores| {
        let change_hz = snores[TREND_SNORES].pitch_hz? - snores[0].pitch_hz?;
        Some(change_hz as f32 / TREND_SNORES as f32)
    })
}
