//! The lattice whose short rows are near-relations among given numbers.
//!
//! Each row holds whole coefficients, and the value of their linear form at the numbers, magnified until the
//! numbers' error is about one coefficient's worth. A short row thus has small coefficients and a form that
//! nearly vanishes. For the powers of one number, such a row is a polynomial with a root nearby.

use crate::base::context::{Budget, report};
use crate::base::error::Result;
use crate::base::memory;
use crate::engines::lattice::{
    Basis, FEED_BITS, Flow, HASTY_BITS, Reduction, combination, enumerate, steps_within,
};
use crate::engines::univariate::dense::height;
use crate::engines::univariate::roots::{Fixed, log2_sum};
use crate::numbers::arith::{self, Int, Nat, Ratio};

/// Reduction may go on for hours, since the caller can cancel it.
pub(super) const REDUCTION_WORK: u64 = 1 << 48;
/// Added to a binary logarithm, this covers its rounding in doubles.
const ROUNDING_MARGIN: f64 = 1e-5;
/// A number whose size is below this is so near the unit disc that its powers stay small.
const UNIT_DISC_SIZE: f64 = 1e-3;

/// The rows `(2^weight * e_i, 2^point * x_i)`, with one column for each part of the numbers.
pub(crate) struct RelationLattice {
    pub basis: Basis,
    /// The count of the numbers.
    pub len: usize,
    /// 1 for real numbers, and 2 for complex ones.
    parts: usize,
    weight: usize,
    point: usize,
    work: Budget,
}

/// A number that is at most 1 in magnitude, or the reciprocal of a larger one. The powers of a large number
/// would magnify its error, and its reciprocal has the same polynomial, reversed.
pub(super) struct Folded {
    parts: [Ratio; 2],
    pub is_inverted: bool,
    pub size: f64,
    /// What the logarithm of a small distance gains.
    pub shrink: f64,
}

impl Folded {
    pub fn new(parts: [Ratio; 2], radius: f64) -> Self {
        let size = log2_sum(parts.iter().map(|part| 2.0 * part.log2())) / 2.0;
        let may_be_zero = radius > size - 1.0;
        if size < UNIT_DISC_SIZE || may_be_zero {
            return Self { parts, is_inverted: false, size, shrink: 0.0 };
        }
        let [real, imaginary] = &parts;
        let parts = if imaginary.is_zero() {
            [Ratio::ONE / real, Ratio::ZERO]
        } else {
            let norm = real * real + imaginary * imaginary;
            [real / &norm, -(imaginary / &norm)]
        };
        // |1/x - 1/m| = |x - m| / (|x| |m|).
        let shrink = -2.0 * size - (1.0 - (radius - size).exp2()).log2() + ROUNDING_MARGIN;
        Self { parts, is_inverted: true, size: ROUNDING_MARGIN - size, shrink }
    }

    /// The lattice of the powers up to `degree`, for a number that is within `2^radius` of this one.
    pub fn forms(&self, degree: usize, radius: f64, is_complex: bool) -> Result<RelationLattice> {
        let reach = log2_sum([self.size, radius].into_iter());
        let slopes = (1..=degree).map(|power| (power as f64).log2() + (power - 1) as f64 * reach);
        RelationLattice::new(degree + 1, radius + log2_sum(slopes), |point| {
            let guard = 16 + (degree as f64 * self.size.max(0.0)) as usize;
            let base = Fixed::new(self.parts.each_ref(), point + guard);
            let powers =
                std::iter::successors(Some(Fixed::one(point + guard)), |power| Some(power.times(&base)));
            let rounded = |part: &Int| ((part >> (guard - 1)) + 1u8) >> 1;
            powers
                .take(degree + 1)
                .map(|power| power.parts[..=usize::from(is_complex)].iter().map(rounded).collect())
                .collect()
        })
    }
}

impl RelationLattice {
    /// `numbers(point)` gives each number's parts times `2^point`, to within 1. The true numbers
    /// differ from them by at most `2^drift` in all.
    pub fn new(len: usize, drift: f64, numbers: impl FnOnce(usize) -> Vec<Vec<Int>>) -> Result<Self> {
        // The roundings take a sixty-fourth of the weight, and the drift the rest.
        let weight = (len.ilog2() as usize + 7).max((drift + 2.0).max(0.0) as usize);
        let point = (weight as f64 - drift - 0.05) as usize;
        // A cell is held as an integer, in the basis, and in the doubles of the image, the change and the bounds.
        memory::probe(len * (len + 2) * (192 + point / len / 2))?;
        let numbers = numbers(point);
        let parts = numbers[0].len();
        let longest = numbers.iter().flatten().map(arith::bits).max().unwrap_or(0);
        let row = |(at, parts): (usize, Vec<Int>)| {
            let mut row = Vec::with_capacity(len + parts.len());
            row.resize(len, Int::ZERO);
            row[at] = Int::ONE << weight;
            row.extend(parts);
            row
        };
        let mut basis = Basis::revealed(&numbers.into_iter().enumerate().map(row).collect::<Vec<_>>());
        (len..len + parts).for_each(|column| basis.hide(column, longest.saturating_sub(weight)));
        Ok(Self { basis, len, parts, weight, point, work: Budget::new(REDUCTION_WORK) })
    }

