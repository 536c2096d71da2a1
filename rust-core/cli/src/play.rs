//! `nares play`.

use std::path::Path;
use std::sync::atomic::Ordering;
use std::time::Duration;

use nares_app::{Reel, Result, write_private};

use crate::terminal::{print, status_line, stop_requested};

/// The trace shows this many characters, each this many frames long.
const COLUMNS: usize = 48;
const FRAMES_PER_COLUMN: usize = 8;

pub fn play(reel: &Reel, out: Option<&Path>) -> Result<()> {
    for part in reel.parts() {
        print(format!("{}. {}", part.title, reel.at(part.reel_s).note).trim_end())?;
    }
    if let Some(out) = out {
        write_private(out, &reel.to_wav())?;
        return print(&format!("Wrote {}.", out.display()));
    }
    let (stop, line, player) = (stop_requested(), status_line(), reel.play()?);
    while let Some(position_s) = player
        .position_s()
        .filter(|_| !stop.load(Ordering::Relaxed))
    {
        let moment = reel.at(position_s);
        line.set_message(format!(
            "\n{}\n{}  {}",
            moment.part.title,
            trace(&moment.part.flow[..moment.frame]),
            moment.counter
        ));
        std::thread::sleep(Duration::from_millis(40));
    }
    line.finish_and_clear();
    Ok(())
}

/// The end of the flow as one line, with no flow at half height.
fn trace(flow: &[f32]) -> String {
    let bar = |frames: &[f32]| {
        ['▁', '▂', '▃', '▄', '▅', '▆', '▇'][(3.5 + 3.0 * frames[0]).clamp(0.0, 6.0) as usize]
    };
    let bars: Vec<char> = flow.chunks_exact(FRAMES_PER_COLUMN).map(bar).collect();
    format!(
        "{:>COLUMNS$}",
        bars[bars.len().saturating_sub(COLUMNS)..]
            .iter()
            .collect::<String>()
    )
}
