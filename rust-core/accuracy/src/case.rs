//! What is fitted to and measured on: one labelled night, as one kind of input.

use nares_analysis::Airflow;
use nares_analysis::fitting::Evidence;
use nares_app::Reference;

/// What the scorer is given of a night.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Input {
    FlowAndOxygen,
    Flow,
    /// A phone that passes the pressure wave.
    Wave,
    /// One that does not, on a real nose.
    Loudness,
    /// Sound that is a clean power of the flow.
    Sound,
    /// Sound in which only the expiration is heard. It is measured on, but too erratic to fit to.
    OnePhase,
    /// A sound file that something else made of the night. It is only measured on.
    Recorded,
}

/// One night as one input.
pub struct Case {
    pub night: String,
    pub person: String,
    /// What it is tabled with: its name up to the dash, or the folder of a sound file.
    pub set: String,
    pub input: Input,
    pub airflow: Airflow,
    pub evidence: Vec<Evidence>,
    pub reference: Reference,
    /// Our monitoring time as a share of the recording.
    pub usable_share: f64,
}
