//! The size of the breathing at each moment, and the baseline that it is compared with.

use std::ops::Range;

use super::breaths::{self, Breath};
use super::steps::STEP_HZ;
use crate::math::{around, moving_min, moving_swing, quantile, quantile_in};

/// A pause is judged over this long on each side: less than a breath, so that its edges are sharp.
const PAUSE_REACH_S: f32 = 1.5;
/// Breathing is judged over this many breaths, so that a slow or uneven breath is seen whole.
const WINDOW_BREATHS: f32 = 1.7;

/// Each minute's period is the median of this many breaths on each side, held within these limits.
const PERIOD_BREATHS: usize = 40;
const PERIOD_S: Range<f32> = 2.0..7.0;
/// Where there are no breaths to time.
const DEFAULT_PERIOD_S: f32 = 4.0;

/// The AASM takes the baseline from the two minutes before.
pub const BASELINE_S: usize = 120;
/// The baseline is this quantile of the two minutes before. In steady breathing that is close to the mean breath,
/// and among back-to-back events it is the largest few.
const BASELINE_QUANTILE: f32 = 0.9;
/// With less usable time than this before a moment, the time after it serves as well.
const LEAST_BASELINE_S: usize = 20;

/// The baseline moves slowly, so it is taken only this often.
const BASELINE_STEP_S: usize = 2;

/// The usual size is this quantile within this long on each side, taken this often.
const USUAL_QUANTILE: f32 = 0.6;
const USUAL_REACH_S: usize = 300;
const USUAL_STEP_S: usize = 10;

/// Series at `STEP_HZ`, all of one length.
pub struct Excursion {
    /// Peak to trough over nearly two breaths.
    pub breathing: Vec<f32>,
    /// Peak to trough over three seconds.
    pub brief: Vec<f32>,
    pub baseline: Vec<f32>,
    /// The usual length of a breath.
    pub period_s: Vec<f32>,
    pub usable: Vec<bool>,
    usual: Usual,
}

/// What a series is usually like in the ten minutes around each moment.
pub struct Usual(Vec<f32>);

impl Usual {
    /// Both have one value a step.
    pub fn of(series: &[f32], usable: &[bool], share: f32) -> Self {
        let around_step = |step: usize| {
            let near = around(step..step, USUAL_REACH_S * STEP_HZ, series.len());
            let sampled = near.step_by(2 * STEP_HZ).filter(|&i| usable[i]);
            let usual = quantile(sampled.map(|i| series[i]), share);
            usual.unwrap_or(0.0).max(f32::EPSILON)
        };
        Self(
            (0..series.len())
                .step_by(USUAL_STEP_S * STEP_HZ)
                .map(around_step)
                .collect(),
        )
    }

    /// It is never zero.
    pub fn at(&self, step: usize) -> f32 {
        self.0[step / (USUAL_STEP_S * STEP_HZ)]
    }
}

impl Excursion {
    pub fn new(slow: &[f32], usable: Vec<bool>, breaths: &[Breath]) -> Self {
        let mut breathing = Vec::with_capacity(slow.len());
        let mut period_s = Vec::with_capacity(slow.len());
        for start in (0..slow.len()).step_by(60 * STEP_HZ) {
            let minute = start..(start + 60 * STEP_HZ).min(slow.len());
            let middle_s = (start / STEP_HZ + 30) as f32;
            let usual_s = period_near(middle_s, breaths);
            period_s.resize(minute.end, usual_s);
            breathing.extend(swing(slow, minute, usual_s * WINDOW_BREATHS / 2.0));
        }

        Self {
            brief: swing(slow, 0..slow.len(), PAUSE_REACH_S),
            baseline: baseline(&breathing, &usable),
            usual: Usual::of(&breathing, &usable, USUAL_QUANTILE),
            breathing,
            period_s,
            usable,
        }
    }

    /// The size of a plain breath in the ten minutes around a step. It is never zero.
    pub fn usual(&self, step: usize) -> f32 {
        self.usual.at(step)
    }

    pub fn is_usable(&self, span: Range<usize>) -> bool {
        self.usable[span].iter().all(|&usable| usable)
    }
}

fn period_near(time_s: f32, breaths: &[Breath]) -> f32 {
    let nearest = breaths.partition_point(|breath| breath.turn_s < time_s);
    let near = &breaths[around(nearest..nearest, PERIOD_BREATHS, breaths.len())];
    let period_s = breaths::usual_period_s(near).unwrap_or(DEFAULT_PERIOD_S);
    period_s.clamp(PERIOD_S.start, PERIOD_S.end)
}

/// The smallest peak-to-trough among the windows that hold each moment, so a reduced stretch keeps its true length.
fn swing(slow: &[f32], part: Range<usize>, reach_s: f32) -> Vec<f32> {
    let reach = (reach_s * STEP_HZ as f32).round() as usize;
    let wide = around(part.clone(), 2 * reach, slow.len());
    let swings = moving_swing(&slow[wide.clone()], reach);
    let smallest = moving_min(&swings, reach);
    smallest[part.start - wide.start..part.end - wide.start].to_vec()
}

fn baseline(breathing: &[f32], usable: &[bool]) -> Vec<f32> {
    let usable_sizes = |span_s: Range<usize>| {
        let steps = span_s.map(|second| second * STEP_HZ);
        steps.filter(|&i| usable[i]).map(|i| breathing[i])
    };

    let length_s = breathing.len().div_ceil(STEP_HZ);
    let mut baseline = Vec::with_capacity(breathing.len());
    let mut sizes = Vec::new();
    for second in (0..length_s).step_by(BASELINE_STEP_S) {
        sizes.clear();
        sizes.extend(usable_sizes(second.saturating_sub(BASELINE_S)..second));
        if sizes.len() < LEAST_BASELINE_S {
            sizes.extend(usable_sizes(second..(second + BASELINE_S).min(length_s)));
        }
        let level = quantile_in(&mut sizes, BASELINE_QUANTILE).unwrap_or(0.0);
        let until = (second + BASELINE_STEP_S) * STEP_HZ;
        baseline.resize(until.min(breathing.len()), level);
    }
    baseline
}
