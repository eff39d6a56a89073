//! Sparse Gaussian elimination in doubles, with Markowitz's choice of pivots to keep the fill small.
//!
//! It takes any number of columns, leaves out those that depend on others, and lets slacks fill the rows
//! that remain. So it also makes a basis from a start, and repairs one that has become singular.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::factors::{Eta, Factors, NEGLIGIBLE};
use crate::base::context::Budget;
use crate::base::error::Result;
use crate::base::limits::check;
use crate::base::memory;
use crate::engines::simplex::scaled::{Scaled, Term};

/// A pivot is at least this share of the largest entry in its column, which bounds the growth of errors.
const THRESHOLD: f64 = 0.1;
/// So many of the shortest columns are searched for a pivot (Zlatev).
const SEARCHED_COLUMNS: usize = 4;
/// The factors may gain so many entries, which take about 2 GB while they are made.
const MAX_FILL: u64 = 50_000_000;
/// Memory is asked for after each so many new entries.
const FILL_STEP: usize = 1 << 16;
const BYTES_PER_ENTRY: usize = 64;

#[derive(Clone, Copy)]
struct Pivot {
    row: usize,
    column: usize,
    value: f64,
}

/// The part of the matrix that is left to eliminate. Columns are counted in the list of candidates.
struct Active {
    /// A column is emptied when it is done.
    columns: Vec<Vec<Term>>,
    /// The columns that have, or once had, an entry in each row.
    members: Vec<Vec<usize>>,
    row_counts: Vec<usize>,
    /// Lengths with their columns. An item is outdated if its column has changed length since.
    shortest: BinaryHeap<Reverse<(usize, usize)>>,
    singleton_rows: Vec<usize>,
    /// For each row, where it stands in the column that is being updated.
    positions: Vec<Option<usize>>,
    least_pivot: f64,
    fill: usize,
}

impl Active {
    fn new(matrix: &Scaled, candidates: &[usize], least_pivot: f64) -> Self {
        let columns: Vec<Vec<Term>> = candidates.iter().map(|&at| matrix.columns[at].clone()).collect();
        let mut members = vec![Vec::new(); matrix.rows.len()];
        for (column, terms) in columns.iter().enumerate() {
            terms.iter().for_each(|term| members[term.index].push(column));
        }
        Self {
            row_counts: members.iter().map(Vec::len).collect(),
            shortest: columns.iter().enumerate().map(|(at, terms)| Reverse((terms.len(), at))).collect(),
            singleton_rows: (0..members.len()).filter(|&row| members[row].len() == 1).collect(),
            positions: vec![None; members.len()],
            columns,
            members,
            least_pivot,
            fill: 0,
        }
    }

    /// The entry in the shortest row, of those that are large enough.
    fn best_in(&self, column: usize) -> Option<Pivot> {
        let terms = &self.columns[column];
        let largest = terms.iter().map(|term| term.value.abs()).fold(0.0, f64::max);
        let least = self.least_pivot.max(THRESHOLD * largest);
        let stable = terms.iter().filter(|term| term.value.abs() >= least);
        let best = stable.min_by_key(|term| self.row_counts[term.index])?;
        Some(Pivot { row: best.index, column, value: best.value })
    }

    fn singleton_row_pivot(&mut self) -> Option<Pivot> {
        while let Some(row) = self.singleton_rows.pop() {
            let column = self.members[row].iter().find(|&&column| !self.columns[column].is_empty());
            let pivot = column.and_then(|&column| self.best_in(column));
            if pivot.is_some_and(|pivot| self.row_counts[pivot.row] == 1) {
                return pivot;
            }
        }
        None
    }

    /// The most entries that a pivot can add.
    fn markowitz_count(&self, pivot: &Pivot) -> usize {
        (self.row_counts[pivot.row] - 1) * (self.columns[pivot.column].len() - 1)
    }

    fn next_pivot(&mut self) -> Option<Pivot> {
        let mut searched: Vec<Pivot> = Vec::new();
        while searched.len() < SEARCHED_COLUMNS
            && let Some(&Reverse((length, column))) = self.shortest.peek()
        {
            let is_current = length == self.columns[column].len();
            if is_current
                && length > 1
                && let Some(pivot) = self.singleton_row_pivot()
            {
                return Some(pivot);
            }
            self.shortest.pop();
            if !is_current || searched.iter().any(|pivot| pivot.column == column) {
                continue;
            }
            match self.best_in(column) {
                Some(pivot) if length == 1 => return Some(pivot),
                Some(pivot) => searched.push(pivot),
                None => drop(self.take_column(column)),
            }
        }
        for pivot in &searched {
            self.shortest.push(Reverse((self.columns[pivot.column].len(), pivot.column)));
        }
        searched.into_iter().min_by_key(|pivot| self.markowitz_count(pivot))
    }

