//! How likely a fit is by chance.

use std::f64::consts::LOG10_2;

use crate::engines::evidence::chance::log2_fractions_per_unit;
use crate::numbers::arith::{self, BitTest, Nat, Ratio};
use crate::numbers::interval::Interval;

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
