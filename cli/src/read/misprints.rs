//! Ways to print numbers that both readers would take for other numbers, and so refuse.

use anyhow::{Result, bail};

use super::{Mark, end_of_digits, end_of_exponent, end_of_run, shown};

/// More digits than this after a comma are more likely decimal places than a second whole number.
const LONGEST_SECOND_NUMBER: usize = 4;

/// MATLAB prints `1.0e+03 *` above entries that it has divided by that, and small ones then show as zeros.
pub fn refuse_common_factor(line: &[u8]) -> Result<()> {
    if let [b'1', b'.' | b',', factor @ .., b'*'] = line.trim_ascii()
        && let [b'e', exponent @ ..] = &factor[end_of_run(factor, 0, |byte| byte == b'0')..]
        && exponent.iter().all(|byte| b"0123456789+- ".contains(byte))
    {
        bail!(
            "MATLAB's common factor {} hides digits; print with `format long g`",
            shown(&String::from_utf8_lossy(line.trim_ascii()))
        );
    }
    Ok(())
}

/// Refuses a word such as `0,25`, unless the user has said what its comma is.
pub fn refuse_doubtful_comma(line: &[u8], mark: Mark) -> Result<()> {
    if mark != Mark::Unsaid || !line.contains(&b',') {
        return Ok(());
    }
    let words = || line.split(|byte| b" \t\r\n;|\"".contains(byte)).filter(|word| !word.is_empty());
    let has_other_separator = || {
        line.iter().any(|byte| b";|\t\"".contains(byte))
            || words().nth(1).is_some() && !line.iter().any(u8::is_ascii_alphabetic)
    };
    let mut pairs = words().filter_map(|word| Some((word, digits_around_comma(word)?))).peekable();
    let is_comma_needless = pairs.peek().is_some() && has_other_separator();
    for (word, [whole, places]) in pairs {
        let has_leading_zero = places.len() > 1 && (whole == b"0" || places[0] == b'0');
        if is_comma_needless || has_leading_zero || places.len() > LONGEST_SECOND_NUMBER {
            bail!(
                "{} looks like a number with a decimal comma; if it is, add --decimal-comma, and if it is two, --decimal-point",
                shown(&String::from_utf8_lossy(word))
            );
        }
    }
    Ok(())
}

/// The digits before and after the comma, if the word would be a number with a point in its place.
fn digits_around_comma(word: &[u8]) -> Option<[&[u8]; 2]> {
    let number = word.strip_prefix(b"-").unwrap_or(word);
    let (whole, rest) = number.split_at(end_of_digits(number, 0));
    let rest = rest.strip_prefix(b",")?;
    let places = &rest[..end_of_digits(rest, 0)];
    let is_number =
        !whole.is_empty() && !places.is_empty() && end_of_exponent(rest, places.len()) == rest.len();
    is_number.then_some([whole, places])
}
