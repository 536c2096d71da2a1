//! Every stretch that could be an apnea or a hypopnea. Whether it counts is decided later.

use std::ops::Range;

use crate::math::{around, mean, moving_mean, peak, rounded, runs};
use crate::model::{Event, EventKind};
use crate::model::{LONGEST_EVENT_S, SHORTEST_EVENT_S};
use crate::score::excursion::{Excursion, STEP_HZ, seconds, steps};

/// An apnea runs from the end of one breath to the start of the next: while the swing is under this share of the
/// baseline.
const APNEA_EDGE: f32 = 0.18;
/// For most of ten seconds it is down by 90 %.
const APNEA_DEPTH: f32 = 0.1;
const APNEA_CORE_S: f64 = 6.0;
/// Breathing must be seen within this long on both sides, as proof that the equipment was working.
const PROOF_S: f64 = 3.0;
/// A valley has breathing this many times as large on both sides.
const VALLEY_RISE: f32 = 1.3;
/// This share of the usual size is added before sizes are compared, so that ripples in a pause are no valleys.
const RIPPLE_SHARE: f32 = 0.15;
/// It lasts until the breathing is this share of the way back to the breaths on each side.
const VALLEY_EDGE: f32 = 0.7;
/// Those breaths lie within this long of where it is half way back.
const RIM_REACH_S: f64 = 25.0;
/// Over its lowest ten seconds a hypopnea is down by at least this. Scorers mark many of under 30 % on rooted flow.
const LEAST_FALL: f32 = 0.2;
/// The breaths that open and close an event lie within this long of it.
const FLANK_S: f64 = 15.0;

/// A stretch of reduced breathing.
#[derive(Debug, Clone)]
pub struct Candidate {
    pub kind: EventKind,
    pub steps: Range<usize>,
    /// The mean size of its lowest ten seconds.
    pub lowest: f32,
    pub baseline: f32,
    /// The largest breathing just before it.
    pub before: f32,
    /// The largest breathing just after it.
    pub after: f32,
}

impl Candidate {
    fn new(kind: EventKind, span: Range<usize>, excursion: &Excursion) -> Self {
        let size = &excursion.breathing;
        let inside = if kind == EventKind::Apnea {
            &excursion.brief
        } else {
            size
        };
        let tens = inside[span.clone()]
            .windows(steps(SHORTEST_EVENT_S))
            .step_by(STEP_HZ / 2);
        let flanks = around(span.clone(), steps(FLANK_S), size.len());
        Self {
            kind,
            lowest: tens.map(mean).fold(f32::MAX, f32::min),
            baseline: excursion.baseline[span.start].max(f32::EPSILON),
            before: peak(&size[flanks.start..span.start]).max(f32::EPSILON),
            after: peak(&size[span.end..flanks.end]).max(f32::EPSILON),
            steps: span,
        }
    }

    pub fn start_s(&self) -> f64 {
        seconds(self.steps.start)
    }

    pub fn end_s(&self) -> f64 {
        seconds(self.steps.end)
    }

    pub fn length_s(&self) -> f64 {
        seconds(self.steps.len())
    }

    /// How far the breathing fell below its baseline, from 0 to 1.
    pub fn fall(&self) -> f32 {
        let left = self.lowest / self.baseline;
        let most_left = if self.kind == EventKind::Apnea {
            APNEA_DEPTH
        } else {
            1.0
        };
        1.0 - left.min(most_left)
    }

    /// How far it lies below the smaller of its two sides. A lasting change of level has no depth.
    pub fn depth(&self) -> f32 {
        1.0 - (self.lowest / self.before.min(self.after)).min(1.0)
    }

    pub fn event(&self) -> Event {
        Event {
            drop_pct: Some(rounded(100.0 * self.fall(), 0)),
            ..Event::new(self.kind, self.start_s(), self.end_s())
        }
    }
}

/// In order, and never overlapping. A valley that holds an apnea is that apnea.
pub fn find(excursion: &Excursion, is_proven: impl Fn(f64, f64) -> bool) -> Vec<Candidate> {
    let has_length =
        |span: &Range<usize>| (SHORTEST_EVENT_S..=LONGEST_EVENT_S).contains(&seconds(span.len()));
    let pauses = pauses(excursion);
    let apneas = pauses
        .iter()
        .filter(|pause| has_length(pause) || is_proven(seconds(pause.start), seconds(pause.end)))
        .filter(|pause| is_scorable(excursion, pause))
        .map(|pause| Candidate::new(EventKind::Apnea, pause.clone(), excursion));
    let hypopneas = valleys(excursion, &pauses)
        .into_iter()
        .filter(|valley| has_length(valley) && is_scorable(excursion, valley))
        .map(|valley| Candidate::new(EventKind::Hypopnea, valley, excursion))
        .filter(|hypopnea| hypopnea.fall() >= LEAST_FALL);
    let mut found: Vec<Candidate> = apneas.chain(hypopneas).collect();
    found.sort_by_key(|candidate| candidate.steps.start);
    found
}

