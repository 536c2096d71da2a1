//! What an entry of a zip holds, by its first bytes.

use super::packer::Packer;
use crate::foreign::Foreign;
use crate::{edf, oximeter};

const SOUND_MARKS: [&[u8]; 9] = [
    b"RIFF",
    b"RF64",
    b"BW64",
    b"FORM",
    b"caff",
    b"fLaC",
    b"OggS",
    b"ID3",
    b"\x1a\x45\xdf\xa3",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Edf,
    Sound,
    /// An oximeter's export, or any other text.
    Text,
    Packed,
    /// A report, an image and the like.
    Other,
}

impl Content {
    pub fn of_head(head: &[u8]) -> Self {
        if edf::has_signature(head) {
            Self::Edf
        } else if Packer::of_head(head).is_some() {
            Self::Packed
        } else if Foreign::of_head(head).is_some() {
            Self::Other
        } else if is_sound(head) {
            Self::Sound
        } else if oximeter::has_signature(head) {
            Self::Text
        } else {
            Self::Other
        }
    }
}

fn is_sound(head: &[u8]) -> bool {
    let is_mp4 = head.get(4..8) == Some(b"ftyp");
    // A frame of MP3 or AAC. The two values left out begin UTF-16 text and blank flash memory.
    let is_bare_frame = matches!(head, [0xff, 0xe0..=0xfd, ..]);
    is_mp4 || is_bare_frame || SOUND_MARKS.iter().any(|mark| head.starts_with(mark))
}
