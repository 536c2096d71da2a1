//! Breath through a nasal cannula: from a window's band powers to signed flow. Sound has no sign, so the two phases
//! must be told apart by their sound.
//!
//! 1. `window.rs` and `floor.rs` find the steady noise, and `bursts.rs` cuts what stands over it into bursts.
//! 2. `voices.rs` describes the two phases, and `learner.rs` keeps that up to date through the night.
//! 3. `labelling.rs` marks the sound that is `foreign.rs`, and lets `chain.rs` give each burst a voice.
//! 4. `flow.rs`, `phases.rs`, `snores.rs` and `notes.rs` read their results from that.

mod amount;
mod bands;
mod bursts;
mod chain;
mod floor;
mod flow;
mod foreign;
mod labelling;
mod learner;
mod notes;
mod overlap;
mod partner;
mod phases;
mod rhythm;
pub mod signs;
mod snores;
mod voices;
mod window;

pub use amount::Amount;
pub use labelling::Labelling;
pub use learner::Learner;
pub use window::Window;

use partner::Partner;

use super::heard::{BLOCK, Block, HeardFrames};
use crate::math::mean_of;

/// A partner's snores lower the score of steady voices by about this.
const PARTNERS_COST: f32 = 2.2;
/// A snore can be learnt as a voice and fit well, so vibration costs this times its share of the time.
const VIBRATIONS_COST: f32 = 10.0;

/// The amount is for the wave to be checked against.
pub fn hear(window: &Window, labelling: &Labelling) -> (HeardFrames, Amount) {
    let len = window.frames.len();
    let mut flow = flow::signed(window, labelling);
    let mut phases = phases::listed(labelling, &flow);
    let snores = snores::find(window, labelling, &flow, &phases);
    phases::correct_under_snores(&mut phases, &mut flow, &snores.own, labelling);
    let mut powers: Vec<f32> = (0..len).map(|i| amount::total_power(window, i)).collect();
    let partner = Partner::find(window, labelling, &snores.someone_else);
    if let Some(partner) = &partner {
        partner.take_off(window, labelling, &mut powers);
    }
    let amount = Amount::of(&powers);
    let signed = |i: usize| {
        if flow[i] == 0.0 {
            0.0
        } else {
            amount.air[i].copysign(flow[i])
        }
    };
    let block = Block {
        wave: None,
        rhythm: rhythm::of(labelling),
        overlap: overlap::of(window, labelling, &snores.own),
        explained: steadiness(labelling, partner.is_some()),
    };
    let heard = HeardFrames {
        rough_flow: (0..len).map(signed).collect(),
        flow,
        pressure: Vec::new(),
        blocks: vec![block; len.div_ceil(BLOCK)],
        loudness_db: (0..len).map(|i| window.loudness_db(i)).collect(),
        notes: notes::of(window, labelling, &snores.someone_else),
        phases,
        sounds: snores.own,
    };
    (heard, amount)
}

fn steadiness(labelling: &Labelling, has_partner: bool) -> Option<f32> {
    let score = labelling.explained?;
    if has_partner {
        return Some(score + PARTNERS_COST);
    }
    let vibrating = mean_of(labelling.vibrating.iter().copied().map(f32::from));
    Some(score - VIBRATIONS_COST * vibrating)
}
