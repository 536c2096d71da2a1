//! Saying why a sound file is not read, and naming what it holds.

use std::io::ErrorKind;

use symphonia::core::codecs::audio::AudioCodecId;
use symphonia::core::codecs::audio::well_known as id;
use symphonia::core::errors::Error as Fault;

use crate::error::Error;

/// The bytes by which a kind of file is known.
struct Mark {
    at: usize,
    bytes: &'static [u8],
    kind: &'static str,
}

impl Mark {
    const fn new(at: usize, bytes: &'static [u8], kind: &'static str) -> Self {
        Self { at, bytes, kind }
    }

    fn is_in(&self, head: &[u8]) -> bool {
        head.get(self.at..)
            .is_some_and(|rest| rest.starts_with(self.bytes))
    }
}

const FOREIGN_CONTAINERS: [Mark; 14] = [
    Mark::new(0, b"#!AMR", "AMR"),
    Mark::new(0, b"\x30\x26\xb2\x75", "WMA"),
    Mark::new(0, b"\x0b\x77", "AC-3"),
    Mark::new(0, b".snd", "Sun AU"),
    Mark::new(0, b"riff", "Wave64"),
    Mark::new(0, b"RIFX", "big-endian WAV"),
    Mark::new(0, b"wvpk", "WavPack"),
    Mark::new(0, b"MAC ", "Monkey's Audio"),
    Mark::new(0, b".RMF", "RealAudio"),
    Mark::new(1, b"dss", "DSS dictation"),
    Mark::new(1, b"ds2", "DSS dictation"),
    Mark::new(1, b"#!SILK", "SILK"),
    Mark::new(8, b"AVI ", "AVI"),
    Mark::new(28, b"Speex", "Speex"),
];

/// 3GP holds AAC, which is read, or AMR.
const AMR_IN_3GP: Mark = Mark::new(4, b"ftyp3g", "AMR in 3GP");

/// The refusal of a kind of sound, with the way out.
pub fn of_kind(kind: &str) -> Error {
    Error::Unsupported(format!(
        "its sound is {kind}, which Nares does not read; convert it with `ffmpeg -i FILE -ac 1 night.flac`"
    ))
}

/// `None` unless the file is in a container that Nares knows and does not read.
pub fn of_container(head: &[u8]) -> Option<Error> {
    let mark = FOREIGN_CONTAINERS.iter().find(|mark| mark.is_in(head))?;
    Some(of_kind(mark.kind))
}

pub fn of_missing_track(head: &[u8]) -> Error {
    if AMR_IN_3GP.is_in(head) {
        of_kind(AMR_IN_3GP.kind)
    } else {
        Error::Unsupported("it has no audio track that Nares reads".into())
    }
}

pub fn of_codec(codec: AudioCodecId, head: &[u8]) -> Error {
    of_kind(match codec {
        id::CODEC_ID_AAC => "AAC of an unusual profile or more than two channels",
        id::CODEC_ID_AC3 | id::CODEC_ID_EAC3 => "AC-3",
        id::CODEC_ID_DCA => "DTS",
        id::CODEC_ID_MP1 | id::CODEC_ID_MP2 => "MPEG layer 1 or 2",
        id::CODEC_ID_SPEEX => "Speex",
        id::CODEC_ID_WAVPACK => "WavPack",
        id::CODEC_ID_WMA => "WMA",
        _ if AMR_IN_3GP.is_in(head) => AMR_IN_3GP.kind,
        _ => "in an unusual codec",
    })
}

pub fn of_wav_codec(tag: u16) -> Error {
    match tag {
        0x31 => of_kind("GSM"),
        0x45 | 0x64 => of_kind("G.726"),
        0x160..=0x163 => of_kind("WMA"),
        0x28f => of_kind("G.722"),
        0x2000 => of_kind("AC-3"),
        _ => of_kind(&format!("in WAV codec {tag:#06x}")),
    }
}

/// The decoding library's complaint, in our words.
pub fn of_fault(fault: Fault) -> Error {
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
        Fault::Unsupported(what) => of_kind(&format!("of an unusual kind ({what})")),
        Fault::LimitError(what) => {
            Error::TooLarge(format!("its audio is past a limit of the decoder ({what})"))
        }
        other => Error::Malformed(format!("its audio header is damaged ({other})")),
    }
}
