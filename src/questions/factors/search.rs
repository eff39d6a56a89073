//! Exact factors from approximate ones: rounding proposes, exact division decides.
//!
//! The approximations are taken in an order of their own, so the caller's order changes nothing.

use crate::base::context::Budget;
use crate::base::error::Result;
use crate::engines::cfrac::{Convergents, lcm};
use crate::engines::poly::monomial::Monomial;
use crate::engines::poly::sparse::{Polynomial, charge, product_cost};
use crate::numbers::arith::{self, BitTest, Int, Nat, Ratio, UnsignedAbs, div_round, signed};

/// Work for all proposals and divisions, in products of small terms.
const WORK: u64 = 30_000_000;
/// A coefficient this many bits below the largest is tried last as the leading one.
const STRAY_BITS: usize = 20;
/// Scaled to the approximation's leading term, no coefficient of a factor is further from that of
/// the approximation than the largest of these over this number.
const NEARNESS: u8 = 16;
/// The most combinations of convergents that are tried for one leading term.
const MAX_COMBINATIONS: usize = 64;

/// Primitive factors, one for each approximation, whose product is the primitive `polynomial`.
pub(super) fn exact_factors(polynomial: Polynomial, approximate: &[Polynomial]) -> Option<Vec<Polynomial>> {
    let mut order: Vec<usize> = (0..approximate.len()).collect();
    order.sort_by_key(|&at| (approximate[at].terms.len(), &approximate[at].terms));
    let sorted: Vec<&Polynomial> = order.iter().map(|&at| &approximate[at]).collect();
    let mut exact: Vec<_> =
        order.into_iter().zip(search(polynomial, &sorted, &Budget::new(WORK)).ok()??).collect();
    exact.sort_by_key(|(at, _)| *at);
    Some(exact.into_iter().map(|(_, factor)| factor).collect())
}

/// Divides off one proposal after another, and goes back when the rest does not work out.
fn search(
    mut rest: Polynomial,
    approximate: &[&Polynomial],
    work: &Budget,
) -> Result<Option<Vec<Polynomial>>> {
    let (mut exact, mut untried) = (Vec::<Polynomial>::new(), Vec::<Proposals<'_>>::new());
    while exact.len() < approximate.len() || !rest.is_constant() {
        let depth = exact.len();
        if untried.len() == depth {
            untried.extend(approximate.get(depth).map(|approximate| Proposals::new(approximate)));
        }
        match untried.get_mut(depth).map_or(Ok(None), |proposals| proposals.next(&rest, work))? {
            Some(factor) => {
                if let Some(quotient) = rest.over(&factor, work)? {
                    rest = quotient;
                    exact.push(factor);
                }
            }
            None => {
                untried.truncate(depth);
                let Some(undone) = exact.pop() else { return Ok(None) };
                rest = rest.times(&undone, work)?;
            }
        }
    }
    Ok(Some(exact))
}

/// The primitive polynomials near an approximation that may divide the rest.
struct Proposals<'a> {
    approximate: &'a Polynomial,
    /// The terms that may be the leading one, the most plausible last.
    leads: Vec<&'a Monomial>,
    /// Those for the present leading term, the best last.
    ready: Vec<Polynomial>,
}

/// A coefficient of the approximation over the leading one, and the fractions it may stand for.
struct Choices<'a> {
    monomial: &'a Monomial,
    /// With a logarithm of the chance of so good a fit, the least first.
    fractions: Vec<(f64, Ratio)>,
}

impl<'a> Proposals<'a> {
    fn new(approximate: &'a Polynomial) -> Self {
        let largest = approximate.terms.values().map(arith::bits).max().unwrap_or(0);
        let mut leads: Vec<_> = approximate.terms.iter().rev().collect();
        leads.sort_by_key(|(monomial, size)| (monomial.is_one(), arith::bits(size) + STRAY_BITS < largest));
        Self {
            approximate,
            leads: leads.into_iter().rev().map(|(lead, _)| lead).collect(),
            ready: Vec::new(),
        }
    }

    fn next(&mut self, rest: &Polynomial, work: &Budget) -> Result<Option<Polynomial>> {
        while self.ready.is_empty() {
            charge(work, 1)?;
            let Some(lead) = self.leads.pop() else { return Ok(None) };
            if let Some((_, multiple)) = rest.leading().filter(|(monomial, _)| monomial.over(lead).is_some())
            {
                self.ready = self.starting_with(lead, &multiple.unsigned_abs(), work)?;
            }
        }
        Ok(self.ready.pop())
    }

