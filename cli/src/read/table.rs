//! Plain tables: CSV, TSV, and matrices as NumPy, MATLAB, Julia, R and Fortran print them.
//!
//! Every line is a comment, a rule, a title or header above the rows, or rows. Every cell of a row is an entry,
//! or a label under an empty corner. What could be a row with a fault is refused, and never skipped.

use anyhow::{Context, Result, bail, ensure};

use super::brackets::{self, Brackets};
use super::cells::{Cells, Mark, shown, words};
use super::literals;

/// What programs print in place of a number.
const NO_NUMBERS: [&str; 12] =
    ["nan", "inf", "infinity", "na", "n/a", "<na>", "none", "null", "missing", "true", "false", "nothing"];

/// The cells of a line, without the empty ones at its end.
fn fields(line: &str, mark: Mark) -> Vec<String> {
    let split = |is_separator: &dyn Fn(char) -> bool| {
        let mut is_quoted = false;
        let cells = line.split(|c| {
            is_quoted ^= c == '"';
            !is_quoted && is_separator(c)
        });
        cells.map(|cell| cell.trim().trim_matches('"').trim().to_owned()).collect::<Vec<_>>()
    };
    let is_comma_free = mark != Mark::Comma || line.contains("\",") || line.contains(",\"");
    let mut cells = match [';', '|', '\t', ',']
        .into_iter()
        .find(|&own| line.contains(own) && (own != ',' || is_comma_free))
    {
        // Tabs that line up columns stand among blanks, or beside commas.
        Some('\t') if line.contains(' ') || line.contains(",\t") => {
            return words(line)
                .iter()
                .map(|cell| cell.trim_end_matches(',').to_owned())
                .filter(|cell| !cell.is_empty())
                .collect();
        }
        Some(separator) => split(&|c| c == separator),
        None if line.contains('"') => {
            return split(&char::is_whitespace).into_iter().filter(|cell| !cell.is_empty()).collect();
        }
        None => return words(line),
    };
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    cells
}

/// Whether a cell may be meant as an entry, readable or not. A name such as `x1` is not.
fn may_be_entry(cell: &str) -> bool {
    let own = cell.rsplit(['=', ':']).next().unwrap_or(cell).trim();
    NO_NUMBERS.contains(&&*own.trim_start_matches(['+', '-']).to_lowercase())
        || own.starts_with('#') && own.len() > 1
        || !own.starts_with(char::is_alphabetic)
            && own.contains(|c: char| c.is_ascii_digit())
            && !own.contains(' ')
}

/// A spreadsheet's errors start as comments do, and are faults in a row.
fn is_comment(line: &str) -> bool {
    let is_error = ["#N/A", "#DIV/0!", "#NUM!", "#VALUE!", "#REF!", "#NAME?", "#NULL!"]
        .iter()
        .any(|error| line.starts_with(error));
    line.starts_with(['#', '%']) && !is_error || line.starts_with("```")
}

/// Octave says in comments how its numbers are laid out.
fn check_comment(line: &str) -> Result<()> {
    let is_other_type = line.strip_prefix("# type: ").is_some_and(|kind| {
        ["sparse", "diagonal", "permutation", "range", "complex", "cell", "struct"]
            .iter()
            .any(|own| kind.contains(own))
    });
    let is_other = is_other_type || line.starts_with("# ndims: ");
    ensure!(!is_other, "Octave's {} is no plain table; save full(A) with -ascii -double", shown(line));
    Ok(())
}

/// The label and the rest of a line of R's: `[3,] 1 2` is a row, and `[3] 1 2` goes on with a vector.
fn r_label(line: &str) -> Option<(usize, bool, &str)> {
    let (label, rest) = line.strip_prefix('[')?.split_once("] ")?;
    Some((label.trim_end_matches(',').parse().ok()?, label.ends_with(','), rest))
        .filter(|_| !rest.trim_start().starts_with(['#', '%', ';']))
}

