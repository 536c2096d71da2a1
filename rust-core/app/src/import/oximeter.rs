//! An oximeter's file, alone or joined to a night.

use std::path::Path;

use jiff::civil::{DateTime, Time};
use nares_analysis::{Airflow, Source, align, clean_pulse, clean_spo2, score};
use nares_formats::Kind;
use nares_formats::oximeter::{Log, Reading};

use super::options::ReadOptions;
use super::refusal::{refusal, unreadable};
use super::{edf, start};
use crate::hearing::scoring::new_night;
use crate::model::{Night, Origin, Result};
use crate::words::say;

/// A reading stands for up to this long; beyond it is a gap.
const HOLD_S: f64 = 10.0;
/// A ring's motion count from which its reading cannot be trusted.
const SHAKING: f32 = 40.0;
/// Clocks are searched this far apart: a wrong zone, or summer time, and then some drift.
const REACH_S: i64 = 3 * 3600;
/// The files must share this share of the shorter one.
const LEAST_OVERLAP: f64 = 0.25;
/// With this many events and as many dips, a true pairing always shows a lag, so finding none is a warning sign.
const ENOUGH_TO_MATCH: usize = 60;
const DAY_S: i64 = 86_400;

pub fn read(path: &Path) -> Result<Night> {
    Ok(night_of(&read_log(path)?))
}

/// The night's traces, with the file's oxygen and pulse put on their clock in place of any earlier ones.
pub fn with_oximetry(night: &Night, path: &Path) -> Result<Airflow> {
    let oximeter = Oximeter::read(path)?;
    let theirs = &oximeter.night.airflow.body;

    let mut airflow = night.airflow.clone();
    airflow.body.spo2_pct.clear();
    let events = score(&airflow).events;
    let stamped_s = oximeter.stamped_s(night);
    let matched_s = align(&events, &theirs.spo2_pct, stamped_s.unwrap_or(0), REACH_S);
    let start_s = matched_s.or(stamped_s).unwrap_or(0);
    if !oximeter.overlaps(airflow.recording_s, start_s as f64) {
        let ours = when(night).unwrap_or_default();
        return Err(refusal(
            path,
            say!("cause-other-night", theirs = oximeter.when(), ours = ours),
        ));
    }

    let body = &mut airflow.body;
    body.spo2_pct = moved(&theirs.spo2_pct, start_s, airflow.recording_s);
    body.pulse_bpm = moved(&theirs.pulse_bpm, start_s, airflow.recording_s);
    body.sensors.spo2_uncalibrated = theirs.sensors.spo2_uncalibrated;

    let our_events = events.iter().filter(|event| event.is_respiratory()).count();
    let their_dips = oximeter.night.findings.events.len();
    let should_have_matched = our_events.min(their_dips) >= ENOUGH_TO_MATCH;
    let is_aligned = matched_s.is_some() || (stamped_s.is_some() && !should_have_matched);
    body.sensors.oximeter_unaligned = !is_aligned;
    body.sensors.oximeter_offset_s = is_aligned.then(|| (start_s - stamped_s.unwrap_or(0)) as f64);
    Ok(airflow)
}

/// A file with oxygen in it, scored by itself.
struct Oximeter {
    night: Night,
    /// For a file that gives its start without a date.
    time_of_day: Option<Time>,
}

impl Oximeter {
    fn read(path: &Path) -> Result<Self> {
        let no_oxygen = || refusal(path, say!("cause-no-oxygen"));
        let oximeter = match nares_formats::kind_of(path).map_err(unreadable(path))? {
            Kind::Edf => Self {
                night: edf::read(&[path], &ReadOptions::default(), &|_| {})?,
                time_of_day: None,
            },
            Kind::Oximeter => {
                let log = read_log(path)?;
                Self {
                    night: night_of(&log),
                    time_of_day: log.time_of_day,
                }
            }
            _ => return Err(no_oxygen()),
        };
        if oximeter.night.findings.oximetry.is_none() {
            return Err(no_oxygen());
        }
        Ok(oximeter)
    }

    /// How long after the night's start its own clock says that it started.
    fn stamped_s(&self, night: &Night) -> Option<i64> {
        let ours = wall_clock(night)?;
        if let Some(theirs) = wall_clock(&self.night) {
            return Some(theirs.duration_since(ours).as_secs());
        }
        // Without a date, the nearest such time is meant.
        let later_s = self.time_of_day?.duration_since(ours.time()).as_secs();
        Some((later_s + DAY_S / 2).rem_euclid(DAY_S) - DAY_S / 2)
    }

    /// Whether it shares enough with a night of this length, if it starts at `start_s` of that night.
    fn overlaps(&self, night_s: f64, start_s: f64) -> bool {
        let own_s = self.night.findings.recording_s;
        let shared_s = night_s.min(start_s + own_s) - start_s.max(0.0);
        shared_s >= LEAST_OVERLAP * night_s.min(own_s)
    }

    fn when(&self) -> String {
        let time = self
            .time_of_day
            .map(|time| time.strftime("%H:%M").to_string());
        when(&self.night).or(time).unwrap_or_default()
    }
}

fn wall_clock(night: &Night) -> Option<DateTime> {
    Some(night.started.as_ref()?.local(0.0).datetime())
}

fn when(night: &Night) -> Option<String> {
    Some(night.started.as_ref()?.format(0.0, "%Y-%m-%d %H:%M"))
}

/// Values a second that begin at `start_s` of a night, over that whole night. Zero stands for no reading.
fn moved(values: &[f32], start_s: i64, night_s: f64) -> Vec<f32> {
    let at = |second: i64| values.get(usize::try_from(second - start_s).ok()?).copied();
    let seconds = 0..night_s.ceil() as i64;
    seconds.map(|second| at(second).unwrap_or(0.0)).collect()
}

fn read_log(path: &Path) -> Result<Log> {
    nares_formats::oximeter::read(path).map_err(unreadable(path))
}

fn night_of(log: &Log) -> Night {
    let spo2_pct = clean_spo2(&each_second(log, |reading| reading.spo2_pct));
    let mut airflow = Airflow::absent(Source::Oximeter, log.length_s, &spo2_pct);
    airflow.body.spo2_pct = spo2_pct;
    airflow.body.pulse_bpm = clean_pulse(&each_second(log, |reading| reading.pulse_bpm));
    new_night(airflow, Origin::File, log.start.and_then(start::as_written))
}

/// Each reading is held until the next, or for `HOLD_S`. Zero stands for no reading.
fn each_second(log: &Log, value_of: impl Fn(&Reading) -> Option<f32>) -> Vec<f32> {
    let mut values = vec![0.0; log.length_s.ceil() as usize];
    for reading in &log.readings {
        let is_steady = reading.motion < Some(SHAKING);
        let value = value_of(reading).filter(|_| is_steady).unwrap_or(0.0);
        let first = reading.at_s.round() as usize;
        let end = (reading.at_s + HOLD_S) as usize;
        for held in values.iter_mut().take(end).skip(first) {
            *held = value;
        }
    }
    values
}