    /// With so much work for all of its reductions.
    pub fn within(self, work: u64) -> Self {
        Self { work: Budget::new(work), ..self }
    }

    pub fn coefficients(&self, row: usize) -> Vec<Int> {
        (0..self.len).map(|column| self.basis.entry(row, column) >> self.weight).collect()
    }

    pub fn log2_coefficient(&self, row: usize, column: usize) -> f64 {
        self.basis.log2_entry(row, column) - self.weight as f64
    }

    pub fn log2_coefficients(&self, row: usize) -> Vec<f64> {
        (0..self.len).map(|column| self.log2_coefficient(row, column)).collect()
    }

    pub fn log2_height(&self, row: usize) -> f64 {
        (self.basis.log2_largest(row, self.len) - self.weight as f64).max(0.0)
    }

    /// The size of a row's form at the numbers.
    pub fn log2_residual(&self, row: usize) -> f64 {
        let parts = (self.len..self.len + self.parts).map(|column| self.basis.log2_entry(row, column));
        parts.fold(f64::NEG_INFINITY, f64::max) - self.point as f64
    }

    /// Reveals more bits. False when there were none left, or no work.
    pub fn feed(&mut self, bits: usize) -> bool {
        let is_first = self.basis.log2_lengths.is_empty();
        (self.basis.hidden() > 0 || is_first) && self.basis.feed(bits, &self.work) != Reduction::StoppedShort
    }

    /// The share of the bits that has been revealed.
    pub fn done(&self) -> f64 {
        1.0 - self.basis.hidden() as f64 / (self.point + 1) as f64
    }

    /// A form that vanishes at the true numbers is at most `2^weight` times its height in each column.
    fn squared_radius(&self, squared_length: &Nat, squared_height: &Nat) -> Nat {
        (squared_length + squared_height * self.parts) << (2 * self.weight)
    }

    /// Reduces, and returns rows that are proved to span each vanishing form within both bounds.
    pub fn spanning(
        &mut self,
        squared_length: &Nat,
        squared_height: &Nat,
        is_reported: bool,
    ) -> Vec<Vec<Int>> {
        while self.feed(HASTY_BITS) {
            report(if is_reported { 0.9 * self.done() } else { 0.0 });
        }
        // The count is certified for any basis, however far this comes.
        let _ = self.basis.reduce(&self.work);
        let count = self.basis.rows_within(&self.squared_radius(squared_length, squared_height));
        (0..count).map(|row| self.coefficients(row)).collect()
    }

    /// Visits, up to sign, the combinations of the first `count` rows that may vanish and are within
    /// the height, but of the multiples of the first row only itself.
    pub fn each_within(
        &self,
        count: usize,
        max_height: &Nat,
        work: &Budget,
        mut visit: impl FnMut(Vec<Int>) -> Flow,
    ) -> Result<Flow> {
        let rows = self.basis.rows(count);
        let limit = Int::from(max_height << self.weight);
        let mut offer =
            |point: Vec<Int>| visit(point[..self.len].iter().map(|entry| entry >> self.weight).collect());
        // The rows come first, as they are the likeliest to fit.
        for row in rows.iter().filter(|row| Int::from(height(row)) <= limit) {
            if offer(row.clone()) == Flow::Stop {
                return Ok(Flow::Stop);
            }
        }
        let squared = max_height.sqr();
        // The numbers of a node, and the products of a point, both grow with the square of the length.
        let toll = 1 + (self.len * self.len / 100) as u64;
        enumerate(&rows, &self.squared_radius(&(&squared * self.len), &squared), work, toll, &mut |point| {
            work.spend(100 * (toll - 1));
            let sides = point
                .iter()
                .zip(&rows[0])
                .flat_map(|(at, step)| [(&limit + at, step.clone()), (&limit - at, -step)]);
            let Some((mut step, last)) = steps_within(sides) else { return Ok(Flow::Go) };
            let line = [point, rows[0].clone()];
            while step <= last {
                if !work.spend(self.len as u64)
                    || offer(combination(&line, &[Int::ONE, step.clone()])) == Flow::Stop
                {
                    return Ok(Flow::Stop);
                }
                step += 1u8;
            }
            Ok(Flow::Go)
        })
    }
}

/// The bits to feed at a time to a search for something likely, among numbers with this many bits. The search
/// looks after each step. While noise may spoil the relation at any bit, the steps are short.
pub(super) fn feeding_step(precision: f64) -> usize {
    const NOISY_PRECISION: f64 = 80.0;
    const SHORT_STEP: usize = 14;
    if precision < NOISY_PRECISION { SHORT_STEP } else { FEED_BITS }
}
