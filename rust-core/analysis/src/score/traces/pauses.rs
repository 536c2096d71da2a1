//! The stretches with next to no flow for ten seconds or more, however long. Most are apneas, and some are losses.

use std::ops::Range;

use super::excursion::Excursion;
use super::steps::seconds;
use crate::math::runs;
use crate::model::SHORTEST_EVENT_S;

/// A pause runs from the end of one breath to the start of the next: while the swing is under this share of the
/// baseline.
const EDGE: f32 = 0.18;
/// For most of ten seconds it is down by 90 %, as the AASM asks of an apnea.
pub const APNEA_DEPTH: f32 = 0.1;
const CORE_S: f64 = 6.0;

/// In steps, and in order.
pub fn find(excursion: &Excursion) -> Vec<Range<usize>> {
    let swing = &excursion.brief;
    let is_still = |i: usize| swing[i] < EDGE * excursion.baseline[i];

    let mut found: Vec<Range<usize>> = Vec::new();
    for run in runs(swing.len(), is_still) {
        if found.last().is_some_and(|last| run.start < last.end) {
            continue;
        }
        // In a long pause the baseline sinks too, so the one at its start decides where it ends.
        let baseline = excursion.baseline[run.start];
        let resumes = (run.end..swing.len()).find(|&i| swing[i] >= EDGE * baseline);
        let pause = run.start..resumes.unwrap_or(swing.len());

        let is_deep = |&i: &usize| swing[i] < APNEA_DEPTH * baseline;
        let core = pause.clone().filter(is_deep).count();
        if seconds(pause.len()) >= SHORTEST_EVENT_S && seconds(core) >= CORE_S {
            found.push(pause);
        }
    }
    found
}
