//! One file in a zip: its description, and its bytes.

use std::fs::File;
use std::io::{Read, Seek};
use std::ops::Range;

use flate2::CrcReader;
use flate2::read::DeflateDecoder;

use super::fields::{go_to, number, read_bytes, read_record};
use crate::error::Result;
use crate::packed::unpacked::{Layer, Sink, Unpacked};
use crate::packed::{limits, refusal};
use crate::source::read_head;

// The entry's record in the list.
const LISTED_MARK: &[u8] = b"PK\x01\x02";
const LISTED_BYTES: usize = 46;
const FLAGS: Range<usize> = 8..10;
const METHOD: Range<usize> = 10..12;
const CHECKSUM: Range<usize> = 16..20;
const PACKED_SIZE: Range<usize> = 20..24;
const SIZE: Range<usize> = 24..28;
const NAME_SIZE: Range<usize> = 28..30;
const EXTRAS_SIZE: Range<usize> = 30..32;
const COMMENT_SIZE: Range<usize> = 32..34;
const OFFSET: Range<usize> = 42..46;

// The record before its data.
const LOCAL_MARK: &[u8] = b"PK\x03\x04";
const LOCAL_BYTES: usize = 30;
const LOCAL_NAME_SIZE: Range<usize> = 26..28;
const LOCAL_EXTRAS_SIZE: Range<usize> = 28..30;

const ENCRYPTED_FLAG: u64 = 1;
const STORED: u64 = 0;
const DEFLATED: u64 = 8;
const ZIP_64_EXTRA: u64 = 1;
/// Stands for a number that is in the zip64 extra.
const SEE_ZIP_64: u64 = u32::MAX as u64;

/// Only so much of a name's end is kept, so that the list stays small.
const LONGEST_NAME_BYTES: usize = 1024;
/// Enough for any head. Without a limit, entries that share their data could each take long to give nothing.
const PACKED_HEAD_BYTES: u64 = 32 << 10;

pub struct Entry {
    /// With its folders.
    pub name: String,
    /// Its stated size when unpacked.
    pub bytes: u64,
    packed_bytes: u64,
    offset: u64,
    method: u64,
    checksum: u64,
    is_encrypted: bool,
}

impl Entry {
    /// Reads the next record of the list.
    pub fn read(list: &mut impl Read) -> Result<Self> {
        let record = read_record(list, LISTED_MARK, LISTED_BYTES)?;
        let name = read_bytes(list, number(&record, NAME_SIZE) as usize)?;
        let extras = read_bytes(list, number(&record, EXTRAS_SIZE) as usize)?;
        read_bytes(list, number(&record, COMMENT_SIZE) as usize)?;

        // The extra holds just the numbers that did not fit, in this order.
        let mut wide_numbers = zip_64_extra(&extras).chunks_exact(8);
        let mut widened = |place| match number(&record, place) {
            SEE_ZIP_64 => wide_numbers
                .next()
                .map_or(SEE_ZIP_64, |wide| number(wide, 0..8)),
            narrow => narrow,
        };
        let name_end = &name[name.len().saturating_sub(LONGEST_NAME_BYTES)..];
        Ok(Self {
            name: String::from_utf8_lossy(name_end).into_owned(),
            bytes: widened(SIZE),
            packed_bytes: widened(PACKED_SIZE),
            offset: widened(OFFSET),
            method: number(&record, METHOD),
            checksum: number(&record, CHECKSUM),
            is_encrypted: number(&record, FLAGS) & ENCRYPTED_FLAG != 0,
        })
    }

    pub fn head(&self, file: &File) -> Result<Vec<u8>> {
        let data = self.open(file, self.packed_bytes.min(PACKED_HEAD_BYTES))?;
        read_head(data).map_err(refusal::of_reading)
    }

    pub fn unpack(&self, layer: &Layer) -> Result<Unpacked> {
        limits::check_size(self.bytes, self.packed_bytes.min(layer.outer_bytes))?;
        let data = self.open(layer.file, self.packed_bytes)?;
        // One byte more than it claims is enough to show that the claim is false.
        let mut checked = CrcReader::new(data.take(self.bytes + 1));
        let mut sink = Sink::new(layer)?;
        sink.fill_from(&mut checked)?;

        let checksum = u64::from(checked.crc().sum());
        if sink.written_bytes() != self.bytes || checksum != self.checksum {
            return Err(refusal::damaged());
        }
        Ok(sink.finish(&self.name))
    }

    /// What its first `packed_bytes` unpack to.
    fn open<'a>(&self, mut file: &'a File, packed_bytes: u64) -> Result<Box<dyn Read + 'a>> {
        if self.is_encrypted {
            return Err(refusal::of_zip("is encrypted with a password"));
        }
        go_to(file, self.offset)?;
        let local = read_record(&mut file, LOCAL_MARK, LOCAL_BYTES)?;
        let skipped_bytes = number(&local, LOCAL_NAME_SIZE) + number(&local, LOCAL_EXTRAS_SIZE);
        file.seek_relative(skipped_bytes.cast_signed())?;

        let data = file.take(packed_bytes);
        match self.method {
            STORED => Ok(Box::new(data)),
            DEFLATED => Ok(Box::new(DeflateDecoder::new(data))),
            other => Err(refusal::of_zip(&format!(
                "uses {}, which Nares does not open",
                method_name(other)
            ))),
        }
    }
}

/// Empty if there is none. Each extra is a tag, a size and that many bytes.
fn zip_64_extra(mut extras: &[u8]) -> &[u8] {
    while let Some((label, rest)) = extras.split_at_checked(4)
        && let Some((body, rest)) = rest.split_at_checked(number(label, 2..4) as usize)
    {
        if number(label, 0..2) == ZIP_64_EXTRA {
            return body;
        }
        extras = rest;
    }
    &[]
}

fn method_name(method: u64) -> &'static str {
    match method {
        9 => "Deflate64",
        12 => "bzip2",
        14 => "LZMA",
        93 => "zstd",
        95 => "xz",
        98 => "PPMd",
        _ => "an unusual compression",
    }
}
