//! When to try for the exact solution, and the check that every solution passes.

use super::system::IntegerMatrix;
use crate::base::context::{Budget, threads};
use crate::base::error::Result;
use crate::base::memory;
use crate::base::parallel::tabulated;
use crate::engines::cfrac::{Carry, Chain, Vector};
use crate::engines::lattice::{Basis, Reduction, joint_rows};
use crate::numbers::arith::{Int, Nat, Ratio, UnsignedAbs};

/// A fraction is worth the exact check when chance would give it once in this power of two.
pub(crate) const EVIDENCE_BITS: usize = 20;
/// One entry shows its denominator at twice its bits. So many together show it at a third more than its bits.
const JOINT_ENTRIES: usize = 3;
/// With threads, at most so many entries are guessed before their turn. A new factor would waste them.
const MAX_AHEAD: usize = 256;
/// A thread guesses entries of about so many bits in all at a time, which takes some microseconds.
const BITS_IN_A_JOB: usize = 20_000;

/// Tries after each growth of the precision by a sixteenth, so small answers come early and
/// failed tries cost little.
#[derive(Default)]
pub(crate) struct Attempts {
    due_at: usize,
    joint_due_at: Option<usize>,
}

impl Attempts {
    /// With one further try, for a denominator as long as the determinant is estimated to be.
    pub fn expecting(determinant_bits: Option<usize>) -> Self {
        let enough = |bits: usize| (bits + 2 * EVIDENCE_BITS) * (JOINT_ENTRIES + 1) / JOINT_ENTRIES;
        Self { due_at: 0, joint_due_at: determinant_bits.map(enough) }
    }

    /// `entry(index, den)` guesses that entry of the solution times `den`, in lowest terms, and
    /// `scaled(index)` is about that entry times `2^precision`.
    pub fn solution(
        &mut self,
        precision: usize,
        (a, rhs): (&IntegerMatrix<'_>, &[Int]),
        scaled: impl Fn(usize) -> Int,
        entry: impl Fn(usize, &Nat) -> Option<Ratio> + Sync,
    ) -> Result<Option<Vector>> {
        let is_joint = self.joint_due_at.take_if(|due_at| precision >= *due_at).is_some();
        if precision < self.due_at && !is_joint {
            return Ok(None);
        }
        self.due_at = precision + precision / 16 + 1;
        memory::probe(rhs.len().saturating_mul(precision / 8))?;
        let spread = |at: usize| scaled(at * rhs.len() / JOINT_ENTRIES);
        let first = is_joint.then(|| joint_denominator(spread, precision)).flatten().unwrap_or(Nat::ONE);
        let mut chain = Chain::new(first.clone(), 0..rhs.len())?;
        let mut ahead = Ahead::new(rhs.len(), BITS_IN_A_JOB.div_ceil(precision), entry);
        if !chain.carry(|index, den| ahead.guess(index, den).map_or(Carry::Impossible, Carry::Settled)) {
            return Ok(None);
        }
        let x = chain.finish()?;
        Ok(a.is_solved_by(&x, rhs)?.then(|| x.cancelled(&first)))
    }
}

/// Guesses entries in turn. After the first few the denominator seldom grows, so threads can work ahead.
struct Ahead<F> {
    entry: F,
    len: usize,
    per_job: usize,
    max_run: usize,
    /// The denominator, and the entry from which on it has held.
    den: Nat,
    held_since: usize,
    /// The guesses for the next entries over that denominator.
    waiting: std::vec::IntoIter<Option<Ratio>>,
}

impl<F: Fn(usize, &Nat) -> Option<Ratio> + Sync> Ahead<F> {
    fn new(len: usize, per_job: usize, entry: F) -> Self {
        let max_run = if threads() > 1 { MAX_AHEAD } else { 1 };
        Self { entry, len, per_job, max_run, den: Nat::ZERO, held_since: 0, waiting: Vec::new().into_iter() }
    }

    fn guess(&mut self, index: usize, den: &Nat) -> Option<Ratio> {
        let has_grown = *den != self.den;
        if has_grown {
            self.den = den.clone();
            self.held_since = index;
        }
        if has_grown || self.waiting.len() == 0 {
            // No more can be wasted than has been of use.
            let run = (index - self.held_since).clamp(1, self.max_run).min(self.len - index);
            let entry = &self.entry;
            self.waiting = tabulated(run, self.per_job, |offset| entry(index + offset, den)).into_iter();
        }
        self.waiting.next().flatten()
    }
}

/// A guess at the multiplier that makes each `scaled(at) / 2^precision` whole.
fn joint_denominator(scaled: impl Fn(usize) -> Int, precision: usize) -> Option<Nat> {
    let rows = joint_rows((0..JOINT_ENTRIES).map(scaled), &(Nat::ONE << precision));
    let (mut basis, work) = (Basis::new(&rows), Budget::new((precision as u64 + 1000).pow(2)));
    let is_reduced = basis.reduce(&work) == Reduction::Complete;
    Some(basis.entry(0, 0).unsigned_abs()).filter(|den| is_reduced && !den.is_zero())
}
