//! The proved verdict on the integer relations among intervals.
//!
//! Every relation within the height that holds somewhere in the intervals is a short point of a lattice, and
//! reduction gives rows that span all such points. They are the answer if each is within the height and all
//! hold at one point. Otherwise the short points are listed.

use std::f64::consts::LOG2_10;

use super::count::{log2_vectors, sizes, usual_digits};
use super::lattice::RelationLattice;
use super::{MAX_BITS, Relations};
use crate::base::context::Budget;
use crate::base::error::Result;
use crate::base::verdict::Verdict;
use crate::engines::bareiss::Echelon;
use crate::engines::cfrac::lcm;
use crate::engines::lattice::Flow;
use crate::engines::univariate::dense::{height, without_content};
use crate::engines::univariate::roots::log2_sum;
use crate::numbers::arith::{self, Int, Nat, Ratio, UnsignedAbs, is_negative};
use crate::numbers::interval::{End, Interval};

/// For the enumeration: about a second.
const WORK: u64 = 1 << 22;
/// Rounds of Lawson's reweighting, which moves a least-squares point toward the inside of a box.
const ROUNDS: usize = 60;
/// One round changes a weight by at most this many bits, so that the rounds do not swing.
const MAX_REWEIGHTING_BITS: f64 = 2.0;

/// The intervals of one part of the numbers, over one denominator.
struct Part<'a> {
    intervals: &'a [Interval],
    den: Nat,
    centres: Vec<Int>,
}

/// Every relation holds at the origin, so that says nothing.
#[derive(PartialEq)]
enum Point {
    Origin,
    Nonzero,
}

impl Point {
    fn with(coordinates: &[Int]) -> Self {
        if coordinates.iter().all(Int::is_zero) { Self::Origin } else { Self::Nonzero }
    }
}

