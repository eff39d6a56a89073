//! The lines that are left out: comments anywhere, and titles above the rows.

use anyhow::{Context, Result, anyhow, bail, ensure};

use super::cells::{self, may_be_entry};
use super::{Reader, Table};
use crate::read::lines::Line;
use crate::read::misprints::refuse_common_factor;
use crate::read::shown;

/// The verdict quotes so many titles.
const QUOTED_TITLES: usize = 3;

/// What only starts as a comment does is none: a spreadsheet's error or overflow, and PARI/GP's `%1 =`.
pub fn is_comment(line: &str) -> bool {
    const ERRORS: [&str; 8] = ["#N/A", "#DIV/0!", "#NUM!", "#VALUE!", "#REF!", "#NAME?", "#NULL!", "#SPILL!"];
    let after_marks = line.trim_start_matches('#');
    let is_overflow = line.starts_with("###")
        && !after_marks.is_empty()
        && !after_marks.contains(char::is_alphabetic)
        && (after_marks.contains(char::is_numeric) || after_marks.starts_with([',', ';', '\t']));
    let is_error = is_overflow || ERRORS.iter().any(|error| line.starts_with(error));
    let is_history = line.split_once('=').is_some_and(|(name, _)| is_history_name(name.trim_end()));
    line.starts_with('#') && !is_error || line.starts_with('%') && !is_history || line.starts_with("//")
}

/// PARI/GP's name for an earlier result.
pub fn is_history_name(name: &str) -> bool {
    name.strip_prefix('%').is_some_and(cells::is_whole)
}

/// A rule, a fence of Markdown, or a row of separators. A row of single dashes may be missing entries.
pub fn is_decoration(line: &str) -> bool {
    let is_rule = ["---", "===", "───", "___", ":-", "-:", "|-"].iter().any(|stroke| line.contains(stroke))
        && line.chars().all(|c| "-=─_:+| \t,;".contains(c));
    let is_empty_row = line.chars().all(|c| ",;|\" \t".contains(c));
    is_rule || is_empty_row || line.starts_with("```") || ["$$", "\\[", "\\]"].contains(&line)
}

/// Whether the line announces what follows, as `A =` and `The matrix:` do.
pub fn is_announcement(line: &str) -> bool {
    line.ends_with([':', '='])
}

/// The size in a title of Julia's or MATLAB's, such as `2×3 Matrix{Float64}:`.
fn announced_size(line: &str) -> Option<[usize; 2]> {
    let (size, _kind) = line.trim_start().split_once(' ')?;
    let (rows, columns) = size.split_once('×')?;
    Some([rows.parse().ok()?, columns.parse().ok()?])
}

/// Whether a title says that the entries are to be multiplied, as `A = 1.0e+03 *` and `(x 1e-3)` do.
fn holds_factor(line: &str) -> bool {
    let lower = line.to_lowercase();
    let words: Vec<&str> =
        lower.split([' ', '\t', '(', ')', ':', '=']).filter(|word| !word.is_empty()).collect();
    let is_power_of_ten = |word: &&str| {
        let word = word.trim_matches(['x', '×', '*']);
        let exponent = word.parse::<f64>().map_or(0.0, f64::log10);
        word.starts_with("10^") || exponent.abs() > 1.5 && (exponent - exponent.round()).abs() < 1e-9
    };
    let multiplies = |word: &&str| ["x", "×", "*", "times"].contains(word) || word.starts_with(['×', '*']);
    let is_size = words
        .windows(3)
        .any(|three| cells::is_whole(three[0]) && multiplies(&three[1]) && cells::is_whole(three[2]));
    let ends_with_operator = lower.ends_with(['*', '×', '·', '/']) && !lower.ends_with("**");
    let has_number = words.iter().any(|word| may_be_entry(word));
    let is_negated = lower.strip_suffix('-').is_some_and(|rest| is_announcement(rest.trim_end()));
    is_negated
        || ends_with_operator && (has_number || lower.contains('='))
        || has_number && (lower.contains("scale factor") || lower.contains("common factor"))
        || !is_size && words.iter().any(multiplies) && words.iter().any(is_power_of_ten)
}

/// Whether a line could be a row of `width` entries with a label or a fault.
fn could_be_row(reader: &Reader, line: &str, width: usize) -> Result<bool> {
    let cells = cells::split(line, reader.mark)?;
    let may_be_entry = |cell: &str| may_be_entry(cell) || reader.value(cell).is_ok();
    let entries = cells.iter().filter(|cell| may_be_entry(cell)).count();
    let entries_at_end = cells.iter().rev().take_while(|cell| may_be_entry(cell)).count();
    let margin = cells.iter().take_while(|cell| cell.is_empty()).count();
    let has_width = [cells.len(), cells.len() - margin].contains(&width);
    let has_word = line.contains(char::is_alphabetic);
    if is_announcement(line) {
        return Ok(entries > 1 && 2 * entries > cells.len());
    }
    Ok(!has_word || entries > 0 && has_width || entries_at_end >= width || 2 * entries > cells.len())
}

fn check(reader: &Reader, line: &str, table: &Table) -> Result<()> {
    refuse_common_factor(line.as_bytes())?;
    if holds_factor(line) {
        bail!("{} holds a factor of the entries; give them in full, or start a title with #", shown(line));
    }
    ensure!(
        line.matches('(').count() <= line.matches(')').count(),
        "{} applies a function to the rows; give the matrix alone, or start a title with #",
        shown(line)
    );
    if let Some([rows, columns]) = announced_size(line) {
        ensure!(
            [rows, columns] == [table.rows, table.columns],
            "the title promises {rows} by {columns} entries, and {} by {} follow",
            table.rows,
            table.columns
        );
        return Ok(());
    }
    if could_be_row(reader, line, table.columns)? {
        let doubt = "the line could be a row (start a title with #, and remove labels)";
        return Err(reader.fault(line).map_or_else(|| anyhow!(doubt), |fault| fault.context(doubt)));
    }
    Ok(())
}

/// Notes the titles for the verdict, unless one could be data.
pub fn leave_out(reader: &Reader, titles: &[Line], table: &mut Table) -> Result<()> {
    for title in titles {
        check(reader, title.text.trim_start(), table).with_context(|| format!("line {}", title.number))?;
    }
    let quoted =
        titles.iter().take(QUOTED_TITLES).map(|title| format!("the line {}", shown(title.text.trim())));
    let mut notes: Vec<String> = quoted.collect();
    if titles.len() > QUOTED_TITLES {
        notes.push(format!("{} more above the rows", titles.len() - QUOTED_TITLES));
    }
    table.left_out.splice(..0, notes);
    Ok(())
}
