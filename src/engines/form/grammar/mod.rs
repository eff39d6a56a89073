//! The one grammar of forms, polynomials and statements, read by recursive descent.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = power { ["*" | "/"] power }
//! power   = { "+" | "-" } atom [ "^" power | superscript ]
//! atom    = number | name | name "(" sum { "," sum } ")" | "(" sum ")" | "|" sum "|" | "√" atom
//! ```
//!
//! The parser knows how the parts bind, and refuses text that people read in two ways. What the names
//! mean, and which tree is built, is left to a [`Reading`].

mod literal;
mod reading;
mod token;

use std::collections::BTreeSet;

use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::numbers::arith::{Ratio, parse_decimal};
use literal::Numeral;
pub(super) use reading::{Reading, only_argument};
use token::MAX_NESTING;
#[cfg(feature = "solve")]
pub(crate) use token::Relation;
pub(super) use token::{Sign, Token, Tokens};

/// `1e99999` is short to write and long to hold. A text may have this many bits beyond its own digits.
const MAX_SPARE_BITS: usize = 1 << 24;

/// A coefficient and three powers.
const USUAL_FACTORS: usize = 4;

pub(super) struct Parser<'a, R> {
    text: &'a str,
    reading: &'a R,
    tokens: Tokens<'a>,
    pub token: Token<'a>,
    pub at: usize,
    pub previous: Token<'a>,
    /// The blanks between the previous token and this one.
    pub gap: &'a str,
    depth: u64,
    /// Whether the innermost open bracket is a bar, so that the next bar after an operand closes it.
    is_between_bars: bool,
    bits_left: usize,
}

impl<'a, R: Reading> Parser<'a, R> {
    /// `names` are the unknowns that stand unquoted in this text or in those that go with it.
    pub fn new(text: &'a str, names: &'a BTreeSet<&'a str>, reading: &'a R) -> Result<Self> {
        let mut parser = Self {
            text,
            reading,
            tokens: Tokens::new(text, Some(names)),
            token: Token::End,
            at: 0,
            previous: Token::End,
            gap: "",
            depth: 0,
            is_between_bars: false,
            bits_left: MAX_SPARE_BITS + 4 * text.len(),
        };
        parser.advance()?;
        Ok(parser)
    }

    /// Reads all the text as one expression.
    pub fn expression(mut self) -> Result<R::Tree> {
        let tree = self.sum()?;
        self.finish().map(|()| tree)
    }

    pub fn finish(&self) -> Result<()> {
        let message = match self.token {
            Token::End => return Ok(()),
            Token::Sign(Sign::Close) => "this bracket closes nothing",
            Token::Sign(Sign::Comma) => "a comma; write 0.5 with a point, and one expression at a time",
            Token::Sign(Sign::Relation(_)) => "a relation, where only an expression is wanted",
            _ => "expected an operator",
        };
        Err(Error::parse(self.at, message))
    }

    pub fn advance(&mut self) -> Result<()> {
        let previous_end = self.tokens.end();
        self.previous = self.token;
        (self.token, self.at) = self.tokens.next()?;
        self.gap = &self.text[previous_end..self.at];
        if let (Token::Numeral(_), Token::Numeral(_)) = (self.previous, self.token) {
            return Err(Error::parse(self.at, "two numbers with no operator between them"));
        }
        Ok(())
    }

    pub fn is_at(&self, sign: Sign) -> bool {
        matches!(self.token, Token::Sign(found) if found == sign)
    }

    #[cfg(feature = "solve")]
    pub fn is_at_call_of(&self, function: &str) -> bool {
        matches!(self.token, Token::Name(name) if name == function) && self.tokens.is_before_bracket()
    }

    pub fn eat(&mut self, sign: Sign) -> Result<bool> {
        if self.is_at(sign) { self.advance().map(|()| true) } else { Ok(false) }
    }

    pub fn sum(&mut self) -> Result<R::Tree> {
        let at = self.at;
        let first = self.product()?;
        if !self.is_at_plus_or_minus() {
            return Ok(first);
        }
        let mut terms = vec![first];
        while self.is_at_plus_or_minus() {
            terms.push(self.product()?);
        }
        Ok(self.reading.sum(terms, at))
    }

