//! Passes sound on to a sink, accounts for the time in which none came, and reopens a device that has stopped.

use std::any::Any;

use nares_analysis::Reason;

use super::Sink;
use super::ring::Outlet;
use crate::Result;

/// Sound that is this late is lost, not delayed.
const STALL_S: f64 = 3.0;
/// A sound card's clock may run this much slower than the system's without that being a gap.
const DRIFT: f64 = 0.001;
/// The wait before reopening doubles from the first of these to the second.
const BACK_OFF_S: (f64, f64) = (2.0, 30.0);

/// A source of sound, with whatever keeps it running.
pub struct Opened {
    pub outlet: Outlet,
    #[expect(dead_code, reason = "it is held only to be dropped")]
    pub stream: Option<Box<dyn Any>>,
}

pub type Opener = Box<dyn FnMut() -> Result<Opened> + Send>;

pub struct Watchdog {
    source: Option<Opened>,
    /// None when a shell pushes the sound, and so does its own reopening.
    opener: Option<Opener>,
    /// The clock time up to which sound and gaps account for the night. None until the first sound.
    covered_s: Option<f64>,
    /// When sound last came, and when it was last looked for.
    alive_s: f64,
    polled_s: f64,
    in_gap: bool,
    interrupted: bool,
    /// The reason for the next gap.
    reason: Reason,
    /// When to reopen the device if nothing has come by then, and how long to wait after that.
    reopen_s: f64,
    wait_s: f64,
}

impl Watchdog {
    pub fn new(mut opener: Option<Opener>, now_s: f64) -> Result<Self> {
        Ok(Self {
            source: opener.as_mut().map(|open| open()).transpose()?,
            opener,
            covered_s: None,
            alive_s: now_s,
            polled_s: now_s,
            in_gap: false,
            interrupted: false,
            reason: Reason::DeviceLost,
            reopen_s: now_s + STALL_S,
            wait_s: BACK_OFF_S.0,
        })
    }

    /// Takes sound from a new source, after what the old one still holds.
    pub fn replace(&mut self, outlet: Outlet, now_s: f64, sink: &mut impl Sink) {
        self.poll(now_s, sink);
        self.source = Some(Opened {
            outlet,
            stream: None,
        });
        self.in_gap = true;
    }

    /// A shell says that the system has taken the microphone away, or given it back.
    pub fn set_interrupted(&mut self, interrupted: bool, now_s: f64, sink: &mut impl Sink) {
        self.poll(now_s, sink);
        (self.interrupted, self.reason, self.in_gap) = (interrupted, Reason::Interruption, true);
        (self.reopen_s, self.wait_s) = (now_s + 1.0, BACK_OFF_S.0);
    }

    /// Whether sound has stopped coming, or never began.
    pub fn is_stalled(&self) -> bool {
        self.polled_s - self.alive_s > STALL_S
    }

    /// Passes on what has arrived, and gives its length.
    pub fn poll(&mut self, now_s: f64, sink: &mut impl Sink) -> f64 {
        if self.interrupted
            && let Some(source) = &mut self.source
        {
            // Android goes on delivering, but only zeros.
            source.outlet.drain(&mut Discard);
        }
        let waiting_s = self
            .source
            .as_ref()
            .map_or(0.0, |source| source.outlet.waiting_s());
        if let Some(covered_s) = &mut self.covered_s {
            let late_s = now_s - *covered_s - waiting_s;
            if late_s > STALL_S || (self.in_gap && late_s > 0.0) {
                // While nothing comes, a little is held back for sound that is on its way.
                let gap_s = if waiting_s > 0.0 {
                    late_s
                } else {
                    late_s - 1.0
                };
                if gap_s > 0.0 {
                    sink.gap(self.reason, gap_s);
                    *covered_s += gap_s;
                }
                self.in_gap = true;
            }
        }
        let passed_s = self
            .source
            .as_mut()
            .filter(|_| waiting_s > 0.0)
            .map_or(0.0, |source| source.outlet.drain(sink));
        self.polled_s = now_s;
        if passed_s > 0.0 {
            self.covered_s = Some(self.covered_s.map_or(now_s, |covered_s| {
                (covered_s + passed_s * (1.0 + DRIFT)).min(now_s)
            }));
            (self.alive_s, self.in_gap, self.reason) = (now_s, false, Reason::DeviceLost);
            (self.reopen_s, self.wait_s) = (now_s + STALL_S, BACK_OFF_S.0);
        } else {
            self.reopen_if_due(now_s);
        }
        passed_s
    }

    fn reopen_if_due(&mut self, now_s: f64) {
        let Some(open) = self
            .opener
            .as_mut()
            .filter(|_| !self.interrupted && now_s >= self.reopen_s)
        else {
            return;
        };
        // Closed first, since some devices allow one stream only.
        self.source = None;
        self.source = open().inspect_err(|error| log::warn!("{error}")).ok();
        self.reopen_s = now_s + self.wait_s;
        self.wait_s = (2.0 * self.wait_s).min(BACK_OFF_S.1);
    }
}

struct Discard;

impl Sink for Discard {
    fn sound(&mut self, _: &[f32], _: u32) {}

    fn gap(&mut self, _: Reason, _: f64) {}
}
