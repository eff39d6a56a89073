//! The checker, which alone decides that something is proved or refuted.
//!
//! It reads the statements again as they were written, has its own arithmetic, and shares only the types of
//! its data with the search. Every rule keeps this true: if the goal holds wherever the known facts do, the
//! claim holds wherever the assumptions do.

mod identity;
mod known;
mod meaning;
mod point;
mod terms;

use std::collections::BTreeSet;

use super::argument::{Argument, End, Fact, Identity, Move, Permutation, Restatement, Sign};
use super::problem::Problem;
use crate::numbers::arith::{Int, Ratio};
use known::{Assertion, Known};
use meaning::Meaning;
pub(super) use point::refutes;
use terms::{Exponents, Terms, powers};

/// Whether each claim is proved by its argument.
pub(super) fn proves(arguments: &[Argument], problem: &Problem) -> bool {
    let Some(Meaning { known, claims }) = Meaning::of(problem) else { return false };
    let is_proved = |(goal, argument)| Position { known: known.clone(), goal }.accepts(argument);
    claims.len() == arguments.len() && claims.into_iter().zip(arguments).all(is_proved)
}

/// A place in an argument.
struct Position {
    known: Known,
    goal: Assertion,
}

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

impl Position {
    fn accepts(mut self, argument: &Argument) -> bool {
        argument.moves.iter().all(|next| self.make(next).is_some()) && self.is_ended_by(&argument.end)
    }

    /// `None` if the move breaks its rule.
    fn make(&mut self, next: &Move) -> Option<()> {
        match next {
            Move::Lemma { fact, proof } => {
                let lemma = Assertion::of(fact);
                require(Self { known: self.known.clone(), goal: lemma.clone() }.accepts(proof))?;
                self.known.add(&lemma.terms, lemma.sign);
            }
            Move::Factor { factor, cofactor } => {
                let factor = Terms::of(factor);
                require(self.known.has(&factor.times(&Terms::of(cofactor)), Sign::NonZero))?;
                self.known.add(&factor, Sign::NonZero);
            }
            Move::Name { unknown, value } => self.name(*unknown, &Terms::of(value))?,
            Move::Restate(restatement) => self.restate(restatement)?,
            Move::Raise { greater, exponent, result } => {
                self.raise(&Terms::of(greater), *exponent)?;
                require(self.goal.terms == Terms::of(result))?;
            }
            Move::Deny => {
                let denial = self.goal.negated();
                self.known.add(&denial.terms, denial.sign);
                self.goal = Assertion { terms: Terms::whole(0), sign: Sign::Positive };
            }
            Move::LeaveOrigin { sum } => self.leave_origin(&Terms::of(sum))?,
            Move::Order { least, symmetries, kept } => self.order(*least, symmetries, kept)?,
        }
        Some(())
    }

    fn name(&mut self, unknown: usize, value: &Terms) -> Option<()> {
        let is_in_use = self.known.mentions(unknown)
            || self.goal.terms.unknowns().contains(&unknown)
            || value.unknowns().contains(&unknown);
        require(!is_in_use)?;
        self.known.add(&Terms::unknown(unknown).minus(value), Sign::Zero);
        Some(())
    }

    fn restate(&mut self, restatement: &Restatement) -> Option<()> {
        let old = restatement.subject.as_ref().map_or(self.goal.clone(), Assertion::of);
        require(restatement.subject.is_none() || self.known.has(&old.terms, old.sign))?;
        let ignores_signs = matches!(old.sign, Sign::Zero | Sign::NonZero);
        require(restatement.constant > Ratio::ZERO || ignores_signs && !restatement.constant.is_zero())?;
        let result = Terms::of(&restatement.result);
        let mut left = old.terms.times(&Terms::constant(&restatement.constant));
        let mut right = result.clone();
        for factor in &restatement.factors {
            let base = Terms::of(&factor.base);
            let needed =
                if ignores_signs || factor.exponent % 2 == 0 { Sign::NonZero } else { Sign::Positive };
            require(self.known.has(&base, needed))?;
            let side = if factor.exponent > 0 { &mut left } else { &mut right };
            *side = side.times(&base.power(factor.exponent.unsigned_abs()));
        }
        for multiple in &restatement.multiples {
            let equation = Terms::of(&multiple.equation);
            require(self.known.has(&equation, Sign::Zero))?;
            right = right.plus(&equation.times(&Terms::of(&multiple.factor)));
        }
        require(left == right)?;
        match restatement.subject {
            Some(_) => self.known.add(&result, old.sign),
            None => self.goal.terms = result,
        }
        Some(())
    }

    fn raise(&mut self, greater: &Terms, exponent: u32) -> Option<()> {
        require(matches!(self.goal.sign, Sign::NonNegative | Sign::Positive))?;
        require(exponent > 0 && self.known.has(greater, Sign::NonNegative))?;
        let lesser = greater.clone().minus(&self.goal.terms);
        self.goal.terms = greater.power(exponent).minus(&lesser.power(exponent));
        Some(())
    }

