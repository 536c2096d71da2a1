//! Writes an export to a file, but never over a file that Nares did not write.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use nares_engine::own_edf::vocabulary::EQUIPMENT;
use nares_formats::night::SIGNATURE;

use super::fhir::PROJECT_CODES;
use crate::model::{Error, Result};
use crate::playback::WAV_MARK;
use crate::system::files::write_private;
use crate::words::say;

/// No other export than a night file is larger, and a night's recording often is.
const LARGEST_EXPORT_BYTES: u64 = 256 << 20;
/// Where an EDF's header describes the recording.
const EDF_RECORDING_FIELD: std::ops::Range<usize> = 88..168;
/// Every release's CSV begins with these columns.
const CSV_START: &[u8] = b"kind,start_s,end_s,length_s,clock,";
const EXPLAIN_TITLE: &str = "<title>How Nares scored this recording</title>";

/// Writes a file that only its owner can read. It replaces an earlier export, and any other file only if `force`.
pub fn write_export(path: &Path, bytes: &[u8], force: bool) -> Result<()> {
    if !force && !may_replace(path).unwrap_or(false) {
        let file = path.display().to_string();
        return Err(Error::Input(say!("error-not-ours", file = file)));
    }
    write_private(path, bytes)
}

fn may_replace(path: &Path) -> io::Result<bool> {
    // A pipe, a device or an empty file holds nothing to lose.
    let found = path.metadata().ok();
    let Some(metadata) = found.filter(|metadata| metadata.is_file() && metadata.len() > 0) else {
        return Ok(true);
    };
    let mut content = Vec::new();
    File::open(path)?
        .take(SIGNATURE.len() as u64)
        .read_to_end(&mut content)?;
    if content == SIGNATURE {
        return Ok(true);
    }
    if metadata.len() > LARGEST_EXPORT_BYTES {
        return Ok(false);
    }
    content.clear();
    File::open(path)?.read_to_end(&mut content)?;
    Ok(is_ours(&content))
}

fn is_ours(content: &[u8]) -> bool {
    let title = say!("report-title");
    match content {
        [b'%', b'P', b'D', b'F', ..] => holds(content, &format!("/Title({title})")),
        [b'R', b'I', b'F', b'F', ..] => content.ends_with(WAV_MARK),
        [b'<', ..] => {
            holds(content, &format!("<title>{title}</title>")) || holds(content, EXPLAIN_TITLE)
        }
        [b'{', ..] => holds(content, "\"software\": \"Nares ") || holds(content, PROJECT_CODES),
        [b'0', b' ', ..] => content
            .get(EDF_RECORDING_FIELD)
            .is_some_and(|field| holds(field, &format!(" {EQUIPMENT}_"))),
        _ => content.starts_with(CSV_START),
    }
}

fn holds(content: &[u8], text: &str) -> bool {
    content
        .windows(text.len())
        .any(|window| window == text.as_bytes())
}
