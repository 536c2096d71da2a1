//! Elements, each of which is a name, a size and a body.

use crate::audio::bytes::big_endian;

pub const SEGMENT: u64 = 0x1853_8067;
pub const INFO: u64 = 0x1549_a966;
pub const TICK_NS: u64 = 0x2a_d7b1;
pub const DURATION: u64 = 0x4489;
pub const DATE: u64 = 0x4461;
pub const CLUSTER: u64 = 0x1f43_b675;
pub const CLUSTER_TIME: u64 = 0xe7;
pub const SIMPLE_BLOCK: u64 = 0xa3;
pub const BLOCK_GROUP: u64 = 0xa0;
pub const BLOCK: u64 = 0xa1;
pub const PADDING_NS: u64 = 0x75a2;
/// The seek head, tracks, cues, tags, chapters and attachments.
const OTHER_SECTIONS: [u64; 6] = [
    0x114d_9b74,
    0x1654_ae6b,
    0x1c53_bb6b,
    0x1254_c367,
    0x1043_a770,
    0x1941_a469,
];
/// A checksum, and a cluster's position and the size of the one before.
const OTHER_NUMBERS: [u64; 3] = [0xbf, 0xa7, 0xab];
const VOID: u64 = 0xec;

pub const LONGEST_HEADER_BYTES: usize = 12;
/// Room for a frame of video.
const LARGEST_BLOCK_BYTES: u64 = 16 << 20;

#[derive(Clone, Copy)]
pub struct Element {
    pub id: u64,
    pub header_bytes: usize,
    /// A live recorder does not know it for a segment or a cluster.
    pub body_bytes: Option<u64>,
}

impl Element {
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        let id_bytes = Number::parse(bytes)?.bytes;
        let size = Number::parse(&bytes[id_bytes..])?;
        Some(Self {
            id: big_endian(bytes, 0, id_bytes)?,
            header_bytes: id_bytes + size.bytes,
            body_bytes: Some(size.value).filter(|&value| value != size.all_ones()),
        })
    }

    /// Whether it could stand in a segment or a cluster.
    pub fn is_expected(&self) -> bool {
        match (self.id, self.body_bytes) {
            (SEGMENT | CLUSTER, _) => true,
            (_, None) => false,
            (SIMPLE_BLOCK | BLOCK_GROUP | VOID, Some(size)) => size <= LARGEST_BLOCK_BYTES,
            (id, Some(size)) if id == CLUSTER_TIME || OTHER_NUMBERS.contains(&id) => size <= 8,
            (id, _) => id == INFO || OTHER_SECTIONS.contains(&id),
        }
    }

    /// How far it is to the next element, where those of a segment or a cluster count too.
    pub fn step_bytes(&self) -> u64 {
        let skipped_bytes = self
            .body_bytes
            .filter(|_| !matches!(self.id, SEGMENT | CLUSTER));
        self.header_bytes as u64 + skipped_bytes.unwrap_or(0)
    }
}

/// The body of the first element of this name.
pub fn child(mut bytes: &[u8], id: u64) -> Option<&[u8]> {
    loop {
        let element = Element::parse(bytes)?;
        let size = usize::try_from(element.body_bytes?).ok()?;
        let (body, rest) = bytes[element.header_bytes..].split_at_checked(size)?;
        if element.id == id {
            return Some(body);
        }
        bytes = rest;
    }
}

pub fn unsigned(body: &[u8]) -> Option<u64> {
    big_endian(body, 0, body.len())
}

pub fn float(body: &[u8]) -> Option<f64> {
    match body.len() {
        4 => Some(f32::from_be_bytes(*body.first_chunk()?).into()),
        _ => Some(f64::from_be_bytes(*body.first_chunk()?)),
    }
}

/// A number whose leading zeros tell its width.
pub struct Number {
    pub value: u64,
    pub bytes: usize,
}

impl Number {
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        let width = bytes.first().filter(|&&first| first != 0)?.leading_zeros() as usize + 1;
        Some(Self {
            value: big_endian(bytes, 0, width)? ^ 1 << (7 * width),
            bytes: width,
        })
    }

    pub fn all_ones(&self) -> u64 {
        (1 << (7 * self.bytes)) - 1
    }
}
