//! Walks an argument, and gives each move its sentence.

use std::cmp::Ordering;
use std::sync::Arc;

use super::super::argument::{Argument, End, Fact, Identity, Move, Purpose, Restatement, Sign};
use super::super::problem::Problem;
use super::super::proof::Condition;
use super::super::step::Step;
use super::super::symmetry::image;
use super::Piece::{self, Words};
use super::{Line, Story, names};
use crate::engines::form::Expr;
use crate::engines::poly::Polynomial;

pub(super) struct Teller<'a> {
    pub problem: &'a Problem,
    pub names: Arc<[Arc<str>]>,
    pub story: Story,
    depth: usize,
}

pub(super) fn story(problem: &Problem, arguments: &[Argument]) -> Story {
    let names = names::all(problem, arguments.iter().map(names::count).max().unwrap_or(0));
    let mut teller = Teller { problem, names, story: Story::default(), depth: 0 };
    let conditions = Condition::all(problem).into_iter();
    let conditions =
        conditions.map(|condition| Piece::Comparison(condition.written, condition.fact.sign, Expr::whole(0)));
    teller.say_list("The expressions are defined where ", conditions.collect());
    let start_of_argument = teller.story.lines.len();
    for (claim, argument) in problem.claims.iter().zip(arguments) {
        if arguments.len() > 1 {
            let [left, right] =
                [&claim.written.left, &claim.written.right].map(|side| side.to_expr(&problem.names));
            let is_reversed = claim.written.relation.holds(Ordering::Less) && claim.fact.sign.is_inequality();
            let [greater, lesser] = if is_reversed { [right, left] } else { [left, right] };
            teller.say([Words("To show: "), Piece::Comparison(greater, claim.fact.sign, lesser), Words(".")]);
            teller.nested(argument, &claim.fact);
        } else {
            teller.argument(argument, claim.fact.clone());
        }
    }
    teller.define_parts(start_of_argument);
    teller.story
}

