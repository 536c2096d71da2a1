//! Sound from a microphone or a shell, carried to a job on a worker thread.
//!
//! ```text
//! device or shell ─→ Inlet ─ring─→ Outlet ─→ Watchdog ─→ Job
//! ```

mod device;
mod handle;
mod job;
mod ring;
#[cfg(test)]
mod tests;
mod watchdog;
mod worker;

pub use handle::{Capture, Microphone};
pub use job::{Job, Moment, Sink};
pub use ring::Inlet;
