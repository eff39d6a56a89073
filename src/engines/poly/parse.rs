//! Polynomials as people and algebra systems write them.

use std::collections::BTreeSet;

use super::monomial::Monomial;
use super::sparse::{Polynomial, charge, product_cost};
use super::token::{Token, Tokens};
use crate::base::context::Budget;
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::numbers::arith::Ratio;
use crate::numbers::text::cursor::saturating_value;

const MAX_TEXT_BYTES: u64 = 1 << 24;
/// Keeps the summands that wait for their common denominator within bounds.
const MAX_SUMMANDS: u64 = 2 * super::sparse::MAX_TERMS;

/// The names in `text`. This pass also refuses deep nesting and long numbers, before arithmetic.
pub(crate) fn names(text: &str) -> Result<BTreeSet<&str>> {
    check(text.len() as u64, MAX_TEXT_BYTES, "the length of the text")?;
    let (mut tokens, mut names) = (Tokens::new(text), BTreeSet::new());
    loop {
        match tokens.next()?.0 {
            Token::End => return Ok(names),
            Token::Name(name) => drop(names.insert(name)),
            _ => {}
        }
        check(names.len() as u64, super::MAX_VARIABLES, "the number of variables")?;
    }
}

pub(crate) struct Context<'a> {
    /// The polynomial's variables, sorted.
    pub variables: &'a [&'a str],
    /// The names in the polynomial and in all its factors.
    pub all_names: &'a BTreeSet<&'a str>,
    pub work: &'a Budget,
}

struct Parser<'a> {
    context: &'a Context<'a>,
    tokens: Tokens<'a>,
    token: Token<'a>,
    at: usize,
    follows_number: bool,
}

pub(crate) fn parse(text: &str, context: &Context<'_>) -> Result<Polynomial> {
    let mut parser =
        Parser { context, tokens: Tokens::new(text), token: Token::End, at: 0, follows_number: false };
    parser.advance()?;
    // The arithmetic does not know where in the text it is.
    let sum =
        parser.sum().map_err(|error| if error.offset().is_none() { error.at(parser.at) } else { error })?;
    match parser.token {
        Token::End => Ok(sum),
        _ => Err(Error::parse(parser.at, "this parenthesis closes nothing")),
    }
}

impl Parser<'_> {
    fn advance(&mut self) -> Result<()> {
        self.follows_number = matches!(self.token, Token::Number(..));
        (self.token, self.at) = self.tokens.next()?;
        match self.token {
            Token::Number(_, Some(name)) if self.context.all_names.contains(name) => {
                let message = format!(
                    "ambiguous: {name} is a variable and may mark an exponent; write * before the variable"
                );
                Err(Error::parse(self.at, message))
            }
            Token::Number(..) if self.follows_number => {
                Err(Error::parse(self.at, "two numbers with no operator between them"))
            }
            _ => Ok(()),
        }
    }

    fn sum(&mut self) -> Result<Polynomial> {
        let mut parts = vec![self.product()?];
        while matches!(self.token, Token::Sign(_)) {
            parts.push(self.product()?);
            check(parts.len() as u64, MAX_SUMMANDS, "the number of summands")?;
        }
        Polynomial::sum(parts, self.context.work)
    }

    fn product(&mut self) -> Result<Polynomial> {
        let mut product = self.signed_power()?;
        loop {
            let operator = self.token;
            match operator {
                Token::Times | Token::Over => self.advance()?,
                Token::Number(..) | Token::Name(_) | Token::Open => {}
                _ => return Ok(product),
            }
            let (at, operand) = (self.at, self.signed_power()?);
            let operand = if matches!(operator, Token::Over) { inverse(operand, at)? } else { operand };
            product = product.times(&operand, self.context.work)?;
        }
    }

    fn signed_power(&mut self) -> Result<Polynomial> {
        let mut negative = false;
        while let Token::Sign(is_minus) = self.token {
            negative ^= is_minus;
            self.advance()?;
        }
        let mut value = self.atom()?;
        if matches!(self.token, Token::Power) {
            self.advance()?;
            let at = self.at;
            value = value.power(self.exponent()?, self.context.work).map_err(|error| error.at(at))?;
        }
        if matches!(self.token, Token::Power) {
            return Err(Error::parse(self.at, "a power of a power; write (x^2)^3"));
        }
        Ok(if negative { value.negated() } else { value })
    }

    fn exponent(&mut self) -> Result<u64> {
        let is_enclosed = matches!(self.token, Token::Open);
        if is_enclosed {
            self.advance()?;
        }
        let exponent = match self.token {
            Token::Number(literal, None) if literal.fraction.is_none() => saturating_value(literal.whole),
            _ => return Err(Error::parse(self.at, "an exponent must be a whole number, zero or more")),
        };
        self.advance()?;
        if is_enclosed {
            self.close()?;
        }
        Ok(exponent as u64)
    }

    fn atom(&mut self) -> Result<Polynomial> {
        let atom = match self.token {
            Token::Number(literal, _) => {
                charge(self.context.work, product_cost(literal.bits(), literal.bits()))?;
                Polynomial::term(Monomial::default(), literal.value()?)?
            }
            Token::Name(name) => {
                let unknown = |_| Error::parse(self.at, format!("the polynomial has no variable {name:.40}"));
                let variable = self.context.variables.binary_search(&name).map_err(unknown)?;
                Polynomial::term(Monomial::new([(variable, 1)]), Ratio::whole(1u8))?
            }
            Token::Open => {
                self.advance()?;
                let inner = self.sum()?;
                return self.close().map(|()| inner);
            }
            Token::End => return Err(Error::parse(self.at, "the text ends where a term should be")),
            _ => return Err(Error::parse(self.at, "expected a number, a name or an opening parenthesis")),
        };
        self.advance().map(|()| atom)
    }

    fn close(&mut self) -> Result<()> {
        match self.token {
            Token::Close => self.advance(),
            _ => Err(Error::parse(self.at, "expected a closing parenthesis")),
        }
    }
}

fn inverse(divisor: Polynomial, at: usize) -> Result<Polynomial> {
    match divisor.leading() {
        None => Err(Error::parse(at, "division by zero")),
        Some((monomial, _)) if !monomial.is_one() => Err(Error::parse(at, "only a number can be a divisor")),
        Some((_, num)) => {
            Polynomial::term(Monomial::default(), Ratio::new(divisor.den.clone().into(), num.clone())?)
        }
    }
}
