//! Matches an oximeter's clock to the night's, by the lag between events and the dips that they cause.

use super::dips::dips;
use crate::math::smooth;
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

/// Where in the night the oximeter's first reading falls, searched within `reach_s` of `guess_s`. `None` if no
/// shift stands out, as in a night with few events.
pub fn align(events: &[Event], spo2_pct: &[f32], guess_s: i64, reach_s: i64) -> Option<i64> {
    let ends: Vec<i64> = events
        .iter()
        .filter(|event| event.is_respiratory())
        .map(|event| event.end_s as i64)
        .collect();
    let (dips, first_s) = (dips(spo2_pct), guess_s - reach_s);
    let mut votes = vec![0.0; 2 * reach_s as usize + 1];
    for shift_s in ends.iter().flat_map(|end| {
        dips.iter()
            .map(move |dip| end + USUAL_LAG_S - dip.nadir_s as i64)
    }) {
        usize::try_from(shift_s - first_s)
            .ok()
            .and_then(|i| votes.get_mut(i))
            .into_iter()
            .for_each(|count| *count += 1.0);
    }
    // Bouts of events match bouts of dips at many shifts; only the sharp peak on top of that counts.
    let (sharp, chance) = (smooth(&votes, 5), smooth(&votes, CHANCE_REACH_S));
    let scores: Vec<f32> = sharp
        .iter()
        .zip(&chance)
        .map(|(sharp, chance)| (sharp - chance) / (chance + 0.02).sqrt())
        .collect();
    let score = |i: usize| {
        if (i as i64 - reach_s).abs() > NEAR_S {
            scores[i] / 2.0
        } else {
            scores[i]
        }
    };
    let best = (0..scores.len()).max_by(|&a, &b| score(a).total_cmp(&score(b)))?;
    // The triangle averages about 16 independent counts.
    let stands_out = ends.len().min(dips.len()) >= LEAST_COUNT
        && 4.0 * score(best) >= LEAST_SD
        && 16.0 * sharp[best] >= LEAST_COUNT as f32;
    let found_s = first_s + best as i64;
    stands_out.then_some(if (found_s - guess_s).abs() <= LAG_SPREAD_S {
        guess_s
    } else {
        found_s
    })
}
