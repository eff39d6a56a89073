//! From an estimate to an exact point: most unknowns are rounded, and the equations give the others.

use super::echelon::Echelon;
use super::{Estimate, Face, Problem, Solution, ldl, place};
use crate::base::context::Budget;
use crate::base::error::Result;
use crate::engines::cfrac::over_one_den;
use crate::engines::matrix::storage::Entries;
use crate::engines::matrix::system::IntegerMatrix;
use crate::engines::matrix::{Matrix, kernel};
use crate::numbers::arith::{Int, Ratio, exp2};
use crate::numbers::float::Parts;

/// The bits that are kept of each unknown. Coarse grids give short numbers, so they come first.
const GRIDS: [i64; 11] = [0, 1, 2, 3, 5, 8, 12, 17, 24, 34, 46];
/// The exponents of the scales are kept within this, so that the finest grid is still a normal double.
const MAX_EXPONENT: f64 = 900.0;
/// A block may seem this far from semidefinite, for its diagonal, and still be so exactly.
const SLACK: f64 = 1e-11;
/// So many roundings that seem semidefinite are completed exactly, each at this work for a term.
const MAX_EXACT_TRIES: usize = 3;
const EXACT_WORK: u64 = 1000;

/// The unknowns with so many `bits` of their scales, and zeros for the pivots.
fn on_grid(unknowns: &[f64], echelon: &Echelon, bits: i64) -> Vec<f64> {
    let round = |(value, scale): (&f64, &f64)| {
        let unit = scale.log2().floor().clamp(-MAX_EXPONENT, MAX_EXPONENT) as i64 - bits;
        (value * exp2(-unit)).round() * exp2(unit)
    };
    let mut rounded: Vec<f64> = unknowns.iter().zip(&echelon.scales).map(round).collect();
    echelon.steps.iter().for_each(|step| rounded[step.pivot] = 0.0);
    rounded
}

fn seems_semidefinite(estimate: &Estimate, scales: &Estimate) -> bool {
    estimate.blocks.iter().zip(&scales.blocks).all(|(block, scales)| {
        let mut raised = block.clone();
        (0..block.rows).for_each(|at| raised[at][at] += SLACK * scales[at][at]);
        raised.cholesky(None).is_some()
    })
}

/// The exact unknowns, with the pivots solved from the others. `None` if some equation then fails.
fn completed(problem: &Problem, echelon: &Echelon, rounded: &[f64]) -> Result<Option<Vec<Ratio>>> {
    let mut x: Vec<Ratio> =
        rounded.iter().map(|&value| Parts::finite(value).map(Parts::value)).collect::<Result<_>>()?;
    let (nums, den) = over_one_den(x.iter());
    let mut column_of = vec![None; x.len()];
    echelon.steps.iter().enumerate().for_each(|(column, step)| column_of[step.pivot] = Some(column));
    let mut places = Vec::new();
    let mut entries = Vec::new();
    let mut sides: Vec<Int> = problem.rows.iter().map(|row| &row.b * &den).collect();
    for (at, row) in problem.rows.iter().enumerate() {
        for (unknown, coefficient) in &row.terms {
            match column_of[*unknown] {
                Some(column) => {
                    places.push((at, column));
                    entries.push(Ratio::whole(coefficient.clone()));
                }
                None => sides[at] -= coefficient * &nums[*unknown],
            }
        }
    }
    if echelon.steps.is_empty() {
        return Ok(sides.iter().all(Int::is_zero).then_some(x));
    }
    let a = Matrix::placed(sides.len(), echelon.steps.len(), places.into_iter(), Entries::Ratios(entries))?;
    let (whole_a, _) = IntegerMatrix::cleared(&a)?;
    let Ok((pivots, _)) = kernel::solutions(&whole_a, &sides)? else { return Ok(None) };
    let den = pivots.den * den;
    for (step, num) in echelon.steps.iter().zip(pivots.nums) {
        x[step.pivot] = Ratio { num, den: den.clone() }.reduced();
    }
    Ok(Some(x))
}

fn solution_of(problem: &Problem, x: &[Ratio]) -> Solution {
    let block = |(&size, start): (&usize, usize)| {
        (0..size).map(|i| (0..size).map(|j| x[start + place(i, j)].clone()).collect()).collect()
    };
    Solution {
        face: Face::whole(&problem.sizes),
        blocks: problem.sizes.iter().zip(problem.starts()).map(block).collect(),
        free: x[x.len() - problem.free..].to_vec(),
    }
}

/// The coarsest rounding that the caller `accepts` in doubles and that is exactly semidefinite.
pub(super) fn rounded(
    problem: &Problem,
    estimate: &Estimate,
    accepts: &dyn Fn(&Estimate) -> bool,
    work: &Budget,
) -> Result<Option<Solution>> {
    let Some(echelon) = Echelon::of(problem, Some(estimate), work)? else { return Ok(None) };
    let unknowns = problem.unknowns_of(estimate);
    let scales = problem.estimate_of(&echelon.scales);
    let mut roundings: Vec<Vec<f64>> = GRIDS.iter().map(|&bits| on_grid(&unknowns, &echelon, bits)).collect();
    roundings.dedup();
    let is_promising = |rounded: &&Vec<f64>| {
        let mut x = rounded.to_vec();
        echelon.complete(&mut x);
        let point = problem.estimate_of(&x);
        x.iter().all(|value| value.is_finite()) && seems_semidefinite(&point, &scales) && accepts(&point)
    };
    let terms: usize = echelon.steps.iter().map(|step| step.reduced.terms.len()).sum();
    for rounded in roundings.iter().filter(is_promising).take(MAX_EXACT_TRIES) {
        if !work.spend(EXACT_WORK * terms as u64) {
            break;
        }
        let Some(x) = completed(problem, &echelon, rounded)? else { break };
        let solution = solution_of(problem, &x);
        if solution
            .blocks
            .iter()
            .all(|block| ldl::is_plainly_definite(block) || ldl::squares(block).is_some())
        {
            return Ok(Some(solution));
        }
    }
    Ok(None)
}
