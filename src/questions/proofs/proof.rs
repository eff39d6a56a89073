//! The result of `prove`.

use std::fmt;
use std::sync::Arc;

use num_rational::BigRational;

use super::argument::{Argument, Fact};
use super::problem::Problem;
use super::step::{Step, comparison};
use super::story::Story;
use crate::engines::form::{Expr, Form, Notation};
use crate::numbers::arith::Ratio;

/// The proof that a claim holds, or that it does not. It prints as the argument or the counterexample.
#[derive(Clone, Debug)]
pub struct Proof {
    names: Vec<Arc<str>>,
    conditions: Vec<Condition>,
    story: Story,
    pub(super) point: Option<Vec<Ratio>>,
}

/// A divisor or a radicand as it was written, and the fact that it has to meet.
#[derive(Clone, Debug)]
pub(super) struct Condition {
    pub written: Expr,
    pub fact: Fact,
}

impl Condition {
    /// Those that are no plain truths about numbers.
    pub(super) fn all(problem: &Problem) -> Vec<Self> {
        let conditions = problem.parts.iter().filter_map(|part| {
            Some(Self { fact: part.condition()?, written: part.written_arguments.first()?.clone() })
        });
        conditions.filter(|condition| condition.fact.truth() != Some(true)).collect()
    }
}

impl Proof {
    pub(super) fn proved(problem: &Problem, arguments: &[Argument]) -> Self {
        let story = Story::of(problem, arguments);
        Self { names: problem.names.clone(), conditions: Condition::all(problem), story, point: None }
    }

    pub(super) fn refuted(problem: &Problem, point: Vec<Ratio>) -> Self {
        Self {
            names: problem.names.clone(),
            conditions: Condition::all(problem),
            story: Story::default(),
            point: Some(point),
        }
    }

    /// Whether the claim is true.
    pub fn holds(&self) -> bool {
        self.point.is_none()
    }

    /// The caller's unknowns, in the order of their names.
    pub fn unknowns(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|name| &**name)
    }

    /// For a false claim: a value for each of the unknowns, which meet every assumption and break the claim.
    pub fn counterexample(&self) -> Option<Vec<BigRational>> {
        Some(self.point.as_ref()?.iter().map(Ratio::to_rational).collect())
    }

    /// What has to hold for every expression to be defined. The claim speaks only of such points.
    pub fn conditions(&self, notation: Notation) -> Vec<String> {
        let text = |condition: &Condition| {
            comparison(condition.written.clone(), condition.fact.sign, Expr::whole(0), notation)
        };
        self.conditions.iter().map(text).collect()
    }

    /// For a true claim, the identities of its argument in their order.
    pub fn steps(&self) -> &[Step] {
        &self.story.steps
    }

    /// [`Step::multiplier`] of the last step, which for a proof of one step is the whole proof.
    pub fn multiplier(&self) -> Form {
        self.steps().last().map_or(Form(Expr::whole(1)), Step::multiplier)
    }

    /// [`Step::squares`] of the last step.
    pub fn squares(&self) -> Vec<(BigRational, Form, Vec<usize>)> {
        self.steps().last().map_or(Vec::new(), Step::squares)
    }

    /// [`Step::multiples`] of the last step.
    pub fn multiples(&self) -> Vec<(usize, Form)> {
        self.steps().last().map_or(Vec::new(), Step::multiples)
    }

    /// The argument or the counterexample, with its formulas as a host writes them. For a programming
    /// language, a counterexample is a line of assignments.
    pub fn text(&self, notation: Notation) -> String {
        let Some(point) = &self.point else { return self.story.text(notation) };
        if point.is_empty() && notation == Notation::SymPy {
            return "The claim has no unknown, and is false.".into();
        }
        let assignment = |(name, value): (&Arc<str>, &Ratio)| {
            format!("{} = {}", notation.name(name), Form(Expr::Number(value.clone())).text(notation))
        };
        let separator = if matches!(notation, Notation::SymPy | Notation::Latex) { ", " } else { "; " };
        self.names.iter().zip(point).map(assignment).collect::<Vec<_>>().join(separator)
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(Notation::SymPy))
    }
}
