//! A product of powers of unknowns.
//!
//! Each power that occurs is one word: the complement of the unknown's index, above the exponent. With the
//! words in falling order, comparing them is the lexicographic order in which unknown 0 ranks highest.

use std::cmp::Ordering;
use std::ops::Mul;

const EXPONENT_BITS: u32 = 18;
const MAX_EXPONENT: u32 = (1 << EXPONENT_BITS) - 1;
const MAX_INDEX: usize = (1 << (u32::BITS - EXPONENT_BITS)) - 1;
/// So many words fit beside the tag in 32 bytes.
const FEW: usize = 7;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Monomial(Words);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Words {
    /// Padded with zeros.
    Few([u32; FEW]),
    /// More than [`FEW`].
    Many(Vec<u32>),
}

#[inline]
fn word(unknown: usize, exponent: u32) -> u32 {
    assert!(unknown <= MAX_INDEX && exponent <= MAX_EXPONENT, "the callers' limits keep a power in one word");
    ((MAX_INDEX - unknown) as u32) << EXPONENT_BITS | exponent
}

#[inline]
fn unknown_of(word: u32) -> usize {
    MAX_INDEX - (word >> EXPONENT_BITS) as usize
}

#[inline]
fn exponent_of(word: u32) -> u32 {
    word & MAX_EXPONENT
}

impl Monomial {
    pub const ONE: Self = Self(Words::Few([0; FEW]));

    pub fn power(unknown: usize, exponent: u32) -> Self {
        Self::from_ascending([(unknown, exponent)])
    }

    /// From unknowns with their exponents, in any order. An unknown may be repeated.
    pub fn new(powers: impl IntoIterator<Item = (usize, u32)>) -> Self {
        powers
            .into_iter()
            .fold(Self::ONE, |product, (unknown, exponent)| &product * &Self::power(unknown, exponent))
    }

    pub fn from_exponents(exponents: &[u32]) -> Self {
        Self::from_ascending(exponents.iter().copied().enumerate())
    }

    pub(super) fn from_ascending(powers: impl IntoIterator<Item = (usize, u32)>) -> Self {
        let mut words = powers
            .into_iter()
            .filter(|&(_, exponent)| exponent != 0)
            .map(|(unknown, exponent)| word(unknown, exponent));
        let mut few = [0; FEW];
        for slot in &mut few {
            match words.next() {
                Some(word) => *slot = word,
                None => return Self(Words::Few(few)),
            }
        }
        match words.next() {
            Some(next) => Self(Words::Many(few.into_iter().chain([next]).chain(words).collect())),
            None => Self(Words::Few(few)),
        }
    }

    #[inline]
    fn padded_words(&self) -> &[u32] {
        match &self.0 {
            Words::Few(words) => words,
            Words::Many(words) => words,
        }
    }

    /// The unknowns that occur, in ascending order, with their exponents.
    pub fn powers(&self) -> impl Iterator<Item = (usize, u32)> + Clone {
        let words = self.padded_words().iter().take_while(|&&word| word != 0);
        words.map(|&word| (unknown_of(word), exponent_of(word)))
    }

    #[inline]
    pub fn exponent(&self, unknown: usize) -> u32 {
        let is_its = |word: &&u32| unknown_of(**word) == unknown;
        let found = match &self.0 {
            Words::Few(words) => words.iter().find(is_its),
            Words::Many(words) => {
                words.get(words.partition_point(|&word| unknown_of(word) < unknown)).filter(is_its)
            }
        };
        found.map_or(0, |&word| exponent_of(word))
    }

    /// The exponents of the first `count` unknowns, which are all that occur.
    pub fn exponents(&self, count: usize) -> Vec<u32> {
        let mut exponents = vec![0; count];
        self.powers().for_each(|(unknown, exponent)| exponents[unknown] = exponent);
        exponents
    }

    pub fn degree(&self) -> u32 {
        self.padded_words().iter().map(|&word| exponent_of(word)).sum()
    }

    pub fn is_one(&self) -> bool {
        self.padded_words()[0] == 0
    }

    pub fn pow(&self, count: u32) -> Self {
        Self::from_ascending(
            self.powers().map(|(unknown, exponent)| (unknown, exponent.saturating_mul(count))),
        )
    }

    pub fn over(&self, divisor: &Self) -> Option<Self> {
        let divides = divisor.powers().all(|(unknown, exponent)| self.exponent(unknown) >= exponent);
        let lowered =
            self.powers().map(|(unknown, exponent)| (unknown, exponent - divisor.exponent(unknown)));
        divides.then(|| Self::from_ascending(lowered))
    }

    pub fn gcd(&self, other: &Self) -> Self {
        Self::from_ascending(
            self.powers().map(|(unknown, exponent)| (unknown, exponent.min(other.exponent(unknown)))),
        )
    }

    pub fn without(&self, unknown: usize) -> Self {
        Self::from_ascending(self.powers().filter(|&(present, _)| present != unknown))
    }

    #[cfg(feature = "solve")]
    pub fn renamed(&self, new_index: impl Fn(usize) -> usize) -> Self {
        Self::new(self.powers().map(|(unknown, exponent)| (new_index(unknown), exponent)))
    }
}

impl Default for Monomial {
    fn default() -> Self {
        Self::ONE
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        self.padded_words().cmp(other.padded_words())
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Mul for &Monomial {
    type Output = Monomial;

    /// Merges the two lists of words.
    fn mul(self, other: Self) -> Monomial {
        let mut left = self.padded_words();
        let mut right = other.padded_words();
        Monomial::from_ascending(std::iter::from_fn(|| {
            let highest = left.first().max(right.first()).copied().filter(|&word| word != 0)?;
            let unknown = unknown_of(highest);
            Some((unknown, take_exponent(&mut left, unknown) + take_exponent(&mut right, unknown)))
        }))
    }
}

/// Passes the first word if it is this unknown's.
#[inline]
fn take_exponent(words: &mut &[u32], unknown: usize) -> u32 {
    match words.split_first() {
        Some((&first, rest)) if unknown_of(first) == unknown => {
            *words = rest;
            exponent_of(first)
        }
        _ => 0,
    }
}
