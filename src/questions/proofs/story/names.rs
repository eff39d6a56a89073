//! Names for the unknowns that a proof brings in.

use std::sync::Arc;

use super::super::argument::{Argument, End, Move};
use super::super::problem::{Operation, Problem};

/// The names of at least `count` unknowns: the caller's, then r1, r2, … for roots, m1, … for minima and maxima,
/// u1, … for reciprocals, and t1, … for the rest. A name that the caller uses is passed over.
pub(super) fn all(problem: &Problem, count: usize) -> Arc<[Arc<str>]> {
    let mut names = problem.names.clone();
    for unknown in names.len()..count.max(problem.unknown_count()) {
        let letter = match problem.part(unknown).map(|part| part.operation) {
            Some(Operation::Root(_)) => 'r',
            Some(Operation::Min | Operation::Max) => 'm',
            Some(Operation::Reciprocal) => 'u',
            None => 't',
        };
        let unused = (1..=names.len() + 1)
            .map(|number| Arc::from(format!("{letter}{number}")))
            .find(|name| !names.contains(name));
        names.extend(unused);
    }
    names.into()
}

/// One more than the last unknown that an argument names.
pub(super) fn count(argument: &Argument) -> usize {
    let in_moves = argument.moves.iter().map(|next| match next {
        Move::Name { unknown, .. } => unknown + 1,
        Move::Lemma { proof, .. } => count(proof),
        _ => 0,
    });
    let cases: &[Argument] = match &argument.end {
        End::Split { cases, .. } => &cases[..],
        End::Choose { cases, .. } => cases,
        End::Known | End::Identity(_) => &[],
    };
    in_moves.chain(cases.iter().map(count)).max().unwrap_or(0)
}
