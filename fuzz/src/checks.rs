//! Running a reader on some bytes, and what must hold of whatever it accepts.

use std::io::Write;

use nares_formats::audio::AudioFile;
use nares_formats::{LONGEST_S, kind_of, oximeter};
use tempfile::NamedTempFile;

/// A few bytes may rightly hold hours of gap, which would take all the time.
const MOST_AUDIO_BLOCKS: usize = 100;

/// The readers take paths.
pub fn saved(bytes: &[u8]) -> NamedTempFile {
    let mut file = NamedTempFile::new().unwrap();
    file.write_all(bytes).unwrap();
    file
}

/// Whatever is accepted as audio is read to its end, or until it has given plenty.
pub fn check_audio(bytes: &[u8]) {
    let file = saved(bytes);
    let Ok(mut audio) = AudioFile::open(file.path()) else {
        return;
    };

    let mut block = Vec::new();
    for _ in 0..MOST_AUDIO_BLOCKS {
        if audio.read(&mut block).is_err() || block.is_empty() {
            break;
        }
    }
}

pub fn check_oximeter(bytes: &[u8]) {
    check_named_oximeter(bytes, "");
}

/// Whatever is accepted as an oximeter export is in order and within the limits.
pub fn check_named_oximeter(bytes: &[u8], name: &str) {
    let file = saved(bytes);
    _ = kind_of(file.path());
    let Ok(log) = oximeter::read_named(file.path(), name) else {
        return;
    };

    assert!(log.length_s > 0.0);
    assert!(log.length_s <= LONGEST_S);
    assert!(log.readings.is_sorted_by(|a, b| a.at_s <= b.at_s));
    for reading in &log.readings {
        assert!((0.0..=log.length_s).contains(&reading.at_s));
    }
}
