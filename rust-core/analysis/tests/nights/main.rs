//! The analysis as a whole, on simulated nights.
#![allow(clippy::unwrap_used)]

mod body;
mod echoes;
mod edges;
mod events;
mod explaining;
mod hearts;
mod lures;
mod patterns;
mod pressure;
mod properties;
mod quality;
mod reviews;
mod second_sensors;
mod sources;
mod support;
mod verdicts;
mod wave;
mod wheezes;
