//! The words of the grammar.

use std::collections::BTreeSet;

use super::literal::{self, Numeral};
use crate::base::context::poll;
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::numbers::text::cursor::{Cursor, quoted};

/// The parser recurses once for each bracket, and has to fit a small stack.
pub(super) const MAX_NESTING: u64 = 64;
/// Keeps the tree of one text under some 300 MB.
const MAX_TOKENS: u64 = 1 << 22;
const TOKENS_BETWEEN_POLLS: u64 = 1024;
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// How the left side of a comparison stands to the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Less,
    AtMost,
    Equal,
    NotEqual,
    AtLeast,
    Greater,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Radical,
    Open,
    Close,
    Bar,
    Comma,
    And,
    Relation(Relation),
}

/// A longer spelling comes before its first part, and common ones come early.
const SPELLINGS: [(&str, Sign); 35] = [
    ("**", Sign::Power),
    ("*", Sign::Times),
    ("^", Sign::Power),
    ("+", Sign::Plus),
    ("-", Sign::Minus),
    ("(", Sign::Open),
    (")", Sign::Close),
    ("/", Sign::Over),
    (",", Sign::Comma),
    (">=", Sign::Relation(Relation::AtLeast)),
    ("<=", Sign::Relation(Relation::AtMost)),
    ("==", Sign::Relation(Relation::Equal)),
    ("!=", Sign::Relation(Relation::NotEqual)),
    (">", Sign::Relation(Relation::Greater)),
    ("<", Sign::Relation(Relation::Less)),
    ("=", Sign::Relation(Relation::Equal)),
    ("|", Sign::Bar),
    ("&&", Sign::And),
    ("&", Sign::And),
    (";", Sign::And),
    ("∧", Sign::And),
    ("−", Sign::Minus),
    ("·", Sign::Times),
    ("⋅", Sign::Times),
    ("×", Sign::Times),
    ("∗", Sign::Times),
    ("÷", Sign::Over),
    ("√", Sign::Radical),
    ("≥", Sign::Relation(Relation::AtLeast)),
    ("⩾", Sign::Relation(Relation::AtLeast)),
    ("≧", Sign::Relation(Relation::AtLeast)),
    ("≤", Sign::Relation(Relation::AtMost)),
    ("⩽", Sign::Relation(Relation::AtMost)),
    ("≦", Sign::Relation(Relation::AtMost)),
    ("≠", Sign::Relation(Relation::NotEqual)),
];

