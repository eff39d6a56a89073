//! What the filter writes: the text with its replacements, a list of findings, or the evidence as JSON.

use std::ffi::OsStr;
use std::fmt::{self, Display};
use std::io::{self, Write};
use std::ops::Range;
use std::rc::Rc;

use ratrec::{Form, Notation};

use super::batch::{Batch, Occurrence};
use super::judge::Judgement;
use super::replacement::{fitted, negated};
use crate::evidence;
use crate::read::text::Suffix;
use crate::report::{Word, magnitude, say};

/// So many of the values that disagree with their tables are named.
const NAMED_OUTLIERS: usize = 10;

#[derive(Clone, Copy, PartialEq)]
pub enum Treatment {
    Rewrite,
    /// For source code and JSON.
    List,
    /// For source code that showed only after some of the text was written.
    Copy,
}

#[derive(Default)]
pub struct Tally {
    replaced: usize,
    listed: usize,
    /// Likely, but only as typed or at a place where nothing else may stand.
    kept: usize,
    ambiguous: usize,
    outliers: usize,
    has_source: bool,
    /// The verdict on the first decimal that a stated error alone would decide.
    advice: Option<String>,
    /// Of the weakest discovery that was replaced or listed.
    log10_chance: Option<f64>,
}

impl Tally {
    pub fn word(&self) -> Word {
        let has_likely = self.replaced + self.listed + self.kept > 0;
        if has_likely || self.ambiguous == 0 { Word::Likely } else { Word::Ambiguous }
    }
}

impl Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(advice) = &self.advice {
            writeln!(f, "{advice}")?;
        }
        if self.has_source {
            writeln!(f, "source code and JSON are not rewritten; {} findings are listed", self.listed)?;
        }
        write!(f, "{} decimals are likely", self.replaced + self.listed)?;
        if !self.has_source {
            write!(f, " and replaced")?;
        }
        if let Some(chance) = self.log10_chance {
            write!(f, ", each with a chance below {}", magnitude(chance))?;
        }
        write!(f, "; {} stay as typed, and {} as ambiguous", self.kept, self.ambiguous)
    }
}

pub struct Output<W> {
    out: W,
    is_json: bool,
    has_evidence: bool,
    pub treatment: Treatment,
    notation: Notation,
    /// What comes before a line's number in a list of findings.
    place: String,
    pub tally: Tally,
}

/// A decimal with its judgement.
struct Judged<'a> {
    occurrence: &'a Occurrence,
    judgement: &'a Judgement,
    /// In the batch's text, without the sign.
    span: Range<usize>,
    text: &'a [u8],
}

impl Judged<'_> {
    /// As it is written, with a sign that is its own.
    fn literal(&self) -> String {
        let start = self.span.start - usize::from(self.occurrence.decimal.is_negative);
        String::from_utf8_lossy(&self.text[start..self.span.end]).into_owned()
    }

    fn signed(&self, form: &Form, notation: Notation) -> String {
        if self.occurrence.decimal.is_negative { negated(form.text(notation)) } else { form.text(notation) }
    }

    /// The bytes to replace and their replacement, unless that would lose a unit or split a cell.
    fn replacement(&self, form: &Form, notation: Notation) -> Option<(Range<usize>, String)> {
        let decimal = &self.occurrence.decimal;
        let exact = form.text(notation);
        if decimal.literal.suffix == Suffix::Unknown || decimal.is_between_commas && exact.contains(',') {
            return None;
        }
        let drops_sign = decimal.is_negative && exact == "0";
        Some((self.span.start - usize::from(drops_sign)..self.span.end, fitted(exact, decimal.binding)))
    }
}

