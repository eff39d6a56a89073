//! The proved verdict on a linear program. The engine searches, and only the checker here decides.

mod answer;
mod check;

use num_rational::BigRational;

use crate::base::context::Budget;
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::base::memory;
use crate::base::verdict::Outcome;
use crate::engines::cfrac::Vector;
use crate::engines::matrix::Matrix;
pub use crate::engines::simplex::Start;
use crate::engines::simplex::{self, Claim, Problem, Range};
use crate::numbers::arith::Ratio;

const MAX_ROWS: u64 = 100_000;
const MAX_COLUMNS: u64 = 1_000_000;
const MAX_ENTRIES: u64 = 20_000_000;
/// About a minute.
const WORK: u64 = 30_000_000_000;
/// The copies of the program, exact and in doubles, take about this many bytes for each entry and each variable.
const BYTES_PER_ENTRY: usize = 200;
const BYTES_PER_VARIABLE: usize = 800;

/// The range of a row or a column. `None` is no bound.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bounds {
    /// The least value.
    pub lower: Option<BigRational>,
    /// The greatest value.
    pub upper: Option<BigRational>,
}

/// A linear program: minimise `c · x`, with bounds on each entry of x and of `a x`.
///
/// ```
/// use ratrec::{BigRational, Bounds, Matrix, Optimum, Program, Start};
///
/// // Minimise x + y, where 3x + y and x + 2y are at least 1, and x and y at least 0.
/// let whole = |n: i64| BigRational::from_integer(n.into());
/// let at_least = |n| vec![Bounds { lower: Some(whole(n)), upper: None }; 2];
/// let a = Matrix::from_i64(2, 2, &[3, 1, 1, 2])?;
/// let program = Program::new(&[whole(1), whole(1)], &a, &at_least(1), &at_least(0))?;
/// let Some(Optimum::Optimal { value, .. }) = program.optimum(&Start::default())?.proved() else { panic!() };
/// assert_eq!(value.to_string(), "3/5");
/// # Ok::<(), ratrec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Program<'a>(Problem<'a>);

/// A verdict on a [`Program`], with the evidence that proves it.
///
/// The duals y have an entry for each row. With d = c − Aᵀy, their bound is the sum of each yᵢ and each dⱼ
/// times the lower bound of its row or column where it is positive, and the upper where it is negative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Optimum {
    /// The minimum is attained.
    Optimal {
        /// A feasible point.
        x: Vector,
        /// The objective at `x`.
        value: BigRational,
        /// Their bound equals `value`.
        duals: Vector,
    },
    /// No point meets all bounds.
    Infeasible {
        /// Their bound, with c = 0, is above zero.
        duals: Vector,
    },
    /// The objective falls without end.
    Unbounded {
        /// A feasible point.
        x: Vector,
        /// A direction in which `x` stays feasible and the objective falls.
        ray: Vector,
    },
}

fn ranges(all: &[Bounds]) -> Result<Vec<Range>> {
    let exact = |bound: &Option<BigRational>| bound.as_ref().map(Ratio::from_rational).transpose();
    memory::collect(
        all.iter().map(|bounds| Ok(Range { lower: exact(&bounds.lower)?, upper: exact(&bounds.upper)? })),
    )
}

/// `what` has an entry for each `line` of the matrix, which is "row" or "column".
fn check_count(what: &str, count: usize, line: &str, lines: usize) -> Result<()> {
    if count == lines {
        return Ok(());
    }
    Err(Error::invalid(format!("{what} must have one entry for each {line}: {lines}, not {count}")))
}

fn check_ranges(ranges: &[Range], line: &str, lines: usize) -> Result<()> {
    check_count("the bounds", ranges.len(), line, lines)?;
    let is_empty = |range: &Range| range.upper.is_some() && range.lower > range.upper;
    match ranges.iter().position(is_empty) {
        None => Ok(()),
        Some(at) => Err(Error::invalid(format!(
            "the lower bound of {line} {at}, counted from 0, is above its upper one"
        ))),
    }
}

