//! A night from an oximeter's export, or from the several into which a ring splits it.

use jiff::civil::Time;
use nares_analysis::{Airflow, Source, clean_pulse, clean_spo2};
use nares_formats::check_length;
use nares_formats::oximeter::{Log, Reading, read_named};

use crate::model::{Cause, Error, Recording, Result, unreadable};
use crate::read::input::Input;
use crate::read::start;

/// A reading stands for this many of the device's intervals, within the limits below. Beyond that is a gap.
const HOLD_INTERVALS: f64 = 1.5;
const SHORTEST_HOLD_S: f64 = 10.0;
const LONGEST_HOLD_S: f64 = 120.0;
/// A ring's motion count from which its reading cannot be trusted.
const SHAKING: f32 = 40.0;
/// Files that lie further apart are of different nights.
const LONGEST_BREAK_S: f64 = 12.0 * 3600.0;
const DAY_S: i64 = 86_400;

pub fn read(inputs: &[Input]) -> Result<Recording> {
    Ok(recording_of(&joined(inputs)?))
}

/// The files may come in any order, since each is placed by its own clock.
pub fn joined(inputs: &[Input]) -> Result<Log> {
    let mut whole = read_one(&inputs[0])?;
    for input in &inputs[1..] {
        let part = read_one(input)?;
        let Some(later_s) = seconds_between(&whole, &part) else {
            return Err(Error::in_file(&input.given, Cause::NoClock));
        };
        let end_s = whole.length_s.max(later_s + part.length_s);
        let both_s = end_s - later_s.min(0.0);
        let break_s = both_s - whole.length_s - part.length_s;
        if break_s > LONGEST_BREAK_S || check_length(both_s).is_err() {
            return Err(Error::in_file(&input.given, Cause::FarApart));
        }
        whole = if later_s < 0.0 {
            merged(part, whole, -later_s)
        } else {
            merged(whole, part, later_s)
        };
    }
    Ok(whole)
}

/// Without a date, the nearest such time is meant.
pub fn seconds_to_nearest(from: Time, to: Time) -> i64 {
    let later_s = to.duration_since(from).as_secs();
    (later_s + DAY_S / 2).rem_euclid(DAY_S) - DAY_S / 2
}

pub fn recording_of(log: &Log) -> Recording {
    let interval_s = usual_interval_s(log);
    let hold_s = (HOLD_INTERVALS * interval_s).clamp(SHORTEST_HOLD_S, LONGEST_HOLD_S);
    let spo2_pct = clean_spo2(&each_second(log, hold_s, |reading| reading.spo2_pct));
    let pulse_bpm = clean_pulse(&each_second(log, hold_s, |reading| reading.pulse_bpm));

    let mut airflow = Airflow::absent(Source::Oximeter, log.length_s, &spo2_pct);
    airflow.body.spo2_pct = spo2_pct;
    airflow.body.pulse_bpm = pulse_bpm;
    airflow.body.sensors.set_oximeter_interval(interval_s);
    Recording {
        started: log.start.and_then(start::as_written),
        ..Recording::scored(airflow)
    }
}

fn read_one(input: &Input) -> Result<Log> {
    read_named(input.content(), &input.name()).map_err(unreadable(&input.given))
}

fn seconds_between(one: &Log, other: &Log) -> Option<f64> {
    Some(match one.start.zip(other.start) {
        Some((from, to)) if from <= to => start::seconds_between(from, to, one.length_s),
        Some((from, to)) => -start::seconds_between(to, from, other.length_s),
        None => seconds_to_nearest(one.time_of_day?, other.time_of_day?) as f64,
    })
}

fn merged(mut first: Log, second: Log, later_s: f64) -> Log {
    first.length_s = first.length_s.max(later_s + second.length_s);
    for mut reading in second.readings {
        reading.at_s += later_s;
        first.readings.push(reading);
    }
    first.readings.sort_by(|a, b| a.at_s.total_cmp(&b.at_s));
    first.readings.dedup_by_key(|reading| reading.at_s);
    first
}

/// The median time between readings of the oxygen. Some watches fill the rows between them with the pulse alone.
fn usual_interval_s(log: &Log) -> f64 {
    let with_oxygen = log.readings.iter().filter(|each| each.spo2_pct.is_some());
    let times_s: Vec<f64> = with_oxygen.map(|reading| reading.at_s).collect();
    let mut steps_s: Vec<f64> = times_s.windows(2).map(|pair| pair[1] - pair[0]).collect();
    steps_s.sort_by(f64::total_cmp);
    steps_s.get(steps_s.len() / 2).copied().unwrap_or(0.0)
}

/// Each reading is held until the next, or for `hold_s`. Zero stands for no reading.
fn each_second(log: &Log, hold_s: f64, value_of: impl Fn(&Reading) -> Option<f32>) -> Vec<f32> {
    let mut values = vec![0.0; log.length_s.ceil() as usize];
    // A device that reads often leaves a row empty when it has lost the signal. A slow one leaves most rows so.
    let is_slow = hold_s > SHORTEST_HOLD_S;
    for reading in &log.readings {
        let is_steady = reading.motion < Some(SHAKING);
        let value = value_of(reading).filter(|_| is_steady);
        if is_slow && value.is_none() {
            continue;
        }
        let first = reading.at_s.round() as usize;
        let end = (reading.at_s + hold_s) as usize;
        for held in values.iter_mut().take(end).skip(first) {
            *held = value.unwrap_or(0.0);
        }
    }
    values
}
