//! The list of entries at the end of a zip file.

use std::fs::File;
use std::io::BufReader;
use std::ops::Range;

use super::entry::Entry;
use super::fields::{go_to, number, read_bytes, read_record};
use crate::error::Result;
use crate::packed::{limits, refusal};

/// One form of the record that says where the list is.
struct End {
    mark: &'static [u8],
    bytes: usize,
    disk: Range<usize>,
    entries: Range<usize>,
    list_offset: Range<usize>,
}

const END: End = End {
    mark: b"PK\x05\x06",
    bytes: 22,
    disk: 4..6,
    entries: 10..12,
    list_offset: 16..20,
};
const END_64: End = End {
    mark: b"PK\x06\x06",
    bytes: 56,
    disk: 16..20,
    entries: 32..40,
    list_offset: 48..56,
};

// In zip64, a locator stands just before the plain end and points to the wide one.
const LOCATOR_MARK: &[u8] = b"PK\x06\x07";
const LOCATOR_BYTES: usize = 20;
const END_64_OFFSET: Range<usize> = 8..16;

/// The end may be followed by a comment of 64 kB.
const TAIL_BYTES: u64 = (LOCATOR_BYTES + END.bytes) as u64 + (64 << 10);

struct List {
    entries: u64,
    offset: u64,
}

impl End {
    fn list(&self, record: &[u8]) -> Result<List> {
        if number(record, self.disk.clone()) != 0 {
            return Err(refusal::of_zip("was split into several parts"));
        }
        Ok(List {
            entries: number(record, self.entries.clone()),
            offset: number(record, self.list_offset.clone()),
        })
    }
}

pub fn entries(file: &File) -> Result<Vec<Entry>> {
    let list = find_list(file)?;
    limits::check_entries(list.entries)?;
    go_to(file, list.offset)?;
    let mut source = BufReader::new(file);
    (0..list.entries)
        .map(|_| Entry::read(&mut source))
        .collect()
}

fn find_list(mut file: &File) -> Result<List> {
    let file_bytes = file.metadata()?.len();
    let tail_bytes = file_bytes.min(TAIL_BYTES);
    go_to(file, file_bytes - tail_bytes)?;
    let tail = read_bytes(&mut file, tail_bytes as usize)?;

    let end_at = tail
        .windows(END.bytes)
        .rposition(|record| record.starts_with(END.mark))
        .ok_or_else(refusal::cut_short)?;
    let locator = &tail[end_at.saturating_sub(LOCATOR_BYTES)..end_at];
    if !locator.starts_with(LOCATOR_MARK) {
        return END.list(&tail[end_at..]);
    }
    go_to(file, number(locator, END_64_OFFSET))?;
    END_64.list(&read_record(&mut file, END_64.mark, END_64.bytes)?)
}
