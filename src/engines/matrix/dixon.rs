//! Dixon's p-adic lifting, in two passes.
//!
//! The first pass keeps only two random sums of the entries, and learns the denominator from them.
//! The second solves for the numerators, which are whole: it ends with a residual of zero, and that
//! is the exact check. No entry needs a reconstruction of its own, and only those wanted are held.

use super::attempt::EVIDENCE_BITS;
use super::primes::{Montgomery, WIDE_BITS};
use super::progress;
use super::system::{IntegerMatrix, Values, residue};
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::engines::cfrac::{Bracket, Vector};
use crate::numbers::arith::{self, BitTest, DivRem, Int, Nat, UnsignedAbs, digit, from_digits, pack};

/// Random sums are apt to lose small primes from the denominator, so it gets these as well.
const SMALL_POWERS: u64 = 256 * 81 * 25 * 49 * 11 * 13;
/// Residuals in words stay below this many bits.
const WORD_RESIDUAL_BITS: usize = 120;

/// The factors of a square matrix modulo a wide prime.
pub(super) trait Factors {
    fn field(&self) -> Montgomery;
    /// The first half of `slots` is the right-hand side, and is used up. The second gets the solution.
    fn solve(&self, slots: &mut [u64]);
}

/// The rows of a matrix with long entries as planes of digits, so that products stay in words.
struct Planes {
    digits: Vec<i64>,
    starts: Vec<usize>,
    width: usize,
}

impl Planes {
    fn new(a: &IntegerMatrix<'_>) -> Result<Self> {
        let longest = (0..a.order()).map(|row| a.shape.span(row).len()).max().unwrap_or(1).max(1);
        let width = (126 - WIDE_BITS as usize - longest.ilog2() as usize).min(62);
        let len = (0..a.order()).map(|row| a.row_bits[row].div_ceil(width) * a.shape.span(row).len()).sum();
        let mut planes = Self { digits: memory::with_capacity(len)?, starts: vec![0], width };
        for row in 0..a.order() {
            for index in 0..a.row_bits[row].div_ceil(width) {
                planes.digits.extend(a.shape.span(row).map(|at| digit(&a.entry(at), index, width)));
            }
            planes.starts.push(planes.digits.len());
        }
        Ok(planes)
    }

    fn row_times(&self, a: &IntegerMatrix<'_>, row: usize, x: &[i64]) -> Int {
        let gathered: Vec<i64>;
        let x = match a.is_sparse() {
            true => {
                gathered = a.shape.cells(row).map(|(column, _)| x[column]).collect();
                &gathered
            }
            false => x,
        };
        let dot =
            |plane: &[i64]| plane.iter().zip(x).map(|(&a, &x)| i128::from(a) * i128::from(x)).sum::<i128>();
        pack(
            self.digits[self.starts[row]..self.starts[row + 1]]
                .chunks_exact(x.len())
                .map(|plane| (dot(plane), self.width)),
        )
    }
}

enum Residual<'a> {
    Words { matrix: &'a [i64], rhs: Vec<i64>, rest: Vec<i128> },
    Long { planes: &'a Planes, rhs: &'a [Int], rest: Vec<Int> },
}

/// The digits of `multiplier * a⁻¹ rhs` in base p, from the lowest, each at most p/2 in magnitude.
struct Lifting<'a> {
    a: &'a IntegerMatrix<'a>,
    factors: &'a dyn Factors,
    residual: Residual<'a>,
    /// Its digits join in one at a time, which keeps the residual short.
    multiplier: Nat,
    slots: Vec<u64>,
    digits: Vec<i64>,
}

