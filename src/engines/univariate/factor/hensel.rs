//! Hensel's lifting: from factors modulo a prime to factors modulo its powers.
//!
//! It is Newton's method, for each monic factor g by itself. If f = q g + r, then g + (r / q modulo g)
//! divides f modulo the square of any modulus that divides r. The inverse of q is lifted along with g.

use crate::base::context::poll;
use crate::base::parallel::{for_slots, tabulated};
use crate::engines::univariate::dense::{Dense, poll_in_a_long_loop};
use crate::engines::univariate::field::Field;
use crate::engines::univariate::modular::Residues;
use crate::numbers::arith::{Int, Nat, signed_product};

/// A thread takes so many factors at a time that their number times the whole degree is about this.
const DEGREES_IN_A_JOB: usize = 200;

/// An odd number, modulo which coefficients are kept at their least magnitude.
#[derive(Clone)]
pub(super) struct Modulus {
    pub value: Int,
    half: Int,
}

struct Division {
    quotient: Dense,
    remainder: Dense,
}

impl Modulus {
    pub fn new(value: Int) -> Self {
        Self { half: &value >> 1, value }
    }

    pub fn centred(&self, number: &Int) -> Int {
        let rest = number % &self.value;
        if rest > self.half {
            rest - &self.value
        } else if -&rest > self.half {
            rest + &self.value
        } else {
            rest
        }
    }

    pub fn reduced(&self, polynomial: &Dense) -> Dense {
        Dense::new(polynomial.0.iter().map(|coefficient| self.centred(coefficient)).collect())
    }

    fn divided(&self, dividend: Dense, monic: &Dense) -> Division {
        let lower = &monic.0[..monic.degree()];
        let mut rest = dividend.0;
        let mut quotient = vec![Int::ZERO; rest.len().saturating_sub(lower.len())];
        for (power, coefficient) in quotient.iter_mut().enumerate().rev() {
            *coefficient = self.centred(&rest.pop().unwrap_or_default());
            poll_in_a_long_loop(power, coefficient);
            if !coefficient.is_zero() {
                rest[power..]
                    .iter_mut()
                    .zip(lower)
                    .for_each(|(sum, other)| *sum -= signed_product(coefficient, other));
            }
        }
        Division { quotient: Dense::new(quotient), remainder: self.reduced(&Dense(rest)) }
    }

    fn product_modulo(&self, a: &Dense, b: &Dense, monic: &Dense) -> Dense {
        self.divided(a.times(b), monic).remainder
    }
}

/// A monic factor modulo a power of the prime.
pub(super) struct LocalFactor {
    pub polynomial: Dense,
    /// The whole polynomial over this factor.
    pub cofactor: Dense,
    /// The remainder of that division, modulo the square of the modulus.
    remainder: Dense,
    /// The inverse of the cofactor modulo this factor, to at least half of the modulus's digits.
    inverse: Dense,
}

pub(super) struct Lifting<'a> {
    whole: &'a Dense,
    pub modulus: Modulus,
    pub factors: Vec<LocalFactor>,
}

impl LocalFactor {
    /// `whole` is reduced modulo `square`, the square of the modulus to which the factor is right.
    fn new(polynomial: Dense, inverse: Dense, whole: &Dense, square: &Modulus) -> Self {
        let Division { quotient, remainder } = square.divided(whole.clone(), &polynomial);
        Self { polynomial, cofactor: quotient, remainder, inverse }
    }

    /// The factor modulo the square of the modulus, and the inverse modulo the modulus itself.
    fn lifted(&self, modulus: &Modulus) -> (Dense, Dense) {
        let factor = &self.polynomial;
        let cofactor = modulus.divided(self.cofactor.clone(), factor).remainder;
        let two_less_product =
            Dense(vec![2.into()]).minus(&modulus.product_modulo(&self.inverse, &cofactor, factor));
        let inverse = modulus.product_modulo(&self.inverse, &two_less_product, factor);
        let miss = Dense(self.remainder.0.iter().map(|coefficient| coefficient / &modulus.value).collect());
        let step = modulus.product_modulo(&miss, &inverse, factor);
        let mut lifted = self.polynomial.clone();
        lifted
            .0
            .iter_mut()
            .zip(&step.0)
            .for_each(|(coefficient, step)| *coefficient += step * &modulus.value);
        (lifted, inverse)
    }
}

impl<'a> Lifting<'a> {
    /// The `factors` are monic, and each divides `whole` only once modulo the prime.
    pub fn new(whole: &'a Dense, field: Field, factors: &[Residues]) -> Self {
        let modulus = Modulus::new(Nat::from(field.prime()).into());
        let square = Modulus::new(modulus.value.sqr().into());
        let reduced = square.reduced(whole);
        let image = field.image(whole);
        let dense = |residues: &[u32]| Dense(residues.iter().map(|&residue| residue.into()).collect());
        let local = |at: usize| {
            let factor = &factors[at];
            let inverse = field.inverse_modulo(&field.divided(&image, factor).quotient, factor);
            LocalFactor::new(dense(factor), dense(&inverse), &reduced, &square)
        };
        Self {
            whole,
            factors: tabulated(factors.len(), DEGREES_IN_A_JOB.div_ceil(whole.degree()), local),
            modulus,
        }
    }

    pub fn square_the_modulus(&mut self) {
        let next = Modulus::new(self.modulus.value.sqr().into());
        let square = Modulus::new(next.value.sqr().into());
        let reduced = square.reduced(self.whole);
        for_slots(&mut self.factors, DEGREES_IN_A_JOB.div_ceil(self.whole.degree()), |_, factor| {
            poll();
            let (polynomial, inverse) = factor.lifted(&self.modulus);
            *factor = LocalFactor::new(polynomial, inverse, &reduced, &square);
        });
        self.modulus = next;
    }
}
