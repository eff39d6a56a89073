//! Statements: comparisons of formulas, in chains such as `0 <= x < 1` and lists such as `a, b, c > 0`.
//!
//! A comma may list sides or part two statements, as in `a > 0, b > 0`. It parts statements where a number
//! stands beside it, between two relations. Where that does not decide, the text is refused.

use std::cmp::Ordering;

use super::formula::{Formula, Shape};
pub(crate) use super::grammar::Relation;
use super::grammar::{Parser, Sign, Token};
use super::unknowns::{FormulaReading, Role, Unknowns};
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::numbers::arith::Ratio;

/// Lists and chains copy their sides. This bounds the bytes of text that all the copies stand for.
const MAX_COPIED_BYTES: u64 = 1 << 22;

/// Comparisons that all hold.
#[derive(Clone, Debug, Default)]
pub(crate) struct Statement {
    pub comparisons: Vec<Comparison>,
    /// The unknowns that `integer(name)` declares whole.
    pub integers: Vec<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    pub left: Formula,
    pub relation: Relation,
    pub right: Formula,
}

impl Relation {
    /// Whether it holds of sides that compare so.
    pub fn holds(self, left_to_right: Ordering) -> bool {
        match self {
            Self::Less => left_to_right.is_lt(),
            Self::AtMost => left_to_right.is_le(),
            Self::Equal => left_to_right.is_eq(),
            Self::NotEqual => left_to_right.is_ne(),
            Self::AtLeast => left_to_right.is_ge(),
            Self::Greater => left_to_right.is_gt(),
        }
    }

    /// `Less` for `<` and `<=`, `Greater` for their reverses.
    fn direction(self) -> Option<Ordering> {
        match self {
            Self::Less | Self::AtMost => Some(Ordering::Less),
            Self::AtLeast | Self::Greater => Some(Ordering::Greater),
            Self::Equal | Self::NotEqual => None,
        }
    }
}

impl Unknowns<'_> {
    pub fn statement(&self, text: &str) -> Result<Statement> {
        self.read_statement(text, false)
    }

    /// As [`Self::statement`], but an expression alone says that it is zero.
    pub fn equation(&self, text: &str) -> Result<Statement> {
        self.read_statement(text, true)
    }

    fn read_statement(&self, text: &str, implies_zero: bool) -> Result<Statement> {
        let reading = FormulaReading { unknowns: self, role: Role::Side };
        let parser = Parser::new(text, &self.unquoted, &reading)?;
        let mut reader = Reader { parser, statement: Statement::default(), copied_bytes: 0 };
        loop {
            if reader.parser.is_at_call_of("integer") {
                reader.integers()?;
            } else {
                reader.chain(implies_zero)?;
            }
            if !reader.parser.eat(Sign::And)? {
                return reader.parser.finish().map(|()| reader.statement);
            }
        }
    }
}

struct Side {
    formula: Formula,
    start: usize,
    bytes: usize,
}

/// A relation of a chain, with the list to its right.
struct Link {
    relation: Relation,
    at: usize,
    sides: Vec<Side>,
}

struct Reader<'a> {
    parser: Parser<'a, FormulaReading<'a>>,
    statement: Statement,
    copied_bytes: u64,
}

impl Reader<'_> {
    fn integers(&mut self) -> Result<()> {
        self.parser.advance()?;
        for argument in self.parser.arguments()? {
            let Shape::Unknown(unknown) = argument.shape else {
                return Err(Error::parse(argument.at, "integer takes the names of unknowns"));
            };
            self.statement.integers.push(unknown);
        }
        Ok(())
    }

    fn list(&mut self) -> Result<Vec<Side>> {
        let mut sides = Vec::new();
        loop {
            let start = self.parser.at;
            let formula = self.parser.sum()?;
            sides.push(Side { formula, start, bytes: self.parser.at - start });
            let (before, comma) = (self.parser.previous, self.parser.at);
            if !self.parser.eat(Sign::Comma)? {
                return Ok(sides);
            }
            if matches!((before, self.parser.token), (Token::Numeral(_), Token::Numeral(_)))
                && self.parser.gap.is_empty()
            {
                return Err(Error::parse(
                    comma,
                    "a comma between digits; write 0.5 with a point, and 1000 without groups",
                ));
            }
        }
    }

    fn chain(&mut self, implies_zero: bool) -> Result<()> {
        let first = self.list()?;
        let mut links = Vec::new();
        while let Token::Sign(Sign::Relation(relation)) = self.parser.token {
            let at = self.parser.at;
            self.parser.advance()?;
            links.push(Link { relation, at, sides: self.list()? });
        }
        if links.is_empty() {
            let at = self.parser.at;
            if !implies_zero {
                self.parser.finish()?;
                return Err(Error::parse(at, "expected one of >=, <=, >, <, = and !="));
            }
            let zero = Side { formula: Formula::number(Ratio::ZERO, at), start: at, bytes: 1 };
            links.push(Link { relation: Relation::Equal, at, sides: vec![zero] });
        }
        let mut left = &first[..];
        for (index, link) in links.iter().enumerate() {
            let (right, next_left) = match links.get(index + 1) {
                Some(next) => share_list(left, link, next)?,
                None => (&link.sides[..], &link.sides[..]),
            };
            self.compare(left, link, right)?;
            left = next_left;
        }
        Ok(())
    }

    fn compare(&mut self, left: &[Side], link: &Link, right: &[Side]) -> Result<()> {
        if left.len() > 1 && right.len() > 1 && link.relation.direction().is_none() {
            return Err(Error::parse(
                link.at,
                "ambiguous: two lists may be meant in pairs; write each statement out",
            ));
        }
        for left_side in left {
            for right_side in right {
                self.copied_bytes += (left_side.bytes + right_side.bytes) as u64;
                check(
                    self.copied_bytes,
                    MAX_COPIED_BYTES,
                    "the length of a statement with its lists written out",
                )?;
                self.statement.comparisons.push(Comparison {
                    left: left_side.formula.clone(),
                    relation: link.relation,
                    right: right_side.formula.clone(),
                });
            }
        }
        Ok(())
    }
}

/// Of the list between `link` and `next`, the sides that belong to the one and those that belong to the other.
fn share_list<'a>(before: &[Side], link: &'a Link, next: &Link) -> Result<(&'a [Side], &'a [Side])> {
    let is_constant = |side: &Side| !side.formula.has_unknown();
    let sides = &link.sides[..];
    let is_range = link.relation.direction().is_some()
        && link.relation.direction() == next.relation.direction()
        && before.iter().all(is_constant)
        && next.sides.first().is_some_and(is_constant);
    match sides {
        [_] if link.relation == Relation::NotEqual && next.relation == Relation::NotEqual => {
            Err(Error::parse(
                next.at,
                "ambiguous: the ends of this chain may be meant to differ too; write each pair",
            ))
        }
        [_] => Ok((sides, sides)),
        [first, ..] if is_constant(first) => Ok(sides.split_at(1)),
        [.., last] if is_constant(last) => Ok(sides.split_at(sides.len() - 1)),
        _ if is_range && !sides.iter().any(is_constant) => Ok((sides, sides)),
        _ => Err(Error::parse(
            sides[1].start,
            "ambiguous: the comma before this may list sides or start a new statement; part statements with \"and\"",
        )),
    }
}
