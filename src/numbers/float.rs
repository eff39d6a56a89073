//! Machine floats taken apart and put together with integers only, so that no rounding mode,
//! trap or flush-to-zero setting has a say.

use crate::base::error::{Error, Result};
use crate::numbers::arith::{BitTest, DivRem, Nat, Ratio, UnsignedAbs, signed};

/// `f64` or `f32`.
pub trait Float: sealed::Format {}

impl Float for f64 {}
impl Float for f32 {}

pub(crate) mod sealed {
    pub trait Format: Copy + Into<f64> + Sync {
        /// Bits of the significand, the hidden one included.
        const PRECISION: u32;
        const EXPONENT_BITS: u32;
        /// The exponent of the smallest subnormal number.
        const MIN_UNIT: i32 = 3 - (1 << (Self::EXPONENT_BITS - 1)) - Self::PRECISION as i32;

        fn raw(self) -> u64;

        /// The values, if they are doubles.
        fn as_doubles(values: &[Self]) -> Option<&[f64]>;
    }

    impl Format for f64 {
        const PRECISION: u32 = 53;
        const EXPONENT_BITS: u32 = 11;

        fn raw(self) -> u64 {
            self.to_bits()
        }

        fn as_doubles(values: &[f64]) -> Option<&[f64]> {
            Some(values)
        }
    }

    impl Format for f32 {
        const PRECISION: u32 = 24;
        const EXPONENT_BITS: u32 = 8;

        fn raw(self) -> u64 {
            self.to_bits().into()
        }

        fn as_doubles(_: &[f32]) -> Option<&[f64]> {
            None
        }
    }
}

/// The sign, the biased exponent and the fraction of an encoding.
#[inline(always)]
fn fields<F: Float>(raw: u64) -> (bool, u64, u64) {
    let (top, fraction) = (raw >> (F::PRECISION - 1), raw & ((1 << (F::PRECISION - 1)) - 1));
    (top >> F::EXPONENT_BITS != 0, top & ((1 << F::EXPONENT_BITS) - 1), fraction)
}

/// A finite float: `significand * 2^unit`, where `2^unit` is its last place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Parts {
    pub negative: bool,
    pub significand: u64,
    pub unit: i32,
    /// The next float toward zero is only half a unit away.
    pub narrow_below: bool,
}

impl Parts {
    /// `None` for infinities and NaNs.
    #[inline(always)]
    pub fn of<F: Float>(x: F) -> Option<Self> {
        Self::from_raw::<F>(x.raw())
    }

    #[inline(always)]
    fn from_raw<F: Float>(raw: u64) -> Option<Self> {
        let (negative, biased, fraction) = fields::<F>(raw);
        (biased != (1 << F::EXPONENT_BITS) - 1).then_some(Self {
            negative,
            significand: fraction | u64::from(biased != 0) << (F::PRECISION - 1),
            unit: F::MIN_UNIT + biased.max(1) as i32 - 1,
            narrow_below: fraction == 0 && biased > 1,
        })
    }

    /// Quicker than [`Self::of`], and the same for normal numbers. The others read as just outside their range.
    #[inline(always)]
    pub fn as_normal<F: Float>(x: F) -> Self {
        let (negative, biased, fraction) = fields::<F>(x.raw());
        let significand = fraction | 1 << (F::PRECISION - 1);
        Self { negative, significand, unit: F::MIN_UNIT + biased as i32 - 1, narrow_below: fraction == 0 }
    }

    /// `None` unless `error` is finite and not below zero.
    #[inline(always)]
    pub fn of_error(error: f64) -> Option<Self> {
        Self::of(error).filter(|parts| !parts.negative || parts.significand == 0)
    }

    pub fn finite<F: Float>(x: F) -> Result<Self> {
        Self::of(x).ok_or(Error::invalid("the value must be finite"))
    }

    pub fn valid_error(error: f64) -> Result<Self> {
        Self::of_error(error).ok_or(Error::invalid("error must be finite and not negative"))
    }

    pub fn value(self) -> Ratio {
        Ratio::dyadic(signed(self.negative, self.significand.into()), self.unit.into())
    }

    /// The double that these parts came from.
    pub fn to_f64(self) -> f64 {
        let steps = (self.unit - <f64 as sealed::Format>::MIN_UNIT) as u64;
        f64::from_bits(u64::from(self.negative) << 63 | ((steps << 52) + self.significand))
    }

    /// The float nearest to `value`, ties to even; `None` if that overflows.
    pub fn nearest<F: Float>(value: &Ratio) -> Option<Self> {
        let (below, rest, divisor) = truncate::<F>(&(&value.num).unsigned_abs(), &value.den)?;
        let round_up = (rest << 1) + (below & 1) > divisor;
        let parts = Self::from_raw::<F>(below + u64::from(round_up))?;
        Some(Self { negative: value.is_negative(), ..parts })
    }
}

/// The nearest double, ties to even, which is infinite past the largest.
#[cfg(feature = "capi")]
pub(crate) fn nearest_double(value: &Ratio) -> f64 {
    let infinity = if value.is_negative() { f64::NEG_INFINITY } else { f64::INFINITY };
    Parts::nearest::<f64>(value).map_or(infinity, Parts::to_f64)
}

/// The largest double strictly below the positive `num / den`, which is at most 1.
pub(crate) fn double_below(num: &Nat, den: &Nat) -> f64 {
    let (below, rest, _) = truncate::<f64>(num, den).expect("the value is at most 1");
    f64::from_bits(below - u64::from(rest.is_zero()))
}

/// The encoding of the largest float not above `num / den`, and what is cut off as a part of its
/// last place. `None` above the finite range.
fn truncate<F: Float>(num: &Nat, den: &Nat) -> Option<(u64, Nat, Nat)> {
    let min_unit = i64::from(F::MIN_UNIT);
    let divide = |unit: i64| {
        let divisor = den << unit.max(0) as usize;
        let (significand, rest) = (num << (-unit).max(0) as usize).div_rem(&divisor);
        (u64::try_from(significand).expect("at most one bit too long"), rest, divisor)
    };
    let magnitude = num.bit_len() as i64 - den.bit_len() as i64;
    let mut unit = if num.is_zero() { min_unit } else { min_unit.max(magnitude - i64::from(F::PRECISION)) };
    let mut quotient = divide(unit);
    if quotient.0 >> F::PRECISION != 0 {
        unit += 1;
        quotient = divide(unit);
    }
    // The hidden bit of a normal number carries into the exponent field.
    let steps = (unit - min_unit) as u64;
    (steps < (1 << F::EXPONENT_BITS) - 2)
        .then(|| ((steps << (F::PRECISION - 1)) + quotient.0, quotient.1, quotient.2))
}