impl Lifting<'_> {
    /// Finds the next digits. False if there are none left.
    fn step(&mut self) -> bool {
        let (a, field) = (self.a, self.factors.field());
        let is_spent = self.multiplier.is_zero();
        let lowest;
        (self.multiplier, lowest) = std::mem::take(&mut self.multiplier).div_rem(field.prime);
        match &mut self.residual {
            Residual::Words { rest, .. } if is_spent && rest.iter().all(|&entry| entry == 0) => return false,
            Residual::Long { rest, .. } if is_spent && rest.iter().all(Int::is_zero) => return false,
            Residual::Words { rhs, rest, .. } => {
                for ((slot, rest), &rhs) in self.slots.iter_mut().zip(rest).zip(&*rhs) {
                    *rest += i128::from(rhs) * i128::from(lowest);
                    *slot = field.kept(field.reduce_signed(*rest));
                }
            }
            Residual::Long { rhs, rest, .. } => {
                for ((slot, rest), rhs) in self.slots.iter_mut().zip(rest).zip(*rhs) {
                    *rest += rhs * lowest;
                    *slot = residue(rest, field.prime);
                }
            }
        }
        self.factors.solve(&mut self.slots);
        let balanced =
            |&residue: &u64| residue as i64 - if residue > field.prime / 2 { field.prime as i64 } else { 0 };
        self.digits
            .iter_mut()
            .zip(&self.slots[a.order()..])
            .for_each(|(digit, residue)| *digit = balanced(residue));
        let digits = &self.digits;
        match &mut self.residual {
            // The quotient is known to be exact and small, so all of it may be computed modulo 2^128.
            Residual::Words { matrix, rest, .. } => a.for_rows(rest, |row, rest| {
                let subtract = |rest: i128, (column, at): (usize, usize)| {
                    rest.wrapping_sub(i128::from(matrix[at]) * i128::from(digits[column]))
                };
                let difference = match a.short_row_times(row, digits) {
                    Some(product) => *rest - product,
                    None => a.shape.fold_cells(row, *rest, subtract),
                };
                *rest = difference.wrapping_mul(field.reciprocal as i128);
            }),
            Residual::Long { planes, rest, .. } => a.for_rows(rest, |row, rest| {
                *rest -= planes.row_times(a, row, digits);
                *rest /= field.prime;
            }),
        }
        true
    }
}

/// The denominator of the fraction that is `value` modulo `modulus`, if it is too small to be chance.
fn denominator(value: Int, modulus: &Nat) -> Option<Nat> {
    let half = modulus.bit_len() / 2;
    let last = Bracket::new(value.unsigned_abs() % modulus, modulus.clone()).first_below(half).last;
    (last.residual.bit_len() + last.q.bit_len() + EVIDENCE_BITS < modulus.bit_len()).then_some(last.q)
}

enum Pass {
    Whole(Vec<Int>),
    NeedsFactor(Nat),
}

struct Dixon<'a> {
    a: &'a IntegerMatrix<'a>,
    factors: &'a dyn Factors,
    planes: Option<Planes>,
    /// Of the random weights.
    seed: u64,
    /// Each pass over a column looks later than the one before, so a wrong guess cannot repeat.
    due: usize,
}

