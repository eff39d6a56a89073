//! An exact feasible point that stays with the result of any semidefinite solver.

#[cfg(feature = "capi")]
mod answer;
mod check;

use num_rational::BigRational;

use crate::base::context::{Budget, poll};
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::base::memory;
use crate::base::verdict::Outcome;
use crate::engines::cfrac::over_one_den;
use crate::engines::doubles::{Doubles, largest};
use crate::engines::matrix::Matrix;
use crate::engines::matrix::storage::summed;
use crate::engines::meant;
use crate::engines::semidefinite::{Estimate, Problem, Row, Solution, place};
use crate::numbers::arith::{Int, Ratio};
use crate::numbers::float::Parts;
use crate::numbers::value::Value;
use check::{Equation, is_feasible};

const MAX_BLOCK: u64 = 300;
const MAX_UNKNOWNS: u64 = 500_000;
const MAX_EQUATIONS: u64 = 20_000;
/// A few seconds.
const WORK: u64 = 20_000_000_000;
/// The exact copies of a value or of an entry of `a` take about this much.
const BYTES_PER_NUMBER: usize = 400;
/// A block is averaged if it is no further from symmetric than this share of the largest entry.
const MAX_ASYMMETRY: f64 = 1e-4;
/// A start that misses an equation by more than this share of its terms is not feasible, however it is read.
const ROUNDING: f64 = 1e-10;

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

/// Turns a solver's result `x` into an exact point with `a x = b`. `x` holds the symmetric blocks of these
/// `sizes` in turn, each by rows, and then the free unknowns; `a` has a column for each of its values.
///
/// A start that is feasible comes back as it is. Any other moves about as little as its own error needs.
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
    check_sizes(a, b, sizes, x.len())?;
    memory::probe(BYTES_PER_NUMBER * (x.len() + a.entries.len()))?;
    let start = estimate(sizes, x)?;
    let (rows, _) = a.size();
    let equation = |row| Equation { terms: a.stored_row(row), side: b.entry(row, 0) };
    let equations: Vec<Equation> = (0..rows).map(equation).collect();
    if let Some(entries) = feasible_reading(x, sizes, &equations)? {
        return Ok(Outcome::Proved(Feasible { entries, distance: 0.0 }));
    }

    let work = Budget::new(WORK);
    let solution = problem(sizes, start.free.len(), &equations).solve_near(&start, &work)?;
    let entries = solution.map(|solution| entries_of(solution, sizes));
    if let Some(entries) =
        entries.filter(|entries| entries.len() == x.len() && is_feasible(entries, sizes, &equations))
    {
        let distance = entries.iter().zip(x).map(|(exact, x)| (exact.to_f64() - x).abs()).fold(0.0, f64::max);
        return Ok(Outcome::Proved(Feasible { entries, distance }));
    }
    let end = if work.affords(0) {
        "; the problem may have no rational solution, or none at all"
    } else {
        " before the work ran out; more effort may find one"
    };
    Ok(Outcome::Undecided(format!(
        "no exact point was found by rounding the solver's, or one from the middle, \
         on the faces that their eigenvalues suggest{end}"
    )))
}

/// The number of values that the blocks take.
fn block_entries(sizes: &[usize]) -> usize {
    sizes.iter().map(|size| size * size).sum()
}

fn check_sizes(a: &Matrix, b: &Matrix, sizes: &[usize], values: usize) -> Result<()> {
    let (rows, columns) = a.size();
    sizes.iter().try_for_each(|&size| check(size as u64, MAX_BLOCK, "the order of a block"))?;
    check(values as u64, MAX_UNKNOWNS, "the number of values")?;
    check(rows as u64, MAX_EQUATIONS, "the number of equations")?;
    if block_entries(sizes) > values || columns != values && rows > 0 {
        let entries = values.max(block_entries(sizes));
        return Err(Error::invalid(format!(
            "a has {columns} columns, and the blocks and the free unknowns have {entries} entries"
        )));
    }
    let (b_rows, b_columns) = b.size();
    if b_rows != rows || b_columns != 1 && rows > 0 {
        return Err(Error::invalid(format!("b must be one column of {rows} entries, one for each row of a")));
    }
    Ok(())
}

