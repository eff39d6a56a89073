//! A line as numbers, words, delimiters, brackets and operators. Blanks and quotes only part them.

use super::literals::{self, Literal, Numeral, Suffix, is_word_byte};
use crate::read::{Mark, end_of_digits, end_of_run, is_missing_value};

/// Brackets are not followed deeper than this, so that no text takes memory without bound.
const MAX_DEPTH: usize = 64;

pub enum Kind {
    Decimal(Literal),
    /// A cell that is not replaced: a whole number, a fraction, NaN or an ellipsis.
    Number,
    Word,
    /// A comma, a semicolon, a bar, an ampersand or a tab.
    Delimiter,
    /// Of a list. The bracket of a call is an operator.
    Open,
    Close,
    Equals,
    Operator,
}

pub struct Token {
    pub kind: Kind,
    /// With a sign that may be its own.
    pub start: usize,
    pub has_sign: bool,
    /// The bracket that is open after it.
    pub innermost: Option<Bracket>,
    /// The number of the table that it is a cell of.
    pub table: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Bracket {
    List,
    /// A tuple, or a part of an expression.
    Round,
    Call,
}

impl Token {
    pub fn is_in_brackets(&self) -> bool {
        self.innermost.is_some()
    }

    /// The arguments of a call have nothing to do with each other.
    pub fn is_argument(&self) -> bool {
        self.innermost == Some(Bracket::Call) && !matches!(self.kind, Kind::Close)
    }
}

pub struct Tokenizer {
    mark: Mark,
    open_brackets: Vec<Bracket>,
}

/// A bracket right after a name is a call's, but for R's `c(` and Julia's `Float64[`.
fn bracket_after(before: &[u8], bracket: u8) -> Bracket {
    let name = &before[before.len() - before.iter().rev().take_while(|&&byte| is_word_byte(byte)).count()..];
    match (bracket, name) {
        (b'(', b"" | b"c") => Bracket::Round,
        (_, b"") => Bracket::List,
        (b'[', _) if name.starts_with(b"Float") || name == b"BigFloat" => Bracket::List,
        _ => Bracket::Call,
    }
}

fn starts_comment(line: &[u8], at: usize) -> bool {
    let is_after_blank = line[..at].last().is_none_or(u8::is_ascii_whitespace);
    is_after_blank
        && matches!(
            line[at..],
            [b'#', b' ' | b'a'..=b'z', ..]
                | [b'%' | b'!', b' ', b'A'..=b'z', ..]
                | [b'/', b'/', b' ', b'A'..=b'z', ..]
        )
}

impl Tokenizer {
    pub fn new(mark: Mark) -> Self {
        Self { mark, open_brackets: Vec::new() }
    }

    pub fn is_in_brackets(&self) -> bool {
        !self.open_brackets.is_empty()
    }

    fn starts_number(&self, text: &[u8]) -> bool {
        matches!(text, [b'0'..=b'9', ..])
            || self.mark != Mark::Comma && matches!(text, [b'.', b'0'..=b'9', ..])
    }

    /// The length of a sign at `at` that may belong to the number after it, as in a row, or else 0.
    fn sign_length(&self, line: &[u8], at: usize) -> usize {
        let length = match line[at..] {
            [b'+' | b'-', ..] => 1,
            [0xe2, 0x88, 0x92, ..] => '−'.len_utf8(),
            _ => return 0,
        };
        let is_set_off = line[..at].last().is_none_or(|byte| b" \t,;([{=\"':|&".contains(byte));
        let rest = &line[at + length..];
        let is_missing = || is_missing_value(&rest[..end_of_run(rest, 0, is_word_byte)]);
        if is_set_off && (self.starts_number(rest) || is_missing()) { length } else { 0 }
    }

    fn number(&self, line: &[u8], start: usize) -> (Kind, usize) {
        match literals::scan(line, start, self.mark) {
            // "2." is a number in an array, and elsewhere ends a sentence or numbers a paragraph.
            (Numeral::Decimal(_), end) if line[end - 1] == b'.' && !self.is_in_brackets() => {
                (Kind::Number, end)
            }
            (Numeral::Decimal(literal), end) => (Kind::Decimal(literal), end),
            (Numeral::Whole, end) => {
                let is_fraction = matches!(line[end..], [b'/', b'0'..=b'9', ..])
                    && matches!(literals::scan(line, end + 1, self.mark).0, Numeral::Whole);
                (Kind::Number, if is_fraction { end_of_digits(line, end + 1) } else { end })
            }
            (Numeral::Other, end) => (Kind::Word, end),
        }
    }

