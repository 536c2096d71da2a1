//! Finding where a stream begins, past tags and noise.

use super::frame::{CONVINCING_BYTES, begins_chain};
use crate::audio::bytes::Window;

const ID3_HEADER_BYTES: usize = 10;
const TAG_MARKS: [&[u8]; 4] = [b"ID3", b"TAG", b"APETAGEX", b"LYRICSBEGIN"];

#[derive(Clone, Copy, PartialEq)]
pub enum Container {
    Aiff,
    Caf,
    Flac,
    /// MP3 or ADTS.
    Frames,
    Matroska,
    Mp4,
    Ogg,
    Wav,
}

#[derive(Clone, Copy)]
pub struct Start {
    pub at: u64,
    pub container: Container,
    /// Where an ID3 tag before it begins.
    pub tag_at: Option<u64>,
}

/// The first stream from `at` on, within `most_noise_bytes` that are no tag.
pub fn find(file: &mut Window, mut at: u64, most_noise_bytes: u64) -> Option<Start> {
    let mut tag_at = None;
    let mut noise_bytes = 0;
    while at < file.size() && noise_bytes <= most_noise_bytes {
        let left_bytes = file.size() - at;
        let bytes = file.at(at, CONVINCING_BYTES);
        if let Some(container) = container_of(bytes) {
            return Some(Start {
                at,
                container,
                tag_at,
            });
        }
        if let Some(tag_bytes) = id3_bytes(bytes).filter(|&size| size <= left_bytes) {
            tag_at = tag_at.or(Some(at));
            at += tag_bytes;
        } else {
            noise_bytes += 1;
            at += 1;
        }
    }
    None
}

/// Whether a file of any kind begins here.
pub fn is_joint(file: &mut Window, at: u64) -> bool {
    let bytes = file.at(at, CONVINCING_BYTES);
    container_of(bytes).is_some() || id3_bytes(bytes).is_some()
}

pub fn is_tag(bytes: &[u8]) -> bool {
    TAG_MARKS.iter().any(|mark| bytes.starts_with(mark))
}

/// Whether what ends here is followed by something other than damage.
pub fn is_clean_end(file: &mut Window, at: u64) -> bool {
    at == file.size() || is_tag(file.at(at, 16)) || is_joint(file, at)
}

/// Each mark is long enough not to turn up in gigabytes of noise.
fn container_of(bytes: &[u8]) -> Option<Container> {
    let has = |at: usize, mark: &[u8]| bytes.get(at..).is_some_and(|rest| rest.starts_with(mark));
    match bytes.first_chunk()? {
        b"RIFF" | b"RF64" | b"BW64" if has(8, b"WAVE") => Some(Container::Wav),
        b"FORM" if has(8, b"AIF") => Some(Container::Aiff),
        b"caff" if has(4, b"\0\x01") => Some(Container::Caf),
        b"fLaC" if has(5, b"\0\0\x22") => Some(Container::Flac),
        b"OggS" if has(4, b"\0\x02") => Some(Container::Ogg),
        b"\x1a\x45\xdf\xa3" if has(5, b"\x42") || has(6, b"\x42") || has(12, b"\x42") => {
            Some(Container::Matroska)
        }
        [0, 0, ..] if has(4, b"ftyp") => Some(Container::Mp4),
        [0xff, ..] if begins_chain(bytes) => Some(Container::Frames),
        _ => None,
    }
}

/// The whole size of the ID3v2 tag with which `bytes` begin.
pub fn id3_bytes(bytes: &[u8]) -> Option<u64> {
    let [b'I', b'D', b'3', 2..=4, 0, _, size @ ..] = bytes.first_chunk::<ID3_HEADER_BYTES>()?
    else {
        return None;
    };
    let body_bytes = size.iter().fold(0, |sum, &byte| sum << 7 | u64::from(byte));
    size.is_ascii()
        .then_some(ID3_HEADER_BYTES as u64 + body_bytes)
}
