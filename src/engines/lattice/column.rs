//! One column of a basis in planes of signed digits, so that a change of basis is dot products of
//! words.

use fearless_simd::f64x8;
use fearless_simd::prelude::*;

use crate::numbers::arith::{self, Int, digit, pack};

/// A digit is at most 2^59 in magnitude, a weight at most 2^52, and a sum has under 2^15 terms.
const DIGIT_BITS: usize = 60;
/// So a change of basis makes an entry longer by at most so many digits.
const SPARE_PLANES: usize = 2;
/// Up to so many rows, products of words are faster than those of doubles.
const FEW_ROWS: usize = 9;

pub(super) struct Column {
    rank: usize,
    /// The lowest digit of each row, then the next of each, and so on.
    digits: Vec<i64>,
    /// The column counts as divided by this power of two.
    pub hidden: usize,
}

/// Splits off a digit from -2^59 to 2^59 - 1, and leaves the carry.
#[inline(always)]
fn balanced_digit(sum: &mut i128) -> i64 {
    let digit = (*sum as i64) << (64 - DIGIT_BITS) >> (64 - DIGIT_BITS);
    *sum = (*sum - i128::from(digit)) >> DIGIT_BITS;
    digit
}

impl Column {
    pub fn new<'a>(entries: impl ExactSizeIterator<Item = &'a Int> + Clone) -> Self {
        let (rank, bits) = (entries.len(), entries.clone().map(arith::bits).max().unwrap_or(0));
        let planes = (bits + 2).div_ceil(DIGIT_BITS);
        let mut digits = Vec::with_capacity(rank * (planes + SPARE_PLANES + 1));
        digits.resize(rank * planes, 0);
        for (row, entry) in entries.enumerate() {
            let mut carry = 0;
            for (index, slot) in digits[row..].iter_mut().step_by(rank).enumerate() {
                carry += i128::from(digit(entry, index, DIGIT_BITS));
                *slot = balanced_digit(&mut carry);
            }
        }
        Self { rank, digits, hidden: 0 }
    }

    pub fn planes(&self) -> usize {
        self.digits.len() / self.rank
    }

    /// About the size of the longest entry.
    pub fn bits(&self) -> usize {
        let size = |(leading, exponent): (f64, i64)| leading.abs().log2() + 1.0 + exponent as f64;
        (0..self.rank).map(|row| size(self.leading(row)) as usize).max().unwrap_or(0)
    }

    pub fn entry(&self, row: usize) -> Int {
        match self.digits.len() == self.rank {
            true => self.digits[row].into(),
            false => {
                pack(self.digits[row..].iter().step_by(self.rank).map(|&digit| (digit.into(), DIGIT_BITS)))
            }
        }
    }

    /// The entry as `leading * 2^exponent`, to a relative error of 2^-51.
    #[inline]
    pub fn leading(&self, row: usize) -> (f64, i64) {
        let (mut at, mut exponent) = (self.digits.len() - self.rank + row, 0);
        while at >= self.rank && self.digits[at] == 0 {
            at -= self.rank;
        }
        let mut leading = self.digits[at] as f64;
        if at >= self.rank {
            leading = leading * (1u64 << DIGIT_BITS) as f64 + self.digits[at - self.rank] as f64;
            exponent = (at / self.rank - 1) * DIGIT_BITS;
        }
        (leading, exponent as i64)
    }

    /// Replaces the leading rows by their combinations.
    #[inline(always)]
    pub fn apply<S: Simd>(&mut self, simd: S, transform: &Transform<'_>) {
        let rank = self.rank;
        let count = transform.count;
        self.digits.resize(self.digits.len() + SPARE_PLANES * rank, 0);
        // With the count known, the sums stay in registers.
        match count {
            2 => self.apply_few::<2>(transform.weights),
            3 => self.apply_few::<3>(transform.weights),
            4 => self.apply_few::<4>(transform.weights),
            5 => self.apply_few::<5>(transform.weights),
            6 => self.apply_few::<6>(transform.weights),
            7 => self.apply_few::<7>(transform.weights),
            8 => self.apply_few::<8>(transform.weights),
            FEW_ROWS => self.apply_few::<FEW_ROWS>(transform.weights),
            _ => self.carry_through(
                &mut vec![0; count],
                #[inline(always)]
                |digits, sums| transform.add_products(simd, digits, sums),
            ),
        }
        let used = self.digits.iter().rposition(|&digit| digit != 0).unwrap_or(0);
        self.digits.truncate((used / rank + 1) * rank);
    }

    fn apply_few<const COUNT: usize>(&mut self, weights: &[i64]) {
        let weights = &weights[..COUNT * COUNT];
        self.carry_through(&mut [0; COUNT], |digits, sums| add_word_products(weights, digits, sums));
    }

    /// Replaces the leading digits of each plane by those of the `sums`, after `add` has brought in their products.
    #[inline(always)]
    fn carry_through(&mut self, sums: &mut [i128], add: impl Fn(&[i64], &mut [i128])) {
        let filled = self.planes() - SPARE_PLANES;
        for (index, plane) in self.digits.chunks_exact_mut(self.rank).enumerate() {
            let digits = &mut plane[..sums.len()];
            if index < filled {
                add(digits, sums);
            }
            digits.iter_mut().zip(&mut *sums).for_each(|(digit, sum)| *digit = balanced_digit(sum));
        }
    }
}

