//! One flow from the wave where it holds, and from the loudness between. Each stretch of loudness is brought to the
//! size of the wave at both of its ends, so that the change is no step.

use std::ops::Range;

use crate::math::mean_of;
use crate::model::frames_in;

/// The two are compared over this much of the wave beside a change.
const MATCHED: usize = frames_in(120.0);

/// `stretches` are the frames in which `flow` holds, in order. The rest of it is replaced.
pub fn fill_from_loudness(flow: &mut [f32], by_loudness: &[f32], stretches: &[Range<usize>]) {
    let mut before: Option<&Range<usize>> = None;
    for after in stretches.iter().map(Some).chain([None]) {
        let gain_in = |frames: Range<usize>| air(&flow[frames.clone()]) / air(&by_loudness[frames]);
        let first =
            before.map(|held| gain_in(held.end.saturating_sub(MATCHED).max(held.start)..held.end));
        let last = after.map(|held| gain_in(held.start..held.end.min(held.start + MATCHED)));
        let first = first.or(last).unwrap_or(1.0);
        let last = last.unwrap_or(first);

        let between =
            before.map_or(0, |held| held.end)..after.map_or(flow.len(), |held| held.start);
        for i in between.clone() {
            let way = (i - between.start) as f32 / between.len() as f32;
            flow[i] = (first + way * (last - first)) * by_loudness[i];
        }
        before = after;
    }
}

fn air(flow: &[f32]) -> f32 {
    mean_of(flow.iter().map(|value| value.abs())).max(f32::MIN_POSITIVE)
}
