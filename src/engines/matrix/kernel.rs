//! Rank and null space. A profile modulo a prime proves the rank at least that large, and null
//! vectors that hold exactly prove it no larger.

use super::modular::Profile;
use super::primes::Primes;
use super::short;
use super::solver::{Block, eliminate, solve};
use super::storage::dense_len;
use super::system::{IntegerMatrix, others};
use crate::base::error::Result;
use crate::base::memory;
use crate::engines::cfrac::Vector;
use crate::engines::univariate::dense::without_content;
use crate::numbers::arith::{Int, Nat};

/// For a rank, null vectors are checked in batches of about this many entries.
const BATCH_ENTRIES: usize = 1 << 20;

pub(crate) fn rank(a: &IntegerMatrix<'_>) -> Result<usize> {
    if a.is_sparse() {
        // Empty rows and columns would only add null vectors to check.
        let rows: Vec<usize> = (0..a.shape.rows).filter(|&row| !a.shape.span(row).is_empty()).collect();
        let mut is_used = memory::filled(a.shape.columns, false)?;
        rows.iter().flat_map(|&row| a.shape.cells(row)).for_each(|(column, _)| is_used[column] = true);
        let columns: Vec<usize> = (0..is_used.len()).filter(|&column| is_used[column]).collect();
        if rows.len() < a.shape.rows || columns.len() < a.shape.columns {
            return rank(&a.block(&rows, &columns)?);
        }
    }
    let mut primes = Primes::new(a);
    loop {
        let mut profile = eliminate(a, &mut primes)?.profile;
        let (rank, mut transposed) = (profile.rows.len(), None);
        if rank == a.shape.rows.min(a.shape.columns)
            || (a.is_sparse() && short::pivots(a, &profile)?.is_some())
        {
            return Ok(rank);
        }
        if a.shape.rows < a.shape.columns {
            std::mem::swap(&mut profile.rows, &mut profile.columns);
            transposed = Some(a.transposed()?);
        }
        let tall = transposed.as_ref().unwrap_or(a);
        let (block, free) = (Block::new(tall, &profile)?, others(&profile.columns, tall.shape.columns)?);
        let mut batches = free.chunks(BATCH_ENTRIES / (rank + 1) + 1);
        if batches
            .try_fold(true, |holds, free| if holds { block.null_vectors(free, drop) } else { Ok(false) })?
        {
            return Ok(rank);
        }
    }
}

/// A basis of the null space, each vector with coprime entries, and the profile that it proves.
fn proved_profile(a: &IntegerMatrix<'_>) -> Result<(Profile, Vec<Vector>)> {
    let mut primes = Primes::new(a);
    loop {
        let profile = eliminate(a, &mut primes)?.profile;
        let (free, mut basis) = (others(&profile.columns, a.shape.columns)?, Vec::new());
        dense_len(free.len(), a.shape.columns)?;
        let take = |null| basis.push(Vector { nums: without_content(null), den: Nat::ONE });
        if free.is_empty() || Block::new(a, &profile)?.null_vectors(&free, take)? {
            return Ok((profile, basis));
        }
    }
}

pub(crate) fn nullspace(a: &IntegerMatrix<'_>) -> Result<Vec<Vector>> {
    Ok(proved_profile(a)?.1)
}

/// One solution and the null space, or else weights of the rows that make `a` zero and `rhs` not.
pub(crate) type Solved = std::result::Result<(Vector, Vec<Vector>), Vec<Int>>;

pub(crate) fn solutions(a: &IntegerMatrix<'_>, rhs: &[Int]) -> Result<Solved> {
    let (profile, basis) = proved_profile(a)?;
    let block = Block::new(a, &profile)?;
    let Vector { nums, den } =
        solve(&block.block, &profile.rows.iter().map(|&row| rhs[row].clone()).collect::<Vec<_>>(), None)?;
    let nums = block.spread(nums.into_iter())?;
    let Some(failed) = a.times(&nums)?.iter().zip(rhs).position(|(product, rhs)| *product != rhs * &den)
    else {
        return Ok(Ok((Vector { nums, den }, basis)));
    };
    let (transposed, mut weights) = (a.transposed()?, Vec::new());
    let profile = Profile { rows: profile.columns.clone(), columns: profile.rows.clone(), ..profile };
    let holds = Block::new(&transposed, &profile)?.null_vectors(&[failed], |null| weights = null)?;
    assert!(holds, "the rank is proved, so each row depends on the pivots' rows");
    Ok(Err(weights))
}