impl Dixon<'_> {
    fn pass(
        &mut self,
        rhs: &[Int],
        den: &Nat,
        wanted: &[usize],
        report_bits: &dyn Fn(usize),
    ) -> Result<Pass> {
        let (a, prime, n) = (self.a, self.factors.field().prime, self.a.order());
        let short = rhs.iter().map(|entry| {
            i64::try_from(entry)
                .ok()
                .filter(|_| arith::bits(entry) + WIDE_BITS as usize <= WORD_RESIDUAL_BITS)
        });
        let residual = match (&a.values, short.collect::<Option<Vec<i64>>>()) {
            (Values::Words(matrix), Some(rhs)) => {
                Residual::Words { matrix, rhs, rest: memory::filled(n, 0)? }
            }
            _ => {
                let planes = match self.planes.take() {
                    Some(planes) => planes,
                    None => Planes::new(a)?,
                };
                Residual::Long {
                    planes: self.planes.insert(planes),
                    rhs,
                    rest: memory::filled(n, Int::ZERO)?,
                }
            }
        };
        let mut lifting = Lifting {
            a,
            factors: self.factors,
            multiplier: den.clone(),
            residual,
            slots: memory::filled(2 * n, 0)?,
            digits: memory::filled(n, 0)?,
        };
        let weights = memory::collect((0..n).map(|_| {
            self.seed = self.seed.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
            Ok([(self.seed >> 52) as i16, (self.seed >> 40 & 0xfff) as i16])
        }))?;
        // Digits are held only while the entries may turn out whole.
        let is_first = den.is_one();
        let (mut held, mut sums, mut due) =
            (Some(Vec::<i64>::new()), [Vec::new(), Vec::new()], self.due.max(2 + den.bit_len() / 40));
        while lifting.step() {
            let count = sums[0].len() + 1;
            held.take_if(|_| is_first && count > 4);
            if let Some(held) = &mut held {
                held.try_reserve(wanted.len()).map_err(|_| Error::no_memory())?;
                held.extend(wanted.iter().map(|&index| lifting.digits[index]));
            }
            for (which, sums) in sums.iter_mut().enumerate() {
                sums.push(
                    lifting
                        .digits
                        .iter()
                        .zip(&weights)
                        .map(|(&digit, weights)| i128::from(digit) * i128::from(weights[which]))
                        .sum::<i128>(),
                );
            }
            if count.is_multiple_of(1 + 2000 / (a.stored() + 1)) {
                report_bits(count * WIDE_BITS as usize);
            }
            if count >= due {
                due = count + count / 7 + 1;
                self.due = due;
                let modulus = Nat::from(prime).pow(count);
                if let Some(first) = denominator(from_digits(&sums[0], prime), &modulus)
                    && let Some(second) = denominator(from_digits(&sums[1], prime) * &first, &modulus)
                {
                    // If the sums are whole and yet the digits go on, other weights will see why.
                    return Ok(Pass::NeedsFactor(first * second));
                }
            }
        }
        let Some(held) = held else { return Ok(Pass::NeedsFactor(Nat::ONE)) };
        memory::probe(8 * held.len())?;
        let mut digits_of_entry = Vec::new();
        let mut entry = |at: usize| {
            if at % 64 == 63 {
                crate::base::context::poll();
            }
            digits_of_entry.clear();
            digits_of_entry
                .extend(held.iter().skip(at).step_by(wanted.len()).map(|&digit| i128::from(digit)));
            Ok(from_digits(&digits_of_entry, prime))
        };
        Ok(Pass::Whole(memory::collect((0..wanted.len()).map(&mut entry))?))
    }
}

/// The `wanted` rows of the solution, by columns.
pub(super) fn solve(
    a: &IntegerMatrix<'_>,
    rhs: &[Int],
    factors: &dyn Factors,
    wanted: &[usize],
) -> Result<Vector> {
    let (mut dixon, enough) =
        (Dixon { a, factors, planes: None, seed: 1, due: 0 }, 3 * a.determinant_bits() + 1);
    let mut x = Vector { nums: memory::with_capacity(rhs.len() / a.order() * wanted.len())?, den: Nat::ONE };
    let columns = rhs.len() / a.order();
    for (column, rhs) in rhs.chunks(a.order()).enumerate() {
        dixon.due = 0;
        memory::probe_for_small_allocations(column * wanted.len())?;
        loop {
            let before = column * enough + 2 * x.den.bit_len();
            match dixon
                .pass(rhs, &x.den, wanted, &|bits| progress::lifting(before + bits, columns * enough))?
            {
                Pass::Whole(nums) => break x.nums.extend(nums),
                Pass::NeedsFactor(mut factor) => {
                    if x.den.is_one() {
                        factor *= SMALL_POWERS;
                    }
                    x.nums.iter_mut().for_each(|num| *num *= &factor);
                    x.den *= factor;
                }
            }
        }
    }
    // A sum's denominator divides the true one, but a wrong guess or unwanted entries may add to it.
    let den = x.den.clone();
    Ok(x.cancelled(&den))
}
