//! A night as one line of characters, for a terminal.

use crate::model::Night;
use crate::words::say;

const BARS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
/// The bar is full when events take half of the time.
const STEPS_PER_SHARE: f64 = 14.0;
const LOST: char = '·';

impl Night {
    /// The night as one line of `width` characters, and a key to them.
    pub fn picture(&self, width: usize) -> (String, String) {
        let step_s = self.findings.recording_s / width as f64;
        let line = (0..width).map(|column| character(self, column, step_s));
        (line.collect(), say!("picture-key"))
    }
}

fn character(night: &Night, column: usize, step_s: f64) -> char {
    let from_s = column as f64 * step_s;
    let to_s = (column + 1) as f64 * step_s;
    let share =
        |start_s: f64, end_s: f64| (end_s.min(to_s) - start_s.max(from_s)).max(0.0) / step_s;

    let losses = night.findings.unusable.iter();
    let lost: f64 = losses.map(|lost| share(lost.start_s, lost.end_s)).sum();
    let events = night.respiratory_events();
    let in_events: f64 = events.map(|event| share(event.start_s, event.end_s)).sum();

    let height = (in_events * STEPS_PER_SHARE).ceil() as usize;
    if lost < 0.5 {
        BARS[height.min(BARS.len() - 1)]
    } else {
        LOST
    }
}
