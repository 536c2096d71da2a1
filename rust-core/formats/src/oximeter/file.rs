//! Handing a file to the reader of its kind.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::log::Log;
use super::{encoding, ring, table};
use crate::error::{Error, Result};

const LARGEST_BYTES: u64 = 64 << 20;

pub fn has_signature(head: &[u8]) -> bool {
    ring::start(head).is_some() || encoding::is_text(head)
}

/// Reads an export. The file's name may settle the order of day and month.
pub fn read(path: &Path) -> Result<Log> {
    let file = File::open(path)?;
    if file.metadata()?.len() > LARGEST_BYTES {
        return Err(Error::TooLarge(
            "it is larger than the limit of 64 MB for an oximeter export".into(),
        ));
    }
    let mut bytes = Vec::new();
    file.take(LARGEST_BYTES).read_to_end(&mut bytes)?;

    if let Some(start) = ring::start(&bytes) {
        return ring::read(&bytes, start);
    }
    let file_name = path.file_name().unwrap_or_default().to_string_lossy();
    table::read(&encoding::decode(&bytes), &file_name)
}
