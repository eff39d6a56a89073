//! Iterative refinement with exact residuals: each solve in doubles adds a few dozen bits.

use super::attempt::{Attempts, EVIDENCE_BITS};
use super::dominant::{Dominant, RowWeight};
use super::progress;
use super::system::IntegerMatrix;
use crate::base::context::poll;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::engines::cfrac::simplest_in;
use crate::engines::cfrac::{Carry, Chain, Vector};
use crate::numbers::arith::pack;
use crate::numbers::arith::{self, BitTest, Int, Nat, Ratio, UnsignedAbs, exp2, scaled_f64};
use crate::numbers::interval::{End, Interval, Reach};

/// After so many products, a narrower copy of the matrix is likely to pay. A short answer has come before.
const MANY_PRODUCTS: usize = 32;
/// Progress is judged over this many steps.
const WINDOW: usize = 16;
/// Room in a digit for a correction that grows for a step or two.
const HEADROOM_BITS: usize = 8;
const WORD_BITS: usize = 64;

/// A solver in doubles, which overwrites right-hand sides that are stored by columns.
pub(crate) type Solver<'a> = dyn FnMut(&mut [f64]) -> Result<()> + 'a;

pub(crate) struct Approximate<'a> {
    pub solve: Box<Solver<'a>>,
    pub weights: &'a [RowWeight],
    /// The bits that `WINDOW` steps have to gain.
    pub least_gain: i64,
    /// An estimate of the determinant's bits, where a step costs enough to save some with a lattice.
    pub determinant_bits: Option<usize>,
    /// To hold only these rows of the solution, and prove them by the matrix's bound on its inverse.
    pub only: Option<(&'a [usize], &'a Dominant<'a>)>,
}

/// The solution so far: the sum over the steps of `digits * 2^-place`.
struct Lifting<'a> {
    a: &'a IntegerMatrix<'a>,
    /// `rhs - a * solution`, times `2^scale`.
    residual: Vec<Int>,
    /// The same, worked out by the thread that has each entry in its cache.
    rough_residual: Vec<Rough>,
    scale: i64,
    steps: Vec<(i64, Vec<i64>)>,
    held_rows: Option<&'a [usize]>,
}

/// About `leading * 2^exponent`.
#[derive(Clone, Copy)]
struct Rough {
    leading: f64,
    exponent: i64,
}

impl Rough {
    fn of(value: &Int) -> Self {
        let exponent = arith::bits(value) as i64;
        Self { leading: scaled_f64(value, -exponent), exponent }
    }
}

