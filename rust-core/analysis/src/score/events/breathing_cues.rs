//! What the breathing says for and against each candidate. `Cue` says what each one means.
//!
//! The weights were fitted to these very formulas, so run `make fit` after changing one.

use std::ops::Range;

use super::candidates::Candidate;
use crate::math::{around, lagged_product, mean, mean_of, peak, smooth, within, without_trend};
use crate::model::{EventKind, LONGEST_EVENT_S, Span, Stage};
use crate::score::cues::{Cue, Cues};
use crate::score::traces::Traces;
use crate::score::traces::breaths::{self, Breath};
use crate::score::traces::excursion::Excursion;
use crate::score::traces::steps::{STEP_HZ, each_second, steps};

/// Other candidates within this long make a series.
const SERIES_S: f64 = 300.0;
/// Cycling is judged over this long on each side.
const NEARBY_S: f64 = 150.0;
/// Disordered breathing repeats itself after this long.
const CYCLES_S: Range<usize> = 24..90;
/// The size is looked at this often for cycles.
const CYCLE_STEP_S: usize = 2;
/// The size's mean over this long on each side is its trend, and no cycle.
const TREND_REACH_S: usize = 40;
/// The rhythm is judged over this many breaths on each side.
const RHYTHM_BREATHS: usize = 30;
/// Unevenness is measured against a typical night's.
const TYPICAL_UNEVENNESS: f32 = 0.15;
/// No real night is steadier than this, so the fit says nothing beyond it.
const LEAST_UNEVENNESS: f32 = 0.05;
/// Lengths are measured against a typical event.
const TYPICAL_S: f64 = 20.0;
/// A candidate loses strength when it is briefer than this, or as its depth falls through this range.
const BRIEF_S: f64 = 15.0;
const TELLING_DEPTH: Range<f32> = 0.25..0.75;
/// With fewer breaths than this, a dip may be one odd breath.
const ENOUGH_BREATHS: f32 = 5.0;
/// This share of the baseline is added to sizes that are compared, so that noise in a pause has no say.
const NOISE_SHARE: f32 = 0.05;
/// The air that moved just before an event is looked for within this long.
const BEFORE_S: f64 = 15.0;
/// Pauses and snores unbalance many minutes of a night that has both phases, but not this share.
const MOSTLY_MISSING: f32 = 0.8;
/// With one phase every breath leaves a gap, so two cues cannot be read, and stand at their usual values.
const USUAL_UNBROKEN: f32 = -0.35;
const USUAL_RAGGED: f32 = 0.5;

/// All that the cues are read from.
pub struct Breathing<'a> {
    excursion: &'a Excursion,
    breaths: &'a [Breath],
    candidates: &'a [Candidate],
    stages: &'a [Span<Stage>],
    /// The air that moves at each step, whichever way.
    ventilation: Vec<f32>,
    has_both_phases: bool,
}

impl<'a> Breathing<'a> {
    pub fn new(traces: &'a Traces, candidates: &'a [Candidate], stages: &'a [Span<Stage>]) -> Self {
        let centred = without_trend(&traces.slow, 4 * STEP_HZ);
        let moving: Vec<f32> = centred.into_iter().map(f32::abs).collect();
        Self {
            excursion: &traces.excursion,
            breaths: &traces.breaths,
            candidates,
            stages,
            ventilation: smooth(&moving, 2 * STEP_HZ),
            has_both_phases: traces.one_phase_share < MOSTLY_MISSING,
        }
    }

    pub fn cues(&self, candidate: &Candidate) -> Cues {
        vec![
            (Cue::Always, 1.0),
            (Cue::Apnea, f32::from(candidate.kind == EventKind::Apnea)),
            (Cue::Depth, candidate.depth()),
            (Cue::AirLost, self.air_lost(candidate)),
            (Cue::Length, length(candidate)),
            (Cue::FewBreaths, self.few_breaths(candidate)),
            (Cue::Unbroken, self.unbroken(candidate)),
            (Cue::Ragged, self.ragged(candidate)),
            (Cue::Series, self.series(candidate)),
            (Cue::Cycling, self.cycling(candidate)),
            (Cue::Uneven, self.uneven(candidate)),
            (Cue::Awake, self.awake(candidate)),
        ]
    }

