//! What an oximeter says about each candidate.

use std::ops::Range;

use super::candidates::Candidate;
use crate::score::cues::{Cue, Cues};
use crate::score::oxygen::{NADIR_LAG_S, Oxygen};
use crate::sensors::Dip;

/// A dip's lowest point comes at least this long after its event starts.
const LEAST_LAG_S: f64 = 12.0;
/// It usually comes this long after the event ends.
const USUAL_LAG_S: f64 = 18.0;
/// Missing that by this long weighs as much as a whole fall in flow.
const LAG_SCALE_S: f64 = 100.0;
/// Falls within this range tell events apart: smaller ones come by chance, and larger ones add nothing.
const TELLING_FALL_PCT: Range<f32> = 1.0..4.0;

/// Gives each dip to the candidate that most likely caused it. For each candidate, the depth of its dip.
pub fn own_dips_pct(dips: &[Dip], candidates: &[Candidate]) -> Vec<Option<f64>> {
    let mut own_dips_pct = vec![None; candidates.len()];
    for dip in dips {
        let nadir_s = dip.nadir_s as f64;
        let first = candidates.partition_point(|each| each.end_s() + NADIR_LAG_S < nadir_s);
        let end = candidates.partition_point(|each| each.start_s() <= nadir_s - LEAST_LAG_S);
        let free = (first..end).filter(|&i| own_dips_pct[i].is_none());

        let claim_of = |i: usize| claim(&candidates[i], nadir_s);
        if let Some(cause) = free.max_by(|&a, &b| claim_of(a).total_cmp(&claim_of(b))) {
            own_dips_pct[cause] = Some(dip.drop_pct);
        }
    }
    own_dips_pct
}

/// The deeper a candidate and the better timed, the stronger its claim to a dip.
fn claim(candidate: &Candidate, nadir_s: f64) -> f64 {
    let mistimed_s = (nadir_s - candidate.end_s() - USUAL_LAG_S).abs();
    f64::from(candidate.fall()) - mistimed_s / LAG_SCALE_S
}

/// The oxygen's largest fall in and after a candidate. None if the oximeter was off.
pub fn fall_pct(candidate: &Candidate, oxygen: &Oxygen) -> Option<f32> {
    let start_s = candidate.start_s();
    let end_s = (candidate.end_s() + NADIR_LAG_S).min(oxygen.spo2_pct.len() as f64);
    if end_s <= start_s {
        return None;
    }
    oxygen.fall_pct(start_s..end_s)
}

/// None if the oximeter was off.
pub fn cues(candidate: &Candidate, oxygen: &Oxygen, has_own_dip: bool) -> Option<Cues> {
    let fall_pct = fall_pct(candidate, oxygen)?;
    let Range { start, end } = TELLING_FALL_PCT;
    let fall = (fall_pct - start) / (end - start);
    Some(vec![
        (Cue::Always, 1.0),
        (Cue::OxygenFall, fall.clamp(0.0, 1.0)),
        (Cue::OwnDip, f32::from(has_own_dip)),
    ])
}
