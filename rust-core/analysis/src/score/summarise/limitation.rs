//! Flow limitation: runs of flattened inspirations.

use super::share::share_pct;
use crate::math::{mean_of, median, peak, rounded};
use crate::model::{Event, EventKind, FlowLimitation, Phase, Source, frames_in};
use crate::score::flattening::{self, Inspiration, Outline};
use crate::score::inputs::{Flow, Sound};
use crate::score::night::Night;

/// A run has this many limited breaths, none further than this from the one before.
const LEAST_BREATHS: usize = 3;
const LONGEST_GAP_S: f64 = 6.0;
/// A recovery breath comes within this long, and is this many times the run's.
const RECOVERY_S: f64 = 8.0;
const RECOVERY_RISE: f32 = 1.3;
/// With a smaller share of the breaths measured, a figure would speak for too little of the night.
const LEAST_MEASURED_SHARE: f64 = 0.2;
/// This many frames at each end of a phase still hold sound of its neighbour.
const BLURRED_FRAMES: usize = 2;

#[derive(Default)]
pub struct Limitation {
    pub figures: FlowLimitation,
    pub runs: Vec<Event>,
}

pub fn find(night: &Night) -> Limitation {
    let Night { flow, sound, .. } = night;
    let all = flattening::inspirations(flow, sound);
    let are_too_few = (all.len() as f64) < LEAST_MEASURED_SHARE * night.traces.breaths.len() as f64;
    if night.is_flattened || all.is_empty() || are_too_few {
        return Limitation::default();
    }

    let runs: Vec<Event> = all
        .chunk_by(|a, b| is_limited(a) == is_limited(b) && b.start_s - a.end_s <= LONGEST_GAP_S)
        .filter(|run| run.len() >= LEAST_BREATHS && is_limited(&run[0]))
        .map(|run| event(run, flow.values))
        .collect();
    let recovering = runs.iter().filter(|run| run.recovery == Some(true));
    let count = |shape: Outline| all.iter().filter(|breath| breath.shape == shape).count() as u32;
    let limited = all.iter().filter(|breath| is_limited(breath));
    let normal = all.iter().filter(|breath| !is_limited(breath));

    let figures = FlowLimitation {
        measurable: true,
        share_pct: Some(share_pct(
            runs.iter().map(Event::length_s),
            night.monitoring_s,
        )),
        runs: runs.len() as u32,
        runs_with_recovery: recovering.count() as u32,
        measured_breaths: all.len() as u32,
        flat: count(Outline::Flat),
        two_lobes: count(Outline::TwoLobes),
        early_lobe: count(Outline::EarlyLobe),
        in_to_out_db_limited: usual_in_to_out_db(limited, flow, sound),
        in_to_out_db_normal: usual_in_to_out_db(normal, flow, sound),
    };
    Limitation { figures, runs }
}

fn is_limited(breath: &Inspiration) -> bool {
    breath.shape != Outline::Round
}

fn event(run: &[Inspiration], flow: &[f32]) -> Event {
    let start_s = run[0].start_s;
    let end_s = run[run.len() - 1].end_s;
    let usual_peak = mean_of(run.iter().map(|breath| breath.peak));
    let after = frames_in(end_s)..frames_in(end_s + RECOVERY_S).min(flow.len());
    let peak_after = peak(flow.get(after).unwrap_or_default());
    Event {
        recovery: Some(peak_after > RECOVERY_RISE * usual_peak),
        ..Event::new(EventKind::FlowLimitation, start_s, end_s)
    }
}

fn usual_in_to_out_db<'a>(
    breaths: impl Iterator<Item = &'a Inspiration>,
    flow: &Flow,
    sound: &Sound,
) -> Option<f64> {
    if flow.source == Source::Flow {
        return None;
    }
    let ratios_db = breaths.filter_map(|breath| in_to_out_db(breath, flow, sound));
    Some(rounded(median(ratios_db)?, 1))
}

/// How much louder an inspiration's peak is than that of the expiration after it.
fn in_to_out_db(breath: &Inspiration, flow: &Flow, sound: &Sound) -> Option<f32> {
    let phases = flow.phases;
    let next = phases.get(phases.partition_point(|phase| phase.start_s <= breath.start_s))?;
    if next.kind != Phase::Expiration {
        return None;
    }
    let in_db = top_db(sound.loudness_db, breath.start_s, breath.end_s)?;
    let out_db = top_db(sound.loudness_db, next.start_s, next.end_s)?;
    Some(in_db - out_db)
}

fn top_db(loudness_db: &[f32], start_s: f64, end_s: f64) -> Option<f32> {
    let start = frames_in(start_s) + BLURRED_FRAMES;
    let end = frames_in(end_s).saturating_sub(BLURRED_FRAMES);
    loudness_db
        .get(start..end)?
        .iter()
        .copied()
        .reduce(f32::max)
}
