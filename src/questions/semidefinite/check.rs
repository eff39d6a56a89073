//! The checker of a feasible point, in whole numbers. It trusts nothing that the search has found.

use crate::base::context::poll;
use crate::engines::cfrac::over_one_den;
use crate::engines::doubles::Doubles;
use crate::numbers::arith::{self, Int, Nat, Ratio, UnsignedAbs};

/// The bits of the entries of a rounded Cholesky factor: all that doubles have.
const FACTOR_BITS: usize = 52;
/// The factor is that of a matrix with this much less on its diagonal, for each row, to cover the rounding errors.
const DIAGONAL_RESERVE: f64 = 64.0 * f64::EPSILON;

/// The sum of these multiples of the values at these places is the side.
pub(super) struct Equation {
    pub terms: Vec<(usize, Ratio)>,
    pub side: Ratio,
}

/// A quick proof for most definite matrices: after scaling, the matrix is R Rᵀ plus one that is diagonally
/// dominant. Doubles only suggest R. Elimination would take minutes at the largest order.
fn has_dominant_remainder(size: usize, entries: &[Ratio]) -> bool {
    if (0..size).any(|at| entries[at * size + at] <= Ratio::ZERO) {
        return false;
    }
    // Scaling a row and its column alike keeps a matrix semidefinite. This brings the diagonal to at most about 1.
    let exponents: Vec<i64> =
        (0..size).map(|at| (entries[at * size + at].log2() / 2.0).ceil() as i64).collect();
    let scaled =
        |i: usize, j: usize| &entries[i * size + j] * Ratio::dyadic(Int::ONE, -exponents[i] - exponents[j]);
    let reserve = |i: usize, j: usize| if i == j { DIAGONAL_RESERVE * size as f64 } else { 0.0 };
    let Some(factor) = Doubles::new(size, size, |i, j| scaled(i, j).to_f64() - reserve(i, j)).cholesky(None)
    else {
        return false;
    };
    let whole = |&cell: &f64| (cell.clamp(-2.0, 2.0) * arith::exp2(FACTOR_BITS as i64)) as i128;
    let rows: Vec<Vec<i128>> = (0..size).map(|row| factor[row].iter().map(whole).collect()).collect();
    // In units of 2^(-2 FACTOR_BITS), and off by at most a half.
    let remainder = |i: usize, j: usize| {
        let product: i128 = rows[i].iter().zip(&rows[j]).map(|(a, b)| a * b).sum();
        scaled(i, j).fixed(2 * FACTOR_BITS) - Int::from(product)
    };
    (0..size).all(|i| {
        poll();
        let others: Nat = (0..size).filter(|&j| j != i).map(|j| remainder(i, j).unsigned_abs()).sum();
        remainder(i, i) >= Int::from(others + size)
    })
}

/// Each step replaces the symmetric matrix by a positive multiple of a Schur complement.
fn has_no_negative_pivot(size: usize, entries: &[Ratio]) -> bool {
    let (mut a, _) = over_one_den(entries.iter());
    let mut minor = Int::ONE;
    for k in 0..size {
        let pivot = a[k * size + k].clone();
        if pivot <= Int::ZERO {
            if a[k * size + k..(k + 1) * size].iter().all(Int::is_zero) {
                continue;
            }
            return false;
        }
        for i in k + 1..size {
            poll();
            for j in i..size {
                a[i * size + j] = (&a[i * size + j] * &pivot - &a[k * size + i] * &a[k * size + j]) / &minor;
            }
        }
        minor = pivot;
    }
    true
}

fn is_semidefinite(size: usize, entries: &[Ratio]) -> bool {
    let is_symmetric = (0..size).all(|i| (0..i).all(|j| entries[i * size + j] == entries[j * size + i]));
    is_symmetric && (has_dominant_remainder(size, entries) || has_no_negative_pivot(size, entries))
}

/// Whether `x` meets each equation, and starts with semidefinite blocks of these sizes.
pub(super) fn is_feasible(x: &[Ratio], sizes: &[usize], equations: &[Equation]) -> bool {
    let holds = |Equation { terms, side }: &Equation| {
        poll();
        let products: Vec<Ratio> = terms.iter().map(|(at, coefficient)| coefficient * &x[*at]).collect();
        let (nums, den) = over_one_den(products.iter());
        Ratio { num: nums.into_iter().sum(), den } == *side
    };
    let mut rest = x;
    let is_next_semidefinite =
        |&size: &usize| rest.split_off(..size * size).is_some_and(|block| is_semidefinite(size, block));
    equations.iter().all(holds) && sizes.iter().all(is_next_semidefinite)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fraction(num: i64, den: u64) -> Ratio {
        Ratio { num: num.into(), den: den.into() }
    }

    #[test]
    fn blocks_and_equations_are_both_checked() {
        let is_fine = |entries: [i64; 4]| is_feasible(&entries.map(|entry| fraction(entry, 3)), &[2], &[]);
        assert!(is_fine([1, 2, 2, 4]) && is_fine([0, 0, 0, 1]));
        assert!(![[1, 2, 2, 3], [0, 1, 1, 9], [1, 0, 1, 9], [-1, 0, 0, 1]].into_iter().any(is_fine));
        let equation = |side| Equation { terms: vec![(0, fraction(3, 2))], side: fraction(1, side) };
        let meets = |side| is_feasible(&[fraction(1, 3)], &[1], &[equation(side)]);
        assert!(meets(2) && !meets(3));
    }

    #[test]
    fn the_quick_proof_takes_definite_matrices_and_none_that_elimination_refuses() {
        let mut random = fastrand::Rng::with_seed(5);
        for size in [2, 3, 6, 9] {
            let root: Vec<Vec<i64>> =
                (0..size).map(|_| (1..size).map(|_| random.i64(1..99)).collect()).collect();
            for exponent in [-10, -30, -40, -50, -70] {
                for sign in [-1, 1] {
                    // A singular matrix, with its diagonal moved a little, and its rows in very different units.
                    let entry = |at: usize| {
                        let (i, j) = (at / size, at % size);
                        let product = root[i].iter().zip(&root[j]).map(|(a, b)| a * b).sum();
                        let nudge = Ratio::dyadic(Int::from(if i == j { sign } else { 0 }), exponent);
                        (fraction(product, 7) + nudge) * Ratio::dyadic(Int::ONE, 90 * (i + j) as i64 - 500)
                    };
                    let entries: Vec<Ratio> = (0..size * size).map(entry).collect();
                    assert_eq!(has_no_negative_pivot(size, &entries), sign > 0);
                    let is_quick = has_dominant_remainder(size, &entries);
                    assert!(if sign > 0 { is_quick || exponent < -10 } else { !is_quick });
                }
            }
        }
    }
}