/// A line above the rows.
struct Title {
    line: usize,
    cells: Vec<String>,
    /// It ends as `A =` does, so it holds no entries.
    is_lead_in: bool,
}

pub struct Reader<'a, T> {
    cells: Cells<T>,
    number: &'a dyn Fn(&str) -> ratrec::Result<T>,
    mark: Mark,
    brackets: Brackets,
    titles: Vec<Title>,
    comments: usize,
    has_labels: bool,
    /// The first column so far counts the rows from 0 or from 1.
    counts_from: Option<usize>,
}

impl<'a, T> Reader<'a, T> {
    pub fn new(mark: Mark, number: &'a dyn Fn(&str) -> ratrec::Result<T>) -> Self {
        let (cells, brackets) = (Cells::new(0, 0), Brackets::default());
        Self {
            cells,
            number,
            mark,
            brackets,
            titles: Vec::new(),
            comments: 0,
            has_labels: false,
            counts_from: None,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.cells.rows == 0
    }

    fn entry(&self, text: &str) -> Result<T> {
        let is_comma = self.mark == Mark::Comma;
        ensure!(
            !is_comma || !text.contains('.'),
            "{} has a point, though --decimal-comma is given",
            shown(text)
        );
        ensure!(
            is_comma || !text.contains(','),
            "{} has a comma; remove separators of thousands, or add --decimal-comma",
            shown(text)
        );
        // Julia writes the exponent of a single with an f, and a fraction with two strokes.
        let is_single = text.split_once('f').is_some_and(|(digits, rest)| {
            digits.contains('.') && rest.len() < 4 && rest.starts_with(['-', '0'])
        });
        let plain = text.replace(',', ".").replace("//", "/");
        (self.number)(&if is_single { plain.replace('f', "e") } else { plain }).with_context(|| shown(text))
    }

    /// Refuses a line above that could be a row of this `width` with a label or a fault.
    fn check_titles(&self, width: usize) -> Result<()> {
        for title in self.titles.iter().filter(|title| !title.is_lead_in) {
            let (count, at_end) = (
                title.cells.iter().filter(|cell| may_be_entry(cell)).count(),
                title.cells.iter().rev().take_while(|cell| may_be_entry(cell)).count(),
            );
            let is_row = count > 0 && title.cells.len() == width
                || at_end >= width
                || at_end > 1 && at_end == title.cells.len();
            ensure!(
                !is_row || self.has_labels && title.cells[0].is_empty(),
                "{} in line {} is no number, yet that line could be a row like this one; start a title with #, and remove labels",
                shown(&title.cells[0]),
                title.line
            );
        }
        Ok(())
    }

    fn add_entries(&mut self, texts: &[String], row: usize, start: usize) -> Result<()> {
        for (column, text) in (start..).zip(texts) {
            ensure!(!text.is_empty(), "column {} is empty; write 0, or remove labels", column + 1);
            let value = self.entry(text)?;
            self.cells.values.push(value);
            self.cells.places.push((row, column));
        }
        Ok(())
    }

    fn add_row(&mut self, texts: &[String]) -> Result<()> {
        let Some(first) = texts.first() else { return Ok(()) };
        let (row, count) = (self.cells.rows, first.parse::<usize>().ok());
        if row == 0 {
            self.check_titles(texts.len())?;
            (self.cells.columns, self.counts_from) = (texts.len(), count.filter(|&count| count < 2));
        }
        self.counts_from = self.counts_from.filter(|start| count == Some(start + row));
        self.add_entries(texts, row, 0)?;
        ensure!(
            texts.len() == self.cells.columns,
            "the row has {} entries, and the first has {}",
            texts.len(),
            self.cells.columns
        );
        self.cells.rows += 1;
        Ok(())
    }

    fn plain_line(&mut self, line: &str, number: usize) -> Result<()> {
        let texts = fields(line.strip_prefix('|').unwrap_or(line), self.mark);
        if texts.iter().all(|cell| cell.chars().all(|c| "-:=+".contains(c)))
            && (texts.is_empty() || self.is_empty() && line.len() > 2)
        {
            return Ok(());
        }
        if self.is_empty() {
            let has_corner = |title: &Title| {
                ["", "Unnamed: 0"].contains(&&*title.cells[0]) && title.cells.len() == texts.len()
            };
            self.has_labels =
                self.titles.last().is_some_and(has_corner) && self.entry(&texts[texts.len() - 1]).is_ok();
            let is_numbered = texts[0].is_empty()
                && texts[1..].iter().enumerate().all(|(at, cell)| *cell == at.to_string());
            let is_row = self.entry(&texts[0]).is_ok()
                || texts[0].is_empty() && !is_numbered && texts.iter().any(|cell| may_be_entry(cell));
            let is_lead_in = line.ends_with([':', '=']);
            if !self.has_labels && (!is_row || is_lead_in) {
                self.titles.push(Title { line: number, cells: texts, is_lead_in });
                return literals::check_factor(line.as_bytes()).and_then(|()| self.check_title_commas(line));
            }
        }
        literals::check(line.as_bytes(), self.mark)?;
        self.add_row(&texts[usize::from(self.has_labels)..])
    }

    /// A first row with decimal commas would pass for a title.
    fn check_title_commas(&self, line: &str) -> Result<()> {
        if line.contains(char::is_alphabetic) { Ok(()) } else { literals::check(line.as_bytes(), self.mark) }
    }

    fn any_line(&mut self, line: &str, number: usize) -> Result<()> {
        let is_wrapped = line.starts_with("Columns ") && line.contains(" through ")
            || line.starts_with("[,") && !self.is_empty();
        ensure!(
            !is_wrapped,
            "the matrix is printed in blocks of columns; save it with writematrix or write.table"
        );
        if is_comment(line) {
            self.comments += usize::from(!line.starts_with('`'));
            return check_comment(line);
        }
        match r_label(line).filter(|_| !self.brackets.is_open()) {
            Some((label, true, rest)) if label == self.cells.rows + 1 => self.add_row(&words(rest)),
            Some((label, false, rest)) if label == self.cells.values.len() + 1 && self.cells.rows < 2 => {
                self.add_entries(&words(rest), 0, label - 1)?;
                (self.cells.rows, self.cells.columns) = (1, self.cells.values.len());
                Ok(())
            }
            Some(_) => bail!("R's label at the start of the line does not follow from the lines before"),
            None if line.starts_with("[,") => {
                self.titles.push(Title { line: number, cells: words(line), is_lead_in: true });
                Ok(())
            }
            None if self.brackets.is_open() || brackets::opens(line) => {
                self.brackets.rows(line, self.mark)?.iter().try_for_each(|row| self.add_row(row))
            }
            None => self.plain_line(line, number),
        }
    }

    pub fn line(&mut self, line: &str, number: usize) -> Result<()> {
        self.any_line(line, number).with_context(|| format!("line {number}"))
    }

    pub fn finish(mut self, last_line: usize) -> Result<Cells<T>> {
        ensure!(!self.brackets.is_open(), "line {last_line}: a bracket is not closed");
        ensure!(
            !self.is_empty(),
            "no line holds numbers alone; remove the labels of the rows, if there are any"
        );
        if let Some(header) = self
            .titles
            .last()
            .filter(|title| !title.is_lead_in && !self.has_labels && self.counts_from.is_some())
        {
            ensure!(
                header.cells.len() + 1 != self.cells.columns
                    || self.cells.rows == 1 && header.cells.len() == 1,
                "line {}: the first column counts the rows and has no header, so it may be labels; remove them, or start a title with #",
                header.line
            );
        }
        let counted = [(self.titles.len(), "of titles and headers"), (self.comments, "of comments")]
            .into_iter()
            .filter(|own| own.0 > 0);
        self.cells.left_out.extend(
            counted.map(|(count, what)| format!("{count} line{} {what}", if count > 1 { "s" } else { "" })),
        );
        self.cells.left_out.extend(self.has_labels.then(|| "the labels of the rows".into()));
        Ok(self.cells)
    }
}
