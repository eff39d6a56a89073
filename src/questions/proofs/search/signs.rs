//! Small questions on the side: whether something is zero, which sign it has, and whether a premise is needed.

use super::super::argument::{Argument, Fact, Move, Power, Sign};
use super::super::sequent::Role;
use super::Prover;
use super::state::State;
use crate::engines::poly::Polynomial;
use crate::engines::poly::factor::{Factor, Factorisation, factor};
use crate::numbers::arith::Ratio;

/// A side question gets so many shapes, and this fraction of the ceiling.
pub(super) const BRIEF_SHAPES: usize = 4;
const BRIEF_SHARE: u64 = 64;
/// With more premises, questioning each against all the others would take longer than the proof.
const MAX_QUESTIONED_PREMISES: usize = 64;
/// A larger divisor is taken whole.
const MAX_FACTORED_TERMS: usize = 100;
const MAX_FACTORED_DEGREE: u32 = 16;

/// A constant times powers of polynomials. Each base is known not to be zero, and is positive if its sign is known.
pub(super) struct Factors {
    pub constant: Ratio,
    pub powers: Vec<Power>,
}

impl Factors {
    /// Into irreducible factors, as far as that is cheap.
    pub fn of(polynomial: &Polynomial) -> Self {
        let is_small = polynomial.len() <= MAX_FACTORED_TERMS && polynomial.degree() <= MAX_FACTORED_DEGREE;
        let factored = (is_small && polynomial.degree() > 1).then(|| factor(polynomial).ok()).flatten();
        let Some(Factorisation { constant, factors }) = factored else {
            let whole = Power { base: polynomial.primitive(), exponent: 1 };
            let powers = if polynomial.is_constant() { Vec::new() } else { vec![whole] };
            return Self { constant: polynomial.content(), powers };
        };
        let power = |factor: Factor| Power { base: factor.polynomial, exponent: factor.multiplicity as i32 };
        Self { constant, powers: factors.into_iter().map(power).collect() }
    }
}

impl State {
    /// Whether a polynomial divides one that is known not to be zero. If so, it is known too from now on.
    pub(super) fn learn_nonzero(&mut self, factor: &Polynomial) -> bool {
        let fact = Sign::NonZero.of(factor.clone());
        if self.knows(&fact) {
            return true;
        }
        let strict =
            self.sequent.facts().filter(|known| known.sign.is_strict() && !known.polynomial.is_zero());
        let Some(cofactor) = strict.into_iter().find_map(|known| known.polynomial.over(factor)) else {
            return false;
        };
        self.moves.push(Move::Factor { factor: factor.clone(), cofactor });
        self.add(&fact, Role::Derived);
        true
    }
}

impl Prover<'_> {
    fn briefly(&mut self, state: &State) -> Option<Argument> {
        self.with_ceiling(self.ceiling / BRIEF_SHARE, |prover| prover.directly(state, BRIEF_SHAPES))
    }

    /// Whether a fact is known, or a brief search proves it as a lemma.
    pub(super) fn establish(&mut self, state: &mut State, fact: Fact, role: Role) -> bool {
        if state.knows(&fact) {
            return true;
        }
        let proof = self.briefly(&state.branch(fact.clone()));
        proof.map(|proof| state.add_lemma(fact, proof, role)).is_some()
    }

    /// Whichever of the polynomial and its opposite can be shown to have the sign.
    pub(super) fn oriented(
        &mut self,
        state: &mut State,
        polynomial: &Polynomial,
        sign: Sign,
    ) -> Option<Polynomial> {
        let mut candidates = [polynomial.clone(), -polynomial];
        let at_ones = polynomial.terms().iter().map(|term| term.coefficient.to_f64()).sum::<f64>();
        if at_ones < 0.0 {
            candidates.reverse();
        }
        let known = candidates.iter().find(|candidate| state.knows(&sign.of((*candidate).clone()))).cloned();
        known.or_else(|| {
            candidates
                .into_iter()
                .find(|candidate| self.establish(state, sign.of(candidate.clone()), Role::Implied))
        })
    }

    /// The factors of a polynomial, if each can be shown not to be zero. With `needs_signs`, their signs are
    /// looked for as well.
    pub(super) fn nonzero_factors(
        &mut self,
        state: &mut State,
        polynomial: &Polynomial,
        needs_signs: bool,
    ) -> Option<Factors> {
        let mut factors = Factors::of(polynomial);
        for power in &mut factors.powers {
            let positive = if !state.learn_nonzero(&power.base) {
                Some(self.oriented(state, &power.base, Sign::Positive)?)
            } else if needs_signs {
                self.oriented(state, &power.base, Sign::NonNegative)
            } else {
                None
            };
            if let Some(positive) = positive {
                factors.constant =
                    factors.constant.negated_if(positive != power.base && power.exponent % 2 == 1);
                power.base = positive;
            }
        }
        Some(factors)
    }

    /// Marks the inequalities that follow from the others, since each one doubles the number of blocks. Of the
    /// caller's, only the linear ones are questioned. A mistake here could lose a proof, but never make one.
    pub(super) fn mark_implied(&mut self, state: &mut State) {
        if state.sequent.premises.len() > MAX_QUESTIONED_PREMISES {
            return;
        }
        let free = state.sequent.free_unknowns();
        let is_linear = |fact: &Fact| fact.sign.is_inequality() && fact.polynomial.degree() == 1;
        let has_linear_relations =
            state.sequent.facts().any(|fact| is_linear(fact) && fact.polynomial.len() > 1);
        for index in (0..state.sequent.premises.len()).rev() {
            let premise = &state.sequent.premises[index];
            let is_sign = is_linear(&premise.fact) && premise.fact.polynomial.len() == 1;
            let is_in_doubt = match premise.role {
                _ if is_sign => has_linear_relations && free.contains(&premise.fact.polynomial.unknowns()[0]),
                Role::Given => is_linear(&premise.fact),
                _ => true,
            };
            if premise.role == Role::Implied || !premise.fact.sign.is_inequality() || !is_in_doubt {
                continue;
            }
            let mut others = state.branch(Sign::NonNegative.of(premise.fact.polynomial.clone()));
            others.sequent.premises.remove(index);
            let most_shapes = if is_linear(&premise.fact) { 1 } else { BRIEF_SHAPES };
            self.will_be_read = false;
            let is_implied = self.with_ceiling(0, |prover| prover.directly(&others, most_shapes)).is_some();
            self.will_be_read = true;
            if is_implied {
                state.sequent.premises[index].role = Role::Implied;
            }
        }
    }
}
