//! Stretches of a series, as ranges of its indices.

use std::ops::Range;

/// `range` widened by `reach` on both sides, within a series of `len`.
pub fn around(range: Range<usize>, reach: usize, len: usize) -> Range<usize> {
    range.start.saturating_sub(reach).min(len)..(range.end + reach).min(len)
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
