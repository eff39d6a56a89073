//! An argument under way: the moves so far, and the sequent that they leave.

use std::collections::BTreeSet;

use super::super::argument::{Argument, Certificate, End, Fact, Identity, Move, Multiple, Sign, Square};
use super::super::problem::{Operation, Problem};
use super::super::sequent::{Premise, Role, Sequent};
use crate::engines::poly::Polynomial;
use crate::numbers::arith::Ratio;

#[derive(Clone)]
pub(super) struct State {
    /// Each premise has coprime whole coefficients, and no two are about one polynomial.
    pub sequent: Sequent,
    pub moves: Vec<Move>,
    /// The minima and maxima that are still to be split, the inner ones first.
    pub extremes: Vec<usize>,
    /// The facts that make this case, for messages.
    pub cases: Vec<Fact>,
    next_unknown: usize,
}

/// The positive multiple with coprime whole coefficients.
pub(super) fn positive_primitive(polynomial: &Polynomial) -> Polynomial {
    if polynomial.content().is_negative() { -polynomial.primitive() } else { polynomial.primitive() }
}

fn normalised(fact: &Fact) -> Fact {
    let polynomial = &fact.polynomial;
    fact.sign.of(if fact.sign.is_inequality() {
        positive_primitive(polynomial)
    } else {
        polynomial.primitive()
    })
}

/// One fact that says all that two normalised facts about one polynomial say, if there is one.
fn merged(a: &Fact, b: &Fact) -> Option<Fact> {
    match (a.sign, b.sign) {
        _ if a == b => Some(a.clone()),
        (Sign::NonZero, sign) if sign.is_inequality() => {
            (b.polynomial.primitive() == a.polynomial).then(|| Sign::Positive.of(b.polynomial.clone()))
        }
        (sign, Sign::NonZero) if sign.is_inequality() => merged(b, a),
        _ => (a.sign.is_inequality() && b.sign.is_inequality() && a.polynomial == b.polynomial)
            .then(|| Sign::Positive.of(a.polynomial.clone())),
    }
}

impl State {
    pub fn new(problem: &Problem, claim: &Fact) -> Self {
        let mut state = Self {
            sequent: Sequent { goal: claim.clone(), premises: Vec::new() },
            moves: Vec::new(),
            extremes: Vec::new(),
            cases: Vec::new(),
            next_unknown: problem.unknown_count(),
        };
        problem.assumptions.iter().for_each(|stated| state.add(&stated.fact, Role::Given));
        for (unknown, part) in problem.numbered_parts() {
            let value = Polynomial::unknown(unknown);
            let first = &part.arguments[0];
            part.condition().inspect(|condition| state.add(condition, Role::Derived));
            match part.operation {
                Operation::Reciprocal => {
                    state.add(&Sign::Zero.of(value * first - Polynomial::one()), Role::Reciprocal(unknown));
                }
                Operation::Root(order) => {
                    state.add(&Sign::Zero.of(value.pow(order) - first), Role::Root(unknown));
                    state.add(&Sign::NonNegative.of(value), Role::Derived);
                }
                Operation::Min | Operation::Max => {
                    for argument in &part.arguments {
                        let gap = if part.operation == Operation::Max {
                            &value - argument
                        } else {
                            argument - &value
                        };
                        state.add(&Sign::NonNegative.of(gap), Role::Given);
                    }
                    state.extremes.push(unknown);
                }
            }
        }
        state
    }

    pub fn goal(&self) -> &Fact {
        &self.sequent.goal
    }

    /// The start of an argument of its own, from all that is known here.
    pub fn branch(&self, goal: Fact) -> Self {
        Self {
            sequent: Sequent { goal, premises: self.sequent.premises.clone() },
            moves: Vec::new(),
            extremes: self.extremes.clone(),
            cases: self.cases.clone(),
            next_unknown: self.next_unknown,
        }
    }

    /// The start of the case in which a fact holds.
    pub fn case(&self, fact: &Fact) -> Self {
        let mut case = self.branch(self.goal().clone());
        case.add(fact, Role::Given);
        case.cases.push(fact.clone());
        case
    }

    pub fn finish(self, end: End) -> Argument {
        Argument { moves: self.moves, end }
    }

