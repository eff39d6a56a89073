//! Eigenvectors, from rational vectors alone.
//!
//! Let f be the polynomial of λ. If f(A)v = 0, then q(A)v is an eigenvector for q = f / (x − λ), since
//! (A − λ) q(A) = f(A). Its coefficients in the powers of λ are the steps of Horner's rule for f(A)v, and they
//! span the same space as v, Av, A²v, …. Vectors v whose spaces are independent give a basis.

use std::sync::{Arc, OnceLock};

use crate::base::context::{poll, report, stage};
use crate::base::error::Result;
use crate::base::limits::check;
use crate::base::memory;
use crate::engines::cfrac::lcm;
use crate::engines::matrix::Matrix;
use crate::engines::matrix::storage::Entries;
use crate::engines::univariate::dense::{Dense, without_content};
use crate::engines::univariate::factor::Factor;
use crate::engines::univariate::field::{Field, Sums};
use crate::numbers::arith::{self, Int, Nat, Ratio};
use crate::questions::root::coordinate::quotients_in_powers;

/// Dividing by an entry makes the others about `degree` times as long, so above this they stay whole.
const MAX_NORMALISED_DEGREE: usize = 8;
/// Whole coefficients of more bits are divided by a power of two, so that the entries' values fit doubles.
const MAX_WHOLE_BITS: usize = 512;
/// For the estimated size of a basis: 512 MiB.
const MAX_BASIS_BITS: u64 = 1 << 32;

/// For each entry, its coefficients in the powers of the eigenvalue.
type Eigenvector = Vec<Vec<Ratio>>;

#[derive(Debug)]
pub(super) struct Operator {
    matrix: Matrix,
    characteristic: Dense,
}

/// The eigenspaces of all roots of one irreducible factor. They have the same coefficients.
#[derive(Debug)]
pub(super) struct Eigenspace {
    operator: Arc<Operator>,
    pub polynomial: Arc<Dense>,
    pub multiplicity: usize,
    basis: OnceLock<Vec<Eigenvector>>,
}

/// A matrix as sparse rows of whole numbers, over one denominator.
struct WholeRows {
    rows: Vec<Vec<(usize, Int)>>,
    denominator: Nat,
}

impl Operator {
    pub fn new(matrix: Matrix, characteristic: Dense) -> Self {
        Self { matrix, characteristic }
    }
}

impl WholeRows {
    fn new(matrix: &Matrix) -> Self {
        let (order, _) = matrix.size();
        let rows: Vec<_> = (0..order).map(|row| matrix.stored_row(row)).collect();
        let denominator = rows.iter().flatten().fold(Nat::ONE, |common, (_, entry)| lcm(&common, &entry.den));
        let whole = |(column, entry): (usize, Ratio)| (column, entry.num * (&denominator / entry.den));
        Self { rows: rows.into_iter().map(|row| row.into_iter().map(whole).collect()).collect(), denominator }
    }

    /// The steps of Horner's rule for p(A)v. Step k, from 0, is scaled by the denominator to the k.
    fn horner_steps<'a>(
        &'a self,
        polynomial: &'a Dense,
        vector: &'a [Int],
    ) -> impl Iterator<Item = Vec<Int>> + 'a {
        let mut sum = vec![Int::ZERO; vector.len()];
        let mut scale = Nat::ONE;
        polynomial.0.iter().rev().map(move |coefficient| {
            poll();
            let factor = coefficient * &scale;
            let entry = |(row, start): (&Vec<(usize, Int)>, &Int)| {
                let terms = row.iter().filter(|(column, _)| !sum[*column].is_zero());
                terms.fold(start * &factor, |total, (column, entry)| total + entry * &sum[*column])
            };
            sum = self.rows.iter().zip(vector).map(entry).collect();
            scale *= &self.denominator;
            sum.clone()
        })
    }

    /// A column of p(A), times a number that is the same for all.
    fn column_of(&self, polynomial: &Dense, column: usize) -> Vec<Int> {
        let unit: Vec<Int> = (0..self.rows.len()).map(|row| u8::from(row == column).into()).collect();
        self.horner_steps(polynomial, &unit).last().unwrap_or_default()
    }
}

impl Eigenspace {
    pub fn new(operator: Arc<Operator>, Factor { polynomial, multiplicity }: Factor) -> Self {
        Self { operator, polynomial: Arc::new(polynomial), multiplicity, basis: OnceLock::new() }
    }

    pub fn basis(&self) -> Result<&[Eigenvector]> {
        // The work is done outside the cell, since it may be cancelled, or call the caller's code.
        match self.basis.get() {
            Some(basis) => Ok(basis),
            None => self.worked_out().map(|basis| &self.basis.get_or_init(|| basis)[..]),
        }
    }

