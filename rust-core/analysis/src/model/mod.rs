//! The plain data that passes between the stages: [`Frame`], then [`Airflow`], then [`Findings`].

mod acoustics;
mod airflow;
mod body;
mod event;
mod figures;
mod findings;
mod flow_sensor;
mod frame;
mod front_end;
mod loss;
mod phase;
mod room;
mod source;
mod stage;
mod time;
mod verdict;

pub use acoustics::Acoustics;
pub(crate) use airflow::scaled;
pub use airflow::{Airflow, FLOW_STEP, storable};
pub use body::{Body, EFFORT_HZ, Posture, PulseSensor, Sensors};
pub use event::{ApneaType, Event, EventKind, LONGEST_EVENT_S, SHORTEST_EVENT_S, sort_by_start};
pub use figures::{
    AirflowFrom, CheyneStokes, FlowLimitation, Oximetry, Positions, Pulse, Snoring, Stridor,
    Wheezing,
};
pub use findings::Findings;
pub use flow_sensor::FlowSensor;
pub(crate) use frame::Resonance;
pub use frame::{BAND_EDGES_HZ, BANDS, Bands, Frame, LEAST_POWER};
pub use front_end::FrontEnd;
pub use loss::{Reason, Unusable, laid_over, lose_slivers, outside, usable_frames};
pub use phase::Phase;
pub use room::{Heard, Room, Sleeper};
pub use source::{Pickup, Source};
pub use stage::Stage;
pub use time::{FRAME_HZ, Span, frames_in, seconds_at};
pub use verdict::{Doubt, Inconclusive, Rule, Severity, Verdict};
