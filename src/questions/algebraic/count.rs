//! How many vectors and polynomials are as simple as a given one. The chance of a fit is that count times
//! the share of the reals that each of them covers. All figures are binary logarithms.

use std::f64::consts::{LN_2, LOG10_2};

use crate::engines::univariate::dense::Dense;
use crate::engines::univariate::roots::log2_sum;
use crate::numbers::arith::{self, Int, Nat, UnsignedAbs};

/// Above this size, 2n + 1 is 2n to a double.
const LARGE_BITS: f64 = 60.0;

pub(super) fn sizes(coefficients: &[Int]) -> impl Iterator<Item = f64> {
    coefficients.iter().map(|coefficient| arith::log2(&coefficient.unsigned_abs()))
}

/// A bound on the number of vectors as simple as one whose entries have these sizes. They are
/// ranked both by their largest entry and by the product of their entries.
pub(super) fn log2_vectors(sizes: impl Iterator<Item = f64>) -> f64 {
    log2_vectors_crowded(sizes, 0.0)
}

/// The count by the product is raised by `crowding` bits.
fn log2_vectors_crowded(sizes: impl Iterator<Item = f64>, crowding: f64) -> f64 {
    let mut len = 0.0;
    let mut largest = 0f64;
    let mut product = 0.0;
    for size in sizes {
        let choices = if size > LARGE_BITS { size + 1.0 } else { (2.0 * size.exp2() + 1.0).log2() };
        len += 1.0;
        largest = largest.max(choices);
        product += choices;
    }
    // The volume of the vectors with a product up to T is T times a Laguerre polynomial in -ln T.
    let terms = (1..len as usize).scan(0.0, |term, j| {
        *term += ((len - j as f64) * product * LN_2 / (j * j) as f64).log2();
        Some(*term)
    });
    // Using the better ranking doubles the count, and opposite vectors halve it.
    (len * largest).min(crowding + product + log2_sum(terms.chain([0.0])))
}

/// The part of the chance that goes to the degrees from `lowest` on. Degree e has 1 / (e (e + 1)).
pub(crate) fn share_of_degrees_from(lowest: usize) -> f64 {
    1.0 / lowest as f64
}

/// The chance that so simple a polynomial has a root this `distance` from a number of this `size` within the
/// unit disc.
pub(super) fn log2_polynomial_chance(polynomial: &Dense, size: f64, distance: f64, is_complex: bool) -> f64 {
    let degree = polynomial.degree();
    let dimensions = if is_complex { 2.0 } else { 1.0 };
    let share = share_of_degrees_from(degree) - share_of_degrees_from(degree + 1);
    // Uneven coefficients put roots at every scale, so among them only the relative distance tells.
    let polynomials = log2_vectors_crowded(sizes(&polynomial.0), dimensions * (-size).max(0.0));
    (degree as f64 / share).log2() + polynomials + distance * dimensions
}

/// The significant digits that usually decide a search for `count` coefficients. The first term counts the
/// vectors, the second turns their height into a length, the third is what reduction falls short by, and the
/// rest is a margin.
pub(super) fn usual_digits(count: usize, height: &Nat) -> f64 {
    let n = count as f64;
    n * arith::log2(height) * LOG10_2 + n / 2.0 * (n + 1.0).log10() + 0.0086 * n * n + n / 2.0 + 6.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_count_bounds_the_vectors_that_rank_as_well() {
        let all: Vec<[i32; 2]> = (-300..=300).flat_map(|a| (-300..=300).map(move |b| [a, b])).collect();
        let choices = |vector: &[i32; 2]| vector.map(|entry| 2 * entry.abs() + 1);
        for vector in [[1, 1], [2, -1], [7, 5], [40, 1], [100, 0]] {
            let [a, b] = choices(&vector);
            let by_height = all.iter().map(choices).filter(|[c, d]| *c.max(d) <= a.max(b)).count();
            let by_product = all.iter().map(choices).filter(|[c, d]| c * d <= a * b).count();
            let count = log2_vectors(vector.iter().map(|entry| f64::from(entry.abs()).log2())).exp2();
            let exact = by_height.min(by_product) as f64;
            assert!(exact - 1e-6 <= count && count < 8.0 * exact, "{vector:?}: {count} for {exact}");
        }
    }
}
