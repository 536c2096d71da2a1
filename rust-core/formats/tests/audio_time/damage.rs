//! Bad sectors, and files that cannot be read at all.

use crate::heard::{EACH_KIND, assert_near, fixture, hear, noise, refusal, try_hear};

fn spoil(sector: &mut [u8], seed: u64) {
    for (byte, value) in sector.iter_mut().zip(noise(seed)) {
        *byte = (value * 128.0) as i8 as u8;
    }
}

#[test]
fn a_bad_sector_is_a_gap_that_leaves_later_times_true() {
    for name in EACH_KIND {
        let whole = hear(&fixture(name));
        for seed in 0..12 {
            let mut bytes = fixture(name);
            // Most of the Vorbis file is its header.
            let tenths = if name == "plain.ogg" { 7 } else { 3 };
            let at = bytes.len() * tenths / 10 + 17 * seed;
            let sector = &mut bytes[at..at + 256];
            if seed % 3 == 0 {
                sector.fill(0);
            } else {
                spoil(sector, seed as u64);
            }

            let what = format!("{name}, seed {seed}");
            let heard = hear(&bytes);
            // The frames of ADTS vary in size and have no stamps, so one may be miscounted.
            let slack_s = if name == "plain.aac" { 0.13 } else { 0.002 };
            assert_near(heard.length_s, whole.length_s, slack_s, &what);
            assert_near(heard.step_s, whole.step_s, slack_s, &what);
            assert!((0.01..1.3).contains(&heard.audio.damaged_s()), "{what}");
            assert_eq!(heard.audio.missing_s(), 0.0, "{what}");
            assert!(heard.peak() <= 1.1 * whole.peak(), "{what}");
            assert!(!heard.audio.is_truncated(), "{what}");
        }
    }
}

#[test]
fn a_blank_sector_of_alac_is_no_burst() {
    let mut bytes = fixture("alac.m4a");
    bytes[1000..1512].fill(0);
    let heard = hear(&bytes);
    assert!(heard.peak() < 0.2);
    assert!(heard.audio.damaged_s() > 0.0);
    assert_near(heard.length_s, 1.5, 0.001, "length");
}

#[test]
fn a_file_cut_anywhere_gives_the_start_of_its_sound_or_is_refused() {
    for name in EACH_KIND {
        let bytes = fixture(name);
        let whole = hear(&bytes).samples;
        for kept_bytes in (1..bytes.len()).step_by(211) {
            if let Ok(heard) = try_hear(&bytes[..kept_bytes]) {
                assert!(whole.starts_with(&heard.samples), "{name}, {kept_bytes}");
            }
        }
    }
}

#[test]
fn a_refusal_names_the_cause_and_the_way_out() {
    let opus = fixture("plain.opus");
    for (bytes, cause, way_out) in [
        (&fixture("plain.m4a")[..300], "index", "copy it again"),
        (&opus[47..], "later piece", "first piece"),
        (&opus[..60], "ends before any sound", "copy it"),
        (&[0; 2000], "zeros", "copy it"),
        (
            &[b'G', 0x40, 0, 0x10].repeat(200),
            "transport stream",
            "ffmpeg",
        ),
    ] {
        let message = refusal(bytes);
        assert!(
            message.contains(cause) && message.contains(way_out),
            "{message}"
        );
    }
}
