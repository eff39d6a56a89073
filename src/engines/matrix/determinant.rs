//! The determinant: the denominator of a solution, times a cofactor that a few primes settle
//! (Abbott, Bronstein and Mulders).

use super::modular::Profile;
use super::primes::{Primes, inverse, times};
use super::short;
use super::solver::{eliminate, has_null_vector, minors, solve_nonsingular, suits_bareiss};
use super::sparse::Peeled;
use super::system::{IntegerMatrix, residue};
use crate::base::error::Result;
use crate::base::memory;
use crate::engines::lattice::Certificate;
use crate::numbers::arith::{self, Int, Nat, UnsignedAbs, product_of, signed};

/// Up to this order the bound from doubles costs less than the dense eliminations that it saves.
const MAX_CERTIFIED_ORDER: usize = 3000;
/// A sparse elimination costs about as much for each entry as so many of that bound's n³ steps.
const SPARSE_COST: f64 = 100.0;

/// Whether pairing these rows with these columns is an odd permutation.
fn is_odd(pairs: impl ExactSizeIterator<Item = (usize, usize)>) -> bool {
    let (mut image, mut is_odd) = (vec![0; pairs.len()], false);
    pairs.for_each(|(row, column)| image[row] = column);
    for start in 0..image.len() {
        while image[start] != start {
            let target = image[start];
            image.swap(start, target);
            is_odd = !is_odd;
        }
    }
    is_odd
}

impl Profile {
    fn determinant(&self, order: usize) -> u64 {
        match self.rows.len() == order {
            true if is_odd(self.rows.iter().copied().zip(self.columns.iter().copied())) => {
                self.prime - self.residue
            }
            true => self.residue,
            false => 0,
        }
    }
}

pub(crate) fn determinant(a: &IntegerMatrix<'_>) -> Result<Int> {
    let peeled = Peeled::new(a, |_| true)?;
    let pivots = || peeled.front.iter().chain(&peeled.back);
    if pivots().next().is_none() {
        return of_core(a);
    }
    let [rows, columns] = [&peeled.has_row, &peeled.has_column]
        .map(|has| (0..a.order()).filter(|&index| has[index]).collect::<Vec<_>>());
    let core = of_core(&a.block(&rows, &columns)?)?;
    let pairs: Vec<_> =
        pivots().map(|pivot| (pivot.0, pivot.1)).chain(rows.into_iter().zip(columns)).collect();
    let factors: Vec<Int> = pivots().map(|pivot| a.entry(pivot.2).into_owned()).chain([core]).collect();
    let is_negative = factors
        .iter()
        .fold(is_odd(pairs.into_iter()), |is_negative, factor| is_negative != arith::is_negative(factor));
    Ok(signed(is_negative, product_of(&factors.into_iter().map(Int::unsigned_abs).collect::<Vec<_>>())))
}

fn log2_bound(a: &IntegerMatrix<'_>, known: f64, stays_sparse: bool) -> Result<f64> {
    let (n, hadamard) = (a.order(), a.log2_hadamard());
    let primes = (hadamard - known) / 60.0;
    if primes < 1.0
        || n > MAX_CERTIFIED_ORDER
        || stays_sparse && primes * SPARSE_COST * (a.stored() as f64) < (n as f64).powi(3)
    {
        return Ok(hadamard);
    }
    memory::probe(56 * n * n)?;
    let mut entries = vec![(0.0, 0); n * n];
    for (row, (column, at)) in (0..n).flat_map(|row| a.shape.cells(row).map(move |cell| (row, cell))) {
        let (entry, (leading, exponent)) = (a.entry(at), arith::leading(arith::limbs(&a.entry(at))));
        entries[row * n + column] = (if arith::is_negative(&entry) { -leading } else { leading }, exponent);
    }
    Ok(Certificate::log2_determinant_bound(n, |row, column| entries[row * n + column])
        .map_or(hadamard, |bound| bound.min(hadamard)))
}

fn of_core(a: &IntegerMatrix<'_>) -> Result<Int> {
    let n = a.order();
    if n <= 4 || suits_bareiss(a) {
        return Ok(minors(a, &[]).determinant);
    }
    let mut primes = Primes::new(a);
    let eliminated = loop {
        let eliminated = eliminate(a, &mut primes)?;
        if eliminated.profile.rows.len() == n {
            break eliminated;
        }
        if has_null_vector(a, &eliminated.profile)? {
            return Ok(Int::ZERO);
        }
    };
    let (profile, stays_sparse) = (&eliminated.profile, a.is_sparse() && eliminated.factors.is_some());
    if stays_sparse && let Some(product) = short::pivots(a, profile)?.map(short::product) {
        let is_odd = is_odd(profile.rows.iter().copied().zip(profile.columns.iter().copied()));
        return Ok(if is_odd { -product } else { product });
    }
    let mut next = Some((eliminated.profile.prime, eliminated.profile.determinant(n)));
    let scattered: Vec<Int> = (1..=n as u64)
        .map(|row| Int::from((row * row).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 54) - 512)
        .collect();
    let divisor = Int::from(solve_nonsingular(a, &scattered, None, eliminated)?.den);
    let known = arith::log2(&(&divisor).unsigned_abs());
    let (bound, mut cofactor, mut modulus) =
        (log2_bound(a, known, stays_sparse)? - known, Nat::ZERO, Nat::ONE);
    while arith::log2(&modulus) < bound + 2.0 {
        let (prime, whole) = match next.take() {
            Some(known) => known,
            None => eliminate(a, &mut primes).map(|new| (new.profile.prime, new.profile.determinant(n)))?,
        };
        let scale = times(residue(&divisor, prime), &modulus % prime, prime);
        if scale != 0 {
            let so_far = times(residue(&divisor, prime), &cofactor % prime, prime);
            cofactor += &modulus * times(whole + prime - so_far, inverse(scale, prime), prime);
            modulus *= prime;
        }
    }
    Ok(divisor * if &cofactor << 1 > modulus { Int::from(cofactor) - modulus } else { cofactor.into() })
}
