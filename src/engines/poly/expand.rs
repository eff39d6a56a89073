//! Arithmetic within limits, and the expansion of a formula.
//!
//! `(x + y + z + 1)^1000` is short to write. So each operation first bounds the degree, the coefficients and
//! the work of its result, and is refused if one of them is too large.

use arrayvec::ArrayVec;

use super::monomial::Monomial;
use super::polynomial::{Polynomial, Term};
use super::product::{product_cost, product_within};
use crate::base::context::Budget;
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::engines::cfrac::lcm;
use crate::engines::form::formula::{Formula, Shape};
use crate::numbers::arith::{BitTest, Nat, Ratio, UnsignedAbs};

/// A sum or a division may hold this many times the allowed terms on its way, since terms cancel.
const PASSING_TERMS: u64 = 4;
/// A gcd costs about as much as this many products of its operands.
const GCD_COST: u64 = 4;
/// So many powers in a monomial cost as much as one product of small terms.
const POWERS_FOR_A_PRODUCT: usize = 4;
/// A term with more factors is expanded as any product is, and charged for.
const MAX_QUICK_FACTORS: usize = 16;

/// The largest polynomial that an [`Expansion`] makes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sizes {
    /// At most that of [`Self::LARGEST`].
    pub degree: u64,
    pub terms: u64,
    pub coefficient_bits: u64,
}

impl Sizes {
    pub const LARGEST: Self = Self { degree: 100_000, terms: 100_000, coefficient_bits: 400_000 };
}

pub(crate) struct Expansion<'a> {
    sizes: Sizes,
    /// In products of small terms.
    work: &'a Budget,
}

fn too_much_work() -> Error {
    Error::limit("the arithmetic on polynomials is past the limit on work")
}

/// The cost of handling the widest monomial, beyond that of a small term.
fn monomial_cost(polynomial: &Polynomial) -> u64 {
    let widest = polynomial.terms().iter().map(|term| term.monomial.powers().count()).max();
    (widest.unwrap_or(0) / POWERS_FOR_A_PRODUCT) as u64
}

impl<'a> Expansion<'a> {
    pub fn new(sizes: Sizes, work: &'a Budget) -> Self {
        Self { sizes, work }
    }

    pub fn charge(&self, cost: u64) -> Result<()> {
        if self.work.spend(cost) { Ok(()) } else { Err(too_much_work()) }
    }

    fn check_size(&self, degree: u64, bits: u64) -> Result<()> {
        check(degree, self.sizes.degree, "the degree")?;
        check(bits, self.sizes.coefficient_bits, "the number of bits in a coefficient")
    }

    fn check_terms(&self, count: u64) -> Result<()> {
        check(count, self.sizes.terms, "the number of terms")
    }