/// The solver's values as symmetric blocks and free unknowns.
fn estimate(sizes: &[usize], x: &[f64]) -> Result<Estimate> {
    if let Some(at) = x.iter().position(|value| !value.is_finite()) {
        return Err(Error::invalid(format!("value {at} of the solver's, counted from 0, is not finite")));
    }
    let (mut rest, free) = x.split_at(block_entries(sizes));
    let slack = MAX_ASYMMETRY * largest(rest);
    let mut blocks = Vec::new();
    for (at, &size) in sizes.iter().enumerate() {
        let cells = rest.split_off(..size * size).unwrap_or_default().to_vec();
        let block = Doubles { rows: size, columns: size, cells };
        let mut upper_triangle = (0..size).flat_map(|j| (0..j).map(move |i| (i, j)));
        if let Some((i, j)) = upper_triangle.find(|&(i, j)| (block[i][j] - block[j][i]).abs() > slack) {
            return Err(Error::invalid(format!(
                "block {at} is far from symmetric at row {i} and column {j}, counted from 0"
            )));
        }
        blocks.push(block.symmetric());
    }
    Ok(Estimate { blocks, free: free.to_vec() })
}

fn as_bits(x: f64) -> Result<Ratio> {
    Parts::finite(x).map(Parts::value)
}

/// The shortest decimal that reads back as `x`.
fn as_printed(x: f64) -> Result<Ratio> {
    Value::from(x).decimal().map_or_else(|| as_bits(x), |decimal| Ok(decimal.value().reduced()))
}

fn as_meant(x: f64) -> Result<Ratio> {
    meant::double(x).or_else(|_| as_printed(x))
}

/// The start itself, if its floats are feasible as they were meant, as they print, or as their bits.
fn feasible_reading(x: &[f64], sizes: &[usize], equations: &[Equation]) -> Result<Option<Vec<Ratio>>> {
    let is_plainly_missed = |Equation { terms, side }: &Equation| {
        let products = || terms.iter().map(|(at, coefficient)| coefficient.to_f64() * x[*at]);
        (products().sum::<f64>() - side.to_f64()).abs() > ROUNDING * products().map(f64::abs).sum::<f64>()
    };
    if equations.iter().any(is_plainly_missed) {
        return Ok(None);
    }
    for reading in [as_meant, as_printed, as_bits] {
        let entries = x.iter().inspect(|_| poll()).copied().map(reading).collect::<Result<Vec<_>>>()?;
        if is_feasible(&entries, sizes, equations) {
            return Ok(Some(entries));
        }
    }
    Ok(None)
}

/// The engine's problem, in which an entry and its mirror image are one unknown.
fn problem(sizes: &[usize], free: usize, equations: &[Equation]) -> Problem {
    let mut problem = Problem { sizes: sizes.to_vec(), free, rows: Vec::new() };
    let starts = problem.starts();
    let mut unknown_of = Vec::new();
    for (&size, start) in sizes.iter().zip(&starts) {
        unknown_of.extend((0..size * size).map(|at| start + place(at / size, at % size)));
    }
    unknown_of.extend((0..free).map(|at| starts[sizes.len()] + at));
    for Equation { terms, side } in equations {
        let merged: Vec<_> =
            summed(terms.iter().map(|(at, value)| (unknown_of[*at], value.clone()))).collect();
        problem.rows.push(Row::cleared(&merged, side));
    }
    problem
}

/// The values in the solver's order.
fn entries_of(solution: Solution, sizes: &[usize]) -> Vec<Ratio> {
    let blocks = solution.face.0.iter().zip(&solution.blocks).zip(sizes);
    blocks.flat_map(|((basis, inner), &size)| expanded(basis, inner, size)).chain(solution.free).collect()
}

/// The entries of BᵀWB, by rows, for a `basis` B and an `inner` block W.
fn expanded(basis: &[Vec<Int>], inner: &[Vec<Ratio>], size: usize) -> Vec<Ratio> {
    let (nums, den) = over_one_den(inner.iter().flatten());
    let column = |at: usize| {
        basis.iter().map(move |vector| &vector[at]).enumerate().filter(|(_, entry)| !entry.is_zero())
    };
    let times_basis =
        |row: &[Int]| (0..size).map(|j| column(j).map(|(k, entry)| entry * &row[k]).sum()).collect();
    let right_product: Vec<Vec<Int>> = nums.chunks(basis.len().max(1)).map(times_basis).collect();
    let entry = |at: usize| {
        let num = column(at / size).map(|(k, entry)| entry * &right_product[k][at % size]).sum();
        Ratio { num, den: den.clone() }.reduced()
    };
    (0..size * size).map(entry).collect()
}