impl<W: Write> Output<W> {
    pub fn new(mut out: W, is_json: bool) -> io::Result<Self> {
        if is_json {
            writeln!(out, r#"{{"evidence":["#)?;
        }
        Ok(Self {
            out,
            is_json,
            has_evidence: false,
            treatment: Treatment::Rewrite,
            notation: Notation::SymPy,
            place: String::new(),
            tally: Tally::default(),
        })
    }

    pub fn start_file(&mut self, path: &OsStr, treatment: Treatment, notation: Notation) {
        self.place = if path == "-" {
            "line ".into()
        } else {
            format!("{}:", path.to_string_lossy().replace(char::is_control, "?"))
        };
        self.treatment = treatment;
        self.notation = notation;
        self.tally.has_source |= treatment == Treatment::List;
    }

    pub fn write(&mut self, batch: &Batch, judgements: &[Option<Rc<Judgement>>]) -> io::Result<()> {
        let writes_text = !self.is_json && self.treatment != Treatment::List;
        let mut written = 0;
        for (occurrence, judgement) in batch.occurrences.iter().zip(judgements) {
            let Some(judgement) = judgement else { continue };
            let span = &occurrence.decimal.literal.span;
            let span = occurrence.line_start + span.start..occurrence.line_start + span.end;
            let judged = Judged { occurrence, judgement, span, text: &batch.text };
            let form = judgement.finding.form().filter(|_| judgement.is_exact);
            let replacement = form
                .filter(|_| self.treatment == Treatment::Rewrite)
                .and_then(|form| judged.replacement(form, self.notation));
            let listed =
                form.filter(|_| self.treatment == Treatment::List && !judgement.finding.is_as_typed());
            self.count(&judged, replacement.is_some(), listed.is_some());
            if self.is_json {
                self.write_evidence(&judged, replacement.is_some())?;
            } else if let Some(form) = listed {
                let exact = judged.signed(form, self.notation);
                writeln!(
                    self.out,
                    "{}{}: {} is {exact}",
                    self.place,
                    occurrence.line_number,
                    judged.literal()
                )?;
            } else if let Some((span, exact)) = replacement {
                self.out.write_all(&batch.text[written..span.start])?;
                self.out.write_all(exact.as_bytes())?;
                written = span.end;
            }
        }
        if writes_text {
            self.out.write_all(&batch.text[written..])?;
        }
        Ok(())
    }

    fn count(&mut self, judged: &Judged, is_replaced: bool, is_listed: bool) {
        let finding = &judged.judgement.finding;
        let tally = &mut self.tally;
        if is_replaced || is_listed {
            tally.replaced += usize::from(is_replaced);
            tally.listed += usize::from(is_listed);
            if !finding.is_as_typed() {
                tally.log10_chance =
                    Some(finding.log10_chance().max(tally.log10_chance.unwrap_or(f64::NEG_INFINITY)));
            }
        } else if finding.form().is_some() {
            tally.kept += 1;
        } else {
            tally.ambiguous += 1;
            if tally.advice.is_none()
                && finding.remedy().is_some_and(|remedy| remedy.error.is_some() && remedy.chance.is_none())
            {
                let remark = evidence::remark(&judged.literal(), finding);
                tally.advice = Some(format!("line {}: {remark}", judged.occurrence.line_number));
            }
            if finding.is_outlier()
                && tally.replaced + tally.listed > 0
                && tally.outliers < NAMED_OUTLIERS
                && !self.is_json
            {
                tally.outliers += 1;
                say(&format!(
                    "line {}: {:.40} disagrees with the others, and stays",
                    judged.occurrence.line_number,
                    judged.literal()
                ));
            }
        }
    }

    fn write_evidence(&mut self, judged: &Judged, is_replaced: bool) -> io::Result<()> {
        let Judgement { value, finding, .. } = judged.judgement;
        let mut entry =
            evidence::json(&judged.literal(), value, finding, |form| judged.signed(form, self.notation));
        entry["line"] = judged.occurrence.line_number.into();
        entry["replaced"] = is_replaced.into();
        let separator = if self.has_evidence { ",\n" } else { "" };
        self.has_evidence = true;
        write!(self.out, "{separator}{entry}")
    }

    pub fn finish(&mut self, word: Word) -> io::Result<()> {
        if self.is_json {
            writeln!(self.out, r#"],"status":"{word}"}}"#)?;
        }
        self.out.flush()
    }
}
