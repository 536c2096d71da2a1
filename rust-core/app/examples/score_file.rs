//! Scores a recording and prints its events. Nothing is stored.
//!
//! ```sh
//! cargo run --release --example score_file -- night.wav
//! ```

use std::path::PathBuf;
use std::process::ExitCode;

use nares_app::{ReadOptions, analyze};

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1).map(PathBuf::from) else {
        eprintln!("Name a recording: audio, EDF or an oximeter's export.");
        return ExitCode::FAILURE;
    };
    let night = match analyze(&path, &ReadOptions::default(), &|_share_done| {}) {
        Ok(night) => night,
        Err(sentence) => {
            eprintln!("{sentence}");
            return ExitCode::FAILURE;
        }
    };

    for event in &night.findings.events {
        if event.is_respiratory() {
            let clock = night.clock(event.start_s, true);
            println!("{clock}  {:?} of {:.0} s", event.kind, event.length_s());
        }
    }
    let summary = night.summary();
    println!("{}. {}", summary.headline, summary.explanation);
    ExitCode::SUCCESS
}
