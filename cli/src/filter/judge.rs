//! Which decimals of a batch have an exact value that may stand for them.
//!
//! The cells of a table are guessed together, and once one of them is a discovery, its short decimals and
//! zeros are taken too. Any other decimal is guessed alone, and only a discovery counts. Signs stay in the
//! text, so magnitudes are guessed, and equal ones only once, since they add no evidence.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use anyhow::Result;
use ratrec::{Finding, Form, Limits, Value};

use super::batch::{Batch, Occurrence};
use crate::guesser::Guesser;
use crate::read::text::Suffix;

/// So many different values help each other at most, which bounds the time for each.
const MAX_VALUES_TOGETHER: usize = 1 << 12;
/// So many values that stood alone are remembered, as a log repeats them.
const MAX_REMEMBERED: usize = 1 << 12;
/// A longer literal is left alone, as any other word is.
const MAX_DIGITS: u64 = 100_000;
/// A decimal that is only as typed is clearer as it stands than over a denominator with more bits.
const MAX_TYPED_BITS: u64 = 17;
/// The significant digits with which a single is printed so that it reads back.
const PRINTED_SINGLE_DIGITS: std::ops::RangeInclusive<usize> = 7..=9;

pub struct Judgement {
    pub value: Value,
    pub finding: Finding,
    /// The finding's form may stand for the decimal.
    pub is_exact: bool,
}

pub struct Judge<'a> {
    guesser: &'a Guesser,
    alone: HashMap<String, Rc<Judgement>>,
    /// The last table in which a discovery was made, for its later parts.
    computed_table: Option<usize>,
}

/// Writes the text by which equal decimals are known. That of a printed single ends with an f.
fn write_key(batch: &Batch, occurrence: &Occurrence, key: &mut String) {
    let literal = &occurrence.decimal.literal;
    literal.write_number(&batch.text[occurrence.line_start..], key);
    if literal.suffix == Suffix::Single && is_printed_single(key) {
        key.push('f');
    }
}

fn is_printed_single(number: &str) -> bool {
    let digits = |text: &str| {
        text.split(['e', 'E']).next().unwrap_or("").trim_start_matches(['0', '.']).replace('.', "").len()
    };
    let Some(single) = number.parse::<f32>().ok().filter(|single| single.is_normal()) else { return false };
    let is_short = digits(&format!("{single:e}")) + 1 < *PRINTED_SINGLE_DIGITS.start();
    PRINTED_SINGLE_DIGITS.contains(&digits(number)) && !is_short
}

fn value_of(key: &str) -> Option<Value> {
    match key.strip_suffix('f') {
        Some(single) => single.parse::<f32>().ok().map(Value::from),
        None => Value::parse(key, Limits::digits(MAX_DIGITS)).ok(),
    }
}

fn is_worth_writing(finding: &Finding) -> bool {
    let is_long = |form: &Form| form.fraction().is_some_and(|value| value.denom().bits() > MAX_TYPED_BITS);
    finding.form().is_some_and(|form| !(finding.is_as_typed() && is_long(form)))
}

/// The different values of a table, and which of them each cell has.
#[derive(Default)]
struct Table {
    values: Vec<Value>,
    cells: Vec<Cell>,
    places: HashMap<String, usize>,
}

struct Cell {
    occurrence: usize,
    line_number: usize,
    value: usize,
}

impl Table {
    fn add(&mut self, key: &str, occurrence: usize, line_number: usize) {
        let value = match self.places.get(key) {
            Some(&place) => place,
            None => {
                let Some(value) = value_of(key) else { return };
                self.places.insert(key.into(), self.values.len());
                self.values.push(value);
                self.values.len() - 1
            }
        };
        self.cells.push(Cell { occurrence, line_number, value });
    }

    /// The number of columns, if there are several rows with as many cells each.
    fn columns(&self) -> Option<usize> {
        let mut rows = self.cells.chunk_by(|a, b| a.line_number == b.line_number);
        let columns = rows.next()?.len();
        let has_size = columns > 1 && (2 * columns..=MAX_VALUES_TOGETHER).contains(&self.cells.len());
        (has_size && rows.all(|row| row.len() == columns)).then_some(columns)
    }

    /// The finding on each value. Where many stay open, rows and columns may have their own denominators.
    fn findings(&self, guesser: &Guesser) -> Result<Vec<Finding>> {
        let parts = self.values.len().div_ceil(MAX_VALUES_TOGETHER).max(1);
        let mut findings = Vec::with_capacity(self.values.len());
        for part in self.values.chunks(self.values.len().div_ceil(parts).max(1)) {
            findings.extend(guesser.findings(part, 0)?);
        }
        let discoveries =
            |findings: &[Finding]| findings.iter().filter(|finding| finding.is_discovery()).count();
        let are_many_open = 4 * discoveries(&findings) < 3 * findings.len();
        if let Some(columns) = self.columns().filter(|_| are_many_open) {
            let by_rows: Vec<Value> = self.cells.iter().map(|cell| self.values[cell.value].clone()).collect();
            let of_cells = guesser.findings(&by_rows, columns)?;
            if of_cells.iter().all(|finding| finding.form().is_some())
                && discoveries(&of_cells) > discoveries(&findings)
            {
                self.cells.iter().zip(of_cells).for_each(|(cell, finding)| findings[cell.value] = finding);
            }
        }
        Ok(findings)
    }
}

impl<'a> Judge<'a> {
    pub fn new(guesser: &'a Guesser) -> Self {
        Self { guesser, alone: HashMap::new(), computed_table: None }
    }

    /// Tables are numbered within a file.
    pub fn start_file(&mut self) {
        self.computed_table = None;
    }

    fn judge_alone(&mut self, key: &str) -> Result<Option<Rc<Judgement>>> {
        if let Some(known) = self.alone.get(key) {
            return Ok(Some(known.clone()));
        }
        let Some(value) = value_of(key) else { return Ok(None) };
        let finding = self.guesser.findings(std::slice::from_ref(&value), 0)?.remove(0);
        let judgement = Rc::new(Judgement { is_exact: finding.is_discovery(), value, finding });
        if self.alone.len() == MAX_REMEMBERED {
            self.alone.clear();
        }
        self.alone.insert(key.into(), judgement.clone());
        Ok(Some(judgement))
    }

    /// One for each occurrence, but for those past the limits.
    pub fn judge(&mut self, batch: &Batch) -> Result<Vec<Option<Rc<Judgement>>>> {
        let mut judgements = vec![None; batch.occurrences.len()];
        let mut tables = BTreeMap::<usize, Table>::new();
        let mut key = String::new();
        for (at, occurrence) in batch.occurrences.iter().enumerate() {
            write_key(batch, occurrence, &mut key);
            match occurrence.decimal.table {
                Some(number) => tables.entry(number).or_default().add(&key, at, occurrence.line_number),
                None => judgements[at] = self.judge_alone(&key)?,
            }
        }
        for (number, table) in tables {
            let findings = table.findings(self.guesser)?;
            if findings.iter().any(Finding::is_discovery) {
                self.computed_table = Some(number);
            }
            let is_computed = self.computed_table == Some(number);
            let judgement = |(value, finding)| {
                Rc::new(Judgement { is_exact: is_computed && is_worth_writing(&finding), value, finding })
            };
            let of_values: Vec<_> = table.values.into_iter().zip(findings).map(judgement).collect();
            for cell in table.cells {
                judgements[cell.occurrence] = Some(of_values[cell.value].clone());
            }
        }
        Ok(judgements)
    }
}
