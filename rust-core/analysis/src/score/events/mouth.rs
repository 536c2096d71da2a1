//! An open mouth takes most of each breath away from the nose. A long spell of that is plain to see, and it shows
//! what the short ones look like, which would otherwise pass for events.

use std::ops::Range;

use super::candidates::Candidate;
use crate::math::{around, median, quantile};
use crate::model::LONGEST_EVENT_S;
use crate::score::breaths::{self, Breath};
use crate::score::excursion::{Excursion, STEP_HZ, seconds, steps};

/// A spell leaves less than this share of the breathing on both sides. A turn of the sleeper changes it less.
const SPELL_LEFT: f32 = 0.45;
/// One that leaves less than this is a pause.
const LEAST_LEFT: f32 = 0.05;
/// The breathing beside a spell is judged over this long.
const BESIDE_S: f64 = 40.0;
/// A mouth that opens once is no habit.
const LEAST_SPELLS: usize = 3;
/// Breathing goes on evenly through a spell, which it does not through a run of events.
const MOST_UNEVENNESS: f32 = 0.25;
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

fn usual_size(excursion: &Excursion, span: Range<usize>) -> f32 {
    median(excursion.breathing[span].iter().copied().step_by(STEP_HZ)).unwrap_or(0.0)
}

/// The share that a stretch leaves of the smaller of its sides.
fn share_left(excursion: &Excursion, span: &Range<usize>) -> f32 {
    let beside = around(span.clone(), steps(BESIDE_S), excursion.breathing.len());
    let before = usual_size(excursion, beside.start..span.start);
    let after = usual_size(excursion, span.end..beside.end);
    usual_size(excursion, span.clone()) / before.min(after).max(f32::EPSILON)
}

fn is_steady_breathing(excursion: &Excursion, breaths: &[Breath], span: &Range<usize>) -> bool {
    let size = |share| {
        quantile(
            excursion.breathing[span.clone()]
                .iter()
                .copied()
                .step_by(STEP_HZ),
            share,
        )
    };
    let steadiness = size(0.2).unwrap_or(0.0) / size(0.8).unwrap_or(0.0).max(f32::EPSILON);
    steadiness >= LEAST_STEADINESS
        && breaths::unevenness(breaths::during(breaths, span)) <= MOST_UNEVENNESS
        && excursion.usable[span.clone()].iter().all(|&usable| usable)
}

impl Spells {
    /// None unless the mouth opens again and again.
    pub fn find(excursion: &Excursion, breaths: &[Breath]) -> Option<Self> {
        let size = &excursion.breathing;
        let mut shares = Vec::new();
        let mut total_s = 0.0;
        let mut start = 0;
        while start < size.len() {
            let limit = SPELL_LEFT * excursion.baseline[start];
            let end = (start..size.len())
                .find(|&i| size[i] >= limit)
                .unwrap_or(size.len());
            let spell = start..end;
            start = end + 1;
            if seconds(spell.len()) <= LONGEST_EVENT_S {
                continue;
            }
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

    /// Whether a candidate looks like one more of them.
    pub fn resemble(&self, candidate: &Candidate, excursion: &Excursion) -> bool {
        let left = share_left(excursion, &candidate.steps);
        let end = candidate.steps.end;
        let later = usual_size(
            excursion,
            end..(end + steps(BESIDE_S)).min(excursion.breathing.len()),
        );
        (self.left / ALIKE..self.left * ALIKE).contains(&left) && candidate.after < RECOVERY * later
    }
}
