//! Units for the unknowns, so that Newton's method sees them all at about the same size.
//!
//! The start itself is a poor unit, since it may be a solver's noise for zero. The unit is the least value at
//! which one of the unknown's terms would be the largest of its equation.

use crate::engines::newton::{ROUGH_BITS, System};
use crate::engines::poly::{Polynomial, Term};
use crate::engines::univariate::roots::Fixed;
use crate::engines::univariate::roots::complex::Wide;
use crate::numbers::arith::{Int, Ratio};

/// An unknown whose unit would be within so many bits of 1 is left as it is.
const MODERATE_BITS: f64 = 6.0;

/// For each unknown, the exponent of the power of two that is its unit.
#[derive(PartialEq)]
pub(super) struct Scaling(Vec<i64>);

impl Scaling {
    pub fn plain(unknowns: usize) -> Self {
        Self(vec![0; unknowns])
    }

    pub fn of(equations: &[Polynomial], start: &[Wide]) -> Self {
        let sizes: Vec<f64> = start.iter().map(|value| value.size()).collect();
        let size_without = |term: &Term, left_out: Option<usize>| {
            let powers = term.monomial.powers().filter(|&(unknown, _)| Some(unknown) != left_out);
            term.coefficient.log2()
                + powers.map(|(unknown, power)| f64::from(power) * sizes[unknown]).sum::<f64>()
        };
        let mut units = vec![f64::INFINITY; start.len()];
        for equation in equations {
            let largest = equation
                .terms()
                .iter()
                .map(|term| size_without(term, None))
                .fold(f64::NEG_INFINITY, f64::max);
            for term in equation.terms().iter().filter(|_| largest.is_finite()) {
                for (unknown, power) in term.monomial.powers() {
                    let unit = (largest - size_without(term, Some(unknown))) / f64::from(power);
                    units[unknown] = units[unknown].min(unit);
                }
            }
        }
        let exponent =
            |unit: f64| if unit.is_finite() && unit.abs() > MODERATE_BITS { unit.round() as i64 } else { 0 };
        Self(units.into_iter().map(exponent).collect())
    }

    pub fn unknowns(&self) -> usize {
        self.0.len()
    }

    /// The most bits that going back to the caller's units moves in front of the point.
    pub fn largest(&self) -> usize {
        self.0.iter().copied().max().unwrap_or(0).max(0) as usize
    }

    /// The bits after the point at which the smallest unit begins.
    pub fn smallest(&self) -> usize {
        (-self.0.iter().copied().min().unwrap_or(0)).max(0) as usize
    }

    /// The equations in these units.
    pub fn system(&self, equations: &[Polynomial]) -> System {
        let term = |Term { monomial, coefficient }: &Term| {
            let exponent = monomial.powers().map(|(unknown, power)| self.0[unknown] * i64::from(power)).sum();
            (monomial.clone(), coefficient * Ratio::dyadic(Int::ONE, exponent))
        };
        let scaled: Vec<Polynomial> =
            equations.iter().map(|equation| equation.terms().iter().map(term).collect()).collect();
        System::new(&scaled, self.unknowns())
    }

    /// A point in these units.
    pub fn scaled(&self, x: &[Wide]) -> Vec<Fixed> {
        x.iter()
            .zip(&self.0)
            .map(|(value, &unit)| value.shifted(-unit).to_fixed().with_point(ROUGH_BITS))
            .collect()
    }

    /// A point in the caller's units, without the unknowns that were added after the scaling.
    pub fn unscaled(&self, x: &[Fixed]) -> Vec<Fixed> {
        x.iter()
            .zip(&self.0)
            .map(|(z, &unit)| Fixed::dyadic(z.parts.clone(), unit - z.point as i64))
            .collect()
    }
}
