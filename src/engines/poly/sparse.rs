//! Sparse polynomials with rational coefficients, whose arithmetic refuses to grow past limits.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::monomial::Monomial;
use crate::base::context::Budget;
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::engines::cfrac::{gcd, lcm};
use crate::numbers::arith::{self, BitTest, DivRem, Int, Nat, Ratio, UnsignedAbs};

pub(crate) const MAX_DEGREE: u64 = 100_000;
pub(crate) const MAX_TERMS: u64 = 100_000;
pub(crate) const MAX_COEFFICIENT_DIGITS: u64 = 100_000;
const MAX_COEFFICIENT_BITS: u64 = MAX_COEFFICIENT_DIGITS * 4;

/// Integer terms, none of them zero, over one denominator.
#[derive(Clone, Debug)]
pub(crate) struct Polynomial {
    pub terms: BTreeMap<Monomial, Int>,
    pub den: Nat,
}

/// The cost of one product of coefficients with these sizes, in products of small terms.
pub(crate) fn product_cost(a_bits: usize, b_bits: usize) -> u64 {
    let (a, b) = ((a_bits / 64 + 1) as u64, (b_bits / 64 + 1) as u64);
    1 + (a + b) / 16 + a * b / 128
}

pub(crate) fn charge(work: &Budget, cost: u64) -> Result<()> {
    if work.spend(cost) { Ok(()) } else { Err(too_much_work()) }
}

fn too_much_work() -> Error {
    Error::limit("expanding the polynomial is past the limit on work")
}

fn check_size(degree: u64, bits: u64) -> Result<()> {
    check(degree, MAX_DEGREE, "the degree")?;
    check(bits, MAX_COEFFICIENT_BITS, "the number of bits in a coefficient")
}

fn check_terms(count: u64) -> Result<()> {
    check(count, MAX_TERMS, "the number of terms")
}

impl Polynomial {
    pub fn term(monomial: Monomial, coefficient: Ratio) -> Result<Self> {
        check_size(monomial.degree(), coefficient.bits() as u64)?;
        let mut term = Self::zero(coefficient.den);
        term.add_term(monomial, coefficient.num);
        Ok(term)
    }

    pub fn zero(den: Nat) -> Self {
        Self { terms: BTreeMap::new(), den }
    }

    pub fn add_term(&mut self, monomial: Monomial, coefficient: Int) {
        match self.terms.entry(monomial) {
            _ if coefficient.is_zero() => {}
            Entry::Vacant(slot) => drop(slot.insert(coefficient)),
            Entry::Occupied(mut slot) => {
                *slot.get_mut() += coefficient;
                if slot.get().is_zero() {
                    slot.remove();
                }
            }
        }
    }

    pub fn leading(&self) -> Option<(&Monomial, &Int)> {
        self.terms.last_key_value()
    }