/// Adds to each sum its row of the `weights` times the digits.
#[inline(always)]
fn add_word_products(weights: &[i64], digits: &[i64], sums: &mut [i128]) {
    for (sum, weights) in sums.iter_mut().zip(weights.chunks_exact(digits.len())) {
        *sum += weights.iter().zip(digits).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum::<i128>();
    }
}

/// Rows of the transform that are summed together.
const BLOCK: usize = 8;

/// A change of the first `count` rows.
pub(super) struct Transform<'a> {
    count: usize,
    weights: &'a [i64],
    /// The size of the largest sum of a row's magnitudes.
    row_bits: usize,
    /// The weights of each block of rows, by columns. It is empty unless their products with pieces
    /// of digits add up exactly in doubles, which are several times as fast.
    blocks: Vec<[f64; BLOCK]>,
}

impl<'a> Transform<'a> {
    pub fn new(weights: &'a [i64], count: usize) -> Self {
        let sum = |row: &[i64]| row.iter().map(|weight| u128::from(weight.unsigned_abs())).sum::<u128>();
        let row_bits = weights.chunks_exact(count).map(sum).max().map_or(0, |sum| 128 - sum.leading_zeros());
        let mut transform = Self { count, weights, row_bits: row_bits as usize, blocks: Vec::new() };
        if count > FEW_ROWS && transform.is_exact_with(4) {
            transform.blocks.resize(count.div_ceil(BLOCK) * count, [0.0; BLOCK]);
            for (row, weights) in weights.chunks_exact(count).enumerate() {
                transform.blocks[row / BLOCK * count..]
                    .iter_mut()
                    .zip(weights)
                    .for_each(|(slot, &weight)| slot[row % BLOCK] = weight as f64);
            }
        }
        transform
    }

    fn is_exact_with(&self, pieces: usize) -> bool {
        self.row_bits + DIGIT_BITS / pieces <= f64::MANTISSA_DIGITS as usize
    }

    #[inline(always)]
    fn add_products<S: Simd>(&self, simd: S, digits: &[i64], sums: &mut [i128]) {
        if self.blocks.is_empty() {
            add_word_products(self.weights, digits, sums);
        } else if self.is_exact_with(2) {
            self.add_in_pieces::<S, 2>(simd, digits, sums);
        } else {
            self.add_in_pieces::<S, 4>(simd, digits, sums);
        }
    }

    /// Each digit is cut into pieces, of which the highest has its sign.
    #[inline(always)]
    fn add_in_pieces<S: Simd, const PIECES: usize>(&self, simd: S, digits: &[i64], sums: &mut [i128]) {
        let width = DIGIT_BITS / PIECES;
        let piece = |digit: i64, at: usize| {
            let mask = if at + 1 < PIECES { (1 << width) - 1 } else { -1 };
            f64::from((digit >> (at * width) & mask) as i32)
        };
        let pieces: Vec<[f64; PIECES]> =
            digits.iter().map(|&digit| std::array::from_fn(|at| piece(digit, at))).collect();
        for (sums, block) in sums.chunks_mut(BLOCK).zip(self.blocks.chunks_exact(self.count)) {
            let mut totals = [f64x8::splat(simd, 0.0); PIECES];
            for (&weights, pieces) in block.iter().zip(&pieces) {
                for (total, &piece) in totals.iter_mut().zip(pieces) {
                    *total = f64x8::load_array(simd, weights).mul_add(piece, *total);
                }
            }
            for (at, total) in totals.into_iter().enumerate() {
                for (sum, total) in sums.iter_mut().zip(total.to_array()) {
                    *sum += i128::from(total as i64) << (at * width);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use fearless_simd::{Level, dispatch};

    use super::*;

    /// The sizes straddle the limits for doubles.
    #[test]
    fn all_kinds_of_product_are_exact() {
        let mut rng = fastrand::Rng::with_seed(3);
        let few = (1..=FEW_ROWS + 1).map(|count| (count, 1 << 50));
        for (count, size) in few.chain([
            (17, 9),
            (17, 490_000),
            (17, 1 << 20),
            (30, 270_000),
            (32, (1 << 33) - 1),
            (32, 1 << 34),
            (30, 1 << 50),
        ]) {
            let entries: Vec<Int> =
                (0..count + 2).map(|_| Int::from(rng.i128(..)) << rng.usize(..70)).collect();
            let weights: Vec<i64> =
                (0..count * count).map(|at| size - rng.i64(0..3) * (at as i64 / 99 % 2) * size).collect();
            let mut column = Column::new(entries.iter());
            dispatch!(Level::new(), simd => column.apply(simd, &Transform::new(&weights, count)));
            let combined = weights
                .chunks(count)
                .map(|row| row.iter().zip(&entries).map(|(weight, entry)| entry * *weight).sum());
            let expected: Vec<Int> = combined.chain(entries[count..].iter().cloned()).collect();
            assert_eq!((0..count + 2).map(|row| column.entry(row)).collect::<Vec<_>>(), expected);
        }
    }
}
