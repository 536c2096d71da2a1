//! The pipeline's second half: frames into the listener.

use nares_analysis::{ADEQUATE_S, Frame, Listener, Pickup, Reason, seconds_at};

/// After a full night, a last gap of up to this long is a normal end, as when the wake alarm takes the microphone.
const LONGEST_NORMAL_END_S: f64 = 30.0 * 60.0;
/// A shell may close its stream this long before it stops the night.
const CLOSING_S: f64 = 5.0;

/// Missing frames in a row, with one reason.
struct Gap {
    reason: Reason,
    frames: usize,
}

pub struct FrameConsumer {
    pub listener: Listener,
    /// These count once sound follows, or if the night ends badly.
    open_gaps: Vec<Gap>,
}

impl FrameConsumer {
    pub fn new(pickup: Pickup) -> Self {
        Self {
            listener: Listener::new(pickup),
            open_gaps: Vec::new(),
        }
    }

    pub fn push(&mut self, frames: &[Frame]) {
        for run in frames.chunk_by(|a, b| gap_reason(a) == gap_reason(b)) {
            match gap_reason(&run[0]) {
                Some(reason) => self.hold_back(reason, run.len()),
                None => {
                    self.count_gaps();
                    self.listener.push(run);
                }
            }
        }
    }

    /// Why no sound is arriving, if none is.
    pub fn open_gap(&self) -> Option<Reason> {
        self.open_gaps.last().map(|gap| gap.reason)
    }

    /// Counts the last gap as lost time, unless it is a normal end.
    pub fn end(&mut self) {
        let gap_s = seconds_at(self.open_gaps.iter().map(|gap| gap.frames).sum());
        let was_full_night = seconds_at(self.listener.frames()) >= ADEQUATE_S;
        let longest_s = if was_full_night {
            LONGEST_NORMAL_END_S
        } else {
            CLOSING_S
        };
        if gap_s > longest_s {
            self.count_gaps();
        }
    }

    fn hold_back(&mut self, reason: Reason, frames: usize) {
        match self.open_gaps.last_mut() {
            Some(gap) if gap.reason == reason => gap.frames += frames,
            _ => self.open_gaps.push(Gap { reason, frames }),
        }
    }

    fn count_gaps(&mut self) {
        for gap in self.open_gaps.drain(..) {
            for _ in 0..gap.frames {
                self.listener.push(&[Frame::missing(gap.reason)]);
            }
        }
    }
}

fn gap_reason(frame: &Frame) -> Option<Reason> {
    frame.fault.filter(|reason| reason.is_gap())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn counted_s(heard_s: f64, gap_s: f64) -> f64 {
        let frames = |frame, length_s| vec![frame; nares_analysis::frames_in(length_s)];
        let mut consumer = FrameConsumer::new(Pickup::Chest);
        consumer.push(&frames(Frame::missing(Reason::NoSignal), heard_s));
        consumer.push(&frames(Frame::missing(Reason::Interruption), gap_s));
        consumer.end();
        seconds_at(consumer.listener.frames()) - heard_s
    }

    #[test]
    fn only_a_short_last_gap_after_a_full_night_is_a_normal_end() {
        assert_eq!(counted_s(ADEQUATE_S, 900.0), 0.0);
        assert_eq!(counted_s(ADEQUATE_S, 3600.0), 3600.0);
        assert_eq!(counted_s(600.0, 900.0), 900.0);
        assert_eq!(counted_s(600.0, 2.0), 0.0);
    }
}
