//! The revised simplex method in doubles. It only proposes a basis, so it may fail but cannot mislead.
//!
//! It goes on from any basis and has no phase one. The dual method shifts costs until the basis suits them,
//! and reaches a feasible point. The primal method then shifts bounds likewise, and reaches the true costs'
//! optimum. Both shift a little further at random, which breaks the ties that would make them stall.

mod completion;
mod crash;
mod dual;
mod factors;
mod markowitz;
mod primal;

use super::scaled::{Scaled, Term};
use super::task::Task;
use super::{Dice, Place};
use crate::base::context::{Budget, report};
use crate::base::error::Result;
use crate::engines::doubles::largest;
use factors::{Factors, terms};
use markowitz::Elimination;

/// A bound or a reduced cost may be missed by this much, where typical ones have size 1.
const TOLERANCE: f64 = 1e-9;
/// Where values or duals grow large, their rounding errors are about this share of the largest.
const NOISE: f64 = 1e-14;
/// The random shifts of each pass, in tolerances. Taking them back leaves less and less to mend.
const PERTURBATIONS: [f64; 4] = [500.0, 20.0, 1.0, 0.0];
/// Pivots below the first size make a basis ill-conditioned, and are taken only if nothing else ends a step.
const LEAST_PIVOTS: [f64; 2] = [1e-7, 1e-10];
/// A basis is singular if elimination leaves less than this of a column.
const SINGULAR: f64 = 1e-11;
/// A pivot is computed from its row and from its column. If they differ by this share, the factors are worn.
const PIVOT_MISMATCH: f64 = 1e-6;
/// A search that needs more pivots than this for each variable is going in circles.
const PIVOTS_PER_VARIABLE: usize = 10;

/// What the search believes of the basis that it ends with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hint {
    /// It is optimal, or the best that the search could do.
    Finished,
    /// This basic variable cannot reach its range.
    Infeasible(usize),
    /// This variable improves the objective without end.
    Unbounded(usize),
}

pub(super) struct Search<'a> {
    matrix: &'a Scaled,
    task: &'a Task,
    /// The task with its shifts.
    shifted: Task,
    places: Vec<Place>,
    /// The basic variable of each row.
    basic: Vec<usize>,
    factors: Factors,
    values: Vec<f64>,
    reduced_costs: Vec<f64>,
    value_tolerance: f64,
    cost_tolerance: f64,
    pivots_left: usize,
    dice: Dice,
    work: &'a Budget,
}

/// How the try for a pivot ended.
enum Attempt {
    Made,
    /// The ratio test found no variable.
    NoPivot,
    /// The pivot's row and column disagree.
    Inaccurate,
}

/// A change of basis.
struct Exchange<'a> {
    entering: usize,
    row: usize,
    /// Where the leaving variable goes.
    bound: Place,
    /// The entering variable's column of the tableau.
    column: &'a [f64],
}

impl<'a> Search<'a> {
    /// `places` may have too few or too many basic variables, and `values` matter only where they are `Between`.
    fn new(
        matrix: &'a Scaled,
        task: &'a Task,
        places: Vec<Place>,
        values: Vec<f64>,
        work: &'a Budget,
    ) -> Result<Self> {
        let mut search = Self {
            matrix,
            task,
            shifted: task.clone(),
            basic: (0..places.len()).filter(|&variable| places[variable] == Place::Basic).collect(),
            factors: Factors::default(),
            reduced_costs: vec![0.0; places.len()],
            value_tolerance: TOLERANCE,
            cost_tolerance: TOLERANCE,
            pivots_left: PIVOTS_PER_VARIABLE * places.len(),
            dice: Dice::default(),
            places,
            values,
            work,
        };
        search.refresh()?;
        Ok(search)
    }

    pub fn from_basis(
        matrix: &'a Scaled,
        task: &'a Task,
        basis: Vec<Place>,
        work: &'a Budget,
    ) -> Result<Self> {
        Self::new(matrix, task, basis, vec![0.0; matrix.columns.len()], work)
    }

    /// The last basis, and what it seems to show.
    pub fn run(mut self) -> Result<(Vec<Place>, Hint)> {
        let mut hint = Hint::Finished;
        for perturbation in PERTURBATIONS {
            hint = self.dual_simplex(perturbation)?;
            if hint != Hint::Finished {
                break;
            }
            self.shifted.costs.clone_from(&self.task.costs);
            self.compute_reduced_costs();
            hint = self.primal_simplex(perturbation)?;
            self.restore_bounds();
            if self.basic.iter().all(|&variable| self.violation(variable) == 0.0) {
                break;
            }
        }
        Ok((self.places, hint))
    }

    fn restore_bounds(&mut self) {
        self.shifted.lower.clone_from(&self.task.lower);
        self.shifted.upper.clone_from(&self.task.upper);
        self.compute_values();
    }

    /// Factors the basis anew, and computes all that pivots have been updating.
    fn refresh(&mut self) -> Result<()> {
        for &variable in &self.basic {
            self.places[variable] = self.task.nearest(variable, self.values[variable]);
        }
        (self.basic, self.factors) =
            Elimination::new(self.matrix, &self.basic, SINGULAR, self.work)?.into_factors();
        for &variable in &self.basic {
            self.places[variable] = Place::Basic;
        }
        self.compute_values();
        self.compute_reduced_costs();
        report(self.work.used());
        Ok(())
    }

