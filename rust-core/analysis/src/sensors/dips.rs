//! The dips of the oxygen saturation.

use std::ops::Range;

use super::oxygen::steadied;
use crate::math::{highest_by, rounded, runs};
use crate::model::{Event, EventKind};

/// The AASM's desaturation.
const LEAST_DROP_PCT: f64 = 3.0;
/// A dip falls from the highest value within this long.
const FALL_S: usize = 45;
/// It ends when it has risen by this much, or waited this long.
const RISE_PCT: f32 = 2.0;
const LONGEST_TROUGH_S: usize = 60;
/// Readings are in tenths, which a float holds only roughly.
const SLACK_PCT: f64 = 0.01;

/// A dip of 3 % or more.
#[derive(Debug, Clone, Copy)]
pub struct Dip {
    pub start_s: usize,
    pub nadir_s: usize,
    pub end_s: usize,
    pub drop_pct: f64,
}

impl Dip {
    pub fn event(&self) -> Event {
        Event {
            drop_pct: Some(self.drop_pct),
            ..Event::new(
                EventKind::Desaturation,
                self.start_s as f64,
                self.end_s as f64,
            )
        }
    }
}

/// In order, from readings at one a second.
pub fn dips(spo2_pct: &[f32]) -> Vec<Dip> {
    let spo2_pct = steadied(spo2_pct);
    let mut found = Vec::new();
    for good in runs(spo2_pct.len(), |i| spo2_pct[i] > 0.0) {
        let mut earliest = good.start;
        let mut now = good.start;
        while now < good.end {
            let lately = earliest.max(now.saturating_sub(FALL_S))..=now;
            let top = highest_by(lately, |i| spo2_pct[i]).unwrap_or(now);
            if f64::from(spo2_pct[top] - spo2_pct[now]) >= LEAST_DROP_PCT - SLACK_PCT {
                let dip = follow(&spo2_pct, top, now..good.end);
                found.push(dip);
                earliest = dip.end_s;
                now = dip.end_s;
            }
            now += 1;
        }
    }
    found
}

/// Follows a dip to its end. It fell from `start_s`, and is deep enough at the start of `rest`.
fn follow(spo2_pct: &[f32], start_s: usize, rest: Range<usize>) -> Dip {
    let mut nadir_s = rest.start;
    let mut end_s = rest.start;
    while end_s + 1 < rest.end
        && spo2_pct[end_s] - spo2_pct[nadir_s] < RISE_PCT - SLACK_PCT as f32
        && end_s - nadir_s < LONGEST_TROUGH_S
    {
        end_s += 1;
        if spo2_pct[end_s] < spo2_pct[nadir_s] {
            nadir_s = end_s;
        }
    }
    Dip {
        start_s,
        nadir_s,
        end_s,
        drop_pct: rounded(spo2_pct[start_s] - spo2_pct[nadir_s], 1),
    }
}
