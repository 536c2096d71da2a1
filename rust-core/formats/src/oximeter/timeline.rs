//! From rows at whatever times the file gives to readings in order, counted from the first.

use jiff::civil::DateTime;

use super::log::{Log, Reading};
use super::times::{DAY_S, HOUR_S, Origin, Times};
use crate::error::{Error, Result};
use crate::length::check_length;

/// A clock is set back once or twice; rows sorted by another column go back all the time.
const MOST_CLOCK_RESETS: usize = 2;
/// Summer time begins before this hour of the morning.
const LATEST_SUMMER_TIME_S: f64 = 5.0 * HOUR_S;

/// There is one of `times` for each reading.
pub fn log(mut readings: Vec<Reading>, times: Times) -> Result<Log> {
    for (reading, time_s) in readings.iter_mut().zip(times.seconds) {
        reading.at_s = time_s;
    }
    put_in_order(&mut readings);
    mend_slips(&mut readings);
    // A row that is there twice was not measured twice.
    if usual_step_s(&readings).is_some_and(|step_s| step_s < 60.0) {
        readings.dedup();
    }
    spread(&mut readings);

    let Some(step_s) = usual_step_s(&readings) else {
        return Err(Error::Malformed(
            "it has readings for only one moment".into(),
        ));
    };
    let origin = times.origin;
    let start = readings
        .first()
        .and_then(|first| origin.local_time(first.at_s));
    count_from_start(&mut readings, step_s, origin);

    let length_s = readings.last().map_or(0.0, |last| last.at_s) + step_s;
    check_length(length_s)?;
    let has_date = origin != Origin::Midnight;
    Ok(Log {
        start: if has_date { start } else { None },
        time_of_day: start.map(DateTime::time),
        length_s,
        readings,
    })
}

fn steps_s(readings: &[Reading]) -> impl Iterator<Item = f64> {
    readings.windows(2).map(|pair| pair[1].at_s - pair[0].at_s)
}

fn steps_back(readings: &[Reading]) -> usize {
    steps_s(readings).filter(|&step_s| step_s < 0.0).count()
}

fn forward_steps_s(readings: &[Reading]) -> impl Iterator<Item = f64> {
    steps_s(readings).filter(|&step_s| step_s > 0.0)
}

/// The median step forwards.
fn usual_step_s(readings: &[Reading]) -> Option<f64> {
    let mut steps_s: Vec<f64> = forward_steps_s(readings).collect();
    steps_s.sort_unstable_by(f64::total_cmp);
    let last = steps_s.len().checked_sub(1)?;
    Some(steps_s[last / 2])
}

fn put_in_order(readings: &mut [Reading]) {
    if steps_back(readings) > forward_steps_s(readings).count() {
        readings.reverse();
    }
    if steps_back(readings) > MOST_CLOCK_RESETS {
        readings.sort_by(|a, b| a.at_s.total_cmp(&b.at_s));
    }
}

/// One stray stamp between neighbours that agree is a slip, not a step of the clock.
fn mend_slips(readings: &mut [Reading]) {
    let near_s = 3.0 * usual_step_s(readings).unwrap_or(0.0);
    for i in 1..readings.len().saturating_sub(1) {
        let before_s = readings[i - 1].at_s;
        let after_s = readings[i + 1].at_s;
        let neighbours_agree = (0.0..=near_s).contains(&(after_s - before_s));
        let is_stray = !(before_s..=after_s).contains(&readings[i].at_s);
        if neighbours_agree && is_stray {
            readings[i].at_s = before_s.midpoint(after_s);
        }
    }
}

/// Spreads out rows that share a stamp, as they do once a spreadsheet has dropped the seconds.
fn spread(readings: &mut [Reading]) {
    let Some(tick_s) = usual_step_s(readings) else {
        return;
    };
    let runs: Vec<&mut [Reading]> = readings.chunk_by_mut(|a, b| a.at_s == b.at_s).collect();
    let usual_rows = runs.get(runs.len() / 2).map_or(1, |run| run.len());

    for (i, run) in runs.into_iter().enumerate() {
        let places = usual_rows.max(run.len());
        // The recording began part of the way through its first tick.
        let first_place = if i == 0 { places - run.len() } else { 0 };
        for (place, reading) in (first_place..).zip(run) {
            reading.at_s += tick_s * place as f64 / places as f64;
        }
    }
}

/// Counts from the first row, and carries on evenly where the clock was set back or went over to summer time.
fn count_from_start(readings: &mut [Reading], step_s: f64, origin: Origin) {
    let mut zero_s = readings.first().map_or(0.0, |first| first.at_s);
    let mut previous_s = zero_s;
    for reading in readings {
        let jump_s = reading.at_s - previous_s;
        let is_summer_time =
            origin.is_wall_clock() && begins_summer_time(reading.at_s, jump_s, step_s);
        if jump_s < 0.0 || is_summer_time {
            zero_s += jump_s - step_s;
        }
        previous_s = reading.at_s;
        reading.at_s -= zero_s;
    }
}

fn begins_summer_time(at_s: f64, jump_s: f64, step_s: f64) -> bool {
    let skips_an_hour = (jump_s - HOUR_S - step_s).abs() <= step_s / 2.0;
    let is_on_the_hour = at_s.rem_euclid(HOUR_S) <= step_s;
    let is_early = at_s.rem_euclid(DAY_S) < LATEST_SUMMER_TIME_S;
    skips_an_hour && is_on_the_hour && is_early
}
