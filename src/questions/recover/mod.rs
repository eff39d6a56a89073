//! The verdict on one value.

pub(crate) mod advice;
mod cut;
pub(crate) mod decimal;
mod evidence;
pub(crate) mod nearest;
pub(crate) mod scalar;
mod short;

use num_rational::BigRational;

use crate::base::verdict::Verdict;
use crate::engines::cfrac::simplest::Simplest;
use crate::numbers::arith::{self, Nat, Ratio, to_bigint};
use crate::numbers::interval::Interval;
use crate::numbers::known::{Bounds, Knowledge, Known};
use crate::questions::tolerance::{Precision, Rule};
pub(crate) use evidence::{is_own_bits, log2_chance};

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
        self.log2_chance * std::f64::consts::LOG10_2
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
pub fn recover(interval: &Interval, known: &Known) -> Verdict<Fit> {
    match &known.0 {
        Knowledge::Bounds(bounds) => bounded(interval, bounds),
        Knowledge::Divides(multiple) => dividing(interval, multiple),
        Knowledge::Nothing { chance } => unbounded(interval, chance.log2()),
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
        log2_chance: log2_chance(&fraction.den, interval),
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

fn unbounded(interval: &Interval, log2_threshold: f64) -> Verdict<Fit> {
    let fit = with_evidence(interval, Simplest::unbounded(interval), None);
    if is_own_bits(&fit.fraction, interval) {
        return Verdict::Ambiguous(Fit { log2_chance: 0.0, ..fit });
    }
    if fit.log2_chance < log2_threshold {
        return Verdict::Likely(Fit { second: None, ..fit });
    }
    let digits = evidence::digits_to_be_likely(&fit.fraction.den, log2_threshold);
    Verdict::Ambiguous(Fit { digits_needed: Some(digits), ..fit })
}

fn dividing(interval: &Interval, multiple: &Nat) -> Verdict<Fit> {
    let Some((nearest, other)) = interval.nearest_over(multiple) else {
        return Verdict::NoFraction;
    };
    let over_multiple = |num| Ratio { num, den: multiple.clone() }.reduced();
    let fraction = over_multiple(nearest);
    let simplest = with_evidence(interval, Simplest::unbounded(interval), None);
    let is_simplest = simplest.fraction.cmp(&fraction).is_eq();
    let is_unique = other.is_none();
    let fit = Fit {
        unique_up_to: if is_simplest { simplest.unique_up_to } else { Some(simplest.fraction.den - 1u8) },
        log2_chance: (arith::log2(multiple) + interval.log2_width()).min(0.0),
        digits_needed: (!is_unique).then(|| Precision::below(&(multiple << 1)).digits),
        second: other.map(over_multiple),
        fraction,
    };
    Verdict::proved(fit, is_unique)
}