/// Whether there is usable signal in a stretch and on both sides.
fn is_scorable(excursion: &Excursion, span: &Range<usize>) -> bool {
    let proof = around(span.clone(), steps(PROOF_S), excursion.usable.len());
    let is_whole = proof.len() == span.len() + 2 * steps(PROOF_S);
    is_whole && excursion.usable[proof].iter().all(|&usable| usable)
}

/// The stretches with next to no flow for ten seconds or more, however long.
pub fn pauses(excursion: &Excursion) -> Vec<Range<usize>> {
    let swing = &excursion.brief;
    let mut found: Vec<Range<usize>> = Vec::new();
    for run in runs(swing.len(), |i| {
        swing[i] < APNEA_EDGE * excursion.baseline[i]
    }) {
        if found.last().is_some_and(|last| run.start < last.end) {
            continue;
        }
        // In a long pause the baseline sinks too, so the one at its start decides where it ends.
        let baseline = excursion.baseline[run.start];
        let end = (run.end..swing.len())
            .find(|&i| swing[i] >= APNEA_EDGE * baseline)
            .unwrap_or(swing.len());
        let pause = run.start..end;
        let core = swing[pause.clone()]
            .iter()
            .filter(|&&swing| swing < APNEA_DEPTH * baseline)
            .count();
        if seconds(pause.len()) >= SHORTEST_EVENT_S && seconds(core) >= APNEA_CORE_S {
            found.push(pause);
        }
    }
    found
}

/// The stretches between two peaks of the breathing's size that hold none of the `pauses`.
fn valleys(excursion: &Excursion, pauses: &[Range<usize>]) -> Vec<Range<usize>> {
    let size = moving_mean(&excursion.breathing, STEP_HZ);
    let mut found = Vec::new();
    for three in turns(&size, excursion).windows(3).step_by(2) {
        let &[left, bottom, right] = three else {
            continue;
        };
        let next_pause = pauses.get(pauses.partition_point(|pause| pause.end <= left));
        if next_pause.is_some_and(|pause| pause.start < right) {
            continue;
        }
        // The peaks may be other events' recovery breaths, with plain breathing between. That is no part of it.
        let plain = excursion.usual(bottom).max(VALLEY_RISE * size[bottom]);
        let start = edge(&size, (left..=bottom).rev(), plain.min(size[left]));
        let end = edge(&size, bottom..=right, plain.min(size[right]));
        found.push(start..end);
    }
    found
}

/// Where a valley ends on one side. `way` leads from its bottom to a peak, and passes breathing of size `plain`.
fn edge(size: &[f32], way: impl Iterator<Item = usize>, plain: f32) -> usize {
    let way: Vec<usize> = way.collect();
    let sizes: Vec<f32> = way.iter().map(|&i| size[i]).collect();
    let reaches = |level: f32| {
        sizes
            .iter()
            .position(|&size| size >= level)
            .unwrap_or(sizes.len() - 1)
    };
    let halfway = reaches(sizes[0].midpoint(plain));
    let rim = peak(&sizes[..sizes.len().min(halfway + steps(RIM_REACH_S))]);
    way[reaches(sizes[0] + VALLEY_EDGE * (rim - sizes[0]))]
}

/// Peaks and troughs in turn, from a peak to a peak.
fn turns(size: &[f32], excursion: &Excursion) -> Vec<usize> {
    let level = |i: usize| size[i] + RIPPLE_SHARE * excursion.usual(i);
    let mut found = Vec::new();
    let mut extreme = 0;
    for i in 0..size.len() {
        let seeks_peak = found.len() % 2 == 0;
        let ratio = if seeks_peak {
            level(extreme) / level(i)
        } else {
            level(i) / level(extreme)
        };
        if ratio > VALLEY_RISE {
            found.push(extreme);
        }
        if !(1.0..=VALLEY_RISE).contains(&ratio) {
            extreme = i;
        }
    }
    if found.len() % 2 == 0 {
        found.push(extreme);
    }
    found
}
