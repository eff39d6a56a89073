//! Products of rational powers of primes and usual constants, by lattices on their logarithms.

use super::cache::Cached;
use super::combinations::{BITS, Combination, Multiple, Near, SHARP, Term, combinations};
use super::finds::Finds;
use super::hits::Hits;
use super::target::{Target, log2_blur};
use crate::base::error::Result;
use crate::engines::form::Expr;
use crate::numbers::arith::{Ratio, real};
use crate::questions::identify::simplify::{fraction, negated_if, powers};

/// From the most usual on. A term's weight is the chance that a product has it.
const BASES: &str =
    "2; pi; 3; e; 5; gamma(1/4); exp(pi); gamma(1/3); 7; GoldenRatio; log(2); 1 + sqrt(2); exp(EulerGamma);
    zeta(3); 2 + sqrt(3); 11; 13; Catalan; log(3); EulerGamma; zeta(5); log(10)";
/// That of a caller's constant, if it is the only one.
const GIVEN_WEIGHT: f64 = 0.4;
/// No product is heavier than this.
const HEAVIEST: f64 = 1e-3;

static USUAL: Cached<Vec<Term>> =
    Cached::new(0, || Term::list(BASES, logarithm, |rank| 0.75 * (rank / 2.0 + 1.0).powf(-1.5)));

fn logarithm(form: &Expr) -> Result<Ratio> {
    Ok(real::log(&form.at(BITS)?, BITS))
}

fn weight(combination: &Combination, terms: &[Term]) -> f64 {
    let of_none: f64 = terms.iter().map(|term| 1.0 - term.weight).product();
    let odds = |multiple: &Multiple| multiple.of(terms).weight / (1.0 - multiple.of(terms).weight);
    of_none * combination.multiples.iter().map(odds).product::<f64>() * combination.weight()
}

/// The caller's constants come first.
fn terms(target: &Target<'_>) -> Result<Vec<Term>> {
    let given = target.constants.given();
    let mut all = Vec::new();
    for constant in given {
        let form = negated_if(constant.form.clone(), constant.value.x.is_negative());
        let weight = GIVEN_WEIGHT / (given.len() as f64).sqrt();
        all.push(Term { value: logarithm(&form)?, radius: log2_blur(&form).max(SHARP), form, weight });
    }
    for usual in USUAL.get()? {
        if !all[..given.len()].iter().any(|term| term.is_same(usual)) {
            all.push(usual.clone());
        }
    }
    Ok(all)
}

pub(super) fn search(target: &Target<'_>, finds: &mut Finds<'_>) -> Result<()> {
    let mut hits = Hits::new(target, finds);
    if hits.floor > HEAVIEST {
        return Ok(());
    }
    let terms = terms(target)?;
    let logarithm = real::log(&target.sample.x.abs(), BITS.min(target.constants.bits + 8));
    for Near { combination, miss } in combinations(&logarithm, hits.radius.log2(), 0.0, &terms)? {
        let power = |multiple: &Multiple| {
            (fraction(multiple.times.into(), combination.den), multiple.of(&terms).form.clone())
        };
        let form = || Some(powers(combination.multiples.iter().map(power)));
        hits.add(weight(&combination, &terms), miss.exp2(), 0.0, form);
    }
    hits.offer(target, finds);
    Ok(())
}
