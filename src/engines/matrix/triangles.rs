//! One right-hand side through dense LU factors in doubles, or through their inverse. Refinement does this hundreds of times.

use std::ops::Range;

use faer::linalg::triangular_solve::{solve_lower_triangular_in_place, solve_unit_upper_triangular_in_place};
use faer::{MatMut, MatRef, Par};
use fearless_simd::{Level, dispatch};

use crate::base::error::Result;
use crate::base::memory;
use crate::base::parallel::{for_slots, in_parallel};

/// Columns that are subtracted together. faer takes one at a time, and writes the vector for each entry.
const WIDTH: usize = 8;
/// A thread works out so many rows of the inverse at a time. Fewer would pack the factors too often.
const INVERTED_IN_A_JOB: usize = if cfg!(test) { 5 } else { 128 };
/// A thread multiplies so many rows at a time, in about twenty microseconds at order 1,000.
const MULTIPLIED_IN_A_JOB: usize = if cfg!(test) { ROWS_TOGETHER } else { 64 };
/// So many rows share each load of the vector, and each has so many partial sums. Together they fill enough
/// vector registers to hide the latency of adding.
const ROWS_TOGETHER: usize = 4;
const SUMS: usize = 8;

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

/// The inverse of L·U, by rows. It takes twice the work of the factors, but threads can share a product with it,
/// where in a substitution each unknown waits for the one before.
pub(super) struct Inverse(Vec<f64>);

impl Inverse {
    pub fn new(lu: &[f64], order: usize) -> Result<Self> {
        let transposed = MatRef::from_row_major_slice(lu, order, order);
        let mut rows = memory::zeros(order * order)?;
        in_parallel(rows.chunks_mut(INVERTED_IN_A_JOB * order).enumerate(), |(job, rows)| {
            let first = job * INVERTED_IN_A_JOB;
            let count = rows.len() / order;
            rows[first..].iter_mut().step_by(order + 1).for_each(|diagonal| *diagonal = 1.0);
            let mut rows = MatMut::from_column_major_slice_mut(rows, order, count);
            // These rows of U⁻¹ are zero before the diagonal.
            let rest = order - first;
            let corner = transposed.submatrix(first, first, rest, rest);
            solve_lower_triangular_in_place(corner, rows.as_mut().subrows_mut(first, rest), Par::Seq);
            solve_unit_upper_triangular_in_place(transposed, rows, Par::Seq);
        });
        Ok(Self(rows))
    }

    pub fn multiply(&self, x: &[f64], product: &mut [f64]) {
        let mut groups: Vec<&mut [f64]> = product.chunks_mut(ROWS_TOGETHER).collect();
        for_slots(&mut groups, MULTIPLIED_IN_A_JOB / ROWS_TOGETHER, |group, entries| {
            // A short last group repeats the last row.
            let row =
                |at: usize| &self.0[(group * ROWS_TOGETHER + at).min(x.len() - 1) * x.len()..][..x.len()];
            let sums = dispatch!(Level::new(), _ => dots(std::array::from_fn(row), x));
            entries.copy_from_slice(&sums[..entries.len()]);
        });
    }
}

#[inline(always)]
fn dots(rows: [&[f64]; ROWS_TOGETHER], x: &[f64]) -> [f64; ROWS_TOGETHER] {
    let (runs, rest) = x.as_chunks::<SUMS>();
    let runs_of_rows = rows.map(|row| &row.as_chunks::<SUMS>().0[..runs.len()]);
    let mut sums = [[0.0; SUMS]; ROWS_TOGETHER];
    for (at, run) in runs.iter().enumerate() {
        for (sums, of_row) in sums.iter_mut().zip(runs_of_rows) {
            *sums = std::array::from_fn(|lane| sums[lane] + of_row[at][lane] * run[lane]);
        }
    }
    std::array::from_fn(|row| {
        let last_products = rows[row][x.len() - rest.len()..].iter().zip(rest).map(|(a, b)| a * b);
        sums[row].into_iter().chain(last_products).sum()
    })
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

    /// The diagonal dominates, so that roundings stay small.
    #[test]
    fn the_inverse_does_what_substitution_does() {
        let mut rng = fastrand::Rng::with_seed(35);
        for n in 1..=4 * SUMS + 1 {
            let entry = |at: usize| if at.is_multiple_of(n + 1) { 2.0 } else { (rng.f64() - 0.5) / n as f64 };
            let lu: Vec<f64> = (0..n * n).map(entry).collect();
            let mut x: Vec<f64> = (0..n).map(|_| rng.f64()).collect();
            let mut product = vec![0.0; n];
            Inverse::new(&lu, n).unwrap().multiply(&x, &mut product);
            substitute(&lu, &mut x);
            assert!(x.iter().zip(product).all(|(a, b)| (a - b).abs() < 1e-14), "{n}");
        }
    }
}
