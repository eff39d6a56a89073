//! The equations in doubles, each solved for one unknown. That shows which unknowns can be rounded freely.

use super::{Cell, Estimate, Problem, Row};
use crate::base::context::Budget;
use crate::base::error::Result;
use crate::base::memory;
use crate::numbers::arith::{self, Int, scaled_f64};

/// These shares of an equation's largest multiplier are, in turn: rounding noise; what is left of an equation
/// that depends on the others; and the least coefficient for which a free unknown is preferred as the pivot.
const NOISE: f64 = 1e-14;
const DEPENDENT: f64 = 1e-10;
const LEAST_FREE_PIVOT: f64 = 1e-6;
/// A dependent equation contradicts the others if this share of the sides is left.
const INCONSISTENT: f64 = 1e-7;
/// A diagonal entry counts as at least this share of the largest, since solvers see no further.
const LEAST_DIAGONAL: f64 = 1e-8;
/// Past so many stored terms, memory is asked for before each equation.
const MANY_TERMS: usize = 1 << 16;

/// The terms are unknowns with their coefficients.
#[derive(Clone)]
pub(super) struct Equation {
    pub terms: Vec<(usize, f64)>,
    pub b: f64,
}

pub(super) struct Step {
    pub pivot: usize,
    /// Without the earlier pivots, and scaled so that this pivot has a 1.
    pub reduced: Equation,
    pub given: Equation,
}

pub(super) struct Echelon {
    /// One for each equation that does not depend on those before it.
    pub steps: Vec<Step>,
    /// The size that each unknown is expected to have.
    pub scales: Vec<f64>,
}

/// An equation without the pivots so far, and the sizes that its rounding errors are proportional to.
struct Remainder {
    equation: Equation,
    largest_multiplier: f64,
    largest_side: f64,
    products: usize,
}

impl Equation {
    /// Its largest coefficient is a little below 1.
    pub fn of(row: &Row) -> Self {
        let longest = row.terms.iter().map(|(_, coefficient)| arith::bits(coefficient)).max().unwrap_or(0);
        let scaled = |value: &Int| scaled_f64(value, -(longest as i64));
        Self { terms: row.terms.iter().map(|(at, value)| (*at, scaled(value))).collect(), b: scaled(&row.b) }
    }

    /// The side less the sum of the terms.
    pub fn residual(&self, x: &[f64]) -> f64 {
        self.b - self.terms.iter().map(|&(at, value)| value * x[at]).sum::<f64>()
    }
}

/// An entry of a semidefinite block is at most the geometric mean of its two diagonal entries.
fn expected_sizes(cells: &[Cell], free: usize, estimate: Option<&Estimate>) -> Vec<f64> {
    let Some(estimate) = estimate else { return vec![1.0; cells.len() + free] };
    let largest = estimate.largest_entry().max(1e-300);
    let diagonal = |block: usize, at: usize| estimate.blocks[block][at][at].max(LEAST_DIAGONAL * largest);
    let size = |cell: &Cell| (diagonal(cell.block, cell.row) * diagonal(cell.block, cell.column)).sqrt();
    cells.iter().map(size).chain(vec![largest; free]).collect()
}

impl Echelon {
    /// `None` if the equations contradict each other, or the work runs out. Pivots are free unknowns where
    /// possible, and else those that the `estimate` leaves the most room.
    pub fn of(problem: &Problem, estimate: Option<&Estimate>, work: &Budget) -> Result<Option<Self>> {
        let cells = problem.cells();
        let mut echelon = Self { steps: Vec::new(), scales: expected_sizes(&cells, problem.free, estimate) };
        let mut dense = memory::filled(cells.len() + problem.free, 0.0)?;
        let mut stored = 0;
        for row in &problem.rows {
            let given = Equation::of(row);
            let remainder = echelon.remainder(&given, &mut dense);
            let Equation { terms, b } = &remainder.equation;
            stored += terms.len();
            if stored > MANY_TERMS {
                memory::probe(64 * terms.len() + MANY_TERMS)?;
            }
            if !work.spend(4 * remainder.products as u64) {
                return Ok(None);
            }
            if let Some((pivot, value)) = echelon.pivot(&remainder, cells.len()) {
                let terms = terms.iter().map(|&(at, other)| (at, other / value)).collect();
                echelon.steps.push(Step { pivot, reduced: Equation { terms, b: b / value }, given });
            } else if echelon.is_contradicted_by(&remainder) {
                return Ok(None);
            }
        }
        Ok(Some(echelon))
    }

    /// `dense` is scratch space, which is all zeros before and after.
    fn remainder(&self, given: &Equation, dense: &mut [f64]) -> Remainder {
        given.terms.iter().for_each(|&(at, value)| dense[at] += value);
        let mut b = given.b;
        let mut largest_multiplier = 1.0;
        let mut largest_side = given.b.abs();
        let mut products = dense.len();
        for Step { pivot, reduced, .. } in &self.steps {
            let multiplier = dense[*pivot];
            if multiplier != 0.0 {
                reduced.terms.iter().for_each(|&(at, value)| dense[at] -= multiplier * value);
                dense[*pivot] = 0.0;
                b -= multiplier * reduced.b;
                largest_multiplier = multiplier.abs().max(largest_multiplier);
                largest_side = largest_side.max((multiplier * reduced.b).abs());
                products += reduced.terms.len();
            }
        }
        let taken = dense.iter_mut().map(std::mem::take).enumerate();
        let terms = taken.filter(|(_, value)| value.abs() > NOISE * largest_multiplier).collect();
        Remainder { equation: Equation { terms, b }, largest_multiplier, largest_side, products }
    }

    /// An unknown with its coefficient, or `None` if the equation depends on the earlier ones.
    fn pivot(&self, remainder: &Remainder, first_free: usize) -> Option<(usize, f64)> {
        let exceeds = |value: f64, share: f64| value.abs() > share * remainder.largest_multiplier;
        let is_good_free = |&(at, value): &(usize, f64)| at >= first_free && exceeds(value, LEAST_FREE_PIVOT);
        let room = |&(at, value): &(usize, f64)| value.abs() * self.scales[at];
        let candidates =
            remainder.equation.terms.iter().copied().filter(|&(_, value)| exceeds(value, DEPENDENT));
        candidates.max_by(|a, b| is_good_free(a).cmp(&is_good_free(b)).then(room(a).total_cmp(&room(b))))
    }

    fn is_contradicted_by(&self, dependent: &Remainder) -> bool {
        let largest_given = self.steps.iter().map(|step| step.given.b.abs()).fold(0.0, f64::max);
        let size = dependent.largest_side.max(largest_given * dependent.largest_multiplier);
        dependent.equation.b.abs() > INCONSISTENT * size
    }

    /// Sets the pivots from the other unknowns.
    pub fn complete(&self, x: &mut [f64]) {
        for step in self.steps.iter().rev() {
            x[step.pivot] += step.reduced.residual(x);
        }
    }
}
