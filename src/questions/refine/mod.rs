//! Precision on demand: the caller computes to the accuracy that is asked for.

pub(crate) mod demand;

use num_rational::BigRational;

use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::memory;
use crate::base::verdict::{Status, Verdict};
use crate::engines::cfrac::Vector;
use crate::engines::evidence::Exact;
use crate::numbers::arith::{BitTest, Int, Ratio};
use crate::numbers::interval::Interval;
use crate::numbers::known::{Knowledge, Known};
use crate::numbers::value::Value;
use crate::questions::recover::{Fit, recover};
use crate::questions::tolerance::Rule;
use crate::questions::vector::{likely, recover_vector};
use demand::{Candidate, Schedule, on_demand};

/// The first request when nothing is known.
const FIRST_BITS: usize = 64;
/// The cap when the caller sets none, unless the bound needs more.
const DEFAULT_CAP: u64 = 1 << 16;
/// More entries than this save little precision, and slow the lattice.
const MAX_SHARERS: usize = 8;
/// Beyond the bits that a vector needs on average, so that the first request nearly always decides.
const MARGIN_BITS: usize = 8;

type Check<'a> = Box<dyn FnMut(&Vector) -> Result<bool> + 'a>;

/// Recovery from a function that computes to any requested accuracy.
///
/// The function gets a count of bits, and should return intervals with a radius of at most
/// `2^-bits`. Wider ones cost another call, never a wrong answer. Its errors end the recovery.
/// An interval is believed unless its centre is a float that is too short for it: a double that stays
/// the same whatever is asked for, or a large value that has only `bits` significant bits.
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
        let known = self.known;
        let mut last = Vec::new();
        let verdict = self.run(1, |bits| Ok(vec![compute(bits)?]), &mut last)?;
        let fit = last.first().and_then(|interval| recover(interval, known).candidate());
        Ok(match fit {
            Some(fit) => verdict.map(|_| fit),
            None if verdict == Verdict::NoFraction => Verdict::NoFraction,
            None => Verdict::Undecided(None),
        })
    }

    /// Recovers `len` values with a common denominator.
    pub fn vector(
        self,
        len: usize,
        compute: impl FnMut(u64) -> Result<Vec<Interval>>,
    ) -> Result<Verdict<Vector>> {
        self.run(len, compute, &mut Vec::new())
    }

    /// Leaves the intervals on which the verdict rests in `last`.
    fn run(
        mut self,
        len: usize,
        mut compute: impl FnMut(u64) -> Result<Vec<Interval>>,
        last: &mut Vec<Interval>,
    ) -> Result<Verdict<Vector>> {
        let schedule = self.schedule(len)?;
        let values = |bits| match compute(bits)? {
            intervals if intervals.len() == len => Ok(intervals.into_iter().map(Value::from).collect()),
            _ => Err(Error::callback("the function gave the wrong number of values")),
        };
        let decide_last = |values: &[Value]| {
            *last = memory::collect(values.iter().map(Value::interval))?;
            decide(last, self.known)
        };
        let accepts = |vector: &Vector| self.check.as_mut().map_or(Ok(true), |check| check(vector));
        let verdict = on_demand(&schedule, values, decide_last, accepts)?;
        // With no bound something always fits, so that is no news.
        Ok(if schedule.is_proof || verdict.status() != Status::AMBIGUOUS {
            verdict
        } else {
            Verdict::Undecided(None)
        })
    }

    fn schedule(&self, len: usize) -> Result<Schedule> {
        let (first, enough) = match &self.known.0 {
            Knowledge::Nothing { .. } => (FIRST_BITS, FIRST_BITS),
            Knowledge::Divides(multiple) => (multiple.bit_len() + 1, multiple.bit_len() + 1),
            Knowledge::Bounds(bounds) => {
                let size = bounds.max_den.bit_len();
                let for_one_value = Rule::Unique.reciprocal(&bounds.max_den).bit_len();
                // Independent entries need N^-(1 + 1/n).
                let shared = size + size / len.clamp(1, MAX_SHARERS) + MARGIN_BITS;
                (shared.min(for_one_value), for_one_value)
            }
        };
        let limits = Limits::default();
        let most = self.max_bits.unwrap_or(DEFAULT_CAP.max(4 * enough as u64).min(limits.bits()));
        if most == 0 {
            return Err(Error::invalid("max_bits must be at least 1"));
        }
        limits.check_bits(most)?;
        let is_proof = !matches!(self.known.0, Knowledge::Nothing { .. });
        Ok(Schedule { first: first as u64, enough: enough as u64, most, most_to_confirm: most, is_proof })
    }
}

fn decide(intervals: &[Interval], known: &Known) -> Result<Verdict<Vector>> {
    match (intervals, &known.0) {
        (_, Knowledge::Nothing { chance }) => {
            likely(&intervals.iter().collect::<Vec<_>>(), chance.log2(), true)
        }
        ([only], _) => {
            Ok(recover(only, known).map(|fit| Vector { nums: vec![fit.fraction.num], den: fit.fraction.den }))
        }
        _ => recover_vector(intervals, known),
    }
}

impl Exact for Vector {
    fn is_same(&self, other: &Self) -> bool {
        self == other
    }
}

impl Candidate for Vector {
    fn has_zero(&self) -> bool {
        self.nums.contains(&Int::ZERO)
    }

    fn misses(&self, values: &[Ratio], _: usize) -> Vec<Ratio> {
        let entry = |num: &Int| Ratio { num: num.clone(), den: self.den.clone() };
        values.iter().zip(&self.nums).map(|(value, num)| value - entry(num)).collect()
    }
}
