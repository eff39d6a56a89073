//! A proof as an answer.

use std::sync::Arc;

use super::argument::{Fact, Multiple, Square};
use super::step::comparison;
use super::{Proof, Step};
use crate::engines::form::{Expr, Notation};
use crate::questions::answer::Answer;

impl From<Proof> for Answer {
    fn from(proof: Proof) -> Self {
        let proof = Arc::new(proof);
        let printed = proof.clone();
        let condition = |index: usize| {
            let proof = proof.clone();
            Self::written(move |notation| proof.conditions(notation).swap_remove(index))
        };
        let answer = Self::record([
            ("holds", Self::flag(proof.holds())),
            ("unknowns", Self::list(proof.unknowns().map(Self::words))),
            ("conditions", Self::list((0..proof.conditions(Notation::SymPy).len()).map(condition))),
            ("text", Self::written(move |notation| printed.text(notation))),
        ]);
        if let Some(point) = &proof.point {
            let values = proof.unknowns().zip(point.iter().cloned().map(Self::fraction));
            return answer.with("counterexample", Self::map(values));
        }
        let step = |index: usize| {
            let printed = proof.clone();
            let text = Self::written(move |notation| printed.steps()[index].text(notation));
            with_step(Self::record([("text", text)]), &proof.steps()[index])
        };
        let answer = answer.with("steps", Self::list((0..proof.steps().len()).map(step)));
        if let [only] = proof.steps() { with_step(answer, only) } else { answer }
    }
}

fn with_step(answer: Answer, step: &Step) -> Answer {
    let statement = |fact: &Fact| {
        let left = step.expr(&fact.polynomial);
        let sign = fact.sign;
        Answer::written(move |notation| comparison(left.clone(), sign, Expr::whole(0), notation))
    };
    let square = |square: &Square| {
        Answer::record([
            ("weight", Answer::fraction(square.weight.clone())),
            ("base", Answer::form(step.expr(&square.base))),
            ("indices", Answer::indices(&square.indices)),
        ])
    };
    let multiple = |multiple: &Multiple| {
        Answer::record([
            ("index", Answer::index(multiple.index)),
            ("factor", Answer::form(step.expr(&multiple.factor))),
        ])
    };
    answer
        .with("claim", statement(&step.claim))
        .with("assuming", Answer::list(step.assuming.iter().map(statement)))
        .with("multiplier", step.multiplier().into())
        .with("squares", Answer::list(step.certificate.squares.iter().map(square)))
        .with("multiples", Answer::list(step.certificate.multiples.iter().map(multiple)))
}