impl Teller<'_> {
    pub fn say(&mut self, pieces: impl IntoIterator<Item = Piece>) {
        self.story.lines.push(Line { depth: self.depth, pieces: pieces.into_iter().collect() });
    }

    /// Says nothing for an empty list.
    fn say_list(&mut self, start: &'static str, items: Vec<Piece>) {
        let count = items.len();
        let mut pieces = vec![Words(start)];
        for (index, item) in items.into_iter().enumerate() {
            pieces.push(item);
            pieces.push(Words(match count - index {
                1 => ".",
                2 => " and ",
                _ => ", ",
            }));
        }
        if count > 0 {
            self.say(pieces);
        }
    }

    pub fn expr(&self, polynomial: &Polynomial) -> Expr {
        polynomial.to_expr(&self.names)
    }

    pub fn fact(&self, fact: &Fact) -> Piece {
        Piece::Comparison(self.expr(&fact.polynomial), fact.sign, Expr::whole(0))
    }

    fn unknown(&self, unknown: usize) -> Expr {
        Expr::Unknown(self.names[unknown].clone())
    }

    /// Inserts the line that says what the parts' names stand for. A reciprocal that is cleared needs none.
    fn define_parts(&mut self, line: usize) {
        let mut later = self.story.lines.split_off(line);
        let is_mentioned = |unknown: usize| {
            let is_name = |expr: &Expr| matches!(expr, Expr::Unknown(name) if *name == self.names[unknown]);
            let in_steps = self.story.steps.iter().flat_map(|step| step.assuming.iter().chain([&step.claim]));
            in_steps.into_iter().any(|fact| fact.polynomial.degree_in(unknown) > 0)
                || later.iter().flat_map(|line| &line.pieces).any(|piece| match piece {
                    Piece::Formula(expr) => expr.has(&is_name),
                    Piece::Comparison(left, _, right) => left.has(&is_name) || right.has(&is_name),
                    Words(_) | Piece::Identity(_) => false,
                })
        };
        let mentioned = self.problem.numbered_parts().filter(|(unknown, _)| is_mentioned(*unknown));
        let definitions = mentioned.map(|(unknown, part)| {
            Piece::Comparison(self.unknown(unknown), Sign::Zero, part.written.clone())
        });
        self.say_list("Let ", definitions.collect());
        self.story.lines.append(&mut later);
    }

    fn nested(&mut self, argument: &Argument, goal: &Fact) {
        self.depth += 1;
        self.argument(argument, goal.clone());
        self.depth -= 1;
    }

    fn argument(&mut self, argument: &Argument, mut goal: Fact) {
        // Several restatements of the goal are told as one, before the next move that depends on the goal.
        let mut untold: Vec<&Restatement> = Vec::new();
        for (index, next) in argument.moves.iter().enumerate() {
            match next {
                Move::Restate(restatement) => {
                    self.restatement(restatement, &goal, &argument.moves[index + 1..]);
                    if restatement.subject.is_none() {
                        goal.polynomial = restatement.result.clone();
                        untold.extend((restatement.purpose != Purpose::Dividing).then_some(restatement));
                    }
                }
                Move::Lemma { .. } | Move::Factor { .. } | Move::Name { .. } => {
                    self.other_move(next, &mut goal)
                }
                _ => {
                    self.new_goal(&std::mem::take(&mut untold), &goal);
                    self.other_move(next, &mut goal);
                }
            }
        }
        self.new_goal(&untold, &goal);
        self.end(&argument.end, &goal);
    }

    fn other_move(&mut self, next: &Move, goal: &mut Fact) {
        match next {
            Move::Lemma { fact, proof: Argument { moves, end: End::Identity(identity) } }
                if moves.is_empty() =>
            {
                let reason = self.reason(identity, fact);
                self.say([Words("We have "), self.fact(fact), Words(", since "), reason, Words(".")]);
            }
            Move::Lemma { fact, proof } => {
                self.say([Words("We show first that "), self.fact(fact), Words(":")]);
                self.nested(proof, fact);
            }
            Move::Factor { factor, cofactor } => {
                let product = Piece::Formula(self.expr(&(factor * cofactor)));
                let fact = self.fact(&Sign::NonZero.of(factor.clone()));
                self.say([Words("We have "), fact, Words(", since it divides "), product, Words(".")]);
            }
            Move::Name { unknown, value } => {
                self.say([
                    Words("Let "),
                    Piece::Comparison(self.unknown(*unknown), Sign::Zero, self.expr(value)),
                    Words("."),
                ]);
            }
            Move::Raise { greater, exponent, result } => {
                let sides = Piece::Comparison(
                    self.expr(greater),
                    goal.sign,
                    self.expr(&(greater - &goal.polynomial)),
                );
                let start =
                    [Words("The left side of "), sides, Words(" is not negative, so both sides may be ")];
                let power = Piece::Formula(Expr::whole(*exponent));
                let how = if *exponent == 2 {
                    vec![Words("squared")]
                } else {
                    vec![Words("raised to the power "), power]
                };
                self.say(start.into_iter().chain(how).chain([Words(".")]));
                goal.polynomial = result.clone();
            }
            Move::Deny => {
                self.say([Words("Suppose instead that "), self.fact(&goal.negated()), Words(".")]);
                *goal = Fact::contradiction();
            }
            Move::LeaveOrigin { sum } => {
                let positive = self.fact(&Sign::Positive.of(sum.clone()));
                self.say([
                    Words("That holds where its unknowns are zero, so we may assume "),
                    positive,
                    Words("."),
                ]);
            }
            Move::Order { least, symmetries, .. } => {
                let greater = |symmetry: &Vec<usize>| {
                    Piece::Comparison(
                        self.unknown(image(symmetry, *least)),
                        Sign::NonNegative,
                        self.unknown(*least),
                    )
                };
                self.say_list("By symmetry we may assume ", symmetries.iter().map(greater).collect());
            }
            Move::Restate(_) => {}
        }
    }

    fn end(&mut self, end: &End, goal: &Fact) {
        match end {
            End::Known if goal.polynomial.is_zero() => {}
            End::Known => self.say([Words("So the claim holds.")]),
            End::Identity(identity) => {
                let start = if *goal == Fact::contradiction() {
                    "That is impossible, since the right side is positive in "
                } else {
                    "That holds, since "
                };
                let reason = self.reason(identity, goal);
                self.say([Words(start), reason, Words(".")]);
            }
            End::Split { fact, cases } => {
                for (fact, case) in [fact.clone(), fact.negated()].iter().zip(&cases[..]) {
                    self.say([Words("In the case "), self.fact(fact), Words(":")]);
                    self.nested(case, goal);
                }
            }
            End::Choose { unknown, cases } => {
                let options = self.problem.part(*unknown).map_or(&[][..], |part| &part.arguments);
                for (option, case) in options.iter().zip(cases) {
                    self.say([
                        Words("In the case "),
                        Piece::Comparison(self.unknown(*unknown), Sign::Zero, self.expr(option)),
                        Words(":"),
                    ]);
                    self.nested(case, goal);
                }
            }
        }
    }

    fn reason(&mut self, identity: &Identity, claim: &Fact) -> Piece {
        let assuming = identity.assuming.iter().map(Fact::as_assumed).collect();
        let step = Step {
            names: self.names.clone(),
            claim: claim.clone(),
            assuming,
            certificate: identity.certificate.clone(),
        };
        let is_termwise = step.is_termwise();
        let identity = self.step(step);
        match claim.sign {
            Sign::NonNegative if is_termwise => Words("none of its terms is negative"),
            _ => identity,
        }
    }

    fn step(&mut self, step: Step) -> Piece {
        self.story.steps.push(step);
        Piece::Identity(self.story.steps.len() - 1)
    }
}
