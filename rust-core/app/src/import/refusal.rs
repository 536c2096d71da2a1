//! The sentence for a file that cannot be used.

use std::path::Path;

use crate::model::Error;
use crate::words::say;

/// A cause of our own, where the file's name is added further up.
pub fn unsupported(cause: String) -> nares_formats::Error {
    nares_formats::Error::Unsupported(cause)
}

pub fn refusal(path: &Path, cause: String) -> Error {
    let file = path
        .display()
        .to_string()
        .replace(char::is_control, "\u{fffd}");
    Error::Input(say!("error-unreadable", file = file, cause = cause))
}

/// For `map_err`: makes the sentence for a fault in this file.
pub fn unreadable(path: &Path) -> impl Fn(nares_formats::Error) -> Error {
    move |cause| refusal(path, cause.to_string())
}
