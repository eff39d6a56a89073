//! A change of exponents after which the leading coefficient in one unknown is a single term.
//!
//! Give each unknown a whole weight, and the main one t the weight ±1. Then write the weight of each term in
//! place of its exponent of t. For `xy + x + y + 1` with weights 1 and 1 that gives `t²y + t + ty + 1`. The
//! change can be undone and keeps products, so it takes irreducible factors to irreducible factors. All that
//! is needed is weights under which one term is heavier than all others.

use std::collections::BTreeMap;

use super::Random;
use crate::base::error::Result;
use crate::engines::poly::{Expansion, Monomial, Polynomial};

/// So many unknowns are tried as the main one, those of the lowest degree first.
const MAINS_TRIED: usize = 4;
/// Weighing this many terms costs as much as a product of small terms.
const TERMS_FOR_A_PRODUCT: usize = 8;

pub(super) struct Tilt {
    pub main: usize,
    /// The degree in the main unknown after the change.
    pub degree: u64,
    /// The main unknown's is 1 or −1. Those that are left out are 0.
    weights: BTreeMap<usize, i64>,
}

impl Tilt {
    /// The one of least degree among a few. No unknown divides the polynomial, and it is not constant.
    pub fn of(polynomial: &Polynomial, random: &mut Random, expansion: &Expansion<'_>) -> Result<Self> {
        let mut degrees: Vec<(usize, u32)> = polynomial.degrees().into_iter().collect();
        degrees.sort_by_key(|&(_, degree)| degree);
        let (_, least_degree) = degrees[0];
        let mut best: Option<Self> = None;
        for (main, _) in degrees.into_iter().take(MAINS_TRIED) {
            for direction in [1, -1] {
                let tilt = Self::climb(polynomial, main, direction, random, expansion)?;
                if tilt.degree <= least_degree.into() {
                    return Ok(tilt);
                }
                best = best.into_iter().chain([tilt]).min_by_key(|tilt| tilt.degree);
            }
        }
        Ok(best.expect("the polynomial has an unknown"))
    }

    /// While several terms are the heaviest, adds weight to an unknown in which two of them differ.
    fn climb(
        polynomial: &Polynomial,
        main: usize,
        direction: i64,
        random: &mut Random,
        expansion: &Expansion<'_>,
    ) -> Result<Self> {
        let terms = polynomial.terms();
        let mut weights = BTreeMap::new();
        let mut term_weights = vec![0; terms.len()];
        let mut raised = main;
        loop {
            expansion.charge((terms.len() / TERMS_FOR_A_PRODUCT + 1) as u64)?;
            *weights.entry(raised).or_insert(0) += direction;
            for (weight, term) in term_weights.iter_mut().zip(terms) {
                *weight += direction * i64::from(term.monomial.exponent(raised));
            }
            let most = term_weights.iter().copied().max().unwrap_or(0);
            let mut heaviest = terms.iter().zip(&term_weights).filter(|&(_, &weight)| weight == most);
            let (Some((first, _)), Some((last, _))) = (heaviest.next(), heaviest.next_back()) else {
                let least = term_weights.iter().copied().min().unwrap_or(0);
                return Ok(Self { main, degree: most.abs_diff(least), weights });
            };
            // Terms of one weight cannot differ in the main unknown alone.
            let differs =
                |unknown: usize| first.monomial.exponent(unknown) != last.monomial.exponent(unknown);
            let present = first.monomial.powers().chain(last.monomial.powers()).map(|(unknown, _)| unknown);
            let choices: Vec<usize> =
                present.filter(|&unknown| unknown != main && differs(unknown)).collect();
            raised = choices[random.below(choices.len() as u64) as usize];
        }
    }

    fn weight_of_others(&self, monomial: &Monomial) -> i64 {
        let others = monomial.powers().filter(|&(unknown, _)| unknown != self.main);
        others.map(|(unknown, exponent)| self.weights.get(&unknown).unwrap_or(&0) * i64::from(exponent)).sum()
    }

    fn direction(&self) -> i64 {
        self.weights[&self.main]
    }

    fn changes_nothing(&self) -> bool {
        self.weights.len() == 1 && self.direction() == 1
    }

    pub fn applied(&self, polynomial: Polynomial) -> Polynomial {
        if self.changes_nothing() {
            return polynomial;
        }
        self.with_main_exponents(&polynomial, |exponent, others| self.direction() * exponent + others)
    }

    pub fn undone(&self, factor: &Polynomial) -> Polynomial {
        self.with_main_exponents(factor, |weight, others| self.direction() * (weight - others))
    }

    /// `change` gets the exponent of the main unknown and the weight of the others. The least result becomes 0.
    fn with_main_exponents(&self, polynomial: &Polynomial, change: impl Fn(i64, i64) -> i64) -> Polynomial {
        let changed = |monomial: &Monomial| {
            change(monomial.exponent(self.main).into(), self.weight_of_others(monomial))
        };
        let least = polynomial.terms().iter().map(|term| changed(&term.monomial)).min().unwrap_or(0);
        polynomial.with_monomials(|monomial| {
            &monomial.without(self.main) * &Monomial::power(self.main, (changed(monomial) - least) as u32)
        })
    }
}