    fn worked_out(&self) -> Result<Vec<Eigenvector>> {
        let characteristic = &self.operator.characteristic;
        let count = characteristic.degree() * self.polynomial.degree() * self.multiplicity;
        let bits = count as u64 * self.polynomial.0.iter().map(arith::bits).max().unwrap_or(0) as u64;
        check(bits, MAX_BASIS_BITS, "the number of bits of the eigenvectors")?;
        memory::probe(bits as usize / 4 + 128 * count)?;

        let matrix = WholeRows::new(&self.operator.matrix);
        let kernel = stage(0.0..0.8, || self.kernel(&matrix))?;
        let degree = self.polynomial.degree();
        let steps = |vector: &Vec<Int>| matrix.horner_steps(&self.polynomial, vector).take(degree).collect();
        let chosen = if kernel.len() == 1 || degree == 1 {
            kernel.iter().map(steps).collect()
        } else {
            independent(&kernel, degree, steps)
        };
        let basis = chosen
            .into_iter()
            .map(|steps| stage(0.8..0.8, || self.eigenvector(steps, &matrix.denominator)))
            .collect();
        report(1.0);
        basis
    }

    /// Vectors v with f(A)v = 0: a basis of them, or only one for a simple eigenvalue.
    fn kernel(&self, matrix: &WholeRows) -> Result<Vec<Vec<Int>>> {
        let order = matrix.rows.len();
        let is_simple = self.multiplicity == 1 && self.polynomial.degree() > 1;
        if is_simple && let Some(cofactor) = self.operator.characteristic.exact_quotient(&self.polynomial) {
            // By Cayley and Hamilton, f(A) sends each column of the cofactor's value to zero.
            let mut columns = (0..order).map(|column| matrix.column_of(&cofactor, column));
            return Ok(Vec::from_iter(
                columns.find(|column| !column.iter().all(Int::is_zero)).map(without_content),
            ));
        }
        let mut places = Vec::new();
        let mut entries = Vec::new();
        for column in 0..order {
            report(0.5 * column as f64 / order as f64);
            for (row, entry) in matrix.column_of(&self.polynomial, column).into_iter().enumerate() {
                if !entry.is_zero() {
                    places.push((row, column));
                    entries.push(Ratio::whole(entry));
                }
            }
        }
        let value = Matrix::placed(order, order, places.into_iter(), Entries::Ratios(entries))?;
        Ok(stage(0.5..1.0, || value.nullspace())?.into_iter().map(|vector| vector.nums).collect())
    }

    /// At a low degree above 1, its last entry that is not zero is 1.
    fn eigenvector(&self, steps: Vec<Vec<Int>>, denominator: &Nat) -> Result<Eigenvector> {
        let degree = self.polynomial.degree();
        let scales: Vec<Nat> = (0..degree).map(|power| denominator.pow(power)).collect();
        let coefficients =
            |row: usize| steps.iter().rev().zip(&scales).map(move |(step, scale)| &step[row] * scale);
        let coprime = without_content((0..steps[0].len()).flat_map(coefficients).collect());
        if (2..=MAX_NORMALISED_DEGREE).contains(&degree) {
            let entries: Vec<Dense> =
                coprime.chunks(degree).map(|entry| Dense::new(entry.to_vec())).collect();
            if let Some(last) = entries.iter().rfind(|entry| !entry.0.is_empty()) {
                return quotients_in_powers(&entries, last, &self.polynomial);
            }
        }
        let bits = coprime.iter().map(arith::bits).max().unwrap_or(0);
        let exponent = if degree > 1 && bits > MAX_WHOLE_BITS { -(bits as i64) } else { 0 };
        let scaled = |coefficient: &Int| Ratio::dyadic(coefficient.clone(), exponent);
        Ok(coprime.chunks(degree).map(|entry| entry.iter().map(scaled).collect()).collect())
    }
}

/// The `steps` of so many of the kernel's vectors that they are a basis of it, `degree` for each.
///
/// Vectors that are independent modulo a prime are independent. Few primes fail to show it.
fn independent(
    kernel: &[Vec<Int>],
    degree: usize,
    steps: impl Fn(&Vec<Int>) -> Vec<Vec<Int>>,
) -> Vec<Vec<Vec<Int>>> {
    let attempt = |field: Field| {
        let mut span = Span { field, rows: Vec::new() };
        let mut chosen = Vec::new();
        for vector in kernel {
            if span.rest(vector).is_some() {
                let steps = steps(vector);
                for step in &steps {
                    span.rows.push(span.rest(step)?);
                }
                chosen.push(steps);
            }
        }
        (chosen.len() * degree == kernel.len()).then_some(chosen)
    };
    Field::descending().find_map(attempt).expect("only the divisors of one minor fail")
}

/// A space of vectors modulo a prime, in echelon form.
struct Span {
    field: Field,
    rows: Vec<EchelonRow>,
}

struct EchelonRow {
    pivot: usize,
    /// From the pivot on, where it is 1.
    entries: Vec<u32>,
}

impl Span {
    /// What the vector has outside the span, if anything.
    fn rest(&self, vector: &[Int]) -> Option<EchelonRow> {
        let field = self.field;
        let mut sums = Sums::of(field, &vector.iter().map(|entry| field.residue(entry)).collect::<Vec<_>>());
        for row in &self.rows {
            sums.add(row.pivot, field.minus(0, sums.at(row.pivot)), &row.entries);
        }
        let mut entries = sums.residues(vector.len());
        let pivot = entries.iter().position(|&entry| entry != 0)?;
        let inverse = field.inverse(entries[pivot]);
        Some(EchelonRow { pivot, entries: field.scaled(entries.split_off(pivot), inverse) })
    }
}
