//! Text with exact values in place of its likely decimals, and never with another meaning.
//!
//! The start of a text decides whether it is source code or JSON, which gets a list of findings instead.
//! The text then streams through in batches: a table, or lines whose decimals stand alone.

mod batch;
mod judge;
mod output;
mod replacement;

use std::ffi::{OsStr, OsString};
use std::io::{BufRead, Read, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use batch::Batch;
use judge::Judge;
use output::{Output, Treatment};
use ratrec::Notation;

use crate::guesser::Guesser;
use crate::input::{Input, name};
use crate::read::lines::Lines;
use crate::read::text::{Scanned, Scanner, source};
use crate::report::{Word, say};

/// Nothing is written before so much of a text has shown no mark of source code.
const HEAD_BYTES: usize = 1 << 18;

struct Filter<'a, W> {
    guesser: &'a Guesser,
    input: &'a Input,
    judge: Judge<'a>,
    output: Output<W>,
}

/// Filters the files in turn. The result is whether there is an answer.
pub fn run(
    guesser: &Guesser,
    paths: &[OsString],
    input: &Input,
    out: impl Write,
    is_json: bool,
) -> Result<bool> {
    ensure!(guesser.errors.len() < 2, "a file takes one --error for all its values");
    // This shows a bad chance, error or constant before anything is written.
    guesser.findings(&["0.5".parse()?], 0)?;
    let mut filter =
        Filter { guesser, input, judge: Judge::new(guesser), output: Output::new(out, is_json)? };
    let outcome = paths.iter().try_for_each(|path| filter.file(path).with_context(|| name(path)));
    let word = if outcome.is_ok() { filter.output.tally.word() } else { Word::Invalid };
    filter.output.finish(word)?;
    outcome?;
    input.bar.finish_and_clear();
    say(&filter.output.tally.to_string());
    Ok(word.is_answer())
}

impl<W: Write> Filter<'_, W> {
    /// The notation of the source code that a line belongs to, if it shows that.
    fn source_notation(&self, line: &[u8], scanned: &Scanned) -> Option<Notation> {
        let is_only_table =
            || scanned.decimals.iter().all(|decimal| decimal.table.is_some() && !scanned.has_assignment);
        match self.guesser.notation {
            Some(asked @ (Notation::C | Notation::Fortran)) if !is_only_table() => Some(asked),
            _ => source::by_marks(line, scanned),
        }
    }

    /// Reads the start of a text into `head`, up to its first mark of source code if it has one.
    fn read_head(&self, reader: impl BufRead, head: &mut Vec<u8>) -> Result<Option<Notation>> {
        let mut lines = Lines::new(reader);
        let mut scanner = Scanner::new(self.input.mark);
        while let start @ ..HEAD_BYTES = head.len()
            && lines.append_piece(head)?
        {
            let line = &head[start..];
            if let Some(notation) = self.source_notation(line, scanner.scan(line)) {
                return Ok(Some(notation));
            }
        }
        Ok(None)
    }

    fn file(&mut self, path: &OsStr) -> Result<()> {
        let mut reader = self.input.open(path)?;
        let mut head = Vec::new();
        let language = match source::by_name(Path::new(path)) {
            Some(notation) => Some(notation),
            None => self.read_head(&mut reader, &mut head)?,
        };
        let treatment = if language.is_some() { Treatment::List } else { Treatment::Rewrite };
        self.output.start_file(
            path,
            treatment,
            self.guesser.notation.or(language).unwrap_or(Notation::SymPy),
        );
        self.judge.start_file();
        self.stream(head.chain(reader))
    }

    fn stream(&mut self, reader: impl BufRead) -> Result<()> {
        let mut lines = Lines::new(reader);
        let mut scanner = Scanner::new(self.input.mark);
        let mut batch = Batch::default();
        let mut line = Vec::new();
        while lines.append_piece(&mut line)? {
            let scanned = scanner.scan(&line);
            if let Some(binding) = scanned.binds_previous {
                batch.bind_end(binding);
                if scanned.continued_table.is_none() || batch.is_full() {
                    self.write(&mut batch)?;
                }
            }
            if self.output.treatment == Treatment::Rewrite {
                if self.source_notation(&line, scanned).is_some() {
                    self.write(&mut batch)?;
                    say(&format!(
                        "line {}: this is source code or JSON, so the rest stays as it is",
                        lines.number
                    ));
                    self.output.treatment = Treatment::Copy;
                } else {
                    scanned
                        .refuse_misprints(&line, self.input.mark)
                        .with_context(|| format!("line {}", lines.number))?;
                }
            }
            batch.add(&line, lines.number, scanned);
            if batch.is_overfull() {
                self.write(&mut batch)?;
            }
            line.clear();
        }
        self.write(&mut batch)
    }

    fn write(&mut self, batch: &mut Batch) -> Result<()> {
        let judgements = self.judge.judge(batch)?;
        self.output.write(batch, &judgements)?;
        if batch.is_full() {
            self.input.bar.tick();
        }
        batch.clear();
        Ok(())
    }
}
