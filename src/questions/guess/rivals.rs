//! What else puts real results near fractions: one real factor, a limit, or a table of other things.

use std::collections::{HashMap, HashSet};

use super::fractions::{Claims, explain, is_most};
use crate::engines::cfrac::{Vector, gcd};
use crate::engines::evidence::chance::{LOG2_GUARD, log2_fractions_per_unit};
use crate::engines::evidence::{Claim, Explanation, Kind, Sample, Share};
use crate::engines::form::Expr;
use crate::numbers::arith::{Nat, Ratio, UnsignedAbs, log2};

/// A factor whose terms are both large pays up to so many bits more, which brings the odds that it
/// needs from the guard's to the usual chance.
const MAX_UNEVEN_BITS: f64 = 13.0;
/// The price of a level of noise that is a factor common to all entries.
const COMMON_FACTOR_BITS: f64 = 7.0;
/// Results converge less often than they are noisy.
const LIMIT_BITS: f64 = 10.0;
/// The rounding of a computation may leave so many bits over the last place of the largest entry, in any shape.
const ROUNDING_BITS: f64 = 8.0;
/// Fractions over one denominator differ by such factors once they are in lowest terms.
const SMALL_PRIMES: u32 = 16 * 27 * 25 * 7;
/// What a denominator shares with a power of ten is no accident, and costs little.
const DECIMAL_FACTORS: u32 = 1_000_000;

/// The samples that have a fraction, with it and the error that it assumes.
fn explained<'a>(
    samples: &'a [Sample],
    claims: &'a Claims,
) -> impl Iterator<Item = (&'a Sample, &'a Ratio, f64)> + Clone {
    samples.iter().zip(claims).filter_map(|(sample, claim)| {
        let claim = claim.as_ref()?;
        Some((sample, claim.value.as_ref()?, claim.error))
    })
}

fn uneven_bits(value: &Ratio) -> f64 {
    log2(&(&value.num).unsigned_abs()).min(log2(&value.den)).min(MAX_UNEVEN_BITS)
}

/// The lead of the same fractions times one unknown real. That explains all quotients as well, so only
/// the factor itself speaks for the fractions: as their common step, or as one of the entries.
pub(super) fn lead_of_pattern(samples: &[Sample], claims: &Claims) -> f64 {
    let all = explained(samples, claims);
    let count = all.clone().count() as f64;
    if count < 2.0 {
        return f64::NEG_INFINITY;
    }
    let alone = |(_, value, error): (_, &Ratio, f64)| {
        error + log2_fractions_per_unit(&value.den) + uneven_bits(value)
    };
    let by_entry = all.clone().map(alone).fold(0.0, f64::min) + count.log2();
    if by_entry < LOG2_GUARD - COMMON_FACTOR_BITS {
        return by_entry + COMMON_FACTOR_BITS;
    }
    let largest = all.clone().map(|(_, value, _)| value.log2()).fold(f64::NEG_INFINITY, f64::max);
    let worst = |of: &dyn Fn(&Ratio, f64) -> f64| {
        all.clone().map(|(_, value, error)| of(value, error)).fold(f64::NEG_INFINITY, f64::max)
    };
    let noise = worst(&|_, error| error);
    let by_step = Vector::of(all.clone().map(|(_, value, _)| value), 1 << 20).map_or(0.0, |vector| {
        let shared = vector.nums.iter().fold(Nat::ZERO, |shared, num| gcd(&num.unsigned_abs(), &shared));
        // Where the quotients are shorter than the multiples of the step, the step has to pay for those too.
        let sizes = || vector.nums.iter().map(|num| num.unsigned_abs() / &shared);
        let top = sizes().max().unwrap_or(Nat::ONE);
        let surplus: f64 = sizes().map(|size| 2.0 * log2(&gcd(&size, &top)) - log2(&top)).sum();
        let surplus = if surplus > 2.0 * log2(&top) { surplus } else { 0.0 };
        let step = Ratio { num: shared.into(), den: vector.den };
        let sharpest = -worst(&|value, error| value.log2() - error);
        sharpest + step.log2() + 2.0 * log2(&step.den) + uneven_bits(&step) + surplus
    });
    // The misses, before and after the common factor that fits them best.
    let scaled = |value: &Ratio, unit: f64| {
        (value.log2() - unit).exp2() * if value.is_negative() { -1.0 } else { 1.0 }
    };
    let points: Vec<[f64; 3]> = all
        .map(|(sample, value, _)| {
            let plain = (sample.radius + ROUNDING_BITS - noise).exp2();
            [scaled(value, largest), scaled(&(&sample.x - value), noise), plain]
        })
        .collect();
    let sum = |of: &dyn Fn(&[f64; 3]) -> f64| points.iter().map(of).sum::<f64>();
    let factor = sum(&|[x, miss, _]| x * miss) / sum(&|[x, ..]| x * x);
    let squares = |factor: f64| sum(&|[x, miss, plain]| (miss - factor * x).powi(2) + plain * plain);
    let gain = (count - 1.0) / 2.0 * (squares(0.0) / squares(factor)).log2();
    by_entry.min(by_step) + gain.clamp(0.0, COMMON_FACTOR_BITS)
}

