//! What oximeters export: a table of times and SpO2, or a Viatom ring's own file.

mod clock;
mod columns;
mod dates;
mod ring;
mod stamp;
mod table;
pub(crate) mod text;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use jiff::civil::{DateTime, Time};

use crate::{Error, Result};

const LARGEST_BYTES: u64 = 64 << 20;

/// One recording of an oximeter.
#[derive(Debug, Clone, PartialEq)]
pub struct Log {
    /// The local time of the first reading, if the file gives its date.
    pub start: Option<DateTime>,
    /// The clock time of the first reading, unless the file gives only elapsed times.
    pub time_of_day: Option<Time>,
    /// From the first reading to the end of the last one's interval.
    pub length_s: f64,
    /// In time order.
    pub readings: Vec<Reading>,
}

/// One row. A value is `None` where the oximeter had no reading.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Reading {
    /// Seconds from the first reading.
    pub at_s: f64,
    /// Oxygen saturation.
    pub spo2_pct: Option<f32>,
    /// Pulse rate.
    pub pulse_bpm: Option<f32>,
    /// Movement, on the maker's own scale.
    pub motion: Option<f32>,
}

impl Reading {
    /// Drops the values that stand for "no reading": 0, 127, 255, 511, 65535 and the like.
    fn new(at_s: f64, spo2_pct: Option<f32>, pulse_bpm: Option<f32>, motion: Option<f32>) -> Self {
        let spo2_pct = spo2_pct.filter(|pct| (20.0..=100.0).contains(pct));
        // 127 is also a real pulse rate, so it is a sentinel only where SpO2 is missing too. The same goes for
        // 65.535, which is 65535 with a thousands mark.
        let is_pulse = |bpm: &f32| {
            (15.0..255.0).contains(bpm) && (![127.0, 65.535].contains(bpm) || spo2_pct.is_some())
        };
        let motion = motion.filter(|motion| (0.0..65535.0).contains(motion));
        Self {
            at_s,
            spo2_pct,
            pulse_bpm: pulse_bpm.filter(is_pulse),
            motion,
        }
    }
}

pub(crate) fn has_signature(head: &[u8]) -> bool {
    ring::start(head).is_some() || text::is_text(head)
}

/// Reads an export. The file's name may settle the order of day and month.
pub fn read(path: &Path) -> Result<Log> {
    let file = File::open(path)?;
    if file.metadata()?.len() > LARGEST_BYTES {
        return Err(Error::TooLarge(
            "it is larger than the limit of 64 MB for an oximeter export".into(),
        ));
    }
    let mut bytes = Vec::new();
    file.take(LARGEST_BYTES).read_to_end(&mut bytes)?;
    match ring::start(&bytes) {
        Some(start) => ring::read(&bytes, start),
        None => table::read(
            &text::decode(&bytes),
            &path.file_name().unwrap_or_default().to_string_lossy(),
        ),
    }
}
