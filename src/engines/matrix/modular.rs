//! Dense elimination modulo a narrow prime: a rank profile, and the determinant's residue.

use fearless_simd::{Level, dispatch};

use super::progress;
use super::system::IntegerMatrix;
use crate::base::context::threads;
use crate::base::error::Result;
use crate::base::memory;
use crate::base::parallel::in_parallel;
use crate::engines::univariate::field::{Field, Sums};

/// The primes are below 2^28, so this many products and a residue fit a word.
const PRODUCTS_PER_WORD: usize = 255;
/// A thread takes this many columns through the factor at once, which keeps its rows in the cache.
const BATCH: usize = 16;
/// Up to this rank, a batch is too short to be worth a thread.
const SHARED_WIDTH: usize = 256;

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

/// Applies the inverse of the first `done` columns of the unit lower triangular factor to each column.
fn forward(lower: &[u32], width: usize, done: usize, columns: &mut [u32], prime: u32) {
    dispatch!(Level::new(), _ => for (i, row) in lower.chunks_exact(width).enumerate().skip(1) {
        let len = i.min(done);
        for x in columns.chunks_exact_mut(lower.len() / width) {
            x[i] = minus_dot(x[i], &row[..len], &x[..len], prime);
        }
    });
}

/// An elimination that takes the columns a batch at a time.
struct Elimination {
    field: Field,
    /// With all rows, of which the pivots' come first.
    profile: Profile,
    /// The unit lower triangular factor, in rows of `width`.
    lower: Vec<u32>,
    width: usize,
}

impl Elimination {
    /// Finds the pivots among columns, from number `first` on, that have passed through the factor so far.
    fn take_in(&mut self, batch: &mut [u32], first: usize) {
        let Self { field, width, .. } = *self;
        let rows = self.profile.rows.len();
        let done = self.profile.columns.len();
        // The batch itself holds their multipliers for now, by columns.
        let mut pivot_starts: Vec<usize> = Vec::new();
        for (number, start) in (first..).zip((0..batch.len()).step_by(rows)) {
            let rank = done + pivot_starts.len();
            let mut column = dispatch!(Level::new(), _ => {
                let mut sums = Sums::of(field, &batch[start + done..start + rows]);
                for (step, &pivot_start) in pivot_starts.iter().enumerate() {
                    let multipliers = &batch[pivot_start + done + step + 1..pivot_start + rows];
                    sums.add(step + 1, field.minus(0, sums.at(step)), multipliers);
                }
                sums.residues(rows - done)
            });
            let open = &mut column[rank - done..];
            let Some(offset) = open.iter().position(|&entry| entry != 0) else { continue };
            if offset > 0 {
                let (upper, below) = self.lower.split_at_mut((rank + offset) * width);
                upper[rank * width..][..done].swap_with_slice(&mut below[..done]);
                batch.chunks_exact_mut(rows).for_each(|column| column.swap(rank, rank + offset));
                self.profile.rows.swap(rank, rank + offset);
                open.swap(0, offset);
            }
            let scale = field.inverse(open[0]);
            let multipliers = batch[start + rank..start + rows].iter_mut();
            multipliers.zip(&*open).for_each(|(multiplier, &entry)| *multiplier = field.times(entry, scale));
            self.profile.residue = field.times(self.profile.residue as u32, open[0]).into();
            self.profile.columns.push(number);
            pivot_starts.push(start);
        }
        for (row, of_row) in self.lower.chunks_exact_mut(width).enumerate().skip(done) {
            of_row[done..]
                .iter_mut()
                .zip(&pivot_starts)
                .for_each(|(entry, start)| *entry = batch[start + row]);
        }
    }
}

/// Each column that is independent of those before it is a pivot.
pub(super) fn profile(a: &IntegerMatrix<'_>, prime: u64) -> Result<Profile> {
    let rows = a.shape.rows;
    let columns = a.shape.columns;
    let width = rows.min(columns);
    let mut residues: Vec<u32> = memory::zeros(rows * columns)?;
    a.for_rows(&mut residues.chunks_exact_mut(columns.max(1)).collect::<Vec<_>>(), |row, residues| {
        a.shape.cells(row).for_each(|(column, at)| residues[column] = a.residue(at, prime) as u32);
    });
    let mut elimination = Elimination {
        field: Field::modulo(prime as u32),
        profile: Profile { rows: (0..rows).collect(), columns: Vec::new(), prime, residue: 1 },
        lower: memory::zeros(rows * width)?,
        width,
    };
    let step = BATCH * if width > SHARED_WIDTH { threads() } else { 1 };
    for first in (0..columns).step_by(step) {
        let Elimination { profile, lower, .. } = &elimination;
        let done = profile.columns.len();
        if done == width {
            break;
        }
        progress::factoring(first, columns);
        let mut batch = memory::filled(step.min(columns - first) * rows, 0)?;
        in_parallel(batch.chunks_mut(BATCH * rows).enumerate(), |(job, part)| {
            for (place, &row) in profile.rows.iter().enumerate() {
                let entries = &residues[row * columns + first + job * BATCH..];
                part[place..].iter_mut().step_by(rows).zip(entries).for_each(|(to, from)| *to = *from);
            }
            forward(lower, width, done, part, prime as u32);
        });
        elimination.take_in(&mut batch, first);
    }
    let mut profile = elimination.profile;
    profile.rows.truncate(profile.columns.len());
    Ok(profile)
}
