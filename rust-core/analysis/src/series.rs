//! Small tools for evenly sampled series.

use std::ops::Range;

/// The value below which `share` of the values lie. Reorders them.
pub fn quantile_in(values: &mut [f32], share: f32) -> Option<f32> {
    let rank = (values.len().checked_sub(1)? as f32 * share).round() as usize;
    Some(*values.select_nth_unstable_by(rank, f32::total_cmp).1)
}

pub fn quantile(values: impl IntoIterator<Item = f32>, share: f32) -> Option<f32> {
    quantile_in(&mut values.into_iter().collect::<Vec<_>>(), share)
}

pub fn median(values: impl IntoIterator<Item = f32>) -> Option<f32> {
    quantile(values, 0.5)
}

/// A sum that vectorises.
#[inline(always)]
pub fn total(values: &[f32]) -> f32 {
    let (groups, rest) = values.as_chunks::<4>();
    let mut sums = [0.0; 4];
    for [a, b, c, d] in groups {
        sums = [sums[0] + a, sums[1] + b, sums[2] + c, sums[3] + d];
    }
    (sums[0] + sums[2]) + (sums[1] + sums[3]) + rest.iter().sum::<f32>()
}

/// Zero for no values.
pub fn mean(values: &[f32]) -> f32 {
    (values.iter().map(|&v| f64::from(v)).sum::<f64>() / values.len().max(1) as f64) as f32
}

/// Zero for no values, or for negative ones alone.
pub fn peak(values: &[f32]) -> f32 {
    values.iter().fold(0.0, |high, &v| high.max(v))
}

/// `range` widened by `reach` on both sides, within a series of `len`.
pub fn around(range: Range<usize>, reach: usize, len: usize) -> Range<usize> {
    range.start.saturating_sub(reach).min(len)..(range.end + reach).min(len)
}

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

/// The longest stretches of `0..len` in which `test` holds.
pub fn runs(len: usize, test: impl Fn(usize) -> bool) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = Vec::new();
    for i in (0..len).filter(|&i| test(i)) {
        match found.last_mut() {
            Some(run) if run.end == i => run.end += 1,
            _ => found.push(i..i + 1),
        }
    }
    found
}

/// Joins ordered stretches that lie `gap` apart or closer.
pub fn join(stretches: impl IntoIterator<Item = Range<usize>>, gap: usize) -> Vec<Range<usize>> {
    let mut joined: Vec<Range<usize>> = Vec::new();
    for next in stretches {
        match joined.last_mut() {
            Some(last) if next.start <= last.end + gap => last.end = last.end.max(next.end),
            _ => joined.push(next),
        }
    }
    joined
}

/// A power ratio in decibels, within 0.001 dB. Unlike `log10`, it vectorises.
#[inline(always)]
pub fn db(power: f32) -> f32 {
    let bits = power.to_bits() as i32;
    let mantissa = f32::from_bits((bits & 0x007f_ffff | 0x3f80_0000) as u32);
    let z = (mantissa - 1.0) / (mantissa + 1.0);
    let ln = z * (2.0 + z * z * (2.0 / 3.0 + z * z * 0.43));
    ((bits >> 23) - 127) as f32 * 3.0103 + ln * 4.342_945
}

/// `base` to a positive power within 0.1 %, or 0 for a base that is not positive. Unlike `powf`, it vectorises.
#[inline(always)]
pub fn pow(base: f32, exponent: f32) -> f32 {
    let octaves = (db(base.abs()) * (exponent / 3.0103)).clamp(-100.0, 100.0);
    // Adding this leaves the nearest whole number in the low bits.
    const ROUNDER: f32 = 12_582_912.0;
    let whole = octaves + ROUNDER;
    let x = (octaves - (whole - ROUNDER)) * std::f32::consts::LN_2;
    let fraction = 1.0 + x * (1.0 + x * (0.5 + x * (1.0 / 6.0 + x / 24.0)));
    let result = f32::from_bits(fraction.to_bits().wrapping_add(whole.to_bits() << 23));
    if base > 0.0 { result } else { 0.0 }
}

/// The power ratio of a level.
pub fn power(level_db: f32) -> f32 {
    (level_db / 4.342_945).exp()
}

/// Keeps figures short in JSON.
pub fn rounded(value: impl Into<f64>, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    (value.into() * scale).round() / scale
}

#[cfg(test)]
mod tests {
    use super::*;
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

        #[test]
        fn pow_matches_powf(base in 1e-6f32..100.0, exponent in 0.2f32..2.0) {
            prop_assert!((pow(base, exponent) / base.powf(exponent) - 1.0).abs() < 0.001);
            prop_assert_eq!(pow(-base, exponent), 0.0);
        }

        #[test]
        fn db_matches_log10(level_db in -200f32..60.0) {
            prop_assert!((db(10f32.powf(level_db / 10.0)) - level_db).abs() < 0.001);
        }
    }
}
