//! Equalities and inequalities, proved from approximations.

use std::cmp::Ordering;

use num_bigint::BigInt;

use crate::base::error::Result;
use crate::engines::evidence::{Company, Format};
use crate::numbers::arith::{BitTest, Int, Nat, Ratio};
use crate::numbers::interval::{End, Interval};
use crate::numbers::known::whole;
use crate::questions::recover::nearest::floor_fraction;

/// How two approximated values compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Comparison {
    /// Every two values that agree with what is known compare like this.
    Proved(Ordering),
    /// More precision is needed.
    Undecided {
        /// A radius of `2^-bits` on both values decides it. `None` if a value has no bound on its
        /// denominator, since no precision then proves equality.
        bits: Option<u64>,
    },
    /// An interval holds no fraction within its bound, so the error or the bound is wrong.
    NoFraction,
    /// No error was [stated](Interval::is_stated), and the rounding of a computation could change the verdict,
    /// as for 0.1 + 0.2 and 0.3.
    Ambiguous,
}

/// Compares two values, each given by its interval and an optional bound on its denominator.
///
/// A given fraction is a closed ball of radius 0, and needs no bound.
pub fn compare(a: (&Interval, Option<&BigInt>), b: (&Interval, Option<&BigInt>)) -> Result<Comparison> {
    let bound = |max_den: Option<&BigInt>| {
        max_den.map(|max| whole(max.clone()).to_positive_whole("max_den")).transpose()
    };
    Ok(compare_within((a.0, bound(a.1)?), (b.0, bound(b.1)?)))
}

pub(crate) fn compare_within(a: (&Interval, Option<Nat>), b: (&Interval, Option<Nat>)) -> Comparison {
    let as_given = compare_exactly(a.clone(), b.clone());
    let finds_a_miss =
        matches!(as_given, Comparison::Proved(Ordering::Less | Ordering::Greater) | Comparison::NoFraction);
    if !finds_a_miss {
        return as_given;
    }
    let noisy = [a.0, b.0].map(with_rounding_noise);
    if noisy.iter().all(Option::is_none) {
        return as_given;
    }
    let noisy_a = (noisy[0].as_ref().unwrap_or(a.0), a.1);
    let noisy_b = (noisy[1].as_ref().unwrap_or(b.0), b.1);
    if compare_exactly(noisy_a, noisy_b) == as_given { as_given } else { Comparison::Ambiguous }
}

/// The interval with the noise that a guess allows a value alone. `None` if that adds nothing.
fn with_rounding_noise(interval: &Interval) -> Option<Interval> {
    if interval.is_stated() || interval.is_point() || interval.centre.is_zero() {
        return None;
    }
    let size = interval.centre().log2();
    let mut format = Format::of(size, interval.log2_reach());
    // Decimals were printed from a double at least, and their last place has room for its noise.
    if interval.den.count_ones() != 1 || interval.den.is_one() && format.precision < Format::SINGLE.precision
    {
        format.precision = format.precision.max(Format::DOUBLE.precision);
    }
    let noise = format.noise_at(size, Company::Alone);
    let widened = || interval.clone().widened(&Ratio::dyadic(Int::ONE, noise.ceil() as i64)).ok();
    (noise > interval.log2_reach()).then(widened)?
}

fn compare_exactly(a: (&Interval, Option<Nat>), b: (&Interval, Option<Nat>)) -> Comparison {
    let (Some(first), Some(second)) = (Extremes::of(a.0, a.1.as_ref()), Extremes::of(b.0, b.1.as_ref()))
    else {
        return Comparison::NoFraction;
    };
    if first.is_below(&second) {
        return Comparison::Proved(Ordering::Less);
    }
    if second.is_below(&first) {
        return Comparison::Proved(Ordering::Greater);
    }
    if first.is_single() && second.is_single() {
        return Comparison::Proved(Ordering::Equal);
    }
    let den = |(interval, max_den): (&Interval, Option<Nat>)| {
        if interval.is_point() { Some(interval.upper_end().reduced().den) } else { max_den }
    };
    // Unequal values differ by at least 1 / (Na * Nb), and two overlapping intervals span four radii.
    Comparison::Undecided { bits: den(a).zip(den(b)).map(|(a, b)| (a * b).bit_len() as u64 + 2) }
}

/// The least and the greatest value that is possible.
struct Extremes {
    least: (Ratio, End),
    greatest: (Ratio, End),
}

impl Extremes {
    fn of(interval: &Interval, max_den: Option<&Nat>) -> Option<Self> {
        let (mirrored, end) = greatest(&interval.clone().negated(), max_den);
        let extremes =
            Self { least: (mirrored.negated_if(true), end), greatest: greatest(interval, max_den) };
        (extremes.least.0 <= extremes.greatest.0).then_some(extremes)
    }

    fn is_below(&self, other: &Self) -> bool {
        match self.greatest.0.cmp(&other.least.0) {
            Ordering::Equal => self.greatest.1 == End::Open || other.least.1 == End::Open,
            order => order.is_lt(),
        }
    }

    fn is_single(&self) -> bool {
        self.least.0 == self.greatest.0
    }
}

fn greatest(interval: &Interval, max_den: Option<&Nat>) -> (Ratio, End) {
    let (end, kind) = (interval.upper_end(), interval.above.end);
    let Some(max_den) = max_den else {
        return (end, kind);
    };
    // A fraction below the end is at least 1 / (den * max_den) below it.
    let last = Ratio { num: end.num * max_den - u8::from(kind == End::Open), den: end.den * max_den };
    (floor_fraction(&last, max_den), End::Closed)
}
