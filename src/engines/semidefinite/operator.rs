//! The equations as a linear map A from symmetric blocks to vectors, in doubles, for the interior-point methods.

use super::Problem;
use super::echelon::{Echelon, Equation, Step};
use crate::base::context::Budget;
use crate::base::error::Result;
use crate::base::memory;
use crate::engines::doubles::{Doubles, add_multiple, largest};

/// The share of the way to the boundary that a step may go.
const CAUTION: f64 = 0.9;
/// A step that has to be this short is as good as none.
const SHORTEST_STEP: f64 = 1e-6;
/// The methods keep about 25 copies of the blocks.
const BYTES_PER_CELL: usize = 200;

pub(super) type Blocks = Vec<Doubles>;

/// A coefficient of an entry in a block's upper triangle.
struct Coefficient {
    row: usize,
    column: usize,
    value: f64,
}

/// The terms of one equation that are in one block.
struct Part {
    equation: usize,
    coefficients: Vec<Coefficient>,
}

/// Independent equations of length 1, without the free unknowns.
pub(super) struct Operator {
    pub sizes: Vec<usize>,
    pub b: Vec<f64>,
    /// For each block.
    parts: Vec<Vec<Part>>,
}

/// Joins two lists of blocks, pair by pair.
pub(super) fn each(a: &Blocks, b: &Blocks, join: impl Fn(&Doubles, &Doubles) -> Doubles) -> Blocks {
    a.iter().zip(b).map(|(a, b)| join(a, b)).collect()
}

/// `x + length * direction`.
pub(super) fn moved(x: &Blocks, length: f64, direction: &Blocks) -> Blocks {
    each(x, direction, |x, direction| x.plus(length, direction))
}

/// `None` unless all blocks are definite.
pub(super) fn inverses(blocks: &Blocks) -> Option<Blocks> {
    blocks.iter().map(|block| Some(block.cholesky(None)?.inverse())).collect()
}

/// The longest step up to 1 that stays well inside the cone.
pub(super) fn step_length(x: &Blocks, direction: &Blocks) -> f64 {
    let mut length = 1.0;
    for (x, direction) in x.iter().zip(direction) {
        while length > SHORTEST_STEP && x.plus(length / CAUTION, direction).cholesky(None).is_none() {
            // What a long step leaves undone depends much on its exact length.
            length *= if length > 0.5 { 0.93 } else { 0.7 };
        }
    }
    length
}

impl Part {
    fn value_at(&self, x: &Doubles) -> f64 {
        let term =
            |&Coefficient { row, column, value }: &Coefficient| value * (x[row][column] + x[column][row]);
        self.coefficients.iter().map(term).sum::<f64>() / 2.0
    }

    /// Adds a multiple of its symmetric matrix.
    fn add_to(&self, sum: &mut Doubles, factor: f64) {
        for &Coefficient { row, column, value } in &self.coefficients {
            sum[row][column] += factor * value / 2.0;
            sum[column][row] += factor * value / 2.0;
        }
    }

    /// `left`, its symmetric matrix and `right`, multiplied.
    fn between(&self, left: &Doubles, right: &Doubles) -> Doubles {
        let size = left.rows;
        let mut matrix = Doubles::diagonal(size, 0.0);
        self.add_to(&mut matrix, 1.0);
        let half = matrix.times(right);
        let mut product = Doubles::diagonal(size, 0.0);
        for middle in (0..size).filter(|&middle| largest(&matrix[middle]) > 0.0) {
            (0..size).for_each(|row| add_multiple(&mut product[row], left[row][middle], &half[middle]));
        }
        product
    }
}

impl Operator {
    /// `None` if the work would not last for a few steps. An equation whose pivot is free can always be met, and
    /// is left out.
    pub fn new(problem: &Problem, echelon: &Echelon, work: &Budget) -> Result<Option<Self>> {
        let cells = problem.cells();
        let has_no_free =
            |equation: &Equation| equation.terms.iter().all(|&(unknown, _)| unknown < cells.len());
        let steps: Vec<&Step> = echelon.steps.iter().filter(|step| step.pivot < cells.len()).collect();
        if !work.affords((steps.len() as u64).pow(3)) {
            return Ok(None);
        }
        let cell_count: usize = problem.sizes.iter().map(|size| size * size).sum();
        memory::probe(2 * size_of::<f64>() * steps.len().pow(2) + BYTES_PER_CELL * cell_count)?;

        let mut parts: Vec<Vec<Part>> = problem.sizes.iter().map(|_| Vec::new()).collect();
        let mut b = Vec::new();
        for (equation, step) in steps.into_iter().enumerate() {
            // The given equation is the sparser.
            let Equation { terms, b: side } =
                if has_no_free(&step.given) { &step.given } else { &step.reduced };
            let length = terms.iter().map(|(_, value)| value * value).sum::<f64>().sqrt();
            b.push(side / length);
            for &(unknown, value) in terms {
                let Some(cell) = cells.get(unknown) else { continue };
                let coefficient = Coefficient { row: cell.row, column: cell.column, value: value / length };
                match parts[cell.block].last_mut().filter(|part| part.equation == equation) {
                    Some(part) => part.coefficients.push(coefficient),
                    None => parts[cell.block].push(Part { equation, coefficients: vec![coefficient] }),
                }
            }
        }
        Ok(Some(Self { sizes: problem.sizes.clone(), b, parts }))
    }

    /// A multiple of the identity in each block.
    pub fn identity(&self, factor: f64) -> Blocks {
        self.sizes.iter().map(|&size| Doubles::diagonal(size, factor)).collect()
    }

    /// b − A(x).
    pub fn residual(&self, x: &Blocks) -> Vec<f64> {
        let mut residual = self.b.clone();
        for (parts, x) in self.parts.iter().zip(x) {
            parts.iter().for_each(|part| residual[part.equation] -= part.value_at(x));
        }
        residual
    }

    /// The sum of the yᵢAᵢ.
    pub fn adjoint(&self, y: &[f64]) -> Blocks {
        let mut sums = self.identity(0.0);
        for (parts, sum) in self.parts.iter().zip(&mut sums) {
            parts.iter().for_each(|part| part.add_to(sum, y[part.equation]));
        }
        sums
    }

    /// Cholesky's factor of the Schur complement, whose entries are tr(Aᵢ left Aⱼ right).
    /// `None` if the work runs out.
    pub fn schur_factor(&self, left: &Blocks, right: &Blocks, work: &Budget) -> Option<Doubles> {
        let mut schur = Doubles::diagonal(self.b.len(), 0.0);
        for ((parts, left), right) in self.parts.iter().zip(left).zip(right) {
            let size = left.rows;
            let coefficients: usize = parts.iter().map(|part| part.coefficients.len()).sum();
            for (at, part) in parts.iter().enumerate() {
                let filled_rows = size.min(2 * part.coefficients.len());
                if !work.spend((size * size * filled_rows + 2 * coefficients) as u64) {
                    return None;
                }
                let product = part.between(left, right);
                for earlier in &parts[..=at] {
                    schur[part.equation][earlier.equation] += earlier.value_at(&product);
                }
            }
        }
        if !work.spend((self.b.len() as u64).pow(3) / 6) {
            return None;
        }
        schur.cholesky(Some(Doubles::LOST_PIVOT))
    }
}
