//! What rough sound says about each candidate, beside the flow that was made of it.

use std::ops::Range;

use super::candidates::Candidate;
use crate::model::frames_in;
use crate::score::cues::{Cue, Cues};
use crate::score::inputs::{Flow, Sound};

/// The snort that opens an airway comes from this long before an event's end to this long after it.
const SNORT_S: Range<f64> = -3.0..5.0;
/// The breath before an event reaches this far into it.
const EDGE_S: f64 = 1.0;
/// A snort is measured in this many decibels over the event, and counts within these limits.
const TYPICAL_SNORT_DB: f32 = 20.0;
const SNORT: Range<f32> = -1.0..1.5;

/// Both are zero for any other source.
pub fn cues(candidate: &Candidate, flow: &Flow, sound: &Sound) -> Cues {
    let is_rough = sound.is_rough() && !flow.is_from_wave(candidate.start_s());
    let snort = snort(candidate, sound.loudness_db).filter(|_| is_rough);
    vec![
        (Cue::Rough, f32::from(is_rough)),
        (Cue::Snort, snort.unwrap_or(0.0)),
    ]
}

fn snort(candidate: &Candidate, loudness_db: &[f32]) -> Option<f32> {
    let top_db = |span_s: Range<f64>| {
        let end = frames_in(span_s.end).min(loudness_db.len());
        loudness_db
            .get(frames_in(span_s.start)..end)?
            .iter()
            .copied()
            .reduce(f32::max)
    };
    let end_s = candidate.end_s();
    let within_db = top_db(candidate.start_s() + EDGE_S..end_s + SNORT_S.start)?;
    let after_db = top_db(end_s + SNORT_S.start..end_s + SNORT_S.end)?;
    Some(((after_db - within_db) / TYPICAL_SNORT_DB).clamp(SNORT.start, SNORT.end))
}
