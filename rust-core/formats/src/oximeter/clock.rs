//! From the rows' time stamps to seconds since the first.

use jiff::civil::{Date, DateTime, date};
use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};

use super::stamp::{Clock, Stamp};
use super::{Log, Reading, columns, dates};
use crate::{Error, Result, check_length};

const HOUR_S: f64 = 3600.0;
const DAY_S: f64 = 24.0 * HOUR_S;
const EPOCH: Date = date(1970, 1, 1);
/// 1970 as a spreadsheet counts days.
const SPREADSHEET_EPOCH_DAYS: f64 = 25569.0;

/// What the seconds count from.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Start,
    Midnight,
    /// 1970 on the wall clock.
    LocalEpoch,
    /// 1970 in UTC, with the writer's offset from it if that is known.
    Epoch(Option<i32>),
}

fn malformed(why: &str) -> Error {
    Error::Malformed(why.into())
}

fn from_numbers(numbers: &[f64], column: &str) -> (Origin, Vec<f64>) {
    let first = numbers.first().copied().unwrap_or(0.0);
    let is_in_days = numbers
        .windows(2)
        .take(100)
        .all(|pair| (pair[1] - pair[0]).abs() < 0.001);
    let (origin, zero, unit_s) = match first {
        1e17.. => (Origin::Epoch(None), 0.0, 1e-9),
        1e14.. => (Origin::Epoch(None), 0.0, 1e-6),
        1e11.. => (Origin::Epoch(None), 0.0, 1e-3),
        5e8.. => (Origin::Epoch(None), 0.0, 1.0),
        30e3..80e3 if is_in_days => (Origin::LocalEpoch, SPREADSHEET_EPOCH_DAYS, DAY_S),
        0.0..1.0 if is_in_days && columns::unit_s(column) == 1.0 => (Origin::Midnight, 0.0, DAY_S),
        _ => (Origin::Start, 0.0, columns::unit_s(column)),
    };
    // A fraction of a day is seldom written finely enough for less than whole seconds.
    let ticks_hz = if unit_s == DAY_S { 1.0 } else { 1000.0 };
    (
        origin,
        numbers
            .iter()
            .map(|number| ((number - zero) * unit_s * ticks_hz).round() / ticks_hz)
            .collect(),
    )
}

fn from_clocks(clocks: &[Clock], column: &str, file_name: &str) -> Result<(Origin, Vec<f64>)> {
    let mut times_s: Vec<f64> = clocks.iter().map(|clock| clock.seconds).collect();
    if let Some(first) = clocks.iter().find_map(|clock| clock.day) {
        // A date may be written only where it changes.
        let carried = clocks.iter().scan(first, |day, clock| {
            *day = clock.day.unwrap_or(*day);
            Some(*day)
        });
        let dates = dates::settle(&carried.collect::<Vec<_>>(), file_name)?;
        for ((time_s, date), clock) in times_s.iter_mut().zip(dates).zip(clocks) {
            *time_s += EPOCH.duration_until(date).as_secs_f64()
                - f64::from(clock.utc_offset_s.unwrap_or(0));
        }
        let offset_s = clocks.first().and_then(|clock| clock.utc_offset_s);
        let origin = offset_s.map_or(Origin::LocalEpoch, |offset_s| {
            Origin::Epoch(Some(offset_s).filter(|&s| s != 0))
        });
        return Ok((origin, times_s));
    }
    let is_elapsed = columns::is_elapsed(column) || times_s.first() == Some(&0.0);
    if clocks.iter().any(|clock| clock.has_seconds)
        || times_s.windows(2).any(|pair| pair[0] == pair[1])
    {
        Ok((
            if is_elapsed {
                Origin::Start
            } else {
                Origin::Midnight
            },
            times_s,
        ))
    } else if times_s.iter().any(|&time_s| time_s > DAY_S) {
        times_s.iter_mut().for_each(|time_s| *time_s /= 60.0);
        roll_over(&mut times_s, HOUR_S);
        Ok((Origin::Start, times_s))
    } else {
        Err(malformed(
            "its times could be hours and minutes or minutes and seconds; write them as 22:15:00",
        ))
    }
}

/// Undoes the wrapping of a clock, be the rows oldest or newest first.
fn roll_over(times_s: &mut [f64], period_s: f64) {
    for i in 1..times_s.len() {
        let turns = ((times_s[i - 1] - times_s[i]) / period_s).round();
        times_s[i] += turns.clamp(-48.0, 48.0) * period_s;
    }
}

/// The median step forwards.
fn usual_step_s(rows: &[Reading]) -> Option<f64> {
    let mut steps_s: Vec<f64> = rows
        .windows(2)
        .map(|pair| pair[1].at_s - pair[0].at_s)
        .filter(|&s| s > 0.0)
        .collect();
    steps_s.sort_unstable_by(f64::total_cmp);
    steps_s.get(steps_s.len().checked_sub(1)? / 2).copied()
}

