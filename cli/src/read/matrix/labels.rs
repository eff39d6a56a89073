//! Whether the first column of a plain table holds labels. Only the header can tell.
//!
//! The labels are certain under an empty corner, where they are names, and where the header stands exactly
//! above the other columns. A line with one cell fewer than the rows may be a title or a header without
//! a corner, and the table is refused if that line looks like a header or the first column like an index.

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

/// Whether the cells are different whole numbers, as an index is.
fn are_indices(cells: &[&str]) -> bool {
    cells.iter().all(|cell| is_whole(unquoted(cell)))
        && cells.iter().collect::<HashSet<_>>().len() == cells.len()
}

/// The start of a table, and the line above it that may be its header.
pub struct Head<'a> {
    pub header: &'a Row<'a>,
    pub first_row: &'a Row<'a>,
    pub first_column: &'a [&'a str],
    /// Every cell of the first column is a word, and no entry.
    pub starts_with_names: bool,
}

impl Head<'_> {
    /// Whether the line is a header, with labels in the first column below it.
    pub fn has_labels(&self) -> Result<bool> {
        let width = self.first_row.cells.len();
        match self.header.cells.len() {
            _ if is_announcement(&self.header.line.text) || width < 2 => Ok(false),
            names if names == width => self.has_labels_under_corner(),
            names if names + 1 == width => self.has_labels_without_corner(),
            _ => Ok(false),
        }
    }

    fn has_labels_under_corner(&self) -> Result<bool> {
        let corner = unquoted(self.header.cells[0]);
        if ["index", "idx", "id", "row"].contains(&&*corner.to_lowercase()) && are_indices(self.first_column)
        {
            bail!("the first column, {}, may be labels; remove it, or give it another name", shown(corner));
        }
        let has_names = !self.header.cells[1..].iter().any(|cell| may_be_entry(cell));
        let is_empty = corner.is_empty() || corner == "Unnamed: 0";
        Ok(has_names && is_empty || self.starts_with_names && (has_names || is_empty))
    }

    fn has_labels_without_corner(&self) -> Result<bool> {
        let Self { header, first_row, first_column, starts_with_names } = *self;
        if header.cells.iter().any(|cell| may_be_entry(cell)) {
            return Ok(false);
        }
        let is_quoted = |cell: &&str| cell.starts_with('"');
        let are_quoted_alone = first_column.iter().all(is_quoted) && !first_row.cells.iter().all(is_quoted);
        let is_indented = header.line.text.starts_with([' ', '\t']);
        let is_printed_frame =
            is_indented && !first_row.line.text.starts_with(' ') && header.is_aligned_with(first_row);
        if starts_with_names || are_quoted_alone || is_printed_frame {
            return Ok(true);
        }
        let has_delimiter_of_rows = [',', ';', '\t']
            .into_iter()
            .any(|delimiter| [header, first_row].iter().all(|row| row.line.text.contains(delimiter)));
        let looks_like_header = has_delimiter_of_rows
            || header.is_spaced_as(first_row)
            || is_indented && header.is_aligned_with(first_row);
        let counts_rows = first_column.len() > 1 && counts_from(first_column).is_some();
        let is_unlike_entries = first_row.cells[1..].iter().all(|cell| cell.contains('.'));
        let looks_like_index = are_indices(first_column) && (counts_rows || is_unlike_entries || is_indented);
        let is_just_above = header.line.number + 1 == first_row.line.number;
        if looks_like_header && (is_just_above || are_indices(first_column))
            || looks_like_index && is_just_above
        {
            bail!(
                "the first column has no header, so it may be labels; remove them, or start a title with #"
            );
        }
        Ok(false)
    }
}
