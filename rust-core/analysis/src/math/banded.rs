//! Solves a symmetric, positive definite system whose matrix is zero away from its diagonal.

/// The diagonals that may hold values: the main one and those under it.
pub const DIAGONALS: usize = 4;

/// `columns[i][d]` is the matrix's value in column `i`, `d` rows under the diagonal. The right-hand side in `values`
/// becomes the solution, and the columns are used up. It is Cholesky's method without the roots.
pub fn solve(columns: &mut [[f64; DIAGONALS]], values: &mut [f64]) {
    let len = columns.len();
    for i in 0..len {
        let column = columns[i];
        let inverse = 1.0 / column[0];
        let value = values[i];
        for d in 1..DIAGONALS.min(len - i) {
            let factor = column[d] * inverse;
            for below in d..DIAGONALS {
                columns[i + d][below - d] -= factor * column[below];
            }
            values[i + d] -= factor * value;
            columns[i][d] = factor;
        }
        values[i] = value * inverse;
    }
    for i in (0..len).rev() {
        for d in 1..DIAGONALS.min(len - i) {
            values[i] -= columns[i][d] * values[i + d];
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn the_solution_gives_the_right_hand_side_back(
            rows in prop::collection::vec((prop::array::uniform3(-1.0..1.0), -9.0..9.0), 0..40),
        ) {
            let columns: Vec<[f64; DIAGONALS]> = rows.iter().map(|&([a, b, c], _)| [7.0, a, b, c]).collect();
            let wanted: Vec<f64> = rows.iter().map(|&(_, value)| value).collect();
            let mut solution = wanted.clone();
            solve(&mut columns.clone(), &mut solution);

            let entry = |i: usize, j: usize| columns[i.min(j)].get(i.abs_diff(j)).copied().unwrap_or(0.0);
            for (i, wanted) in wanted.iter().enumerate() {
                let product: f64 = solution.iter().enumerate().map(|(j, x)| entry(i, j) * x).sum();
                prop_assert!((product - wanted).abs() < 1e-9);
            }
        }
    }
}
