//! Newton's method on systems of polynomials, at complex points of any precision.

use crate::base::context::{Budget, poll};
use crate::engines::doubles::{Doubles, largest};
use crate::engines::poly::several::Several;
use crate::engines::univariate::roots::Fixed;
use crate::numbers::arith::{Int, Ratio, scaled_f64};
use crate::numbers::float::Parts;

/// The first steps, whose linear algebra is in doubles, keep their point to so many bits.
pub(crate) const ROUGH_BITS: usize = 256;
const MAX_ROUGH_STEPS: usize = 120;
/// Later steps carry so many bits more than are asked for.
const SPARE_BITS: usize = 96;

pub(crate) struct System {
    pub equations: Vec<Several>,
    slopes: Vec<Vec<Several>>,
    degrees: Vec<u8>,
}

pub(crate) fn fixed(parts: [f64; 2], point: usize) -> Option<Fixed> {
    let [real, imaginary] = parts.map(|part| Parts::of(part).map(Parts::value));
    Some(Fixed::new([&real?, &imaginary?], point))
}

/// The parts times 2 to the `shift`.
pub(crate) fn doubles(z: &Fixed, shift: i64) -> [f64; 2] {
    z.parts.each_ref().map(|part| scaled_f64(part, shift - z.point as i64))
}

pub(crate) fn size(values: &[Fixed]) -> f64 {
    values.iter().map(Fixed::size).fold(f64::NEG_INFINITY, f64::max)
}

impl System {
    pub fn new(equations: &[Several], unknowns: usize) -> Self {
        let equations: Vec<Several> = equations.iter().map(Several::normalised).collect();
        let slopes =
            equations.iter().map(|own| (0..unknowns).map(|at| own.derivative(at)).collect()).collect();
        let degrees = (0..unknowns)
            .map(|at| equations.iter().map(|own| own.degree_in(at)).max().unwrap_or(0))
            .collect();
        Self { equations, slopes, degrees }
    }

    fn powers(&self, x: &[Fixed], point: usize) -> Vec<Vec<Fixed>> {
        poll();
        let all = |(x, &degree): (&Fixed, &u8)| {
            let x = x.with_point(point);
            std::iter::successors(Some(Fixed::one(point)), |power| Some(power.times(&x)))
                .take(usize::from(degree) + 1)
                .collect()
        };
        x.iter().zip(&self.degrees).map(all).collect()
    }

    pub fn values(&self, x: &[Fixed], point: usize) -> Vec<Fixed> {
        let powers = self.powers(x, point);
        self.equations.iter().map(|own| own.at_fixed(&powers, point)).collect()
    }

    fn cost(&self, point: usize) -> u64 {
        let terms = self.equations.iter().map(|own| own.0.len() * own.degree()).sum::<usize>();
        ((4 * terms + self.degrees.len().pow(3)) * (100 + (point / 64).pow(2))) as u64
    }

    /// The real and the imaginary part of the Jacobian.
    pub fn jacobian(&self, x: &[Fixed]) -> [Doubles; 2] {
        let powers = self.powers(x, ROUGH_BITS / 2);
        let cells: Vec<[f64; 2]> = self
            .slopes
            .iter()
            .flatten()
            .map(|own| doubles(&own.at_fixed(&powers, ROUGH_BITS / 2), 0))
            .collect();
        [0, 1].map(|part| Doubles::new(self.equations.len(), x.len(), |i, j| cells[i * x.len() + j][part]))
    }

