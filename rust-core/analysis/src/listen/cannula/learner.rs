//! Keeps the voices up to date through the night, and starts afresh when others explain the sound better.

use super::bursts::Burst;
use super::chain::{self, Chain, NARROW_S, WIDEST_S};
use super::voices::{self, Example, Voice, rumble_db};
use crate::math::{median, quantile};

/// How many examples are remembered: about ten minutes of breathing.
const MEMORY: usize = 300;
/// Fresh voices are fitted to the very bursts that they are judged on, so they must win by this factor.
const FRESH_ADVANTAGE: f32 = 1.12;
/// Known voices that score this much for each wide burst are not challenged.
const GOOD_SCORE: f32 = 8.0;
/// Each window keeps this share of the earlier vote on which voice is the expiration.
const VOTE_MEMORY: f32 = 0.9;
/// The two phases of a breath follow each other within this long; lone phases are further apart.
const PAIR_GAP_S: f32 = 0.9;
/// Voices that are not paired must differ by this much in level or in rumble to be two phases.
const DISTINCT_DB: f32 = 14.0;

/// A burst of this share of the usual height is tall enough to show its shape.
const SHAPED_SHARE: f32 = 0.7;
/// This share of the bursts at each end is left out of a cue's range.
const OUTLYING_SHARE: f32 = 0.1;
/// Fewer bursts or examples than this say little about the voices.
const LEAST_BURSTS: usize = 20;
/// A burst this much louder than its voice is snored over. At most this share of a window is excused so.
const SNORE_DB: f32 = 3.0;
const MOST_SNORED_SHARE: f32 = 0.6;
/// A first guess is learnt from and labelled again this many times.
const ROUNDS: usize = 3;

#[derive(Debug, Clone, Default)]
pub struct Learner {
    pub voices: Vec<Voice>,
    memory: Vec<Example>,
    /// The weighted mean of `first_is_expiration`, and its weight.
    vote: f32,
    vote_weight: f32,
}

/// For each burst, a voice or none.
type Guess = Vec<Option<usize>>;

/// Voices, and what they make of some bursts.
struct Explanation {
    voices: Vec<Voice>,
    chain: Chain,
}

impl Learner {
    /// The voice that is the expiration.
    pub fn expiration(&self) -> usize {
        usize::from(self.vote < 0.0)
    }

    pub fn confidence(&self) -> f32 {
        self.vote.abs()
    }

    /// None unless both phases are heard.
    pub fn expiration_louder_db(&self) -> Option<f32> {
        let out = self.expiration();
        (self.voices.len() == 2).then(|| self.voices[out].level_db - self.voices[1 - out].level_db)
    }

    /// Whether the chain leaves so much unexplained that other voices are worth a try.
    pub fn is_in_doubt(&self, bursts: &[Burst], chain: &Chain) -> bool {
        // Too few bursts, as in an empty room, must not wipe out what a night has taught.
        let wide = bursts.iter().filter(|burst| is_wide(burst)).count();
        if wide < LEAST_BURSTS && self.memory.len() >= LEAST_BURSTS {
            return false;
        }
        let all: f32 = bursts.iter().map(chain::substance).sum();
        let excused = self.snored_over(bursts, chain).min(MOST_SNORED_SHARE * all);
        chain.score < GOOD_SCORE * (all - excused)
    }

    /// With both phases well known, a louder sound in place of one of them is a snore and no reason to doubt.
    fn snored_over(&self, bursts: &[Burst], chain: &Chain) -> f32 {
        let is_established = self.voices.len() == 2 && self.memory.len() >= MEMORY / 3;
        if !is_established {
            return 0.0;
        }
        let mut substance = 0.0;
        for (burst, &voice) in bursts.iter().zip(&chain.voices) {
            if let Some(voice) = voice
                && burst.level_db() > self.voices[voice].level_db + SNORE_DB
            {
                substance += burst.covered * chain::substance(burst);
            }
        }
        substance
    }

    /// Starts afresh if other voices explain the bursts clearly better, and says whether it did.
    pub fn reconsider(&mut self, bursts: &[Burst]) -> bool {
        let to_beat = FRESH_ADVANTAGE * chain::search(bursts, &self.voices).score;
        let best = first_guesses(bursts)
            .into_iter()
            .filter_map(|guess| refine(bursts, &guess))
            .max_by(|a, b| a.chain.score.total_cmp(&b.chain.score));
        match best {
            Some(best) if best.chain.score > to_beat || self.voices.is_empty() => {
                *self = Self {
                    voices: best.voices,
                    ..Self::default()
                };
                true
            }
            _ => false,
        }
    }

