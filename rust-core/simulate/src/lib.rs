//! Seeded nights with known truth, for the demo and the tests.
//!
//! A [`Plan`] says how someone breathes; [`Plan::breathe`] gives the airflow and the true events; and
//! [`Night::sound`] gives what a microphone would hear of it. [`Night::sound_through`] adds the pressure wave that a
//! sealed [`Phone`] passes. Nothing here is evidence about real people.

mod acoustics;
mod airway;
mod body;
mod breathing;
mod duct;
mod night;
mod noise;
mod nose;
mod phone;
mod plan;
mod room;
mod shape;
mod sound;

pub use acoustics::{Acoustics, Timbre, Trouble};
pub use airway::{Airway, Wall};
pub use body::Effort;
pub use duct::{Duct, EchoRig};
pub use night::{Dip, FLOW_HZ, Night};
pub use phone::Phone;
pub use plan::Plan;
pub use shape::Shape;
pub use sound::Sound;
