//! Puts one root on a side by itself, and raises both sides to its order.

use super::super::argument::{Argument, Certificate, End, Fact, Identity, Move, Sign, Square};
use super::super::sequent::{Role, Root};
use super::super::symmetry::{group, image};
use super::Prover;
use super::signs::BRIEF_SHAPES;
use super::state::State;
use crate::engines::poly::{Monomial, Polynomial};
use crate::numbers::arith::Ratio;

/// Each root that is removed doubles the degree. So many can be removed one by one against a symmetry.
const MAX_ALIKE_ROOTS: usize = 2;
/// With more roots than this, removing one only makes the products of the others.
const MAX_ROOTS: usize = 4;

/// A polynomial as `rest` + `coefficient` · rᵉ.
struct Isolated {
    root: Root,
    exponent: u32,
    coefficient: Polynomial,
    rest: Polynomial,
}

impl Isolated {
    /// For the outermost root that the symmetries leave in its place, and that has one power in the goal.
    fn in_goal(state: &State) -> Option<Self> {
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
        roots.iter().rev().filter(suits).find_map(|root| Self::new(goal, root))
    }

    /// `None` unless the polynomial has exactly one power of the root.
    fn new(polynomial: &Polynomial, root: &Root) -> Option<Self> {
        let mut coefficients = polynomial.coefficients_in(root.unknown);
        let coefficient = coefficients.pop()?;
        let (rest, between) = coefficients.split_first()?;
        let exponent = coefficients.len() as u32;
        let is_single = between.iter().all(Polynomial::is_zero);
        is_single.then(|| Self { root: root.clone(), exponent, coefficient, rest: rest.clone() })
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
        let isolated = Isolated::in_goal(&state)?;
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

    /// Squares away from the assumed inequalities the square roots that the goal does not have.
    pub(super) fn by_raising_a_premise(&mut self, mut state: State) -> Option<Argument> {
        let mut roots = state.focused(false).roots();
        roots.retain(|root| root.order == 2);
        let root = roots.last().filter(|root| state.goal().polynomial.degree_in(root.unknown) == 0)?;
        let given = state
            .sequent
            .premises
            .iter()
            .filter(|premise| premise.role == Role::Given)
            .map(|premise| &premise.fact);
        let has_root = |fact: &&Fact| fact.polynomial.degree_in(root.unknown) > 0;
        let facts: Vec<Fact> = given.filter(has_root).cloned().collect();
        (!facts.is_empty() && facts.iter().all(|fact| fact.sign.is_inequality())).then_some(())?;
        for fact in &facts {
            self.square_premise(&mut state, fact, &Isolated::new(&fact.polynomial, root)?)?;
        }
        state.sequent.premises.retain(|premise| !facts.contains(&premise.fact));
        self.reduce_roots(&mut state)?;
        let is_gone = state.focused(false).roots().iter().all(|other| other.unknown != root.unknown);
        if is_gone { self.inequality(state) } else { None }
    }

    /// Where l ≥ 0, the fact g − l ≥ 0 says that g ≥ 0, and that g² − l² = (g − l)² + 2·(g − l)·l is too.
    fn square_premise(&mut self, state: &mut State, fact: &Fact, isolated: &Isolated) -> Option<()> {
        let sides = [(isolated.term(), &isolated.rest), (isolated.rest.clone(), &isolated.coefficient)];
        let is_lesser = |(side, _): &(Polynomial, &Polynomial)| {
            self.establish(state, Sign::NonNegative.of(-side), Role::Implied)
        };
        let (lesser, with_sign_of_greater) = sides.into_iter().find(is_lesser)?;
        let sign = Sign::NonNegative.of(with_sign_of_greater.clone());
        if !state.knows(&sign) {
            let branch = state.branch(sign.clone());
            let proof = self.directly(&branch, 1).or_else(|| self.by_contradiction(&branch, BRIEF_SHAPES))?;
            state.add_lemma(sign, proof, Role::Given);
        }
        let difference =
            self.times(&fact.polynomial, &(&fact.polynomial - lesser.scaled(&Ratio::whole(2))))?;
        let squares = vec![
            Square::product(vec![0, 0]),
            Square { weight: Ratio::whole(2), ..Square::product(vec![0, 1]) },
        ];
        let assuming = vec![fact.clone(), Sign::NonNegative.of(-lesser)];
        let end = End::Identity(Identity {
            assuming,
            certificate: Certificate { squares, ..Certificate::default() },
        });
        state.add_lemma(fact.sign.of(difference), Argument { moves: Vec::new(), end }, Role::Given);
        Some(())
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
