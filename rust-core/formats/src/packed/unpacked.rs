//! What came out of a packed file, and its writing within the limits.

use std::fs::File;
use std::io::{Read, Seek, Write};
use std::path::Path;

use super::temporary::Temporary;
use super::{limits, refusal};
use crate::error::Result;

const BLOCK_BYTES: usize = 64 << 10;
/// No file system allows more.
const LONGEST_NAME_CHARS: usize = 255;

/// The recording from a packed file. It is gone when this is dropped.
#[derive(Debug)]
pub struct Unpacked {
    temporary: Temporary,
    name: String,
}

impl Unpacked {
    /// Where this process can read it. Open it with [`open`](crate::open), and for one reader at a time.
    pub fn path(&self) -> &Path {
        self.temporary.path()
    }

    /// Its own name, without folders or control characters. It is text from the file, and no path.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn file(&self) -> &File {
        self.temporary.file()
    }
}

/// One layer of packing.
pub struct Layer<'a> {
    pub file: &'a File,
    pub name: &'a str,
    /// The size of the outermost file. Growth is measured from it, or layers would multiply the limit.
    pub outer_bytes: u64,
    pub temporary_folder: &'a Path,
}

/// Takes what a layer unpacks to.
pub struct Sink<'a> {
    layer: &'a Layer<'a>,
    temporary: Temporary,
    /// Where the packed data begins in the layer's file.
    start: u64,
    written_bytes: u64,
    block: Vec<u8>,
}

impl<'a> Sink<'a> {
    /// The layer's file must stand at the packed data.
    pub fn new(layer: &'a Layer<'a>) -> Result<Self> {
        Ok(Self {
            layer,
            temporary: Temporary::new(layer.temporary_folder).map_err(refusal::of_writing)?,
            start: position(layer.file)?,
            written_bytes: 0,
            block: vec![0; BLOCK_BYTES],
        })
    }

    /// Counts the bytes that really come, since a header may claim anything.
    pub fn fill_from(&mut self, mut source: impl Read) -> Result<()> {
        loop {
            let bytes = source.read(&mut self.block).map_err(refusal::of_reading)?;
            if bytes == 0 {
                return Ok(());
            }
            self.written_bytes += bytes as u64;
            let packed_bytes = position(self.layer.file)?.saturating_sub(self.start);
            limits::check_size(self.written_bytes, packed_bytes.min(self.layer.outer_bytes))?;

            let mut file = self.temporary.file();
            file.write_all(&self.block[..bytes])
                .map_err(refusal::of_writing)?;
        }
    }

    pub fn written_bytes(&self) -> u64 {
        self.written_bytes
    }

    pub fn finish(self, stored_name: &str) -> Unpacked {
        Unpacked {
            temporary: self.temporary,
            name: plain_name(stored_name),
        }
    }
}

fn position(mut file: &File) -> Result<u64> {
    Ok(file.stream_position()?)
}

pub fn plain_name(stored_name: &str) -> String {
    let last_part = stored_name.rsplit(['/', '\\']).next().unwrap_or_default();
    let printable = last_part.chars().filter(|c| !c.is_control());
    printable.take(LONGEST_NAME_CHARS).collect()
}
