//! Determinants and resultants of polynomials. `docs/method/factors.md` has the bounds.
//!
//! With few unknowns the result is interpolated from its values modulo primes (`grid`), at as many points and
//! primes as proved bounds on its degrees and coefficients ask for. With many unknowns such a grid is nearly
//! all zeros, and the determinant is expanded by minors (`minors`). The cost of the grid is known beforehand,
//! so the minors are given that much work first.

mod grid;
mod inputs;
mod minors;
#[cfg(test)]
mod tests;
mod values;

use std::collections::BTreeSet;

use super::{Expansion, Monomial, Polynomial, Sizes};
use crate::base::context::{Budget, poll};
use crate::base::error::Result;
use crate::base::limits::check;
use crate::engines::cfrac::lcm;
use crate::engines::univariate::field::Field;
use crate::numbers::arith::{self, BitTest, Int, Nat, Ratio, UnsignedAbs};
use grid::{Bounds, Grid, Job};

/// A word holds a residue plus so many products of residues.
const PRODUCTS_IN_A_WORD: usize = 255;
/// An entry of the elimination takes up to one product for each row before it is reduced.
pub(crate) const MAX_ORDER: u64 = PRODUCTS_IN_A_WORD as u64;
const MAX_RESULTANT_DEGREE: u64 = 5000;
const RESULT_SIZES: Sizes = Sizes { terms: 500_000, ..Sizes::LARGEST };
/// In products of residues: a few minutes.
const GRID_WORK: u64 = 1 << 37;
/// A grid with less work than this takes a few milliseconds, so nothing else is tried.
const CHEAP_GRID: f64 = 1e7;
/// In products of small terms: some seconds.
const MINORS_WORK: f64 = 1e8;
/// Where a grid will do, the minors get about a quarter of its time.
const RESIDUE_PRODUCTS_FOR_A_TERM: f64 = 200.0;

/// The entries come by rows.
pub(crate) fn determinant(order: usize, entries: &[Polynomial]) -> Result<Polynomial> {
    check(order as u64, MAX_ORDER, "the order of a matrix of polynomials")?;
    if order == 0 {
        return Ok(Polynomial::one());
    }
    let mut denominator = Nat::ONE;
    let mut whole = Vec::with_capacity(entries.len());
    for row in entries.chunks(order) {
        let multiple = common_denominator(row)?;
        let scale = Ratio::whole(multiple.clone());
        whole.extend(row.iter().map(|entry| entry.scaled(&scale)));
        denominator *= multiple;
        check_bits(denominator.bit_len() as f64)?;
    }
    let degree = |weigh: &dyn Fn(&Monomial) -> u32| {
        let degrees: Vec<u64> = whole.iter().map(|entry| weighted_degree(entry, weigh)).collect();
        let by_rows = degrees.chunks(order).filter_map(|row| row.iter().max()).sum::<u64>();
        let by_columns = (0..order).filter_map(|column| degrees[column..].iter().step_by(order).max()).sum();
        by_rows.min(by_columns)
    };
    let job = Job {
        inputs: &whole,
        bounds: bounds(&whole, degree, whole.chunks(order).map(log2_row_norm).sum())?,
        cost_of_a_value: (order * order * order / 6 + 64 * order) as f64,
    };
    let result = by_the_cheaper_way(
        &job,
        |field, entries| values::determinant(field, order, entries),
        |expansion| {
            minors::determinant(
                &whole.chunks(order).map(|row| row.iter().collect()).collect::<Vec<_>>(),
                expansion,
            )
        },
    )?;
    Ok(divided(result, denominator))
}

/// The determinant of Sylvester's matrix, with the rows of `p` first. It is zero if a polynomial is.
pub(crate) fn resultant(p: &Polynomial, q: &Polynomial, unknown: usize) -> Result<Polynomial> {
    if p.is_zero() || q.is_zero() {
        return Ok(Polynomial::ZERO);
    }
    let [p_degree, q_degree] = [p, q].map(|polynomial| polynomial.degree_in(unknown) as usize);
    check(p_degree.max(q_degree) as u64, MAX_RESULTANT_DEGREE, "the degree in the unknown of a resultant")?;
    let p_multiple = common_denominator(std::slice::from_ref(p))?;
    let q_multiple = common_denominator(std::slice::from_ref(q))?;
    check_bits((p_multiple.bit_len() * q_degree + q_multiple.bit_len() * p_degree) as f64)?;
    let denominator = p_multiple.pow(q_degree) * q_multiple.pow(p_degree);
    let mut coefficients = p.scaled(&Ratio::whole(p_multiple)).coefficients_in(unknown);
    coefficients.extend(q.scaled(&Ratio::whole(q_multiple)).coefficients_in(unknown));
    let (of_p, of_q) = coefficients.split_at(p_degree + 1);
    let degree = |weigh: &dyn Fn(&Monomial) -> u32| {
        // In each term of a resultant the indices of the coefficients add up to the product of the degrees. So
        // the eliminated unknown may be given any weight; with 1 this is Bézout's bound.
        let bound = |weight: u64| {
            let top = |list: &[Polynomial]| {
                let present = list.iter().zip(0..).filter(|(coefficient, _)| !coefficient.is_zero());
                present
                    .map(|(coefficient, index)| weighted_degree(coefficient, weigh) + weight * index)
                    .max()
                    .unwrap_or(0)
            };
            q_degree as u64 * top(of_p) + p_degree as u64 * top(of_q) - weight * (p_degree * q_degree) as u64
        };
        bound(0).min(bound(1))
    };
    let log2_size = q_degree as f64 * log2_row_norm(of_p) + p_degree as f64 * log2_row_norm(of_q);
    let job = Job {
        inputs: &coefficients,
        bounds: bounds(&coefficients, degree, log2_size)?,
        cost_of_a_value: ((p_degree + q_degree + 8) * (p_degree + q_degree + 8)) as f64,
    };
    let at_point = |field, residues: &mut [u64]| {
        let (of_p, of_q) = residues.split_at_mut(p_degree + 1);
        values::resultant(field, of_p, of_q)
    };
    let result = by_the_cheaper_way(&job, at_point, |expansion| {
        check((p_degree + q_degree) as u64, MAX_ORDER, "the order of Sylvester's matrix")?;
        minors::determinant(&sylvester(of_p, of_q), expansion)
    })?;
    Ok(divided(result, denominator))
}

