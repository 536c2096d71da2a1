//! How many events a strict and a lenient scorer would mark.

use super::decide::how_many;
use super::probability::Odds;
use crate::math::mean_of;
use crate::model::Doubt;

/// A strict and a lenient scorer differ from ours by these log odds. On people left out of the fit, the reference
/// lies far above our index more often than far below it. `make fit` prints how often the range holds it.
const STRICTER: f32 = 0.55;
const MORE_LENIENT: f32 = 0.85;
/// Even on the surest events, they differ by this share. Without an oximeter, a person's index can be further off.
const LEAST_SPREAD: f32 = 0.1;
const LEAST_SPREAD_BY_FLOW: f32 = 0.15;
/// Faint sound blurs the depth of every dip, and gain control or a flattened flow makes them shallower.
const DOUBT_LOG_ODDS: f32 = 1.0;
/// One phase alone is erratic, above all in someone who breathes out through the mouth.
const ONE_PHASE_LOG_ODDS: f32 = 0.6;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Counts {
    pub strict: usize,
    pub lenient: usize,
}

/// Every doubt about the recording moves the two further apart.
pub fn counts(all: &[Odds], doubts: &[Doubt]) -> Counts {
    let listed = how_many(all.iter().map(Odds::log_odds));
    let spread = |odds: &Odds| {
        if odds.has_oxygen {
            LEAST_SPREAD
        } else {
            LEAST_SPREAD_BY_FLOW
        }
    };
    let least_spread = (mean_of(all.iter().map(spread)) * listed as f32).round() as usize;
    Counts {
        strict: strict(all, doubts).min(listed - least_spread),
        lenient: lenient(all, doubts).max(listed + least_spread),
    }
}

fn strict(all: &[Odds], doubts: &[Doubt]) -> usize {
    let shift = STRICTER + faintness(doubts);
    // Behind a gate a shallow breath and no breath sound the same, so a strict scorer trusts only the oximeter.
    let is_gated = doubts.contains(&Doubt::NoiseGate);
    // Without proof of breathing, a shallow dip may be the room's.
    let is_unproven = doubts.contains(&Doubt::Unproven);
    let is_trusted =
        |odds: &&Odds| odds.has_dip || (!is_gated && (odds.is_long_apnea || !is_unproven));
    let trusted = all.iter().filter(is_trusted);
    how_many(trusted.map(|odds| odds.log_odds() - shift))
}

fn lenient(all: &[Odds], doubts: &[Doubt]) -> usize {
    let mut shift = MORE_LENIENT + faintness(doubts);
    let hides_dips = |doubt: &Doubt| {
        matches!(
            doubt,
            Doubt::GainControl | Doubt::Flattened | Doubt::SecondBreath | Doubt::OldTraces
        )
    };
    if doubts.iter().any(hides_dips) {
        shift += DOUBT_LOG_ODDS;
    }
    // A lenient scorer takes what may be an open mouth at face value.
    let doubts_mouth = doubts.contains(&Doubt::MouthBreathing);
    how_many(all.iter().map(|odds| {
        let shifted = odds.log_odds() + shift;
        if doubts_mouth {
            odds.at_face_value.max(shifted)
        } else {
            shifted
        }
    }))
}

/// The log odds by which faint sound widens the range on both sides.
fn faintness(doubts: &[Doubt]) -> f32 {
    let widening = |doubt: &Doubt| match doubt {
        Doubt::WeakFlow => DOUBT_LOG_ODDS,
        Doubt::OnePhase => ONE_PHASE_LOG_ODDS,
        _ => 0.0,
    };
    doubts.iter().map(widening).fold(0.0, f32::max)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::score::events::decide::counted;

    #[test]
    fn the_range_is_narrow_for_sure_events_and_wide_for_doubtful_ones() {
        let sure = counts(&Odds::alike(100, 0.99), &[]);
        assert_eq!(sure.strict, 85);
        assert_eq!(sure.lenient, 115);

        let with_oxygen = Odds::alike(100, 0.99).into_iter().map(|odds| Odds {
            has_oxygen: true,
            ..odds
        });
        let surer = counts(&with_oxygen.collect::<Vec<_>>(), &[]);
        assert_eq!((surer.strict, surer.lenient), (90, 110));

        let doubtful = counts(&Odds::alike(100, 0.4), &[]);
        assert_eq!(doubtful.strict, 0);
        assert_eq!(doubtful.lenient, 100);
    }

    fn any_odds() -> impl Strategy<Value = Odds> {
        (-6f32..6.0, any::<bool>()).prop_map(|(at_face_value, like_mouth)| Odds {
            at_face_value,
            like_mouth,
            has_oxygen: false,
            has_dip: false,
            is_long_apnea: false,
        })
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn the_range_holds_the_count_and_doubt_only_widens_it(
            all in prop::collection::vec(any_odds(), 0..60),
            doubts in prop::sample::subsequence(Doubt::ALL, 0..=Doubt::ALL.len()),
        ) {
            let listed = counted(&all).into_iter().filter(|&counts| counts).count();
            let plain = counts(&all, &[]);
            let doubted = counts(&all, &doubts);
            prop_assert!((plain.strict..=plain.lenient).contains(&listed));
            prop_assert!(doubted.strict <= plain.strict);
            prop_assert!(doubted.lenient >= plain.lenient);
        }
    }
}
