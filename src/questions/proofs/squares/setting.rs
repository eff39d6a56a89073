//! What all identities for one sequent have in common: its grading, its symmetries and its equations.

use std::cell::OnceCell;

use super::super::argument::{Fact, Permutation, Sign};
use super::super::sequent::{Grading, Role, Root, Sequent};
use super::super::symmetry::{group, index_of_image};
use super::zeros::Zero;
use crate::base::context::poll;
use crate::engines::poly::{Monomial, Polynomial, Term};
use crate::numbers::arith::Ratio;

pub(in super::super) struct Setting {
    pub sequent: Sequent,
    /// The premises as they take part in an identity.
    pub(super) assumed: Vec<Fact>,
    pub(super) unknowns: Vec<usize>,
    pub(super) roots: Vec<Root>,
    pub(super) grading: Grading,
    pub(super) is_homogeneous: bool,
    pub(super) group: Vec<Permutation>,
    /// For each premise, the index of its image under each element of the group. It is empty for a premise
    /// that is of no use: a repeated one, a true constant, or one that the group does not keep.
    pub(super) images: Vec<Vec<usize>>,
    /// Each equation, as a rule that replaces its leading monomial.
    rules: Vec<Rule>,
    parities: Parities,
    zeros: OnceCell<Vec<Zero>>,
}

struct Rule {
    leading: Monomial,
    replacement: Polynomial,
}

/// A basis over GF(2) of the parities of the exponents in all statements. A change of signs that keeps those
/// monomials keeps the problem, so only monomials of one class modulo this basis need to meet in a square.
struct Parities(Vec<u128>);

impl Parities {
    /// Unknowns that share a bit can only merge classes.
    fn class(&self, monomial: &Monomial) -> u128 {
        let bit = |(unknown, exponent): (usize, u32)| u128::from(exponent % 2) << (unknown % 128);
        let odd = monomial.powers().map(bit).fold(0, |odd, bit| odd ^ bit);
        self.0.iter().fold(odd, |odd, other| odd.min(odd ^ other))
    }

    fn add(&mut self, monomial: &Monomial) {
        let class = self.class(monomial);
        if class != 0 {
            self.0.push(class);
        }
    }
}

impl Setting {
    pub fn new(sequent: Sequent) -> Self {
        let roots = sequent.roots();
        let grading = Grading::of(&roots);
        let group = group(&sequent);
        let is_homogeneous = sequent.is_homogeneous(&grading);
        let assumed: Vec<Fact> = sequent.facts().map(Fact::as_assumed).collect();
        let images_of = |(index, fact): (usize, &Fact)| {
            let images: Vec<usize> =
                group.iter().map(|element| index_of_image(&sequent, element, fact)).collect::<Option<_>>()?;
            let fits = !is_homogeneous || grading.is_homogeneous(&fact.polynomial);
            (images[0] == index && fits && fact.truth() != Some(true)).then_some(images)
        };
        let images =
            sequent.facts().enumerate().map(|premise| images_of(premise).unwrap_or_default()).collect();
        let mut parities = Parities(Vec::new());
        for fact in assumed.iter().chain([&sequent.goal]) {
            fact.polynomial.terms().iter().for_each(|term| parities.add(&term.monomial));
        }
        let equations = sequent.facts().filter(|fact| fact.sign == Sign::Zero);
        let rules = equations.filter_map(|fact| Rule::of(&fact.polynomial, &grading, &roots)).collect();
        let unknowns = sequent.unknowns();
        Self {
            sequent,
            assumed,
            unknowns,
            roots,
            grading,
            is_homogeneous,
            group,
            images,
            rules,
            parities,
            zeros: OnceCell::new(),
        }
    }

    /// The indices of the useful premises that pass a test.
    pub(super) fn premises_with(&self, test: impl Fn(Sign, Role) -> bool) -> Vec<usize> {
        let passes = |&index: &usize| {
            let premise = &self.sequent.premises[index];
            !self.images[index].is_empty() && test(premise.fact.sign, premise.role)
        };
        (0..self.assumed.len()).filter(passes).collect()
    }

    /// The equations that need unknown multiples. Those of roots are applied as rules instead.
    pub(super) fn equations(&self) -> Vec<usize> {
        let mut equations = self.premises_with(|sign, _| sign == Sign::Zero);
        equations.retain(|&index| self.roots.iter().all(|root| root.index != index));
        equations
    }

    /// Whether terms of a degree above the goal's can cancel. With only signs of unknowns assumed they cannot.
    pub(super) fn can_cancel(&self) -> bool {
        let is_sign = |fact: &Fact| {
            fact.sign.is_inequality()
                && matches!(fact.polynomial.terms(), [term] if !term.coefficient.is_negative())
        };
        self.premises_with(|_, role| role != Role::Implied)
            .iter()
            .any(|&index| !is_sign(&self.assumed[index]))
    }

    pub(super) fn zeros(&self) -> &[Zero] {
        self.zeros.get_or_init(|| self.find_zeros())
    }

    pub(super) fn parity_class(&self, monomial: &Monomial) -> u128 {
        self.parities.class(monomial)
    }

    pub(super) fn is_reduced(&self, monomial: &Monomial) -> bool {
        self.rules.iter().all(|rule| monomial.over(&rule.leading).is_none())
    }

    /// What is left of a polynomial when no equation applies any more.
    pub(super) fn remainder(&self, polynomial: &Polynomial) -> Polynomial {
        let rewritten = |term: &Term| {
            let apply =
                |rule: &Rule| Some(rule.replacement.times_monomial(&term.monomial.over(&rule.leading)?));
            let unchanged = || Polynomial::term(term.monomial.clone(), Ratio::ONE);
            self.rules.iter().find_map(apply).unwrap_or_else(unchanged).scaled(&term.coefficient)
        };
        let mut rest = polynomial.clone();
        while !rest.terms().iter().all(|term| self.is_reduced(&term.monomial)) {
            poll();
            rest = rest.terms().iter().map(rewritten).sum();
        }
        rest
    }
}

impl Rule {
    /// Monomials are ordered by degree and then by their outer roots, so a root's power leads its equation.
    fn of(equation: &Polynomial, grading: &Grading, roots: &[Root]) -> Option<Self> {
        let rank = |term: &&Term| {
            let of_roots: Vec<u32> =
                roots.iter().rev().map(|root| term.monomial.exponent(root.unknown)).collect();
            (grading.of_monomial(&term.monomial), of_roots, term.monomial.clone())
        };
        let leading = equation.terms().iter().max_by_key(rank).filter(|term| !term.monomial.is_one())?;
        let monic = equation.scaled(&(Ratio::ONE / &leading.coefficient));
        let replacement = Polynomial::term(leading.monomial.clone(), Ratio::ONE) - monic;
        Some(Self { leading: leading.monomial.clone(), replacement })
    }
}
