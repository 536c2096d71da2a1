//! Breath through a nasal cannula.

mod bands;
mod bursts;
mod chain;
pub mod exponent;
mod floor;
mod foreign;
pub mod learner;
pub mod signs;
mod snores;
mod voices;
pub mod window;
