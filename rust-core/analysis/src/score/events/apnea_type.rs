//! Obstructive, central or mixed: whether the body tries to breathe during an apnea.

use std::ops::Range;

use crate::math::{around, mean, median, moving_max, moving_mean, moving_min, rounded, smooth};
use crate::model::{Airflow, ApneaType, EFFORT_HZ, Event, EventKind, FRAME_HZ};
use crate::score::cues::{Cue, Cues};
use crate::score::model::{log_odds, probability};

/// Effort is compared with that of the breathing within this long of the apnea.
const REFERENCE_S: usize = 25;
/// Around most apneas the effort must follow the airflow this well, or the sensor shows nothing of breathing.
const USUAL_CORRELATION: f32 = 0.45;
/// Around any one apnea, this well. A gasp and a turn blur it, but a belt that has slipped shows less.
const LEAST_CORRELATION: f32 = 0.25;
/// The breaths on both sides reach this far into the apnea.
const EDGE_S: f64 = 3.0;
/// One try to breathe shows within this long on each side of a moment.
const SWING_REACH_S: usize = 2;
/// An apnea's start and its end are each this share of it.
const PART: f32 = 0.4;
/// A type needs this probability. A mixed apnea needs more, both for its still start and its straining end, since
/// effort grows through most obstructive apneas too.
const LEAST_PROBABILITY: f32 = 0.6;
const LEAST_MIXED_PROBABILITY: f32 = 0.85;
/// A pulse wave is never as still as a belt. These are set on simulation: it has met no real apnea.
pub const PLETH_WEIGHTS: &[(Cue, f32)] = &[(Cue::Always, -1.0), (Cue::Effort, 6.0)];

/// The effort in an apnea, as the log of its swing over the spread of the effort around it.
#[derive(Debug, Clone, Copy)]
pub struct Effort {
    pub throughout: f32,
    early: f32,
    late: f32,
}

#[derive(Debug, Clone, Copy)]
pub struct Typed {
    pub kind: ApneaType,
    /// From 0.5 to 1.
    pub confidence: f64,
}

pub fn cues(effort: f32) -> Cues {
    vec![(Cue::Always, 1.0), (Cue::Effort, effort)]
}

impl Effort {
    /// None when it is doubtful.
    pub fn apnea_type(self, weights: &[(Cue, f32)]) -> Option<Typed> {
        let tries = |effort: f32| probability(log_odds(weights, &cues(effort)));
        let mixed = (1.0 - tries(self.early)).min(tries(self.late));
        let obstructive = tries(self.throughout);
        let (kind, sureness) = if mixed >= LEAST_MIXED_PROBABILITY {
            (ApneaType::Mixed, mixed)
        } else if obstructive >= 0.5 {
            (ApneaType::Obstructive, obstructive)
        } else {
            (ApneaType::Central, 1.0 - obstructive)
        };
        (sureness >= LEAST_PROBABILITY).then(|| Typed {
            kind,
            confidence: rounded(sureness, 2),
        })
    }

    fn larger(self, other: Self) -> Self {
        Self {
            throughout: self.throughout.max(other.throughout),
            early: self.early.max(other.early),
            late: self.late.max(other.late),
        }
    }
}

/// Effort in either belt is effort. Against a closed airway the two move opposite ways, so their sum shows none.
pub fn efforts(events: &[Event], airflow: &Airflow) -> Vec<Option<Effort>> {
    let mut efforts: Vec<Option<Effort>> = vec![None; events.len()];
    for trace in airflow.body.efforts() {
        let readings: Vec<Option<Reading>> = events
            .iter()
            .map(|event| read(trace, event, &airflow.flow))
            .collect();
        if median(readings.iter().flatten().map(|reading| reading.correlation))
            < Some(USUAL_CORRELATION)
        {
            continue;
        }
        for (effort, reading) in efforts.iter_mut().zip(readings) {
            if let Some(reading) =
                reading.filter(|reading| reading.correlation >= LEAST_CORRELATION)
            {
                *effort = Some(effort.map_or(reading.effort, |other| other.larger(reading.effort)));
            }
        }
    }
    efforts
}

/// What one sensor shows of one apnea.
struct Reading {
    effort: Effort,
    /// How well it follows the airflow on both sides.
    correlation: f32,
}

fn sample_at(time_s: f64) -> usize {
    (time_s * EFFORT_HZ as f64) as usize
}

fn spread(values: &[f32]) -> f32 {
    let level = mean(values);
    mean(
        &values
            .iter()
            .map(|value| (value - level).powi(2))
            .collect::<Vec<_>>(),
    )
    .sqrt()
}

/// Without the heartbeat, and without drifts slower than a breath.
pub fn at_breathing_rates(effort: &[f32]) -> Vec<f32> {
    let slow = smooth(effort, 2);
    slow.iter()
        .zip(moving_mean(&slow, 2 * EFFORT_HZ))
        .map(|(slow, drift)| slow - drift)
        .collect()
}

fn read(trace: &[f32], apnea: &Event, flow: &[f32]) -> Option<Reading> {
    if apnea.kind != EventKind::Apnea {
        return None;
    }
    let whole = sample_at(apnea.start_s)..sample_at(apnea.end_s);
    trace
        .get(whole.clone())
        .filter(|during| during.iter().any(|&value| value != 0.0))?;
    let near = around(whole.clone(), REFERENCE_S * EFFORT_HZ, trace.len());
    let effort = at_breathing_rates(&trace[near.clone()]);
    let outside: Vec<usize> = near.clone().filter(|i| !whole.contains(i)).collect();
    let reference: Vec<f32> = outside.iter().map(|i| effort[i - near.start]).collect();
    let inside = &effort[sample_at(apnea.start_s + EDGE_S) - near.start
        ..sample_at(apnea.end_s - EDGE_S) - near.start];
    let reach = SWING_REACH_S * EFFORT_HZ;
    let swings: Vec<f32> = moving_max(inside, reach)
        .iter()
        .zip(moving_min(inside, reach))
        .map(|(a, b)| a - b)
        .collect();
    let over = |part: Range<usize>| {
        Some((median(swings[part].iter().copied())? / spread(&reference) + 0.01).ln())
    };
    let part = (PART * swings.len() as f32) as usize;
    let effort = Effort {
        throughout: over(0..swings.len())?,
        early: over(0..part)?,
        late: over(swings.len() - part..swings.len())?,
    };
    Some(Reading {
        effort,
        correlation: correlation(&reference, &outside, flow),
    })
}

/// `effort` holds the samples with the numbers in `at`. It may lag the flow by up to two seconds, either way up.
fn correlation(effort: &[f32], at: &[usize], flow: &[f32]) -> f32 {
    let at_lag = |lag: usize| {
        let flow_at = |i: &usize| {
            flow.get(i.saturating_sub(lag) * FRAME_HZ / EFFORT_HZ)
                .copied()
                .unwrap_or(0.0)
        };
        let flow: Vec<f32> = at.iter().map(flow_at).collect();
        let products: Vec<f32> = flow.iter().zip(effort).map(|(a, b)| a * b).collect();
        mean(&products) / (spread(&flow) * spread(effort))
    };
    (0..2 * EFFORT_HZ)
        .map(|lag| at_lag(lag).abs())
        .fold(0.0, f32::max)
}
