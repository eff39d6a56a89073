//! Plain rows: CSV, TSV, and matrices as MATLAB, Julia, R, pandas and Fortran print them.
//!
//! From the first row on, every line is a row, and every cell is an entry or the row's label.

use anyhow::{Context, Result, ensure};

use super::cells::{self, may_be_entry};
use super::labels::{self, Head, Row};
use super::titles::is_announcement;
use super::{Reader, Table};
use crate::read::lines::Line;
use crate::read::misprints::refuse_doubtful_comma;
use crate::read::shown;

/// R's mark at the start of a line, counted from 1.
pub enum Index {
    /// `[3,]` starts a row.
    Row(usize),
    /// `[3]` goes on with a vector.
    Entry(usize),
}

/// R's index at the start of a line, and the entries after it.
pub fn r_index(line: &str) -> Option<(Index, &str)> {
    let (label, rest) = line.trim_start().strip_prefix('[')?.split_once("] ")?;
    let index = match label.strip_suffix(',') {
        Some(row) => Index::Row(row.parse().ok()?),
        None => Index::Entry(label.parse().ok()?),
    };
    (!rest.trim_start().starts_with(['#', '%', ';'])).then_some((index, rest))
}

/// Whether a line starts with an entry, or has entries alone after a label.
pub fn is_row(reader: &Reader, line: &Line) -> bool {
    if r_index(&line.text).is_some() {
        return true;
    }
    let Ok(cells) = cells::split(&line.text, reader.mark) else { return true };
    let is_entry = |cell: &&str| reader.value(cell).is_ok();
    match &cells[..] {
        _ if is_announcement(&line.text) || line.text.ends_with(" *") => false,
        [] => false,
        [only] => is_entry(only) || only.contains(',') && may_be_entry(only),
        // A title such as "3 by 3 matrix" has more words than numbers.
        [first, ..] if is_entry(first) => {
            2 * cells.iter().filter(|cell| may_be_entry(cell) || is_entry(cell)).count() > cells.len()
        }
        [_label, entries @ ..] => entries.iter().all(is_entry),
    }
}

/// Whether a line such as `Run 7` is a title after all: the next line is no such row with a label.
pub fn is_numbered_title(reader: &Reader, line: &Line, next: &Line) -> bool {
    let first_cell = |line| cells::split(line, reader.mark).ok()?.first().copied();
    let is_word = |cell: &str| cell.starts_with(char::is_alphabetic) && reader.value(cell).is_err();
    let width = |line| cells::split(line, reader.mark).map_or(0, |cells| cells.len());
    let is_next_alike = first_cell(&next.text).is_some_and(is_word)
        && width(&line.text) == width(&next.text)
        && is_row(reader, next);
    first_cell(&line.text).is_some_and(is_word) && !is_next_alike
}

/// Reads the rows, and gives the lines above them that are still to be judged as titles.
pub fn read<'a>(reader: &Reader, lines: &'a [Line], start: usize, table: &mut Table) -> Result<&'a [Line]> {
    let layout = Layout::of(reader, lines, start)?;
    for line in layout.body {
        add_line(reader, &line.text, layout.skipped_cells, table)
            .with_context(|| format!("line {}", line.number))?;
    }
    if let Some(header) = layout.header {
        table.left_out.push(format!("the header {}", shown(header.text.trim())));
        table.left_out.push("the labels of the rows".into());
    }
    Ok(layout.titles)
}

struct Layout<'a> {
    titles: &'a [Line],
    /// Of a table with labels.
    header: Option<&'a Line>,
    body: &'a [Line],
    /// At the start of each row: its label, or an empty margin.
    skipped_cells: usize,
}

