//! Matrices in brackets, in three layouts:
//!
//! - a list of rows, `[[1, 2], [3, 4]]` or `{{1, 2}, {3, 4}}`, which may wrap anywhere;
//! - one list whose rows end at a semicolon or a line end, `[1 2; 3 4]`;
//! - a list for each row on a line of its own, as PARI/GP, Maple and SymPy display a matrix.

use anyhow::{Context, Result, bail, ensure};

use super::cells::{self, split_outside};
use super::frames::{self, Prefix};
use super::plain::r_index;
use super::{Reader, Table};
use crate::read::lines::Line;
use crate::read::{Mark, shown};

const OPENING: [char; 5] = ['[', '{', '⎡', '⎢', '⎣'];
const CLOSING: [char; 5] = [']', '}', '⎤', '⎥', '⎦'];

/// Whether the line opens a list of numbers, as a unit in a header and a label of R's do not.
pub fn opens(line: &str) -> bool {
    let Prefix { rest, has_constructor, .. } = frames::prefix(line);
    if r_index(line).is_some() || rest.starts_with("[,") {
        return false;
    }
    let Some((before, list)) = rest.split_once(OPENING) else { return has_constructor && rest.is_empty() };
    let first = list.trim_start_matches(OPENING).trim_start_matches([' ', '-', '+', '.']).chars().next();
    let holds_numbers = first.is_none_or(|c| c.is_ascii_digit()) || list.starts_with(OPENING);
    let is_one_list = before.is_empty() && list.matches(OPENING).count() == 0;
    (holds_numbers || is_one_list || has_constructor) && !super::titles::is_announcement(line)
}

/// The text between two brackets or line ends.
struct Piece<'a> {
    line: usize,
    text: &'a str,
}

/// A list that no other holds. It has either `pieces` or `rows`.
#[derive(Default)]
struct List<'a> {
    line: usize,
    has_name: bool,
    has_constructor: bool,
    /// PARI/GP's `~` follows it.
    is_column: bool,
    pieces: Vec<Piece<'a>>,
    rows: Vec<Vec<Piece<'a>>>,
}

/// Cuts the lines into lists.
#[derive(Default)]
struct Parser<'a> {
    lists: Vec<List<'a>>,
    current: List<'a>,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn add_line(&mut self, line: &'a Line) -> Result<()> {
        let mut rest = line.text.trim_start();
        if self.depth == 0 {
            let is_closing_line = !self.lists.is_empty() && frames::check_suffix(rest).is_ok();
            let prefix = frames::prefix(rest);
            self.current.line = line.number;
            self.current.has_name |= prefix.has_name;
            self.current.has_constructor |= prefix.has_constructor;
            rest = prefix.rest;
            if is_closing_line || rest.is_empty() && prefix.has_constructor {
                return Ok(());
            }
            let (before, _) = rest
                .split_once(OPENING)
                .with_context(|| format!("{} stands after the matrix", shown(line.text.trim())))?;
            ensure!(
                before.is_empty(),
                "{} stands before the bracket; give the entries alone",
                shown(before.trim())
            );
        }
        while let Some((at, bracket)) =
            rest.char_indices().find(|(_, c)| OPENING.contains(c) || CLOSING.contains(c))
        {
            let text = &rest[..at];
            let is_beside_row = self.depth == 1 && text.trim().is_empty() && OPENING.contains(&bracket);
            let is_on_this_line = |piece: &Piece| piece.line == line.number && piece.text.contains(',');
            ensure!(
                !(is_beside_row
                    && self.current.rows.last().and_then(|row| row.last()).is_some_and(is_on_this_line)),
                "lists side by side are columns in Julia; put a comma between rows"
            );
            self.add_text(Piece { line: line.number, text });
            rest = &rest[at + bracket.len_utf8()..];
            if OPENING.contains(&bracket) {
                self.open()?;
            } else {
                self.depth -= 1;
            }
            if self.depth == 0 {
                return self.end_list(rest);
            }
        }
        let text =
            [" # ", " % "].iter().fold(rest, |text, comment| text.split(comment).next().unwrap_or(text));
        self.add_text(Piece { line: line.number, text });
        Ok(())
    }

    fn add_text(&mut self, piece: Piece<'a>) {
        match self.current.rows.last_mut() {
            _ if piece.text.trim().is_empty() => {}
            Some(row) if self.depth == 2 => row.push(piece),
            _ => self.current.pieces.push(piece),
        }
    }

    fn open(&mut self) -> Result<()> {
        ensure!(self.depth < 2, "a matrix is a list of rows, and this bracket is inside one");
        if self.depth == 1 {
            self.current.rows.push(Vec::new());
        }
        self.depth += 1;
        Ok(())
    }

    fn end_list(&mut self, suffix: &str) -> Result<()> {
        let mut list = std::mem::take(&mut self.current);
        list.is_column = suffix.starts_with('~');
        if !list.rows.is_empty() {
            let is_entry = |piece: &&Piece| ![",", ";"].contains(&piece.text.trim());
            if let Some(piece) = list.pieces.iter().find(is_entry) {
                let text = piece.text.trim_matches([',', ' ']);
                cells::spelled_plainly(text, Mark::Point)?;
                bail!("{} stands between the rows; a matrix is a list of rows", shown(text));
            }
            list.pieces.clear();
        }
        frames::check_suffix(&suffix[usize::from(list.is_column)..])?;
        self.lists.push(list);
        Ok(())
    }
}

