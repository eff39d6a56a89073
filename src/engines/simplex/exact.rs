//! The program in whole numbers, and the exact point and prices of a basis.
//!
//! A basic slack is given by its own row, so only the tight rows and the basic columns make a system to solve.

use super::{Place, Problem, Range};
use crate::base::error::Result;
use crate::engines::cfrac::{Vector, over_one_den};
use crate::engines::matrix::system::IntegerMatrix;
use crate::engines::matrix::{kernel, solver};
use crate::numbers::arith::{Int, Nat, Ratio, is_negative};

/// The program with each row multiplied by its common denominator.
pub(super) struct Model<'a> {
    pub a: IntegerMatrix<'a>,
    transposed: IntegerMatrix<'static>,
    pub row_multipliers: Vec<Nat>,
    /// For each variable; those of the slacks are zero.
    pub costs: Vector,
    /// For each variable.
    pub ranges: Vec<Range>,
}

/// The tight rows and the basic columns of a basis.
pub(super) struct Block {
    rows: Vec<usize>,
    columns: Vec<usize>,
    matrix: IntegerMatrix<'static>,
}

/// The duals of a basis, and the reduced cost of each variable.
pub(super) struct Prices {
    pub duals: Vector,
    pub reduced: Vector,
}

/// A basic variable outside its range.
#[derive(Clone, Copy)]
pub(super) struct Violation {
    pub variable: usize,
    /// The bound that it misses.
    pub bound: Place,
}

/// One entry, not in lowest terms.
pub(super) fn entry(vector: &Vector, at: usize) -> Ratio {
    Ratio { num: vector.nums[at].clone(), den: vector.den.clone() }
}

impl Range {
    pub(super) fn bound(&self, place: Place) -> Option<&Ratio> {
        match place {
            Place::Lower => self.lower.as_ref(),
            Place::Upper => self.upper.as_ref(),
            Place::Basic | Place::Between => None,
        }
    }

    /// The bound that `value` misses, if any.
    pub(super) fn missed_by(&self, value: &Ratio) -> Option<Place> {
        if self.lower.as_ref().is_some_and(|lower| value < lower) {
            return Some(Place::Lower);
        }
        self.upper.as_ref().is_some_and(|upper| value > upper).then_some(Place::Upper)
    }

    pub(super) fn is_point(&self) -> bool {
        self.lower.is_some() && self.lower == self.upper
    }

    /// The bound nearest to zero.
    fn resting_place(&self) -> Place {
        match (&self.lower, &self.upper) {
            (Some(lower), Some(upper)) if upper.abs() < lower.abs() => Place::Upper,
            (Some(_), _) => Place::Lower,
            (None, Some(_)) => Place::Upper,
            (None, None) => Place::Between,
        }
    }
}

fn solved(matrix: &IntegerMatrix<'_>, sides: &[Int]) -> Result<Vector> {
    if sides.is_empty() {
        return Ok(Vector { nums: Vec::new(), den: Nat::ONE });
    }
    solver::solve(matrix, sides, None)
}

/// An index at which some vector of the null space is not zero.
fn dependent_column(matrix: &IntegerMatrix<'_>) -> Result<usize> {
    let null_space = kernel::nullspace(matrix)?;
    Ok(null_space[0].nums.iter().position(|num| !num.is_zero()).expect("a null vector is not zero"))
}

impl<'a> Model<'a> {
    pub fn new(problem: &Problem<'a>) -> Result<Self> {
        let (a, row_multipliers) = IntegerMatrix::cleared(problem.a)?;
        let mut ranges = problem.columns.clone();
        for (range, multiplier) in problem.rows.iter().zip(&row_multipliers) {
            let multiplied = |bound: &Ratio| (bound * Ratio::whole(multiplier.clone())).reduced();
            ranges.push(Range {
                lower: range.lower.as_ref().map(multiplied),
                upper: range.upper.as_ref().map(multiplied),
            });
        }
        let (mut nums, den) = over_one_den(problem.costs.iter());
        nums.resize(ranges.len(), Int::ZERO);
        Ok(Self { transposed: a.transposed()?, a, row_multipliers, costs: Vector { nums, den }, ranges })
    }

    pub fn columns(&self) -> usize {
        self.a.shape.columns
    }

    pub fn block(&self, basis: &[Place]) -> Result<Block> {
        let (of_columns, of_rows) = basis.split_at(self.columns());
        let rows: Vec<usize> = (0..of_rows.len()).filter(|&row| of_rows[row] != Place::Basic).collect();
        let columns: Vec<usize> =
            (0..of_columns.len()).filter(|&at| of_columns[at] == Place::Basic).collect();
        Ok(Block { matrix: self.a.block(&rows, &columns)?, rows, columns })
    }

