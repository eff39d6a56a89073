//! A polynomial as a sorted list of terms, with the operations that go term by term.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::iter::Sum;
use std::ops::{Add, Neg, Sub};
use std::sync::Arc;

use super::monomial::Monomial;
use crate::engines::cfrac::{gcd, lcm};
use crate::engines::form::Expr;
use crate::numbers::arith::{Int, Nat, Ratio, UnsignedAbs};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Term {
    pub monomial: Monomial,
    /// Not zero, and in lowest terms.
    pub coefficient: Ratio,
}

/// It does not know how many unknowns there are, nor their names.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Polynomial {
    /// In falling lexicographic order.
    pub(super) terms: Vec<Term>,
}

pub(super) fn lowest(value: Ratio) -> Ratio {
    if value.den.is_one() { value } else { value.reduced() }
}

impl FromIterator<(Monomial, Ratio)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (Monomial, Ratio)>>(terms: I) -> Self {
        let term = |(monomial, coefficient)| Term { monomial, coefficient: lowest(coefficient) };
        Self::collected(terms.into_iter().map(term).collect())
    }
}

impl Polynomial {
    pub const ZERO: Self = Self { terms: Vec::new() };

    /// From terms in any order. The sort merges runs that are in order already, as those of a sum are.
    pub(super) fn collected(mut terms: Vec<Term>) -> Self {
        terms.sort_by(|a, b| b.monomial.cmp(&a.monomial));
        terms.dedup_by(|later, kept| {
            let is_like = later.monomial == kept.monomial;
            if is_like {
                kept.coefficient = lowest(&kept.coefficient + &later.coefficient);
            }
            is_like
        });
        terms.retain(|term| !term.coefficient.is_zero());
        Self { terms }
    }

    pub fn term(monomial: Monomial, coefficient: Ratio) -> Self {
        if coefficient.is_zero() {
            return Self::ZERO;
        }
        Self { terms: vec![Term { monomial, coefficient: lowest(coefficient) }] }
    }

    pub fn constant(value: Ratio) -> Self {
        Self::term(Monomial::ONE, value)
    }

    pub fn one() -> Self {
        Self::constant(Ratio::ONE)
    }

    pub fn unknown(index: usize) -> Self {
        Self::term(Monomial::power(index, 1), Ratio::ONE)
    }

    /// The leading one first.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub fn len(&self) -> usize {
        self.terms.len()
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn leading(&self) -> Option<&Term> {
        self.terms.first()
    }

    pub fn is_constant(&self) -> bool {
        self.leading().is_none_or(|lead| lead.monomial.is_one())
    }

