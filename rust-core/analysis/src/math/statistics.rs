//! One number from many.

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

/// Keeps figures short in JSON.
pub fn rounded(value: impl Into<f64>, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    (value.into() * scale).round() / scale
}
