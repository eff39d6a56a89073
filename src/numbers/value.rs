//! A number as a caller brings it, and the one way to state its error.

use num_rational::BigRational;

use super::arith::{self, Ratio, pow10, signed};
use super::float::Parts;
use super::interval::Interval;
use super::text::{Literal, Role, Written};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;

/// Text of this many significant digits is the double that it reads as.
const DOUBLE_DIGITS: usize = 17;
/// A double that ends in so many zero bits is a simple fraction, which long text may well stand for exactly.
const SHORT_DOUBLE_ZEROS: u32 = 40;

/// A float, text, an interval or an exact number. Each shows how many digits it has; how many of
/// them are right is left to the call that takes it.
#[derive(Clone, Debug)]
pub struct Value(
    pub(crate) Kind,
    /// Text that reads as a double keeps its own interval, for proofs.
    Option<Box<str>>,
);

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Double(f64),
    Single(f32),
    /// The last place of any other float or text; a point if the number is exact.
    Wide(Box<Interval>),
    /// The caller vouches that the true value is in there.
    Stated(Box<Interval>),
}

/// The decimal that reads back as a machine float.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Decimal {
    /// The fewest digits that do, with the sign.
    pub digits: i64,
    /// The zeros that were written after those.
    zeros: i32,
    /// The number of digits and zeros.
    pub count: i32,
    /// The power of ten of the last of them.
    pub last_place: i32,
}

fn significant_digits(literal: &Literal<'_>) -> usize {
    literal.whole.iter().chain(literal.fraction.unwrap_or(&[])).skip_while(|&&digit| digit == b'0').count()
}

impl Value {
    /// Reads any spelling that [`Interval::parse`] takes. An integer or a fraction is exact, and a
    /// decimal that is a printed double, as any of up to 17 digits may be, is that double.
    pub fn parse(text: &str, limits: Limits) -> Result<Self> {
        let plain = text.parse::<f64>().ok();
        let double_with_text = |x| Self(Kind::Double(x), Some(text.into()));
        if let Some(x) = plain {
            let is_short_decimal = x.is_normal() && text.len() <= DOUBLE_DIGITS && text.contains('.');
            let is_nan_or_infinity = !text.contains(char::is_numeric);
            if is_short_decimal || is_nan_or_infinity {
                return Ok(double_with_text(x));
            }
        }
        let written = Written::scan(text, Role::Approximation, limits)?;
        let Written::Digits(literal) = &written else { return Ok(written.interval()?.into()) };
        if literal.is_integer() {
            return Ok(Self::exact(literal.value()?));
        }
        let count = significant_digits(literal);
        let double = plain.or_else(|| Parts::nearest::<f64>(&literal.value().ok()?).map(Parts::to_f64));
        let Some(x) = double.filter(|x| x.is_normal() || count == 0) else {
            return Ok(written.interval()?.into());
        };
        if count <= DOUBLE_DIGITS {
            return Ok(double_with_text(x));
        }
        // Longer text that agrees with a full double to its last digit was printed from one.
        let interval = written.interval()?;
        let parts = Parts::finite(x)?;
        let is_printed =
            parts.significand.trailing_zeros() < SHORT_DOUBLE_ZEROS && interval.contains(&parts.value());
        Ok(if is_printed { double_with_text(x) } else { interval.into() })
    }

    /// States the error: the true value lies within so much of the value's own interval. It is believed, so
    /// no call infers any noise. Zero is a statement too, and says that the last place is right.
    pub fn widen(self, error: &BigRational) -> Result<Self> {
        self.stated(&Ratio::from_rational(error)?)
    }

    /// The value with an error that is believed. A NaN or an infinity stays what it is.
    pub(crate) fn stated(&self, error: &Ratio) -> Result<Self> {
        if error.is_negative() {
            return Err(Error::invalid("error must not be negative"));
        }
        match self.0 {
            Kind::Double(x) if !x.is_finite() => Ok(self.clone()),
            Kind::Single(x) if !x.is_finite() => Ok(self.clone()),
            _ => Ok(Self(Kind::Stated(Box::new(self.interval()?.widened(error)?)), None)),
        }
    }

