//! An exact factor for each approximate one: rounding proposes, exact division decides.
//!
//! The approximations are taken in an order of their own, so the caller's order changes nothing.

use crate::base::context::Budget;
use crate::base::error::Result;
use crate::engines::cfrac::Convergents;
use crate::engines::poly::{Expansion, Monomial, Polynomial, Sizes, Term, product_cost};
use crate::numbers::arith::{self, BitTest, Nat, Ratio, UnsignedAbs, div_round, signed};

/// Work for all proposals and divisions, in products of small terms.
const WORK: u64 = 30_000_000;
/// A step of a continued fraction costs about as much as this many products of its numbers.
const STEP_COST: u64 = 4;
/// A coefficient this many bits below the largest is tried last as the leading one.
const STRAY_BITS: f64 = 20.0;
/// Scaled to the approximation's leading term, no coefficient of a factor is further from that of
/// the approximation than the largest of these over this number.
const NEARNESS: u8 = 16;
/// The most combinations of convergents that are tried for one leading term.
const MAX_COMBINATIONS: usize = 64;

/// Primitive factors, one for each approximation, whose product is `polynomial` up to a constant.
pub(super) fn exact_factors(polynomial: &Polynomial, approximate: &[Polynomial]) -> Option<Vec<Polynomial>> {
    let mut order: Vec<usize> = (0..approximate.len()).collect();
    order.sort_by_key(|&place| (approximate[place].len(), &approximate[place]));
    let sorted: Vec<&Polynomial> = order.iter().map(|&place| &approximate[place]).collect();
    let work = Budget::new(WORK);
    let found = search(polynomial.primitive(), &sorted, &Expansion::new(Sizes::LARGEST, &work)).ok()??;
    let mut exact = vec![Polynomial::ZERO; order.len()];
    order.into_iter().zip(found).for_each(|(place, factor)| exact[place] = factor);
    Some(exact)
}

/// How far a coefficient may be off.
fn tolerance(approximate: &Polynomial) -> Ratio {
    let largest = approximate.terms().iter().map(|term| term.coefficient.abs()).max();
    largest.unwrap_or(Ratio::ZERO) / Ratio::whole(NEARNESS)
}

/// Whether the two are near, when `exact` is scaled to agree in its leading term.
pub(super) fn is_near(exact: &Polynomial, approximate: &Polynomial) -> bool {
    let Some(lead) = exact.leading() else { return false };
    let scale = approximate.coefficient(&lead.monomial) / &lead.coefficient;
    let tolerance = tolerance(approximate);
    !scale.is_zero()
        && (approximate - exact.scaled(&scale)).terms().iter().all(|miss| miss.coefficient.abs() <= tolerance)
}

/// Divides off one proposal after another, and goes back when the rest does not work out.
fn search(
    mut rest: Polynomial,
    approximate: &[&Polynomial],
    expansion: &Expansion<'_>,
) -> Result<Option<Vec<Polynomial>>> {
    let mut exact: Vec<Polynomial> = Vec::new();
    let mut untried: Vec<Proposals<'_>> = Vec::new();
    while exact.len() < approximate.len() || !rest.is_constant() {
        let depth = exact.len();
        if untried.len() == depth {
            untried.extend(approximate.get(depth).map(|approximate| Proposals::new(approximate)));
        }
        match untried.get_mut(depth).map_or(Ok(None), |proposals| proposals.next(&rest, expansion))? {
            Some(factor) => {
                if let Some(quotient) = expansion.over(&rest, &factor)? {
                    rest = quotient;
                    exact.push(factor);
                }
            }
            None => {
                untried.truncate(depth);
                let Some(undone) = exact.pop() else { return Ok(None) };
                rest = expansion.times(&rest, &undone)?;
            }
        }
    }
    Ok(Some(exact))
}

/// The primitive polynomials near an approximation that may divide the rest.
struct Proposals<'a> {
    approximate: &'a Polynomial,
    tolerance: Ratio,
    /// The terms that may be the leading one, the most plausible last.
    leads: Vec<&'a Term>,
    /// Those for the present leading term, the best last.
    ready: Vec<Polynomial>,
}

/// A fraction that a coefficient may stand for.
struct Choice {
    /// Of so good a fit in a random number.
    log2_chance: f64,
    fraction: Ratio,
}

/// The choices for one coefficient of the monic factor, the best first. The last is the plain rounding.
struct Choices<'a> {
    monomial: &'a Monomial,
    choices: Vec<Choice>,
}

impl<'a> Proposals<'a> {
    fn new(approximate: &'a Polynomial) -> Self {
        let largest = approximate.terms().iter().map(|term| term.coefficient.log2()).fold(f64::MIN, f64::max);
        let mut leads: Vec<&Term> = approximate.terms().iter().collect();
        leads.sort_by_key(|term| (term.monomial.is_one(), term.coefficient.log2() + STRAY_BITS < largest));
        leads.reverse();
        Self { approximate, tolerance: tolerance(approximate), leads, ready: Vec::new() }
    }

