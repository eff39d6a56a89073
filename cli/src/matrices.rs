//! `solve`, `det`, `rank`, `nullspace` and `inverse`.

use std::ffi::OsStr;

use anyhow::{Context, Result, ensure};
use ratrec::{BigRational, ErrorKind, Guess, Limits, Matrix, Solve, Status, Value, Vector, parse_exact};

use crate::input::{Input, name};
use crate::read::Cells;
use crate::report::Report;

/// An entry that no guess explains. That is no answer, and not bad input.
#[derive(Debug)]
pub struct NotLikely(String, String);

impl std::fmt::Display for NotLikely {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "ambiguous: {} has no likely fraction: {}. Without --guess it is taken as written",
            self.0, self.1
        )
    }
}

impl std::error::Error for NotLikely {}

pub struct Reader<'a> {
    pub input: &'a Input,
    /// Of the guess, if decimals are taken as they were meant.
    pub chance: Option<f64>,
}

pub fn rows_of(x: &Vector, width: usize) -> Vec<Vec<String>> {
    x.fractions().chunks(width.max(1)).map(|row| row.iter().map(BigRational::to_string).collect()).collect()
}

impl Reader<'_> {
    fn cells(&self, path: &OsStr) -> Result<Cells<BigRational>> {
        let Some(chance) = self.chance else {
            return self.input.cells(path, |text| parse_exact(text, Limits::default()));
        };
        let Cells { rows, columns, places, values, left_out } =
            self.input.cells(path, str::parse::<Value>)?;
        let is_by_rows = places.len() == rows * columns && places.is_sorted();
        let findings =
            Guess::new().chance(chance).columns(if is_by_rows { columns } else { 0 }).fractions(&values)?;
        let fraction = |(finding, (row, column)): (&ratrec::Finding, &(usize, usize))| {
            let place = || format!("row {}, column {} of {}", row + 1, column + 1, name(path));
            ensure!(finding.status() != Status::INVALID, "{} is not finite", place());
            finding.fraction().ok_or_else(|| NotLikely(place(), finding.reason().unwrap_or_default()).into())
        };
        Ok(Cells {
            rows,
            columns,
            values: findings.iter().zip(&places).map(fraction).collect::<Result<_>>()?,
            places,
            left_out,
        })
    }

    fn matrix(&self, path: &OsStr) -> Result<Matrix> {
        let Cells { rows, columns, places, values, .. } = self.cells(path)?;
        Matrix::from_entries(rows, columns, &places, &values).with_context(|| name(path))
    }

    fn report(
        &self,
        (rows, columns): (usize, usize),
        answer: ratrec::Result<Vec<Vec<String>>>,
    ) -> Result<Report> {
        let (status, remark) = match self.chance {
            Some(_) => {
                (Status::LIKELY, format!("likely: exact for the {rows} by {columns} matrix as guessed"))
            }
            None => (Status::OK, format!("proved for the {rows} by {columns} matrix as written")),
        };
        match answer {
            Err(error) if error.kind() == ErrorKind::Singular => Ok(Report {
                status: "singular",
                ..Report::new(status, Vec::new(), format!("{error}; {remark}"))
            }),
            answer => Ok(Report::new(status, answer?, remark)),
        }
    }

    pub fn ask(
        &self,
        path: &OsStr,
        question: impl FnOnce(&Matrix) -> ratrec::Result<Vec<Vec<String>>>,
    ) -> Result<Report> {
        let a = self.matrix(path)?;
        self.report(a.size(), question(&a))
    }

    pub fn solve(&self, a: &OsStr, b: &OsStr) -> Result<Report> {
        ensure!(a != "-" || b != "-", "only one of A and B can be standard input");
        let (a, mut b) = (self.matrix(a)?, self.cells(b)?);
        // A vector may be written in a row.
        if b.rows == 1 && b.columns == a.size().0 && b.columns > 1 {
            b.places.iter_mut().for_each(|place| *place = (place.1, 0));
            (b.rows, b.columns) = (b.columns, 1);
        }
        ensure!(
            a.size() == (b.rows, b.rows),
            "A is {} by {}; it must be square, with the {} rows of B",
            a.size().0,
            a.size().1,
            b.rows
        );
        let x = Solve::new().run(&a, &Matrix::from_entries(b.rows, b.columns, &b.places, &b.values)?);
        self.report(a.size(), x.map(|x| x.unique().map_or(Vec::new(), |x| rows_of(&x, b.columns))))
    }
}
