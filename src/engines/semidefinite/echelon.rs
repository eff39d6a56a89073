//! The equations in doubles, each solved for one unknown.

use super::{Estimate, Problem, Row};
use crate::base::context::Budget;
use crate::base::error::Result;
use crate::base::memory;
use crate::numbers::arith::{self, Int, scaled_f64};

/// What is left of an equation that depends on the others, beside its largest coefficient.
const DEPENDENT: f64 = 1e-10;
const INCONSISTENT: f64 = 1e-7;

#[derive(Clone)]
pub(super) struct Equation {
    pub terms: Vec<(usize, f64)>,
    pub b: f64,
}

pub(super) struct Echelon {
    /// The pivot, and the equation without the earlier pivots, scaled so that the pivot has a 1.
    pub rows: Vec<(usize, Equation)>,
    /// The same equations as they were given.
    pub given: Vec<Equation>,
    /// The size that each unknown is expected to have.
    pub scales: Vec<f64>,
}

fn in_doubles(row: &Row) -> Equation {
    let shift = -(row.terms.iter().map(|term| arith::bits(&term.1)).max().unwrap_or(0) as i64);
    let scaled = |value: &Int| scaled_f64(value, shift);
    Equation { terms: row.terms.iter().map(|(at, value)| (*at, scaled(value))).collect(), b: scaled(&row.b) }
}

impl Echelon {
    /// `None` if the equations contradict each other, or the work runs out. Pivots are free unknowns where
    /// possible, and else those that the `estimate` leaves the most room.
    pub fn of(problem: &Problem, estimate: Option<&Estimate>, work: &Budget) -> Result<Option<Self>> {
        let cells = problem.cells();
        let top = estimate.map(|own| {
            own.blocks
                .iter()
                .map(|block| crate::engines::doubles::largest(&block.cells))
                .fold(1e-300, f64::max)
        });
        let scale = |&[block, i, j]: &[usize; 3]| match (estimate, top) {
            (Some(own), Some(top)) => {
                (own.blocks[block][i][i].max(1e-8 * top) * own.blocks[block][j][j].max(1e-8 * top)).sqrt()
            }
            _ => 1.0,
        };
        let scales = cells.iter().map(scale).chain(vec![top.unwrap_or(1.0); problem.free]).collect();
        let (mut own, mut dense) = (
            Self { rows: Vec::new(), given: Vec::new(), scales },
            memory::filled(cells.len() + problem.free, 0.0)?,
        );
        let mut stored = 0;
        for row in &problem.rows {
            let given = in_doubles(row);
            given.terms.iter().for_each(|&(at, value)| dense[at] += value);
            let (mut b, mut size, mut b_size, mut cost) = (given.b, 1.0, given.b.abs(), dense.len());
            for (pivot, earlier) in &own.rows {
                let factor = dense[*pivot];
                if factor != 0.0 {
                    earlier.terms.iter().for_each(|&(at, value)| dense[at] -= factor * value);
                    (b, dense[*pivot], size, cost) =
                        (b - factor * earlier.b, 0.0, factor.abs().max(size), cost + earlier.terms.len());
                    b_size = b_size.max(factor.abs() * earlier.b.abs());
                }
            }
            let taken = dense.iter_mut().enumerate().map(|(at, value)| (at, std::mem::take(value)));
            let terms: Vec<(usize, f64)> = taken.filter(|term| term.1.abs() > 1e-14 * size).collect();
            let worth = |term: &(usize, f64)| {
                (term.0 >= cells.len() && term.1.abs() > 1e-6 * size, term.1.abs() * own.scales[term.0])
            };
            let candidates = terms.iter().filter(|term| term.1.abs() > DEPENDENT * size);
            stored += terms.len();
            memory::probe(if stored > 1 << 16 { 64 * terms.len() + (1 << 16) } else { 0 })?;
            match candidates
                .max_by(|a, b| worth(a).partial_cmp(&worth(b)).unwrap_or(std::cmp::Ordering::Equal))
            {
                _ if !work.spend(4 * cost as u64) => return Ok(None),
                None if b.abs() > INCONSISTENT * b_size.max(own.largest_b() * size) => return Ok(None),
                None => {}
                Some(&(pivot, value)) => {
                    let terms = terms.iter().map(|&(at, other)| (at, other / value)).collect();
                    own.rows.push((pivot, Equation { terms, b: b / value }));
                    own.given.push(given);
                }
            }
        }
        Ok(Some(own))
    }

    fn largest_b(&self) -> f64 {
        self.given.iter().map(|row| row.b.abs()).fold(0.0, f64::max)
    }

    /// Sets the pivots from the other unknowns.
    pub fn complete(&self, x: &mut [f64]) {
        for (pivot, row) in self.rows.iter().rev() {
            x[*pivot] += row.b - row.terms.iter().map(|&(at, value)| value * x[at]).sum::<f64>();
        }
    }
}
