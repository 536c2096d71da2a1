//! What the worker thread does with the sound.

use nares_analysis::Reason;

/// What takes the sound.
pub trait Sink {
    fn sound(&mut self, samples: &[f32], rate_hz: u32);
    fn gap(&mut self, reason: Reason, length_s: f64);

    /// What the system gave as the cause of the gap that is open.
    fn gap_cause(&mut self, _cause: &str) {}
}

/// How things stand when the worker has passed on all that had arrived.
#[derive(Debug, Clone, Copy)]
pub struct Moment {
    pub now_s: f64,
    /// Whether a screen has looked at the state lately.
    pub is_watched: bool,
    /// Whether sound has stopped coming, or never began.
    pub is_stalled: bool,
}

/// A sink with a state for a screen.
pub trait Job: Sink + Send + 'static {
    type State: Clone + Default + Send;

    /// Catches up on work that need not be done for every block, and gives the new state.
    fn tick(&mut self, moment: Moment) -> Self::State;
    /// Whether it wants no more sound.
    fn is_done(&self) -> bool;
}
