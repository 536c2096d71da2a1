//! Finds breaths as the swings of the airflow. It works when only one phase is there.

use std::ops::Range;

use super::steps::{STEP_HZ, span_s};
use crate::math::{mean_of, median, moving_mean, within};

/// A swing counts when it passes this many standard deviations of the flow around it: 28 % of a sine's swing.
const LEAST_SWING_SD: f32 = 0.8;
const SPREAD_REACH_S: usize = 30;
/// However still the flow is, a swing under this share of a usual peak is no breath.
const LEAST_SWING: f32 = 0.01;
/// Breaths further apart than this have a pause or a loss between them.
const LONGEST_PERIOD_S: f32 = 15.0;
/// A larger change of period, as a log ratio, is a pause or a missed breath and counts for no more.
const LARGEST_CHANGE: f32 = 0.5;

/// Breaths that are more uneven than this keep no rhythm.
const MOST_UNEVENNESS: f32 = 0.25;

#[derive(Debug, Clone, Copy)]
pub struct Breath {
    /// When inspiration turns to expiration.
    pub turn_s: f32,
}

impl Breath {
    pub fn time_s(&self) -> f64 {
        f64::from(self.turn_s)
    }
}

/// `slow` is the smoothed flow. Both have one value a step.
pub fn find(slow: &[f32], usable: &[bool]) -> Vec<Breath> {
    let least_swings = least_swings(slow);
    let mut breaths = Vec::new();
    let mut top = 0;
    let mut bottom = None;
    for (i, &flow) in slow.iter().enumerate() {
        match bottom {
            None if flow >= slow[top] => top = i,
            None if slow[top] - flow > least_swings[i] => bottom = Some(i),
            Some(low) if flow < slow[low] => bottom = Some(i),
            Some(low) if flow - slow[low] > least_swings[i] => {
                breaths.extend(breath_between(top, low, slow, usable));
                top = i;
                bottom = None;
            }
            _ => {}
        }
    }
    if let Some(low) = bottom {
        breaths.extend(breath_between(top, low, slow, usable));
    }
    breaths
}

/// At each step, the swing that makes a breath.
fn least_swings(slow: &[f32]) -> Vec<f32> {
    let reach = SPREAD_REACH_S * STEP_HZ;
    let squares: Vec<f32> = slow.iter().map(|flow| flow * flow).collect();
    let mean_squares = moving_mean(&squares, reach);
    let means = moving_mean(slow, reach);
    let least_at = |i: usize| {
        let variance = (mean_squares[i] - means[i] * means[i]).max(0.0);
        (LEAST_SWING_SD * variance.sqrt()).max(LEAST_SWING)
    };
    (0..slow.len()).map(least_at).collect()
}

/// The breath turns where the flow is half way from its top to its bottom.
fn breath_between(top: usize, bottom: usize, slow: &[f32], usable: &[bool]) -> Option<Breath> {
    let middle = (slow[top] + slow[bottom]) / 2.0;
    let turn = (top + 1..=bottom).find(|&i| slow[i] <= middle)?;
    let overshoot_steps = (middle - slow[turn]) / (slow[turn - 1] - slow[turn]);
    let turn_s = (turn as f32 - overshoot_steps) / STEP_HZ as f32;
    usable[turn].then_some(Breath { turn_s })
}

/// The times from each breath to the next, pauses left out.
pub fn periods_s(breaths: &[Breath]) -> impl Iterator<Item = f32> {
    breaths
        .windows(2)
        .map(|pair| pair[1].turn_s - pair[0].turn_s)
        .filter(|&period_s| period_s <= LONGEST_PERIOD_S)
}

pub fn usual_period_s(breaths: &[Breath]) -> Option<f32> {
    median(periods_s(breaths))
}

/// Whether the breaths within a span of steps come evenly.
pub fn has_rhythm(breaths: &[Breath], span: &Range<usize>) -> bool {
    unevenness(within(breaths, span_s(span), Breath::time_s)) <= MOST_UNEVENNESS
}

/// The mean change of period from breath to breath, as a log ratio. Too few breaths have no rhythm at all.
pub fn unevenness(breaths: &[Breath]) -> f32 {
    if breaths.len() < 3 {
        return LARGEST_CHANGE;
    }
    let change = |three: &[Breath]| {
        let first_s = three[1].turn_s - three[0].turn_s;
        let second_s = three[2].turn_s - three[1].turn_s;
        (second_s / first_s).ln().abs().min(LARGEST_CHANGE)
    };
    mean_of(breaths.windows(3).map(change))
}
