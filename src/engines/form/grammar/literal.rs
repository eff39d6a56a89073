//! Numbers within an expression, where a letter after the digits may mark an exponent or be a factor.

use std::collections::BTreeSet;

use super::token::name;
use crate::base::error::{Error, Result};
use crate::base::limits::{Limits, check};
use crate::numbers::arith::{BitTest, DivRem, Ratio, UnsignedAbs, signed};
use crate::numbers::interval::Interval;
use crate::numbers::text::cursor::{Cursor, saturating_value};
use crate::numbers::text::{Literal, Role, Written};

const MAX_DIGITS: u64 = 100_000;
const MAX_FLOAT_BITS: u64 = 4 * MAX_DIGITS;

/// A number as it is written.
#[derive(Clone, Copy)]
pub(crate) struct Numeral<'a> {
    pub literal: Literal<'a>,
    /// For `float(literal, bits)`, by which a host passes a binary float.
    pub float_bits: Option<usize>,
}

/// What a letter between two runs of digits is.
enum Letter {
    ExponentMark,
    Factor,
    Ambiguous,
}

/// `word` is the name that the letter would start, and `is_unknown` says whether it stands elsewhere.
fn judge_letter(significand: &Literal<'_>, word: &str, is_unknown: bool) -> Letter {
    let is_usual_mark = word.starts_with(['e', 'E']);
    let is_never_a_coefficient = significand.whole == b"1" || word.eq_ignore_ascii_case("d0");
    let looks_like_fortran =
        word.starts_with(['d', 'D']) && (significand.fraction.is_some() || is_never_a_coefficient);
    match (is_usual_mark || looks_like_fortran, is_unknown) {
        (true, false) => Letter::ExponentMark,
        (false, true) => Letter::Factor,
        _ => Letter::Ambiguous,
    }
}

/// Reads `2`, `1.5e-3` or `1.5d-3`. With no `names`, whatever can be an exponent is one.
pub(super) fn decimal<'a>(cursor: &mut Cursor<'a>, names: Option<&BTreeSet<&str>>) -> Result<Numeral<'a>> {
    let start = cursor.at;
    let limits = Limits::digits(MAX_DIGITS);
    let mut literal = Literal::significand(cursor, limits)?;
    let mut mark = *cursor;
    // PARI prints 1.5 E-10.
    if literal.fraction.is_some() && mark.rest().starts_with(" E") {
        mark.eat(" ");
    }
    // Julia's 0.5f0 is not read, but must not bring in an unknown.
    let letters: &[u8] = if literal.fraction.is_some() { b"eEdDf" } else { b"eEdD" };
    let mut exponent = mark;
    if exponent.eat_one_of(letters) && { exponent }.exponent().is_ok() {
        let word = name(&mut mark);
        match names.map_or(Letter::ExponentMark, |names| judge_letter(&literal, word, names.contains(word))) {
            Letter::ExponentMark => {
                literal.read_exponent(&mut exponent, limits)?;
                *cursor = exponent;
            }
            Letter::Factor => {}
            Letter::Ambiguous => {
                let cure = "write * before an unknown, or a plain decimal";
                let message = format!("ambiguous: {word:.40} may be an unknown or mark an exponent; {cure}");
                return Err(Error::parse(start, message));
            }
        }
    }
    let is_hexadecimal = literal.is_integer() && literal.whole == b"0" && {
        let mut ahead = *cursor;
        ahead.eat_one_of(b"xX") && ahead.byte().is_some_and(|byte| byte.is_ascii_hexdigit())
    };
    if is_hexadecimal || cursor.byte() == Some(b'_') {
        return Err(Error::parse(
            cursor.at,
            "a number is written in decimal digits, with no groups or suffix",
        ));
    }
    Ok(Numeral { literal, float_bits: None })
}

/// Reads what follows `float(`.
pub(super) fn float<'a>(cursor: &mut Cursor<'a>) -> Result<Numeral<'a>> {
    let start = cursor.at;
    let malformed = || Error::parse(start, "expected a number and its bits, as in float(0.1, 53)");
    let text = cursor.take_while(|c| c != ',' && c != ')');
    let written =
        Written::scan(text, Role::Exact, Limits::digits(MAX_DIGITS)).map_err(|error| error.at(start))?;
    let (Written::Digits(literal), true) = (written, cursor.eat(",")) else { return Err(malformed()) };
    cursor.skip_blanks();
    let bits = saturating_value(cursor.digits()) as u64;
    cursor.skip_blanks();
    if bits == 0 || !cursor.eat(")") {
        return Err(malformed());
    }
    check(bits, MAX_FLOAT_BITS, "the number of bits in a float").map_err(|error| error.at(start))?;
    Ok(Numeral { literal, float_bits: Some(bits as usize) })
}

/// The reals that round to the same float of so many `bits` as `value` does.
pub(super) fn rounding_interval(value: &Ratio, bits: usize) -> Result<Interval> {
    let magnitude = (&value.num).unsigned_abs();
    let divide = |exponent: i64| {
        let divisor = &value.den << exponent.max(0) as usize;
        let (significand, rest) = (&magnitude << (-exponent).max(0) as usize).div_rem(&divisor);
        (significand, (rest << 1).cmp(&divisor))
    };
    let mut exponent = magnitude.bit_len() as i64 - value.den.bit_len() as i64 - bits as i64;
    if divide(exponent).0.bit_len() > bits {
        exponent += 1;
    }
    let (significand, against_half) = divide(exponent);
    let rounds_up = against_half.is_gt() || (against_half.is_eq() && significand.bit(0));
    let significand = signed(value.is_negative(), significand + u8::from(rounds_up));
    Interval::from_significand(significand, exponent, bits as u64)
}
