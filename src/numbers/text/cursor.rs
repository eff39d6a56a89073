//! A position in text, and the pieces that numbers and polynomials share.

use crate::base::error::{Error, Result};

pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

/// The user's character as a message may show it: control characters stay out of terminals.
pub(crate) fn quoted(c: char) -> String {
    if c.is_ascii_graphic() { format!("'{c}'") } else { format!("U+{:04X}", u32::from(c)) }
}

#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    text: &'a str,
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    pub fn moved_to(&self, at: usize) -> Self {
        Self { at, ..*self }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn rest_bytes(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    pub fn byte(&self) -> Option<u8> {
        self.rest_bytes().first().copied()
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn follows_digit(&self) -> bool {
        self.text[..self.at].ends_with(|c: char| c.is_ascii_digit())
    }

    #[inline(always)]
    pub fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest_bytes().starts_with(expected.as_bytes());
        self.at += if found { expected.len() } else { 0 };
        found
    }

    /// Passes one of the ASCII characters in `choices`.
    #[inline(always)]
    pub fn eat_one_of(&mut self, choices: &[u8]) -> bool {
        let found = self.byte().is_some_and(|byte| choices.contains(&byte));
        self.at += usize::from(found);
        found
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let len = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.at += len;
        &rest[..len]
    }

    #[inline]
    pub fn skip_blanks(&mut self) {
        if self.byte().is_some_and(|byte| !byte.is_ascii_graphic()) {
            self.take_while(is_blank);
        }
    }

    /// `Some(true)` for a minus, `Some(false)` for a plus.
    #[inline]
    pub fn sign(&mut self) -> Option<bool> {
        if self.eat("-") || self.eat("\u{2212}") { Some(true) } else { self.eat("+").then_some(false) }
    }

    #[inline]
    pub fn digits(&mut self) -> &'a [u8] {
        const HIGH: u64 = 0xf0f0_f0f0_f0f0_f0f0;
        const ZEROS: u64 = u64::from_le_bytes(*b"00000000");
        // A digit is 0x3?, and still is after adding 6.
        let all_digits = |word: u64| word & HIGH == ZEROS && (word + 0x0606_0606_0606_0606) & HIGH == ZEROS;
        let rest = self.rest_bytes();
        let words = rest.as_chunks::<8>().0.iter();
        let mut len = 8 * words.take_while(|&&word| all_digits(u64::from_le_bytes(word))).count();
        len += rest[len..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        self.at += len;
        &rest[..len]
    }

    /// The signed integer after an exponent mark. One too large for the type is past every limit.
    pub fn exponent(&mut self) -> Result<i64> {
        let negative = self.sign() == Some(true);
        let digits = self.digits();
        if digits.is_empty() {
            return Err(Error::parse(self.at, "the exponent has no digits"));
        }
        Ok(if negative { -saturating_value(digits) } else { saturating_value(digits) })
    }
}

pub(crate) fn saturating_value(digits: &[u8]) -> i64 {
    digits.iter().fold(0, |value, digit| (10 * value + i64::from(digit - b'0')).min(1 << 56))
}
