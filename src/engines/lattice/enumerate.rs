//! Every lattice point in a ball, listed in exact arithmetic (Fincke and Pohst's enumeration, in
//! Schnorr and Euchner's order). It holds for any basis; a reduced one only makes it short.

use super::exact::GramSchmidt;
use crate::base::context::Budget;
use crate::base::error::Result;
use crate::numbers::arith::{Int, Nat, UnsignedAbs, div_ceil, div_floor, div_round, is_negative};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flow {
    Go,
    Stop,
}

struct Enumeration<'a> {
    rows: &'a [Vec<Int>],
    orthogonal: GramSchmidt,
    coefficients: Vec<Int>,
    work: &'a Budget,
    toll: u64,
    visit: &'a mut dyn FnMut(Vec<Int>) -> Result<Flow>,
}

/// Visits a point on each line along the first row that meets the ball, except the line through
/// the origin, and one of each line and its negative. The first row may be very short, so the
/// visitor solves for its steps with [`steps_within`]. [`Flow::Stop`] if the visitor or the budget
/// ended the list early. Each node costs `toll` times the usual work.
pub(crate) fn enumerate(
    rows: &[Vec<Int>],
    squared_radius: &Nat,
    work: &Budget,
    toll: u64,
    visit: &mut dyn FnMut(Vec<Int>) -> Result<Flow>,
) -> Result<Flow> {
    if rows.len() < 2 {
        return Ok(Flow::Go);
    }
    let (orthogonal, coefficients) = (GramSchmidt::of(rows), vec![Int::ZERO; rows.len()]);
    Enumeration { rows, orthogonal, coefficients, work, toll, visit }.level(rows.len() - 1, squared_radius)
}

impl Enumeration<'_> {
    /// Tries each coefficient of row `j` that uses at most `left` of the squared radius.
    fn level(&mut self, j: usize, left: &Nat) -> Result<Flow> {
        let later = j + 1..self.rows.len();
        let is_leading = self.coefficients[later.clone()].iter().all(Int::is_zero);
        if j == 0 {
            let point = || combination(&self.rows[1..], &self.coefficients[1..]);
            return if is_leading { Ok(Flow::Go) } else { (self.visit)(point()) };
        }
        let GramSchmidt { determinants, lambda } = &self.orthogonal;
        let offset: Int = later.map(|i| &self.coefficients[i] * &lambda[i][j]).sum();
        let (unit, scale) = (determinants[j + 1].clone(), &determinants[j] * &determinants[j + 1]);
        let (nearest, node_cost) = (div_round(&-&offset, &unit), 1 + scale.as_words().len() as u64 / 16);
        // Of a point and its negative, only the one whose last coefficient is positive is met.
        let mut walks = [Some(nearest.clone()), (!is_leading).then(|| nearest - 1u8)];
        while walks.iter().any(Option::is_some) {
            for (walk, step) in walks.iter_mut().zip([1, -1]) {
                let Some(coefficient) = walk.take() else { continue };
                // Rounded down, so that no point is lost.
                let used = (&coefficient * &unit + &offset).sqr() / &scale;
                if used <= *left {
                    *walk = Some(&coefficient + step);
                    self.coefficients[j] = coefficient;
                    if !self.work.spend(self.toll * node_cost)
                        || self.level(j - 1, &(left - used))? == Flow::Stop
                    {
                        return Ok(Flow::Stop);
                    }
                }
            }
        }
        Ok(Flow::Go)
    }
}

/// The sum of `weights` times `rows`.
pub(crate) fn combination(rows: &[Vec<Int>], weights: &[Int]) -> Vec<Int> {
    let mut sum = vec![Int::ZERO; rows[0].len()];
    for (row, weight) in rows.iter().zip(weights).filter(|(_, weight)| !weight.is_zero()) {
        sum.iter_mut().zip(row).for_each(|(total, entry)| *total += entry * weight);
    }
    sum
}

/// The least and the greatest `t` with `value + t * slope >= 0` for all the conditions, which
/// bound it on both sides. `None` if there is none.
pub(crate) fn steps_within(conditions: impl Iterator<Item = (Int, Int)>) -> Option<(Int, Int)> {
    let (mut first, mut last) = (None::<Int>, None::<Int>);
    for (value, slope) in conditions {
        if slope.is_zero() {
            if is_negative(&value) {
                return None;
            }
        } else if is_negative(&slope) {
            last = last.into_iter().chain([div_floor(value, &slope.unsigned_abs())]).min();
        } else {
            first = first.max(Some(div_ceil(-value, &slope.unsigned_abs())));
        }
        if first.as_ref().zip(last.as_ref()).is_some_and(|(first, last)| first > last) {
            return None;
        }
    }
    first.zip(last)
}
