//! One decimal in a line of any text, told from dates, versions, paths and pieces of longer numbers.
//!
//! A literal is replaced whole or not at all, so whatever is in doubt is no literal.

use std::ops::Range;

use crate::read::{Mark, end_of_digits, end_of_exponent, end_of_run};

const SINGLE_SUFFIXES: [&str; 8] = ["f", "F", "f0", "f32", "_f32", "_sp", "_4", "_real32"];
const DOUBLE_SUFFIXES: [&str; 12] =
    ["f64", "_f64", "_dp", "_wp", "_rk", "_rp", "_r8", "_8", "_real64", "_dbl", "_c_double", "_kind"];
const WIDE_SUFFIXES: [&str; 8] = ["l", "L", "q", "Q", "_qp", "_16", "_10", "_real128"];
/// A path is looked for no further back than this.
const LONGEST_PATH: usize = 256;

/// What follows the digits of a literal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Suffix {
    None,
    /// The `i`, `j` or `im` stays in the text.
    Imaginary,
    Single,
    Double,
    /// The type is wider than a double.
    Wide,
    /// A Fortran kind or a unit, as in `0.5_km`. It stays in the text.
    Unknown,
}

#[derive(Clone)]
pub struct Literal {
    /// With a type's suffix, and without a sign.
    pub span: Range<usize>,
    /// Where its digits and its exponent end.
    pub number_end: usize,
    pub suffix: Suffix,
}

/// What starts with a digit.
pub enum Numeral {
    Decimal(Literal),
    Whole,
    /// A date, a version, a name, or a number that cannot be replaced.
    Other,
}

impl Literal {
    /// The number, as the library reads it.
    pub fn write_number(&self, line: &[u8], text: &mut String) {
        let plain = |&byte: &u8| match byte {
            b',' => '.',
            b'd' | b'D' | b'q' | b'Q' => 'e',
            other => other.into(),
        };
        text.clear();
        text.extend(line[self.span.start..self.number_end].iter().map(plain));
    }
}

pub fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn suffix(text: &[u8]) -> Option<Suffix> {
    let is_among = |suffixes: &[&str]| suffixes.iter().any(|suffix| suffix.as_bytes() == text);
    let is_kind = |suffix: &&str| suffix.as_bytes().eq_ignore_ascii_case(text);
    Some(match text {
        b"" => Suffix::None,
        b"i" | b"j" | b"im" => Suffix::Imaginary,
        _ if is_among(&SINGLE_SUFFIXES) => Suffix::Single,
        _ if DOUBLE_SUFFIXES.iter().any(is_kind) => Suffix::Double,
        _ if WIDE_SUFFIXES.iter().any(is_kind) => Suffix::Wide,
        [b'_', b'a'..=b'z' | b'A'..=b'Z', ..] => Suffix::Unknown,
        _ => return None,
    })
}

/// Whether three digits after this text are the last group of a number such as `1,234.5` or `1'234.5`.
fn ends_with_group(before: &[u8], mark: Mark) -> bool {
    let narrow_blanks = ["\u{a0}", "\u{202f}", "\u{2009}", "'", "’"];
    let after_digit = |rest: &[u8]| rest.last().is_some_and(u8::is_ascii_digit);
    if narrow_blanks.iter().any(|blank| before.strip_suffix(blank.as_bytes()).is_some_and(after_digit)) {
        return true;
    }
    let Some(mut rest) = before.strip_suffix(b",").filter(|_| mark != Mark::Point) else { return false };
    loop {
        let digits = rest.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
        match (digits, &rest[..rest.len() - digits]) {
            (3, [earlier @ .., b',']) => rest = earlier,
            // After a point or a comma the digits belong to a list with commas between its cells.
            (digits, earlier) => return (1..=3).contains(&digits) && !matches!(earlier, [.., b'.' | b',']),
        }
    }
}

fn ends_in_path(before: &[u8]) -> bool {
    let near = &before[before.len().saturating_sub(LONGEST_PATH)..];
    let word = near.rsplit(|byte| b" \t\"'(".contains(byte)).next().unwrap_or(near);
    let value = word.rsplit(|&byte| byte == b'=').next().unwrap_or(word);
    word.windows(3).any(|three| three == b"://")
        || [word, value].iter().any(|start| {
            matches!(start, [b'/', b'a'..=b'z' | b'A'..=b'Z', ..] | [b'.' | b'~', b'/', ..] | [b'.', b'.', b'/', ..] | [_, b':', b'\\', ..])
        })
}

