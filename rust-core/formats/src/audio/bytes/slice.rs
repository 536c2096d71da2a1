//! A stretch of a file that behaves as a file of its own.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::Arc;

use symphonia::core::io::MediaSource;

/// Each clone has a position of its own.
#[derive(Clone)]
pub struct Slice {
    file: Arc<File>,
    start: u64,
    size: u64,
    position: u64,
}

impl Slice {
    pub fn open(path: &Path) -> io::Result<Self> {
        let file = crate::source::open(path)?;
        Ok(Self {
            size: file.metadata()?.len(),
            file: Arc::new(file),
            start: 0,
            position: 0,
        })
    }

    pub fn size(&self) -> u64 {
        self.size
    }

    /// All but the first `count` bytes.
    pub fn after(&self, count: u64) -> Self {
        let count = count.min(self.size);
        Self {
            file: Arc::clone(&self.file),
            start: self.start + count,
            size: self.size - count,
            position: 0,
        }
    }

    /// The first `count` bytes.
    pub fn first(&self, count: u64) -> Self {
        Self {
            size: count.min(self.size),
            ..self.after(0)
        }
    }
}

impl Read for Slice {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let left_bytes = self.size.saturating_sub(self.position);
        if left_bytes == 0 {
            return Ok(0);
        }
        let mut file = &*self.file;
        file.seek(SeekFrom::Start(self.start + self.position))?;
        let count = file.take(left_bytes).read(buffer)?;
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for Slice {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(at) => Some(at),
            SeekFrom::End(by) => self.size.checked_add_signed(by),
            SeekFrom::Current(by) => self.position.checked_add_signed(by),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}

impl MediaSource for Slice {
    fn is_seekable(&self) -> bool {
        true
    }

    fn byte_len(&self) -> Option<u64> {
        Some(self.size)
    }
}
