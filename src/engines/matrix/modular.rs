//! Dense elimination modulo a narrow prime: a rank profile, and the determinant's residue.

use fearless_simd::{Level, dispatch};

use super::primes::{inverse, times};
use super::progress;
use super::system::IntegerMatrix;
use crate::base::context::{in_parallel, threads};
use crate::base::error::Result;
use crate::base::memory;

/// The primes are below 2^28, so this many products and a residue fit a word.
const PRODUCTS_PER_WORD: usize = 255;
/// A thread takes this many columns through the factor at once, which keeps its rows in the cache.
const BATCH: usize = 16;

/// Rows and columns whose block is nonsingular, and as many as the rank modulo the prime.
pub(super) struct Profile {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
    pub prime: u64,
    /// The determinant of the block, with its rows and columns in this order.
    pub residue: u64,
}

/// `from - a . b` modulo the prime.
#[inline(always)]
fn minus_dot(from: u32, a: &[u32], b: &[u32], prime: u32) -> u32 {
    let mut rest = 0;
    for (a, b) in a.chunks(PRODUCTS_PER_WORD).zip(b.chunks(PRODUCTS_PER_WORD)) {
        for (&a, &b) in a.iter().zip(b) {
            rest += u64::from(a) * u64::from(b);
        }
        rest %= u64::from(prime);
    }
    if from >= rest as u32 { from - rest as u32 } else { from + prime - rest as u32 }
}

/// Applies the inverse of the columns `steps` of the unit lower triangular factor to each column.
fn forward(lower: &[u32], width: usize, steps: std::ops::Range<usize>, columns: &mut [u32], prime: u32) {
    dispatch!(Level::new(), _ => for (i, row) in lower.chunks_exact(width).enumerate().skip(steps.start + 1) {
        let span = steps.start..i.min(steps.end);
        for x in columns.chunks_exact_mut(lower.len() / width) {
            x[i] = minus_dot(x[i], &row[span.clone()], &x[span.clone()], prime);
        }
    });
}

/// Each column that is independent of those before it is a pivot.
pub(super) fn profile(a: &IntegerMatrix<'_>, prime: u64) -> Result<Profile> {
    let (rows, columns) = (a.shape.rows, a.shape.columns);
    let width = rows.min(columns);
    let mut profile = Profile { rows: (0..rows).collect(), columns: Vec::new(), prime, residue: 1 };
    let (mut lower, mut residues) = (memory::filled(rows * width, 0)?, memory::filled(rows * columns, 0)?);
    for (row, residues) in residues.chunks_exact_mut(columns.max(1)).enumerate() {
        a.shape.cells(row).for_each(|(column, at)| residues[column] = a.residue(at, prime) as u32);
    }
    let step = BATCH * if width > 256 { threads() } else { 1 };
    for first in (0..columns).step_by(step) {
        let (done, count) = (profile.columns.len(), step.min(columns - first));
        if done == width {
            break;
        }
        progress::factoring(first, columns);
        let mut batch = memory::filled(count * rows, 0)?;
        for (place, &row) in profile.rows.iter().enumerate() {
            batch[place..]
                .iter_mut()
                .step_by(rows)
                .zip(&residues[row * columns + first..])
                .for_each(|(to, from)| *to = *from);
        }
        in_parallel(batch.chunks_mut(BATCH * rows), |part| {
            forward(&lower, width, 0..done, part, prime as u32)
        });
        for at in 0..count {
            let (rank, pending) = (profile.columns.len(), &mut batch[at * rows..]);
            forward(&lower, width, done..rank, &mut pending[..rows], prime as u32);
            let Some(pivot) = (rank..rows).find(|&row| pending[row] != 0) else { continue };
            if pivot != rank {
                let (upper, below) = lower.split_at_mut(pivot * width);
                upper[rank * width..][..width].swap_with_slice(&mut below[..width]);
                pending.chunks_exact_mut(rows).for_each(|column| column.swap(rank, pivot));
                profile.rows.swap(rank, pivot);
            }
            let scale = inverse(pending[rank].into(), prime);
            (rank + 1..rows)
                .for_each(|row| lower[row * width + rank] = (u64::from(pending[row]) * scale % prime) as u32);
            profile.residue = times(profile.residue, pending[rank].into(), prime);
            profile.columns.push(first + at);
        }
    }
    profile.rows.truncate(profile.columns.len());
    Ok(profile)
}