/// Whether what stands before digits makes them part of a time, a version, a format, a path or an error.
fn is_part_of_more(before: &[u8]) -> bool {
    let trimmed = before.trim_ascii_end();
    let ends_with_word = |word: &[u8]| {
        let label = trimmed.strip_suffix(b":").unwrap_or(trimmed);
        label.len() >= word.len() && label[label.len() - word.len()..].eq_ignore_ascii_case(word)
    };
    match *before {
        // Mathematica's exponent and precision.
        [.., b'*', b'^'] | [.., b'*', b'^', b'-'] => true,
        [.., b'0'..=b'9' | b'.' | b'`', b'`'] => !before.ends_with(b"```"),
        [.., b'%' | b'$' | b'.'] | [.., b'0'..=b'9' | b'{', b':'] | [.., b'0'..=b'9', b'\''] => true,
        [.., a, b, b'-'] if a.is_ascii_alphabetic() && b.is_ascii_alphabetic() => true,
        [.., b'/' | b'\\' | b'='] if ends_in_path(before) => true,
        _ => {
            ["±", "+/-"].iter().any(|sign| trimmed.ends_with(sign.as_bytes()))
                || ends_with_word(b"version")
                || ends_with_word(b"release")
        }
    }
}

/// Whether what follows digits is more of the same number, which a fraction could not carry: an exponent as
/// Fortran, PARI/GP, Julia or Mathematica write it, a mark of precision, or an ellipsis.
fn goes_on_after(rest: &[u8], has_exponent: bool) -> bool {
    match *rest {
        [b'+' | b'-', b'0'..=b'9', ..] => {
            let is_three_digits =
                end_of_digits(rest, 1) == 4 && !matches!(rest[4..], [b'.', b'0'..=b'9', ..]);
            !has_exponent && is_three_digits
        }
        [b' ', b'E', ..] => !has_exponent && end_of_exponent(rest, 1) > 1,
        [b'(', b'0'..=b'9', ..] => rest.get(end_of_digits(rest, 1)) == Some(&b')'),
        [b'f', b'-', b'0'..=b'9', ..] | [b'`', b'`' | b'*' | b'0'..=b'9', ..] | [b'*', b'^', ..] => true,
        [b'?' | b'%', ..] | [b'.', b'.', b'.', ..] | [b'.', b'a'..=b'z', ..] => true,
        _ => ["…", "±", "+/-"].iter().any(|sign| rest.trim_ascii_start().starts_with(sign.as_bytes())),
    }
}

/// Reads what starts at `start` with a digit, or with a point and a digit. Also gives its end.
pub fn scan(line: &[u8], start: usize, mark: Mark) -> (Numeral, usize) {
    let point = if mark == Mark::Comma { b',' } else { b'.' };
    let byte = |at: usize| line.get(at).copied().unwrap_or(b'\n');
    let whole_end = end_of_digits(line, start);
    let has_point = byte(whole_end) == point && (point == b'.' || byte(whole_end + 1).is_ascii_digit());
    let digits_end = if has_point { end_of_digits(line, whole_end + 1) } else { whole_end };
    let number_end = end_of_exponent(line, digits_end);
    let end = end_of_run(line, number_end, is_word_byte);
    if (byte(end) == b'.' || byte(end) == point) && byte(end + 1).is_ascii_digit() {
        return (
            Numeral::Other,
            end_of_run(line, end, |byte| is_word_byte(byte) || byte == b'.' || byte == point),
        );
    }
    let exponent = &line[digits_end..number_end];
    if !has_point && !exponent.contains(&b'-') {
        return (if end == number_end { Numeral::Whole } else { Numeral::Other }, end);
    }
    let before = &line[..start];
    let is_doubtful = goes_on_after(&line[number_end..], !exponent.is_empty())
        || is_part_of_more(before)
        || whole_end - start == 3 && ends_with_group(before, mark);
    let Some(suffix) = suffix(&line[number_end..end]).filter(|_| !is_doubtful) else {
        return (Numeral::Other, end);
    };
    let suffix = if matches!(exponent, [b'q' | b'Q', ..]) { Suffix::Wide } else { suffix };
    let span = start..if suffix == Suffix::Imaginary { number_end } else { end };
    (Numeral::Decimal(Literal { span, number_end, suffix }), end)
}
