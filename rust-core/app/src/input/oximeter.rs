//! An oximeter's file, alone or joined to a night.

use std::path::Path;

use jiff::civil::Time;
use nares_analysis::{Airflow, Source, align, clean_pulse, clean_spo2, score};
use nares_formats::Kind;
use nares_formats::oximeter::{self, Log, Reading};

use super::{ReadOptions, local_start, refusal, unreadable};
use crate::{Night, Origin, Result};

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

fn each_second(log: &Log, value: impl Fn(&Reading) -> Option<f32>) -> Vec<f32> {
    let mut values = vec![0.0; log.length_s.ceil() as usize];
    for reading in &log.readings {
        let held = values
            .iter_mut()
            .take((reading.at_s + HOLD_S) as usize)
            .skip(reading.at_s.round() as usize);
        held.for_each(|second| {
            *second = value(reading)
                .filter(|_| reading.motion < Some(SHAKING))
                .unwrap_or(0.0)
        });
    }
    values
}

fn from_log(log: &Log) -> Night {
    let spo2_pct = clean_spo2(&each_second(log, |reading| reading.spo2_pct));
    let mut airflow = Airflow::absent(Source::Oximeter, log.length_s, &spo2_pct);
    (airflow.body.spo2_pct, airflow.body.pulse_bpm) = (
        spo2_pct,
        clean_pulse(&each_second(log, |reading| reading.pulse_bpm)),
    );
    Night::scored(airflow, Origin::File, log.start.and_then(local_start))
}

pub fn read(path: &Path) -> Result<Night> {
    oximeter::read(path)
        .map(|log| from_log(&log))
        .map_err(unreadable(path))
}

/// How long after the night's start the oximeter's clock says that it started.
fn stamped_s(night: &Night, other: &Night, time_of_day: Option<Time>) -> Option<i64> {
    let ours = night.started.as_ref()?.local(0.0).datetime();
    let by_date = other
        .started
        .as_ref()
        .map(|theirs| theirs.local(0.0).datetime().duration_since(ours).as_secs());
    by_date.or(time_of_day.map(|theirs| {
        (theirs.duration_since(ours.time()).as_secs() + 43_200).rem_euclid(86_400) - 43_200
    }))
}

/// Puts the file's oxygen and pulse on the night's clock, and scores the night again.
pub fn attach(night: &mut Night, path: &Path) -> Result<()> {
    let refuse = |cause: String| unreadable(path)(refusal(cause));
    let (other, time_of_day) = match nares_formats::kind_of(path).map_err(unreadable(path))? {
        Kind::Edf => (
            super::edf::read(&[path], &ReadOptions::default(), &|_| {})?,
            None,
        ),
        Kind::Oximeter => oximeter::read(path)
            .map(|log| (from_log(&log), log.time_of_day))
            .map_err(unreadable(path))?,
        _ => return Err(refuse(say!("cause-no-oxygen"))),
    };
    other
        .findings
        .oximetry
        .ok_or_else(|| refuse(say!("cause-no-oxygen")))?;
    let (theirs, mut airflow) = (&other.airflow.body, night.airflow.clone());
    airflow.body.spo2_pct.clear();
    let (events, stamped_s) = (
        score(&airflow).events,
        stamped_s(night, &other, time_of_day),
    );
    let matched_s = align(&events, &theirs.spo2_pct, stamped_s.unwrap_or(0), REACH_S);
    let start_s = matched_s.or(stamped_s).unwrap_or(0);
    let (ours_s, theirs_s) = (airflow.recording_s, other.findings.recording_s);
    if ours_s.min(start_s as f64 + theirs_s) - (start_s as f64).max(0.0)
        < LEAST_OVERLAP * ours_s.min(theirs_s)
    {
        let when = |night: &Night| {
            night
                .started
                .as_ref()
                .map(|start| start.local(0.0).strftime("%Y-%m-%d %H:%M").to_string())
        };
        let theirs = when(&other)
            .or(time_of_day.map(|time| time.strftime("%H:%M").to_string()))
            .unwrap_or_default();
        return Err(refuse(say!(
            "cause-other-night",
            theirs = theirs,
            ours = when(night).unwrap_or_default()
        )));
    }
    let moved = |values: &[f32]| {
        (0..ours_s.ceil() as i64)
            .map(|s| {
                usize::try_from(s - start_s)
                    .ok()
                    .and_then(|i| values.get(i))
                    .copied()
                    .unwrap_or(0.0)
            })
            .collect()
    };
    (airflow.body.spo2_pct, airflow.body.pulse_bpm) =
        (moved(&theirs.spo2_pct), moved(&theirs.pulse_bpm));
    let count = events
        .iter()
        .filter(|event| event.is_respiratory())
        .count()
        .min(other.findings.events.len());
    let sensors = &mut airflow.body.sensors;
    sensors.oximeter_unaligned =
        matched_s.is_none() && (stamped_s.is_none() || count >= ENOUGH_TO_MATCH);
    sensors.oximeter_offset_s =
        (!sensors.oximeter_unaligned).then(|| (start_s - stamped_s.unwrap_or(0)) as f64);
    sensors.spo2_uncalibrated = theirs.sensors.spo2_uncalibrated;
    night.findings = score(&airflow);
    night.airflow = airflow;
    Ok(())
}
