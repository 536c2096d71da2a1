//! No damage to a file makes a reader panic, hang or give more than the file could hold.
#![allow(clippy::unwrap_used)]

use nares_formats::audio::{AudioFile, wav_bytes};
use nares_formats::edf::Reader;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The file with a few bytes of its header changed, and half of the time cut short.
fn damaged(whole: Vec<u8>, header_bytes: usize) -> impl Strategy<Value = Vec<u8>> {
    let byte = prop_oneof![any::<u8>(), b'0'..=b'9', Just(b'-'), Just(0), Just(0xff)];
    let changes = prop::collection::vec((0..header_bytes, byte), 0..6);
    let kept_bytes = 0..=2 * whole.len();
    (changes, kept_bytes).prop_map(move |(changes, kept_bytes)| {
        let mut bytes = whole.clone();
        for (at, byte) in changes {
            bytes[at] = byte;
        }
        bytes.truncate(kept_bytes);
        bytes
    })
}

/// Two records a minute apart, each with samples 1, 2, 3, 4 of scale 0.5 and room for annotations.
fn discontinuous_edf() -> Vec<u8> {
    let mut text = format!(
        "{:<168}31.12.9923.59.00768     {:<44}2       2       2   ",
        0, "EDF+D"
    );

    let fields = [
        (16, "Débit", "EDF Annotations"),
        (88, "", ""),
        (8, "0", "-1"),
        (8, "50", "1"),
        (8, "0", "-32768"),
        (8, "100", "32767"),
        (80, "", ""),
        (8, "4", "16"),
        (32, "", ""),
    ];
    for (width, of_flow, of_notes) in fields {
        text += &format!("{of_flow:<width$}{of_notes:<width$}");
    }

    for notes in ["+0\x14\x14\0", "+60\x14\x14\0+61\x1512.5\x14Apnea\x14\0"] {
        text += &format!("\x01\0\x02\0\x03\0\x04\0{notes:\0<32}");
    }
    text.chars().map(|latin_1| latin_1 as u8).collect()
}

#[test]
fn a_discontinuous_edf_gives_its_times_values_and_annotations() {
    let bytes = discontinuous_edf();
    let mut reader = Reader::new(&bytes[..], bytes.len() as u64).unwrap();

    let header = reader.header();
    assert_eq!(header.signals[0].label, "Débit");
    assert_eq!(header.signals[0].rate_hz, 2.0);
    assert_eq!(header.start.unwrap().to_string(), "1999-12-31T23:59:00");

    let first = reader.next_record().unwrap().unwrap();
    assert_eq!(first.samples(0), [0.5, 1.0, 1.5, 2.0]);

    let second = reader.next_record().unwrap().unwrap();
    assert_eq!(second.start_s, 60.0);
    let note = &second.annotations()[0];
    assert_eq!(note.start_s, 61.0);
    assert_eq!(note.length_s, 12.5);
    assert_eq!(note.text, "Apnea");

    assert!(reader.next_record().unwrap().is_none());
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn damaged_edf(bytes in damaged(discontinuous_edf(), 848)) {
        if let Ok(mut reader) = Reader::new(&bytes[..], bytes.len() as u64) {
            let mut samples = 0;
            while let Ok(Some(record)) = reader.next_record() {
                samples += record.samples(0).len() + record.annotations().len();
                prop_assert!((0.0..=nares_formats::LONGEST_S).contains(&record.start_s));
            }
            prop_assert!(samples <= bytes.len());
        }
    }

    #[test]
    fn damaged_wav(bytes in damaged(wav_bytes(&[0.25; 3000], 8000), 44)) {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, &bytes).unwrap();
        if let Ok(mut audio) = AudioFile::open(file.path()) {
            let mut block = Vec::new();
            let mut samples = 0;
            while audio.read(&mut block).is_ok() && !block.is_empty() {
                samples += block.len();
            }
            prop_assert!(samples <= 2 * bytes.len());
        }
    }
}
