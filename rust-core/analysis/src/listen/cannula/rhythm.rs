//! Whether a window's sound is someone's breathing. A clock, surf or a pump has a rhythm too. But breath has two
//! sounds that take turns and differ, and no breath is quite like the one before.

use super::bursts::Burst;
use super::labelling::Labelling;
use super::voices::{log_gap, rumble_db};
use crate::listen::heard::Rhythm;
use crate::math::{mean_of, median};

/// Fewer bursts show no pattern.
const LEAST_BURSTS: usize = 16;
/// Two sounds take turns when this share of the bursts are more like the next but one than like the next. Chance
/// gives a half, and must be beaten by this many of its deviations too.
const LEAST_ALTERNATION: f32 = 0.66;
const LEAST_DEVIATIONS: f32 = 3.0;
/// From one breath to the next, the steadiest sleeper's period (as a log ratio) or level changes by twice this.
const LEAST_PERIOD_CHANGE: f32 = 0.025;
const LEAST_LEVEL_CHANGE_DB: f32 = 0.4;
/// A period that changes by more than this is no steady sound of the room. It may be breathing that is hard to follow.
const MOST_STEADY_CHANGE: f32 = 0.16;

pub fn of(labelling: &Labelling) -> Rhythm {
    let chained = labelling.bursts.iter().filter(|each| each.is_chained);
    let bursts: Vec<&Burst> = chained.map(|each| &each.burst).collect();
    if bursts.len() < LEAST_BURSTS {
        return Rhythm::Unclear;
    }
    let each = |of: fn(&Burst) -> f32| bursts.iter().map(|burst| of(burst)).collect::<Vec<f32>>();
    let levels_db = each(Burst::level_db);
    let starts_s = each(|burst| burst.body_s.start);
    let gaps = bursts
        .windows(2)
        .map(|pair| log_gap(pair[1].gap_s(pair[0])));
    let traits = [
        each(|burst| rumble_db(&burst.excess())),
        each(|burst| burst.centre),
        each(Burst::width_s),
        gaps.collect(),
        log_steps(&starts_s, 1),
    ];

    let by_chance = 0.5 + LEAST_DEVIATIONS * 0.5 / (bursts.len() as f32).sqrt();
    let alternates = |values: &Vec<f32>| alternation(values) >= LEAST_ALTERNATION.max(by_chance);
    let period_change = usual_change(&log_steps(&starts_s, 2));
    let varies =
        period_change >= LEAST_PERIOD_CHANGE || usual_change(&levels_db) >= LEAST_LEVEL_CHANGE_DB;
    if varies && (alternates(&levels_db) || traits.iter().any(alternates)) {
        Rhythm::Breathing
    } else if period_change <= MOST_STEADY_CHANGE {
        Rhythm::Room
    } else {
        Rhythm::Unclear
    }
}

/// The log of the time from each start to the one so many later.
fn log_steps(starts_s: &[f32], later: usize) -> Vec<f32> {
    let step = |starts_s: &[f32]| log_gap(starts_s[later] - starts_s[0]);
    starts_s.windows(later + 1).map(step).collect()
}

fn alternation(values: &[f32]) -> f32 {
    let is_nearer = |three: &[f32]| (three[2] - three[0]).abs() < (three[1] - three[0]).abs();
    mean_of(values.windows(3).map(|three| f32::from(is_nearer(three))))
}

/// From each value to the next but one, which is of the same phase.
fn usual_change(values: &[f32]) -> f32 {
    median(values.windows(3).map(|three| (three[2] - three[0]).abs())).unwrap_or(0.0)
}
