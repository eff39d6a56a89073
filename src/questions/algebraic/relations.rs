//! The proved verdict on the integer relations among intervals.

use std::f64::consts::LOG2_10;

use super::forms::Forms;
use super::likely::{log2_count, tidied};
use super::{Relations, digits_for};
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

const WORK: u64 = 1 << 22;
/// Rounds of Lawson's reweighting, which moves a least-squares point toward the inside of a box.
const ROUNDS: usize = 60;

/// The intervals of one part of the numbers, over one denominator.
struct Part<'a> {
    intervals: &'a [Interval],
    den: Nat,
    centres: Vec<Int>,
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
        let (residual, mut room, mut is_open) = (dot(relation, &self.centres), Nat::ZERO, false);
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

    /// Whether a point was found at which all the relations hold, and if so whether it is not zero.
    fn common_point(&self, relations: &[Vec<Int>]) -> Option<bool> {
        let residuals: Vec<Int> = relations.iter().map(|relation| dot(relation, &self.centres)).collect();
        if residuals.iter().all(Int::is_zero) {
            return Some(self.centres.iter().any(|centre| !centre.is_zero()));
        }
        if relations.len() == 1 && self.intervals.iter().any(|interval| !interval.contains(&Ratio::ZERO)) {
            return self.admits(&relations[0]).then_some(true);
        }
        let reaches: Vec<f64> = self.intervals.iter().map(Interval::log2_reach).collect();
        let mut weights: Vec<f64> = reaches.iter().map(|reach| 2.0 * reach).collect();
        for _ in 0..ROUNDS {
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
                return Some(nums.iter().any(|num| !num.is_zero()));
            }
            for (at, weight) in weights.iter_mut().enumerate().filter(|(_, weight)| weight.is_finite()) {
                *weight -=
                    (arith::log2(&shift(at).unsigned_abs()) - unit.log2() - reaches[at]).clamp(-2.0, 2.0);
            }
        }
        None
    }
}

fn hold_together(parts: &[Part<'_>], relations: &[Vec<Int>]) -> bool {
    let points: Option<Vec<bool>> = parts.iter().map(|part| part.common_point(relations)).collect();
    points.is_some_and(|points| points.contains(&true))
}

/// `intervals` holds `len` real parts, and then perhaps the imaginary ones.
pub(super) fn decide(intervals: &[Interval], len: usize, max_height: &Nat) -> Result<Verdict<Relations>> {
    let parts: Vec<Part<'_>> = intervals.chunks(len).map(Part::new).collect();
    let drift = log2_sum(intervals.iter().map(Interval::log2_reach));
    let sizes = || intervals.iter().map(|interval| interval.centre().log2()).filter(|size| size.is_finite());
    let (largest, squared_height) = (sizes().reduce(f64::max).unwrap_or(0.0), max_height.sqr());
    let answer = |rows: Vec<Vec<Int>>| {
        let chance = rows
            .iter()
            .map(|row| log2_count(row.iter().map(|c| arith::log2(&c.unsigned_abs()))) + drift - largest);
        Relations {
            chance: chance.fold(f64::NEG_INFINITY, f64::max),
            rows: rows.into_iter().map(tidied).collect(),
            error: drift,
        }
    };
    let mut bits = digits_for(len, max_height) * LOG2_10;
    loop {
        let is_last = drift >= largest - bits || bits > super::MAX_BITS as f64;
        let numbers = |point| {
            (0..len)
                .map(|at| parts.iter().map(|part| part.intervals[at].centre().fixed(point)).collect())
                .collect()
        };
        let mut forms = Forms::new(len, drift.max(largest - bits), numbers)?;
        let rows = forms.spanning(&(&squared_height * len), &squared_height, true);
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
        let (mut found, mut is_consistent, work) = (Vec::<Vec<Int>>::new(), true, Budget::new(WORK));
        let flow = forms.each_within(rows.len(), max_height, &work, |row| {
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
