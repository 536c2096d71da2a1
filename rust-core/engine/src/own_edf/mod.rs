//! What the writer and the reader of Nares's own EDF files must agree on. It may change in any release.

pub mod details;
pub mod phases;
pub mod vocabulary;
