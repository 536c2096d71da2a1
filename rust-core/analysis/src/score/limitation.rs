//! Runs of strained breathing: flow limitation and snoring over the night.

use super::flattening::{Inspiration, Outline};
use super::traces::Traces;
use crate::math::{mean, median, peak, rounded};
use crate::model::{Airflow, Event, EventKind, FlowLimitation, Phase, Snoring, Source, frames_in};

/// A run has this many limited breaths, none further than this from the one before.
const LEAST_BREATHS: usize = 3;
const LONGEST_GAP_S: f64 = 6.0;
/// A recovery breath comes within this long, and is this many times the run's.
const RECOVERY: (f64, f32) = (8.0, 1.3);
/// With a smaller share of the breaths measured, a figure would speak for too little of the night.
const LEAST_MEASURED_SHARE: f64 = 0.2;
/// Snores this close together belong to one bout.
const BOUT_GAP_S: f64 = 15.0;

pub fn flow_limitation(traces: &Traces, monitoring_s: f64) -> (FlowLimitation, Vec<Event>) {
    let airflow = traces.airflow;
    let all = airflow.inspirations();
    let is_limited = |breath: &Inspiration| breath.shape != Outline::Round;
    let groups =
        all.chunk_by(|a, b| is_limited(a) == is_limited(b) && b.start_s - a.end_s <= LONGEST_GAP_S);
    let runs: Vec<&[Inspiration]> = groups
        .filter(|run| run.len() >= LEAST_BREATHS && is_limited(&run[0]))
        .collect();
    let flow_between = |from_s: f64, to_s: f64| {
        airflow
            .flow
            .get(frames_in(from_s)..frames_in(to_s).min(airflow.flow.len()))
            .unwrap_or_default()
    };
    let event = |run: &&[Inspiration]| {
        let (start_s, end_s) = (run[0].start_s, run[run.len() - 1].end_s);
        let usual = mean(&run.iter().map(|breath| breath.peak).collect::<Vec<_>>());
        Event {
            recovery: Some(peak(flow_between(end_s, end_s + RECOVERY.0)) > RECOVERY.1 * usual),
            ..Event::new(EventKind::FlowLimitation, start_s, end_s)
        }
    };
    if all.is_empty() || (all.len() as f64) < LEAST_MEASURED_SHARE * traces.breaths.len() as f64 {
        return (FlowLimitation::default(), Vec::new());
    }
    let events: Vec<Event> = runs.iter().map(event).collect();
    let count = |shape: Outline| all.iter().filter(|breath| breath.shape == shape).count() as u32;
    let ratio = |limited: bool| {
        let ratios = all
            .iter()
            .filter(|breath| is_limited(breath) == limited)
            .filter_map(|breath| loudness_ratio_db(airflow, breath));
        median(ratios)
            .filter(|_| airflow.source != Source::Flow)
            .map(|ratio_db| rounded(ratio_db, 1))
    };
    let summary = FlowLimitation {
        measurable: true,
        share_pct: Some(share_pct(events.iter(), monitoring_s)),
        runs: events.len() as u32,
        runs_with_recovery: events
            .iter()
            .filter(|event| event.recovery == Some(true))
            .count() as u32,
        measured_breaths: all.len() as u32,
        flat: count(Outline::Flat),
        two_lobes: count(Outline::TwoLobes),
        early_lobe: count(Outline::EarlyLobe),
        in_to_out_db_limited: ratio(true),
        in_to_out_db_normal: ratio(false),
    };
    (summary, events)
}

/// How much louder an inspiration's peak is than that of the expiration after it.
fn loudness_ratio_db(airflow: &Airflow, breath: &Inspiration) -> Option<f32> {
    let next = airflow.phases.get(
        airflow
            .phases
            .partition_point(|phase| phase.start_s <= breath.start_s),
    )?;
    let top = |from_s, to_s| {
        airflow
            .loudness_db
            .get(frames_in(from_s) + 2..frames_in(to_s).saturating_sub(2))?
            .iter()
            .copied()
            .reduce(f32::max)
    };
    Some(top(breath.start_s, breath.end_s)? - top(next.start_s, next.end_s)?)
        .filter(|_| next.kind == Phase::Expiration)
}

pub fn share_pct<'a>(events: impl Iterator<Item = &'a Event>, monitoring_s: f64) -> f64 {
    rounded(
        (100.0 * events.map(Event::length_s).sum::<f64>() / monitoring_s.max(1.0))
            .clamp(0.0, 100.0)
            + 0.0,
        1,
    )
}

pub fn snoring(events: &[Event], monitoring_s: f64) -> Snoring {
    let snores: Vec<&Event> = events
        .iter()
        .filter(|event| event.kind == EventKind::Snore)
        .collect();
    let bouts: Vec<&[&Event]> = snores
        .chunk_by(|a, b| b.start_s - a.end_s <= BOUT_GAP_S)
        .collect();
    let spans: Vec<Event> = bouts
        .iter()
        .map(|bout| {
            Event::new(
                EventKind::Snore,
                bout[0].start_s,
                bout[bout.len() - 1].end_s,
            )
        })
        .collect();
    let usual = |value: fn(&Event) -> Option<f64>| {
        median(
            snores
                .iter()
                .filter_map(|snore| value(snore))
                .map(|v| v as f32),
        )
    };
    // A narrowing airway raises the pitch from one snore to the next.
    let steps = bouts
        .iter()
        .flat_map(|bout| bout.windows(4))
        .filter_map(|four| Some((four[3].pitch_hz? - four[0].pitch_hz?) as f32 / 3.0));
    Snoring {
        snores: snores.len() as u32,
        per_hour: rounded(snores.len() as f64 * 3600.0 / monitoring_s.max(1.0), 1),
        share_pct: share_pct(spans.iter(), monitoring_s),
        pitch_hz: usual(|snore| snore.pitch_hz).map(|hz| rounded(hz, 0)),
        level_db: usual(|snore| snore.level_db).map(|level_db| rounded(level_db, 1)),
        pitch_trend_hz_per_snore: median(steps).map(|hz| rounded(hz, 1)),
    }
}
