//! Doubles that are plainly fractions, decided in machine words.

use crate::engines::cfrac::last_convergent;
use crate::engines::evidence::chance::{log2_fractions_per_unit, log2_noise_levels};
use crate::engines::evidence::{LOG2_LONE_NOISE, PLAIN_BITS};
use crate::numbers::float::Parts;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Quick {
    pub num: i64,
    pub den: u64,
    pub chance: f64,
    pub error: f64,
    pub is_typed: bool,
}

/// The decimal places of a fraction over `den`, if they end.
pub(super) fn places(den: u64) -> Option<u32> {
    let (mut odd, mut fives) = (den >> den.trailing_zeros(), 0);
    while odd.is_multiple_of(5) {
        (odd, fives) = (odd / 5, fives + 1);
    }
    (odd == 1).then(|| den.trailing_zeros().max(fives))
}

/// The fraction that `x` is likely to be, in a result whose largest entry has the size `largest`.
/// `None` leaves the question to the general search.
pub(super) fn fraction(x: f64, largest: f64, threshold: f64) -> Option<Quick> {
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
    let shift = u32::try_from(-parts.unit).ok().filter(|shift| (24..80).contains(shift))?;
    let radius = f64::from(parts.unit - 1);
    let levels = log2_noise_levels(radius, radius, largest + LOG2_LONE_NOISE);
    // There are over q²/4 fractions up to q.
    let bound = ((threshold - levels - radius + 1.0) / 2.0).exp2() as u64;
    let (unit, significand) = (1u128 << shift, u128::from(parts.significand));
    let (p, den) = (bound > 0).then(|| last_convergent(significand % unit, unit, bound))?;
    let num = (significand >> shift) as u64 * den + p;
    let residual = (significand * u128::from(den)).abs_diff(u128::from(num) << shift);
    let ulps = residual as f64 / den as f64;
    let error = if ulps <= 0.5 { radius } else { radius + 1.0 + ulps.log2() };
    let chance = error + 1.0 + log2_fractions_per_unit(&den.into()) + levels;
    let places = places(den).filter(|_| ulps <= 0.5);
    // A simpler fraction can be rounded or cut to the digits of p/q only if q² is above 30 times 10^places.
    let may_be_rounded = places.is_some_and(|places| (den as f64).powi(2) > 25.0 * 10f64.powi(places as i32));
    let may_be_bits = residual == 0 && den > 128;
    let is_plain =
        num > 0 && chance < threshold && error <= radius + PLAIN_BITS && !may_be_rounded && !may_be_bits;
    let num = if parts.negative { -(num as i64) } else { num as i64 };
    is_plain.then_some(Quick { num, den, chance, error, is_typed: places.is_some() })
}
