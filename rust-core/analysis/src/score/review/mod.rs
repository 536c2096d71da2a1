//! A clinician's corrections. They are laid over the automatic findings, which stay as they are.

mod edit;
mod marks;
mod result;

pub use edit::{Class, Edit, Refusal};
pub use marks::{Mark, Revision, Standing};
