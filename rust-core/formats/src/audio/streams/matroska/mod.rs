//! Matroska and WebM.

mod block;
mod element;
mod read;

pub use read::open;
