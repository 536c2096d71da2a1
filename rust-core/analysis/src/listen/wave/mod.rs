//! The pressure wave. A microphone that is sealed to a cannula feels the very pressure that a recorder measures,
//! less what the phone's high-pass corners take away.
//!
//! For each window:
//!
//! 1. `signals.rs` says where the wave is spoiled, and how loud the cannula is.
//! 2. `agreement.rs` compares the wave with the sound, and `reader.rs` so chooses among `corners.rs`.
//! 3. `undo.rs` gives the pressure.
//!
//! For the night, `proof.rs` says where the wave has proved itself, `polarity.rs` which way is in, and `splice.rs`
//! joins it to the loudness.

mod agreement;
mod corners;
mod paired;
mod polarity;
mod proof;
mod reader;
mod splice;
mod undo;

use std::ops::Range;

pub use proof::is_clear;
pub use reader::Reader;

use super::heard::{HeardFrames, WaveSigns, frames_of};
use crate::sensors::root_pressure;

/// A night's flow where its wave has proved itself.
pub struct Wave {
    /// From the wave in `blocks`, and from the loudness between them.
    pub flow: Vec<f32>,
    /// In order.
    pub blocks: Vec<Range<usize>>,
    pub signs: WaveSigns,
    /// Whether breathing in lowers the samples.
    pub is_inverted: bool,
}

impl Wave {
    /// Takes the pressure out of what was heard. `confidence` is that of the loudness in its own phases.
    pub fn take(heard: &mut HeardFrames, by_loudness: &[f32], confidence: f32) -> Option<Self> {
        let mut flow = std::mem::take(&mut heard.pressure);
        if !heard
            .blocks
            .iter()
            .any(|block| block.wave.as_ref().is_some_and(is_clear))
        {
            return None;
        }
        flow.resize(by_loudness.len(), 0.0);
        root_pressure(&mut flow);
        let proof = proof::find(&heard.blocks, &flow, by_loudness)?;
        let frames: Vec<_> = proof
            .stretches
            .iter()
            .map(|blocks| frames_of(blocks, flow.len()))
            .collect();

        let is_inverted =
            polarity::is_inverted(&flow, by_loudness, &heard.notes, &frames, confidence);
        if is_inverted {
            for value in &mut flow {
                *value = -*value;
            }
        }
        splice::fill_from_loudness(&mut flow, by_loudness, &frames);
        Some(Self {
            flow,
            blocks: proof.stretches,
            signs: proof.signs,
            is_inverted,
        })
    }

    /// The frames that rest on the wave, in order.
    pub fn frames(&self) -> impl Iterator<Item = Range<usize>> {
        self.blocks
            .iter()
            .map(|blocks| frames_of(blocks, self.flow.len()))
    }
}
