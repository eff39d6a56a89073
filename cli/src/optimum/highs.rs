//! The reader of HiGHS's solution file, in its default style and its sparse one.
//!
//! The file has up to three parts: the point, the duals and the basis. Each is "None", or lists the columns and
//! then the rows. They are matched with the model's by name, since HiGHS drops rows that have no bounds.

use std::collections::HashMap;

use anyhow::{Context, Result, anyhow, bail, ensure};
use ratrec::Start;

use super::model::{Model, Names};

/// HiGHS's code for a basic variable.
const BASIC: f64 = 1.0;

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Point,
    Duals,
    Basis,
}

struct Reader<'a> {
    lines: std::str::Lines<'a>,
    line: usize,
    model: &'a Model,
    start: Start,
    /// The list that the file still owes, if a heading has promised one.
    due: Option<&'static str>,
}

/// The duals are those of the program that is minimised.
pub fn read(text: &str, model: &Model) -> Result<Start> {
    let mut reader = Reader { lines: text.lines(), line: 0, model, start: Start::default(), due: None };
    match reader.read(text.ends_with('\n')) {
        Ok(()) => Ok(reader.start),
        Err(cause) => Err(anyhow!("line {}: {cause:#}", reader.line.max(1))),
    }
}

fn number(text: &str) -> Result<f64> {
    text.parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
        .with_context(|| format!("{text:?} is not a finite number"))
}

/// The text before its last word, and that word.
fn last_word(line: &str) -> Result<(&str, &str)> {
    line.rsplit_once(' ').context("a name and a number are needed")
}

impl<'a> Reader<'a> {
    fn next_line(&mut self) -> Option<&'a str> {
        let line = self.lines.next()?;
        self.line += 1;
        Some(line.trim())
    }

    fn read(&mut self, ends_in_newline: bool) -> Result<()> {
        ensure!(
            self.next_line() == Some("Model status"),
            "a solution file of HiGHS starts with \"Model status\"; write it with write_solution_style = 0"
        );
        self.next_line();
        self.due = Some("the primal solution");
        let mut part = Part::Point;
        while let Some(line) = self.next_line() {
            match line.split_whitespace().collect::<Vec<_>>()[..] {
                ["#", "Primal", "solution", "values"] => part = Part::Point,
                ["#", "Dual", "solution", "values"] => part = Part::Duals,
                ["#", "Basis"] => part = Part::Basis,
                ["None"] => self.due = None,
                ["Feasible" | "Infeasible" | "Valid"] => self.due = Some("the columns"),
                ["#", "Columns", count, ..] => self.take_columns(part, count)?,
                ["#", "Rows", count] => self.take_rows(part, count)?,
                // This older form of the basis has no names. The point and the duals serve as well.
                ["HiGHS" | "HiGHS_basis_file", "v1"] => break,
                [] | ["Objective", _] | ["HiGHS_basis_file", _] => {}
                _ => bail!("{line:?} is not a line of HiGHS's solution file"),
            }
        }
        ensure!(
            self.due.is_none(),
            "the file ends before {}, so it may be cut off",
            self.due.unwrap_or_default()
        );
        ensure!(ends_in_newline, "the file ends within this line, so it may be cut off");
        Ok(())
    }

    fn take_columns(&mut self, part: Part, count: &str) -> Result<()> {
        let columns = &self.model.columns;
        let sparse_count = count.strip_prefix('-');
        let width = columns.list.len();
        ensure!(
            sparse_count.is_some() || count.parse() == Ok(width),
            "the solution has {count} columns, and the model {width}"
        );
        let values = self.list(columns, "column", sparse_count.unwrap_or(count), sparse_count.is_some())?;
        self.due = sparse_count.is_none().then_some("the rows");
        let values = values.into_iter().map(|value| value.unwrap_or(0.0));
        match part {
            Part::Point => self.start.x = Some(values.collect()),
            Part::Duals => {}
            Part::Basis => {
                self.start.basis =
                    Some((0..).zip(values).filter(|&(_, status)| status == BASIC).map(|(at, _)| at).collect())
            }
        }
        Ok(())
    }

    fn take_rows(&mut self, part: Part, count: &str) -> Result<()> {
        let values = self.list(&self.model.rows, "row", count, false)?;
        self.due = None;
        let sign = if self.model.maximises { -1.0 } else { 1.0 };
        match (part, &mut self.start.basis) {
            (Part::Duals, _) => {
                self.start.duals = Some(values.iter().map(|dual| sign * dual.unwrap_or(0.0)).collect())
            }
            (Part::Basis, Some(basis)) => {
                let slacks = (self.model.columns.list.len()..).zip(values);
                basis.extend(
                    slacks
                        .filter(|(_, status)| status.is_none_or(|status| status == BASIC))
                        .map(|(at, _)| at),
                );
            }
            _ => {}
        }
        Ok(())
    }

    /// The number that the next `count` lines give to each name. In a sparse list an index ends each line.
    fn list(&mut self, names: &Names, what: &str, count: &str, is_sparse: bool) -> Result<Vec<Option<f64>>> {
        let count: usize = count.parse().ok().with_context(|| format!("{count:?} is not a count"))?;
        let mut values = vec![None; names.list.len()];
        // HiGHS writes each blank of a name as an underscore.
        let with_blanks = names.list.iter().zip(0..).filter(|(name, _)| name.contains(' '));
        let respelt: HashMap<String, usize> =
            with_blanks.map(|(name, at)| (name.replace(' ', "_"), at)).collect();
        for _ in 0..count {
            let line = self
                .next_line()
                .with_context(|| format!("the file ends among the {what}s, so it may be cut off"))?;
            let (name, value) = last_word(if is_sparse { last_word(line)?.0 } else { line })?;
            let index =
                names.find(name, what).or_else(|unknown| respelt.get(name).copied().ok_or(unknown))?;
            values[index] = Some(number(value)?);
        }
        Ok(values)
    }
}
