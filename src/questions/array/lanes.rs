//! What the vector kernels share: bounds on the radius, and exact conversion to integers.

use fearless_simd::prelude::*;

use crate::numbers::arith::{SHIFTER, exp2};
use crate::numbers::float::Float;

/// Covers the few roundings, of at most 2^-53 each, in any one comparison.
pub(crate) const MARGIN: f64 = 1.0 / (1u64 << 48) as f64;
/// Whole numbers below this are exact in sums, and convert by [`to_integers`].
pub(crate) const WHOLE_LIMIT: f64 = (1u64 << 51) as f64;

/// Values that are searched together: a whole number of vectors on every instruction set.
pub(super) const BLOCK: usize = 64;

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
        let inner = self.widened::<S>(x * (1.0 - f64::EPSILON / 2.0), error);
        let outer = self.widened::<S>(x, error);
        (inner * (1.0 - MARGIN), outer.mul_add(1.0 + MARGIN, exp2(-200)))
    }

    /// For searches: up to twice the radius.
    #[inline(always)]
    pub(super) fn rough_radius<S: Simd>(self, x: S::f64s, error: S::f64s) -> S::f64s {
        x.abs().mul_add(self.half_unit, error)
    }

    #[inline(always)]
    fn widened<S: Simd>(self, x: S::f64s, error: S::f64s) -> S::f64s {
        let leading_bit = S::f64s::from_bits(x.to_bits() & f64::INFINITY.to_bits());
        leading_bit.max(self.least_normal).mul_add(self.half_unit, error)
    }
}

/// A denominator and its signed residual `q * x - p`.
#[derive(Clone, Copy)]
pub(super) struct Point<S: Simd> {
    pub q: S::f64s,
    pub r: S::f64s,
}

impl<S: Simd> Point<S> {
    /// Outside the interval, and within the bound.
    #[inline(always)]
    pub fn goes_on(self, outer: S::f64s, max_den: f64) -> S::mask64s {
        let q = self.q.abs();
        self.r.abs().simd_gt(outer * q) & q.simd_le(max_den)
    }

    /// Any other fraction within the bound is at least 1 / (q * max_den) away, and so outside.
    #[inline(always)]
    pub fn is_alone(self, outer: S::f64s, max_den: f64) -> S::mask64s {
        (outer.mul_add(self.q.abs(), self.r.abs()) * max_den).simd_lt(1.0 - MARGIN)
    }

    #[inline(always)]
    pub fn minus(self, count: S::f64s, other: Self) -> Self {
        Self { q: (-count).mul_add_precise(other.q, self.q), r: (-count).mul_add_precise(other.r, self.r) }
    }

    /// The same fraction with a positive denominator.
    #[inline(always)]
    pub fn positive(self) -> Self {
        Self { q: self.q.abs(), r: times_sign::<S>(self.r, self.q) }
    }

    /// On the other side of the value where `sign` is negative.
    #[inline(always)]
    pub fn mirrored(self, sign: S::f64s) -> Self {
        Self { q: self.q, r: times_sign::<S>(self.r, sign) }
    }

    /// The one with the smaller denominator first.
    #[inline(always)]
    pub fn in_order(a: Self, b: Self) -> (Self, Self) {
        let is_swapped = a.q.abs().simd_gt(b.q.abs());
        (
            Self { q: is_swapped.select(b.q, a.q), r: is_swapped.select(b.r, a.r) },
            Self { q: is_swapped.select(a.q, b.q), r: is_swapped.select(a.r, b.r) },
        )
    }
}

#[inline(always)]
pub(super) fn times_sign<S: Simd>(value: S::f64s, sign: S::f64s) -> S::f64s {
    S::f64s::from_bits(value.to_bits() ^ (sign.to_bits() & (-0f64).to_bits()))
}

/// The first lane of each vector of `width` lanes, from the one with lane `first` to the block's end.
#[inline(always)]
pub(super) fn vectors(first: usize, width: usize) -> impl Iterator<Item = usize> {
    (first / width..BLOCK / width).map(move |index| index * width)
}

#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, block: &[f64; BLOCK], at: usize) -> S::f64s {
    S::f64s::from_slice(simd, &block[at..at + S::f64s::LEN])
}

#[inline(always)]
pub(super) fn store<S: Simd>(block: &mut [f64; BLOCK], at: usize, value: S::f64s) {
    value.store_slice(&mut block[at..at + S::f64s::LEN]);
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
        let (inner, outer) = spacing.radii::<S>(S::f64s::splat(simd, x), S::f64s::splat(simd, error));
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
