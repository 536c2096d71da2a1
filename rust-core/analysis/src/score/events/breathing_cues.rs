//! What the breathing says for and against each candidate. `Cue` says what each one means.
//!
//! The weights were fitted to these very formulas, so run `make fit` after changing one.

use std::ops::Range;

use super::candidates::Candidate;
use super::swing::spread;
use crate::math::{around, mean, moving_max, moving_mean, smooth, within};
use crate::model::{EventKind, Span, Stage};
use crate::score::cues::{Cue, Cues};
use crate::score::sleep;
use crate::score::traces::Traces;
use crate::score::traces::breaths::{self, Breath};
use crate::score::traces::excursion::{Excursion, Usual};
use crate::score::traces::steps::{FRAMES_PER_STEP, STEP_HZ, each_second, steps};

/// Other candidates within this long make a series.
const SERIES_S: f64 = 300.0;
/// The breathing nearby is that within this long.
const NEARBY_S: f64 = 150.0;
/// The rhythm is judged over this many breaths on each side.
const RHYTHM_BREATHS: usize = 30;
/// Unevenness is measured against a typical night's.
const TYPICAL_UNEVENNESS: f32 = 0.15;
/// No real night is steadier than this, so the fit says nothing beyond it.
const LEAST_UNEVENNESS: f32 = 0.05;
/// A candidate loses strength when it is briefer than this, or as its depth falls through this range.
const BRIEF_S: f64 = 15.0;
const TELLING_DEPTH: Range<f32> = 0.25..0.75;
/// One is plain in full from the end of this range of depth, and from this length.
const PLAIN_DEPTH: Range<f32> = 0.3..0.5;
const PLAIN_S: f64 = 18.0;
/// With fewer breaths than this, a dip may be one odd breath.
const ENOUGH_BREATHS: f32 = 5.0;
/// Few hypopneas last longer than this.
const LINGERING_S: f64 = 40.0;
/// This share of the baseline is added to sizes that are compared, so that noise in a pause has no say.
const NOISE_SHARE: f32 = 0.05;
/// A breath lies within this many steps of a moment.
const BREATH_REACH: usize = 22;
/// Fast breaths leave no gaps whatever the airway does, so that cue counts up to this.
const MOST_UNBROKEN: f32 = -0.25;
/// The mean flow of a breath is this share of its peak, from one with long rests to one with none.
const FULLNESS: Range<f32> = 0.33..0.52;
/// The air lost is measured against this many seconds' worth, and never counts as less than the second.
const TYPICAL_LOSS_S: f32 = 7.4;
const LEAST_LOSS_S: f32 = 2.0;
/// The log of an overshoot counts within these limits.
const OVERSHOOT: Range<f32> = -0.5..1.0;
/// Sizes are compared by their log, once this share of the usual one is added for the pauses' sake.
const PAUSE_SHARE: f32 = 0.15;
/// Their spread is measured against a typical night's, and never counts as less than the second.
const TYPICAL_SPREAD: f32 = 0.37;
const LEAST_SPREAD: f32 = 0.05;
/// Pauses and snores unbalance many minutes of a night that has both phases, but not this share.
const MOSTLY_MISSING: f32 = 0.8;
/// With one phase every breath leaves a gap, so two cues cannot be read, and stand at their usual values.
const USUAL_UNBROKEN: f32 = -0.35;
const USUAL_FULLNESS: f32 = 0.45;

/// All that the cues are read from.
pub struct Breathing<'a> {
    excursion: &'a Excursion,
    breaths: &'a [Breath],
    candidates: &'a [Candidate],
    stages: &'a [Span<Stage>],
    /// The air that moves at each step, whichever way.
    ventilation: Vec<f32>,
    usual_ventilation: Usual,
    /// Once a second: a breath's mean flow as a share of its peak.
    fullness: Vec<f32>,
    has_both_phases: bool,
}

impl<'a> Breathing<'a> {
    /// `flow` has one value a frame.
    pub fn new(
        flow: &[f32],
        traces: &'a Traces,
        candidates: &'a [Candidate],
        stages: &'a [Span<Stage>],
    ) -> Self {
        let sizes: Vec<f32> = flow.iter().map(|flow| flow.abs()).collect();
        let moving: Vec<f32> = moving_mean(&sizes, 2)
            .into_iter()
            .step_by(FRAMES_PER_STEP)
            .collect();
        let means = moving_mean(&moving, BREATH_REACH);
        let peaks = moving_max(&moving, BREATH_REACH);
        let fullness = each_second(&means)
            .zip(each_second(&peaks))
            .map(|(mean, peak)| mean / peak.max(1e-3));
        let ventilation = smooth(&moving, BREATH_REACH);
        Self {
            excursion: &traces.excursion,
            breaths: &traces.breaths,
            candidates,
            stages,
            usual_ventilation: Usual::of(&ventilation, &traces.excursion.usable, 0.5),
            ventilation,
            fullness: fullness.collect(),
            has_both_phases: traces.one_phase_share < MOSTLY_MISSING,
        }
    }

