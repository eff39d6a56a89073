//! Restates the goal and the premises modulo an equation, which clears divisors and substitutes values.

use super::super::argument::{EquationMultiple, Fact, Move, Power, Purpose, Restatement, Sign};
use super::super::division::{initial, pseudo_division};
use super::super::sequent::Role;
use super::Prover;
use super::signs::Factors;
use super::state::State;
use crate::engines::poly::Polynomial;
use crate::numbers::arith::Ratio;

/// An equation that is known, and the unknown whose highest power it is to replace.
struct Divisor<'a> {
    equation: &'a Polynomial,
    unknown: usize,
    initial: Factors,
    purpose: Purpose,
}

impl State {
    /// Exchanges a premise, or with `None` the goal, for its equivalent.
    pub(super) fn restate(&mut self, index: Option<usize>, mut restatement: Restatement) {
        match index {
            Some(index) => {
                let premise = self.sequent.premises.remove(index);
                self.insert(index, &premise.fact.sign.of(restatement.result.clone()), premise.role);
                restatement.subject = Some(premise.fact);
            }
            None => self.sequent.goal.polynomial = restatement.result.clone(),
        }
        self.moves.push(Move::Restate(restatement));
    }

    fn equation_with(&self, role: Role) -> Option<Polynomial> {
        let premise = self.sequent.premises.iter().find(|premise| premise.role == role)?;
        Some(premise.fact.polynomial.clone())
    }
}

impl Prover<'_> {
    /// Leaves no reciprocal, and only roots of polynomials, to powers below their orders.
    pub(super) fn clear(&mut self, state: &mut State) -> Option<()> {
        for (unknown, _) in self.problem.numbered_parts() {
            if let Some(equation) = state.equation_with(Role::Reciprocal(unknown)) {
                self.eliminate(state, &equation, unknown, Purpose::Clearing)?;
            } else if let Some(equation) = state.equation_with(Role::Root(unknown)) {
                self.clear_radicand(state, &equation, unknown)?;
            }
        }
        self.reduce_roots(state)
    }

    pub(super) fn reduce_roots(&mut self, state: &mut State) -> Option<()> {
        for root in state.sequent.roots().iter().rev() {
            let equation = state.equation_with(Role::Root(root.unknown))?;
            self.eliminate(state, &equation, root.unknown, Purpose::Substituting)?;
        }
        Some(())
    }

    /// The root of a quotient, times a positive multiple of the divisor's root, is the root of a polynomial.
    fn clear_radicand(&mut self, state: &mut State, equation: &Polynomial, root: usize) -> Option<()> {
        let divisor = initial(equation, root);
        if divisor.is_constant() {
            return Some(());
        }
        let mut scale = Polynomial::one();
        for power in self.nonzero_factors(state, &divisor, true)?.powers {
            let least = power.exponent.unsigned_abs().div_ceil(equation.degree_in(root));
            let is_positive = state.knows(&Sign::Positive.of(power.base.clone()));
            let exponent = if is_positive { least } else { least.next_multiple_of(2) };
            scale = self.times(&scale, &self.power(&power.base, exponent)?)?;
        }
        let (scaled_root, naming) = state.name(scale * Polynomial::unknown(root));
        let premise = state.sequent.premises.iter_mut().find(|premise| premise.role == Role::Root(root))?;
        premise.role = Role::Root(scaled_root);
        self.eliminate(state, &naming, root, Purpose::Clearing)
    }

    /// Lowers the degree in one unknown everywhere below that of a known equation. A linear equation is then
    /// used up. `None` if its initial may be zero, or something grows too large.
    pub(super) fn eliminate(
        &mut self,
        state: &mut State,
        equation: &Polynomial,
        unknown: usize,
        purpose: Purpose,
    ) -> Option<()> {
        let degree = equation.degree_in(unknown);
        let itself = Sign::Zero.of(equation.primitive());
        let is_affected = |fact: &Fact| fact.polynomial.degree_in(unknown) >= degree;
        let needs_signs = state
            .sequent
            .facts()
            .chain([state.goal()])
            .any(|fact| is_affected(fact) && fact.sign.is_inequality());
        let initial = self.nonzero_factors(state, &initial(equation, unknown), needs_signs)?;
        let divisor = Divisor { equation, unknown, initial, purpose };
        if degree == 1 {
            state.sequent.premises.retain(|premise| premise.fact != itself);
        }
        while let Some(index) =
            { state.sequent.facts().position(|fact| is_affected(fact) && *fact != itself) }
        {
            let restatement = self.reduced(&state.sequent.premises[index].fact, &divisor, state)?;
            state.restate(Some(index), restatement);
        }
        if is_affected(state.goal()) {
            let restatement = self.reduced(state.goal(), &divisor, state)?;
            state.restate(None, restatement);
        }
        Some(())
    }

    fn reduced(&self, fact: &Fact, divisor: &Divisor, state: &State) -> Option<Restatement> {
        let mut division =
            pseudo_division(&fact.polynomial, divisor.equation, divisor.unknown, |a, b| self.times(a, b))?;
        // A factor of unknown sign can only come to an even power.
        let needs_pairs =
            |base: &Polynomial| fact.sign.is_inequality() && !state.knows(&Sign::Positive.of(base.clone()));
        let mut factors = Vec::new();
        for power in &divisor.initial.powers {
            let mut exponent = power.exponent * division.exponent as i32;
            if exponent % 2 == 1 && needs_pairs(&power.base) {
                exponent += 1;
                division.quotient = self.times(&division.quotient, &power.base)?;
                division.remainder = self.times(&division.remainder, &power.base)?;
            }
            factors.push(Power { base: power.base.clone(), exponent });
        }
        let mut result = division.remainder;
        let mut cancellable: Vec<&Fact> =
            state.sequent.facts().filter(|known| known.sign.is_strict() && *known != fact).collect();
        cancellable.retain(|known| !known.polynomial.is_constant());
        cancellable.sort_by_key(|known| known.polynomial.degree());
        for known in cancellable {
            let step = if needs_pairs(&known.polynomial) { 2 } else { 1 };
            let count = self.cancel(&mut result, &known.polynomial, step)?;
            if count > 0 {
                factors.push(Power { base: known.polynomial.clone(), exponent: -count });
            }
        }
        let constant =
            (0..division.exponent).fold(Ratio::ONE, |product, _| product * &divisor.initial.constant);
        let content = if result.is_zero() { Ratio::ONE } else { result.content().abs() };
        let scale = (Ratio::ONE / content).negated_if(constant.is_negative());
        Some(Restatement {
            subject: None,
            purpose: divisor.purpose,
            constant: (constant * &scale).reduced(),
            factors,
            multiples: vec![EquationMultiple {
                equation: divisor.equation.clone(),
                factor: division.quotient.scaled(&scale),
            }],
            result: result.scaled(&scale),
        })
    }

    /// Divides by the highest power of the factor whose exponent is a multiple of `step`, and gives that exponent.
    fn cancel(&self, polynomial: &mut Polynomial, factor: &Polynomial, step: i32) -> Option<i32> {
        let mut count = 0;
        while !polynomial.is_zero() {
            self.algebra_work.spend((polynomial.len() * factor.len()) as u64 / 4).then_some(())?;
            let Some(quotient) = (0..step).try_fold(polynomial.clone(), |rest, _| rest.over(factor)) else {
                break;
            };
            *polynomial = quotient;
            count += step;
        }
        Some(count)
    }
}
