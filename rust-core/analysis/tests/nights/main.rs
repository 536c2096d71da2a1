//! The analysis as a whole, on simulated nights.
#![allow(clippy::unwrap_used)]

mod body;
mod edges;
mod events;
mod explaining;
mod patterns;
mod properties;
mod quality;
mod support;
mod verdicts;
mod wheezes;
