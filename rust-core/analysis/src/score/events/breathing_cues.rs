//! What the breathing says for and against each candidate. Every cue is of the order of 1.

use std::ops::Range;

use super::candidates::Candidate;
use crate::math::{around, mean, moving_mean, peak, smooth};
use crate::model::{EventKind, Span, Stage, frames_in};
use crate::score::breaths::{self, Breath};
use crate::score::cues::{Cue, Cues};
use crate::score::excursion::{Excursion, STEP_HZ, steps};

/// Other candidates within this long make a series.
const SERIES_S: f64 = 300.0;
/// Cycling is judged over this long on each side.
const NEARBY_S: f64 = 150.0;
/// Disordered breathing repeats itself after this long.
const CYCLES_S: Range<usize> = 24..90;
/// The size is looked at this often for cycles.
const CYCLE_STEP_S: usize = 2;
/// The rhythm is judged over this many breaths on each side.
const RHYTHM_BREATHS: usize = 30;
/// Lengths are measured against a typical event, and count as brief under the second figure.
const TYPICAL_S: f64 = 20.0;
const BRIEF_S: f64 = 15.0;
const ENOUGH_BREATHS: f32 = 5.0;
/// The air that moved just before an event is looked for within this long.
const BEFORE_S: f64 = 15.0;
/// One phase is missing when it moves less than this share of the other's air.
const MISSING_PHASE: f32 = 0.3;
/// Pauses and snores unbalance many minutes of a night that has both phases, but not this share.
const MOSTLY_MISSING: f32 = 0.8;
/// With one phase every breath leaves a gap, so two cues cannot be read, and stand at their usual values.
const USUAL_UNBROKEN: f32 = -0.35;
const USUAL_RAGGED: f32 = 0.5;

/// All that the cues are read from.
pub struct Breathing<'a> {
    pub excursion: &'a Excursion,
    pub breaths: &'a [Breath],
    pub candidates: &'a [Candidate],
    pub stages: &'a [Span<Stage>],
    /// From [`ventilation`].
    pub ventilation: Vec<f32>,
    /// From [`has_both_phases`].
    pub has_both_phases: bool,
}

/// The air that moves at each step, whichever way.
pub fn ventilation(slow: &[f32]) -> Vec<f32> {
    let offsets = moving_mean(slow, 4 * STEP_HZ);
    let moving: Vec<f32> = slow
        .iter()
        .zip(offsets)
        .map(|(flow, offset)| (flow - offset).abs())
        .collect();
    smooth(&moving, 2 * STEP_HZ)
}

/// The share of the minutes in which one phase is missing. It may be taken for one and then for the other.
pub fn one_phase_share(flow: &[f32]) -> f32 {
    let balance = |minute: &[f32]| {
        let inward: f32 = minute.iter().map(|flow| flow.max(0.0)).sum();
        let outward: f32 = minute.iter().map(|flow| (-flow).max(0.0)).sum();
        (inward + outward > 0.0).then(|| inward.min(outward) / inward.max(outward))
    };
    let minutes = flow.chunks(frames_in(60.0)).filter_map(balance);
    mean(
        &minutes
            .map(|balance| f32::from(balance < MISSING_PHASE))
            .collect::<Vec<f32>>(),
    )
}

pub fn has_both_phases(flow: &[f32]) -> bool {
    one_phase_share(flow) < MOSTLY_MISSING
}

/// The part of an ordered list whose times lie in a span.
fn within<T>(all: &[T], span_s: Range<f64>, time_s: impl Fn(&T) -> f64) -> &[T] {
    let first = all.partition_point(|item| time_s(item) < span_s.start);
    let end = all.partition_point(|item| time_s(item) < span_s.end);
    &all[first..end.max(first)]
}

impl Breathing<'_> {
    pub fn cues(&self, candidate: &Candidate) -> Cues {
        vec![
            (Cue::Always, 1.0),
            (Cue::Apnea, f32::from(candidate.kind == EventKind::Apnea)),
            (Cue::Depth, candidate.depth()),
            (Cue::AirLost, self.air_lost(candidate)),
            (Cue::Length, length(candidate)),
            (Cue::FewBreaths, self.few_breaths(candidate)),
            (
                Cue::Unbroken,
                if self.has_both_phases {
                    self.unbroken(candidate)
                } else {
                    USUAL_UNBROKEN
                },
            ),
            (
                Cue::Ragged,
                if self.has_both_phases {
                    self.ragged(candidate)
                } else {
                    USUAL_RAGGED
                },
            ),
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
        let least = 0.05 * candidate.baseline;
        let brief = mean(&self.excursion.brief[candidate.steps.clone()]);
        let whole = mean(&self.excursion.breathing[candidate.steps.clone()]);
        ((brief + least) / (whole + least)).ln()
    }

    fn ragged(&self, candidate: &Candidate) -> f32 {
        let swings: Vec<f32> = self.excursion.brief[candidate.steps.clone()]
            .iter()
            .copied()
            .step_by(STEP_HZ)
            .collect();
        let changes: Vec<f32> = swings
            .windows(2)
            .map(|pair| (pair[1] - pair[0]).abs())
            .collect();
        (10.0 * mean(&changes) / candidate.baseline).min(2.0)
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
        let size: Vec<f32> = all[nearby]
            .iter()
            .copied()
            .step_by(CYCLE_STEP_S * STEP_HZ)
            .collect();
        let trend = moving_mean(&size, 40 / CYCLE_STEP_S);
        let swell: Vec<f32> = size
            .iter()
            .zip(trend)
            .map(|(size, trend)| size - trend)
            .collect();
        let product = |lag: usize| {
            swell
                .iter()
                .zip(swell.iter().skip(lag))
                .map(|(a, b)| a * b)
                .sum::<f32>()
        };
        let best = CYCLES_S
            .step_by(CYCLE_STEP_S)
            .map(|lag_s| product(lag_s / CYCLE_STEP_S))
            .fold(0.0, f32::max);
        best / product(0).max(f32::EPSILON)
    }

    fn awake(&self, candidate: &Candidate) -> f32 {
        let next = self.stages.get(
            self.stages
                .partition_point(|stage| stage.end_s <= candidate.start_s()),
        );
        f32::from(
            next.is_some_and(|stage| {
                stage.kind == Stage::Wake && stage.start_s < candidate.end_s()
            }),
        )
    }

    fn uneven(&self, candidate: &Candidate) -> f32 {
        let next = self
            .breaths
            .partition_point(|breath| f64::from(breath.turn_s) < candidate.start_s());
        let nearby = &self.breaths[around(next..next, RHYTHM_BREATHS, self.breaths.len())];
        // No real night is steadier than the lower limit, so the fit says nothing beyond it.
        (breaths::unevenness(nearby).max(0.05) / 0.15).ln()
    }
}

fn length(candidate: &Candidate) -> f32 {
    // The few events that outlast two minutes say nothing of what their length is worth.
    let length_s = candidate.length_s().min(crate::model::LONGEST_EVENT_S);
    candidate.depth() * (length_s / TYPICAL_S).ln() as f32
}

/// From 0 to 1: how much a candidate looks like an event by depth and length alone.
pub fn strength(candidate: &Candidate) -> f32 {
    let deep = ((candidate.depth() - 0.25) / 0.5).clamp(0.0, 1.0);
    let long = (candidate.length_s() / BRIEF_S).min(1.0) as f32;
    deep * long * long
}
