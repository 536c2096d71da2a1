//! Windows that slide over an evenly sampled series.

use super::stretches::around;

/// The mean of the values within `reach` of each one.
pub fn moving_mean(values: &[f32], reach: usize) -> Vec<f32> {
    let mut sum: f64 = values.iter().take(reach).copied().map(f64::from).sum();
    let mean_at = |i: usize| {
        let entering = values.get(i + reach).copied().unwrap_or(0.0);
        sum += f64::from(entering);
        let count = around(i..i + 1, reach, values.len()).len();
        let mean = sum as f32 / count as f32;
        let leaving = i.checked_sub(reach).map_or(0.0, |old| values[old]);
        sum -= f64::from(leaving);
        mean
    };
    (0..values.len()).map(mean_at).collect()
}

/// A triangular low-pass with no delay.
pub fn smooth(values: &[f32], reach: usize) -> Vec<f32> {
    moving_mean(&moving_mean(values, reach), reach)
}

/// One series less another.
pub fn difference(from: &[f32], taken: &[f32]) -> Vec<f32> {
    from.iter().zip(taken).map(|(a, b)| a - b).collect()
}

/// Each value less the mean of those within `reach` of it.
pub fn without_trend(values: &[f32], reach: usize) -> Vec<f32> {
    difference(values, &moving_mean(values, reach))
}

/// Holds the last number over each run of NaN, and the first over a run at the start.
pub fn without_gaps(values: &[f32]) -> Vec<f32> {
    let first_number = values.iter().copied().find(|value| !value.is_nan());
    let mut held = first_number.unwrap_or(0.0);
    let mut filled = Vec::with_capacity(values.len());
    for &value in values {
        if !value.is_nan() {
            held = value;
        }
        filled.push(held);
    }
    filled
}

pub fn moving_max(values: &[f32], reach: usize) -> Vec<f32> {
    moving_extreme(values, reach, |a, b| if a > b { a } else { b })
}

pub fn moving_min(values: &[f32], reach: usize) -> Vec<f32> {
    moving_extreme(values, reach, |a, b| if a < b { a } else { b })
}

/// From peak to trough within `reach` of each value.
pub fn moving_swing(values: &[f32], reach: usize) -> Vec<f32> {
    difference(&moving_max(values, reach), &moving_min(values, reach))
}

/// Doubles the covered width on each pass, so every pass is a plain vectorisable loop.
fn moving_extreme(values: &[f32], reach: usize, pick: impl Fn(f32, f32) -> f32) -> Vec<f32> {
    let Some(&first) = values.first() else {
        return Vec::new();
    };
    let last = values[values.len() - 1];
    let mut current = [&vec![first; reach], values, &vec![last; reach]].concat();
    let mut covered = 1;
    while covered <= 2 * reach {
        let step = covered.min(2 * reach + 1 - covered);
        current = current
            .iter()
            .zip(&current[step..])
            .map(|(&a, &b)| pick(a, b))
            .collect();
        covered += step;
    }
    current
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::math::statistics::mean;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn moving_windows_match_their_definitions(
            values in prop::collection::vec(-9f32..9.0, 0..80),
            reach in 0..30usize,
        ) {
            let highs = moving_max(&values, reach);
            let means = moving_mean(&values, reach);
            prop_assert_eq!(highs.len(), values.len());
            for i in 0..values.len() {
                let near = &values[around(i..i + 1, reach, values.len())];
                prop_assert_eq!(highs[i], near.iter().copied().fold(f32::MIN, f32::max));
                prop_assert!((means[i] - mean(near)).abs() < 1e-4);
            }
        }
    }
}
