//! The built-in solver: a proof either way about singularity, then doubles, then exact lifting.

use super::dixon;
use super::float_lu::FloatLu;
use super::matrix::Shape;
use super::modular::{Dependence, Factors, primes};
use super::numeric::{self, Approximate, RowWeight};
use super::progress::Progress;
use super::system::IntegerMatrix;
use crate::numbers::arith::Int;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::memory;
use crate::engines::cfrac::Vector;

/// Below 14 bits a step, Dixon's 28 are cheaper.
const LEAST_GAIN: i64 = 16 * 14;

/// The solution, by columns.
pub(crate) fn solve(a: &IntegerMatrix<'_>, rhs: &[Int], progress: &mut Progress<'_>) -> Result<Vector> {
    // A nonzero minor has few prime factors this large, so some prime shows the truth.
    for prime in primes() {
        match Factors::new(a, prime, progress)? {
            Ok(factors) => return solve_nonsingular(a, rhs, &factors, progress),
            Err(dependence) if holds_exactly(a, &dependence, prime, progress)? => {
                return Err(Error::new(ErrorKind::Singular, "the matrix is singular"));
            }
            Err(_) => {}
        }
    }
    Err(Error::limit("every prime below 2^28 divides a minor of the matrix"))
}

fn solve_nonsingular(
    a: &IntegerMatrix<'_>,
    rhs: &[Int],
    factors: &Factors,
    progress: &mut Progress<'_>,
) -> Result<Vector> {
    if rhs.is_empty() {
        return Ok(Vector { nums: Vec::new(), den: 1u8.into() });
    }
    let weights: Vec<_> =
        a.row_bits.iter().map(|&bits| RowWeight { mantissa: 1.0, exponent: -(bits as i64) }).collect();
    let mut lu = FloatLu::new(a, &weights, rhs.len() / a.order())?;
    let solve = &mut |columns: &mut [f64]| {
        lu.solve(columns);
        Ok(())
    };
    match numeric::solve(a, rhs, Approximate { solve, weights: &weights, least_gain: LEAST_GAIN }, progress)?
    {
        Some(x) => Ok(x),
        None => dixon::solve(a, rhs, factors, progress),
    }
}

/// Whether the dependence that showed modulo `prime` gives a null vector over the integers.
fn holds_exactly(
    a: &IntegerMatrix<'_>,
    dependence: &Dependence,
    prime: u32,
    progress: &mut Progress<'_>,
) -> Result<bool> {
    let rank = dependence.rows.len();
    let (mut block, mut column) = (memory::filled(rank * rank, Int::ZERO)?, vec![Int::ZERO; rank]);
    for (i, &row) in dependence.rows.iter().enumerate() {
        for (j, at) in a.shape.cells(row).filter(|&(j, _)| j <= rank) {
            *(if j < rank { &mut block[i * rank + j] } else { &mut column[i] }) += &*a.entry(at);
        }
    }
    let shape = Shape::dense(rank, rank);
    let block = IntegerMatrix::from_integers(&shape, block)?;
    let Ok(factors) = Factors::new(&block, prime, progress)? else {
        unreachable!("these rows and columns held the pivots");
    };
    let Vector { nums: mut null, den } = solve_nonsingular(&block, &column, &factors, progress)?;
    null.push(-den);
    null.resize(a.order(), Int::ZERO);
    a.maps(&null, |_| Int::ZERO)
}
