//! Precision on demand: the caller computes to the accuracy that is asked for.

use num_rational::BigRational;

use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::verdict::Verdict;
use crate::engines::cfrac::Vector;
use crate::numbers::arith::{BitTest, Int, Ratio};
use crate::numbers::interval::Interval;
use crate::numbers::known::{Knowledge, Known};
use crate::questions::recover::{Fit, recover};
use crate::questions::tolerance::Rule;
use crate::questions::vector::{likely, recover_vector};

/// The first request when nothing is known.
const FIRST_BITS: u64 = 64;
/// The cap when the caller sets none, unless the bound needs more.
const DEFAULT_CAP: u64 = 1 << 16;
/// A small value looks like zero at first, so zero has to hold up to this many bits.
const ZERO_BITS: u64 = 1 << 12;

type Check<'a> = Box<dyn FnMut(&Vector) -> Result<bool> + 'a>;

/// Recovery from a function that computes to any requested accuracy.
///
/// The function gets a count of bits, and should return intervals with a radius of at most
/// `2^-bits`. Wider ones cost another call, never a wrong answer. Its errors end the recovery.
///
/// With a bound it is asked for just enough. With none, the precision doubles until the same
/// likely candidate comes twice in a row; that is [`Verdict::Likely`] at best. Zero has to hold up
/// to 4,096 bits, and no candidate holds while the values keep one distance from it.
///
/// ```
/// use ratrec::{BigInt, BigRational, End, Interval, Known, Refine};
///
/// let one_seventh = |bits: u64| {
///     let unit = BigRational::new(1.into(), BigInt::from(1) << bits);
///     Interval::ball(&(&unit * ((BigInt::from(1) << bits) / 7)), &unit, End::Closed)
/// };
/// let verdict = Refine::new(&Known::max_den(1000)?).value(one_seventh)?;
/// assert_eq!(verdict.unique().unwrap().to_string(), "1/7");
/// # Ok::<(), ratrec::Error>(())
/// ```
pub struct Refine<'a> {
    known: &'a Known,
    max_bits: Option<u64>,
    check: Option<Check<'a>>,
}

impl<'a> Refine<'a> {
    /// A recovery under what is `known`.
    pub fn new(known: &'a Known) -> Self {
        Self { known, max_bits: None, check: None }
    }

    /// The most bits to ask for: by default 65,536, or four times what the bound needs if that is
    /// more. Reaching it gives [`Verdict::Undecided`], or under a bound the last verdict.
    pub fn max_bits(self, max_bits: u64) -> Self {
        Self { max_bits: Some(max_bits), ..self }
    }

    /// A test that a candidate has to pass. If it rejects the only fit under a bound, the verdict
    /// is [`Verdict::NoFraction`].
    pub fn check(self, check: impl FnMut(&Vector) -> Result<bool> + 'a) -> Self {
        Self { check: Some(Box::new(check)), ..self }
    }

    /// Recovers one value.
    pub fn value(self, mut compute: impl FnMut(u64) -> Result<Interval>) -> Result<Verdict<BigRational>> {
        let verdict = self.vector(1, |bits| Ok(vec![compute(bits)?]))?;
        Ok(verdict.map(|Vector { mut nums, den }| Ratio { num: nums.swap_remove(0), den }.to_rational()))
    }

    /// As [`value`](Self::value), with the evidence from the last interval.
    pub fn fit(self, mut compute: impl FnMut(u64) -> Result<Interval>) -> Result<Verdict<Fit>> {
        let (known, mut last) = (self.known, None);
        let verdict = self.value(|bits| Ok(last.insert(compute(bits)?).clone()))?;
        let fit = last.and_then(|interval| recover(&interval, known).candidate());
        Ok(verdict.map(|_| fit.expect("an answer fits the last interval")))
    }

