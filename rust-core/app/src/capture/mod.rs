//! Sound from a microphone or a shell, carried to a sink on a worker thread.

mod device;
mod ring;
#[cfg(test)]
mod tests;
mod watchdog;

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;
use std::time::Duration;

use nares_analysis::Reason;

use crate::system::clock;
use crate::system::sync::lock;
use crate::{Error, Result};
pub use ring::Inlet;
use ring::Outlet;
use watchdog::{Opener, Watchdog};

/// The worker sleeps this long while a screen watches, and this long while none does.
const WATCHED_NAP: Duration = Duration::from_millis(100);
const IDLE_NAP: Duration = Duration::from_millis(1000);
/// A screen counts as watching for this long after it last looked.
const WATCH_S: f64 = 3.0;

/// Where the sound comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Microphone {
    /// The system's default microphone, which the core opens and reopens.
    System,
    /// The caller, through an [`Inlet`].
    Pushed,
}

/// What takes the sound.
pub trait Sink {
    fn sound(&mut self, samples: &[f32], rate_hz: u32);
    fn gap(&mut self, reason: Reason, length_s: f64);
}

/// How things stand when the worker has passed on all that had arrived.
#[derive(Debug, Clone, Copy)]
pub struct Moment {
    pub now_s: f64,
    pub watched: bool,
    pub stalled: bool,
}

/// A sink with a state for a screen.
pub trait Job: Sink + Send + 'static {
    type State: Clone + Default + Send;

    /// Catches up on work that need not be done for every block, and gives the new state.
    fn tick(&mut self, moment: Moment) -> Self::State;
    /// Whether it wants no more sound.
    fn is_done(&self) -> bool;
}

enum Command {
    Replace(Outlet),
    Interrupted(bool),
    Wake,
    Stop,
}

#[derive(Default)]
struct Shared<State> {
    state: Mutex<State>,
    /// Set by each look at the state.
    looked: AtomicBool,
    watched: AtomicBool,
}

/// The handle on a worker. Dropping it stops the worker.
pub struct Capture<J: Job> {
    commands: Sender<Command>,
    shared: Arc<Shared<J::State>>,
    worker: Mutex<Option<JoinHandle<Option<J>>>>,
}

impl<J: Job> Capture<J> {
    /// Opens the microphone and only then makes the job, so that a failure leaves nothing behind.
    pub fn start(
        microphone: Microphone,
        make_job: impl FnOnce() -> Result<J> + Send + 'static,
    ) -> Result<Self> {
        let opener = (microphone == Microphone::System).then(|| Box::new(device::open) as Opener);
        let ((commands, orders), (report, started)) = (channel(), channel());
        let shared = Arc::new(Shared::default());
        let theirs = Arc::clone(&shared);
        let worker = std::thread::Builder::new()
            .name("nares-capture".into())
            .spawn(move || {
                let ready = Watchdog::new(opener, clock::now_s())
                    .and_then(|watchdog| Ok((watchdog, make_job()?)));
                let _ = report.send(ready.as_ref().map(|_| ()).map_err(Error::clone));
                ready
                    .ok()
                    .map(|(watchdog, job)| work(watchdog, job, &orders, &theirs))
            })?;
        started
            .recv()
            .map_err(|_| Error::Internal(say!("error-worker")))??;
        Ok(Self {
            commands,
            shared,
            worker: Mutex::new(Some(worker)),
        })
    }

    pub fn inlet(&self, rate_hz: u32, channels: usize) -> Result<Inlet> {
        let (inlet, outlet) = ring::ring(rate_hz, channels)?;
        self.commands
            .send(Command::Replace(outlet))
            .map_err(|_| Error::Input(say!("error-stopped")))?;
        Ok(inlet)
    }

    pub fn set_interrupted(&self, interrupted: bool) {
        let _ = self.commands.send(Command::Interrupted(interrupted));
    }

    /// Has the worker empty the ring now, for a source that is faster than real time.
    pub fn hurry(&self) {
        let _ = self.commands.send(Command::Wake);
    }

    /// The latest state. Looking makes the worker refresh it more often for a while.
    pub fn state(&self) -> J::State {
        self.shared.looked.store(true, Ordering::Relaxed);
        if !self.shared.watched.load(Ordering::Relaxed) {
            self.hurry();
        }
        lock(&self.shared.state).clone()
    }

    pub fn is_running(&self) -> bool {
        lock(&self.worker)
            .as_ref()
            .is_some_and(|worker| !worker.is_finished())
    }

    /// Ends the capture, and gives the job back with all the sound that had arrived.
    pub fn stop(&self) -> Result<J> {
        let worker = lock(&self.worker)
            .take()
            .ok_or_else(|| Error::Input(say!("error-stopped")))?;
        let _ = self.commands.send(Command::Stop);
        worker
            .join()
            .ok()
            .flatten()
            .ok_or_else(|| Error::Internal(say!("error-worker")))
    }
}

impl<J: Job> Drop for Capture<J> {
    fn drop(&mut self) {
        let _ = self.stop();
    }
}

fn work<J: Job>(
    mut watchdog: Watchdog,
    mut job: J,
    orders: &Receiver<Command>,
    shared: &Shared<J::State>,
) -> J {
    let (mut nap, mut looked_s, mut stopping) = (Duration::from_millis(1), f64::MIN, false);
    while !stopping && !job.is_done() {
        match orders.recv_timeout(nap) {
            Ok(Command::Replace(outlet)) => watchdog.replace(outlet, clock::now_s(), &mut job),
            Ok(Command::Interrupted(interrupted)) => {
                watchdog.set_interrupted(interrupted, clock::now_s(), &mut job)
            }
            Ok(Command::Stop) | Err(RecvTimeoutError::Disconnected) => stopping = true,
            Ok(Command::Wake) | Err(RecvTimeoutError::Timeout) => {}
        }
        let now_s = clock::now_s();
        let passed_s = watchdog.poll(now_s, &mut job);
        looked_s = if shared.looked.swap(false, Ordering::Relaxed) {
            now_s
        } else {
            looked_s
        };
        let watched = now_s - looked_s < WATCH_S;
        shared.watched.store(watched, Ordering::Relaxed);
        let state = job.tick(Moment {
            now_s,
            watched,
            stalled: watchdog.is_stalled(),
        });
        *lock(&shared.state) = state;
        // A source with no clock of its own, such as a virtual device, would overrun the ring during a long nap.
        let rushed = passed_s > 0.25 + 2.0 * nap.as_secs_f64();
        nap = if rushed {
            Duration::from_millis(1)
        } else {
            (2 * nap).min(if watched { WATCHED_NAP } else { IDLE_NAP })
        };
    }
    job
}
