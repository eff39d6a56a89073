//! Products of rational powers of primes and usual constants, by lattices on their logarithms.

use std::sync::OnceLock;

use num_integer::gcd;

use super::Hunt;
use super::index::shared;
use super::relation::{BITS, Combination, Term, combinations, terms};
use crate::base::error::Result;
use crate::engines::evidence::code;
use crate::numbers::arith::real;
use crate::questions::identify::simplify::{fraction, negated_if, powers};

/// From the most usual on. A term's weight is the chance that a product has it.
const BASES: &str =
    "2; pi; 3; e; 5; gamma(1/4); exp(pi); gamma(1/3); 7; GoldenRatio; log(2); 1 + sqrt(2); exp(EulerGamma);
    zeta(3); 2 + sqrt(3); 11; 13; Catalan; log(3); EulerGamma; zeta(5); log(10)";
/// That of a caller's constant.
const OWN: f64 = 0.4;

/// Half of the weight goes by a common denominator, and half by a fraction for each exponent.
fn weight(own: &Combination, terms: &[Term]) -> f64 {
    let absent: f64 = terms.iter().map(|term| 1.0 - term.weight).product();
    let present: f64 =
        own.multiples.iter().map(|&(at, _)| terms[at].weight / (1.0 - terms[at].weight) / 2.0).product();
    let sizes = || own.multiples.iter().map(|own| own.1.unsigned_abs());
    let common = code::whole(own.den) * sizes().map(code::whole).product::<f64>();
    let apart: f64 =
        sizes().map(|size| code::fraction(size / gcd(size, own.den), own.den / gcd(size, own.den))).product();
    absent * present * (common + apart) / 2.0
}

pub(super) fn search(hunt: &mut Hunt<'_>) -> Result<()> {
    static USUAL: OnceLock<Vec<Term>> = OnceLock::new();
    if hunt.floor > 1e-3 {
        return Ok(());
    }
    let usual = shared(&USUAL, 0, || {
        terms(BASES, |form| Ok(real::log(&form.at(BITS)?, BITS)), |rank| 0.75 * (rank / 2.0 + 1.0).powf(-1.5))
    })?;
    let mut all = Vec::new();
    for (form, value) in &hunt.constants {
        let (form, blur) =
            (negated_if((*form).clone(), value.x.is_negative()), value.radius - value.x.log2());
        let radius = if blur + 8.0 < hunt.radius.log2() { 8.0 - BITS as f64 } else { blur };
        all.push(Term {
            value: real::log(&form.at(BITS)?, BITS),
            form,
            radius,
            weight: OWN / (hunt.constants.len() as f64).sqrt(),
        });
    }
    let is_new = |term: &&Term| all.iter().all(|own| (&own.value - &term.value).log2() > own.radius + 4.0);
    let others: Vec<Term> = usual.iter().filter(is_new).cloned().collect();
    all.extend(others);
    let (radius, logarithm) =
        (hunt.radius.log2(), real::log(&hunt.x, BITS.min(24 + (-hunt.radius.log2()) as usize)));
    for (own, miss) in combinations(&logarithm, radius, 0.0, &all)? {
        let power = |&(at, times): &(usize, i64)| (fraction(times, own.den), all[at].form.clone());
        hunt.offer(weight(&own, &all), miss.exp2(), 0.0, || Some(powers(own.multiples.iter().map(power))));
    }
    Ok(())
}
