//! An open mouth takes most of each breath away from the nose. A long spell of that is plain to see, and it shows
//! what the short ones look like, which would otherwise pass for events.

use std::ops::Range;

use super::breaths::{self, Breath};
use super::excursion::Excursion;
use super::steps::{each_second, seconds, steps};
use crate::math::{around, median, quantile};
use crate::model::LONGEST_EVENT_S;

/// A spell leaves less than this share of the breathing on both sides. A turn of the sleeper changes it less.
const SPELL_LEFT: f32 = 0.45;
/// One that leaves less than this is a pause.
const LEAST_LEFT: f32 = 0.05;
/// The breathing beside a spell is judged over this long.
const BESIDE_S: f64 = 40.0;
/// A mouth that opens once is no habit.
const LEAST_SPELLS: usize = 3;
/// Through a spell the small breaths are at least this share of the large ones, unlike in a run of events.
const LEAST_STEADINESS: f32 = 0.5;
/// A short spell leaves the same share as the long ones, within this factor.
const ALIKE: f32 = 2.0;
/// An event ends in breaths this much larger than those that follow, and a spell just ends.
const RECOVERY: f32 = 1.3;

/// A night's long spells of mouth breathing.
pub struct Spells {
    pub total_s: f64,
    /// The share of the breathing that they usually leave.
    left: f32,
}

impl Spells {
    /// None unless the mouth opens again and again.
    pub fn find(excursion: &Excursion, breaths: &[Breath]) -> Option<Self> {
        let mut shares = Vec::new();
        let mut total_s = 0.0;
        for spell in long_lows(excursion) {
            let left = share_left(excursion, &spell);
            if (LEAST_LEFT..SPELL_LEFT).contains(&left)
                && is_steady_breathing(excursion, breaths, &spell)
            {
                shares.push(left);
                total_s += seconds(spell.len());
            }
        }

        if shares.len() < LEAST_SPELLS {
            return None;
        }
        Some(Self {
            total_s,
            left: median(shares)?,
        })
    }

    /// Whether a stretch looks like one more of them. `after` is the largest breathing just after it.
    pub fn resemble(&self, span: &Range<usize>, after: f32, excursion: &Excursion) -> bool {
        let left = share_left(excursion, span);
        let leaves_as_much = (self.left / ALIKE..self.left * ALIKE).contains(&left);
        let just_ends = after < RECOVERY * size_after(excursion, span);
        leaves_as_much && just_ends
    }
}

/// The stretches that stay low, against the baseline at their start, for longer than an event.
fn long_lows(excursion: &Excursion) -> Vec<Range<usize>> {
    let size = &excursion.breathing;
    let mut found = Vec::new();
    let mut start = 0;
    while start < size.len() {
        let limit = SPELL_LEFT * excursion.baseline[start];
        let recovers = (start..size.len()).find(|&i| size[i] >= limit);
        let end = recovers.unwrap_or(size.len());
        if seconds(end - start) > LONGEST_EVENT_S {
            found.push(start..end);
        }
        start = end + 1;
    }
    found
}

fn usual_size(excursion: &Excursion, span: Range<usize>) -> f32 {
    median(each_second(&excursion.breathing[span])).unwrap_or(0.0)
}

fn beside(excursion: &Excursion, span: &Range<usize>) -> Range<usize> {
    around(span.clone(), steps(BESIDE_S), excursion.breathing.len())
}

fn size_after(excursion: &Excursion, span: &Range<usize>) -> f32 {
    usual_size(excursion, span.end..beside(excursion, span).end)
}

/// The share that a stretch leaves of the smaller of its sides.
fn share_left(excursion: &Excursion, span: &Range<usize>) -> f32 {
    let before = usual_size(excursion, beside(excursion, span).start..span.start);
    let after = size_after(excursion, span);
    usual_size(excursion, span.clone()) / before.min(after).max(f32::EPSILON)
}

fn is_steady_breathing(excursion: &Excursion, breaths: &[Breath], span: &Range<usize>) -> bool {
    let sizes = &excursion.breathing[span.clone()];
    let small = quantile(each_second(sizes), 0.2).unwrap_or(0.0);
    let large = quantile(each_second(sizes), 0.8).unwrap_or(0.0);
    small / large.max(f32::EPSILON) >= LEAST_STEADINESS
        && breaths::has_rhythm(breaths, span)
        && excursion.is_usable(span.clone())
}
