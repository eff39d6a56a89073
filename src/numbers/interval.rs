//! An interval of rationals with open or closed ends, made from floats, ends or balls.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::numbers::arith::{self, BitTest, Int, Nat, Ratio, UnsignedAbs, div_ceil, div_floor};
use crate::numbers::float::{Float, Parts};

/// Whether the end of an interval belongs to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// It does.
    Closed,
    /// It does not.
    Open,
}

impl End {
    pub(crate) fn open_if(open: bool) -> Self {
        if open { Self::Open } else { Self::Closed }
    }
}

/// How far an interval extends to one side of its centre, over the interval's denominator.
#[derive(Clone, Debug)]
pub(crate) struct Reach {
    pub length: Nat,
    pub end: End,
}

impl Reach {
    pub fn new(length: impl Into<Nat>, end: End) -> Self {
        Self { length: length.into(), end }
    }

    /// Whether a fraction with denominator `q` at the distance `residual / q` is within reach.
    pub fn covers(&self, residual: &Nat, q: &Nat) -> bool {
        match residual.cmp(&(&self.length * q)) {
            Ordering::Equal => self.end == End::Closed,
            order => order == Ordering::Less,
        }
    }
}

/// The real numbers that an approximation stands for.
#[derive(Clone, Debug)]
pub struct Interval {
    /// The approximation is `centre / den`. It lies in the interval, and neither reach is more
    /// than twice the other.
    pub(crate) centre: Int,
    pub(crate) den: Nat,
    pub(crate) below: Reach,
    pub(crate) above: Reach,
    is_stated: bool,
}

impl Interval {
    /// Every real number that rounds to `x`, widened by `error` on both sides.
    pub fn from_float<F: Float>(x: F, error: f64) -> Result<Self> {
        let rounding = Self::from_parts(Parts::finite(x)?);
        let error = Parts::valid_error(error)?.value();
        if error.is_zero() { Ok(rounding) } else { rounding.widened(&error) }
    }

    /// Every real number that rounds to `significand * 2^exponent` in a binary format with
    /// `precision` bits, as MPFR has; a zero is exact. With a `precision` of 0 the last place is
    /// `2^exponent`, as for subnormal numbers.
    pub fn from_binary(significand: &BigInt, exponent: i64, precision: u64) -> Result<Self> {
        Self::from_significand(arith::from_bigint(significand), exponent, precision)
    }

    /// The numbers within `radius` of `centre`. A closed ball of radius 0 is an exact value.
    pub fn ball(centre: &BigRational, radius: &BigRational, ends: End) -> Result<Self> {
        Self::around(Ratio::from_rational(centre)?, &Ratio::from_rational(radius)?, (ends, ends))
    }

    /// The numbers from `lower` to `upper`. Their midpoint counts as the approximation.
    pub fn between(lower: (&BigRational, End), upper: (&BigRational, End)) -> Result<Self> {
        let (low, high) = (Ratio::from_rational(lower.0)?, Ratio::from_rational(upper.0)?);
        Self::from_ends((&low, lower.1), (&high, upper.1))
    }

    /// Moves both ends outward by `error`.
    pub fn widen(self, error: &BigRational) -> Result<Self> {
        self.widened(&Ratio::from_rational(error)?)
    }

    /// Moves both ends outward by `error` times the magnitude of the approximation.
    pub fn widen_relative(self, error: &BigRational) -> Result<Self> {
        self.widened_relative(&Ratio::from_rational(error)?)
    }

    /// Whether the caller vouches that the true value lies in the interval. That is so for a ball, for
    /// two ends, and after any widening, also by zero. Otherwise the interval is only the last place of
    /// a float or a text, and the rounding of a computation may have left the true value outside it.
    pub fn is_stated(&self) -> bool {
        self.is_stated
    }

    pub(crate) fn stated(self) -> Self {
        Self { is_stated: true, ..self }
    }

    /// The same numbers, as the last place of a float would give them.
    pub(crate) fn unstated(self) -> Self {
        Self { is_stated: false, ..self }
    }

    pub(crate) fn point(value: Ratio) -> Self {
        Self::symmetric(value.num, value.den, Reach::new(0u8, End::Closed))
    }

