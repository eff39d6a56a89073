//! The search for every common denominator: entry by entry, then by lattice, then by scanning.

use super::cone::multipliers;
use super::lattice::Lattice;
use super::scan::scan;
use super::tally::Tally;
use crate::base::context::Budget;
use crate::base::error::Result;
use crate::base::memory;
use crate::base::verdict::Verdict;
use crate::engines::cfrac::{Carry, Chain, Vector};
use crate::engines::lattice::Flow;
use crate::numbers::arith::Nat;
use crate::numbers::interval::Interval;
use crate::numbers::known::{Bounds, Known};
use crate::questions::recover;

/// Up to this multiplier, trying each is quicker than a lattice.
const SHORT_SCAN: u64 = 1 << 10;
/// So many sieved multipliers cost about as much as a lattice.
const QUICK_SCAN: u64 = 1 << 15;
/// Up to this multiplier, trying each is the last resort; it must cover 10^6.
const LONG_SCAN: u64 = 1 << 24;
/// An interval rules out most denominators whose fractions are this many radii apart.
const RESOLVING_RADII: u8 = 16;
/// Lattices within lattices, each of which fixes some entries.
const MAX_DEPTH: usize = 8;
/// Work for the enumeration and its branches, in nodes or entries visited.
const SEARCH_WORK: u64 = 100_000;
/// Work for lattice reduction, in products of limbs.
const REDUCTION_WORK: u64 = 20_000_000_000;

/// Whether a scan is worth starting if it cannot cover all candidates.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scope {
    WholeOnly,
    AnyPart,
}

struct Search<'a> {
    tally: Tally<'a>,
    search_work: &'a Budget,
    reduction_work: &'a Budget,
}

/// The verdict, given that `base` divides the denominator of every vector that fits.
pub(super) fn decide(entries: &[&Interval], base: Nat, max_den: &Nat) -> Result<Verdict<Vector>> {
    let mut search = Search {
        tally: Tally::new(entries, base.clone(), max_den),
        search_work: &Budget::new(SEARCH_WORK + 8 * entries.len() as u64),
        reduction_work: &Budget::new(REDUCTION_WORK),
    };
    let is_complete = search.explore(base, &memory::collect((0..entries.len()).map(Ok))?, 0)?;
    Ok(search.tally.verdict(is_complete))
}

