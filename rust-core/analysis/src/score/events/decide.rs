//! From probabilities to the events that are listed, and to the range of their number.

use crate::model::Doubt;
use crate::score::model::probability;

/// A candidate this likely always counts.
const ALWAYS_FROM: f32 = 0.5;
/// One under this never does. Healthy sleep is full of them, and no clinician would accept any single one.
const NEVER_UNDER: f32 = 0.3;
/// A strict and a lenient scorer differ from ours by these log odds. On people left out of the fit, the reference
/// lies far above our index more often than far below it. `make fit` prints how often the range holds it.
const STRICTER: f32 = 0.55;
const MORE_LENIENT: f32 = 0.85;
/// Even on the surest events, they differ by this share.
const LEAST_SPREAD: f32 = 0.1;
/// Faint sound blurs the depth of every dip, and gain control makes them shallower.
const DOUBT_LOG_ODDS: f32 = 1.0;
/// One phase alone is erratic, above all in someone who breathes out through the mouth.
const ONE_PHASE_LOG_ODDS: f32 = 0.6;
/// A likely spell of mouth breathing is no likelier than this to be an event.
const MOUTH_LOG_ODDS: f32 = -2.0;

/// How likely one candidate is.
#[derive(Debug, Clone, Copy)]
pub struct Odds {
    pub log_odds: f32,
    /// It looks like the night's spells of mouth breathing.
    pub like_mouth: bool,
    /// The oxygen falls after it.
    pub has_dip: bool,
}

impl Odds {
    pub fn probability(self) -> f32 {
        probability(self.shifted(0.0))
    }

    fn shifted(self, shift: f32) -> f32 {
        let log_odds = if self.like_mouth {
            self.log_odds.min(MOUTH_LOG_ODDS)
        } else {
            self.log_odds
        };
        log_odds + shift
    }
}

/// How many of the likeliest count: as many as a scorer would be expected to mark, within the two limits.
fn count(log_odds: impl Iterator<Item = f32>) -> usize {
    let probabilities: Vec<f32> = log_odds.map(probability).collect();
    let from = |least: f32| {
        probabilities
            .iter()
            .filter(|&&probability| probability >= least)
            .count()
    };
    let expected = probabilities.iter().sum::<f32>().round() as usize;
    expected.clamp(from(ALWAYS_FROM), from(NEVER_UNDER))
}

/// For each candidate, whether it counts.
pub fn counted(all: &[Odds]) -> Vec<bool> {
    let mut likeliest_first: Vec<usize> = (0..all.len()).collect();
    likeliest_first.sort_by(|&a, &b| all[b].shifted(0.0).total_cmp(&all[a].shifted(0.0)));
    let mut counted = vec![false; all.len()];
    for &number in &likeliest_first[..count(all.iter().map(|odds| odds.shifted(0.0)))] {
        counted[number] = true;
    }
    counted
}

/// How many a strict and a lenient scorer would mark, given what is doubtful about the recording.
pub fn range(all: &[Odds], doubts: &[Doubt]) -> [usize; 2] {
    let widening = |doubt: Doubt, log_odds: f32| {
        if doubts.contains(&doubt) {
            log_odds
        } else {
            0.0
        }
    };
    let faint = widening(Doubt::WeakFlow, DOUBT_LOG_ODDS)
        .max(widening(Doubt::OnePhase, ONE_PHASE_LOG_ODDS));
    let stricter = STRICTER + faint;
    let looser = MORE_LENIENT + faint + widening(Doubt::GainControl, DOUBT_LOG_ODDS);
    // A lenient scorer takes what may be an open mouth at face value.
    let doubts_mouth = doubts.contains(&Doubt::MouthBreathing);
    let lenient = |odds: &Odds| {
        if doubts_mouth {
            odds.log_odds.max(odds.shifted(looser))
        } else {
            odds.shifted(looser)
        }
    };
    // Behind a gate a shallow breath and no breath sound the same, so a strict one trusts only the oximeter.
    let trusted = all
        .iter()
        .filter(|odds| odds.has_dip || !doubts.contains(&Doubt::NoiseGate));
    let low = count(trusted.map(|odds| odds.shifted(-stricter)));
    let high = count(all.iter().map(lenient));
    let listed = count(all.iter().map(|odds| odds.shifted(0.0)));
    let least = (LEAST_SPREAD * listed as f32).round() as usize;
    [low.min(listed - least), high.max(listed + least)]
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn with_probabilities(groups: &[(usize, f32)]) -> Vec<Odds> {
        let odds = |probability: f32| Odds {
            log_odds: (probability / (1.0 - probability)).ln(),
            like_mouth: false,
            has_dip: false,
        };
        groups
            .iter()
            .flat_map(|&(count, probability)| vec![odds(probability); count])
            .collect()
    }

    #[test]
    fn likely_ones_all_count_unlikely_ones_never_and_the_rest_by_their_sum() {
        let listed = |groups| {
            counted(&with_probabilities(groups))
                .iter()
                .filter(|&&counts| counts)
                .count()
        };
        assert_eq!(listed(&[(10, 0.6)]), 10);
        assert_eq!(listed(&[(100, 0.2)]), 0);
        assert_eq!(listed(&[(10, 0.9), (100, 0.4)]), 49);
    }

    #[test]
    fn the_range_is_narrow_for_sure_events_and_wide_for_doubtful_ones() {
        assert_eq!(range(&with_probabilities(&[(100, 0.99)]), &[]), [90, 110]);
        assert_eq!(range(&with_probabilities(&[(100, 0.4)]), &[]), [0, 100]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn the_range_holds_the_count_and_doubt_only_widens_it(
            all in prop::collection::vec((-6f32..6.0, any::<bool>()), 0..60),
            doubts in prop::sample::subsequence(Doubt::ALL, 0..=Doubt::ALL.len()),
        ) {
            let all: Vec<Odds> = all.into_iter().map(|(log_odds, like_mouth)| Odds { log_odds, like_mouth, has_dip: false }).collect();
            let listed = counted(&all).iter().filter(|&&counts| counts).count();
            let [low, high] = range(&all, &[]);
            let [lower, higher] = range(&all, &doubts);
            prop_assert!(lower <= low && low <= listed && listed <= high && high <= higher);
        }
    }
}