/// The solution, by columns. `None` if the solver does not converge.
pub(crate) fn solve<'a>(
    a: &'a IntegerMatrix<'a>,
    rhs: &[Int],
    mut solver: Approximate<'a>,
) -> Result<Option<Vector>> {
    let mut lifting = Lifting {
        a,
        residual: memory::collect(rhs.iter().cloned().map(Ok))?,
        rough_residual: memory::collect(rhs.iter().map(|entry| Ok(Rough::of(entry))))?,
        scale: 0,
        steps: Vec::new(),
        held_rows: solver.only.map(|only| only.0),
    };
    let (mut due_at, log2_determinant) = (0, if solver.only.is_some() { a.log2_hadamard() } else { 0.0 });
    let mut correction = memory::filled(rhs.len(), 0.0)?;
    let mut attempts = Attempts::expecting(solver.determinant_bits);
    let (enough, digit_bits) = (2 * a.determinant_bits(), (a.digit_bits - HEADROOM_BITS).min(52) as i64);
    loop {
        let Some(unit) = lifting.residual_in_doubles(solver.weights, &mut correction) else {
            return lifting.exact_solution(rhs).map(Some);
        };
        (solver.solve)(&mut correction)?;
        let largest = correction.iter().map(|entry| entry.abs().to_bits()).max().map_or(0.0, f64::from_bits);
        if !(exp2(-900)..exp2(900)).contains(&largest) {
            return Ok(None);
        }
        // The correction, and so the error of the solution so far, is below 2^-accuracy.
        let accuracy = -(largest.log2().floor() as i64 + 1 + unit);
        let precision = accuracy.max(0) as usize;
        progress::lifting(precision, enough);
        let x = match solver.only {
            None => lifting.attempt(&mut attempts, precision, rhs)?,
            Some((_, dominant)) if precision as f64 > log2_determinant && precision >= due_at => {
                due_at =
                    (precision + precision / 4).min((2.0 * log2_determinant) as usize).max(precision + 1);
                lifting.proved_entries(dominant, log2_determinant)?
            }
            Some(_) => None,
        };
        if x.is_some() {
            return Ok(x);
        }
        let previous = lifting.steps.last().map_or(i64::MIN, |step| step.0);
        let place = previous.max(accuracy + digit_bits);
        let window_start = lifting.steps.len().checked_sub(WINDOW).map(|at| lifting.steps[at].0);
        if place - accuracy > a.digit_bits as i64
            || window_start.is_some_and(|start| place - start < solver.least_gain)
            || precision > 2 * enough + 1024
        {
            return Ok(None);
        }
        let factor = exp2(place + unit);
        lifting
            .advance(place, memory::collect(correction.iter().map(|entry| Ok((entry * factor) as i64)))?)?;
    }
}

