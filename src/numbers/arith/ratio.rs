//! An exact rational number that takes no gcd unless asked.

use std::cmp::Ordering;
use std::fmt;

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

    pub fn negated_if(self, negate: bool) -> Self {
        if negate { Self { num: -self.num, den: self.den } } else { self }
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        (&self.num * &other.den).cmp(&(&other.num * &self.den))
    }

    /// In lowest terms, for short numbers: the time is quadratic.
    pub fn reduced(self) -> Self {
        let common = dashu_int::ops::Gcd::gcd(&self.num, &self.den);
        Self { den: self.den / &common, num: self.num / Int::from(common) }
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self { num: &self.num * &other.den + &other.num * &self.den, den: &self.den * &other.den }
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.clone().negated_if(true))
    }

    pub fn times(&self, other: &Self) -> Self {
        Self { num: &self.num * &other.num, den: &self.den * &other.den }
    }

    /// The quotient by `other`, which is not zero.
    pub fn over(&self, other: &Self) -> Self {
        let quotient = Self { num: &self.num * &other.den, den: &self.den * (&other.num).unsigned_abs() };
        quotient.negated_if(other.is_negative())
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

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut write = |lead, value| {
            with_decimal(value, |digits| write!(f, "{lead}{}", String::from_utf8_lossy(digits)))
        };
        write("", &self.num)?;
        if self.den.is_one() { Ok(()) } else { write("/", self.den.as_ibig()) }
    }
}
