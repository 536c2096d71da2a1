//! The steps before bed: placing the clip, and checking that the breath is heard.

mod check;
mod judge;
mod placement;

pub use check::{Check, CheckState, CheckStep};
pub(crate) use check::{meter, primer};
pub use judge::{CheckResult, Fix};
pub use placement::{Confidence, Phone, Placement, Rotation};
