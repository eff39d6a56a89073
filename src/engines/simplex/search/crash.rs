//! A first basis from another solver's result.
//!
//! An optimal basis holds the variables that are off their bounds, and otherwise only variables whose reduced
//! cost is zero. Any basis of that kind is optimal, so the solver's own is not needed. A point inside the
//! optimal face has too many variables off their bounds, and those left over are pushed to a bound (Megiddo).

use super::completion::Completion;
use super::markowitz::Elimination;
use super::primal::Stop;
use super::{Exchange, Place, SINGULAR, Scaled, Search, TOLERANCE, Task, priced};
use crate::base::context::Budget;
use crate::base::error::Result;
use crate::engines::simplex::Start;

/// Solvers meet bounds and reduced costs to about this, so what is smaller may be their noise.
const SOLVER_NOISE: f64 = 1e-7;
/// What is smaller than this is no more than rounding, even from a solver that ends at a vertex.
const ROUNDING: f64 = 1e-12;
/// Spare variables with a pivot of this size join the basis before the others, to keep it well-conditioned.
const GOOD_PIVOT: f64 = 1e-2;
/// A variable is not sent to a bound this far away just to suit its cost: the bound may stand for none.
const FAR: f64 = 1e7;

/// What a start says of each variable.
struct Evidence {
    values: Vec<f64>,
    /// To the nearest bound, or to zero for a free variable.
    distances: Vec<f64>,
    /// The sizes of the reduced costs, if there are duals.
    costs: Option<Vec<f64>>,
}

impl Evidence {
    fn new(matrix: &Scaled, task: &Task, start: &Start) -> Self {
        let mut values = start.x.clone().unwrap_or_default();
        values.resize(matrix.columns.len(), 0.0);
        for (row, terms) in matrix.rows.iter().enumerate() {
            values[matrix.slacks[row]] = priced(terms, &values);
        }
        let distance = |(variable, &value): (usize, &f64)| match start.x {
            Some(_) => (value - task.bound(variable, task.nearest(variable, value))).abs(),
            None => 0.0,
        };
        let costs = start.duals.as_ref().map(|duals| {
            let columns = matrix.columns.iter().zip(&task.costs);
            columns.map(|(column, cost)| (cost - priced(column, duals)).abs() / (1.0 + cost.abs())).collect()
        });
        Self { distances: values.iter().enumerate().map(distance).collect(), values, costs }
    }

    /// Whether the variable is further than `noise` from its bounds. An interior-point method leaves both the
    /// distance and the reduced cost above zero, and the smaller of them is the one that tends to zero.
    fn is_inside(&self, variable: usize, noise: f64) -> bool {
        self.distances[variable] > self.costs.as_ref().map_or(noise, |costs| costs[variable].max(noise))
    }

    /// The variables that may complete a basis, the likeliest first, and of equally likely ones the sparsest.
    fn spares(&self, matrix: &Scaled) -> Vec<usize> {
        let has_cost_below =
            |variable: usize, size| self.costs.as_ref().is_some_and(|it| it[variable] < size);
        let rank = |variable: usize| {
            let reasons = [
                self.is_inside(variable, TOLERANCE),
                has_cost_below(variable, ROUNDING),
                has_cost_below(variable, TOLERANCE),
                has_cost_below(variable, SOLVER_NOISE),
            ];
            reasons.iter().position(|&holds| holds)
        };
        let is_spare =
            |&variable: &usize| !self.is_inside(variable, SOLVER_NOISE) && rank(variable).is_some();
        let mut spares: Vec<usize> = (0..self.values.len()).rev().filter(is_spare).collect();
        spares.sort_by_cached_key(|&variable| (rank(variable), matrix.columns[variable].len()));
        spares
    }
}

impl<'a> Search<'a> {
    /// `start` is in the units of the task. With none, the slacks are the basis.
    pub fn from_start(matrix: &'a Scaled, task: &'a Task, start: &Start, work: &'a Budget) -> Result<Self> {
        let evidence = Evidence::new(matrix, task, start);
        let variables = 0..matrix.columns.len();
        let inside: Vec<usize> =
            variables.clone().filter(|&at| evidence.is_inside(at, SOLVER_NOISE)).collect();
        let basic = match &start.basis {
            Some(basis) => Completion::new(Elimination::new(matrix, basis, SINGULAR, work)?),
            None => {
                let mut completion = Completion::new(Elimination::new(matrix, &inside, TOLERANCE, work)?);
                let deferred = completion.extend(&evidence.spares(matrix), GOOD_PIVOT, work);
                completion.extend(&deferred, SOLVER_NOISE, work);
                completion
            }
        };

        let mut places: Vec<Place> = variables.map(|at| task.nearest(at, evidence.values[at])).collect();
        for &variable in &inside {
            if (task.lower[variable]..task.upper[variable]).contains(&evidence.values[variable]) {
                places[variable] = Place::Between;
            }
        }
        basic.into_variables().into_iter().for_each(|variable| places[variable] = Place::Basic);
        let mut search = Self::new(matrix, task, places, evidence.values, work)?;
        search.push_to_bounds()?;
        if start.x.is_none() {
            search.suit_bounds_to_costs();
        }
        Ok(search)
    }

    /// Moves each variable that is between its bounds to the nearest, or into the basis if another
    /// meets a bound first.
    fn push_to_bounds(&mut self) -> Result<()> {
        let mut has_moved = false;
        for variable in 0..self.places.len() {
            if self.places[variable] != Place::Between {
                continue;
            }
            let target = self.task.nearest(variable, self.values[variable]);
            let way = self.task.bound(variable, target) - self.values[variable];
            has_moved |= way != 0.0;
            if way == 0.0 || !self.may_pivot() {
                self.hold(variable, target);
                continue;
            }
            let column = self.tableau_column(variable);
            match self.primal_ratio_test(&column, way) {
                Stop::Arrival => {
                    self.advance(variable, way, &column);
                    self.hold(variable, target);
                }
                Stop::Blocked { row, bound, distance } => {
                    let exchange = Exchange { entering: variable, row, bound, column: &column };
                    self.step_and_exchange(&exchange, distance.copysign(way));
                }
            }
            if self.factors.is_stale() {
                self.refresh()?;
            }
        }
        if has_moved {
            self.restore_bounds();
            self.refresh()?;
        }
        Ok(())
    }

    /// With no point to go by, a variable with two bounds starts at the cheaper.
    fn suit_bounds_to_costs(&mut self) {
        let is_misplaced = |&variable: &usize| {
            let cost = self.reduced_costs[variable];
            cost.abs() > self.cost_tolerance
                && self.can_move(variable, cost < 0.0)
                && self.task.width(variable) < FAR
        };
        let misplaced: Vec<usize> = (0..self.places.len()).filter(is_misplaced).collect();
        self.flip(&misplaced);
    }
}
