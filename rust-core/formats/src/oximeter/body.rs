//! The rows below a table's header, gathered into a log.

use std::collections::HashMap;

use csv::StringRecord;

use super::layout::{Layout, Row, Values};
use super::log::{Log, Reading};
use super::stamp::Stamp;
use super::timeline;
use super::times::Times;
use crate::cells::{line_of, quoted};
use crate::error::{Error, Result};

pub struct Body<'a> {
    layout: &'a Layout,
    values: Vec<Values>,
    /// One for each of the values.
    stamps: Vec<Stamp>,
    /// Those that have rows of their own.
    pulses_bpm: Vec<f32>,
    pulse_stamps: Vec<Stamp>,
    /// The rows that have SpO2 and no readable time.
    untimed_rows: usize,
    first_untimed: Option<StringRecord>,
}

impl<'a> Body<'a> {
    pub fn new(layout: &'a Layout) -> Self {
        Self {
            layout,
            values: Vec::new(),
            stamps: Vec::new(),
            pulses_bpm: Vec::new(),
            pulse_stamps: Vec::new(),
            untimed_rows: 0,
            first_untimed: None,
        }
    }

    pub fn add(&mut self, row: &StringRecord) {
        match (self.layout.shape.read(row), self.layout.timing.stamp(row)) {
            (Row::Reading(values), Some(stamp)) => {
                self.values.push(values);
                self.stamps.push(stamp);
            }
            (Row::Pulse(bpm), Some(stamp)) => {
                self.pulses_bpm.push(bpm);
                self.pulse_stamps.push(stamp);
            }
            (Row::Reading(values), None) if reading(values, false).spo2_pct.is_some() => {
                self.untimed_rows += 1;
                self.first_untimed.get_or_insert_with(|| row.clone());
            }
            _ => {}
        }
    }

    pub fn log(&self, file_name: &str) -> Result<Log> {
        self.check_untimed()?;
        let mut spo2_values = self.values.iter().filter_map(|values| values.spo2);
        let has_fractions = spo2_values.any(|spo2| spo2 > 0.0 && spo2 < 1.0);
        let has_readings = |values: &Values| reading(*values, false).spo2_pct.is_some();
        if !self.values.iter().any(has_readings) {
            return Err(Error::Malformed("it has no SpO2 readings".into()));
        }

        let time_name = &self.layout.timing.name;
        let times = Times::of_stamps(&self.stamps, time_name, file_name)?;
        let pulses_bpm = self.pulses_by_time(file_name);
        let mut readings = Vec::with_capacity(self.values.len());
        for (&values, time_s) in self.values.iter().zip(&times.seconds) {
            let pulse_bpm = values
                .pulse_bpm
                .or(pulses_bpm.get(&time_s.to_bits()).copied());
            readings.push(reading(
                Values {
                    pulse_bpm,
                    ..values
                },
                has_fractions,
            ));
        }
        timeline::log(readings, times)
    }

    /// By the bits of their seconds. A fault in their times costs only the pulse.
    fn pulses_by_time(&self, file_name: &str) -> HashMap<u64, f32> {
        let times = Times::of_stamps(&self.pulse_stamps, &self.layout.timing.name, file_name);
        let seconds = times.map(|times| times.seconds).unwrap_or_default();
        let keys = seconds.into_iter().map(f64::to_bits);
        keys.zip(self.pulses_bpm.iter().copied()).collect()
    }

    fn check_untimed(&self) -> Result<()> {
        // A few rows without a time are totals under the table; many are a spelling that we do not know.
        let few_rows = 3 + self.values.len() / 100;
        if self.untimed_rows > few_rows
            && let Some(row) = &self.first_untimed
        {
            let line = line_of(row);
            let text = quoted(&self.layout.timing.text(row));
            return Err(Error::Malformed(format!(
                "line {line} gives {text} as its time; write it as 2025-03-06 22:15:00"
            )));
        }
        Ok(())
    }
}

/// As yet without its time.
fn reading(values: Values, has_fractions: bool) -> Reading {
    let written = Reading {
        at_s: 0.0,
        spo2_pct: values.spo2.map(|spo2| as_percent(spo2, has_fractions)),
        pulse_bpm: values.pulse_bpm,
        motion: values.motion,
    };
    written.without_sentinels()
}

/// A spreadsheet keeps 95 % as 0.95. Among such fractions 1 is 100 %, and elsewhere it is no reading.
fn as_percent(spo2: f32, has_fractions: bool) -> f32 {
    if spo2 < 1.0 || (spo2 == 1.0 && has_fractions) {
        (spo2 * 1e4).round() / 100.0
    } else {
        spo2
    }
}
