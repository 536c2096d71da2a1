//! Other people's files: audio, EDF, oximeter exports and scorings.

pub mod audio;
pub mod edf;
pub mod oximeter;
pub mod scoring;

use std::fs::File;
use std::io::Read;
use std::path::Path;

/// The longest recording that is read.
pub const LONGEST_S: f64 = 36.0 * 3600.0;

/// Why a file cannot be read. Each message completes the sentence "Cannot read this file: ...".
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The system refused.
    #[error("{}", describe(.0))]
    Io(#[from] std::io::Error),
    /// It breaks the rules of its format.
    #[error("{0}")]
    Malformed(String),
    /// It may be sound, but it is not something that Nares reads.
    #[error("{0}")]
    Unsupported(String),
    /// It is past a stated limit.
    #[error("{0}")]
    TooLarge(String),
}

/// The result of reading a file.
pub type Result<T> = std::result::Result<T, Error>;

fn describe(error: &std::io::Error) -> String {
    match error.kind() {
        std::io::ErrorKind::NotFound => "there is no such file".into(),
        std::io::ErrorKind::PermissionDenied => "permission was denied".into(),
        std::io::ErrorKind::UnexpectedEof => "it ends within its header".into(),
        kind => kind.to_string(),
    }
}

/// Refuses a recording of more than [`LONGEST_S`].
pub fn check_length(length_s: f64) -> Result<()> {
    if length_s > LONGEST_S {
        Err(Error::TooLarge(
            "it is longer than the limit of 36 hours".into(),
        ))
    } else {
        Ok(())
    }
}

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
    if !metadata.is_file() {
        let what = if metadata.is_dir() {
            "it is a folder"
        } else {
            "it is not an ordinary file"
        };
        return Err(Error::Unsupported(what.into()));
    }
    let mut head = Vec::new();
    File::open(path)?.take(4096).read_to_end(&mut head)?;
    match head {
        _ if head.is_empty() => Err(Error::Malformed("it is empty".into())),
        _ if edf::has_signature(&head) => Ok(Kind::Edf),
        _ if oximeter::has_signature(&head) => Ok(Kind::Oximeter),
        _ => Ok(Kind::Audio),
    }
}
