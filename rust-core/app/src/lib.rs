//! The Nares app without its screens. The phones and the `nares` command all call this crate.

#[macro_use]
mod words;

mod app;
mod bedtime;
mod capture;
mod clips;
mod demo;
mod error;
mod input;
mod night;
mod output;
mod playback;
mod recorder;
mod store;
mod summary;
mod timeline;

pub use app::App;
pub use bedtime::{Check, CheckResult, CheckState, CheckStep, Confidence, Fix, Phone, Placement, Rotation};
pub use capture::{Inlet, Microphone};
pub use clips::KeepAudio;
pub use demo::demo_night;
pub use error::{Error, Result};
pub use input::{Progress, ReadOptions, analyze};
pub use nares_analysis as analysis;
pub use night::{Night, NightEntry, Origin, Start};
pub use output::write_private;
pub use playback::{Player, Reel, ReelMoment, ReelPart};
pub use recorder::{Live, RecordOptions, Recorder};
pub use summary::{Figure, Section, Summary, Tone};
