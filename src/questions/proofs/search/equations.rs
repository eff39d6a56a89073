//! Claims with `=` and `!=`.
//!
//! Most theorems of plane geometry yield to Wu's method: each assumed equation in turn removes an unknown from
//! all else, until nothing is left of the claim. That multiplies by the equation's initial, so the initial must
//! not be zero, which is what conditions of nondegeneracy are for.

use super::super::argument::{Argument, End, Purpose, Sign};
use super::super::division::initial;
use super::super::sequent::Role;
use super::Prover;
use super::signs::Factors;
use super::state::State;
use crate::engines::poly::Polynomial;

/// Equations of higher degree could reduce each other for ever.
const MAX_DIVISIONS: usize = 100;
/// So many times, an initial that may be zero is made into two cases.
const MAX_SPLITS: usize = 3;
/// An equation rarely needs multiples of a high degree, where division fails.
const FEW_SHAPES: usize = 3;

/// An equation, and an unknown that it can lower in the goal or in another equation.
struct Pivot {
    equation: Polynomial,
    unknown: usize,
    initial: Polynomial,
}

impl Prover<'_> {
    pub(super) fn equation(&mut self, state: State) -> Option<Argument> {
        self.directly(&state, 1)
            .or_else(|| self.by_division(state.clone(), 0))
            .or_else(|| self.by_contradiction(&state, FEW_SHAPES))
            .or_else(|| self.by_division(state.clone(), MAX_SPLITS))
            .or_else(|| self.by_two_inequalities(state.clone()))
            .or_else(|| self.by_contradiction(&state, usize::MAX))
    }

    pub(super) fn inequation(&mut self, state: State) -> Option<Argument> {
        self.by_contradiction(&state, usize::MAX).or_else(|| {
            let polynomial = &state.goal().polynomial;
            [polynomial.clone(), -polynomial].into_iter().find_map(|side| {
                let mut state = state.clone();
                self.lemma(&mut state, Sign::Positive, side)?;
                Some(state.finish(End::Known))
            })
        })
    }

    fn by_two_inequalities(&mut self, mut state: State) -> Option<Argument> {
        let polynomial = state.goal().polynomial.clone();
        let mut other = state.clone();
        self.lemma(&mut state, Sign::NonNegative, polynomial.clone())?;
        other.moves.clear();
        self.lemma(&mut other, Sign::NonNegative, -polynomial)?;
        Some(state.followed_by(other.finish(End::Known)))
    }

    /// Proves an inequality on the side, with all the means of the search.
    pub(super) fn lemma(&mut self, state: &mut State, sign: Sign, polynomial: Polynomial) -> Option<()> {
        let fact = sign.of(polynomial);
        if !state.knows(&fact) {
            let proof = self.inequality(state.branch(fact.clone()))?;
            state.add_lemma(fact, proof, Role::Implied);
        }
        Some(())
    }

    fn by_division(&mut self, mut state: State, splits: usize) -> Option<Argument> {
        for _ in 0..MAX_DIVISIONS {
            if state.goal().polynomial.is_zero() {
                return Some(state.finish(End::Known));
            }
            if let Some(argument) = state.by_absurdity() {
                return Some(argument);
            }
            let pivots = pivots(&state);
            let Some(pivot) = self.safe_pivot(&mut state, &pivots) else {
                return self
                    .directly(&state, FEW_SHAPES)
                    .or_else(|| self.by_initial(state, pivots.first()?, splits));
            };
            self.eliminate(&mut state, &pivot.equation, pivot.unknown, Purpose::Dividing)?;
        }
        None
    }

    /// The first whose initial is not zero. Among those of one degree, one that is known beats a search.
    fn safe_pivot<'p>(&mut self, state: &mut State, pivots: &'p [Pivot]) -> Option<&'p Pivot> {
        let degree = |pivot: &Pivot| pivot.equation.degree_in(pivot.unknown);
        pivots.chunk_by(|a, b| degree(a) == degree(b)).find_map(|alike| {
            let is_known = |pivot: &&Pivot| {
                Factors::of(&pivot.initial).powers.iter().all(|power| state.learn_nonzero(&power.base))
            };
            alike.iter().find(is_known).or_else(|| {
                alike.iter().find(|pivot| self.nonzero_factors(state, &pivot.initial, false).is_some())
            })
        })
    }

    /// One case in which a factor of the initial is zero, and one in which it is not.
    fn by_initial(&mut self, mut state: State, pivot: &Pivot, splits: usize) -> Option<Argument> {
        let splits = splits.checked_sub(1)?;
        let doubtful =
            Factors::of(&pivot.initial).powers.into_iter().find(|power| !state.learn_nonzero(&power.base))?;
        let fact = Sign::NonZero.of(doubtful.base);
        let general = self.by_division(state.case(&fact), splits)?;
        let degenerate = self.by_division(state.case(&fact.negated()), splits)?;
        Some(state.finish(End::Split { fact, cases: Box::new([general, degenerate]) }))
    }
}

/// The best first: of low degree, in an unknown that no condition is about, and with a simple initial.
fn pivots(state: &State) -> Vec<Pivot> {
    let (equations, conditions): (Vec<_>, Vec<_>) =
        state.sequent.facts().partition(|fact| fact.sign == Sign::Zero);
    let mut pivots = Vec::new();
    for equation in equations.iter().map(|fact| &fact.polynomial) {
        for (unknown, degree) in equation.degrees() {
            let mut others = equations.iter().map(|fact| &fact.polynomial).filter(|other| *other != equation);
            let is_lowered = |other: &Polynomial| other.degree_in(unknown) >= degree;
            if is_lowered(&state.goal().polynomial) || others.any(is_lowered) {
                pivots.push(Pivot {
                    equation: equation.clone(),
                    unknown,
                    initial: initial(equation, unknown),
                });
            }
        }
    }
    pivots.sort_by_cached_key(|pivot| {
        let is_in_condition = conditions.iter().any(|fact| fact.polynomial.degree_in(pivot.unknown) > 0);
        (
            pivot.equation.degree_in(pivot.unknown),
            is_in_condition,
            pivot.initial.degree(),
            pivot.equation.len(),
        )
    });
    pivots
}
