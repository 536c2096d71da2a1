//! Making files, and reading them to their end.

use std::path::Path;

use nares_formats::Result;
use nares_formats::audio::AudioFile;

pub const EACH_KIND: [&str; 8] = [
    "plain.mp3",
    "plain.aac",
    "plain.flac",
    "plain.opus",
    "plain.ogg",
    "plain.webm",
    "plain.m4a",
    "fragments.m4a",
];

pub struct Heard {
    pub audio: AudioFile,
    pub samples: Vec<f32>,
    pub length_s: f64,
    pub rates_hz: Vec<u32>,
    /// When the tone last stepped up.
    pub step_s: f64,
}

impl Heard {
    pub fn peak(&self) -> f32 {
        self.samples
            .iter()
            .fold(0.0, |peak, sample| sample.abs().max(peak))
    }
}

pub fn try_hear(bytes: &[u8]) -> Result<Heard> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let mut heard = Heard {
        audio: AudioFile::open(file.path())?,
        samples: Vec::new(),
        length_s: 0.0,
        rates_hz: Vec::new(),
        step_s: 0.0,
    };

    let mut block = Vec::new();
    let mut loud_s = f64::MIN;
    loop {
        heard.audio.read(&mut block)?;
        if block.is_empty() {
            heard.rates_hz.dedup();
            return Ok(heard);
        }
        let rate_hz = heard.audio.rate_hz();
        for sample in &block {
            if sample.abs() > 0.25 {
                if heard.length_s - loud_s > 0.5 {
                    heard.step_s = heard.length_s;
                }
                loud_s = heard.length_s;
            }
            heard.length_s += 1.0 / f64::from(rate_hz);
        }
        heard.rates_hz.push(rate_hz);
        heard.samples.extend(&block);
    }
}

pub fn hear(bytes: &[u8]) -> Heard {
    try_hear(bytes).unwrap()
}

pub fn refusal(bytes: &[u8]) -> String {
    try_hear(bytes).err().unwrap().to_string()
}

pub fn fixture(name: &str) -> Vec<u8> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/step");
    std::fs::read(folder.join(name)).unwrap()
}

pub fn places(bytes: &[u8], mark: &[u8]) -> Vec<usize> {
    (0..bytes.len())
        .filter(|&at| bytes[at..].starts_with(mark))
        .collect()
}

/// With `new` written `offset` bytes from the start of the first `mark`.
pub fn patched(mut bytes: Vec<u8>, mark: &[u8], offset: usize, new: &[u8]) -> Vec<u8> {
    let at = places(&bytes, mark)[0] + offset;
    bytes[at..at + new.len()].copy_from_slice(new);
    bytes
}

/// Evenly spread from -1 to 1.
pub fn noise(seed: u64) -> impl Iterator<Item = f32> {
    let step = |state: &u64| {
        Some(
            state
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1),
        )
    };
    let states = std::iter::successors(Some(seed), step).skip(2);
    states.map(|state| (state >> 40) as f32 / (1 << 23) as f32 - 1.0)
}

#[track_caller]
pub fn assert_near(value: f64, wanted: f64, slack: f64, what: &str) {
    assert!(
        (value - wanted).abs() <= slack,
        "{what}: {value}, not {wanted}"
    );
}
