//! A goal with its premises, as the search sees them: each premise has a role, which says what it is good for.

use super::argument::{Fact, Sign, unknowns_of};
use crate::engines::poly::{Monomial, Polynomial};
use crate::numbers::arith::Ratio;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Given,
    /// It came with a part or a lemma, and may well follow from the others.
    Derived,
    /// It follows from the others, so it can add nothing to an identity but strictness.
    Implied,
    /// The equation u·d = 1 of this reciprocal.
    Reciprocal(usize),
    /// The equation rᵏ = f of this root. Inner roots come first.
    Root(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Premise {
    pub fact: Fact,
    pub role: Role,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Sequent {
    pub goal: Fact,
    pub premises: Vec<Premise>,
}

/// A root whose power is a polynomial.
#[derive(Clone)]
pub(super) struct Root {
    pub unknown: usize,
    pub order: u32,
    pub radicand: Polynomial,
    /// The index of its equation among the premises.
    pub index: usize,
}

/// A degree in which a root weighs its share of its radicand, so that √(a·b) is as heavy as a.
#[derive(Clone)]
pub(super) struct Grading {
    /// The weight of an unknown that is no root. It makes the other weights whole.
    pub unit: u32,
    root_weights: Vec<(usize, u32)>,
}

/// Finer weights would only make many shapes of one size.
const MAX_UNIT: u32 = 64;

impl Sequent {
    pub fn facts(&self) -> impl Iterator<Item = &Fact> + Clone {
        self.premises.iter().map(|premise| &premise.fact)
    }

    pub fn unknowns(&self) -> Vec<usize> {
        unknowns_of(self.facts().chain([&self.goal]))
    }

    pub fn roots(&self) -> Vec<Root> {
        let root = |(index, premise): (usize, &Premise)| {
            let Role::Root(unknown) = premise.role else { return None };
            let equation = &premise.fact.polynomial;
            let order = equation.degree_in(unknown);
            let leading = equation.coefficients_in(unknown).pop()?.as_constant().filter(|_| order > 0)?;
            let power = Polynomial::term(Monomial::power(unknown, order), Ratio::ONE);
            Some(Root { unknown, order, radicand: power - equation.scaled(&(Ratio::ONE / leading)), index })
        };
        self.premises.iter().enumerate().filter_map(root).collect()
    }

    /// The unknowns that are not roots.
    pub fn free_unknowns(&self) -> Vec<usize> {
        let mut unknowns = self.unknowns();
        unknowns.retain(|&unknown| self.premises.iter().all(|premise| premise.role != Role::Root(unknown)));
        unknowns
    }

    /// The index of the premise x > 0, or else of x ≥ 0.
    pub fn sign_of(&self, unknown: usize) -> Option<usize> {
        let polynomial = Polynomial::unknown(unknown);
        let find = |sign| self.facts().position(|fact| fact.sign == sign && fact.polynomial == polynomial);
        find(Sign::Positive).or_else(|| find(Sign::NonNegative))
    }

    pub fn is_homogeneous(&self, grading: &Grading) -> bool {
        let needed = self.premises.iter().filter(|premise| premise.role != Role::Implied);
        needed
            .map(|premise| &premise.fact)
            .chain([&self.goal])
            .all(|fact| grading.is_homogeneous(&fact.polynomial))
    }
}

impl Grading {
    pub fn of(roots: &[Root]) -> Self {
        let mut grading = Self { unit: 1, root_weights: Vec::new() };
        for root in roots {
            let degree = grading.degree(&root.radicand);
            let finer = root.order / num_integer::gcd(degree, root.order);
            let scale = if grading.unit * finer <= MAX_UNIT { finer } else { 1 };
            grading.unit *= scale;
            grading.root_weights.iter_mut().for_each(|(_, weight)| *weight *= scale);
            grading.root_weights.push((root.unknown, (degree * scale).div_ceil(root.order)));
        }
        grading
    }

    pub fn weight(&self, unknown: usize) -> u32 {
        self.root_weights.iter().find(|(root, _)| *root == unknown).map_or(self.unit, |&(_, weight)| weight)
    }

    pub fn of_monomial(&self, monomial: &Monomial) -> u32 {
        monomial.powers().map(|(unknown, exponent)| self.weight(unknown) * exponent).sum()
    }

    pub fn degree(&self, polynomial: &Polynomial) -> u32 {
        polynomial.terms().iter().map(|term| self.of_monomial(&term.monomial)).max().unwrap_or(0)
    }

    pub fn is_homogeneous(&self, polynomial: &Polynomial) -> bool {
        let degree = self.degree(polynomial);
        polynomial.terms().iter().all(|term| self.of_monomial(&term.monomial) == degree)
    }
}
