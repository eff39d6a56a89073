//! The choice of method: a rank profile modulo a prime, and then the solution of its block.

use super::cramer::{self, Minors};
use super::dense;
use super::dixon::{self, Factors};
use super::dominant::{Dominant, RowWeight};
use super::float_lu::FloatLu;
use super::modular::{self, Profile};
use super::numeric::{self, Approximate, Solver};
use super::primes::{NARROW_BITS, Primes, WIDE_BITS};
use super::sparse::{self, Allowance};
use super::system::{IntegerMatrix, others, places};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::memory;
use crate::engines::bareiss::Echelon;
use crate::engines::cfrac::Vector;
use crate::numbers::arith::{Int, Nat, UnsignedAbs};

/// Below 14 bits a step, lifting modulo a prime is cheaper.
const LEAST_GAIN: i64 = 16 * 14;
/// Up to this order it is cheaper whatever doubles gain.
const LIFTED_ORDER: usize = 64;
/// From so many products in a step of refinement, a lattice is cheaper than the steps that it saves.
const JOINT_PRODUCTS: usize = 50_000;
/// A sparse matrix that fills in is treated as dense up to this many entries.
const MAX_DENSE: u64 = 100_000_000;
/// Fill-in of this much work for each entry makes an iteration worth a try.
const ITERATION_WORK: u64 = 1500;
/// So does this much fill-in, which bounds the memory that is spent on finding out.
const ITERATION_FILL: u64 = 25;

pub(super) struct Eliminated {
    pub profile: Profile,
    /// If the prime was wide.
    pub factors: Option<Box<dyn Factors>>,
}