fn dot(a: &[Int], b: &[Int]) -> Int {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

impl<'a> Part<'a> {
    fn new(intervals: &'a [Interval]) -> Self {
        let den = intervals.iter().fold(Nat::ONE, |den, interval| lcm(&den, &interval.den));
        Self {
            intervals,
            centres: intervals.iter().map(|interval| &interval.centre * (&den / &interval.den)).collect(),
            den,
        }
    }

    /// Whether the relation holds at some point of the intervals.
    fn admits(&self, relation: &[Int]) -> bool {
        let residual = dot(relation, &self.centres);
        let mut room = Nat::ZERO;
        let mut is_open = false;
        for (coefficient, interval) in
            relation.iter().zip(self.intervals).filter(|(coefficient, _)| !coefficient.is_zero())
        {
            let reach = if is_negative(coefficient) == is_negative(&residual) {
                &interval.below
            } else {
                &interval.above
            };
            room += coefficient.unsigned_abs() * &reach.length * (&self.den / &interval.den);
            is_open |= reach.end == End::Open;
        }
        let residual = residual.unsigned_abs();
        residual < room || residual == room && !is_open
    }

    /// A point of the intervals at which all the relations hold, if one is found.
    fn common_point(&self, relations: &[Vec<Int>]) -> Option<Point> {
        let residuals: Vec<Int> = relations.iter().map(|relation| dot(relation, &self.centres)).collect();
        if residuals.iter().all(Int::is_zero) {
            return Some(Point::with(&self.centres));
        }
        if relations.len() == 1 && self.intervals.iter().any(|interval| !interval.contains(&Ratio::ZERO)) {
            return self.admits(&relations[0]).then_some(Point::Nonzero);
        }
        let reaches: Vec<f64> = self.intervals.iter().map(Interval::log2_reach).collect();
        let mut weights: Vec<f64> = reaches.iter().map(|reach| 2.0 * reach).collect();
        for _ in 0..ROUNDS {
            // The point nearest to the centres in the weighted norm, from the normal equations in integers.
            let least = weights.iter().copied().filter(|weight| weight.is_finite()).reduce(f64::min)?;
            let whole = |&weight: &f64| match weight.is_finite() {
                true => {
                    Int::from(((weight - least).fract() + 8.0).exp2() as u32) << (weight - least) as usize
                }
                false => Int::ZERO,
            };
            let scaled = |relation: &Vec<Int>| {
                relation.iter().zip(&weights).map(|(c, weight)| c * whole(weight)).collect()
            };
            let weighted: Vec<Vec<Int>> = relations.iter().map(scaled).collect();
            let normal = |(row, residual): (&Vec<Int>, &Int)| {
                relations.iter().map(|other| dot(row, other)).chain([residual.clone()]).collect()
            };
            let solved = Echelon::of(weighted.iter().zip(&residuals).map(normal).collect(), relations.len());
            let shift = |at: usize| -> Int {
                solved
                    .pivots
                    .iter()
                    .zip(&solved.rows)
                    .map(|(&relation, row)| &weighted[relation][at] * &row[relations.len()])
                    .sum()
            };
            let nums: Vec<Int> = self
                .centres
                .iter()
                .enumerate()
                .map(|(at, centre)| centre * &solved.minor - shift(at))
                .collect();
            if relations.iter().any(|relation| !dot(relation, &nums).is_zero()) {
                return None;
            }
            let unit = Ratio::whole(&solved.minor * &self.den);
            if nums
                .iter()
                .zip(self.intervals)
                .all(|(num, interval)| interval.contains(&(Ratio::whole(num.clone()) / &unit)))
            {
                return Some(Point::with(&nums));
            }
            for (at, weight) in weights.iter_mut().enumerate().filter(|(_, weight)| weight.is_finite()) {
                let overshoot = arith::log2(&shift(at).unsigned_abs()) - unit.log2() - reaches[at];
                *weight -= overshoot.clamp(-MAX_REWEIGHTING_BITS, MAX_REWEIGHTING_BITS);
            }
        }
        None
    }
}

fn hold_together(parts: &[Part<'_>], relations: &[Vec<Int>]) -> bool {
    let points: Option<Vec<Point>> = parts.iter().map(|part| part.common_point(relations)).collect();
    points.is_some_and(|points| points.contains(&Point::Nonzero))
}

/// `intervals` holds `len` real parts, and then perhaps the imaginary ones.
pub(super) fn decide(intervals: &[Interval], len: usize, max_height: &Nat) -> Result<Verdict<Relations>> {
    let parts: Vec<Part<'_>> = intervals.chunks(len).map(Part::new).collect();
    let drift = log2_sum(intervals.iter().map(Interval::log2_reach));
    let magnitudes = intervals.iter().map(|interval| interval.centre().log2());
    let largest = magnitudes.filter(|size| size.is_finite()).reduce(f64::max).unwrap_or(0.0);
    let squared_height = max_height.sqr();
    let answer = |rows: Vec<Vec<Int>>| {
        let vectors = rows.iter().map(|row| log2_vectors(sizes(row))).fold(f64::NEG_INFINITY, f64::max);
        Relations::new(rows, vectors + drift - largest, drift)
    };
    let mut bits = usual_digits(len, max_height) * LOG2_10;
    loop {
        let is_last = drift >= largest - bits || bits > MAX_BITS as f64;
        let numbers = |point| {
            (0..len)
                .map(|at| parts.iter().map(|part| part.intervals[at].centre().fixed(point)).collect())
                .collect()
        };
        let mut lattice = RelationLattice::new(len, drift.max(largest - bits), numbers)?;
        let rows = lattice.spanning(&(&squared_height * len), &squared_height, true);
        let holds = |row: &Vec<Int>| parts.iter().all(|part| part.admits(row));
        let fits = |row: &Vec<Int>| height(row) <= *max_height && holds(row);
        if rows.is_empty() {
            return Ok(Verdict::NoFraction);
        }
        let all_hold = rows.len() < len && rows.iter().all(holds) && hold_together(&parts, &rows);
        if all_hold && rows.iter().all(fits) {
            return Ok(Verdict::Unique(answer(rows)));
        }
        // More digits would not rule out rows that hold, and exact values have no last digit.
        if !is_last && !all_hold {
            bits *= 2.0;
            continue;
        }
        let mut found = Vec::<Vec<Int>>::new();
        let mut is_consistent = true;
        let work = Budget::new(WORK);
        let flow = lattice.each_within(rows.len(), max_height, &work, |row| {
            if fits(&row) && work.spend((len * found.len().pow(2)) as u64) {
                found.push(without_content(row));
                if Echelon::of(found.clone(), len).pivots.len() < found.len() {
                    found.pop();
                } else {
                    is_consistent = found.len() < len && hold_together(&parts, &found);
                }
            }
            if is_consistent && found.len() < rows.len() { Flow::Go } else { Flow::Stop }
        })?;
        let is_complete = flow == Flow::Go && work.affords(0) || found.len() == rows.len();
        return Ok(match found.len() {
            0 if is_complete => Verdict::NoFraction,
            0 => Verdict::Undecided(None),
            _ if is_consistent && is_complete => Verdict::Unique(answer(found)),
            _ if is_consistent => Verdict::Undecided(Some(answer(found))),
            _ => Verdict::Ambiguous(answer(found)),
        });
    }
}
