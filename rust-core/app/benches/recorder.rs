//! The recorder's memory over twelve hours of pushed sound. Linux only: it reads `/proc`.
#![allow(clippy::unwrap_used)]

use std::time::Duration;

use nares_app::{App, Microphone, RecordOptions};
use nares_simulate::{Acoustics, Plan};

fn resident_mb() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmRSS:"))
        .unwrap();
    line.trim().trim_end_matches(" kB").parse::<f64>().unwrap() / 1024.0
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let app = App::open(folder.path()).unwrap();
    let recorder = app
        .record(Microphone::Pushed, &RecordOptions::default())
        .unwrap();
    let acoustics = Acoustics {
        rate_hz: 48_000,
        ..Acoustics::default()
    };
    let mut inlet = recorder.inlet(acoustics.rate_hz, 1).unwrap();
    let hour = Plan::calm(1, 3600.0)
        .with_dips(60.0, 3600.0, 60.0, &[0.0, 0.3])
        .breathe();

    println!("Recording a severe night at 48 kHz\nhour  resident MB");
    for hours in 1..=12 {
        for block in hour.sound(&acoustics) {
            while inlet.room() < block.len() {
                recorder.hurry();
                std::thread::sleep(Duration::from_millis(1));
            }
            inlet.push(&block);
        }
        println!("{hours:>4}  {:.1}", resident_mb());
    }

    let events = recorder.stop().unwrap().findings.events.len();
    let clips = folder.path().join("audio/1").read_dir().unwrap();
    let bytes: u64 = clips
        .map(|clip| clip.unwrap().metadata().unwrap().len())
        .sum();
    println!("{events} events, {:.1} MB of clips", bytes as f64 / 1e6);
}