    pub fn is_constant(&self) -> bool {
        self.leading().is_none_or(|(monomial, _)| monomial.is_one())
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Ratio {
        Ratio { num: self.terms.get(monomial).cloned().unwrap_or_default(), den: self.den.clone() }.reduced()
    }

    fn degree(&self) -> u64 {
        self.terms.keys().map(Monomial::degree).max().unwrap_or(0)
    }

    pub fn bits(&self) -> usize {
        self.terms.values().map(arith::bits).fold(self.den.bit_len(), usize::max)
    }

    /// The most variables in one term.
    fn width(&self) -> u64 {
        self.terms.keys().map(|monomial| monomial.powers().len() as u64).max().unwrap_or(0)
    }

    pub fn negated(mut self) -> Self {
        self.terms.values_mut().for_each(|coefficient| *coefficient = -std::mem::take(coefficient));
        self
    }

    pub fn sum(parts: Vec<Self>, work: &Budget) -> Result<Self> {
        let mut den = Nat::ONE;
        for part in &parts {
            charge(work, 4 * product_cost(den.bit_len(), part.den.bit_len()) - 3)?;
            den = lcm(&den, &part.den);
            check_size(0, den.bit_len() as u64)?;
        }
        let mut sum = Self::zero(den);
        for part in parts {
            charge(work, (part.terms.len() as u64 + 1) * product_cost(sum.den.bit_len(), part.bits()))?;
            let factor = &sum.den / part.den;
            part.terms
                .into_iter()
                .for_each(|(monomial, coefficient)| sum.add_term(monomial, coefficient * &factor));
            check_terms(sum.terms.len() as u64)?;
        }
        Ok(sum)
    }

    pub fn times(&self, other: &Self, work: &Budget) -> Result<Self> {
        check_size(self.degree() + other.degree(), (self.bits() + other.bits()) as u64)?;
        let each = product_cost(self.bits(), other.bits()) + (self.width() + other.width()) / 4;
        charge(work, (self.terms.len() as u64 * other.terms.len() as u64).max(1).saturating_mul(each))?;
        let mut product = Self::zero(&self.den * &other.den);
        for (monomial, coefficient) in &self.terms {
            other.terms.iter().for_each(|(m, c)| product.add_term(monomial.times(m), coefficient * c));
            check_terms(product.terms.len() as u64)?;
        }
        Ok(product)
    }

    pub fn power(&self, exponent: u64, work: &Budget) -> Result<Self> {
        check(exponent, MAX_DEGREE, "the exponent")?;
        let bits = (self.bits() as u64 - 1) * exponent;
        check_size(self.degree() * exponent, bits)?;
        if let (1, Some((monomial, coefficient))) = (self.terms.len(), self.leading()) {
            charge(work, product_cost(bits as usize, bits as usize) + self.width() / 4)?;
            let monomial =
                Monomial::new(monomial.powers().map(|(variable, power)| (variable, power * exponent as u32)));
            let exponent = exponent as usize;
            return Self::term(
                monomial,
                Ratio { num: coefficient.pow(exponent), den: self.den.pow(exponent) },
            );
        }
        let terms = self.terms_of_power(exponent);
        check_terms(terms)?;
        if !work.affords(terms * exponent / 2) {
            return Err(too_much_work());
        }
        (0..exponent)
            .try_fold(Self::term(Monomial::default(), Ratio::whole(1u8))?, |power, _| power.times(self, work))
    }

    /// A bound from the multinomial theorem, or from the degree in each variable.
    fn terms_of_power(&self, exponent: u64) -> u64 {
        let choose = |count: u64, i: u64| if count > MAX_TERMS { count } else { count * (exponent + i) / i };
        let mut degrees = BTreeMap::new();
        for (variable, power) in self.terms.keys().flat_map(Monomial::powers) {
            degrees.entry(variable).and_modify(|most| *most = power.max(*most)).or_insert(power);
        }
        let in_box =
            degrees.values().fold(1u64, |count, &most| count.saturating_mul(u64::from(most) * exponent + 1));
        in_box.min((1..self.terms.len() as u64).fold(1, choose))
    }

    /// The multiple with coprime integer coefficients and a positive leading one.
    pub fn primitive(mut self) -> Self {
        let content = self.terms.values().fold(Nat::ZERO, |common, c| {
            if common.is_one() { common } else { gcd(&c.unsigned_abs(), &common) }
        });
        let content = arith::signed(self.leading().is_some_and(|(_, c)| arith::is_negative(c)), content);
        self.terms.values_mut().for_each(|coefficient| *coefficient /= &content);
        Self { terms: self.terms, den: Nat::ONE }
    }

    /// The quotient of two primitive polynomials, if the division leaves nothing.
    pub fn over(&self, divisor: &Self, work: &Budget) -> Result<Option<Self>> {
        let term_over = |(m, c): (&Monomial, &Int), (by_m, by_c): (&Monomial, &Int)| {
            let (quotient, rest) = c.div_rem(by_c);
            m.over(by_m).filter(|_| rest.is_zero()).map(|monomial| (monomial, quotient))
        };
        charge(work, self.terms.len() as u64)?;
        // The last terms and the values at 1 expose most wrong divisors before a long division.
        let last = self.terms.first_key_value().zip(divisor.terms.first_key_value());
        let (value, by): (Int, Int) = (self.terms.values().sum(), divisor.terms.values().sum());
        let divides_at_one = if by.is_zero() { value.is_zero() } else { (value % by).is_zero() };
        let (Some(lead), true) =
            (divisor.leading(), divides_at_one && last.and_then(|(a, b)| term_over(a, b)).is_some())
        else {
            return Ok(None);
        };
        let (mut rest, mut quotient) = (self.clone(), Self::zero(Nat::ONE));
        let (degree, divisor_bits, width) = (self.degree(), divisor.bits(), self.width() / 2);
        while let Some(top) = rest.leading() {
            let Some((monomial, coefficient)) = term_over(top, lead).filter(|(m, _)| m.degree() <= degree)
            else {
                return Ok(None);
            };
            charge(
                work,
                divisor.terms.len() as u64 * (product_cost(arith::bits(&coefficient), divisor_bits) + width),
            )?;
            divisor.terms.iter().for_each(|(m, c)| rest.add_term(monomial.times(m), -(&coefficient * c)));
            quotient.add_term(monomial, coefficient);
            check_terms((rest.terms.len() + quotient.terms.len()) as u64 / 4)?;
        }
        Ok(Some(quotient))
    }
}
