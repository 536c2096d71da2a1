//! Every kind of audio file gives its sound at its length, or is named.
//!
//! The fixtures are half a second of ffmpeg's `sine` source, except for `loud-then-silent.mp3`.
#![allow(clippy::unwrap_used)]

use std::path::Path;

use nares_formats::audio::{AudioFile, wav_bytes};
use nares_formats::{Kind, Result, kind_of};
use proptest::prelude::*;

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(
        Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("tests/fixtures")
            .join(name),
    )
    .unwrap()
}

fn decode(bytes: &[u8]) -> Result<(Vec<f32>, AudioFile)> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    assert_eq!(kind_of(file.path())?, Kind::Audio);
    let (mut audio, mut samples, mut block) =
        (AudioFile::open(file.path())?, Vec::new(), Vec::new());
    loop {
        audio.read(&mut block)?;
        if block.is_empty() {
            return Ok((samples, audio));
        }
        samples.extend(&block);
    }
}

#[test]
fn each_codec_gives_the_tone() {
    let names = "aac.m4a alac.m4a vorbis.ogg right-only.opus opus.webm mu-law.caf pcm.aiff adpcm.wav tagged.mp3";
    for name in names.split(' ') {
        let (samples, audio) = decode(&fixture(name)).unwrap();
        let rate_hz = audio.rate_hz() as f32;
        let energy = samples.iter().map(|sample| sample * sample).sum::<f32>() / rate_hz;
        assert!(
            (samples.len() as f32 / rate_hz - 0.5).abs() < 0.15,
            "{name}"
        );
        assert!((energy * 256.0 - 1.0).abs() < 0.2, "{name}: {energy}");
        assert!(!audio.is_truncated() && audio.damaged_s() == 0.0, "{name}");
    }
}

#[test]
fn opus_loses_its_lead_in_and_padding() {
    assert_eq!(decode(&fixture("right-only.opus")).unwrap().0.len(), 8000);
}

#[test]
fn an_mp3_of_varying_bit_rate_is_read_past_its_estimated_length() {
    let (samples, audio) = decode(&fixture("loud-then-silent.mp3")).unwrap();
    assert!(samples.len() >= 6 * 8000 && !audio.is_truncated());
}

#[test]
fn a_caf_that_was_cut_short_or_never_finalised_gives_its_sound() {
    let mut bytes = fixture("mu-law.caf");
    let (samples, audio) = decode(&bytes[..bytes.len() - 1000]).unwrap();
    assert_eq!((samples.len(), audio.is_truncated()), (3000, true));
    let size_at = bytes.windows(4).position(|name| name == b"data").unwrap() + 4;
    bytes[size_at..][..8].fill(0xff);
    let (samples, audio) = decode(&bytes).unwrap();
    assert_eq!((samples.len(), audio.is_truncated()), (4000, false));
}

#[test]
fn a_stale_wav_size_is_passed_over_but_a_trailing_chunk_is_no_sound() {
    let mut bytes = wav_bytes(&[0.25; 3000], 8000);
    assert_eq!(
        decode(&[&bytes[..], b"LIST\0\x01\0\0", &[0; 256]].concat())
            .unwrap()
            .0
            .len(),
        3000
    );
    for size in [0, 2048, 0x7fff_ffff, u32::MAX] {
        bytes[40..44].copy_from_slice(&size.to_le_bytes());
        let (samples, audio) = decode(&bytes).unwrap();
        assert_eq!(
            (samples.len(), audio.is_truncated()),
            (3000, false),
            "{size}"
        );
    }
}

#[test]
fn sound_that_is_not_read_is_named() {
    let mut gsm = wav_bytes(&[0.0; 100], 8000);
    gsm[20] = 0x31;
    for (bytes, name) in [
        (&b"#!AMR\n<abc"[..], "AMR"),
        (b"\x30\x26\xb2\x75\x8e\x66\xcf\x11\0\0\x01", "WMA"),
        (&gsm, "GSM"),
    ] {
        let message = decode(bytes).err().unwrap().to_string();
        assert!(
            message.contains(name) && message.contains("ffmpeg"),
            "{message}"
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_wav_cut_anywhere_keeps_every_whole_frame(channels in 1..=32_usize, cut_bytes in 1..2000_usize) {
        let frame = |_| (0..channels).map(|channel| if channel == channels - 1 { 0.5 } else { 0.0 });
        let mut bytes = wav_bytes(&(0..1500).flat_map(frame).collect::<Vec<_>>(), 8000);
        (bytes[22], bytes[32]) = (channels as u8, 2 * channels as u8);
        let (samples, audio) = decode(&bytes[..bytes.len() - cut_bytes]).unwrap();
        prop_assert_eq!(samples, vec![0.5 / channels as f32; 1500 - cut_bytes.div_ceil(2 * channels)]);
        prop_assert!(audio.is_truncated());
    }
}
