//! The precision that a bound on the denominator calls for.

use num_bigint::BigInt;

use crate::base::error::{Error, Result};
use crate::numbers::arith::{BitTest, Nat, Ratio, to_bigint};
use crate::numbers::float::{Parts, double_below};
use crate::numbers::interval::Interval;
use crate::numbers::known::{whole, word_bound};

/// What a tolerance is to be enough for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// At most one fraction fits: R = 2N(N−1), and 2 for N = 1.
    Unique,
    /// Algorithm 1 with K = N+1 stops at the fraction: R = (2N+4)N(N−1), and N = 1 counts as 2.
    ZhangFeng,
}

impl Rule {
    pub(crate) fn reciprocal(self, max_den: &Nat) -> Nat {
        match self {
            Self::Unique => (max_den * (max_den - 1u8)).max(Nat::ONE) << 1,
            Self::ZhangFeng => reciprocal_for_k(max_den, &(at_least_two(max_den) + 1u8)),
        }
    }
}

fn at_least_two(max_den: &Nat) -> Nat {
    max_den.clone().max(2u8.into())
}

pub(crate) fn reciprocal_for_k(max_den: &Nat, k: &Nat) -> Nat {
    (k + 1u8) * Rule::Unique.reciprocal(&at_least_two(max_den))
}

/// How many places after the point are always enough.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Precision {
    /// A radius of `10^-digits` is enough.
    pub digits: u64,
    /// A radius of `2^-bits` is enough.
    pub bits: u64,
}

impl Precision {
    /// The fewest places whose unit is below `1 / reciprocal`.
    pub(crate) fn below(reciprocal: &Nat) -> Self {
        Self { digits: reciprocal.ilog(&10u8.into()) as u64 + 1, bits: reciprocal.bit_len() as u64 }
    }
}

/// The largest double strictly below 1/R. An interval with at most this radius satisfies `rule`.
pub fn tolerance(max_den: i64, rule: Rule) -> Result<f64> {
    Ok(double_below(&Nat::ONE, &rule.reciprocal(&word_bound(max_den)?.into())))
}

/// R, for a bound of any size. A radius below 1/R satisfies `rule`.
pub fn tolerance_reciprocal(max_den: impl Into<BigInt>, rule: Rule) -> Result<BigInt> {
    Ok(to_bigint(rule.reciprocal(&whole(max_den).to_positive_whole("max_den")?).as_ibig()))
}

/// R = (2K+2)N(N−1). With a radius below 1/R, the term after the fraction's own is at least `k`.
pub fn tolerance_reciprocal_for_k(max_den: impl Into<BigInt>, k: impl Into<BigInt>) -> Result<BigInt> {
    let (max_den, k) = (whole(max_den).to_positive_whole("max_den")?, whole(k).to_positive_whole("k")?);
    Ok(to_bigint(reciprocal_for_k(&max_den, &k).as_ibig()))
}

/// The decimal and binary places that leave at most one fraction within the bound.
pub fn precision_needed(max_den: impl Into<BigInt>) -> Result<Precision> {
    Ok(Precision::below(&Rule::Unique.reciprocal(&whole(max_den).to_positive_whole("max_den")?)))
}

/// The largest `error` that keeps the radius of every double up to `max_abs` in magnitude below
/// the unique tolerance. `None` if the rounding of such doubles alone uses it up.
pub fn error_budget(max_den: i64, max_abs: f64) -> Result<Option<f64>> {
    let reciprocal = Rule::Unique.reciprocal(&word_bound(max_den)?.into());
    let largest =
        Parts::of_error(max_abs).ok_or(Error::invalid("max_abs must be finite and not negative"))?;
    let rounding = Interval::from_parts(largest);
    let left = Ratio {
        num: rounding.den.as_ibig() - rounding.longer_reach() * &reciprocal,
        den: &rounding.den * reciprocal,
    };
    Ok(left.num.as_ubig().filter(|num| !num.is_zero()).map(|num| double_below(num, &left.den)))
}
