//! `nares record`.

use std::sync::atomic::Ordering;
use std::time::Duration;

use nares_app::{App, Microphone, Night, RecordOptions, Result};

use crate::terminal::{meter, note, status_line, stop_requested};

pub fn record(app: &App, options: &RecordOptions) -> Result<Night> {
    let stop = stop_requested();
    let recorder = app.record(Microphone::System, options)?;
    note("Recording. Press Ctrl-C to stop.");
    let line = status_line();
    while recorder.is_running() && !stop.load(Ordering::Relaxed) {
        // With nobody to see it, the live state is not worth the power.
        if !line.is_hidden() {
            let live = recorder.live();
            let whole = live.elapsed_s as u64;
            let clock = format!("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
            line.set_message(format!(
                "{clock}  {}  events: {}  {}",
                meter(live.level),
                live.events,
                live.status()
            ));
        }
        std::thread::sleep(Duration::from_millis(if line.is_hidden() {
            500
        } else {
            100
        }));
    }
    line.finish_and_clear();
    recorder.stop()
}