    fn is_at_plus_or_minus(&self) -> bool {
        self.is_at(Sign::Plus) || self.is_at(Sign::Minus)
    }

    fn is_at_power(&self) -> bool {
        matches!(self.token, Token::Sign(Sign::Power) | Token::Superscript(_))
    }

    /// Whether an operand follows another with no sign between them.
    fn is_at_implied_factor(&self) -> bool {
        match self.token {
            Token::Numeral(_) | Token::Name(_) | Token::Quoted(_) => true,
            Token::Sign(Sign::Open | Sign::Radical) => true,
            Token::Sign(Sign::Bar) => !self.is_between_bars,
            _ => false,
        }
    }

    fn product(&mut self) -> Result<R::Tree> {
        let at = self.at;
        let first = self.power()?;
        let Some(second) = self.next_factor()? else { return Ok(first) };
        let mut factors = Vec::with_capacity(USUAL_FACTORS);
        factors.extend([first, second]);
        while let Some(factor) = self.next_factor()? {
            factors.push(factor);
        }
        Ok(self.reading.product(factors, at))
    }

    fn next_factor(&mut self) -> Result<Option<R::Tree>> {
        if self.eat(Sign::Over)? {
            return self.reciprocal().map(Some);
        }
        if !self.eat(Sign::Times)? {
            if !self.is_at_implied_factor() {
                return Ok(None);
            }
            self.check_implied_factor()?;
        }
        self.power().map(Some)
    }

    fn check_implied_factor(&self) -> Result<()> {
        let doubt = match self.token {
            _ if self.gap.contains(['\n', '\r']) => {
                "a new line may go on with a product or start anew; write * or \"and\""
            }
            // Pasting turns (a + b)² into (a + b)2.
            Token::Numeral(numeral) if numeral.literal.is_integer() => {
                "this number may be a factor or an exponent; write * or ^"
            }
            _ => return Ok(()),
        };
        Err(Error::parse(self.at, format!("ambiguous: {doubt}")))
    }

    fn reciprocal(&mut self) -> Result<R::Tree> {
        let at = self.at;
        let divisor = self.power()?;
        let ends_coefficient = !self.gap.is_empty() && R::as_number(&divisor).is_some();
        if self.is_at_implied_factor() && !ends_coefficient && !self.reading.has_only_numbers_as_divisors() {
            return Err(Error::parse(
                self.at,
                "ambiguous: this may belong to the divisor; write a/(b*c) or a/b*c",
            ));
        }
        self.reading.power(divisor, self.reading.number(-Ratio::ONE, at), at)
    }

    fn power(&mut self) -> Result<R::Tree> {
        let at = self.at;
        let is_negative = self.signs()?;
        let mut tree = self.atom()?;
        if self.is_at_power() {
            tree = self.raised(tree)?;
        }
        Ok(self.negated_if(is_negative, tree, at))
    }

    /// Whether the signs come to a minus.
    fn signs(&mut self) -> Result<bool> {
        let mut is_negative = false;
        while self.is_at_plus_or_minus() {
            is_negative ^= self.is_at(Sign::Minus);
            self.advance()?;
        }
        Ok(is_negative)
    }

    fn negated_if(&self, is_negative: bool, tree: R::Tree, at: usize) -> R::Tree {
        if is_negative {
            self.reading.product(vec![self.reading.number(-Ratio::ONE, at), tree], at)
        } else {
            tree
        }
    }

    fn raised(&mut self, base: R::Tree) -> Result<R::Tree> {
        let superscript = if let Token::Superscript(exponent) = self.token { Some(exponent) } else { None };
        self.advance()?;
        let at = self.at;
        let exponent = match superscript {
            Some(exponent) => self.reading.number(Ratio::whole(exponent), at),
            None if self.reading.reads_towers() => self.nested(Self::power)?,
            None => {
                let is_negative = self.signs()?;
                let size = self.atom()?;
                self.negated_if(is_negative, size, at)
            }
        };
        if self.is_at_power() {
            return Err(Error::parse(self.at, "a power of a power; write (x^2)^3 or x^(2^3)"));
        }
        self.reading.power(base, exponent, at)
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        check(self.depth, MAX_NESTING, "the nesting of brackets").map_err(|error| error.at(self.at))?;
        let tree = read(self);
        self.depth -= 1;
        tree
    }

