//! A claim and its assumptions, as written and as polynomials.
//!
//! Each reciprocal, root, minimum and maximum is a *part*, which stands in the polynomials as one more unknown.
//! The caller's unknowns come first, and a part comes after the parts inside it. `abs(x)` is `max(x, -x)`.

use std::sync::Arc;

use super::argument::{Fact, Sign};
use crate::base::context::{Budget, effort};
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::engines::form::Expr;
use crate::engines::form::formula::{Formula, Shape};
use crate::engines::form::statement::{Comparison, Relation};
use crate::engines::form::unknowns::Unknowns;
use crate::engines::poly::{Expansion, Polynomial, Sizes};
use crate::numbers::arith::{Ratio, UnsignedAbs};

const MAX_UNKNOWNS: u64 = 64;
const MAX_PARTS: u64 = 64;
const MAX_COMPARISONS: u64 = 256;
const SIZES: Sizes = Sizes { degree: 64, terms: 20_000, coefficient_bits: 4096 };
/// For all statements together, which bounds the memory that they take.
const MAX_TERMS_IN_ALL: u64 = 100_000;
/// About a tenth of a second.
const READING_WORK: u64 = 1 << 21;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operation {
    Reciprocal,
    /// The root of this order that is not negative.
    Root(u32),
    Min,
    Max,
}

