//! The primal simplex method, with Harris's Devex prices and her ratio test of two passes.

use super::factors::terms;
use super::{Attempt, Exchange, Hint, LEAST_PIVOTS, Place, Search, Term, pivots_agree};
use crate::base::error::Result;

/// Estimates of the edges' squared lengths, counting only the variables that were nonbasic at some past time.
struct Devex {
    weights: Vec<f64>,
    is_reference: Vec<bool>,
}

impl Devex {
    /// The estimates start again when one is this many times too large.
    const MAX_DRIFT: f64 = 9.0;

    fn new(places: &[Place]) -> Self {
        let is_reference = places.iter().map(|&place| place != Place::Basic).collect();
        Self { weights: vec![1.0; places.len()], is_reference }
    }

    fn update(&mut self, search: &Search<'_>, exchange: &Exchange<'_>, tableau_row: &[Term]) {
        let counted = terms(exchange.column).filter(|term| self.is_reference[search.basic[term.index]]);
        let of_basic: f64 = counted.map(|term| term.value * term.value).sum();
        let weight = (of_basic + f64::from(self.is_reference[exchange.entering])).max(1.0);
        if self.weights[exchange.entering] > Self::MAX_DRIFT * weight {
            *self = Self::new(&search.places);
            return;
        }
        let leaving_weight = weight / exchange.column[exchange.row].powi(2);
        for term in tableau_row {
            self.weights[term.index] = self.weights[term.index].max(term.value * term.value * leaving_weight);
        }
        self.weights[search.basic[exchange.row]] = leaving_weight.max(1.0);
    }
}

/// What ends the move of a nonbasic variable.
pub(super) enum Stop {
    /// It goes the whole way.
    Arrival,
    /// The basic variable of this row meets a bound after this distance.
    Blocked { row: usize, bound: Place, distance: f64 },
}

