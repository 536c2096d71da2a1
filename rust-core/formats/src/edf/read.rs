//! The data records of an EDF file, one at a time.

use std::io::{BufReader, Read};

use super::header::{Header, text};
use crate::{Error, Result, check_length};

/// A note on a moment or a stretch of the recording.
#[derive(Debug, Clone, PartialEq)]
pub struct Annotation {
    /// Seconds from the start.
    pub start_s: f64,
    /// Zero for a moment.
    pub length_s: f64,
    /// The note.
    pub text: String,
}

/// An open EDF file.
pub struct Reader<R> {
    source: BufReader<R>,
    header: Header,
    records: u64,
    records_read: u64,
    bytes: Vec<u8>,
    /// The time stamp of the first record, and the end of the last one read.
    origin_s: Option<f64>,
    end_s: f64,
}

/// One data record.
pub struct Record<'a> {
    /// Seconds from the start of the first record. It jumps over the gaps of a discontinuous file.
    pub start_s: f64,
    header: &'a Header,
    bytes: &'a [u8],
}

impl<R: Read> Reader<R> {
    /// Reads the header of a file of `file_bytes` in all.
    pub fn new(source: R, file_bytes: u64) -> Result<Self> {
        let mut source = BufReader::new(source);
        let header = Header::read(&mut source)?;
        let present = file_bytes.saturating_sub(256 * (1 + header.signals.len() as u64))
            / header.record_bytes() as u64;
        // A recorder that died leaves the count at -1 or 0.
        let records = header
            .stated_records
            .filter(|&stated| stated > 0)
            .map_or(present, |stated| stated.min(present));
        if records == 0 {
            return Err(Error::Malformed("it has a header but no data".into()));
        }
        check_length(records as f64 * header.record_s)?;
        Ok(Self {
            source,
            bytes: vec![0; header.record_bytes()],
            header,
            records,
            records_read: 0,
            origin_s: None,
            end_s: 0.0,
        })
    }

    /// What the file says about itself.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// Whether the file ends before its header says it does.
    pub fn is_truncated(&self) -> bool {
        self.header
            .stated_records
            .is_some_and(|stated| stated > self.records)
    }

    /// The share of the records that has been read.
    pub fn share_read(&self) -> f64 {
        self.records_read as f64 / self.records as f64
    }

    /// The next record, or `None` at the end.
    pub fn next_record(&mut self) -> Result<Option<Record<'_>>> {
        if self.records_read == self.records {
            return Ok(None);
        }
        self.source.read_exact(&mut self.bytes)?;
        let mut record = Record {
            start_s: self.records_read as f64 * self.header.record_s,
            header: &self.header,
            bytes: &self.bytes,
        };
        self.records_read += 1;
        if self.header.discontinuous {
            let stamp_s = record.lists().next().map(|(start_s, ..)| start_s);
            record.start_s = stamp_s
                .map_or(0.0, |stamp_s| {
                    stamp_s - *self.origin_s.get_or_insert(stamp_s)
                })
                .max(self.end_s);
        }
        self.end_s = record.start_s + self.header.record_s;
        check_length(self.end_s)?;
        Ok(Some(record))
    }
}

impl Record<'_> {
    fn bytes_of(&self, signal: usize) -> &[u8] {
        let bytes = |i: usize| self.header.signals[i].samples_per_record * self.header.sample_bytes;
        &self.bytes[(0..signal).map(bytes).sum()..][..bytes(signal)]
    }

    /// One signal's samples in its physical unit; none if there is no such signal.
    pub fn samples(&self, signal: usize) -> Vec<f32> {
        let Some(description) = self.header.signals.get(signal) else {
            return Vec::new();
        };
        let (offset, gain) = description.scale.unwrap_or((0.0, 1.0));
        let digital = |bytes: &[u8]| match *bytes {
            [low, middle, high] => i32::from_le_bytes([0, low, middle, high]) >> 8,
            [low, high] => i16::from_le_bytes([low, high]).into(),
            _ => 0,
        };
        self.bytes_of(signal)
            .chunks_exact(self.header.sample_bytes)
            .map(|b| (offset + gain * f64::from(digital(b))) as f32)
            .collect()
    }

    /// The time-stamped lists of the annotation signals: start, length and texts.
    fn lists(&self) -> impl Iterator<Item = (f64, f64, Vec<String>)> {
        let signals =
            (0..self.header.signals.len()).filter(|&i| self.header.signals[i].is_annotations());
        signals
            .flat_map(|i| self.bytes_of(i).split(|&b| b == 0))
            .filter_map(|list| {
                let mut fields = list.split(|&b| b == 0x14);
                let mut times = fields
                    .next()?
                    .split(|&b| b == 0x15)
                    .map(|time| text(time).parse().ok().filter(|t: &f64| t.is_finite()));
                let (start_s, length_s) = (times.next()??, times.next().flatten().unwrap_or(0.0));
                Some((
                    start_s,
                    length_s,
                    fields.filter(|field| !field.is_empty()).map(text).collect(),
                ))
            })
    }

    /// The annotations stored in this record.
    pub fn annotations(&self) -> Vec<Annotation> {
        let each = |(start_s, length_s, texts): (f64, f64, Vec<String>)| {
            texts.into_iter().map(move |text| Annotation {
                start_s,
                length_s,
                text,
            })
        };
        self.lists().flat_map(each).collect()
    }
}
