//! Logistic regression by Newton's method.

use anyhow::{Context, Result, ensure};
use nares_analysis::fitting::{Cue, Cues};

/// Every weight but the intercept is pulled this hard towards zero.
const RIDGE: f64 = 3.0;
const ROUNDS: usize = 40;
/// No round moves a weight further than this, or it could overshoot.
const LONGEST_STEP: f64 = 1.0;

/// One candidate, and whether it was marked.
pub struct Example {
    pub cues: Cues,
    pub is_marked: bool,
}

/// The examples of one night.
pub struct Group {
    pub examples: Vec<Example>,
    pub weight: f64,
    /// The sum that their probabilities should have.
    pub total: f64,
    /// What the square of missing that sum costs, against the examples' log loss.
    pub total_cost: f64,
}

/// The slope and the curvature of the loss, by the weights.
struct Slopes {
    first: Vec<f64>,
    second: Vec<Vec<f64>>,
}

impl Slopes {
    fn add(&mut self, direction: &[f64], first: f64, second: f64) {
        for (i, along) in direction.iter().enumerate() {
            self.first[i] += first * along;
            for (cell, across) in self.second[i].iter_mut().zip(direction) {
                *cell += second * along * across;
            }
        }
    }

    fn add_group(&mut self, group: &Group, weights: &[f64]) {
        let mut sum = 0.0;
        let mut sum_slope = vec![0.0; weights.len()];
        for example in &group.examples {
            let values: Vec<f64> = example
                .cues
                .iter()
                .map(|&(_, value)| f64::from(value))
                .collect();
            let log_odds: f64 = values
                .iter()
                .zip(weights)
                .map(|(value, weight)| value * weight)
                .sum();
            let probability = 1.0 / (1.0 + (-log_odds).exp());
            let variance = probability * (1.0 - probability);
            self.add(
                &values,
                group.weight * (probability - f64::from(example.is_marked)),
                group.weight * variance,
            );
            sum += probability;
            sum_slope
                .iter_mut()
                .zip(&values)
                .for_each(|(slope, value)| *slope += variance * value);
        }
        let cost = group.weight * group.total_cost;
        self.add(&sum_slope, cost * (sum - group.total), cost);
    }

    /// Newton's step, by Gauss-Jordan elimination. The curvature is positive definite, so it needs no pivoting.
    fn step(mut self) -> Vec<f64> {
        let count = self.first.len();
        for i in 0..count {
            let pivot = self.second[i].clone();
            for row in (0..count).filter(|&row| row != i) {
                let factor = self.second[row][i] / pivot[i];
                self.second[row]
                    .iter_mut()
                    .zip(&pivot)
                    .for_each(|(cell, above)| *cell -= factor * above);
                self.first[row] -= factor * self.first[i];
            }
        }
        (0..count)
            .map(|i| self.first[i] / self.second[i][i])
            .collect()
    }
}

/// Every example has the same cues in the same order. The weights are rounded to two places.
pub fn fit(groups: &[Group]) -> Result<Cues> {
    let first = groups
        .iter()
        .flat_map(|group| &group.examples)
        .next()
        .context("there are no examples")?;
    let cues: Vec<Cue> = first.cues.iter().map(|&(cue, _)| cue).collect();
    let mut weights = vec![0.0; cues.len()];
    for _ in 0..ROUNDS {
        let mut slopes = Slopes {
            first: vec![0.0; cues.len()],
            second: vec![vec![0.0; cues.len()]; cues.len()],
        };
        for i in (0..cues.len()).filter(|&i| cues[i] != Cue::Always) {
            slopes.first[i] = RIDGE * weights[i];
            slopes.second[i][i] = RIDGE;
        }
        groups
            .iter()
            .for_each(|group| slopes.add_group(group, &weights));
        let step = slopes.step();
        let longest = step
            .iter()
            .fold(LONGEST_STEP, |longest, change| change.abs().max(longest));
        weights
            .iter_mut()
            .zip(step)
            .for_each(|(weight, change)| *weight -= change * LONGEST_STEP / longest);
    }
    ensure!(
        weights.iter().all(|weight| weight.is_finite()),
        "the examples are all of one kind"
    );
    Ok(cues
        .into_iter()
        .zip(weights)
        .map(|(cue, weight)| (cue, (100.0 * weight).round() as f32 / 100.0))
        .collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A thousand examples at each of eleven depths, marked as these weights say.
    fn group(intercept: f32, slope: f32) -> Group {
        let mut examples = Vec::new();
        for depth in (0..=10u8).map(|tenths| f32::from(tenths) / 10.0) {
            let marked = (1000.0 / (1.0 + (-intercept - slope * depth).exp())).round() as usize;
            let cues = vec![(Cue::Always, 1.0), (Cue::Depth, depth)];
            examples.extend((0..1000).map(|i| Example {
                cues: cues.clone(),
                is_marked: i < marked,
            }));
        }
        Group {
            examples,
            weight: 1.0,
            total: 0.0,
            total_cost: 0.0,
        }
    }

    #[test]
    fn known_weights_are_found_again() {
        let weights = fit(&[group(-2.0, 4.0)]).unwrap();
        assert!(
            (weights[0].1 + 2.0).abs() < 0.06 && (weights[1].1 - 4.0).abs() < 0.1,
            "{weights:?}"
        );
    }

    #[test]
    fn a_total_pulls_the_probabilities_towards_it() {
        let weights = fit(&[Group {
            total: 8800.0,
            total_cost: 1.0,
            ..group(0.0, 0.0)
        }])
        .unwrap();
        let middle = weights[0].1 + weights[1].1 / 2.0;
        assert!((middle - 4f32.ln()).abs() < 0.02, "{weights:?}");
    }
}
