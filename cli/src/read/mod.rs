//! Users' text. [`matrix`] reads a table whole or refuses it, and [`text`] finds the decimals in any
//! text for the filter. Neither knows what becomes of the numbers.

pub mod lines;
pub mod matrix;
mod misprints;
pub mod text;

/// A message shows no more characters of users' text than this.
const LONGEST_SHOWN: usize = 40;

/// The decimal mark that the user has named.
#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Unsaid,
    Comma,
    Point,
}

/// Users' text for a message: short, and with no control characters.
pub fn shown(text: &str) -> String {
    let start: String = text.chars().take(LONGEST_SHOWN).collect();
    format!("{start:?}{}", if start.len() < text.len() { "..." } else { "" })
}

/// Whether this is what a program prints in place of a number that it does not have.
fn is_missing_value(word: &[u8]) -> bool {
    const WORDS: [&str; 10] =
        ["nan", "inf", "infinity", "na", "n/a", "<na>", "none", "null", "missing", "nothing"];
    WORDS.iter().any(|missing| word.eq_ignore_ascii_case(missing.as_bytes()))
}

/// Where the bytes from `start` on stop to `belong`.
fn end_of_run(line: &[u8], start: usize, belongs: impl Fn(u8) -> bool) -> usize {
    start + line[start..].iter().take_while(|&&byte| belongs(byte)).count()
}

fn end_of_digits(line: &[u8], start: usize) -> usize {
    end_of_run(line, start, |byte| byte.is_ascii_digit())
}

/// Where an exponent ends that begins at `start`, or `start` if there is none. Fortran writes d or q for e.
fn end_of_exponent(line: &[u8], start: usize) -> usize {
    match line[start..] {
        [letter, b'+' | b'-', b'0'..=b'9', ..] if b"eEdDqQ".contains(&letter) => {
            end_of_digits(line, start + 2)
        }
        [letter, b'0'..=b'9', ..] if b"eEdDqQ".contains(&letter) => end_of_digits(line, start + 1),
        _ => start,
    }
}
