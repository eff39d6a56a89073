//! Newton's method on systems of polynomials, at complex points of any precision.
//!
//! The first steps solve their linear systems in doubles, by least squares, so they also serve on a curve,
//! at a multiple root, and with more equations than unknowns. Near a simple root, steps in long numbers then
//! double the digits. Unknowns and coefficients are taken to be of moderate size.

use crate::base::context::{Budget, poll};
use crate::engines::doubles::{Doubles, largest};
use crate::engines::poly::Polynomial;
use crate::engines::univariate::roots::Fixed;
use crate::engines::univariate::roots::complex::{Complex, Number, Wide};
use crate::numbers::arith::Ratio;

/// The first steps keep their point to so many bits.
pub(crate) const ROUGH_BITS: usize = 256;
/// Below this size, a residual with those bits may be all rounding.
const ROUNDING: f64 = 56.0 - ROUGH_BITS as f64;
/// At a double root each step gains only one bit.
pub(crate) const MAX_ROUGH_STEPS: usize = 120;
/// Steps that do not lower the residual by half a bit: a few near a solution, and more while wandering.
const STALLS_WHEN_NEAR: usize = 3;
const STALLS_WHEN_FAR: usize = 16;
const NEAR: f64 = -16.0;
/// A point of this size has run away.
const RUN_AWAY: f64 = 200.0;
/// Singular values below this share of the largest are rounding.
const RANK_CUT: f64 = 1e-13;
/// Later steps carry so many bits more than are asked for.
const SPARE_BITS: usize = 96;
/// What the curvature may take from the doubled digits.
const CURVATURE_BITS: f64 = 32.0;

pub(crate) struct System {
    equations: Vec<Polynomial>,
    /// For each equation, its derivative by each unknown.
    slopes: Vec<Vec<Polynomial>>,
    /// The highest power of each unknown.
    degrees: Vec<u32>,
}

/// A point, and the size of the largest value of an equation there.
pub(crate) struct Approximation {
    pub x: Vec<Fixed>,
    pub residual: f64,
}

/// A simple root, as far as it is known.
#[derive(Clone)]
pub(crate) struct Iterate {
    /// The equations that the steps use, one for each unknown.
    pub chosen: Vec<usize>,
    pub x: Vec<Fixed>,
    /// So many bits after the point are right.
    pub bits: usize,
    /// What a nearly singular Jacobian takes from each step.
    pub lost_bits: usize,
}

/// The binary logarithm of the largest magnitude.
pub(crate) fn size(values: &[Fixed]) -> f64 {
    values.iter().map(Fixed::size).fold(f64::NEG_INFINITY, f64::max)
}

pub(crate) fn difference(a: &[Fixed], b: &[Fixed]) -> Vec<Fixed> {
    a.iter().zip(b).map(|(a, b)| a.minus(b)).collect()
}

/// The best real point that the first steps reach from `start`.
pub(crate) fn sharpened(equations: &[Polynomial], start: &[f64], work: &Budget) -> Vec<Ratio> {
    let rough = |&real: &f64| Complex { real, imaginary: 0.0 }.to_wide().to_fixed().with_point(ROUGH_BITS);
    let start: Vec<Fixed> = start.iter().map(rough).collect();
    let best = System::new(equations, start.len()).approach(&start, MAX_ROUGH_STEPS, work);
    best.x.iter().map(|z| z.ratios()[0].clone()).collect()
}

impl System {
    pub fn new(equations: &[Polynomial], unknowns: usize) -> Self {
        let equations: Vec<Polynomial> = equations.iter().map(Polynomial::normalised).collect();
        let gradient =
            |equation: &Polynomial| (0..unknowns).map(|unknown| equation.derivative(unknown)).collect();
        let degree =
            |unknown| equations.iter().map(|equation| equation.degree_in(unknown)).max().unwrap_or(0);
        Self {
            slopes: equations.iter().map(gradient).collect(),
            degrees: (0..unknowns).map(degree).collect(),
            equations,
        }
    }

    pub fn equations(&self) -> &[Polynomial] {
        &self.equations
    }

    /// The size that terms may have at `x`. A residual is small or large beside that.
    pub fn term_size(&self, x: &[Fixed]) -> f64 {
        size(x).max(0.0) * f64::from(self.equations.iter().map(Polynomial::degree).max().unwrap_or(0))
    }

    /// The powers of each unknown.
    fn powers(&self, x: &[Fixed], point: usize) -> Vec<Vec<Fixed>> {
        poll();
        let of_one = |(z, &degree): (&Fixed, &u32)| {
            let z = z.with_point(point);
            let mut powers = vec![Fixed::one(point)];
            (0..degree as usize).for_each(|lower| powers.push(powers[lower].times(&z)));
            powers
        };
        x.iter().zip(&self.degrees).map(of_one).collect()
    }

    pub fn values(&self, x: &[Fixed], point: usize) -> Vec<Fixed> {
        let powers = self.powers(x, point);
        self.equations.iter().map(|equation| equation.at_fixed(&powers, point)).collect()
    }

    /// What a step with so many bits takes from a budget.
    fn cost(&self, point: usize) -> u64 {
        let products: usize =
            self.equations.iter().map(|equation| equation.len() * equation.degree() as usize).sum();
        ((4 * products + self.degrees.len().pow(3)) * (100 + (point / 64).pow(2))) as u64
    }