fn check_estimates(what: &str, values: Option<&[f64]>, line: &str, lines: usize) -> Result<()> {
    let Some(values) = values else { return Ok(()) };
    check_count(what, values.len(), line, lines)?;
    match values.iter().position(|value| !value.is_finite()) {
        None => Ok(()),
        Some(at) => Err(Error::invalid(format!("entry {at} of {what}, counted from 0, is {}", values[at]))),
    }
}

impl<'a> Program<'a> {
    /// There is a cost for each column of `a`, and there are bounds for each row and each column.
    ///
    /// It may have 100,000 rows, 1,000,000 columns and 20,000,000 stored entries.
    pub fn new(costs: &[BigRational], a: &'a Matrix, rows: &[Bounds], columns: &[Bounds]) -> Result<Self> {
        let costs = memory::collect(costs.iter().map(Ratio::from_rational))?;
        Self::from_ratios(costs, a, ranges(rows)?, ranges(columns)?)
    }

    pub(crate) fn from_ratios(
        costs: Vec<Ratio>,
        a: &'a Matrix,
        rows: Vec<Range>,
        columns: Vec<Range>,
    ) -> Result<Self> {
        let (height, width) = a.size();
        check(height as u64, MAX_ROWS, "the number of rows")?;
        check(width as u64, MAX_COLUMNS, "the number of columns")?;
        check(a.entries.len() as u64, MAX_ENTRIES, "the number of stored entries")?;
        check_count("c", costs.len(), "column", width)?;
        check_ranges(&rows, "row", height)?;
        check_ranges(&columns, "column", width)?;
        Ok(Self(Problem { costs, a, rows, columns }))
    }

    /// Proves the program optimal, infeasible or unbounded. A poor start changes no verdict, though the work
    /// may run out; [`Context::effort`](crate::Context::effort) allows more.
    pub fn optimum(&self, start: &Start) -> Result<Outcome<Optimum>> {
        self.check_start(start)?;
        let (height, width) = self.0.a.size();
        memory::probe(BYTES_PER_ENTRY * self.nonzero_entries() + BYTES_PER_VARIABLE * (height + width))?;
        let Some(claim) = simplex::solve(&self.0, start, &Budget::new(WORK))? else {
            let reason = "the work ran out before a basis proved a verdict; \
                          more effort, or a solver's result as the start, may find one";
            return Ok(Outcome::Undecided(reason.into()));
        };
        Ok(match self.checked(claim) {
            Some(optimum) => Outcome::Proved(optimum),
            None => Outcome::Undecided(
                "the checker refused the certificate that was found, which is a bug".into(),
            ),
        })
    }

    fn nonzero_entries(&self) -> usize {
        let entries = &self.0.a.entries;
        (0..entries.len()).filter(|&at| !entries.get(at).is_zero()).count()
    }

    fn check_start(&self, start: &Start) -> Result<()> {
        let (height, width) = self.0.a.size();
        check_estimates("the start's x", start.x.as_deref(), "column", width)?;
        check_estimates("the start's duals", start.duals.as_deref(), "row", height)?;
        let mut is_basic = memory::filled(width + height, false)?;
        for (at, &variable) in start.basis.iter().flatten().enumerate() {
            let fault = match is_basic.get_mut(variable).map(|seen| std::mem::replace(seen, true)) {
                Some(false) => continue,
                Some(true) => "which it has named before".into(),
                None => format!("but there are {width} columns and {height} rows"),
            };
            return Err(Error::invalid(format!(
                "entry {at} of the start's basis, counted from 0, is {variable}, {fault}"
            )));
        }
        Ok(())
    }

    fn checked(&self, claim: Claim) -> Option<Optimum> {
        match claim {
            Claim::Optimal { x, duals } => {
                let value = check::optimal_value(&self.0, &x, &duals)?.reduced().to_rational();
                Some(Optimum::Optimal { x, value, duals })
            }
            Claim::Infeasible { duals } => {
                check::proves_infeasible(&self.0, &duals).then_some(Optimum::Infeasible { duals })
            }
            Claim::Unbounded { x, ray } => {
                check::proves_unbounded(&self.0, &x, &ray).then_some(Optimum::Unbounded { x, ray })
            }
        }
    }
}
