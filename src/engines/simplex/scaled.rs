//! The program in doubles, with a power of two as the unit of each variable so that the entries are near 1.
//!
//! A task for the search is the program itself, or the program as seen from an exact vertex and magnified
//! until what is wrong there has size 1 (iterative refinement, after Gleixner, Steffy and Wolter).

use super::exact::{Model, Violation, entry};
use super::{Place, Start};
use crate::base::error::Result;
use crate::engines::cfrac::Vector;
use crate::numbers::arith::{self, Ratio, UnsignedAbs, scaled_f64};
use crate::numbers::float::Parts;

/// Geometric scaling gains little after a few passes.
const SCALING_PASSES: usize = 4;
/// Larger numbers are cut down to this, so that squares and products stay finite.
const HUGE: f64 = 1e100;

/// An entry of a sparse row or column.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub index: usize,
    pub value: f64,
}

/// The matrix `[A, -I]`, both ways.
pub(super) struct Scaled {
    pub columns: Vec<Vec<Term>>,
    pub rows: Vec<Vec<Term>>,
    /// The binary logarithm of each variable's unit. A row is divided by the unit of its slack.
    pub units: Vec<i64>,
}

/// The powers of two by which all values, and all costs, are multiplied.
#[derive(Clone, Copy)]
pub(super) struct Zoom {
    pub values: i64,
    pub costs: i64,
}

/// Bounds and costs for each variable. A missing bound is infinite.
#[derive(Clone)]
pub(super) struct Task {
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    pub costs: Vec<f64>,
}

/// The value times `2^exponent`.
fn double(value: &Ratio, exponent: i64) -> f64 {
    let (den, den_exponent) = arith::leading(value.den.as_words());
    (scaled_f64(&value.num, exponent - den_exponent) / den).clamp(-HUGE, HUGE)
}

