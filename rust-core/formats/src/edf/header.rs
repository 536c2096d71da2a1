//! The header of an EDF file, read tolerantly.

use std::io::Read;

use jiff::civil::DateTime;

use crate::{Error, Result};

/// The most signals that a file may have.
pub const MOST_SIGNALS: usize = 512;
/// The standard asks for 61,440 bytes; real files go far past that.
const LARGEST_RECORD_BYTES: usize = 32 << 20;

/// One signal's description.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Signal {
    /// Its name, such as `Resp nasal`.
    pub label: String,
    /// The kind of sensor.
    pub transducer: String,
    /// The physical unit.
    pub unit: String,
    /// Samples a second.
    pub rate_hz: f64,
    pub(super) samples_per_record: usize,
    /// Physical value = `offset + gain * digital value`. None if the stated ranges give no such line.
    pub(super) scale: Option<(f64, f64)>,
}

impl Signal {
    /// Whether it holds annotations and not samples.
    pub fn is_annotations(&self) -> bool {
        ["EDF Annotations", "BDF Annotations"]
            .iter()
            .any(|name| self.label.eq_ignore_ascii_case(name))
    }
}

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
    pub(super) discontinuous: bool,
    pub(super) sample_bytes: usize,
}

/// The standard allows only ASCII. Labs write UTF-8 or Latin-1.
pub(super) fn text(bytes: &[u8]) -> String {
    let text = std::str::from_utf8(bytes).map_or_else(
        |_| bytes.iter().map(|&b| char::from(b)).collect(),
        String::from,
    );
    text.replace(char::is_control, " ").trim().to_owned()
}

fn number(bytes: &[u8]) -> Option<f64> {
    text(bytes)
        .replace(',', ".")
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
}

fn count(bytes: &[u8], what: &str) -> Result<usize> {
    let whole = number(bytes).filter(|value| *value >= 0.0 && value.fract() == 0.0);
    whole.map(|value| value as usize).ok_or_else(|| {
        Error::Malformed(format!(
            "its EDF header gives \"{}\" as {what}",
            text(bytes)
        ))
    })
}

fn start(date: &[u8], time: &[u8], recording: &str) -> Option<DateTime> {
    let parts = |bytes| -> Option<[i8; 3]> {
        let parts: Vec<i8> = text(bytes)
            .split(|c: char| !c.is_ascii_digit())
            .filter_map(|part| part.parse().ok())
            .collect();
        parts.try_into().ok()
    };
    let ([day, month, year], [hour, minute, second]) = (parts(date)?, parts(time)?);
    // The two-digit year runs from 1985, and the first day of that year stands for "withheld".
    if recording.starts_with("Startdate X") || (day, month, year) == (1, 1, 85) {
        return None;
    }
    DateTime::new(
        i16::from(year) + if year >= 85 { 1900 } else { 2000 },
        month,
        day,
        hour,
        minute,
        second,
        0,
    )
    .ok()
}

impl Header {
    pub(super) fn read(source: &mut impl Read) -> Result<Self> {
        let mut fixed = [0; 256];
        source.read_exact(&mut fixed)?;
        let total = count(&fixed[252..256], "the number of signals")?;
        if total > MOST_SIGNALS {
            return Err(Error::TooLarge(format!(
                "it has {total} signals, and the limit is {MOST_SIGNALS}"
            )));
        }
        let record_s = number(&fixed[244..252]).filter(|length_s| *length_s >= 0.0);
        let record_s = record_s
            .ok_or_else(|| Error::Malformed("its EDF header gives no record length".into()))?;
        let mut table = vec![0; 256 * total];
        source.read_exact(&mut table)?;
        let signal = |i: usize| {
            let field = |offset: usize, width: usize| &table[offset * total + i * width..][..width];
            let samples_per_record = count(field(216, 8), "a number of samples")?;
            let scale = || {
                let [low, high, digital_low, digital_high] =
                    [104, 112, 120, 128].map(|offset| number(field(offset, 8)));
                let gain = (high? - low?) / (digital_high? - digital_low?);
                (gain.is_finite() && gain != 0.0).then_some((low? - gain * digital_low?, gain))
            };
            Ok(Signal {
                label: text(field(0, 16)),
                transducer: text(field(16, 80)),
                unit: text(field(96, 8)),
                rate_hz: if record_s > 0.0 {
                    samples_per_record as f64 / record_s
                } else {
                    0.0
                },
                samples_per_record,
                scale: scale(),
            })
        };
        let recording = text(&fixed[88..168]);
        let header = Self {
            start: start(&fixed[168..176], &fixed[176..184], &recording),
            recording,
            record_s,
            signals: (0..total).map(signal).collect::<Result<_>>()?,
            stated_records: count(&fixed[236..244], "")
                .ok()
                .map(|records| records as u64),
            discontinuous: fixed[193..197] == *b"DF+D",
            sample_bytes: if fixed[0] == 0xff { 3 } else { 2 },
        };
        match header.record_bytes() {
            0 => Err(Error::Malformed("it has no signals".into())),
            bytes if bytes > LARGEST_RECORD_BYTES => Err(Error::TooLarge(
                "its data records are larger than the limit of 32 MB".into(),
            )),
            _ => Ok(header),
        }
    }

    pub(super) fn record_bytes(&self) -> usize {
        self.signals.iter().fold(0, |total, signal| {
            total.saturating_add(signal.samples_per_record.saturating_mul(self.sample_bytes))
        })
    }
}
