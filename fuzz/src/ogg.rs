//! An Ogg page with a wrong checksum is dropped, so a mutated packet reaches the decoder only once that is mended.

use std::ops::Range;

use symphonia_core::checksum::Crc32;
use symphonia_core::io::Monitor;

/// The first bytes of every page.
pub const PAGE_MARK: &[u8] = b"OggS";
const CHECKSUM_FIELD: Range<usize> = 22..26;
const SEGMENT_COUNT_AT: usize = 26;

/// The same bytes, but every whole page has the checksum of what it now holds.
pub fn with_true_checksums(bytes: &[u8]) -> Vec<u8> {
    let mut mended = bytes.to_vec();
    let mut at = 0;
    while at < mended.len() {
        match page_bytes(&mended[at..]) {
            Some(length) => {
                set_checksum(&mut mended[at..at + length]);
                at += length;
            }
            None => at += 1,
        }
    }
    mended
}

/// The length of the page that `bytes` begin with, if all of it is there.
fn page_bytes(bytes: &[u8]) -> Option<usize> {
    if !bytes.starts_with(PAGE_MARK) {
        return None;
    }
    let segments = usize::from(*bytes.get(SEGMENT_COUNT_AT)?);
    let table_start = SEGMENT_COUNT_AT + 1;
    let table = bytes.get(table_start..table_start + segments)?;
    let body_bytes: usize = table.iter().copied().map(usize::from).sum();

    let length = table_start + segments + body_bytes;
    (length <= bytes.len()).then_some(length)
}

fn set_checksum(page: &mut [u8]) {
    page[CHECKSUM_FIELD].fill(0);
    let mut checksum = Crc32::new(0);
    checksum.process_buf_bytes(page);
    page[CHECKSUM_FIELD].copy_from_slice(&checksum.crc().to_le_bytes());
}
