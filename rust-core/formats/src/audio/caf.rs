//! The CAF container. It is made to survive a recorder's death, but the decoder wants the true size of its sound.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};

use symphonia::core::io::MediaSource;

/// More than any real file has before its samples.
const LARGEST_HEADER_BYTES: u64 = 1 << 20;

/// A file whose sound runs to its end, under a header that says how far that is.
pub struct Mended {
    file: File,
    header: Vec<u8>,
    pub is_truncated: bool,
}

impl Mended {
    /// `None` if it is no CAF or needs no mending. The file is left rewound.
    pub fn read(file: &mut File) -> io::Result<Option<Self>> {
        let mut head = Vec::new();
        file.take(4).read_to_end(&mut head)?;
        if head == b"caff" {
            file.take(LARGEST_HEADER_BYTES).read_to_end(&mut head)?;
        }
        file.rewind()?;
        Ok(Self::from_head(
            &head,
            file.metadata()?.len(),
            file.try_clone()?,
        ))
    }

    fn from_head(head: &[u8], file_bytes: u64, file: File) -> Option<Self> {
        let mut at = 8;
        loop {
            let (name, rest) = head.get(at..)?.split_first_chunk::<4>()?;
            let (size, start) = (u64::from_be_bytes(*rest.first_chunk()?), at + 12);
            if name == b"data" {
                let present = file_bytes
                    .checked_sub(start as u64)
                    .filter(|&present| present < size)?;
                let header = [&head[..at + 4], &present.to_be_bytes()].concat();
                // All ones means "to the end of the file".
                return Some(Self {
                    file,
                    header,
                    is_truncated: size != u64::MAX,
                });
            }
            at = start.checked_add(size.try_into().ok()?)?;
        }
    }
}

impl Read for Mended {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let at = usize::try_from(self.file.stream_position()?).unwrap_or(usize::MAX);
        let count = self.file.read(buffer)?;
        let header = self.header.get(at..).unwrap_or_default();
        buffer[..count]
            .iter_mut()
            .zip(header)
            .for_each(|(byte, mended)| *byte = *mended);
        Ok(count)
    }
}

impl Seek for Mended {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.file.seek(to)
    }
}

impl MediaSource for Mended {
    fn is_seekable(&self) -> bool {
        true
    }

    fn byte_len(&self) -> Option<u64> {
        self.file.byte_len()
    }
}
