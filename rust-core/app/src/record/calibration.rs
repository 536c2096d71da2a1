//! The breathing of a check that passed, kept for the night's analysis to learn from.

use jiff::{SignedDuration, Timestamp};
use nares_analysis::Frame;
use serde::{Deserialize, Serialize};

use crate::store::{Setting, Store};

/// What a check learns holds for a night that starts within this long.
const LIFE: SignedDuration = SignedDuration::from_hours(2);

#[derive(Serialize, Deserialize)]
struct Stored {
    heard: Timestamp,
    /// Each one's bytes.
    frames: Vec<Vec<u8>>,
}

/// A night does without it, so a failure to keep it is no error.
pub fn keep(store: &Store, frames: &[Frame]) {
    let stored = Stored {
        heard: Timestamp::now(),
        frames: frames.iter().map(Frame::to_bytes).collect(),
    };
    let _ = store.set(Setting::Calibration, &stored);
}

/// Empty unless a check passed lately. It serves one night, and no trace of it should outlive that night.
pub fn take(store: &Store) -> Vec<Frame> {
    let Ok(Some(Stored { heard, frames })) = store.setting(Setting::Calibration) else {
        return Vec::new();
    };
    let _ = store.clear(Setting::Calibration);
    if Timestamp::now().duration_since(heard).abs() >= LIFE {
        return Vec::new();
    }
    frames
        .iter()
        .map(|bytes| Frame::from_bytes(bytes))
        .collect()
}
