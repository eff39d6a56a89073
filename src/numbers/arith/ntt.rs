//! Long integers as number-theoretic transforms, in which products are pointwise.
//!
//! The library's own multiplication cannot reuse a transform, and a product of matrices needs each
//! several times. Bounds on the residues, in primes: 1.9 after the forward transform, 1.7 for a sum
//! of two pointwise products, 1.4 within the inverse.

use fearless_simd::prelude::*;

use super::field::{CONSTANTS, Field, MAX_LOG2_LEN, PRIMES, Residues};
use super::{BitTest, Int, Nat};
use crate::base::context::poll;
use crate::base::fused::{Fused, dispatch_fused};

/// The product of the primes except the one at `skipped`, modulo 2^192.
const fn cofactor(skipped: usize) -> (u128, u64) {
    let (mut low, mut high, mut lane) = (1u128, 0u64, 0);
    while lane < 4 {
        if lane != skipped {
            (low, high) = times_word((low, high), PRIMES[lane]);
        }
        lane += 1;
    }
    (low, high)
}

#[inline(always)]
const fn times_word((low, high): (u128, u64), word: u64) -> (u128, u64) {
    let first = (low as u64) as u128 * word as u128;
    let second = (low >> 64) * word as u128 + (first >> 64);
    (second << 64 | (first as u64) as u128, high.wrapping_mul(word).wrapping_add((second >> 64) as u64))
}

#[inline(always)]
const fn plus(a: (u128, u64), b: (u128, u64)) -> (u128, u64) {
    let (low, carry) = a.0.overflowing_add(b.0);
    (low, a.1.wrapping_add(b.1).wrapping_add(carry as u64))
}

const COFACTORS: [(u128, u64); 4] = [cofactor(0), cofactor(1), cofactor(2), cofactor(3)];
/// Minus the product of all the primes, modulo 2^192.
const MINUS_MODULUS: (u128, u64) = plus((!cofactor(4).0, !cofactor(4).1), (1, 0));

pub(super) struct Spectrum(Vec<Residues>);

/// The length and the roots for products of one size.
pub(super) struct Plan {
    fused: Fused,
    /// Bytes of a number in each coefficient.
    stride: usize,
    /// Coefficients in a product.
    used: usize,
    /// Powers of the root and of its inverse, in bit-reversed order.
    twiddles: [Vec<Residues>; 2],
}

impl Plan {
    /// For sums of two products of numbers with these many bits. `None` if the processor has no
    /// fused multiply-add, or the primes no root of that order.
    pub fn new(a_bits: usize, b_bits: usize) -> Option<Self> {
        let fused = Fused::widest()?;
        // A coefficient of the result has to stay below 2^191.
        let stride = if a_bits.min(b_bits) <= 88 << 14 { 11 } else { 10 };
        let used = a_bits.div_ceil(8 * stride) + b_bits.div_ceil(8 * stride) - 1;
        let len = used.next_power_of_two().max(4);
        (len <= 1 << MAX_LOG2_LEN).then(|| {
            let twiddles = [0, 1].map(
                |direction| dispatch_fused!(fused, simd => twiddles(Field::new(simd), len / 2, direction)),
            );
            Self { fused, stride, used, twiddles }
        })
    }

    fn len(&self) -> usize {
        2 * self.twiddles[0].len()
    }

    pub fn forward(&self, value: &Nat) -> Spectrum {
        poll();
        let mut bytes = Vec::with_capacity(8 * value.as_words().len() + 16);
        bytes.extend(value.as_words().iter().flat_map(|limb| limb.to_le_bytes()));
        bytes.extend([0; 16]);
        let mut data = vec![[0.0; 4]; self.len()];
        let count = value.bit_len().div_ceil(8 * self.stride);
        dispatch_fused!(self.fused, simd => spread(Field::new(simd), &bytes, self.stride, &mut data[..count]));
        dispatch_fused!(self.fused, simd => transform::<_, true>(simd, &mut data, 0, &self.twiddles[0]));
        Spectrum(data)
    }

    /// `a * b`, plus `c * d` with a sign if given.
    pub fn inverse(
        &self,
        (a, b): (&Spectrum, &Spectrum),
        second: Option<(f64, &Spectrum, &Spectrum)>,
    ) -> Int {
        let mut data = vec![[0.0; 4]; self.len()];
        let mut bytes = vec![0; self.used * self.stride + 16];
        dispatch_fused!(self.fused, simd => {
            let field = Field::new(simd);
            for (out, (&a, &b)) in data.iter_mut().zip(a.0.iter().zip(&b.0)) {
                *out = field.times(field.load(a), field.load(b)).to_array();
            }
            if let Some((sign, c, d)) = second {
                for (out, (&c, &d)) in data.iter_mut().zip(c.0.iter().zip(&d.0)) {
                    *out = field.times(field.load(c), field.load(d)).mul_add(sign, field.load(*out)).to_array();
                }
            }
            transform::<_, false>(simd, &mut data, 0, &self.twiddles[1]);
            gather(field, &data[..self.used], CONSTANTS[self.len().ilog2() as usize].scale, self.stride, &mut bytes);
        });
        Int::from_le_bytes(&bytes)
    }
}

#[inline(always)]
fn twiddles<S: Simd>(field: Field<S>, count: usize, direction: usize) -> Vec<Residues> {
    let mut table = vec![[1.0; 4]; count];
    for k in 0..count.ilog2() as usize {
        let (known, new) = table.split_at_mut(1 << k);
        let root = field.load(CONSTANTS[k + 2].roots[direction]);
        for (new, &known) in new.iter_mut().zip(&*known) {
            *new = field.reduce(field.times(field.load(known), root)).to_array();
        }
    }
    table
}

