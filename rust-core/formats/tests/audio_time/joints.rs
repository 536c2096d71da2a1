//! Files put end to end.

use nares_formats::audio::wav_bytes;

use crate::heard::{EACH_KIND, assert_near, fixture, hear, patched, refusal};

fn tags() -> Vec<u8> {
    [
        &b"TAG"[..],
        &[b' '; 125],
        b"ID3\x03\0\0\0\0\0\x20",
        &[0; 32],
    ]
    .concat()
}

#[test]
fn any_kind_may_follow_any_other_with_or_without_tags() {
    let mut files: Vec<_> = EACH_KIND
        .iter()
        .map(|&name| (name, fixture(name)))
        .collect();
    files.push(("wav", wav_bytes(&[0.25; 3000], 11_025)));
    for (first_name, first) in &files {
        for (second_name, second) in &files {
            let wanted_s = hear(first).length_s + hear(second).length_s;
            for between in [Vec::new(), tags()] {
                let what = format!("{first_name}, {} bytes, {second_name}", between.len());
                let heard = hear(&[&first[..], &between, second].concat());
                assert_near(heard.length_s, wanted_s, 1e-6, &what);
                assert_eq!(heard.audio.damaged_s(), 0.0, "{what}");
                assert!(!heard.audio.is_truncated(), "{what}");
            }
        }
    }
}

#[test]
fn the_rate_and_channels_may_change_between_frames() {
    for (first, second) in [("stereo.mp3", "plain.mp3"), ("stereo.aac", "plain.aac")] {
        let parts = [fixture(first), fixture(second)];
        let heard = hear(&parts.concat());
        assert_eq!(heard.rates_hz, [22_050, 8000]);
        assert_eq!(
            heard.samples,
            parts.map(|part| hear(&part).samples).concat()
        );
    }
}

#[test]
fn a_wav_of_no_stated_size_ends_at_the_next_header() {
    let open_ended = patched(wav_bytes(&[0.25; 8000], 8000), b"data", 4, &[0xff; 4]);
    let heard = hear(&[open_ended, wav_bytes(&[0.25; 16_000], 16_000)].concat());
    assert_near(heard.length_s, 2.0, 1e-6, "length");
}

#[test]
fn a_file_that_was_cut_short_does_not_hide_the_next() {
    for name in ["plain.mp3", "plain.flac", "plain.opus", "plain.webm"] {
        let whole = fixture(name);
        let half = &whole[..whole.len() / 2];
        let heard = hear(&[half, &whole].concat());
        assert_near(heard.length_s, hear(half).length_s + 4.0, 0.1, name);
    }
}

#[test]
fn a_later_file_that_is_not_read_is_named() {
    let gsm = patched(wav_bytes(&[0.0; 100], 8000), b"fmt ", 8, &[0x31]);
    let message = refusal(&[fixture("plain.flac"), gsm].concat());
    assert!(
        message.contains("joined") && message.contains("GSM"),
        "{message}"
    );
}
