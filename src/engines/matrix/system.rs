//! A square matrix of integers and its exact products.

use std::borrow::Cow;

use fearless_simd::{Level, dispatch};

use crate::numbers::arith::{digit, pack};
use super::matrix::{Entries, Matrix, Shape};
use crate::numbers::arith::{self, BitTest, Int, Nat, UnsignedAbs};
use crate::engines::cfrac::lcm;
use crate::base::error::Result;
use crate::base::memory;
use crate::engines::cfrac::Vector;

pub(crate) enum Values<'a> {
    Words(Cow<'a, [i64]>),
    Big(Vec<Int>),
}

pub(crate) struct IntegerMatrix<'a> {
    pub shape: &'a Shape,
    pub values: Values<'a>,
    /// The size of the sum of the magnitudes in each row.
    pub row_bits: Vec<usize>,
    /// A row times digits of this many bits stays within 126 bits.
    pub digit_bits: usize,
}

impl<'a> IntegerMatrix<'a> {
    fn new(shape: &'a Shape, values: Values<'a>) -> Result<Self> {
        let row_bits = memory::collect((0..shape.rows).map(|row| {
            let sum: Nat = match &values {
                Values::Words(words) => {
                    words[shape.span(row)].iter().map(|a| u128::from(a.unsigned_abs())).sum::<u128>().into()
                }
                Values::Big(entries) => entries[shape.span(row)].iter().map(UnsignedAbs::unsigned_abs).sum(),
            };
            Ok(sum.bit_len())
        }))?;
        let widest =
            if matches!(values, Values::Words(_)) { row_bits.iter().copied().max().unwrap_or(0) } else { 0 };
        Ok(Self { shape, values, row_bits, digit_bits: (126 - widest).min(62) })
    }

    pub fn from_integers(shape: &'a Shape, entries: Vec<Int>) -> Result<Self> {
        let words = memory::collect(entries.iter().map(|entry| Ok(i64::try_from(entry).unwrap_or(0))))?;
        let all_fit = entries.iter().zip(&words).all(|(entry, &word)| word != 0 || entry.is_zero());
        Self::new(shape, if all_fit { Values::Words(words.into()) } else { Values::Big(entries) })
    }

    /// The matrix with each row multiplied by its common denominator, and those multipliers.
    pub fn cleared(matrix: &'a Matrix) -> Result<(Self, Vec<Nat>)> {
        let shape = &matrix.shape;
        let ratios = match &matrix.entries {
            Entries::Words(words) => {
                return Ok((
                    Self::new(shape, Values::Words(words.into()))?,
                    memory::filled(shape.rows, Nat::ONE)?,
                ));
            }
            Entries::Ratios(ratios) => ratios,
        };
        let (mut entries, mut scales) =
            (memory::with_capacity(ratios.len())?, memory::with_capacity(shape.rows)?);
        for row in (0..shape.rows).map(|row| &ratios[shape.span(row)]) {
            let scale = row.iter().fold(Nat::ONE, |scale, entry| lcm(&scale, &entry.den));
            memory::probe(row.len() * scale.bit_len() / 8)?;
            entries.extend(row.iter().map(|entry| &entry.num * (&scale / &entry.den)));
            scales.push(scale);
        }
        Ok((Self::from_integers(shape, entries)?, scales))
    }

    pub fn order(&self) -> usize {
        self.shape.rows
    }

    /// The stored entry at a position that [`Shape::cells`] gives.
    pub fn entry(&self, at: usize) -> Cow<'_, Int> {
        match &self.values {
            Values::Words(words) => Cow::Owned(words[at].into()),
            Values::Big(entries) => Cow::Borrowed(&entries[at]),
        }
    }

    /// Hadamard's bound on the size of the determinant, with sums for lengths.
    pub fn determinant_bits(&self) -> usize {
        self.row_bits.iter().sum()
    }

    /// One row times a column of digits with at most `digit_bits` bits.
    pub fn row_times_digits(&self, row: usize, digits: &[i64]) -> Int {
        match &self.values {
            Values::Words(words) => self.word_product(words, row, digits).into(),
            Values::Big(entries) => {
                self.shape.cells(row).map(|(column, at)| &entries[at] * digits[column]).sum()
            }
        }
    }

    #[inline]
    fn word_product(&self, words: &[i64], row: usize, digits: &[i64]) -> i128 {
        let product = |a: &i64, digit: &i64| i128::from(*a) * i128::from(*digit);
        let span = self.shape.span(row);
        match &self.shape.sparse {
            None if self.row_bits[row] < 32 => {
                dispatch!(Level::new(), _ => short_product(&words[span], digits))
            }
            None => words[span].iter().zip(digits).map(|(a, digit)| product(a, digit)).sum(),
            Some((_, columns)) => words[span.clone()]
                .iter()
                .zip(&columns[span])
                .map(|(a, &column)| product(a, &digits[column as usize]))
                .sum(),
        }
    }

    /// Whether the matrix times `x` is `expected(row)` in every row.
    pub fn maps(&self, x: &[Int], expected: impl Fn(usize) -> Int) -> Result<bool> {
        let n = self.order();
        let words = match &self.values {
            Values::Words(words) => words,
            Values::Big(entries) => {
                let product =
                    |row| self.shape.cells(row).map(|(column, at)| &entries[at] * &x[column]).sum::<Int>();
                return Ok((0..n).all(|row| product(row) == expected(row)));
            }
        };
        let count = x.iter().map(arith::bits).max().unwrap_or(0).div_ceil(self.digit_bits);
        let mut planes = memory::with_capacity(count.saturating_mul(n))?;
        for index in 0..count {
            planes.extend(x.iter().map(|entry| digit(entry, index, self.digit_bits)));
        }
        let product = |row| {
            pack(planes.chunks_exact(n).map(|plane| (self.word_product(words, row, plane), self.digit_bits)))
        };
        Ok((0..n).all(|row| product(row) == expected(row)))
    }

    /// The exact check of a solution. It and the right-hand sides are stored by columns.
    pub fn is_solved_by(&self, x: &Vector, rhs: &[Int]) -> Result<bool> {
        for (column, rhs) in x.nums.chunks(self.order()).zip(rhs.chunks(self.order())) {
            if !self.maps(column, |row| &rhs[row] * &x.den)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// A row whose magnitudes sum to less than 2^31, times digits below 2^62. The halves of a digit
/// make 32-bit factors, which vector instructions multiply.
#[inline(always)]
fn short_product(row: &[i64], digits: &[i64]) -> i128 {
    let (mut high, mut low) = (0i64, 0i64);
    for (&entry, &digit) in row.iter().zip(digits) {
        let entry = i64::from(entry as i32);
        high += entry * i64::from((digit >> 31) as i32);
        low += entry * (digit & 0x7fff_ffff);
    }
    (i128::from(high) << 31) + i128::from(low)
}
