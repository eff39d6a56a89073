//! Characteristic polynomials modulo primes, and whole polynomials from their images.
//!
//! The vectors v, Av, A²v, … are eliminated against each other as they come, each with the polynomial in A
//! that made it. When one vanishes, its polynomial is that of A on their span. A new start then goes on
//! modulo that span. This is Hessenberg's reduction by columns, and takes about n³ products.

use super::dense::Dense;
use super::field::{Field, Remainders, Sums};
use super::modular::{Residues, vectorised};
use crate::base::context::{poll, report};
use crate::base::parallel::tabulated;

/// A thread gets at least so many products at a time, which take a tenth of a millisecond.
const PRODUCTS_IN_A_JOB: usize = 500_000;
/// So many coefficients are put together at a time. They share the product of the primes so far.
const COEFFICIENTS_IN_A_JOB: usize = 32;

/// A vector that is 1 at its pivot, and 0 before it and at the pivots of those that came earlier.
struct Pivoted {
    pivot: usize,
    /// From the pivot on.
    entries: Vec<u32>,
    /// It is this polynomial in A of the latest start, modulo the span of earlier starts. Empty for those.
    polynomial: Residues,
}

impl Field {
    /// det(x I - A), for the square matrix with these rows.
    pub fn characteristic_polynomial(self, rows: &[Vec<u32>]) -> Residues {
        let mut basis = Vec::<Pivoted>::with_capacity(rows.len());
        let mut is_pivot = vec![false; rows.len()];
        let mut product = vec![1];
        while let Some(start) = is_pivot.iter().position(|is_pivot| !is_pivot) {
            basis.iter_mut().for_each(|vector| vector.polynomial.clear());
            let mut next = Ok(Pivoted { pivot: start, entries: vec![1], polynomial: vec![1] });
            while let Ok(vector) = next {
                if basis.len() % 16 == 15 {
                    poll();
                }
                is_pivot[vector.pivot] = true;
                basis.push(vector);
                next = vectorised(
                    rows.len(),
                    #[inline(always)]
                    || self.next_vector(rows, &basis),
                );
            }
            product = self.product(&next.err().unwrap_or_default(), &product);
        }
        self.monic(product)
    }

    /// The last vector times the matrix, less its parts along the basis. If nothing is left, its polynomial.
    #[inline(always)]
    fn next_vector(self, rows: &[Vec<u32>], basis: &[Pivoted]) -> Result<Pivoted, Residues> {
        let last = &basis[basis.len() - 1];
        let mut image = Sums::zeros(self, rows.len());
        image.add_combination(&last.entries, &rows[last.pivot..]);
        let len = last.polynomial.len() + 1;
        let mut polynomial = Sums::zeros(self, len);
        polynomial.add(1, 1, &last.polynomial);
        for vector in basis {
            let factor = self.minus(0, image.at(vector.pivot));
            image.add(vector.pivot, factor, &vector.entries);
            polynomial.add(0, factor, &vector.polynomial);
        }
        let mut entries = image.residues(rows.len());
        let polynomial = polynomial.residues(len);
        let Some(pivot) = entries.iter().position(|&entry| entry != 0) else { return Err(polynomial) };
        let inverse = self.inverse(entries[pivot]);
        let entries = self.scaled(entries.split_off(pivot), inverse);
        Ok(Pivoted { pivot, entries, polynomial: self.scaled(polynomial, inverse) })
    }
}

impl Dense {
    /// The polynomial of this degree whose coefficients are at most `2^bits` in magnitude, from an `image`
    /// modulo each prime, which takes about degree³ products. A prime with no image is passed over.
    pub fn from_images(degree: usize, bits: f64, image: impl Fn(Field) -> Option<Residues> + Sync) -> Self {
        let mut fields = Field::descending();
        let mut images: Vec<(Field, Residues)> = Vec::new();
        // One bit is for the sign, and one for the roundings of the logarithms.
        let needed = bits + 2.0;
        let mut gathered = 0.0;
        while gathered < needed {
            let count = ((needed - gathered) / f64::from(Field::BITS)).ceil() as usize;
            let fields: Vec<Field> = fields.by_ref().take(count).collect();
            let found = tabulated(count, PRODUCTS_IN_A_JOB.div_ceil((degree + 1).pow(3)), |at| {
                report((gathered + at as f64 * f64::from(Field::BITS)) / needed);
                image(fields[at])
            });
            for (field, mut image) in
                fields.into_iter().zip(found).filter_map(|(field, image)| Some((field, image?)))
            {
                image.resize(degree + 1, 0);
                images.push((field, image));
                gathered += f64::from(field.prime()).log2();
            }
        }
        let joined = |job: usize| {
            let powers = job * COEFFICIENTS_IN_A_JOB..(degree + 1).min((job + 1) * COEFFICIENTS_IN_A_JOB);
            let mut known = Remainders::new(powers.len());
            for (field, image) in &images {
                poll();
                known.add(*field, &image[powers.clone()]);
            }
            known.values
        };
        Self::new(
            tabulated((degree + 1).div_ceil(COEFFICIENTS_IN_A_JOB), 1, joined)
                .into_iter()
                .flatten()
                .collect(),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Its polynomial is x^(n - 1) (x + n). The order is past the number of products that a word holds.
    #[test]
    fn a_large_matrix_of_minus_ones_has_one_eigenvalue_that_is_not_zero() {
        let field = Field::descending().next().unwrap();
        let rows = vec![vec![field.prime() - 1; 300]; 300];
        assert_eq!(field.characteristic_polynomial(&rows), [vec![0; 299], vec![300, 1]].concat());
    }
}
