//! Matches an oximeter's clock to the night's, by the lag between events and the dips that they cause.

use super::dips::{Dip, dips};
use crate::math::{highest_by, smooth};
use crate::model::Event;

/// A finger's lowest reading comes about this long after breathing resumes.
const USUAL_LAG_S: i64 = 20;
/// That lag differs by this much between people, so a smaller disagreement is not the clock's.
const LAG_SPREAD_S: i64 = 12;
/// A match needs this many events and dips, and must stand this many deviations above the other shifts.
const LEAST_COUNT: usize = 10;
const LEAST_SD: f32 = 4.5;
/// Beyond this, there are so many shifts to choose from that a match must stand twice as high.
const NEAR_S: i64 = 600;
/// Shifts are compared over this much on each side, for the level of chance.
const CHANCE_REACH_S: usize = 300;

/// Votes are pooled under a triangle of this reach, which averages about this many independent counts.
const POOL_REACH_S: usize = 5;
const POOLED_COUNTS: f32 = 16.0;
/// Added to the level of chance, so that a lone vote where there are no others does not stand out.
const LEAST_CHANCE: f32 = 0.02;

/// Where in the night the oximeter's first reading falls, searched within `reach_s` of `guess_s`. `None` if no
/// shift stands out, as in a night with few events.
pub fn align(events: &[Event], spo2_pct: &[f32], guess_s: i64, reach_s: i64) -> Option<i64> {
    let ends_s: Vec<i64> = events
        .iter()
        .filter(|event| event.is_respiratory())
        .map(|event| event.end_s as i64)
        .collect();
    let dips = dips(spo2_pct);
    let first_s = guess_s - reach_s;
    let votes = votes(&ends_s, &dips, first_s, 2 * reach_s as usize + 1);

    // Bouts of events match bouts of dips at many shifts; only the sharp peak on top of that counts.
    let sharp = smooth(&votes, POOL_REACH_S);
    let chance = smooth(&votes, CHANCE_REACH_S);
    let score = |i: usize| {
        let over_chance = (sharp[i] - chance[i]) / (chance[i] + LEAST_CHANCE).sqrt();
        let is_far = (i as i64 - reach_s).abs() > NEAR_S;
        if is_far {
            over_chance / 2.0
        } else {
            over_chance
        }
    };
    let best = highest_by(0..votes.len(), score)?;

    let stands_out = ends_s.len().min(dips.len()) >= LEAST_COUNT
        && POOLED_COUNTS.sqrt() * score(best) >= LEAST_SD
        && POOLED_COUNTS * sharp[best] >= LEAST_COUNT as f32;
    if !stands_out {
        return None;
    }
    let found_s = first_s + best as i64;
    let guess_holds = (found_s - guess_s).abs() <= LAG_SPREAD_S;
    Some(if guess_holds { guess_s } else { found_s })
}

/// For each of `shifts` seconds from `first_s` on, how many pairs of an event and a dip it would line up.
fn votes(ends_s: &[i64], dips: &[Dip], first_s: i64, shifts: usize) -> Vec<f32> {
    let mut votes = vec![0.0; shifts];
    for end_s in ends_s {
        for dip in dips {
            let shift_s = end_s + USUAL_LAG_S - dip.nadir_s as i64;
            if let Ok(i) = usize::try_from(shift_s - first_s)
                && i < shifts
            {
                votes[i] += 1.0;
            }
        }
    }
    votes
}
