//! The sentences for restatements.

use std::sync::Arc;

use super::super::argument::{Certificate, Fact, Move, Multiple, Power, Purpose, Restatement, Sign};
use super::super::problem::Operation;
use super::super::step::Step;
use super::Piece::{self, Words};
use super::tell::Teller;
use crate::engines::form::Expr;
use crate::engines::poly::Polynomial;

impl Teller<'_> {
    /// A division by an equation is a step. Of other restatements of a premise, only the last is told.
    pub fn restatement(&mut self, restatement: &Restatement, goal: &Fact, later: &[Move]) {
        let old = restatement.subject.as_ref().unwrap_or(goal);
        let new = old.sign.of(restatement.result.clone());
        if restatement.purpose == Purpose::Dividing {
            self.story.steps.push(division_step(restatement, &old.polynomial, self.names.clone()));
            let identity = self.division(restatement, &old.polynomial);
            let claim = match restatement.subject {
                Some(_) => vec![Words("We have "), self.fact(&new)],
                None if new.polynomial.is_zero() => vec![Words("That holds")],
                None => vec![Words("It is enough that "), self.fact(&new)],
            };
            self.say(claim.into_iter().chain([Words(", since "), identity, Words(".")]));
            return;
        }
        let is_restated_again = later.iter().any(|next| {
            matches!(next, Move::Restate(Restatement { subject: Some(fact), .. }) if fact.polynomial.primitive() == new.polynomial.primitive())
        });
        let is_plain = new.polynomial.len() <= 1 && new.sign.is_inequality();
        if restatement.subject.is_some()
            && !is_restated_again
            && !is_plain
            && !self.has_reciprocal(&new.polynomial)
        {
            self.say([Words("So "), self.fact(&new), Words(".")]);
        }
    }

    /// The identity of a restatement, with its factors apart.
    fn division(&self, restatement: &Restatement, old: &Polynomial) -> Piece {
        let side = |polynomial: &Polynomial, sign: i32| {
            let powers = restatement.factors.iter().filter(|power| power.exponent.signum() == sign);
            let powers = powers.map(|power| self.expr(&power.base).power(power.exponent.abs().into(), 1));
            Expr::product(powers.chain([self.expr(polynomial)]))
        };
        let multiples = restatement
            .multiples
            .iter()
            .map(|multiple| Expr::product([self.expr(&multiple.factor), self.expr(&multiple.equation)]));
        let right = Expr::sum(multiples.chain([side(&restatement.result, -1)]));
        Piece::Comparison(side(old, 1).times(restatement.constant.clone()), Sign::Zero, right)
    }

    /// Tells several restatements of the goal as one.
    pub fn new_goal(&mut self, restatements: &[&Restatement], goal: &Fact) {
        let mut net: Vec<Power> = Vec::new();
        for power in restatements.iter().flat_map(|restatement| &restatement.factors) {
            match net.iter_mut().find(|other| other.base == power.base) {
                Some(other) => other.exponent += power.exponent,
                None => net.push(power.clone()),
            }
        }
        net.retain(|power| power.exponent != 0);
        let mut pieces = Vec::new();
        if !net.is_empty() {
            let factor =
                Expr::product(net.iter().map(|power| self.expr(&power.base).power(power.exponent.into(), 1)));
            let sign =
                if goal.sign.is_inequality() { ", which is positive, " } else { ", which is not zero, " };
            pieces.extend([Words("Multiplied by "), Piece::Formula(factor), Words(sign)]);
        }
        let is_homogenised =
            restatements.iter().any(|restatement| restatement.purpose == Purpose::Homogenising);
        pieces.push(Words(match (net.is_empty(), is_homogenised) {
            (true, true) => "Made homogeneous by the equation, the claim is ",
            (true, false) => "The claim is then ",
            (false, true) => "and made homogeneous by the equation, the claim is ",
            (false, false) => "the claim is ",
        }));
        if !restatements.is_empty() {
            self.say(pieces.into_iter().chain([self.fact(goal), Words(".")]));
        }
    }

    fn has_reciprocal(&self, polynomial: &Polynomial) -> bool {
        let mut parts = polynomial.unknowns().into_iter().filter_map(|unknown| self.problem.part(unknown));
        parts.any(|part| part.operation == Operation::Reciprocal)
    }
}

/// The identity of a restatement, as the claim that the difference of its two sides is zero.
fn division_step(restatement: &Restatement, old: &Polynomial, names: Arc<[Arc<str>]>) -> Step {
    let mut left = old.scaled(&restatement.constant);
    let mut right = restatement.result.clone();
    for power in &restatement.factors {
        let side = if power.exponent > 0 { &mut left } else { &mut right };
        *side = &*side * power.base.pow(power.exponent.unsigned_abs());
    }
    let assuming =
        restatement.multiples.iter().map(|multiple| Sign::Zero.of(multiple.equation.clone())).collect();
    let multiples = restatement
        .multiples
        .iter()
        .enumerate()
        .map(|(index, multiple)| Multiple { index, factor: multiple.factor.clone() });
    let certificate = Certificate { multiples: multiples.collect(), ..Certificate::default() };
    Step { names, claim: Sign::Zero.of(left - right), assuming, certificate }
}
