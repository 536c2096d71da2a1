//! How hard the body tries to breathe during each apnea, by the belts or a pulse wave.

use std::ops::Range;

use super::candidates::Candidate;
use super::swing::spread;
use crate::math::{around, mean_of, median, moving_swing, smooth};
use crate::model::{Body, EFFORT_HZ, EventKind, FRAME_HZ};
use crate::sensors::at_breathing_rates;

/// Effort is compared with that of the breathing within this long of the apnea.
const REFERENCE_S: usize = 25;
/// Around most apneas the effort must follow the airflow this well, or the sensor shows nothing of breathing.
const USUAL_CORRELATION: f32 = 0.45;
/// Around any one apnea, this well. A gasp and a turn blur it, but a belt that has slipped shows less.
const LEAST_CORRELATION: f32 = 0.25;
/// The effort may lag the flow by up to this.
const LONGEST_LAG_S: usize = 2;
/// The breaths on both sides reach this far into the apnea.
const EDGE_S: f64 = 2.0;
/// One try to breathe shows within this many samples on each side of a moment.
const TRY_REACH: usize = 12;
/// Smoothing over this many takes the heartbeat out.
const HEARTBEAT_REACH: usize = 2;
/// An apnea's start and its end are each this share of it.
const PART: f32 = 0.4;
/// Added to every share of effort, so that a belt that is quite still has a logarithm.
const STILL: f32 = 0.003;

/// The effort in an apnea, as the log of its tries against a usual breath nearby.
#[derive(Debug, Clone, Copy)]
pub struct Effort {
    pub throughout: f32,
    pub early: f32,
    pub late: f32,
}

impl Effort {
    fn larger(self, other: Self) -> Self {
        Self {
            throughout: self.throughout.max(other.throughout),
            early: self.early.max(other.early),
            late: self.late.max(other.late),
        }
    }
}

/// What one sensor shows of one apnea.
struct Reading {
    effort: Effort,
    /// How well it follows the airflow on both sides.
    correlation: f32,
}

/// For each candidate, the effort in it, if it is an apnea and a sensor shows that.
///
/// Effort in either belt is effort. Against a closed airway the two move opposite ways, so their sum shows none.
pub fn in_apneas(candidates: &[Candidate], body: &Body, flow: &[f32]) -> Vec<Option<Effort>> {
    let mut efforts: Vec<Option<Effort>> = vec![None; candidates.len()];
    for trace in body.efforts() {
        let readings: Vec<Option<Reading>> = candidates
            .iter()
            .map(|candidate| read(trace, candidate, flow))
            .collect();
        let correlations = readings.iter().flatten().map(|reading| reading.correlation);
        if median(correlations) < Some(USUAL_CORRELATION) {
            continue;
        }

        for (effort, reading) in efforts.iter_mut().zip(readings) {
            if let Some(reading) = reading
                && reading.correlation >= LEAST_CORRELATION
            {
                *effort = Some(match *effort {
                    Some(other) => other.larger(reading.effort),
                    None => reading.effort,
                });
            }
        }
    }
    efforts
}

fn read(trace: &[f32], apnea: &Candidate, flow: &[f32]) -> Option<Reading> {
    if apnea.kind != EventKind::Apnea {
        return None;
    }
    let whole = sample_at(apnea.start_s())..sample_at(apnea.end_s());
    if trace.get(whole.clone())?.iter().all(|&value| value == 0.0) {
        return None;
    }

    let near = around(whole.clone(), REFERENCE_S * EFFORT_HZ, trace.len());
    let effort = at_breathing_rates(&trace[near.clone()]);
    let outside: Vec<usize> = near.clone().filter(|i| !whole.contains(i)).collect();
    let reference: Vec<f32> = outside.iter().map(|i| effort[i - near.start]).collect();
    let swings = moving_swing(&reference, 2 * EFFORT_HZ);
    let usual_swing = median(swings).filter(|&swing| swing > 0.0)?;
    let inside_start = sample_at(apnea.start_s() + EDGE_S) - near.start;
    let inside_end = sample_at(apnea.end_s() - EDGE_S) - near.start;
    let slow = smooth(&trace[near], HEARTBEAT_REACH);

    Some(Reading {
        effort: measure(&slow[inside_start..inside_end], usual_swing)?,
        correlation: correlation(&reference, &outside, flow),
    })
}

fn measure(inside: &[f32], usual_swing: f32) -> Option<Effort> {
    let near = |i: usize| &inside[around(i..i + 1, TRY_REACH, inside.len())];
    let swings: Vec<f32> = (0..inside.len()).map(|i| there_and_back(near(i))).collect();
    let over = |part: Range<usize>| {
        let swing = median(swings[part].iter().copied())?;
        Some((swing / usual_swing + STILL).ln())
    };
    let len = swings.len();
    let part = (PART * len as f32) as usize;
    Some(Effort {
        throughout: over(0..len)?,
        early: over(0..part)?,
        late: over(len - part..len)?,
    })
}

/// The lesser of the largest rise and the largest fall. A belt that settles after a deep breath only drifts one way,
/// and taking a trend off instead would let the breaths on both sides leak into a short apnea.
fn there_and_back(values: &[f32]) -> f32 {
    let (mut lowest, mut highest) = (f32::INFINITY, f32::NEG_INFINITY);
    let (mut rise, mut fall) = (0f32, 0f32);
    for &value in values {
        lowest = lowest.min(value);
        highest = highest.max(value);
        rise = rise.max(value - lowest);
        fall = fall.max(highest - value);
    }
    rise.min(fall)
}

/// At the best lag, and either way up. `effort` holds the samples with the numbers in `samples`.
fn correlation(effort: &[f32], samples: &[usize], flow: &[f32]) -> f32 {
    let flow_at = |sample: usize| flow.get(sample * FRAME_HZ / EFFORT_HZ).copied();

    let mut best: f32 = 0.0;
    for lag in 0..LONGEST_LAG_S * EFFORT_HZ {
        let earlier: Vec<f32> = samples
            .iter()
            .map(|sample| flow_at(sample.saturating_sub(lag)).unwrap_or(0.0))
            .collect();
        let product = mean_of(earlier.iter().zip(effort).map(|(a, b)| a * b));
        let correlation = product / (spread(&earlier) * spread(effort));
        best = best.max(correlation.abs());
    }
    best
}

fn sample_at(time_s: f64) -> usize {
    (time_s * EFFORT_HZ as f64) as usize
}
