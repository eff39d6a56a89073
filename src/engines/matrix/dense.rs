//! Dense LU factors of a square matrix modulo a wide prime, for lifting.

use super::dixon::Factors;
use super::modular::Profile;
use super::primes::{Montgomery, inverse};
use super::progress;
use super::system::IntegerMatrix;
use crate::base::error::Result;
use crate::base::memory;

pub(super) struct Lu {
    field: Montgomery,
    /// The row that has come to each place.
    rows: Vec<usize>,
    /// Both triangles by rows, with the pivots' inverses between them, all kept.
    entries: Vec<u64>,
}

/// `None` if the matrix is singular modulo the prime.
pub(super) fn factor(a: &IntegerMatrix<'_>, prime: u64) -> Result<Option<(Profile, Lu)>> {
    let (n, field) = (a.order(), Montgomery::new(prime));
    let mut entries = memory::collect((0..n * n).map(|at| Ok(a.residue(at, prime))))?;
    let (mut rows, mut column, mut residue): (Vec<usize>, _, _) = ((0..n).collect(), vec![0; n], 1);
    for at in 0..n {
        if at * n > 1 << 12 {
            progress::factoring(at, n);
        }
        for (place, row) in entries.chunks_exact(n).enumerate() {
            column[place] = field.minus(row[at], field.dot(&row[..place.min(at)], &column));
        }
        let Some(pivot) = (at..n).find(|&place| column[place] != 0) else { return Ok(None) };
        if pivot != at {
            let (upper, lower) = entries.split_at_mut(pivot * n);
            upper[at * n..][..n].swap_with_slice(&mut lower[..n]);
            column.swap(at, pivot);
            rows.swap(at, pivot);
        }
        residue = field.times(field.kept(column[at]), residue);
        let scale = field.kept(inverse(column[at], prime));
        let kept_scale = field.kept(scale);
        for (place, (row, &entry)) in entries.chunks_exact_mut(n).zip(&column).enumerate() {
            row[at] = if place < at { field.kept(entry) } else { field.times(kept_scale, entry) };
        }
        entries[at * n + at] = scale;
    }
    let profile = Profile { rows: rows.clone(), columns: (0..n).collect(), prime, residue };
    Ok(Some((profile, Lu { field, rows, entries })))
}

impl Factors for Lu {
    fn field(&self) -> Montgomery {
        self.field
    }

    fn solve(&self, slots: &mut [u64]) {
        let (field, n) = (self.field, self.rows.len());
        let (rhs, x) = slots.split_at_mut(n);
        for (at, row) in self.entries.chunks_exact(n).enumerate() {
            x[at] = field.minus(rhs[self.rows[at]], field.dot(&row[..at], x));
        }
        for (at, row) in self.entries.chunks_exact(n).enumerate().rev() {
            x[at] = field.times(row[at], field.minus(x[at], field.dot(&row[at + 1..], &x[at + 1..])));
        }
    }
}
