//! The file that a Viatom or Wellue ring keeps: a header, then a record every few seconds.

use std::ops::{Range, RangeInclusive};

use jiff::civil::DateTime;

use super::log::{Log, Reading};
use crate::error::{Error, Result};
use crate::length::check_length;

const HEADER_BYTES: usize = 40;
const RECORD_BYTES: usize = 5;
const VERSIONS: [u16; 2] = [3, 5];
const YEARS: Range<i16> = 2000..2100;
/// The intervals between readings that a ring can have.
const STEPS_S: RangeInclusive<f64> = 1.0..=10.0;

/// When the recording began, if this is a ring's file.
pub fn start(bytes: &[u8]) -> Option<DateTime> {
    let (version, rest) = bytes.split_first_chunk()?;
    let (year, rest) = rest.split_first_chunk()?;
    let version = u16::from_le_bytes(*version);
    let year = i16::from_le_bytes(*year);
    if !VERSIONS.contains(&version) || !YEARS.contains(&year) {
        return None;
    }

    let [month, day, hour, minute, second] = rest.first_chunk()?.map(u8::cast_signed);
    DateTime::new(year, month, day, hour, minute, second, 0).ok()
}

pub fn read(bytes: &[u8], start: DateTime) -> Result<Log> {
    if bytes.len() < HEADER_BYTES + RECORD_BYTES {
        return Err(Error::Malformed("it has a header but no readings".into()));
    }
    let (header, body) = bytes.split_at(HEADER_BYTES);

    // The stated size, not the real one, gives the interval, so that a file cut short keeps its times.
    let stated_bytes = u32::from_le_bytes([header[9], header[10], header[11], header[12]]) as usize;
    let stated_s = f64::from(u16::from_le_bytes([header[13], header[14]]));
    let stated_records = stated_bytes.saturating_sub(HEADER_BYTES) / RECORD_BYTES;
    let step_s = (stated_s / stated_records as f64).round();
    if !STEPS_S.contains(&step_s) {
        return Err(Error::Malformed(
            "its header gives no interval between readings".into(),
        ));
    }

    let (records, _) = body.as_chunks();
    let records = &records[..records.len().min(stated_records)];
    let length_s = records.len() as f64 * step_s;
    check_length(length_s)?;

    let mut readings = Vec::with_capacity(records.len());
    for (i, &record) in records.iter().enumerate() {
        readings.push(reading(i as f64 * step_s, record));
    }
    Ok(Log {
        start: Some(start),
        time_of_day: Some(start.time()),
        length_s,
        readings,
    })
}

fn reading(at_s: f64, record: [u8; RECORD_BYTES]) -> Reading {
    let [spo2_pct, pulse_low, pulse_high, motion, _] = record;
    let pulse_bpm = u16::from_le_bytes([pulse_low, pulse_high]);
    let written = Reading {
        at_s,
        spo2_pct: Some(spo2_pct.into()),
        pulse_bpm: Some(pulse_bpm.into()),
        motion: Some(motion.into()),
    };
    written.without_sentinels()
}
