//! Powers of ten in which statements with very unlike coefficients look balanced to a search in doubles.

use std::f64::consts::LOG10_2;

use super::statement::Statement;
use crate::engines::doubles::{Doubles, add_multiple};
use crate::engines::poly::several::Several;
use crate::numbers::arith::{Int, Ratio, pow10};

const MAX_EXPONENT: f64 = 100.0;
/// So many terms of a statement tell its units.
const MAX_TERMS: usize = 500;

/// The exponent of each unknown's unit. With none, all stays as it was written.
#[derive(Clone, Default)]
pub(super) struct Units(Vec<i64>);

pub(super) fn ten_to(exponent: i64) -> Ratio {
    let power = pow10(exponent.unsigned_abs() as usize);
    if exponent < 0 { Ratio { num: Int::ONE, den: power } } else { Ratio::whole(power) }
}

impl Units {
    /// By least squares, those in which the terms of each statement are most alike. `None` if they change little.
    pub fn balanced(statements: &[Statement], unknowns: usize) -> Option<Self> {
        let (mut normal, mut side) = (Doubles::diagonal(unknowns, 0.0), vec![0.0; unknowns]);
        for own in statements {
            let terms = || own.polynomial.0.iter().take(MAX_TERMS);
            let mean =
                |at: usize| terms().map(|term| f64::from(term.0[at])).sum::<f64>() / terms().len() as f64;
            let means: Vec<f64> = (0..unknowns).map(mean).collect();
            for (powers, value) in terms() {
                let row: Vec<f64> =
                    powers.iter().zip(&means).map(|(&power, mean)| f64::from(power) - mean).collect();
                (0..unknowns).for_each(|at| add_multiple(&mut normal[at], row[at], &row));
                add_multiple(&mut side, -value.log2() * LOG10_2, &row);
            }
        }
        let rounded = |exponent: f64| exponent.clamp(-MAX_EXPONENT, MAX_EXPONENT).round() as i64;
        let own = Self(normal.least_squares(&side, 1e-9).into_iter().map(rounded).collect());
        let is_far = |statement: &Statement| own.of_polynomial(&statement.polynomial).abs() > 2;
        (own.0.iter().any(|&exponent| exponent != 0) || statements.iter().any(is_far)).then_some(own)
    }

    pub fn of_monomial(&self, powers: &[u8]) -> i64 {
        self.0.iter().zip(powers).map(|(exponent, &power)| exponent * i64::from(power)).sum()
    }

    /// That of its largest term.
    pub fn of_polynomial(&self, polynomial: &Several) -> i64 {
        let terms = polynomial.0.iter().filter(|_| !self.0.is_empty());
        terms
            .map(|(powers, value)| self.of_monomial(powers) + (value.log2() * LOG10_2) as i64)
            .max()
            .unwrap_or(0)
    }
}
