//! The header of an EDF file, read tolerantly.

use std::io::Read;
use std::ops::Range;

use jiff::civil::DateTime;

use super::fields::{count, number, required_count, text};
use super::signal::{DESCRIPTION_BYTES, Signal};
use crate::error::{Error, Result};

/// The most signals that a file may have.
pub const MOST_SIGNALS: usize = 512;
/// The standard asks for 61,440 bytes; real files go far past that.
const LARGEST_RECORD_BYTES: usize = 32 << 20;

/// The part before the signals' descriptions.
const FIXED_BYTES: usize = 256;

// Where its fields lie.
const RECORDING: Range<usize> = 88..168;
const START_DATE: Range<usize> = 168..176;
const START_TIME: Range<usize> = 176..184;
/// `EDF+C` or `BDF+D`, say, without the first letter.
const VARIANT: Range<usize> = 193..197;
const RECORDS: Range<usize> = 236..244;
const RECORD_S: Range<usize> = 244..252;
const SIGNALS: Range<usize> = 252..256;

/// What an EDF file says about itself.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Header {
    /// The recording field, which names the equipment.
    pub recording: String,
    /// The local time of the start, unless it is withheld or unreadable.
    pub start: Option<DateTime>,
    /// The length of one data record.
    pub record_s: f64,
    /// The signals, in the file's order.
    pub signals: Vec<Signal>,
    pub(super) stated_records: Option<u64>,
    pub(super) is_discontinuous: bool,
    pub(super) sample_bytes: usize,
}

pub fn has_signature(head: &[u8]) -> bool {
    head.starts_with(b"0       ") || head.starts_with(b"\xffBIOSEMI")
}

/// The size of a header that describes this many signals.
pub fn header_bytes(signals: usize) -> usize {
    FIXED_BYTES + signals * DESCRIPTION_BYTES
}

impl Header {
    pub(super) fn read(source: &mut impl Read) -> Result<Self> {
        let mut fixed = [0; FIXED_BYTES];
        source.read_exact(&mut fixed)?;
        let signal_count = required_count(&fixed[SIGNALS], "the number of signals")?;
        if signal_count > MOST_SIGNALS {
            return Err(Error::TooLarge(format!(
                "it has {signal_count} signals, and the limit is {MOST_SIGNALS}"
            )));
        }
        let Some(record_s @ 0.0..) = number(&fixed[RECORD_S]) else {
            return Err(Error::Malformed(
                "its EDF header gives no record length".into(),
            ));
        };

        let mut table = vec![0; signal_count * DESCRIPTION_BYTES];
        source.read_exact(&mut table)?;
        let signals = (0..signal_count)
            .map(|signal| Signal::parse(&table, signal, record_s))
            .collect::<Result<_>>()?;

        let recording = text(&fixed[RECORDING]);
        let is_bdf = fixed[0] == 0xff;
        let header = Self {
            start: start(&fixed[START_DATE], &fixed[START_TIME], &recording),
            recording,
            record_s,
            signals,
            stated_records: count(&fixed[RECORDS]).map(|records| records as u64),
            is_discontinuous: fixed[VARIANT] == *b"DF+D",
            sample_bytes: if is_bdf { 3 } else { 2 },
        };
        check_record_bytes(header.record_bytes())?;
        Ok(header)
    }

    /// What one signal takes of a record.
    pub(super) fn signal_bytes(&self, signal: &Signal) -> usize {
        signal.samples_per_record.saturating_mul(self.sample_bytes)
    }

    pub(super) fn record_bytes(&self) -> usize {
        self.signals
            .iter()
            .map(|signal| self.signal_bytes(signal))
            .fold(0, usize::saturating_add)
    }
}

fn check_record_bytes(record_bytes: usize) -> Result<()> {
    match record_bytes {
        0 => Err(Error::Malformed("it has no signals".into())),
        1..=LARGEST_RECORD_BYTES => Ok(()),
        _ => Err(Error::TooLarge(
            "its data records are larger than the limit of 32 MB".into(),
        )),
    }
}

fn start(date: &[u8], time: &[u8], recording: &str) -> Option<DateTime> {
    let date = three_numbers(date)?;
    // The two-digit year runs from 1985, and the first day of that year stands for "withheld".
    if recording.starts_with("Startdate X") || date == [1, 1, 85] {
        return None;
    }

    let [day, month, short_year] = date;
    let [hour, minute, second] = three_numbers(time)?;
    let century = if short_year >= 85 { 1900 } else { 2000 };
    let year = century + i16::from(short_year);
    DateTime::new(year, month, day, hour, minute, second, 0).ok()
}

fn three_numbers(field: &[u8]) -> Option<[i8; 3]> {
    let numbers: Vec<i8> = text(field)
        .split(|c: char| !c.is_ascii_digit())
        .filter_map(|digits| digits.parse().ok())
        .collect();
    numbers.try_into().ok()
}
