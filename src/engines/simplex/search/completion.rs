//! Adds columns to an independent set one by one, in a given order. Only the entries that elimination
//! reaches are touched (Gilbert and Peierls), since most columns are tried in vain.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem::take;

use super::factors::{Eta, NEGLIGIBLE};
use super::markowitz::Elimination;
use super::{Scaled, Term};
use crate::base::context::Budget;

pub(super) struct Completion<'a> {
    matrix: &'a Scaled,
    /// The variable that was pivoted in each row.
    variables: Vec<Option<usize>>,
    open_rows: usize,
    lower_columns: Vec<Eta>,
    /// For each row, the column of L that eliminates it, if that has entries.
    step_of_row: Vec<Option<usize>>,
    /// The column that is being eliminated. It is all zeros between columns.
    column: Vec<f64>,
}

impl<'a> Completion<'a> {
    pub fn new(Elimination { matrix, variables, lower_columns, .. }: Elimination<'a>) -> Self {
        let mut step_of_row = vec![None; variables.len()];
        lower_columns.iter().enumerate().for_each(|(step, eta)| step_of_row[eta.row] = Some(step));
        Self {
            matrix,
            open_rows: variables.iter().filter(|variable| variable.is_none()).count(),
            column: vec![0.0; variables.len()],
            variables,
            lower_columns,
            step_of_row,
        }
    }

    pub fn into_variables(self) -> Vec<usize> {
        self.variables.into_iter().flatten().collect()
    }

    /// Takes each of the `spares` that leaves a pivot of this size. Gives back those that leave a smaller one.
    pub fn extend(&mut self, spares: &[usize], least_pivot: f64, work: &Budget) -> Vec<usize> {
        let mut deferred = Vec::new();
        for &spare in spares {
            if self.open_rows == 0 || !work.affords(0) {
                break;
            }
            let remainder = self.remainder(spare, work);
            match remainder.iter().max_by(|a, b| a.value.abs().total_cmp(&b.value.abs())) {
                Some(&pivot) if pivot.value.abs() >= least_pivot => self.admit(spare, pivot, remainder),
                Some(_) => deferred.push(spare),
                None => {}
            }
        }
        deferred
    }

    /// What elimination leaves of a variable's column in the rows that have no pivot.
    fn remainder(&mut self, variable: usize, work: &Budget) -> Vec<Term> {
        let mut due_steps = BinaryHeap::new();
        let mut touched_rows = Vec::new();
        let mut added = &self.matrix.columns[variable];
        let mut factor = 1.0;
        loop {
            work.spend(4 * added.len() as u64);
            for &Term { index: row, value } in added {
                if self.column[row] == 0.0 {
                    touched_rows.push(row);
                    due_steps.extend(self.step_of_row[row].map(Reverse));
                }
                self.column[row] += factor * value;
            }
            // An entry may have cancelled since its step became due.
            let mut steps =
                std::iter::from_fn(|| due_steps.pop()).map(|Reverse(step)| &self.lower_columns[step]);
            let Some(eta) = steps.find(|eta| self.column[eta.row] != 0.0) else { break };
            added = &eta.others;
            factor = -take(&mut self.column[eta.row]) / eta.pivot;
        }
        let touched =
            touched_rows.into_iter().map(|index| Term { index, value: take(&mut self.column[index]) });
        touched.filter(|term| self.variables[term.index].is_none() && term.value.abs() > NEGLIGIBLE).collect()
    }

    fn admit(&mut self, variable: usize, pivot: Term, mut remainder: Vec<Term>) {
        self.variables[pivot.index] = Some(variable);
        self.open_rows -= 1;
        remainder.retain(|term| term.index != pivot.index);
        if !remainder.is_empty() {
            self.step_of_row[pivot.index] = Some(self.lower_columns.len());
            self.lower_columns.push(Eta { row: pivot.index, pivot: pivot.value, others: remainder });
        }
    }
}
