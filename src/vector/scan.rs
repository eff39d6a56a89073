//! Every multiplier in a range, tried in turn.

use std::ops::RangeInclusive;

use super::tally::Tally;
use crate::arith::{Nat, div_floor, is_negative, limbs};
use crate::cfrac::gcd;
use crate::error::Result;
use crate::interval::Interval;
use crate::memory;

/// An entry's fractional part and an upper bound on its radius, in units of 2^-64.
struct Sieve {
    fraction: u64,
    radius: u64,
}

impl Sieve {
    fn new(entry: &Interval, den: &Nat) -> Self {
        let centre = div_floor((&entry.centre * den) << 64, &entry.den);
        let low = limbs(&centre).first().copied().unwrap_or(0);
        // One unit for the rounding of each of the two quotients.
        let radius = ((entry.longer_reach() * den) << 64) / &entry.den + 2u8;
        Self {
            fraction: if is_negative(&centre) { low.wrapping_neg() } else { low },
            radius: u64::try_from(radius).unwrap_or(u64::MAX),
        }
    }

    /// False only if `k` times the interval holds no integer.
    fn passes(&self, k: u64) -> bool {
        (k.wrapping_mul(self.fraction) as i64).unsigned_abs() <= k.saturating_mul(self.radius)
    }
}

/// Offers each `den * k` that might suit all the `pending` entries, of which there is at least one.
pub(super) fn scan(
    tally: &mut Tally<'_>,
    den: &Nat,
    pending: &[usize],
    range: RangeInclusive<u64>,
) -> Result<()> {
    let entries = tally.entries;
    let mut sieves = memory::collect(pending.iter().map(|&index| Ok(Sieve::new(entries[index], den))))?;
    let period =
        |tally: &Tally<'_>| tally.covered().and_then(|found| u64::try_from(found / gcd(found, den)).ok());
    let mut covered = period(tally);
    // An entry that passed its sieve but not the exact test will probably do so again.
    let mut borderline: Option<usize> = None;
    for k in range {
        if !sieves[0].passes(k)
            || covered.is_some_and(|period| k % period == 0)
            || borderline.is_some_and(|index| entries[index].numerators_over(&(den * k)).is_none())
        {
            continue;
        }
        if let Some(failed) = sieves.iter().position(|sieve| !sieve.passes(k)) {
            sieves[..=failed].rotate_right(1);
            continue;
        }
        borderline = tally.offer(&(den * k))?;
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
        scan(&mut tally, &Nat::ONE, &[0], 1..=5).unwrap();
        assert!(tally.is_ambiguous && tally.covered() == Some(&Nat::from(3u8)));
    }
}