#[derive(Clone, Debug)]
pub(super) struct Part {
    pub operation: Operation,
    pub arguments: Vec<Polynomial>,
    /// The part, and its arguments, as they were written.
    pub written: Expr,
    pub written_arguments: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub(super) struct Stated {
    pub written: Comparison,
    pub fact: Fact,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Problem {
    /// The caller's unknowns.
    pub names: Vec<Arc<str>>,
    pub parts: Vec<Part>,
    /// All of these are claimed.
    pub claims: Vec<Stated>,
    pub assumptions: Vec<Stated>,
    /// The unknowns that a counterexample has to make whole.
    pub integers: Vec<usize>,
}

fn place(index: usize) -> String {
    if index == 0 { "the claim".into() } else { format!("assumption {}, counted from 0", index - 1) }
}

impl Problem {
    pub fn read(claim: &str, assuming: &[&str]) -> Result<Self> {
        check(assuming.len() as u64, MAX_COMPARISONS, "the number of assumptions")?;
        let texts = [&[claim], assuming].concat();
        let unknowns = Unknowns::of(&texts, place)?;
        check(unknowns.names().len() as u64, MAX_UNKNOWNS, "the number of unknowns")?;
        // A low effort shortens the search, and does not change what can be read.
        let work = Budget::new((READING_WORK as f64 / effort().min(1.0)) as u64);
        let expansion = Expansion::new(SIZES, &work);
        let mut problem = Self { names: unknowns.names().to_vec(), ..Self::default() };
        for (index, text) in texts.iter().enumerate() {
            problem
                .add(text, index == 0, &unknowns, &expansion)
                .map_err(|error| error.about(place(index)))?;
        }
        Ok(problem)
    }

    fn add(&mut self, text: &str, is_claim: bool, unknowns: &Unknowns, expansion: &Expansion) -> Result<()> {
        let statement = unknowns.statement(text)?;
        if is_claim && !statement.integers.is_empty() {
            return Err(Error::invalid("integer(…) can be assumed, but not claimed"));
        }
        self.integers.extend(statement.integers);
        let count = self.claims.len() + self.assumptions.len() + statement.comparisons.len();
        check(count as u64, MAX_COMPARISONS, "the number of comparisons")?;
        for written in statement.comparisons {
            let fact = self.fact(&written, expansion)?;
            let list = if is_claim { &mut self.claims } else { &mut self.assumptions };
            list.push(Stated { written, fact });
            let terms: usize = self.polynomials().map(Polynomial::len).sum();
            check(terms as u64, MAX_TERMS_IN_ALL, "the number of terms in all statements")?;
        }
        Ok(())
    }

    fn polynomials(&self) -> impl Iterator<Item = &Polynomial> {
        let stated = self.claims.iter().chain(&self.assumptions).map(|stated| &stated.fact.polynomial);
        stated.chain(self.parts.iter().flat_map(|part| &part.arguments))
    }

    fn fact(&mut self, comparison: &Comparison, expansion: &Expansion) -> Result<Fact> {
        let left = self.expand(&comparison.left, expansion)?;
        let right = self.expand(&comparison.right, expansion)?;
        Ok(match comparison.relation {
            Relation::Less => Sign::Positive.of(right - left),
            Relation::AtMost => Sign::NonNegative.of(right - left),
            Relation::Equal => Sign::Zero.of(left - right),
            Relation::NotEqual => Sign::NonZero.of(left - right),
            Relation::AtLeast => Sign::NonNegative.of(left - right),
            Relation::Greater => Sign::Positive.of(left - right),
        })
    }

    fn expand(&mut self, formula: &Formula, expansion: &Expansion) -> Result<Polynomial> {
        expansion.expand_with(formula, &mut |part: &Formula| self.expand_part(part, expansion))
    }

    /// For a formula whose outermost operation is not that of a polynomial.
    fn expand_part(&mut self, formula: &Formula, expansion: &Expansion) -> Result<Polynomial> {
        let mut arguments = Vec::new();
        for argument in formula.parts() {
            arguments.push(self.expand(argument, expansion)?);
        }
        let mut written_arguments: Vec<Expr> =
            formula.parts().iter().map(|argument| argument.to_expr(&self.names)).collect();
        let operation = match &formula.shape {
            Shape::Power(_, exponent) => {
                let power = self.power(arguments.remove(0), written_arguments.remove(0), exponent, expansion);
                return power.map_err(|error| error.at(formula.at));
            }
            Shape::Abs(_) => {
                arguments.push(-&arguments[0]);
                Operation::Max
            }
            Shape::Min(_) => Operation::Min,
            _ => Operation::Max,
        };
        self.unknown_for(Part {
            operation,
            arguments,
            written: formula.to_expr(&self.names),
            written_arguments,
        })
    }

    /// A power whose exponent is negative or not whole.
    fn power(
        &mut self,
        mut base: Polynomial,
        mut written: Expr,
        exponent: &Ratio,
        expansion: &Expansion,
    ) -> Result<Polynomial> {
        let order = u64::try_from(&exponent.den).unwrap_or(u64::MAX);
        check(order, SIZES.degree, "the order of a root")?;
        let mut apply = |operation, base: Polynomial, argument: Expr, written: Expr| {
            self.unknown_for(Part {
                operation,
                arguments: vec![base],
                written,
                written_arguments: vec![argument],
            })
        };
        if order > 1 {
            if base.as_constant().is_some_and(|value| value.is_negative()) {
                return Err(Error::invalid("a fractional power needs a base of at least zero"));
            }
            let root = written.clone().power(1, order);
            base = apply(Operation::Root(order as u32), base, written, root.clone())?;
            written = root;
        }
        if exponent.is_negative() {
            if base.is_zero() {
                return Err(Error::invalid("a divisor is always zero"));
            }
            base = apply(Operation::Reciprocal, base, written.clone(), written.power(-1, 1))?;
        }
        expansion.power(&base, u64::try_from((&exponent.num).unsigned_abs()).unwrap_or(u64::MAX))
    }

    fn unknown_for(&mut self, part: Part) -> Result<Polynomial> {
        let is_same = |other: &Part| other.operation == part.operation && other.arguments == part.arguments;
        let index = self.parts.iter().position(is_same).unwrap_or(self.parts.len());
        if index == self.parts.len() {
            check(index as u64 + 1, MAX_PARTS, "the number of different divisors, roots, minima and maxima")?;
            self.parts.push(part);
        }
        Ok(Polynomial::unknown(self.names.len() + index))
    }

    /// The caller's unknowns and the parts.
    pub fn unknown_count(&self) -> usize {
        self.names.len() + self.parts.len()
    }

    pub fn part(&self, unknown: usize) -> Option<&Part> {
        self.parts.get(unknown.checked_sub(self.names.len())?)
    }

    /// Each part with its unknown, the inner ones first.
    pub fn numbered_parts(&self) -> impl DoubleEndedIterator<Item = (usize, &Part)> {
        self.parts.iter().enumerate().map(|(index, part)| (self.names.len() + index, part))
    }
}

impl Part {
    /// What has to hold for the part to be defined.
    pub fn condition(&self) -> Option<Fact> {
        match self.operation {
            Operation::Reciprocal => Some(Sign::NonZero.of(self.arguments[0].clone())),
            Operation::Root(_) => Some(Sign::NonNegative.of(self.arguments[0].clone())),
            Operation::Min | Operation::Max => None,
        }
    }
}
