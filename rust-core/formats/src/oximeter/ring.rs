//! The file that a Viatom or Wellue ring keeps: a header, then a record every few seconds.

use jiff::civil::DateTime;

use super::{Log, Reading};
use crate::{Error, Result, check_length};

const HEADER_BYTES: usize = 40;
const RECORD_BYTES: usize = 5;

/// When the recording began, if this is a ring's file.
pub fn start(bytes: &[u8]) -> Option<DateTime> {
    let [3 | 5, 0, year_low, year_high, clock @ ..] = *bytes.first_chunk::<9>()? else {
        return None;
    };
    let year = Some(i16::from_le_bytes([year_low, year_high]))
        .filter(|year| (2000..2100).contains(year))?;
    let [month, day, hour, minute, second] = clock.map(u8::cast_signed);
    DateTime::new(year, month, day, hour, minute, second, 0).ok()
}

pub fn read(bytes: &[u8], start: DateTime) -> Result<Log> {
    let (header, body) = bytes
        .split_first_chunk::<HEADER_BYTES>()
        .filter(|(_, body)| body.len() >= RECORD_BYTES)
        .ok_or_else(|| Error::Malformed("it has a header but no readings".into()))?;
    let stated_bytes = u32::from_le_bytes([header[9], header[10], header[11], header[12]]) as usize;
    let stated_s = f64::from(u16::from_le_bytes([header[13], header[14]]));
    // The stated size, not the real one, gives the interval, so that a file cut short keeps its times.
    let stated_records = stated_bytes.saturating_sub(HEADER_BYTES) / RECORD_BYTES;
    let step_s = (stated_s / stated_records as f64).round();
    if !(1.0..=10.0).contains(&step_s) {
        return Err(Error::Malformed(
            "its header gives no interval between readings".into(),
        ));
    }
    let records = body
        .as_chunks::<RECORD_BYTES>()
        .0
        .iter()
        .take(stated_records);
    let length_s = records.len() as f64 * step_s;
    check_length(length_s)?;
    let reading = |(i, &[spo2, pulse_low, pulse_high, motion, _]): (usize, &[u8; RECORD_BYTES])| {
        let pulse = u16::from_le_bytes([pulse_low, pulse_high]);
        Reading::new(
            i as f64 * step_s,
            Some(spo2.into()),
            Some(pulse.into()),
            Some(motion.into()),
        )
    };
    let readings = records.enumerate().map(reading).collect();
    Ok(Log {
        start: Some(start),
        time_of_day: Some(start.time()),
        length_s,
        readings,
    })
}
