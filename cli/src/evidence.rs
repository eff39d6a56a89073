//! What there is to say about one finding of `guess` or `identify`.

use ratrec::{Finding, Form, Guess, Value};
use serde_json::{Value as Json, json};

use crate::report::{Word, likely, with_options};

/// The other fractions that come near the value alone.
fn runners_up(value: &Value, finding: &Finding) -> Vec<String> {
    let best = finding.candidate().and_then(Form::fraction);
    let candidates =
        Guess::candidates(value).unwrap_or_default().into_iter().map(|(fraction, _chance)| fraction);
    candidates
        .filter(|fraction| Some(fraction) != best.as_ref())
        .map(|fraction| fraction.to_string())
        .collect()
}

/// Why a finding is not likely, with the option that would accept it.
pub fn reason(finding: &Finding) -> Option<String> {
    finding.reason().as_deref().map(with_options)
}

/// The verdict on the value that was written as `text`.
pub fn remark(text: &str, finding: &Finding) -> String {
    let verdict = match reason(finding) {
        Some(reason) => format!("ambiguous: {reason}"),
        None if finding.is_as_typed() => "likely, as typed".into(),
        None => likely(finding.log10_chance(), finding.log10_error()),
    };
    format!("{text:.40}: {verdict}")
}

pub fn json(text: &str, value: &Value, finding: &Finding, write: impl Fn(&Form) -> String) -> Json {
    let listed = |(form, chance): &(Form, f64)| json!({"form": write(form), "log10_chance": chance});
    json!({
        "input": text,
        "status": Word::from(finding.status()).to_string(),
        "value": finding.form().map(&write),
        "candidate": finding.candidate().map(&write),
        "runners_up": runners_up(value, finding),
        "log10_chance": finding.log10_chance(),
        "log10_error": finding.log10_error(),
        "as_typed": finding.is_as_typed(),
        "outlier": finding.is_outlier(),
        "reason": reason(finding),
        "forms": finding.shortlist().iter().map(listed).collect::<Json>(),
        "digits_needed": finding.digits_needed(),
    })
}