    pub(crate) fn symmetric(centre: Int, den: Nat, reach: Reach) -> Self {
        Self { centre, den, below: reach.clone(), above: reach, is_stated: false }
    }

    pub(crate) fn from_parts(x: Parts) -> Self {
        Self::rounding_to(x.negative, x.significand.into(), x.unit.into(), x.narrow_below)
    }

    pub(crate) fn from_significand(significand: Int, exponent: i64, precision: u64) -> Result<Self> {
        let (negative, magnitude) = (arith::is_negative(&significand), significand.unsigned_abs());
        let (limits, len) = (Limits::default(), magnitude.bit_len());
        limits.check_binary_exponent(exponent)?;
        limits.check_bits(precision.max(len as u64))?;
        if precision == 0 {
            return Ok(Self::rounding_to(negative, magnitude, exponent, false));
        }
        let Some(zeros) = magnitude.trailing_zeros() else {
            return Ok(Self::point(Ratio::ZERO));
        };
        let Some(padding) = (precision as usize).checked_sub(len - zeros) else {
            return Err(Error::invalid("the significand has more bits than the precision"));
        };
        let unit = exponent + zeros as i64 - padding as i64;
        let mut interval = Self::rounding_to(negative, magnitude >> zeros << padding, unit, len - zeros == 1);
        if precision == 1 {
            // No significand is even, so MPFR sends ties away from zero.
            (if negative { &mut interval.above } else { &mut interval.below }).end = End::Closed;
        }
        Ok(interval)
    }

    fn rounding_to(negative: bool, significand: Nat, unit: i64, narrow_below: bool) -> Self {
        let end = End::open_if(significand.bit(0));
        // Count in quarters of the last place.
        let (up, down) = ((unit - 2).max(0) as usize, (2 - unit).max(0) as usize);
        let magnitude = Self {
            centre: (significand << (2 + up)).into(),
            den: Nat::ONE << down,
            below: Reach::new(Nat::ONE << (up + usize::from(!narrow_below)), end),
            above: Reach::new(Nat::ONE << (up + 1), end),
            is_stated: false,
        };
        if negative { magnitude.negated() } else { magnitude }
    }

    pub(crate) fn around(centre: Ratio, radius: &Ratio, ends: (End, End)) -> Result<Self> {
        if radius.is_negative() {
            return Err(Error::invalid("the radius must not be negative"));
        }
        Self::point(centre).widened(radius)?.with_ends(ends.0, ends.1)
    }

    pub(crate) fn from_ends(lower: (&Ratio, End), upper: (&Ratio, End)) -> Result<Self> {
        let (low, high) = (&lower.0.num * &upper.0.den, &upper.0.num * &lower.0.den);
        let Ok(length) = Nat::try_from(&high - &low) else {
            return Err(Error::invalid("the lower end is above the upper end"));
        };
        let den = (&lower.0.den * &upper.0.den) << 1;
        Self::symmetric(low + high, den, Reach::new(length, End::Closed)).with_ends(lower.1, upper.1)
    }

    fn with_ends(mut self, lower: End, upper: End) -> Result<Self> {
        if self.is_point() && (lower == End::Open || upper == End::Open) {
            return Err(Error::invalid("an open interval of length zero is empty"));
        }
        self.below.end = lower;
        self.above.end = upper;
        Ok(self.stated())
    }

    pub(crate) fn widened(self, error: &Ratio) -> Result<Self> {
        let amount = error_magnitude(error)?;
        if amount.is_zero() {
            return Ok(self.stated());
        }
        // Shared twos cancel, which keeps the interval of a float short.
        let twos = self.den.trailing_zeros().min(error.den.trailing_zeros()).unwrap_or(0);
        let extra = amount * (&self.den >> twos);
        Ok(self.refined(&(&error.den >> twos), &extra))
    }

    pub(crate) fn widened_relative(self, error: &Ratio) -> Result<Self> {
        let extra = error_magnitude(error)? * (&self.centre).unsigned_abs();
        Ok(self.refined(&error.den, &extra))
    }