    /// Goes on with an argument from a branch that has the same goal.
    pub fn followed_by(mut self, rest: Argument) -> Argument {
        self.moves.extend(rest.moves);
        self.finish(rest.end)
    }

    pub fn knows(&self, fact: &Fact) -> bool {
        let fact = normalised(fact);
        fact.truth() == Some(true)
            || self.sequent.facts().any(|known| merged(known, &fact).as_ref() == Some(known))
    }

    pub fn add(&mut self, fact: &Fact, role: Role) {
        self.insert(self.sequent.premises.len(), fact, role);
    }

    /// Puts a fact at this place, unless it is always true or can be merged with a premise.
    pub fn insert(&mut self, index: usize, fact: &Fact, role: Role) {
        let fact = normalised(fact);
        for premise in &mut self.sequent.premises {
            if let Some(both) = merged(&premise.fact, &fact) {
                // The role is that of the inequality, since only an inequality multiplies squares.
                let is_upgrade = premise.fact.sign == Sign::NonZero && fact.sign.is_inequality()
                    || fact.sign != Sign::NonZero && !matches!(role, Role::Derived | Role::Implied);
                if is_upgrade && !matches!(premise.role, Role::Root(_) | Role::Reciprocal(_)) {
                    premise.role = role;
                }
                premise.fact = both;
                return;
            }
        }
        if fact.truth() != Some(true) {
            self.sequent.premises.insert(index, Premise { fact, role });
        }
    }

    pub fn add_lemma(&mut self, fact: Fact, proof: Argument, role: Role) {
        self.add(&fact, role);
        self.moves.push(Move::Lemma { fact, proof });
    }

    /// A new unknown with this value, and the equation that says so.
    pub fn name(&mut self, value: Polynomial) -> (usize, Polynomial) {
        let unknown = self.next_unknown;
        self.next_unknown += 1;
        let equation = Polynomial::unknown(unknown) - &value;
        self.moves.push(Move::Name { unknown, value });
        (unknown, equation)
    }

    /// The sequent without the premises that are unlikely to help: those about roots and reciprocals that
    /// neither the goal nor a given fact has, and those that can only add strictness where none is asked.
    pub fn focused(&self, needs_strictness: bool) -> Sequent {
        let premises = &self.sequent.premises;
        let defined = |premise: &Premise| match premise.role {
            Role::Root(unknown) | Role::Reciprocal(unknown) => Some(unknown),
            _ => None,
        };
        let given =
            premises.iter().filter(|premise| premise.role == Role::Given).map(|premise| &premise.fact);
        let mut needed: BTreeSet<usize> =
            given.chain([self.goal()]).flat_map(|fact| fact.polynomial.unknowns()).collect();
        let mut unneeded = BTreeSet::new();
        for (unknown, premise) in
            premises.iter().rev().filter_map(|premise| Some((defined(premise)?, premise)))
        {
            if needed.contains(&unknown) {
                needed.extend(premise.fact.polynomial.unknowns());
            } else {
                unneeded.insert(unknown);
            }
        }
        let helps = |premise: &&Premise| {
            let is_only_strict = premise.role == Role::Implied || premise.fact.sign == Sign::NonZero;
            (!is_only_strict || needs_strictness && premise.fact.sign.is_strict())
                && premise.fact.polynomial.unknowns().iter().all(|unknown| !unneeded.contains(unknown))
        };
        Sequent { goal: self.goal().clone(), premises: premises.iter().filter(helps).cloned().collect() }
    }

    /// The whole argument, if some premise is a false statement about a number.
    pub fn by_absurdity(&self) -> Option<Argument> {
        let absurd = self.sequent.facts().find(|fact| fact.truth() == Some(false))?.clone();
        // It is normalised, so its number is −1, 0 or 1.
        let mut certificate = Certificate::default();
        if !absurd.polynomial.is_zero() {
            certificate.squares.push(Square::product(Vec::new()));
        }
        if absurd.sign == Sign::Zero {
            certificate.multiples.push(Multiple { index: 0, factor: Polynomial::constant(-Ratio::ONE) });
        } else {
            certificate.squares.push(Square::product(vec![0]));
        }
        let mut state = self.clone();
        state.moves.push(Move::Deny);
        Some(state.finish(End::Identity(Identity { assuming: vec![absurd], certificate })))
    }
}
