//! One step of a proof: an identity that anybody can expand.

use std::fmt;
use std::sync::Arc;

use num_rational::BigRational;

use super::argument::{Certificate, Fact, Multiple, Sign, Square, unknowns_of};
use super::symmetry::image;
use crate::engines::form::{Expr, Form, Notation};
use crate::engines::poly::Polynomial;
use crate::numbers::arith::Ratio;

/// More squares than this are written as sums over a symmetry, where there is one.
const MAX_SQUARES_IN_FULL: usize = 6;

/// A polynomial claim p ≥ 0, p > 0 or p = 0, its assumptions gᵢ ≥ 0, gᵢ > 0 or gᵢ = 0, and the identity
/// m·p = Σ w·q²·Π gᵢ + Σ tᵢ·gᵢ that proves it. It prints as the identity.
#[derive(Clone, Debug)]
pub struct Step {
    /// The caller's unknowns, and those that the proof brings in.
    pub(super) names: Arc<[Arc<str>]>,
    pub(super) claim: Fact,
    pub(super) assuming: Vec<Fact>,
    pub(super) certificate: Certificate,
}

/// Two sides and the sign between them, as a host writes that.
pub(super) fn comparison(left: Expr, sign: Sign, right: Expr, notation: Notation) -> String {
    let relation = match (sign, notation) {
        (Sign::Zero, Notation::SymPy | Notation::Latex) => "=",
        (Sign::Zero, _) => "==",
        (Sign::NonZero, Notation::Latex) => "\\ne",
        (Sign::NonZero, Notation::Fortran) => "/=",
        (Sign::NonZero, _) => "!=",
        (Sign::NonNegative, Notation::Latex) => "\\ge",
        (Sign::NonNegative, _) => ">=",
        (Sign::Positive, _) => ">",
    };
    format!("{} {relation} {}", Form(left).text(notation), Form(right).text(notation))
}

impl Step {
    pub(super) fn expr(&self, polynomial: &Polynomial) -> Expr {
        polynomial.to_expr(&self.names)
    }

    fn fact_text(&self, fact: &Fact, notation: Notation) -> String {
        comparison(self.expr(&fact.polynomial), fact.sign, Expr::whole(0), notation)
    }

    /// What the step proves. It is `0 > 0` for a contradiction.
    pub fn claim(&self, notation: Notation) -> String {
        self.fact_text(&self.claim, notation)
    }

    /// The assumptions, to which the indices refer.
    pub fn assuming(&self, notation: Notation) -> Vec<String> {
        self.assuming.iter().map(|fact| self.fact_text(fact, notation)).collect()
    }

    /// m, which is 1 or a product of 1 + Σx², Σx² and Σx, with each sum over the unknowns of this step.
    pub fn multiplier(&self) -> Form {
        let unknowns = unknowns_of(self.assuming.iter().chain([&self.claim]));
        let runs = self.certificate.multiplier.chunk_by(|a, b| a == b);
        Form(Expr::product(runs.map(|run| self.expr(&run[0].over(&unknowns)).power(run.len() as i64, 1))))
    }

    /// Each w, which is positive, with its q and the indices of its assumptions.
    pub fn squares(&self) -> Vec<(BigRational, Form, Vec<usize>)> {
        let parts = |square: &Square| {
            (square.weight.to_rational(), Form(self.expr(&square.base)), square.indices.clone())
        };
        self.certificate.squares.iter().map(parts).collect()
    }

    /// The index of each equation that is used, with its t.
    pub fn multiples(&self) -> Vec<(usize, Form)> {
        self.certificate
            .multiples
            .iter()
            .map(|multiple| (multiple.index, Form(self.expr(&multiple.factor))))
            .collect()
    }

    /// The identity in full, as a host writes it.
    pub fn text(&self, notation: Notation) -> String {
        let squares =
            self.certificate.squares.iter().map(|square| self.square(square, square.weight.clone()));
        self.identity(squares.collect(), notation)
    }

    fn square(&self, square: &Square, weight: Ratio) -> Expr {
        let runs = square.indices.chunk_by(|a, b| a == b);
        let assumed = runs.map(|run| self.expr(&self.assuming[run[0]].polynomial).power(run.len() as i64, 1));
        Expr::product(assumed.chain([self.expr(&square.base).power(2, 1)])).times(weight)
    }

    fn identity(&self, squares: Vec<Expr>, notation: Notation) -> String {
        let multiple = |multiple: &Multiple| {
            Expr::product([self.expr(&multiple.factor), self.expr(&self.assuming[multiple.index].polynomial)])
        };
        let left = Expr::product([self.multiplier().0, self.expr(&self.claim.polynomial)]);
        let right = Expr::sum(squares.into_iter().chain(self.certificate.multiples.iter().map(multiple)));
        comparison(left, Sign::Zero, right, notation)
    }

    /// Whether the claim is a sum of terms that are plainly not negative.
    pub(super) fn is_termwise(&self) -> bool {
        let is_term = |square: &Square| {
            square.base.len() == 1
                && square.indices.iter().all(|&index| self.assuming[index].polynomial.len() == 1)
        };
        let certificate = &self.certificate;
        certificate.multiplier.is_empty()
            && certificate.multiples.is_empty()
            && !self.claim.polynomial.is_zero()
            && certificate.squares.iter().all(is_term)
    }

    /// The identity for a person. Where that shortens it much, each orbit of squares is one sum over the
    /// symmetries, and a second text lists the orders of the unknowns that the sum runs over.
    pub(super) fn short_text(&self, notation: Notation) -> (String, Option<String>) {
        let Certificate { squares, orbits, .. } = &self.certificate;
        let is_for_person = matches!(notation, Notation::SymPy | Notation::Latex);
        if !is_for_person
            || squares.len() <= MAX_SQUARES_IN_FULL
            || orbits.lengths.iter().all(|&length| length == 1)
        {
            return (self.text(notation), None);
        }
        let mut invariant = Vec::new();
        let mut summed = Vec::new();
        let mut start = 0;
        for &length in &orbits.lengths {
            let first = &squares[start];
            if length == 1 {
                invariant.push(self.square(first, first.weight.clone()));
            } else {
                let share = &first.weight * Ratio::whole(length) / Ratio::whole(orbits.group.len());
                summed.push(self.square(first, share.reduced()));
            }
            start += length;
        }
        let has_other_terms = !invariant.is_empty() || !self.certificate.multiples.is_empty();
        let others = self.identity(invariant, notation);
        let start =
            if has_other_terms { format!("{others} + ") } else { others.trim_end_matches('0').to_owned() };
        let inside = Form(Expr::sum(summed)).text(notation);
        let sum = if notation == Notation::Latex {
            format!("\\sum\\left({inside}\\right)")
        } else {
            format!("sum({inside})")
        };
        (start + &sum, Some(self.orders(notation)))
    }

    /// Such as `(a, b, c), (b, c, a), (c, a, b)`.
    fn orders(&self, notation: Notation) -> String {
        let group = &self.certificate.orbits.group;
        let mut moved = unknowns_of(self.assuming.iter().chain([&self.claim]));
        moved.retain(|&unknown| group.iter().any(|element| image(element, unknown) != unknown));
        let order = |element: &Vec<usize>| {
            let names: Vec<String> =
                moved.iter().map(|&unknown| notation.name(&self.names[image(element, unknown)])).collect();
            format!("({})", names.join(", "))
        };
        group.iter().map(order).collect::<Vec<_>>().join(", ")
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(Notation::SymPy))
    }
}
