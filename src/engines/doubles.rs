//! Small dense matrices of doubles, for searches whose results are checked exactly.
//!
//! `faer` aborts where it cannot get its packing buffer, and these sizes gain little from it.

use std::ops::{Index, IndexMut};

use crate::base::context::poll;

/// A matrix by rows: `matrix[i][j]` is an entry.
#[derive(Clone, Debug)]
pub(crate) struct Doubles {
    pub rows: usize,
    pub columns: usize,
    pub cells: Vec<f64>,
}

/// With several sums, so that the compiler can use vectors.
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let len = a.len().min(b.len());
    let (a, a_rest) = a[..len].as_chunks::<8>();
    let (b, b_rest) = b[..len].as_chunks::<8>();
    let sums = a
        .iter()
        .zip(b)
        .fold([0.0; 8], |sums: [f64; 8], (a, b)| std::array::from_fn(|at| sums[at] + a[at] * b[at]));
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

pub(crate) fn add_multiple(sum: &mut [f64], factor: f64, other: &[f64]) {
    sum.iter_mut().zip(other).for_each(|(sum, other)| *sum += factor * other);
}

/// The largest magnitude. A NaN counts as infinite.
pub(crate) fn largest(values: &[f64]) -> f64 {
    values.iter().fold(
        0.0,
        |largest: f64, value| if value.is_nan() { f64::INFINITY } else { largest.max(value.abs()) },
    )
}

impl Index<usize> for Doubles {
    type Output = [f64];

    fn index(&self, row: usize) -> &[f64] {
        &self.cells[row * self.columns..(row + 1) * self.columns]
    }
}

impl IndexMut<usize> for Doubles {
    fn index_mut(&mut self, row: usize) -> &mut [f64] {
        &mut self.cells[row * self.columns..(row + 1) * self.columns]
    }
}

impl Doubles {
    /// A pivot of Cholesky's below this share of its diagonal entry is only rounding error.
    pub const LOST_PIVOT: f64 = 1e-15;

    pub fn new(rows: usize, columns: usize, mut cell: impl FnMut(usize, usize) -> f64) -> Self {
        let mut cells = Vec::with_capacity(rows * columns);
        for row in 0..rows {
            cells.extend((0..columns).map(|column| cell(row, column)));
        }
        Self { rows, columns, cells }
    }

    fn zeros(rows: usize, columns: usize) -> Self {
        Self { rows, columns, cells: vec![0.0; rows * columns] }
    }

    pub fn diagonal(order: usize, value: f64) -> Self {
        let mut matrix = Self::zeros(order, order);
        matrix.cells.iter_mut().step_by(order + 1).for_each(|cell| *cell = value);
        matrix
    }

    pub fn transposed(&self) -> Self {
        Self::new(self.columns, self.rows, |i, j| self[j][i])
    }

    pub fn symmetric(&self) -> Self {
        Self::new(self.rows, self.rows, |i, j| (self[i][j] + self[j][i]) / 2.0)
    }

    pub fn scaled(&self, factor: f64) -> Self {
        Self { cells: self.cells.iter().map(|cell| factor * cell).collect(), ..*self }
    }

