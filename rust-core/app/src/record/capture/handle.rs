//! Starts, steers and stops a worker from other threads.

use std::sync::atomic::Ordering;
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;

use super::device;
use super::job::Job;
use super::ring::{Inlet, ring};
use super::watchdog::{Opener, Watchdog};
use super::worker::{Command, Shared, work};
use crate::model::{Error, Result};
use crate::system::clock::now_s;
use crate::system::sync::lock;
use crate::words::say;

/// Where the sound comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Microphone {
    /// The system's default microphone, which the core opens and reopens.
    System,
    /// The caller, through an [`Inlet`].
    Pushed,
}

/// The handle on a worker. Dropping it stops the worker.
pub struct Capture<J: Job> {
    commands: Sender<Command>,
    shared: Arc<Shared<J::State>>,
    worker: Mutex<Option<JoinHandle<Option<J>>>>,
}

impl<J: Job> Capture<J> {
    pub fn start(
        microphone: Microphone,
        make_job: impl FnOnce() -> Result<J> + Send + 'static,
    ) -> Result<Self> {
        let (commands, inbox) = channel();
        let (report, outcome) = channel();
        let shared = Arc::new(Shared::default());
        let workers_share = Arc::clone(&shared);

        let run = move || match prepare(microphone, make_job) {
            Ok((watchdog, job)) => {
                let _ = report.send(Ok(()));
                Some(work(watchdog, job, &inbox, &workers_share))
            }
            Err(error) => {
                let _ = report.send(Err(error));
                None
            }
        };
        let thread = std::thread::Builder::new().name("nares-capture".into());
        let worker = thread.spawn(run)?;
        outcome.recv().unwrap_or_else(|_| Err(worker_died()))?;
        Ok(Self {
            commands,
            shared,
            worker: Mutex::new(Some(worker)),
        })
    }

    pub fn inlet(&self, rate_hz: u32, channels: usize) -> Result<Inlet> {
        let (inlet, outlet) = ring(rate_hz, channels)?;
        let sent = self.commands.send(Command::Replace(outlet));
        sent.map_err(|_| stopped())?;
        Ok(inlet)
    }

    pub fn set_interrupted(&self, is_interrupted: bool) {
        let _ = self.commands.send(Command::Interrupted(is_interrupted));
    }

    /// Has the worker empty the ring now, for a source that is faster than real time.
    pub fn hurry(&self) {
        let _ = self.commands.send(Command::Wake);
    }

    /// The latest state. Looking makes the worker refresh it more often for a while.
    pub fn state(&self) -> J::State {
        self.shared.has_looked.store(true, Ordering::Relaxed);
        if !self.shared.is_watched.load(Ordering::Relaxed) {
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
        let worker = lock(&self.worker).take().ok_or_else(stopped)?;
        let _ = self.commands.send(Command::Stop);
        worker.join().ok().flatten().ok_or_else(worker_died)
    }
}

impl<J: Job> Drop for Capture<J> {
    fn drop(&mut self) {
        let _ = self.stop();
    }
}

/// Opens the microphone and only then makes the job, so that a failure leaves nothing behind.
fn prepare<J>(
    microphone: Microphone,
    make_job: impl FnOnce() -> Result<J>,
) -> Result<(Watchdog, J)> {
    let opener: Option<Opener> = match microphone {
        Microphone::System => Some(Box::new(device::open)),
        Microphone::Pushed => None,
    };
    let watchdog = Watchdog::new(opener, now_s())?;
    Ok((watchdog, make_job()?))
}

fn stopped() -> Error {
    Error::Input(say!("error-stopped"))
}

fn worker_died() -> Error {
    Error::Internal(say!("error-worker"))
}
