//! Every stretch that could be an apnea or a hypopnea. Whether it counts is decided later.

use std::ops::Range;

use crate::math::{around, mean, median, moving_mean, peak, rounded, runs};
use crate::model::{Event, EventKind, LONGEST_EVENT_S, SHORTEST_EVENT_S};
use crate::score::oxygen::Oxygen;
use crate::score::traces::excursion::{BASELINE_S, Excursion};
use crate::score::traces::pauses::APNEA_DEPTH;
use crate::score::traces::steps::{STEP_HZ, each_second, seconds, span_s, steps};

/// Breathing must be seen within this long on both sides, as proof that the equipment was working.
const PROOF_S: f64 = 3.0;
/// A valley has breathing this many times as large on both sides.
const VALLEY_RISE: f32 = 1.3;
/// This share of the usual size is added before sizes are compared, so that ripples in a pause are no valleys.
const RIPPLE_SHARE: f32 = 0.15;
/// A valley lasts until the breathing is this share of the way back to the breaths on each side.
const VALLEY_EDGE: f32 = 0.7;
/// Those breaths lie within this long of where it is half way back.
const RIM_REACH_S: f64 = 25.0;
/// Over its lowest ten seconds a hypopnea is down by at least this. Scorers mark many of under 30 % on rooted flow.
const LEAST_FALL: f32 = 0.2;
/// The breaths that open and close an event lie within this long of it.
const FLANK_S: f64 = 15.0;

/// The AASM's hypopnea leaves less than this share of the baseline.
const AASM_LEFT: f32 = 0.7;
/// In stable breathing, the largest breaths are at most this many times the usual one.
const STABLE: f32 = 1.25;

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
        // An apnea has no breaths to see whole, so the brief swing serves it better.
        let inside = if kind == EventKind::Apnea {
            &excursion.brief
        } else {
            size
        };
        let ten_seconds = inside[span.clone()]
            .windows(steps(SHORTEST_EVENT_S))
            .step_by(STEP_HZ / 2);
        let flanks = around(span.clone(), steps(FLANK_S), size.len());
        Self {
            kind,
            lowest: ten_seconds.map(mean).fold(f32::MAX, f32::min),
            baseline: excursion.baseline[span.start].max(f32::EPSILON),
            before: peak(&size[flanks.start..span.start]).max(f32::EPSILON),
            after: peak(&size[span.end..flanks.end]).max(f32::EPSILON),
            steps: span,
        }
    }

    /// The longest part of an event that has usable flow, if that is long enough to measure.
    pub fn of_event(event: &Event, excursion: &Excursion) -> Option<Self> {
        let start = steps(event.start_s);
        let end = steps(event.end_s).max(start + steps(SHORTEST_EVENT_S));
        let is_usable = |i: usize| excursion.usable.get(start + i) == Some(&true);
        let part = runs(end - start, is_usable)
            .into_iter()
            .max_by_key(Range::len)?;
        let span = start + part.start..start + part.end;
        let is_long_enough = span.len() >= steps(SHORTEST_EVENT_S);
        is_long_enough.then(|| Self::new(event.kind_at_the_nose(), span, excursion))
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

    /// How far its lowest ten seconds lie below the baseline, from 0 to 1.
    pub fn mean_fall(&self) -> f32 {
        1.0 - (self.lowest / self.baseline).min(1.0)
    }

    /// The same, except that a pause is known to be deep from how it was found.
    pub fn fall(&self) -> f32 {
        if self.kind == EventKind::Apnea {
            self.mean_fall().max(1.0 - APNEA_DEPTH)
        } else {
            self.mean_fall()
        }
    }

    /// How far it lies below the smaller of its two sides. A lasting change of level has no depth.
    pub fn depth(&self) -> f32 {
        1.0 - (self.lowest / self.before.min(self.after)).min(1.0)
    }

    /// Whether it is an apnea or falls by the AASM's 30 % for 10 s.
    pub fn meets_aasm_fall(&self, excursion: &Excursion) -> bool {
        if self.kind == EventKind::Apnea {
            return true;
        }
        let size = &excursion.breathing[self.steps.clone()];
        let limit = AASM_LEFT * self.aasm_baseline(excursion);
        let reduced = runs(size.len(), |i| size[i] <= limit);
        reduced
            .iter()
            .any(|run| seconds(run.len()) >= SHORTEST_EVENT_S)
    }

    /// The usual breath of the two minutes before while breathing is stable, and the largest few while it is not.
    fn aasm_baseline(&self, excursion: &Excursion) -> f32 {
        let start = self.steps.start;
        let before = &excursion.breathing[start.saturating_sub(BASELINE_S * STEP_HZ)..start];
        let usual = median(each_second(before)).unwrap_or(0.0);
        if self.baseline <= STABLE * usual {
            usual
        } else {
            self.baseline
        }
    }

    pub fn event(&self) -> Event {
        Event {
            drop_pct: Some(rounded(100.0 * self.fall(), 0)),
            ..Event::new(self.kind, self.start_s(), self.end_s())
        }
    }
}

/// In order, and never overlapping. A valley that holds an apnea is that apnea.
pub fn find(excursion: &Excursion, pauses: &[Range<usize>], oxygen: &Oxygen) -> Vec<Candidate> {
    let mut found = Vec::new();
    for pause in pauses {
        let is_plausible = has_event_length(pause) || oxygen.proves_apnea(span_s(pause));
        if is_plausible && is_scorable(excursion, pause) {
            found.push(Candidate::new(EventKind::Apnea, pause.clone(), excursion));
        }
    }

    for valley in valleys(excursion, pauses) {
        if has_event_length(&valley) && is_scorable(excursion, &valley) {
            let hypopnea = Candidate::new(EventKind::Hypopnea, valley, excursion);
            if hypopnea.fall() >= LEAST_FALL {
                found.push(hypopnea);
            }
        }
    }

    found.sort_by_key(|candidate| candidate.steps.start);
    found
}

fn has_event_length(span: &Range<usize>) -> bool {
    (SHORTEST_EVENT_S..=LONGEST_EVENT_S).contains(&seconds(span.len()))
}

/// Whether there is usable signal in a stretch and on both sides.
fn is_scorable(excursion: &Excursion, span: &Range<usize>) -> bool {
    let proof = around(span.clone(), steps(PROOF_S), excursion.usable.len());
    let is_whole = proof.len() == span.len() + 2 * steps(PROOF_S);
    is_whole && excursion.is_usable(proof)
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
        let first = sizes.iter().position(|&size| size >= level);
        first.unwrap_or(sizes.len() - 1)
    };

    let bottom = sizes[0];
    let halfway = reaches(bottom.midpoint(plain));
    let rim = peak(&sizes[..sizes.len().min(halfway + steps(RIM_REACH_S))]);
    way[reaches(bottom + VALLEY_EDGE * (rim - bottom))]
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
        let goes_further_or_turns = !(1.0..=VALLEY_RISE).contains(&ratio);
        if goes_further_or_turns {
            extreme = i;
        }
    }
    if found.len() % 2 == 0 {
        found.push(extreme);
    }
    found
}
