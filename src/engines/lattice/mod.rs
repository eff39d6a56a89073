//! Lattices: reduction, certified Gram–Schmidt bounds and enumeration.
//!
//! A [`Basis`] is exact. Doubles only propose unimodular changes to it, from an image in which long
//! columns are scaled down. Each round reveals more of their bits, so the image stays well
//! conditioned (Novocin, Stehlé and Villard's gradual feeding). Where doubles lose their grip, the
//! integral algorithm takes over.

mod certify;
mod column;
mod enumerate;
mod exact;
mod float;
#[cfg(test)]
mod tests;

use fearless_simd::{Level, dispatch};

use crate::base::context::{Budget, poll};
use crate::numbers::arith::{Int, Nat, log2};
#[cfg(feature = "solve")]
pub(crate) use certify::Certificate;
use column::{Column, Transform};
pub(crate) use enumerate::{Flow, combination, enumerate, steps_within};
use float::Image;

/// Bits that a round reveals. With 36, doubles fail from about 64 rows on.
pub(crate) const FEED_BITS: usize = 28;
/// To ask for these is to accept a weaker basis until all is revealed, if the rank is small.
pub(crate) const HASTY_BITS: usize = 36;
pub(crate) const SMALL_RANK: usize = 20;
/// Lovász's constant in haste, for other rounds, and for the final basis.
const HASTY: f64 = 0.5;
const ROUGH: f64 = 0.75;
const FINE: f64 = 0.99;
/// Doubles hold entries within this many bits of each other, and their squares.
const RANGE_BITS: i64 = 400;
/// Passes over one image before doubles count as failed, beyond those that its size earns.
const SPARE_PASSES: usize = 12;

/// How far a reduction has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub(crate) enum Reduction {
    /// Reduced as far as it is revealed, and bits are still hidden.
    Partial,
    Complete,
    /// The budget ran out. The rows still span the lattice.
    StoppedShort,
}

/// Linearly independent rows of integers.
pub(crate) struct Basis {
    rank: usize,
    columns: Vec<Column>,
    /// Estimates of the Gram–Schmidt lengths after the last pass, with the hidden bits scaled away.
    pub log2_lengths: Vec<f64>,
}

impl Basis {
    /// Each column starts out scaled down to the size of the shortest.
    pub fn new(rows: &[Vec<Int>]) -> Self {
        let mut basis = Self::revealed(rows);
        let sizes: Vec<usize> = basis.columns.iter().map(Column::bits).collect();
        let shortest = sizes.iter().copied().filter(|&size| size > 0).min().unwrap_or(0);
        for (column, size) in basis.columns.iter_mut().zip(sizes) {
            column.hidden = size.saturating_sub(shortest);
        }
        basis
    }

    /// With no bits hidden.
    pub fn revealed(rows: &[Vec<Int>]) -> Self {
        let columns = (0..rows[0].len()).map(|at| Column::new(rows.iter().map(|row| &row[at]))).collect();
        Self { rank: rows.len(), columns, log2_lengths: Vec::new() }
    }

    /// Scales one column down by `2^bits`, for [`Self::feed`] to reveal.
    pub fn hide(&mut self, column: usize, bits: usize) {
        self.columns[column].hidden = bits;
    }

    /// The most bits that a column still hides.
    pub fn hidden(&self) -> usize {
        self.columns.iter().map(|column| column.hidden).max().unwrap_or(0)
    }

    pub fn entry(&self, row: usize, column: usize) -> Int {
        self.columns[column].entry(row)
    }

    /// An estimate of the binary logarithm of an entry's magnitude.
    pub fn log2_entry(&self, row: usize, column: usize) -> f64 {
        let (leading, exponent) = self.columns[column].leading(row);
        leading.abs().log2() + exponent as f64
    }

    /// The same for the largest of a row's first `count` entries.
    pub fn log2_largest(&self, row: usize, count: usize) -> f64 {
        let parts = self.columns[..count].iter().map(|column| column.leading(row));
        // A double's leading bits rise with it, so only one logarithm is needed.
        let size =
            |&(leading, exponent): &(f64, i64)| (leading.abs().to_bits() >> 44) as i64 + (exponent << 8);
        parts
            .max_by_key(size)
            .map_or(f64::NEG_INFINITY, |(leading, exponent)| leading.abs().log2() + exponent as f64)
    }

    pub fn row(&self, row: usize) -> Vec<Int> {
        self.columns.iter().map(|column| column.entry(row)).collect()
    }

    /// The first `count` rows.
    pub fn rows(&self, count: usize) -> Vec<Vec<Int>> {
        (0..count).map(|row| self.row(row)).collect()
    }

    /// Reveals up to `bits` more of each column, and reduces roughly.
    pub fn feed(&mut self, bits: usize, work: &Budget) -> Reduction {
        let is_hasty = bits >= HASTY_BITS && self.rank <= SMALL_RANK;
        // The slope of a reduced basis takes its share of a double's bits.
        let most = FEED_BITS.saturating_sub(self.rank.saturating_sub(64) / 6).max(6);
        let bits = if is_hasty { HASTY_BITS } else { bits.min(most) };
        self.columns.iter_mut().for_each(|column| column.hidden = column.hidden.saturating_sub(bits));
        match self.settle(self.rank, if is_hasty && self.hidden() > 0 { HASTY } else { ROUGH }, work) {
            Reduction::Complete if self.hidden() > 0 => Reduction::Partial,
            other => other,
        }
    }

