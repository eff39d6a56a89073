//! Text with exact values in place of its likely decimals. It streams, a table at a time.

use std::collections::HashMap;
use std::io::{BufRead, Write};

use anyhow::{Context, Result};
use ratrec::{Finding, Value};

use crate::guesser::Guesser;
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
const LONG_BITS: u64 = 17;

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

/// Whether these digits fill a single, as they do where one was printed.
fn is_printed(single: f32, number: &str) -> bool {
    let digits = number
        .split(['e', 'E'])
        .next()
        .unwrap_or("")
        .trim_start_matches(['-', '0', '.'])
        .replace('.', "")
        .len();
    (7..=9).contains(&digits) && format!("{single:e}").len() > 8
}

/// The text that takes a literal's place, with the brackets that it needs there. `None` if it would not be
/// one cell.
fn fitted(exact: &str, literal: &Literal, is_before_comma: bool) -> Option<String> {
    let is_sum = exact.contains(" + ") || exact.contains(" - ");
    if exact.starts_with("CRootOf") && (is_before_comma || literal.has_neighbour) {
        None
    } else if literal.binds_sums && is_sum || literal.binds_quotients && exact.contains(['/', '*', '^']) {
        Some(format!("({exact})"))
    } else if literal.has_neighbour && is_sum {
        Some(format!("({})", exact.replace(" + ", "+").replace(" - ", "-")))
    } else {
        Some(exact.into())
    }
}

impl Part {
    /// The finding on each value. Where those leave some open, the literals are tried as a table.
    fn findings(&self, guesser: &Guesser) -> Result<Vec<Finding>> {
        if self.values.is_empty() {
            return Ok(Vec::new());
        }
        let mut findings = guesser.findings(&self.values, 0)?;
        let is_found = |finding: &Finding| finding.form().is_some() && !finding.is_as_typed();
        let count = |findings: &[Finding]| findings.iter().filter(|own| is_found(own)).count();
        let mut rows = self.literals.chunk_by(|a, b| a.2 == b.2);
        let width = rows.next().map_or(0, <[_]>::len);
        let is_table = width > 1
            && (2 * width..=PART_VALUES).contains(&self.literals.len())
            && rows.all(|row| row.len() == width);
        if is_table && 4 * count(&findings) < 3 * findings.len() {
            let cells: Vec<Value> = self.literals.iter().map(|own| self.values[own.3].clone()).collect();
            let by_cells = guesser.findings(&cells, width)?;
            if by_cells.iter().all(|own| own.form().is_some()) && count(&by_cells) > count(&findings) {
                self.literals.iter().zip(by_cells).for_each(|(own, finding)| findings[own.3] = finding);
            }
        }
        Ok(findings)
    }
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
            literals::check(line, input.mark).with_context(|| format!("line {}", lines.number))?;
            literals::find(line, input.mark, &mut found);
            let is_prose = found.is_empty()
                && line.iter().any(u8::is_ascii_alphabetic)
                && !line.trim_ascii().starts_with(b"Column");
            for literal in found.drain(..) {
                literal.write_number(line, &mut number);
                let single = number
                    .parse::<f32>()
                    .ok()
                    .filter(|own| literal.is_single && own.is_normal() && is_printed(*own, &number));
                number.extend(single.map(|_| 'f'));
                let place = match places.get(&number) {
                    Some(&place) => place,
                    None => {
                        // What is past the limits is left alone, as any other word is.
                        let Ok(value) = single.map_or_else(
                            || Value::parse(&number, ratrec::Limits::digits(100_000)),
                            |own| Ok(own.into()),
                        ) else {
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
        let findings = self.part.findings(self.guesser)?;
        self.is_computed |= findings.iter().any(|finding| finding.form().is_some() && !finding.is_as_typed());
        let exact = |finding: &Finding| {
            // Many digits that are only as typed, as those of a printed single are, are clearer as they stand.
            let is_long = |form: &ratrec::Form| {
                form.fraction().is_some_and(|own| own.numer().bits().min(own.denom().bits()) > LONG_BITS)
            };
            finding
                .form()
                .filter(|form| self.is_computed && !(finding.is_as_typed() && is_long(form)))
                .map(|form| self.guesser.notation.text(form))
        };
        let (exact, mut written): (Vec<_>, _) = (findings.iter().map(exact).collect(), 0);
        for (literal, start, line, place) in literals {
            let (finding, span, tally) =
                (&findings[*place], start + literal.span.start..start + literal.span.end, &mut self.tally);
            let typed = || String::from_utf8_lossy(&text[span.clone()]);
            let has_comma = text.get(span.end) == Some(&b',') || text[..span.start].ends_with(b",");
            let exact = exact[*place].as_ref().and_then(|exact| fitted(exact, literal, has_comma));
            if self.is_json {
                let mut entry = evidence(&typed(), finding, &values[*place], self.guesser.notation);
                (entry["line"], entry["replaced"]) = ((*line).into(), exact.is_some().into());
                write!(
                    self.out,
                    "{}{entry}",
                    if tally.replaced + tally.as_typed + tally.doubtful > 0 { ",\n" } else { "" }
                )?;
            }
            let Some(exact) = exact else {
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
                // After an operand, as in "x -1e-17", the sign cannot go.
                let before = text[*start..span.start].trim_ascii_end();
                let is_difference = text[span.start] == b'-'
                    && !exact.starts_with('-')
                    && before.last().is_some_and(|&byte| byte.is_ascii_alphabetic() || byte == b')')
                    && before.contains(&b'=');
                let sign: &[u8] = if is_difference { b"+" } else { b"" };
                [&text[written..span.start], sign, exact.as_bytes()]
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
