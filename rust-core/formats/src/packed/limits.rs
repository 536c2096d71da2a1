//! How much may be unpacked.

use crate::error::{Error, Result};

/// Twelve hours of 16-bit sound at 48 kHz.
const LARGEST_BYTES: u64 = 4 << 30;
/// Up to this size a file may be packed as tightly as it likes. It is the largest table that is read.
const HARMLESS_BYTES: u64 = 64 << 20;
/// Recordings shrink 2 to 30 times. Only filler comes near deflate's best, which is 1032.
const MOST_GROWTH: u64 = 200;
/// One night's export has a few dozen.
const MOST_ENTRIES: u64 = 1000;
/// A gzip file in a zip, as when a packed recording is sent on.
pub const MOST_LAYERS: usize = 2;

const REMEDY: &str = "unpack it yourself and give Nares the recording";

/// Checks `unpacked_bytes` that came of `packed_bytes`.
pub fn check_size(unpacked_bytes: u64, packed_bytes: u64) -> Result<()> {
    if unpacked_bytes > LARGEST_BYTES {
        return Err(Error::TooLarge(format!(
            "it unpacks to more than the limit of 4 GB; {REMEDY}"
        )));
    }
    if unpacked_bytes > HARMLESS_BYTES.max(packed_bytes.saturating_mul(MOST_GROWTH)) {
        return Err(Error::TooLarge(format!(
            "it unpacks to more than the limit of {MOST_GROWTH} times its size; if you trust it, {REMEDY}"
        )));
    }
    Ok(())
}

pub fn check_entries(entries: u64) -> Result<()> {
    if entries > MOST_ENTRIES {
        return Err(Error::TooLarge(format!(
            "it holds {entries} files, and the limit is {MOST_ENTRIES}; {REMEDY}"
        )));
    }
    Ok(())
}

pub fn too_deep() -> Error {
    Error::TooLarge(format!(
        "it is packed more than the limit of {MOST_LAYERS} times over; {REMEDY}"
    ))
}
