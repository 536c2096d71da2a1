//! The size of the breathing at each moment, and the baseline that it is compared with.

use std::ops::Range;

use super::breaths::{self, Breath};
use crate::math::{around, median, moving_max, moving_min, quantile, quantile_in, smooth};
use crate::model::FRAME_HZ;

/// The scorer's own rate. Smoothed breathing needs no more.
pub const STEP_HZ: usize = 10;
pub const STRIDE: usize = FRAME_HZ / STEP_HZ;
/// Smoothing that removes a CPAP machine's 4 Hz probe and most of the heartbeat's ripple.
const SMOOTHING_FRAMES: usize = 6;
/// A pause is judged over this long on each side: less than a breath, so that its edges are sharp.
const PAUSE_REACH_S: f32 = 1.5;
/// Breathing is judged over this many breaths, so that a slow or uneven breath is seen whole.
const WINDOW_BREATHS: f32 = 1.7;
const PERIODS_S: (f32, f32) = (2.0, 7.0);
pub const BASELINE_S: usize = 120;
/// The baseline is this quantile of the two minutes before. In steady breathing that is close to the mean breath,
/// and among back-to-back events it is the largest few.
const BASELINE_QUANTILE: f32 = 0.9;
/// With less usable time than this before a moment, the time after it serves as well.
const LEAST_BASELINE_S: usize = 20;

/// The usual size is this quantile within this long on each side, taken this often.
const USUAL_QUANTILE: f32 = 0.6;
const USUAL_REACH_S: usize = 300;
const USUAL_STEP_S: usize = 10;

pub fn seconds(steps: usize) -> f64 {
    steps as f64 / STEP_HZ as f64
}

pub fn steps(seconds: f64) -> usize {
    (seconds * STEP_HZ as f64).round() as usize
}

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
    /// One value for each `USUAL_STEP_S`.
    usual: Vec<f32>,
}

pub fn slow_flow(flow: &[f32]) -> Vec<f32> {
    smooth(flow, SMOOTHING_FRAMES)
        .into_iter()
        .step_by(STRIDE)
        .collect()
}

impl Excursion {
    pub fn new(slow: &[f32], usable: &[bool], breaths: &[Breath]) -> Self {
        let usable: Vec<bool> = usable.iter().copied().step_by(STRIDE).collect();
        let (mut breathing, mut period_s) = (
            Vec::with_capacity(slow.len()),
            Vec::with_capacity(slow.len()),
        );
        for start in (0..slow.len()).step_by(60 * STEP_HZ) {
            let minute = start..(start + 60 * STEP_HZ).min(slow.len());
            let nearest =
                breaths.partition_point(|breath| breath.turn_s < (start / STEP_HZ + 30) as f32);
            let near = &breaths[around(nearest..nearest, 40, breaths.len())];
            let usual_s = median(breaths::periods_s(near))
                .unwrap_or(4.0)
                .clamp(PERIODS_S.0, PERIODS_S.1);
            period_s.extend(minute.clone().map(|_| usual_s));
            breathing.extend(swing(slow, minute, usual_s * WINDOW_BREATHS / 2.0));
        }
        let baseline = baseline(&breathing, &usable);
        let usual = usual(&breathing, &usable);
        Self {
            brief: swing(slow, 0..slow.len(), PAUSE_REACH_S),
            breathing,
            baseline,
            period_s,
            usable,
            usual,
        }
    }

    /// The size of a plain breath in the ten minutes around a step. It is never zero.
    pub fn usual(&self, step: usize) -> f32 {
        self.usual[step / (USUAL_STEP_S * STEP_HZ)]
    }
}

fn usual(breathing: &[f32], usable: &[bool]) -> Vec<f32> {
    let at = |step: usize| {
        let near =
            around(step..step, USUAL_REACH_S * STEP_HZ, breathing.len()).step_by(2 * STEP_HZ);
        let sizes = near.filter(|&i| usable[i]).map(|i| breathing[i]);
        quantile(sizes, USUAL_QUANTILE)
            .unwrap_or(0.0)
            .max(f32::EPSILON)
    };
    (0..breathing.len())
        .step_by(USUAL_STEP_S * STEP_HZ)
        .map(at)
        .collect()
}

/// The smallest peak-to-trough among the windows that hold each moment, so a reduced stretch keeps its true length.
fn swing(slow: &[f32], part: Range<usize>, reach_s: f32) -> Vec<f32> {
    let reach = (reach_s * STEP_HZ as f32).round() as usize;
    let wide = around(part.clone(), 2 * reach, slow.len());
    let flow = &slow[wide.clone()];
    let spans: Vec<f32> = moving_max(flow, reach)
        .iter()
        .zip(moving_min(flow, reach))
        .map(|(a, b)| a - b)
        .collect();
    moving_min(&spans, reach)[part.start - wide.start..part.end - wide.start].to_vec()
}

fn baseline(breathing: &[f32], usable: &[bool]) -> Vec<f32> {
    let seconds = breathing.len().div_ceil(STEP_HZ);
    let mut values = Vec::new();
    let mut over = |span: Range<usize>| {
        values.clear();
        values.extend(
            span.map(|s| s * STEP_HZ)
                .filter(|&i| usable[i])
                .map(|i| breathing[i]),
        );
        (
            values.len(),
            quantile_in(&mut values, BASELINE_QUANTILE).unwrap_or(0.0),
        )
    };
    let mut baseline = Vec::with_capacity(breathing.len());
    for second in (0..seconds).step_by(2) {
        let (count, before) = over(second.saturating_sub(BASELINE_S)..second);
        let level = if count < LEAST_BASELINE_S {
            over(around(second..second, BASELINE_S, seconds)).1
        } else {
            before
        };
        baseline.resize(((second + 2) * STEP_HZ).min(breathing.len()), level);
    }
    baseline
}
