//! Polynomials in one variable with whole coefficients, the constant first.

use crate::base::context::poll;
use crate::engines::cfrac::gcd;
use crate::numbers::arith::{DivRem, Int, Nat, Ratio, UnsignedAbs, bits, is_negative, signed_product};

/// The last coefficient is not zero; the zero polynomial has none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dense(pub Vec<Int>);

/// The largest magnitude.
pub(crate) fn height(coefficients: &[Int]) -> Nat {
    coefficients.iter().map(UnsignedAbs::unsigned_abs).max().unwrap_or(Nat::ZERO)
}

/// Divides out the common factor, and keeps the signs.
pub(crate) fn without_content(mut coefficients: Vec<Int>) -> Vec<Int> {
    let mut content = Nat::ZERO;
    for coefficient in &coefficients {
        content = gcd(&coefficient.unsigned_abs(), &content);
        if content.is_one() {
            return coefficients;
        }
    }
    if !content.is_zero() {
        coefficients.iter_mut().for_each(|coefficient| *coefficient /= content.as_ibig());
    }
    coefficients
}

impl Dense {
    /// Drops zeros at the end.
    pub fn new(mut coefficients: Vec<Int>) -> Self {
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self(coefficients)
    }

    /// With coprime coefficients, the last one positive.
    pub fn primitive(coefficients: Vec<Int>) -> Self {
        let coprime = Self::new(without_content(coefficients));
        if coprime.0.last().is_some_and(is_negative) {
            Self(coprime.0.into_iter().map(|coefficient| -coefficient).collect())
        } else {
            coprime
        }
    }

    pub fn one() -> Self {
        Self(vec![Int::ONE])
    }

    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The last coefficient of a polynomial that is not zero.
    pub fn leading(&self) -> &Int {
        &self.0[self.degree()]
    }

    /// The primitive polynomial whose roots are the reciprocals.
    pub fn reversed(self) -> Self {
        Self::primitive(self.0.into_iter().rev().collect())
    }

    pub fn derivative(&self) -> Self {
        Self(self.0.iter().enumerate().skip(1).map(|(power, coefficient)| coefficient * power).collect())
    }

    /// The mean of the roots. The degree is not zero.
    pub fn mean_root(&self) -> Ratio {
        let sum = Ratio::whole(-&self.0[self.degree() - 1]) / Ratio::whole(self.leading().clone());
        (sum / Ratio::whole(self.degree())).reduced()
    }

    /// The primitive polynomial whose roots are less by `shift`.
    pub fn shifted(&self, shift: &Ratio) -> Self {
        let degree = self.degree();
        let powers: Vec<Nat> = std::iter::successors(Some(Nat::ONE), |power| Some(power * &shift.den))
            .take(degree + 1)
            .collect();
        // With the roots times the denominator, the shift is whole.
        let mut moved: Vec<Int> =
            self.0.iter().zip(powers.iter().rev()).map(|(value, power)| value * power).collect();
        for lowest in 0..degree {
            poll_in_a_long_loop(lowest, &moved[lowest]);
            for power in (lowest..degree).rev() {
                let carried = &moved[power + 1] * &shift.num;
                moved[power] += carried;
            }
        }
        Self::primitive(moved.into_iter().zip(&powers).map(|(value, power)| value * power).collect())
    }

    /// Whether only even powers occur, so that the roots come in pairs of opposite sign.
    pub fn is_even(&self) -> bool {
        self.0.iter().skip(1).step_by(2).all(Int::is_zero)
    }

    pub fn minus(mut self, other: &Self) -> Self {
        self.0.resize(self.0.len().max(other.0.len()), Int::ZERO);
        self.0.iter_mut().zip(&other.0).for_each(|(coefficient, other)| *coefficient -= other);
        Self::new(self.0)
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut sums = vec![Int::ZERO; self.0.len() + other.0.len()];
        for (power, factor) in self.0.iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
            poll_in_a_long_loop(power, factor);
            sums[power..]
                .iter_mut()
                .zip(&other.0)
                .for_each(|(sum, other)| *sum += signed_product(factor, other));
        }
        Self::new(sums)
    }

    /// The quotient by a polynomial that is not zero, if it has whole coefficients and leaves no remainder.
    pub fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        let (leading, lower) = divisor.0.split_last()?;
        // By Mignotte's bound. Without it, the quotient by a wrong divisor could grow very long.
        let most_bits = self.0.iter().map(bits).max().unwrap_or(0) + 2 * self.0.len();
        let mut rest = self.0.clone();
        let mut quotient = vec![Int::ZERO; rest.len().saturating_sub(lower.len())];
        for (power, coefficient) in quotient.iter_mut().enumerate().rev() {
            let (whole, left_over) = rest.pop()?.div_rem(leading);
            if !left_over.is_zero() || bits(&whole) > most_bits {
                return None;
            }
            poll_in_a_long_loop(power, &whole);
            if !whole.is_zero() {
                rest[power..]
                    .iter_mut()
                    .zip(lower)
                    .for_each(|(sum, other)| *sum -= signed_product(&whole, other));
            }
            *coefficient = whole;
        }
        rest.iter().all(Int::is_zero).then_some(Self(quotient))
    }
}

/// A poll costs more than a row of short products, so only some rows have one.
pub(super) fn poll_in_a_long_loop(row: usize, factor: &Int) {
    if row % 32 == 31 || bits(factor) > 1 << 12 {
        poll();
    }
}
