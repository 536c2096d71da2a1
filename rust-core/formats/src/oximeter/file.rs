//! Handing a file to the reader of its kind.

use std::io::Read;
use std::path::Path;

use super::log::Log;
use super::ring::Model;
use super::{encoding, table};
use crate::error::{Error, Result};
use crate::source;

const LARGEST_BYTES: u64 = 64 << 20;

pub fn has_signature(head: &[u8]) -> bool {
    Model::of_head(head).is_some() || encoding::is_text(head)
}

/// Whether it is laid out as an export, and is not just any text.
pub fn is_export(head: &[u8]) -> bool {
    Model::of_head(head).is_some()
        || (encoding::is_text(head) && table::has_layout(&encoding::decode(head)))
}

/// Reads an export. The file's name may give its start, or settle the order of day and month.
pub fn read(path: &Path) -> Result<Log> {
    read_named(path, &source::file_name(path))
}

/// Reads an export whose path does not end in its name, such as an unpacked one.
pub fn read_named(path: &Path, file_name: &str) -> Result<Log> {
    let file = source::open(path)?;
    if file.metadata()?.len() > LARGEST_BYTES {
        return Err(Error::TooLarge(
            "it is larger than the limit of 64 MB for an oximeter export".into(),
        ));
    }
    let mut bytes = Vec::new();
    file.take(LARGEST_BYTES).read_to_end(&mut bytes)?;

    if let Some(model) = Model::of_head(&bytes) {
        return model.read(&bytes, file_name);
    }
    table::read(&encoding::decode(&bytes), file_name)
}
