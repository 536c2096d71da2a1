//! Which reader a file is for.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::error::{Error, Result};
use crate::{edf, oximeter};

/// This much of the start tells the kinds apart.
const HEAD_BYTES: u64 = 4096;

/// What a file holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Sound, or something unknown for the audio reader to refuse.
    Audio,
    /// EDF, EDF+ or BDF.
    Edf,
    /// An oximeter export, or other text for its reader to refuse.
    Oximeter,
}

/// Tells the kind of a file by its content.
pub fn kind_of(path: &Path) -> Result<Kind> {
    let metadata = path.metadata()?;
    if metadata.is_dir() {
        return Err(Error::Unsupported("it is a folder".into()));
    }
    if !metadata.is_file() {
        return Err(Error::Unsupported("it is not an ordinary file".into()));
    }

    let mut head = Vec::new();
    File::open(path)?.take(HEAD_BYTES).read_to_end(&mut head)?;
    if head.is_empty() {
        Err(Error::Malformed("it is empty".into()))
    } else if edf::has_signature(&head) {
        Ok(Kind::Edf)
    } else if oximeter::has_signature(&head) {
        Ok(Kind::Oximeter)
    } else {
        Ok(Kind::Audio)
    }
}
