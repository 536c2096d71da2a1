//! Breath through a nasal cannula: from a window's band powers to signed flow. Sound has no sign, so the two phases
//! must be told apart by ear.
//!
//! 1. `window.rs` and `floor.rs` find the steady noise, and `bursts.rs` cuts what stands over it into bursts.
//! 2. `voices.rs` describes the two phases, and `learner.rs` keeps that up to date through the night.
//! 3. `labelling.rs` marks the sound that is `foreign.rs`, and lets `chain.rs` give each burst a voice.
//! 4. `flow.rs`, `phases.rs`, `snores.rs` and `notes.rs` read their results from that.

mod bands;
mod bursts;
mod chain;
mod floor;
mod flow;
mod foreign;
mod labelling;
mod learner;
mod notes;
mod phases;
pub mod signs;
mod snores;
mod voices;
mod window;

pub use labelling::Labelling;
pub use learner::Learner;
pub use window::Window;

use super::heard::HeardFrames;

pub fn hear(window: &Window, labelling: &Labelling) -> HeardFrames {
    let mut flow = flow::signed(window, labelling);
    let mut phases = phases::listed(labelling, &flow);
    let snores = snores::find(window, labelling, &flow, &phases);
    phases::correct_under_snores(&mut phases, &mut flow, &snores.own, labelling);
    HeardFrames {
        flow,
        loudness_db: (0..window.frames.len())
            .map(|i| window.loudness_db(i))
            .collect(),
        notes: notes::of(window, labelling, &snores.someone_else),
        phases,
        sounds: snores.own,
    }
}
