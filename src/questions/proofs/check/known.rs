//! The facts that hold at some place in an argument.

use super::super::argument::{Fact, Sign};
use super::terms::Terms;
use crate::numbers::arith::Int;

/// A fact in the checker's own arithmetic.
#[derive(Clone)]
pub(super) struct Assertion {
    pub terms: Terms,
    pub sign: Sign,
}

impl Assertion {
    pub fn of(fact: &Fact) -> Self {
        Self { terms: Terms::of(&fact.polynomial), sign: fact.sign }
    }

    pub fn negated(&self) -> Self {
        match self.sign {
            Sign::Zero => Self { terms: self.terms.clone(), sign: Sign::NonZero },
            Sign::NonZero => Self { terms: self.terms.clone(), sign: Sign::Zero },
            Sign::NonNegative => Self { terms: self.terms.negated(), sign: Sign::Positive },
            Sign::Positive => Self { terms: self.terms.negated(), sign: Sign::NonNegative },
        }
    }
}

/// A minimum or a maximum equals one of its options.
#[derive(Clone)]
pub(super) struct Choice {
    pub unknown: usize,
    pub options: Vec<Terms>,
}

#[derive(Clone, Default)]
pub(super) struct Known {
    /// Each is primitive, so that a positive multiple of a fact is the same fact.
    assertions: Vec<Assertion>,
    pub choices: Vec<Choice>,
}

impl Known {
    pub fn add(&mut self, terms: &Terms, sign: Sign) {
        self.assertions.push(Assertion { terms: terms.primitive(), sign });
    }

    pub fn with(&self, terms: &Terms, sign: Sign) -> Self {
        let mut known = self.clone();
        known.add(terms, sign);
        known
    }

    /// Whether it follows from what is known about this one polynomial, which can be below, at or above zero.
    pub fn has(&self, terms: &Terms, sign: Sign) -> bool {
        let primitive = terms.primitive();
        let opposite = primitive.negated();
        let is_possible = |value: &Int| {
            let agrees = |known: &Assertion| {
                (known.terms != primitive || allows(known.sign, value))
                    && (known.terms != opposite || allows(known.sign, &-value))
            };
            primitive.constant_sign().is_none_or(|constant| constant == *value)
                && self.assertions.iter().all(agrees)
        };
        [Int::NEG_ONE, Int::ZERO, Int::ONE].iter().all(|value| allows(sign, value) || !is_possible(value))
    }

    pub fn equations(&self) -> impl Iterator<Item = &Terms> {
        self.assertions.iter().filter(|known| known.sign == Sign::Zero).map(|known| &known.terms)
    }

    pub fn mentions(&self, unknown: usize) -> bool {
        let options = self.choices.iter().flat_map(|choice| &choice.options);
        let mut all = self.assertions.iter().map(|known| &known.terms).chain(options);
        self.choices.iter().any(|choice| choice.unknown == unknown)
            || all.any(|terms| terms.unknowns().contains(&unknown))
    }
}

fn allows(sign: Sign, value: &Int) -> bool {
    match sign {
        Sign::Zero => value.is_zero(),
        Sign::NonZero => !value.is_zero(),
        Sign::NonNegative => *value >= Int::ZERO,
        Sign::Positive => *value > Int::ZERO,
    }
}