impl Search<'_> {
    /// Offers the multiples of `den` that suit the `open` entries; the others have a fit over
    /// `den`. False if the search gave up before it had met them all, or two vectors.
    fn explore(&mut self, den: Nat, open: &[usize], depth: usize) -> Result<bool> {
        let Some(Chain { den, pending, .. }) = self.carry(den, open, depth)? else {
            return Ok(true);
        };
        let bound = self.tally.max_den / &den;
        match pending[..] {
            [] => return self.tally.offer(&den).map(|_| true),
            [only] => return self.offer_two_simplest(only, &den, bound).map(|()| true),
            _ => {}
        }
        let word_bound = u64::try_from(&bound).unwrap_or(u64::MAX);
        scan(&mut self.tally, &den, &pending, &Nat::ZERO, word_bound.min(SHORT_SCAN))?;
        if self.tally.is_ambiguous
            || word_bound <= SHORT_SCAN
            || (depth == 0 && self.scan_for_rival(&den, &pending, &bound, QUICK_SCAN, Scope::WholeOnly)?)
            || self.by_lattice(&den, &pending, &bound, depth)?
        {
            return Ok(true);
        }
        if depth > 0 {
            return Ok(false);
        }
        if word_bound > LONG_SCAN {
            self.offer_guesses(&den, &pending, &bound)?;
        }
        if !self.tally.is_ambiguous && (self.tally.covered().is_none() || word_bound <= LONG_SCAN) {
            scan(
                &mut self.tally,
                &den,
                &pending,
                &SHORT_SCAN.into(),
                word_bound.min(LONG_SCAN) - SHORT_SCAN,
            )?;
        }
        Ok(word_bound <= LONG_SCAN
            || self.scan_for_rival(&den, &pending, &bound, LONG_SCAN, Scope::AnyPart)?)
    }

    /// Given a fit over D, the mediant of a rival with it is a rival too. So if there is one, there
    /// is one with a denominator above `max_den - D`. Tries up to `most` of those, the largest, and
    /// says whether that settles the verdict.
    fn scan_for_rival(
        &mut self,
        den: &Nat,
        pending: &[usize],
        bound: &Nat,
        most: u64,
        scope: Scope,
    ) -> Result<bool> {
        let Some(period) = self.tally.period(den) else { return Ok(false) };
        let count = u64::try_from(period).unwrap_or(u64::MAX);
        if !self.tally.is_ambiguous && (count <= most || scope == Scope::AnyPart) {
            scan(&mut self.tally, den, pending, &(bound - count.min(most)), count.min(most))?;
        }
        Ok(self.tally.is_ambiguous || count <= most)
    }

    /// For intervals that are too wide for a complete search. The true vector is most likely among
    /// the multipliers that they still tell apart, and rivals among the largest.
    fn offer_guesses(&mut self, den: &Nat, pending: &[usize], bound: &Nat) -> Result<()> {
        let entries = pending.iter().map(|&index| self.tally.entries[index]);
        let resolved = entries.map(|entry| &entry.den / (entry.longer_reach() * den * RESOLVING_RADII)).max();
        if let Some(resolved) = resolved.filter(|resolved| *resolved > SHORT_SCAN.into() && resolved < bound)
        {
            self.by_lattice(den, pending, &resolved, 0)?;
        }
        [bound - 1u8, bound.clone()].into_iter().try_for_each(|k| self.tally.offer(&(den * k)).map(drop))
    }

    /// Raises `den` by every entry that has just one fit, until only ambiguous ones are left.
    /// `None` if an entry has no fit.
    fn carry(&self, den: Nat, open: &[usize], depth: usize) -> Result<Option<Chain>> {
        let mut bounds = Bounds::den(self.tally.max_den / &den);
        let mut chain = Chain::new(den, open.iter().copied())?;
        let is_possible = chain.carry(|index, den| {
            self.search_work.spend(u64::from(depth > 0));
            match recover::decide(&self.tally.entries[index].times(den), &bounds) {
                Verdict::NoFraction => Carry::Impossible,
                Verdict::Unique(fraction) => {
                    bounds.max_den /= &fraction.den;
                    Carry::Settled(fraction)
                }
                _ => Carry::Pending,
            }
        });
        Ok(is_possible.then_some(chain))
    }

    fn offer_two_simplest(&mut self, entry: usize, den: &Nat, bound: Nat) -> Result<()> {
        let verdict =
            recover::recover(&self.tally.entries[entry].times(den), &Known::from(Bounds::den(bound)));
        for fraction in
            verdict.candidate().into_iter().flat_map(|fit| [Some(fit.fraction), fit.second]).flatten()
        {
            self.tally.offer(&(den * fraction.den))?;
        }
        Ok(())
    }

    /// Finds every multiplier that suits some of the pending entries, and explores each.
    fn by_lattice(&mut self, den: &Nat, pending: &[usize], bound: &Nat, depth: usize) -> Result<bool> {
        let (entries, work) = (self.tally.entries, self.search_work);
        if depth == MAX_DEPTH {
            return Ok(false);
        }
        let Some(lattice) = Lattice::reduced(entries, pending, den, bound, self.reduction_work)? else {
            return Ok(false);
        };
        let mut others = memory::with_capacity(pending.len())?;
        others.extend(pending.iter().filter(|index| !lattice.entries.contains(index)));
        let mut branches_are_complete = true;
        let flow = multipliers(&lattice.basis, bound, work, &mut |k| {
            let den = den * k;
            if lattice.entries.iter().all(|&index| entries[index].numerators_over(&den).is_some()) {
                work.spend(others.len() as u64 / 64);
                branches_are_complete &= self.explore(den, &others, depth + 1)?;
            }
            Ok(if self.tally.is_ambiguous { Flow::Stop } else { Flow::Go })
        })?;
        Ok(self.tally.is_ambiguous || (flow == Flow::Go && branches_are_complete))
    }
}
