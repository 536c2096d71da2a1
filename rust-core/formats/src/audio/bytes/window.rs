//! Looking at any place in a file, cheaply if it is near the last.

use std::io::Read;

use super::slice::Slice;

/// Read beyond what is asked for, so that a walk through the file makes few calls to the system.
const AHEAD_BYTES: usize = 1 << 16;
/// What a disk loses at a time.
const SECTOR_BYTES: usize = 4096;

pub struct Window {
    file: Slice,
    start: u64,
    held: Vec<u8>,
}

impl Window {
    pub fn new(file: &Slice) -> Self {
        Self {
            file: file.clone(),
            start: 0,
            held: Vec::new(),
        }
    }

    pub fn size(&self) -> u64 {
        self.file.size()
    }

    /// `count` bytes, or fewer at the end of the file. A sector that the disk cannot read is zeros.
    pub fn at(&mut self, at: u64, count: usize) -> &[u8] {
        let left_bytes = self.size().saturating_sub(at);
        let count = left_bytes.min(count as u64) as usize;
        if count == 0 {
            return &[];
        }
        let held_end = self.start + self.held.len() as u64;
        if at < self.start || at + count as u64 > held_end {
            let wanted_bytes = count + AHEAD_BYTES.max(count / 4);
            self.fetch(at, left_bytes.min(wanted_bytes as u64) as usize);
        }
        &self.held[(at - self.start) as usize..][..count]
    }

    fn fetch(&mut self, at: u64, count: usize) {
        self.start = at;
        self.held.resize(count, 0);
        if self.file.after(at).read_exact(&mut self.held).is_ok() {
            return;
        }
        for (number, sector) in self.held.chunks_mut(SECTOR_BYTES).enumerate() {
            let mut rest = self.file.after(at + (number * SECTOR_BYTES) as u64);
            if rest.read_exact(sector).is_err() {
                sector.fill(0);
            }
        }
    }
}
