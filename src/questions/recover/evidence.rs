//! How likely a fit is by chance.

use std::f64::consts::{LOG10_2, PI};

use crate::numbers::arith::{self, BitTest, Nat, Ratio};
use crate::numbers::interval::Interval;

/// `FRACTIONS[q]` counts the fractions in (0, 1] with denominators up to `q`.
const FRACTIONS: [u32; 1024] = {
    let mut counts = [0; 1024];
    let mut totients = [0; 1024];
    let mut q = 1;
    while q < counts.len() {
        // The totients of the divisors of q add up to q.
        totients[q] += q as i32;
        let mut multiple = 2 * q;
        while multiple < counts.len() {
            totients[multiple] -= totients[q];
            multiple += q;
        }
        counts[q] = counts[q - 1] + totients[q] as u32;
        q += 1;
    }
    counts
};

/// Past the table the count is 3q²/π², to about a thousandth.
pub(crate) fn log2_fractions_per_unit(den: &Nat) -> f64 {
    match usize::try_from(den).ok().and_then(|q| FRACTIONS.get(q)) {
        Some(&count) => f64::from(count).log2(),
        None => 2.0 * arith::log2(den) + (3.0 / (PI * PI)).log2(),
    }
}

/// For an interval of this width placed at random: the chance that it holds a fraction with a
/// denominator up to `den`. Overlaps are not subtracted, so it errs toward caution.
pub(crate) fn log2_chance(den: &Nat, interval: &Interval) -> f64 {
    (log2_fractions_per_unit(den) + interval.log2_width()).min(0.0)
}

/// The decimal places at which a fit with this denominator passes the threshold.
pub(super) fn digits_to_be_likely(den: &Nat, log2_threshold: f64) -> u64 {
    ((log2_fractions_per_unit(den) + 1.0 - log2_threshold) * LOG10_2) as u64 + 1
}

/// Whether `fraction` is only the bits of a machine float that was put into a wider type. Such a
/// value is a fraction whatever it stood for, so that it fits says nothing.
pub(crate) fn is_own_bits(fraction: &Ratio, interval: &Interval) -> bool {
    // From a half float with a few zeros at its end, to a quadruple one.
    const SIGNIFICAND_BITS: std::ops::RangeInclusive<usize> = 17..=113;
    SIGNIFICAND_BITS.contains(&arith::bits(&fraction.num))
        && fraction.den.bit_len() > 8
        && fraction.den.count_ones() == 1
        && !interval.is_point()
}