    fn next(&mut self, rest: &Polynomial, expansion: &Expansion<'_>) -> Result<Option<Polynomial>> {
        while self.ready.is_empty() {
            expansion.charge(1)?;
            let Some(lead) = self.leads.pop() else { return Ok(None) };
            if let Some(rest_lead) =
                rest.leading().filter(|term| term.monomial.over(&lead.monomial).is_some())
            {
                self.ready =
                    self.starting_with(lead, &(&rest_lead.coefficient.num).unsigned_abs(), expansion)?;
            }
        }
        Ok(self.ready.pop())
    }

    /// By Gauss's lemma, the denominators of a monic factor divide `multiple`, the rest's leading coefficient.
    fn starting_with(
        &self,
        lead: &Term,
        multiple: &Nat,
        expansion: &Expansion<'_>,
    ) -> Result<Vec<Polynomial>> {
        let tolerance = &self.tolerance / lead.coefficient.abs();
        let mut all = Vec::new();
        // Over one denominator, which shows how many digits the approximation has.
        let common = Ratio::whole(self.approximate.denominator());
        let cleared = |term: &Term| (&term.coefficient * &common).reduced();
        let divisor = cleared(lead);
        for term in self.approximate.terms() {
            let value = cleared(term) / &divisor;
            let is_near = |choice: &Choice| (&value - &choice.fraction).abs() <= tolerance;
            let mut choices = if term.monomial > lead.monomial {
                vec![Choice { log2_chance: 0.0, fraction: Ratio::ZERO }]
            } else {
                roundings(&value, multiple, expansion)?
            };
            if !choices.last().is_some_and(is_near) {
                return Ok(Vec::new());
            }
            choices.retain(is_near);
            all.push(Choices { monomial: &term.monomial, choices });
        }
        let plain_rounding = all.iter().map(|coefficient| coefficient.choices.len() - 1).collect();
        let mut factors = Vec::new();
        for picks in [plain_rounding].into_iter().chain(best_combinations(&all)) {
            expansion.charge(all.len() as u64 * product_cost(multiple.bit_len(), multiple.bit_len()))?;
            let picked = |(term, pick): (&Choices<'_>, usize)| {
                (term.monomial.clone(), term.choices[pick].fraction.clone())
            };
            let factor = all.iter().zip(picks).map(picked).collect::<Polynomial>().primitive();
            if !factors.contains(&factor) {
                factors.push(factor);
            }
        }
        factors.reverse();
        Ok(factors)
    }
}

/// The first choice for every coefficient, but for some.
#[derive(Clone, Default)]
struct Combination {
    /// How much worse it fits than the first choices.
    log2_loss: f64,
    /// The index of a coefficient, and that of its choice.
    changes: Vec<(usize, usize)>,
}

/// Which choice to take for each coefficient, in the combinations that fit best.
fn best_combinations(all: &[Choices<'_>]) -> Vec<Vec<usize>> {
    // Long factors get few combinations, so that the work stays in proportion.
    let most = (MAX_COMBINATIONS * MAX_COMBINATIONS / all.len()).clamp(1, MAX_COMBINATIONS);
    let mut best = vec![Combination::default()];
    for (coefficient, Choices { choices, .. }) in all.iter().enumerate() {
        for known in 0..best.len() {
            for (pick, choice) in choices.iter().enumerate().skip(1) {
                let mut changed = best[known].clone();
                changed.log2_loss += choice.log2_chance - choices[0].log2_chance;
                changed.changes.push((coefficient, pick));
                best.push(changed);
            }
        }
        best.sort_by(|a, b| a.log2_loss.total_cmp(&b.log2_loss));
        best.truncate(most);
    }
    let picks = |combination: Combination| {
        let mut picks = vec![0; all.len()];
        combination.changes.into_iter().for_each(|(coefficient, pick)| picks[coefficient] = pick);
        picks
    };
    best.into_iter().map(picks).collect()
}

/// The convergents whose denominators divide `multiple`, the best first, and then the nearest fraction over it.
fn roundings(x: &Ratio, multiple: &Nat, expansion: &Expansion<'_>) -> Result<Vec<Choice>> {
    let step_cost = STEP_COST * product_cost(x.bits(), multiple.bit_len());
    let mut convergents = Convergents::of((&x.num).unsigned_abs(), x.den.clone());
    let mut choices = Vec::new();
    while convergents.next().is_some() && convergents.last.q <= *multiple {
        expansion.charge(step_cost)?;
        let last = &convergents.last;
        if (multiple % &last.q).is_zero() {
            // This is q² times the distance. An expansion that ends may only show where the digits were cut off.
            let log2_chance =
                arith::log2(&last.q) + arith::log2(&last.residual).max(0.0) - arith::log2(&x.den);
            let fraction = Ratio { num: signed(x.is_negative(), last.p.clone()), den: last.q.clone() };
            choices.push(Choice { log2_chance, fraction });
        }
    }
    choices.sort_by(|a, b| a.log2_chance.total_cmp(&b.log2_chance));
    let nearest = Ratio { num: div_round(&(&x.num * multiple), &x.den), den: multiple.clone() };
    choices.push(Choice { log2_chance: f64::MAX, fraction: nearest });
    Ok(choices)
}
