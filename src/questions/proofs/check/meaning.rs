//! What the statements say, read again from the formulas as they were written.
//!
//! The problem's list of parts only tells which unknown stands for which part. A fact about a part is known
//! only once that part has been met in a formula, so the list cannot add a condition.

use super::super::argument::Sign;
use super::super::problem::{Operation, Part, Problem};
use super::known::{Assertion, Choice, Known};
use super::terms::Terms;
use crate::engines::form::formula::{Formula, Shape};
use crate::engines::form::statement::{Comparison, Relation};
use crate::numbers::arith::UnsignedAbs;

pub(super) struct Meaning {
    pub known: Known,
    pub claims: Vec<Assertion>,
}

struct Reader<'a> {
    problem: &'a Problem,
    known: Known,
}

impl Meaning {
    /// `None` if the list of parts lacks one.
    pub fn of(problem: &Problem) -> Option<Self> {
        let mut reader = Reader { problem, known: Known::default() };
        for assumption in &problem.assumptions {
            let assertion = reader.assertion(&assumption.written)?;
            reader.known.add(&assertion.terms, assertion.sign);
        }
        let claims =
            problem.claims.iter().map(|claim| reader.assertion(&claim.written)).collect::<Option<_>>()?;
        Some(Self { known: reader.known, claims })
    }
}

impl Reader<'_> {
    fn assertion(&mut self, comparison: &Comparison) -> Option<Assertion> {
        let difference = self.terms(&comparison.left)?.minus(&self.terms(&comparison.right)?);
        Some(match comparison.relation {
            Relation::Less => Assertion { terms: difference.negated(), sign: Sign::Positive },
            Relation::AtMost => Assertion { terms: difference.negated(), sign: Sign::NonNegative },
            Relation::Equal => Assertion { terms: difference, sign: Sign::Zero },
            Relation::NotEqual => Assertion { terms: difference, sign: Sign::NonZero },
            Relation::AtLeast => Assertion { terms: difference, sign: Sign::NonNegative },
            Relation::Greater => Assertion { terms: difference, sign: Sign::Positive },
        })
    }

    fn each(&mut self, formulas: &[Formula]) -> Option<Vec<Terms>> {
        let mut all = Vec::new();
        for formula in formulas {
            all.push(self.terms(formula)?);
        }
        Some(all)
    }

    fn terms(&mut self, formula: &Formula) -> Option<Terms> {
        let inner = self.each(formula.parts())?;
        self.combined(&formula.shape, inner)
    }

    fn combined(&mut self, shape: &Shape, mut inner: Vec<Terms>) -> Option<Terms> {
        match shape {
            Shape::Number(value) => Some(Terms::constant(value)),
            Shape::Unknown(unknown) => Some(Terms::unknown(*unknown)),
            Shape::Sum(_) => Some(Terms::sum(inner)),
            Shape::Product(_) => {
                Some(inner.iter().fold(Terms::whole(1), |product, factor| product.times(factor)))
            }
            Shape::Power(_, exponent) => {
                let mut base = inner.pop()?;
                if !exponent.den.is_one() {
                    base = self.part(Operation::Root(u32::try_from(&exponent.den).ok()?), vec![base])?;
                }
                if exponent.is_negative() {
                    base = self.part(Operation::Reciprocal, vec![base])?;
                }
                Some(base.power(u32::try_from((&exponent.num).unsigned_abs()).ok()?))
            }
            Shape::Abs(_) => {
                inner.push(inner.first()?.negated());
                self.part(Operation::Max, inner)
            }
            Shape::Min(_) => self.part(Operation::Min, inner),
            Shape::Max(_) => self.part(Operation::Max, inner),
        }
    }

    /// The unknown of a part. What defines it becomes known.
    fn part(&mut self, operation: Operation, arguments: Vec<Terms>) -> Option<Terms> {
        let is_this = |part: &Part| {
            part.operation == operation && part.arguments.iter().map(Terms::of).eq(arguments.iter().cloned())
        };
        let unknown = self.problem.names.len() + self.problem.parts.iter().position(is_this)?;
        let value = Terms::unknown(unknown);
        let first = arguments.first()?;
        match operation {
            Operation::Reciprocal => {
                self.known.add(first, Sign::NonZero);
                self.known.add(&value.times(first).minus(&Terms::whole(1)), Sign::Zero);
            }
            Operation::Root(order) => {
                self.known.add(first, Sign::NonNegative);
                self.known.add(&value, Sign::NonNegative);
                self.known.add(&value.power(order).minus(first), Sign::Zero);
            }
            Operation::Min | Operation::Max => {
                for argument in &arguments {
                    let excess = value.clone().minus(argument);
                    let gap = if operation == Operation::Max { excess } else { excess.negated() };
                    self.known.add(&gap, Sign::NonNegative);
                }
                self.known.choices.push(Choice { unknown, options: arguments });
            }
        }
        Some(value)
    }
}
