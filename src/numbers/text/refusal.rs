//! Why text is not a number, and what to write instead.

use super::cursor::{Cursor, is_blank, quoted};
use crate::base::error::Error;

const COMMA: &str =
    "a comma may be a decimal mark or group thousands; write 0.333 with a point, and 1234 ungrouped";

/// The error for text in which no number starts at the cursor.
#[cold]
pub(super) fn no_number(cursor: Cursor<'_>) -> Error {
    let rest = cursor.rest();
    let starts = |word: &str| rest.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    let message = match cursor.peek() {
        None if cursor.at == 0 => "the text is empty",
        None => "the text ends where a number should be",
        _ if starts("nan") => "NaN is not a number that a fraction can fit",
        _ if starts("inf") || starts("\u{221e}") => "infinity is not a number that a fraction can fit",
        _ if starts("**") => "asterisks are what Fortran prints when a field is too narrow; widen the format",
        _ if starts("mpf(") || starts("np.float") || starts("decimal(") => {
            "this is Python's repr of a number; pass its str"
        }
        Some('+' | '-' | '\u{2212}') => "a number has one sign at most",
        Some('.') => "a point needs a digit before or after it",
        Some(',') => COMMA,
        Some(c) if is_blank(c) => "a blank stands where a digit should; remove it",
        Some(c) => return Error::parse(cursor.at, format!("expected a digit, found {}", quoted(c))),
    };
    Error::parse(cursor.at, message)
}

/// The error for text that goes on after a complete number.
#[cold]
pub(super) fn left_over(mut cursor: Cursor<'_>) -> Error {
    let (start, after_digit) = (cursor.at, cursor.follows_digit());
    cursor.skip_blanks();
    let rest = cursor.rest();
    let message = match cursor.peek().unwrap_or(' ') {
        '0'..='9' if cursor.at > start => {
            return Error::parse(start, "a blank between digits; remove it, and give one number at a time");
        }
        ',' => COMMA,
        '_' => "an underscore between digits; remove it",
        '\'' | '\u{2019}' => "an apostrophe between digits; remove it",
        '(' => {
            "parentheses may mean repeating digits or an uncertainty; write a fraction such as 1/3, \
             or a ball such as [1.234 +/- 0.005]"
        }
        '\u{2026}' => "an ellipsis; write only the digits that are known",
        '.' if rest.starts_with("..") => "an ellipsis; write only the digits that are known",
        '.' => "a second point, or one where only whole numbers may stand",
        '/' => "a fraction is two whole numbers with no blanks, as in 1/3",
        '%' => "a per cent sign; write 0.333 for 33.3%",
        '`' => "a precision mark belongs to an approximation, not to an exact or printed number",
        '^' => "a power such as 10^30 is accepted only as an exact number; write 1e30",
        '\u{b1}' | '+' if !rest.starts_with('+') || rest.starts_with("+/-") => {
            "only an approximation has a radius, and only one"
        }
        '+' | '-' | '\u{2212}' if after_digit => {
            "an exponent needs its letter, as in 1e-5, unless it has three digits and follows a decimal point"
        }
        'f' => "Julia's single-precision exponent; read it as a printed float",
        c => return Error::parse(cursor.at, format!("unexpected {} after the number", quoted(c))),
    };
    Error::parse(cursor.at, message)
}
