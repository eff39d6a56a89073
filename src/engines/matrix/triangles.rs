//! One right-hand side through dense LU factors in doubles. Refinement does this hundreds of times.

use std::ops::Range;

use fearless_simd::{Level, dispatch};

/// Columns that are subtracted together. faer takes one at a time, and writes the vector for each entry.
const WIDTH: usize = 8;

/// Overwrites `x` with its solution. Both factors are in `lu`, by columns; the lower has a unit diagonal.
pub(super) fn substitute(lu: &[f64], x: &mut [f64]) {
    let n = x.len();
    dispatch!(Level::new(), _ => {
        for start in (0..n).step_by(WIDTH) {
            let end = n.min(start + WIDTH);
            for at in start..end {
                subtract::<1>(lu, at, at + 1..end, x);
            }
            subtract::<WIDTH>(lu, start, end..n, x);
        }
        for end in (1..=n).rev().step_by(WIDTH) {
            let start = end.saturating_sub(WIDTH);
            for at in (start..end).rev() {
                x[at] /= lu[at * n + at];
                subtract::<1>(lu, at, start..at, x);
            }
            subtract::<WIDTH>(lu, start, 0..start, x);
        }
    });
}

/// Takes from these rows of `x` the columns from `first` on, each times its own entry of `x`.
#[inline(always)]
fn subtract<const COUNT: usize>(lu: &[f64], first: usize, rows: Range<usize>, x: &mut [f64]) {
    if rows.is_empty() {
        return;
    }
    let n = x.len();
    let weights: [f64; COUNT] = std::array::from_fn(|at| x[first + at]);
    let targets = &mut x[rows.clone()];
    let mut columns: [&[f64]; COUNT] = [&[]; COUNT];
    for (at, column) in columns.iter_mut().enumerate() {
        *column = &lu[(first + at) * n + rows.start..][..targets.len()];
    }
    for (row, target) in targets.iter_mut().enumerate() {
        for (column, weight) in columns.iter().zip(weights) {
            *target -= column[row] * weight;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Small whole numbers, so that every step is exact.
    #[test]
    fn undoes_the_product_with_both_factors() {
        let mut rng = fastrand::Rng::with_seed(23);
        for n in 0..=4 * WIDTH + 1 {
            let mut random = |len: usize| -> Vec<f64> {
                (0..len).map(|_| f64::from(rng.i8(1..10) * [1, -1][rng.usize(..2)])).collect()
            };
            let (lu, solution) = (random(n * n), random(n));
            let dot = |row: usize, columns: Range<usize>, x: &[f64]| -> f64 {
                columns.map(|column| lu[column * n + row] * x[column]).sum()
            };
            let middle: Vec<f64> = (0..n).map(|row| dot(row, row..n, &solution)).collect();
            let mut x: Vec<f64> = (0..n).map(|row| middle[row] + dot(row, 0..row, &middle)).collect();
            substitute(&lu, &mut x);
            assert_eq!(x, solution);
        }
    }
}
