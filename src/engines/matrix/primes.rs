//! Primes for elimination, and arithmetic modulo one of them.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::system::IntegerMatrix;
use crate::numbers::arith;

/// A residue fits a digit.
pub(super) const WIDE_BITS: u32 = 60;
/// So many products of residues are below 2^64 times a wide prime.
pub(super) const WIDE_PRODUCTS: usize = 16;
/// For vector instructions: 255 products of residues fit a word.
pub(super) const NARROW_BITS: u32 = 28;

/// Searching for these would take a sixth of a small solve.
const LARGEST_WIDE: u64 = (1 << WIDE_BITS) - 93;
const LARGEST_NARROW: u64 = (1 << NARROW_BITS) - 57;

/// Primes of one of the two lengths. After the first they depend on the matrix, so that no matrix is
/// singular modulo many of them except by accident.
pub(super) struct Primes<'a> {
    matrix: &'a IntegerMatrix<'a>,
    state: Option<DefaultHasher>,
    is_first: bool,
}

impl<'a> Primes<'a> {
    pub fn new(matrix: &'a IntegerMatrix<'a>) -> Self {
        Self { matrix, state: None, is_first: true }
    }

    pub fn next(&mut self, bits: u32) -> u64 {
        if std::mem::take(&mut self.is_first) {
            return if bits == WIDE_BITS { LARGEST_WIDE } else { LARGEST_NARROW };
        }
        let state = self.state.get_or_insert_with(|| {
            let mut state = DefaultHasher::new();
            (0..self.matrix.stored()).for_each(|at| arith::limbs(&self.matrix.entry(at)).hash(&mut state));
            state
        });
        state.write_u32(bits);
        prime_up_to((state.finish() | 1 << 63) >> (64 - bits))
    }
}

fn prime_up_to(limit: u64) -> u64 {
    (3..=limit | 1).rev().step_by(2).find(|&odd| primal_check::miller_rabin(odd)).unwrap_or(3)
}

pub(super) fn times(a: u64, b: u64, prime: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(prime)) as u64
}

/// The inverse of a nonzero residue.
pub(super) fn inverse(value: u64, prime: u64) -> u64 {
    let (mut rests, mut factors) = ((prime, value), (0i64, 1i64));
    while rests.1 > 1 {
        let quotient = rests.0 / rests.1;
        (rests, factors) =
            ((rests.1, rests.0 % rests.1), (factors.1, factors.0 - quotient as i64 * factors.1));
    }
    factors.1.rem_euclid(prime as i64) as u64
}

/// Montgomery's arithmetic modulo a wide prime. A factor that is used often is kept times 2^64.
#[derive(Clone, Copy)]
pub(super) struct Montgomery {
    pub prime: u64,
    /// The inverse of the prime modulo 2^128.
    pub reciprocal: u128,
    /// 2^128 modulo the prime.
    squared_unit: u64,
}

impl Montgomery {
    pub fn new(prime: u64) -> Self {
        // Each of Newton's steps doubles the bits that are right.
        let reciprocal =
            (0..7).fold(1u128, |x, _| x.wrapping_mul(2u128.wrapping_sub(x.wrapping_mul(prime.into()))));
        Self {
            prime,
            reciprocal,
            squared_unit: ((u128::MAX % u128::from(prime) + 1) % u128::from(prime)) as u64,
        }
    }

    /// `value / 2^64`, for a value below 2^64 times the prime.
    #[inline(always)]
    pub fn reduce(self, value: u128) -> u64 {
        let multiple =
            u128::from((value as u64).wrapping_mul(self.reciprocal as u64)) * u128::from(self.prime);
        self.minus((value >> 64) as u64, (multiple >> 64) as u64)
    }

    #[inline(always)]
    pub fn minus(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.prime))
    }

    #[inline(always)]
    pub fn times(self, kept: u64, other: u64) -> u64 {
        self.reduce(u128::from(kept) * u128::from(other))
    }

    /// The sum of products, each of a kept factor and another.
    #[inline]
    pub fn dot(self, kept: &[u64], others: &[u64]) -> u64 {
        let parts = kept.chunks(WIDE_PRODUCTS).zip(others.chunks(WIDE_PRODUCTS));
        self.sum(parts.map(|(a, b)| a.iter().zip(b).map(|(&a, &b)| u128::from(a) * u128::from(b)).sum()))
    }

    /// The sum over 2^64. Each part is a sum of at most [`WIDE_PRODUCTS`] products of residues.
    #[inline(always)]
    pub fn sum(self, parts: impl Iterator<Item = u128>) -> u64 {
        let high = u128::from(self.prime) << 64;
        self.reduce(parts.fold(0, |sum, part| (sum + part).min((sum + part).wrapping_sub(high))))
    }

    pub fn kept(self, value: u64) -> u64 {
        self.times(self.squared_unit, value)
    }

    /// The residue of a value below 2^123 in magnitude, divided by 2^64.
    #[inline(always)]
    pub fn reduce_signed(self, value: i128) -> u64 {
        let rest = self.reduce(value.unsigned_abs());
        if value < 0 { self.minus(0, rest) } else { rest }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_primes_are_the_largest() {
        assert_eq!(
            [WIDE_BITS, NARROW_BITS].map(|bits| prime_up_to((1 << bits) - 1)),
            [LARGEST_WIDE, LARGEST_NARROW]
        );
    }
}
