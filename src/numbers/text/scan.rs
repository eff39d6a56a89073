//! The syntax and limits of a number, checked without arithmetic.

use super::cursor::{Cursor, saturating_value};
use super::refusal::{left_over, no_number};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;

/// What the text is meant as, which decides the forms it may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Approximation,
    /// A bound, an error or another number that is taken as written.
    Exact,
    /// A machine float's printed form.
    Printed,
}

/// A decimal or hexadecimal number. The exponent is of 10 or of 2 accordingly.
#[derive(Clone, Copy, Default)]
pub(crate) struct Literal<'a> {
    pub negative: bool,
    pub hexadecimal: bool,
    pub whole: &'a [u8],
    /// The digits after the point, if there is a point.
    pub fraction: Option<&'a [u8]>,
    pub exponent: Option<i64>,
}

// After a tag of one byte the rest is copied from odd addresses, and the processor stalls.
#[repr(u64)]
pub(crate) enum Written<'a> {
    Digits(Literal<'a>),
    Fraction {
        num: Literal<'a>,
        den: &'a [u8],
    },
    Power {
        base: Literal<'a>,
        exponent: i64,
    },
    Ball {
        centre: Literal<'a>,
        radius: Literal<'a>,
    },
    /// Both ends belong to the interval.
    Ends(Literal<'a>, Literal<'a>),
    /// Sage's question mark: closed, one unit of the last digit to each side.
    Questioned(Literal<'a>),
    /// Mathematica's count of good digits: significant ones, or those after the point.
    Marked {
        value: Literal<'a>,
        digits: i64,
        relative: bool,
    },
}

impl<'a> Literal<'a> {
    /// Decimal digits with an optional point.
    #[inline(always)]
    pub fn significand(cursor: &mut Cursor<'a>, limits: Limits) -> Result<Self> {
        let start = cursor.at;
        let whole = cursor.digits();
        // The first point of an ellipsis is no decimal point.
        let has_point = !{ *cursor }.eat("..") && cursor.eat(".");
        let fraction = has_point.then(|| cursor.digits());
        Self { whole, fraction, ..Self::default() }.checked(cursor, start, limits)
    }

    fn hexadecimal(cursor: &mut Cursor<'a>, limits: Limits) -> Result<Self> {
        let start = cursor.at;
        let digits = |cursor: &mut Cursor<'a>| cursor.take_while(|c| c.is_ascii_hexdigit()).as_bytes();
        let whole = digits(cursor);
        let fraction = cursor.eat(".").then(|| digits(cursor));
        let mut literal =
            Self { hexadecimal: true, whole, fraction, ..Self::default() }.checked(cursor, start, limits)?;
        if cursor.eat_one_of(b"pP") {
            let (at, exponent) = (cursor.at, cursor.exponent()?);
            limits.check_binary_exponent(exponent).map_err(|error| error.at(at))?;
            literal.exponent = Some(exponent);
        }
        Ok(literal)
    }

    #[inline(always)]
    fn checked(self, cursor: &Cursor<'a>, start: usize, limits: Limits) -> Result<Self> {
        match self.digit_count() {
            0 => Err(no_number(cursor.moved_to(start))),
            count => limits.check_digits(count as u64).map(|()| self).map_err(|error| error.at(start)),
        }
    }

    pub fn digit_count(&self) -> usize {
        self.whole.len() + self.fraction.map_or(0, <[u8]>::len)
    }

    pub fn is_integer(&self) -> bool {
        !self.hexadecimal && self.fraction.is_none() && self.exponent.is_none()
    }

    /// Reads the decimal exponent whose mark the cursor has passed.
    #[inline(always)]
    pub fn read_exponent(&mut self, cursor: &mut Cursor<'a>, limits: Limits) -> Result<()> {
        let (at, exponent) = (cursor.at, cursor.exponent()?);
        limits.check_decimal_exponent(exponent).map_err(|error| error.at(at))?;
        self.exponent = Some(exponent);
        Ok(())
    }
}

struct Scanner<'a> {
    cursor: Cursor<'a>,
    role: Role,
    limits: Limits,
}

impl<'a> Written<'a> {
    pub fn scan(text: &'a str, role: Role, limits: Limits) -> Result<Self> {
        let mut scanner = Scanner { cursor: Cursor::new(text), role, limits };
        scanner.cursor.skip_blanks();
        let is_ball = role == Role::Approximation && scanner.cursor.eat("[");
        let written = if is_ball { scanner.bracketed()? } else { scanner.plain()? };
        let end = scanner.cursor;
        scanner.cursor.skip_blanks();
        if scanner.cursor.byte().is_some() { Err(left_over(end)) } else { Ok(written) }
    }
}

