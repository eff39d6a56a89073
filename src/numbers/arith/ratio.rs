//! An exact rational number. Its arithmetic takes no gcd, which would cost more than all else on long
//! numbers; `reduced` gives the lowest terms.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_rational::BigRational;

use super::{BitTest, DivRem, Int, Nat, bits, from_bigint, is_negative, signed, to_bigint};
use super::{UnsignedAbs, with_decimal};
use crate::base::error::{Error, Result};

/// `num / den` with a positive denominator, not necessarily in lowest terms.
#[derive(Clone, Debug)]
pub(crate) struct Ratio {
    pub num: Int,
    pub den: Nat,
}

impl Ratio {
    pub const ZERO: Self = Self { num: Int::ZERO, den: Nat::ONE };
    pub const ONE: Self = Self { num: Int::ONE, den: Nat::ONE };

    pub fn whole(num: impl Into<Int>) -> Self {
        Self { num: num.into(), den: Nat::ONE }
    }

    pub fn new(num: Int, den: Int) -> Result<Self> {
        if den.is_zero() {
            return Err(Error::invalid("the denominator is zero"));
        }
        Ok(Self { num: if is_negative(&den) { -num } else { num }, den: den.unsigned_abs() })
    }

    /// `significand * 2^exponent`.
    pub fn dyadic(significand: Int, exponent: i64) -> Self {
        let Some(zeros) = significand.trailing_zeros() else {
            return Self::ZERO;
        };
        let (odd, exponent) = (significand >> zeros, exponent + zeros as i64);
        let shift = exponent.unsigned_abs() as usize;
        if exponent >= 0 { Self::whole(odd << shift) } else { Self { num: odd, den: Nat::ONE << shift } }
    }

    pub fn from_rational(value: &BigRational) -> Result<Self> {
        Self::new(from_bigint(value.numer()), from_bigint(value.denom()))
    }

    /// The caller knows this to be in lowest terms.
    pub fn to_rational(&self) -> BigRational {
        BigRational::new_raw(to_bigint(&self.num), to_bigint(self.den.as_ibig()))
    }

    pub fn is_negative(&self) -> bool {
        is_negative(&self.num)
    }

    pub fn is_zero(&self) -> bool {
        self.num.is_zero()
    }

    pub fn abs(&self) -> Self {
        self.clone().negated_if(self.is_negative())
    }

    pub fn negated_if(self, negate: bool) -> Self {
        if negate { Self { num: -self.num, den: self.den } } else { self }
    }

    /// The whole number nearest to the value times `2^bits`.
    pub fn fixed(&self, bits: usize) -> Int {
        super::div_round(&(&self.num << bits), &self.den)
    }

    /// An estimate of the binary logarithm of the magnitude.
    pub fn log2(&self) -> f64 {
        let ((num, up), (den, down)) =
            (super::leading(super::limbs(&self.num)), super::leading(self.den.as_words()));
        (num / den).log2() + (up - down) as f64
    }

    /// An estimate, for searches.
    pub fn to_f64(&self) -> f64 {
        let (den, down) = super::leading(self.den.as_words());
        super::scaled_f64(&self.num, -down) / den
    }

    /// The size of the longer part.
    pub fn bits(&self) -> usize {
        bits(&self.num).max(self.den.bit_len())
    }

    /// The value, if it is an integer.
    pub fn to_whole(&self) -> Option<Int> {
        if self.den.is_one() {
            return Some(self.num.clone());
        }
        let (whole, rest) = (&self.num).unsigned_abs().div_rem(&self.den);
        rest.is_zero().then(|| signed(self.is_negative(), whole))
    }

    /// The value of an argument that has to be a whole number of at least 1.
    pub fn to_positive_whole(&self, name: &str) -> Result<Nat> {
        let whole = self.to_whole().filter(|whole| *whole > Int::ZERO);
        whole
            .map(Int::unsigned_abs)
            .ok_or_else(|| Error::invalid(format!("{name} must be a whole number of at least 1")))
    }
}

impl PartialEq for Ratio {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Ratio {}

impl PartialOrd for Ratio {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Ratio {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.den == other.den {
            return self.num.cmp(&other.num);
        }
        (&self.num * &other.den).cmp(&(&other.num * &self.den))
    }
}

impl Neg for Ratio {
    type Output = Ratio;

    fn neg(self) -> Ratio {
        self.negated_if(true)
    }
}

impl Neg for &Ratio {
    type Output = Ratio;

    fn neg(self) -> Ratio {
        -self.clone()
    }
}

fn sum(a: &Ratio, b: &Ratio) -> Ratio {
    if a.den == b.den {
        return Ratio { num: &a.num + &b.num, den: a.den.clone() };
    }
    Ratio { num: &a.num * &b.den + &b.num * &a.den, den: &a.den * &b.den }
}

fn difference(a: &Ratio, b: &Ratio) -> Ratio {
    sum(a, &-b)
}

fn product(a: &Ratio, b: &Ratio) -> Ratio {
    Ratio { num: &a.num * &b.num, den: &a.den * &b.den }
}

/// The caller knows that `b` is not zero.
fn quotient(a: &Ratio, b: &Ratio) -> Ratio {
    Ratio { num: &a.num * &b.den, den: &a.den * (&b.num).unsigned_abs() }.negated_if(b.is_negative())
}

/// One operator, for owned and borrowed operands on either side.
macro_rules! operator {
    ($name:ident, $method:ident, $function:ident) => {
        operator!($name, $method, $function, Ratio, Ratio);
        operator!($name, $method, $function, Ratio, &Ratio);
        operator!($name, $method, $function, &Ratio, Ratio);
        operator!($name, $method, $function, &Ratio, &Ratio);
    };
    ($name:ident, $method:ident, $function:ident, $left:ty, $right:ty) => {
        impl $name<$right> for $left {
            type Output = Ratio;

            fn $method(self, other: $right) -> Ratio {
                $function(&self, &other)
            }
        }
    };
}

operator!(Add, add, sum);
operator!(Sub, sub, difference);
operator!(Mul, mul, product);
operator!(Div, div, quotient);

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut write = |lead, value| {
            with_decimal(value, |digits| write!(f, "{lead}{}", String::from_utf8_lossy(digits)))
        };
        write("", &self.num)?;
        if self.den.is_one() { Ok(()) } else { write("/", self.den.as_ibig()) }
    }
}