    fn take_column(&mut self, column: usize) -> Vec<Term> {
        let terms = std::mem::take(&mut self.columns[column]);
        for term in &terms {
            self.row_counts[term.index] -= 1;
            if self.row_counts[term.index] == 1 {
                self.singleton_rows.push(term.index);
            }
        }
        terms
    }

    /// The pivot's column of L, and its row of U.
    fn eliminate(&mut self, Pivot { row, column, value }: Pivot) -> [Eta; 2] {
        let mut multipliers = self.take_column(column);
        multipliers.retain(|term| term.index != row && term.value.abs() > NEGLIGIBLE * value.abs());
        multipliers.iter_mut().for_each(|term| term.value /= value);
        let mut pivot_row = Vec::new();
        for other in std::mem::take(&mut self.members[row]) {
            let Some(at) = self.columns[other].iter().position(|term| term.index == row) else { continue };
            let above = self.columns[other].swap_remove(at).value;
            if above != 0.0 {
                pivot_row.push(Term { index: other, value: above });
                self.subtract(other, above, &multipliers);
            }
            self.shortest.push(Reverse((self.columns[other].len(), other)));
        }
        [Eta { row, pivot: 1.0, others: multipliers }, Eta { row, pivot: value, others: pivot_row }]
    }

    fn subtract(&mut self, column: usize, factor: f64, multipliers: &[Term]) {
        if multipliers.is_empty() {
            return;
        }
        let terms = &mut self.columns[column];
        terms.iter().enumerate().for_each(|(at, term)| self.positions[term.index] = Some(at));
        for &Term { index, value } in multipliers {
            if let Some(at) = self.positions[index] {
                terms[at].value -= factor * value;
            } else {
                terms.push(Term { index, value: -factor * value });
                self.members[index].push(column);
                self.row_counts[index] += 1;
                self.fill += 1;
            }
        }
        terms.iter().for_each(|term| self.positions[term.index] = None);
    }
}

/// Independent columns, each with the row of its pivot.
pub(super) struct Elimination<'a> {
    pub matrix: &'a Scaled,
    /// The variable that was pivoted in each row.
    pub variables: Vec<Option<usize>>,
    pub lower_columns: Vec<Eta>,
    /// Their entries are indexed by variable.
    upper_rows: Vec<Eta>,
}

impl<'a> Elimination<'a> {
    /// A candidate of which less than `least_pivot` remains counts as dependent.
    /// If the work runs out, so do the rest.
    pub fn new(matrix: &'a Scaled, candidates: &[usize], least_pivot: f64, work: &Budget) -> Result<Self> {
        let mut active = Active::new(matrix, candidates, least_pivot);
        let mut variables = vec![None; matrix.rows.len()];
        let mut lower_columns = Vec::new();
        let mut upper_rows = Vec::new();
        let mut reserved_fill = FILL_STEP;
        while let Some(pivot) = active.next_pivot() {
            let products = active.markowitz_count(&pivot);
            if active.fill + products > reserved_fill {
                check(active.fill as u64, MAX_FILL, "the number of entries in the factors of a basis")?;
                memory::probe(BYTES_PER_ENTRY * (products + FILL_STEP))?;
                reserved_fill = active.fill + products + FILL_STEP;
            }
            if !work.spend(4 * (products + active.row_counts[pivot.row]) as u64) {
                break;
            }
            let [lower, mut upper] = active.eliminate(pivot);
            upper.others.iter_mut().for_each(|term| term.index = candidates[term.index]);
            variables[pivot.row] = Some(candidates[pivot.column]);
            upper_rows.push(upper);
            if !lower.others.is_empty() {
                lower_columns.push(lower);
            }
        }
        Ok(Self { matrix, variables, lower_columns, upper_rows })
    }

    /// The variable of each row, with slacks where there is none, and the factors of that basis.
    pub fn into_factors(mut self) -> (Vec<usize>, Factors) {
        let mut row_of = vec![None; self.matrix.columns.len()];
        let mut basic = Vec::new();
        for (row, &variable) in self.variables.iter().enumerate() {
            match variable {
                Some(variable) => row_of[variable] = Some(row),
                None => self.upper_rows.push(Eta { row, pivot: -1.0, others: Vec::new() }),
            }
            basic.push(variable.unwrap_or(self.matrix.slacks[row]));
        }
        for eta in &mut self.upper_rows {
            eta.others.retain_mut(|term| row_of[term.index].map(|row| term.index = row).is_some());
        }
        (basic, Factors::new(self.lower_columns, self.upper_rows))
    }
}