impl<'a> Scanner<'a> {
    #[inline(always)]
    fn plain(&mut self) -> Result<Written<'a>> {
        let literal = self.literal()?;
        let may_be_marked = self.role != Role::Exact && !literal.hexadecimal && literal.exponent.is_none();
        match self.cursor.byte() {
            Some(b'/') if literal.is_integer() && self.role != Role::Printed => self.fraction(literal),
            Some(b'^') if literal.is_integer() && self.role == Role::Exact => self.power(literal),
            Some(b'`') if may_be_marked => self.marked(literal),
            None => Ok(Written::Digits(literal)),
            Some(b'?') if may_be_marked && self.role == Role::Approximation => self.questioned(literal),
            _ if self.role == Role::Approximation => self.unbracketed(literal),
            _ => Ok(Written::Digits(literal)),
        }
    }

    fn questioned(&mut self, mut value: Literal<'a>) -> Result<Written<'a>> {
        self.cursor.at += 1;
        if self.cursor.eat_one_of(b"eE") {
            value.read_exponent(&mut self.cursor, self.limits)?;
        }
        Ok(Written::Questioned(value))
    }

    /// A radius or an upper end, if one follows.
    fn unbracketed(&mut self, first: Literal<'a>) -> Result<Written<'a>> {
        let end = self.cursor;
        self.cursor.skip_blanks();
        if self.plus_minus() {
            return Ok(Written::Ball { centre: first, radius: self.radius()? });
        }
        if self.cursor.eat("..") && self.cursor.byte() != Some(b'.') {
            self.cursor.skip_blanks();
            if self.cursor.byte().is_some() {
                return Ok(Written::Ends(first, self.literal()?));
            }
        }
        self.cursor = end;
        Ok(Written::Digits(first))
    }

    fn plus_minus(&mut self) -> bool {
        self.cursor.eat("+/-") || self.cursor.eat("\u{b1}")
    }

    fn radius(&mut self) -> Result<Literal<'a>> {
        self.cursor.skip_blanks();
        let (at, radius) = (self.cursor.at, self.literal()?);
        if radius.negative { Err(Error::parse(at, "a radius has no minus sign")) } else { Ok(radius) }
    }

    /// Passes the suffix of a literal in source code: `f`, `L`, `_dp`, `_f64`, `_8`.
    fn suffix(&mut self, is_integer: bool, fraction: Option<&[u8]>) {
        let mut ahead = self.cursor;
        let word = ahead.take_while(|c| c.is_ascii_alphanumeric() || c == '_');
        let is_kind = |kind: &str| match kind.as_bytes() {
            [first, ..] if first.is_ascii_alphabetic() => true,
            // Digits after an underscore may be a group, so only the usual kinds count.
            _ => {
                !is_integer
                    && ["4", "8", "10", "16"].contains(&kind)
                    && fraction.is_none_or(|digits| digits.len() != 3)
            }
        };
        if ["f", "F", "l", "L"].contains(&word) && !is_integer || word.strip_prefix('_').is_some_and(is_kind)
        {
            self.cursor = ahead;
        }
    }

    #[inline(always)]
    fn literal(&mut self) -> Result<Literal<'a>> {
        let negative = self.cursor.sign() == Some(true);
        if self.cursor.eat("0x") || self.cursor.eat("0X") {
            return Ok(Literal { negative, ..Literal::hexadecimal(&mut self.cursor, self.limits)? });
        }
        let mut literal = Literal { negative, ..Literal::significand(&mut self.cursor, self.limits)? };
        if self.cursor.byte().is_some() && self.exponent_mark(literal.fraction.is_some()) {
            literal.read_exponent(&mut self.cursor, self.limits)?;
        }
        if self.cursor.byte().is_some() {
            self.suffix(literal.is_integer(), literal.fraction);
        }
        Ok(literal)
    }

    /// Passes whatever announces a decimal exponent.
    fn exponent_mark(&mut self, after_point: bool) -> bool {
        let cursor = &mut self.cursor;
        // Julia shows a Float32 as 1.5f-3.
        let mut ahead = *cursor;
        let is_single = self.role == Role::Printed && ahead.eat("f") && ahead.exponent().is_ok();
        if cursor.eat_one_of(if is_single { b"f" } else { b"eEdDqQ" })
            || cursor.eat("*^")
            || cursor.eat(" E")
            || cursor.eat(" e")
        {
            return true;
        }
        // Fortran drops the letter to make room for a third digit.
        let mut ahead = *cursor;
        after_point && ahead.sign().is_some() && ahead.digits().len() == 3
    }

    fn fraction(&mut self, num: Literal<'a>) -> Result<Written<'a>> {
        self.cursor.at += 1;
        let (at, den) = (self.cursor.at, self.cursor.digits());
        self.limits.check_digits(den.len() as u64).map_err(|error| error.at(at))?;
        if den.is_empty() {
            return Err(Error::parse(at, "expected the denominator's digits, as in -1/3"));
        }
        if den.iter().all(|&digit| digit == b'0') {
            return Err(Error::parse(at, "the denominator is zero"));
        }
        Ok(Written::Fraction { num, den })
    }

    fn power(&mut self, base: Literal<'a>) -> Result<Written<'a>> {
        self.cursor.at += 1;
        let (at, exponent) = (self.cursor.at, self.cursor.exponent()?);
        let digits = &base.whole[base.whole.iter().take_while(|&&digit| digit == b'0').count()..];
        if digits.is_empty() {
            return Err(Error::parse(at, "the base of a power must not be zero"));
        }
        let (leading, others) = digits.split_at(digits.len().min(15));
        let log10_base = (saturating_value(leading) as f64).log10() + others.len() as f64;
        let size = (log10_base * exponent as f64).round() as i64;
        let checked = self.limits.check_decimal_exponent(size);
        checked.and(self.limits.check_binary_exponent(exponent)).map_err(|error| error.at(at))?;
        Ok(Written::Power { base, exponent })
    }

    fn marked(&mut self, mut value: Literal<'a>) -> Result<Written<'a>> {
        let mark = self.cursor.at;
        self.cursor.at += 1;
        let relative = !self.cursor.eat("`");
        let negative = !relative && self.cursor.sign() == Some(true);
        let whole = self.cursor.digits();
        let fraction = if self.cursor.eat(".") { self.cursor.digits() } else { &[] };
        if self.cursor.eat("*^") {
            value.read_exponent(&mut self.cursor, self.limits)?;
        }
        let has_count = !whole.is_empty() || !fraction.is_empty();
        match (self.role, has_count) {
            (Role::Printed, false) if relative => return Ok(Written::Digits(value)),
            (Role::Printed, _) => return Err(Error::parse(mark, "a printed float has no count of digits")),
            (_, false) => {
                let cure = "a mark with no count of digits is a machine number; read it as a printed double";
                return Err(Error::parse(mark, cure));
            }
            _ => {}
        }
        let count = saturating_value(whole);
        let digits = if negative { -count - i64::from(fraction.iter().any(|&d| d != b'0')) } else { count };
        self.limits.check_decimal_exponent(digits).map_err(|error| error.at(mark))?;
        Ok(Written::Marked { value, digits, relative })
    }

    fn bracketed(&mut self) -> Result<Written<'a>> {
        self.cursor.skip_blanks();
        let is_radius_only = ["+/-", "\u{b1}"].iter().any(|sign| self.cursor.rest().starts_with(sign));
        let first = if is_radius_only { Literal::default() } else { self.literal()? };
        self.cursor.skip_blanks();
        let separator = self.cursor;
        let written = if self.plus_minus() {
            Written::Ball { centre: first, radius: self.radius()? }
        } else if self.cursor.eat("..") || self.cursor.eat(",") {
            let may_be_decimal_comma = separator.byte() == Some(b',')
                && first.is_integer()
                && self.cursor.byte().is_some_and(|byte| byte.is_ascii_digit());
            self.cursor.skip_blanks();
            let second = self.literal()?;
            if may_be_decimal_comma && second.fraction.is_none() {
                return Err(left_over(separator));
            }
            Written::Ends(first, second)
        } else {
            return self
                .expect("+/-", "expected +/- and a radius, or a comma and an upper end")
                .map(|()| Written::Digits(first));
        };
        self.expect("]", "expected the closing bracket")?;
        Ok(written)
    }

    fn expect(&mut self, token: &str, otherwise: &'static str) -> Result<()> {
        self.cursor.skip_blanks();
        match self.cursor.byte() {
            _ if self.cursor.eat(token) => Ok(()),
            Some(b',' | b'_' | b'(') => Err(left_over(self.cursor)),
            _ => Err(Error::parse(self.cursor.at, otherwise)),
        }
    }
}
