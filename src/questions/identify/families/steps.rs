//! The numbers and functions that the steps of a chain choose from. The weights of each list add up to at most 1,
//! and the heaviest comes first.

use std::collections::BTreeMap;

use num_integer::gcd;

use super::cache::Cached;
use super::operations::{UNARY, Unary};
use crate::engines::evidence::code::{self, normalised};

/// The lists go down to this weight, and up to this term.
const LEAST: f64 = 1.0 / (1 << 20) as f64;
const MAX_TERM: u64 = 400;
const BYTES: usize = 8 << 20;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Fraction {
    pub num: u64,
    pub den: u64,
}

/// T becomes `(offset + slope * T) / den`. In the list all three are positive.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Line {
    pub offset: i64,
    pub slope: i64,
    pub den: u64,
}

/// Each choice with its weight.
pub(super) struct Choices<T>(Vec<(T, f64)>);

pub(super) struct Steps {
    pub fractions: Choices<Fraction>,
    pub lines: Choices<Line>,
    /// Those that can be undone.
    pub functions: Choices<&'static Unary>,
}

pub(super) static STEPS: Cached<Steps> = Cached::new(BYTES, || Ok(Steps::build()));

impl<T: Copy> Choices<T> {
    pub fn down_to(&self, least: f64) -> impl Iterator<Item = (T, f64)> {
        self.0.iter().copied().take_while(move |&(_, weight)| weight >= least)
    }
}

impl Fraction {
    pub fn weight(self) -> f64 {
        code::fraction(self.num, self.den)
    }

    /// Whether the list has it among those of the weight `least` or more.
    pub fn is_listed(self, least: f64) -> bool {
        // A fraction also has the weight of its first multiples, which may double it.
        self.weight() >= least.max(2.0 * LEAST) && self.num.max(self.den) <= MAX_TERM
    }
}

impl Steps {
    fn build() -> Self {
        let wholes = Choices(normalised((1..=MAX_TERM).map(|n| (n, code::whole(n))).collect()));
        let mut fractions = Vec::new();
        // Half of a line's weight goes by a common denominator, and half by two fractions.
        let mut lines = BTreeMap::<Line, f64>::new();
        let mut add_line = |offset: u64, slope: u64, den: u64, weight: f64| {
            let common = gcd(gcd(offset, slope), den);
            let line =
                Line { offset: (offset / common) as i64, slope: (slope / common) as i64, den: den / common };
            *lines.entry(line).or_default() += weight;
        };
        for (num, of_num) in wholes.down_to(LEAST) {
            for (den, of_den) in wholes.down_to(LEAST / of_num) {
                if gcd(num, den) == 1 {
                    let fraction = Fraction { num, den };
                    fractions.push((fraction, fraction.weight()));
                }
                for (slope, of_slope) in wholes.down_to(LEAST / (of_num * of_den)) {
                    add_line(num, slope, den, of_num * of_den * of_slope);
                }
            }
        }
        fractions.sort_by(|(_, a), (_, b)| b.total_cmp(a));
        let fractions = Choices(fractions);
        for (offset, of_offset) in fractions.down_to(0.0) {
            for (slope, of_slope) in fractions.down_to(LEAST / of_offset) {
                add_line(
                    offset.num * slope.den,
                    slope.num * offset.den,
                    offset.den * slope.den,
                    of_offset * of_slope,
                );
            }
        }
        let functions = UNARY.iter().filter(|unary| unary.undo.is_some()).map(|unary| (unary, unary.weight));
        Self {
            fractions,
            lines: Choices(normalised(lines.into_iter().collect())),
            functions: Choices(normalised(functions.collect())),
        }
    }
}