fn sylvester<'a>(p: &'a [Polynomial], q: &'a [Polynomial]) -> Vec<Vec<&'a Polynomial>> {
    static ZERO: Polynomial = Polynomial::ZERO;
    let order = p.len() + q.len() - 2;
    let shifted = |coefficients: &'a [Polynomial], shift: usize| {
        let row = std::iter::repeat_n(&ZERO, shift)
            .chain(coefficients.iter().rev())
            .chain(std::iter::repeat(&ZERO));
        row.take(order).collect()
    };
    (0..q.len() - 1)
        .map(|shift| shifted(p, shift))
        .chain((0..p.len() - 1).map(|shift| shifted(q, shift)))
        .collect()
}

fn by_the_cheaper_way(
    job: &Job<'_>,
    at_point: impl Fn(Field, &mut [u64]) -> values::Quotient,
    by_minors: impl FnOnce(&Expansion<'_>) -> Result<Polynomial>,
) -> Result<Polynomial> {
    let grid = Grid::new(&job.bounds).filter(|grid| Budget::new(GRID_WORK).affords(grid.cost(job) as u64));
    let grid_cost = grid.as_ref().map_or(f64::INFINITY, |grid| grid.cost(job));
    let with_minors = || {
        let work = Budget::new(MINORS_WORK.min(grid_cost / RESIDUE_PRODUCTS_FOR_A_TERM) as u64);
        by_minors(&Expansion::new(RESULT_SIZES, &work))
    };
    match grid {
        Some(grid) if grid_cost < CHEAP_GRID => Ok(grid.interpolate(job, at_point)),
        Some(grid) => Ok(with_minors().unwrap_or_else(|_| grid.interpolate(job, at_point))),
        None => with_minors().map_err(|error| error.about("the result is too large")),
    }
}

fn check_bits(bits: f64) -> Result<()> {
    check(bits as u64, RESULT_SIZES.coefficient_bits, "the bound on the bits of the result's coefficients")
}

fn common_denominator(polynomials: &[Polynomial]) -> Result<Nat> {
    let mut common = Nat::ONE;
    for term in polynomials.iter().flat_map(Polynomial::terms).filter(|term| !term.coefficient.den.is_one()) {
        common = lcm(&common, &term.coefficient.den);
        check_bits(common.bit_len() as f64)?;
    }
    Ok(common)
}

fn divided(result: Polynomial, denominator: Nat) -> Polynomial {
    if denominator.is_one() { result } else { result.scaled(&Ratio { num: Int::ONE, den: denominator }) }
}

fn weighted_degree(polynomial: &Polynomial, weigh: &dyn Fn(&Monomial) -> u32) -> u64 {
    polynomial.terms().iter().map(|term| weigh(&term.monomial)).max().unwrap_or(0).into()
}

/// On the unit torus an entry is at most the sum of its coefficients' magnitudes. So Hadamard's bound with those
/// sums holds for the determinant there, and with it for each of its coefficients (Goldstein and Graham).
fn log2_row_norm(row: &[Polynomial]) -> f64 {
    let magnitudes = |entry: &Polynomial| {
        entry.terms().iter().map(|term| (&term.coefficient.num).unsigned_abs()).sum::<Nat>()
    };
    arith::log2(&row.iter().map(|entry| magnitudes(entry).sqr()).sum()).max(0.0) / 2.0
}

/// `degree` bounds the result's degree, given how a monomial of the inputs is weighed.
fn bounds(
    inputs: &[Polynomial],
    degree: impl Fn(&dyn Fn(&Monomial) -> u32) -> u64,
    log2_size: f64,
) -> Result<Bounds> {
    check_bits(log2_size)?;
    let total_degree = degree(&Monomial::degree);
    check(total_degree, RESULT_SIZES.degree, "the bound on the result's degree")?;
    let unknowns: BTreeSet<usize> = inputs.iter().flat_map(Polynomial::unknowns).collect();
    let in_unknown = |&unknown: &usize| {
        poll();
        (unknown, degree(&|monomial| monomial.exponent(unknown)).min(total_degree) as u32)
    };
    // One bit for the sign, and one for the rounding of the logarithms.
    Ok(Bounds {
        degrees: unknowns.iter().map(in_unknown).collect(),
        total_degree: total_degree as u32,
        bits: log2_size.ceil() as usize + 2,
    })
}
