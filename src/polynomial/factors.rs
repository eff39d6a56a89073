//! Exact factors from approximate ones: rounding proposes, exact division decides.

use super::monomial::Monomial;
use super::sparse::{Polynomial, charge, product_cost};
use crate::arith::{self, BitTest, DivRem, Int, Nat, Ratio, UnsignedAbs, div_round, signed};
use crate::cfrac::Bracket;
use crate::error::Result;
use crate::limits::Budget;

/// Work for all proposals and divisions, in products of small terms.
const WORK: u64 = 30_000_000;
/// A coefficient this many bits below the largest is tried last as the leading one.
const STRAY_BITS: usize = 20;
/// A convergent is believed when the term after it has more bits than this.
const STOP_SIGN_BITS: usize = 10;

#[derive(Clone, Copy)]
enum Rounding {
    /// By Gauss's lemma, to a multiple of 1/L.
    Multiple,
    /// To a convergent whose denominator divides L, for when L is far above the factor's own.
    Convergent,
}

/// Primitive factors, one for each approximation, whose product is the primitive `polynomial`.
pub(super) fn exact_factors(polynomial: Polynomial, approximate: &[Polynomial]) -> Option<Vec<Polynomial>> {
    search(polynomial, approximate, &Budget::new(WORK)).ok().flatten()
}

/// Divides off one proposal after another, and goes back when the rest does not work out.
fn search(
    mut rest: Polynomial,
    approximate: &[Polynomial],
    work: &Budget,
) -> Result<Option<Vec<Polynomial>>> {
    let mut untried: Vec<_> = approximate.iter().take(1).map(proposals).collect();
    let mut exact: Vec<Polynomial> = Vec::new();
    while exact.len() < approximate.len() || !rest.is_constant() {
        let depth = exact.len();
        match untried.get_mut(depth).and_then(Iterator::next) {
            Some((lead, rounding)) => {
                if let Some(factor) = rounded(&approximate[depth], lead, rounding, &rest, work)?
                    && let Some(quotient) = rest.over(&factor, work)?
                {
                    rest = quotient;
                    exact.push(factor);
                    untried.extend(approximate.get(depth + 1).map(proposals));
                }
            }
            None => {
                untried.truncate(depth);
                let Some(undone) = exact.pop() else { return Ok(None) };
                rest = rest.times(&undone, work)?;
                // The other rounding of the same leading term would lead to the same dead end.
                untried[depth - 1].next_if(|(_, rounding)| matches!(rounding, Rounding::Convergent));
            }
        }
    }
    Ok(Some(exact))
}

/// The terms that may be the leading one, the most plausible first, each with each rounding.
fn proposals(approximate: &Polynomial) -> std::iter::Peekable<impl Iterator<Item = (&Monomial, Rounding)>> {
    let largest = approximate.terms.values().map(arith::bits).max().unwrap_or(0);
    let mut leads: Vec<_> = approximate.terms.iter().rev().collect();
    leads.sort_by_key(|(monomial, size)| (monomial.is_one(), arith::bits(size) + STRAY_BITS < largest));
    leads
        .into_iter()
        .flat_map(|(lead, _)| [(lead, Rounding::Multiple), (lead, Rounding::Convergent)])
        .peekable()
}

/// The primitive polynomial near `approximate` that starts with `lead`, if that can divide `rest`.
fn rounded(
    approximate: &Polynomial,
    lead: &Monomial,
    rounding: Rounding,
    rest: &Polynomial,
    work: &Budget,
) -> Result<Option<Polynomial>> {
    charge(work, 1)?;
    let Some((_, multiple)) = rest.leading().filter(|(monomial, _)| monomial.over(lead).is_some()) else {
        return Ok(None);
    };
    let (scale, multiple) = (&approximate.terms[lead], multiple.unsigned_abs());
    let mut factor = Polynomial::zero(Nat::ONE);
    for (monomial, coefficient) in approximate.terms.iter().rev() {
        let monic = Ratio::new(coefficient.clone(), scale.clone())?;
        let cost = 4 * product_cost(monic.bits(), multiple.bit_len());
        charge(work, cost)?;
        let numerator = match rounding {
            Rounding::Multiple => Some(div_round(&(monic.num * &multiple), &monic.den)),
            Rounding::Convergent => best_convergent(monic, &multiple, || charge(work, cost))?,
        };
        match numerator {
            Some(numerator) if numerator.is_zero() || monomial <= lead => {
                factor.add_term(monomial.clone(), numerator)
            }
            _ => return Ok(None),
        }
    }
    Ok(Some(factor.primitive()))
}

/// The numerator over `multiple` of the convergent with the clearest stop sign.
fn best_convergent(x: Ratio, multiple: &Nat, charge_step: impl Fn() -> Result<()>) -> Result<Option<Int>> {
    let negative = x.is_negative();
    let Bracket { lower: mut node, upper: mut previous } = Bracket::new(x.num.unsigned_abs(), x.den);
    let (mut best, mut best_gap) = (None, STOP_SIGN_BITS);
    while !previous.residual.is_zero() && previous.q <= *multiple {
        charge_step()?;
        node.approach(&previous, &(&node.residual / &previous.residual));
        // An expansion that ends only shows where the digits were cut off, unless it is short.
        let gap = previous.residual.bit_len() - node.residual.bit_len();
        let gap =
            if node.residual.is_zero() && node.q.bit_len() <= STOP_SIGN_BITS { usize::MAX } else { gap };
        let (cofactor, remainder) = multiple.div_rem(&node.q);
        if remainder.is_zero() && gap > best_gap {
            (best, best_gap) = (Some(signed(negative, cofactor * &node.p)), gap);
        }
        std::mem::swap(&mut node, &mut previous);
    }
    Ok(best)
}
