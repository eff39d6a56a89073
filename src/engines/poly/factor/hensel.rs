//! Hensel's lifting of one factor from a polynomial in t to one in t and y, modulo a prime.
//!
//! With z = y − a, write F = ΣFₖzᵏ, and the same for its factor G and the cofactor H. Then
//! GₖH₀ + G₀Hₖ = Fₖ − (the products that are known already), which modulo G₀ gives Gₖ.

use crate::base::context::poll;
use crate::engines::univariate::field::{Field, Sums};
use crate::engines::univariate::modular::{Residues, trimmed, vectorised};

/// For each power of y, the coefficients of the powers of t. All rows have one length.
pub(super) type Bivariate = Vec<Vec<u32>>;

/// With fewer coefficients a whole lifting takes a few milliseconds.
const LARGE: usize = 2048;

fn poll_if_large(polynomial: &Bivariate) {
    if polynomial.len() * polynomial[0].len() > LARGE {
        poll();
    }
}

/// Substitutes y + `by` for y, by repeated synthetic division.
fn shift(field: Field, rows: &mut Bivariate, by: u32) {
    for done in 1..rows.len() {
        poll_if_large(rows);
        for power in (done..rows.len()).rev() {
            let (lower, upper) = rows.split_at_mut(power);
            for (sum, &above) in lower[power - 1].iter_mut().zip(&upper[0]) {
                *sum = field.reduce(u64::from(*sum) + u64::from(above) * u64::from(by));
            }
        }
    }
}

/// The factor of `polynomial` that is `start` at y = `value`, and whose leading coefficient in t is a constant
/// times that of `polynomial`. `None` if there is none, or `start` is not coprime to its cofactor.
pub(super) fn lifted(
    field: Field,
    mut polynomial: Bivariate,
    value: u32,
    start: &[u32],
) -> Option<Bivariate> {
    shift(field, &mut polynomial, value);
    let width = polynomial[0].len();
    let leading = polynomial[0][width - 1];
    let start_leading = *start.last().filter(|&&last| last != 0 && leading != 0)?;
    let monic = field.monic(start.to_vec());
    let first = field.divided(&polynomial[0], &monic);
    if !first.remainder.is_empty() || field.gcd(first.quotient.clone(), monic.clone()).len() > 1 {
        return None;
    }
    let cofactor_inverse = field.inverse_modulo(&first.quotient, &monic);
    let leading_inverse = field.inverse(leading);
    let mut factor: Vec<Residues> = vec![monic.clone()];
    // With its sign changed, so that every step only adds.
    let mut cofactor = vec![negated(field, first.quotient)];
    // One more step than the degree, whose result is zero only for a true factor.
    polynomial.push(vec![0; width]);
    for wanted in &polynomial[1..] {
        poll_if_large(&polynomial);
        let mut error = Sums::of(field, wanted);
        for (known, opposite) in factor[1..].iter().zip(cofactor[1..].iter().rev()) {
            add_product(&mut error, known, opposite);
        }
        let reduced = field.remainder(&error.residues(width), &monic);
        let mut next = Sums::zeros(field, monic.len());
        next.add(0, 1, &field.remainder(&field.product(&reduced, &cofactor_inverse), &monic));
        next.add(0, field.times(wanted[width - 1], leading_inverse), &monic);
        let next = trimmed(next.residues(monic.len()));
        add_product(&mut error, &next, &cofactor[0]);
        cofactor.push(negated(field, field.divided(&error.residues(width), &monic).quotient));
        factor.push(next);
    }
    factor.pop().filter(Vec::is_empty)?;
    while factor.pop_if(|row| row.is_empty()).is_some() {}
    for row in &mut factor {
        row.iter_mut().for_each(|coefficient| *coefficient = field.times(*coefficient, start_leading));
        row.resize(start.len(), 0);
    }
    shift(field, &mut factor, field.minus(0, value));
    Some(factor)
}

fn negated(field: Field, mut polynomial: Residues) -> Residues {
    polynomial.iter_mut().for_each(|coefficient| *coefficient = field.minus(0, *coefficient));
    trimmed(polynomial)
}

fn add_product(sums: &mut Sums, a: &[u32], b: &[u32]) {
    vectorised(
        b.len(),
        #[inline(always)]
        || {
            for (power, &coefficient) in a.iter().enumerate() {
                sums.add(power, coefficient, b);
            }
        },
    );
}
