//! A face of the cone: the blocks BᵀWB with W semidefinite, where the rows of B are whole vectors.
//!
//! A singular solution has no room around it in the cone, but it has in the smallest face that holds it.

use std::collections::BTreeMap;

use super::{Cell, Estimate, Problem, Row, place};
use crate::base::context::poll;
use crate::engines::doubles::Doubles;
use crate::engines::lattice::combination;
use crate::numbers::arith::{Int, scaled_f64};

pub(super) type Vectors = Vec<Vec<Int>>;

/// For each block, a basis B of its range.
#[derive(Clone, PartialEq)]
pub(crate) struct Face(pub Vec<Vectors>);

/// The `kept` rows of the identity.
pub(super) fn unit_vectors(size: usize, kept: impl Iterator<Item = usize>) -> Vectors {
    kept.map(|at| (0..size).map(|other| Int::from(other == at)).collect()).collect()
}

fn in_doubles(basis: &Vectors, size: usize) -> Doubles {
    Doubles::new(basis.len(), size, |i, j| scaled_f64(&basis[i][j], 0))
}

/// For each column of a basis, its entries that are not zero, each with its row.
fn sparse_columns(basis: &Vectors, size: usize) -> Vec<Vec<(usize, &Int)>> {
    let column = |at: usize| basis.iter().map(move |vector| &vector[at]).enumerate();
    (0..size).map(|at| column(at).filter(|(_, entry)| !entry.is_zero()).collect()).collect()
}

/// The cells that an equation forces to zero, because it adds up diagonal entries of one sign to zero.
fn forced_zeros(equation: &Row, cells: &[Cell], is_kept: &[Vec<bool>]) -> Option<Vec<Cell>> {
    let mut zeros = Vec::new();
    let mut sign = None;
    for (unknown, coefficient) in &equation.terms {
        let cell = *cells.get(*unknown)?;
        if is_kept[cell.block][cell.row] && is_kept[cell.block][cell.column] {
            if cell.row != cell.column || *sign.get_or_insert(coefficient.sign()) != coefficient.sign() {
                return None;
            }
            zeros.push(cell);
        }
    }
    Some(zeros)
}

impl Face {
    pub fn whole(sizes: &[usize]) -> Self {
        Self(sizes.iter().map(|&size| unit_vectors(size, 0..size)).collect())
    }

    /// Leaves out the rows whose diagonal entries are forced to zero. For a sum of squares that leaves about half
    /// of the Newton polytope.
    pub(super) fn forced(problem: &Problem) -> Self {
        let cells = problem.cells();
        let mut is_kept: Vec<Vec<bool>> = problem.sizes.iter().map(|&size| vec![true; size]).collect();
        let mut has_shrunk = true;
        while std::mem::take(&mut has_shrunk) {
            poll();
            for equation in problem.rows.iter().filter(|equation| equation.b.is_zero()) {
                for cell in forced_zeros(equation, &cells, &is_kept).unwrap_or_default() {
                    is_kept[cell.block][cell.row] = false;
                    has_shrunk = true;
                }
            }
        }
        let basis = |rows: &Vec<bool>| unit_vectors(rows.len(), (0..rows.len()).filter(|&at| rows[at]));
        Self(is_kept.iter().map(basis).collect())
    }

    /// The same face in the terms of the problem that `outer` is a face of.
    pub fn within(&self, outer: &Self) -> Self {
        let basis = |(inner, outer): (&Vectors, &Vectors)| {
            inner.iter().map(|vector| combination(outer, vector)).collect()
        };
        Self(self.0.iter().zip(&outer.0).map(basis).collect())
    }

    /// The problem for the blocks W.
    pub(super) fn restricted(&self, problem: &Problem) -> Problem {
        let sizes = self.0.iter().map(Vec::len).collect();
        let mut restricted = Problem { sizes, free: problem.free, rows: Vec::new() };
        let cells = problem.cells();
        let starts = restricted.starts();
        let first_free = starts[self.0.len()];
        let columns: Vec<_> =
            self.0.iter().zip(&problem.sizes).map(|(basis, &size)| sparse_columns(basis, size)).collect();
        for equation in &problem.rows {
            poll();
            let mut sums = BTreeMap::<usize, Int>::new();
            for (unknown, coefficient) in &equation.terms {
                let Some(&Cell { block, row, column }) = cells.get(*unknown) else {
                    sums.insert(first_free + unknown - cells.len(), coefficient.clone());
                    continue;
                };
                for &(i, left) in &columns[block][row] {
                    let factor = coefficient * left;
                    for &(j, right) in &columns[block][column] {
                        *sums.entry(starts[block] + place(i, j)).or_default() += &factor * right;
                    }
                }
            }
            let terms: Vec<_> = sums.into_iter().filter(|(_, sum)| !sum.is_zero()).collect();
            if !terms.is_empty() || !equation.b.is_zero() {
                restricted.rows.push(Row { terms, b: equation.b.clone() });
            }
        }
        restricted
    }

    /// The blocks W for which BᵀWB is nearest to the estimate.
    pub fn carried(&self, estimate: &Estimate) -> Estimate {
        let block = |(basis, x): (&Vectors, &Doubles)| {
            let basis = in_doubles(basis, x.rows);
            let gram_factor = basis.times(&basis.transposed()).cholesky(Some(Doubles::LOST_PIVOT));
            let pseudoinverse = gram_factor.map_or(basis.clone(), |factor| factor.inverse().times(&basis));
            pseudoinverse.times(x).times(&pseudoinverse.transposed()).symmetric()
        };
        Estimate {
            blocks: self.0.iter().zip(&estimate.blocks).map(block).collect(),
            free: estimate.free.clone(),
        }
    }

    /// The blocks BᵀWB, which have these `sizes`, for an estimate of the W.
    pub(super) fn lifted(&self, estimate: &Estimate, sizes: &[usize]) -> Estimate {
        let block = |at: usize| {
            let transposed = in_doubles(&self.0[at], sizes[at]).transposed();
            transposed.times(&transposed.times(&estimate.blocks[at]).transposed())
        };
        Estimate { blocks: (0..sizes.len()).map(block).collect(), free: estimate.free.clone() }
    }
}