    /// Shortest steps of least squares, which also serve on a curve and at a multiple root. It returns the
    /// best point that they reach, with the size of its residual.
    pub fn settled(&self, start: &[Fixed], work: &Budget) -> (Vec<Fixed>, f64) {
        let (mut x, (rows, columns)) = (start.to_vec(), (self.equations.len(), start.len()));
        let parts = if x.iter().all(|own| own.parts[1].is_zero()) { 1 } else { 2 };
        let (mut best, mut stalls) = ((x.clone(), f64::INFINITY), 0);
        for _ in 0..MAX_ROUGH_STEPS {
            let values = self.values(&x, ROUGH_BITS);
            let residual = size(&values);
            stalls = if residual < best.1 - 0.5 { 0 } else { stalls + 1 };
            if residual < best.1 {
                best = (x.clone(), residual);
            }
            if residual < 56.0 - ROUGH_BITS as f64
                || stalls > if best.1 < -16.0 { 3 } else { 16 }
                || size(&x) > 200.0
                || !work.spend(8 * self.cost(ROUGH_BITS))
            {
                break;
            }
            let ([real, imaginary], shift) = (self.jacobian(&x), -residual as i64);
            let cell = |i: usize, j: usize| match (i / rows, j / columns) {
                (0, 1) => -imaginary[i][j - columns],
                (1, 0) => imaginary[i - rows][j],
                _ => real[i % rows][j % columns],
            };
            let sides: Vec<f64> =
                (0..parts * rows).map(|at| doubles(&values[at % rows], shift)[at / rows]).collect();
            let step = Doubles::new(parts * rows, parts * columns, cell).least_squares(&sides, 1e-13);
            if !largest(&step).is_finite() {
                break;
            }
            let scale = Ratio::dyadic(Int::ONE, -shift);
            for (at, x) in x.iter_mut().enumerate() {
                let own = [step[at], step.get(columns + at).copied().unwrap_or(0.0)];
                let own = own.map(|part| Parts::of(part).map_or(Ratio::ZERO, Parts::value) * &scale);
                *x = x.minus(&Fixed::new(own.each_ref(), ROUGH_BITS));
            }
        }
        best
    }

    /// A simple root of the `chosen` equations, one for each unknown, from about `known` bits to `bits`.
    pub fn refined(
        &self,
        chosen: &[usize],
        x: &[Fixed],
        known: usize,
        bits: usize,
        work: &Budget,
    ) -> Option<Vec<Fixed>> {
        let (mut x, mut known) = (x.to_vec(), known);
        while known < bits {
            let point = bits.min(2 * known) + SPARE_BITS;
            work.spend(self.cost(point)).then_some(())?;
            let powers = self.powers(&x, point);
            let row = |&at: &usize| {
                self.slopes[at]
                    .iter()
                    .chain([&self.equations[at]])
                    .map(|own| own.at_fixed(&powers, point))
                    .collect()
            };
            let step = solved(chosen.iter().map(row).collect())?;
            (size(&step) < -(known as f64) / 2.0).then_some(())?;
            x = x.iter().zip(&step).map(|(x, step)| x.with_point(point).minus(step)).collect();
            known =
                (2.0 * -size(&step) - 32.0).clamp(known as f64 + 1.0, (point - SPARE_BITS) as f64) as usize;
        }
        Some(x)
    }
}

/// Gauss's elimination on rows that end in their right-hand side.
fn solved(mut rows: Vec<Vec<Fixed>>) -> Option<Vec<Fixed>> {
    for column in 0..rows.len() {
        poll();
        let best = (column..rows.len())
            .max_by(|&a, &b| rows[a][column].size().total_cmp(&rows[b][column].size()))?;
        rows.swap(column, best);
        let inverse = Fixed::one(rows[column][column].point).over(&rows[column][column])?;
        let pivot_row: Vec<Fixed> =
            rows[column][column..].iter().map(|entry| entry.times(&inverse)).collect();
        for row in &mut rows {
            let factor = row[column].clone();
            row[column..]
                .iter_mut()
                .zip(&pivot_row)
                .for_each(|(entry, own)| *entry = entry.minus(&factor.times(own)));
        }
        rows[column].splice(column.., pivot_row);
    }
    rows.into_iter().map(|mut row| row.pop()).collect()
}