    /// Trades a dependent column of a singular block for the slack of a dependent row, which raises the rank.
    pub fn repair(&self, block: &Block, basis: &mut [Place]) -> Result<()> {
        let column = block.columns[dependent_column(&block.matrix)?];
        let row = block.rows[dependent_column(&block.matrix.transposed()?)?];
        basis[column] = self.ranges[column].resting_place();
        basis[self.columns() + row] = Place::Basic;
        Ok(())
    }

    /// The values of all variables. The error is `Singular` if the block is.
    pub fn point(&self, block: &Block, basis: &[Place]) -> Result<Vector> {
        let zero = Ratio::ZERO;
        let held = self.ranges.iter().zip(basis).map(|(range, &place)| range.bound(place).unwrap_or(&zero));
        let (nums, den) = over_one_den(held);
        let point = self.completed(block, &[nums])?.remove(0);
        Ok(Vector { den: point.den * den, ..point })
    }

    /// For each of these nonbasic variables, how all variables change when it rises by 1.
    pub fn edges(&self, block: &Block, variables: &[usize]) -> Result<Vec<Vector>> {
        let unit_vector =
            |&variable: &usize| (0..self.ranges.len()).map(|at| Int::from(at == variable)).collect();
        self.completed(block, &variables.iter().map(unit_vector).collect::<Vec<_>>())
    }

    /// For each list of values, fills in the basic variables, which are zero there.
    fn completed(&self, block: &Block, lists: &[Vec<Int>]) -> Result<Vec<Vector>> {
        let mut sides = Vec::new();
        for held in lists {
            let (x, slacks) = held.split_at(self.columns());
            let sums = self.a.times(x)?;
            sides.extend(block.rows.iter().map(|&row| &slacks[row] - &sums[row]));
        }
        let Vector { nums: solutions, den } = solved(&block.matrix, &sides)?;
        let mut solutions = solutions.into_iter();
        let complete = |held: &Vec<Int>| {
            let mut nums: Vec<Int> = held[..self.columns()].iter().map(|num| num * &den).collect();
            for (&column, num) in block.columns.iter().zip(solutions.by_ref()) {
                nums[column] = num;
            }
            nums.extend(self.a.times(&nums)?);
            Ok(Vector { nums, den: den.clone() })
        };
        lists.iter().map(complete).collect()
    }

    /// The duals that make the reduced `costs` of all basic variables zero. Only basic slacks may have a cost.
    pub fn prices(&self, block: &Block, costs: &Vector) -> Result<Prices> {
        let (column_costs, slack_costs) = costs.nums.split_at(self.columns());
        let loose_duals: Vec<Int> = slack_costs.iter().map(|cost| -cost).collect();
        let loose_sums = self.transposed.times(&loose_duals)?;
        let sides: Vec<Int> = block.columns.iter().map(|&at| &column_costs[at] - &loose_sums[at]).collect();
        let tight = solved(&block.matrix.transposed()?, &sides)?;

        let mut duals: Vec<Int> = loose_duals.iter().map(|num| num * &tight.den).collect();
        for (&row, num) in block.rows.iter().zip(tight.nums) {
            duals[row] = num;
        }
        let sums = self.transposed.times(&duals)?;
        let of_columns = column_costs.iter().zip(sums).map(|(cost, sum)| cost * &tight.den - sum);
        let of_slacks = slack_costs.iter().zip(&duals).map(|(cost, dual)| cost * &tight.den + dual);
        let den = &costs.den * &tight.den;
        let reduced = Vector { nums: of_columns.chain(of_slacks).collect(), den: den.clone() };
        Ok(Prices { duals: Vector { nums: duals, den }, reduced })
    }

    pub fn violations(&self, point: &Vector, basis: &[Place]) -> Vec<Violation> {
        let violation = |variable: usize| {
            let bound = self.ranges[variable].missed_by(&entry(point, variable))?;
            Some(Violation { variable, bound })
        };
        (0..basis.len()).filter(|&variable| basis[variable] == Place::Basic).filter_map(violation).collect()
    }

    /// The variables that can move against their reduced cost.
    pub fn improving(&self, prices: &Prices, basis: &[Place]) -> Vec<usize> {
        let improves = |&variable: &usize| {
            let cost = &prices.reduced.nums[variable];
            !cost.is_zero()
                && basis[variable].lets_move(is_negative(cost))
                && !self.ranges[variable].is_point()
        };
        (0..basis.len()).filter(improves).collect()
    }

    /// The part of a point or an edge that belongs to the columns.
    pub fn without_slacks(&self, Vector { mut nums, den }: Vector) -> Vector {
        nums.truncate(self.columns());
        Vector { nums, den: den.clone() }.cancelled(&den)
    }

    /// The duals of the rows as they were given.
    pub fn given_duals(&self, Vector { nums, den }: Vector) -> Vector {
        let nums = nums.into_iter().zip(&self.row_multipliers).map(|(num, factor)| num * factor).collect();
        Vector { nums, den: den.clone() }.cancelled(&den)
    }
}
