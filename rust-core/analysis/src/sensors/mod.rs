//! Measured signals to traces: flow, oxygen, belts, the pulse wave and posture.

mod align;
mod belts;
mod flow;
pub mod oxygen;
mod pleth;
pub mod posture;
mod signal;

pub use align::align;
pub use oxygen::{clean_pulse, clean_spo2};
pub use pleth::{PLETH_HZ, Pleth, spo2_from_light};
pub use posture::MOTION_HZ;
pub use signal::Signal;
