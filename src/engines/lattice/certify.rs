//! Proved bounds on Gram–Schmidt lengths, from doubles. `docs/method/lattices.md` derives them.
//!
//! A lower triangular X that makes the rows of C = X B nearly orthonormal changes each
//! Gram–Schmidt length by its diagonal entry only, and those of C are near 1.

use fearless_simd::{Level, dispatch};

use super::float::{Image, dot, padded, subtract};
use crate::base::context::poll;

/// Covers the relative error of the sums of positive terms below, for up to 2^20 rows.
const ROUND_UP: f64 = 1.0 + 1.0 / (1u64 << 30) as f64;

pub(crate) struct Certificate {
    stride: usize,
    /// C as computed.
    rows: Vec<f64>,
    /// For each row, a bound on its distance from that of the exact C.
    errors: Vec<f64>,
    /// For each row, the binary logarithm of the basis's Gram–Schmidt length over that of C.
    log2_scales: Vec<f64>,
}

impl Certificate {
    #[inline(always)]
    fn new(image: &Image) -> Self {
        let (rank, stride, lower) = (image.rank, image.stride, image.triangular());
        let basis = || image.entries.chunks_exact(stride);
        let norms: Vec<f64> = basis().map(|row| dot(row, row).sqrt()).collect();
        // One rounding for each term of a sum, and eight for the conversion to doubles.
        let roundings = (rank + 8) as f64 * f64::EPSILON;
        let mut inverse = vec![0.0; rank * padded(rank)];
        let mut certificate =
            Self { stride, rows: vec![0.0; rank * stride], errors: Vec::new(), log2_scales: Vec::new() };
        for (i, factors) in lower.chunks_exact(padded(rank)).enumerate() {
            poll();
            let (earlier, weights) = inverse.split_at_mut(i * padded(rank));
            weights[i] = 1.0 / factors[i];
            for (j, earlier) in earlier.chunks_exact(padded(rank)).enumerate() {
                subtract(&mut weights[..padded(j + 1)], factors[j] / factors[i], earlier);
            }
            let mut size = 0.0;
            for ((weight, row), norm) in weights[..=i].iter().zip(basis()).zip(&norms) {
                subtract(&mut certificate.rows[i * stride..][..stride], -weight, row);
                size += weight.abs() * norm;
            }
            certificate.errors.push(roundings * size * ROUND_UP);
            certificate.log2_scales.push(-weights[i].log2() - image.shifts[i] as f64);
        }
        certificate
    }

    /// A proved bound on the binary logarithm of the magnitude of a square matrix's determinant,
    /// given by its entries as `leading * 2^exponent`. It is Hadamard's, for the rows of C.
    #[cfg(any(test, feature = "solve"))]
    pub fn log2_determinant_bound(order: usize, entry: impl Fn(usize, usize) -> (f64, i64)) -> Option<f64> {
        let image = Image::new(order, order, entry);
        let certificate = dispatch!(Level::new(), _ => Self::new(&image));
        let lengths = certificate
            .rows
            .chunks_exact(certificate.stride)
            .zip(&certificate.errors)
            .map(|(row, error)| dot(row, row).sqrt() + error);
        let bound: f64 = lengths
            .zip(&certificate.log2_scales)
            .map(|(length, scale)| (length * ROUND_UP).log2() + scale)
            .sum();
        // One bit covers the roundings of the logarithms.
        bound.is_finite().then_some(bound + 1.0)
    }

    /// A lower bound on the least singular value of the exact C.
    #[inline(always)]
    fn least_singular_value(&self) -> f64 {
        let rows = || self.rows.chunks_exact(self.stride).enumerate();
        let mut squared_skew = 0.0;
        for (i, row) in rows() {
            for (j, other) in rows() {
                squared_skew += (dot(row, other) - f64::from(i == j)).powi(2);
            }
        }
        // With rows about 1 long, each dot product is off by less than `stride` epsilons.
        let skew = squared_skew.sqrt() * ROUND_UP + self.rows.len() as f64 * f64::EPSILON;
        let error = self.errors.iter().map(|error| error * error).sum::<f64>().sqrt() * ROUND_UP;
        (1.0 - skew).sqrt() / ROUND_UP - error
    }
}

/// A lower bound on the binary logarithm of each Gram–Schmidt length. `None` if the basis is too
/// ill conditioned for doubles.
pub(super) fn log2_lower_bounds(image: Image) -> Option<Vec<f64>> {
    let (least, certificate) = dispatch!(Level::new(), _ => {
        let certificate = Certificate::new(&image);
        (certificate.least_singular_value(), certificate)
    });
    (least > 0.9).then(|| certificate.log2_scales.iter().map(|scale| scale + least.log2()).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Rows at an angle have the singular values √(1 ± cos), and an error takes its own length off.
    #[test]
    fn certified_singular_values_allow_for_skew_and_error() {
        for (cos, error) in [(0.0, 0.0), (0.1, 0.0), (0.0, 0.03), (0.4, 0.01)] {
            let rows = vec![1.0, 0.0, 0.0, 0.0, cos, f64::sqrt(1.0 - cos * cos), 0.0, 0.0];
            let certificate =
                Certificate { stride: 4, rows, errors: vec![0.0, error], log2_scales: Vec::new() };
            let slack = (1.0 - cos).sqrt() - error - certificate.least_singular_value();
            assert!(slack > 0.0 && slack < 0.3 * cos + 1e-8, "{cos} {error} {slack}");
        }
    }
}
