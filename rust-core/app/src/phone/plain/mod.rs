//! The first release's way to poll, as an adapter over `poll_rich`. Nothing else in the core calls it.

mod convert;
mod poll;
mod screen;

pub use screen::{Screen, Update};
