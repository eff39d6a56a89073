//! A matrix of integers and its exact products.

use std::borrow::Cow;
use std::sync::OnceLock;

use fearless_simd::{Level, dispatch};

use super::storage::{Entries, Matrix, Shape};
use crate::base::context::poll;
use crate::base::error::Result;
use crate::base::memory;
use crate::base::parallel::for_slots;
use crate::engines::cfrac::Vector;
use crate::engines::cfrac::lcm;
use crate::numbers::arith::{self, BitTest, Int, Nat, Ratio, UnsignedAbs};
use crate::numbers::arith::{digit, pack};

pub(crate) enum Values<'a> {
    Words(Cow<'a, [i64]>),
    Big(Vec<Int>),
}

pub(crate) struct IntegerMatrix<'a> {
    pub shape: Cow<'a, Shape>,
    pub values: Values<'a>,
    /// The size of the sum of the magnitudes in each row.
    pub row_bits: Vec<usize>,
    /// A row times digits of this many bits stays within 126 bits.
    pub digit_bits: usize,
    /// A dense matrix of words in half the bytes, right for the short rows. Products stream through it.
    halves: OnceLock<Vec<i32>>,
}

/// A matrix with fewer than one entry in this many is treated as sparse.
const SPARSE_SHARE: usize = 4;
/// A row whose magnitudes sum to fewer bits is short.
const SHORT_ROW_BITS: usize = 32;
/// A thread takes about so many products of words at a time: twenty microseconds, beside one for handing them out.
const PRODUCTS_IN_A_JOB: usize = if cfg!(test) { 100 } else { 1 << 16 };

impl<'a> IntegerMatrix<'a> {
    fn new(shape: Cow<'a, Shape>, values: Values<'a>) -> Result<Self> {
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
        Ok(Self { shape, values, row_bits, digit_bits: (126 - widest).min(62), halves: OnceLock::new() })
    }

    fn from_integers(shape: Cow<'a, Shape>, entries: Vec<Int>) -> Result<Self> {
        let words = memory::collect(entries.iter().map(|entry| Ok(i64::try_from(entry).unwrap_or(0))))?;
        let all_fit = entries.iter().zip(&words).all(|(entry, &word)| word != 0 || entry.is_zero());
        Self::new(shape, if all_fit { Values::Words(words.into()) } else { Values::Big(entries) })
    }

    /// The matrix with each row multiplied by its common denominator, and those multipliers. It is
    /// dense, or sparse with sorted rows and no zeros, as its entries suit.
    pub fn cleared(matrix: &'a Matrix) -> Result<(Self, Vec<Nat>)> {
        let shape = &matrix.shape;
        let ratios = match &matrix.entries {
            Entries::Words(words) => {
                let whole = Self::new(Cow::Borrowed(shape), Values::Words(words.into()))?;
                return Ok((whole.tidied()?, memory::filled(shape.rows, Nat::ONE)?));
            }
            Entries::Ratios(ratios) => ratios,
        };
        let (mut entries, mut scales) =
            (memory::with_capacity(ratios.len())?, memory::with_capacity(shape.rows)?);
        for (at, row) in (0..shape.rows).map(|row| &ratios[shape.span(row)]).enumerate() {
            if row.len() > 64 || at % 64 == 63 {
                poll();
            }
            // Most denominators of a row divide those before them, which a division shows sooner than a gcd.
            let widened = |scale: Nat, entry: &Ratio| match (&scale % &entry.den).is_zero() {
                true => scale,
                false => lcm(&scale, &entry.den),
            };
            let scale = row.iter().fold(Nat::ONE, widened);
            memory::probe(row.len() * scale.bit_len() / 8)?;
            entries.extend(row.iter().map(|entry| {
                if entry.den == scale { entry.num.clone() } else { &entry.num * (&scale / &entry.den) }
            }));
            scales.push(scale);
        }
        Ok((Self::from_integers(Cow::Borrowed(shape), entries)?.tidied()?, scales))
    }

    fn is_nonzero(&self, at: usize) -> bool {
        match &self.values {
            Values::Words(words) => words[at] != 0,
            Values::Big(entries) => !entries[at].is_zero(),
        }
    }

