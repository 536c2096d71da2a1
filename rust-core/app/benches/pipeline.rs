//! The time that each stage and the whole take, for files and for live sound. Linux only: it reads `/proc`.
#![allow(clippy::unwrap_used)]

use std::io::Write;
use std::time::{Duration, Instant};

use nares_app::analysis::{Framer, Listener, Pickup, score};
use nares_app::{App, Microphone, ReadOptions, RecordOptions};
use nares_formats::audio::{AudioFile, wav_bytes};
use nares_simulate::{Acoustics, Night, Plan};

/// Live sound is pushed in real time for this long: one of the listener's windows and a little more.
const LIVE_S: u64 = 210;

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let (start, result) = (Instant::now(), work());
    (result, start.elapsed().as_secs_f64())
}

fn hour() -> Night {
    Plan::calm(1, 3600.0)
        .with_dips(60.0, 3600.0, 30.0, &[0.0, 0.3])
        .breathe()
}

fn sound(rate_hz: u32) -> Vec<f32> {
    hour()
        .sound(&Acoustics {
            rate_hz,
            ..Acoustics::default()
        })
        .samples()
}

/// The hour, so many times over, under a header that was never finalised.
fn file(samples: &[f32], rate_hz: u32, hours: usize) -> tempfile::NamedTempFile {
    let (mut file, bytes) = (
        tempfile::NamedTempFile::new().unwrap(),
        wav_bytes(samples, rate_hz),
    );
    file.write_all(&wav_bytes(&[], rate_hz)).unwrap();
    (0..hours).for_each(|_| file.write_all(&bytes[44..]).unwrap());
    file
}

fn stages(rate_hz: u32) {
    let samples = sound(rate_hz);
    let file = file(&samples, rate_hz, 1);
    let ((), read_s) = timed(|| {
        let (mut audio, mut block) = (AudioFile::open(file.path()).unwrap(), vec![0.0]);
        while !block.is_empty() {
            audio.read(&mut block).unwrap();
        }
    });
    let (mut framer, mut listener, mut frames) = (
        Framer::new(rate_hz, Pickup::Cannula).unwrap(),
        Listener::new(Pickup::Cannula),
        Vec::new(),
    );
    let ((), frames_s) = timed(|| framer.push(&samples, &mut frames));
    let (airflow, listen_s) = timed(|| {
        listener.push(&frames);
        listener.finish(3600.0)
    });
    let (_, score_s) = timed(|| score(&airflow));
    let (_, whole_s) =
        timed(|| nares_app::analyze(file.path(), &ReadOptions::default(), &|_| {}).unwrap());
    let [read, frames, listen, score, whole] =
        [read_s, frames_s, listen_s, score_s, whole_s].map(|seconds| (seconds * 1e3).round());
    println!(
        "an hour at {rate_hz} Hz, in ms: read {read}, frames {frames}, listen {listen}, score {score}; whole {whole}"
    );
}

fn lengths() {
    let samples = sound(8_000);
    for hours in [2, 24] {
        let file = file(&samples, 8_000, hours);
        let (_, whole_s) =
            timed(|| nares_app::analyze(file.path(), &ReadOptions::default(), &|_| {}).unwrap());
        println!(
            "a file of {hours} h at 8000 Hz: {:.0} ms an hour",
            whole_s * 1e3 / hours as f64
        );
    }
}

/// The recorder thread's CPU seconds so far, and how often it has gone to sleep.
fn worker_cost() -> (f64, f64) {
    let read =
        |task: &std::path::Path, name: &str| std::fs::read_to_string(task.join(name)).unwrap();
    let mut tasks = std::fs::read_dir("/proc/self/task")
        .unwrap()
        .map(|task| task.unwrap().path());
    let task = tasks
        .find(|task| read(task, "comm").trim() == "nares-capture")
        .unwrap();
    let sleeps = read(&task, "status").lines().find_map(|line| {
        line.strip_prefix("voluntary_ctxt_switches:")?
            .trim()
            .parse()
            .ok()
    });
    (
        read(&task, "schedstat")
            .split(' ')
            .next()
            .unwrap()
            .parse::<f64>()
            .unwrap()
            / 1e9,
        sleeps.unwrap(),
    )
}

fn live() {
    let (folder, samples) = (tempfile::tempdir().unwrap(), sound(48_000));
    let recorder = App::open(folder.path())
        .unwrap()
        .record(Microphone::Pushed, &RecordOptions::default())
        .unwrap();
    let mut inlet = recorder.inlet(48_000, 1).unwrap();
    let (start, before, mut pushing_s) = (Instant::now(), worker_cost(), 0.0);
    for (tenth, block) in (1..=10 * LIVE_S).zip(samples.chunks(4_800)) {
        std::thread::sleep(Duration::from_millis(100 * tenth).saturating_sub(start.elapsed()));
        pushing_s += timed(|| inlet.push(block)).1;
    }
    let (after, live_s) = (worker_cost(), LIVE_S as f64);
    let share_pct = 100.0 * (after.0 - before.0 + pushing_s) / live_s;
    println!(
        "live at 48000 Hz: {share_pct:.3} % of a core, {:.1} wakes a second, waits for the disk included",
        (after.1 - before.1) / live_s
    );
}

fn main() {
    [16_000, 48_000].into_iter().for_each(stages);
    lengths();
    live();
}
