//! Powers of ten in which statements with very unlike coefficients look balanced to a search in doubles.

use std::f64::consts::LOG10_2;

use super::Setting;
use crate::engines::doubles::{Doubles, add_multiple};
use crate::engines::poly::{Monomial, Polynomial};
use crate::numbers::arith::{Int, Ratio, pow10};

const MAX_EXPONENT: f64 = 100.0;
/// So many terms of a statement tell its units.
const MAX_TERMS: usize = 500;
/// Doubles cope with an assumption whose largest term is up to so many powers of ten from 1.
const HARMLESS_EXPONENT: i64 = 2;
/// Singular values below this share of the largest belong to changes of units that change nothing.
const NEGLIGIBLE: f64 = 1e-9;

/// The exponent of each unknown's unit. With none, all stays as it was written.
#[derive(Default)]
pub(super) struct Units(Vec<i64>);

impl Units {
    /// By least squares, those in which the terms of each statement are most alike. `None` if they change little.
    pub fn balanced(setting: &Setting) -> Option<Self> {
        let unknowns = &setting.unknowns;
        let mut normal = Doubles::diagonal(unknowns.len(), 0.0);
        let mut side = vec![0.0; unknowns.len()];
        for fact in setting.sequent.facts().chain([&setting.sequent.goal]) {
            let terms = || fact.polynomial.terms().iter().take(MAX_TERMS);
            let exponent = |monomial: &Monomial, unknown: usize| f64::from(monomial.exponent(unknown));
            let mean = |&unknown: &usize| {
                terms().map(|term| exponent(&term.monomial, unknown)).sum::<f64>() / terms().len() as f64
            };
            let means: Vec<f64> = unknowns.iter().map(mean).collect();
            for term in terms() {
                let centred = |(&unknown, mean): (&usize, &f64)| exponent(&term.monomial, unknown) - mean;
                let row: Vec<f64> = unknowns.iter().zip(&means).map(centred).collect();
                (0..row.len()).for_each(|position| add_multiple(&mut normal[position], row[position], &row));
                add_multiple(&mut side, -term.coefficient.log2() * LOG10_2, &row);
            }
        }
        let mut units = Self(vec![0; unknowns.last()? + 1]);
        for (&unknown, exponent) in unknowns.iter().zip(normal.least_squares(&side, NEGLIGIBLE)) {
            units.0[unknown] = exponent.clamp(-MAX_EXPONENT, MAX_EXPONENT).round() as i64;
        }
        let mut assumptions = setting.sequent.facts();
        let is_far = assumptions.any(|fact| units.exponent(&fact.polynomial).abs() > HARMLESS_EXPONENT);
        (is_far && setting.denial().is_none() || units.0.iter().any(|&exponent| exponent != 0))
            .then_some(units)
    }

    /// That of the largest term.
    fn exponent(&self, polynomial: &Polynomial) -> i64 {
        let of_monomial = |monomial: &Monomial| -> i64 {
            monomial.powers().map(|(unknown, exponent)| self.0[unknown] * i64::from(exponent)).sum()
        };
        let terms = polynomial.terms().iter().filter(|_| !self.0.is_empty());
        terms
            .map(|term| of_monomial(&term.monomial) + (term.coefficient.log2() * LOG10_2) as i64)
            .max()
            .unwrap_or(0)
    }

    /// The power of ten that brings the largest term near 1.
    pub fn scale(&self, polynomial: &Polynomial) -> Ratio {
        let exponent = self.exponent(polynomial);
        let power = pow10(exponent.unsigned_abs() as usize);
        if exponent > 0 { Ratio { num: Int::ONE, den: power } } else { Ratio::whole(power) }
    }
}
