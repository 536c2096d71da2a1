//! Seeded nights with known truth, for the demo and the tests.
//!
//! A [`Plan`] says how someone breathes; [`Plan::breathe`] gives the airflow and the true events; and
//! [`Night::sound`] gives what a microphone would hear of it. Nothing here is evidence about real people.

mod body;
mod breathing;
mod noise;
mod sound;

pub use body::Effort;
pub use breathing::{Dip, FLOW_HZ, Night, Plan, Shape};
pub use sound::{Acoustics, Sound, Timbre, Trouble};
