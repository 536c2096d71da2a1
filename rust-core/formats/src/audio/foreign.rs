//! Naming the sound that Nares does not read.

use symphonia::core::codecs::audio::AudioCodecId;
use symphonia::core::codecs::audio::well_known as id;

use crate::Error;

/// Where a mark lies in a file, the mark, and what it stands for.
const CONTAINERS: [(usize, &[u8], &str); 14] = [
    (0, b"#!AMR", "AMR"),
    (0, b"\x30\x26\xb2\x75", "WMA"),
    (0, b"\x0b\x77", "AC-3"),
    (0, b".snd", "Sun AU"),
    (0, b"riff", "Wave64"),
    (0, b"RIFX", "big-endian WAV"),
    (0, b"wvpk", "WavPack"),
    (0, b"MAC ", "Monkey's Audio"),
    (0, b".RMF", "RealAudio"),
    (1, b"dss", "DSS dictation"),
    (1, b"ds2", "DSS dictation"),
    (1, b"#!SILK", "SILK"),
    (8, b"AVI ", "AVI"),
    (28, b"Speex", "Speex"),
];

/// The refusal of a kind of sound, with the way out.
pub fn named(kind: &str) -> Error {
    Error::Unsupported(format!(
        "its sound is {kind}, which Nares does not read; convert it with `ffmpeg -i FILE -ac 1 night.flac`"
    ))
}

pub fn container(head: &[u8]) -> Option<Error> {
    let found = CONTAINERS
        .iter()
        .find(|(at, mark, _)| head.get(*at..).is_some_and(|rest| rest.starts_with(mark)));
    found.map(|(.., name)| named(name))
}

pub fn codec(codec: AudioCodecId, head: &[u8]) -> Error {
    named(match codec {
        id::CODEC_ID_AAC => "AAC of an unusual profile or more than two channels",
        id::CODEC_ID_AC3 | id::CODEC_ID_EAC3 => "AC-3",
        id::CODEC_ID_DCA => "DTS",
        id::CODEC_ID_MP1 | id::CODEC_ID_MP2 => "MPEG layer 1 or 2",
        id::CODEC_ID_SPEEX => "Speex",
        id::CODEC_ID_WAVPACK => "WavPack",
        id::CODEC_ID_WMA => "WMA",
        _ if is_3gp(head) => "AMR in 3GP",
        _ => "in an unusual codec",
    })
}

/// 3GP holds AAC, which is read, or AMR.
pub fn is_3gp(head: &[u8]) -> bool {
    head.get(4..10) == Some(b"ftyp3g")
}

pub fn wav_codec(tag: u16) -> Error {
    match tag {
        0x31 => named("GSM"),
        0x45 | 0x64 => named("G.726"),
        0x160..=0x163 => named("WMA"),
        0x28f => named("G.722"),
        0x2000 => named("AC-3"),
        _ => named(&format!("in WAV codec {tag:#06x}")),
    }
}
