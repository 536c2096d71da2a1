//! Undoes the corners.
//!
//! That means summing the wave once for each corner, and every fault would stay in the sums for good. So the
//! pressure is found by least squares instead: it must give the wave where that is trusted, and is pulled towards
//! zero where the cannula is quiet. After clipping or a gap, the next quiet moments set it right again.

use super::corners::Corners;
use crate::math::banded::{self, DIAGONALS};

/// Both have a value for each of the wave's.
pub struct Undone {
    pub pressure: Vec<f32>,
    /// What is left of the wave beside it, on the same scale.
    pub unexplained: Vec<f32>,
}

/// `trust` and `pull` have a weight for each value. A pull of 1 would halve a breath.
pub fn undo(wave: &[f32], corners: Corners, trust: &[f32], pull: &[f32]) -> Undone {
    let len = wave.len();
    let differences = corners.as_differences(wave);
    let taps = corners.taps();
    // A difference belongs to the middle of the values that it is of.
    let delay = corners.count.div_ceil(2);
    let rows = 0..len.saturating_sub(DIAGONALS - 1);

    let mut columns = vec![[0.0; DIAGONALS]; len];
    let mut values = vec![0.0; len];
    for (column, pull) in columns.iter_mut().zip(pull) {
        column[0] = f64::from(pull * pull);
    }
    for row in rows.clone() {
        let weight = f64::from(trust[row + delay]);
        for i in 0..DIAGONALS {
            values[row + i] += weight * taps[i] * differences[row + delay];
            for j in i..DIAGONALS {
                columns[row + i][j - i] += weight * taps[i] * taps[j];
            }
        }
    }
    banded::solve(&mut columns, &mut values);

    let mut unexplained = vec![0.0; len];
    for row in rows {
        let explained: f64 = (0..DIAGONALS).map(|i| taps[i] * values[row + i]).sum();
        unexplained[row + delay] = (differences[row + delay] - explained) as f32;
    }
    Undone {
        pressure: values.into_iter().map(|value| value as f32).collect(),
        unexplained,
    }
}
