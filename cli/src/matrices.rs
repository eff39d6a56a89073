//! The words that take a matrix. Its decimals are read as written, as their bits, or through a guess.

use std::ffi::OsStr;
use std::fmt::{self, Display};

use anyhow::{Context, Result, bail, ensure};
use ratrec::{
    Answer, Datum, ErrorKind, Floats, Limits, Matrix, Solve, Status, Value, parse_exact, read_data,
};

use crate::arguments::Decimals;
use crate::evidence;
use crate::guesser::Guesser;
use crate::input::{Input, check_value, name};
use crate::printer::Printer;
use crate::read::matrix::Table;
use crate::report::{Report, Word};

/// A decimal with fewer bytes is no double printed in full.
const FULL_PRINT_BYTES: usize = 16;

/// An entry that no guess explains. That is no answer, and not bad input.
#[derive(Debug)]
pub struct NotLikely {
    place: String,
    reason: String,
}

impl Display for NotLikely {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} has no likely fraction: {}. Without --guess it is taken as written",
            self.place, self.reason
        )
    }
}

impl std::error::Error for NotLikely {}

/// How the decimals were read, from the most literal way to the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reading {
    Written,
    Bits,
    Meant,
    Guessed,
}

struct Operand {
    matrix: Matrix,
    reading: Reading,
}

pub struct Matrices<'a> {
    pub input: &'a Input,
    pub decimals: &'a Decimals,
    pub chance: f64,
    pub printer: Printer,
}

pub fn check_exact(text: &str) -> Result<()> {
    if text.parse::<i64>().is_err() {
        parse_exact(text, Limits::default())?;
    }
    Ok(())
}

/// Whether the library reads the table's long decimals as the doubles that they were printed from.
fn has_printed_doubles(table: &Table) -> Result<bool> {
    let is_long_decimal = |text: &&str| text.len() >= FULL_PRINT_BYTES && text.contains('.');
    let texts: Vec<&str> = table.values.iter().map(|text| &**text).filter(is_long_decimal).collect();
    let data: Vec<Datum> = texts.iter().map(|&text| text.into()).collect();
    let values = read_data(&data, Floats::AsMeant)?;
    Ok(texts
        .iter()
        .zip(values)
        .any(|(text, value)| parse_exact(text, Limits::default()).is_ok_and(|written| written != value)))
}

fn as_written(text: &str) -> Datum {
    text.parse::<i64>().map_or_else(|_| text.into(), Datum::from)
}

/// Whole numbers and fractions stay exact.
fn as_double(text: &str) -> Datum {
    let decimal = text.replace(' ', "").replace(['d', 'D'], "e");
    match decimal.parse::<f64>() {
        Ok(double) if decimal.contains(['.', 'e', 'E']) => double.into(),
        _ => as_written(text),
    }
}

impl Matrices<'_> {
    fn table(&self, path: &OsStr) -> Result<Table> {
        self.input.table(path, if self.decimals.guess { &check_value } else { &check_exact })
    }

    fn guessed(&self, table: &Table, path: &OsStr) -> Result<Vec<Datum>> {
        let errors = self.decimals.error.iter().map(|text| self.input.error(text)).collect::<Result<_>>()?;
        let guesser = Guesser { chance: self.chance, errors, constants: None, notation: None };
        let values = table.values.iter().map(|text| text.parse()).collect::<ratrec::Result<Vec<Value>>>()?;
        let is_by_rows = table.places.len() == table.rows * table.columns && table.places.is_sorted();
        let findings = guesser.findings(&values, if is_by_rows { table.columns } else { 0 })?;
        let mut data = Vec::with_capacity(findings.len());
        for (finding, (row, column)) in findings.iter().zip(&table.places) {
            let place = || format!("row {}, column {} of {}", row + 1, column + 1, name(path));
            ensure!(finding.status() != Status::INVALID, "{} is not finite", place());
            let Some(fraction) = finding.fraction() else {
                bail!(NotLikely { place: place(), reason: evidence::reason(finding).unwrap_or_default() })
            };
            data.push(Datum::try_from(&fraction)?);
        }
        Ok(data)
    }

    fn operand(&self, table: Table, path: &OsStr) -> Result<Operand> {
        let reading = match self.decimals {
            Decimals { guess: true, .. } => Reading::Guessed,
            Decimals { bits: true, .. } => Reading::Bits,
            _ if has_printed_doubles(&table)? => Reading::Meant,
            _ => Reading::Written,
        };
        let data: Vec<Datum> = match reading {
            Reading::Guessed => self.guessed(&table, path)?,
            Reading::Bits => table.values.into_iter().map(|text| as_double(&text)).collect(),
            Reading::Meant | Reading::Written => {
                table.values.into_iter().map(|text| as_written(&text)).collect()
            }
        };
        let floats = if reading == Reading::Bits { Floats::AsBits } else { Floats::AsMeant };
        let (row_of, column_of): (Vec<_>, Vec<_>) = table.places.into_iter().unzip();
        let matrix = Matrix::from_placed_data(table.rows, table.columns, &row_of, &column_of, &data, floats);
        Ok(Operand { matrix: matrix.with_context(|| name(path))?, reading })
    }

    fn report(
        a: &Matrix,
        reading: Reading,
        answer: ratrec::Result<Answer>,
        print: impl FnOnce(&Answer, &str) -> Result<Report>,
    ) -> Result<Report> {
        let (rows, columns) = a.size();
        let matrix = format!("the {rows} by {columns} matrix");
        let verdict = match reading {
            Reading::Written => format!("proved for {matrix} as written"),
            Reading::Bits => format!("proved for {matrix} of the doubles' binary values"),
            Reading::Meant => format!(
                "proved for {matrix}, with its printed doubles read as they were meant; --bits takes their binary values"
            ),
            Reading::Guessed => format!("likely: exact for {matrix} as guessed"),
        };
        let answer = match answer {
            Err(error) if error.kind() == ErrorKind::Singular => {
                return Ok(Report {
                    remarks: vec![format!("{error}; {verdict}")],
                    ..Report::refusal(Word::Singular, "")
                });
            }
            other => other?,
        };
        let mut report = print(&answer, &verdict)?;
        if reading == Reading::Guessed && report.word == Word::Proved {
            report.word = Word::Likely;
        }
        Ok(report)
    }

    pub fn ask(
        &self,
        path: &OsStr,
        question: impl FnOnce(&Matrix) -> ratrec::Result<Answer>,
        print: impl FnOnce(&Answer, &str) -> Result<Report>,
    ) -> Result<Report> {
        let a = self.operand(self.table(path)?, path)?;
        Self::report(&a.matrix, a.reading, question(&a.matrix), print)
    }

    pub fn solve(&self, a_path: &OsStr, b_path: &OsStr) -> Result<Report> {
        ensure!(a_path != "-" || b_path != "-", "only one of A and B can be standard input");
        let a = self.operand(self.table(a_path)?, a_path)?;
        let (rows, columns) = a.matrix.size();
        let mut b = self.table(b_path)?;
        // A vector may be written in a row.
        if b.rows == 1 && b.columns == rows {
            b.transpose();
        }
        ensure!(
            rows == columns && rows == b.rows,
            "A is {rows} by {columns}; it must be square, with the {} rows of B",
            b.rows
        );
        let b = self.operand(b, b_path)?;
        let x = Answer::solve(Solve::new(), &a.matrix, &b.matrix);
        Self::report(&a.matrix, a.reading.max(b.reading), x, |x, verdict| self.printer.report(x, verdict))
    }
}
