//! The exact test of a denominator, and the count of the different vectors that passed it.

use super::Vector;
use crate::arith::Nat;
use crate::error::Result;
use crate::interval::Interval;
use crate::memory;
use crate::verdict::Verdict;

/// The nearest vector over `den` and whether it is the only one, or an entry with no fit.
pub(super) fn over(entries: &[&Interval], den: &Nat) -> Result<std::result::Result<(Vector, bool), usize>> {
    let mut nums = memory::with_capacity(entries.len())?;
    let mut is_unique = true;
    for (index, entry) in entries.iter().enumerate() {
        let Some((nearest, other)) = entry.nearest_over(den) else {
            return Ok(Err(index));
        };
        is_unique &= other.is_none();
        nums.push(nearest);
    }
    Ok(Ok((Vector { nums, den: den.clone() }, is_unique)))
}

pub(super) struct Tally<'a> {
    pub entries: &'a [&'a Interval],
    pub max_den: &'a Nat,
    /// Divides the denominator of every vector that fits.
    base: Nat,
    /// Of those found, the one with the smallest denominator.
    best: Option<Vector>,
    pub is_ambiguous: bool,
}

impl<'a> Tally<'a> {
    pub fn new(entries: &'a [&'a Interval], base: Nat, max_den: &'a Nat) -> Self {
        Self { entries, max_den, base, best: None, is_ambiguous: false }
    }

    /// Multiples of this denominator need not be offered: they hold nothing new.
    pub fn covered(&self) -> Option<&Nat> {
        self.best.as_ref().map(|best| &best.den)
    }

    /// Counts the vectors over `den`. If there is none, returns an entry that has no fit.
    pub fn offer(&mut self, den: &Nat) -> Result<Option<usize>> {
        let (vector, is_unique) = match over(self.entries, den)? {
            Ok(found) => found,
            Err(entry) => return Ok(Some(entry)),
        };
        let vector = vector.cancelled(&(den / &self.base));
        self.is_ambiguous |= !is_unique
            || match &self.best {
                Some(best) => *best != vector,
                None => self.has_neighbour(&vector.den),
            };
        if self.covered().is_none_or(|best| vector.den < *best) {
            self.best = Some(vector);
        }
        Ok(None)
    }

    /// If any multiple of `den` has room for a second numerator, the largest one has.
    fn has_neighbour(&self, den: &Nat) -> bool {
        let largest = self.max_den / den * den;
        self.entries
            .iter()
            .any(|entry| entry.numerators_over(&largest).is_some_and(|(first, last)| first != last))
    }

    pub fn verdict(self, search_is_complete: bool) -> Verdict<Vector> {
        match self.best {
            Some(best) if self.is_ambiguous || search_is_complete => {
                Verdict::proved(best, !self.is_ambiguous)
            }
            None if search_is_complete => Verdict::NoFraction,
            best => Verdict::Undecided(best),
        }
    }
}
