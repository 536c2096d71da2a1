//! The pipeline's second half: frames into the listener.

use nares_analysis::{Frame, Listener, Pickup, Reason};

/// Missing frames in a row, with one reason.
struct Gap {
    reason: Reason,
    frames: usize,
}

pub struct Ear {
    pub listener: Listener,
    /// These count only if sound follows. A night that ends in a gap, as when the wake alarm takes the microphone,
    /// just ends.
    open_gaps: Vec<Gap>,
}

impl Ear {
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