/// Cuts a number into coefficients, each from two halves that doubles hold exactly.
#[inline(always)]
fn spread<S: Simd>(field: Field<S>, bytes: &[u8], stride: usize, data: &mut [Residues]) {
    let (half, mask) = (4 * stride, (1 << (4 * stride)) - 1);
    let base = field.load([(1u64 << half) as f64; 4]);
    for (out, window) in data.iter_mut().zip(bytes.windows(16).step_by(stride)) {
        let word = |at: usize| u64::from_le_bytes(window[at..at + 8].try_into().expect("eight bytes"));
        let (low, high) = (word(0) & mask, word(half / 8) >> (half % 8) & mask);
        *out = (field.reduce(field.load([high as i64 as f64; 4]) * base) + low as i64 as f64).to_array();
    }
}

/// Joins the residues of each coefficient by the Chinese remainder theorem, and carries.
#[inline(always)]
fn gather<S: Simd>(field: Field<S>, data: &[Residues], scale: Residues, stride: usize, bytes: &mut [u8]) {
    let (scale, primes) = (field.load(scale), field.load(PRIMES.map(|prime| prime as f64)));
    let mut carry = 0i128;
    for (index, &residues) in data.iter().enumerate() {
        let shares = field.times(field.load(residues), scale) + primes;
        // The coefficient is within a quarter of the modulus of zero, so this rounding is certain.
        let wraps = (field.sum_of_shares(shares) + (1u64 << 52) as f64).to_bits() & 0xff;
        let mut sum = plus(times_word(MINUS_MODULUS, wraps), (carry as u128, (carry >> 127) as u64));
        for (share, cofactor) in (shares + (1u64 << 52) as f64).to_array().into_iter().zip(COFACTORS) {
            sum = plus(sum, times_word(cofactor, share.to_bits() & ((1 << 52) - 1)));
        }
        bytes[index * stride..][..16].copy_from_slice(&sum.0.to_le_bytes());
        carry = (i128::from(sum.1 as i64) << 64 | (sum.0 >> 64) as i128) >> (8 * stride - 64);
    }
    bytes[data.len() * stride..].copy_from_slice(&carry.to_le_bytes());
}

/// Blocks up to this length stay in the first cache, and are done level by level.
const CACHED: usize = 256;

/// The transform of one block, which is the `index`-th of its level.
fn transform<S: Simd, const FORWARD: bool>(
    simd: S,
    data: &mut [Residues],
    index: usize,
    twiddles: &[Residues],
) {
    let len = data.len();
    let levels = |data: &mut [Residues], smallest: usize| {
        simd.vectorize(
            #[inline(always)]
            || {
                let count = (len / smallest).ilog2() / 2 + 1;
                for step in 0..count {
                    let size = len >> (2 * if FORWARD { step } else { count - 1 - step });
                    level::<S, FORWARD>(Field::new(simd), data, size, index * (len / size), twiddles);
                }
            },
        )
    };
    if len <= CACHED {
        return levels(data, 2);
    }
    if FORWARD {
        levels(data, len);
    }
    for (at, quarter) in data.chunks_exact_mut(len / 4).enumerate() {
        transform::<S, FORWARD>(simd, quarter, 4 * index + at, twiddles);
    }
    if !FORWARD {
        levels(data, len);
    }
}

/// Two levels of butterflies on each block of `size`, or the odd last one on blocks of two.
#[inline(always)]
fn level<S: Simd, const FORWARD: bool>(
    field: Field<S>,
    data: &mut [Residues],
    size: usize,
    first: usize,
    twiddles: &[Residues],
) {
    if size == 2 {
        for ([x, y], &w) in data.as_chunks_mut().0.iter_mut().zip(&twiddles[first..]) {
            let (a, b, w) = (field.load(*x), field.load(*y), field.load(w));
            let (a, b) = if FORWARD { (field.reduce(a), field.times(b, w)) } else { (a, b) };
            let (a, b) = if FORWARD { (a + b, a - b) } else { (field.reduce(a + b), field.times(a - b, w)) };
            (*x, *y) = (a.to_array(), b.to_array());
        }
        return;
    }
    let roots = twiddles[first..].iter().zip(twiddles[2 * first..].as_chunks().0);
    for (block, (&outer, &[left, right])) in data.chunks_exact_mut(size).zip(roots) {
        let (outer, left, right) = (field.load(outer), field.load(left), field.load(right));
        let (low, high) = block.split_at_mut(size / 2);
        let ((w, x), (y, z)) = (low.split_at_mut(size / 4), high.split_at_mut(size / 4));
        for ((w, x), (y, z)) in w.iter_mut().zip(x).zip(y.iter_mut().zip(z)) {
            let (a, b, c, d) = (field.load(*w), field.load(*x), field.load(*y), field.load(*z));
            let (a, b, c, d) = if FORWARD {
                let (a, c, d) = (field.reduce(a), field.times(c, outer), field.times(d, outer));
                let (sum, difference) = (field.times(b + d, left), field.times(b - d, right));
                (a + c + sum, a + c - sum, a - c + difference, a - c - difference)
            } else {
                let (first, second) = (field.times(a - b, left), field.times(c - d, right));
                (
                    field.reduce(a + b + (c + d)),
                    first + second,
                    field.times(a + b - (c + d), outer),
                    field.times(first - second, outer),
                )
            };
            (*w, *x, *y, *z) = (a.to_array(), b.to_array(), c.to_array(), d.to_array());
        }
    }
}
