//! A matrix as people save or print it, read whole or refused.
//!
//! Apart from comments, a text has titles and then a body in one layout: plain rows, brackets or LaTeX.
//! The layout gives the entries, and the titles are judged last, when the width of a row is known: a line
//! is only left out if it cannot be data. What could be read in two ways is refused with both.

mod brackets;
mod cells;
mod frames;
mod labels;
mod latex;
mod market;
mod plain;
#[cfg(test)]
mod tests;
mod titles;

use std::io::BufRead;

use anyhow::{Context, Result, bail, ensure};

use super::lines::{Line, Lines};
use super::{Mark, shown};

/// The entries of a matrix, each with its row and column counted from 0.
pub struct Table {
    pub rows: usize,
    pub columns: usize,
    pub places: Vec<(usize, usize)>,
    /// The text of each, as the library spells numbers.
    pub values: Vec<Box<str>>,
    /// What the text held besides, for the verdict.
    pub left_out: Vec<String>,
}

impl Table {
    fn new(rows: usize, columns: usize) -> Self {
        Self { rows, columns, places: Vec::new(), values: Vec::new(), left_out: Vec::new() }
    }

    pub fn transpose(&mut self) {
        std::mem::swap(&mut self.rows, &mut self.columns);
        self.places.iter_mut().for_each(|(row, column)| std::mem::swap(row, column));
    }
}

/// What the caller wants of a text.
pub struct Reader<'a> {
    pub mark: Mark,
    /// Only the order of the entries matters, so a list in brackets may wrap anywhere.
    pub is_list: bool,
    /// Refuses text that is no entry. Its decimal mark is a point.
    pub check: &'a dyn Fn(&str) -> Result<()>,
}

impl Reader<'_> {
    pub fn read(&self, input: impl BufRead) -> Result<Table> {
        let mut source = Lines::new(input);
        let mut lines = Vec::new();
        let mut comments = 0;
        while let Some(line) = source.next_line()? {
            let text = line.text.trim_start();
            if market::is_banner(text) && lines.is_empty() {
                return market::read(text, source, self.check);
            }
            let is_after_rows = || lines.last().is_some_and(|last| plain::is_row(self, last));
            refuse_other_layout(text, is_after_rows).with_context(|| format!("line {}", line.number))?;
            if titles::is_comment(text) {
                comments += 1;
            } else if !titles::is_decoration(text) {
                lines.push(line);
            }
        }
        let mut table = self.read_lines(&lines)?;
        if comments > 0 {
            table
                .left_out
                .push(format!("{comments} line{} of comments", if comments > 1 { "s" } else { "" }));
        }
        Ok(table)
    }

    fn read_lines(&self, lines: &[Line]) -> Result<Table> {
        let starts_body = |&at: &usize| {
            let line = &lines[at];
            let is_title = |next| plain::is_numbered_title(self, line, next);
            latex::opens(&line.text)
                || brackets::opens(&line.text)
                || plain::is_row(self, line) && !lines.get(at + 1).is_some_and(is_title)
        };
        let Some(start) = (0..lines.len()).find(starts_body) else {
            return Err(self.why_no_rows(lines));
        };
        let (above, body) = lines.split_at(start);
        let mut table = Table::new(0, 0);
        let titles = if latex::opens(&body[0].text) {
            latex::read(self, body, &mut table).map(|()| above)?
        } else if brackets::opens(&body[0].text) {
            brackets::read(self, body, &mut table).map(|()| above)?
        } else {
            plain::read(self, lines, start, &mut table)?
        };
        ensure!(!table.values.is_empty(), "line {}: the matrix has no entries", body[0].number);
        titles::leave_out(self, titles, &mut table)?;
        Ok(table)
    }

    /// Why the first cell of a line that is no entry is none.
    fn fault(&self, line: &str) -> Option<anyhow::Error> {
        cells::split(line, self.mark).ok()?.iter().find_map(|cell| self.value(cell).err())
    }

    /// The last line is the one that is least likely a title, so its fault is the one to name.
    fn why_no_rows(&self, lines: &[Line]) -> anyhow::Error {
        const NO_ROWS: &str = "no line is a row of numbers";
        let fault = lines
            .last()
            .and_then(|line| Some(self.fault(&line.text)?.context(format!("line {}", line.number))));
        fault.map_or_else(|| anyhow::anyhow!(NO_ROWS), |fault| fault.context(NO_ROWS))
    }

    fn value(&self, cell: &str) -> Result<Box<str>> {
        let text = cells::spelled_plainly(cell, self.mark)?;
        (self.check)(&text).with_context(|| shown(cell))?;
        Ok(text.into())
    }

    /// Adds the cells at the end of the table's last row, where `column` of them are already.
    fn add_cells(&self, cells: &[&str], column: usize, table: &mut Table) -> Result<()> {
        for (column, cell) in (column..).zip(cells) {
            ensure!(!cell.is_empty(), "column {} is empty; write 0, or remove labels", column + 1);
            table.values.push(self.value(cell)?);
            table.places.push((table.rows - 1, column));
        }
        Ok(())
    }

    fn add_row(&self, cells: &[&str], table: &mut Table) -> Result<()> {
        if table.rows == 0 {
            table.columns = cells.len();
        }
        table.rows += 1;
        self.add_cells(cells, 0, table)?;
        ensure!(
            cells.len() == table.columns,
            "the row has {} entries, and the first has {}",
            cells.len(),
            table.columns
        );
        Ok(())
    }

    /// Adds the cells to a vector that is wrapped over several lines.
    fn extend_vector(&self, cells: &[&str], table: &mut Table) -> Result<()> {
        table.rows = 1;
        self.add_cells(cells, table.columns, table)?;
        table.columns += cells.len();
        Ok(())
    }
}

/// Refuses a line which says that the numbers around it are not the rows of one matrix.
fn refuse_other_layout(line: &str, is_after_rows: impl Fn() -> bool) -> Result<()> {
    const OCTAVE_TYPES: [&str; 7] =
        ["sparse", "diagonal", "permutation", "range", "complex", "cell", "struct"];
    let octave_type = line.strip_prefix("# type: ").unwrap_or("");
    if OCTAVE_TYPES.iter().any(|name| octave_type.contains(name)) || line.starts_with("# ndims: ") {
        bail!("Octave's {} is no plain table; save full(A) with -ascii -double", shown(line));
    }
    ensure!(!(line.starts_with("# name: ") && is_after_rows()), "a second matrix starts here");
    ensure!(!market::is_banner(line), "only comments may stand above the banner of Matrix Market");
    let lower = line.get(..7).unwrap_or("").to_ascii_lowercase();
    let is_block = lower == "columns" && (line.contains(" through ") || line.contains(" to "))
        || line.starts_with("[,") && is_after_rows()
        || line.ends_with("  \\");
    ensure!(
        !is_block,
        "the matrix is printed in blocks of columns; save it with writematrix, write.table or to_csv"
    );
    Ok(())
}
