//! The value of a polynomial at a point: exactly, in fixed point, and in doubles.

use super::polynomial::{Polynomial, Term};
use crate::engines::univariate::roots::Fixed;
use crate::numbers::arith::{Int, Ratio};

/// A polynomial in doubles, for searches.
pub(crate) struct Compiled(Vec<CompiledTerm>);

struct CompiledTerm {
    coefficient: f64,
    powers: Vec<(usize, i32)>,
}

impl Polynomial {
    /// In lowest terms.
    pub fn at(&self, point: &[Ratio]) -> Ratio {
        let power = |(unknown, exponent): (usize, u32)| {
            let Ratio { num, den } = &point[unknown];
            Ratio { num: num.pow(exponent as usize), den: den.pow(exponent as usize) }
        };
        let value = |term: &Term| {
            term.monomial.powers().map(power).fold(term.coefficient.clone(), |product, power| product * power)
        };
        self.terms.iter().map(value).fold(Ratio::ZERO, |sum, value| (sum + value).reduced())
    }

    /// At a complex point, where `powers[i][k]` is power k of unknown i.
    pub fn at_fixed(&self, powers: &[Vec<Fixed>], point: usize) -> Fixed {
        let mut sums = [Int::ZERO, Int::ZERO];
        for Term { monomial, coefficient } in &self.terms {
            let mut factors =
                monomial.powers().map(|(unknown, exponent)| &powers[unknown][exponent as usize]);
            let first = factors.next().cloned().unwrap_or_else(|| Fixed::one(point));
            let product = factors.fold(first, |product, factor| product.times(factor));
            for (sum, part) in sums.iter_mut().zip(product.parts) {
                *sum += part * &coefficient.num / coefficient.den.as_ibig();
            }
        }
        Fixed { parts: sums, point }
    }

    /// Scaled by a power of two, so that its largest coefficient is near 1.
    pub fn normalised(&self) -> Self {
        let size = self.terms.iter().map(|term| term.coefficient.log2()).reduce(f64::max).unwrap_or(0.0);
        self.scaled(&Ratio::dyadic(Int::ONE, -size as i64))
    }

    pub fn compiled(&self) -> Compiled {
        let compile = |term: &Term| CompiledTerm {
            coefficient: term.coefficient.to_f64(),
            powers: term.monomial.powers().map(|(unknown, exponent)| (unknown, exponent as i32)).collect(),
        };
        Compiled(self.terms.iter().map(compile).collect())
    }
}

impl Compiled {
    /// The value, and the sum of the terms' magnitudes.
    pub fn at(&self, x: &[f64]) -> (f64, f64) {
        let value = |term: &CompiledTerm| {
            term.powers
                .iter()
                .fold(term.coefficient, |product, &(unknown, exponent)| product * x[unknown].powi(exponent))
        };
        self.0.iter().map(value).fold((0.0, 0.0), |(sum, size), value| (sum + value, size + value.abs()))
    }

    /// Adds `factor` times the gradient.
    pub fn add_gradient(&self, x: &[f64], factor: f64, gradient: &mut [f64]) {
        for CompiledTerm { coefficient, powers } in &self.0 {
            for &(varied, exponent) in powers {
                let lowered = powers
                    .iter()
                    .map(|&(unknown, exponent)| x[unknown].powi(exponent - i32::from(unknown == varied)));
                gradient[varied] += factor * coefficient * f64::from(exponent) * lowered.product::<f64>();
            }
        }
    }
}
