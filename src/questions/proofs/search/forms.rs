//! Equivalent forms of an inequality, in which an identity is smaller or more likely to exist.

use super::super::argument::{
    Argument, EquationMultiple, Fact, Move, Permutation, Purpose, Restatement, Sign,
};
use super::super::sequent::{Grading, Role, Sequent};
use super::super::squares::termwise;
use super::super::symmetry::{group, image, index_of_image};
use super::Prover;
use super::state::State;
use crate::engines::poly::{Monomial, Polynomial};
use crate::numbers::arith::Ratio;

/// An assumption that a homogeneous polynomial is 1.
struct Normalisation {
    equation: Polynomial,
    one: Polynomial,
    grading: Grading,
}

impl Prover<'_> {
    pub(super) fn inequality(&mut self, mut state: State) -> Option<Argument> {
        let goal = &state.goal().polynomial;
        let has_root = state.sequent.roots().iter().any(|root| goal.degree_in(root.unknown) > 0);
        let is_plain = goal.degree() <= 1 && !has_root || termwise(state.goal(), &state.sequent).is_some();
        if is_plain && let Some(argument) = self.directly(&state, 1) {
            return Some(argument);
        }
        self.mark_implied(&mut state);
        if let Some(argument) = self.by_raising_a_premise(state.clone()) {
            return Some(argument);
        }
        let form = self.homogeneous(state.clone()).unwrap_or(state);
        self.by_raising(form.clone())
            .or_else(|| self.in_best_coordinates(form.clone()))
            .or_else(|| self.in_best_coordinates(ordered(form)?))
    }

    /// Uses up an equation such as a + b + c = 3 to give all terms of each statement one degree.
    fn homogeneous(&mut self, mut state: State) -> Option<State> {
        state.sequent = state.focused(true);
        let normalisation = Normalisation::of(&state.sequent)?;
        let Normalisation { equation, one, grading } = &normalisation;
        // This is all that is left of the equation.
        self.establish(&mut state, Sign::Positive.of(one.clone()), Role::Derived).then_some(())?;
        state.sequent.premises.retain(|premise| {
            let is_minor = premise.role == Role::Implied
                || premise.role == Role::Derived && premise.fact.sign == Sign::NonZero;
            let is_equation = premise.fact.sign == Sign::Zero && premise.fact.polynomial == *equation;
            !is_equation && (!is_minor || grading.is_homogeneous(&premise.fact.polynomial))
        });
        while let Some(index) =
            { state.sequent.facts().position(|fact| !grading.is_homogeneous(&fact.polynomial)) }
        {
            let restatement = self.homogenised(&state.sequent.premises[index].fact, &normalisation)?;
            state.restate(Some(index), restatement);
        }
        if !grading.is_homogeneous(&state.goal().polynomial) {
            let restatement = self.homogenised(state.goal(), &normalisation)?;
            state.restate(None, restatement);
        }
        self.mark_implied(&mut state);
        Some(state)
    }

    fn homogenised(&self, fact: &Fact, normalisation: &Normalisation) -> Option<Restatement> {
        let Normalisation { equation, one, grading } = normalisation;
        let degree = grading.degree(&fact.polynomial);
        let step = grading.degree(one);
        let mut by_deficit = vec![Vec::new(); (degree / step) as usize + 1];
        for term in fact.polynomial.terms() {
            let deficit = degree - grading.of_monomial(&term.monomial);
            deficit.is_multiple_of(step).then_some(())?;
            by_deficit[(deficit / step) as usize].push((term.monomial.clone(), term.coefficient.clone()));
        }
        let mut result = Polynomial::ZERO;
        for terms in by_deficit.into_iter().rev() {
            result = self.times(&result, one)? + terms.into_iter().collect::<Polynomial>();
        }
        let factor = (&fact.polynomial - &result).over(equation)?;
        Some(Restatement {
            subject: None,
            purpose: Purpose::Homogenising,
            constant: Ratio::ONE,
            factors: Vec::new(),
            multiples: vec![EquationMultiple { equation: equation.clone(), factor }],
            result,
        })
    }

    /// Where the linear inequalities are independent, each becomes the sign of a new unknown: the differences
    /// of ordered numbers, or the tangent lengths of a triangle. Otherwise only bounds are moved to zero.
    fn in_best_coordinates(&mut self, mut state: State) -> Option<Argument> {
        self.mark_implied(&mut state);
        let free = state.sequent.free_unknowns();
        let only_bounds = !are_independent(linear_inequalities(&state.sequent));
        while let Some((form, unknown)) = next_coordinate(&state.sequent, &free, only_bounds) {
            let (_, equation) = state.name(form);
            self.eliminate(&mut state, &equation, unknown, Purpose::Substituting)?;
        }
        self.by_squares(&state)
    }
}

