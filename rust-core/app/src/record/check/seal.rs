//! The seal while the user breathes, and what would make it better. A poor one fails no check, since loudness stands
//! alone.

use std::collections::VecDeque;

use nares_analysis::{FRAME_HZ, Frame, Seal, SealGrade};
use serde::Serialize;

use crate::present::seal_grade;
use crate::words::{about, say};

/// Clipped snores spoil the wave around them. Patients' calm breaths leave 33 to 35 dB at Android's stated
/// sensitivity, and 17 dB less on a source for speech.
const LEAST_HEADROOM_DB: f64 = 28.0;

/// What a source lacks, from the least to the most harmful.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Lack {
    Nothing,
    Headroom,
    WaveSize,
    Wave,
}

impl Lack {
    pub fn of(seal: &Seal) -> Self {
        match seal.wave {
            SealGrade::Good if seal.headroom_db >= LEAST_HEADROOM_DB => Self::Nothing,
            SealGrade::Good => Self::Headroom,
            SealGrade::Weak => Self::WaveSize,
            _ => Self::Wave,
        }
    }
}

/// What to do about it.
pub fn advice(seal: &Seal) -> String {
    about("seal-advice", Lack::of(seal))
}

/// A few words for beside the live level.
pub fn in_words(seal: Option<&Seal>) -> String {
    let grade = seal.map_or_else(|| say!("seal-measuring"), seal_grade);
    say!("seal-live", grade = grade)
}

/// Measures the latest breaths once a second.
#[derive(Default)]
pub struct SealMeter {
    recent: VecDeque<Frame>,
    unmeasured: usize,
    seal: Option<Seal>,
}

impl SealMeter {
    pub fn hear(&mut self, frame: Frame) {
        if self.recent.len() == Seal::FRAMES {
            self.recent.pop_front();
        }
        self.recent.push_back(frame);
        self.unmeasured += 1;
    }

    pub fn read(&mut self) -> Option<Seal> {
        if self.unmeasured >= FRAME_HZ {
            self.unmeasured = 0;
            self.seal = Seal::of(self.recent.make_contiguous());
        }
        self.seal
    }
}
