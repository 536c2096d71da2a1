//! The Nares app without its screens. The phones and the `nares` command all call this crate.

#[macro_use]
mod words;

mod app;
mod capture;
mod demo;
mod error;
mod input;
mod night;
mod recorder;
mod store;
mod summary;
mod timeline;

pub use app::App;
pub use capture::{Inlet, Microphone};
pub use demo::demo_night;
pub use error::{Error, Result};
pub use input::{Progress, ReadOptions, analyze};
pub use nares_analysis as analysis;
pub use night::{Night, NightEntry, Origin, Start};
pub use recorder::{Live, RecordOptions, Recorder};
pub use summary::{Figure, Section, Summary, Tone};
