//! `guess` and `identify`.

use std::ffi::OsString;
use std::io::Write;

use anyhow::{Context, Result, bail, ensure};
use ratrec::{Finding, Form, Status, Value};

use crate::filter::{Filter, Tally};
use crate::guesser::Guesser;
use crate::input::{Input, name, or_standard};
use crate::read::shown;
use crate::report::{Report, evidence, magnitude, runners_up, say, word};

fn remark(text: &str, finding: &Finding, value: &Value) -> String {
    let chance = magnitude(finding.log10_chance());
    match (finding.form(), finding.candidate()) {
        (Some(_), _) if finding.is_as_typed() => format!("{text:.40}: likely, as typed"),
        (Some(_), _) => format!(
            "{text:.40}: likely, with a chance below {chance}, if the error is up to {}",
            magnitude(finding.log10_error())
        ),
        (None, best) => {
            let candidates: Vec<String> =
                best.map(Form::to_string).into_iter().chain(runners_up(finding, value)).collect();
            let reason = finding.reason().unwrap_or_default().replace("a stated error", "--error");
            match finding.shortlist().is_empty() && !candidates.is_empty() {
                true => format!(
                    "{text:.40}: ambiguous: {reason}; the candidates are {:.200}",
                    candidates.join(", ")
                ),
                false => format!("{text:.40}: ambiguous: {reason}"),
            }
        }
    }
}

impl Guesser {
    /// Whether there is an answer.
    pub fn run(
        &self,
        inputs: &[OsString],
        input: &Input,
        out: &mut impl Write,
        is_json: bool,
    ) -> Result<bool> {
        let inputs = or_standard(inputs);
        let texts = inputs
            .iter()
            .filter_map(|argument| input.value(argument).transpose())
            .collect::<Result<Vec<_>>>()?;
        if texts.is_empty() {
            return self.filter(&inputs, input, out, is_json);
        }
        ensure!(texts.len() == inputs.len(), "give values or files, not both");
        let values = texts.iter().map(|text| text.parse()).collect::<ratrec::Result<Vec<Value>>>()?;
        let findings = self.findings(&values, 0)?;
        if let Some(at) = findings.iter().position(|finding| finding.status() == Status::INVALID) {
            bail!("{} is not finite", shown(&texts[at]));
        }
        let (each, likely) =
            (|| texts.iter().zip(&findings).zip(&values), findings.iter().filter_map(Finding::form).count());
        let row =
            |finding: &Finding| vec![finding.form().map_or("?".into(), |form| self.notation.text(form))];
        let report = Report {
            status: word(if likely == values.len() { Status::LIKELY } else { Status::AMBIGUOUS }),
            rows: findings.iter().filter(|_| likely > 0).map(row).collect(),
            remarks: each().map(|((text, finding), value)| remark(text, finding, value)).collect(),
            evidence: each()
                .filter(|_| is_json)
                .map(|((text, finding), value)| evidence(text, finding, value, self.notation))
                .collect(),
        };
        input.bar.finish_and_clear();
        report.write(out, is_json)?;
        Ok(report.is_answer())
    }

    fn filter(&self, paths: &[OsString], input: &Input, out: &mut impl Write, is_json: bool) -> Result<bool> {
        // This shows a bad chance, error or constant before anything is written.
        ensure!(self.errors.len() < 2, "a file takes one --error for all its values");
        self.findings(&["0.5".parse()?], 0)?;
        if is_json {
            writeln!(out, r#"{{"evidence":["#)?;
        }
        let mut filter = Filter::new(self, &mut *out, is_json);
        let outcome = paths.iter().try_for_each(|path| {
            input.open(path).and_then(|reader| filter.run(reader, input)).with_context(|| name(path))
        });
        let Tally { replaced, as_typed, doubtful, log10_chance } = filter.tally;
        let is_answer = replaced > 0 || doubtful == 0 || as_typed > 0;
        if is_json {
            let status = word(if outcome.is_err() {
                Status::INVALID
            } else if is_answer {
                Status::LIKELY
            } else {
                Status::AMBIGUOUS
            });
            writeln!(out, r#"],"status":"{status}"}}"#)?;
        }
        outcome?;
        out.flush()?;
        input.bar.finish_and_clear();
        let chance = log10_chance
            .map_or(String::new(), |chance| format!(", each with a chance below {}", magnitude(chance)));
        say(&format!(
            "{replaced} decimals are likely and replaced{chance}; {as_typed} stay as typed, and {doubtful} as ambiguous"
        ));
        Ok(is_answer)
    }
}
