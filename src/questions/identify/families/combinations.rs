//! A number as a combination of some of a long list of terms, by lattices on a few at a time.

use std::collections::HashSet;

use num_integer::gcd;

use crate::base::context::poll;
use crate::base::error::Result;
use crate::engines::evidence::code;
use crate::engines::form::{Expr, Form};
use crate::engines::lattice::FEED_BITS;
use crate::numbers::arith::Ratio;
use crate::questions::algebraic::lattice::RelationLattice;

/// Terms are kept to so many bits, and a search uses no more.
pub(super) const BITS: usize = 320;
/// The size of the error of a term near 1 that was computed to those bits.
pub(super) const SHARP: f64 = 8.0 - BITS as f64;
/// A lattice has a term for about so many bits, which leaves room for coefficients up to 100.
const BITS_EACH: f64 = 7.0;
const MIN_TERMS: usize = 3;
const MAX_TERMS: usize = 26;
/// Terms that agree to within this many bits of their error are one.
const SAME_BITS: f64 = 4.0;

#[derive(Clone)]
pub(super) struct Term {
    pub form: Expr,
    /// What is combined: the form's value, or its logarithm.
    pub value: Ratio,
    pub radius: f64,
    pub weight: f64,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Multiple {
    /// Its place among the terms.
    pub term: u16,
    pub times: i32,
}

/// `den` times the number is the sum of the multiples.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Combination {
    pub den: u64,
    pub multiples: Vec<Multiple>,
}

/// A combination, and the size of its distance from the number.
pub(super) struct Near {
    pub combination: Combination,
    pub miss: f64,
}

impl Term {
    /// The terms of texts that are parted by semicolons, each with the weight of its rank.
    pub fn list(texts: &str, value: fn(&Expr) -> Result<Ratio>, weight: fn(f64) -> f64) -> Result<Vec<Self>> {
        let term = |(rank, text): (usize, &str)| {
            let form = Form::parse(text.trim())?.0;
            Ok(Self { value: value(&form)?, form, radius: SHARP, weight: weight(rank as f64) })
        };
        texts.split(';').enumerate().map(term).collect()
    }

    pub fn is_same(&self, other: &Self) -> bool {
        (&self.value - &other.value).log2() < self.radius.max(other.radius) + SAME_BITS
    }
}

impl Multiple {
    pub fn of(self, terms: &[Term]) -> &Term {
        &terms[usize::from(self.term)]
    }
}

impl Combination {
    /// The weight of the coefficients with their signs. Half of it goes by a common denominator, and half by a
    /// fraction for each term.
    pub fn weight(&self) -> f64 {
        let sizes = || self.multiples.iter().map(|multiple| u64::from(multiple.times.unsigned_abs()));
        let fraction = |size: u64| code::fraction(size / gcd(size, self.den), self.den / gcd(size, self.den));
        let common = code::whole(self.den) * sizes().map(code::whole).product::<f64>();
        let apart: f64 = sizes().map(fraction).product();
        (common + apart) / 2.0 / (self.multiples.len() as f64).exp2()
    }
}

/// The combinations that short rows give, for a number that is known to `2^radius`, among terms of this `size`.
/// The first terms are in every lattice, and the others take turns.
pub(super) fn combinations(number: &Ratio, radius: f64, size: f64, terms: &[Term]) -> Result<Vec<Near>> {
    let radius = radius.max(size + SHARP + 8.0);
    let count = (((size - radius) / BITS_EACH) as usize).clamp(MIN_TERMS, MAX_TERMS).min(terms.len());
    let fixed = 2 * count / 3;
    let others: Vec<usize> = (fixed..terms.len()).collect();
    let mut seen = HashSet::new();
    let mut all = Vec::new();
    for turn in others.chunks(count - fixed) {
        poll();
        let chosen: Vec<usize> = (0..fixed).chain(turn.iter().copied()).collect();
        let drift = chosen.iter().map(|&at| terms[at].radius).fold(radius, f64::max);
        let values = [number].into_iter().chain(chosen.iter().map(|&at| &terms[at].value));
        let mut lattice = RelationLattice::new(chosen.len() + 1, drift, |point| {
            values.map(|value| vec![value.fixed(point)]).collect()
        })?;
        while lattice.feed(FEED_BITS) {
            // The terms may have relations of their own, which come first.
            let Some(row) = (0..lattice.len).find(|&row| lattice.log2_coefficient(row, 0).is_finite()) else {
                continue;
            };
            let Some(combination) = from_row(&lattice, row, &chosen) else { break };
            if seen.insert(combination.clone()) {
                let miss = lattice.log2_residual(row) - (combination.den as f64).log2();
                all.push(Near { combination, miss });
            }
        }
    }
    Ok(all)
}

/// `None` if the coefficients have grown too long to have any weight.
fn from_row(lattice: &RelationLattice, row: usize, chosen: &[usize]) -> Option<Combination> {
    let words: Vec<i32> =
        lattice.coefficients(row).iter().map(|entry| i32::try_from(entry).ok()).collect::<Option<_>>()?;
    let (&den, others) = words.split_first()?;
    let multiple = |(&term, &times): (&usize, &i32)| {
        Some(Multiple { term: term as u16, times: times.checked_mul(-den.signum())? })
    };
    let multiples = chosen.iter().zip(others).filter(|(_, times)| **times != 0).map(multiple);
    Some(Combination { den: den.unsigned_abs().into(), multiples: multiples.collect::<Option<_>>()? })
}
