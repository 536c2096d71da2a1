//! The pipeline's first half for live sound: one run of frames from sound that may have gaps and may change its sample rate.

use nares_analysis::{Frame, Framer, Pickup, Reason, frames_in};

/// Unbroken sound at one rate.
struct Stretch {
    rate_hz: u32,
    framer: Framer,
}

/// Frames sound as it comes.
pub struct LiveFramer {
    pickup: Pickup,
    open: Option<Stretch>,
    /// The length of all before the open stretch.
    closed_s: f64,
    frames_taken: usize,
    frames: Vec<Frame>,
}

impl LiveFramer {
    /// For sound from this pickup.
    pub fn new(pickup: Pickup) -> Self {
        Self {
            pickup,
            open: None,
            closed_s: 0.0,
            frames_taken: 0,
            frames: Vec::new(),
        }
    }

    /// The length of the sound and the gaps so far.
    pub fn seconds(&self) -> f64 {
        let open_s = self.open.as_ref().map_or(0.0, |open| open.framer.seconds());
        self.closed_s + open_s
    }

    /// Sound at a rate that cannot be framed is dropped. Every source refuses such a rate before it gets here.
    pub fn sound(&mut self, samples: &[f32], rate_hz: u32) {
        if self
            .open
            .as_ref()
            .is_none_or(|open| open.rate_hz != rate_hz)
        {
            self.close();
            log::debug!("framing sound at {rate_hz} Hz");
            let framer = Framer::new(rate_hz, self.pickup).ok();
            self.open = framer.map(|framer| Stretch { rate_hz, framer });
        }
        if let Some(open) = &mut self.open {
            open.framer.push(samples, &mut self.frames);
        }
    }

    /// Takes time in which no sound came.
    pub fn gap(&mut self, reason: Reason, length_s: f64) {
        self.close();
        self.closed_s += length_s;
        let due = frames_in(self.closed_s).saturating_sub(self.frames_taken);
        if due > self.frames.len() {
            self.frames.resize(due, Frame::missing(reason));
        }
    }

    /// Ends the open stretch, so that its last frames appear.
    pub fn close(&mut self) {
        self.closed_s = self.seconds();
        if let Some(open) = self.open.take() {
            open.framer.finish(&mut self.frames);
        }
    }

    /// The frames since the last call.
    pub fn take(&mut self) -> Vec<Frame> {
        self.frames_taken += self.frames.len();
        std::mem::take(&mut self.frames)
    }
}
