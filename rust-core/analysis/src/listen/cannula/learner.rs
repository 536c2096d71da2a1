//! Keeps the voices up to date through the night, and starts afresh when others explain the sound better.

use super::bands::sum;
use super::bursts::Burst;
use super::chain::{self, Chain, NARROW_S, WIDEST_S};
use super::voices::{Example, Voices, rumble_db};
use crate::math::{db, median, quantile};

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

#[derive(Debug, Clone, Default)]
pub struct Learner {
    pub voices: Voices,
    memory: Vec<Example>,
    /// The weighted mean of `Voices::first_is_expiration`, and its weight.
    vote: (f32, f32),
}

fn is_wide(burst: &Burst) -> bool {
    (NARROW_S..WIDEST_S).contains(&burst.width_s())
}

impl Learner {
    /// The voice that is the expiration.
    pub fn expiration(&self) -> usize {
        usize::from(self.vote.0 < 0.0)
    }

    pub fn confidence(&self) -> f32 {
        self.vote.0.abs()
    }

    /// Whether the chain leaves so much unexplained that other voices are worth a try.
    pub fn is_in_doubt(&self, bursts: &[Burst], chain: &Chain) -> bool {
        // Too few bursts, as in an empty room, must not wipe out what a night has taught.
        let enough =
            bursts.iter().filter(|burst| is_wide(burst)).count() >= 20 || self.memory.len() < 20;
        let all: f32 = bursts.iter().map(chain::substance).sum();
        // With both phases well known, a louder sound in place of one of them is a snore and no reason to doubt.
        let is_established = self.voices.0.len() == 2 && self.memory.len() >= MEMORY / 3;
        let is_snored_over = |(burst, voice): &(&Burst, &Option<usize>)| {
            is_established
                && voice.is_some_and(|v| db(sum(burst.excess())) > self.voices.0[v].level_db + 3.0)
        };
        let snored: f32 = bursts
            .iter()
            .zip(&chain.voices)
            .filter(is_snored_over)
            .map(|(burst, _)| burst.covered * chain::substance(burst))
            .sum();
        enough && chain.score < GOOD_SCORE * (all - snored.min(0.6 * all))
    }

    /// Starts afresh if other voices explain the bursts clearly better, and says whether it did.
    pub fn reconsider(&mut self, bursts: &[Burst]) -> bool {
        let to_beat = FRESH_ADVANTAGE * chain::search(bursts, &self.voices).score;
        let fresh = first_guesses(bursts)
            .into_iter()
            .filter_map(|guess| refine(bursts, guess));
        let best = fresh.max_by(|a, b| a.1.score.total_cmp(&b.1.score));
        let Some((voices, _)) =
            best.filter(|(_, chain)| chain.score > to_beat || self.voices.0.is_empty())
        else {
            return false;
        };
        *self = Self {
            voices,
            ..Self::default()
        };
        true
    }

    /// Adds a window's breaths to what is known.
    pub fn learn(&mut self, bursts: &[Burst], chain: &Chain) {
        let examples = chain::examples(bursts, &chain.voices);
        let weight = examples.len() as f32;
        self.memory.extend(examples);
        self.memory
            .drain(..self.memory.len().saturating_sub(MEMORY));
        if let Some(voices) =
            Voices::learn(self.memory.iter()).filter(|voices| voices.0.len() == self.voices.0.len())
        {
            self.voices = voices;
        }
        let earlier = self.vote.1 * VOTE_MEMORY;
        let total = (earlier + weight).max(1e-3);
        self.vote = (
            (self.vote.0 * earlier + self.voices.first_is_expiration() * weight) / total,
            total,
        );
    }
}

/// Ways to deal the bursts into voices: by spectrum, by level, by shape, in turn, and all as one.
fn first_guesses(bursts: &[Burst]) -> Vec<Vec<Option<usize>>> {
    let split = |cue: &dyn Fn(&Burst) -> f32, counts: &dyn Fn(&Burst) -> bool| {
        let values = || bursts.iter().filter(|burst| counts(burst)).map(cue);
        let middle =
            (quantile(values(), 0.1).unwrap_or(0.0) + quantile(values(), 0.9).unwrap_or(0.0)) / 2.0;
        bursts
            .iter()
            .map(|burst| counts(burst).then(|| usize::from(cue(burst) < middle)))
            .collect()
    };
    let tall_db = median(
        bursts
            .iter()
            .filter(|burst| is_wide(burst))
            .map(|burst| burst.height_db),
    )
    .unwrap_or(0.0);
    let stands_out = |burst: &Burst| is_wide(burst) || burst.height_db > tall_db / 2.0;
    let mut turn = 0;
    let in_turn = bursts.iter().map(|burst| {
        turn += usize::from(is_wide(burst));
        is_wide(burst).then_some(turn % 2)
    });
    vec![
        split(&|burst| rumble_db(&burst.excess()), &stands_out),
        split(&|burst| db(sum(burst.excess())), &is_wide),
        split(&|burst| burst.centre, &|burst| {
            is_wide(burst) && burst.height_db > 0.7 * tall_db
        }),
        in_turn.collect(),
        bursts
            .iter()
            .map(|burst| is_wide(burst).then_some(0))
            .collect(),
    ]
}

/// Learns voices from a guess and labels with them, a few times over.
fn refine(bursts: &[Burst], guess: Vec<Option<usize>>) -> Option<(Voices, Chain)> {
    let mut result = (
        Voices::default(),
        Chain {
            voices: guess,
            score: 0.0,
        },
    );
    for _ in 0..3 {
        let voices = Voices::learn(chain::examples(bursts, &result.1.voices).iter())?;
        let chain = chain::search(bursts, &voices);
        result = (voices, chain);
    }
    is_breath_like(bursts, &result.0, &result.1).then_some(result)
}

/// Guards against the two ways to miscount: one phase taken for a pair, and a pair taken for one phase.
fn is_breath_like(bursts: &[Burst], voices: &Voices, chain: &Chain) -> bool {
    let chained: Vec<&Burst> = bursts
        .iter()
        .zip(&chain.voices)
        .filter(|(b, v)| v.is_some() && b.covered < 0.5)
        .map(|(b, _)| b)
        .collect();
    let short_gap_s = quantile(
        chained
            .windows(2)
            .map(|pair| pair[1].body_s.0 - pair[0].body_s.1),
        0.25,
    );
    let paired = short_gap_s.is_some_and(|gap_s| gap_s < PAIR_GAP_S);
    match &voices.0[..] {
        [a, b] => {
            let distinct = (rumble_db(&a.timbre) - rumble_db(&b.timbre))
                .abs()
                .max((a.level_db - b.level_db).abs());
            // Deep and shallow breaths differ too, but they do not take turns.
            let order: Vec<usize> = chain.voices.iter().flatten().copied().collect();
            let turns = order.windows(2).filter(|pair| pair[0] != pair[1]).count();
            turns > a.examples.min(b.examples) && (paired || distinct > DISTINCT_DB)
        }
        _ => !paired,
    }
}
