//! De-rectifies a few minutes of frames: from band powers to signed flow.

use std::ops::Range;

use super::bands::{each, sum};
use super::bursts::{self, Burst};
use super::chain;
use super::exponent::NOMINAL;
use super::floor::{self, BLOCK, PUMPING};
use super::foreign::{self, Comparison};
use super::learner::Learner;
use super::voices::{Voice, Voices};
use crate::listen::heard::{Heard, HeardPhase, Note};
use crate::listen::workings::{self, Hearing};
use crate::math::{around, db, peak, power};
use crate::model::seconds_at;
use crate::model::{Bands, LEAST_POWER};
use crate::model::{Frame, Phase, frames_in};

/// Below this height over the floor, a breath of half the usual flow cannot be told from no breath.
const LEAST_MARGIN_DB: f32 = 1.2;
/// The fainter phase counts for nothing below the first height and in full above the second.
const FAINT_MARGINS_DB: (f32, f32) = (1.0, 3.0);
/// A burst outside the chain is still listed as a phase if it reaches this share of the flow within this reach,
/// or this share of its voice's height.
const STRAY_FLOW: (f32, f64) = (0.2, 8.0);
const STRAY_HEIGHT: f32 = 0.5;
/// A phase that counts for nothing is still drawn at this size.
const LEAST_WEIGHT: f32 = 0.05;
/// The fainter phase is held to this many times the louder one within this reach, since their volumes balance.
const FAINT_LIMIT: (f32, f64) = (2.0, 4.0);

/// Frames with the noise floor under them.
pub struct Window<'a> {
    pub frames: &'a [Frame],
    floors: Vec<Bands>,
}

impl<'a> Window<'a> {
    pub fn new(frames: &'a [Frame]) -> Self {
        Self {
            frames,
            floors: floor::floors(frames),
        }
    }

    #[inline(always)]
    pub fn floor(&self, frame: usize) -> &Bands {
        &self.floors[frame / BLOCK]
    }

    pub fn hear(
        &self,
        learner: &mut Learner,
        workings: Option<(&mut Hearing, Range<usize>, usize)>,
    ) -> Heard {
        let len = self.frames.len();
        let weights = bursts::band_weights(self);
        let heights_db: Vec<f32> = (0..len)
            .map(|i| bursts::height_db(&self.frames[i].bands, self.floor(i), &weights).max(-1.0))
            .collect();
        let cutter = bursts::Cutter::new(self, &heights_db, &weights);
        let (plain, vibrating) = (cutter.bursts(), foreign::vibrating(self, &heights_db));
        let label = |voices: &Voices| {
            let comparison = foreign::compare(self, &heights_db, &plain, &vibrating, voices);
            let bursts = cutter.apart_from(&plain, &comparison.foreign);
            (chain::search(&bursts, voices), bursts, comparison)
        };
        let (mut chain, mut bursts, mut comparison) = label(&learner.voices);
        // What the present voices call foreign may be the very breath that they miss.
        if learner.is_in_doubt(&bursts, &chain)
            && learner.reconsider(&cutter.apart_from(&plain, &vibrating))
        {
            (chain, bursts, comparison) = label(&learner.voices);
        }
        if let Some((hearing, core, shift)) = workings {
            hearing
                .floor_db
                .extend(core.clone().map(|i| self.floor(i).map(db)));
            hearing.height_db.extend(&heights_db[core.clone()]);
            hearing.foreign.extend(&comparison.foreign[core.clone()]);
            for (burst, voice) in bursts.iter().zip(&chain.voices) {
                if core.contains(&burst.frames.start) {
                    hearing.bursts.push(workings::Burst {
                        start_s: seconds_at(burst.frames.start + shift),
                        end_s: seconds_at(burst.frames.end + shift),
                        height_db: burst.height_db,
                        is_chained: voice.is_some(),
                    });
                }
            }
        }
        let voices = learner.voices.clone();
        learner.learn(&bursts, &chain);
        let owners = owners(&bursts, &chain.voices, &voices);
        let mut flow = self.flow(&bursts, &owners, &voices, &comparison, learner.expiration());
        let size =
            |frames: Range<usize>| flow[frames].iter().fold(0.0, |size, f| f.abs().max(size));
        let phases =
            bursts
                .iter()
                .zip(&chain.voices)
                .zip(&owners)
                .filter_map(|((burst, chained), &v)| {
                    let frames = burst.frames.clone();
                    let is_clear = 2 * frames.clone().filter(|&i| comparison.foreign[i]).count()
                        < frames.len();
                    let is_tall = burst.covered < 1.0
                        && burst.height_db > STRAY_HEIGHT * voices.0.get(v)?.height_db;
                    let is_large = || {
                        size(frames.clone())
                            > STRAY_FLOW.0
                                * size(around(frames.clone(), frames_in(STRAY_FLOW.1), len))
                    };
                    let kind = if v == learner.expiration() {
                        Phase::Expiration
                    } else {
                        Phase::Inspiration
                    };
                    let clear_db = if is_clear && chained.is_some() {
                        burst.height_db
                    } else {
                        0.0
                    };
                    (chained.is_some() || is_tall || is_large()).then_some(HeardPhase {
                        kind,
                        frames,
                        clear_db,
                    })
                });
        let mut phases: Vec<HeardPhase> = phases.collect();
        let expirations = phases
            .iter()
            .filter(|phase| phase.kind == Phase::Expiration && phase.clear_db > 0.0);
        let out_starts: Vec<usize> = expirations
            .filter_map(|phase| phase.frames.clone().find(|&i| !comparison.foreign[i]))
            .collect();
        let inspiration_db = voices
            .0
            .get(1 - learner.expiration())
            .filter(|_| voices.0.len() == 2)
            .map(|voice| voice.level_db);
        let (sounds, others) = super::snores::find(
            self,
            &comparison.foreign,
            &flow,
            &out_starts,
            inspiration_db,
        );
        for snore in &sounds {
            // A snore is an inspiration. If those are not heard otherwise, it must not add to the swing.
            let frames = frames_in(snore.start_s)..frames_in(snore.end_s);
            let share = if voices.0.len() == 2 {
                1.0
            } else {
                LEAST_WEIGHT
            };
            let under = phases.iter_mut().filter(|phase| {
                phase.clear_db == 0.0
                    && frames.contains(&phase.frames.start.midpoint(phase.frames.end))
            });
            for phase in under.filter(|phase| phase.kind == Phase::Expiration) {
                phase.kind = Phase::Inspiration;
                flow[phase.frames.clone()]
                    .iter_mut()
                    .for_each(|f| *f = share * f.abs());
            }
        }
        let margin_db = |floor: &Bands, voice: &Voice| {
            let level = power(voice.level_db);
            bursts::height_db(
                &each(|b| floor[b] + level * voice.timbre[b]),
                floor,
                &weights,
            )
        };
        let is_drowned = |floor| {
            !voices.0.is_empty()
                && voices
                    .0
                    .iter()
                    .all(|voice| margin_db(floor, voice) < LEAST_MARGIN_DB)
        };
        let drowned: Vec<bool> = self.floors.iter().map(is_drowned).collect();
        let stretches = self.frames.chunks(PUMPING).enumerate();
        let pumped: Vec<bool> = stretches
            .map(|(i, frames)| floor::is_pumped(frames, self.floor(i * PUMPING)))
            .collect();
        let note = |i: usize| Note {
            fault: self.frames[i].fault,
            foreign: comparison.foreign[i],
            vibrating: vibrating[i],
            pumped: pumped[i / PUMPING] && comparison.foreign[i],
            drowned: drowned[i / BLOCK],
            someone_else: others[i],
        };
        let loudness = |i: usize| {
            (sum(self.frames[i].bands) - sum(*self.floor(i))).max(0.01 * sum(*self.floor(i)))
        };
        Heard {
            flow,
            loudness_db: (0..len).map(|i| db(loudness(i).max(LEAST_POWER))).collect(),
            notes: (0..len).map(note).collect(),
            phases,
            sounds,
        }
    }

