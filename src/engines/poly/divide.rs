//! Exact division.
//!
//! By Gauss's lemma the quotient of two primitive polynomials is whole, so long division can stop at the first
//! coefficient that leaves a rest.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::monomial::Monomial;
use super::polynomial::{Polynomial, Term};
use super::product::{ExponentBox, product_cost};
use crate::base::error::Result;
use crate::numbers::arith::{self, DivRem, Int, Ratio};

/// The array of a division may be this many times longer than the dividend.
const PLACES_FOR_A_TERM: usize = 64;
/// So many products of words cost as much as one product of small terms in a tree.
const WORD_PRODUCTS: u64 = 32;

impl Polynomial {
    /// The quotient, if the division leaves nothing.
    #[cfg(feature = "solve")]
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        let only_poll = |_, _| {
            crate::base::context::poll();
            Ok(())
        };
        self.over_with(divisor, only_poll).ok().flatten()
    }

    /// `charge` hears the cost of each step before it is taken, and the number of terms that are held.
    pub(super) fn over_with(
        &self,
        divisor: &Self,
        charge: impl FnMut(u64, usize) -> Result<()>,
    ) -> Result<Option<Self>> {
        if divisor.is_zero() || self.is_zero() {
            return Ok((!divisor.is_zero()).then_some(Self::ZERO));
        }
        let quotient = primitive_quotient(&self.primitive(), &divisor.primitive(), charge)?;
        let scale = (self.content() / divisor.content()).reduced();
        Ok(quotient.map(|quotient| if scale == Ratio::ONE { quotient } else { quotient.scaled(&scale) }))
    }
}

fn term_over(monomial: &Monomial, coefficient: &Int, divisor: &Term) -> Option<Term> {
    let (quotient, rest) = coefficient.div_rem(&divisor.coefficient.num);
    let monomial = monomial.over(&divisor.monomial).filter(|_| rest.is_zero())?;
    Some(Term { monomial, coefficient: Ratio::whole(quotient) })
}

/// The last terms and the values at 1 expose most wrong divisors before a long division.
fn may_divide(dividend: &Polynomial, divisor: &Polynomial) -> bool {
    let at_one =
        |polynomial: &Polynomial| polynomial.terms.iter().map(|term| &term.coefficient.num).sum::<Int>();
    let (value, by) = (at_one(dividend), at_one(divisor));
    let divides_at_one = if by.is_zero() { value.is_zero() } else { (value % by).is_zero() };
    let last_terms = dividend.terms.last().zip(divisor.terms.last());
    divides_at_one
        && last_terms.and_then(|(last, by)| term_over(&last.monomial, &last.coefficient.num, by)).is_some()
}

fn primitive_quotient(
    dividend: &Polynomial,
    divisor: &Polynomial,
    mut charge: impl FnMut(u64, usize) -> Result<()>,
) -> Result<Option<Polynomial>> {
    charge(dividend.len() as u64, 0)?;
    let Some(quotient_degree) = dividend.degree().checked_sub(divisor.degree()) else { return Ok(None) };
    if !may_divide(dividend, divisor) {
        return Ok(None);
    }
    if let Some(quotient) = quotient_in_words(dividend, divisor, &mut charge)? {
        return Ok(Some(quotient));
    }
    let divisor_bits = divisor.bits();
    let mut rest: BTreeMap<Monomial, Int> =
        dividend.terms.iter().map(|term| (term.monomial.clone(), term.coefficient.num.clone())).collect();
    let mut quotient = Vec::new();
    while let Some((monomial, coefficient)) = rest.pop_last() {
        let next = term_over(&monomial, &coefficient, &divisor.terms[0]);
        let Some(next) = next.filter(|next| next.monomial.degree() <= quotient_degree) else {
            return Ok(None);
        };
        let cost = divisor.len() as u64 * product_cost(arith::bits(&next.coefficient.num), divisor_bits);
        charge(cost, rest.len() + quotient.len())?;
        for term in &divisor.terms[1..] {
            let product = &next.coefficient.num * &term.coefficient.num;
            match rest.entry(&next.monomial * &term.monomial) {
                Entry::Vacant(slot) => _ = slot.insert(-product),
                Entry::Occupied(slot) if *slot.get() == product => _ = slot.remove(),
                Entry::Occupied(mut slot) => *slot.get_mut() -= product,
            }
        }
        quotient.push(next);
    }
    Ok(Some(Polynomial { terms: quotient }))
}

/// The same long division in an array of 128-bit sums. `None` says nothing: it may only not apply.
fn quotient_in_words(
    dividend: &Polynomial,
    divisor: &Polynomial,
    charge: &mut impl FnMut(u64, usize) -> Result<()>,
) -> Result<Option<Polynomial>> {
    let degrees = dividend.degrees();
    let exponents = ExponentBox::new(degrees.clone().into_iter(), PLACES_FOR_A_TERM * dividend.len());
    // A quotient's term that divides this one keeps its products within the box.
    let room = Monomial::from_ascending(degrees).over(&Monomial::from_ascending(divisor.degrees()));
    let (Some(exponents), Some(room)) = (exponents, room) else { return Ok(None) };
    let in_words =
        |term: &Term| Some((exponents.place(&term.monomial), i64::try_from(&term.coefficient.num).ok()?));
    let Some(words) = divisor.terms.iter().map(in_words).collect::<Option<Vec<_>>>() else { return Ok(None) };
    let mut rest = vec![0i128; exponents.places];
    for term in &dividend.terms {
        let Ok(coefficient) = i128::try_from(&term.coefficient.num) else { return Ok(None) };
        rest[exponents.place(&term.monomial)] = coefficient;
    }
    let mut quotient = Vec::new();
    for place in (0..rest.len()).rev() {
        if rest[place] == 0 {
            continue;
        }
        charge(1 + words.len() as u64 / WORD_PRODUCTS, quotient.len())?;
        let next = term_over(&exponents.monomial(place), &rest[place].into(), &divisor.terms[0]);
        let Some(next) = next.filter(|next| room.over(&next.monomial).is_some()) else { return Ok(None) };
        let Some((shift, multiple)) = in_words(&next) else { return Ok(None) };
        for &(offset, coefficient) in &words[1..] {
            let sum = &mut rest[shift + offset];
            let Some(less) = sum.checked_sub(i128::from(multiple) * i128::from(coefficient)) else {
                return Ok(None);
            };
            *sum = less;
        }
        quotient.push(next);
    }
    Ok(Some(Polynomial { terms: quotient }))
}
