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
        trimmed(self.unreduced_product(a, b).residues(a.len() + b.len()))
    }

    fn unreduced_product(self, a: &[u32], b: &[u32]) -> Sums {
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
        sums
    }

    /// The remainder of the `len` sums. Each coefficient of the quotient goes to `take`, with its power.
    fn divide_sums(
        self,
        mut rest: Sums,
        len: usize,
        divisor: &[u32],
        mut take: impl FnMut(usize, u32),
    ) -> Residues {
        let degree = divisor.len() - 1;
        let inverse = self.inverse(divisor[degree]);
        vectorised(
            degree,
            #[inline(always)]
            || {
                for power in (0..len.saturating_sub(degree)).rev() {
                    let coefficient = self.times(rest.at(power + degree), inverse);
                    rest.add(power, self.minus(0, coefficient), &divisor[..degree]);
                    take(power, coefficient);
                }
            },
        );
        trimmed(rest.residues(degree.min(len)))
    }

    /// The divisor is not zero.
    pub fn divided(self, dividend: &[u32], divisor: &[u32]) -> Division {
        let mut quotient = vec![0; (dividend.len() + 1).saturating_sub(divisor.len())];
        let take = |power, coefficient| quotient[power] = coefficient;
        let remainder = self.divide_sums(Sums::of(self, dividend), dividend.len(), divisor, take);
        Division { quotient, remainder }
    }

    pub fn product_modulo(self, a: &[u32], b: &[u32], modulus: &[u32]) -> Residues {
        self.divide_sums(
            self.unreduced_product(a, b),
            (a.len() + b.len()).saturating_sub(1),
            modulus,
            |_, _| {},
        )
    }

    pub fn remainder(self, dividend: &[u32], divisor: &[u32]) -> Residues {
        self.divide_sums(Sums::of(self, dividend), dividend.len(), divisor, |_, _| {})
    }

    /// The monic greatest common divisor.
    pub fn gcd(self, mut a: Residues, mut b: Residues) -> Residues {
        while !b.is_empty() {
            a = if a.len() == b.len() + 1 {
                self.remainder_of_next_degree(a, &b)
            } else {
                self.remainder(&a, &b)
            };
            std::mem::swap(&mut a, &mut b);
        }
        self.monic(a)
    }

    /// The usual step of Euclid's algorithm, whose quotient is linear, in one pass and in place.
    fn remainder_of_next_degree(self, mut dividend: Residues, divisor: &[u32]) -> Residues {
        let degree = divisor.len() - 1;
        if degree == 0 {
            return Vec::new();
        }
        let inverse = self.minus(0, self.inverse(divisor[degree]));
        // The quotient's coefficients, negated.
        let slope = self.times(dividend[degree + 1], inverse);
        let constant =
            self.times(self.plus(dividend[degree], self.times(slope, divisor[degree - 1])), inverse);
        dividend.truncate(degree);
        dividend[0] = self.plus(dividend[0], self.times(constant, divisor[0]));
        let [slope, constant] = [slope, constant].map(|factor| self.prepared(factor));
        vectorised(
            degree,
            #[inline(always)]
            || {
                for ((coefficient, &same), &lower) in dividend[1..].iter_mut().zip(&divisor[1..]).zip(divisor)
                {
                    *coefficient = self.plus_products(*coefficient, (constant, same), (slope, lower));
                }
            },
        );
        trimmed(dividend)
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
            let square = self.product_modulo(&power, &power, modulus);
            if exponent >> bit & 1 == 1 { self.product_modulo(base, &square, modulus) } else { square }
        })
    }
}
