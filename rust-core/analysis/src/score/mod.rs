//! The one scorer: traces to findings. Start at `scorer.rs`, which runs the stages in order.
//!
//! `events/` decides the apneas and hypopneas, `index.rs` counts them by the hour, and `verdict.rs` answers.
//! Each other finding has a file.

mod airflow_from;
mod arousal;
mod clearing;
mod cues;
mod doubts;
mod events;
mod flat_tops;
mod flattening;
mod index;
mod inputs;
mod limitation;
mod model;
mod night;
mod old_traces;
mod oximetry;
mod oxygen;
mod periodic;
mod positions;
mod restless;
mod review;
mod scorer;
mod share;
mod sleep;
mod snoring;
mod titration;
mod traces;
mod verdict;
mod weights;
mod wheezing;
pub mod workings;

pub use cues::{Cue, Cues};
pub use events::evidence::Evidence;
pub use flattening::{Inspiration, Outline};
pub use model::Weights;
pub use review::{Class, Edit, Mark, Refusal, Revision, Standing};
pub use scorer::{SCORER, evidence, score, score_with};
pub use titration::{Flattening, Titration};
pub use verdict::{ADEQUATE_S, POSITIVE_REI};
pub use weights::FITTED;