/// The lead of a limit over noise. Noise has misses of like size, absolute or relative. Those of a
/// sequence that converges are spread over many powers of ten, or fall steadily from one side.
fn lead_of_limit(samples: &[Sample], claims: &Claims) -> f64 {
    let largest = samples.iter().map(|sample| sample.radius).fold(f64::NEG_INFINITY, f64::max);
    let noisy = explained(samples, claims).filter(|(.., error)| *error > largest + ROUNDING_BITS);
    let misses: Vec<(f64, f64, bool)> = noisy
        .map(|(sample, value, error)| (error, error - value.log2(), sample.x.cmp(value).is_lt()))
        .collect();
    let count = misses.len() as f64;
    let spread = |of: fn(&(f64, f64, bool)) -> f64| {
        let top = misses.iter().map(of).fold(f64::NEG_INFINITY, f64::max);
        misses.iter().map(|miss| top - of(miss)).sum::<f64>()
    };
    // A miss with a level of its own pays for one of the levels that a double has.
    let own_levels = count * (40.0 * std::f64::consts::LN_2).log2();
    let is_steady = [1.0, -1.0].iter().any(|way| {
        misses.windows(2).all(|pair| pair[0].2 == pair[1].2 && way * (pair[0].1 - pair[1].1) > 0.0)
    });
    let steady = if is_steady { (2..=misses.len()).map(|k| (2.0 * k as f64).log2()).sum() } else { 0.0 };
    (spread(|miss| miss.0).min(spread(|miss| miss.1)) - own_levels).max(steady - 2.0) + LOG2_GUARD
        - LIMIT_BITS
}

/// The samples of the entries over the largest, which is left out, and its place.
pub(super) fn quotients(mut samples: Vec<Sample>) -> (Vec<Sample>, usize) {
    let sizes = samples.iter().map(|sample| sample.x.log2()).enumerate();
    let at = sizes.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(at, _)| at);
    let pivot = samples.remove(at);
    (samples.iter().map(|sample| sample.over_pivot(&pivot)).collect(), at)
}

/// Other fractions times one unknown real, which fit the `finer` samples.
pub(super) fn other_pattern(finer: Vec<Sample>, claims: &Claims) -> Explanation<Ratio> {
    let (samples, pivot) = quotients(finer);
    let mut found = explain(&samples, Share::for_rivals());
    found.insert(pivot, None);
    let value = |claim: &Option<Claim<Ratio>>| claim.as_ref().and_then(|claim| claim.value.clone());
    let unit = value(&claims[pivot]).map(|unit| unit.clone().negated_if(unit.is_negative()));
    let is_other = |(own, quotient)| match (value(own), value(quotient), &unit) {
        (Some(own), Some(quotient), Some(unit)) => (&quotient * unit).cmp(&own).is_ne(),
        (own, quotient, _) => own.is_none() && quotient.is_some(),
    };
    let is_rival =
        claims.iter().zip(&found).any(is_other) && is_most(found.iter().flatten().count(), samples.len());
    // The pattern pays for the real with the largest entry, and each entry has its part of the rest.
    let each = found.iter().flatten().map(|claim| claim.bits).sum::<f64>() / found.len() as f64;
    Explanation { kind: Kind::Pattern, claims: vec![is_rival.then(|| Claim::unknown(each)); found.len()] }
}

