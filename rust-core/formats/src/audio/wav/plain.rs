//! A reader of its own for 16-bit mono, on which the decoder would spend a seventh of a night's whole analysis.

use std::fs::File;
use std::io::{Read, Take};
use std::path::Path;

use super::layout::Layout;
use crate::error::Result;

/// Large, since each block handed to another thread costs a wake-up.
const BLOCK_BYTES: usize = 1 << 19;

/// 16-bit mono samples, straight from the file.
pub struct Plain {
    data: Take<File>,
    buffer: Vec<u8>,
}

impl Plain {
    /// `None` if the samples are of another kind.
    pub fn open(path: &Path, layout: &Layout) -> Option<Self> {
        if !layout.format.is_plain_16_bit_mono() {
            return None;
        }
        let file = File::open(path).ok()?;
        Some(Self {
            data: layout.data(file).ok()?,
            buffer: vec![0; BLOCK_BYTES],
        })
    }

    /// Appends some samples, and says whether there were any.
    pub fn read(&mut self, block: &mut Vec<f32>) -> Result<bool> {
        let count = self.data.limit().min(BLOCK_BYTES as u64) as usize;
        let bytes = &mut self.buffer[..count];
        self.data.read_exact(bytes)?;

        let (pairs, _) = bytes.as_chunks();
        block.extend(pairs.iter().map(|&pair| sample(pair)));
        Ok(count > 0)
    }
}

fn sample(bytes: [u8; 2]) -> f32 {
    f32::from(i16::from_le_bytes(bytes)) / 32768.0
}
