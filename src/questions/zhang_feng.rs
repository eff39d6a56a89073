//! Algorithm 1 of Zhang and Feng, as published, with its terms and convergents.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::base::error::Result;
use crate::engines::cfrac::{Terms, expand};
use crate::numbers::arith::{Nat, Ratio, UnsignedAbs, to_bigint};
use crate::numbers::known::whole;

/// The terms of the continued fraction of a number's magnitude, displayed as `[0; 1, 4]`.
#[derive(Clone, Debug)]
pub struct Expansion {
    negative: bool,
    terms: Terms,
}

impl Expansion {
    /// Algorithm 1: splits off whole parts until what is left is below `1 / k`.
    ///
    /// The result is the true fraction if the error is within [`Rule::ZhangFeng`](crate::Rule)
    /// and `k` is `max_den + 1`. The algorithm checks neither, and never says no.
    pub fn zhang_feng(x: &BigRational, k: impl Into<BigInt>) -> Result<Self> {
        Self::until_small_rest(Ratio::from_rational(x)?, &whole(k).to_positive_whole("k")?)
    }

    /// Every term of `x`.
    pub fn complete(x: &BigRational) -> Result<Self> {
        Self::first_terms(Ratio::from_rational(x)?, usize::MAX)
    }

    pub(crate) fn until_small_rest(x: Ratio, k: &Nat) -> Result<Self> {
        // The rest is below 1 / k when the next term, with its own rest, is above k.
        Self::until(x, |index, term, is_last| index > 0 && (term > k || (term == k && !is_last)))
    }

    pub(crate) fn first_terms(x: Ratio, count: usize) -> Result<Self> {
        Self::until(x, |index, _, _| index >= count)
    }

    fn until(x: Ratio, stops: impl Fn(usize, &Nat, bool) -> bool) -> Result<Self> {
        Ok(Self { negative: x.is_negative(), terms: expand(x.num.unsigned_abs(), x.den, stops)? })
    }

    /// The terms, the whole part first.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = BigInt> {
        (0..self.terms.len()).map(|index| to_bigint(self.terms.get(index).as_ibig()))
    }

    /// The value of the terms up to and including `index`, with the number's sign.
    pub fn convergent(&self, index: usize) -> Option<BigRational> {
        self.convergent_ratio(index).as_ref().map(Ratio::to_rational)
    }

    /// The value of all the terms, with the number's sign.
    pub fn fraction(&self) -> BigRational {
        self.ratio().to_rational()
    }

    pub(crate) fn convergent_ratio(&self, index: usize) -> Option<Ratio> {
        (index < self.terms.len()).then(|| self.terms.convergent(index + 1).negated_if(self.negative))
    }

    pub(crate) fn ratio(&self) -> Ratio {
        self.terms.convergent(self.terms.len()).negated_if(self.negative)
    }
}

impl fmt::Display for Expansion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for index in 0..self.terms.len() {
            let lead = ["[", "; ", ", "][index.min(2)];
            write!(f, "{lead}{}", self.terms.get(index))?;
        }
        f.write_str("]")
    }
}
