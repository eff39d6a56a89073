//! The verdict on one value.

pub(crate) mod advice;
mod cut;
pub(crate) mod decimal;
pub(crate) mod nearest;
pub(crate) mod scalar;
mod short;
mod words;

use std::f64::consts::LOG10_2;

use num_rational::BigRational;

use crate::base::verdict::Verdict;
use crate::engines::cfrac::simplest::Simplest;
use crate::engines::evidence::Share;
use crate::engines::evidence::chance::log2_fractions_per_unit;
use crate::numbers::arith::{self, Nat, Ratio, to_bigint};
use crate::numbers::interval::Interval;
use crate::numbers::known::{Bounds, Knowledge, Known};
use crate::questions::guess::{Source, likely_fractions};
use crate::questions::tolerance::{Precision, Rule};

/// A fraction that fits, and the evidence for it.
#[derive(Clone, Debug)]
pub struct Fit {
    pub(crate) fraction: Ratio,
    pub(crate) second: Option<Ratio>,
    pub(crate) unique_up_to: Option<Nat>,
    log2_chance: f64,
    digits_needed: Option<u64>,
}

impl Fit {
    /// The fraction, in lowest terms.
    pub fn fraction(&self) -> BigRational {
        self.fraction.to_rational()
    }

    /// Another fraction that fits, if the verdict is ambiguous.
    pub fn second(&self) -> Option<BigRational> {
        self.second.as_ref().map(Ratio::to_rational)
    }

    /// The largest `max_den` under which no other fraction of the interval would fit; `None` if
    /// no other fits under any.
    pub fn unique_up_to(&self) -> Option<num_bigint::BigInt> {
        self.unique_up_to.as_ref().map(|bound| to_bigint(bound.as_ibig()))
    }

    /// The decimal logarithm of the probability that a random real, known as precisely, has a fit
    /// this simple. A logarithm, since many digits make the probability too small for a double.
    pub fn log10_chance(&self) -> f64 {
        self.log2_chance * LOG10_2
    }

    /// If the verdict is ambiguous: a radius of `10^-digits` would settle it.
    pub fn digits_needed(&self) -> Option<u64> {
        self.digits_needed
    }
}

/// Decides which fractions of `interval` agree with what is `known`.
///
/// Of several, the one with the smallest denominator is returned; of several integers, the one
/// nearest the approximation, ties toward zero.
///
/// Where nothing is known, the verdict is that of [`Guess`](crate::Guess), with the interval as its stated error.
pub fn recover(interval: &Interval, known: &Known) -> Verdict<Fit> {
    match &known.0 {
        Knowledge::Bounds(bounds) => bounded(interval, bounds),
        Knowledge::Divides(multiple) => dividing(interval, multiple),
        Knowledge::Nothing { chance } => unbounded(interval, *chance),
    }
}

/// The verdict of [`recover`] under `bounds`, without the cost of the evidence.
pub(crate) fn decide(interval: &Interval, bounds: &Bounds) -> Verdict<Ratio> {
    if let Some(fraction) = short::only_fit(interval, bounds) {
        return Verdict::Unique(fraction);
    }
    let Some(simplest) = Simplest::find(interval, Some(bounds)) else {
        return Verdict::NoFraction;
    };
    let is_unique = simplest.is_plainly_alone(&bounds.max_den)
        || simplest.runner_up(bounds.max_num.as_ref()).is_none_or(|second| second.den > bounds.max_den);
    Verdict::proved(simplest.into_ratio(), is_unique)
}

/// The simplest fraction with the runner-up as its `second`, whether or not that is within bounds.
fn with_evidence(interval: &Interval, simplest: Simplest<'_>, max_num: Option<&Nat>) -> Fit {
    let second = simplest.runner_up(max_num);
    let fraction = simplest.into_ratio();
    Fit {
        unique_up_to: second.as_ref().map(|second| &second.den - 1u8),
        // Overlaps are not subtracted, so this errs toward caution.
        log2_chance: (log2_fractions_per_unit(&fraction.den) + interval.log2_width()).min(0.0),
        digits_needed: None,
        fraction,
        second,
    }
}

fn bounded(interval: &Interval, bounds: &Bounds) -> Verdict<Fit> {
    let Some(simplest) = Simplest::find(interval, Some(bounds)) else {
        return Verdict::NoFraction;
    };
    let fit = with_evidence(interval, simplest, bounds.max_num.as_ref());
    if fit.second.as_ref().is_none_or(|second| second.den > bounds.max_den) {
        return Verdict::Unique(Fit { second: None, ..fit });
    }
    let digits = Precision::below(&Rule::Unique.reciprocal(&bounds.max_den)).digits;
    Verdict::Ambiguous(Fit { digits_needed: Some(digits), ..fit })
}

/// The evidence for a `fraction` of the interval that need not be the `simplest`.
fn beside(simplest: Fit, fraction: Ratio) -> Fit {
    let unique_up_to =
        if simplest.fraction == fraction { simplest.unique_up_to } else { Some(simplest.fraction.den - 1u8) };
    Fit { fraction, unique_up_to, second: None, ..simplest }
}

fn unbounded(interval: &Interval, chance: f64) -> Verdict<Fit> {
    /// A guess gives a lone fraction a little less than the whole chance.
    const SHARE_BITS: f64 = 0.3;
    let simplest = with_evidence(interval, Simplest::unbounded(interval), None);
    let value = interval.clone().stated().into();
    // A guess fails only for lack of memory, and then nothing is likely.
    let guessed = Share::whole(chance).and_then(|share| likely_fractions(&[value], Source::Given, share));
    if let Some(fraction) = guessed.ok().and_then(|mut fractions| fractions.pop()?) {
        return Verdict::Likely(beside(simplest, fraction));
    }
    if simplest.log2_chance + SHARE_BITS < chance.log2() {
        // The fit is close enough, but a zero or a float's own bits is no discovery.
        return Verdict::Ambiguous(Fit { log2_chance: 0.0, ..simplest });
    }
    let bits = log2_fractions_per_unit(&simplest.fraction.den) + 1.0 + SHARE_BITS - chance.log2();
    Verdict::Ambiguous(Fit { digits_needed: Some((bits * LOG10_2) as u64 + 1), ..simplest })
}

fn dividing(interval: &Interval, multiple: &Nat) -> Verdict<Fit> {
    let Some((nearest, other)) = interval.nearest_over(multiple) else {
        return Verdict::NoFraction;
    };
    let over_multiple = |num| Ratio { num, den: multiple.clone() }.reduced();
    let fraction = over_multiple(nearest);
    let simplest = with_evidence(interval, Simplest::unbounded(interval), None);
    let is_unique = other.is_none();
    let fit = Fit {
        log2_chance: (arith::log2(multiple) + interval.log2_width()).min(0.0),
        digits_needed: (!is_unique).then(|| Precision::below(&(multiple << 1)).digits),
        second: other.map(over_multiple),
        ..beside(simplest, fraction)
    };
    Verdict::proved(fit, is_unique)
}