    /// The significant digits of its text, with the zeros at the end; 0 if it did not come as text.
    pub(crate) fn written_digits(&self) -> i32 {
        let written = self.1.as_ref().map(|text| Written::scan(text, Role::Approximation, Limits::default()));
        match written {
            Some(Ok(Written::Digits(literal))) if !literal.hexadecimal => significant_digits(&literal) as i32,
            _ => 0,
        }
    }

    pub(crate) fn exact(value: Ratio) -> Self {
        Interval::point(value).into()
    }

    /// The numbers that this one stands for if all its digits are right.
    pub(crate) fn interval(&self) -> Result<Interval> {
        if let Some(text) = &self.1 {
            return text.parse();
        }
        match &self.0 {
            Kind::Double(x) => Interval::from_float(*x, 0.0),
            Kind::Single(x) => Interval::from_float(*x, 0.0),
            Kind::Wide(interval) | Kind::Stated(interval) => Ok((**interval).clone()),
        }
    }

    /// The number itself, and the binary logarithm of half its last place.
    pub(crate) fn centre_and_radius(&self) -> Result<(Ratio, f64)> {
        let parts = match &self.0 {
            Kind::Double(x) => Parts::finite(*x)?,
            Kind::Single(x) => Parts::finite(*x)?,
            Kind::Wide(interval) => return Ok((interval.centre(), interval.log2_width() - 1.0)),
            Kind::Stated(interval) => return Ok((interval.centre(), interval.log2_reach())),
        };
        Ok((parts.value(), f64::from(parts.unit - 1)))
    }

    /// A ball that holds zero tells nothing but its size, wherever its centre is.
    pub(crate) fn centred_if_zero(&self) -> Result<Self> {
        match &self.0 {
            Kind::Wide(ball) | Kind::Stated(ball)
                if ball.contains(&Ratio::ZERO) && !ball.centre.is_zero() =>
            {
                let reach = Ratio::dyadic(1u8.into(), ball.log2_width().ceil() as i64);
                Ok(Interval::point(Ratio::ZERO).widened(&reach)?.into())
            }
            _ => Ok(self.clone()),
        }
    }

    pub(crate) fn decimal(&self) -> Option<Decimal> {
        let text = match self.0 {
            Kind::Double(x) => format!("{x:e}"),
            Kind::Single(x) => format!("{x:e}"),
            Kind::Wide(_) | Kind::Stated(_) => return None,
        };
        let (significand, exponent) = text.split_once('e')?;
        let digits = significand.bytes().filter(u8::is_ascii_digit);
        let (magnitude, count) =
            digits.fold((0, 0), |(sum, count), digit| (10 * sum + i64::from(digit - b'0'), count + 1));
        let digits = if text.starts_with('-') { -magnitude } else { magnitude };
        Some(Decimal { digits, zeros: 0, count, last_place: exponent.parse::<i32>().ok()? + 1 - count })
    }
}

impl Decimal {
    /// With zeros at the end, up to `count` digits.
    pub fn padded_to(self, count: i32) -> Self {
        let zeros = (count - self.count).max(0);
        Self {
            count: self.count + zeros,
            last_place: self.last_place - zeros,
            zeros: self.zeros + zeros,
            ..self
        }
    }

    pub fn value(self) -> Ratio {
        Ratio::whole(self.digits).times_power_of_ten((self.last_place + self.zeros).into())
    }
}

impl Ratio {
    pub fn times_power_of_ten(self, exponent: i64) -> Self {
        let power = pow10(exponent.unsigned_abs() as usize);
        if exponent < 0 {
            Self { den: self.den * power, ..self }
        } else {
            Self { num: self.num * signed(false, power), ..self }
        }
    }
}

impl From<f64> for Value {
    fn from(x: f64) -> Self {
        Self(Kind::Double(x), None)
    }
}

impl From<f32> for Value {
    fn from(x: f32) -> Self {
        Self(Kind::Single(x), None)
    }
}

impl From<Interval> for Value {
    fn from(interval: Interval) -> Self {
        let kind = if interval.is_stated() && !interval.is_point() { Kind::Stated } else { Kind::Wide };
        Self(kind(Box::new(interval)), None)
    }
}

impl TryFrom<&BigRational> for Value {
    type Error = Error;

    fn try_from(value: &BigRational) -> Result<Self> {
        Ratio::new(arith::from_bigint(value.numer()), arith::from_bigint(value.denom())).map(Self::exact)
    }
}

impl std::str::FromStr for Value {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, Limits::default())
    }
}