fn put_in_order(rows: &mut [Reading]) {
    let count = |rows: &[Reading], sign: f64| {
        rows.windows(2)
            .filter(|p| (p[1].at_s - p[0].at_s) * sign > 0.0)
            .count()
    };
    if count(rows, -1.0) > count(rows, 1.0) {
        rows.reverse();
    }
    // A clock is set back once or twice; rows sorted by another column go back all the time.
    if count(rows, -1.0) > 2 {
        rows.sort_by(|a, b| a.at_s.total_cmp(&b.at_s));
    }
    // One stray stamp between neighbours that agree is a slip, not a step of the clock.
    let near_s = 3.0 * usual_step_s(rows).unwrap_or(0.0);
    for i in 2..rows.len() {
        let (before_s, after_s) = (rows[i - 2].at_s, rows[i].at_s);
        if (0.0..=near_s).contains(&(after_s - before_s))
            && !(before_s..=after_s).contains(&rows[i - 1].at_s)
        {
            rows[i - 1].at_s = before_s.midpoint(after_s);
        }
    }
}

/// Spreads out rows that share a stamp, as they do once a spreadsheet has dropped the seconds.
fn spread(rows: &mut [Reading]) {
    let Some(tick_s) = usual_step_s(rows) else {
        return;
    };
    let mut runs: Vec<&mut [Reading]> = rows.chunk_by_mut(|a, b| a.at_s == b.at_s).collect();
    let usual_rows = runs.get(runs.len() / 2).map_or(1, |run| run.len());
    for (i, run) in runs.iter_mut().enumerate() {
        let places = usual_rows.max(run.len());
        // The recording began part of the way through its first tick.
        let skipped = if i == 0 { places - run.len() } else { 0 };
        run.iter_mut()
            .zip(skipped..)
            .for_each(|(row, place)| row.at_s += tick_s * place as f64 / places as f64);
    }
}

/// Counts from the first row, and carries on evenly where the clock was set back or went over to summer time.
fn count_from_start(rows: &mut [Reading], step_s: f64, is_wall_clock: bool) {
    let (mut last_s, mut zero_s) = rows.first().map_or((0.0, 0.0), |row| (row.at_s, row.at_s));
    for row in rows {
        let jump_s = row.at_s - last_s;
        let is_summer_time = is_wall_clock
            && (jump_s - HOUR_S - step_s).abs() <= step_s / 2.0
            && row.at_s.rem_euclid(HOUR_S) <= step_s
            && row.at_s.rem_euclid(DAY_S) < 5.0 * HOUR_S;
        if jump_s < 0.0 || is_summer_time {
            zero_s += jump_s - step_s;
        }
        last_s = row.at_s;
        row.at_s -= zero_s;
    }
}

fn local_time(origin: Origin, time_s: f64) -> Option<DateTime> {
    let since = SignedDuration::try_from_secs_f64((time_s * 1000.0).round() / 1000.0).ok()?;
    let offset_s = match origin {
        Origin::Start => return None,
        Origin::Midnight | Origin::LocalEpoch => 0,
        Origin::Epoch(Some(offset_s)) => offset_s,
        Origin::Epoch(None) => TimeZone::system()
            .to_offset(Timestamp::from_duration(since).ok()?)
            .seconds(),
    };
    DateTime::from(EPOCH)
        .checked_add(since)
        .ok()?
        .checked_add(SignedDuration::from_secs(offset_s.into()))
        .ok()
}

/// Gives each reading the time of its stamp.
pub fn timed(
    mut readings: Vec<Reading>,
    stamps: &[Stamp],
    column: &str,
    file_name: &str,
) -> Result<Log> {
    let (mut numbers, mut clocks) = (Vec::new(), Vec::new());
    for stamp in stamps {
        match *stamp {
            Stamp::Number(number) => numbers.push(number),
            Stamp::Clock(clock) => clocks.push(clock),
        }
    }
    let (origin, mut times_s) = match (numbers.is_empty(), clocks.is_empty()) {
        (true, _) => from_clocks(&clocks, column, file_name)?,
        (_, true) => from_numbers(&numbers, column),
        _ => {
            return Err(malformed(
                "its time column mixes clock times and plain numbers",
            ));
        }
    };
    if times_s.iter().any(|time_s| time_s.abs() > 1e12) {
        return Err(malformed(
            "its time column holds numbers too large to be times",
        ));
    }
    // Some programs write the evening's date on every row.
    let has_one_date =
        origin == Origin::LocalEpoch && clocks.windows(2).all(|pair| pair[0].day == pair[1].day);
    if origin == Origin::Midnight || (has_one_date && !clocks.is_empty()) {
        roll_over(&mut times_s, DAY_S);
    }
    readings
        .iter_mut()
        .zip(times_s)
        .for_each(|(reading, time_s)| reading.at_s = time_s);
    put_in_order(&mut readings);
    // A row that is there twice was not measured twice.
    if usual_step_s(&readings).is_some_and(|step_s| step_s < 60.0) {
        readings.dedup();
    }
    spread(&mut readings);
    let step_s =
        usual_step_s(&readings).ok_or_else(|| malformed("it has readings for only one moment"))?;
    let start = readings
        .first()
        .and_then(|first| local_time(origin, first.at_s));
    count_from_start(
        &mut readings,
        step_s,
        matches!(origin, Origin::Midnight | Origin::LocalEpoch),
    );
    let length_s = readings.last().map_or(0.0, |last| last.at_s) + step_s;
    check_length(length_s)?;
    let time_of_day = start.map(DateTime::time);
    Ok(Log {
        start: start.filter(|_| origin != Origin::Midnight),
        time_of_day,
        length_s,
        readings,
    })
}