    /// Adds a window's breaths to what is known.
    pub fn learn(&mut self, bursts: &[Burst], chain: &Chain) {
        let examples = chain::examples(bursts, &chain.voices);
        let new_weight = examples.len() as f32;
        self.memory.extend(examples);
        let forgotten = self.memory.len().saturating_sub(MEMORY);
        self.memory.drain(..forgotten);

        if let Some(voices) = voices::learn(&self.memory)
            && voices.len() == self.voices.len()
        {
            self.voices = voices;
        }

        let new_vote = voices::first_is_expiration(&self.voices);
        let old_weight = self.vote_weight * VOTE_MEMORY;
        self.vote_weight = (old_weight + new_weight).max(1e-3);
        self.vote = (self.vote * old_weight + new_vote * new_weight) / self.vote_weight;
    }
}

fn is_wide(burst: &Burst) -> bool {
    (NARROW_S..WIDEST_S).contains(&burst.width_s())
}

/// Ways to deal the bursts into voices: by spectrum, by level, by shape, in turn, and all as one.
fn first_guesses(bursts: &[Burst]) -> [Guess; 5] {
    let wide = bursts.iter().filter(|burst| is_wide(burst));
    let usual_db = median(wide.map(|burst| burst.height_db)).unwrap_or(0.0);
    // A spectrum shows even in a narrow burst, and a shape only in a tall one.
    let has_spectrum = |burst: &Burst| is_wide(burst) || burst.height_db > usual_db / 2.0;
    let has_shape = |burst: &Burst| is_wide(burst) && burst.height_db > SHAPED_SHARE * usual_db;
    [
        split(bursts, has_spectrum, |burst| rumble_db(&burst.excess())),
        split(bursts, is_wide, Burst::level_db),
        split(bursts, has_shape, |burst| burst.centre),
        in_turn(bursts, 2),
        in_turn(bursts, 1),
    ]
}

/// Deals the bursts that count to two voices, at the middle of a cue's range.
fn split(bursts: &[Burst], counts: impl Fn(&Burst) -> bool, cue: impl Fn(&Burst) -> f32) -> Guess {
    let cues: Vec<Option<f32>> = bursts
        .iter()
        .map(|burst| counts(burst).then(|| cue(burst)))
        .collect();
    let low = quantile(cues.iter().flatten().copied(), OUTLYING_SHARE).unwrap_or(0.0);
    let high = quantile(cues.iter().flatten().copied(), 1.0 - OUTLYING_SHARE).unwrap_or(0.0);
    let middle = (low + high) / 2.0;
    cues.into_iter()
        .map(|cue| Some(usize::from(cue? < middle)))
        .collect()
}

/// Deals the wide bursts round to so many voices.
fn in_turn(bursts: &[Burst], voices: usize) -> Guess {
    let mut guess = vec![None; bursts.len()];
    let mut dealt = 0;
    for (voice, burst) in guess.iter_mut().zip(bursts) {
        if is_wide(burst) {
            dealt += 1;
            *voice = Some(dealt % voices);
        }
    }
    guess
}

/// Learns voices from a guess and labels with them, a few times over.
fn refine(bursts: &[Burst], guess: &Guess) -> Option<Explanation> {
    let mut explanation = explain(bursts, guess)?;
    for _ in 1..ROUNDS {
        explanation = explain(bursts, &explanation.chain.voices)?;
    }
    is_breath_like(bursts, &explanation).then_some(explanation)
}

fn explain(bursts: &[Burst], guess: &Guess) -> Option<Explanation> {
    let voices = voices::learn(&chain::examples(bursts, guess))?;
    let chain = chain::search(bursts, &voices);
    Some(Explanation { voices, chain })
}

/// Guards against the two ways to miscount: one phase taken for a pair, and a pair taken for one phase.
fn is_breath_like(bursts: &[Burst], explanation: &Explanation) -> bool {
    let is_paired = comes_in_pairs(bursts, &explanation.chain);
    let [a, b] = &explanation.voices[..] else {
        return !is_paired;
    };
    let rumble_apart_db = (rumble_db(&a.timbre) - rumble_db(&b.timbre)).abs();
    let level_apart_db = (a.level_db - b.level_db).abs();
    let are_distinct = rumble_apart_db.max(level_apart_db) > DISTINCT_DB;

    // Deep and shallow breaths differ too, but they do not take turns.
    let order: Vec<usize> = explanation.chain.voices.iter().flatten().copied().collect();
    let turns = order.windows(2).filter(|pair| pair[0] != pair[1]).count();
    turns > a.examples.min(b.examples) && (is_paired || are_distinct)
}

fn comes_in_pairs(bursts: &[Burst], chain: &Chain) -> bool {
    let mut chained = Vec::new();
    for (burst, voice) in bursts.iter().zip(&chain.voices) {
        if voice.is_some() && burst.is_mostly_clean() {
            chained.push(burst);
        }
    }
    let gaps_s = chained.windows(2).map(|pair| pair[1].gap_s(pair[0]));
    quantile(gaps_s, 0.25).is_some_and(|short_gap_s| short_gap_s < PAIR_GAP_S)
}
