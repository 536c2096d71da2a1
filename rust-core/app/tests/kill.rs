//! A recording process is killed at random moments.
#![allow(clippy::unwrap_used)]

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use nares_app::{App, Microphone, Origin, RecordOptions};
use nares_simulate::{Acoustics, Phone, Plan};

/// With this set, the test's own program is the process that records.
const VICTIM_FOLDER: &str = "NARES_TEST_VICTIM";

/// Records without end, printing each second as it is handed over. Like a real microphone, it gives the worker
/// one second for each of its wakes; unlike one, it does not wait a second in between.
fn record_until_killed(folder: &str) {
    let app = App::open(folder.as_ref()).unwrap();
    let recorder = app
        .record(Microphone::Pushed, &RecordOptions::default())
        .unwrap();
    let mut inlet = recorder.inlet(8_000, 1).unwrap();
    let empty = inlet.room();
    let night = Plan::calm(1, 7200.0)
        .with_dips(40.0, 7200.0, 60.0, &[0.0])
        .breathe();
    let acoustics = Acoustics {
        level_db: -48.0,
        ..Acoustics::default()
    };
    let sound = night.sound_through(&acoustics, &Phone::default());
    for (second, block) in sound.enumerate() {
        inlet.push(&block);
        println!("\nsecond {}", second + 1);
        recorder.hurry();
        while inlet.room() < empty {
            std::thread::sleep(Duration::from_micros(50));
        }
    }
}

/// Gives how much sound the victim had handed over.
fn start_and_kill(folder: &Path, rng: &mut fastrand::Rng) -> f64 {
    let mut victim = Command::new(std::env::current_exe().unwrap())
        .arg("--nocapture")
        .env(VICTIM_FOLDER, folder)
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let lines = BufReader::new(victim.stdout.take().unwrap()).lines();
    let mut seconds =
        lines.filter_map(|line| line.unwrap().strip_prefix("second ")?.parse::<f64>().ok());
    let reached_s = seconds.nth(rng.usize(..260)).unwrap();
    std::thread::sleep(Duration::from_micros(rng.u64(..5000)));
    victim.kill().unwrap();
    victim.wait().unwrap();

    seconds.last().unwrap_or(reached_s)
}

#[test]
fn a_killed_night_opens_scored_with_its_wave_and_at_most_10_s_short() {
    if let Ok(folder) = std::env::var(VICTIM_FOLDER) {
        return record_until_killed(&folder);
    }
    let folder = tempfile::tempdir().unwrap();
    let mut rng = fastrand::Rng::with_seed(1);
    for id in 1..=50 {
        let heard_s = start_and_kill(folder.path(), &mut rng);

        let app = App::open(folder.path()).unwrap();
        let night = app.night(id).unwrap();
        let kept_s = night.findings.recording_s;
        assert_eq!(night.origin, Origin::Interrupted);
        assert!(kept_s >= heard_s - 10.0, "{kept_s} of {heard_s} s");
        assert!(
            kept_s < 100.0 || !night.findings.events.is_empty(),
            "it is scored"
        );
        assert!(
            kept_s < 100.0 || night.airflow.is_from_wave(kept_s - 5.0),
            "the journal keeps the wave"
        );
        assert_eq!(app.take_notices().len(), 1);
    }
}
