//! Bounds and costs in doubles, for the search.
//!
//! A task is the program itself, or the program as seen from an exact vertex and magnified until what is wrong
//! there has size 1 (iterative refinement, after Gleixner, Steffy and Wolter).

use super::exact::{Model, Violation, entry};
use super::scaled::{Scaled, double};
use super::{Place, Start};
use crate::base::error::Result;
use crate::engines::cfrac::Vector;
use crate::numbers::arith::Ratio;
use crate::numbers::float::Parts;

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

/// The exponent that brings the lower quartile of some sizes to 1. Huge bounds that stand for none do not move it.
fn quartile_zoom(logarithms: impl Iterator<Item = f64>) -> i64 {
    let mut sizes: Vec<i64> = logarithms.filter(|log| log.is_finite()).map(|log| log as i64).collect();
    let quartile = sizes.len() / 4;
    if sizes.is_empty() { 0 } else { -*sizes.select_nth_unstable(quartile).1 }
}

/// The program with other costs, and with another origin if there is one.
pub(super) struct View<'a> {
    pub model: &'a Model<'a>,
    pub origin: Option<&'a Vector>,
    pub costs: &'a Vector,
}

impl View<'_> {
    pub fn bound(&self, variable: usize, side: Place) -> Option<Ratio> {
        let bound = self.model.ranges[variable].bound(side)?;
        Some(self.origin.map_or_else(|| bound.clone(), |origin| bound - entry(origin, variable)))
    }

    /// The zoom at which typical bounds and costs have size 1.
    pub fn typical_zoom(&self, scaled: &Scaled) -> Zoom {
        let variables = 0..scaled.units.len();
        let sizes = |side| {
            variables.clone().filter_map(move |at| Some(scaled.log2_value(at, &self.bound(at, side)?)))
        };
        let costs = variables.clone().map(|at| scaled.log2_cost(at, &entry(self.costs, at)));
        Zoom {
            values: quartile_zoom(sizes(Place::Lower).chain(sizes(Place::Upper))),
            costs: quartile_zoom(costs),
        }
    }

    pub fn task(&self, scaled: &Scaled, zoom: Zoom) -> Task {
        let units = || scaled.units.iter().enumerate();
        let bounds = |side: Place, missing: f64| {
            let bound =
                |(at, unit)| self.bound(at, side).map_or(missing, |bound| double(&bound, zoom.values - unit));
            units().map(bound).collect()
        };
        Task {
            lower: bounds(Place::Lower, f64::NEG_INFINITY),
            upper: bounds(Place::Upper, f64::INFINITY),
            costs: units().map(|(at, unit)| double(&entry(self.costs, at), zoom.costs + unit)).collect(),
        }
    }
}

impl Start {
    /// The start in the units of the first task.
    pub(super) fn scaled(&self, model: &Model<'_>, scaled: &Scaled, zoom: Zoom) -> Result<Self> {
        let value = |(column, &x): (usize, &f64)| {
            Ok(double(&Parts::finite(x)?.value(), zoom.values - scaled.units[column]))
        };
        let dual = |(row, &y): (usize, &f64)| {
            let divided = Parts::finite(y)?.value() / Ratio::whole(model.row_multipliers[row].clone());
            Ok(double(&divided, zoom.costs + scaled.units[scaled.slacks[row]]))
        };
        Ok(Self {
            x: self.x.as_ref().map(|x| x.iter().enumerate().map(value).collect::<Result<_>>()).transpose()?,
            duals: self
                .duals
                .as_ref()
                .map(|y| y.iter().enumerate().map(dual).collect::<Result<_>>())
                .transpose()?,
            basis: self.basis.clone(),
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