impl Eliminated {
    fn with_factors((profile, factors): (Profile, impl Factors + 'static)) -> Self {
        Self { profile, factors: Some(Box::new(factors)) }
    }
}

/// Whether the entries are so long for the order that fraction-free elimination is the fastest way.
pub(crate) fn suits_bareiss(a: &IntegerMatrix<'_>) -> bool {
    let n = a.order().max(a.shape.columns);
    n <= 64 && a.determinant_bits() > (n.pow(4) / 4).max(1200)
}

/// The rows written out, each followed by its entries of the right-hand sides.
fn augmented(a: &IntegerMatrix<'_>, rhs: &[Int]) -> Vec<Vec<Int>> {
    let row = |row: usize| {
        let mut entries = vec![Int::ZERO; a.shape.columns];
        a.shape.cells(row).for_each(|(column, at)| entries[column] = a.entry(at).into_owned());
        entries.extend(rhs.iter().skip(row).step_by(a.order()).cloned());
        entries
    };
    (0..a.order()).map(row).collect()
}

/// The minors of Cramer's rule for a square matrix. If it is singular, they mean nothing but that.
pub(super) fn minors(a: &IntegerMatrix<'_>, rhs: &[Int]) -> Minors {
    let order = a.order();
    let rows = augmented(a, rhs);
    cramer::minors(&rows).unwrap_or_else(|| {
        let Echelon { mut rows, pivots, minor } = Echelon::of(rows, order);
        let numerator = |at: usize| std::mem::take(&mut rows[at % order][order + at / order]);
        let determinant = if pivots.len() < order { Int::ZERO } else { minor };
        Minors { determinant, numerators: (0..rhs.len()).map(numerator).collect() }
    })
}

/// The work after which a sparse elimination gives way to the dense one.
fn sparse_allowance(a: &IntegerMatrix<'_>) -> u64 {
    let (rows, columns) = (a.shape.rows as u64, a.shape.columns as u64);
    if a.has_words() && rows * columns <= MAX_DENSE {
        rows * columns * rows.min(columns) / 40 + (1 << 16)
    } else {
        u64::MAX
    }
}

/// `None` if it would take more than is allowed.
fn eliminate_within(
    a: &IntegerMatrix<'_>,
    primes: &mut Primes<'_>,
    allowance: Allowance,
) -> Result<Option<Eliminated>> {
    let is_full_square = !a.is_sparse() && a.shape.rows == a.shape.columns;
    if is_full_square
        && (a.order() <= LIFTED_ORDER || !a.has_words())
        && let Some(factored) = dense::factor(a, primes.next(WIDE_BITS))?
    {
        return Ok(Some(Eliminated::with_factors(factored)));
    }
    if a.is_sparse() || !a.has_words() {
        let multiplications = allowance.multiplications.min(sparse_allowance(a));
        match sparse::eliminate(a, primes.next(WIDE_BITS), Allowance { multiplications, ..allowance })? {
            Some(factored) => return Ok(Some(Eliminated::with_factors(factored))),
            None if allowance != Allowance::UNLIMITED => return Ok(None),
            None => {}
        }
    }
    Ok(Some(Eliminated { profile: modular::profile(a, primes.next(NARROW_BITS))?, factors: None }))
}

pub(super) fn eliminate(a: &IntegerMatrix<'_>, primes: &mut Primes<'_>) -> Result<Eliminated> {
    Ok(eliminate_within(a, primes, Allowance::UNLIMITED)?.expect("the work is not limited"))
}

/// The rows `wanted` of columns that are stored whole.
pub(crate) fn selected(x: Vector, order: usize, wanted: Option<&[usize]>) -> Vector {
    let Some(rows) = wanted else { return x };
    let nums = x.nums.chunks(order).flat_map(|column| rows.iter().map(|&row| column[row].clone())).collect();
    Vector { nums, den: x.den.clone() }.cancelled(&x.den)
}

fn singular() -> Error {
    Error::new(ErrorKind::Singular, "the matrix is singular")
}

/// The solution by columns over the determinant, which may share a factor with all of it.
pub(crate) fn over_determinant(a: &IntegerMatrix<'_>, rhs: &[Int]) -> Result<Vector> {
    let Minors { determinant, numerators } = minors(a, rhs);
    if determinant.is_zero() {
        return Err(singular());
    }
    let nums = numerators.into_iter().map(|numerator| numerator * determinant.sign()).collect();
    Ok(Vector { nums, den: determinant.unsigned_abs() })
}

/// The `wanted` rows of the solution, or all, by columns. A singular matrix is proved so.
pub(crate) fn solve(a: &IntegerMatrix<'_>, rhs: &[Int], wanted: Option<&[usize]>) -> Result<Vector> {
    let n = a.order();
    if suits_bareiss(a) {
        let x = over_determinant(a, rhs)?;
        let den = x.den.clone();
        return Ok(selected(x.cancelled(&den), n, wanted));
    }
    let mut primes = Primes::new(a);
    let stored = a.stored() as u64;
    let trial = Allowance { multiplications: ITERATION_WORK * stored, new_entries: ITERATION_FILL * stored };
    let first = eliminate_within(a, &mut primes, trial)?;
    if first.is_none()
        && !rhs.is_empty()
        && let Some(dominant) = Dominant::new(a)?
    {
        let solve: Box<Solver<'_>> = Box::new(|columns| {
            columns.chunks_mut(n).for_each(|column| dominant.solve(column));
            Ok(())
        });
        let only = wanted.map(|rows| (rows, &dominant));
        if let Some(x) = numeric::solve(
            a,
            rhs,
            Approximate {
                solve,
                weights: &dominant.weights,
                least_gain: LEAST_GAIN,
                determinant_bits: None,
                only,
            },
        )? {
            return Ok(x);
        }
    }
    solve_nonsingular(a, rhs, wanted, of_full_rank(a, &mut primes, first)?)
}

/// An elimination that proves `a` nonsingular, or the error that it is proved singular.
fn of_full_rank(
    a: &IntegerMatrix<'_>,
    primes: &mut Primes<'_>,
    mut first: Option<Eliminated>,
) -> Result<Eliminated> {
    // A nonzero minor has few prime factors this large, so some prime soon shows the truth.
    loop {
        let eliminated = first.take().map_or_else(|| eliminate(a, primes), Ok)?;
        if eliminated.profile.rows.len() == a.order() {
            return Ok(eliminated);
        }
        if has_null_vector(a, &eliminated.profile)? {
            return Err(singular());
        }
    }
}

/// Proves `a` nonsingular, or gives the error that it is proved singular.
pub(crate) fn check_nonsingular(a: &IntegerMatrix<'_>) -> Result<()> {
    of_full_rank(a, &mut Primes::new(a), None).map(drop)
}

