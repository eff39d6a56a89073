//! Linear programs: doubles choose a basis, and exact arithmetic says what that basis is worth.
//!
//! Each row gets a slack variable that equals it, so a program is `[A, -I] z = 0` with a range for each
//! variable: first the columns, then the rows. A basis holds all but one variable for each row at a bound,
//! and the equations give the others. `docs/method/optimum.md` has the whole method.

mod exact;
mod mend;
mod pivot;
mod scaled;
mod search;
mod task;

use super::cfrac::Vector;
use super::matrix::Matrix;
use crate::numbers::arith::Ratio;
pub(crate) use mend::solve;

/// The values that a variable may take. `None` is no bound.
#[derive(Clone, Debug)]
pub(crate) struct Range {
    pub lower: Option<Ratio>,
    pub upper: Option<Ratio>,
}

/// Minimise `costs · x`, with x and `a x` in their ranges.
#[derive(Clone, Debug)]
pub(crate) struct Problem<'a> {
    pub costs: Vec<Ratio>,
    pub a: &'a Matrix,
    pub rows: Vec<Range>,
    pub columns: Vec<Range>,
}

/// What another solver found. Any part may be missing or wrong: a start only saves time.
#[derive(Clone, Debug, Default)]
pub struct Start {
    /// A value for each column, at a vertex or near the optimal face.
    pub x: Option<Vec<f64>>,
    /// A value for each row: positive where its lower bound holds the optimum back, negative for its upper.
    pub duals: Option<Vec<f64>>,
    /// The basic variables, counted from 0. Row `i` is the number of columns plus `i`.
    pub basis: Option<Vec<usize>>,
}

/// A verdict with its evidence, which the caller has yet to check.
pub(crate) enum Claim {
    Optimal { x: Vector, duals: Vector },
    Infeasible { duals: Vector },
    Unbounded { x: Vector, ray: Vector },
}

/// Where a basis puts a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Place {
    Basic,
    Lower,
    Upper,
    /// Not basic, and at no bound. In a finished basis the variable is free, and is held at zero.
    Between,
}

impl Place {
    /// Whether a variable that is held here may move up, or else down, if its range is more than a point.
    fn lets_move(self, is_up: bool) -> bool {
        match self {
            Self::Basic => false,
            Self::Lower => is_up,
            Self::Upper => !is_up,
            Self::Between => true,
        }
    }

    /// The bound that a variable moves toward.
    fn ahead(is_up: bool) -> Self {
        if is_up { Self::Upper } else { Self::Lower }
    }
}

/// A seeded source of numbers that break ties, so that every run takes the same path.
#[derive(Default)]
struct Dice(u64);

impl Dice {
    /// At least 0 and below 1. The constants are those of Knuth's MMIX.
    fn roll(&mut self) -> f64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 32) as f64 / (1u64 << 32) as f64
    }
}
