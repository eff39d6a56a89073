//! Every multiplier in a range, tried in turn.

use super::tally::Tally;
use crate::base::context::poll;
use crate::base::error::Result;
use crate::base::memory;
use crate::numbers::arith::{Nat, div_floor, is_negative, limbs};
use crate::numbers::interval::Interval;

/// An entry times a first multiplier and each step from it, in units of 2^-64 and modulo 1.
struct Sieve {
    start: u64,
    step: u64,
    /// Upper bounds on the radius at the start, and on its growth in a step.
    radius: u64,
    growth: u64,
}

impl Sieve {
    fn new(entry: &Interval, start: &Nat, den: &Nat) -> Self {
        let fraction = |multiplier: &Nat| {
            let centre = div_floor((&entry.centre * multiplier) << 64, &entry.den);
            let low = limbs(&centre).first().copied().unwrap_or(0);
            if is_negative(&centre) { low.wrapping_neg() } else { low }
        };
        // One unit for the rounding of each of the two quotients.
        let radius = |multiplier: &Nat| {
            u64::try_from(((entry.longer_reach() * multiplier) << 64) / &entry.den + 2u8).unwrap_or(u64::MAX)
        };
        Self { start: fraction(start), step: fraction(den), radius: radius(start), growth: radius(den) }
    }

    /// False only if the interval holds no integer after `k` steps.
    fn passes(&self, k: u64) -> bool {
        let distance = (self.start.wrapping_add(k.wrapping_mul(self.step)) as i64).unsigned_abs();
        distance <= k.saturating_mul(self.growth).saturating_add(self.radius)
    }
}

/// Offers each `den * (skipped + k)`, for `k` from 1 to `count`, that might suit all the `pending`
/// entries, of which there is at least one.
pub(super) fn scan(
    tally: &mut Tally<'_>,
    den: &Nat,
    pending: &[usize],
    skipped: &Nat,
    count: u64,
) -> Result<()> {
    let (entries, start) = (tally.entries, den * skipped);
    let mut sieves =
        memory::collect(pending.iter().map(|&index| Ok(Sieve::new(entries[index], &start, den))))?;
    // The period of the multipliers that hold nothing new, and the start's place in it.
    let period = |tally: &Tally<'_>| {
        let period = u64::try_from(tally.period(den)?).ok().filter(|&period| period < 1 << 63)?;
        Some((period, skipped % period))
    };
    let mut covered = period(tally);
    // An entry that passed its sieve but not the exact test will probably do so again.
    let mut borderline: Option<usize> = None;
    for k in 1..=count {
        if k % (1 << 16) == 0 {
            poll();
        }
        if !sieves[0].passes(k)
            || covered.is_some_and(|(period, phase)| (phase + k) % period == 0)
            || borderline.is_some_and(|index| entries[index].numerators_over(&(den * k + &start)).is_none())
        {
            continue;
        }
        if let Some(failed) = sieves.iter().position(|sieve| !sieve.passes(k)) {
            sieves[..=failed].rotate_right(1);
            continue;
        }
        borderline = tally.offer(&(den * k + &start))?;
        if tally.is_ambiguous {
            break;
        }
        covered = period(tally);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A lattice that gave up may have met a vector whose rival lies below it.
    #[test]
    fn only_multiples_of_a_known_denominator_are_skipped() {
        // It holds 1/3 and 2/5.
        let (entry, max_den) = ("[0.37 +/- 0.04]".parse().unwrap(), Nat::from(5u8));
        let entries = [&entry];
        let mut tally = Tally::new(&entries, Nat::ONE, &max_den);
        assert!(tally.offer(&max_den) == Ok(None) && !tally.is_ambiguous);
        scan(&mut tally, &Nat::ONE, &[0], &Nat::ZERO, 5).unwrap();
        assert!(tally.is_ambiguous && tally.covered() == Some(&Nat::from(3u8)));
    }
}
