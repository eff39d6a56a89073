//! Exact arithmetic modulo four primes at once, one in each lane of a vector of doubles.
//!
//! Residues are whole numbers of either sign, a small multiple of their prime at most. With a
//! fused multiply-add, a product splits exactly into its rounded value and the rest.

use fearless_simd::f64x4;
use fearless_simd::prelude::*;

use super::SHIFTER;

/// Each is 1 modulo 2^24 and just below 2^48.3; their product is above 2^193.
pub(super) const PRIMES: [u64; 4] = [339404874842113, 339405394935809, 339405478821889, 339405797588993];
const NON_SQUARES: [u64; 4] = [5, 3, 11, 3];
pub(super) const MAX_LOG2_LEN: usize = 24;

/// One residue for each prime.
pub(super) type Residues = [f64; 4];

const fn power(mut base: u64, mut exponent: u64, prime: u64) -> u64 {
    let mut result = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            result = (result as u128 * base as u128 % prime as u128) as u64;
        }
        (base, exponent) = ((base as u128 * base as u128 % prime as u128) as u64, exponent / 2);
    }
    result
}

const fn centred(residue: u64, prime: u64) -> f64 {
    if residue > prime / 2 { -((prime - residue) as f64) } else { residue as f64 }
}

/// Constants for a transform of length `2^k`, at index `k`.
#[derive(Clone, Copy)]
pub(super) struct Constants {
    /// A root of unity of that order, and its inverse.
    pub roots: [Residues; 2],
    /// The inverse of the length times the other three primes.
    pub scale: Residues,
}

pub(super) const CONSTANTS: [Constants; MAX_LOG2_LEN + 1] = {
    let mut table = [Constants { roots: [[0.0; 4]; 2], scale: [0.0; 4] }; MAX_LOG2_LEN + 1];
    let mut at = 0;
    while at < 4 * table.len() {
        let (k, lane) = (at / 4, at % 4);
        let prime = PRIMES[lane];
        let root = power(NON_SQUARES[lane], (prime - 1) >> k, prime);
        let (mut weight, mut other) = (1u128 << k, 1);
        while other < 4 {
            (weight, other) = (weight * PRIMES[(lane + other) % 4] as u128 % prime as u128, other + 1);
        }
        table[k].roots[0][lane] = centred(root, prime);
        table[k].roots[1][lane] = centred(power(root, prime - 2, prime), prime);
        table[k].scale[lane] = centred(power(weight as u64, prime - 2, prime), prime);
        at += 1;
    }
    table
};

#[derive(Clone, Copy)]
pub(super) struct Field<S: Simd> {
    simd: S,
    primes: f64x4<S>,
    inverses: f64x4<S>,
}

impl<S: Simd> Field<S> {
    #[inline(always)]
    pub fn new(simd: S) -> Self {
        let primes = f64x4::load_array(simd, PRIMES.map(|prime| prime as f64));
        Self { simd, primes, inverses: 1.0 / primes }
    }

    #[inline(always)]
    pub fn load(self, residues: Residues) -> f64x4<S> {
        f64x4::load_array(self.simd, residues)
    }

    /// The whole number nearest to `value / p`, which must be below 2^51.
    #[inline(always)]
    fn quotient(self, value: f64x4<S>) -> f64x4<S> {
        value.mul_add_precise(self.inverses, SHIFTER) - SHIFTER
    }

    /// At most 0.51 p.
    #[inline(always)]
    pub fn reduce(self, value: f64x4<S>) -> f64x4<S> {
        (-self.quotient(value)).mul_add_precise(self.primes, value)
    }

    /// For `|a * b| = c * p^2` with `c` up to 6, the result is at most `(0.5 + c / 12) p`.
    #[inline(always)]
    pub fn times(self, a: f64x4<S>, b: f64x4<S>) -> f64x4<S> {
        let rounded = a * b;
        self.reduce(rounded) + a.mul_sub_precise(b, rounded)
    }

    /// The sum of the residues over their primes.
    #[inline(always)]
    pub fn sum_of_shares(self, residues: f64x4<S>) -> f64 {
        (residues * self.inverses).reduce_sum()
    }
}
