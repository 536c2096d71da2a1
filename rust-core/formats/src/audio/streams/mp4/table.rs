//! The index of a track: where each packet lies, and when.

use std::iter::repeat_n;

use super::atom::{Fields, descend};

/// Ten seconds at 48 kHz.
const LONGEST_STEP_BACK_TICKS: u64 = 480_000;

#[derive(Clone, Copy)]
pub struct Entry {
    pub at: u64,
    pub bytes: u64,
    pub start_ticks: u64,
    pub length_ticks: u64,
}

pub type Entries = Box<dyn Iterator<Item = Entry> + Send + Sync>;

pub struct Table {
    pub entries: Entries,
    pub length_ticks: u64,
}

impl Table {
    /// The entries are worked out as they are asked for, since a few bytes can state billions.
    pub fn parse(table: &[u8]) -> Option<Self> {
        let mut lengths = rows::<2>(descend(table, &[b"stts"])?, 4)?;
        for [_, ticks] in &mut lengths {
            *ticks = forward(*ticks);
        }
        let length_ticks = total_ticks(&lengths);
        let mut lengths = lengths
            .into_iter()
            .flat_map(|[count, ticks]| repeat_n(ticks, count as usize));
        let mut sizes = sizes(descend(table, &[b"stsz"])?)?;
        let mut chunks = chunks(table)?.into_iter();

        let mut chunk = Chunk { at: 0, packets: 0 };
        let mut start_ticks = 0_u64;
        let entries = std::iter::from_fn(move || {
            while chunk.packets == 0 {
                chunk = chunks.next()?;
            }
            let entry = Entry {
                at: chunk.at,
                bytes: sizes.next()?,
                start_ticks,
                length_ticks: lengths.next()?,
            };
            chunk.packets -= 1;
            chunk.at = chunk.at.saturating_add(entry.bytes);
            start_ticks = start_ticks.saturating_add(entry.length_ticks);
            Some(entry)
        });
        Some(Self {
            entries: Box::new(entries),
            length_ticks,
        })
    }
}

/// Some recorders write a small step back in time as a length that has wrapped round.
fn forward(ticks: u64) -> u64 {
    let is_step_back = u64::from(u32::MAX) - ticks < LONGEST_STEP_BACK_TICKS;
    if is_step_back { 0 } else { ticks }
}

fn total_ticks(lengths: &[[u64; 2]]) -> u64 {
    lengths
        .iter()
        .map(|[count, ticks]| count * ticks)
        .fold(0, u64::saturating_add)
}

/// Packets that lie together.
struct Chunk {
    at: u64,
    packets: u64,
}

fn chunks(table: &[u8]) -> Option<Vec<Chunk>> {
    let places = match descend(table, &[b"stco"]) {
        Some(narrow) => rows::<1>(narrow, 4),
        None => rows::<1>(descend(table, &[b"co64"])?, 8),
    }?;
    let mut changes = rows::<3>(descend(table, &[b"stsc"])?, 4)?
        .into_iter()
        .peekable();
    let mut packets = 0;
    let mut chunks = Vec::new();
    for (number, [at]) in (1..).zip(places) {
        while let Some([_, count, _]) = changes.next_if(|[first_chunk, ..]| *first_chunk <= number)
        {
            packets = count;
        }
        chunks.push(Chunk { at, packets });
    }
    Some(chunks)
}

fn sizes(body: &[u8]) -> Option<impl Iterator<Item = u64> + use<>> {
    let mut fields = Fields::new(body)?;
    let common_bytes = fields.word()?;
    let count = fields.word()? as usize;
    let listed: Vec<u32> = std::iter::from_fn(|| Some(fields.word()? as u32)).collect();
    let common = repeat_n(common_bytes, if common_bytes == 0 { 0 } else { count });
    Some(common.chain(listed.into_iter().map(u64::from)).take(count))
}

/// A count, and then that many rows of numbers of one width.
fn rows<const N: usize>(body: &[u8], width: usize) -> Option<Vec<[u64; N]>> {
    let mut fields = Fields::new(body)?;
    let count = fields.word()?;
    let mut rows = Vec::new();
    for _ in 0..count {
        let mut row = [0; N];
        for number in &mut row {
            *number = fields.number(width)?;
        }
        rows.push(row);
    }
    Some(rows)
}
