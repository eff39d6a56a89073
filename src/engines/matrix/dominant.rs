//! Sparse matrices whose diagonal dominates after a scaling of the columns (H-matrices). That proves
//! them nonsingular and bounds their inverse without a factorisation, and an iteration solves them.

use super::system::{IntegerMatrix, Values};
use crate::base::context::poll;
use crate::base::error::Result;
use crate::base::memory;
use crate::numbers::arith::{self, Int, Nat, UnsignedAbs};

/// The factor `mantissa * 2^exponent` from a row of the integer system to the solver's row.
#[derive(Clone, Copy)]
pub(crate) struct RowWeight {
    pub mantissa: f64,
    pub exponent: i64,
}

const MAX_ITERATIONS: usize = 300;
/// The scaling is rounded to whole numbers of this many bits.
const SCALE_BITS: i32 = 40;

pub(crate) struct Dominant<'a> {
    a: &'a IntegerMatrix<'a>,
    /// The rows divided by their diagonal entries.
    entries: Vec<f64>,
    pub weights: Vec<RowWeight>,
    /// For each row, a lower bound on the size of its scaled diagonal less the rest, over the
    /// largest scale.
    log2_margins: Vec<f64>,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

impl<'a> Dominant<'a> {
    /// `None` unless dominance is proved.
    pub fn new(a: &'a IntegerMatrix<'a>) -> Result<Option<Self>> {
        let (Values::Words(words), n) = (&a.values, a.order()) else { return Ok(None) };
        memory::probe(24 * words.len() + 120 * n)?;
        let diagonal = |row: usize| {
            a.shape.cells(row).find(|&(column, at)| column == row && words[at] != 0).map(|(_, at)| words[at])
        };
        let Some(diagonals) = (0..n).map(diagonal).collect::<Option<Vec<i64>>>() else { return Ok(None) };
        let scaled = |of: &dyn Fn(bool, f64) -> f64| -> Vec<f64> {
            let row = |row: usize| a.shape.cells(row).map(move |(column, at)| (column == row, at, row));
            (0..n)
                .flat_map(row)
                .map(|(is_diagonal, at, row)| of(is_diagonal, words[at] as f64 / diagonals[row] as f64))
                .collect()
        };
        let weights =
            diagonals.iter().map(|&entry| RowWeight { mantissa: 1.0 / entry as f64, exponent: 0 }).collect();
        let comparison = scaled(&|is_diagonal, entry| if is_diagonal { 1.0 } else { -entry.abs() });
        let mut dominant = Self { a, entries: comparison, weights, log2_margins: Vec::new() };
        let mut scales = vec![1.0; n];
        dominant.iterate(&mut scales, 0.01 / n as f64);
        let largest = scales.iter().copied().fold(0.0, f64::max);
        let scales: Vec<i64> =
            scales.iter().map(|scale| (scale / largest * 2f64.powi(SCALE_BITS)) as i64).collect();
        for row in 0..n {
            let term = |(column, at): (usize, usize)| {
                i128::from(words[at]).abs() * i128::from(scales[column]) * if column == row { 1 } else { -1 }
            };
            let margin = a.shape.cells(row).map(term).try_fold(0i128, i128::checked_add).unwrap_or(0);
            if margin <= 0 || scales[row] <= 0 {
                return Ok(None);
            }
            dominant.log2_margins.push(f64::from(margin.ilog2()) - f64::from(SCALE_BITS));
        }
        Ok(Some(Self { entries: scaled(&|_, entry| entry), ..dominant }))
    }

    /// A proved bound on the size of each entry of `a⁻¹ residual`, for residuals stored by columns.
    pub fn log2_error(&self, residual: &[Int]) -> f64 {
        let size = |entry: &Int| arith::log2(&(entry.unsigned_abs() + Nat::ONE));
        residual
            .iter()
            .zip(self.log2_margins.iter().cycle())
            .map(|(entry, margin)| size(entry) - margin)
            .fold(f64::NEG_INFINITY, f64::max)
            + 1.0
    }

