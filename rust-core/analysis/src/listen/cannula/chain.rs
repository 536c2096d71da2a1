//! Gives each burst a voice, or none: the likeliest chain of breaths through the bursts (a Viterbi search).
//!
//! Scores are log odds against the burst being no breath at all.

use super::bursts::Burst;
use super::voices::{Example, Trait, Voice, log_gap};

/// A burst narrower than this is more likely a heartbeat's ripple or a click than a phase.
pub const NARROW_S: f32 = 0.5;
/// So is one this far below its voice.
const RIPPLE_DB: f32 = 18.0;
/// No phase lasts longer.
pub const WIDEST_S: f32 = 7.0;
/// How many bursts a link may pass over, and how long it may be.
const LINK_BURSTS: usize = 7;
const LINK_S: f32 = 6.0;
/// The score of a burst of usual width that fits its voice.
const BREATH_SCORE: f32 = 5.5;
/// The cost of a burst that is wider than any phase.
const TOO_WIDE_COST: f32 = 20.0;
/// The cost of a burst that foreign sound covers whole.
const COVERED_COST: f32 = 2.0;
/// The cost of starting the chain, and of breaking it.
const START_COST: f32 = 1.0;
const RESTART_COST: f32 = 7.0;
/// The cost of the same phase twice in a row.
const REPEAT_COST: f32 = 5.0;
/// After this long a repeat costs little if the other voice is this much lower, since it may have gone unheard.
const UNHEARD_S: f32 = 1.5;
const UNHEARD_HEIGHT: f32 = 0.85;
const UNHEARD_COST: f32 = 2.0;
/// Neighbouring phases move like volumes of air, so their levels, each against its own voice, agree within this.
const BALANCE_DB: f32 = 4.0;
/// A sigh or a gasp breaks that rule, so it never costs more than this.
const MOST_IMBALANCE_COST: f32 = 6.0;
/// How fast the score falls as the spectrum fits worse.
const TIMBRE_WEIGHT: f32 = 2.5;
/// A voice whose bursts fit it no better than this has no timbre to speak of.
const LOOSE_MISFIT: f32 = 8.0;
/// A lone voice has no order or timing to get wrong, so its score is discounted.
const LONE_VOICE_SHARE: f32 = 0.75;

/// How one trait is scored.
struct Gaussian {
    /// How widely the trait varies among bursts that are no breath.
    background: f32,
    /// An odd breath is still a breath, so no trait scores less than this.
    lowest: f32,
}

const CENTRE: Gaussian = Gaussian {
    background: 0.04,
    lowest: -2.5,
};
const LOG_WIDTH: Gaussian = Gaussian {
    background: 0.3,
    lowest: -1.5,
};
const LOG_GAP: Gaussian = Gaussian {
    background: 0.4,
    lowest: -3.0,
};

impl Gaussian {
    /// The log density of a heavy-tailed bell curve, against a flat one as wide as the background.
    fn score(&self, value: f32, known: Trait) -> f32 {
        let z = (value - known.usual) / known.spread;
        let score = (self.background / known.spread).ln() - 2.5 * (1.0 + z * z / 4.0).ln();
        score.max(self.lowest)
    }
}

#[derive(Debug, Clone, Default)]
pub struct Chain {
    /// For each burst, its voice.
    pub voices: Vec<Option<usize>>,
    /// Comparable between sets of voices on the same bursts.
    pub score: f32,
}

/// The best chain that ends somewhere.
#[derive(Clone, Copy)]
struct Path {
    score: f32,
    /// The node that it ends in. None for the empty chain.
    last: Option<usize>,
}

/// One burst as one voice.
struct Node {
    /// The burst's level against the voice's.
    relative_db: f32,
    /// The score of the best chain that ends in it, and the node before it there.
    score: f32,
    before: Option<usize>,
}

struct Search<'a> {
    bursts: &'a [Burst],
    voices: &'a [Voice],
    /// Each burst's voices in turn.
    nodes: Vec<Node>,
    /// The best chain through the bursts so far.
    leader: Path,
}

pub fn search(bursts: &[Burst], voices: &[Voice]) -> Chain {
    let mut search = Search {
        bursts,
        voices,
        nodes: Vec::with_capacity(bursts.len() * voices.len()),
        leader: Path {
            score: 0.0,
            last: None,
        },
    };
    for burst in 0..bursts.len() {
        search.add(burst);
    }
    search.trace_back()
}

