//! Exact solutions of linear systems, at the speed of floating point where it converges.

mod algebra;
mod answer;
mod data;

use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::base::verdict::Verdict;
use crate::engines::cfrac::Vector;
use crate::engines::cfrac::lcm;
use crate::engines::matrix::{
    Matrix,
    dominant::{Dominant, RowWeight},
    numeric::{self, Approximate},
    solver,
    storage::dense_len,
    system::IntegerMatrix,
};
use crate::numbers::arith::{BitTest, Int, Nat, scaled_f64};
pub use algebra::Solutions;

/// The caller's solver has to gain half a bit a step.
const LEAST_GAIN: i64 = 8;

/// An exact solve of `a x = b`.
///
/// ```
/// use ratrec::{Matrix, Solve};
///
/// let (a, b) = (Matrix::from_i64(2, 2, &[2, 1, 1, 3])?, Matrix::from_i64(2, 1, &[1, 2])?);
/// let x = Solve::new().run(&a, &b)?.unique().unwrap();
/// assert_eq!((x.numerators(), x.denominator()), (vec![1.into(), 3.into()], 5.into()));
/// # Ok::<(), ratrec::Error>(())
/// ```
#[derive(Default)]
pub struct Solve<'a> {
    solver: Option<Box<numeric::Solver<'a>>>,
    wanted: Option<&'a [usize]>,
}

impl<'a> Solve<'a> {
    /// The built-in solver, dense or sparse as the matrix suits. It answers every nonsingular system,
    /// and proves the others singular.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses the caller's solver, which overwrites a vector `r` with roughly `a⁻¹ r`.
    ///
    /// That `a` is nonsingular is still proved. If the solver does not converge, the verdict is
    /// [`Verdict::Undecided`].
    pub fn solver(self, solver: impl FnMut(&mut [f64]) -> Result<()> + 'a) -> Self {
        Self { solver: Some(Box::new(solver)), ..self }
    }

    /// Returns only these rows of the solution, counted from 0. A sparse solve then holds no others.
    pub fn only(self, rows: &'a [usize]) -> Self {
        Self { wanted: Some(rows), ..self }
    }

    /// Solves for each column of `b`. The solution has the shape of `b`, by rows.
    pub fn run(self, a: &Matrix, b: &Matrix) -> Result<Verdict<Vector>> {
        let solution = self.uncancelled(a, b)?;
        Ok(solution.map_or(Verdict::Undecided(None), |(x, part)| Verdict::Unique(x.cancelled(&part))))
    }

    /// The solution, and the part of its denominator that may cancel. With few rows of long entries that is
    /// a third of the work, and wasted on a caller who reduces each entry.
    pub(crate) fn uncancelled(self, a: &Matrix, b: &Matrix) -> Result<Option<(Vector, Nat)>> {
        let (n, columns) = (a.shape.rows, b.shape.columns);
        if a.shape.columns != n || b.shape.rows != n {
            return Err(Error::invalid("a must be square, with as many rows as b"));
        }
        if self.wanted.is_some_and(|rows| rows.iter().any(|&row| row >= n)) {
            return Err(Error::invalid("a wanted row is outside the solution"));
        }
        let held = self.wanted.map_or(n, <[usize]>::len);
        dense_len(n.max(held), columns)?;
        let (a, row_scales) = IntegerMatrix::cleared(a)?;
        let (rhs, rhs_den) = integer_columns(b, &row_scales)?;
        let mut loose = Nat::ONE;
        let solution = match self.solver {
            None if self.wanted.is_none() && solver::suits_bareiss(&a) => {
                Some(solver::over_determinant(&a, &rhs)?).inspect(|x| loose = x.den.clone())
            }
            Some(mut callers_solver) if !rhs.is_empty() => {
                let weights = &memory::collect(row_scales.iter().map(|scale| Ok(inverse_weight(scale))))?;
                // Dominance proves a large sparse matrix nonsingular without the fill of an elimination.
                let dominant = if self.wanted.is_some() || a.is_sparse() { Dominant::new(&a)? } else { None };
                if dominant.is_none() {
                    solver::check_nonsingular(&a)?;
                }
                let only = self.wanted.zip(dominant.as_ref());
                let solve: Box<numeric::Solver<'_>> =
                    Box::new(|columns| columns.chunks_mut(n).try_for_each(&mut callers_solver));
                let x = numeric::solve(
                    &a,
                    &rhs,
                    Approximate { solve, weights, least_gain: LEAST_GAIN, determinant_bits: None, only },
                )?;
                x.map(|x| solver::selected(x, n, self.wanted.filter(|_| only.is_none())))
            }
            _ => Some(solver::solve(&a, &rhs, self.wanted)?),
        };
        let Some(Vector { mut nums, den }) = solution else {
            return Ok(None);
        };
        let by_rows =
            (0..nums.len()).map(|at| Ok(std::mem::take(&mut nums[at % columns * held + at / columns])));
        Ok(Some((Vector { nums: memory::collect(by_rows)?, den: den * &rhs_den }, loose * rhs_den)))
    }
}

/// `b` with its rows scaled as those of `a` were, by columns over one denominator.
fn integer_columns(b: &Matrix, row_scales: &[Nat]) -> Result<(Vec<Int>, Nat)> {
    let (cleared, scales_of_b) = IntegerMatrix::cleared(b)?;
    let den = scales_of_b.iter().fold(Nat::ONE, |den, scale| lcm(&den, scale));
    let mut columns = memory::filled(b.shape.rows * b.shape.columns, Int::ZERO)?;
    memory::probe(columns.len().saturating_mul(den.bit_len() / 8))?;
    for (row, (scale, scale_of_b)) in row_scales.iter().zip(&scales_of_b).enumerate() {
        let factor = &den / scale_of_b * scale;
        for (column, at) in cleared.shape.cells(row) {
            columns[column * b.shape.rows + row] += &*cleared.entry(at) * &factor;
        }
    }
    Ok((columns, den))
}

/// The caller's solver knows the rows as they were before their denominators were cleared.
fn inverse_weight(scale: &Nat) -> RowWeight {
    let exponent = 1 - scale.bit_len() as i64;
    RowWeight { mantissa: 1.0 / scaled_f64(scale.as_ibig(), exponent), exponent }
}
