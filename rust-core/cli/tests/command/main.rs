//! The `nares` command, run as a user runs it.
#![allow(clippy::unwrap_used, clippy::panic)]

#[cfg(target_os = "linux")]
mod devices;
mod files;
mod nights;
mod oximeters;
mod room;
mod scoring;
mod snapshots;

use std::path::PathBuf;
use std::process::{Command, Output};

use nares_formats::audio::wav_bytes;
use nares_simulate::{Acoustics, Plan};
use serde_json::Value;

/// A folder of its own for each test, with the data folder inside it.
struct Home(tempfile::TempDir);

impl Home {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), bytes).unwrap();
    }

    fn command(&self, words: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_nares"));
        command
            .args(words)
            .current_dir(self.0.path())
            .env("NARES_DATA", self.path("data"))
            .env("TZ", "Europe/Berlin");
        command.env("ALSA_CONFIG_PATH", self.path("alsa.conf"));
        command
    }

    fn run(&self, words: &[&str]) -> Output {
        self.command(words).output().unwrap()
    }

    /// Standard output, with its line breaks undone.
    fn text(&self, words: &[&str]) -> String {
        let output = self.run(words);
        assert!(
            output.status.success(),
            "{words:?}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout)
            .unwrap()
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    }

    fn json(&self, words: &[&str]) -> Value {
        serde_json::from_str(&self.text(&[words, &["--json"]].concat())).unwrap()
    }

    /// The one sentence with which a command fails.
    fn refusal(&self, words: &[&str]) -> String {
        let output = self.run(words);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(
            (output.status.code(), output.stdout.len()),
            (Some(1), 0),
            "{words:?}: {message}"
        );
        assert!(
            message.ends_with(".\n") && message.lines().count() == 1,
            "{message}"
        );
        message
    }
}

/// Five minutes with three apneas.
fn short_night() -> nares_simulate::Night {
    Plan::calm(1, 300.0)
        .with_dips(70.0, 300.0, 52.0, &[0.0])
        .breathe()
}

fn short_sound(rate_hz: u32) -> Vec<f32> {
    short_night()
        .sound(&Acoustics {
            rate_hz,
            ..Acoustics::default()
        })
        .samples()
}

/// The apneas and hypopneas in a night's JSON.
fn events(night: &Value) -> Vec<(String, f64, f64)> {
    let rows = night["events"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|event| event["kind"].as_str().unwrap().ends_with("pnea"));
    rows.map(|e| {
        (
            e["kind"].as_str().unwrap().into(),
            e["start_s"].as_f64().unwrap(),
            e["end_s"].as_f64().unwrap(),
        )
    })
    .collect()
}

fn assert_same_events(found: &Value, expected: &Value, within_s: f64) {
    let (found, expected) = (events(found), events(expected));
    let alike = found
        .iter()
        .zip(&expected)
        .all(|(a, b)| a.0 == b.0 && (a.1 - b.1).abs().max((a.2 - b.2).abs()) <= within_s);
    assert!(
        alike && found.len() == expected.len() && !found.is_empty(),
        "{found:?} is not {expected:?}"
    );
}

/// A plain EDF file of one-second records, from labels, rates and samples within ±300.
fn edf(signals: &[(&str, usize, Vec<f32>)]) -> Vec<u8> {
    let records = signals[0].2.len() / signals[0].1;
    let mut header = format!(
        "{:<168}01.02.2623.30.00{:<52}{records:<8}1       {:<4}",
        0,
        256 * (1 + signals.len()),
        signals.len()
    );
    let mut column = |width: usize, value: &dyn Fn(usize) -> String| {
        (0..signals.len()).for_each(|i| header += &format!("{:<width$}", value(i)))
    };
    column(16, &|i| signals[i].0.into());
    for (width, value) in [
        (80, ""),
        (8, ""),
        (8, "-300"),
        (8, "300"),
        (8, "-30000"),
        (8, "30000"),
        (80, ""),
    ] {
        column(width, &|_| value.into());
    }
    column(8, &|i| signals[i].1.to_string());
    column(32, &|_| String::new());
    let samples = (0..records).flat_map(|record| {
        signals
            .iter()
            .flat_map(move |(_, rate, samples)| &samples[record * rate..][..*rate])
    });
    header
        .bytes()
        .chain(samples.flat_map(|sample| ((sample * 100.0).round() as i16).to_le_bytes()))
        .collect()
}
