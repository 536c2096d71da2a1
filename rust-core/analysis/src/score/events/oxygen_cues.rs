//! What an oximeter says about each candidate.

use std::ops::Range;

use super::candidates::Candidate;
use crate::math::{median, peak, runs};
use crate::model::EventKind;
use crate::model::{LONGEST_EVENT_S, SHORTEST_EVENT_S};
use crate::score::cues::{Cue, Cues};
use crate::score::excursion::{BASELINE_S, Excursion, STEP_HZ, seconds, steps};
use crate::sensors::oxygen::{Dip, NADIR_LAG_S};

/// The oximeter counts as on when this share of the time in which a dip would come has readings.
const LEAST_COVER: f64 = 0.8;
/// A dip's lowest point comes at least this long after its event starts.
const LEAST_LAG_S: f64 = 12.0;
/// It usually comes this long after the event ends.
const USUAL_LAG_S: f64 = 18.0;
/// Missing that by this long weighs as much as a whole fall in flow.
const LAG_SCALE_S: f64 = 100.0;
/// Falls within this range tell events apart: smaller ones come by chance, and larger ones add nothing.
const TELLING_FALL_PCT: Range<f32> = 1.0..4.0;
/// The AASM's hypopnea leaves less than this share of the baseline.
const AASM_LEFT: f32 = 0.7;
/// In stable breathing, the largest breaths are at most this many times the usual one.
const STABLE: f32 = 1.25;
/// Two minutes without air cost at least this much oxygen.
const LONG_PAUSE_FALL_PCT: f32 = 8.0;
/// A cannula that is out during a run of apneas shows rises of this much between their dips.
const RECOVERY_PCT: f32 = 4.0;
/// Nobody sleeps on through a longer pause.
pub const LONGEST_PAUSE_S: f64 = 300.0;

/// A night's oxygen, with each dip given to the candidate that most likely caused it.
pub struct Oxygen<'a> {
    spo2_pct: &'a [f32],
    /// For each candidate, the depth of its dip.
    pub own_dips_pct: Vec<Option<f64>>,
}

/// The good readings in a span.
fn readings(spo2_pct: &[f32], span_s: Range<f64>) -> Vec<f32> {
    let all = spo2_pct
        .iter()
        .take(span_s.end as usize)
        .skip(span_s.start as usize);
    all.copied().filter(|&value| value > 0.0).collect()
}

/// The same, if the oximeter was on.
fn covered(spo2_pct: &[f32], span_s: Range<f64>) -> Option<Vec<f32>> {
    let least = LEAST_COVER * (span_s.end - span_s.start);
    Some(readings(spo2_pct, span_s)).filter(|good| good.len() as f64 >= least)
}

/// The largest fall from one value to a later one.
fn largest_fall(values: impl Iterator<Item = f32>) -> f32 {
    let mut highest = f32::MIN;
    let falls = values.map(|value| {
        highest = highest.max(value);
        highest - value
    });
    falls.fold(0.0, f32::max)
}

/// Whether a silence of more than two minutes was an apnea: the oxygen falls far, and does not recover within it.
pub fn proves_apnea(spo2_pct: &[f32], start_s: f64, end_s: f64) -> bool {
    if !(LONGEST_EVENT_S..=LONGEST_PAUSE_S).contains(&(end_s - start_s)) {
        return false;
    }
    // Until this moment the finger still shows the breathing before the pause.
    let reached_s = start_s + NADIR_LAG_S;
    let Some(during) = covered(spo2_pct, reached_s..end_s) else {
        return false;
    };
    let at_first = peak(&readings(spo2_pct, start_s..reached_s));
    let at_last = readings(spo2_pct, end_s..end_s + NADIR_LAG_S)
        .into_iter()
        .fold(f32::MAX, f32::min);
    let largest_rise = largest_fall(during.into_iter().rev());
    at_first - at_last >= LONG_PAUSE_FALL_PCT && largest_rise < RECOVERY_PCT
}

/// The usual breath of the two minutes before while breathing is stable, and the largest few while it is not.
fn aasm_baseline(candidate: &Candidate, excursion: &Excursion) -> f32 {
    let start = candidate.steps.start;
    let before = &excursion.breathing[start.saturating_sub(steps(BASELINE_S as f64))..start];
    let usual = median(before.iter().copied().step_by(STEP_HZ)).unwrap_or(0.0);
    if candidate.baseline <= STABLE * usual {
        usual
    } else {
        candidate.baseline
    }
}

/// Whether a candidate is an apnea or falls by the AASM's 30 % for 10 s.
pub fn meets_aasm_fall(candidate: &Candidate, excursion: &Excursion) -> bool {
    let size = &excursion.breathing[candidate.steps.clone()];
    let limit = AASM_LEFT * aasm_baseline(candidate, excursion);
    let reduced = runs(size.len(), |i| size[i] <= limit);
    candidate.kind == EventKind::Apnea
        || reduced
            .iter()
            .any(|run| seconds(run.len()) >= SHORTEST_EVENT_S)
}

impl<'a> Oxygen<'a> {
    pub fn new(spo2_pct: &'a [f32], dips: &[Dip], candidates: &[Candidate]) -> Self {
        let mut own_dips_pct = vec![None; candidates.len()];
        for dip in dips {
            let nadir_s = dip.nadir as f64;
            let first =
                candidates.partition_point(|candidate| candidate.end_s() + NADIR_LAG_S < nadir_s);
            let end = candidates
                .partition_point(|candidate| candidate.start_s() <= nadir_s - LEAST_LAG_S);
            let claim = |i: usize| {
                let mistimed_s = (nadir_s - candidates[i].end_s() - USUAL_LAG_S).abs();
                f64::from(candidates[i].fall()) - mistimed_s / LAG_SCALE_S
            };
            let free = (first..end).filter(|&i| own_dips_pct[i].is_none());
            if let Some(cause) = free.max_by(|&a, &b| claim(a).total_cmp(&claim(b))) {
                own_dips_pct[cause] = Some(dip.drop_pct);
            }
        }
        Self {
            spo2_pct,
            own_dips_pct,
        }
    }

    /// The cues of the candidate with this number, if the oximeter was on.
    pub fn cues(&self, number: usize, candidate: &Candidate) -> Option<Cues> {
        let start_s = candidate.start_s();
        let end_s = (candidate.end_s() + NADIR_LAG_S).min(self.spo2_pct.len() as f64);
        let fall_pct = largest_fall(
            covered(self.spo2_pct, start_s..end_s)
                .filter(|_| start_s < end_s)?
                .into_iter(),
        );
        let fall =
            (fall_pct - TELLING_FALL_PCT.start) / (TELLING_FALL_PCT.end - TELLING_FALL_PCT.start);
        Some(vec![
            (Cue::Always, 1.0),
            (Cue::OxygenFall, fall.clamp(0.0, 1.0)),
            (Cue::OwnDip, f32::from(self.own_dips_pct[number].is_some())),
        ])
    }
}
