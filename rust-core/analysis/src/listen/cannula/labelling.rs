//! Says whose each burst of a window is: the inspiration's, the expiration's, or nobody's.

use super::bursts::{self, Burst, Cutter};
use super::chain::{self, Chain};
use super::foreign::{self, Comparison};
use super::learner::Learner;
use super::voices::Voice;
use super::window::Window;
use crate::listen::heard::Core;
use crate::listen::workings::{self, Hearing};
use crate::math::{db, lowest_by};
use crate::model::{Bands, Phase, seconds_at};

/// A burst outside the chain takes the other voice only if that fits it this many times better than the last.
const CHANGE_OF_VOICE: f32 = 1.5;
/// Fewer bursts say little of how well the voices fit.
const LEAST_EXPLAINED_BURSTS: f32 = 8.0;

pub struct Labelling {
    /// Each band's part in the height.
    pub weights: Bands,
    /// One a frame, as are `vibrating` and the comparison.
    pub heights_db: Vec<f32>,
    pub vibrating: Vec<bool>,
    pub comparison: Comparison,
    pub bursts: Vec<Labelled>,
    /// As they were before this window taught them.
    pub voices: Vec<Voice>,
    /// The number of the voice that is the expiration.
    pub expiration: usize,
    /// The chain's score for each whole burst that is free of foreign sound. `None` if there are few.
    pub explained: Option<f32>,
}

pub struct Labelled {
    pub burst: Burst,
    /// A burst outside the chain has a voice too, so that its flow has a sign.
    pub voice: usize,
    pub is_chained: bool,
}

/// The window as one set of voices hears it.
struct Attempt {
    comparison: Comparison,
    bursts: Vec<Burst>,
    chain: Chain,
}

impl Attempt {
    fn explained(&self) -> Option<f32> {
        let free = |burst: &Burst| chain::substance(burst) * (1.0 - burst.covered);
        let bursts: f32 = self.bursts.iter().map(free).sum();
        (bursts >= LEAST_EXPLAINED_BURSTS).then(|| self.chain.score / bursts)
    }
}

impl Labelling {
    /// The learner learns from the window as it goes.
    pub fn of(window: &Window, learner: &mut Learner) -> Self {
        let weights = bursts::band_weights(window);
        let heights_db = bursts::heights_db(window, &weights);
        let cutter = Cutter::new(window, &heights_db, &weights);
        let plain = cutter.bursts();
        let vibrating = foreign::vibrating(window, &heights_db);

        let attempt_with = |voices: &[Voice]| {
            let comparison = foreign::compare(window, &heights_db, &plain, &vibrating, voices);
            let bursts = cutter.apart_from(&plain, &comparison.foreign);
            Attempt {
                chain: chain::search(&bursts, voices),
                comparison,
                bursts,
            }
        };
        let mut attempt = attempt_with(&learner.voices);
        if learner.is_in_doubt(&attempt.bursts, &attempt.chain) {
            // What the present voices call foreign may be the very breath that they miss.
            let has_new_voices = learner.reconsider(&cutter.apart_from(&plain, &vibrating));
            if has_new_voices {
                attempt = attempt_with(&learner.voices);
            }
        }

        let voices = learner.voices.clone();
        learner.learn(&attempt.bursts, &attempt.chain);
        Self {
            explained: attempt.explained(),
            weights,
            heights_db,
            vibrating,
            comparison: attempt.comparison,
            bursts: labelled(attempt.bursts, &attempt.chain, &voices),
            voices,
            expiration: learner.expiration(),
        }
    }

    pub fn phase_of(&self, voice: usize) -> Phase {
        if voice == self.expiration {
            Phase::Expiration
        } else {
            Phase::Inspiration
        }
    }

    /// The inspiration's voice, if both phases are heard.
    pub fn inspiration(&self) -> Option<&Voice> {
        (self.voices.len() == 2).then(|| &self.voices[1 - self.expiration])
    }

    /// Adds the core of the window to the workings.
    pub fn show(&self, window: &Window, core: &Core, workings: &mut Hearing) {
        for i in core.frames.clone() {
            workings.floor_db.push(window.floor(i).map(db));
            workings.height_db.push(self.heights_db[i]);
            workings.foreign.push(self.comparison.foreign[i]);
        }
        for labelled in &self.bursts {
            if let Some(frames) = core.place(&labelled.burst.frames) {
                workings.bursts.push(workings::Burst {
                    start_s: seconds_at(frames.start),
                    end_s: seconds_at(frames.end),
                    height_db: labelled.burst.height_db,
                    is_chained: labelled.is_chained,
                });
            }
        }
    }
}

fn labelled(bursts: Vec<Burst>, chain: &Chain, voices: &[Voice]) -> Vec<Labelled> {
    let mut all = Vec::with_capacity(bursts.len());
    let mut last_voice = 0;
    for (burst, chained) in bursts.into_iter().zip(&chain.voices) {
        let voice = chained.unwrap_or_else(|| stray_voice(&burst, voices, last_voice));
        all.push(Labelled {
            burst,
            voice,
            is_chained: chained.is_some(),
        });
        last_voice = voice;
    }
    all
}

/// A burst outside the chain is small or foreign: it continues the last phase unless its timbre objects.
fn stray_voice(burst: &Burst, voices: &[Voice], last_voice: usize) -> usize {
    let cost = |voice: usize| {
        let change = if voice == last_voice {
            1.0
        } else {
            CHANGE_OF_VOICE
        };
        (voices[voice].compare(burst).misfit + 1.0) * change
    };
    lowest_by(0..voices.len(), cost).unwrap_or(0)
}
