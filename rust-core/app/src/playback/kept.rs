//! The sound that was kept of a night, as evidence: none of it is made from the trace.

use std::ops::Range;

use nares_analysis::{Event, EventKind};
use nares_formats::audio::wav_bytes;

use super::voice::{self, REEL_HZ, SEAM_S};
use crate::store::{ClipFolder, Store};

/// More would take too much memory.
const LONGEST_S: f64 = 600.0;

/// In order and apart.
pub fn kept_spans_s(store: &Store, id: i64) -> Vec<Range<f64>> {
    let mut spans_s: Vec<Range<f64>> = Vec::new();
    for clip in ClipFolder::of(&store.folder, id).clips() {
        match spans_s.last_mut() {
            Some(last) if clip.span_s.start <= last.end + SEAM_S => {
                last.end = last.end.max(clip.span_s.end)
            }
            _ => spans_s.push(clip.span_s),
        }
    }
    spans_s
}

/// A WAV file of up to ten minutes, silent where nothing was kept.
pub fn kept_sound(store: &Store, id: i64, span_s: Range<f64>) -> Vec<u8> {
    let span_s = span_s.start..span_s.end.min(span_s.start + LONGEST_S);
    let clips = ClipFolder::of(&store.folder, id).clips();
    // It has no length, so the clips need not cover anything.
    let moment = Event::new(EventKind::Apnea, span_s.start, span_s.start);
    let sound = voice::recorded(&clips, &moment, &span_s).unwrap_or_default();
    wav_bytes(&voice::levelled(sound), REEL_HZ)
}
