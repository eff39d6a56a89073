//! Plain tables: CSV, TSV, and matrices as NumPy, MATLAB, Julia, R and Fortran print them.

use std::io::BufRead;

use anyhow::{Context, Result, bail, ensure};

use super::lines::Lines;
use super::{Cells, literals, shown};

/// The cells of a line, without the empty ones at its end.
fn fields(line: &str, has_decimal_comma: bool) -> Vec<&str> {
    let split = |is_separator: &dyn Fn(char) -> bool| {
        let mut is_quoted = false;
        let cells = line.split(|c| {
            is_quoted ^= c == '"';
            !is_quoted && is_separator(c)
        });
        cells.map(|cell| cell.trim().trim_matches('"').trim()).collect::<Vec<_>>()
    };
    let is_comma_free = !has_decimal_comma || line.contains("\",") || line.contains(",\"");
    let mut cells = match [';', '|', '\t', ',']
        .into_iter()
        .find(|&separator| line.contains(separator) && (separator != ',' || is_comma_free))
    {
        // Tabs that line up columns stand among blanks, or beside commas.
        Some('\t') if line.contains(' ') || line.contains(",\t") => {
            return line
                .split([' ', '\t'])
                .map(|cell| cell.trim_end_matches(','))
                .filter(|cell| !cell.is_empty())
                .collect();
        }
        Some(separator) => split(&|c| c == separator),
        None => return split(&char::is_whitespace).into_iter().filter(|cell| !cell.is_empty()).collect(),
    };
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    cells
}

fn looks_numeric(cell: &str) -> bool {
    let is_numeral = |c: char| c.is_ascii_digit() || "+-−.,/eEdD^".contains(c);
    cell.starts_with(|c: char| !c.is_alphabetic())
        && cell.contains(|c: char| c.is_ascii_digit())
        && cell.chars().all(is_numeral)
}

/// A spreadsheet's errors start as comments do, and are faults in a row.
fn is_comment(line: &str) -> bool {
    let is_error = ["#N/A", "#DIV/0!", "#NUM!", "#VALUE!", "#REF!", "#NAME?", "#NULL!"]
        .iter()
        .any(|error| line.starts_with(error));
    line.starts_with(['#', '%']) && !is_error || line.starts_with("```")
}

/// Splits text with brackets into rows: `[[1, 2], [3, 4]]`, also wrapped, and `[1 2; 3 4]`.
#[derive(Default)]
struct Brackets {
    depth: usize,
    row: String,
}

impl Brackets {
    fn rows(&mut self, line: &str) -> Vec<String> {
        // R labels its columns and rows.
        let is_label = |label: &str| label.bytes().all(|byte| byte.is_ascii_digit());
        if line.starts_with("[,") {
            return Vec::new();
        }
        if let Some((_, row)) = line
            .strip_prefix('[')
            .and_then(|rest| rest.split_once(",] "))
            .filter(|(label, _)| is_label(label))
        {
            return vec![row.into()];
        }
        let has_list = line.split_once('[').is_some_and(|(_, list)| {
            list.trim_start_matches(['[', ' ', '-', '.']).chars().next().is_none_or(|c| c.is_ascii_digit())
        });
        if self.depth == 0 && !has_list {
            return vec![line.into()];
        }
        let mut rows = Vec::new();
        for c in line.chars().chain(['\n']) {
            match c {
                '[' => self.depth += 1,
                ']' | ';' => self.depth -= usize::from(c == ']' && self.depth > 0),
                '\n' if self.depth < 2 => {}
                _ if self.depth > 0 => {
                    self.row.push(c);
                    continue;
                }
                _ => continue,
            }
            rows.push(
                std::mem::take(&mut self.row)
                    .trim_matches([',', ' ', '\n'])
                    .replace(", ", " ")
                    .replace(",\n", " "),
            );
        }
        rows
    }
}

struct Reader<T, F> {
    cells: Cells<T>,
    number: F,
    has_decimal_comma: bool,
    /// The last line before the numbers, if it could be a row with a fault: its number, width and start.
    doubtful_title: Option<(usize, usize, String)>,
}

impl<T, F: Fn(&str) -> ratrec::Result<T>> Reader<T, F> {
    fn add_row(&mut self, row: &str, line: usize) -> Result<()> {
        let (texts, cells) = (fields(row, self.has_decimal_comma), &mut self.cells);
        let numerals = texts.iter().filter(|text| looks_numeric(text)).count();
        if texts.is_empty() {
            return Ok(());
        }
        if cells.rows == 0
            && numerals < texts.len()
            && (self.number)(texts[0]).is_err()
            && !(numerals > 0 && texts[0].is_empty())
        {
            self.doubtful_title = (numerals > 0).then_some((line, texts.len(), shown(texts[0])));
            return Ok(());
        }
        literals::check(row.as_bytes(), self.has_decimal_comma)?;
        if let Some((title, _, start)) = self.doubtful_title.take().filter(|title| title.1 == texts.len()) {
            bail!(
                "{start} in line {title} is no number, yet that line is as wide as this row; start a title with #"
            );
        }
        if cells.rows == 0 {
            cells.columns = texts.len();
        }
        for (column, &text) in texts.iter().enumerate() {
            ensure!(!text.is_empty(), "column {} is empty; write 0, or remove labels", column + 1);
            ensure!(
                !self.has_decimal_comma || !text.contains('.'),
                "{} has a point, though --decimal-comma is given",
                shown(text)
            );
            ensure!(
                self.has_decimal_comma || !text.contains(','),
                "{} has a comma; remove separators of thousands, or add --decimal-comma",
                shown(text)
            );
            cells.values.push(
                (self.number)(&text.replace(',', ".").replace("//", "/")).with_context(|| shown(text))?,
            );
            cells.places.push((cells.rows, column));
        }
        ensure!(
            texts.len() == cells.columns,
            "the row has {} entries, and the first has {}",
            texts.len(),
            cells.columns
        );
        cells.rows += 1;
        Ok(())
    }
}

pub fn read<T>(
    first: String,
    mut lines: Lines<impl BufRead>,
    has_decimal_comma: bool,
    number: impl Fn(&str) -> ratrec::Result<T>,
) -> Result<Cells<T>> {
    let cells = Cells { rows: 0, columns: 0, places: Vec::new(), values: Vec::new() };
    let (mut reader, mut brackets, mut next) =
        (Reader { cells, number, has_decimal_comma, doubtful_title: None }, Brackets::default(), Some(first));
    while let Some(line) = next {
        let is_wrapped = line.starts_with("Columns ") && line.contains(" through ")
            || line.starts_with("[,") && reader.cells.rows > 0;
        ensure!(
            !is_wrapped,
            "line {}: the matrix is printed in blocks of columns; save it with writematrix or write.table",
            lines.number
        );
        if !is_comment(&line) {
            brackets
                .rows(line.trim_start_matches('|'))
                .iter()
                .try_for_each(|row| reader.add_row(row, lines.number))
                .with_context(|| format!("line {}", lines.number))?;
        }
        next = lines.next_text()?;
    }
    ensure!(brackets.depth == 0, "line {}: a bracket is not closed", lines.number);
    ensure!(
        reader.cells.rows > 0,
        "no line holds numbers alone; remove the labels of the rows, if there are any"
    );
    Ok(reader.cells)
}