    /// Reveals all bits, and reduces with Lovász's constant 0.99.
    pub fn reduce(&mut self, work: &Budget) -> Reduction {
        while self.hidden() > 0 {
            if self.feed(HASTY_BITS, work) == Reduction::StoppedShort {
                return Reduction::StoppedShort;
            }
        }
        self.settle(self.rank, FINE, work)
    }

    /// Reduces the first `count` rows as they are scaled now.
    fn settle(&mut self, count: usize, lovasz: f64, work: &Budget) -> Reduction {
        let planes = |basis: &Self| basis.columns.iter().map(Column::planes).sum::<usize>();
        let longest = self.columns.iter().map(Column::planes).max().unwrap_or(0);
        for _ in 0..SPARE_PASSES + 8 * longest {
            poll();
            if !work.spend((count * count * (4 * count + planes(self))) as u64) {
                return Reduction::StoppedShort;
            }
            let image = self.image(count);
            let (frozen, shifts) = (image.frozen, image.shifts.clone());
            let proposal = image.reduce(lovasz);
            self.log2_lengths.resize(self.rank, 0.0);
            for (at, length) in proposal.lengths.iter().enumerate() {
                self.log2_lengths[at] = length.log2() - shifts[at] as f64;
            }
            if let Some(weights) = &proposal.transform {
                let transform = Transform::new(weights, count);
                dispatch!(Level::new(), simd => for column in &mut self.columns {
                    column.apply(simd, &transform);
                });
            }
            if !proposal.is_trusted && !self.shorten_long_rows(count) && proposal.transform.is_none() {
                break;
            }
            // Between feeds, the next round mends what rounding has left undone.
            if proposal.is_trusted && (proposal.transform.is_none() || self.hidden() > 0) {
                return if frozen > 1 { self.settle(frozen, lovasz, work) } else { Reduction::Complete };
            }
        }
        self.reduce_exactly(work)
    }

    /// A row far longer than the others needs multiples past a word. False if there is none.
    fn shorten_long_rows(&mut self, count: usize) -> bool {
        let all = self.image(count).long_multiples();
        if all.is_empty() {
            return false;
        }
        let mut rows = self.rows(self.rank);
        for multiples in all.iter().rev() {
            let whole = |multiple: &f64| Int::try_from(-multiple).unwrap_or_default();
            let weights: Vec<Int> = multiples.iter().map(whole).chain([Int::ONE]).collect();
            rows[multiples.len()] = combination(&rows, &weights);
        }
        for (at, column) in self.columns.iter_mut().enumerate() {
            let hidden = column.hidden;
            *column = Column::new(rows.iter().map(|row| &row[at]));
            column.hidden = hidden;
        }
        true
    }

    fn image(&self, count: usize) -> Image {
        Image::new(count, self.columns.len(), |row, at| {
            let (leading, exponent) = self.columns[at].leading(row);
            (leading, exponent - self.columns[at].hidden as i64)
        })
    }

    fn reduce_exactly(&mut self, work: &Budget) -> Reduction {
        let mut rows = self.rows(self.rank);
        let (outcome, orthogonal) = exact::reduce(&mut rows, work);
        *self = Self::revealed(&rows);
        self.log2_lengths =
            orthogonal.determinants.windows(2).map(|pair| (log2(&pair[1]) - log2(&pair[0])) / 2.0).collect();
        outcome
    }

    /// A number of leading rows that is proved to span every point of the lattice whose squared
    /// length is at most `squared_radius`: the later Gram–Schmidt vectors are all longer.
    pub fn rows_within(&self, squared_radius: &Nat) -> usize {
        let image = Image::new(self.rank, self.columns.len(), |row, at| self.columns[at].leading(row));
        let last = match certify::log2_lower_bounds(image) {
            // The margin covers the roundings of the logarithms.
            Some(bounds) => bounds.iter().rposition(|bound| 2.0 * bound <= log2(squared_radius) + 1e-6),
            None => exact::GramSchmidt::of(&self.rows(self.rank))
                .determinants
                .windows(2)
                .rposition(|pair| pair[1] <= squared_radius * &pair[0]),
        };
        last.map_or(0, |last| last + 1)
    }
}

/// The rows `(1, c_1, ..., c_m)` and `unit * e_i`. A short vector starts with a multiplier that brings every
/// `c_i / unit` near a whole number.
pub fn joint_rows(centres: impl ExactSizeIterator<Item = Int>, unit: &Nat) -> Vec<Vec<Int>> {
    let mut rows = vec![vec![Int::ZERO; centres.len() + 1]; centres.len() + 1];
    rows[0][0] = Int::ONE;
    for (at, centre) in centres.enumerate() {
        (rows[0][at + 1], rows[at + 1][at + 1]) = (centre % unit.as_ibig(), unit.clone().into());
    }
    rows
}

/// Reduces the rows, for the benchmark.
#[cfg(ratrec_bench)]
#[doc(hidden)]
pub fn reduce_rows(rows: &[Vec<num_bigint::BigInt>]) -> Vec<Vec<num_bigint::BigInt>> {
    use crate::numbers::arith::{from_bigint, to_bigint};
    let mut basis =
        Basis::new(&rows.iter().map(|row| row.iter().map(from_bigint).collect()).collect::<Vec<_>>());
    assert_eq!(basis.reduce(&Budget::new(u64::MAX)), Reduction::Complete);
    basis.rows(rows.len()).iter().map(|row| row.iter().map(to_bigint).collect()).collect()
}
