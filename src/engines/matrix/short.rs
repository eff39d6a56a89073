//! Elimination in fractions, for sparse matrices on which they stay short.
//!
//! Hadamard's bound on such a determinant grows with the order, and so would the number of primes. A rank
//! would need a null vector for each column that it lacks.

use std::collections::BTreeMap;

use super::modular::Profile;
use super::system::{IntegerMatrix, others, places};
use crate::base::context::poll;
use crate::base::error::Result;
use crate::base::memory;
use crate::numbers::arith::{Int, Ratio, UnsignedAbs, product_of, signed};

const MAX_BITS: usize = 512;
/// The multiplications that it may take for each stored entry.
const MAX_WORK: usize = 32;

/// The pivots of the profile in its order, if they leave nothing of the other rows: so its rank is the true one.
/// `None` also if a fraction gets long, or the work.
pub(super) fn pivots(a: &IntegerMatrix<'_>, profile: &Profile) -> Result<Option<Vec<Ratio>>> {
    memory::probe(200 * a.stored())?;
    let (step_of, rank, mut work) = (places(&profile.columns, a.shape.columns)?, profile.rows.len(), 0);
    let (mut pivots, mut rows) = (Vec::<Ratio>::new(), Vec::<Vec<(usize, Ratio)>>::new());
    for (step, &row) in profile.rows.iter().chain(&others(&profile.rows, a.shape.rows)?).enumerate() {
        if step % 256 == 255 {
            poll();
        }
        let cells = a.shape.cells(row).map(|(column, at)| {
            (
                step_of[column].map_or(rank + column, |step| step as usize),
                Ratio::whole(a.entry(at).into_owned()),
            )
        });
        let mut remaining: BTreeMap<usize, Ratio> = cells.collect();
        while let Some(first) = remaining.first_entry().filter(|first| *first.key() < step.min(rank)) {
            let (earlier, value) = first.remove_entry();
            if value.num.is_zero() {
                continue;
            }
            let factor = (&value / &pivots[earlier]).reduced();
            work += rows[earlier].len();
            if factor.bits() > MAX_BITS || work > MAX_WORK * a.stored() {
                return Ok(None);
            }
            for (column, other) in &rows[earlier] {
                let entry = remaining.entry(*column).or_insert(Ratio::ZERO);
                *entry = (&*entry - &factor * other).reduced();
            }
        }
        remaining.retain(|_, entry| !entry.num.is_zero());
        if step < rank
            && let Some(pivot) = remaining.remove(&step)
        {
            pivots.push(pivot);
            rows.push(remaining.into_iter().collect());
        } else if step < rank || !remaining.is_empty() {
            return Ok(None);
        }
    }
    Ok(Some(pivots))
}

/// The product of fractions, which is known to be whole.
pub(super) fn product(pivots: Vec<Ratio>) -> Int {
    // Neighbours often cancel, so they are joined for as long as that stays short.
    let mut joined = Vec::<Ratio>::new();
    for pivot in pivots {
        match joined.last_mut().filter(|last| last.bits() < 64) {
            Some(last) => *last = (&*last * &pivot).reduced(),
            None => joined.push(pivot),
        }
    }
    let (nums, dens): (Vec<_>, Vec<_>) =
        joined.iter().map(|factor| ((&factor.num).unsigned_abs(), factor.den.clone())).unzip();
    signed(
        joined.iter().filter(|factor| factor.is_negative()).count() % 2 == 1,
        product_of(&nums) / product_of(&dens),
    )
}
