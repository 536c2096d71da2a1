//! The Nares app without its screens. The phones and the `nares` command all call this crate.

#[macro_use]
mod words;

mod advice;
mod app;
mod charts;
mod compare;
mod demo;
mod drawing;
mod export;
mod hearing;
mod input;
mod model;
mod night;
pub mod phone;
mod playback;
mod present;
mod record;
mod report;
mod store;
mod system;
mod timeline;

uniffi::setup_scaffolding!();

pub use advice::{Alarm, NightEntry, Pooled, Risk, StopBang, Trend};
pub use app::App;
pub use charts::trend_chart;
pub use compare::{Comparison, Reference, TypeTally};
pub use demo::demo_night;
pub use drawing::{Anchor, Drawing, Ink, Shape};
pub use export::{ExportOptions, Format, Paper};
pub use hearing::clips::KeepAudio;
pub use input::{ReadOptions, analyze};
pub use model::{Answers, Error, Form, Night, Origin, Person, Progress, Question, Result, Start};
pub use nares_analysis as analysis;
pub use playback::{Player, Reel, ReelMoment, ReelPart};
pub use record::placement::{Confidence, Phone, Placement, Rotation};
pub use record::{
    Check, CheckResult, CheckState, CheckStep, Fix, Inlet, Live, Microphone, RecordOptions,
    Recorder,
};

pub use present::{Advice, Figure, Section, Summary, Tone};
pub use system::files::write_private;
