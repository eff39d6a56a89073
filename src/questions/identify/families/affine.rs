//! A fraction plus multiples of given numbers, such as 1 − π/4 and 7/36 − √3/1080.
//!
//! A lattice finds the relation between the value, 1 and the numbers. With so few numbers the coefficients may
//! be long. The family of [`sums`](super::sums) chooses among many constants, with short coefficients.

use std::f64::consts::LN_2;

use super::finds::{Finds, Offer};
use super::irrational::{Irrational, Monomial, PowerOfConstant};
use super::monomials::{Divisor, multiple};
use super::target::{Quantity, Target};
use crate::base::error::Result;
use crate::engines::cfrac::lcm;
use crate::engines::evidence::Sample;
use crate::engines::evidence::chance::log2_noise_levels;
use crate::engines::form::Expr;
use crate::numbers::arith::{Int, Nat, Ratio, log2};
use crate::questions::algebraic::relation_search::RelationSearch;

/// The least whole numbers that have no square factor.
pub(super) const RADICANDS: [u8; 10] = [2, 3, 5, 6, 7, 10, 11, 13, 14, 15];
/// So many of their roots are combined at once: for a double, and for a value with this many bits.
const ROOTS_AT_ONCE: usize = 5;
const ROOTS_AT_ONCE_IF_LONG: usize = 8;
const LONG_BITS: f64 = 100.0;
/// A fraction plus one multiple may be this much better than its height says.
const UNEVEN_BITS: f64 = 12.0;
/// The lattice takes the numbers to at most this many bits more than the value.
const FINER_BITS: f64 = 8.0;

pub(super) fn search(target: &Target<'_>, finds: &mut Finds<'_>) -> Result<()> {
    let constants = target.constants;
    let power_of_pi = |exponent| {
        let monomial =
            Monomial { order: 1, powers: [PowerOfConstant { constant: 0, exponent }].into_iter().collect() };
        let value = Divisor::new(&monomial, constants)?.value;
        Some(Quantity { form: constants.all[0].form.clone().power(exponent, 1), value })
    };
    let singles = constants.all.iter().cloned().chain([2, -1].into_iter().filter_map(power_of_pi));
    let mut choices: Vec<Choice> =
        singles.map(|term| Choice { terms: vec![term], irrational: None }).collect();
    let roots = RADICANDS.map(|radicand| constants.square_root(&radicand.into()));
    for (root, radicand) in roots.iter().zip(RADICANDS) {
        let irrational = Some(Irrational::SquareRoot(radicand.into()));
        choices.push(Choice { terms: vec![root.clone()], irrational });
    }
    let count = if target.precision() > LONG_BITS { ROOTS_AT_ONCE_IF_LONG } else { ROOTS_AT_ONCE };
    choices.push(Choice { terms: roots[..count].to_vec(), irrational: None });
    if constants.all.len() > 1 {
        choices.push(Choice { terms: constants.all.clone(), irrational: None });
    }
    let share = 1.0 / choices.len() as f64;
    choices.into_iter().try_for_each(|choice| finds.with_share(share, |finds| choice.offer(target, finds)))
}

/// A multiple of one square root, and that plus a fraction, with half of the share each.
pub(super) fn with_square_root(target: &Target<'_>, radicand: &Nat, finds: &mut Finds<'_>) -> Result<()> {
    let root = target.constants.square_root(radicand);
    let irrational = Irrational::SquareRoot(radicand.clone());
    finds.offer_with_share(0.5, || multiple(target, &root, irrational.clone()));
    finds.with_share(0.5, |finds| {
        Choice { terms: vec![root], irrational: Some(irrational) }.offer(target, finds)
    })
}

/// The numbers of one lattice.
struct Choice {
    terms: Vec<Quantity>,
    irrational: Option<Irrational>,
}

impl Choice {
    fn offer(self, target: &Target<'_>, finds: &mut Finds<'_>) -> Result<()> {
        let offer = best_sum(&target.sample, &self.terms, finds.bars().likely)?;
        finds.offer(offer.map(|offer| Offer { irrational: self.irrational, ..offer }));
        Ok(())
    }
}

/// The first sum that is below the `bar`, or else the best.
pub(super) fn best_sum(sample: &Sample, terms: &[Quantity], bar: f64) -> Result<Option<Offer>> {
    let coarsened = |term: &Sample| {
        let radius = term.radius.max(sample.radius - FINER_BITS);
        Sample::new(term.x.clone(), radius, radius)
    };
    let one = Sample::new(Ratio::ONE, f64::NEG_INFINITY, f64::NEG_INFINITY);
    let mut samples = vec![sample.clone(), coarsened(&one)];
    samples.extend(terms.iter().map(|term| coarsened(&term.value)));
    let bar = if terms.len() == 1 { bar + UNEVEN_BITS } else { bar };
    let search =
        RelationSearch { samples: &samples, len: samples.len(), bar, may_be_noisy: true, is_reported: false };
    let Some(fit) = search.run()? else { return Ok(None) };
    // The terms may have relations of their own, and the value may be a fraction.
    let is_sum = |row: &&Vec<Int>| !row[0].is_zero() && !row[2..].iter().all(Int::is_zero);
    let Some(row) = fit.relations.rows.iter().find(is_sum) else { return Ok(None) };
    let coefficient = |entry: &Int| (Ratio::whole(-entry) / Ratio::whole(row[0].clone())).reduced();
    let coefficients: Vec<Ratio> = row[1..].iter().map(coefficient).collect();

    let mut chance = fit.relations.chance;
    if let ([a, b], [term]) = (&coefficients[..], terms) {
        let error = (a + b * &term.value.x - &sample.x).log2().max(sample.radius);
        if error <= sample.cap {
            // The best of three rankings costs a factor of three.
            chance = chance.min(log2_chance_of_sum(sample, a, b, error)) + 3f64.log2();
        }
    }
    let multiples =
        terms.iter().zip(&coefficients[1..]).map(|(term, times)| term.form.clone().times(times.clone()));
    let form = Expr::sum([Expr::Number(coefficients[0].clone())].into_iter().chain(multiples));
    Ok(Some(Offer { form, chance, irrational: None }))
}

/// For a fit by `a + b c`. Two rankings favour what heights do not. With D the common denominator,
/// those with `D³ |b| <= M` are at most `2 M (1 + ln M)` in a unit. With q that of a, and b = s/t,
/// those with `q² |s| t <= M` are at most `M (2 + ln M)² / 2`.
fn log2_chance_of_sum(sample: &Sample, a: &Ratio, b: &Ratio, error: f64) -> f64 {
    let common = 3.0 * log2(&lcm(&a.den, &b.den)) + b.log2();
    let apart = 2.0 * log2(&(&a.den * &b.den)) + b.log2();
    let by_common = common + 1.0 + (1.0 + common * LN_2).log2();
    let by_apart = apart - 1.0 + 2.0 * (2.0 + apart * LN_2).log2();
    error + 1.0 + by_common.min(by_apart) + log2_noise_levels(error, sample.radius, sample.cap)
}
