//! Which numbers are cells of a table: rows or brackets of numbers, with their labels.
//!
//! A *run* is a stretch of a line with nothing but numbers, delimiters and the brackets of lists. Its cells
//! are those with a clear boundary on both sides: an end of the line, a bracket, or a delimiter outside
//! brackets. A word is a boundary only as the label of two numbers or more, so `tol = 1e-15` and
//! `Python 3.11` are no rows. Rows join the table above them if they are of its kind.

use std::ops::Range;

use super::tokens::{Bracket, Kind, Token};

/// What the rows of one table have in common.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// Numbers alone, of which a wrapped line may have any count.
    Numbers,
    /// Numbers and words, with so many delimiters, or with none and so many cells.
    Labelled(usize),
}

#[derive(Clone, Copy)]
struct OpenTable {
    number: usize,
    shape: Shape,
}

#[derive(Default)]
pub struct Tables {
    count: usize,
    /// The table that the next line may go on with.
    open: Option<OpenTable>,
}

fn is_number(token: &Token) -> bool {
    matches!(token.kind, Kind::Decimal(_) | Kind::Number)
}

fn is_delimiter(token: &Token) -> bool {
    matches!(token.kind, Kind::Delimiter)
}

fn is_label(token: &Token) -> bool {
    matches!(token.kind, Kind::Word | Kind::Equals)
}

fn belongs_to_run(token: &Token) -> bool {
    !token.is_argument() && !is_label(token) && !matches!(token.kind, Kind::Operator)
}

/// The part of a run that has clear boundaries, if it holds a number.
fn cells_of(tokens: &[Token], run: Range<usize>, has_equals: bool) -> Option<Range<usize>> {
    let starts_line = run.start == 0;
    let ends_line = run.end == tokens.len();
    let only_numbers = run.len() > 1 && tokens[run.clone()].iter().all(is_number);
    let has_label = ends_line && !starts_line && is_label(&tokens[run.start - 1])
        || starts_line && !ends_line && matches!(tokens[run.end].kind, Kind::Word);
    // `y = 2 -0.5` is a difference.
    let may_be_sum = has_equals && tokens[run.clone()].iter().skip(1).all(|token| token.has_sign);
    if only_numbers && has_label && !may_be_sum {
        return Some(run);
    }
    // In `x, tol = 0.5, 1e-15` the commas part statements or names, and no cells.
    let parts_cells = |token: &Token| is_delimiter(token) && !token.is_in_brackets() && !has_equals;
    let is_left_boundary = |&at: &usize| matches!(tokens[at].kind, Kind::Open) || parts_cells(&tokens[at]);
    let is_right_boundary = |&at: &usize| matches!(tokens[at].kind, Kind::Close) || parts_cells(&tokens[at]);
    let start = if starts_line { 0 } else { run.clone().find(is_left_boundary)? };
    let end = if ends_line { run.end } else { run.clone().rfind(is_right_boundary)? + 1 };
    let has_number = start < end && tokens[start..end].iter().any(is_number);
    // So is `(2 -0.5)`: round brackets hold a list only with commas.
    let is_group = || {
        let cells = &tokens[start..end];
        cells.iter().any(|token| token.innermost == Some(Bracket::Round)) && !cells.iter().any(is_delimiter)
    };
    (has_number && !is_group()).then_some(start..end)
}

impl Tables {
    fn new_table(&mut self) -> usize {
        self.count += 1;
        self.count
    }

    /// Gives the cells among the next line's tokens their table. The result is the table of earlier lines,
    /// if this line goes on with it or is only a gap in it. A line that follows an operator is no row.
    pub fn assign(&mut self, tokens: &mut [Token], follows_operator: bool) -> Option<usize> {
        let above = self.open;
        if !tokens.iter().any(|token| is_number(token) || is_label(token)) {
            return above.map(|table| table.number);
        }
        let has_equals = tokens.iter().any(|token| matches!(token.kind, Kind::Equals));
        let mut lists = Vec::new();
        let mut row = Vec::new();
        let mut start = 0;
        for run in tokens.chunk_by(|a, b| belongs_to_run(a) == belongs_to_run(b)) {
            let range = start..start + run.len();
            start = range.end;
            let Some(cells) = belongs_to_run(&run[0]).then(|| cells_of(tokens, range, has_equals)).flatten()
            else {
                continue;
            };
            let is_list =
                (cells.start > 0 || follows_operator) && matches!(tokens[cells.start].kind, Kind::Open);
            if is_list {
                lists.push(cells);
            } else if !follows_operator {
                row.push(cells);
            }
        }
        self.open = None;
        let mut continued = None;
        if !row.is_empty() {
            let has_assignment =
                tokens[..row[0].start].iter().any(|token| matches!(token.kind, Kind::Equals));
            let shape = shape_of(tokens, &row);
            continued =
                above.filter(|table| table.shape == shape && !has_assignment).map(|table| table.number);
            let number = continued.unwrap_or_else(|| self.new_table());
            row.into_iter().for_each(|cells| mark(&mut tokens[cells], number));
            self.open =
                Some(OpenTable { number, shape: if has_assignment { Shape::Numbers } else { shape } });
        }
        for cells in lists {
            let number = self.new_table();
            if cells.end == tokens.len() && tokens[cells.end - 1].is_in_brackets() {
                self.open = Some(OpenTable { number, shape: Shape::Numbers });
            }
            mark(&mut tokens[cells], number);
        }
        continued
    }
}

fn mark(cells: &mut [Token], table: usize) {
    cells.iter_mut().for_each(|token| token.table = Some(table));
}

fn shape_of(tokens: &[Token], row: &[Range<usize>]) -> Shape {
    let first = &row[0];
    // After its last bracket an array may name its type.
    let is_unlabelled = first.start == 0
        && (first.end == tokens.len()
            || tokens[first.clone()].iter().any(|token| matches!(token.kind, Kind::Close)));
    if is_unlabelled {
        return Shape::Numbers;
    }
    match tokens.iter().filter(|token| is_delimiter(token)).count() {
        0 => Shape::Labelled(first.len()),
        delimiters => Shape::Labelled(delimiters),
    }
}
