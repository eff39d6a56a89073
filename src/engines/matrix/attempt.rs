//! When to try for the exact solution, and the check that every solution passes.

use super::system::IntegerMatrix;
use crate::base::error::Result;
use crate::base::memory;
use crate::engines::cfrac::{Carry, Chain, Vector};
use crate::numbers::arith::{Int, Nat, Ratio};

/// A fraction is worth the exact check when chance would give it once in this power of two.
pub(crate) const EVIDENCE_BITS: usize = 20;

/// Tries after each growth of the precision by a sixteenth, so small answers come early and
/// failed tries cost little.
#[derive(Default)]
pub(crate) struct Attempts {
    due_at: usize,
}

impl Attempts {
    /// `entry(index, den)` guesses that entry of the solution times `den`, in lowest terms.
    pub fn solution(
        &mut self,
        precision: usize,
        (a, rhs): (&IntegerMatrix<'_>, &[Int]),
        entry: impl Fn(usize, &Nat) -> Option<Ratio>,
    ) -> Result<Option<Vector>> {
        if precision < self.due_at {
            return Ok(None);
        }
        self.due_at = precision + precision / 16 + 1;
        memory::probe(rhs.len().saturating_mul(precision / 8))?;
        let mut chain = Chain::new(Nat::ONE, 0..rhs.len())?;
        if !chain.carry(|index, den| entry(index, den).map_or(Carry::Impossible, Carry::Settled)) {
            return Ok(None);
        }
        let x = chain.finish()?;
        Ok(a.is_solved_by(&x, rhs)?.then_some(x))
    }
}