    pub fn as_constant(&self) -> Option<Ratio> {
        self.is_constant().then(|| self.coefficient(&Monomial::ONE))
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Ratio {
        let place = self.terms.binary_search_by(|term| monomial.cmp(&term.monomial));
        place.map_or(Ratio::ZERO, |place| self.terms[place].coefficient.clone())
    }

    pub fn degree(&self) -> u32 {
        self.terms.iter().map(|term| term.monomial.degree()).max().unwrap_or(0)
    }

    pub fn degree_in(&self, unknown: usize) -> u32 {
        self.terms.iter().map(|term| term.monomial.exponent(unknown)).max().unwrap_or(0)
    }

    /// The degree in each unknown that occurs.
    pub fn degrees(&self) -> BTreeMap<usize, u32> {
        let mut degrees = Vec::new();
        for (unknown, exponent) in self.terms.iter().flat_map(|term| term.monomial.powers()) {
            if unknown >= degrees.len() {
                degrees.resize(unknown + 1, 0);
            }
            degrees[unknown] = exponent.max(degrees[unknown]);
        }
        degrees.into_iter().enumerate().filter(|&(_, degree)| degree > 0).collect()
    }

    /// Those that occur, in ascending order.
    pub fn unknowns(&self) -> Vec<usize> {
        self.degrees().into_keys().collect()
    }

    pub fn is_homogeneous(&self) -> bool {
        self.terms.windows(2).all(|pair| pair[0].monomial.degree() == pair[1].monomial.degree())
    }

    /// The size of the longest numerator or denominator.
    pub fn bits(&self) -> usize {
        self.terms.iter().map(|term| term.coefficient.bits()).max().unwrap_or(0)
    }

    pub fn scaled(&self, factor: &Ratio) -> Self {
        if factor.is_zero() {
            return Self::ZERO;
        }
        let scale = |term: &Term| Term {
            monomial: term.monomial.clone(),
            coefficient: lowest(&term.coefficient * factor),
        };
        Self { terms: self.terms.iter().map(scale).collect() }
    }

    #[cfg(feature = "solve")]
    pub fn times_monomial(&self, factor: &Monomial) -> Self {
        let shift =
            |term: &Term| Term { monomial: &term.monomial * factor, coefficient: term.coefficient.clone() };
        Self { terms: self.terms.iter().map(shift).collect() }
    }

    pub fn derivative(&self, unknown: usize) -> Self {
        let step = Monomial::power(unknown, 1);
        let derive = |term: &Term| {
            let exponent = Ratio::whole(term.monomial.exponent(unknown));
            Some((term.monomial.over(&step)?, &term.coefficient * exponent))
        };
        self.terms.iter().filter_map(derive).collect()
    }

    /// The polynomials c₀, c₁, … in the other unknowns, of which this is Σ cₖ·unknownᵏ.
    pub fn coefficients_in(&self, unknown: usize) -> Vec<Self> {
        let mut coefficients = vec![Self::ZERO; self.degree_in(unknown) as usize + 1];
        for Term { monomial, coefficient } in &self.terms {
            let rest = Term { monomial: monomial.without(unknown), coefficient: coefficient.clone() };
            coefficients[monomial.exponent(unknown) as usize].terms.push(rest);
        }
        coefficients
    }

    /// With each monomial replaced. Terms that get the same one are added.
    pub fn with_monomials(&self, change: impl Fn(&Monomial) -> Monomial) -> Self {
        let changed =
            |term: &Term| Term { monomial: change(&term.monomial), coefficient: term.coefficient.clone() };
        Self::collected(self.terms.iter().map(changed).collect())
    }

    #[cfg(feature = "solve")]
    pub fn renamed(&self, new_index: impl Fn(usize) -> usize) -> Self {
        self.with_monomials(|monomial| monomial.renamed(&new_index))
    }

    /// The least common denominator.
    pub fn denominator(&self) -> Nat {
        let denominators = self.terms.iter().map(|term| &term.coefficient.den).filter(|den| !den.is_one());
        denominators.fold(Nat::ONE, |common, den| lcm(&common, den))
    }

    /// The coefficients times `multiple`, which each denominator divides.
    pub(super) fn numerators_over(&self, multiple: &Nat) -> Vec<Int> {
        let numerator =
            |Ratio { num, den }: &Ratio| if den == multiple { num.clone() } else { num * (multiple / den) };
        self.terms.iter().map(|term| numerator(&term.coefficient)).collect()
    }

    /// What has to be divided out to leave coprime whole coefficients, of which the leading one is positive.
    pub fn content(&self) -> Ratio {
        let mut common = Nat::ZERO;
        for term in &self.terms {
            if !common.is_one() {
                common = gcd(&(&term.coefficient.num).unsigned_abs(), &common);
            }
        }
        let is_negative = self.leading().is_some_and(|lead| lead.coefficient.is_negative());
        Ratio { num: common.into(), den: self.denominator() }.negated_if(is_negative)
    }

    pub fn primitive(&self) -> Self {
        let content = self.content();
        if content == Ratio::ONE {
            return self.clone();
        }
        let divide = |(term, numerator): (&Term, Int)| Term {
            monomial: term.monomial.clone(),
            coefficient: Ratio::whole(numerator / &content.num),
        };
        Self { terms: self.terms.iter().zip(self.numerators_over(&content.den)).map(divide).collect() }
    }

    /// The largest monomial that divides every term.
    pub fn monomial_content(&self) -> Monomial {
        let mut monomials = self.terms.iter().rev().map(|term| &term.monomial);
        let last = monomials.next().cloned().unwrap_or_default();
        monomials.fold(last, |common, monomial| if common.is_one() { common } else { common.gcd(monomial) })
    }

    pub fn without_monomial_content(self) -> Self {
        let common = self.monomial_content();
        if common.is_one() {
            return self;
        }
        self.with_monomials(|monomial| monomial.over(&common).expect("the content divides each term"))
    }

    /// With the terms of highest degree first.
    pub fn to_expr(&self, names: &[Arc<str>]) -> Expr {
        let mut terms: Vec<&Term> = self.terms.iter().collect();
        terms.sort_by_key(|term| Reverse(term.monomial.degree()));
        Expr::sum(terms.into_iter().map(|term| term.to_expr(names)))
    }
}

impl Term {
    pub fn to_expr(&self, names: &[Arc<str>]) -> Expr {
        let power = |(unknown, exponent): (usize, u32)| {
            Expr::Unknown(names[unknown].clone()).power(exponent.into(), 1)
        };
        Expr::product(
            [Expr::Number(self.coefficient.clone())].into_iter().chain(self.monomial.powers().map(power)),
        )
    }
}

impl Sum for Polynomial {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        Self::collected(parts.flat_map(|part| part.terms).collect())
    }
}

impl Neg for Polynomial {
    type Output = Polynomial;

    fn neg(mut self) -> Polynomial {
        for term in &mut self.terms {
            term.coefficient.num = -std::mem::take(&mut term.coefficient.num);
        }
        self
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        -self.clone()
    }
}

fn sum(a: &Polynomial, b: &Polynomial) -> Polynomial {
    Polynomial::collected([&a.terms[..], &b.terms[..]].concat())
}

fn difference(a: &Polynomial, b: &Polynomial) -> Polynomial {
    [a.clone(), -b].into_iter().sum()
}

/// One operator, for owned and borrowed operands on either side.
macro_rules! operator {
    ($name:ident, $method:ident, $function:ident) => {
        operator!($name, $method, $function, Polynomial, Polynomial);
        operator!($name, $method, $function, Polynomial, &Polynomial);
        operator!($name, $method, $function, &Polynomial, Polynomial);
        operator!($name, $method, $function, &Polynomial, &Polynomial);
    };
    ($name:ident, $method:ident, $function:ident, $left:ty, $right:ty) => {
        impl $name<$right> for $left {
            type Output = Polynomial;

            fn $method(self, other: $right) -> Polynomial {
                $function(&self, &other)
            }
        }
    };
}
pub(super) use operator;

operator!(Add, add, sum);
operator!(Sub, sub, difference);
