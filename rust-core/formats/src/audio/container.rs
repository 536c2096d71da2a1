//! Opening a file as a stream of packets.

use std::fs::File;
use std::io::{ErrorKind, Seek};

use symphonia::core::errors::Error as Fault;
use symphonia::core::formats::FormatReader;
use symphonia::core::formats::probe::Hint;
use symphonia::core::io::{MediaSource, MediaSourceStream, ReadOnlySource};

use super::foreign;
use crate::{Error, Result};

fn probe(source: impl MediaSource + 'static) -> std::result::Result<Box<dyn FormatReader>, Fault> {
    let source = MediaSourceStream::new(Box::new(source), Default::default());
    symphonia::default::get_probe().probe(
        &Hint::new(),
        source,
        Default::default(),
        Default::default(),
    )
}

/// A source whose header has been put right.
pub fn tidy(source: impl MediaSource + 'static) -> Result<Box<dyn FormatReader>> {
    probe(source).map_err(refusal)
}

/// A file as it is.
pub fn open(mut file: File) -> Result<Box<dyn FormatReader>> {
    // Where it can seek, the library guesses the length of a bare stream from its first frames and drops all sound
    // past the guess. It also trips over the missing end of a file that was cut short. Reading straight on avoids both.
    let fault = match probe(file.try_clone()?) {
        Ok(format) if !["mp1", "mp2", "mp3", "aac"].contains(&format.format_info().short_name) => {
            return Ok(format);
        }
        other => other.err(),
    };
    file.rewind()?;
    probe(ReadOnlySource::new(file)).map_err(|second| refusal(fault.unwrap_or(second)))
}

pub fn refusal(fault: Fault) -> Error {
    match fault {
        Fault::IoError(error) if error.kind() == ErrorKind::UnexpectedEof => {
            Error::Malformed("it ends before any sound that Nares can find".into())
        }
        Fault::IoError(error) => error.into(),
        Fault::Unsupported(what) if what.contains("probe") => {
            Error::Unsupported("it is not audio, an EDF file or an oximeter export".into())
        }
        Fault::Unsupported(what) if what.contains("moov") => Error::Malformed(
            "its recorder stopped before writing the index that an M4A file needs".into(),
        ),
        Fault::Unsupported(what) => foreign::named(&format!("of an unusual kind ({what})")),
        Fault::LimitError(what) => {
            Error::TooLarge(format!("its audio is past a limit of the decoder ({what})"))
        }
        other => Error::Malformed(format!("its audio header is damaged ({other})")),
    }
}
