//! Signs that two people's breathing reaches the microphone. The second would fill the pauses of the first.

use super::labelling::Labelling;
use super::window::Window;
use crate::listen::heard::Overlap;
use crate::math::{mean_of, median, moving_mean, quantile};
use crate::model::{Event, frames_in};

/// Even a slow breath comes to rest once in this many frames.
const BREATH: usize = frames_in(6.0);
/// The height of the sound in such a stretch is this quantile. Under this share of the usual one, it is a pause.
const SOUND_QUANTILE: f32 = 0.85;
const LEAST_SOUND: f32 = 0.6;
/// Two people rest together now and then, so the rests are judged by the fuller ones.
const FULLER_QUANTILE: f32 = 0.75;
/// A stranger is no further than this under the louder voice.
const STRANGER_DB: f32 = 3.0;

pub fn of(window: &Window, labelling: &Labelling, snores: &[Event]) -> Overlap {
    Overlap {
        rest_filled: rest_filled(&labelling.heights_db),
        stranger: stranger(window, labelling, snores),
    }
}

fn rest_filled(heights_db: &[f32]) -> Option<f32> {
    let steady_db = moving_mean(heights_db, 1);
    let measure = |stretch: &[f32]| {
        let rest_db = stretch.iter().copied().reduce(f32::min)?;
        Some((
            rest_db,
            quantile(stretch.iter().copied().step_by(3), SOUND_QUANTILE)?,
        ))
    };
    let stretches: Vec<(f32, f32)> = steady_db.chunks_exact(BREATH).filter_map(measure).collect();
    let usual_db =
        median(stretches.iter().map(|&(_, sound_db)| sound_db)).filter(|&db| db > 0.0)?;
    let breaths = stretches
        .iter()
        .filter(|&&(_, sound_db)| sound_db > LEAST_SOUND * usual_db);
    quantile(
        breaths.map(|(rest_db, sound_db)| rest_db / sound_db),
        FULLER_QUANTILE,
    )
}

fn stranger(window: &Window, labelling: &Labelling, snores: &[Event]) -> f32 {
    let voice_db = labelling
        .voices
        .iter()
        .map(|voice| voice.level_db)
        .fold(f32::MIN, f32::max);
    let is_stranger = |i: usize| {
        labelling.comparison.foreign[i]
            && !labelling.vibrating[i]
            && window.loudness_db(i) > voice_db - STRANGER_DB
    };
    let mut strange: Vec<bool> = (0..window.frames.len()).map(is_stranger).collect();
    for snore in snores {
        strange[frames_in(snore.start_s)..frames_in(snore.end_s)].fill(false);
    }
    mean_of(strange.into_iter().map(f32::from))
}
