//! The exact LDLᵀ of a symmetric matrix, without fractions on the way (Bareiss).

use crate::base::context::poll;
use crate::engines::cfrac::Vector;
use crate::numbers::arith::{self, ExactDivisor, Int, Ratio, UnsignedAbs};

/// The matrix as a sum of w v vᵀ with each w positive, or `None` if it is not positive semidefinite.
pub(crate) fn squares(matrix: &[Vec<Ratio>]) -> Option<Vec<(Ratio, Vec<Int>)>> {
    let (size, Vector { nums, den }) = (matrix.len(), Vector::of(matrix.iter().flatten(), usize::MAX)?);
    let mut rows: Vec<Vec<Int>> = nums.chunks(size.max(1)).map(<[Int]>::to_vec).collect();
    let (mut open, mut minor, mut all): (Vec<usize>, _, _) = ((0..size).collect(), Int::ONE, Vec::new());
    // Sparse rows come first, since they fill the others least and give the shortest squares.
    let worth =
        |row: &[Int], at: usize| (row.iter().filter(|entry| !entry.is_zero()).count(), arith::bits(&row[at]));
    while let Some(pivot) =
        open.iter().copied().filter(|&at| rows[at][at] > Int::ZERO).min_by_key(|&at| worth(&rows[at], at))
    {
        open.retain(|&at| at != pivot);
        let (own, mut divisor) = (std::mem::take(&mut rows[pivot]), ExactDivisor::new(&minor));
        for (rank, &i) in open.iter().enumerate() {
            poll();
            for &j in &open[..=rank] {
                rows[i][j] = divisor.quotient(&rows[i][j] * &own[pivot] - &own[i] * &own[j]);
                rows[j][i] = rows[i][j].clone();
            }
            rows[i][pivot] = Int::ZERO;
        }
        let weight = Ratio { num: Int::ONE, den: (&own[pivot] * &minor).unsigned_abs() * &den };
        minor = own[pivot].clone();
        all.push((weight, own));
    }
    open.iter().all(|&at| rows[at].iter().all(Int::is_zero)).then_some(all)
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
                let sum =
                    all.iter().fold(Ratio::ZERO, |sum, (w, v)| (&sum + (w * Ratio::whole(&v[i] * &v[j]))));
                assert!(sum.cmp(&matrix[i][j]).is_eq());
            }
            matrix[0][0] = (&matrix[0][0] - Ratio::dyadic(Int::ONE, -100));
            assert!(squares(&matrix).is_none());
        }
    }
}
