//! What the vector kernels share: bounds on the radius, and exact conversion to integers.

use fearless_simd::prelude::*;

use crate::arith::exp2;
use crate::float::Float;

/// Covers the few roundings, of at most 2^-53 each, in any one comparison.
pub(crate) const MARGIN: f64 = 1.0 / (1u64 << 48) as f64;
/// Whole numbers below this are exact in sums, and convert by [`to_integers`].
pub(crate) const WHOLE_LIMIT: f64 = (1u64 << 51) as f64;

/// How far apart the floats of one format are.
#[derive(Clone, Copy)]
pub(crate) struct Spacing {
    /// Half a unit in the last place, relative to the leading bit.
    half_unit: f64,
    /// Subnormal floats have the spacing of this number. That of subnormal doubles underflows,
    /// and the margins stand in for it.
    least_normal: f64,
}

impl Spacing {
    pub fn of<F: Float>() -> Self {
        let least_normal = exp2((F::MIN_UNIT + F::PRECISION as i32 - 1).into());
        Self {
            half_unit: exp2(-i64::from(F::PRECISION)),
            least_normal: if least_normal > f64::MIN_POSITIVE { least_normal } else { 0.0 },
        }
    }

    /// Lengths that the interval of `x` surely exceeds and surely stays within, on both sides.
    #[inline(always)]
    pub fn radii<S: Simd>(self, x: S::f64s, error: S::f64s) -> (S::f64s, S::f64s) {
        // The product steps a power of two down to the shorter spacing, and no other number.
        let inner = self.own::<S>(x * (1.0 - f64::EPSILON / 2.0)) + error;
        let outer = self.own::<S>(x) + error;
        (inner * (1.0 - MARGIN), outer.mul_add(1.0 + MARGIN, exp2(-200)))
    }

    #[inline(always)]
    fn own<S: Simd>(self, x: S::f64s) -> S::f64s {
        let leading_bit = S::f64s::from_bits(x.to_bits() & f64::INFINITY.to_bits());
        leading_bit.max(self.least_normal) * self.half_unit
    }
}

/// The nearest integers, for magnitudes below [`WHOLE_LIMIT`].
#[inline(always)]
pub(crate) fn to_integers<S: Simd>(value: S::f64s) -> S::i64s {
    const SHIFTER: f64 = (3u64 << 51) as f64;
    ((value + SHIFTER).to_bits() - SHIFTER.to_bits()).cast_signed()
}