/// Where each line has a denominator of its own, the step of any one speaks for all.
fn lead_by_lines(samples: &[Sample], claims: &Claims, line_of: &dyn Fn(usize) -> usize) -> f64 {
    const LINES: usize = 4;
    let lead = |line: usize| {
        let own: Claims = claims
            .iter()
            .enumerate()
            .map(|(at, claim)| claim.clone().filter(|_| line_of(at) == line))
            .collect();
        (own.iter().flatten().count() > 1).then(|| lead_of_pattern(samples, &own))
    };
    (0..LINES).filter_map(lead).fold(f64::INFINITY, f64::min) + (LINES as f64).log2()
}

/// The rivals that take the same fractions for something else.
pub(super) fn of(
    samples: &[Sample],
    own: &Explanation<Ratio>,
    line_of: Option<&dyn Fn(usize) -> usize>,
    guard: f64,
) -> Vec<Explanation<Ratio>> {
    let (mut pattern, limit) = (lead_of_pattern(samples, &own.claims), lead_of_limit(samples, &own.claims));
    if let Some(line_of) = line_of.filter(|_| pattern >= guard) {
        pattern = pattern.min(lead_by_lines(samples, &own.claims, line_of));
    }
    let mut rivals = Vec::new();
    if pattern >= guard {
        rivals.push(own.rival(Kind::Pattern, pattern, |_, _| true));
    }
    if limit >= guard {
        rivals.push(own.rival(Kind::Limit, limit, |at, claim| !samples[at].is_plain(claim.error)));
    }
    rivals
}

/// A table that is partly unexplained shows that it holds values of its own kind, and lends no noise.
/// An entry of it stands only if it `is_plain`. A fraction for one that `is_long` also has to save more bits
/// than it spends, with those that share its denominator: a number that is near a fraction for a reason, as
/// the powers of a quadratic unit are, saves just as many.
pub(super) fn unexplained(
    own: &Explanation<Expr>,
    is_plain: impl Fn(usize, &Claim<Expr>) -> bool,
    is_long: impl Fn(usize) -> bool,
) -> Explanation<Expr> {
    let kind_of = |value: &Ratio| &value.den / gcd(&value.den, &Nat::from(SMALL_PRIMES));
    let mut sharers = HashMap::<Nat, HashSet<Nat>>::new();
    for value in own.claims.iter().flatten().filter_map(|claim| claim.value.as_ref()?.as_number()) {
        sharers.entry(kind_of(value)).or_default().insert((&value.num).unsigned_abs());
    }
    // What a carried denominator saves does not count here: its source may be such a number too.
    let is_thin = |value: &Ratio, claim: &Claim<Expr>| {
        let (count, log2_den) = (sharers[&kind_of(value)].len() as f64, log2(&value.den));
        let saved = claim.bits.min(-claim.error - log2_den - log2_den / count);
        let decimal = log2(&gcd(&value.den, &Nat::from(DECIMAL_FACTORS)));
        saved + LOG2_GUARD < (value.log2() + 2.0 * log2_den - decimal) / count
    };
    own.rival(Kind::Unexplained, 0.0, |at, claim| {
        let fraction = claim.value.as_ref().and_then(Expr::as_number).filter(|_| is_long(at));
        !is_plain(at, claim) || fraction.is_some_and(|value| is_thin(value, claim))
    })
}