    /// This matrix plus a multiple of the other.
    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        let mut sum = self.clone();
        add_multiple(&mut sum.cells, factor, &other.cells);
        sum
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::zeros(self.rows, other.columns);
        for row in 0..self.rows {
            for (at, &factor) in self[row].iter().enumerate().filter(|(_, factor)| **factor != 0.0) {
                add_multiple(&mut product[row], factor, &other[at]);
            }
        }
        product
    }

    /// Cholesky's lower factor. With `skip`, a pivot below that share of its diagonal entry counts as
    /// infinite, which leaves its unknown at zero. Without, `None` says that the matrix is not definite.
    pub fn cholesky(&self, skip: Option<f64>) -> Option<Self> {
        let mut factor = Self::diagonal(self.rows, 0.0);
        for i in 0..self.rows {
            if i % 128 == 127 {
                poll();
            }
            for j in 0..i {
                factor[i][j] = (self[i][j] - dot(&factor[i][..j], &factor[j][..j])) / factor[j][j];
            }
            let pivot = self[i][i] - dot(&factor[i][..i], &factor[i][..i]);
            let is_fine = pivot > skip.unwrap_or(0.0) * self[i][i] && pivot > 0.0;
            factor[i][i] = if is_fine { pivot.sqrt() } else { skip.map(|_| f64::INFINITY)? };
        }
        Some(factor)
    }

    /// Solves with the matrix whose Cholesky factor this is.
    pub fn solve(&self, mut x: Vec<f64>) -> Vec<f64> {
        for i in 0..self.rows {
            x[i] = (x[i] - dot(&self[i][..i], &x[..i])) / self[i][i];
        }
        for i in (0..self.rows).rev() {
            x[i] /= self[i][i];
            let solved = x[i];
            add_multiple(&mut x[..i], -solved, &self[i][..i]);
        }
        x
    }

    /// The inverse of the matrix whose Cholesky factor this is.
    pub fn inverse(&self) -> Self {
        let unit = Self::diagonal(self.rows, 1.0);
        Self { cells: (0..self.rows).flat_map(|row| self.solve(unit[row].to_vec())).collect(), ..unit }
    }

    /// The singular values from the largest on, each with its right vector, by one-sided Jacobi rotations.
    pub fn singular(&self) -> Vec<(f64, Vec<f64>)> {
        /// The method converges quadratically, and seldom needs ten.
        const MAX_SWEEPS: usize = 40;
        /// An image whose squared length is below this share of the whole is rounding error, and is not turned.
        const NEGLIGIBLE: f64 = 1e-36;
        let mut images = self.transposed();
        let mut vectors = Self::diagonal(self.columns, 1.0);
        let negligible = dot(&self.cells, &self.cells) * NEGLIGIBLE;
        for _ in 0..MAX_SWEEPS {
            let mut has_turned = false;
            for (i, j) in (0..self.columns).flat_map(|i| (0..i).map(move |j| (i, j))) {
                if j == 0 && i % 16 == 15 {
                    poll();
                }
                let first_square = dot(&images[j], &images[j]);
                let second_square = dot(&images[i], &images[i]);
                let product = dot(&images[i], &images[j]);
                let is_oblique = product.abs() > 4.0 * f64::EPSILON * (first_square * second_square).sqrt();
                if is_oblique && first_square.min(second_square) > negligible {
                    let slope = (second_square - first_square) / (2.0 * product);
                    let tangent = slope.signum() / (slope.abs() + slope.hypot(1.0));
                    images.turn(j, i, tangent);
                    vectors.turn(j, i, tangent);
                    has_turned = true;
                }
            }
            if !has_turned {
                break;
            }
        }
        let mut all: Vec<_> = (0..self.columns)
            .map(|at| (dot(&images[at], &images[at]).sqrt(), vectors[at].to_vec()))
            .collect();
        all.sort_by(|(a, _), (b, _)| b.total_cmp(a));
        all
    }

    /// Rotates two rows, of which `first` is the upper, by the angle with this tangent.
    fn turn(&mut self, first: usize, second: usize, tangent: f64) {
        let cosine = 1.0 / tangent.hypot(1.0);
        let width = self.columns;
        let (before, after) = self.cells.split_at_mut(second * width);
        for (a, b) in before[first * width..][..width].iter_mut().zip(after) {
            (*a, *b) = (cosine * (*a - tangent * *b), cosine * (*b + tangent * *a));
        }
    }

    /// The shortest x for which this matrix times x is nearest to `b`. Singular values below the share
    /// `cut` of the largest count as zero.
    pub fn least_squares(&self, b: &[f64], cut: f64) -> Vec<f64> {
        let singular = self.singular();
        let least = singular.first().map_or(0.0, |(largest, _)| cut * largest);
        let mut x = vec![0.0; self.columns];
        for (value, vector) in singular.iter().take_while(|(value, _)| *value > least) {
            let along: f64 = (0..self.rows).map(|row| dot(&self[row], vector) * b[row]).sum();
            add_multiple(&mut x, along / (value * value), vector);
        }
        x
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_factorizations_give_the_matrix_back() {
        let mut random = fastrand::Rng::with_seed(2);
        for (order, rank) in [(1, 1), (5, 5), (19, 19), (12, 4)] {
            let root = Doubles::new(order, rank, |_, _| random.f64() - 0.5);
            let a = root.times(&root.transposed());
            let all = a.singular();
            let again =
                Doubles::new(order, order, |i, j| all.iter().map(|(value, v)| value * v[i] * v[j]).sum());
            assert!(largest(&again.plus(-1.0, &a).cells) < 1e-13);
            assert_eq!(all.iter().filter(|(value, _)| *value > 1e-12).count(), rank);
            let x = a.least_squares(&a[0], 1e-10);
            assert!((0..order).all(|row| (dot(&a[row], &x) - a[0][row]).abs() < 1e-9));
            let definite = a.plus(1.0, &Doubles::diagonal(order, 0.1));
            let unit = definite.cholesky(None).unwrap().inverse().times(&definite);
            assert!(largest(&unit.plus(-1.0, &Doubles::diagonal(order, 1.0)).cells) < 1e-12);
            assert!(a.plus(-1.0, &Doubles::diagonal(order, 9.0)).cholesky(None).is_none());
        }
    }
}
