//! Whether the first column of a plain table holds labels. Only the header can tell.
//!
//! The labels are certain under an empty corner, where they are names, and where the header stands exactly
//! above the other columns. A column of different whole numbers under a header that lacks one name could be
//! either, and is refused if anything more speaks for labels.

use std::collections::HashSet;

use anyhow::{Result, bail};

use super::cells::{self, is_whole, may_be_entry, unquoted};
use super::titles::is_announcement;
use crate::read::lines::Line;
use crate::read::{Mark, shown};

/// A line with its cells.
pub struct Row<'a> {
    pub line: &'a Line,
    pub cells: Vec<&'a str>,
}

impl<'a> Row<'a> {
    pub fn new(line: &'a Line, mark: Mark) -> Result<Self> {
        let cells = cells::split(&line.text, mark);
        Ok(Self { line, cells: cells.map_err(|error| error.context(format!("line {}", line.number)))? })
    }

    /// The positions on the screen at which the last `count` cells end.
    fn right_edges(&self, count: usize) -> Vec<usize> {
        let text = &self.line.text;
        let last_cells = &self.cells[self.cells.len().saturating_sub(count)..];
        let mut counted_bytes = 0;
        let mut position = 0;
        let edge = |cell: &&str| {
            let end = cells::offset(text, cell) + cell.len();
            position += text[counted_bytes..end].chars().count();
            counted_bytes = end;
            position
        };
        last_cells.iter().map(edge).collect()
    }

    /// Whether the cells stand right above the last cells of `row`, as pandas and R print a header.
    pub fn is_aligned_with(&self, row: &Row) -> bool {
        self.right_edges(self.cells.len()) == row.right_edges(self.cells.len())
    }

    /// As [`Self::is_aligned_with`], for a line that may have lost its indentation when it was pasted.
    fn is_spaced_as(&self, row: &Row) -> bool {
        let gaps = |row: &Row| -> Vec<usize> {
            row.right_edges(self.cells.len()).windows(2).map(|pair| pair[1] - pair[0]).collect()
        };
        self.cells.len() > 1 && gaps(self) == gaps(row)
    }
}

/// The first of the cells, if they count on from it.
pub fn counts_from(cells: &[&str]) -> Option<usize> {
    let number = |cell: &str| unquoted(cell).parse::<usize>().ok();
    let first = number(cells.first()?)?;
    cells.iter().enumerate().all(|(at, cell)| number(cell) == first.checked_add(at)).then_some(first)
}

/// Whether a first line of whole numbers is a header that numbers the columns, as pandas does by default.
pub fn numbers_the_columns(header: &Row, first_row: &Row, first_column: &[&str]) -> bool {
    let has_corner = header.cells.first().is_some_and(|cell| unquoted(cell).is_empty());
    let numbers = &header.cells[usize::from(has_corner)..];
    let start = counts_from(numbers);
    let rows_count_alike = start == counts_from(first_column);
    let is_header = match start {
        Some(0) => has_corner || rows_count_alike || header.is_aligned_with(first_row),
        Some(1) => rows_count_alike && (has_corner || header.is_aligned_with(first_row)),
        _ => false,
    };
    is_header && numbers.len() + 1 == first_row.cells.len()
}

/// Whether `header` is one, with labels in the first column below it. `is_name` tells what is no entry.
pub fn are_below(
    header: &Row,
    first_row: &Row,
    first_column: &[&str],
    is_name: impl Fn(&str) -> bool,
) -> Result<bool> {
    let Some(corner) = header.cells.first().map(|cell| unquoted(cell)) else { return Ok(false) };
    let text = &header.line.text;
    let width = first_row.cells.len();
    if is_announcement(text) || width < 2 {
        return Ok(false);
    }
    let are_names = first_column.iter().all(|cell| is_name(cell));
    let are_indices = first_column.iter().all(|cell| is_whole(unquoted(cell)))
        && first_column.iter().collect::<HashSet<_>>().len() == first_column.len();
    let names = &header.cells[usize::from(header.cells.len() == width)..];
    let has_names = !names.iter().any(|cell| may_be_entry(cell));
    if header.cells.len() == width {
        let is_index_name = ["index", "idx", "id", "row"].contains(&&*corner.to_lowercase());
        if is_index_name && are_indices {
            bail!("the first column, {}, may be labels; remove it, or give it another name", shown(corner));
        }
        let is_empty_corner = corner.is_empty() || corner == "Unnamed: 0";
        return Ok(has_names && is_empty_corner || are_names && (has_names || is_empty_corner));
    }
    if header.cells.len() + 1 != width || !has_names {
        return Ok(false);
    }
    let is_quoted = |cell: &&str| cell.starts_with('"');
    let are_quoted_alone = first_column.iter().all(is_quoted) && !first_row.cells.iter().all(is_quoted);
    let is_indented = text.starts_with([' ', '\t']);
    let is_just_above = header.line.number + 1 == first_row.line.number;
    if are_names
        || are_quoted_alone
        || is_indented && !first_row.line.text.starts_with(' ') && header.is_aligned_with(first_row)
    {
        return Ok(true);
    }
    let speaks_for_labels = first_column.len() > 1 && counts_from(first_column).is_some()
        || is_indented
        || text.contains([',', ';', '\t'])
        || header.is_spaced_as(first_row)
        || first_row.cells[1..].iter().all(|cell| cell.contains('.'));
    if are_indices && is_just_above && speaks_for_labels {
        bail!("the first column has no header, so it may be labels; remove them, or start a title with #");
    }
    Ok(false)
}
