//! Decides which candidates count as apneas and hypopneas.

use super::probability::Odds;
use crate::score::model::probability;

/// A candidate this likely always counts.
const ALWAYS_FROM: f32 = 0.5;
/// One under this never does. Healthy sleep is full of them, and no clinician would accept any single one.
const NEVER_UNDER: f32 = 0.3;

/// For each candidate, whether it counts. The likeliest do.
pub fn counted(all: &[Odds]) -> Vec<bool> {
    let mut likeliest_first: Vec<usize> = (0..all.len()).collect();
    likeliest_first.sort_by(|&a, &b| all[b].log_odds().total_cmp(&all[a].log_odds()));
    let count = how_many(all.iter().map(Odds::log_odds));

    let mut counted = vec![false; all.len()];
    for &number in &likeliest_first[..count] {
        counted[number] = true;
    }
    counted
}

/// As many as a scorer would be expected to mark, within the two limits.
pub fn how_many(log_odds: impl Iterator<Item = f32>) -> usize {
    let probabilities: Vec<f32> = log_odds.map(probability).collect();
    let as_likely_as = |least: f32| probabilities.iter().filter(|&&each| each >= least).count();
    let expected = probabilities.iter().sum::<f32>().round() as usize;
    expected.clamp(as_likely_as(ALWAYS_FROM), as_likely_as(NEVER_UNDER))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn listed(all: &[Odds]) -> usize {
        counted(all).into_iter().filter(|&counts| counts).count()
    }

    #[test]
    fn likely_ones_all_count_unlikely_ones_never_and_the_rest_by_their_sum() {
        assert_eq!(listed(&Odds::alike(10, 0.6)), 10);
        assert_eq!(listed(&Odds::alike(100, 0.2)), 0);

        let mixed = [Odds::alike(10, 0.9), Odds::alike(100, 0.4)].concat();
        assert_eq!(listed(&mixed), 49);
    }
}
