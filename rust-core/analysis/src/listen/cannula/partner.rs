//! A partner who snores: pitched sounds that keep coming out of step, and are quieter than the breath.

use super::bands::sum;
use super::foreign;
use super::labelling::Labelling;
use super::window::Window;
use crate::math::{median, quantile};
use crate::model::Bands;

/// Their snores fill at least this share of a window.
const LEAST_SHARE: f32 = 0.04;
/// The breath's power is this quantile of the frames that are free of foreign sound.
const BREATH_QUANTILE: f32 = 0.9;

pub struct Partner {
    timbre: Bands,
}

impl Partner {
    /// `someone_else` has a flag a frame. The sleeper's own snores can be taken for that too, but they are louder.
    pub fn find(window: &Window, labelling: &Labelling, someone_else: &[bool]) -> Option<Self> {
        let foreign = &labelling.comparison.foreign;
        let power = |i: usize| sum(window.excess(i));
        let theirs = (0..foreign.len()).filter(|&i| someone_else[i]);
        if (theirs.clone().count() as f32) < LEAST_SHARE * foreign.len() as f32 {
            return None;
        }
        let free = (0..foreign.len()).filter(|&i| !foreign[i]);
        let breath_power = quantile(free.map(power), BREATH_QUANTILE)?;
        if median(theirs.map(power))? >= breath_power {
            return None;
        }
        foreign::usual_timbre(window, foreign, breath_power).map(|timbre| Self { timbre })
    }

    /// Leaves in `powers` what either voice could be under each foreign frame.
    pub fn take_off(&self, window: &Window, labelling: &Labelling, powers: &mut [f32]) {
        for i in (0..powers.len()).filter(|&i| labelling.comparison.foreign[i]) {
            let under = |timbre| {
                foreign::power_under(
                    &window.frames[i].bands,
                    window.floor(i),
                    timbre,
                    Some(&self.timbre),
                )
            };
            let most = labelling
                .voices
                .iter()
                .map(|voice| under(&voice.timbre))
                .fold(0.0, f32::max);
            powers[i] = powers[i].min(most);
        }
    }
}
