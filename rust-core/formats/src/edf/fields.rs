//! The values in an EDF file's text fields, read tolerantly.

use crate::error::{Error, Result};

/// The standard allows only ASCII. Labs write UTF-8 or Latin-1.
pub fn text(bytes: &[u8]) -> String {
    let bytes = up_to_nul(bytes);
    let text: String = match std::str::from_utf8(bytes) {
        Ok(utf_8) => utf_8.into(),
        Err(_) => bytes.iter().map(|&latin_1| char::from(latin_1)).collect(),
    };
    text.replace(char::is_control, " ").trim().to_owned()
}

/// A program in C ends its text with a NUL, and may leave anything after it.
fn up_to_nul(bytes: &[u8]) -> &[u8] {
    let mut pieces = bytes.split(|&byte| byte == 0);
    pieces
        .find(|piece| !piece.trim_ascii().is_empty())
        .unwrap_or_default()
}

pub fn number(bytes: &[u8]) -> Option<f64> {
    let value: f64 = text(bytes).replace(',', ".").parse().ok()?;
    value.is_finite().then_some(value)
}

pub fn count(bytes: &[u8]) -> Option<usize> {
    let value = number(bytes)?;
    let is_whole = value >= 0.0 && value.fract() == 0.0;
    is_whole.then_some(value as usize)
}

/// A count without which the file cannot be read.
pub fn required_count(bytes: &[u8], what: &str) -> Result<usize> {
    count(bytes).ok_or_else(|| {
        let found = text(bytes);
        Error::Malformed(format!("its EDF header gives \"{found}\" as {what}"))
    })
}
