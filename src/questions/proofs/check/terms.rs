//! The checker's own arithmetic on polynomials, all in whole numbers.

use std::collections::{BTreeMap, BTreeSet};

use crate::base::context::poll;
use crate::engines::cfrac::{gcd, lcm, over_one_den};
use crate::engines::poly::Polynomial;
use crate::numbers::arith::{Int, Nat, Ratio, UnsignedAbs};

/// The exponent of each unknown, without zeros at the end.
pub(super) type Exponents = Vec<u32>;

/// Whole terms over one denominator. No term is zero, and nothing cancels, so equal polynomials are equal here.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Terms {
    numerators: BTreeMap<Exponents, Int>,
    denominator: Nat,
}

fn exponents_of(powers: impl Iterator<Item = (usize, u32)>) -> Exponents {
    let mut exponents = Exponents::new();
    for (unknown, exponent) in powers.filter(|&(_, exponent)| exponent > 0) {
        exponents.resize(exponents.len().max(unknown + 1), 0);
        exponents[unknown] += exponent;
    }
    exponents
}

/// The unknowns that a term has, each with its exponent.
pub(super) fn powers(exponents: &[u32]) -> impl Iterator<Item = (usize, u32)> {
    exponents.iter().copied().enumerate().filter(|&(_, exponent)| exponent > 0)
}

impl Terms {
    fn new(mut numerators: BTreeMap<Exponents, Int>, denominator: Nat) -> Self {
        numerators.retain(|_, numerator| !numerator.is_zero());
        let common = common_divisor(&numerators, denominator.clone());
        if !common.is_one() {
            numerators.values_mut().for_each(|numerator| *numerator /= common.as_ibig());
        }
        Self { numerators, denominator: denominator / common }
    }

    pub fn of(polynomial: &Polynomial) -> Self {
        let (numerators, denominator) = over_one_den(polynomial.terms().iter().map(|term| &term.coefficient));
        let exponents = polynomial.terms().iter().map(|term| exponents_of(term.monomial.powers()));
        Self::new(exponents.zip(numerators).collect(), denominator)
    }

    pub fn constant(value: &Ratio) -> Self {
        Self::new([(Exponents::new(), value.num.clone())].into(), value.den.clone())
    }

    pub fn whole(value: i32) -> Self {
        Self::constant(&Ratio::whole(value))
    }

    pub fn unknown(unknown: usize) -> Self {
        Self::new([(exponents_of([(unknown, 1)].into_iter()), Int::ONE)].into(), Nat::ONE)
    }

    /// Each term, with a coefficient that has the right sign.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Exponents, &Int)> {
        self.numerators.iter()
    }

    pub fn unknowns(&self) -> BTreeSet<usize> {
        self.numerators.keys().flat_map(|exponents| powers(exponents)).map(|(unknown, _)| unknown).collect()
    }

    /// A number with the sign of the polynomial, if that has no unknown.
    pub fn constant_sign(&self) -> Option<Int> {
        self.numerators.keys().all(Vec::is_empty).then(|| self.numerators.values().sum())
    }

    pub fn negated(&self) -> Self {
        let numerators = self.terms().map(|(exponents, numerator)| (exponents.clone(), -numerator)).collect();
        Self { numerators, denominator: self.denominator.clone() }
    }

    pub fn plus(mut self, other: &Self) -> Self {
        poll();
        let denominator = lcm(&self.denominator, &other.denominator);
        let factor = &denominator / &self.denominator;
        if !factor.is_one() {
            self.numerators.values_mut().for_each(|numerator| *numerator *= factor.as_ibig());
        }
        let factor = &denominator / &other.denominator;
        for (exponents, numerator) in other.terms() {
            *self.numerators.entry(exponents.clone()).or_default() += numerator * &factor;
        }
        Self::new(self.numerators, denominator)
    }

    pub fn minus(self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    /// The sum by halves, which adds each term only a few times.
    pub fn sum(mut parts: Vec<Self>) -> Self {
        if parts.len() < 2 {
            return parts.pop().unwrap_or(Self::whole(0));
        }
        let second_half = parts.split_off(parts.len() / 2);
        Self::sum(parts).plus(&Self::sum(second_half))
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut numerators = BTreeMap::<Exponents, Int>::new();
        for (left, a) in self.terms() {
            poll();
            for (right, b) in other.terms() {
                let (longer, shorter) = if left.len() < right.len() { (right, left) } else { (left, right) };
                let mut exponents = longer.clone();
                exponents.iter_mut().zip(shorter).for_each(|(sum, exponent)| *sum += exponent);
                *numerators.entry(exponents).or_default() += a * b;
            }
        }
        Self::new(numerators, &self.denominator * &other.denominator)
    }

    pub fn power(&self, exponent: u32) -> Self {
        (0..exponent).fold(Self::whole(1), |product, _| product.times(self))
    }

    /// The positive multiple with coprime whole coefficients.
    pub fn primitive(&self) -> Self {
        let content = common_divisor(&self.numerators, Nat::ZERO);
        let divided = |(exponents, numerator): (&Exponents, &Int)| (exponents.clone(), numerator / &content);
        Self { numerators: self.terms().map(divided).collect(), denominator: Nat::ONE }
    }

    /// The caller has checked that this is a permutation.
    pub fn permuted(&self, permutation: &[usize]) -> Self {
        let image = |(unknown, exponent)| (permutation.get(unknown).copied().unwrap_or(unknown), exponent);
        let permuted = |(exponents, numerator): (&Exponents, &Int)| {
            (exponents_of(powers(exponents).map(image)), numerator.clone())
        };
        Self { numerators: self.terms().map(permuted).collect(), denominator: self.denominator.clone() }
    }
}

fn common_divisor(numerators: &BTreeMap<Exponents, Int>, mut common: Nat) -> Nat {
    for numerator in numerators.values() {
        if common.is_one() {
            break;
        }
        common = gcd(&numerator.unsigned_abs(), &common);
    }
    common
}
