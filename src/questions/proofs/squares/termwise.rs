//! The simplest identity: each term of the goal is a square times unknowns that are not negative.

use super::super::argument::{Fact, Sign, Square};
use super::super::sequent::Sequent;
use crate::engines::poly::{Monomial, Polynomial, Term};
use crate::numbers::arith::Ratio;

/// One square for each term of the goal, if that proves it from the signs among the premises.
pub(in super::super) fn termwise(goal: &Fact, sequent: &Sequent) -> Option<Vec<Square>> {
    let terms = goal.polynomial.terms();
    if terms.iter().any(|term| term.coefficient.is_negative()) {
        return None;
    }
    let unknowns = goal.polynomial.unknowns();
    let signs: Vec<Option<usize>> = unknowns.iter().map(|&unknown| sequent.sign_of(unknown)).collect();
    let sign_of = |unknown: usize| signs[unknowns.binary_search(&unknown).ok()?];
    let is_positive = |term: &Term| {
        let is_strict = |index: usize| sequent.premises[index].fact.sign == Sign::Positive;
        term.monomial.powers().all(|(unknown, _)| sign_of(unknown).is_some_and(is_strict))
    };
    // A strict goal needs one term that is a product of strict premises alone.
    let strict = match goal.sign {
        Sign::NonNegative => None,
        Sign::Positive => Some(terms.iter().position(is_positive)?),
        Sign::Zero => return terms.is_empty().then(Vec::new),
        Sign::NonZero => return None,
    };
    let square = |(position, term): (usize, &Term)| {
        let half = |exponent: u32| if strict == Some(position) { 0 } else { exponent / 2 };
        let mut indices = Vec::new();
        for (unknown, exponent) in term.monomial.powers() {
            for _ in 2 * half(exponent)..exponent {
                indices.push(sign_of(unknown)?);
            }
        }
        let base = Monomial::new(term.monomial.powers().map(|(unknown, exponent)| (unknown, half(exponent))));
        Some(Square { weight: term.coefficient.clone(), base: Polynomial::term(base, Ratio::ONE), indices })
    };
    terms.iter().enumerate().map(square).collect()
}