impl Lifting<'_> {
    /// Writes the weighted residual in units of `2^result`, near 1. `None` if it is zero.
    fn residual_in_doubles(&self, weights: &[RowWeight], out: &mut [f64]) -> Option<i64> {
        let columns = || self.rough_residual.chunks(weights.len()).map(|column| column.iter().zip(weights));
        let nonzero = columns().flatten().filter(|(entry, _)| entry.leading != 0.0);
        let size = nonzero.map(|(entry, weight)| entry.exponent + weight.exponent).max()?;
        for (out, column) in out.chunks_mut(weights.len()).zip(columns()) {
            for (out, (entry, weight)) in out.iter_mut().zip(column) {
                let exponent = entry.exponent + weight.exponent - size;
                let is_negligible = exponent < f64::MIN_EXP.into();
                *out = if is_negligible { 0.0 } else { entry.leading * exp2(exponent) * weight.mantissa };
            }
        }
        Some(size - self.scale)
    }

    fn advance(&mut self, place: i64, digits: Vec<i64>) -> Result<()> {
        let (n, scale) = (self.a.order(), place.max(0));
        if self.steps.len() * (digits.len() / n) >= MANY_PRODUCTS {
            self.a.prepare_many_products();
        }
        let (residual_shift, digit_shift) = ((scale - self.scale) as usize, (scale - place) as usize);
        let a = self.a;
        // With signs and magnitudes apart, each operation would mispredict a branch.
        let fits_words = residual_shift < WORD_BITS - 1 && digit_shift == 0;
        let columns = self.residual.chunks_mut(n).zip(self.rough_residual.chunks_mut(n));
        for ((residual, rough), digits) in columns.zip(digits.chunks(n)) {
            poll();
            let mut slots = memory::collect(residual.iter_mut().zip(rough).map(Ok))?;
            a.for_rows(&mut slots, |row, (residual, rough)| {
                let residual: &mut Int = residual;
                if let (true, Ok(word)) = (fits_words, i64::try_from(&*residual))
                    && let Some(product) = a.short_row_times(row, digits)
                {
                    *residual = ((i128::from(word) << residual_shift) - product).into();
                } else {
                    *residual <<= residual_shift;
                    *residual -= a.row_times_digits(row, digits) << digit_shift;
                }
                **rough = Rough::of(residual);
            });
        }
        let digits = match self.held_rows {
            Some(rows) => digits.chunks(n).flat_map(|column| rows.iter().map(|&row| column[row])).collect(),
            None => digits,
        };
        self.scale = scale;
        self.steps.try_reserve(1).map_err(|_| Error::no_memory())?;
        self.steps.push((place, digits));
        Ok(())
    }

    /// One entry of the solution so far, times `2^scale`.
    fn entry(&self, index: usize) -> Int {
        self.leading(index, self.steps.len(), self.scale)
    }

    /// What the first `count` steps give of an entry, times `2^places`.
    fn leading(&self, index: usize, count: usize, places: i64) -> Int {
        let place = |at: usize| self.steps[at].0;
        let digits = (0..count)
            .rev()
            .map(|at| (self.steps[at].1[index].into(), (place(at) - place(at.saturating_sub(1))) as usize));
        let (packed, shift) = (pack(digits), count.checked_sub(1).map_or(0, |last| places - place(last)));
        if shift < 0 { packed >> shift.unsigned_abs() as usize } else { packed << shift as usize }
    }

    /// With no residual left, the solution so far is exact.
    fn exact_solution(&self, rhs: &[Int]) -> Result<Vector> {
        let den = Nat::ONE << self.scale as usize;
        let nums = memory::collect((0..self.held()).map(|index| Ok(self.entry(index))))?;
        let x = Vector { nums, den: den.clone() }.cancelled(&den);
        assert!(
            self.held_rows.is_some() || self.a.is_solved_by(&x, rhs)?,
            "a zero residual belongs to a solution"
        );
        Ok(x)
    }

    fn held(&self) -> usize {
        self.held_rows.map_or(self.residual.len(), |rows| rows.len() * (self.residual.len() / self.a.order()))
    }

    /// The true entries have denominators that divide the determinant, so one differs from any other
    /// fraction p/q by at least 1 / (q |det|). A fraction that is nearer than that is the entry.
    fn proved_entries(&self, dominant: &Dominant<'_>, log2_determinant: f64) -> Result<Option<Vector>> {
        let error = dominant.log2_error(&self.residual).max(0.0).ceil();
        let mut chain = Chain::new(Nat::ONE, 0..self.held())?;
        let is_proved = chain.carry(|index, den| {
            let ball = Interval::symmetric(
                self.entry(index),
                Nat::ONE << self.scale as usize,
                Reach::new(Nat::ONE << error as usize, End::Closed),
            );
            let fraction = simplest_in(&ball.times(den));
            let gap = -(log2_determinant + (fraction.den.bit_len() + den.bit_len()) as f64);
            if error + 2.0 - (self.scale as f64) < gap { Carry::Settled(fraction) } else { Carry::Impossible }
        });
        is_proved.then(|| chain.finish()).transpose()
    }

    fn attempt(&self, attempts: &mut Attempts, precision: usize, rhs: &[Int]) -> Result<Option<Vector>> {
        // A weak solver understates the error, so trust it less as the steps go on.
        let trusted = precision.saturating_sub(4 + precision / 128).min(self.scale as usize);
        if trusted == 0 {
            return Ok(None);
        }
        let scaled = |index| self.leading(index, self.steps.len(), trusted as i64);
        attempts.solution(trusted, (self.a, rhs), scaled, |index, den| {
            let spare_bits = trusted.checked_sub(den.bit_len() + EVIDENCE_BITS)?;
            // One unit for the error, and one for the bits that are cut off.
            let reach = den << 1;
            let centre = |places: usize| {
                let count = self.steps.partition_point(|step| step.0 < (places + 2 * WORD_BITS) as i64);
                arith::signed_product(&self.leading(index, count, places as i64), den.as_ibig())
            };
            // To see that an entry needs no further factor takes only half of the digits.
            let places = trusted.min((trusted / 2).max(den.bit_len()) + WORD_BITS);
            let rough = centre(places);
            let nearest = (&rough + (Int::ONE << (places - 1))) >> places;
            if (&rough - (&nearest << places)).unsigned_abs() <= reach {
                return Some(Ratio::whole(nearest));
            }
            let fraction = simplest_in(&Interval::symmetric(
                centre(trusted),
                Nat::ONE << trusted,
                Reach::new(reach, End::Closed),
            ));
            (2 * fraction.den.bit_len() <= spare_bits).then_some(fraction)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engines::matrix::{Matrix, float_lu::FloatLu};

    const ORDER: usize = 40;

    /// The solution, and the steps that it took with this share of the determinant as its estimate.
    fn refined(a: &IntegerMatrix<'_>, rhs: &[Int], share: Option<f64>) -> (Vector, usize) {
        let weights = &[(); ORDER].map(|()| RowWeight { mantissa: 1.0, exponent: -12 });
        let (lu, steps) = (FloatLu::new(a, weights, 1).unwrap(), &std::cell::Cell::new(0));
        let determinant_bits = share.map(|share| (share * lu.determinant_bits(weights) as f64) as usize);
        let mut substitute = lu.into_solver(1);
        let solve: Box<Solver<'_>> = Box::new(move |column| {
            steps.set(steps.get() + 1);
            substitute(column)
        });
        let solver = Approximate { solve, weights, least_gain: 1, determinant_bits, only: None };
        (super::solve(a, rhs, solver).unwrap().unwrap(), steps.get())
    }

    /// Below the first `loose` rows the matrix is diagonal, so those entries tell the lattice nothing.
    #[test]
    fn an_estimate_of_the_determinant_saves_steps_and_never_changes_the_solution() {
        let mut rng = fastrand::Rng::with_seed(23);
        for loose in [ORDER, ORDER, ORDER, ORDER - 9, ORDER / 2, 3] {
            let entry = |at: usize| match at / ORDER < loose || at.is_multiple_of(ORDER + 1) {
                true => rng.i64(-1 << 40..1 << 40),
                false => 0,
            };
            let entries: Vec<i64> = (0..ORDER * ORDER).map(entry).collect();
            let matrix = Matrix::from_i64(ORDER, ORDER, &entries).unwrap();
            let a = IntegerMatrix::cleared(&matrix).unwrap().0;
            let rhs: Vec<Int> = (0..ORDER).map(|row| (rng.i64(..) * i64::from(row < loose)).into()).collect();
            let (plain, all_steps) = refined(&a, &rhs, None);
            for share in [0.0, 0.5, 0.97, 1.0, 1.3] {
                let (x, steps) = refined(&a, &rhs, Some(share));
                assert_eq!(x, plain, "{loose} {share}");
                assert!(loose < ORDER || share != 1.0 || 4 * steps < 3 * all_steps, "{steps} of {all_steps}");
            }
        }
    }

    /// Lifting would give the same solution if these steps failed, so the tests of `Solve` cannot tell.
    #[test]
    fn a_large_system_needs_no_lifting_with_or_without_threads() {
        const LARGE: usize = 610;
        let mut rng = fastrand::Rng::with_seed(141);
        let entries: Vec<i64> = (0..LARGE * LARGE).map(|_| rng.i64(-1..=1)).collect();
        let matrix = Matrix::from_i64(LARGE, LARGE, &entries).unwrap();
        let a = IntegerMatrix::cleared(&matrix).unwrap().0;
        let weights = &[RowWeight { mantissa: 1.0, exponent: -1 }; LARGE];
        let with_threads = |threads| {
            crate::base::context::Context::new().threads(threads).run(|| {
                let solve = FloatLu::new(&a, weights, 1)?.into_solver(1);
                let solver =
                    Approximate { solve, weights, least_gain: 1, determinant_bits: None, only: None };
                super::solve(&a, &vec![Int::ONE; LARGE], solver)
            })
        };
        let alone = with_threads(1).unwrap();
        assert!(alone.is_some());
        assert_eq!(with_threads(3).unwrap(), alone);
    }
}
