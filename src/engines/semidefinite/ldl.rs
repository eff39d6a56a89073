//! The exact LDLᵀ of a symmetric matrix, without fractions on the way (Bareiss).

use crate::base::context::poll;
use crate::engines::cfrac::over_one_den;
use crate::engines::doubles::Doubles;
use crate::numbers::arith::{self, ExactDivisor, Int, Ratio, UnsignedAbs};

/// Whether doubles leave no doubt that the matrix is definite. This spares the search an exact factoring.
pub(super) fn is_plainly_definite(matrix: &[Vec<Ratio>]) -> bool {
    let size = matrix.len();
    // Cholesky's method gives the factor of a matrix within about size² ε of this one, for its diagonal (Demmel).
    let shrink = 1.0 - ((size + 4) * (size + 4)) as f64 * f64::EPSILON;
    let entry = |i: usize, j: usize| matrix[i][j].to_f64() * if i == j { shrink } else { 1.0 };
    let shrunk = Doubles::new(size, size, entry);
    (0..size).all(|at| shrunk[at][at].is_normal()) && shrunk.cholesky(None).is_some()
}

/// The matrix as a sum of w v vᵀ with each w positive, or `None` if it is not positive semidefinite.
pub(crate) fn squares(matrix: &[Vec<Ratio>]) -> Option<Vec<(Ratio, Vec<Int>)>> {
    let (nums, den) = over_one_den(matrix.iter().flatten());
    let mut rows: Vec<Vec<Int>> = nums.chunks(matrix.len().max(1)).map(<[Int]>::to_vec).collect();
    let mut open: Vec<usize> = (0..matrix.len()).collect();
    let mut minor = Int::ONE;
    let mut squares = Vec::new();
    while let Some(pivot) = sparsest_pivot(&rows, &open) {
        open.retain(|&at| at != pivot);
        let pivot_row = std::mem::take(&mut rows[pivot]);
        let mut divisor = ExactDivisor::new(&minor);
        for (count, &i) in open.iter().enumerate() {
            poll();
            for &j in &open[..=count] {
                rows[i][j] =
                    divisor.quotient(&rows[i][j] * &pivot_row[pivot] - &pivot_row[i] * &pivot_row[j]);
                rows[j][i] = rows[i][j].clone();
            }
            rows[i][pivot] = Int::ZERO;
        }
        let weight = Ratio { num: Int::ONE, den: (&pivot_row[pivot] * &minor).unsigned_abs() * &den };
        minor = pivot_row[pivot].clone();
        squares.push((weight, pivot_row));
    }
    open.iter().all(|&at| rows[at].iter().all(Int::is_zero)).then_some(squares)
}

/// An `open` row with a positive diagonal entry. Sparse rows fill the others least and give the shortest squares.
fn sparsest_pivot(rows: &[Vec<Int>], open: &[usize]) -> Option<usize> {
    let entries = |at: usize| rows[at].iter().filter(|entry| !entry.is_zero()).count();
    let positive = open.iter().copied().filter(|&at| rows[at][at] > Int::ZERO);
    positive.min_by_key(|&at| (entries(at), arith::bits(&rows[at][at])))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gram_matrix_is_split_and_one_a_little_below_it_is_refused() {
        let mut random = fastrand::Rng::with_seed(4);
        for (size, rank) in [(1, 0), (3, 1), (6, 3), (7, 6)] {
            let root: Vec<Vec<i64>> =
                (0..size).map(|_| (0..rank).map(|_| random.i64(-9..9)).collect()).collect();
            let entry = |a: &Vec<i64>, b: &Vec<i64>| Ratio {
                num: a.iter().zip(b).map(|(a, b)| a * b).sum::<i64>().into(),
                den: 7u8.into(),
            };
            let mut matrix: Vec<Vec<Ratio>> =
                root.iter().map(|a| root.iter().map(|b| entry(a, b)).collect()).collect();
            let all = squares(&matrix).unwrap();
            assert_eq!(all.len(), rank);
            for (i, j) in (0..size).flat_map(|i| (0..size).map(move |j| (i, j))) {
                let sum = all.iter().fold(Ratio::ZERO, |sum, (w, v)| sum + w * Ratio::whole(&v[i] * &v[j]));
                assert_eq!(sum, matrix[i][j]);
            }
            matrix[0][0] = &matrix[0][0] - Ratio::dyadic(Int::ONE, -100);
            assert!(squares(&matrix).is_none() && !is_plainly_definite(&matrix));
        }
    }
}