impl<'a> Layout<'a> {
    fn of(reader: &Reader, lines: &'a [Line], start: usize) -> Result<Self> {
        let row = |at: usize| Row::new(&lines[at], reader.mark);
        let labelled = |header: usize, start: usize| Self {
            titles: &lines[..header],
            header: Some(&lines[header]),
            body: &lines[start..],
            skipped_cells: 1,
        };
        let plain = |start: usize, skipped_cells| Self {
            titles: &lines[..start],
            header: None,
            body: &lines[start..],
            skipped_cells,
        };
        if r_index(&lines[start].text).is_some() {
            let has_header = start > 0 && lines[start - 1].text.trim_start().starts_with("[,");
            return Ok(if has_header { labelled(start - 1, start) } else { plain(start, 0) });
        }
        let first_cells = (start..lines.len()).map(|at| Ok(row(at)?.cells.first().copied().unwrap_or("")));
        let first_column = first_cells.collect::<Result<Vec<_>>>()?;
        let first_row = row(start)?;
        if start + 1 < lines.len() {
            let second_row = row(start + 1)?;
            if labels::numbers_the_columns(&first_row, &second_row, &first_column[1..]) {
                return Ok(labelled(start, start + 1));
            }
            refuse_numbers_above_decimals(&first_row, &second_row)?;
        }
        if first_column.iter().all(|cell| cell.is_empty()) {
            return Ok(plain(start, 1));
        }
        // pandas prints the name of an index on a line of its own, under the header.
        if start > 1 && row(start - 1)?.cells.len() == 1 {
            let header = row(start - 2)?;
            if header.cells.len() + 1 == first_row.cells.len()
                && header.line.text.starts_with(' ')
                && header.is_aligned_with(&first_row)
            {
                return Ok(labelled(start - 2, start));
            }
        }
        let is_name = |cell: &str| {
            cell.contains(char::is_alphabetic) && !may_be_entry(cell) && reader.value(cell).is_err()
        };
        let starts_with_names = first_column.iter().all(|cell| is_name(cell));
        if start > 0 {
            let header = row(start - 1)?;
            refuse_empty_last_column(&header, &first_row)?;
            let head = Head {
                header: &header,
                first_row: &first_row,
                first_column: &first_column,
                starts_with_names,
            };
            if head.has_labels().with_context(|| format!("line {}", header.line.number))? {
                return Ok(labelled(start - 1, start));
            }
        }
        ensure!(
            !starts_with_names,
            "line {}: {} is no number; labels of the rows need a header above the columns",
            lines[start].number,
            shown(first_column[0])
        );
        Ok(plain(start, 0))
    }
}

/// pandas numbers the columns also where it writes no labels.
fn refuse_numbers_above_decimals(first_row: &Row, second_row: &Row) -> Result<()> {
    let is_numbering = first_row.cells.len() > 1 && labels::counts_from(&first_row.cells) == Some(0);
    ensure!(
        !(is_numbering && second_row.cells.iter().all(|cell| cell.contains('.'))),
        "line {}: 0, 1, ... above decimals may be a header; remove it, or write 0.0 if it is a row",
        first_row.line.number
    );
    Ok(())
}

/// A separator may end each row, but not where the header names a column after it.
fn refuse_empty_last_column(header: &Row, first_row: &Row) -> Result<()> {
    let separator = first_row.line.text.chars().last().filter(|last| ",;".contains(*last));
    let is_header = separator.is_some_and(|separator| header.line.text.contains(separator));
    ensure!(
        !is_header || header.cells.len() <= first_row.cells.len(),
        "line {}: column {} is empty; write 0, or remove it",
        first_row.line.number,
        first_row.cells.len() + 1
    );
    Ok(())
}

fn add_line(reader: &Reader, line: &str, skipped_cells: usize, table: &mut Table) -> Result<()> {
    const OUT_OF_ORDER: &str = "R's label at the start of the line does not follow from the lines before";
    match r_index(line) {
        Some((Index::Row(row), entries)) => {
            ensure!(row == table.rows + 1, OUT_OF_ORDER);
            reader.add_row(&cells::words(entries)?, table)
        }
        Some((Index::Entry(entry), entries)) => {
            ensure!(entry == table.values.len() + 1 && table.rows < 2, OUT_OF_ORDER);
            reader.extend_vector(&cells::words(entries)?, table)
        }
        None => {
            refuse_doubtful_comma(line.as_bytes(), reader.mark)?;
            reader.add_row(cells::split(line, reader.mark)?.get(skipped_cells..).unwrap_or(&[]), table)
        }
    }
}
