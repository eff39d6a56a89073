//! A line as cells, and a cell as the library spells numbers.

use std::borrow::Cow;

use anyhow::{Result, bail, ensure};

use crate::read::{Mark, end_of_digits, is_missing_value, shown};

/// Splits where `is_separator` holds, outside quotes and brackets.
pub fn split_outside(text: &str, is_separator: impl Fn(char) -> bool) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let mut depth = 0usize;
    text.split(move |c| {
        match c {
            '"' => is_quoted = !is_quoted,
            '(' | '[' if !is_quoted => depth += 1,
            ')' | ']' if !is_quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        !is_quoted && depth == 0 && is_separator(c)
    })
}

/// Where `part`, which is a slice of `line`, starts in it.
pub fn offset(line: &str, part: &str) -> usize {
    part.as_ptr().addr() - line.as_ptr().addr()
}

/// The words between blanks. An exponent that PARI/GP has set off belongs to the number before it.
pub fn words(text: &str) -> Result<Vec<&str>> {
    for chunk in text.split_ascii_whitespace().filter(|chunk| !chunk.is_ascii()) {
        refuse_grouped_digits(chunk)?;
    }
    let mut words = Vec::<&str>::new();
    for word in split_outside(text, char::is_whitespace).filter(|word| !word.is_empty()) {
        let is_exponent = word.strip_prefix('E').is_some_and(|rest| rest.parse::<i64>().is_ok());
        match words.last_mut() {
            Some(last) if is_exponent && last.contains('.') && last.parse::<f64>().is_ok() => {
                *last = &text[offset(text, last)..offset(text, word) + word.len()];
            }
            _ => words.push(word),
        }
    }
    Ok(words)
}

/// Refuses a cell whose blank may stand inside one number, as in `1 000` or `1 1/2`.
fn refuse_grouped_digits(cell: &str) -> Result<()> {
    let Some((first, rest)) = cell.split_once(char::is_whitespace) else { return Ok(()) };
    let goes_on = end_of_digits(rest.as_bytes(), 0) == 3 || rest.contains('/');
    ensure!(
        !(is_whole(first) && goes_on),
        "{} may be one number or several; remove the blanks inside numbers",
        shown(cell)
    );
    Ok(())
}

/// What parts the cells of a line; `None` for blanks.
pub fn separator(line: &str, mark: Mark) -> Option<char> {
    let has_quoted_cells = || line.contains("\",") || line.contains(",\"");
    let line = line.trim_end_matches([';', ',']);
    [';', '|', ',', '\t'].into_iter().filter(|&separator| line.contains(separator)).find(|&separator| {
        let is_in_cell = match separator {
            ',' if mark == Mark::Comma => !has_quoted_cells(),
            ',' => line.trim().contains('\t') && !line.contains(",\t"),
            _ => false,
        };
        !is_in_cell && split_outside(line, |c| c == separator).nth(1).is_some()
    })
}

/// The cells of a line, with their quotes, and without a comment or empty cells at the end.
pub fn split(line: &str, mark: Mark) -> Result<Vec<&str>> {
    let line = line.split_once(" # ").map_or(line, |(data, _comment)| data);
    let line =
        line.trim_start().strip_prefix('|').unwrap_or(line).trim_end_matches([';', ',', '|', ' ', '\t']);
    let Some(separator) = separator(line, mark) else { return words(line) };
    let mut cells = Vec::new();
    for cell in split_outside(line, |c| c == separator).map(str::trim) {
        // Tabs that line up columns stand among blanks.
        let is_several = separator == '\t' && cell.contains(' ') && cell.split_whitespace().all(may_be_entry);
        if is_several {
            refuse_grouped_digits(cell)?;
            cells.extend(words(cell)?);
        } else {
            cells.push(cell);
        }
    }
    Ok(cells)
}

pub fn unquoted(cell: &str) -> &str {
    let inside = |quote: char| cell.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('\'')).unwrap_or(cell).trim()
}

pub fn is_whole(cell: &str) -> bool {
    let digits = cell.strip_prefix('-').unwrap_or(cell);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a cell may be meant as an entry, readable or not. A name such as `x1` is not.
pub fn may_be_entry(cell: &str) -> bool {
    let value = unquoted(cell).rsplit(['=', ':']).next().unwrap_or(cell).trim();
    let magnitude = value.trim_start_matches(['+', '-', '−']);
    let starts_as_number =
        magnitude.trim_start_matches(['.', ',', '(']).starts_with(|c: char| c.is_numeric());
    let is_overflow = magnitude.starts_with("**") || magnitude.starts_with('#') && magnitude.len() > 1;
    let is_constant = ["pi", "π", "true", "false"].contains(&&*magnitude.to_lowercase());
    let is_signed_name = magnitude.len() < value.len() && !magnitude.is_empty();
    starts_as_number && !value.contains(' ')
        || is_missing_value(magnitude.as_bytes())
        || is_overflow
        || is_constant
        || is_signed_name
        || ["sqrt(", "√", "?"].iter().any(|start| magnitude.starts_with(start))
}

/// The text of an entry without what only its host writes, or the reason why it is no entry.
pub fn spelled_plainly(cell: &str, mark: Mark) -> Result<Cow<'_, str>> {
    let text = unquoted(cell);
    let numpy_scalar = || text.strip_prefix("np.")?.strip_suffix(')')?.split_once('(');
    let text = match numpy_scalar() {
        Some((kind, value)) if kind.starts_with("float") || kind.starts_with("int") => value,
        _ => text,
    };
    match text {
        // Julia's zero in a diagonal, triangular or sparse matrix.
        "⋅" => return Ok("0".into()),
        ".." | "..." | "…" | "⋮" | "⋱" | "⋯" => {
            bail!("{} stands for entries that were not printed; print or save the whole matrix", shown(text))
        }
        _ if !text.is_empty() && text.chars().all(|c| "-─+".contains(c)) => bail!(
            "{} is no entry; write each without blanks, and a fraction on one line, as 1/2",
            shown(text)
        ),
        _ => {}
    }
    if mark == Mark::Comma {
        ensure!(!text.contains('.'), "{} has a point, though --decimal-comma is given", shown(text));
    } else {
        ensure!(
            !text.contains(',') || text.contains('('),
            "{} has a comma; remove separators of thousands, or add --decimal-comma",
            shown(text)
        );
    }
    if !text.contains([',', '/', 'f']) {
        return Ok(text.into());
    }
    // Julia writes a fraction with two strokes, and the exponent of a single with an f.
    let plain = text.replace(',', ".").replace("//", "/");
    let is_single = plain.split_once('f').is_some_and(|(digits, exponent)| {
        let is_type_suffix = ["16", "32", "64"].contains(&exponent);
        digits.contains('.') && digits.parse::<f64>().is_ok() && is_whole(exponent) && !is_type_suffix
    });
    Ok(if is_single { plain.replace('f', "e") } else { plain }.into())
}