    /// Recovers `len` values with a common denominator.
    pub fn vector(
        mut self,
        len: usize,
        mut compute: impl FnMut(u64) -> Result<Vec<Interval>>,
    ) -> Result<Verdict<Vector>> {
        let (first, enough) = self.plan(len);
        let limits = Limits::default();
        let cap = self.max_bits.unwrap_or(DEFAULT_CAP.max(4 * enough).min(limits.bits()));
        if cap == 0 {
            return Err(Error::invalid("max_bits must be at least 1"));
        }
        limits.check_bits(cap)?;
        let (mut bits, mut previous, mut rejected) = (first.min(cap), None, None);
        let mut intervals = Vec::new();
        loop {
            let coarser = std::mem::replace(&mut intervals, compute(bits)?);
            let verdict = self.verdict_on(&intervals, len)?;
            match verdict {
                Verdict::Unique(ref vector) => {
                    return Ok(if self.accepts(vector)? { verdict } else { Verdict::NoFraction });
                }
                Verdict::NoFraction => return Ok(verdict),
                Verdict::Likely(vector) if rejected.as_ref() == Some(&vector) => previous = None,
                Verdict::Likely(vector) if keeps_its_distance(&vector, &coarser, &intervals) => {
                    previous = None
                }
                Verdict::Likely(vector) if previous.as_ref() != Some(&vector) => previous = Some(vector),
                Verdict::Likely(vector) if bits < cap.min(ZERO_BITS) && vector.nums.contains(&Int::ZERO) => {}
                Verdict::Likely(vector) if self.accepts(&vector)? => return Ok(Verdict::Likely(vector)),
                Verdict::Likely(vector) => (previous, rejected) = (None, Some(vector)),
                _ if bits == cap && !matches!(self.known.0, Knowledge::Nothing { .. }) => return Ok(verdict),
                _ => previous = None,
            }
            if bits == cap {
                return Ok(Verdict::Undecided(previous));
            }
            bits = cap.min(if bits < enough { enough } else { 2 * bits });
        }
    }

    /// The bits to ask for first, and those that decide if they are delivered.
    fn plan(&self, len: usize) -> (u64, u64) {
        match &self.known.0 {
            Knowledge::Nothing { .. } => (FIRST_BITS, FIRST_BITS),
            Knowledge::Divides(multiple) => (multiple.bit_len() as u64 + 1, multiple.bit_len() as u64 + 1),
            Knowledge::Bounds(bounds) => {
                let (size, enough) =
                    (bounds.max_den.bit_len(), Rule::Unique.reciprocal(&bounds.max_den).bit_len());
                // Independent entries need N^-(1 + 1/n). More than eight save little and slow the lattice.
                let shared = size + size / len.clamp(1, 8) + 8;
                (shared.min(enough) as u64, enough as u64)
            }
        }
    }

    fn verdict_on(&self, intervals: &[Interval], len: usize) -> Result<Verdict<Vector>> {
        match (intervals, &self.known.0) {
            _ if intervals.len() != len => {
                Err(Error::callback("the function gave the wrong number of values"))
            }
            (_, Knowledge::Nothing { chance }) => {
                likely(&intervals.iter().collect::<Vec<_>>(), chance.log2(), true)
            }
            ([only], _) => Ok(recover(only, self.known)
                .map(|fit| Vector { nums: vec![fit.fraction.num], den: fit.fraction.den })),
            _ => recover_vector(intervals, self.known),
        }
    }

    fn accepts(&mut self, vector: &Vector) -> Result<bool> {
        self.check.as_mut().map_or(Ok(true), |check| check(vector))
    }
}

/// Whether an entry stayed as far from the candidate while its interval shrank. Noise would have
/// shrunk too, so the function shows more digits than it promised, and they differ.
fn keeps_its_distance(candidate: &Vector, coarser: &[Interval], finer: &[Interval]) -> bool {
    const STEADY_BITS: f64 = 8.0;
    candidate.nums.iter().zip(coarser.iter().zip(finer)).any(|(num, (coarse, fine))| {
        let distance = fine.centre() - Ratio { num: num.clone(), den: candidate.den.clone() };
        let movement = fine.centre() - coarse.centre();
        fine.log2_width() < coarse.log2_width() - STEADY_BITS
            && movement.log2() < distance.log2() - STEADY_BITS
    })
}