    fn times(&self, x: &[f64], product: &mut [f64]) {
        self.a.for_rows(product, |row, sum| {
            *sum = self.a.shape.fold_cells(row, 0.0, |sum, (column, at)| sum + self.entries[at] * x[column])
        });
    }

    /// Overwrites a weighted right-hand side with roughly the solution.
    pub fn solve(&self, x: &mut [f64]) {
        self.iterate(x, 1e-30 * dot(x, x));
    }

    /// Van der Vorst's BiCGSTAB, until the squared residual is `enough`.
    fn iterate(&self, x: &mut [f64], enough: f64) {
        let (mut rest, mut direction) = (x.to_vec(), x.to_vec());
        // The shadow is dense, so that a sparse right-hand side does not break the recurrence down.
        let blur = (dot(x, x) / x.len() as f64).sqrt();
        let shadow: Vec<f64> = x
            .iter()
            .zip(1..)
            .map(|(entry, at)| entry + blur * (f64::from(at) * std::f64::consts::SQRT_2).fract())
            .collect();
        let (mut image, mut second, mut overlap) =
            (vec![0.0; x.len()], vec![0.0; x.len()], dot(&shadow, &rest));
        x.fill(0.0);
        for _ in 0..MAX_ITERATIONS {
            poll();
            self.times(&direction, &mut image);
            let alpha = overlap / dot(&shadow, &image);
            if !alpha.is_finite() {
                return;
            }
            x.iter_mut().zip(&direction).for_each(|(x, step)| *x += alpha * step);
            rest.iter_mut().zip(&image).for_each(|(rest, step)| *rest -= alpha * step);
            if dot(&rest, &rest) <= enough {
                return;
            }
            self.times(&rest, &mut second);
            let omega = dot(&second, &rest) / dot(&second, &second);
            x.iter_mut().zip(&rest).for_each(|(x, step)| *x += omega * step);
            rest.iter_mut().zip(&second).for_each(|(rest, step)| *rest -= omega * step);
            if dot(&rest, &rest) <= enough {
                return;
            }
            let before = std::mem::replace(&mut overlap, dot(&shadow, &rest));
            let beta = overlap / before * alpha / omega;
            direction
                .iter_mut()
                .zip(rest.iter().zip(&image))
                .for_each(|(step, (rest, image))| *step = rest + beta * (*step - omega * image));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engines::matrix::Matrix;

    /// The residual of a known error is exact. Columns of unlike scale make the weights matter.
    #[test]
    fn the_bound_covers_the_true_error_and_is_near_it_at_worst() {
        const ORDER: usize = 30;
        let mut random = fastrand::Rng::with_seed(4);
        for (diagonal, uneven) in [(3, 1), (1000, 1), (3, 50), (9, 4000)] {
            let scales: Vec<i64> = (0..ORDER).map(|_| random.i64(1..=uneven)).collect();
            let entry = |at: usize| {
                [diagonal, -1]
                    .get((at / ORDER).abs_diff(at % ORDER))
                    .map_or(0, |entry| entry * scales[at % ORDER])
            };
            let cells = (0..ORDER * ORDER).map(|at| Ok(arith::Ratio::whole(entry(at))));
            let matrix = Matrix::from_ratios(ORDER, ORDER, cells).unwrap();
            let a = IntegerMatrix::cleared(&matrix).unwrap().0;
            let dominant = Dominant::new(&a).unwrap().unwrap();
            let slack = |error: Vec<i64>| {
                let largest = error.iter().map(|entry| entry.abs()).max().unwrap() as f64;
                let residual = a.times(&error.into_iter().map(Int::from).collect::<Vec<_>>()).unwrap();
                dominant.log2_error(&residual) - largest.log2()
            };
            let worst = slack(scales.iter().map(|scale| (1 << 40) / scale).collect());
            assert!((0.0..4.0 + (uneven as f64).log2()).contains(&worst), "{diagonal} {uneven}: {worst}");
            assert!((0..50).all(|_| slack((0..ORDER).map(|_| random.i64(-99..99)).collect()) >= 0.0));
        }
    }
}
