//! One page.

use symphonia::core::checksum::Crc32;
use symphonia::core::io::Monitor;

use crate::audio::bytes::{Window, little_endian};

const HEADER_BYTES: usize = 27;
const CHECKSUM_AT: usize = 22;
/// A segment of this size does not end its packet.
const FULL_SEGMENT_BYTES: u8 = 255;
pub const LARGEST_PAGE_BYTES: u64 = 65_307;

pub struct Page {
    pub serial: u64,
    pub sequence: u64,
    /// The ticks at the end of the last packet that it completes.
    pub granule: Option<u64>,
    pub is_continued: bool,
    pub is_first: bool,
    pub is_last: bool,
    pub bytes: u64,
    /// The ends of packets. The first may have begun on an earlier page.
    pub packets: Vec<Box<[u8]>>,
    /// What a later page continues.
    pub rest: Vec<u8>,
}

impl Page {
    /// `None` unless a whole page with the right checksum begins here.
    pub fn read(file: &mut Window, at: u64) -> Option<Self> {
        let header: [u8; HEADER_BYTES] = *file.at(at, HEADER_BYTES).first_chunk()?;
        let [b'O', b'g', b'g', b'S', 0, flags, .., segments] = header else {
            return None;
        };
        let body_at = HEADER_BYTES + usize::from(segments);
        let sizes = file.at(at, body_at).iter().skip(HEADER_BYTES);
        let page_bytes = body_at + sizes.copied().map(usize::from).sum::<usize>();
        let page = file.at(at, page_bytes).get(..page_bytes)?;
        if !has_true_checksum(page) {
            return None;
        }

        let mut packets = Vec::new();
        let mut start = body_at;
        let mut end = body_at;
        for &size in &page[HEADER_BYTES..body_at] {
            end += usize::from(size);
            if size < FULL_SEGMENT_BYTES {
                packets.push(page[start..end].into());
                start = end;
            }
        }
        Some(Self {
            serial: little_endian(page, 14, 4)?,
            sequence: little_endian(page, 18, 4)?,
            granule: little_endian(page, 6, 8).filter(|&ticks| i64::try_from(ticks).is_ok()),
            is_continued: flags & 1 != 0,
            is_first: flags & 2 != 0,
            is_last: flags & 4 != 0,
            bytes: page_bytes as u64,
            packets,
            rest: page[start..].to_vec(),
        })
    }
}

fn has_true_checksum(page: &[u8]) -> bool {
    let mut checksum = Crc32::new(0);
    checksum.process_buf_bytes(&page[..CHECKSUM_AT]);
    checksum.process_buf_bytes(&[0; 4]);
    checksum.process_buf_bytes(&page[CHECKSUM_AT + 4..]);
    little_endian(page, CHECKSUM_AT, 4) == Some(checksum.crc().into())
}
