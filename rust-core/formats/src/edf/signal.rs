//! The part of an EDF header that describes each signal.

use std::ops::Range;

use super::fields::{number, required_count, text};
use super::storage::Storage;
use crate::error::Result;

/// What the header has for each signal.
pub const DESCRIPTION_BYTES: usize = 256;

// Where the fields would lie in the description of a file's only signal.
const LABEL: Range<usize> = 0..16;
const TRANSDUCER: Range<usize> = 16..96;
const UNIT: Range<usize> = 96..104;
const PHYSICAL_LOW: Range<usize> = 104..112;
const PHYSICAL_HIGH: Range<usize> = 112..120;
const DIGITAL_LOW: Range<usize> = 120..128;
const DIGITAL_HIGH: Range<usize> = 128..136;
const SAMPLES_PER_RECORD: Range<usize> = 216..224;
const RESERVED: Range<usize> = 224..256;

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
    pub(super) storage: Storage,
    /// None if the stated ranges give no straight line.
    scale: Option<Scale>,
}

/// The line from digital values to physical ones.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Scale {
    offset: f64,
    gain: f64,
}

impl Scale {
    const UNSCALED: Self = Self {
        offset: 0.0,
        gain: 1.0,
    };

    fn parse(description: &Description) -> Option<Self> {
        let physical_low = number(description.field(PHYSICAL_LOW))?;
        let physical_high = number(description.field(PHYSICAL_HIGH))?;
        let digital_low = number(description.field(DIGITAL_LOW))?;
        let digital_high = number(description.field(DIGITAL_HIGH))?;

        let gain = (physical_high - physical_low) / (digital_high - digital_low);
        let offset = physical_low - gain * digital_low;
        (gain.is_finite() && gain != 0.0).then_some(Self { offset, gain })
    }
}

/// One signal's fields in the table of all. The table has every signal's label, then every transducer, and so on.
struct Description<'a> {
    table: &'a [u8],
    signal: usize,
}

impl Description<'_> {
    fn field(&self, place: Range<usize>) -> &[u8] {
        let signals = self.table.len() / DESCRIPTION_BYTES;
        let start = place.start * signals + self.signal * place.len();
        &self.table[start..start + place.len()]
    }
}

impl Signal {
    /// Reads the signal of this number from the table that describes them all.
    pub(super) fn parse(
        table: &[u8],
        signal: usize,
        record_s: f64,
        usual_sample_bytes: usize,
    ) -> Result<Self> {
        let description = Description { table, signal };
        let samples_per_record =
            required_count(description.field(SAMPLES_PER_RECORD), "a number of samples")?;
        let rate_hz = if record_s > 0.0 {
            samples_per_record as f64 / record_s
        } else {
            0.0
        };
        Ok(Self {
            label: text(description.field(LABEL)),
            transducer: text(description.field(TRANSDUCER)),
            unit: text(description.field(UNIT)),
            rate_hz,
            samples_per_record,
            storage: Storage::new(
                usual_sample_bytes,
                &text(description.field(RESERVED)),
                number(description.field(DIGITAL_LOW)),
                number(description.field(DIGITAL_HIGH)),
            ),
            scale: Scale::parse(&description),
        })
    }

    /// Whether it holds annotations and not samples.
    pub fn is_annotations(&self) -> bool {
        ["EDF Annotations", "BDF Annotations"]
            .iter()
            .any(|name| self.label.eq_ignore_ascii_case(name))
    }

    /// What it takes of a record.
    pub(super) fn bytes(&self) -> usize {
        self.samples_per_record.saturating_mul(self.storage.bytes)
    }

    pub(super) fn physical(&self, sample: &[u8]) -> f32 {
        let digital = self.storage.digital(sample);
        let Scale { offset, gain } = self.scale.unwrap_or(Scale::UNSCALED);
        (offset + gain * f64::from(digital)) as f32
    }
}
