//! Exact points of semidefinite problems: doubles find a point and its face, and exact arithmetic the rest.
//!
//! Rounding and projecting is due to Peyrl and Parrilo. It needs room around the point, so where all
//! solutions are singular, the problem is first cut down to the face that holds them.

mod approach;
mod echelon;
mod face;
mod interior;
pub(crate) mod ldl;
mod near;
mod operator;
mod ranges;
mod round;

use super::cfrac::over_one_den;
use super::doubles::{Doubles, largest};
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
#[derive(Clone)]
pub(crate) struct Solution {
    pub face: Face,
    pub blocks: Vec<Vec<Vec<Ratio>>>,
    pub free: Vec<Ratio>,
}

/// The entry of a block that an unknown stands for, with `row <= column`.
#[derive(Clone, Copy)]
struct Cell {
    block: usize,
    row: usize,
    column: usize,
}

/// The place of an entry among its block's unknowns.
pub(crate) fn place(i: usize, j: usize) -> usize {
    i.max(j) * (i.max(j) + 1) / 2 + i.min(j)
}

impl Row {
    /// The equation without its denominators.
    pub fn cleared(terms: &[(usize, Ratio)], side: &Ratio) -> Self {
        let (mut nums, _) = over_one_den(terms.iter().map(|(_, coefficient)| coefficient).chain([side]));
        let b = nums.pop().unwrap_or_default();
        Self { terms: terms.iter().map(|&(unknown, _)| unknown).zip(nums).collect(), b }
    }
}

impl Estimate {
    /// The size of the blocks' largest entry.
    fn largest_entry(&self) -> f64 {
        self.blocks.iter().map(|block| largest(&block.cells)).fold(0.0, f64::max)
    }

    /// The most that a value differs from the other estimate's.
    fn distance(&self, other: &Self) -> f64 {
        let differences: Vec<f64> = self.entries().zip(other.entries()).map(|(a, b)| a - b).collect();
        largest(&differences)
    }

    fn entries(&self) -> impl Iterator<Item = &f64> {
        self.blocks.iter().flat_map(|block| &block.cells).chain(&self.free)
    }
}

impl Problem {
    /// Where the unknowns of each block start, and last where the free ones do.
    pub fn starts(&self) -> Vec<usize> {
        let mut starts = vec![0];
        for (block, &size) in self.sizes.iter().enumerate() {
            starts.push(starts[block] + size * (size + 1) / 2);
        }
        starts
    }

    /// One for each unknown that is not free.
    fn cells(&self) -> Vec<Cell> {
        let mut cells = Vec::new();
        for (block, &size) in self.sizes.iter().enumerate() {
            for column in 0..size {
                cells.extend((0..=column).map(|row| Cell { block, row, column }));
            }
        }
        cells
    }

    /// The value that an estimate gives to each unknown.
    fn unknowns_of(&self, estimate: &Estimate) -> Vec<f64> {
        let of_blocks =
            self.cells().into_iter().map(|cell| estimate.blocks[cell.block][cell.row][cell.column]);
        of_blocks.chain(estimate.free.iter().copied()).collect()
    }

    /// The inverse of [`Self::unknowns_of`].
    fn estimate_of(&self, unknowns: &[f64]) -> Estimate {
        let starts = self.starts();
        let block = |(&size, &start)| Doubles::new(size, size, |i, j| unknowns[start + place(i, j)]);
        let free = unknowns[unknowns.len() - self.free..].to_vec();
        Estimate { blocks: self.sizes.iter().zip::<&[usize]>(&starts).map(block).collect(), free }
    }

    /// The face that the signs alone force, and the problem on it.
    pub fn presolved(&self) -> (Face, Self) {
        let face = Face::forced(self);
        let problem = face.restricted(self);
        (face, problem)
    }

    /// An exact point with short numbers: a coarse rounding of `start`, or else of a point from the middle.
    pub fn solve(&self, start: Option<&Estimate>, work: &Budget) -> Result<Option<Solution>> {
        self.solve_within(start, MAX_DEPTH, work)
    }

    /// `depth` is the number of times that the face may still shrink.
    fn solve_within(
        &self,
        start: Option<&Estimate>,
        depth: usize,
        work: &Budget,
    ) -> Result<Option<Solution>> {
        let Some(echelon) = Echelon::of(self, start, work)? else { return Ok(None) };
        if let Some(start) = start {
            // A point that was carried down from a larger face knows nothing of smaller ones.
            let start_depth = if depth == MAX_DEPTH { depth } else { 0 };
            if let Some(solution) = self.round_on_some_face(start, start_depth, work)? {
                return Ok(Some(solution));
            }
        }
        match interior::centre(self, &echelon, work)? {
            Some(centre) => self.round_on_some_face(&centre, depth, work),
            None => Ok(None),
        }
    }

    /// Rounds the estimate where it is, or else solves the problem on a smaller face that it seems to lie on.
    fn round_on_some_face(
        &self,
        estimate: &Estimate,
        depth: usize,
        work: &Budget,
    ) -> Result<Option<Solution>> {
        let rounded = round::rounded(self, estimate, &|_| true, work)?;
        if rounded.is_some() || depth == 0 {
            return Ok(rounded);
        }
        for face in ranges::likely_faces(estimate, work) {
            let carried = face.carried(estimate);
            if let Some(solution) = face.restricted(self).solve_within(Some(&carried), depth - 1, work)? {
                return Ok(Some(solution.within(&face)));
            }
        }
        Ok(None)
    }
}

impl Solution {
    /// The same point in the terms of the problem that `outer` is a face of.
    pub fn within(self, outer: &Face) -> Self {
        Self { face: self.face.within(outer), ..self }
    }

    /// The whole blocks in doubles, which have these `sizes`.
    fn estimate(&self, sizes: &[usize]) -> Estimate {
        let block = |rows: &Vec<Vec<Ratio>>| Doubles::new(rows.len(), rows.len(), |i, j| rows[i][j].to_f64());
        let free = self.free.iter().map(Ratio::to_f64).collect();
        self.face.lifted(&Estimate { blocks: self.blocks.iter().map(block).collect(), free }, sizes)
    }
}
