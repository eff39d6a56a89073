//! Exact factors of a polynomial from approximate ones.
//!
//! First each approximation is rounded by itself (`search`), which works at any size. Where that fails, some may
//! be exact only together, and the polynomial's irreducible factors show which (`groups`).

use std::sync::Arc;

use num_rational::BigRational;

use super::read::{EXPANSION_WORK, Reader};
use super::{groups, search};
use crate::base::context::Budget;
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::base::verdict::{Outcome, Verdict};
use crate::engines::form::Expr;
use crate::engines::form::unknowns::{MAX_UNKNOWNS, Role};
use crate::engines::poly::{self, Expansion, Polynomial, Sizes};
use crate::numbers::arith::Ratio;

const MAX_FACTORS: u64 = 100_000;
/// The work that a term of a list earns, in products of small terms.
const WORK_FOR_A_TERM: u64 = 16;

/// One term of a polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    /// The exponent of each variable.
    pub exponents: Vec<u32>,
    /// The coefficient.
    pub coefficient: BigRational,
}

/// A constant and monic factors whose product is exactly the polynomial.
#[derive(Clone, Debug)]
pub struct Factors {
    pub(crate) constant: Ratio,
    /// One for each approximation.
    factors: Vec<Polynomial>,
    groups: Vec<Vec<usize>>,
    variables: Vec<String>,
}

/// The exact factors of `polynomial` that the `approximate` ones stand for, in their order.
///
/// The approximations may be scaled, repeated, and carry tiny stray terms. The verdict is
/// [`Verdict::Unique`] once exact division has confirmed the product, else [`Verdict::Undecided`].
/// Each factor is near its approximation: scaled so that the two agree in the factor's leading
/// term, no coefficient differs by more than a sixteenth of the approximation's largest.
///
/// Approximations that are exact only together, as those of x² − 2, form a group. The factor that is near
/// their product takes the place of the first, and the others are 1.
///
/// ```
/// let factors = ratrec::recover_factors("6x^2 - x - 1", &["0.9999x - 0.5", "3x + 1.0001"])?;
/// assert_eq!(factors.unique().unwrap().texts(), ["x - 1/2", "x + 1/3"]);
/// # Ok::<(), ratrec::Error>(())
/// ```
pub fn recover_factors(polynomial: &str, approximate: &[&str]) -> Result<Verdict<Factors>> {
    recover_factors_with_reason(polynomial, approximate).map(without_reason)
}

/// As [`recover_factors`], and where that is undecided this says why.
pub fn recover_factors_with_reason(polynomial: &str, approximate: &[&str]) -> Result<Outcome<Factors>> {
    check_counts(0, approximate.len())?;
    let mut reader = Reader::new(&[&[polynomial], approximate].concat(), place)?;
    let written =
        reader.unknowns.read(polynomial, Role::Polynomial).map_err(|error| error.about(place(0)))?;
    let mut is_in_polynomial = vec![false; reader.unknowns.names().len()];
    written.for_each_unknown(&mut |unknown| is_in_polynomial[unknown] = true);
    let polynomial = reader.expand(&written).map_err(|error| error.about(place(0)))?;
    let mut read = |text: &str| {
        let formula = reader.unknowns.read(text, Role::Approximation)?;
        if let Some((stranger, part)) = formula.find_unknown(&|unknown| !is_in_polynomial[unknown]) {
            let name = &reader.unknowns.names()[stranger];
            return Err(Error::parse(part.at, format!("the polynomial has no variable {name:.40}")));
        }
        reader.expand(&formula)
    };
    let read_factor =
        |(text, position): (&&str, usize)| read(text).map_err(|error| error.about(place(position)));
    let approximate = approximate.iter().zip(1..).map(read_factor).collect::<Result<Vec<_>>>()?;
    Problem { polynomial, approximate, names: reader.unknowns.names().to_vec() }.decide()
}

/// [`recover_factors`] for lists of terms. The first exponent ranks highest, and in
/// [`Factors::texts`] the variables are `x1`, `x2` and so on.
pub fn recover_factor_terms(polynomial: &[Term], approximate: &[Vec<Term>]) -> Result<Verdict<Factors>> {
    let variables = polynomial.first().map_or(0, |term| term.exponents.len());
    let mut lists = Vec::new();
    for list in [polynomial].into_iter().chain(approximate.iter().map(Vec::as_slice)) {
        let terms =
            list.iter().map(|term| Ok((&term.exponents[..], Ratio::from_rational(&term.coefficient)?)));
        lists.push(terms.collect::<Result<_>>()?);
    }
    Problem::from_lists(variables, &lists)?.decide().map(without_reason)
}

/// For C's arrays, which have room only for the terms of each approximation, and so none for a group's factor.
#[cfg(feature = "capi")]
pub(crate) fn from_lists(variables: usize, lists: &[Vec<(&[u32], Ratio)>]) -> Result<Verdict<Factors>> {
    let factors = Problem::from_lists(variables, lists)?.each_alone()?;
    Ok(factors.map_or(Verdict::Undecided(None), Verdict::Unique))
}

