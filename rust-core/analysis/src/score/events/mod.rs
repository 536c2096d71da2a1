//! Apneas and hypopneas.

pub mod apnea_type;
pub mod breathing_cues;
pub mod candidates;
pub mod decide;
pub mod evidence;
pub mod mouth;
pub mod oxygen_cues;
