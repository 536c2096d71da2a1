//! A block: one packet, or several laced together.

use super::element::{self, BLOCK, BLOCK_GROUP, Number, PADDING_NS, SIMPLE_BLOCK};

const UNLACED: u8 = 0;
const XIPH_LACED: u8 = 1;
const EVENLY_LACED: u8 = 2;

pub struct Block<'a> {
    pub track: u64,
    /// From its cluster's time.
    pub offset_ticks: i16,
    pub padding_s: f64,
    lacing: u8,
    data: &'a [u8],
}

impl<'a> Block<'a> {
    /// `None` unless the element is a block or holds one.
    pub fn parse(id: u64, body: &'a [u8]) -> Option<Self> {
        let (block, padding) = match id {
            SIMPLE_BLOCK => (body, None),
            BLOCK_GROUP => (
                element::child(body, BLOCK)?,
                element::child(body, PADDING_NS),
            ),
            _ => return None,
        };
        let is_positive = |bytes: &&[u8]| bytes.first().is_some_and(u8::is_ascii);
        let padding_ns = padding.filter(is_positive).and_then(element::unsigned);

        let track = Number::parse(block)?;
        let (&[high, low, flags], data) = block[track.bytes..].split_first_chunk()?;
        Some(Self {
            track: track.value,
            offset_ticks: i16::from_be_bytes([high, low]),
            padding_s: padding_ns.unwrap_or(0) as f64 / 1e9,
            lacing: flags >> 1 & 3,
            data,
        })
    }

    pub fn packets(&self) -> Option<Vec<Box<[u8]>>> {
        if self.lacing == UNLACED {
            return Some(vec![self.data.into()]);
        }
        // The last packet's size is not stated.
        let (&stated, mut rest) = self.data.split_first()?;
        let mut sizes = Vec::new();
        for _ in 0..stated {
            sizes.push(match self.lacing {
                XIPH_LACED => take_summed_size(&mut rest)?,
                EVENLY_LACED => rest.len() / (usize::from(stated) + 1),
                _ => take_stepped_size(&mut rest, sizes.last().copied())?,
            });
        }

        let mut packets = Vec::new();
        for size in sizes {
            packets.push(rest.split_off(..size)?.into());
        }
        packets.push(rest.into());
        Some(packets)
    }
}

fn take_summed_size(bytes: &mut &[u8]) -> Option<usize> {
    let full_bytes = bytes.iter().position(|&byte| byte != u8::MAX)?;
    let digits = bytes.split_off(..=full_bytes)?;
    Some(digits.iter().copied().map(usize::from).sum())
}

/// Each size but the first is a signed step from the one before.
fn take_stepped_size(bytes: &mut &[u8], before: Option<usize>) -> Option<usize> {
    let number = Number::parse(bytes)?;
    *bytes = &bytes[number.bytes..];
    let size = match before {
        None => number.value,
        Some(before) => number
            .value
            .checked_add(before as u64)?
            .checked_sub(number.all_ones() / 2)?,
    };
    size.try_into().ok()
}
