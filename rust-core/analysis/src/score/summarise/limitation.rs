//! The night's totals of flow limitation.

use super::share::share_pct;
use crate::math::{median, rounded};
use crate::model::{Event, FlowLimitation, Phase, Source, frames_in};
use crate::score::flattening::{Inspiration, Outline};
use crate::score::inputs::{Flow, Sound};
use crate::score::night::Night;
use crate::score::patterns::is_limited;

/// This many frames at each end of a phase still hold sound of its neighbour.
const BLURRED_FRAMES: usize = 2;

pub fn figures(night: &Night, runs: &[Event]) -> FlowLimitation {
    let Night {
        flow,
        sound,
        inspirations: all,
        ..
    } = night;
    if all.is_empty() {
        return FlowLimitation::default();
    }
    let recovering = runs.iter().filter(|run| run.recovery == Some(true));
    let count = |shape: Outline| all.iter().filter(|breath| breath.shape == shape).count() as u32;
    let limited = all.iter().filter(|breath| is_limited(breath));
    let normal = all.iter().filter(|breath| !is_limited(breath));

    FlowLimitation {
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
