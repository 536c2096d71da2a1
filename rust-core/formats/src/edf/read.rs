//! The data records of an EDF file, one at a time.

use std::io::{BufReader, Read};

use super::annotation::{Annotation, List, parse_lists};
use super::header::{Header, header_bytes};
use crate::error::{Error, Result};
use crate::length::check_length;

/// An open EDF file.
pub struct Reader<R> {
    source: BufReader<R>,
    header: Header,
    records: u64,
    records_read: u64,
    bytes: Vec<u8>,
    /// The time stamp of the first record.
    origin_s: Option<f64>,
    /// The end of the last record read.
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

        let data_bytes = file_bytes.saturating_sub(header_bytes(header.signals.len()) as u64);
        let present_records = data_bytes / header.record_bytes() as u64;
        let records = match header.stated_records {
            // A recorder that died leaves the count at -1 or 0.
            None | Some(0) => present_records,
            Some(stated) => stated.min(present_records),
        };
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

        if self.header.is_discontinuous {
            let since_origin_s = match record.lists().next() {
                Some(stamp) => stamp.start_s - *self.origin_s.get_or_insert(stamp.start_s),
                None => 0.0,
            };
            record.start_s = since_origin_s.max(self.end_s);
        }
        self.end_s = record.start_s + self.header.record_s;
        check_length(self.end_s)?;
        Ok(Some(record))
    }
}

impl Record<'_> {
    /// One signal's samples in its physical unit; none if there is no such signal.
    pub fn samples(&self, signal: usize) -> Vec<f32> {
        let Some(description) = self.header.signals.get(signal) else {
            return Vec::new();
        };
        self.bytes_of(signal)
            .chunks_exact(self.header.sample_bytes)
            .map(|sample| description.physical(digital(sample)))
            .collect()
    }

    /// The annotations stored in this record.
    pub fn annotations(&self) -> Vec<Annotation> {
        let mut annotations = Vec::new();
        for list in self.lists() {
            for text in list.texts {
                annotations.push(Annotation {
                    start_s: list.start_s,
                    length_s: list.length_s,
                    text,
                });
            }
        }
        annotations
    }

    fn lists(&self) -> impl Iterator<Item = List> {
        let signals = &self.header.signals;
        (0..signals.len())
            .filter(|&signal| signals[signal].is_annotations())
            .flat_map(|signal| parse_lists(self.bytes_of(signal)))
    }

    fn bytes_of(&self, signal: usize) -> &[u8] {
        let header = self.header;
        let earlier = &header.signals[..signal];
        let start: usize = earlier.iter().map(|other| header.signal_bytes(other)).sum();
        let end = start + header.signal_bytes(&header.signals[signal]);
        &self.bytes[start..end]
    }
}

/// A sample has two bytes in EDF and three in BDF.
fn digital(sample: &[u8]) -> i32 {
    match *sample {
        [low, high] => i16::from_le_bytes([low, high]).into(),
        [low, middle, high] => i32::from_le_bytes([0, low, middle, high]) >> 8,
        _ => 0,
    }
}