impl Search<'_> {
    /// Pivots until no variable improves the objective, or one does so without end.
    pub(super) fn primal_simplex(&mut self, perturbation: f64) -> Result<Hint> {
        let mut devex = Devex::new(&self.places);
        if self.entering(&devex).is_none() {
            return Ok(Hint::Finished);
        }
        self.shift_basic_bounds(perturbation);
        while self.may_pivot() {
            let needs_refresh = match self.entering(&devex) {
                Some(entering) => match self.primal_pivot(entering, &mut devex, perturbation) {
                    Attempt::Made => self.factors.is_stale(),
                    _ if !self.factors.is_fresh() => true,
                    Attempt::NoPivot => return Ok(Hint::Unbounded(entering)),
                    Attempt::Inaccurate => break,
                },
                None if self.factors.is_fresh() => break,
                None => true,
            };
            if needs_refresh {
                self.refresh()?;
                self.shift_basic_bounds(perturbation);
            }
        }
        Ok(Hint::Finished)
    }

    fn shift_basic_bounds(&mut self, perturbation: f64) {
        for row in 0..self.basic.len() {
            self.shift_bounds(self.basic[row], perturbation);
        }
    }

    /// Gives a basic variable some room on each side, once, and again if it has strayed from its range.
    fn shift_bounds(&mut self, variable: usize, perturbation: f64) {
        let is_shifted = self.shifted.lower[variable] != self.task.lower[variable]
            || self.shifted.upper[variable] != self.task.upper[variable];
        // A fixed variable never returns to the basis, so it cannot be part of a cycle.
        if (is_shifted || self.task.width(variable) == 0.0) && self.violation(variable) == 0.0 {
            return;
        }
        let value = self.values[variable];
        let shift = self.random_shift(perturbation, self.value_tolerance, value);
        self.shifted.lower[variable] = self.shifted.lower[variable].min(value - shift);
        self.shifted.upper[variable] = self.shifted.upper[variable].max(value + shift);
    }

    /// The variable whose reduced cost is largest beside the length of its edge.
    fn entering(&self, devex: &Devex) -> Option<usize> {
        let mut best_variable = None;
        let mut best_merit = 0.0;
        for (variable, (&cost, &weight)) in self.reduced_costs.iter().zip(&devex.weights).enumerate() {
            let is_better = cost * cost > best_merit * weight && cost.abs() > self.cost_tolerance;
            if is_better && self.can_move(variable, cost < 0.0) {
                best_variable = Some(variable);
                best_merit = cost * cost / weight;
            }
        }
        best_variable
    }

    fn primal_pivot(&mut self, entering: usize, devex: &mut Devex, perturbation: f64) -> Attempt {
        let is_up = self.reduced_costs[entering] < 0.0;
        let way = self.shifted.bound(entering, Place::ahead(is_up)) - self.values[entering];
        let column = self.tableau_column(entering);
        let Stop::Blocked { row, bound, distance } = self.primal_ratio_test(&column, way) else {
            if !way.is_finite() {
                return Attempt::NoPivot;
            }
            self.advance(entering, way, &column);
            self.hold(entering, Place::ahead(is_up));
            return Attempt::Made;
        };
        let tableau_row = self.tableau_row(&self.inverse_row(row));
        if !tableau_row.iter().any(|term| term.index == entering && pivots_agree(term.value, column[row])) {
            return Attempt::Inaccurate;
        }
        let exchange = Exchange { entering, row, bound, column: &column };
        self.reprice(&exchange, &tableau_row);
        devex.update(self, &exchange, &tableau_row);
        self.step_and_exchange(&exchange, distance.copysign(way));
        self.shift_bounds(entering, perturbation);
        Attempt::Made
    }

    /// The leaving variable may be a little past its bound, which then follows it so that the equations still hold.
    pub(super) fn step_and_exchange(&mut self, exchange: &Exchange<'_>, step: f64) {
        self.advance(exchange.entering, step, exchange.column);
        let leaving = self.basic[exchange.row];
        if step == 0.0 {
            self.shifted.lower[leaving] = self.shifted.lower[leaving].min(self.values[leaving]);
            self.shifted.upper[leaving] = self.shifted.upper[leaving].max(self.values[leaving]);
        }
        self.exchange(exchange);
    }

    /// For a variable with this `column` of the tableau that would move by `way`, which may be infinite.
    pub(super) fn primal_ratio_test(&self, column: &[f64], way: f64) -> Stop {
        match self.harris_test(column, way, LEAST_PIVOTS[0]) {
            Stop::Arrival if way.is_infinite() => self.harris_test(column, way, LEAST_PIVOTS[1]),
            stop => stop,
        }
    }

    /// The largest pivot within the longest step that passes no bound by more than the tolerance.
    fn harris_test(&self, column: &[f64], way: f64, least_pivot: f64) -> Stop {
        let moving: Vec<Term> = terms(column).filter(|term| term.value.abs() >= least_pivot).collect();
        let bound_ahead = |term: &Term| Place::ahead((term.value < 0.0) == (way > 0.0));
        let room = |term: &Term| {
            let variable = self.basic[term.index];
            match bound_ahead(term) {
                Place::Upper => self.shifted.upper[variable] - self.values[variable],
                _ => self.values[variable] - self.shifted.lower[variable],
            }
        };
        let latest = |term: &Term| (room(term) + self.value_tolerance).max(0.0) / term.value.abs();
        let limit = moving.iter().map(latest).fold(f64::INFINITY, f64::min);
        if way.abs() <= limit {
            return Stop::Arrival;
        }
        let distance = |term: &Term| room(term).max(0.0) / term.value.abs();
        let blocking = moving.iter().filter(|term| distance(term) <= limit);
        match blocking.max_by(|a, b| a.value.abs().total_cmp(&b.value.abs())) {
            Some(term) => {
                Stop::Blocked { row: term.index, bound: bound_ahead(term), distance: distance(term) }
            }
            None => Stop::Arrival,
        }
    }
}
