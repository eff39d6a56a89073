//! Exact factors of a polynomial from approximate ones.

mod search;

use std::fmt::Write;

use num_rational::BigRational;

use crate::base::context::Budget;
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::base::verdict::Verdict;
use crate::engines::poly::monomial::Monomial;
use crate::engines::poly::sparse::{self, Polynomial};
use crate::engines::poly::{MAX_VARIABLES, parse};
use crate::numbers::arith::{Ratio, UnsignedAbs, is_negative};

pub(crate) const MAX_FACTORS: u64 = 100_000;
/// Work for expanding all the input, in products of small terms, beyond what its length earns.
const EXPANSION_WORK: u64 = 2_000_000;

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
    factors: Vec<Polynomial>,
    variables: Vec<String>,
}

/// The exact factors of `polynomial` that the `approximate` ones stand for, in their order.
///
/// The approximations may be scaled, repeated, and carry tiny stray terms. The verdict is
/// [`Verdict::Unique`] once exact division has confirmed the product, else [`Verdict::Undecided`].
/// Each factor is near its approximation: scaled so that the two agree in the factor's leading
/// term, no coefficient differs by more than a sixteenth of the approximation's largest.
///
/// ```
/// let factors = ratrec::recover_factors("6x^2 - x - 1", &["0.9999x - 0.5", "3x + 1.0001"])?;
/// assert_eq!(factors.unique().unwrap().texts(), ["x - 1/2", "x + 1/3"]);
/// # Ok::<(), ratrec::Error>(())
/// ```
pub fn recover_factors(polynomial: &str, approximate: &[&str]) -> Result<Verdict<Factors>> {
    check_counts(0, approximate.len())?;
    let mut all_names = parse::names(polynomial).map_err(|error| about(error, 0))?;
    let variables: Vec<&str> = all_names.iter().copied().collect();
    for (index, text) in approximate.iter().enumerate() {
        all_names.extend(parse::names(text).map_err(|error| about(error, index + 1))?);
    }
    let texts = || [&polynomial].into_iter().chain(approximate);
    let work = &Budget::new(EXPANSION_WORK + texts().map(|text| 4 * text.len() as u64).sum::<u64>());
    let context = parse::Context { variables: &variables, all_names: &all_names, work };
    decide(
        texts().map(|text| parse::parse(text, &context)),
        variables.iter().map(ToString::to_string).collect(),
    )
}

/// [`recover_factors`] for lists of terms. The first exponent ranks highest, and in
/// [`Factors::texts`] the variables are `x1`, `x2` and so on.
pub fn recover_factor_terms(polynomial: &[Term], approximate: &[Vec<Term>]) -> Result<Verdict<Factors>> {
    let variables = polynomial.first().map_or(0, |term| term.exponents.len());
    let lists = [polynomial].into_iter().chain(approximate.iter().map(Vec::as_slice));
    let convert = |list| {
        <[Term]>::iter(list)
            .map(|term| Ok((&term.exponents[..], Ratio::from_rational(&term.coefficient)?)))
            .collect()
    };
    from_lists(variables, &lists.map(convert).collect::<Result<Vec<_>>>()?)
}

/// The terms of the polynomial, then those of each approximate factor.
pub(crate) fn from_lists(variables: usize, lists: &[Vec<(&[u32], Ratio)>]) -> Result<Verdict<Factors>> {
    check_counts(variables, lists.len().saturating_sub(1))?;
    lists.iter().try_for_each(|list| check_term_count(list.len()))?;
    let work = &Budget::new(EXPANSION_WORK + lists.iter().map(|list| 16 * list.len() as u64).sum::<u64>());
    let term = |(exponents, coefficient): &(&[u32], Ratio)| {
        if exponents.len() != variables {
            return Err(Error::invalid("the terms differ in their number of exponents"));
        }
        Polynomial::term(dense_monomial(exponents), coefficient.clone())
    };
    let parts = lists.iter().map(|list| Polynomial::sum(list.iter().map(term).collect::<Result<_>>()?, work));
    decide(parts, (1..=variables).map(|index| format!("x{index}")).collect())
}

pub(crate) fn check_counts(variables: usize, factors: usize) -> Result<()> {
    check(variables as u64, MAX_VARIABLES, "the number of variables")?;
    check(factors as u64, MAX_FACTORS, "the number of factors")
}

pub(crate) fn check_term_count(terms: usize) -> Result<()> {
    check(terms as u64, sparse::MAX_TERMS, "the number of terms")
}

fn dense_monomial(exponents: &[u32]) -> Monomial {
    Monomial::new(exponents.iter().copied().enumerate())
}

/// Names the polynomial, at position 0, or a factor.
pub(crate) fn about(error: Error, position: usize) -> Error {
    if position == 0 { error.about("polynomial") } else { error.about(format_args!("factor {position}")) }
}

fn decide(
    parts: impl Iterator<Item = Result<Polynomial>>,
    variables: Vec<String>,
) -> Result<Verdict<Factors>> {
    let mut approximate = parts
        .enumerate()
        .map(|(at, part)| part.map_err(|error| about(error, at)))
        .collect::<Result<Vec<_>>>()?;
    let polynomial = approximate.remove(0);
    let (lead, _) = polynomial.leading().ok_or(Error::invalid("the zero polynomial has no factorisation"))?;
    let constant = polynomial.coefficient(lead);
    let Some(mut factors) = search::exact_factors(polynomial.primitive(), &approximate) else {
        return Ok(Verdict::Undecided(None));
    };
    for factor in &mut factors {
        factor.den = factor.leading().map(|(_, lead)| lead.unsigned_abs()).unwrap_or_default();
    }
    Ok(Verdict::Unique(Factors { constant, factors, variables }))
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

    /// Each factor as text, such as `x^2 + 5/8*x*y - 1/2`.
    pub fn texts(&self) -> Vec<String> {
        self.factors.iter().map(|factor| self.text(factor)).collect()
    }

    /// The terms of each factor, the leading one first.
    pub fn terms(&self) -> Vec<Vec<Term>> {
        let term = |factor: &Polynomial, monomial: &Monomial| {
            let mut exponents = vec![0; self.variables.len()];
            monomial.powers().for_each(|(variable, exponent)| exponents[variable] = exponent);
            Term { exponents, coefficient: factor.coefficient(monomial).to_rational() }
        };
        self.factors
            .iter()
            .map(|factor| factor.terms.keys().rev().map(|m| term(factor, m)).collect())
            .collect()
    }

    #[cfg(feature = "capi")]
    pub(crate) fn coefficient(&self, factor: usize, exponents: &[u32]) -> Ratio {
        self.factors[factor].coefficient(&dense_monomial(exponents))
    }

    fn text(&self, factor: &Polynomial) -> String {
        let mut text = String::new();
        for (monomial, num) in factor.terms.iter().rev() {
            let size = factor.coefficient(monomial).negated_if(is_negative(num)).to_string();
            let shown = (size != "1" || monomial.is_one()).then_some(size);
            let powers = monomial.powers().map(|(variable, exponent)| match &self.variables[variable] {
                name if exponent == 1 => name.clone(),
                name => format!("{name}^{exponent}"),
            });
            let sign = if text.is_empty() {
                ""
            } else if is_negative(num) {
                " - "
            } else {
                " + "
            };
            write!(text, "{sign}{}", shown.into_iter().chain(powers).collect::<Vec<_>>().join("*"))
                .expect("a string takes all");
        }
        text
    }
}
