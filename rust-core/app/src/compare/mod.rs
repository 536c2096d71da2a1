//! Our scoring of a night beside someone else's.

mod comparison;
mod marks;
mod reference;
mod section;

pub use comparison::{Comparison, TypeTally};
pub use reference::Reference;
