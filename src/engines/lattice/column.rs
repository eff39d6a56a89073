//! One column of a basis in planes of signed digits, so that a change of basis is dot products of
//! words.

use crate::numbers::arith::{self, Int, digit, pack};

/// A digit is at most 2^59 in magnitude, a weight at most 2^52, and a sum has under 2^15 terms.
const DIGIT_BITS: usize = 60;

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
        let mut digits = vec![0; rank * (bits + 2).div_ceil(DIGIT_BITS)];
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
    pub fn apply(&mut self, transform: &Transform<'_>) {
        let (rank, len, count) = (self.rank, self.digits.len(), transform.count);
        self.digits.resize(len + 2 * rank, 0);
        let mut sums = vec![0i128; count];
        for (index, plane) in self.digits.chunks_exact_mut(rank).enumerate() {
            if index * rank < len {
                transform.add_products(&plane[..count], &mut sums);
            }
            plane.iter_mut().zip(&mut sums).for_each(|(digit, sum)| *digit = balanced_digit(sum));
        }
        let used = self.digits.iter().rposition(|&digit| digit != 0).unwrap_or(0);
        self.digits.truncate((used / rank + 1) * rank);
    }
}

/// Rows of the transform that are summed together.
const BLOCK: usize = 8;
const HALF_BITS: usize = DIGIT_BITS / 2;

/// A change of the first `count` rows.
pub(super) struct Transform<'a> {
    count: usize,
    weights: &'a [i64],
    /// The weights of each block of rows, by columns. It is empty unless their products with halves
    /// of digits add up exactly in doubles, which are several times as fast.
    blocks: Vec<[f64; BLOCK]>,
}

impl<'a> Transform<'a> {
    pub fn new(weights: &'a [i64], count: usize) -> Self {
        let is_short = |row: &[i64]| {
            row.iter().map(|weight| weight.unsigned_abs() as f64).sum::<f64>()
                < (1u64 << (53 - HALF_BITS)) as f64
        };
        let mut blocks = Vec::new();
        if count > 2 * BLOCK && weights.chunks_exact(count).all(is_short) {
            blocks.resize(count.div_ceil(BLOCK) * count, [0.0; BLOCK]);
            for (row, weights) in weights.chunks_exact(count).enumerate() {
                blocks[row / BLOCK * count..]
                    .iter_mut()
                    .zip(weights)
                    .for_each(|(slot, &weight)| slot[row % BLOCK] = weight as f64);
            }
        }
        Self { count, weights, blocks }
    }

    #[inline(always)]
    fn add_products(&self, digits: &[i64], sums: &mut [i128]) {
        if self.blocks.is_empty() {
            for (sum, weights) in sums.iter_mut().zip(self.weights.chunks_exact(self.count)) {
                *sum +=
                    weights.iter().zip(digits).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum::<i128>();
            }
            return;
        }
        let halves: Vec<[f64; 2]> = digits
            .iter()
            .map(|digit| [(digit & ((1 << HALF_BITS) - 1)) as f64, (digit >> HALF_BITS) as f64])
            .collect();
        for (sums, block) in sums.chunks_mut(BLOCK).zip(self.blocks.chunks_exact(self.count)) {
            let (mut low, mut high) = ([0.0; BLOCK], [0.0; BLOCK]);
            for (weights, halves) in block.iter().zip(&halves) {
                low = std::array::from_fn(|row| low[row] + weights[row] * halves[0]);
                high = std::array::from_fn(|row| high[row] + weights[row] * halves[1]);
            }
            for (sum, (low, high)) in sums.iter_mut().zip(low.iter().zip(&high)) {
                *sum += i128::from(*low as i64) + (i128::from(*high as i64) << HALF_BITS);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The sizes straddle the limit for doubles.
    #[test]
    fn both_kinds_of_product_are_exact() {
        let mut rng = fastrand::Rng::with_seed(3);
        for (count, size) in
            [(3, 1 << 50), (17, 9), (17, 490_000), (17, 1 << 20), (30, 270_000), (30, 1 << 50)]
        {
            let entries: Vec<Int> =
                (0..count + 2).map(|_| Int::from(rng.i128(..)) << rng.usize(..70)).collect();
            let weights: Vec<i64> =
                (0..count * count).map(|at| size - rng.i64(0..3) * (at as i64 / 99 % 2) * size).collect();
            let mut column = Column::new(entries.iter());
            column.apply(&Transform::new(&weights, count));
            let combined = weights
                .chunks(count)
                .map(|row| row.iter().zip(&entries).map(|(weight, entry)| entry * *weight).sum());
            let expected: Vec<Int> = combined.chain(entries[count..].iter().cloned()).collect();
            assert_eq!((0..count + 2).map(|row| column.entry(row)).collect::<Vec<_>>(), expected);
        }
    }
}
