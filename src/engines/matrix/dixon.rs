//! Dixon's p-adic lifting: the exact method, for systems on which doubles make no progress.

use super::attempt::{Attempts, EVIDENCE_BITS};
use super::modular::Factors;
use super::progress::Progress;
use super::system::IntegerMatrix;
use crate::numbers::arith::{BitTest, Int, Nat, Ratio, signed};
use crate::engines::cfrac::{Convergents, Side};
use crate::base::error::Result;
use crate::base::memory;
use crate::engines::cfrac::Vector;

/// The solution, by columns. It ends once the modulus passes the square of the answer's size.
pub(crate) fn solve(
    a: &IntegerMatrix<'_>,
    rhs: &[Int],
    factors: &Factors,
    progress: &mut Progress<'_>,
) -> Result<Vector> {
    let mut residual = memory::collect(rhs.iter().cloned().map(Ok))?;
    let mut lifted = memory::filled(rhs.len(), Nat::ZERO)?;
    let (mut modulus, mut attempts) = (Nat::ONE, Attempts::default());
    loop {
        for (residual, lifted) in residual.chunks_mut(a.order()).zip(lifted.chunks_mut(a.order())) {
            progress.lifting(modulus.bit_len(), 2 * a.determinant_bits())?;
            let digits: Vec<i64> = factors.solve(residual).into_iter().map(i64::from).collect();
            for (row, (residual, lifted)) in residual.iter_mut().zip(lifted).enumerate() {
                *residual -= a.row_times_digits(row, &digits);
                *residual /= factors.prime;
                *lifted += &modulus * digits[row] as u64;
            }
        }
        modulus *= factors.prime;
        let entry = |index: usize, den: &Nat| small_fraction(&lifted[index] * den % &modulus, &modulus, den);
        if let Some(x) = attempts.solution(modulus.bit_len(), (a, rhs), entry)? {
            return Ok(x);
        }
    }
}

/// The fraction that is `residue` modulo `modulus`, if it is too small to be chance after `known`
/// was taken out of its denominator.
fn small_fraction(residue: Nat, modulus: &Nat, known: &Nat) -> Option<Ratio> {
    let half = modulus.bit_len() / 2;
    let mut convergents = Convergents::from_floor(residue, modulus.clone(), half);
    while convergents.last.residual.bit_len() > half {
        convergents.next();
    }
    let Convergents { last, side, .. } = convergents;
    let size = last.residual.bit_len() + last.q.bit_len() + known.bit_len();
    (size + EVIDENCE_BITS < modulus.bit_len()).then(|| Ratio { num: signed(side == Side::Upper, last.residual), den: last.q })
}