    fn air_lost(&self, candidate: &Candidate) -> f32 {
        let start = candidate.steps.start;
        let before = peak(&self.ventilation[start.saturating_sub(steps(BEFORE_S))..=start]);
        let during = mean(&self.ventilation[candidate.steps.clone()]);
        1.0 - (during / before.max(f32::EPSILON)).min(1.0)
    }

    fn few_breaths(&self, candidate: &Candidate) -> f32 {
        let breaths = candidate.length_s() as f32 / self.excursion.period_s[candidate.steps.start];
        (ENOUGH_BREATHS / breaths).ln().max(0.0)
    }

    fn unbroken(&self, candidate: &Candidate) -> f32 {
        if !self.has_both_phases {
            return USUAL_UNBROKEN;
        }
        let noise = NOISE_SHARE * candidate.baseline;
        let brief = mean(&self.excursion.brief[candidate.steps.clone()]);
        let whole = mean(&self.excursion.breathing[candidate.steps.clone()]);
        ((brief + noise) / (whole + noise)).ln()
    }

    fn ragged(&self, candidate: &Candidate) -> f32 {
        if !self.has_both_phases {
            return USUAL_RAGGED;
        }
        let swings: Vec<f32> =
            each_second(&self.excursion.brief[candidate.steps.clone()]).collect();
        let change = mean_of(swings.windows(2).map(|pair| (pair[1] - pair[0]).abs()));
        // In tenths of the baseline a second, which brings it to the order of 1.
        (10.0 * change / candidate.baseline).min(2.0)
    }

    fn series(&self, candidate: &Candidate) -> f32 {
        let span_s = candidate.start_s() - SERIES_S..candidate.start_s() + SERIES_S;
        let nearby = within(self.candidates, span_s, Candidate::start_s);
        let others = nearby.iter().filter(|other| other.steps != candidate.steps);
        others.map(strength).sum::<f32>().ln_1p()
    }

    /// The highest autocorrelation of the size at the length of a cycle.
    fn cycling(&self, candidate: &Candidate) -> f32 {
        let all = &self.excursion.breathing;
        let nearby = around(candidate.steps.clone(), steps(NEARBY_S), all.len());
        let size: Vec<f32> = each_second(&all[nearby]).step_by(CYCLE_STEP_S).collect();
        let swell = without_trend(&size, TREND_REACH_S / CYCLE_STEP_S);
        let best = CYCLES_S
            .step_by(CYCLE_STEP_S)
            .map(|lag_s| lagged_product(&swell, lag_s / CYCLE_STEP_S))
            .fold(0.0, f32::max);
        best / lagged_product(&swell, 0).max(f32::EPSILON)
    }

    fn uneven(&self, candidate: &Candidate) -> f32 {
        let all = self.breaths;
        let next = all.partition_point(|breath| breath.time_s() < candidate.start_s());
        let nearby = &all[around(next..next, RHYTHM_BREATHS, all.len())];
        let unevenness = breaths::unevenness(nearby).max(LEAST_UNEVENNESS);
        (unevenness / TYPICAL_UNEVENNESS).ln()
    }

    fn awake(&self, candidate: &Candidate) -> f32 {
        let stages = self.stages;
        let next = stages.partition_point(|stage| stage.end_s <= candidate.start_s());
        let is_wake =
            |stage: &Span<Stage>| stage.kind == Stage::Wake && stage.start_s < candidate.end_s();
        f32::from(stages.get(next).is_some_and(is_wake))
    }
}

fn length(candidate: &Candidate) -> f32 {
    // The few events that outlast two minutes say nothing of what their length is worth.
    let length_s = candidate.length_s().min(LONGEST_EVENT_S);
    candidate.depth() * (length_s / TYPICAL_S).ln() as f32
}

/// From 0 to 1: how much a candidate looks like an event by depth and length alone.
pub fn strength(candidate: &Candidate) -> f32 {
    let Range { start, end } = TELLING_DEPTH;
    let deep = ((candidate.depth() - start) / (end - start)).clamp(0.0, 1.0);
    let long = (candidate.length_s() / BRIEF_S).min(1.0) as f32;
    deep * long * long
}
