//! The dual simplex method, with steepest edges (Forrest and Goldfarb) and a ratio test that flips bounds.

use super::{Attempt, Exchange, Hint, LEAST_PIVOTS, Place, Search, Term, pivots_agree};
use crate::base::error::Result;
use crate::engines::doubles::dot;

/// Rounding may drive the estimate of an edge's squared length to zero or below, so it is kept above this.
const LEAST_WEIGHT: f64 = 1e-4;

/// A nonbasic variable that can move the leaving one toward its range.
#[derive(Clone, Copy)]
struct Breakpoint {
    variable: usize,
    /// Its entry in the row of the tableau.
    rate: f64,
    /// The dual step at which its reduced cost changes sign.
    step: f64,
    /// The step at which the wrong sign is past the tolerance.
    latest_step: f64,
}

/// The end of a ratio test.
struct Choice {
    /// These go to their other bound.
    flipped: Vec<usize>,
    /// `None` if the leaving variable is still outside its range when all have moved.
    entering: Option<Breakpoint>,
}

impl Search<'_> {
    /// Pivots until all values are in their ranges, or one cannot get there.
    pub(super) fn dual_simplex(&mut self, perturbation: f64) -> Result<Hint> {
        let mut weights = vec![1.0; self.places.len()];
        if self.leaving_row(&weights).is_none() {
            return Ok(Hint::Finished);
        }
        self.shift_costs(perturbation, true);
        while self.may_pivot() {
            let needs_refresh = match self.leaving_row(&weights) {
                Some(row) => match self.dual_pivot(row, &mut weights) {
                    Attempt::Made => self.factors.is_stale(),
                    _ if !self.factors.is_fresh() => true,
                    Attempt::NoPivot => return Ok(Hint::Infeasible(self.basic[row])),
                    Attempt::Inaccurate => break,
                },
                None if self.factors.is_fresh() => break,
                None => true,
            };
            if needs_refresh {
                self.refresh()?;
                self.shift_costs(perturbation, false);
            }
        }
        Ok(Hint::Finished)
    }

    /// Gives each reduced cost the sign that suits its place. A cost that is shifted goes a little further.
    fn shift_costs(&mut self, perturbation: f64, perturbs_all: bool) {
        for variable in 0..self.places.len() {
            let sign = match self.places[variable] {
                Place::Lower => 1.0,
                Place::Upper => -1.0,
                Place::Between => 0.0,
                Place::Basic => continue,
            };
            let reduced = self.reduced_costs[variable];
            let is_wrong = self.can_move(variable, reduced < 0.0) && reduced.abs() > self.cost_tolerance;
            if is_wrong || perturbs_all {
                let shift = self.random_shift(perturbation, self.cost_tolerance, self.task.costs[variable]);
                self.set_reduced_cost(variable, if is_wrong { 0.0 } else { reduced } + sign * shift);
            }
        }
    }

    fn set_reduced_cost(&mut self, variable: usize, reduced: f64) {
        self.shifted.costs[variable] += reduced - self.reduced_costs[variable];
        self.reduced_costs[variable] = reduced;
    }

    /// The row whose violation is largest beside the length of its dual edge.
    fn leaving_row(&self, weights: &[f64]) -> Option<usize> {
        let mut best_row = None;
        let mut best_merit = 0.0;
        for (row, &variable) in self.basic.iter().enumerate() {
            let squared = self.violation(variable).powi(2);
            if squared > best_merit * weights[variable] {
                best_row = Some(row);
                best_merit = squared / weights[variable];
            }
        }
        best_row
    }

    fn dual_pivot(&mut self, row: usize, weights: &mut [f64]) -> Attempt {
        let leaving = self.basic[row];
        let violation = self.violation(leaving);
        let inverse_row = self.inverse_row(row);
        let tableau_row = self.tableau_row(&inverse_row);
        let mut choice = self.dual_ratio_test(&tableau_row, violation, LEAST_PIVOTS[0]);
        if choice.entering.is_none() {
            choice = self.dual_ratio_test(&tableau_row, violation, LEAST_PIVOTS[1]);
        }
        let Some(Breakpoint { variable: entering, rate, step, .. }) = choice.entering else {
            if self.factors.is_fresh() {
                self.flip(&choice.flipped);
            }
            return Attempt::NoPivot;
        };
        let column = self.tableau_column(entering);
        if !pivots_agree(rate, column[row]) {
            return Attempt::Inaccurate;
        }
        if step < 0.0 {
            // Its reduced cost had the wrong sign, within the tolerance, and the duals must not step back.
            self.set_reduced_cost(entering, 0.0);
        }
        self.flip(&choice.flipped);
        let exchange = Exchange { entering, row, bound: Place::ahead(violation < 0.0), column: &column };
        let overshoot = self.values[leaving] - self.shifted.bound(leaving, exchange.bound);
        self.advance(entering, overshoot / column[row], &column);
        self.reprice(&exchange, &tableau_row);
        self.update_edge_weights(weights, &exchange, inverse_row);
        self.exchange(&exchange);
        Attempt::Made
    }

    /// The breakpoints in order, up to the first that cannot be passed by a flip.
    fn breakpoints(&self, tableau_row: &[Term], violation: f64, least_pivot: f64) -> Vec<Breakpoint> {
        let mut all = Vec::new();
        let mut last_step = f64::INFINITY;
        for &Term { index: variable, value: rate } in tableau_row {
            let is_up = (rate < 0.0) == (violation > 0.0);
            if rate.abs() < least_pivot || !self.can_move(variable, is_up) {
                continue;
            }
            let room = if is_up { self.reduced_costs[variable] } else { -self.reduced_costs[variable] };
            let latest_step = (room.max(0.0) + self.cost_tolerance) / rate.abs();
            if rate.abs() * self.task.width(variable) >= violation.abs() {
                last_step = last_step.min(latest_step);
            }
            all.push(Breakpoint { variable, rate, step: room / rate.abs(), latest_step });
        }
        all.retain(|breakpoint| breakpoint.step <= last_step);
        all.sort_unstable_by(|a, b| a.step.total_cmp(&b.step));
        all
    }

    /// Breakpoints that the tolerance cannot tell apart form a group (Harris). A group is flipped if the
    /// violation outlasts that. Otherwise its largest pivot enters.
    fn dual_ratio_test(&self, tableau_row: &[Term], violation: f64, least_pivot: f64) -> Choice {
        let breakpoints = self.breakpoints(tableau_row, violation, least_pivot);
        let mut rest = &breakpoints[..];
        let mut remaining = violation.abs();
        let mut flipped = Vec::new();
        while !rest.is_empty() {
            let mut limit = f64::INFINITY;
            let in_group = |breakpoint: &&Breakpoint| {
                limit = limit.min(breakpoint.latest_step);
                breakpoint.step <= limit
            };
            let group;
            (group, rest) = rest.split_at(rest.iter().take_while(in_group).count().max(1));
            remaining -= group.iter().map(|it| it.rate.abs() * self.task.width(it.variable)).sum::<f64>();
            if remaining <= self.value_tolerance {
                let entering = group.iter().copied().max_by(|a, b| a.rate.abs().total_cmp(&b.rate.abs()));
                return Choice { flipped, entering };
            }
            flipped.extend(group.iter().map(|breakpoint| breakpoint.variable));
        }
        Choice { flipped, entering: None }
    }

    /// Moves variables that have two bounds to the other one.
    pub(super) fn flip(&mut self, variables: &[usize]) {
        if variables.is_empty() {
            return;
        }
        let mut changes = vec![0.0; self.basic.len()];
        for &variable in variables.iter().filter(|&&variable| self.task.width(variable).is_finite()) {
            let before = self.values[variable];
            self.hold(variable, Place::ahead(self.places[variable] == Place::Lower));
            self.add_column(&mut changes, variable, before - self.values[variable]);
        }
        self.factors.solve(&mut changes);
        for (&variable, change) in self.basic.iter().zip(changes) {
            self.values[variable] += change;
        }
    }

    /// Each basic variable's weight estimates the squared length of its row of the inverse.
    fn update_edge_weights(&self, weights: &mut [f64], exchange: &Exchange<'_>, inverse_row: Vec<f64>) {
        let pivot = exchange.column[exchange.row];
        let pivot_weight = dot(&inverse_row, &inverse_row);
        let mut products = inverse_row;
        self.factors.solve(&mut products);
        for ((&variable, &rate), product) in self.basic.iter().zip(exchange.column).zip(products) {
            if rate != 0.0 {
                let share = rate / pivot;
                let weight = weights[variable] + share * (share * pivot_weight - 2.0 * product);
                weights[variable] = weight.max(LEAST_WEIGHT);
            }
        }
        weights[exchange.entering] = (pivot_weight / (pivot * pivot)).max(LEAST_WEIGHT);
    }
}
