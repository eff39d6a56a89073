//! Fractions over one denominator.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::arith::{Int, Nat, Ratio, UnsignedAbs, to_bigint};
use crate::cfrac::{gcd, lowest_terms};

/// Numerators over their least common denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vector {
    pub(crate) nums: Vec<Int>,
    pub(crate) den: Nat,
}

impl Vector {
    /// The numerators.
    pub fn numerators(&self) -> Vec<BigInt> {
        self.nums.iter().map(to_bigint).collect()
    }

    /// The least common denominator.
    pub fn denominator(&self) -> BigInt {
        to_bigint(self.den.as_ibig())
    }

    /// Each entry in lowest terms.
    pub fn fractions(&self) -> Vec<BigRational> {
        let entry =
            |num: &Int| lowest_terms(&Ratio { num: num.clone(), den: self.den.clone() }).to_rational();
        self.nums.iter().map(entry).collect()
    }

    /// Cancels what the numerators share with `part`, a divisor of the denominator.
    pub(crate) fn cancelled(mut self, part: &Nat) -> Self {
        let mut common = part.clone();
        for num in &self.nums {
            if common.is_one() {
                return self;
            }
            common = gcd(&num.unsigned_abs(), &common);
        }
        self.nums.iter_mut().for_each(|num| *num /= common.as_ibig());
        self.den /= common;
        self
    }
}

/// A vector that is found entry by entry, each over the denominator of all before it.
pub(crate) struct Chain {
    nums: Vec<Int>,
    /// The entries that raised the denominator, and by what.
    raises: Vec<(usize, Nat)>,
    pub den: Nat,
}

impl Chain {
    /// `room` is an empty vector with the capacity for all entries.
    pub fn new(room: Vec<Int>) -> Self {
        Self { nums: room, raises: Vec::new(), den: Nat::ONE }
    }

    /// Appends `scaled / self.den`, where `scaled` is in lowest terms.
    pub fn push(&mut self, scaled: Ratio) {
        if !scaled.den.is_one() {
            self.den *= &scaled.den;
            self.raises.push((self.nums.len(), scaled.den));
        }
        self.nums.push(scaled.num);
    }

    pub fn finish(mut self) -> Vector {
        let mut factor = Nat::ONE;
        for (index, num) in self.nums.iter_mut().enumerate().rev() {
            if !factor.is_one() {
                *num *= &factor;
            }
            if let Some((_, raise)) = self.raises.pop_if(|(at, _)| *at == index) {
                factor *= raise;
            }
        }
        Vector { nums: self.nums, den: self.den }
    }
}
