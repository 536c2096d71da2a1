//! How well a cannula is sealed to a microphone, from a few breaths. A night proves its wave for itself.

use serde::{Deserialize, Serialize};

use super::cannula::{self, Labelling, Learner, Window};
use super::heard::{BLOCK, WaveSigns};
use super::wave;
use crate::math::{db, mean_of, quantile, rounded};
use crate::model::Frame;

/// Two breaths.
const LEAST_PHASES: usize = 4;
/// With this agreement the wave is the breath's, though it may be too noisy to use.
const WEAK_AGREEMENT: f32 = 0.5;
/// Where the top of a breath lies among the frames' peaks.
const BREATH_QUANTILE: f32 = 0.9;

/// How much of the pressure wave gets through.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum SealGrade {
    /// It is clear enough to score.
    Good,
    /// It follows the breath, but not far above the noise.
    Weak,
    /// The clip leaks, or the microphone does not pass it.
    Absent,
}

/// What some calm breaths show of the path from cannula to samples.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Seal {
    /// The grade of the pressure wave.
    pub wave: SealGrade,
    /// Its level as it arrives, in dB of full scale. A better seal raises it.
    pub wave_db: Option<f64>,
    /// How many high-pass corners it has passed.
    pub corners: Option<u8>,
    /// How much louder than these breaths a snore can be before it clips.
    pub headroom_db: f64,
}

impl Seal {
    /// It is measured over this many frames.
    pub const FRAMES: usize = BLOCK;

    /// From the last [`Self::FRAMES`] of `frames`. `None` if there are fewer, or they hold no breathing.
    pub fn of(frames: &[Frame]) -> Option<Self> {
        let frames = &frames[frames.len().checked_sub(Self::FRAMES)?..];
        let window = Window::new(frames);
        let labelling = Labelling::of(&window, &mut Learner::default());
        let (mut heard, amount) = cannula::hear(&window, &labelling);
        if heard.phases.len() < LEAST_PHASES {
            return None;
        }
        wave::Reader::default().read(frames, &amount, &mut heard);

        let signs = heard.blocks.first()?.wave;
        let signs = signs.filter(|signs| signs.agreement >= Some(WEAK_AGREEMENT));
        let peak = quantile(frames.iter().map(|frame| frame.peak), BREATH_QUANTILE)?;
        Some(Self {
            wave: grade(signs),
            wave_db: signs.map(|_| rounded(wave_db(frames), 0)),
            corners: signs.map(|signs| signs.corners as u8),
            headroom_db: rounded(-db(peak * peak), 0),
        })
    }
}

fn grade(signs: Option<WaveSigns>) -> SealGrade {
    match signs {
        Some(signs) if wave::is_clear(&signs) => SealGrade::Good,
        Some(_) => SealGrade::Weak,
        None => SealGrade::Absent,
    }
}

fn wave_db(frames: &[Frame]) -> f32 {
    let offset = mean_of(frames.iter().map(|frame| frame.wave));
    let powers = frames.iter().map(|frame| (frame.wave - offset).powi(2));
    db(mean_of(powers))
}