pub(crate) fn check_counts(variables: usize, factors: usize) -> Result<()> {
    check(variables as u64, MAX_UNKNOWNS, "the number of variables")?;
    check(factors as u64, MAX_FACTORS, "the number of factors")
}

pub(crate) fn check_term_count(terms: usize) -> Result<()> {
    check(terms as u64, Sizes::LARGEST.terms, "the number of terms")
}

fn without_reason(outcome: Outcome<Factors>) -> Verdict<Factors> {
    outcome.proved().map_or(Verdict::Undecided(None), Verdict::Unique)
}

/// Names the polynomial, at position 0, or a factor.
fn place(position: usize) -> String {
    if position == 0 { "polynomial".into() } else { format!("factor {position}") }
}

pub(super) struct Problem {
    pub polynomial: Polynomial,
    pub approximate: Vec<Polynomial>,
    pub names: Vec<Arc<str>>,
}

impl Problem {
    /// The terms of the polynomial, then those of each approximate factor.
    fn from_lists(variables: usize, lists: &[Vec<(&[u32], Ratio)>]) -> Result<Self> {
        check_counts(variables, lists.len().saturating_sub(1))?;
        lists.iter().try_for_each(|list| check_term_count(list.len()))?;
        let terms: usize = lists.iter().map(Vec::len).sum();
        let work = Budget::new(EXPANSION_WORK + WORK_FOR_A_TERM * terms as u64);
        let expansion = Expansion::new(Sizes::LARGEST, &work);
        let term = |(exponents, coefficient): &(&[u32], Ratio)| {
            if exponents.len() != variables {
                return Err(Error::invalid("the terms differ in their number of exponents"));
            }
            expansion.term(exponents, coefficient.clone())
        };
        let mut approximate = Vec::new();
        for (position, list) in lists.iter().enumerate() {
            let sum = list.iter().map(term).collect::<Result<_>>().and_then(|terms| expansion.sum(terms));
            approximate.push(sum.map_err(|error| error.about(place(position)))?);
        }
        let names = (1..=variables).map(|index| format!("x{index}").into()).collect();
        Ok(Self { polynomial: approximate.remove(0), approximate, names })
    }

    fn each_alone(&self) -> Result<Option<Factors>> {
        if self.polynomial.is_zero() {
            return Err(Error::invalid("the zero polynomial has no factorisation"));
        }
        let Some(exact) = search::exact_factors(&self.polynomial, &self.approximate) else { return Ok(None) };
        let alone = |(member, factor)| groups::Group { members: vec![member], factor };
        Ok(Some(self.answer(exact.into_iter().enumerate().map(alone).collect())))
    }

    fn decide(&self) -> Result<Outcome<Factors>> {
        Ok(match self.each_alone()? {
            Some(factors) => Outcome::Proved(factors),
            None => groups::find(self).map(|groups| self.answer(groups)),
        })
    }

    fn answer(&self, groups: Vec<groups::Group>) -> Factors {
        let mut factors = vec![Polynomial::one(); self.approximate.len()];
        for group in &groups {
            factors[group.members[0]] = monic(&group.factor);
        }
        Factors {
            constant: self.polynomial.terms()[0].coefficient.clone(),
            factors,
            groups: groups.into_iter().map(|group| group.members).collect(),
            variables: self.names.iter().map(ToString::to_string).collect(),
        }
    }
}

/// The polynomial is not zero.
pub(super) fn monic(polynomial: &Polynomial) -> Polynomial {
    polynomial.scaled(&(Ratio::ONE / &polynomial.terms()[0].coefficient))
}

/// In the grammar that is read, with the terms in lexicographic order.
pub(super) fn text(polynomial: &Polynomial, names: &[Arc<str>]) -> String {
    Expr::sum(polynomial.terms().iter().map(|term| term.to_expr(names))).plain_text()
}

impl Factors {
    /// The polynomial's leading coefficient, in lexicographic order with the variables sorted by name.
    pub fn constant(&self) -> BigRational {
        self.constant.to_rational()
    }

    /// The variables, in the order of the exponents in [`Self::terms`].
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The places of the approximations that make up each exact factor. Every one is in just one group.
    pub fn groups(&self) -> &[Vec<usize>] {
        &self.groups
    }

    /// The factor in each approximation's place as text, such as `x^2 + 5/8*x*y - 1/2`.
    pub fn texts(&self) -> Vec<String> {
        let names: Vec<Arc<str>> = self.variables.iter().map(|name| name.as_str().into()).collect();
        self.factors.iter().map(|factor| text(factor, &names)).collect()
    }

    /// The terms of the factor in each approximation's place, the leading one first.
    pub fn terms(&self) -> Vec<Vec<Term>> {
        let public = |term: &poly::Term| Term {
            exponents: term.monomial.exponents(self.variables.len()),
            coefficient: term.coefficient.to_rational(),
        };
        self.factors.iter().map(|factor| factor.terms().iter().map(public).collect()).collect()
    }

    #[cfg(feature = "capi")]
    pub(crate) fn coefficient(&self, factor: usize, exponents: &[u32]) -> Ratio {
        self.factors[factor].coefficient(&poly::Monomial::from_exponents(exponents))
    }
}
