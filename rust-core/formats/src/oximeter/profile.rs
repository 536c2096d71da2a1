//! Telling SpO2 from pulse by the values alone.

use std::ops::RangeInclusive;

use super::columns::Columns;
use crate::cells::number;
use crate::error::{Error, Result};

/// Whole values from here on stand for "no reading", as do 0 and 127.
const VALUES: usize = 255;
const NO_READING: [usize; 2] = [0, 127];
/// Saturation never passes 100, but a file may have a few slips.
const MOST_SHARE_OVER_100: f64 = 0.002;
/// A night's median saturation is lower only in the very ill, and then it cannot be told from a pulse.
const LEAST_SPO2_PCT: usize = 85;
/// With no pulse beside it, it may be the pulse, which in sleep is seldom this fast.
const LEAST_LONE_SPO2_PCT: usize = 90;
/// A second column that never passes 100 is the pulse only if it lies this much lower.
const LEAST_LEAD: usize = 10;
const PULSE_BPM: RangeInclusive<usize> = 30..=200;

/// How often a column holds each whole value.
#[derive(Clone)]
pub struct Profile {
    counts: [usize; VALUES],
    last: Option<f64>,
    /// A column that only rises counts rows or time.
    only_rises: bool,
}

impl Profile {
    pub fn new() -> Self {
        Self {
            counts: [0; VALUES],
            last: None,
            only_rises: true,
        }
    }

    pub fn add(&mut self, cell: &str) {
        let Some(value) = number(cell) else {
            return;
        };
        self.only_rises &= self.last.is_none_or(|last| value > last);
        self.last = Some(value);

        let whole = value.round() as usize;
        if !NO_READING.contains(&whole)
            && let Some(count) = self.counts.get_mut(whole)
        {
            *count += 1;
        }
    }

    /// 0 for a column without readings.
    fn median(&self) -> usize {
        let total: usize = self.counts.iter().sum();
        if self.only_rises {
            return 0;
        }
        let mut below = 0;
        let middle = self.counts.iter().position(|count| {
            below += count;
            2 * below >= total
        });
        middle.unwrap_or(0)
    }

    fn stays_within_100(&self) -> bool {
        let total: usize = self.counts.iter().sum();
        let over: usize = self.counts[101..].iter().sum();
        over as f64 <= MOST_SHARE_OVER_100 * total as f64
    }
}

/// There is a profile for each column. `None` if nothing looks like SpO2.
pub fn columns(profiles: &[Profile]) -> Result<Option<Columns>> {
    let median = |column: usize| profiles[column].median();
    let mut bounded: Vec<usize> = (0..profiles.len())
        .filter(|&column| profiles[column].stays_within_100())
        .collect();
    bounded.sort_by_key(|&column| median(column));

    let Some(spo2) = bounded
        .pop()
        .filter(|&column| median(column) >= LEAST_SPO2_PCT)
    else {
        return Ok(None);
    };
    let has_rival = bounded
        .last()
        .is_some_and(|&rival| median(rival) + LEAST_LEAD > median(spo2));
    let pulses: Vec<usize> = (0..profiles.len())
        .filter(|&column| column != spo2 && PULSE_BPM.contains(&median(column)))
        .collect();
    if has_rival || (pulses.is_empty() && median(spo2) < LEAST_LONE_SPO2_PCT) {
        return Err(Error::Unsupported(
            "its columns have no names, and SpO2 cannot be told from pulse; add a first row that names them, such as Time,SpO2,Pulse".into(),
        ));
    }

    let pulse = match pulses[..] {
        [only] => Some(only),
        _ => None,
    };
    Ok(Some(Columns {
        spo2,
        pulse,
        motion: None,
    }))
}
