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

impl Example {
    fn values(&self) -> Vec<f64> {
        self.cues
            .iter()
            .map(|&(_, value)| f64::from(value))
            .collect()
    }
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
struct Derivatives {
    slope: Vec<f64>,
    curvature: Vec<Vec<f64>>,
}

impl Derivatives {
    /// Those of the ridge alone.
    fn of_ridge(cues: &[Cue], weights: &[f64]) -> Self {
        let mut slope = vec![0.0; cues.len()];
        let mut curvature = vec![vec![0.0; cues.len()]; cues.len()];
        for (i, &cue) in cues.iter().enumerate() {
            if cue != Cue::Always {
                slope[i] = RIDGE * weights[i];
                curvature[i][i] = RIDGE;
            }
        }
        Self { slope, curvature }
    }

    /// Adds a term of the loss that has this slope and curvature along `direction`.
    fn add(&mut self, direction: &[f64], slope: f64, curvature: f64) {
        for (i, along) in direction.iter().enumerate() {
            self.slope[i] += slope * along;
            for (cell, across) in self.curvature[i].iter_mut().zip(direction) {
                *cell += curvature * along * across;
            }
        }
    }

    fn add_group(&mut self, group: &Group, weights: &[f64]) {
        let mut total = 0.0;
        let mut total_slope = vec![0.0; weights.len()];
        for example in &group.examples {
            let values = example.values();
            let probability = probability(&values, weights);
            let variance = probability * (1.0 - probability);
            let error = probability - f64::from(example.is_marked);
            self.add(&values, group.weight * error, group.weight * variance);

            total += probability;
            for (slope, value) in total_slope.iter_mut().zip(&values) {
                *slope += variance * value;
            }
        }

        let cost = group.weight * group.total_cost;
        self.add(&total_slope, cost * (total - group.total), cost);
    }

    /// Newton's step, by Gauss-Jordan elimination. The curvature is positive definite, so it needs no pivoting.
    fn step(mut self) -> Vec<f64> {
        let count = self.slope.len();
        for i in 0..count {
            let pivot = self.curvature[i].clone();
            for row in (0..count).filter(|&row| row != i) {
                let factor = self.curvature[row][i] / pivot[i];
                for (cell, in_pivot) in self.curvature[row].iter_mut().zip(&pivot) {
                    *cell -= factor * in_pivot;
                }
                self.slope[row] -= factor * self.slope[i];
            }
        }
        (0..count)
            .map(|i| self.slope[i] / self.curvature[i][i])
            .collect()
    }
}

fn probability(values: &[f64], weights: &[f64]) -> f64 {
    let terms = values
        .iter()
        .zip(weights)
        .map(|(value, weight)| value * weight);
    let log_odds: f64 = terms.sum();
    1.0 / (1.0 + (-log_odds).exp())
}

/// Every example has the same cues in the same order. The weights are rounded to two places.
pub fn fit(groups: &[Group]) -> Result<Cues> {
    let first = groups
        .iter()
        .find_map(|group| group.examples.first())
        .context("there are no examples")?;
    let cues: Vec<Cue> = first.cues.iter().map(|&(cue, _)| cue).collect();

    let mut weights = vec![0.0; cues.len()];
    for _ in 0..ROUNDS {
        improve(&mut weights, &cues, groups);
    }
    ensure!(
        weights.iter().all(|weight| weight.is_finite()),
        "the examples are all of one kind"
    );

    let rounded = weights
        .iter()
        .map(|weight| (100.0 * weight).round() as f32 / 100.0);
    Ok(cues.into_iter().zip(rounded).collect())
}

/// One round.
fn improve(weights: &mut [f64], cues: &[Cue], groups: &[Group]) {
    let mut derivatives = Derivatives::of_ridge(cues, weights);
    for group in groups {
        derivatives.add_group(group, weights);
    }

    let step = derivatives.step();
    let longest = step
        .iter()
        .map(|change| change.abs())
        .fold(LONGEST_STEP, f64::max);
    for (weight, change) in weights.iter_mut().zip(step) {
        *weight -= change * LONGEST_STEP / longest;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Line {
        intercept: f32,
        slope: f32,
    }

    /// A thousand examples at each of eleven depths, marked as these weights say.
    fn group(intercept: f32, slope: f32) -> Group {
        let mut examples = Vec::new();
        for tenths in 0..=10u8 {
            let depth = f32::from(tenths) / 10.0;
            let marked = (1000.0 / (1.0 + (-intercept - slope * depth).exp())).round() as usize;
            for i in 0..1000 {
                examples.push(Example {
                    cues: vec![(Cue::Always, 1.0), (Cue::Plain, depth)],
                    is_marked: i < marked,
                });
            }
        }
        Group {
            examples,
            weight: 1.0,
            total: 0.0,
            total_cost: 0.0,
        }
    }

    fn fitted_line(group: Group) -> Line {
        let weights = fit(&[group]).unwrap();
        Line {
            intercept: weights[0].1,
            slope: weights[1].1,
        }
    }

    #[test]
    fn known_weights_are_found_again() {
        let Line { intercept, slope } = fitted_line(group(-2.0, 4.0));
        assert!((intercept + 2.0).abs() < 0.06, "{intercept}");
        assert!((slope - 4.0).abs() < 0.1, "{slope}");
    }

    #[test]
    fn a_total_pulls_the_probabilities_towards_it() {
        let line = fitted_line(Group {
            total: 8800.0,
            total_cost: 1.0,
            ..group(0.0, 0.0)
        });
        let middle = line.intercept + line.slope / 2.0;
        assert!((middle - 4f32.ln()).abs() < 0.02, "{middle}");
    }
}
