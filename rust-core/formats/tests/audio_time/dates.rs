//! The time of recording, from each kind of metadata.

use nares_formats::audio::{Recorded, RecordedTime, wav_bytes};

use crate::heard::{fixture, hear, patched};

fn recorded(bytes: &[u8]) -> Option<Recorded> {
    hear(bytes).audio.recorded_at()
}

fn time(bytes: &[u8]) -> Option<RecordedTime> {
    recorded(bytes).map(|recorded| recorded.time)
}

fn local() -> Option<RecordedTime> {
    Some(RecordedTime::Local("2025-03-14T23:30:05".parse().unwrap()))
}

fn utc() -> Option<RecordedTime> {
    Some(RecordedTime::Utc("2025-03-14T23:30:05Z".parse().unwrap()))
}

fn chunk(name: &[u8], body: &[u8]) -> Vec<u8> {
    [name, &(body.len() as u32).to_le_bytes(), body].concat()
}

fn wav_with(name: &[u8], body: &[u8]) -> Vec<u8> {
    [wav_bytes(&[0.25; 100], 8000), chunk(name, body)].concat()
}

fn wav_dated(text: &str) -> Vec<u8> {
    wav_with(
        b"LIST",
        &[b"INFO", &chunk(b"ICRD", text.as_bytes())[..]].concat(),
    )
}

#[test]
fn each_container_gives_its_stamp_as_one_that_may_not_be_the_start() {
    for name in ["plain.m4a", "plain.webm", "plain.opus", "plain.flac"] {
        assert_eq!(time(&fixture(name)), utc(), "{name}");
        assert!(!recorded(&fixture(name)).unwrap().is_start, "{name}");
    }
    assert_eq!(time(&fixture("plain.mp3")), local());
    assert_eq!(time(&fixture("dated.caf")), local());
    assert_eq!(time(&fixture("dated.m4a")), utc());
}

#[test]
fn a_broadcast_wav_gives_its_start() {
    let bytes = wav_with(b"bext", &[&[0; 320][..], b"2025:03:1423-30-05"].concat());
    assert_eq!(time(&bytes), local());
    assert!(recorded(&bytes).unwrap().is_start);
}

#[test]
fn a_stated_offset_makes_an_instant() {
    assert_eq!(time(&wav_dated("2025-03-14 23:30:05\0")), local());
    assert_eq!(time(&wav_dated("2025-03-15T00:30:05+0100")), utc());
}

#[test]
fn a_day_alone_or_an_unset_clock_is_no_time() {
    for text in [
        "2025",
        "2025-03-14",
        "2025-03-14T00:00:00Z",
        "1970-01-01T03:00:00Z",
        "2000-01-01T00:12:00",
        "2999-03-14T23:30:05",
    ] {
        assert_eq!(time(&wav_dated(text)), None, "{text}");
    }
    assert_eq!(
        time(&patched(fixture("plain.m4a"), b"mvhd", 8, &[0; 4])),
        None
    );
}
