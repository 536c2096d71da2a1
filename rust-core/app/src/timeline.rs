//! One run of frames from sound that may have gaps and may change its sample rate.

use nares_analysis::{Frame, Framer, Pickup, Reason, UnsupportedRate, frames_in};

#[derive(Default)]
pub struct Timeline {
    pickup: Pickup,
    open: Option<(u32, Framer)>,
    /// The length of all before the open stretch.
    closed_s: f64,
    frames_taken: usize,
    frames: Vec<Frame>,
}

impl Timeline {
    pub fn new(pickup: Pickup) -> Self {
        Self {
            pickup,
            ..Self::default()
        }
    }
    pub fn seconds(&self) -> f64 {
        self.closed_s
            + self
                .open
                .as_ref()
                .map_or(0.0, |(_, framer)| framer.seconds())
    }

    pub fn sound(&mut self, samples: &[f32], rate_hz: u32) -> Result<(), UnsupportedRate> {
        if self.open.as_ref().is_none_or(|open| open.0 != rate_hz) {
            self.close();
            self.open = Some((rate_hz, Framer::new(rate_hz, self.pickup)?));
        }
        if let Some((_, framer)) = &mut self.open {
            framer.push(samples, &mut self.frames);
        }
        Ok(())
    }

    pub fn gap(&mut self, reason: Reason, length_s: f64) {
        self.close();
        self.closed_s += length_s;
        let due = frames_in(self.closed_s).saturating_sub(self.frames_taken);
        self.frames
            .resize(due.max(self.frames.len()), Frame::missing(reason));
    }

    /// Ends the open stretch, so that its last frames appear.
    pub fn close(&mut self) {
        self.closed_s = self.seconds();
        if let Some((_, framer)) = self.open.take() {
            framer.finish(&mut self.frames);
        }
    }

    /// The frames made since the last call.
    pub fn take(&mut self) -> Vec<Frame> {
        self.frames_taken += self.frames.len();
        std::mem::take(&mut self.frames)
    }
}
