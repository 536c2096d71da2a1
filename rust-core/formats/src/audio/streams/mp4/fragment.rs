//! The index of one fragment.

use super::atom::{Fields, children, descend};
use super::table::Entry;

// The flags of a track's header.
const HAS_BASE: u64 = 0x1;
const HAS_DESCRIPTION: u64 = 0x2;
const HAS_USUAL_LENGTH: u64 = 0x8;
const HAS_USUAL_SIZE: u64 = 0x10;
// The flags of a run of packets.
const HAS_OFFSET: u64 = 0x1;
const HAS_FIRST_FLAGS: u64 = 0x4;
const HAS_LENGTHS: u64 = 0x100;
const HAS_SIZES: u64 = 0x200;
const HAS_FLAGS: u64 = 0x400;
const HAS_DELAYS: u64 = 0x800;

/// Twelve hours of AAC at 48 kHz.
const MOST_PACKETS: usize = 1 << 21;

/// What a fragment need not state again.
#[derive(Clone, Copy)]
pub struct Defaults {
    track: u64,
    length_ticks: u64,
    bytes: u64,
}

impl Defaults {
    /// `None` if the movie has no fragments.
    pub fn parse(movie: &[u8], track: u64) -> Option<Self> {
        let all = children(descend(movie, &[b"mvex"])?, b"trex");
        all.filter_map(Self::of_track)
            .find(|defaults| defaults.track == track)
    }

    fn of_track(body: &[u8]) -> Option<Self> {
        let mut fields = Fields::new(body)?;
        let track = fields.word()?;
        let _description = fields.word()?;
        Some(Self {
            track,
            length_ticks: fields.word()?,
            bytes: fields.word()?,
        })
    }
}

pub struct Fragment {
    pub entries: Vec<Entry>,
    /// The next packet, as far as it is known.
    next: Entry,
    most_packets: usize,
}

impl Fragment {
    /// `None` if it is damaged. It lies at `at`, and follows on from `start_ticks` unless it states a time.
    pub fn parse(
        body: &[u8],
        at: u64,
        start_ticks: u64,
        defaults: Defaults,
        most_packets: u64,
    ) -> Option<Self> {
        let mut fragment = Self {
            entries: Vec::new(),
            next: Entry {
                at,
                bytes: defaults.bytes,
                start_ticks,
                length_ticks: defaults.length_ticks,
            },
            most_packets: most_packets.min(MOST_PACKETS as u64) as usize,
        };
        descend(body, &[b"traf"])?;
        for track in children(body, b"traf") {
            let mut header = Fields::new(descend(track, &[b"tfhd"])?)?;
            if header.word()? == defaults.track {
                fragment.add_track(track, header, at)?;
            }
        }
        Some(fragment)
    }

    fn add_track(&mut self, track: &[u8], mut header: Fields, at: u64) -> Option<()> {
        let base = if header.has(HAS_BASE) {
            header.number(8)?
        } else {
            at
        };
        header.word_if(HAS_DESCRIPTION);
        self.next.at = base;
        self.next.length_ticks = header
            .word_if(HAS_USUAL_LENGTH)
            .unwrap_or(self.next.length_ticks);
        self.next.bytes = header.word_if(HAS_USUAL_SIZE).unwrap_or(self.next.bytes);
        if let Some(time) = descend(track, &[b"tfdt"]) {
            self.next.start_ticks = Fields::new(time)?.time()?;
        }
        children(track, b"trun").try_for_each(|run| self.add_run(Fields::new(run)?, base))
    }

    fn add_run(&mut self, mut fields: Fields, base: u64) -> Option<()> {
        let count = fields.word()? as usize;
        if count > self.most_packets - self.entries.len() {
            return None;
        }
        if let Some(offset) = fields.word_if(HAS_OFFSET) {
            self.next.at = base.checked_add_signed((offset as i32).into())?;
        }
        fields.word_if(HAS_FIRST_FLAGS);
        for _ in 0..count {
            let entry = Entry {
                length_ticks: fields
                    .word_if(HAS_LENGTHS)
                    .unwrap_or(self.next.length_ticks),
                bytes: fields.word_if(HAS_SIZES).unwrap_or(self.next.bytes),
                ..self.next
            };
            fields.word_if(HAS_FLAGS);
            fields.word_if(HAS_DELAYS);
            self.next.at = entry.at.checked_add(entry.bytes)?;
            self.next.start_ticks = entry.start_ticks.checked_add(entry.length_ticks)?;
            self.entries.push(entry);
        }
        Some(())
    }
}
