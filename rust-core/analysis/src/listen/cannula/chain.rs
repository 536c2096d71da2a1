//! Gives each burst a voice, or none: the likeliest chain of breaths through the bursts (a Viterbi search).
//!
//! Scores are log odds against the burst being no breath at all.

use super::bursts::Burst;
use super::voices::{Example, Voice, Voices, log_gap};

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
/// The cost of breaking the chain.
const RESTART_COST: f32 = 7.0;
/// The cost of the same phase twice in a row.
const REPEAT_COST: f32 = 5.0;
/// After this long a repeat costs little if the other voice is this much lower, since it may have gone unheard.
const UNHEARD: (f32, f32) = (1.5, 0.85);
const UNHEARD_COST: f32 = 2.0;
/// Neighbouring phases move like volumes of air, so their levels, each against its own voice, agree within this.
const BALANCE_DB: f32 = 4.0;
/// How fast the score falls as the spectrum fits worse.
const TIMBRE_WEIGHT: f32 = 2.5;
/// A voice whose bursts fit it no better than this has no timbre to speak of.
const LOOSE_MISFIT: f32 = 8.0;
/// A lone voice has no order or timing to get wrong, so its score is discounted.
const LONE_VOICE_SHARE: f32 = 0.75;

#[derive(Debug, Clone, Default)]
pub struct Chain {
    /// For each burst, its voice.
    pub voices: Vec<Option<usize>>,
    /// Comparable between sets of voices on the same bursts.
    pub score: f32,
}

/// The log density of a heavy-tailed bell, against a flat one `background` wide.
fn bell(value: f32, usual: f32, spread: f32, background: f32) -> f32 {
    let z = (value - usual) / spread;
    (background / spread).ln() - 2.5 * (1.0 + z * z / 4.0).ln()
}

/// The burst's score as this voice, and its level against the voice's.
fn as_voice(burst: &Burst, voice: &Voice) -> (f32, f32) {
    let (level_db, misfit) = voice.compare(burst);
    let width_s = burst.width_s();
    let plausible = if width_s > WIDEST_S {
        -20.0
    } else {
        (3.0 * (width_s / (1.5 * NARROW_S)).ln()).min(0.0)
    };
    let timbre = -TIMBRE_WEIGHT
        * ((misfit + voice.misfit) / (2.0 * voice.misfit))
            .ln()
            .max(-0.3);
    let shape = bell(burst.centre, voice.usual.centre, voice.spread.centre, 0.04).max(-2.5)
        + bell(
            width_s.ln(),
            voice.usual.log_width,
            voice.spread.log_width,
            0.3,
        )
        .max(-1.5);
    let plausible = plausible - ((voice.level_db - level_db - RIPPLE_DB) / 2.0).clamp(0.0, 3.0);
    // Under foreign sound, only its place in the chain says what a burst is.
    (
        BREATH_SCORE + plausible + (1.0 - burst.covered) * (timbre + shape) - 2.0 * burst.covered,
        level_db - voice.level_db,
    )
}

pub fn search(bursts: &[Burst], voices: &Voices) -> Chain {
    let count = voices.0.len();
    // Node `i * count + v` is burst `i` as voice `v`.
    let nodes: Vec<(f32, f32)> = bursts
        .iter()
        .flat_map(|burst| voices.0.iter().map(|voice| as_voice(burst, voice)))
        .collect();
    let mut best: Vec<(f32, Option<usize>)> = Vec::with_capacity(nodes.len());
    let mut leader: (f32, Option<usize>) = (0.0, None);
    for (i, burst) in bursts.iter().enumerate() {
        for (v, voice) in voices.0.iter().enumerate() {
            let (own, level_db) = nodes[i * count + v];
            let other_is_faint = voices.0[count - 1 - v].height_db < UNHEARD.1 * voice.height_db;
            let mut from = (
                leader.0
                    - if leader.1.is_some() {
                        RESTART_COST
                    } else {
                        1.0
                    },
                leader.1,
            );
            for before in (i.saturating_sub(LINK_BURSTS)..i).rev() {
                let gap_s = burst.body_s.0 - bursts[before].body_s.1;
                if gap_s > LINK_S {
                    break;
                }
                let timing = bell(
                    log_gap(gap_s),
                    voice.usual.log_gap,
                    voice.spread.log_gap,
                    0.4,
                )
                .max(-3.0);
                let repeat_cost = if gap_s > UNHEARD.0 && other_is_faint {
                    UNHEARD_COST
                } else {
                    REPEAT_COST
                };
                let clear = 1.0 - burst.covered.max(bursts[before].covered);
                for u in 0..count {
                    let node = before * count + u;
                    let balance = -(clear * (level_db - nodes[node].1).abs() / BALANCE_DB).min(6.0);
                    let order = if count == 1 {
                        0.0
                    } else if u == v {
                        -repeat_cost
                    } else {
                        timing
                    };
                    if best[node].0 + balance + order > from.0 {
                        from = (best[node].0 + balance + order, Some(node));
                    }
                }
            }
            best.push((from.0 + own, from.1));
        }
        for (node, &(score, _)) in best.iter().enumerate().skip(i * count) {
            if score > leader.0 {
                leader = (score, Some(node));
            }
        }
    }
    let mut chain = Chain {
        voices: vec![None; bursts.len()],
        score: 0.0,
    };
    for node in std::iter::successors(leader.1, |&node| best[node].1) {
        let (i, v) = (node / count, node % count);
        chain.voices[i] = Some(v);
        let gained = best[node].0 - best[node].1.map_or(0.0, |before| best[before].0);
        // Voices that fit closely must win over one that fits everything loosely, and breaths over many ripples.
        let closeness = TIMBRE_WEIGHT * (LOOSE_MISFIT / voices.0[v].misfit).ln().max(0.0);
        let share = if count == 1 { LONE_VOICE_SHARE } else { 1.0 };
        chain.score +=
            share * substance(&bursts[i]) * (1.0 - bursts[i].covered) * (gained + closeness);
    }
    chain
}

/// How much a burst counts when sets of voices are compared: in full from the width of a short phase.
pub fn substance(burst: &Burst) -> f32 {
    (burst.width_s() / (2.0 * NARROW_S)).min(1.0).powi(3)
}

/// The bursts that were given a voice and can teach it.
pub fn examples(bursts: &[Burst], voices: &[Option<usize>]) -> Vec<Example> {
    let mut last: Option<(usize, f32)> = None;
    let mut found = Vec::new();
    for (burst, voice) in bursts
        .iter()
        .zip(voices)
        .filter_map(|(burst, voice)| Some((burst, (*voice)?)))
    {
        let gap_s = last
            .filter(|last| last.0 != voice)
            .map(|last| burst.body_s.0 - last.1)
            .filter(|&gap_s| gap_s <= LINK_S);
        if burst.covered < 0.5 {
            found.push(Example {
                voice,
                burst: burst.clone(),
                gap_s,
            });
        }
        last = Some((voice, burst.body_s.1));
    }
    found
}
