//! Records a night from samples that the caller pushes, as a phone's shell does. They are simulated here.
//!
//! ```sh
//! cargo run --release --example stream_samples
//! ```

use std::time::Duration;

use nares_app::{App, Microphone, RecordOptions, Result};
use nares_simulate::{Acoustics, Plan};

const LENGTH_S: f64 = 900.0;

fn main() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let app = App::open(folder.path())?;
    let recorder = app.record(Microphone::Pushed, &RecordOptions::default())?;

    let plan = Plan::calm(1, LENGTH_S).with_dips(100.0, LENGTH_S, 30.0, &[0.0]);
    let acoustics = Acoustics::default();
    let mut inlet = recorder.inlet(acoustics.rate_hz, 1)?;
    for (second, samples) in plan.breathe().sound(&acoustics).enumerate() {
        // A real microphone is never faster than the recorder, and need not wait.
        while inlet.room() < samples.len() {
            recorder.hurry();
            std::thread::sleep(Duration::from_millis(1));
        }
        inlet.push(&samples);

        if second % 180 == 179 {
            let live = recorder.live();
            println!(
                "{:4.0} s heard, events so far: {}",
                live.elapsed_s, live.events
            );
        }
    }

    let night = recorder.stop()?;
    let events = night.findings.events.iter();
    let found = events.filter(|event| event.is_respiratory()).count();
    println!("Simulated {} apneas, and found {found}.", plan.dips.len());
    Ok(())
}
