//! Puts one root on a side by itself, and raises both sides to its order.

use super::super::argument::{Argument, Certificate, End, Identity, Move, Sign, Square};
use super::super::sequent::{Role, Root};
use super::super::symmetry::{group, image};
use super::Prover;
use super::state::State;
use crate::engines::poly::{Monomial, Polynomial};

/// Each root that is removed doubles the degree. So many can be removed one by one against a symmetry.
const MAX_ALIKE_ROOTS: usize = 2;
/// With more roots than this, removing one only makes the products of the others.
const MAX_ROOTS: usize = 4;

/// A goal as `rest` + `coefficient` · rᵉ.
struct Isolated {
    root: Root,
    exponent: u32,
    coefficient: Polynomial,
    rest: Polynomial,
}

impl Isolated {
    /// For the outermost root that the symmetries leave in its place, and that has one power in the goal.
    fn of(state: &State) -> Option<Self> {
        let goal = &state.goal().polynomial;
        let sequent = state.focused(false);
        let mut roots = sequent.roots();
        roots.retain(|root| goal.degree_in(root.unknown) > 0);
        if roots.is_empty() || roots.len() > MAX_ROOTS {
            return None;
        }
        let group = group(&sequent);
        let is_fixed = |root: &Root| group.iter().all(|element| image(element, root.unknown) == root.unknown);
        let is_inside = |root: &Root| roots.iter().any(|outer| outer.radicand.degree_in(root.unknown) > 0);
        let suits = |root: &&Root| !is_inside(root) && (roots.len() <= MAX_ALIKE_ROOTS || is_fixed(root));
        roots.iter().rev().filter(suits).find_map(|root| {
            let mut coefficients = goal.coefficients_in(root.unknown);
            let coefficient = coefficients.pop()?;
            let exponent = coefficients.len() as u32;
            let is_single = coefficients[1..].iter().all(Polynomial::is_zero);
            is_single.then(|| Self {
                root: root.clone(),
                exponent,
                coefficient,
                rest: coefficients.swap_remove(0),
            })
        })
    }

    fn term(&self) -> Polynomial {
        self.coefficient.times_monomial(&Monomial::power(self.root.unknown, self.exponent))
    }

    /// The term is a product of the coefficient and the root. With `rest`, that is known to have this sign, and is added.
    fn identity(&self, rest: Option<Sign>) -> End {
        let mut assuming = vec![
            Sign::NonNegative.of(self.coefficient.clone()),
            Sign::NonNegative.of(Polynomial::unknown(self.root.unknown)),
        ];
        let mut squares = vec![Square::product([vec![0], vec![1; self.exponent as usize]].concat())];
        if let Some(sign) = rest {
            assuming.push(sign.of(self.rest.clone()));
            squares.push(Square::product(vec![2]));
        }
        End::Identity(Identity { assuming, certificate: Certificate { squares, ..Certificate::default() } })
    }
}

impl Prover<'_> {
    pub(super) fn by_raising(&mut self, mut state: State) -> Option<Argument> {
        let isolated = Isolated::of(&state)?;
        match self.oriented(&mut state, &isolated.coefficient, Sign::NonNegative) {
            Some(oriented) if oriented == isolated.coefficient => self.with_root_above(state, &isolated),
            Some(_) => self.with_root_below(state, &isolated),
            None => {
                let fact = Sign::NonNegative.of(isolated.coefficient.clone());
                let above = self.with_root_above(state.case(&fact), &isolated)?;
                let below = self.with_root_below(state.case(&fact.negated()), &isolated)?;
                Some(state.finish(End::Split { fact, cases: Box::new([above, below]) }))
            }
        }
    }

    /// The root's term is at most zero, so the rest has to be at least zero, and is the greater side.
    fn with_root_below(&mut self, mut state: State, isolated: &Isolated) -> Option<Argument> {
        self.lemma(&mut state, Sign::NonNegative, isolated.rest.clone())?;
        self.raised(state, isolated.rest.clone(), isolated.root.order)
    }

    /// The root's term is at least zero, and is the greater side. Where the rest may be positive, an even
    /// power would lose that, so it is a case of its own.
    fn with_root_above(&mut self, mut state: State, isolated: &Isolated) -> Option<Argument> {
        let order = isolated.root.order;
        let term_sign = Argument { moves: Vec::new(), end: isolated.identity(None) };
        state.add_lemma(Sign::NonNegative.of(isolated.term()), term_sign, Role::Implied);
        if order % 2 == 1 || self.establish(&mut state, Sign::NonNegative.of(-&isolated.rest), Role::Implied)
        {
            return self.raised(state, isolated.term(), order);
        }
        let fact = state.goal().sign.of(isolated.rest.clone());
        let plain = Argument { moves: Vec::new(), end: isolated.identity(Some(fact.sign)) };
        let raised = self.raised(state.case(&fact.negated()), isolated.term(), order)?;
        Some(state.finish(End::Split { fact, cases: Box::new([plain, raised]) }))
    }

    fn raised(&mut self, mut state: State, greater: Polynomial, exponent: u32) -> Option<Argument> {
        let lesser = &greater - &state.goal().polynomial;
        let result = self.power(&greater, exponent)? - self.power(&lesser, exponent)?;
        state.sequent.goal.polynomial = result.clone();
        state.moves.push(Move::Raise { greater, exponent, result });
        self.reduce_roots(&mut state)?;
        self.inequality(state)
    }
}