    fn tidied(self) -> Result<Self> {
        let (rows, columns) = (self.shape.rows, self.shape.columns);
        let count = (0..self.stored()).filter(|&at| self.is_nonzero(at)).count();
        let is_tidy = match &self.shape.sparse {
            None => SPARSE_SHARE * count >= rows * columns,
            Some((_, indices)) => {
                let is_sorted = |row| indices[self.shape.span(row)].is_sorted_by(|a, b| a < b);
                SPARSE_SHARE * count < rows * columns && count == self.stored() && (0..rows).all(is_sorted)
            }
        };
        if is_tidy { Ok(self) } else { self.rearranged(rows, columns, |row, column| Some((row, column))) }
    }

    /// The tidy matrix that has each entry where `place` sends it.
    fn rearranged(
        &self,
        rows: usize,
        columns: usize,
        place: impl Fn(usize, usize) -> Option<(usize, usize)>,
    ) -> Result<IntegerMatrix<'static>> {
        let mut cells = memory::with_capacity(self.stored())?;
        for row in 0..self.shape.rows {
            let nonzero = self.shape.cells(row).filter(|&(_, at)| self.is_nonzero(at));
            cells.extend(nonzero.filter_map(|(column, at)| {
                place(row, column).map(|(row, column)| (row as u32, column as u32, at as u32))
            }));
        }
        if SPARSE_SHARE * cells.len() >= rows * columns {
            let mut entries = memory::filled(rows * columns, Int::ZERO)?;
            cells.iter().for_each(|&(row, column, at)| {
                entries[row as usize * columns + column as usize] += &*self.entry(at as usize)
            });
            return IntegerMatrix::from_integers(Cow::Owned(Shape::dense(rows, columns)), entries);
        }
        cells.sort_unstable();
        let (mut starts, mut indices) = (memory::filled(rows + 1, 0)?, memory::with_capacity(cells.len())?);
        let mut entries = memory::with_capacity(cells.len())?;
        for same in cells.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let sum: Int = same.iter().map(|cell| self.entry(cell.2 as usize).into_owned()).sum();
            if !sum.is_zero() {
                starts[same[0].0 as usize + 1] += 1;
                indices.push(same[0].1);
                entries.push(sum);
            }
        }
        (0..rows).for_each(|row| starts[row + 1] += starts[row]);
        IntegerMatrix::from_integers(
            Cow::Owned(Shape { rows, columns, sparse: Some((starts, indices)) }),
            entries,
        )
    }

    /// These rows and columns, in this order.
    pub fn block(&self, rows: &[usize], columns: &[usize]) -> Result<IntegerMatrix<'static>> {
        let (row_places, column_places) =
            (places(rows, self.shape.rows)?, places(columns, self.shape.columns)?);
        self.rearranged(rows.len(), columns.len(), |row, column| {
            Some((row_places[row]? as usize, column_places[column]? as usize))
        })
    }

    pub fn transposed(&self) -> Result<IntegerMatrix<'static>> {
        self.rearranged(self.shape.columns, self.shape.rows, |row, column| Some((column, row)))
    }

    pub fn stored(&self) -> usize {
        self.shape.rows.checked_sub(1).map_or(0, |last| self.shape.span(last).end)
    }

    pub fn is_sparse(&self) -> bool {
        self.shape.sparse.is_some()
    }

    pub fn has_words(&self) -> bool {
        matches!(self.values, Values::Words(_))
    }

    /// An estimate of the entry times `2^exponent`.
    #[inline]
    pub fn scaled(&self, at: usize, exponent: i64) -> f64 {
        match &self.values {
            Values::Words(words) => words[at] as f64 * arith::exp2(exponent),
            Values::Big(entries) => arith::scaled_f64(&entries[at], exponent),
        }
    }

    /// The entry modulo `prime`.
    pub fn residue(&self, at: usize, prime: u64) -> u64 {
        match &self.values {
            Values::Words(words) if words[at].unsigned_abs() < prime => {
                if words[at] < 0 {
                    prime - words[at].unsigned_abs()
                } else {
                    words[at] as u64
                }
            }
            _ => residue(&self.entry(at), prime),
        }
    }

    /// Calls `work` with each row and its slot, on the caller's threads if that pays.
    pub fn for_rows<T: Send>(&self, slots: &mut [T], work: impl Fn(usize, &mut T) + Sync) {
        for_slots(slots, self.rows_in_a_job(1), work);
    }

    /// Where each entry takes so many products.
    fn rows_in_a_job(&self, products: usize) -> usize {
        (PRODUCTS_IN_A_JOB * self.shape.rows).div_ceil((self.stored() * products).max(1))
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

    /// Hadamard's bound with true lengths, which is slower and sharper.
    pub fn log2_hadamard(&self) -> f64 {
        let squared = |row| self.shape.span(row).map(|at| self.entry(at).sqr()).sum::<Nat>();
        (0..self.order()).map(|row| arith::log2(&squared(row)).max(0.0) / 2.0).sum::<f64>() * (1.0 + 1e-9)
            + 1.0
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

    /// `None` unless the row is dense and its magnitudes sum to less than 2^31. Digits are below 2^62.
    #[inline]
    pub fn short_row_times(&self, row: usize, digits: &[i64]) -> Option<i128> {
        let (Values::Words(words), None, ..SHORT_ROW_BITS) =
            (&self.values, &self.shape.sparse, self.row_bits[row])
        else {
            return None;
        };
        let span = self.shape.span(row);
        Some(match self.halves.get().and_then(|halves| halves.get(span.clone())) {
            Some(entries) => dispatch!(Level::new(), _ => short_product(entries, digits)),
            None => dispatch!(Level::new(), _ => short_product(&words[span], digits)),
        })
    }

    /// Spends memory on faster products of the short rows. Without room for the copy, the words serve.
    pub fn prepare_many_products(&self) {
        if let (Values::Words(words), None) = (&self.values, &self.shape.sparse) {
            let copy = || {
                let mut halves = memory::zeros(words.len()).ok()?;
                for_slots(&mut halves, PRODUCTS_IN_A_JOB, |at, half| *half = words[at] as i32);
                Some(halves)
            };
            let has_short_rows = || self.row_bits.iter().any(|&bits| bits < SHORT_ROW_BITS);
            self.halves.get_or_init(|| has_short_rows().then(copy).flatten().unwrap_or_default());
        }
    }

    #[inline]
    fn word_product(&self, words: &[i64], row: usize, digits: &[i64]) -> i128 {
        let add = |sum: i128, (column, at): (usize, usize)| {
            sum + i128::from(words[at]) * i128::from(digits[column])
        };
        self.short_row_times(row, digits).unwrap_or_else(|| self.shape.fold_cells(row, 0, add))
    }

    /// The matrix times `x`.
    pub fn times(&self, x: &[Int]) -> Result<Vec<Int>> {
        poll();
        let mut products = memory::filled(self.shape.rows, Int::ZERO)?;
        let count = x.iter().map(arith::bits).max().unwrap_or(0).div_ceil(self.digit_bits);
        let mut planes = Vec::new();
        let words = if let (Values::Words(words), false) = (&self.values, self.is_sparse()) {
            Some(words)
        } else {
            None
        };
        if words.is_some() {
            planes = memory::with_capacity(count.saturating_mul(x.len()))?;
            (0..count)
                .for_each(|index| planes.extend(x.iter().map(|entry| digit(entry, index, self.digit_bits))));
        }
        for_slots(&mut products, self.rows_in_a_job(count), |row, product| {
            *product = match words {
                Some(words) => pack(
                    planes
                        .chunks_exact(x.len().max(1))
                        .map(|plane| (self.word_product(words, row, plane), self.digit_bits)),
                ),
                None => self
                    .shape
                    .cells(row)
                    .filter(|&(column, _)| !x[column].is_zero())
                    .map(|(column, at)| &*self.entry(at) * &x[column])
                    .sum(),
            };
        });
        Ok(products)
    }

    /// The exact check of a solution. It and the right-hand sides are stored by columns.
    pub fn is_solved_by(&self, x: &Vector, rhs: &[Int]) -> Result<bool> {
        for (column, rhs) in x.nums.chunks(self.order()).zip(rhs.chunks(self.order())) {
            if self.times(column)?.iter().zip(rhs).any(|(product, rhs)| *product != rhs * &x.den) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// For each index below `len`, where it stands among the `chosen`.
pub(super) fn places(chosen: &[usize], len: usize) -> Result<Vec<Option<u32>>> {
    let mut places = memory::filled(len, None)?;
    chosen.iter().zip(0..).for_each(|(&index, place)| places[index] = Some(place));
    Ok(places)
}

/// The indices below `len` that are not `chosen`.
pub(super) fn others(chosen: &[usize], len: usize) -> Result<Vec<usize>> {
    let places = places(chosen, len)?;
    Ok((0..len).filter(|&index| places[index].is_none()).collect())
}

/// The halves of a digit make 32-bit factors, which vector instructions multiply.
#[inline(always)]
fn short_product(row: &[impl Copy + Into<i64>], digits: &[i64]) -> i128 {
    let (mut high, mut low) = (0i64, 0i64);
    for (&entry, &digit) in row.iter().zip(digits) {
        let entry = i64::from(entry.into() as i32);
        high += entry * i64::from((digit >> 31) as i32);
        low += entry * (digit & 0x7fff_ffff);
    }
    (i128::from(high) << 31) + i128::from(low)
}

pub(super) fn residue(value: &Int, prime: u64) -> u64 {
    let rest = match arith::limbs(value) {
        [] => 0,
        [only] => only % prime,
        _ => value
            .as_ubig()
            .map_or_else(|| Nat::try_from(-value).unwrap_or_default() % prime, |magnitude| magnitude % prime),
    };
    if arith::is_negative(value) && rest != 0 { prime - rest } else { rest }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ORDER: usize = 12;

    /// Short words, long words and big integers, dense and sparse, with two right-hand sides.
    #[test]
    fn products_are_exact_and_only_a_solution_passes_the_check() {
        let mut rng = fastrand::Rng::with_seed(9);
        for (bits, band) in [20, 63, 100].into_iter().flat_map(|bits| [(bits, ORDER), (bits, 2)]) {
            let mut random = |len: usize, bits: u32| -> Vec<Int> {
                (0..len).map(|_| Int::from(rng.i128(..) >> (127 - bits))).collect()
            };
            let mut entries = random(ORDER * ORDER, bits);
            (0..entries.len()).filter(|at| at % (ORDER + 1) >= band).for_each(|at| entries[at] = Int::ZERO);
            let plain = |x: &[Int]| -> Vec<Int> {
                entries.chunks(ORDER).map(|row| row.iter().zip(x).map(|(a, x)| a * x).sum()).collect()
            };
            let shape = Cow::Owned(Shape::dense(ORDER, ORDER));
            let a = IntegerMatrix::from_integers(shape, entries.clone()).unwrap().tidied().unwrap();
            assert_eq!((a.has_words(), a.is_sparse()), (bits < 64, band < ORDER));

            let digits = random(ORDER, a.digit_bits as u32 - 1);
            let words: Vec<i64> = digits.iter().map(|digit| digit.try_into().unwrap()).collect();
            assert!((0..ORDER).map(|row| a.row_times_digits(row, &words)).eq(plain(&digits)));
            a.prepare_many_products();
            assert_eq!(a.halves.get().is_some_and(|copy| !copy.is_empty()), (bits, band) == (20, ORDER));
            assert!((0..ORDER).map(|row| a.row_times_digits(row, &words)).eq(plain(&digits)));

            let whole = random(2 * ORDER, 127);
            let rhs: Vec<Int> = whole.chunks(ORDER).flat_map(plain).collect();
            let x = Vector { nums: whole.iter().map(|entry| entry * 7).collect(), den: 7u8.into() };
            assert!(a.is_solved_by(&x, &rhs).unwrap());
            for at in 0..rhs.len() {
                let mut other = rhs.clone();
                other[at] += 1;
                assert!(!a.is_solved_by(&x, &other).unwrap(), "{bits} {band} {at}");
            }
        }
    }
}
