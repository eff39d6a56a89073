//! Polynomial equations in one unknown. All roots can be enclosed, so the nearest is known for sure.

use std::sync::Arc;

use super::coordinate::sum_of_powers;
use super::problem::Problem;
use super::{COMPLEX_RIVAL, Candidate, Search, complex_rival, undecided};
use crate::engines::cfrac::over_one_den;
use crate::engines::poly::{Monomial, Polynomial};
use crate::engines::univariate::dense::Dense;
use crate::engines::univariate::number_field::Generator;
use crate::numbers::arith::Ratio;

/// Distances are compared to so many bits more than the roots' enclosures have, beyond the coefficients' own.
/// Roots of different factors may be far closer to each other than those of one.
const SPARE_BITS: usize = 64;

struct Solution {
    generator: Generator,
    squared_distance: Ratio,
    is_real: bool,
}

fn dense(equation: &Polynomial) -> Dense {
    let coefficients: Vec<Ratio> =
        (0..=equation.degree()).map(|power| equation.coefficient(&Monomial::power(0, power))).collect();
    Dense::new(over_one_den(coefficients.iter()).0)
}

pub(super) fn nearest_root(problem: &Problem) -> Search<Candidate> {
    let given = &problem.given[0];
    let start = given.meant.as_ref().unwrap_or(&given.value);
    let common =
        problem.equations.iter().map(dense).fold(Dense::new(Vec::new()), |common, next| common.gcd(&next));
    let bits = SPARE_BITS + common.size_within(0.0) as usize;
    let mut solutions = Vec::new();
    for factor in common.factors() {
        let polynomial = Arc::new(factor.polynomial);
        for root in polynomial.roots() {
            let root = polynomial.refined(&root, bits);
            let [real, imaginary] = root.centre.ratios();
            let [across, up] = [real - &start[0], imaginary - &start[1]];
            let squared_distance = &across * &across + &up * &up;
            let is_real = root.is_real();
            solutions.push(Solution {
                generator: Generator::new(polynomial.clone(), root),
                squared_distance,
                is_real,
            });
        }
    }
    solutions.sort_by(|a, b| a.squared_distance.cmp(&b.squared_distance));

    let Some(nearest) = solutions.first() else {
        return undecided("the equations have no common solution, with any abs taken as at the start");
    };
    let Some(chosen) = solutions.iter().find(|solution| solution.is_real || !problem.is_real()) else {
        return complex_rival();
    };
    if (nearest.squared_distance.log2() - chosen.squared_distance.log2()) / 2.0 < COMPLEX_RIVAL.log2() {
        return complex_rival();
    }
    let polynomial = &chosen.generator.polynomial;
    if polynomial.degree() == 1 {
        return Ok(Candidate::rational(&[polynomial.mean_root()]));
    }
    let mut coefficients = vec![Ratio::ZERO; polynomial.degree()];
    coefficients[1] = Ratio::ONE;
    Ok(Candidate {
        generator: chosen.generator.clone(),
        elements: vec![sum_of_powers(&coefficients)],
        coefficients: vec![coefficients],
    })
}
