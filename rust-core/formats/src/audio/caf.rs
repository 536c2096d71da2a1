//! The CAF container. It is made to survive a recorder's death, but the decoder wants the true size of its sound.

use std::io::{self, Read, Seek, SeekFrom};

use symphonia::core::io::MediaSource;

use super::bytes::Slice;

/// More than any real file has before its samples.
const LARGEST_HEADER_BYTES: u64 = 1 << 20;
const FIRST_CHUNK_AT: usize = 8;
/// A chunk begins with its name and its size.
const NAME_BYTES: usize = 4;
const SIZE_BYTES: usize = 8;
/// As a size, this means "to the end of the file".
const TO_THE_END: u64 = u64::MAX;

/// A file whose sound runs to its end, under a header that says how far that is.
pub struct Mended {
    file: Slice,
    header: Vec<u8>,
    pub is_truncated: bool,
}

impl Mended {
    /// `None` if it is no CAF or needs no mending. The file is left rewound.
    pub fn read(file: &mut Slice) -> io::Result<Option<Self>> {
        let mut head = Vec::new();
        file.take(4).read_to_end(&mut head)?;
        if head == b"caff" {
            file.take(LARGEST_HEADER_BYTES).read_to_end(&mut head)?;
        }
        file.rewind()?;

        let file_bytes = file.size();
        Ok(Self::from_head(&head, file_bytes, file.clone()))
    }

    fn from_head(head: &[u8], file_bytes: u64, file: Slice) -> Option<Self> {
        let sound = sound_chunk(head)?;
        let present_bytes = file_bytes.checked_sub(sound.start as u64)?;
        if present_bytes >= sound.stated_bytes {
            return None;
        }

        let before_size = &head[..sound.start - SIZE_BYTES];
        Some(Self {
            file,
            header: [before_size, &present_bytes.to_be_bytes()].concat(),
            is_truncated: sound.stated_bytes != TO_THE_END,
        })
    }
}

struct Chunk {
    /// Where its content starts.
    start: usize,
    stated_bytes: u64,
}

fn sound_chunk(head: &[u8]) -> Option<Chunk> {
    let mut at = FIRST_CHUNK_AT;
    loop {
        let (name, rest) = head.get(at..)?.split_first_chunk::<NAME_BYTES>()?;
        let chunk = Chunk {
            start: at + NAME_BYTES + SIZE_BYTES,
            stated_bytes: u64::from_be_bytes(*rest.first_chunk()?),
        };
        if name == b"data" {
            return Some(chunk);
        }
        at = chunk
            .start
            .checked_add(chunk.stated_bytes.try_into().ok()?)?;
    }
}

impl Read for Mended {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let at = usize::try_from(self.file.stream_position()?).unwrap_or(usize::MAX);
        let count = self.file.read(buffer)?;

        let header = self.header.get(at..).unwrap_or_default();
        let overlap = count.min(header.len());
        buffer[..overlap].copy_from_slice(&header[..overlap]);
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