pub(super) fn solve_nonsingular(
    a: &IntegerMatrix<'_>,
    rhs: &[Int],
    wanted: Option<&[usize]>,
    eliminated: Eliminated,
) -> Result<Vector> {
    let n = a.order();
    if rhs.is_empty() {
        return Ok(Vector { nums: Vec::new(), den: Nat::ONE });
    }
    let mut factors = eliminated.factors;
    let weights = || {
        a.row_bits
            .iter()
            .map(|&bits| RowWeight { mantissa: 1.0, exponent: -(bits as i64) })
            .collect::<Vec<_>>()
    };
    // Where doubles do not fit the memory, lifting may.
    if factors.is_none()
        && let Ok(lu) = FloatLu::new(a, &weights(), rhs.len() / n)
    {
        let determinant_bits = (n * rhs.len() >= JOINT_PRODUCTS).then(|| lu.determinant_bits(&weights()));
        let solve = lu.into_solver(rhs.len() / n);
        if let Some(x) = numeric::solve(
            a,
            rhs,
            Approximate { solve, weights: &weights(), least_gain: LEAST_GAIN, determinant_bits, only: None },
        )? {
            return Ok(selected(x, n, wanted));
        }
    }
    let mut primes = Primes::new(a);
    loop {
        if let Some(factors) = factors {
            let all = memory::collect((0..if wanted.is_some() { 0 } else { n }).map(Ok))?;
            return dixon::solve(a, rhs, &*factors, wanted.unwrap_or(&all));
        }
        let prime = primes.next(WIDE_BITS);
        let eliminated = match a.is_sparse() {
            true => sparse::eliminate(a, prime, Allowance::UNLIMITED)?.map(Eliminated::with_factors),
            false => dense::factor(a, prime)?.map(Eliminated::with_factors),
        };
        factors = eliminated.filter(|found| found.profile.rows.len() == n).and_then(|found| found.factors);
    }
}

/// The block of a profile, and what is needed to solve with it.
pub(super) struct Block<'a> {
    a: &'a IntegerMatrix<'a>,
    profile: &'a Profile,
    pub block: IntegerMatrix<'static>,
}

impl<'a> Block<'a> {
    pub fn new(a: &'a IntegerMatrix<'a>, profile: &'a Profile) -> Result<Self> {
        Ok(Self { a, profile, block: a.block(&profile.rows, &profile.columns)? })
    }

    /// The vector that has these entries in the pivots' columns, and zeros elsewhere.
    pub fn spread(&self, entries: impl Iterator<Item = Int>) -> Result<Vec<Int>> {
        let mut whole = memory::filled(self.a.shape.columns, Int::ZERO)?;
        self.profile.columns.iter().zip(entries).for_each(|(&column, entry)| whole[column] = entry);
        Ok(whole)
    }

    /// Gives `take` a null vector for each `free` column. False if one fails outside the block.
    pub fn null_vectors(&self, free: &[usize], mut take: impl FnMut(Vec<Int>)) -> Result<bool> {
        let rank = self.profile.rows.len();
        let (mut rhs, free_places) =
            (memory::filled(rank * free.len(), Int::ZERO)?, places(free, self.a.shape.columns)?);
        for (place, &row) in self.profile.rows.iter().enumerate() {
            for (column, at) in
                self.a.shape.cells(row).filter_map(|(column, at)| Some((free_places[column]? as usize, at)))
            {
                rhs[column * rank + place] = -self.a.entry(at).into_owned();
            }
        }
        let Vector { nums, den } = solve(&self.block, &rhs, None)?;
        let rest = self.a.block(
            &others(&self.profile.rows, self.a.shape.rows)?,
            &(0..self.a.shape.columns).collect::<Vec<_>>(),
        )?;
        let mut nums = nums.into_iter();
        for &column in free {
            let mut null = self.spread(nums.by_ref().take(rank))?;
            null[column] = den.clone().into();
            if !rest.times(&null)?.iter().all(Int::is_zero) {
                return Ok(false);
            }
            take(null);
        }
        Ok(true)
    }
}

/// Whether a column that the profile leaves out truly depends on its columns.
pub(super) fn has_null_vector(a: &IntegerMatrix<'_>, profile: &Profile) -> Result<bool> {
    Block::new(a, profile)?.null_vectors(&others(&profile.columns, a.shape.columns)?[..1], drop)
}
