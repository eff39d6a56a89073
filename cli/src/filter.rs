//! Text with exact values in place of its likely decimals. It streams, a table at a time.

use std::collections::HashMap;
use std::io::{BufRead, Write};

use anyhow::{Context, Result};
use ratrec::{Finding, Value};

use crate::guesses::Guesser;
use crate::input::Input;
use crate::read::lines::Lines;
use crate::read::literals::{self, Literal};
use crate::report::{evidence, say};

/// A longer table is taken in parts of about this size.
const PART_LITERALS: usize = 1 << 16;
const PART_VALUES: usize = 1 << 12;
const PART_BYTES: usize = 1 << 22;
/// So many of the values that stay are named.
const NAMED: usize = 10;

#[derive(Default)]
pub struct Tally {
    pub replaced: usize,
    pub as_typed: usize,
    pub doubtful: usize,
    /// Of the weakest value that was replaced.
    pub log10_chance: Option<f64>,
}

/// A table or a part of one. Equal decimals are one value, since they add no evidence.
#[derive(Default)]
struct Part {
    text: Vec<u8>,
    /// Each with the start of its line in the text, the line's number, and its place among the values.
    literals: Vec<(Literal, usize, usize, usize)>,
    places: HashMap<String, usize>,
    values: Vec<Value>,
}

pub struct Filter<'a, W> {
    guesser: &'a Guesser,
    out: W,
    is_json: bool,
    part: Part,
    /// The table so far has a value that is more than its digits as typed.
    is_computed: bool,
    pub tally: Tally,
}

impl<'a, W: Write> Filter<'a, W> {
    pub fn new(guesser: &'a Guesser, out: W, is_json: bool) -> Self {
        Self { guesser, out, is_json, part: Part::default(), is_computed: false, tally: Tally::default() }
    }

    pub fn run(&mut self, reader: impl BufRead, input: &Input) -> Result<()> {
        let (mut lines, mut found, mut number) = (Lines::new(reader), Vec::new(), String::new());
        loop {
            let Part { text, literals, places, values } = &mut self.part;
            let start = text.len();
            if !lines.append_piece(text)? {
                return self.end_table();
            }
            let line = &text[start..];
            literals::check(line, input.has_decimal_comma)
                .with_context(|| format!("line {}", lines.number))?;
            literals::find(line, input.has_decimal_comma, &mut found);
            let is_prose = found.is_empty()
                && line.iter().any(u8::is_ascii_alphabetic)
                && !line.trim_ascii().starts_with(b"Column");
            for literal in found.drain(..) {
                literal.write_number(line, &mut number);
                let place = match places.get(&number) {
                    Some(&place) => place,
                    None => {
                        // What is past the limits is left alone, as any other word is.
                        let Ok(value) = Value::parse(&number, ratrec::Limits::digits(100_000)) else {
                            continue;
                        };
                        values.push(value);
                        *places.entry(number.clone()).or_insert(values.len() - 1)
                    }
                };
                literals.push((literal, start, lines.number, place));
            }
            if is_prose {
                self.end_table()?;
            } else if literals.len() > PART_LITERALS || values.len() > PART_VALUES || text.len() > PART_BYTES
            {
                self.write_part()?;
                input.bar.tick();
            }
        }
    }

    fn end_table(&mut self) -> Result<()> {
        let has_values = !self.part.values.is_empty();
        self.write_part()?;
        self.is_computed = false;
        if has_values {
            self.out.flush()?;
        }
        Ok(())
    }

    fn write_part(&mut self) -> Result<()> {
        let Part { text, literals, values, .. } = &self.part;
        let findings = if values.is_empty() { Vec::new() } else { self.guesser.findings(values)? };
        self.is_computed |= findings.iter().any(|finding| finding.form().is_some() && !finding.is_as_typed());
        let exact = |finding: &Finding| {
            finding.form().filter(|_| self.is_computed).map(|form| self.guesser.notation.text(form))
        };
        let (exact, mut written): (Vec<_>, _) = (findings.iter().map(exact).collect(), 0);
        for (literal, start, line, place) in literals {
            let (finding, span, tally) =
                (&findings[*place], start + literal.span.start..start + literal.span.end, &mut self.tally);
            let typed = || String::from_utf8_lossy(&text[span.clone()]);
            if self.is_json {
                let mut entry = evidence(&typed(), finding, &values[*place], self.guesser.notation);
                (entry["line"], entry["replaced"]) = ((*line).into(), exact[*place].is_some().into());
                write!(
                    self.out,
                    "{}{entry}",
                    if tally.replaced + tally.as_typed + tally.doubtful > 0 { ",\n" } else { "" }
                )?;
            }
            let Some(exact) = &exact[*place] else {
                *(if finding.form().is_some() { &mut tally.as_typed } else { &mut tally.doubtful }) += 1;
                if finding.is_outlier() && self.is_computed && tally.doubtful <= NAMED && !self.is_json {
                    say(&format!("line {line}: {:.40} disagrees with the others, and stays", typed()));
                }
                continue;
            };
            tally.replaced += 1;
            tally.log10_chance =
                Some(finding.log10_chance().max(tally.log10_chance.unwrap_or(f64::NEG_INFINITY)));
            if !self.is_json {
                let needs_brackets = literal.binds_sums && exact.contains(' ')
                    || literal.binds_quotients && exact.contains(['/', '*', '^']);
                let (open, close): (&[u8], &[u8]) = if needs_brackets { (b"(", b")") } else { (b"", b"") };
                // After an operand, as in "x -1e-17", the sign cannot go.
                let before = text[*start..span.start].trim_ascii_end();
                let is_difference = text[span.start] == b'-'
                    && !exact.starts_with('-')
                    && before.last().is_some_and(|&byte| byte.is_ascii_alphabetic() || byte == b')')
                    && before.contains(&b'=');
                let sign: &[u8] = if is_difference { b"+" } else { b"" };
                [&text[written..span.start], sign, open, exact.as_bytes(), close]
                    .iter()
                    .try_for_each(|bytes| self.out.write_all(bytes))?;
                written = span.end;
            }
        }
        if !self.is_json {
            self.out.write_all(&text[written..])?;
        }
        let Part { text, literals, places, values } = &mut self.part;
        text.clear();
        literals.clear();
        places.clear();
        values.clear();
        Ok(())
    }
}
