//! The inverse of a basis in doubles, as a product of elementary matrices: L, U, and one for each later pivot.
//!
//! A basic variable is known by the row in which it was pivoted, so every solve works in place.

use crate::engines::simplex::scaled::Term;

/// Smaller entries are taken for rounding noise, and dropped to keep vectors sparse.
pub(super) const NEGLIGIBLE: f64 = 1e-14;

/// The identity, but for one column or one row.
pub(super) struct Eta {
    pub row: usize,
    pub pivot: f64,
    pub others: Vec<Term>,
}

impl Eta {
    /// Solves with this as a column.
    fn scatter(&self, x: &mut [f64]) {
        if x[self.row] == 0.0 {
            return;
        }
        let solved = x[self.row] / self.pivot;
        x[self.row] = solved;
        for term in &self.others {
            x[term.index] -= term.value * solved;
        }
    }

    /// Solves with this as a row.
    fn gather(&self, x: &mut [f64]) {
        let known: f64 = self.others.iter().map(|term| term.value * x[term.index]).sum();
        x[self.row] = (x[self.row] - known) / self.pivot;
    }
}

#[derive(Default)]
pub(super) struct Factors {
    lower_columns: Vec<Eta>,
    upper_rows: Vec<Eta>,
    updates: Vec<Eta>,
    factored_size: usize,
    updates_size: usize,
}

/// The entries of a dense vector that are more than noise.
pub(super) fn terms(vector: &[f64]) -> impl Iterator<Item = Term> {
    let all = vector.iter().enumerate().map(|(index, &value)| Term { index, value });
    all.filter(|term| term.value.abs() > NEGLIGIBLE)
}

impl Factors {
    /// Rounding errors grow with each update.
    const MAX_UPDATES: usize = 100;
    /// Factoring costs about as much as this many solves.
    const FACTORING_COST: usize = 200;

    /// Both lists are in the order of elimination.
    pub fn new(lower_columns: Vec<Eta>, upper_rows: Vec<Eta>) -> Self {
        let factored_size = lower_columns.iter().chain(&upper_rows).map(|eta| eta.others.len() + 1).sum();
        Self { lower_columns, upper_rows, factored_size, ..Self::default() }
    }

    /// Replaces x by B⁻¹x.
    pub fn solve(&self, x: &mut [f64]) {
        self.lower_columns.iter().for_each(|eta| eta.scatter(x));
        self.upper_rows.iter().rev().for_each(|eta| eta.gather(x));
        self.updates.iter().for_each(|eta| eta.scatter(x));
    }

    /// Replaces y by B⁻ᵀy.
    pub fn solve_transposed(&self, y: &mut [f64]) {
        self.updates.iter().rev().for_each(|eta| eta.gather(y));
        self.upper_rows.iter().for_each(|eta| eta.scatter(y));
        self.lower_columns.iter().rev().for_each(|eta| eta.gather(y));
    }

    /// Puts a new variable in `row`, given its `column` after a solve.
    pub fn update(&mut self, row: usize, column: &[f64]) {
        let others: Vec<Term> = terms(column).filter(|term| term.index != row).collect();
        self.updates_size += others.len() + 1;
        self.updates.push(Eta { row, pivot: column[row], others });
    }

    pub fn is_fresh(&self) -> bool {
        self.updates.is_empty()
    }

    /// Whether the updates have cost more, in all solves since the factoring, than a new factoring would.
    pub fn is_stale(&self) -> bool {
        let count = self.updates.len();
        count >= Self::MAX_UPDATES || count * self.updates_size > Self::FACTORING_COST * self.factored_size
    }

    /// The number of entries that a solve goes through.
    pub fn size(&self) -> usize {
        self.factored_size + self.updates_size
    }
}