/// The entries of text that holds no end of a row.
fn entries(text: &str, mark: Mark) -> Result<Vec<&str>> {
    let text = text.trim().trim_end_matches(',');
    if mark == Mark::Comma {
        return Ok(cells::words(text)?.into_iter().map(|word| word.trim_end_matches(',')).collect());
    }
    let between_commas: Vec<&str> = split_outside(text, |c| c == ',').map(str::trim).collect();
    if between_commas.len() == 1 { cells::words(text) } else { Ok(between_commas) }
}

/// The entries of a row that may be wrapped.
fn wrapped_entries<'a>(pieces: &[Piece<'a>], mark: Mark) -> Result<Vec<&'a str>> {
    let mut cells = Vec::new();
    for piece in pieces {
        cells.extend(entries(piece.text, mark)?);
    }
    Ok(cells)
}

impl List<'_> {
    fn add_rows(&self, reader: &Reader, table: &mut Table) -> Result<()> {
        for row in &self.rows {
            let line = row.first().map_or(self.line, |piece| piece.line);
            let added = wrapped_entries(row, reader.mark).and_then(|cells| reader.add_row(&cells, table));
            added.with_context(|| format!("line {line}"))?;
        }
        Ok(())
    }

    /// Whether the line ends only wrap a vector. MATLAB ends a row there, also after a comma, and Python
    /// does not, so lines of one length that end with commas could be either.
    fn is_wrapped_vector(&self, reader: &Reader) -> Result<bool> {
        let [first, .., _] = &self.pieces[..] else { return Ok(false) };
        if self.pieces.iter().any(|piece| piece.text.contains(';')) {
            return Ok(false);
        }
        if reader.is_list || self.has_constructor {
            return Ok(true);
        }
        let length = |piece: &Piece| entries(piece.text, reader.mark).map_or(0, |cells| cells.len());
        let ends_with_comma = first.text.trim_end().ends_with(',');
        let could_be_rows =
            length(first) > 1 && self.pieces.iter().all(|piece| length(piece) == length(first));
        ensure!(
            !(ends_with_comma && could_be_rows),
            "line {}: a comma at the end of a line ends a row in MATLAB, and not in Python; end rows with a semicolon",
            first.line
        );
        Ok(ends_with_comma)
    }

    fn add_flat(&self, reader: &Reader, table: &mut Table) -> Result<()> {
        let is_vector = self.is_wrapped_vector(reader)?;
        let mut continued = Vec::new();
        let mut add_piece = |text, is_last: bool| {
            let text: &str = str::trim(text);
            if is_vector {
                return reader.extend_vector(&entries(text, reader.mark)?, table);
            }
            let text = if is_last { text.trim_end_matches(';') } else { text };
            ensure!(!text.contains(";;"), "Julia's ;; starts a column; write the matrix by rows");
            // MATLAB goes on with a row after three points.
            let goes_on = text.strip_suffix("...").filter(|_| !is_last);
            let mut rows = goes_on.unwrap_or(text).split(';').peekable();
            while let Some(row) = rows.next() {
                continued.extend(entries(row, reader.mark)?);
                let is_complete = rows.peek().is_some() || goes_on.is_none();
                if is_complete && !continued.is_empty() {
                    reader.add_row(&std::mem::take(&mut continued), table)?;
                }
            }
            Ok(())
        };
        for (at, piece) in self.pieces.iter().enumerate() {
            add_piece(piece.text, at + 1 == self.pieces.len())
                .with_context(|| format!("line {}", piece.line))?;
        }
        Ok(())
    }
}

/// Reads a list for each row. Maple and SymPy put an empty list between rows, and the name at half height.
fn add_display(reader: &Reader, lists: &[List], table: &mut Table) -> Result<()> {
    let is_spacer = |list: &List| list.pieces.is_empty() && list.rows.is_empty();
    let has_spacers = lists.iter().any(is_spacer);
    let mut may_have_name = true;
    for (at, list) in lists.iter().enumerate() {
        let mut add_row = || {
            let is_one_row =
                list.pieces.len() < 2 && !list.pieces.iter().any(|piece| piece.text.contains(';'));
            let is_row = list.rows.is_empty() && is_one_row && !list.has_constructor && !list.is_column;
            ensure!(is_row && (may_have_name || !list.has_name), "the text holds a second matrix");
            may_have_name &= has_spacers && !list.has_name;
            ensure!(
                !has_spacers || is_spacer(list) == (at % 2 == 1),
                "a row is drawn over several lines; print each entry on one, as Maple's lprint and SymPy's print do"
            );
            if is_spacer(list) {
                Ok(())
            } else {
                reader.add_row(&wrapped_entries(&list.pieces, reader.mark)?, table)
            }
        };
        add_row().with_context(|| format!("line {}", list.line))?;
    }
    Ok(())
}

pub fn read(reader: &Reader, body: &[Line], table: &mut Table) -> Result<()> {
    let mut parser = Parser::default();
    for line in body {
        parser.add_line(line).with_context(|| format!("line {}", line.number))?;
    }
    ensure!(parser.depth == 0, "line {}: this bracket is not closed", parser.current.line);
    let [list] = &parser.lists[..] else { return add_display(reader, &parser.lists, table) };
    list.add_rows(reader, table)?;
    list.add_flat(reader, table)?;
    if list.is_column {
        ensure!(
            list.rows.is_empty(),
            "line {}: \"~\" stands after the bracket; give the entries alone",
            list.line
        );
        table.transpose();
    }
    Ok(())
}