    /// The token that starts at `at`, if one does, and where the next may start.
    fn token(&mut self, line: &[u8], at: usize) -> (Option<Kind>, usize) {
        let start = at + self.sign_length(line, at);
        if self.starts_number(&line[start..]) {
            let (kind, end) = self.number(line, start);
            return (Some(kind), end);
        }
        let kind = match line[start..] {
            [byte, ..] if is_word_byte(byte) => {
                let end = end_of_run(line, start, |byte| is_word_byte(byte) || byte == b'.');
                return (
                    Some(if is_missing_value(&line[start..end]) { Kind::Number } else { Kind::Word }),
                    end,
                );
            }
            // A terminal's colour.
            [0x1b, b'[', ..] => {
                return (None, end_of_run(line, at + 2, |byte| !byte.is_ascii_alphabetic()) + 1);
            }
            [b'.', b'.', b'.', ..] => return (Some(Kind::Number), at + 3),
            [b'\\', b'\\', ..] => return (Some(Kind::Delimiter), at + 2),
            [b' ' | b'\r' | b'\n' | b'"' | b'\'', ..] => return (None, at + 1),
            // The strokes with which tables and matrices are drawn.
            [0xe2, 0x8e | 0x94 | 0x95, _, ..] => return (Some(Kind::Delimiter), at + 3),
            [b',' | b';' | b'|' | b'&' | b'\t', ..] => Kind::Delimiter,
            [bracket @ (b'(' | b'[' | b'{'), ..] => {
                let bracket = bracket_after(&line[..at], bracket);
                if self.open_brackets.len() < MAX_DEPTH {
                    self.open_brackets.push(bracket);
                }
                if bracket == Bracket::Call { Kind::Operator } else { Kind::Open }
            }
            [b')' | b']' | b'}', ..] => {
                self.open_brackets.pop();
                Kind::Close
            }
            [b'=', ..] => Kind::Equals,
            [b':' | 0x80.., ..] => Kind::Word,
            _ => Kind::Operator,
        };
        (Some(kind), at + 1)
    }

    /// Puts the tokens of the next line in `tokens`, and gives where its comment starts, or its length.
    pub fn split(&mut self, line: &[u8], tokens: &mut Vec<Token>) -> usize {
        tokens.clear();
        let mut comment = line.len();
        let mut at = 0;
        while at < line.len() {
            if line[at] == b' ' {
                at += 1;
                continue;
            }
            if at < comment && starts_comment(line, at) {
                comment = at;
            }
            let (kind, end) = self.token(line, at);
            if let Some(kind) = kind {
                // The two parts of a complex number are two cells.
                if let Kind::Decimal(Literal { suffix: Suffix::Imaginary, .. }) = kind {
                    tokens.pop_if(|last| {
                        matches!(last.kind, Kind::Operator) && b"+-".contains(&line[last.start])
                    });
                }
                tokens.push(Token {
                    kind,
                    start: at,
                    has_sign: self.sign_length(line, at) > 0,
                    innermost: self.open_brackets.last().copied(),
                    table: None,
                });
            }
            at = end;
        }
        self.forget_stray_brackets(tokens.iter().rfind(|token| token.start < comment));
        comment
    }

    /// Brackets stay open past a line only if it ends as a part of a list does.
    fn forget_stray_brackets(&mut self, last: Option<&Token>) {
        let goes_on = last.is_some_and(|last| match last.kind {
            Kind::Delimiter | Kind::Open | Kind::Operator => true,
            Kind::Decimal(_) | Kind::Number | Kind::Close => {
                self.open_brackets.last() != Some(&Bracket::Call)
            }
            Kind::Word | Kind::Equals => false,
        });
        if !goes_on {
            self.open_brackets.clear();
        }
    }
}