    /// A row for each equation.
    pub fn jacobian(&self, x: &[Fixed]) -> Vec<Vec<Complex>> {
        let point = ROUGH_BITS / 2;
        let powers = self.powers(x, point);
        let value =
            |slope: &Polynomial| Complex::from_wide(Wide::from_fixed(&slope.at_fixed(&powers, point)));
        self.slopes.iter().map(|gradient| gradient.iter().map(value).collect()).collect()
    }

    /// The shortest change that takes away most of the `values`, which the equations have at `x`. It is real if `x` is.
    pub fn correction(&self, x: &[Fixed], values: &[Fixed]) -> Option<Vec<Fixed>> {
        let rows = values.len();
        let columns = x.len();
        let jacobian = self.jacobian(x);
        // A complex system is a real one of twice the order.
        let blocks = if x.iter().all(|z| z.parts[1].is_zero()) { 1 } else { 2 };
        let matrix = Doubles::new(blocks * rows, blocks * columns, |row, column| {
            let slope = jacobian[row % rows][column % columns];
            match (row / rows, column / columns) {
                (0, 1) => -slope.imaginary,
                (1, 0) => slope.imaginary,
                _ => slope.real,
            }
        });
        let exponent = size(values).max(-(ROUGH_BITS as f64)) as i64;
        let scaled =
            values.iter().map(|value| Complex::from_wide(Wide::from_fixed(value).shifted(-exponent)));
        let sides = scaled.clone().map(|value| value.real).chain(scaled.map(|value| value.imaginary));
        let step = matrix.least_squares(&sides.take(blocks * rows).collect::<Vec<_>>(), RANK_CUT);
        let entry = |at: usize| {
            let imaginary = step.get(columns + at).copied().unwrap_or(0.0);
            Wide::new(Complex { real: step[at], imaginary }, exponent).to_fixed().with_point(ROUGH_BITS)
        };
        largest(&step).is_finite().then(|| (0..columns).map(entry).collect())
    }

    /// The best point that so many of the first steps reach.
    pub fn approach(&self, start: &[Fixed], steps: usize, work: &Budget) -> Approximation {
        let mut x = start.to_vec();
        let mut best = Approximation { x: x.clone(), residual: f64::INFINITY };
        let mut stalls = 0;
        for steps_left in (0..=steps).rev() {
            let values = self.values(&x, ROUGH_BITS);
            let residual = size(&values);
            stalls = if residual < best.residual - 0.5 { 0 } else { stalls + 1 };
            if residual < best.residual {
                best = Approximation { x: x.clone(), residual };
            }
            let has_stalled = stalls > if best.residual < NEAR { STALLS_WHEN_NEAR } else { STALLS_WHEN_FAR };
            let is_over = steps_left == 0 || has_stalled || residual < ROUNDING || size(&x) > RUN_AWAY;
            if is_over || !work.spend(8 * self.cost(ROUGH_BITS)) {
                break;
            }
            let Some(correction) = self.correction(&x, &values) else { break };
            x = difference(&x, &correction);
        }
        best
    }

    /// One step on the `chosen` equations, one for each unknown, with so many bits.
    fn long_step(&self, chosen: &[usize], x: &[Fixed], point: usize, work: &Budget) -> Option<Vec<Fixed>> {
        if !work.spend(self.cost(point)) {
            return None;
        }
        let powers = self.powers(x, point);
        let row = |&at: &usize| {
            let entries = self.slopes[at].iter().chain([&self.equations[at]]);
            entries.map(|polynomial| polynomial.at_fixed(&powers, point)).collect()
        };
        solved(chosen.iter().map(row).collect())
    }

    /// The same root to so many bits. `None` if the steps do not converge as they do at a simple root.
    pub fn refined(&self, root: &Iterate, bits: usize, work: &Budget) -> Option<Iterate> {
        let mut root = root.clone();
        while root.bits < bits {
            let aim = bits.min(2 * root.bits);
            let point = aim + SPARE_BITS + root.lost_bits;
            let step = self.long_step(&root.chosen, &root.x, point, work)?;
            let were_right = -size(&step);
            if were_right <= root.bits as f64 / 2.0 {
                return None;
            }
            root.x = root.x.iter().zip(&step).map(|(z, step)| z.with_point(point).minus(step)).collect();
            let are_right = 2.0 * were_right - CURVATURE_BITS - root.lost_bits as f64;
            root.bits = are_right.clamp(root.bits as f64 + 1.0, aim as f64) as usize;
        }
        Some(root)
    }

    /// One of several simple roots that are too close together for doubles. Until the steps tell them
    /// apart, each gains only about a bit.
    pub fn separated(&self, chosen: Vec<usize>, x: &[Fixed], work: &Budget) -> Option<Iterate> {
        let mut x = x.to_vec();
        for _ in 0..ROUGH_BITS {
            let step = self.long_step(&chosen, &x, 4 * ROUGH_BITS, work)?;
            x = difference(&x, &step);
            match size(&step) {
                size if size < -2.0 * ROUGH_BITS as f64 => {
                    return Some(Iterate { chosen, x, bits: 2 * ROUGH_BITS, lost_bits: ROUGH_BITS });
                }
                size if size > NEAR => break,
                _ => {}
            }
        }
        None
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
            for (entry, above) in row[column..].iter_mut().zip(&pivot_row) {
                *entry = entry.minus(&factor.times(above));
            }
        }
        rows[column].splice(column.., pivot_row);
    }
    rows.into_iter().map(|mut row| row.pop()).collect()
}
