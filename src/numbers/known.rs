//! What the caller knows about the true value.

use num_bigint::BigInt;

use crate::base::error::{Error, Result};
use crate::numbers::arith::{Nat, Ratio, from_bigint};

/// What is known about the true value, apart from its interval.
///
/// The default is [`Known::nothing`] with a chance of one in a million.
#[derive(Clone, Debug)]
pub struct Known(pub(crate) Knowledge);

#[derive(Clone, Debug)]
pub(crate) enum Knowledge {
    Bounds(Bounds),
    Divides(Nat),
    Nothing { chance: f64 },
}

#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    pub max_den: Nat,
    pub max_num: Option<Nat>,
}

impl Bounds {
    pub fn den(max_den: Nat) -> Self {
        Self { max_den, max_num: None }
    }

    pub fn new(max_den: &Ratio, max_num: Option<&Ratio>) -> Result<Self> {
        Ok(Self {
            max_den: max_den.to_positive_whole("max_den")?,
            max_num: max_num.map(|bound| bound.to_positive_whole("max_num")).transpose()?,
        })
    }
}

pub(crate) const DEFAULT_CHANCE: f64 = 1e-6;

pub(crate) fn log2_chance(chance: f64) -> Result<f64> {
    let is_valid = chance > 0.0 && chance < 1.0;
    if is_valid { Ok(chance.log2()) } else { Err(Error::invalid("chance must lie strictly between 0 and 1")) }
}

pub(crate) fn whole(value: impl Into<BigInt>) -> Ratio {
    Ratio::whole(from_bigint(&value.into()))
}

pub(crate) fn word_bound(max_den: i64) -> Result<u64> {
    let bound = u64::try_from(max_den).ok().filter(|&bound| bound >= 1);
    bound.ok_or(Error::invalid("max_den must be at least 1"))
}

impl Default for Known {
    fn default() -> Self {
        Self(Knowledge::Nothing { chance: DEFAULT_CHANCE })
    }
}

impl Known {
    /// The denominator is at most `max_den`.
    pub fn max_den(max_den: impl Into<BigInt>) -> Result<Self> {
        Bounds::new(&whole(max_den), None).map(Self::from)
    }

    /// The denominator is at most `max_den`, and the numerator's magnitude at most `max_num`.
    pub fn bounds(max_den: impl Into<BigInt>, max_num: impl Into<BigInt>) -> Result<Self> {
        Bounds::new(&whole(max_den), Some(&whole(max_num))).map(Self::from)
    }

    /// The denominator divides `multiple`. Of several that fit, the nearest is returned: finding
    /// the simplest would mean factoring `multiple`.
    pub fn den_divides(multiple: impl Into<BigInt>) -> Result<Self> {
        Self::divisor_of(&whole(multiple))
    }

    /// Nothing is known. The simplest fraction is likely if a random real would have so simple a
    /// fit with a probability below `chance`, which lies strictly between 0 and 1.
    pub fn nothing(chance: f64) -> Result<Self> {
        log2_chance(chance).map(|_| Self(Knowledge::Nothing { chance }))
    }

    pub(crate) fn divisor_of(multiple: &Ratio) -> Result<Self> {
        Ok(Self(Knowledge::Divides(multiple.to_positive_whole("the multiple of the denominator")?)))
    }
}

impl From<Bounds> for Known {
    fn from(bounds: Bounds) -> Self {
        Self(Knowledge::Bounds(bounds))
    }
}
