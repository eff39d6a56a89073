//! Complex numbers with a double's precision: plain ones, and slower ones that never overflow.

use std::ops::{Add, Mul, Neg, Sub};

use super::Fixed;
use crate::numbers::arith::{self, Int, exp2, scaled_f64};

/// What the search for roots needs of either kind.
pub(crate) trait Number:
    Copy + Send + Sync + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    const ZERO: Self;
    const ONE: Self;

    fn from_wide(value: Wide) -> Self;
    fn to_wide(self) -> Wide;
    fn inverse(self) -> Self;
    /// A real number within a factor of √2 of the magnitude, and not below it.
    fn magnitude(self) -> Self;
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Complex {
    pub real: f64,
    pub imaginary: f64,
}

/// `significand * 2^exponent`. The larger part of the significand is from 1 up to 2, unless both are zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide {
    significand: Complex,
    pub exponent: i64,
}

/// The exponent of zero: below all others, and safe to add.
const NO_EXPONENT: i64 = i64::MIN / 4;

impl Complex {
    #[inline(always)]
    pub fn scaled(self, factor: f64) -> Self {
        Self { real: self.real * factor, imaginary: self.imaginary * factor }
    }

    #[cfg(feature = "solve")]
    pub fn abs(self) -> f64 {
        self.real.hypot(self.imaginary)
    }

    pub fn from_angle(angle: f64) -> Self {
        Self { real: libm::cos(angle), imaginary: libm::sin(angle) }
    }
}

impl Wide {
    /// What is not finite counts as zero.
    #[inline]
    pub fn new(significand: Complex, exponent: i64) -> Self {
        let larger = significand.real.abs().max(significand.imaginary.abs());
        if !larger.is_normal() || (significand.real + significand.imaginary).is_nan() {
            return Self::ZERO;
        }
        let excess = (larger.to_bits() >> 52) as i64 - 1023;
        Self { significand: significand.scaled(exp2(-excess)), exponent: exponent + excess }
    }

    pub fn from_fixed(z: &Fixed) -> Self {
        let bits = arith::bits(&z.parts[0]).max(arith::bits(&z.parts[1])) as i64;
        let significand =
            Complex { real: scaled_f64(&z.parts[0], -bits), imaginary: scaled_f64(&z.parts[1], -bits) };
        Self::new(significand, bits - z.point as i64)
    }

    pub fn to_fixed(self) -> Fixed {
        const BITS: i64 = f64::MANTISSA_DIGITS as i64;
        if self.is_zero() {
            return Fixed::zero(0);
        }
        let Complex { real, imaginary } = self.significand.scaled(exp2(BITS));
        Fixed::dyadic([real, imaginary].map(|part| Int::from(part as i64)), self.exponent - BITS)
    }

    /// Times `2^bits`.
    #[cfg(feature = "solve")]
    pub fn shifted(self, bits: i64) -> Self {
        Self::new(self.significand, self.exponent + bits)
    }

    /// A number in this direction whose magnitude is `2^size`.
    pub fn polar(size: f64, direction: Complex) -> Self {
        if size.is_finite() {
            Self::new(direction.scaled((size - size.floor()).exp2()), size.floor() as i64)
        } else {
            Self::ZERO
        }
    }

    /// Over 2 to an exponent that is at least its own, as a term of a sum.
    fn in_units_of(self, exponent: i64) -> Complex {
        /// A term that is smaller by more bits is lost anyway, and subnormal numbers are slow.
        const NEGLIGIBLE: i64 = -200;
        self.significand.scaled(exp2((self.exponent - exponent).max(NEGLIGIBLE)))
    }

    pub fn is_zero(self) -> bool {
        self.exponent == NO_EXPONENT
    }

    /// The binary logarithm of the magnitude.
    pub fn size(self) -> f64 {
        let Complex { real, imaginary } = self.significand;
        (real * real + imaginary * imaginary).log2() / 2.0 + self.exponent as f64
    }
}

impl Add for Complex {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { real: self.real + other.real, imaginary: self.imaginary + other.imaginary }
    }
}

impl Sub for Complex {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { real: self.real - other.real, imaginary: self.imaginary - other.imaginary }
    }
}

impl Mul for Complex {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self {
            real: self.real * other.real - self.imaginary * other.imaginary,
            imaginary: self.real * other.imaginary + self.imaginary * other.real,
        }
    }
}

impl Number for Complex {
    const ZERO: Self = Self { real: 0.0, imaginary: 0.0 };
    const ONE: Self = Self { real: 1.0, imaginary: 0.0 };

    #[inline]
    fn from_wide(value: Wide) -> Self {
        value.significand.scaled(exp2(value.exponent))
    }

    fn to_wide(self) -> Wide {
        Wide::new(self, 0)
    }

    #[inline(always)]
    fn inverse(self) -> Self {
        let norm = self.real * self.real + self.imaginary * self.imaginary;
        Self { real: self.real, imaginary: -self.imaginary }.scaled(1.0 / norm)
    }

    #[inline(always)]
    fn magnitude(self) -> Self {
        Self { real: self.real.abs() + self.imaginary.abs(), imaginary: 0.0 }
    }
}

impl Add for Wide {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self::new(self.in_units_of(exponent) + other.in_units_of(exponent), exponent)
    }
}

impl Sub for Wide {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl Neg for Wide {
    type Output = Self;

    fn neg(self) -> Self {
        Self { significand: self.significand.scaled(-1.0), ..self }
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.significand * other.significand, self.exponent.saturating_add(other.exponent))
    }
}

impl Number for Wide {
    const ZERO: Self = Self { significand: Complex::ZERO, exponent: NO_EXPONENT };
    const ONE: Self = Self { significand: Complex::ONE, exponent: 0 };

    fn from_wide(value: Wide) -> Self {
        value
    }

    fn to_wide(self) -> Wide {
        self
    }

    fn inverse(self) -> Self {
        Self::new(self.significand.inverse(), -self.exponent)
    }

    fn magnitude(self) -> Self {
        Self::new(self.significand.magnitude(), self.exponent)
    }
}
