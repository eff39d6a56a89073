//! Polynomials modulo a prime, as lists of residues: the constant first, and the last not zero.

use fearless_simd::{Level, dispatch};

use super::dense::Dense;
use super::field::{Field, Sums};

pub(crate) type Residues = Vec<u32>;

pub(crate) struct Division {
    pub quotient: Residues,
    pub remainder: Residues,
}

pub(crate) fn trimmed(mut residues: Residues) -> Residues {
    while residues.pop_if(|last| *last == 0).is_some() {}
    residues
}

/// Runs a loop over polynomials of this length, with the widest vector instructions if they pay.
#[inline(always)]
pub(crate) fn vectorised<T>(len: usize, work: impl FnOnce() -> T) -> T {
    const SHORTEST_VECTOR: usize = 24;
    if len < SHORTEST_VECTOR { work() } else { dispatch!(Level::new(), _ => work()) }
}

impl Field {
    pub fn image(self, polynomial: &Dense) -> Residues {
        trimmed(polynomial.0.iter().map(|coefficient| self.residue(coefficient)).collect())
    }

    pub fn scaled(self, mut polynomial: Residues, factor: u32) -> Residues {
        polynomial.iter_mut().for_each(|coefficient| *coefficient = self.times(*coefficient, factor));
        trimmed(polynomial)
    }

    pub fn monic(self, polynomial: Residues) -> Residues {
        match polynomial.last() {
            None | Some(1) => polynomial,
            Some(&leading) => self.scaled(polynomial, self.inverse(leading)),
        }
    }

    pub fn derivative(self, polynomial: &[u32]) -> Residues {
        trimmed(polynomial.iter().zip(0..).skip(1).map(|(&value, power)| self.times(value, power)).collect())
    }

    pub fn difference(self, mut a: Residues, b: &[u32]) -> Residues {
        a.resize(a.len().max(b.len()), 0);
        a.iter_mut().zip(b).for_each(|(a, &b)| *a = self.minus(*a, b));
        trimmed(a)
    }

    /// Zeros among the coefficients of `a` cost nothing.
    pub fn product(self, a: &[u32], b: &[u32]) -> Residues {
        let mut sums = Sums::zeros(self, a.len() + b.len());
        vectorised(
            b.len(),
            #[inline(always)]
            || {
                for (power, &coefficient) in a.iter().enumerate() {
                    sums.add(power, coefficient, b);
                }
            },
        );
        trimmed(sums.residues(a.len() + b.len()))
    }

    /// The divisor is not zero.
    pub fn divided(self, dividend: &[u32], divisor: &[u32]) -> Division {
        let degree = divisor.len() - 1;
        let inverse = self.inverse(divisor[degree]);
        let mut rest = Sums::of(self, dividend);
        let mut quotient = vec![0; dividend.len().saturating_sub(degree)];
        vectorised(
            degree,
            #[inline(always)]
            || {
                for (power, coefficient) in quotient.iter_mut().enumerate().rev() {
                    *coefficient = self.times(rest.at(power + degree), inverse);
                    rest.add(power, self.minus(0, *coefficient), &divisor[..degree]);
                }
            },
        );
        Division { quotient, remainder: trimmed(rest.residues(degree.min(dividend.len()))) }
    }

    pub fn remainder(self, dividend: &[u32], divisor: &[u32]) -> Residues {
        self.divided(dividend, divisor).remainder
    }

    /// The monic greatest common divisor.
    pub fn gcd(self, mut a: Residues, mut b: Residues) -> Residues {
        while !b.is_empty() {
            let rest = self.remainder(&a, &b);
            (a, b) = (b, rest);
        }
        self.monic(a)
    }

    /// The inverse of a polynomial that is coprime to the modulus.
    pub fn inverse_modulo(self, polynomial: &[u32], modulus: &[u32]) -> Residues {
        let (mut earlier, mut rest) = (modulus.to_vec(), self.remainder(polynomial, modulus));
        let (mut earlier_factor, mut factor) = (Vec::new(), vec![1]);
        while rest.len() > 1 {
            let Division { quotient, remainder } = self.divided(&earlier, &rest);
            let next_factor = self.difference(earlier_factor, &self.product(&quotient, &factor));
            (earlier, rest) = (rest, remainder);
            (earlier_factor, factor) = (factor, next_factor);
        }
        self.scaled(factor, self.inverse(rest[0]))
    }

    pub fn power_modulo(self, base: &[u32], exponent: u32, modulus: &[u32]) -> Residues {
        let bits = (0..u32::BITS - exponent.leading_zeros()).rev();
        bits.fold(vec![1], |power, bit| {
            let square = self.remainder(&self.product(&power, &power), modulus);
            if exponent >> bit & 1 == 1 {
                self.remainder(&self.product(base, &square), modulus)
            } else {
                square
            }
        })
    }
}
