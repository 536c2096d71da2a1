//! Every kind of audio file gives its sound at its length, or is named.
//!
//! The fixtures are half a second of ffmpeg's `sine` source, except for `loud-then-silent.mp3`.
#![allow(clippy::unwrap_used)]

use std::ops::Range;
use std::path::Path;

use nares_formats::audio::{AudioFile, wav_bytes};
use nares_formats::{Kind, Result, kind_of};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

// Where the fields lie in what `wav_bytes` writes.
const WAV_CODEC: usize = 20;
const WAV_CHANNELS: usize = 22;
const WAV_FRAME_BYTES: usize = 32;
const WAV_DATA_BYTES: Range<usize> = 40..44;

const TONES: [&str; 9] = [
    "aac.m4a",
    "alac.m4a",
    "vorbis.ogg",
    "right-only.opus",
    "opus.webm",
    "mu-law.caf",
    "pcm.aiff",
    "adpcm.wav",
    "tagged.mp3",
];

/// A file that has been read to its end.
struct Decoded {
    samples: Vec<f32>,
    audio: AudioFile,
}

fn fixture(name: &str) -> Vec<u8> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
    std::fs::read(folder.join(name)).unwrap()
}

fn decode(bytes: &[u8]) -> Result<Decoded> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    assert_eq!(kind_of(file.path())?, Kind::Audio);

    let mut audio = AudioFile::open(file.path())?;
    let mut samples = Vec::new();
    let mut block = Vec::new();
    loop {
        audio.read(&mut block)?;
        if block.is_empty() {
            return Ok(Decoded { samples, audio });
        }
        samples.extend(&block);
    }
}

#[test]
fn each_codec_gives_the_tone() {
    for name in TONES {
        let Decoded { samples, audio } = decode(&fixture(name)).unwrap();
        let rate_hz = audio.rate_hz() as f32;
        let length_s = samples.len() as f32 / rate_hz;
        let energy = samples.iter().map(|sample| sample * sample).sum::<f32>() / rate_hz;

        assert!((length_s - 0.5).abs() < 0.15, "{name}");
        assert!((energy * 256.0 - 1.0).abs() < 0.2, "{name}: {energy}");
        assert!(!audio.is_truncated(), "{name}");
        assert_eq!(audio.damaged_s(), 0.0, "{name}");
    }
}

#[test]
fn opus_loses_its_lead_in_and_padding() {
    let decoded = decode(&fixture("right-only.opus")).unwrap();
    // Half a second at 48 kHz, the one rate at which the decoder does not click.
    assert_eq!(decoded.samples.len(), 24_000);
}

#[test]
fn an_mp3_of_varying_bit_rate_is_read_past_its_estimated_length() {
    let decoded = decode(&fixture("loud-then-silent.mp3")).unwrap();
    assert!(decoded.samples.len() >= 6 * 8000);
    assert!(!decoded.audio.is_truncated());
}

#[test]
fn a_caf_that_was_cut_short_or_never_finalised_gives_its_sound() {
    let mut bytes = fixture("mu-law.caf");
    let cut_short = decode(&bytes[..bytes.len() - 1000]).unwrap();
    assert_eq!(cut_short.samples.len(), 3000);
    assert!(cut_short.audio.is_truncated());

    let size_at = bytes.windows(4).position(|name| name == b"data").unwrap() + 4;
    bytes[size_at..][..8].fill(0xff);
    let never_finalised = decode(&bytes).unwrap();
    assert_eq!(never_finalised.samples.len(), 4000);
    assert!(!never_finalised.audio.is_truncated());
}

#[test]
fn a_stale_wav_size_is_passed_over_but_a_trailing_chunk_is_no_sound() {
    let mut bytes = wav_bytes(&[0.25; 3000], 8000);
    let with_chunk = [&bytes[..], b"LIST\0\x01\0\0", &[0; 256]].concat();
    assert_eq!(decode(&with_chunk).unwrap().samples.len(), 3000);

    for size in [0, 2048, 0x7fff_ffff, u32::MAX] {
        bytes[WAV_DATA_BYTES].copy_from_slice(&size.to_le_bytes());
        let decoded = decode(&bytes).unwrap();
        assert_eq!(decoded.samples.len(), 3000, "{size}");
        assert!(!decoded.audio.is_truncated(), "{size}");
    }
}

#[test]
fn sound_that_is_not_read_is_named() {
    let mut gsm = wav_bytes(&[0.0; 100], 8000);
    gsm[WAV_CODEC] = 0x31;
    for (bytes, name) in [
        (&b"#!AMR\n<abc"[..], "AMR"),
        (b"\x30\x26\xb2\x75\x8e\x66\xcf\x11\0\0\x01", "WMA"),
        (&gsm, "GSM"),
    ] {
        let message = decode(bytes).err().unwrap().to_string();
        assert!(message.contains(name), "{message}");
        assert!(message.contains("ffmpeg"), "{message}");
    }
}

/// The last channel is at half of full scale, and the others are silent.
fn wav_of_channels(channels: usize, frames: usize) -> Vec<u8> {
    let mut frame = vec![0.0; channels];
    frame[channels - 1] = 0.5;
    let mut bytes = wav_bytes(&frame.repeat(frames), 8000);
    bytes[WAV_CHANNELS] = channels as u8;
    bytes[WAV_FRAME_BYTES] = 2 * channels as u8;
    bytes
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn a_wav_cut_anywhere_keeps_every_whole_frame(
        channels in 1..=32_usize,
        cut_bytes in 1..2000_usize,
    ) {
        let bytes = wav_of_channels(channels, 1500);
        let decoded = decode(&bytes[..bytes.len() - cut_bytes]).unwrap();

        let whole_frames = 1500 - cut_bytes.div_ceil(2 * channels);
        prop_assert_eq!(decoded.samples, vec![0.5 / channels as f32; whole_frames]);
        prop_assert!(decoded.audio.is_truncated());
    }
}
