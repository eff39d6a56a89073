//! `guess` and `identify` on values.

use anyhow::{Result, bail};
use ratrec::{Finding, Form, Status, Value};
use serde_json::Value as Json;

use crate::evidence;
use crate::guesser::Guesser;
use crate::printer::Printer;
use crate::read::shown;
use crate::report::{Report, Word};

/// The values help each other. Each has a line, unless none is likely.
pub fn report(guesser: &Guesser, texts: &[String], printer: Printer) -> Result<Report> {
    let values = texts.iter().map(|text| text.parse()).collect::<ratrec::Result<Vec<Value>>>()?;
    let findings = guesser.findings(&values, 0)?;
    if let Some(at) = findings.iter().position(|finding| finding.status() == Status::INVALID) {
        bail!("{} is not finite", shown(&texts[at]));
    }
    let write = |form: &Form| form.text(printer.notation);
    let row = |finding: &Finding| vec![finding.form().map_or("?".into(), write)];
    let evidence_of = |at: usize| evidence::json(&texts[at], &values[at], &findings[at], write);
    let likely = findings.iter().filter_map(Finding::form).count();
    let mut remarks: Vec<String> =
        texts.iter().zip(&findings).map(|(text, finding)| evidence::remark(text, finding)).collect();
    let has_no_remedy = |finding: &Finding| finding.form().is_none() && finding.remedy().is_none();
    if guesser.errors.is_empty() && findings.iter().any(has_no_remedy) {
        remarks.push("if the values are off by more than their rounding, --error states how far".into());
    }
    Ok(Report {
        word: if likely == values.len() { Word::Likely } else { Word::Ambiguous },
        rows: if likely == 0 { Vec::new() } else { findings.iter().map(row).collect() },
        remarks,
        evidence: if printer.is_json { (0..texts.len()).map(evidence_of).collect() } else { Json::Null },
    })
}