    /// The size of the coefficients over their common denominator.
    fn cleared_bits<'t>(&self, terms: impl Iterator<Item = &'t Term>) -> Result<usize> {
        let mut common = Nat::ONE;
        let mut whole_bits = 0;
        for Term { coefficient: Ratio { num, den }, .. } in terms {
            whole_bits = whole_bits.max(crate::numbers::arith::bits(num).saturating_sub(den.bit_len()));
            if !den.is_one() && *den != common {
                self.charge(GCD_COST * (product_cost(common.bit_len(), den.bit_len()) - 1))?;
                common = lcm(&common, den);
                self.check_size(0, common.bit_len() as u64)?;
            }
        }
        Ok(whole_bits + common.bit_len())
    }

    /// From a caller's exponents, which may be of any size.
    pub fn term(&self, exponents: &[u32], coefficient: Ratio) -> Result<Polynomial> {
        self.check_size(exponents.iter().copied().map(u64::from).sum(), coefficient.bits() as u64)?;
        self.charge(product_cost(coefficient.bits(), coefficient.den.bit_len()))?;
        Ok(Polynomial::term(Monomial::from_exponents(exponents), coefficient))
    }

    pub fn sum(&self, parts: Vec<Polynomial>) -> Result<Polynomial> {
        self.sum_of_terms(parts.into_iter().flat_map(|part| part.terms).collect())
    }

    fn sum_of_terms(&self, terms: Vec<Term>) -> Result<Polynomial> {
        let bits = self.cleared_bits(terms.iter())?;
        self.charge(terms.len() as u64 * product_cost(bits, 0))?;
        let sum = Polynomial::collected(terms);
        self.check_terms(sum.len() as u64).map(|()| sum)
    }

    pub fn times(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        let a_bits = self.cleared_bits(a.terms().iter())?;
        let b_bits = self.cleared_bits(b.terms().iter())?;
        self.check_size(u64::from(a.degree() + b.degree()), (a_bits + b_bits) as u64)?;
        let each = product_cost(a_bits, b_bits) + monomial_cost(a) + monomial_cost(b);
        self.charge((a.len() as u64 * b.len() as u64).max(1).saturating_mul(each))?;
        product_within(a, b, self.sizes.terms as usize).ok_or_else(|| {
            Error::limit(format!("the number of terms is past the limit of {}", self.sizes.terms))
        })
    }

    pub fn power(&self, base: &Polynomial, exponent: u64) -> Result<Polynomial> {
        check(exponent, Sizes::LARGEST.degree, "the exponent")?;
        let bits = (base.bits() as u64).saturating_sub(1) * exponent;
        self.check_size(u64::from(base.degree()) * exponent, bits)?;
        if base.len() == 1 {
            self.charge(product_cost(bits as usize, bits as usize) + monomial_cost(base))?;
            return Ok(base.pow(exponent as u32));
        }
        let terms = self.terms_of_power(base, exponent);
        self.check_terms(terms)?;
        if !self.work.affords(terms * exponent / 2) {
            return Err(too_much_work());
        }
        (0..exponent).try_fold(Polynomial::one(), |power, _| self.times(&power, base))
    }

    /// The least of three bounds: the ways to pick the terms, the box of exponents, and the total degree.
    fn terms_of_power(&self, base: &Polynomial, exponent: u64) -> u64 {
        // The binomial coefficient (size + kinds choose kinds), or anything above the limit.
        let multisets = |size: u64, kinds: usize| {
            let step = |count: u64, kind: u64| {
                if count > self.sizes.terms { count } else { count.saturating_mul(size + kind) / kind }
            };
            (1..=kinds as u64).fold(1, step)
        };
        let degrees = base.degrees();
        let in_box = degrees
            .values()
            .fold(1u64, |count, &degree| count.saturating_mul(u64::from(degree) * exponent + 1));
        let free_unknowns = degrees.len().saturating_sub(base.is_homogeneous().into());
        let within_degree = multisets(u64::from(base.degree()) * exponent, free_unknowns);
        in_box.min(within_degree).min(multisets(exponent, base.len().saturating_sub(1)))
    }

    /// By Horner's rule.
    pub fn substituted(
        &self,
        polynomial: &Polynomial,
        unknown: usize,
        value: &Polynomial,
    ) -> Result<Polynomial> {
        let mut coefficients = polynomial.coefficients_in(unknown).into_iter().rev();
        coefficients.try_fold(Polynomial::ZERO, |total, coefficient| {
            self.sum(vec![self.times(&total, value)?, coefficient])
        })
    }

    /// The quotient, if the division leaves nothing.
    pub fn over(&self, dividend: &Polynomial, divisor: &Polynomial) -> Result<Option<Polynomial>> {
        let each = 1 + monomial_cost(dividend);
        dividend.over_with(divisor, |cost, terms_held| {
            self.check_terms(terms_held as u64 / PASSING_TERMS)?;
            self.charge(cost * each)
        })
    }

    pub fn expand(&self, formula: &Formula) -> Result<Polynomial> {
        self.expand_with(formula, &mut |part| Err(Error::parse(part.at, why_no_polynomial(part))))
    }

    /// `other` expands each outermost part that is no polynomial operation.
    pub fn expand_with(
        &self,
        formula: &Formula,
        other: &mut dyn FnMut(&Formula) -> Result<Polynomial>,
    ) -> Result<Polynomial> {
        let expanded = match &formula.shape {
            _ if !formula.is_polynomial_operation() => other(formula),
            Shape::Number(value) => self.term(&[], value.clone()),
            Shape::Unknown(unknown) => Ok(Polynomial::unknown(*unknown)),
            Shape::Sum(summands) => self.expand_sum(summands, other),
            Shape::Product(factors) => self.expand_product(factors, other),
            Shape::Power(base, exponent) => {
                self.expand_with(base, other).and_then(|base| self.whole_power(base, exponent, formula.at))
            }
            Shape::Abs(_) | Shape::Min(_) | Shape::Max(_) => other(formula),
        };
        // The arithmetic does not know where in the text it is.
        expanded.map_err(|error| if error.offset().is_none() { error.at(formula.at) } else { error })
    }

    fn expand_sum(
        &self,
        summands: &[Formula],
        other: &mut dyn FnMut(&Formula) -> Result<Polynomial>,
    ) -> Result<Polynomial> {
        let mut terms = Vec::with_capacity(summands.len());
        for summand in summands {
            match self.as_term(summand) {
                Some(term) => terms.push(term),
                None => terms.extend(self.expand_with(summand, other)?.terms),
            }
            if terms.len() as u64 > PASSING_TERMS.saturating_mul(self.sizes.terms) {
                terms = self.sum_of_terms(terms)?.terms;
            }
        }
        self.sum_of_terms(terms)
    }

    /// The quick way for a summand that is written as a term, within the limits, as nearly all of a long text are.
    fn as_term(&self, summand: &Formula) -> Option<Term> {
        let factors = if let Shape::Product(factors) = &summand.shape {
            &factors[..]
        } else {
            std::slice::from_ref(summand)
        };
        let (coefficient, factors) = match factors[0].as_number() {
            Some(value) => (value.clone(), &factors[1..]),
            None => (Ratio::ONE, factors),
        };
        let powers = factors.iter().take(MAX_QUICK_FACTORS).map(|factor| match &factor.shape {
            Shape::Unknown(unknown) => Some((*unknown, 1)),
            Shape::Power(base, exponent) if exponent.den.is_one() => match base.shape {
                Shape::Unknown(unknown) => Some((unknown, u16::try_from(&exponent.num).ok()?.into())),
                _ => None,
            },
            _ => None,
        });
        let powers = powers.collect::<Option<ArrayVec<(usize, u32), MAX_QUICK_FACTORS>>>()?;
        let degree = powers.iter().map(|&(_, exponent)| u64::from(exponent)).sum();
        let is_within =
            powers.len() == factors.len() && self.check_size(degree, coefficient.bits() as u64).is_ok();
        if !is_within {
            return None;
        }
        let is_ascending = powers.is_sorted_by(|(earlier, _), (later, _)| earlier < later);
        let monomial = if is_ascending { Monomial::from_ascending(powers) } else { Monomial::new(powers) };
        Some(Term { monomial, coefficient })
    }

    fn expand_product(
        &self,
        factors: &[Formula],
        other: &mut dyn FnMut(&Formula) -> Result<Polynomial>,
    ) -> Result<Polynomial> {
        let mut product = self.expand_with(&factors[0], other)?;
        for factor in &factors[1..] {
            product = self.times(&product, &self.expand_with(factor, other)?)?;
        }
        Ok(product)
    }

    /// If the exponent is negative, the base is constant.
    fn whole_power(&self, mut base: Polynomial, exponent: &Ratio, at: usize) -> Result<Polynomial> {
        if exponent.is_negative() {
            let divisor = base.as_constant().filter(|divisor| !divisor.is_zero());
            base = Polynomial::constant(Ratio::ONE / divisor.ok_or(Error::parse(at, "division by zero"))?);
        }
        self.power(&base, u64::try_from((&exponent.num).unsigned_abs()).unwrap_or(u64::MAX))
    }
}

fn why_no_polynomial(part: &Formula) -> &'static str {
    match &part.shape {
        Shape::Power(_, exponent) if exponent.den.is_one() => {
            "a polynomial has only numbers as divisors, and no negative exponent"
        }
        Shape::Power(..) => "a polynomial has no roots, and only whole exponents",
        _ => "a polynomial has no abs, min or max",
    }
}
