//! The exact test of a denominator, and the count of the different vectors that passed it.

use crate::base::error::Result;
use crate::base::memory;
use crate::base::verdict::Verdict;
use crate::engines::cfrac::{Vector, gcd};
use crate::numbers::arith::Nat;
use crate::numbers::interval::Interval;

/// What fits over one denominator.
pub(super) enum Over {
    /// The nearest vector, and whether it is the only one.
    Fit {
        vector: Vector,
        is_unique: bool,
    },
    Misfit {
        entry: usize,
    },
}

pub(super) fn over(entries: &[&Interval], den: &Nat) -> Result<Over> {
    let mut nums = memory::with_capacity(entries.len())?;
    let mut is_unique = true;
    for (index, entry) in entries.iter().enumerate() {
        let Some((nearest, other)) = entry.nearest_over(den) else {
            return Ok(Over::Misfit { entry: index });
        };
        is_unique &= other.is_none();
        nums.push(nearest);
    }
    Ok(Over::Fit { vector: Vector { nums, den: den.clone() }, is_unique })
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

    /// The least multiplier of `den` that is covered.
    pub fn period(&self, den: &Nat) -> Option<Nat> {
        self.covered().map(|found| found / gcd(found, den))
    }

    /// Counts the vectors over `den`. If there is none, returns an entry that has no fit.
    pub fn offer(&mut self, den: &Nat) -> Result<Option<usize>> {
        let (vector, is_unique) = match over(self.entries, den)? {
            Over::Fit { vector, is_unique } => (vector, is_unique),
            Over::Misfit { entry } => return Ok(Some(entry)),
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