    fn compute_values(&mut self) {
        let mut sides = vec![0.0; self.basic.len()];
        for (variable, &place) in self.places.iter().enumerate() {
            match place {
                Place::Basic => continue,
                Place::Between => {}
                Place::Lower | Place::Upper => self.values[variable] = self.shifted.bound(variable, place),
            }
            self.add_column(&mut sides, variable, -self.values[variable]);
        }
        self.factors.solve(&mut sides);
        self.value_tolerance = TOLERANCE.max(NOISE * largest(&sides));
        for (&variable, value) in self.basic.iter().zip(sides) {
            self.values[variable] = value;
        }
    }

    fn compute_reduced_costs(&mut self) {
        let mut duals: Vec<f64> = self.basic.iter().map(|&variable| self.shifted.costs[variable]).collect();
        self.factors.solve_transposed(&mut duals);
        self.cost_tolerance = TOLERANCE.max(NOISE * largest(&duals));
        for (variable, column) in self.matrix.columns.iter().enumerate() {
            self.reduced_costs[variable] = match self.places[variable] {
                Place::Basic => 0.0,
                _ => self.shifted.costs[variable] - priced(column, &duals),
            };
        }
    }

    fn add_column(&self, sum: &mut [f64], variable: usize, factor: f64) {
        if factor != 0.0 {
            self.matrix.columns[variable].iter().for_each(|term| sum[term.index] += factor * term.value);
        }
    }

    /// How fast each basic variable falls as this one rises.
    fn tableau_column(&self, variable: usize) -> Vec<f64> {
        let mut column = vec![0.0; self.basic.len()];
        self.add_column(&mut column, variable, 1.0);
        self.factors.solve(&mut column);
        column
    }

    fn inverse_row(&self, row: usize) -> Vec<f64> {
        let mut inverse_row = vec![0.0; self.basic.len()];
        inverse_row[row] = 1.0;
        self.factors.solve_transposed(&mut inverse_row);
        inverse_row
    }

    /// How fast a basic variable falls as each nonbasic one rises, from its row of the inverse.
    fn tableau_row(&self, inverse_row: &[f64]) -> Vec<Term> {
        let mut sums = vec![0.0; self.places.len()];
        let mut products = 0;
        for weight in terms(inverse_row) {
            let row = &self.matrix.rows[weight.index];
            row.iter().for_each(|term| sums[term.index] += weight.value * term.value);
            products += row.len();
        }
        self.work.spend(products as u64);
        terms(&sums).filter(|term| self.places[term.index] != Place::Basic).collect()
    }

    fn can_move(&self, variable: usize, is_up: bool) -> bool {
        self.places[variable].lets_move(is_up) && self.task.width(variable) > 0.0
    }

    /// The way from a variable to its range, or zero if that is within the tolerance.
    fn violation(&self, variable: usize) -> f64 {
        let value = self.values[variable];
        let way = value.max(self.shifted.lower[variable]).min(self.shifted.upper[variable]) - value;
        if way.abs() > self.value_tolerance { way } else { 0.0 }
    }

    /// Counts a pivot. False if there may be no more, or if the numbers have overflowed.
    fn may_pivot(&mut self) -> bool {
        self.pivots_left = self.pivots_left.saturating_sub(1);
        let is_finite = self.value_tolerance.is_finite() && self.cost_tolerance.is_finite();
        // A pivot makes about four solves, and twice as many passes over the variables.
        let work = 4 * self.factors.size() + 8 * self.places.len();
        is_finite && self.pivots_left > 0 && self.work.spend(work as u64)
    }

    /// Moves a nonbasic variable by `step`, and the basic ones with it.
    fn advance(&mut self, variable: usize, step: f64, column: &[f64]) {
        self.values[variable] += step;
        for (&basic, rate) in self.basic.iter().zip(column) {
            self.values[basic] -= step * rate;
        }
        self.value_tolerance = self.value_tolerance.max(NOISE * step.abs());
    }

    /// Updates the reduced costs for an exchange that is about to be made.
    fn reprice(&mut self, exchange: &Exchange<'_>, tableau_row: &[Term]) {
        let step = self.reduced_costs[exchange.entering] / exchange.column[exchange.row];
        tableau_row.iter().for_each(|term| self.reduced_costs[term.index] -= step * term.value);
        self.reduced_costs[exchange.entering] = 0.0;
        self.reduced_costs[self.basic[exchange.row]] = -step;
        self.cost_tolerance = self.cost_tolerance.max(NOISE * step.abs());
    }

    fn exchange(&mut self, exchange: &Exchange<'_>) {
        let leaving = std::mem::replace(&mut self.basic[exchange.row], exchange.entering);
        self.hold(leaving, exchange.bound);
        self.places[exchange.entering] = Place::Basic;
        self.factors.update(exchange.row, exchange.column);
    }

    /// Marks a variable that has arrived at a bound.
    fn hold(&mut self, variable: usize, bound: Place) {
        self.places[variable] = bound;
        self.values[variable] = self.shifted.bound(variable, bound);
    }

    /// A random shift of about `perturbation` tolerances, and more for a number of a large `size`.
    fn random_shift(&mut self, perturbation: f64, tolerance: f64, size: f64) -> f64 {
        perturbation * (tolerance + TOLERANCE * size.abs()) * (1.0 + self.dice.roll())
    }
}

fn priced(column: &[Term], duals: &[f64]) -> f64 {
    column.iter().map(|term| term.value * duals[term.index]).sum()
}

fn pivots_agree(from_row: f64, from_column: f64) -> bool {
    (from_row - from_column).abs() < PIVOT_MISMATCH * from_column.abs()
}
