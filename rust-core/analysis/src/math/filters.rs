//! Windows that slide over an evenly sampled series.

use super::stretches::around;

/// The mean of the values within `reach` of each one.
pub fn moving_mean(values: &[f32], reach: usize) -> Vec<f32> {
    let mut sum: f64 = values.iter().take(reach).map(|&v| f64::from(v)).sum();
    (0..values.len())
        .map(|i| {
            sum += values.get(i + reach).map_or(0.0, |&v| f64::from(v));
            let mean = sum as f32 / around(i..i + 1, reach, values.len()).len() as f32;
            sum -= i
                .checked_sub(reach)
                .map_or(0.0, |old| f64::from(values[old]));
            mean
        })
        .collect()
}

/// Holds the last number over each run of NaN, and the first over a run at the start.
pub fn without_gaps(values: &[f32]) -> Vec<f32> {
    let mut last = values
        .iter()
        .copied()
        .find(|value| !value.is_nan())
        .unwrap_or(0.0);
    let hold = |&value: &f32| {
        last = if value.is_nan() { last } else { value };
        last
    };
    values.iter().map(hold).collect()
}

/// A triangular low-pass with no delay.
pub fn smooth(values: &[f32], reach: usize) -> Vec<f32> {
    moving_mean(&moving_mean(values, reach), reach)
}

pub fn moving_max(values: &[f32], reach: usize) -> Vec<f32> {
    moving_extreme(values, reach, |a, b| if a > b { a } else { b })
}

pub fn moving_min(values: &[f32], reach: usize) -> Vec<f32> {
    moving_extreme(values, reach, |a, b| if a < b { a } else { b })
}

/// Doubles the covered width on each pass, so every pass is a plain vectorisable loop.
fn moving_extreme(values: &[f32], reach: usize, pick: impl Fn(f32, f32) -> f32) -> Vec<f32> {
    let (Some(&first), Some(&last)) = (values.first(), values.last()) else {
        return Vec::new();
    };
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
    use super::*;
    use crate::math::statistics::mean;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn moving_windows_match_their_definitions(values in prop::collection::vec(-9f32..9.0, 0..80), reach in 0..30usize) {
            let (highs, means) = (moving_max(&values, reach), moving_mean(&values, reach));
            prop_assert_eq!(highs.len(), values.len());
            for i in 0..values.len() {
                let near = &values[around(i..i + 1, reach, values.len())];
                prop_assert_eq!(highs[i], near.iter().copied().fold(f32::MIN, f32::max));
                prop_assert!((means[i] - mean(near)).abs() < 1e-4);
            }
        }
    }
}