    /// By Gauss's lemma, the denominators of a monic factor divide the rest's leading coefficient.
    fn starting_with(&self, lead: &Monomial, multiple: &Nat, work: &Budget) -> Result<Vec<Polynomial>> {
        let terms = &self.approximate.terms;
        let largest = terms.values().map(UnsignedAbs::unsigned_abs).max().unwrap_or_default();
        let (mut all, mut rounded) = (Vec::new(), Vec::new());
        for (monomial, coefficient) in terms {
            let monic = Ratio::new(coefficient.clone(), terms[lead].clone())?;
            let cost = 4 * product_cost(monic.bits(), multiple.bit_len());
            let is_near = |fraction: &Ratio| {
                (&monic.num * &fraction.den - &fraction.num * &monic.den).unsigned_abs() * NEARNESS
                    <= &largest * &fraction.den
            };
            let nearest =
                Ratio { num: div_round(&(&monic.num * multiple), &monic.den), den: multiple.clone() };
            let (nearest, mut fractions) = match monomial > lead {
                true => (Ratio::ZERO, vec![(0.0, Ratio::ZERO)]),
                false => (nearest, convergents_dividing(&monic, multiple, || charge(work, cost))?),
            };
            if !is_near(&nearest) {
                return Ok(Vec::new());
            }
            fractions.retain(|(_, fraction)| is_near(fraction));
            fractions.push((f64::MAX, nearest.clone()));
            fractions.sort_by(|a, b| a.0.total_cmp(&b.0));
            rounded.push((monomial, nearest));
            all.push(Choices { monomial, fractions });
        }
        let mut factors = vec![assembled(rounded.iter().map(|(monomial, fraction)| (*monomial, fraction)))];
        for picks in best_combinations(&all) {
            charge(work, all.len() as u64 * product_cost(multiple.bit_len(), multiple.bit_len()))?;
            let factor =
                assembled(all.iter().zip(picks).map(|(own, pick)| (own.monomial, &own.fractions[pick].1)));
            if factors.iter().all(|known| known.terms != factor.terms) {
                factors.push(factor);
            }
        }
        factors.reverse();
        Ok(factors)
    }
}

/// Which fraction to take for each coefficient: the combinations with the least sums of chances.
fn best_combinations(all: &[Choices<'_>]) -> Vec<Vec<usize>> {
    // Long factors get few combinations, so that the work stays in proportion.
    let most = (MAX_COMBINATIONS * MAX_COMBINATIONS / all.len()).clamp(1, MAX_COMBINATIONS);
    let mut best = vec![(0.0, Vec::new())];
    for (at, Choices { fractions, .. }) in all.iter().enumerate() {
        let mut changed = Vec::new();
        for (sum, changes) in &best {
            for (pick, (chance, _)) in fractions.iter().enumerate().skip(1) {
                changed.push((sum + (chance - fractions[0].0), [&changes[..], &[(at, pick)]].concat()));
            }
        }
        best.extend(changed);
        best.sort_by(|a, b| a.0.total_cmp(&b.0));
        best.truncate(most);
    }
    let picks = |changes: Vec<(usize, usize)>| {
        let mut picks = vec![0; all.len()];
        changes.into_iter().for_each(|(at, pick)| picks[at] = pick);
        picks
    };
    best.into_iter().map(|(_, changes)| picks(changes)).collect()
}

fn assembled<'a>(terms: impl Iterator<Item = (&'a Monomial, &'a Ratio)> + Clone) -> Polynomial {
    let den = terms.clone().fold(Nat::ONE, |den, (_, fraction)| lcm(&den, &fraction.den));
    let mut factor = Polynomial::zero(Nat::ONE);
    terms.for_each(|(monomial, fraction)| {
        factor.add_term(monomial.clone(), &fraction.num * (&den / &fraction.den))
    });
    factor.primitive()
}

/// The convergents whose denominators divide `multiple`, with the logarithm of q²·distance.
fn convergents_dividing(
    x: &Ratio,
    multiple: &Nat,
    charge_step: impl Fn() -> Result<()>,
) -> Result<Vec<(f64, Ratio)>> {
    let magnitude: Nat = (&x.num).unsigned_abs();
    let (mut convergents, mut found) = (Convergents::of(magnitude, x.den.clone()), Vec::new());
    while convergents.next().is_some() && convergents.last.q <= *multiple {
        charge_step()?;
        let last = &convergents.last;
        if (multiple % &last.q).is_zero() {
            // An expansion that ends may only show where the digits were cut off.
            let chance = arith::log2(&last.q) + arith::log2(&last.residual).max(0.0) - arith::log2(&x.den);
            let num: Int = signed(x.is_negative(), last.p.clone());
            found.push((chance, Ratio { num, den: last.q.clone() }));
        }
    }
    Ok(found)
}