    /// No term of the sum is negative. So the sum is positive unless its unknowns are zero, and with them
    /// their roots, and then every term of the goal is zero.
    fn leave_origin(&mut self, sum: &Terms) -> Option<()> {
        let mut zeros = BTreeSet::new();
        for (exponents, coefficient) in sum.terms() {
            let (unknown, exponent) = single_power(exponents)?;
            let is_not_negative =
                exponent % 2 == 0 || self.known.has(&Terms::unknown(unknown), Sign::NonNegative);
            require(is_not_negative && *coefficient > Int::ZERO)?;
            zeros.insert(unknown);
        }
        while let Some(unknown) = self.known.equations().find_map(|equation| forced_zero(equation, &zeros)) {
            zeros.insert(unknown);
        }
        require(self.goal.sign == Sign::NonNegative)?;
        require(self.goal.terms.terms().all(|(exponents, _)| vanishes(exponents, &zeros)))?;
        self.known.add(sum, Sign::Positive);
        Some(())
    }

    /// The symmetries generate a group that keeps the goal and the kept facts. One of its elements takes a
    /// given point to one where `least` is the least unknown of its orbit.
    fn order(&mut self, least: usize, symmetries: &[Permutation], kept: &[Fact]) -> Option<()> {
        let kept: Vec<Assertion> = kept.iter().map(Assertion::of).collect();
        let mut symmetric = Known::default();
        for fact in &kept {
            require(self.known.has(&fact.terms, fact.sign))?;
            symmetric.add(&fact.terms, fact.sign);
        }
        for symmetry in symmetries {
            require((0..symmetry.len()).all(|unknown| symmetry.contains(&unknown)))?;
            require(self.goal.terms.permuted(symmetry) == self.goal.terms)?;
            require(kept.iter().all(|fact| symmetric.has(&fact.terms.permuted(symmetry), fact.sign)))?;
        }
        let least = Terms::unknown(least);
        for symmetry in symmetries {
            symmetric.add(&least.permuted(symmetry).minus(&least), Sign::NonNegative);
        }
        self.known = symmetric;
        Some(())
    }

    fn is_ended_by(&self, end: &End) -> bool {
        let is_settled_given = |terms: &Terms, sign: Sign, argument: &Argument| {
            Self { known: self.known.with(terms, sign), goal: self.goal.clone() }.accepts(argument)
        };
        match end {
            End::Known => self.known.has(&self.goal.terms, self.goal.sign),
            End::Identity(identity) => self.is_proved_by(identity),
            End::Split { fact, cases } => {
                let holds = Assertion::of(fact);
                let fails = holds.negated();
                is_settled_given(&holds.terms, holds.sign, &cases[0])
                    && is_settled_given(&fails.terms, fails.sign, &cases[1])
            }
            End::Choose { unknown, cases } => {
                let Some(choice) = self.known.choices.iter().find(|choice| choice.unknown == *unknown) else {
                    return false;
                };
                let is_settled = |(option, case)| {
                    is_settled_given(&Terms::unknown(*unknown).minus(option), Sign::Zero, case)
                };
                choice.options.len() == cases.len() && choice.options.iter().zip(cases).all(is_settled)
            }
        }
    }

    fn is_proved_by(&self, identity: &Identity) -> bool {
        let mut assuming: Vec<Assertion> = identity.assuming.iter().map(Assertion::of).collect();
        let are_known = assuming.iter().all(|fact| self.known.has(&fact.terms, fact.sign));
        for fact in assuming.iter_mut().filter(|fact| fact.sign == Sign::NonZero) {
            *fact = Assertion { terms: fact.terms.power(2), sign: Sign::Positive };
        }
        are_known && identity::proves(&identity.certificate, &self.goal, &assuming)
    }
}

/// The unknown and the exponent of a term that has exactly one unknown.
fn single_power(exponents: &Exponents) -> Option<(usize, u32)> {
    let mut all = powers(exponents);
    all.next().filter(|_| all.next().is_none())
}

fn vanishes(exponents: &Exponents, zeros: &BTreeSet<usize>) -> bool {
    powers(exponents).any(|(unknown, _)| zeros.contains(&unknown))
}

/// One more unknown that is zero, if all that the zeros leave of an equation is a power of it.
fn forced_zero(equation: &Terms, zeros: &BTreeSet<usize>) -> Option<usize> {
    let mut rest = equation.terms().filter(|(exponents, _)| !vanishes(exponents, zeros));
    let (exponents, _) = rest.next().filter(|_| rest.next().is_none())?;
    single_power(exponents).map(|(unknown, _)| unknown)
}

#[cfg(test)]
mod tests;