    /// Passes the opening sign, reads what is inside, and passes `closing`.
    fn enclosed<T>(&mut self, closing: Sign, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let was_between_bars = std::mem::replace(&mut self.is_between_bars, closing == Sign::Bar);
        self.advance()?;
        let inside = self.nested(read)?;
        self.is_between_bars = was_between_bars;
        match self.eat(closing)? {
            true => Ok(inside),
            false if closing == Sign::Bar => Err(Error::parse(self.at, "expected the closing bar")),
            false => Err(Error::parse(self.at, "expected an operator or the closing bracket")),
        }
    }

    pub fn arguments(&mut self) -> Result<Vec<R::Tree>> {
        self.enclosed(Sign::Close, |parser| {
            let mut arguments = vec![parser.sum()?];
            while parser.eat(Sign::Comma)? {
                arguments.push(parser.sum()?);
            }
            Ok(arguments)
        })
    }

    fn atom(&mut self) -> Result<R::Tree> {
        let at = self.at;
        let leaf = match self.token {
            Token::Sign(Sign::Open) => return self.bracket(),
            Token::Sign(Sign::Bar) => return self.absolute_value(),
            Token::Sign(Sign::Radical) => return self.radical(),
            Token::Name(name) if self.tokens.is_before_bracket() && !self.reading.is_factor(name) => {
                return self.call(name);
            }
            Token::Name(name) => self.reading.name(name, false, at),
            Token::Quoted(name) => self.reading.name(name, true, at),
            Token::Numeral(numeral) => self.number(numeral).map_err(|error| error.at(at)),
            Token::End => Err(Error::parse(at, "the text ends where a term should be")),
            _ => Err(Error::parse(at, "expected a number, a name or an opening bracket")),
        }?;
        self.advance().map(|()| leaf)
    }

    fn number(&mut self, numeral: Numeral<'_>) -> Result<R::Tree> {
        let bits = numeral.literal.bits() + numeral.float_bits.unwrap_or(0);
        self.bits_left = (self.bits_left.checked_sub(bits))
            .ok_or(Error::limit("the numbers of the text are together past the limit on size"))?;
        let value = match numeral.float_bits {
            Some(bits) => {
                self.reading.float(&literal::rounding_interval(&numeral.literal.value()?, bits)?)?
            }
            None if numeral.literal.is_integer() => Ratio::whole(parse_decimal(numeral.literal.whole)),
            None => numeral.literal.value()?.reduced(),
        };
        Ok(self.reading.number(value, self.at))
    }

    fn bracket(&mut self) -> Result<R::Tree> {
        let (before, at) = (self.previous, self.at);
        let inside = self.enclosed(Sign::Close, Self::sum)?;
        match before {
            Token::Name(name) if R::as_number(&inside).is_some() => Err(element_refusal(name, at)),
            _ => Ok(inside),
        }
    }

    fn call(&mut self, name: &str) -> Result<R::Tree> {
        let at = self.at;
        self.reading.check_function(name, at)?;
        self.advance()?;
        let arguments = self.arguments()?;
        self.reading.call(name, arguments, at)
    }

    fn absolute_value(&mut self) -> Result<R::Tree> {
        let at = self.at;
        let inside = self.enclosed(Sign::Bar, Self::sum)?;
        self.reading.call("abs", vec![inside], at)
    }

    fn radical(&mut self) -> Result<R::Tree> {
        let at = self.at;
        self.advance()?;
        let is_bracketed = self.is_at(Sign::Open);
        let radicand = self.nested(Self::atom)?;
        let may_go_on = !is_bracketed && self.is_at_implied_factor() && !self.is_at(Sign::Radical);
        if may_go_on || self.is_at_power() {
            return Err(Error::parse(self.at, "ambiguous: this may be under the root; write sqrt(…)"));
        }
        self.reading.call("sqrt", vec![radicand], at)
    }
}

fn element_refusal(name: &str, at: usize) -> Error {
    let message = format!(
        "{name:.40}(…) of a number looks like an element or a call; for a product, write {name:.40}*(…)"
    );
    Error::parse(at, message)
}
