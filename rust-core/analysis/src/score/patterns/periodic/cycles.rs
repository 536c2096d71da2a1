//! The cycles in which the breathing's size rises and falls, and whether each does so smoothly.

use std::ops::{Range, RangeInclusive};

use crate::math::{around, first_to_last, moving_mean, peak};
use crate::score::traces::excursion::Excursion;
use crate::score::traces::steps::{STEP_HZ, each_second};

/// A little wider than the 40 to 120 s of the definition, since single cycles vary.
const CYCLES_S: RangeInclusive<usize> = 34..=140;
/// Each trough is under this share of the peaks beside it.
const DEPTH: f32 = 0.55;
/// A trough ends once the size is back to this share of the largest within this long, so a ripple ends none.
const RECOVERED_SHARE: f32 = 0.3;
const RECOVERED_REACH_S: usize = 60;
/// A trough's flat bottom lies within this share of the peak that comes in this long.
const FLAT_SHARE: f32 = 0.05;
const FLAT_REACH_S: usize = 30;
/// Neighbouring cycles differ in length by less than this factor.
const REGULAR: f32 = 1.5;
/// A slope is timed between these shares of the way from trough to peak.
const TIMED: Range<f32> = 0.2..0.85;
/// A smooth slope takes at least this share of the cycle, and this many breaths.
const SLOPE_SHARE: f32 = 0.1;
const SLOPE_BREATHS: f32 = 1.2;
/// A smooth rise takes at least this share of the fall's time.
const RISE_TO_FALL: f32 = 0.5;

/// From one trough to the next.
#[derive(Clone, Copy)]
pub struct Cycle {
    pub start_s: usize,
    pub top_s: usize,
    pub end_s: usize,
    pub is_smooth: bool,
}

impl Cycle {
    pub fn length_s(&self) -> f32 {
        (self.end_s - self.start_s) as f32
    }

    pub fn leads_to(&self, next: &Self) -> bool {
        let is_alike = (self.length_s() / next.length_s()).ln().abs() < REGULAR.ln();
        self.end_s == next.start_s && is_alike
    }
}

pub fn find(excursion: &Excursion) -> Vec<Cycle> {
    let size: Vec<f32> = each_second(&excursion.breathing).collect();
    let size = moving_mean(&size, 1);

    let mut cycles = Vec::new();
    for three in turns(&size).windows(3).step_by(2) {
        let &[start_s, top_s, end_s] = three else {
            continue;
        };
        let length_s = end_s - start_s;
        if !CYCLES_S.contains(&length_s) || !excursion.is_usable(start_s * STEP_HZ..end_s * STEP_HZ)
        {
            continue;
        }

        let rise_s = slope_s(&size, start_s..top_s, size[start_s], size[top_s]);
        let fall_s = slope_s(&size, (top_s..end_s).rev(), size[end_s], size[top_s]);
        let breath_s = excursion.period_s[top_s * STEP_HZ];
        let least_s = (SLOPE_SHARE * length_s as f32).max(SLOPE_BREATHS * breath_s);
        cycles.push(Cycle {
            start_s,
            top_s,
            end_s,
            is_smooth: rise_s >= least_s.max(RISE_TO_FALL * fall_s) && fall_s >= least_s,
        });
    }
    cycles
}

/// How long the size takes on its `way` from a trough up to a peak.
fn slope_s(size: &[f32], way: impl Iterator<Item = usize>, trough: f32, top: f32) -> f32 {
    let low = trough + TIMED.start * (top - trough);
    let high = trough + TIMED.end * (top - trough);
    let climbing = way.take_while(|&i| size[i] < high);
    climbing.filter(|&i| size[i] > low).count() as f32
}

/// Alternating troughs and peaks of the size, starting with a trough.
fn turns(size: &[f32]) -> Vec<usize> {
    let mut found: Vec<usize> = Vec::new();
    let mut extreme = 0;
    for i in 0..size.len() {
        let seeks_trough = found.len().is_multiple_of(2);
        let goes_further = (size[i] < size[extreme]) == seeks_trough && size[i] != size[extreme];
        if goes_further {
            extreme = i;
        } else if seeks_trough && has_recovered(size, extreme, i) {
            let last_peak = found.last().copied().unwrap_or(0);
            found.push(middle_of_trough(size, last_peak..i, extreme));
            extreme = i;
        } else if !seeks_trough && size[i] < DEPTH * size[extreme] {
            found.push(extreme);
            extreme = i;
        }
    }
    found
}

fn has_recovered(size: &[f32], lowest: usize, now: usize) -> bool {
    let near = around(now..now, RECOVERED_REACH_S, size.len());
    DEPTH * size[now] > size[lowest] && size[now] > RECOVERED_SHARE * peak(&size[near])
}

/// The lowest point of a flat trough falls by chance, so its middle stands for it.
fn middle_of_trough(size: &[f32], trough: Range<usize>, lowest: usize) -> usize {
    let after = trough.end..(trough.end + FLAT_REACH_S).min(size.len());
    let level = size[lowest] + FLAT_SHARE * peak(&size[after]);
    match first_to_last(trough, |i| size[i] <= level) {
        Some(bottom) => bottom.start.midpoint(bottom.end - 1),
        None => lowest,
    }
}
