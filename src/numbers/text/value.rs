//! The value and the interval of a scanned number.

use super::scan::{Literal, Written};
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::numbers::arith::{Int, Nat, Ratio, parse_decimal, parse_hexadecimal, pow10, product, signed};
use crate::numbers::float::{Float, Parts};
use crate::numbers::interval::{End, Interval, Reach};

impl Literal<'_> {
    /// An upper bound on the bits of the numerator and of the denominator.
    pub fn bits(&self) -> usize {
        let exponent = self.exponent.unwrap_or(0).unsigned_abs() as usize;
        4 * self.digit_count() + if self.hexadecimal { exponent } else { 4 * exponent }
    }

    /// The value, and one unit of the last digit over the same denominator.
    fn value_and_unit(&self) -> Result<(Ratio, Nat)> {
        memory::probe_for_bits(self.bits())?;
        let (fraction, exponent) = (self.fraction.unwrap_or(&[]), self.exponent.unwrap_or(0));
        let (digits, scale, last_place) = if self.hexadecimal {
            let digits =
                (parse_hexadecimal(self.whole) << (4 * fraction.len())) + parse_hexadecimal(fraction);
            let last_place = exponent - 4 * fraction.len() as i64;
            (digits, Nat::ONE << last_place.unsigned_abs() as usize, last_place)
        } else {
            let (point, last_place) = (pow10(fraction.len()), exponent - fraction.len() as i64);
            let (whole, rest) = (parse_decimal(self.whole), parse_decimal(fraction));
            let digits = if whole.is_zero() { rest } else { product(&whole, &point) + rest };
            let scale = if exponent == 0 { point } else { pow10(last_place.unsigned_abs() as usize) };
            (digits, scale, last_place)
        };
        Ok(if last_place > 0 {
            (Ratio::whole(signed(self.negative, digits * &scale)), scale)
        } else {
            (Ratio { num: signed(self.negative, digits), den: scale }, Nat::ONE)
        })
    }

    pub fn value(&self) -> Result<Ratio> {
        Ok(self.value_and_unit()?.0)
    }
}

impl Written<'_> {
    /// The number as written; for a ball, its centre.
    pub fn value(&self) -> Result<Ratio> {
        match self {
            Self::Digits(value)
            | Self::Ball { centre: value, .. }
            | Self::Marked { value, .. }
            | Self::Questioned(value) => value.value(),
            Self::Ends(..) => self.interval().map(|Interval { centre, den, .. }| Ratio { num: centre, den }),
            Self::Fraction { num, den } => {
                memory::probe_for_bits(4 * den.len())?;
                Ok(Ratio { num: num.value()?.num, den: parse_decimal(den) })
            }
            Self::Power { base, exponent } => {
                let count = exponent.unsigned_abs() as usize;
                memory::probe_for_bits(base.bits().max(count))?;
                let power =
                    if base.whole == b"10" { pow10(count) } else { parse_decimal(base.whole).pow(count) };
                Ok(power_or_inverse(power, *exponent < 0).negated_if(base.negative))
            }
        }
    }

    pub fn interval(&self) -> Result<Interval> {
        match self {
            Self::Digits(literal) | Self::Questioned(literal) => {
                let ((value, unit), ends) =
                    (literal.value_and_unit()?, End::open_if(matches!(self, Self::Digits(_))));
                let interval = Interval::symmetric(value.num, value.den, Reach::new(unit, ends));
                // Sage's question mark is a bound on the error.
                Ok(if matches!(self, Self::Questioned(_)) { interval.stated() } else { interval })
            }
            Self::Ends(lower, upper) => {
                Interval::from_ends((&lower.value()?, End::Closed), (&upper.value()?, End::Closed))
                    .map_err(|error| error.at(0))
            }
            Self::Fraction { .. } | Self::Power { .. } => Ok(Interval::point(self.value()?)),
            Self::Ball { centre, radius } => Interval::point(centre.value()?).widened(&radius.value()?),
            Self::Marked { value, digits, relative } => {
                memory::probe_for_bits(4 * digits.unsigned_abs() as usize)?;
                let radius = power_or_inverse(pow10(digits.unsigned_abs() as usize), *digits > 0);
                let point = Interval::point(value.value()?);
                if *relative { point.widened_relative(&radius) } else { point.widened(&radius) }
            }
        }
    }

    pub fn float_interval<F: Float>(&self) -> Result<Interval> {
        let parts = Parts::nearest::<F>(&self.value()?);
        parts.map(Interval::from_parts).ok_or(Error::invalid("the value is beyond the largest float"))
    }
}

fn power_or_inverse(power: Nat, inverse: bool) -> Ratio {
    if inverse { Ratio { num: Int::ONE, den: power } } else { Ratio::whole(power) }
}
