//! Samples in, findings out. No I/O, no clock and no threads.
//!
//! Sound goes through a [`Framer`] into a [`Listener`], which gives an [`Airflow`]. A sensor's flow goes through
//! [`Airflow::measured`] and gives one too. [`score`] turns either into [`Findings`].

mod airflow;
mod body;
mod chest;
mod figures;
mod findings;
mod frames;
mod math;
mod measured;
mod room;
mod score;
mod signal;
mod sound;
mod wheezes;

pub use airflow::{Airflow, FLOW_STEP};
pub use body::{
    Body, EFFORT_HZ, MOTION_HZ, PLETH_HZ, Pleth, Posture, Sensors, align, clean_pulse, clean_spo2,
    spo2_from_light,
};
pub use figures::*;
pub use findings::*;
pub use frames::{BANDS, Decimator, Frame, Framer, SAMPLE_RATES_HZ, UnsupportedRate};
pub use room::CLIP_EPOCHS;
pub use score::{ADEQUATE_S, Inspiration, Outline, POSITIVE_REI, SCORER, score};
pub use signal::Signal;
pub use sound::Listener;

/// The scorer's insides, for the tool that fits its weights. They may change in any release.
#[doc(hidden)]
pub mod fitting {
    pub use crate::score::{Cue, Cues, Evidence, FITTED, Weights, evidence, score_with};
}

/// Frames a second, and the rate of every trace.
pub const FRAME_HZ: usize = 20;

/// The number of frames nearest to a length of time.
pub const fn frames_in(seconds: f64) -> usize {
    (seconds * FRAME_HZ as f64 + 0.5) as usize
}

/// The time at which a frame starts.
pub const fn seconds_at(frame: usize) -> f64 {
    frame as f64 / FRAME_HZ as f64
}
