//! Frames to airflow. The [`Listener`] drives it, and each pickup has a folder.

mod cannula;
mod chest;
mod heard;
mod listener;
mod quality;
mod resonator;
mod room;
mod wheezes;
pub mod workings;

pub use listener::Listener;
pub use room::CLIP_EPOCHS;