#[derive(Clone, Copy)]
pub(crate) enum Token<'a> {
    Numeral(Numeral<'a>),
    Name(&'a str),
    /// A name in backquotes, which is an unknown whatever it spells.
    Quoted(&'a str),
    Superscript(i64),
    Sign(Sign),
    End,
}

pub(crate) struct Tokens<'a> {
    cursor: Cursor<'a>,
    /// They decide whether the `d` of `2d-3` marks an exponent. `None` while they are still being collected.
    names: Option<&'a BTreeSet<&'a str>>,
    open_brackets: u64,
    count: u64,
}

fn starts_name(c: char) -> bool {
    // Unicode counts raised letters as letters, but `xⁿ` is no name.
    let is_raised = matches!(c, 'ª' | 'º' | 'ʰ'..='˿' | 'ᴬ'..='ᶿ' | '⁰'..='ⁿ');
    c == '_' || (c.is_alphabetic() && !is_raised)
}

/// π is a word of its own, as in `2πr`.
pub(super) fn name<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    if cursor.eat("π") {
        return "π";
    }
    cursor.take_while(|c| c.is_ascii_digit() || (starts_name(c) && c != 'π') || ('₀'..='₉').contains(&c))
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, names: Option<&'a BTreeSet<&'a str>>) -> Self {
        Self { cursor: Cursor::new(text), names, open_brackets: 0, count: 0 }
    }

    /// The offset just after the last token.
    pub fn end(&self) -> usize {
        self.cursor.at
    }

    pub fn is_before_bracket(&self) -> bool {
        let mut ahead = self.cursor;
        ahead.skip_blanks();
        ahead.byte() == Some(b'(')
    }

    /// The next token and its byte offset.
    pub fn next(&mut self) -> Result<(Token<'a>, usize)> {
        self.cursor.skip_blanks();
        let at = self.cursor.at;
        let token = match self.cursor.peek() {
            None => Token::End,
            Some('0'..='9' | '.') => Token::Numeral(literal::decimal(&mut self.cursor, self.names)?),
            Some('`') => self.quoted_name()?,
            Some(c) if starts_name(c) => self.word()?,
            Some(c) if c == '⁻' || SUPERSCRIPTS.contains(&c) => self.superscript()?,
            Some(c) => Token::Sign(self.sign(c)?),
        };
        if matches!(token, Token::Name(_) | Token::Numeral(_)) && self.cursor.byte() == Some(b'.') {
            return Err(Error::parse(self.cursor.at, "a stray point; write * between a name and a number"));
        }
        self.count_token(token).map_err(|error| error.at(at))?;
        Ok((token, at))
    }

    fn count_token(&mut self, token: Token<'_>) -> Result<()> {
        match token {
            Token::Sign(Sign::Open) => self.open_brackets += 1,
            Token::Sign(Sign::Close) => self.open_brackets = self.open_brackets.saturating_sub(1),
            _ => {}
        }
        self.count += 1;
        if self.count.is_multiple_of(TOKENS_BETWEEN_POLLS) {
            poll();
        }
        check(self.open_brackets, MAX_NESTING, "the nesting of brackets")?;
        check(self.count, MAX_TOKENS, "the number of numbers, names and signs")
    }

    fn sign(&mut self, first: char) -> Result<Sign> {
        let at = self.cursor.at;
        match SPELLINGS.iter().find(|(spelling, _)| self.cursor.eat(spelling)) {
            Some(&(_, sign)) => Ok(sign),
            None if "[{".contains(first) => {
                Err(Error::parse(at, format!("unexpected {}; only round brackets are read", quoted(first))))
            }
            None => Err(Error::parse(at, format!("unexpected {}", quoted(first)))),
        }
    }

    fn word(&mut self) -> Result<Token<'a>> {
        Ok(match name(&mut self.cursor) {
            "and" => Token::Sign(Sign::And),
            "float" if self.cursor.eat("(") => Token::Numeral(literal::float(&mut self.cursor)?),
            "Symbol" if self.cursor.eat("('") => self.sympy_symbol()?,
            word => Token::Name(word),
        })
    }

    /// The rest of `Symbol('lambda')`, which is how a name that SymPy reserves is printed for it.
    fn sympy_symbol(&mut self) -> Result<Token<'a>> {
        let at = self.cursor.at;
        let name = self.cursor.take_while(|c| !"'\\`".contains(c) && !c.is_control());
        if name.is_empty() || !self.cursor.eat("')") {
            return Err(Error::parse(at, "expected a plain name and ')"));
        }
        Ok(Token::Quoted(name))
    }

    fn quoted_name(&mut self) -> Result<Token<'a>> {
        let at = self.cursor.at;
        self.cursor.eat("`");
        let name = self.cursor.take_while(|c| c != '`' && !c.is_control());
        if name.is_empty() || !self.cursor.eat("`") {
            return Err(Error::parse(
                at,
                "a quoted name is some printable characters between two backquotes",
            ));
        }
        Ok(Token::Quoted(name))
    }

    fn superscript(&mut self) -> Result<Token<'a>> {
        let is_negative = self.cursor.eat("⁻");
        let raised = self.cursor.take_while(|c| SUPERSCRIPTS.contains(&c));
        if raised.is_empty() {
            return Err(Error::parse(self.cursor.at, "the exponent has no digits"));
        }
        let digits = raised.chars().filter_map(|c| SUPERSCRIPTS.iter().position(|&digit| digit == c));
        let size = digits.fold(0i64, |size, digit| size.saturating_mul(10).saturating_add(digit as i64));
        Ok(Token::Superscript(if is_negative { -size } else { size }))
    }
}
