//! What the breathing shows beyond its apneas and hypopneas: flow limitation, periodic breathing, and sleep.
//!
//! The scorer finds them. A review only takes time out of them, so it never brings up one that the reviewer has not seen.

mod found;
mod limitation;
mod periodic;
mod revised;

pub use found::Patterns;
pub use limitation::is_limited;