    fn flow(
        &self,
        bursts: &[Burst],
        owners: &[usize],
        voices: &Voices,
        comparison: &Comparison,
        expiration: usize,
    ) -> Vec<f32> {
        let mut flow = vec![0.0; self.frames.len()];
        let Some(main) = (0..voices.0.len())
            .max_by(|&a, &b| voices.0[a].height_db.total_cmp(&voices.0[b].height_db))
        else {
            return flow;
        };
        let loudest_db = voices
            .0
            .iter()
            .map(|voice| voice.level_db)
            .fold(f32::MIN, f32::max);
        let faint_weight = voices.0.get(1 - main).map_or(0.0, |faint| {
            let audible =
                (faint.height_db - FAINT_MARGINS_DB.0) / (FAINT_MARGINS_DB.1 - FAINT_MARGINS_DB.0);
            let regular = 4.0 * faint.examples as f32 / voices.0[main].examples as f32 - 2.0;
            audible.min(regular).clamp(LEAST_WEIGHT, 1.0)
        });
        let (mut faint_bursts, other) = (
            Vec::new(),
            foreign::usual_timbre(self, &comparison.foreign, power(loudest_db)),
        );
        for (burst, &v) in bursts.iter().zip(owners) {
            let gain = power(loudest_db - voices.0[v].level_db);
            let weight = if v == main {
                2.0 - faint_weight
            } else {
                faint_weight
            } * if v == expiration { -1.0 } else { 1.0 };
            for i in burst.frames.clone() {
                let power = match comparison.foreign[i] {
                    true => foreign::power_under(
                        &self.frames[i].bands,
                        self.floor(i),
                        &voices.0[v].timbre,
                        other.as_ref(),
                    ),
                    false => comparison.powers[v][i],
                };
                flow[i] = weight * (gain * power).powf(0.5 / NOMINAL);
            }
            if v != main && voices.0[v].level_db < loudest_db - 10.0 {
                faint_bursts.push(burst.frames.clone());
            }
        }
        let sign = if main == expiration { -1.0 } else { 1.0 };
        let main_flow: Vec<f32> = flow
            .iter()
            .zip(&comparison.foreign)
            .map(|(f, &foreign)| if foreign { 0.0 } else { sign * f })
            .collect();
        for frames in faint_bursts {
            let limit = FAINT_LIMIT.0
                * peak(&main_flow[around(frames.clone(), frames_in(FAINT_LIMIT.1), flow.len())]);
            flow[frames]
                .iter_mut()
                .for_each(|f| *f = f.clamp(-limit, limit));
        }
        foreign::bridge(&mut flow, &comparison.foreign);
        flow
    }
}

/// Each burst's voice. One outside the chain is small or foreign: it continues the last phase unless its timbre objects.
fn owners(bursts: &[Burst], chained: &[Option<usize>], voices: &Voices) -> Vec<usize> {
    let mut last = 0;
    let owner = |(burst, chained): (&Burst, &Option<usize>)| {
        let misfit =
            |v: usize| (voices.0[v].compare(burst).1 + 1.0) * if v == last { 1.0 } else { 1.5 };
        last = chained
            .or_else(|| (0..voices.0.len()).min_by(|&a, &b| misfit(a).total_cmp(&misfit(b))))
            .unwrap_or(0);
        last
    };
    bursts.iter().zip(chained).map(owner).collect()
}
