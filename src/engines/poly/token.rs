//! The tokens of a polynomial.

use super::sparse::MAX_COEFFICIENT_DIGITS;
use crate::base::error::{Error, Result};
use crate::base::limits::{Limits, check};
use crate::numbers::text::Literal;
use crate::numbers::text::cursor::{Cursor, quoted};

const MAX_NESTING: u64 = 64;

#[derive(Clone, Copy)]
pub(crate) enum Token<'a> {
    /// A number, with the name that its exponent would begin if it were none.
    Number(Literal<'a>, Option<&'a str>),
    Name(&'a str),
    /// True for a minus.
    Sign(bool),
    Times,
    Over,
    Power,
    Open,
    Close,
    End,
}

pub(crate) struct Tokens<'a> {
    cursor: Cursor<'a>,
    depth: u64,
}

fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

fn name<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    cursor.take_while(|c| starts_name(c) || c.is_ascii_digit())
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { cursor: Cursor::new(text), depth: 0 }
    }

    /// The next token and its byte offset.
    pub fn next(&mut self) -> Result<(Token<'a>, usize)> {
        let cursor = &mut self.cursor;
        cursor.skip_blanks();
        let at = cursor.at;
        let token = match cursor.peek() {
            None => Token::End,
            Some('0'..='9' | '.') => number(cursor)?,
            Some(c) if starts_name(c) => variable(cursor)?,
            _ if cursor.eat("**") || cursor.eat("^") => Token::Power,
            _ if cursor.eat("*") => Token::Times,
            _ if cursor.eat("/") => Token::Over,
            _ if cursor.eat("(") => Token::Open,
            _ if cursor.eat(")") => Token::Close,
            Some(',') => {
                return Err(Error::parse(
                    at,
                    "a comma; write 0.5 with a point, and one polynomial at a time",
                ));
            }
            Some(c) => Token::Sign(
                cursor.sign().ok_or_else(|| Error::parse(at, format!("unexpected {}", quoted(c))))?,
            ),
        };
        match token {
            Token::Open => self.depth += 1,
            Token::Close => self.depth = self.depth.saturating_sub(1),
            Token::Name(_) | Token::Number(..) if cursor.byte() == Some(b'.') => {
                return Err(Error::parse(cursor.at, "a stray point; write * between a name and a number"));
            }
            _ => {}
        }
        check(self.depth, MAX_NESTING, "the nesting of parentheses").map_err(|error| error.at(at))?;
        Ok((token, at))
    }
}

/// `x(y + 1)` is a product, but a longer name before a parenthesis is a function.
fn variable<'a>(cursor: &mut Cursor<'a>) -> Result<Token<'a>> {
    const FUNCTIONS: [&str; 16] = [
        "abs", "acos", "asin", "atan", "cbrt", "cos", "cosh", "exp", "gamma", "ln", "log", "sin", "sinh",
        "sqrt", "tan", "tanh",
    ];
    let (at, name) = (cursor.at, name(cursor));
    let is_word = name.chars().take_while(|c| c.is_alphabetic()).count() > 1;
    let is_known = FUNCTIONS.iter().any(|function| function.eq_ignore_ascii_case(name));
    if (is_word && cursor.byte() == Some(b'(')) || (is_known && cursor.rest().trim_start().starts_with('(')) {
        let message = format!(
            "{name:.40} is a function, which a polynomial cannot hold; for a product, write {name:.40}*("
        );
        return Err(Error::parse(at, message));
    }
    Ok(Token::Name(name))
}

fn number<'a>(cursor: &mut Cursor<'a>) -> Result<Token<'a>> {
    let limits = Limits::digits(MAX_COEFFICIENT_DIGITS);
    let mut literal = Literal::significand(cursor, limits)?;
    let mut mark = *cursor;
    // PARI prints 1.5 E-10.
    if literal.fraction.is_some() && mark.rest().starts_with(" E") {
        mark.eat(" ");
    }
    let mut exponent = mark;
    if !exponent.eat_one_of(b"eE") || { exponent }.exponent().is_err() {
        return Ok(Token::Number(literal, None));
    }
    literal.read_exponent(&mut exponent, limits)?;
    *cursor = exponent;
    Ok(Token::Number(literal, Some(name(&mut mark))))
}
