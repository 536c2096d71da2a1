//! Finds breaths as the swings of the airflow. It works when only one phase is there.

use std::ops::Range;

use super::excursion::{STEP_HZ, STRIDE, seconds};
use crate::math::{mean, moving_mean};

/// A swing counts when it passes this many standard deviations of the flow around it: 28 % of a sine's swing.
const LEAST_SWING_SD: f32 = 0.8;
const SPREAD_REACH_S: usize = 30;
/// Breaths further apart than this have a pause or a loss between them.
const LONGEST_PERIOD_S: f32 = 15.0;
/// A larger change of period, as a log ratio, is a pause or a missed breath and counts for no more.
const LARGEST_CHANGE: f32 = 0.5;

#[derive(Debug, Clone, Copy)]
pub struct Breath {
    /// When inspiration turns to expiration.
    pub turn_s: f32,
}

/// `slow` is the smoothed flow, at the scorer's rate.
pub fn find(slow: &[f32], usable: &[bool]) -> Vec<Breath> {
    let reach = SPREAD_REACH_S * STEP_HZ;
    let squares = moving_mean(&slow.iter().map(|f| f * f).collect::<Vec<_>>(), reach);
    let means = moving_mean(slow, reach);
    let mut breaths = Vec::new();
    let mut add = |top: usize, bottom: usize| {
        let middle = (slow[top] + slow[bottom]) / 2.0;
        if let Some(turn) = (top + 1..=bottom)
            .find(|&i| slow[i] <= middle)
            .filter(|&i| usable[i * STRIDE])
        {
            let early = (middle - slow[turn]) / (slow[turn - 1] - slow[turn]);
            breaths.push(Breath {
                turn_s: (turn as f32 - early) / STEP_HZ as f32,
            });
        }
    };
    let (mut top, mut bottom) = (0, None);
    for (i, &flow) in slow.iter().enumerate() {
        let least = (LEAST_SWING_SD * (squares[i] - means[i] * means[i]).max(0.0).sqrt()).max(0.01);
        match bottom {
            None if flow >= slow[top] => top = i,
            None if slow[top] - flow > least => bottom = Some(i),
            Some(low) if flow < slow[low] => bottom = Some(i),
            Some(low) if flow - slow[low] > least => {
                add(top, low);
                (top, bottom) = (i, None);
            }
            _ => {}
        }
    }
    if let Some(low) = bottom {
        add(top, low);
    }
    breaths
}

/// The times from each breath to the next, pauses left out.
pub fn periods_s(breaths: &[Breath]) -> impl Iterator<Item = f32> {
    breaths
        .windows(2)
        .map(|pair| pair[1].turn_s - pair[0].turn_s)
        .filter(|&period_s| period_s <= LONGEST_PERIOD_S)
}

/// The breaths within a span of steps.
pub fn during<'a>(breaths: &'a [Breath], span: &Range<usize>) -> &'a [Breath] {
    let before =
        |step: usize| breaths.partition_point(|breath| f64::from(breath.turn_s) < seconds(step));
    &breaths[before(span.start)..before(span.end)]
}

/// The mean change of period from breath to breath, as a log ratio. Too few breaths have no rhythm at all.
pub fn unevenness(breaths: &[Breath]) -> f32 {
    let change = |three: &[Breath]| {
        let ratio = (three[2].turn_s - three[1].turn_s) / (three[1].turn_s - three[0].turn_s);
        ratio.ln().abs().min(LARGEST_CHANGE)
    };
    let changes: Vec<f32> = breaths.windows(3).map(change).collect();
    if changes.is_empty() {
        LARGEST_CHANGE
    } else {
        mean(&changes)
    }
}