impl Normalisation {
    fn of(sequent: &Sequent) -> Option<Self> {
        let grading = Grading::of(&sequent.roots());
        let equations = sequent
            .premises
            .iter()
            .filter(|premise| premise.fact.sign == Sign::Zero && premise.role == Role::Given);
        let normalisation = |equation: &Polynomial| {
            let constant =
                Some(equation.coefficient(&Monomial::ONE)).filter(|constant| !constant.is_zero())?;
            let one = Polynomial::one() - equation.scaled(&(Ratio::ONE / constant));
            (grading.is_homogeneous(&one) && grading.degree(&one) > 0).then(|| Self {
                equation: equation.clone(),
                one,
                grading: grading.clone(),
            })
        };
        equations
            .filter_map(|premise| normalisation(&premise.fact.polynomial))
            .min_by_key(|found| grading.degree(&found.one))
    }
}

/// The needed inequalities that are linear, and have no root.
fn linear_inequalities(sequent: &Sequent) -> Vec<&Polynomial> {
    let free = sequent.free_unknowns();
    let needed = sequent
        .premises
        .iter()
        .filter(|premise| premise.role != Role::Implied && premise.fact.sign.is_inequality());
    let is_linear = |form: &&Polynomial| {
        form.degree() == 1 && form.unknowns().iter().all(|unknown| free.contains(unknown))
    };
    needed.map(|premise| &premise.fact.polynomial).filter(is_linear).collect()
}

/// Whether the linear forms are independent, apart from their constants.
fn are_independent(forms: Vec<&Polynomial>) -> bool {
    let mut echelon: Vec<Polynomial> = Vec::new();
    for form in forms {
        let rest = echelon.iter().fold(form.clone(), |rest, row| {
            let pivot = &row.terms()[0];
            &rest - row.scaled(&(rest.coefficient(&pivot.monomial) / &pivot.coefficient))
        });
        if rest.is_constant() {
            return false;
        }
        echelon.push(rest);
    }
    true
}

/// A linear inequality, and one of the `original` unknowns in it that has no sign yet and that it can replace.
fn next_coordinate(sequent: &Sequent, original: &[usize], only_bounds: bool) -> Option<(Polynomial, usize)> {
    let forms = linear_inequalities(sequent);
    let is_replaceable =
        |unknown: &usize| original.contains(unknown) && !forms.contains(&&Polynomial::unknown(*unknown));
    let mut suitable = forms.iter().filter(|form| !only_bounds || form.unknowns().len() == 1);
    suitable.find_map(|&form| Some((form.clone(), form.unknowns().into_iter().find(is_replaceable)?)))
}

/// The state with its unknowns in as much of an order as its symmetries allow. `None` if they allow none.
fn ordered(mut state: State) -> Option<State> {
    state.sequent = state.focused(state.goal().sign.is_strict());
    let mut group = Some(group(&state.sequent)).filter(|group| group.len() > 1)?;
    let all = state.sequent.clone();
    let is_kept = |fact: &Fact| group.iter().all(|element| index_of_image(&all, element, fact).is_some());
    state.sequent.premises.retain(|premise| is_kept(&premise.fact));
    for least in all.free_unknowns().into_iter().rev() {
        let mut symmetries: Vec<Permutation> =
            group.iter().filter(|element| image(element, least) != least).cloned().collect();
        symmetries.sort_by_key(|element| image(element, least));
        symmetries.dedup_by_key(|element| image(element, least));
        if symmetries.is_empty() {
            continue;
        }
        let kept = state.sequent.facts().cloned().collect();
        for element in &symmetries {
            let difference = Polynomial::unknown(image(element, least)) - Polynomial::unknown(least);
            state.add(&Sign::NonNegative.of(difference), Role::Given);
        }
        state.moves.push(Move::Order { least, symmetries, kept });
        group.retain(|element| image(element, least) == least);
    }
    Some(state)
}
