//! Polynomials in one variable with whole coefficients, the constant first.

use crate::base::context::poll;
use crate::engines::cfrac::gcd;
use crate::numbers::arith::{Int, Nat, Ratio, UnsignedAbs, is_negative};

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
    /// With coprime coefficients, the last one positive.
    pub fn primitive(coefficients: Vec<Int>) -> Self {
        let own = Self::trimmed(without_content(coefficients));
        if own.0.last().is_some_and(is_negative) { own.negated() } else { own }
    }

    fn trimmed(mut coefficients: Vec<Int>) -> Self {
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self(coefficients)
    }

    fn negated(self) -> Self {
        Self(self.0.into_iter().map(|coefficient| -coefficient).collect())
    }

    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The primitive polynomial whose roots are the reciprocals.
    pub fn reversed(self) -> Self {
        Self::primitive(self.0.into_iter().rev().collect())
    }

    pub fn derivative(&self) -> Self {
        Self(self.0.iter().enumerate().skip(1).map(|(power, coefficient)| coefficient * power).collect())
    }

    /// Positive multiples of the quotient and of the remainder, without their contents.
    pub fn divided(&self, divisor: &Self) -> (Self, Self) {
        let leading = &divisor.0[divisor.degree()];
        let (mut rest, mut quotient) = (self.0.clone(), Vec::<Int>::new());
        while rest.len() >= divisor.0.len() {
            poll();
            let mut top = rest.pop().unwrap_or_default();
            if (&top % leading).is_zero() {
                top /= leading;
            } else {
                rest.iter_mut()
                    .chain(&mut quotient)
                    .for_each(|coefficient| *coefficient *= leading.unsigned_abs());
                top *= leading.signum();
            }
            let below = rest.iter_mut().rev().zip(divisor.0.iter().rev().skip(1));
            below.for_each(|(coefficient, other)| *coefficient -= &top * other);
            quotient.insert(0, top);
        }
        (Self::trimmed(without_content(quotient)), Self::trimmed(without_content(rest)))
    }

    pub fn gcd(&self, other: &Self) -> Self {
        if super::modular::are_plainly_coprime(self, other) {
            return Self(vec![Int::ONE]);
        }
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.0.is_empty() {
            let rest = a.divided(&b).1;
            (a, b) = (b, rest);
        }
        Self::primitive(a.0)
    }

    /// The polynomial with the same roots, each once.
    pub fn square_free(&self) -> Self {
        Self::primitive(self.divided(&self.gcd(&self.derivative())).0.0)
    }

    /// The number of real roots up to `x`, by Sturm's sequence. The roots are simple.
    pub fn roots_below(&self, x: &Ratio) -> usize {
        let (mut a, mut b) = (self.clone(), self.derivative());
        let (mut far_left, mut at_x) = (Vec::new(), Vec::new());
        while !a.0.is_empty() {
            far_left.push(is_negative(&a.0[a.degree()]) == a.degree().is_multiple_of(2));
            let horner = |(sum, power): (Int, Nat), coefficient: &Int| {
                (sum * &x.num + coefficient * &power, power * &x.den)
            };
            let value = a.0.iter().rev().fold((Int::ZERO, Nat::ONE), horner).0;
            at_x.extend((!value.is_zero()).then(|| is_negative(&value)));
            let rest = if b.0.is_empty() { b.clone() } else { a.divided(&b).1.negated() };
            (a, b) = (b, rest);
        }
        let changes = |signs: &[bool]| signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
        changes(&far_left) - changes(&at_x)
    }
}
