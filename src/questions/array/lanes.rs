//! What the vector kernels share: the two precisions, bounds on the radius, and exact conversion to integers.

use fearless_simd::SimdFloatElement;
use fearless_simd::prelude::*;

use crate::numbers::arith::{SHIFTER, exp2};
use crate::numbers::float::Float;

/// Covers the few roundings, of at most 2^-53 each, in any one comparison.
pub(crate) const MARGIN: f64 = 1.0 / (1u64 << 48) as f64;
/// Whole numbers below this are exact in sums, and convert by [`to_integers`].
pub(crate) const WHOLE_LIMIT: f64 = (1u64 << 51) as f64;

/// The vectors of singles that are searched together. Fewer would wait for their divisions.
pub(super) const BLOCK: usize = 16;

/// A precision to work in.
pub(crate) trait Lane: SimdFloatElement {
    /// Covers the roundings in any one comparison.
    const MARGIN: f64;
    /// Denominators below this are exact.
    const WHOLE_LIMIT: f64;
    /// A search keeps its points in this unit.
    const UNIT: f64;
    /// Covers what underflows, outside the interval and inside it.
    const SLACK: (f64, f64);

    fn of(value: f64) -> Self;
}

impl Lane for f64 {
    const MARGIN: f64 = MARGIN;
    const WHOLE_LIMIT: f64 = WHOLE_LIMIT;
    const UNIT: f64 = 1.0;
    const SLACK: (f64, f64) = (1e-60, 0.0);

    #[inline(always)]
    fn of(value: f64) -> f64 {
        value
    }
}

impl Lane for f32 {
    const MARGIN: f64 = 1.0 / (1 << 16) as f64;
    const WHOLE_LIMIT: f64 = (1 << 24) as f64;
    // A denominator then overflows just where it would be rounded, and stays infinite or NaN.
    const UNIT: f64 = (1u128 << 104) as f64;
    const SLACK: (f64, f64) = (1e-36, 1e-36);

    #[inline(always)]
    fn of(value: f64) -> f32 {
        value as f32
    }
}

/// A vector of singles or of doubles.
pub(crate) trait Lanes<S: Simd>: SimdFloat<S, Element: Lane> {
    #[inline(always)]
    fn all(self, value: f64) -> Self {
        Self::splat(self.token(), Lane::of(value))
    }

    #[inline(always)]
    fn times_sign(self, sign: Self) -> Self {
        Self::from_bits(self.to_bits() ^ (sign.to_bits() & self.all(-0.0).to_bits()))
    }
}

impl<S: Simd, V: SimdFloat<S, Element: Lane>> Lanes<S> for V {}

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

    /// Lengths that the interval of `x` surely exceeds and surely stays within, on both sides. Both arguments
    /// may have been rounded to the lanes' precision.
    #[inline(always)]
    pub fn radii<S: Simd, V: Lanes<S>>(self, x: V, error: V) -> (V, V) {
        let (margin, slack) = (V::Element::MARGIN, V::Element::SLACK);
        // One step down takes a power of two to the shorter spacing, and no other number.
        let below_one = V::from_bits(x.all(1.0).to_bits() - V::Bits::splat(x.token(), true.into()));
        let (inner, outer) = (self.widened(x * below_one, error), self.widened(x, error));
        (
            inner.mul_sub(x.all(1.0 - margin), x.all(slack.1)),
            outer.mul_add(x.all(1.0 + margin), x.all(slack.0)),
        )
    }

    #[inline(always)]
    fn widened<S: Simd, V: Lanes<S>>(self, x: V, error: V) -> V {
        let leading_bit = V::from_bits(x.to_bits() & x.all(f64::INFINITY).to_bits());
        leading_bit.max(x.all(self.least_normal)).mul_add(x.all(self.half_unit), error)
    }
}

/// A denominator and its signed residual `q * x - p`.
#[derive(Clone, Copy)]
pub(super) struct Point<V> {
    pub q: V,
    pub r: V,
}

impl<S: Simd, V: Lanes<S, S = S>> Point<V> {
    #[inline(always)]
    pub fn minus(self, count: V, other: Self) -> Self {
        Self { q: (-count).mul_add_precise(other.q, self.q), r: (-count).mul_add_precise(other.r, self.r) }
    }

    #[inline(always)]
    pub fn unscaled(self) -> Self {
        let factor = self.q.all(1.0 / V::Element::UNIT);
        Self { q: self.q * factor, r: self.r * factor }
    }

    /// The same fraction with a positive denominator.
    #[inline(always)]
    pub fn positive(self) -> Self {
        Self { q: self.q.abs(), r: self.r.times_sign(self.q) }
    }

    /// On the other side of the value where `sign` is negative.
    #[inline(always)]
    pub fn mirrored(self, sign: V) -> Self {
        Self { q: self.q, r: self.r.times_sign(sign) }
    }

    /// The one with the smaller denominator first.
    #[inline(always)]
    pub fn in_order([a, b]: [Self; 2]) -> [Self; 2] {
        let is_swapped = a.q.abs().simd_gt(b.q.abs());
        [
            Self { q: is_swapped.select(b.q, a.q), r: is_swapped.select(b.r, a.r) },
            Self { q: is_swapped.select(a.q, b.q), r: is_swapped.select(a.r, b.r) },
        ]
    }
}

/// The nearest integers, for magnitudes below [`WHOLE_LIMIT`].
#[inline(always)]
pub(crate) fn to_integers<S: Simd>(value: S::f64s) -> S::i64s {
    ((value + SHIFTER).to_bits() - SHIFTER.to_bits()).cast_signed()
}

#[cfg(test)]
mod tests {
    use fearless_simd::{Level, dispatch};

    use super::*;

    fn radii<S: Simd>(simd: S, spacing: Spacing, x: f64, error: f64) -> (f64, f64) {
        let (inner, outer) = spacing.radii(S::f64s::splat(simd, x), S::f64s::splat(simd, error));
        (inner[0], outer[0])
    }

    fn check(spacing: Spacing, [below, x, above]: [f64; 3]) {
        for (signed, error) in [(x, 0.0), (-x, 4.0 * (above - x))] {
            let (shorter, longer) = ((x - below) / 2.0 + error, (above - x) / 2.0 + error);
            let (inner, outer) = dispatch!(Level::new(), simd => radii(simd, spacing, signed, error));
            assert!(inner < shorter && inner > 0.999 * shorter, "{x:e} {error:e}");
            assert!(outer > longer && outer < 1.001 * longer, "{x:e} {error:e}");
        }
    }

    #[test]
    fn the_radii_enclose_both_reaches_closely() {
        for power in (-149..128).map(exp2) {
            for x in [power.next_down(), power, power.next_up()] {
                check(Spacing::of::<f64>(), [x.next_down(), x, x.next_up()].map(|x| x * exp2(40)));
            }
            for x in [(power as f32).next_down(), power as f32, (power as f32).next_up()] {
                check(Spacing::of::<f32>(), [x.next_down(), x, x.next_up()].map(f64::from));
            }
        }
    }
}
