//! The equations in doubles, with a power of two as the unit of each variable so that the entries are near 1.
//!
//! They are those of the program, or else those of an exact tableau. The tableau is dense and costs many exact
//! solves, but in it the present basis is the identity, however ill-conditioned it is in the program.

use super::Place;
use super::exact::{Block, Model, entry};
use crate::base::error::Result;
use crate::numbers::arith::{self, Ratio, exp2, scaled_f64};

/// Geometric scaling gains little after a few passes.
const SCALING_PASSES: usize = 4;
/// So many columns of a tableau are held exactly at one time.
const TABLEAU_BATCH: usize = 64;
/// Larger numbers are cut down to this, so that squares and products stay finite.
const HUGE: f64 = 1e100;

/// An entry of a sparse row or column.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub index: usize,
    pub value: f64,
}

/// A coefficient before it is scaled, which may be far outside the range of doubles.
struct Coefficient {
    variable: usize,
    mantissa: f64,
    exponent: i64,
}

/// Equations that each set one variable, the row's slack, to a combination of the others. They are held both ways.
pub(super) struct Scaled {
    pub columns: Vec<Vec<Term>>,
    pub rows: Vec<Vec<Term>>,
    /// The binary logarithm of each variable's unit. A row is divided by the unit of its slack.
    pub units: Vec<i64>,
    pub slacks: Vec<usize>,
}

/// The value times `2^exponent`.
pub(super) fn double(value: &Ratio, exponent: i64) -> f64 {
    let (den, den_exponent) = arith::leading(value.den.as_words());
    (scaled_f64(&value.num, exponent - den_exponent) / den).clamp(-HUGE, HUGE)
}

/// The least and the greatest of some logarithms, or zeros if there are none.
fn extremes(logarithms: impl Iterator<Item = f64>) -> [f64; 2] {
    logarithms.map(|log| [log; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).unwrap_or_default()
}

/// The binary logarithms of units that bring the coefficients near 1, by geometric scaling.
fn balancing_units(rows: &[Vec<Coefficient>], slacks: &[usize], variables: usize) -> Vec<i64> {
    let logarithm =
        |it: &Coefficient| Term { index: it.variable, value: it.exponent as f64 + it.mantissa.abs().log2() };
    let rows: Vec<Vec<Term>> = rows.iter().map(|row| row.iter().map(logarithm).collect()).collect();
    let columns = transposed(&rows, variables);
    let mut units = vec![0.0; variables];
    for pass in 1..=SCALING_PASSES {
        for (&slack, row) in slacks.iter().zip(&rows) {
            let [least, most] = extremes(row.iter().map(|term| term.value + units[term.index]));
            units[slack] = (least + most) / 2.0;
        }
        for (variable, column) in columns.iter().enumerate().filter(|(_, column)| !column.is_empty()) {
            let [least, most] = extremes(column.iter().map(|term| term.value - units[slacks[term.index]]));
            // In the end each column's largest entry is 1, as the tolerances for pivots assume.
            units[variable] = if pass == SCALING_PASSES { -most } else { -(least + most) / 2.0 };
        }
    }
    units.iter().map(|unit| unit.round() as i64).collect()
}

fn transposed(rows: &[Vec<Term>], width: usize) -> Vec<Vec<Term>> {
    let mut columns = vec![Vec::new(); width];
    for (index, row) in rows.iter().enumerate() {
        for term in row {
            columns[term.index].push(Term { index, value: term.value });
        }
    }
    columns
}

impl Coefficient {
    /// `None` for zero.
    fn of(variable: usize, value: &Ratio) -> Option<Self> {
        let exponent = arith::bits(&value.num) as i64 - arith::bit_len(value.den.as_words()) as i64;
        (!value.is_zero()).then(|| Self { variable, mantissa: double(value, -exponent), exponent })
    }
}

impl Scaled {
    pub fn of_program(model: &Model<'_>) -> Self {
        let a = &model.a;
        let coefficient = |(column, at)| Coefficient::of(column, &Ratio::whole(a.entry(at).into_owned()));
        let rows = (0..a.shape.rows).map(|row| a.shape.cells(row).filter_map(coefficient).collect());
        Self::balanced(rows.collect(), (model.columns()..model.ranges.len()).collect(), model.ranges.len())
    }

    /// The equations solved for the basic variables. Fixed variables are left out, so it only serves for changes.
    pub fn of_tableau(model: &Model<'_>, block: &Block, basis: &[Place]) -> Result<Self> {
        let (basic, mut others): (Vec<usize>, Vec<usize>) =
            (0..basis.len()).partition(|&at| basis[at] == Place::Basic);
        others.retain(|&variable| !model.ranges[variable].is_point());
        let mut rows: Vec<Vec<Coefficient>> = basic.iter().map(|_| Vec::new()).collect();
        for batch in others.chunks(TABLEAU_BATCH) {
            for (&variable, edge) in batch.iter().zip(model.edges(block, batch)?) {
                for (row, &slack) in rows.iter_mut().zip(&basic) {
                    row.extend(Coefficient::of(variable, &entry(&edge, slack)));
                }
            }
        }
        Ok(Self::balanced(rows, basic, basis.len()))
    }

    fn balanced(rows: Vec<Vec<Coefficient>>, slacks: Vec<usize>, variables: usize) -> Self {
        let units = balancing_units(&rows, &slacks, variables);
        let scaled_row = |(row, &slack): (Vec<Coefficient>, &usize)| {
            let scaled = |Coefficient { variable, mantissa, exponent }| Term {
                index: variable,
                value: mantissa * exp2(exponent + units[variable] - units[slack]),
            };
            row.into_iter().map(scaled).chain([Term { index: slack, value: -1.0 }]).collect()
        };
        let rows: Vec<Vec<Term>> = rows.into_iter().zip(&slacks).map(scaled_row).collect();
        Self { columns: transposed(&rows, variables), rows, units, slacks }
    }

    /// The binary logarithm of a value in the variable's unit.
    pub fn log2_value(&self, variable: usize, value: &Ratio) -> f64 {
        value.log2() - self.units[variable] as f64
    }

    /// The binary logarithm of a cost for each of the variable's units.
    pub fn log2_cost(&self, variable: usize, cost: &Ratio) -> f64 {
        cost.log2() + self.units[variable] as f64
    }
}
