//! Saying why a packed file does not open.

use std::io::{self, ErrorKind};

use crate::error::Error;

pub fn damaged() -> Error {
    Error::Malformed("it is a packed file that is damaged; copy or download it again".into())
}

pub fn cut_short() -> Error {
    Error::Malformed("it is a packed file that was cut short; copy or download it again".into())
}

/// For a zip that another program can open. `how` completes "it is a zip file that ...".
pub fn of_zip(how: &str) -> Error {
    Error::Unsupported(format!(
        "it is a zip file that {how}; unpack it and give Nares the recording inside"
    ))
}

pub fn of_reading(error: io::Error) -> Error {
    match error.kind() {
        ErrorKind::UnexpectedEof => cut_short(),
        ErrorKind::InvalidInput | ErrorKind::InvalidData => damaged(),
        _ => error.into(),
    }
}

/// The fault lies with the temporary folder, which a bare "no such file" would hide.
pub fn of_writing(error: io::Error) -> Error {
    Error::Unsupported(match error.kind() {
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => {
            "there is no room to unpack it; free some space and try again".into()
        }
        kind => format!(
            "the temporary folder cannot take what it holds ({kind}); unpack it yourself and give Nares the recording"
        ),
    })
}