    /// Multiplies the denominator by `factor` and adds `extra` of the new units to each reach.
    fn refined(self, factor: &Nat, extra: &Nat) -> Self {
        let grow = |reach: Reach| Reach::new(reach.length * factor + extra, reach.end);
        Self {
            centre: self.centre * factor,
            den: self.den * factor,
            below: grow(self.below),
            above: grow(self.above),
            is_stated: true,
        }
    }

    /// The interval of `factor` times the value.
    pub(crate) fn times(&self, factor: &Nat) -> Self {
        let grow = |reach: &Reach| Reach::new(&reach.length * factor, reach.end);
        Self {
            centre: &self.centre * factor,
            den: self.den.clone(),
            below: grow(&self.below),
            above: grow(&self.above),
            is_stated: self.is_stated,
        }
    }

    pub(crate) fn negated(self) -> Self {
        Self { centre: -self.centre, below: self.above, above: self.below, ..self }
    }

    pub(crate) fn is_point(&self) -> bool {
        self.above.length.is_zero()
    }

    /// Sufficient, as two fractions within the bound are at least `1 / max_den^2` apart.
    pub(crate) fn is_too_narrow_for_two(&self, max_den: &Nat) -> bool {
        self.longer_reach().bit_len() + 1 + 2 * max_den.bit_len() < self.den.bit_len()
    }

    pub(crate) fn longer_reach(&self) -> &Nat {
        (&self.below.length).max(&self.above.length)
    }

    pub(crate) fn centre(&self) -> Ratio {
        Ratio { num: self.centre.clone(), den: self.den.clone() }
    }

    pub(crate) fn contains(&self, value: &Ratio) -> bool {
        let offset = &value.num * &self.den - &self.centre * &value.den;
        let reach = if arith::is_negative(&offset) { &self.below } else { &self.above };
        reach.covers(&offset.unsigned_abs(), &value.den)
    }

    /// Whether the numbers from `low` to `high` all lie in the interval, or none. `None` otherwise.
    pub(crate) fn holds_all_or_none(&self, low: &Ratio, high: &Ratio) -> Option<bool> {
        let is_one_sided = low.cmp(&self.centre()) == high.cmp(&self.centre());
        match (self.contains(low), self.contains(high)) {
            (true, true) => Some(true),
            (false, false) if is_one_sided => Some(false),
            _ => None,
        }
    }

    pub(crate) fn log2_reach(&self) -> f64 {
        arith::log2(self.longer_reach()) - arith::log2(&self.den)
    }

    pub(crate) fn upper_end(&self) -> Ratio {
        Ratio { num: &self.centre + &self.above.length, den: self.den.clone() }
    }

    pub(crate) fn log2_width(&self) -> f64 {
        arith::log2(&(&self.below.length + &self.above.length)) - arith::log2(&self.den)
    }

    /// The least and the greatest `p` for which `p / q` lies in the interval, if any does.
    pub(crate) fn numerators_over(&self, q: &Nat) -> Option<(Int, Int)> {
        let step_in = |reach: &Reach| u8::from(reach.end == End::Open);
        let low = (&self.centre - &self.below.length) * q + step_in(&self.below);
        let high = (&self.centre + &self.above.length) * q - step_in(&self.above);
        let (first, last) = (div_ceil(low, &self.den), div_floor(high, &self.den));
        (first <= last).then_some((first, last))
    }

    /// The `p` for which `p / q` lies in the interval nearest to the approximation, and another
    /// `p` next to it if that fits too.
    pub(crate) fn nearest_over(&self, q: &Nat) -> Option<(Int, Option<Int>)> {
        let (first, last) = self.numerators_over(q)?;
        if first == last {
            return Some((first, None));
        }
        let nearest = arith::div_round(&(&self.centre * q), &self.den).clamp(first.clone(), last.clone());
        let go_down = if arith::is_negative(&self.centre) { nearest == last } else { nearest != first };
        let other = if go_down { &nearest - 1u8 } else { &nearest + 1u8 };
        Some((nearest, Some(other)))
    }
}

fn error_magnitude(error: &Ratio) -> Result<&Nat> {
    error.num.as_ubig().ok_or(Error::invalid("error must not be negative"))
}