    pub fn cues(&self, candidate: &Candidate) -> Cues {
        let apnea = f32::from(candidate.kind == EventKind::Apnea);
        let hypopnea = 1.0 - apnea;
        vec![
            (Cue::Always, 1.0),
            (Cue::Apnea, apnea),
            (Cue::Plain, plainness(candidate)),
            (Cue::AirLost, self.air_lost(candidate)),
            (Cue::Overshoot, self.overshoot(candidate)),
            (Cue::FewBreaths, hypopnea * self.few_breaths(candidate)),
            (Cue::Lingering, hypopnea * lingering(candidate)),
            (Cue::Unbroken, self.unbroken(candidate)),
            (Cue::Resting, self.resting(candidate)),
            (Cue::Series, self.series(candidate)),
            (Cue::Unsteady, self.unsteady(candidate)),
            (Cue::Uneven, self.uneven(candidate)),
            (Cue::Awake, hypopnea * self.awake(candidate)),
        ]
    }

    fn air_lost(&self, candidate: &Candidate) -> f32 {
        let usual = self.usual_ventilation.at(candidate.steps.start);
        let lacking = self.ventilation[candidate.steps.clone()]
            .iter()
            .map(|air| (1.0 - air / usual).max(0.0));
        let lost_s = lacking.sum::<f32>() / STEP_HZ as f32;
        ((lost_s + LEAST_LOSS_S) / TYPICAL_LOSS_S).ln()
    }

    fn overshoot(&self, candidate: &Candidate) -> f32 {
        let usual = self.excursion.usual(candidate.steps.start);
        (candidate.before / usual)
            .ln()
            .clamp(OVERSHOOT.start, OVERSHOOT.end)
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
        ((brief + noise) / (whole + noise)).ln().min(MOST_UNBROKEN)
    }

    fn resting(&self, candidate: &Candidate) -> f32 {
        let nearby = self.nearby(candidate);
        let fullness = if self.has_both_phases {
            mean(&self.fullness[nearby.start / STEP_HZ..nearby.end / STEP_HZ])
        } else {
            USUAL_FULLNESS
        };
        let Range { start, end } = FULLNESS;
        (end - fullness.clamp(start, end)) / (end - start) * (1.0 - candidate.depth())
    }

    fn series(&self, candidate: &Candidate) -> f32 {
        let span_s = candidate.start_s() - SERIES_S..candidate.start_s() + SERIES_S;
        let nearby = within(self.candidates, span_s, Candidate::start_s);
        let others = nearby.iter().filter(|other| other.steps != candidate.steps);
        others.map(strength).sum::<f32>().ln_1p()
    }

    fn unsteady(&self, candidate: &Candidate) -> f32 {
        let usual = self.excursion.usual(candidate.steps.start);
        let sizes = each_second(&self.excursion.breathing[self.nearby(candidate)]).step_by(2);
        let logs: Vec<f32> = sizes
            .map(|size| (size / usual + PAUSE_SHARE).ln())
            .collect();
        ((spread(&logs) + LEAST_SPREAD) / TYPICAL_SPREAD).ln()
    }

    fn nearby(&self, candidate: &Candidate) -> Range<usize> {
        around(
            candidate.steps.clone(),
            steps(NEARBY_S),
            self.excursion.breathing.len(),
        )
    }

    fn uneven(&self, candidate: &Candidate) -> f32 {
        let all = self.breaths;
        let next = all.partition_point(|breath| breath.time_s() < candidate.start_s());
        let nearby = &all[around(next..next, RHYTHM_BREATHS, all.len())];
        let unevenness = breaths::unevenness(nearby).max(LEAST_UNEVENNESS);
        (unevenness / TYPICAL_UNEVENNESS).ln()
    }

    fn awake(&self, candidate: &Candidate) -> f32 {
        f32::from(sleep::is_within_wake(
            self.stages,
            candidate.start_s()..candidate.end_s(),
        ))
    }
}

fn lingering(candidate: &Candidate) -> f32 {
    (candidate.length_s() / LINGERING_S).ln().max(0.0) as f32
}

fn plainness(candidate: &Candidate) -> f32 {
    deep_and_long(candidate, PLAIN_DEPTH, PLAIN_S)
}

/// From 0 to 1: how much a candidate looks like an event by depth and length alone.
pub fn strength(candidate: &Candidate) -> f32 {
    deep_and_long(candidate, TELLING_DEPTH, BRIEF_S)
}

fn deep_and_long(candidate: &Candidate, Range { start, end }: Range<f32>, long_s: f64) -> f32 {
    let deep = ((candidate.depth() - start) / (end - start)).clamp(0.0, 1.0);
    let long = (candidate.length_s() / long_s).min(1.0) as f32;
    deep * long * long
}