/// The least and the greatest of some logarithms, or zeros if there are none.
fn extremes(logarithms: impl Iterator<Item = f64>) -> [f64; 2] {
    logarithms.map(|log| [log; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).unwrap_or_default()
}

/// The binary logarithms of units that bring the entries near 1, given those of the entries.
fn balancing_units(rows: &[Vec<Term>], columns: &[Vec<Term>]) -> Vec<i64> {
    let mut row_units = vec![0.0; rows.len()];
    let mut column_units = vec![0.0; columns.len()];
    for pass in 1..=SCALING_PASSES {
        for (unit, row) in row_units.iter_mut().zip(rows) {
            let [least, most] = extremes(row.iter().map(|term| term.value + column_units[term.index]));
            *unit = (least + most) / 2.0;
        }
        for (unit, column) in column_units.iter_mut().zip(columns) {
            let [least, most] = extremes(column.iter().map(|term| term.value - row_units[term.index]));
            // In the end each column's largest entry is 1, as the tolerances for pivots assume.
            *unit = if pass == SCALING_PASSES { -most } else { -(least + most) / 2.0 };
        }
    }
    column_units.iter().chain(&row_units).map(|unit| unit.round() as i64).collect()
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

/// The exponent that brings the lower quartile of some sizes to 1. Huge bounds that stand for none do not move it.
fn typical_zoom(logarithms: impl Iterator<Item = f64>) -> i64 {
    let mut sizes: Vec<i64> = logarithms.filter(|log| log.is_finite()).map(|log| log as i64).collect();
    let quartile = sizes.len() / 4;
    if sizes.is_empty() { 0 } else { -*sizes.select_nth_unstable(quartile).1 }
}

impl Scaled {
    pub fn new(model: &Model<'_>) -> Self {
        let a = &model.a;
        let cells = |row: usize| a.shape.cells(row).filter(|&(_, at)| !a.entry(at).is_zero());
        let logarithm = |(index, at)| Term { index, value: arith::log2(&(&*a.entry(at)).unsigned_abs()) };
        let mut rows: Vec<Vec<Term>> =
            (0..a.shape.rows).map(|row| cells(row).map(logarithm).collect()).collect();
        let units = balancing_units(&rows, &transposed(&rows, model.columns()));
        for (row, terms) in rows.iter_mut().enumerate() {
            let slack = model.columns() + row;
            for (term, (column, at)) in terms.iter_mut().zip(cells(row)) {
                term.value = scaled_f64(&a.entry(at), units[column] - units[slack]);
            }
            terms.push(Term { index: slack, value: -1.0 });
        }
        Self { columns: transposed(&rows, units.len()), rows, units }
    }

    /// The variable that equals this row.
    pub fn slack(&self, row: usize) -> usize {
        self.columns.len() - self.rows.len() + row
    }

    /// The binary logarithm of a value in the variable's unit.
    pub fn log2_value(&self, variable: usize, value: &Ratio) -> f64 {
        value.log2() - self.units[variable] as f64
    }

    /// The binary logarithm of a cost for each of the variable's units.
    pub fn log2_cost(&self, variable: usize, cost: &Ratio) -> f64 {
        cost.log2() + self.units[variable] as f64
    }

    /// The zoom at which typical bounds and costs have size 1.
    pub fn first_zoom(&self, model: &Model<'_>) -> Zoom {
        let bounds = model.ranges.iter().enumerate().flat_map(|(variable, range)| {
            range.lower.iter().chain(&range.upper).map(move |bound| self.log2_value(variable, bound))
        });
        let costs = (0..model.columns()).map(|column| self.log2_cost(column, &entry(&model.costs, column)));
        Zoom { values: typical_zoom(bounds), costs: typical_zoom(costs) }
    }

    /// The program with these `costs`, and with `origin` moved to zero if there is one.
    pub fn task(&self, model: &Model<'_>, origin: Option<&Vector>, costs: &Vector, zoom: Zoom) -> Task {
        let bounds = |side: Place, missing: f64| {
            let bound = |variable: usize| {
                let exponent = zoom.values - self.units[variable];
                match (model.ranges[variable].bound(side), origin) {
                    (None, _) => missing,
                    (Some(bound), None) => double(bound, exponent),
                    (Some(bound), Some(origin)) => double(&(bound - entry(origin, variable)), exponent),
                }
            };
            (0..self.units.len()).map(bound).collect()
        };
        let cost = |variable: usize| double(&entry(costs, variable), zoom.costs + self.units[variable]);
        Task {
            lower: bounds(Place::Lower, f64::NEG_INFINITY),
            upper: bounds(Place::Upper, f64::INFINITY),
            costs: (0..self.units.len()).map(cost).collect(),
        }
    }

    /// The start in the units of the first task.
    pub fn start(&self, model: &Model<'_>, start: &Start, zoom: Zoom) -> Result<Start> {
        let value = |(column, &x): (usize, &f64)| {
            Ok(double(&Parts::finite(x)?.value(), zoom.values - self.units[column]))
        };
        let dual = |(row, &y): (usize, &f64)| {
            let divided = Parts::finite(y)?.value() / Ratio::whole(model.row_multipliers[row].clone());
            Ok(double(&divided, zoom.costs + self.units[self.slack(row)]))
        };
        Ok(Start {
            x: start
                .x
                .as_ref()
                .map(|x| x.iter().enumerate().map(value).collect::<Result<_>>())
                .transpose()?,
            duals: start
                .duals
                .as_ref()
                .map(|y| y.iter().enumerate().map(dual).collect::<Result<_>>())
                .transpose()?,
            basis: start.basis.clone(),
        })
    }
}

impl Task {
    /// Keeps a variable on the wrong side of the bound that it misses, so that a phase one starts feasible.
    pub fn relax(&mut self, Violation { variable, bound }: Violation) {
        if bound == Place::Lower {
            self.upper[variable] = std::mem::replace(&mut self.lower[variable], f64::NEG_INFINITY);
        } else {
            self.lower[variable] = std::mem::replace(&mut self.upper[variable], f64::INFINITY);
        }
    }

    /// The value of a bound. A free variable rests at zero.
    pub fn bound(&self, variable: usize, place: Place) -> f64 {
        match place {
            Place::Lower => self.lower[variable],
            Place::Upper => self.upper[variable],
            Place::Basic | Place::Between => 0.0,
        }
    }

    pub fn width(&self, variable: usize) -> f64 {
        self.upper[variable] - self.lower[variable]
    }

    /// The bound that is nearest to `value`, or `Between` for a free variable.
    pub fn nearest(&self, variable: usize, value: f64) -> Place {
        let [lower, upper] = [self.lower[variable], self.upper[variable]];
        match (lower.is_finite(), upper.is_finite()) {
            (true, true) if upper - value < value - lower => Place::Upper,
            (true, _) => Place::Lower,
            (false, true) => Place::Upper,
            (false, false) => Place::Between,
        }
    }
}
