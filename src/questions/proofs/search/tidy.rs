//! Drops from an argument the lemmas and the assumptions that nothing uses.

use std::collections::BTreeSet;

use super::super::argument::{Argument, End, Identity, Move, Restatement, Sign};
use crate::engines::poly::Polynomial;

/// What the rest of an argument needs to know.
#[derive(Default)]
struct Needs {
    /// Anything about these primitive polynomials.
    about: BTreeSet<Polynomial>,
    every_equation: bool,
    everything: bool,
}

impl Needs {
    fn add(&mut self, polynomial: &Polynomial) {
        self.about.insert(polynomial.primitive());
    }

    fn has(&self, polynomial: &Polynomial, sign: Sign) -> bool {
        self.everything
            || self.every_equation && sign == Sign::Zero
            || self.about.contains(&polynomial.primitive())
    }

    fn join(&mut self, other: Self) {
        self.about.extend(other.about);
        self.every_equation |= other.every_equation;
        self.everything |= other.everything;
    }
}

pub(super) fn drop_unused(argument: &mut Argument) {
    needs_of(argument);
}

/// Tidies from the end backwards.
fn needs_of(argument: &mut Argument) -> Needs {
    let mut needs = Needs::default();
    match &mut argument.end {
        End::Known => {
            let is_reduced_to_zero = |last: &Move| matches!(last, Move::Restate(Restatement { subject: None, result, .. }) if result.is_zero());
            needs.everything = !argument.moves.last().is_some_and(is_reduced_to_zero);
        }
        End::Identity(identity) => {
            drop_unused_assumptions(identity);
            identity.assuming.iter().for_each(|fact| needs.add(&fact.polynomial));
        }
        End::Split { cases, .. } => cases.iter_mut().for_each(|case| needs.join(needs_of(case))),
        End::Choose { cases, .. } => cases.iter_mut().for_each(|case| needs.join(needs_of(case))),
    }
    argument.moves.reverse();
    argument.moves.retain_mut(|earlier| is_needed(earlier, &mut needs));
    argument.moves.reverse();
    needs
}

/// If the move is needed, then so is all that it needs.
fn is_needed(earlier: &mut Move, needs: &mut Needs) -> bool {
    match earlier {
        Move::Lemma { fact, .. } if !needs.has(&fact.polynomial, fact.sign) => return false,
        Move::Lemma { proof, .. } => needs.join(needs_of(proof)),
        Move::Factor { factor, .. } if !needs.has(factor, Sign::NonZero) => return false,
        Move::Factor { factor, cofactor } => needs.add(&(&*factor * &*cofactor)),
        Move::Restate(restatement) => {
            if let Some(subject) = &restatement.subject {
                if !needs.has(&restatement.result, subject.sign) {
                    return false;
                }
                needs.add(&subject.polynomial);
            }
            restatement.factors.iter().for_each(|power| needs.add(&power.base));
            restatement.multiples.iter().for_each(|multiple| needs.add(&multiple.equation));
        }
        Move::Raise { greater, .. } => needs.add(greater),
        Move::LeaveOrigin { sum } => {
            sum.unknowns().into_iter().for_each(|unknown| needs.add(&Polynomial::unknown(unknown)));
            needs.every_equation = true;
        }
        Move::Order { kept, .. } => kept.iter().for_each(|fact| needs.add(&fact.polynomial)),
        Move::Name { .. } | Move::Deny => {}
    }
    true
}

/// A multiplier depends on the list of assumptions, so with one they all stay.
fn drop_unused_assumptions(identity: &mut Identity) {
    let certificate = &mut identity.certificate;
    if !certificate.multiplier.is_empty() {
        return;
    }
    let in_squares = certificate.squares.iter_mut().flat_map(|square| &mut square.indices);
    let indices: Vec<&mut usize> =
        in_squares.chain(certificate.multiples.iter_mut().map(|multiple| &mut multiple.index)).collect();
    let used: BTreeSet<usize> = indices.iter().map(|index| **index).collect();
    for index in indices {
        *index = used.range(..*index).count();
    }
    identity.assuming = used.iter().map(|&index| identity.assuming[index].clone()).collect();
}
