//! Flow limitation: runs of flattened inspirations.

use crate::math::{mean_of, peak};
use crate::model::{Event, EventKind, frames_in};
use crate::score::flattening::{Inspiration, Outline};
use crate::score::night::Night;

/// A run has this many limited breaths, none further than this from the one before.
const LEAST_BREATHS: usize = 3;
const LONGEST_GAP_S: f64 = 6.0;
/// A recovery breath comes within this long, and is this many times the run's.
const RECOVERY_S: f64 = 8.0;
const RECOVERY_RISE: f32 = 1.3;

pub fn runs(night: &Night) -> Vec<Event> {
    night
        .inspirations
        .chunk_by(|a, b| is_limited(a) == is_limited(b) && b.start_s - a.end_s <= LONGEST_GAP_S)
        .filter(|run| run.len() >= LEAST_BREATHS && is_limited(&run[0]))
        .map(|run| event(run, night.flow.values))
        .collect()
}

pub fn is_limited(breath: &Inspiration) -> bool {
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
