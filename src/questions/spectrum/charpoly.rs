//! The characteristic polynomial, from its images modulo enough primes.
//!
//! With D the rows' denominators and B = D·A, det(x·D − B) has whole coefficients. On the unit circle it is
//! at most the product of dᵢ + ‖Bᵢ‖ over the rows (Hadamard), and so is each coefficient (Cauchy).

use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::base::memory;
use crate::engines::matrix::Matrix;
use crate::engines::matrix::system::{IntegerMatrix, Values};
use crate::engines::univariate::dense::Dense;
use crate::engines::univariate::field::Field;
use crate::engines::univariate::modular::Residues;
use crate::engines::univariate::roots::log2_sum;
use crate::numbers::arith::{self, Nat, Ratio};

/// The search for roots keeps 40 bytes for each pair of them.
const MAX_ORDER: u64 = 2000;
/// Joining the images takes time quadratic in this: over 300,000 digits.
const MAX_COEFFICIENT_BITS: u64 = 1 << 20;
/// For the order cubed times those bits: about an hour.
const MAX_WORK: u64 = 1 << 48;

/// A whole multiple of det(x·I − A).
pub(super) fn whole(matrix: &Matrix) -> Result<Dense> {
    let (order, columns) = matrix.size();
    if order != columns {
        return Err(Error::invalid(format!("the matrix must be square, not {order} by {columns}")));
    }
    check(order as u64, MAX_ORDER, "the order of the matrix")?;
    let (cleared, denominators) = IntegerMatrix::cleared(matrix)?;
    let row_bound = |(row, denominator): (usize, &Nat)| {
        let squared_length: Nat = cleared.shape.span(row).map(|at| cleared.entry(at).sqr()).sum();
        log2_sum([arith::log2(denominator), arith::log2(&squared_length) / 2.0].into_iter())
    };
    let bits: f64 = denominators.iter().enumerate().map(row_bound).sum();
    check(
        bits as u64,
        MAX_COEFFICIENT_BITS,
        "the number of bits that the characteristic polynomial's coefficients may have",
    )?;
    check(
        bits as u64 * (order as u64).pow(3),
        MAX_WORK,
        "the order cubed times the bits of the characteristic polynomial's coefficients",
    )?;
    memory::probe(order * (48 * order + bits as usize))?;
    Ok(Dense::from_images(order, bits, |field| image(field, &cleared, &denominators)))
}

/// The coefficients of det(x·I − A) itself, in lowest terms.
pub(super) fn monic(matrix: &Matrix) -> Result<Vec<Ratio>> {
    let polynomial = whole(matrix)?;
    let leading = Ratio::whole(polynomial.leading().clone());
    Ok(polynomial.0.into_iter().map(|coefficient| (Ratio::whole(coefficient) / &leading).reduced()).collect())
}

/// `None` if the prime divides a denominator.
fn image(field: Field, cleared: &IntegerMatrix<'_>, denominators: &[Nat]) -> Option<Residues> {
    let mut rows = vec![vec![0; denominators.len()]; denominators.len()];
    let mut leading = 1;
    for (index, (row, denominator)) in rows.iter_mut().zip(denominators).enumerate() {
        let denominator = Some(field.residue(denominator.as_ibig())).filter(|&residue| residue != 0)?;
        leading = field.times(leading, denominator);
        match (&cleared.values, &cleared.shape.sparse) {
            (Values::Words(words), None) => {
                *row = words[cleared.shape.span(index)]
                    .iter()
                    .map(|&word| field.residue_of_word(word))
                    .collect();
            }
            _ => cleared
                .shape
                .cells(index)
                .for_each(|(column, at)| row[column] = field.residue(&cleared.entry(at))),
        }
        if denominator != 1 {
            let inverse = field.inverse(denominator);
            row.iter_mut().for_each(|entry| *entry = field.times(*entry, inverse));
        }
    }
    Some(field.scaled(field.characteristic_polynomial(&rows), leading))
}
