//! Exact points of semidefinite problems: doubles find a point and its face, and exact arithmetic the rest.
//!
//! Rounding and projecting is due to Peyrl and Parrilo. It needs room around the point, so where all
//! solutions are singular, the problem is first cut down to the face that holds them.

mod echelon;
mod face;
mod interior;
pub(crate) mod ldl;
mod round;

use super::cfrac::Vector;
use super::doubles::Doubles;
use crate::base::context::Budget;
use crate::base::error::Result;
use crate::numbers::arith::{Int, Ratio};
use echelon::Echelon;
pub(crate) use face::Face;

/// A face of a face is tried so many times.
const MAX_DEPTH: usize = 4;

/// The sum of these multiples of unknowns is `b`.
#[derive(Clone)]
pub(crate) struct Row {
    pub terms: Vec<(usize, Int)>,
    pub b: Int,
}

/// The unknowns are the upper triangles of the blocks, each by columns, and then the free ones.
#[derive(Clone)]
pub(crate) struct Problem {
    pub sizes: Vec<usize>,
    pub free: usize,
    pub rows: Vec<Row>,
}

/// Values of the unknowns, in doubles.
#[derive(Clone)]
pub(crate) struct Estimate {
    pub blocks: Vec<Doubles>,
    pub free: Vec<f64>,
}

/// Block k is BᵀWB, where B is the face's basis and W is positive semidefinite.
pub(crate) struct Solution {
    pub face: Face,
    pub blocks: Vec<Vec<Vec<Ratio>>>,
    pub free: Vec<Ratio>,
}

/// The place of an entry among its block's unknowns.
pub(crate) fn place(i: usize, j: usize) -> usize {
    i.max(j) * (i.max(j) + 1) / 2 + i.min(j)
}

impl Row {
    /// The equation without its denominators.
    pub fn cleared(terms: &[(usize, Ratio)], side: &Ratio) -> Self {
        let mut nums = Vector::of(terms.iter().map(|term| &term.1).chain([side]), usize::MAX)
            .map_or(Vec::new(), |own| own.nums);
        let b = nums.pop().unwrap_or_default();
        Self { terms: terms.iter().map(|term| term.0).zip(nums).collect(), b }
    }
}

impl Problem {
    /// Where the unknowns of each block start, and last where the free ones do.
    pub fn starts(&self) -> Vec<usize> {
        let ends = self
            .sizes
            .iter()
            .scan(0, |start, &size| Some(*start + place(0, size)).inspect(|&end| *start = end));
        [0].into_iter().chain(ends).collect()
    }

    /// The block, row and column of each unknown that is not free.
    fn cells(&self) -> Vec<[usize; 3]> {
        let mut cells = Vec::new();
        for (block, &size) in self.sizes.iter().enumerate() {
            for j in 0..size {
                cells.extend((0..=j).map(|i| [block, i, j]));
            }
        }
        cells
    }

    /// The face that the signs alone force, and the problem on it.
    pub fn presolved(&self) -> (Face, Self) {
        let face = Face::forced(self);
        let problem = face.restricted(self);
        (face, problem)
    }

    /// An exact point: near `start` if that can be rounded, and else from a search of its own.
    pub fn solve(&self, start: Option<&Estimate>, work: &Budget) -> Result<Option<Solution>> {
        self.solve_on(Face::whole(&self.sizes), start, 0, work)
    }

    /// This problem is the first one on `face`.
    fn solve_on(
        &self,
        face: Face,
        start: Option<&Estimate>,
        depth: usize,
        work: &Budget,
    ) -> Result<Option<Solution>> {
        let Some(echelon) = Echelon::of(self, start, work)? else { return Ok(None) };
        let mut own = None;
        for is_own in [false, true] {
            if is_own {
                own = interior::centre(self, &echelon, work)?;
            }
            let Some(estimate) = (if is_own { own.as_ref() } else { start }) else { continue };
            if let Some((blocks, free)) = round::rounded(self, estimate, work)? {
                return Ok(Some(Solution { face, blocks, free }));
            }
            // A point that was carried down from a larger face knows nothing of smaller ones.
            if depth == MAX_DEPTH || depth > 0 && !is_own {
                continue;
            }
            for smaller in face::candidates(estimate, work) {
                let (problem, carried) = (smaller.restricted(self), smaller.carried(estimate));
                if let Some(solution) =
                    problem.solve_on(smaller.within(&face), Some(&carried), depth + 1, work)?
                {
                    return Ok(Some(solution));
                }
            }
        }
        Ok(None)
    }
}
