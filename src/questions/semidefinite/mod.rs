//! An exact feasible point from the result of any semidefinite solver.

mod check;

use num_rational::BigRational;

use crate::base::context::Budget;
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::base::memory;
use crate::base::verdict::Outcome;
use crate::engines::cfrac::Vector;
use crate::engines::doubles::{Doubles, largest};
use crate::engines::matrix::Matrix;
use crate::engines::matrix::storage::summed;
use crate::engines::semidefinite::{Estimate, Problem, Row, Solution, place};
use crate::numbers::arith::{Int, Ratio};
use check::is_feasible;

const MAX_BLOCK: u64 = 300;
const MAX_UNKNOWNS: u64 = 500_000;
const MAX_EQUATIONS: u64 = 20_000;
const WORK: u64 = 20_000_000_000;
/// A block is averaged if it is no further from symmetric than this share of the largest entry.
const MAX_ASYMMETRY: f64 = 1e-4;

/// A point that meets the equations exactly, and whose blocks are proved positive semidefinite.
#[derive(Clone, Debug)]
pub struct Feasible {
    pub(crate) entries: Vec<Ratio>,
    distance: f64,
}

impl Feasible {
    /// In the order of the solver's values.
    pub fn entries(&self) -> Vec<BigRational> {
        self.entries.iter().map(Ratio::to_rational).collect()
    }

    /// The most that an entry differs from the solver's.
    pub fn distance(&self) -> f64 {
        self.distance
    }
}

fn estimate(sizes: &[usize], x: &[f64]) -> Result<Estimate> {
    if let Some(at) = x.iter().position(|value| !value.is_finite()) {
        return Err(Error::invalid(format!("value {at} of the solver's, counted from 0, is not finite")));
    }
    let (mut rest, mut blocks) = (x, Vec::new());
    let slack = MAX_ASYMMETRY * largest(&x[..sizes.iter().map(|size| size * size).sum()]);
    for (at, &size) in sizes.iter().enumerate() {
        let block = Doubles {
            rows: size,
            columns: size,
            cells: rest.split_off(..size * size).unwrap_or_default().to_vec(),
        };
        if let Some((i, j)) = (0..size)
            .flat_map(|j| (0..j).map(move |i| (i, j)))
            .find(|&(i, j)| (block[i][j] - block[j][i]).abs() > slack)
        {
            return Err(Error::invalid(format!(
                "block {at} is far from symmetric at row {i} and column {j}, counted from 0"
            )));
        }
        blocks.push(block.symmetric());
    }
    Ok(Estimate { blocks, free: rest.to_vec() })
}

/// The entries of BᵀWB, by rows.
fn expanded(basis: &[Vec<Int>], inner: &[Vec<Ratio>], size: usize) -> Vec<Ratio> {
    let Some(Vector { nums, den }) = Vector::of(inner.iter().flatten(), usize::MAX) else {
        return Vec::new();
    };
    let along =
        |at: usize| basis.iter().map(move |vector| &vector[at]).enumerate().filter(|own| !own.1.is_zero());
    let half: Vec<Vec<Int>> = nums
        .chunks(basis.len().max(1))
        .map(|row| (0..size).map(|j| along(j).map(|(k, own)| own * &row[k]).sum()).collect())
        .collect();
    let entry = |at: usize| {
        Ratio { num: along(at / size).map(|(k, own)| own * &half[k][at % size]).sum(), den: den.clone() }
            .reduced()
    };
    (0..size * size).map(entry).collect()
}

/// Turns a solver's result `x` into an exact point with `a x = b`. `x` holds the symmetric blocks of these
/// `sizes` in turn, each by rows, and then the free unknowns; `a` has a column for each of its values.
///
/// ```
/// use ratrec::{Matrix, semidefinite};
///
/// // Both diagonal entries are 1, and the others add up to 2.
/// let a = Matrix::from_i64(3, 4, &[1, 0, 0, 0, 0, 0, 0, 1, 0, 1, 1, 0])?;
/// let point = semidefinite(&a, &Matrix::from_i64(3, 1, &[1, 1, 2])?, &[2], &[1.0, 0.99999, 0.99999, 1.0])?;
/// assert!(point.proved().unwrap().entries().iter().all(|entry| entry.to_string() == "1"));
/// # Ok::<(), ratrec::Error>(())
/// ```
pub fn semidefinite(a: &Matrix, b: &Matrix, sizes: &[usize], x: &[f64]) -> Result<Outcome<Feasible>> {
    sizes.iter().try_for_each(|&size| check(size as u64, MAX_BLOCK, "the order of a block"))?;
    check(x.len() as u64, MAX_UNKNOWNS, "the number of values")?;
    let ((rows, columns), bound) = (a.size(), sizes.iter().map(|size| size * size).sum::<usize>());
    check(rows as u64, MAX_EQUATIONS, "the number of equations")?;
    if bound > x.len() || columns != x.len() && rows > 0 {
        let values = x.len().max(bound);
        return Err(Error::invalid(format!(
            "a has {columns} columns, and the blocks and the free unknowns have {values} entries"
        )));
    }
    if b.size() != (rows, 1) && rows + b.size().0 > 0 {
        return Err(Error::invalid(format!("b must be one column of {rows} entries, one for each row of a")));
    }
    memory::probe(400 * (x.len() + a.entries.len()))?;
    let (start, mut problem) =
        (estimate(sizes, x)?, Problem { sizes: sizes.to_vec(), free: x.len() - bound, rows: Vec::new() });
    let starts = problem.starts();
    let of_block = |(&size, &start): (&usize, &usize)| {
        (0..size * size).map(move |at| start + place(at / size, at % size))
    };
    let unknown_of: Vec<usize> = sizes
        .iter()
        .zip(&starts)
        .flat_map(of_block)
        .chain((0..problem.free).map(|at| starts[sizes.len()] + at))
        .collect();
    let equations: Vec<_> = (0..rows).map(|row| (a.stored_row(row), b.entry(row, 0))).collect();
    for (terms, side) in &equations {
        let terms = summed(terms.iter().map(|(column, value)| (unknown_of[*column], value.clone())));
        problem.rows.push(Row::cleared(&terms.collect::<Vec<_>>(), side));
    }
    let ((face, problem), work) = (problem.presolved(), Budget::new(WORK));
    if let Some(Solution { face: inner, blocks, free }) = problem.solve(Some(&face.carried(&start)), &work)? {
        let bases = inner.within(&face).0;
        let entries: Vec<Ratio> = bases
            .iter()
            .zip(&blocks)
            .zip(sizes)
            .flat_map(|((basis, block), &size)| expanded(basis, block, size))
            .chain(free)
            .collect();
        if entries.len() == x.len() && is_feasible(&entries, sizes, &equations) {
            let distance =
                entries.iter().zip(x).map(|(exact, x)| (exact.to_f64() - x).abs()).fold(0.0, f64::max);
            return Ok(Outcome::Proved(Feasible { entries, distance }));
        }
    }
    let end = if work.affords(0) {
        "; the problem may have no rational solution, or none at all"
    } else {
        " before the work ran out; more effort may find one"
    };
    Ok(Outcome::Undecided(format!(
        "no exact point was found by rounding the solver's, or one from the middle, on the faces that their eigenvalues suggest{end}"
    )))
}
