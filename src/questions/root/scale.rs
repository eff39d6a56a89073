//! Units for the unknowns, so that the search sees them all at about the same size.
//!
//! The start itself is a poor unit, since it may be a solver's noise for zero. The unit is the least value at
//! which one of the unknown's terms would be the largest of its equation. It is rounded to a power of ten, which
//! often cancels against the coefficients that people write.

use std::f64::consts::LOG10_2;

use super::Candidate;
use super::problem::wide;
use crate::engines::newton::ROUGH_BITS;
use crate::engines::poly::{Polynomial, Term};
use crate::engines::univariate::dense::Dense;
use crate::engines::univariate::roots::Fixed;
use crate::engines::univariate::roots::complex::{Number, Wide};
use crate::numbers::arith::{Nat, Ratio};

/// An unknown whose unit would be within so many decimal places of 1 is left as it is.
const MODERATE_PLACES: f64 = 2.5;
/// A unit is no further out, which keeps the scaled coefficients short. Doubles end near 308.
const MAX_PLACES: f64 = 400.0;

/// For each unknown, the exponent of the power of ten that is its unit.
#[derive(PartialEq)]
pub(super) struct Scaling(Vec<i64>);

fn power_of_ten(exponent: i64) -> Ratio {
    let power = Ratio::whole(Nat::from(10u8).pow(exponent.unsigned_abs() as usize));
    if exponent < 0 { Ratio::ONE / power } else { power }
}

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
        let exponent = |unit: f64| match unit * LOG10_2 {
            places if places.is_finite() && places.abs() > MODERATE_PLACES => {
                places.clamp(-MAX_PLACES, MAX_PLACES).round() as i64
            }
            _ => 0,
        };
        Self(units.into_iter().map(exponent).collect())
    }

    /// The equations in these units.
    pub fn equations(&self, equations: &[Polynomial]) -> Vec<Polynomial> {
        let term = |Term { monomial, coefficient }: &Term| {
            let exponent = monomial.powers().map(|(unknown, power)| self.0[unknown] * i64::from(power)).sum();
            (monomial.clone(), coefficient * power_of_ten(exponent))
        };
        equations.iter().map(|equation| equation.terms().iter().map(term).collect()).collect()
    }

    fn units(&self) -> impl Iterator<Item = Wide> {
        self.0.iter().map(|&exponent| wide([&power_of_ten(exponent), &Ratio::ZERO]))
    }

    /// A point in these units.
    pub fn scaled(&self, x: &[Wide]) -> Vec<Fixed> {
        x.iter()
            .zip(self.units())
            .map(|(&value, unit)| (value * unit.inverse()).to_fixed().with_point(ROUGH_BITS))
            .collect()
    }

    /// A point in the caller's units.
    pub fn unscaled(&self, x: &[Fixed]) -> Vec<Wide> {
        x.iter().zip(self.units()).map(|(z, unit)| Wide::from_fixed(z) * unit).collect()
    }

    /// An exact point in the caller's units.
    pub fn restored(&self, mut point: Candidate) -> Candidate {
        for (unknown, &exponent) in self.0.iter().enumerate().filter(|(_, exponent)| **exponent != 0) {
            let unit = power_of_ten(exponent);
            point.coefficients[unknown].iter_mut().for_each(|value| *value = (&*value * &unit).reduced());
            let element = &mut point.elements[unknown];
            element.numerator = element.numerator.times(&Dense(vec![unit.num]));
            element.denominator = element.denominator.times(&Dense(vec![unit.den.into()]));
        }
        point
    }
}
