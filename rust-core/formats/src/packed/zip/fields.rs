//! The numbers in a zip file's records.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::ops::Range;

use crate::error::Result;
use crate::packed::refusal;

/// A little-endian number of up to eight bytes; 0 if the record is too short.
pub fn number(record: &[u8], place: Range<usize>) -> u64 {
    let bytes = record.get(place).unwrap_or_default();
    let highest_first = bytes.iter().rev();
    highest_first.fold(0, |value, &byte| value << 8 | u64::from(byte))
}

pub fn read_bytes(source: &mut impl Read, count: usize) -> Result<Vec<u8>> {
    let mut bytes = vec![0; count];
    source.read_exact(&mut bytes).map_err(refusal::of_reading)?;
    Ok(bytes)
}

/// Reads a record of fixed size, which must begin with its mark.
pub fn read_record(source: &mut impl Read, mark: &[u8], count: usize) -> Result<Vec<u8>> {
    let record = read_bytes(source, count)?;
    if !record.starts_with(mark) {
        return Err(refusal::damaged());
    }
    Ok(record)
}

pub fn go_to(mut file: &File, offset: u64) -> Result<()> {
    file.seek(SeekFrom::Start(offset))
        .map_err(refusal::of_reading)?;
    Ok(())
}
