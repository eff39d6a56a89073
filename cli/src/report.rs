//! What a command has to say, for people and for programs.

use std::io::Write;

use ratrec::{Finding, Guess, Status, Value};
use serde_json::{Value as Json, json};

use crate::arguments::Notation;

pub struct Report {
    pub status: &'static str,
    /// For standard output, each with blanks between its entries.
    pub rows: Vec<Vec<String>>,
    /// For standard error.
    pub remarks: Vec<String>,
    pub evidence: Json,
}

pub fn word(status: Status) -> &'static str {
    match status {
        Status::OK => "proved",
        Status::LIKELY => "likely",
        Status::AMBIGUOUS => "ambiguous",
        Status::NO_FRACTION => "none",
        Status::UNDECIDED => "undecided",
        _ => "invalid",
    }
}

/// A magnitude that may be too small for a double, from its decimal logarithm.
pub fn magnitude(log10: f64) -> String {
    if log10.is_finite() { format!("1e{}", log10.ceil() + 0.0) } else { "0".into() }
}

/// The other candidates, as text.
pub fn runners_up(finding: &Finding, value: &Value) -> Vec<String> {
    let best = finding.candidate().and_then(ratrec::Form::fraction);
    let others = Guess::candidates(value)
        .unwrap_or_default()
        .into_iter()
        .filter(|(other, _)| Some(other) != best.as_ref());
    others.map(|(other, _)| other.to_string()).collect()
}

pub fn evidence(text: &str, finding: &Finding, value: &Value, notation: Notation) -> Json {
    json!({
        "input": text,
        "status": word(finding.status()),
        "value": finding.form().map(|form| notation.text(form)),
        "candidate": finding.candidate().map(|form| notation.text(form)),
        "runners_up": runners_up(finding, value),
        "log10_chance": finding.log10_chance(),
        "log10_error": finding.log10_error(),
        "as_typed": finding.is_as_typed(),
        "outlier": finding.is_outlier(),
        "reason": finding.reason(),
        "forms": finding.shortlist().iter().map(|(form, chance)| json!({"form": notation.text(form), "log10_chance": chance})).collect::<Json>(),
        "digits_needed": finding.digits_needed(),
    })
}

impl Report {
    pub fn new(status: Status, rows: Vec<Vec<String>>, remark: String) -> Self {
        Self { status: word(status), rows, remarks: vec![remark], evidence: Json::Null }
    }

    pub fn is_answer(&self) -> bool {
        matches!(self.status, "proved" | "refuted" | "likely")
    }

    pub fn write(&self, out: &mut impl Write, is_json: bool) -> std::io::Result<()> {
        if is_json {
            return writeln!(
                out,
                "{}",
                json!({"status": self.status, "result": self.rows, "remarks": self.remarks, "evidence": self.evidence})
            );
        }
        self.rows.iter().try_for_each(|row| writeln!(out, "{}", row.join(" ")))?;
        out.flush()?;
        self.remarks.iter().for_each(|remark| say(remark));
        Ok(())
    }
}

/// A closed standard error is no reason to stop.
pub fn say(remark: &str) {
    _ = writeln!(std::io::stderr(), "{remark}");
}