impl Search<'_> {
    fn add(&mut self, number: usize) {
        let burst = &self.bursts[number];
        let first_node = self.nodes.len();
        for (voice_number, voice) in self.voices.iter().enumerate() {
            let likeness = voice.compare(burst);
            let relative_db = likeness.level_db - voice.level_db;
            let way = self.best_way_to(number, voice_number, relative_db);
            self.nodes.push(Node {
                relative_db,
                score: way.score + own_score(burst, voice, relative_db, likeness.misfit),
                before: way.last,
            });
        }

        for node in first_node..self.nodes.len() {
            let score = self.nodes[node].score;
            if score > self.leader.score {
                self.leader = Path {
                    score,
                    last: Some(node),
                };
            }
        }
    }

    /// The best chain that can lead to this burst as this voice: by a link from a burst just before, or by a break.
    fn best_way_to(&self, number: usize, voice: usize, relative_db: f32) -> Path {
        let mut best = self.leader;
        best.score -= match best.last {
            Some(_) => RESTART_COST,
            None => START_COST,
        };

        let burst = &self.bursts[number];
        for before in (number.saturating_sub(LINK_BURSTS)..number).rev() {
            let gap_s = burst.gap_s(&self.bursts[before]);
            if gap_s > LINK_S {
                break;
            }
            let clear = 1.0 - burst.covered.max(self.bursts[before].covered);
            for voice_before in 0..self.voices.len() {
                let node = before * self.voices.len() + voice_before;
                let step_db = (relative_db - self.nodes[node].relative_db).abs();
                let imbalance = (clear * step_db / BALANCE_DB).min(MOST_IMBALANCE_COST);
                let order = self.order_score(voice_before, voice, gap_s);
                let score = self.nodes[node].score - imbalance + order;
                if score > best.score {
                    best = Path {
                        score,
                        last: Some(node),
                    };
                }
            }
        }
        best
    }

    /// How well one voice follows another after this rest.
    fn order_score(&self, before: usize, voice: usize, gap_s: f32) -> f32 {
        if self.voices.len() == 1 {
            return 0.0;
        }
        let own = &self.voices[voice];
        if before != voice {
            return LOG_GAP.score(log_gap(gap_s), own.log_gap);
        }
        let other_is_faint = self.voices[1 - voice].height_db < UNHEARD_HEIGHT * own.height_db;
        if gap_s > UNHEARD_S && other_is_faint {
            -UNHEARD_COST
        } else {
            -REPEAT_COST
        }
    }

    fn trace_back(&self) -> Chain {
        let count = self.voices.len();
        let share = if count == 1 { LONE_VOICE_SHARE } else { 1.0 };
        let mut chain = Chain {
            voices: vec![None; self.bursts.len()],
            score: 0.0,
        };

        let mut next = self.leader.last;
        while let Some(index) = next {
            let node = &self.nodes[index];
            let number = index / count;
            let voice = index % count;
            chain.voices[number] = Some(voice);

            let burst = &self.bursts[number];
            let gained = node.score - node.before.map_or(0.0, |before| self.nodes[before].score);
            // Voices that fit closely must win over one that fits everything loosely, and breaths over many ripples.
            let closeness =
                TIMBRE_WEIGHT * (LOOSE_MISFIT / self.voices[voice].misfit).ln().max(0.0);
            chain.score += share * substance(burst) * (1.0 - burst.covered) * (gained + closeness);
            next = node.before;
        }
        chain
    }
}

/// The burst's score as this voice, whatever lies around it.
fn own_score(burst: &Burst, voice: &Voice, relative_db: f32, misfit: f32) -> f32 {
    let width_s = burst.width_s();
    let width = if width_s > WIDEST_S {
        -TOO_WIDE_COST
    } else {
        (3.0 * (width_s / (1.5 * NARROW_S)).ln()).min(0.0)
    };
    let faintness = ((-relative_db - RIPPLE_DB) / 2.0).clamp(0.0, 3.0);
    let plausible = width - faintness;

    let relative_misfit = (misfit + voice.misfit) / (2.0 * voice.misfit);
    let timbre = -TIMBRE_WEIGHT * relative_misfit.ln().max(-0.3);
    let shape =
        CENTRE.score(burst.centre, voice.centre) + LOG_WIDTH.score(width_s.ln(), voice.log_width);

    // Under foreign sound, only its place in the chain says what a burst is.
    let likeness = (1.0 - burst.covered) * (timbre + shape);
    BREATH_SCORE + plausible + likeness - COVERED_COST * burst.covered
}

/// How much a burst counts when sets of voices are compared: in full from the width of a short phase.
pub fn substance(burst: &Burst) -> f32 {
    (burst.width_s() / (2.0 * NARROW_S)).min(1.0).powi(3)
}

/// The bursts that were given a voice and can teach it.
pub fn examples(bursts: &[Burst], voices: &[Option<usize>]) -> Vec<Example> {
    let mut found = Vec::new();
    let mut last: Option<(&Burst, usize)> = None;
    for (burst, &voice) in bursts.iter().zip(voices) {
        let Some(voice) = voice else {
            continue;
        };
        let gap_s = match last {
            Some((before, its_voice)) if its_voice != voice => Some(burst.gap_s(before)),
            _ => None,
        };
        if burst.is_mostly_clean() {
            found.push(Example {
                voice,
                burst: burst.clone(),
                gap_s: gap_s.filter(|&gap_s| gap_s <= LINK_S),
            });
        }
        last = Some((burst, voice));
    }
    found
}
