//! Obstructive, central or mixed: whether the body tries to breathe during an apnea.

use super::EFFORT_HZ;
use crate::series::{around, mean, moving_mean, rounded};
use crate::{Airflow, ApneaType, Event, FRAME_HZ};

/// Effort is compared with that of the breathing within this long of the apnea.
const REFERENCE_S: usize = 25;
/// Under the first share of it there is no effort, and over the second there is. In between, it cannot be told.
const SHARES: (f32, f32) = (0.35, 0.5);
/// The effort must follow the airflow this well while there is any, or the sensor shows nothing of breathing.
const LEAST_CORRELATION: f32 = 0.5;
/// The breaths on both sides reach this far into the apnea.
const EDGE_S: f64 = 1.5;

fn spread(values: &[f32]) -> f32 {
    let level = mean(values);
    mean(&values.iter().map(|value| (value - level).powi(2)).collect::<Vec<_>>()).sqrt()
}

/// The type and a confidence from 0.5 to 1, unless the signal cannot tell.
pub fn of(apnea: &Event, airflow: &Airflow) -> Option<(ApneaType, f64)> {
    let at = |time_s: f64| (time_s * EFFORT_HZ as f64) as usize;
    let (inside, all) = (at(apnea.start_s + EDGE_S)..at(apnea.end_s - EDGE_S), &airflow.body.effort);
    let near = around(inside.clone(), REFERENCE_S * EFFORT_HZ, all.len());
    all.get(inside.clone()).filter(|effort| effort.iter().any(|&value| value != 0.0))?;
    // Without the heartbeat, and without drifts slower than a breath.
    let effort: Vec<f32> = moving_mean(&all[near.clone()], 2)
        .iter()
        .zip(moving_mean(&all[near.clone()], 2 * EFFORT_HZ + 2))
        .map(|(a, b)| a - b)
        .collect();
    let outside: Vec<usize> = near.clone().filter(|i| !(at(apnea.start_s)..at(apnea.end_s)).contains(i)).collect();
    let reference: Vec<f32> = outside.iter().map(|i| effort[i - near.start]).collect();
    let correlation = |lag: usize| {
        let flow: Vec<f32> = outside
            .iter()
            .map(|i| airflow.flow.get(i.saturating_sub(lag) * FRAME_HZ / EFFORT_HZ).copied().unwrap_or(0.0))
            .collect();
        (mean(&flow.iter().zip(&reference).map(|(a, b)| a * b).collect::<Vec<_>>())
            / (spread(&flow) * spread(&reference)))
        .abs()
    };
    (0..2 * EFFORT_HZ).map(correlation).find(|&correlation| correlation >= LEAST_CORRELATION)?;
    let during = &effort[inside.start - near.start..inside.end - near.start];
    let part = (during.len() * 2 / 5).max(4 * EFFORT_HZ).min(during.len());
    let [early, late] =
        [&during[..part], &during[during.len() - part..]].map(|effort| spread(effort) / spread(&reference));
    let tries = |share: f32| if share < SHARES.0 { Some(false) } else { (share > SHARES.1).then_some(true) };
    let kind = match (tries(early)?, tries(late)?) {
        (true, true) => ApneaType::Obstructive,
        (false, false) => ApneaType::Central,
        (false, true) => ApneaType::Mixed,
        (true, false) => return None,
    };
    let clearness = |share: f32| (share / SHARES.0.midpoint(SHARES.1)).ln().abs().min(1.0);
    Some((kind, rounded(0.5 + 0.5 * clearness(early).min(clearness(late)), 2)))
}
