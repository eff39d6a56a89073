//! The decimals in a line of any text, apart from names, integers, dates and versions.

use std::ops::Range;

use anyhow::{Result, bail};

use super::cells::{Mark, shown};

pub struct Literal {
    /// With a sign that is its own, and with a type's suffix.
    pub span: Range<usize>,
    /// Where its digits and its exponent end.
    number_end: usize,
    /// A quotient in its place would bind differently.
    pub binds_quotients: bool,
    /// A sum would.
    pub binds_sums: bool,
    /// Only blanks part it from a neighbour, so a sum would split its cell or lose a factor.
    pub has_neighbour: bool,
    /// Its suffix says that it is a single.
    pub is_single: bool,
}

impl Literal {
    /// The number, as the library reads it.
    pub fn write_number(&self, line: &[u8], text: &mut String) {
        let plain = |&byte: &u8| match byte {
            b',' => '.',
            b'd' | b'D' => 'e',
            other => other.into(),
        };
        text.clear();
        text.extend(line[self.span.start..self.number_end].iter().map(plain));
    }
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn run(line: &[u8], start: usize, belongs: impl Fn(u8) -> bool) -> usize {
    start + line[start..].iter().take_while(|&&byte| belongs(byte)).count()
}

fn digits(line: &[u8], start: usize) -> usize {
    run(line, start, |byte| byte.is_ascii_digit())
}

fn exponent_end(line: &[u8], start: usize) -> usize {
    match line[start..] {
        [b'e' | b'E' | b'd' | b'D', b'+' | b'-', b'0'..=b'9', ..] => digits(line, start + 2),
        [b'e' | b'E' | b'd' | b'D', b'0'..=b'9', ..] => digits(line, start + 1),
        _ => start,
    }
}

/// Whether what stands before digits makes them part of a time, a version, a format or a grouped number.
fn is_part_of_more(before: &[u8], whole_digits: usize, is_comma_a_separator: impl Fn() -> bool) -> bool {
    let ends_with_word = |word: &[u8]| {
        let before = before.trim_ascii_end();
        let before = before.strip_suffix(b":").unwrap_or(before);
        before.len() >= word.len() && before[before.len() - word.len()..].eq_ignore_ascii_case(word)
    };
    match *before {
        [.., b'*', b'^'] | [.., b'*', b'^', b'-'] => true,
        _ if ["±", "+/-"].iter().any(|sign| before.trim_ascii_end().ends_with(sign.as_bytes())) => true,
        [.., b'0'..=b'9' | b'.' | b'`', b'`'] if !before.ends_with(b"```") => true,
        [.., b'%' | b'$' | b'.'] | [.., b'0'..=b'9' | b'{', b':'] | [.., b'0'..=b'9', b'\''] => true,
        [.., a, b, b'-'] if a.is_ascii_alphabetic() && b.is_ascii_alphabetic() => true,
        [.., b'0'..=b'9', b','] if whole_digits == 3 => {
            let group = before.iter().rposition(|byte| !matches!(byte, b'0'..=b'9' | b',' | b'-'));
            group.is_some_and(|at| before[at] == b'"') || !is_comma_a_separator()
        }
        _ => ends_with_word(b"version") || ends_with_word(b"release"),
    }
}

/// Whether what follows digits is more of the same number, which a fraction could not carry: an exponent as
/// Fortran, PARI/GP or Mathematica write it, a mark of precision, or an ellipsis.
fn goes_on_after(rest: &[u8], has_exponent: bool) -> bool {
    match *rest {
        [b'+' | b'-', b'0'..=b'9', ..] => {
            !has_exponent && digits(rest, 1) == 4 && !matches!(rest[4..], [b'.', b'0'..=b'9', ..])
        }
        [b' ', b'E', ..] => !has_exponent && exponent_end(rest, 1) > 1,
        [b'(', b'0'..=b'9', ..] => rest.get(digits(rest, 1)) == Some(&b')'),
        [b'`', b'`' | b'*' | b'0'..=b'9', ..] | [b'*', b'^', ..] | [b'?', ..] | [b'.', b'.', b'.', ..] => {
            true
        }
        _ => ["…", "±", "+/-"].iter().any(|sign| rest.trim_ascii_start().starts_with(sign.as_bytes())),
    }
}

/// Appends the decimals of `line`.
pub fn find(line: &[u8], mark: Mark, found: &mut Vec<Literal>) {
    let (point, first) = (if mark == Mark::Comma { b',' } else { b'.' }, found.len());
    let byte = |at: usize| line.get(at).copied().unwrap_or(b'\n');
    let (mut at, mut has_full_decimal, other_separators) = (0, false, std::cell::OnceCell::new());
    while at < line.len() {
        let start = at;
        if !(line[at].is_ascii_digit() || line[at] == b'.' && point == b'.' && byte(at + 1).is_ascii_digit())
        {
            at = if is_word(line[at]) { run(line, at, |byte| is_word(byte) || byte == b'.') } else { at + 1 };
            continue;
        }
        let whole_end = digits(line, at);
        let has_point = byte(whole_end) == point && (point == b'.' || byte(whole_end + 1).is_ascii_digit());
        let digits_end = if has_point { digits(line, whole_end + 1) } else { whole_end };
        let number_end = exponent_end(line, digits_end);
        at = run(line, number_end, is_word);
        let suffix = &line[number_end..at];
        let is_imaginary = matches!(suffix, b"i" | b"j" | b"im");
        let is_single =
            matches!(suffix, b"f" | b"F" | b"f0" | b"f32" | b"_f32" | b"_sp" | b"_4" | b"_real32");
        // In Julia an f may start the exponent of a single.
        let has_single_exponent = suffix == b"f" && byte(at) == b'-' && byte(at + 1).is_ascii_digit();
        let is_typed =
            (is_single || matches!(suffix, b"" | b"l" | b"L" | b"f64" | [b'_', ..])) && !has_single_exponent;
        let goes_on = (byte(at) == b'.' || byte(at) == point) && byte(at + 1).is_ascii_digit();
        if goes_on {
            at = run(line, at, |byte| is_word(byte) || byte == b'.' || byte == point);
        }
        let is_decimal = has_point || line[digits_end..number_end].contains(&b'-');
        let is_comma_a_separator = || {
            mark == Mark::Point
                || !*other_separators
                    .get_or_init(|| line.iter().any(|byte| b";\t".contains(byte)) && !line.contains(&b'='))
        };
        if !is_decimal
            || goes_on
            || goes_on_after(&line[number_end..], number_end > digits_end)
            || !(is_typed || is_imaginary)
            || byte(at) == b'%'
            || is_part_of_more(&line[..start], whole_end - start, is_comma_a_separator)
        {
            continue;
        }
        has_full_decimal |= number_end > whole_end + 1;
        let has_sign = match line[..start] {
            [b'-'] => true,
            [.., before, b'-'] => b" \t,;([{=\":|&".contains(&before),
            _ => false,
        };
        let span = start - usize::from(has_sign)..if is_imaginary { number_end } else { at };
        let (before, after) = (line[..span.start].trim_ascii_end(), line[span.end..].trim_ascii_start());
        let is_raised = after.starts_with(b"^") || after.starts_with(b"**") || after.starts_with(b".^");
        let binds_quotients = is_imaginary
            || is_raised
            || matches!(byte(span.end), b'(' | b'!' | 0x80..)
            || matches!(before, [.., b'/' | b'^' | b'%'] | [.., b'*', b'*']);
        let binds_sums = binds_quotients
            || matches!(before, [.., b'*' | b'-' | 0x80..])
            || matches!(after, [b'*' | b'/', ..] | [b'.', b'*' | b'/', ..]);
        let is_tabbed = |byte: Option<&u8>| byte == Some(&b'\t');
        let is_first = before.last().is_none_or(|byte| b"=,;:([{\"|&+<>".contains(byte))
            || is_tabbed(line[..span.start].last());
        let is_last =
            matches!(after, [] | [b'+' | b'-', b' ', ..] | [b'.'] | [b'.', b' ' | b'\n' | b'\r', ..])
                || b",;)]}\"|&#=<>".contains(&after[0])
                || is_tabbed(line.get(span.end));
        // A power binds before the sign does.
        let span = if is_raised { start..span.end } else { span };
        found.push(Literal {
            span,
            number_end,
            binds_quotients,
            binds_sums,
            has_neighbour: !(is_first && is_last),
            is_single,
        });
    }
    // "2." is a number in an array, and else the end of a sentence.
    if !has_full_decimal && !line.contains(&b'[') && !line.contains(&b']') {
        found.truncate(first);
    }
}

pub fn check_factor(line: &[u8]) -> Result<()> {
    if let [b'1', b'.' | b',', factor @ .., b'*'] = line.trim_ascii()
        && factor.trim_ascii_end().iter().all(|byte| b"0123456789e+-".contains(byte))
    {
        bail!(
            "MATLAB's common factor {} hides digits; print with `format long g`",
            shown(&String::from_utf8_lossy(line.trim_ascii()))
        );
    }
    Ok(())
}

/// Refuses a line of a table that would be misread.
pub fn check(line: &[u8], mark: Mark) -> Result<()> {
    check_factor(line)?;
    if mark != Mark::Unsaid || !line.contains(&b',') {
        return Ok(());
    }
    let words = || line.split(|byte| b" \t\r\n;\"".contains(byte)).filter(|word| !word.is_empty());
    for word in words() {
        let number = word.strip_prefix(b"-").unwrap_or(word);
        let (whole, rest) = number.split_at(digits(number, 0));
        let [b',', fraction @ ..] = rest else { continue };
        let places = digits(fraction, 0);
        if whole.is_empty() || places == 0 || exponent_end(fraction, places) < fraction.len() {
            continue;
        }
        let is_delimited = line.iter().any(|byte| b";\t\"".contains(byte))
            || words().count() > 1 && !line.iter().any(u8::is_ascii_alphabetic);
        if is_delimited || places > 4 || places > 1 && (whole == b"0" || fraction[0] == b'0') {
            bail!(
                "{} looks like a number with a decimal comma; if it is, add --decimal-comma, and if it is two, --decimal-point",
                shown(&String::from_utf8_lossy(word))
            );
        }
    }
    Ok(())
}
