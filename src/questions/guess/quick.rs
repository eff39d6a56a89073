//! Doubles that are plainly fractions, decided in machine words.
//!
//! This takes only what the general search would take too, and leaves it every case in which a rival may matter.

use crate::engines::cfrac::last_convergent;
use crate::engines::evidence::chance::{log2_fractions_per_unit, log2_noise_levels};
use crate::engines::evidence::{PLAIN_BITS, PRINTOUT_DIGITS};
use crate::numbers::float::Parts;

/// The binary places of the doubles for which the products below fit 128 bits.
const PLACES: std::ops::Range<u32> = 24..80;
/// Up to this denominator, a fraction that is the double itself is not the double's own bits.
const SHORT_DENOMINATOR: u64 = 128;

#[derive(Clone, Copy, Debug)]
pub(super) struct Quick {
    pub num: i64,
    pub den: u64,
    pub chance: f64,
    pub error: f64,
    pub is_typed: bool,
}

/// The decimal places of a fraction over `den`, if they end.
pub(super) fn decimal_places(den: u64) -> Option<i32> {
    let mut rest = den >> den.trailing_zeros();
    let mut fives = 0;
    while rest.is_multiple_of(5) {
        rest /= 5;
        fives += 1;
    }
    (rest == 1).then(|| den.trailing_zeros().max(fives) as i32)
}

/// Whether a decimal of this magnitude over `den` has the digits of a printout, and cancels by less than 100.
pub(super) fn may_be_printout(magnitude: f64, den: u64, places: i32) -> bool {
    let power = 10f64.powi(places);
    let has_digits = (magnitude * power).round() >= 10f64.powi(PRINTOUT_DIGITS - 1);
    has_digits && den > 1 && 100.0 * den as f64 > power
}

/// A simpler fraction can be rounded or cut to the digits of p/q only if q² is above 30 times 10^places.
fn may_hide_simpler(den: u64, places: i32) -> bool {
    (den as f64).powi(2) > 25.0 * 10f64.powi(places)
}

/// The fraction that `x` is likely to be, with a chance below `bar` and with noise up to `cap`.
/// `None` leaves the question to the general search.
pub(super) fn fraction(x: f64, cap: f64, bar: f64) -> Option<Quick> {
    let parts = Parts::of(x)?;
    if parts.significand == 0 {
        return Some(Quick {
            num: 0,
            den: 1,
            chance: f64::NEG_INFINITY,
            error: f64::NEG_INFINITY,
            is_typed: true,
        });
    }
    let shift = u32::try_from(-parts.unit).ok().filter(|shift| PLACES.contains(shift))?;
    let radius = f64::from(parts.unit - 1);
    let levels = log2_noise_levels(radius, radius, cap);
    // There are over q²/4 fractions up to q.
    let bound = ((bar - levels - radius + 1.0) / 2.0).exp2() as u64;
    let unit = 1u128 << shift;
    let significand = u128::from(parts.significand);
    let (fractional_num, den) = (bound > 0).then(|| last_convergent(significand % unit, unit, bound))?;
    let num = (significand >> shift) as u64 * den + fractional_num;

    let residual = (significand * u128::from(den)).abs_diff(u128::from(num) << shift);
    let last_places = residual as f64 / den as f64;
    let error = if last_places <= 0.5 { radius } else { radius + 1.0 + last_places.log2() };
    let chance = error + 1.0 + log2_fractions_per_unit(&den.into()) + levels;
    let places = decimal_places(den).filter(|_| last_places <= 0.5);
    let has_rival = places
        .is_some_and(|places| may_be_printout(x.abs(), den, places) || may_hide_simpler(den, places))
        || residual == 0 && den > SHORT_DENOMINATOR;
    let is_plain = num > 0 && chance < bar && error <= radius + PLAIN_BITS && !has_rival;
    let num = if parts.negative { -(num as i64) } else { num as i64 };
    is_plain.then_some(Quick { num, den, chance, error, is_typed: places.is_some() })
}
