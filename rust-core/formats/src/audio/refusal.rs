//! Saying why a sound file is not read, and naming what it holds.

use std::io::ErrorKind;

use symphonia::core::codecs::audio::AudioCodecId;
use symphonia::core::codecs::audio::well_known as id;
use symphonia::core::errors::Error as Fault;

use crate::error::Error;

/// This much of the start names a file that is not read.
pub const HEAD_BYTES: usize = 512;
/// A transport stream is packets of this size, which each begin with a `G`.
const TRANSPORT_PACKET_BYTES: usize = 188;
const CONVERT: &str = "`ffmpeg -i FILE -ac 1 night.flac`";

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

const FOREIGN_CONTAINERS: [Mark; 19] = [
    Mark::new(0, b"FLV\x01", "in Flash video"),
    Mark::new(0, b"\0\0\x01\xba", "in an MPEG program stream"),
    Mark::new(0, b"\x7f\xfe\x80\x01", "DTS"),
    Mark::new(0, b"TTA1", "True Audio"),
    Mark::new(0, b"ADIF", "AAC in ADIF"),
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
        "its sound is {kind}, which Nares does not read; convert it with {CONVERT}"
    ))
}

/// `None` unless the file is in a container that Nares knows and does not read.
pub fn of_container(head: &[u8]) -> Option<Error> {
    let is_packet = |number: usize| head.get(number * TRANSPORT_PACKET_BYTES) == Some(&b'G');
    if (0..3).all(is_packet) {
        return Some(of_kind("in an MPEG transport stream"));
    }
    let mark = FOREIGN_CONTAINERS.iter().find(|mark| mark.is_in(head))?;
    Some(of_kind(mark.kind))
}

/// For a file in which no stream begins.
pub fn of_unknown(head: &[u8]) -> Error {
    if head.starts_with(b"ID3") {
        of_no_sound()
    } else if head.starts_with(b"OggS")
        || matches!(head.get(4..8), Some(b"moof" | b"styp"))
        || head.starts_with(b"\x1f\x43\xb6\x75")
    {
        Error::Malformed(
            "it is a later piece of a recording, without the header; put the first piece before it"
                .into(),
        )
    } else if head.len() == HEAD_BYTES && head.iter().all(|&byte| byte == 0) {
        Error::Malformed(
            "it begins with zeros in place of a header; copy it from the recorder again".into(),
        )
    } else {
        Error::Unsupported("it is not audio, an EDF file or an oximeter export".into())
    }
}

pub fn of_no_sound() -> Error {
    Error::Malformed(
        "it ends before any sound that Nares can find; copy it from the recorder again".into(),
    )
}

pub fn of_header(container: &str) -> Error {
    Error::Malformed(format!(
        "its {container} header is damaged; copy it again, or try {CONVERT}"
    ))
}

pub fn of_missing_index() -> Error {
    Error::Malformed(
        "its recorder stopped before writing the index that an M4A file needs, or the copy is incomplete; \
         copy it again, or rebuild the index with a tool such as untrunc".into(),
    )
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
        Fault::IoError(error) if error.kind() == ErrorKind::UnexpectedEof => of_no_sound(),
        Fault::IoError(error) => error.into(),
        Fault::Unsupported(what) if what.contains("probe") => of_header("audio"),
        Fault::Unsupported(what) => of_kind(&format!("of an unusual kind ({what})")),
        Fault::LimitError(what) => {
            Error::TooLarge(format!("its audio is past a limit of the decoder ({what})"))
        }
        other => Error::Malformed(format!(
            "its audio header is damaged ({other}); copy it again, or try {CONVERT}"
        )),
    }
}
