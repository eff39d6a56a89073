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

    /// Replaces the first `count` rows by their combinations with the rows of `transform`.
    pub fn apply(&mut self, transform: &[i64], count: usize) {
        let (rank, len) = (self.rank, self.digits.len());
        let mut digits = Vec::with_capacity(len + 2 * rank);
        digits.extend_from_slice(&self.digits);
        digits.resize(len + 2 * rank, 0);
        for (row, weights) in transform.chunks_exact(count).enumerate() {
            let (mut sum, mut at) = (0i128, row);
            for plane in self.digits.chunks_exact(rank) {
                sum += weights.iter().zip(plane).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum::<i128>();
                digits[at] = balanced_digit(&mut sum);
                at += rank;
            }
            digits[at] = balanced_digit(&mut sum);
            digits[at + rank] = sum as i64;
        }
        let used = digits.iter().rposition(|&digit| digit != 0).unwrap_or(0);
        digits.truncate((used / rank + 1) * rank);
        self.digits = digits;
    }
}
