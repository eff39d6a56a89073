//! `recover`, `minpoly` and `relations`: the words that prove their answer under the user's bounds.

use anyhow::{Context, Result, bail, ensure};
use ratrec::{
    Answer, BigInt, BigRational, Fit, Interval, Known, Limits, Notation, Search, Status, Value, explain,
    parse_exact, recover,
};
use serde_json::{Value as Json, json};

use crate::arguments::Values;
use crate::input::Input;
use crate::printer::Printer;
use crate::read::shown;
use crate::report::{Report, Word, magnitude};

pub struct Bounded<'a> {
    pub values: &'a Values,
    pub input: &'a Input,
    pub chance: f64,
    pub printer: Printer,
}

fn whole(text: &str, option: &'static str) -> Result<BigInt> {
    let value = parse_exact(text, Limits::default()).context(option)?;
    ensure!(value.is_integer(), "{option} must be a whole number");
    Ok(value.to_integer())
}

/// As in `x^3 - 2`, from the coefficients with the constant first.
fn polynomial(coefficients: &[BigInt]) -> String {
    let mut text = String::new();
    for (power, coefficient) in
        coefficients.iter().enumerate().rev().filter(|(_, coefficient)| coefficient.bits() > 0)
    {
        let is_negative = *coefficient < BigInt::ZERO;
        text += match (text.is_empty(), is_negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let size = coefficient.magnitude();
        let factor = if size.bits() == 1 { String::new() } else { format!("{size}*") };
        text += &match power {
            0 => size.to_string(),
            1 => format!("{factor}x"),
            _ => format!("{factor}x^{power}"),
        };
    }
    text
}

impl Bounded<'_> {
    fn error(&self) -> Result<Option<BigRational>> {
        self.values.error.as_deref().map(|text| self.input.error(text)).transpose()
    }

    fn interval(text: &str, is_printed: bool, error: Option<&BigRational>) -> ratrec::Result<Interval> {
        let interval =
            if is_printed { Interval::parse_printed::<f64>(text, Limits::default())? } else { text.parse()? };
        match error {
            Some(error) => interval.widen(error),
            None => Ok(interval),
        }
    }

    pub fn recover(&self, max_den: &str, is_printed: bool) -> Result<Report> {
        let known = Known::max_den(whole(max_den, "--max-den")?)?;
        let error = self.error()?;
        let texts = self.input.values(&self.values.inputs)?;
        let mut report =
            Report { word: Word::Proved, rows: Vec::new(), remarks: Vec::new(), evidence: Json::Null };
        let mut evidence = Vec::new();
        for text in &texts {
            let interval = Self::interval(text, is_printed, error.as_ref()).with_context(|| shown(text))?;
            let verdict = recover(&interval, &known);
            let word = Word::from(verdict.status());
            let fit = verdict.candidate();
            let fraction = fit.as_ref().map(|fit| fit.fraction().to_string());
            evidence.push(json!({
                "input": text,
                "status": word.to_string(),
                "candidate": fraction,
                "second": fit.as_ref().and_then(|fit| Some(fit.second()?.to_string())),
                "unique_up_to": fit.as_ref().and_then(|fit| Some(fit.unique_up_to()?.to_string())),
                "digits_needed": fit.as_ref().and_then(Fit::digits_needed),
            }));
            let advice = explain(&interval, &known);
            let option = if advice.contains("as printed") { " (--printed)" } else { "" };
            report.remarks.push(format!("{text:.40}: {word}: {advice}{option}"));
            if word == Word::Proved {
                report.rows.push(fraction.into_iter().collect());
            } else {
                report.word = word;
                report.rows.extend((texts.len() > 1).then(|| vec!["?".into()]));
            }
        }
        Ok(Report { evidence: evidence.into(), ..report })
    }

    fn search(&self, max_height: Option<&str>) -> Result<Search> {
        let search = Search::new().chance(self.chance);
        match max_height {
            Some(height) => Ok(search.max_height(whole(height, "--max-height")?)?),
            None => Ok(search),
        }
    }

    fn approximations(&self) -> Result<Vec<Value>> {
        let error = self.error()?;
        let value = |text: &str| match (text.parse::<Value>()?, &error) {
            (value, Some(error)) => value.widen(error),
            (value, None) => Ok(value),
        };
        let texts = self.input.values(&self.values.inputs)?;
        texts.iter().map(|text| value(text).with_context(|| shown(text))).collect()
    }

    /// The report on a search for a polynomial or a relation, which is `sought`.
    fn report(&self, status: Status, found: Option<Answer>, sought: &str, advice: String) -> Report {
        let word = Word::from(status);
        let evidence = found.as_ref().and_then(|answer| answer.evidence(0));
        let verdict = match (word, evidence) {
            (Word::Proved, _) => format!("any {sought} within the bounds that fits is accounted for"),
            (Word::Likely, Some(evidence)) => format!(
                "with a chance below {}, if the error is up to {}",
                magnitude(evidence.log10_chance),
                magnitude(evidence.log10_error)
            ),
            (Word::None, _) => format!("it is proved that no {sought} within the bounds fits"),
            _ => format!("the digits do not single out a {sought}; {advice}"),
        };
        let mut report = Report::refusal(word, verdict);
        let printer = Printer { notation: Notation::SymPy, ..self.printer };
        let candidate =
            found.as_ref().map(|answer| printer.entry_rows(answer.field("candidates").unwrap_or(answer)));
        report.evidence = json!({
            "candidate": candidate.as_deref().unwrap_or_default(),
            "log10_chance": evidence.map(|evidence| evidence.log10_chance),
            "log10_error": evidence.map(|evidence| evidence.log10_error),
        });
        report.rows = candidate.filter(|_| word.is_answer()).unwrap_or_default();
        report
    }

    pub fn minpoly(&self, max_degree: Option<usize>, max_height: Option<&str>) -> Result<Report> {
        let search = max_degree.into_iter().fold(self.search(max_height)?, Search::max_degree);
        let values = self.approximations()?;
        let ([real] | [real, _]) = &values[..] else {
            bail!("expected one value, or a real and an imaginary part, not {} values", values.len())
        };
        let verdict = search.minpoly(real, values.get(1))?;
        let status = verdict.status();
        let found = verdict.candidate();
        let advice = match max_degree {
            Some(degree) => search.advice(Some(&values), degree + 1),
            None => Search::new().advice(Some(&values), 1),
        };
        let mut report =
            self.report(status, found.as_ref().map(|found| found.answer(status)), "polynomial", advice);
        report.evidence["digits_needed"] =
            max_degree.and_then(|degree| search.digits_needed(degree + 1)).into();
        report.evidence["root"] =
            json!(found.as_ref().map(|found| found.root().map(|part| part.to_string())));
        if let Some(found) = found.filter(|_| report.word.is_answer()) {
            report.rows = vec![vec![polynomial(&found.coefficients())]];
        }
        Ok(report)
    }

    pub fn relations(&self, max_height: Option<&str>) -> Result<Report> {
        let search = self.search(max_height)?;
        let values = self.approximations()?;
        let verdict = search.relations(&values, None)?;
        let status = verdict.status();
        let found = verdict.candidate().map(|found| found.answer(status));
        let mut report = self.report(status, found, "relation", search.advice(Some(&values), values.len()));
        report.evidence["digits_needed"] = search.digits_needed(values.len()).into();
        Ok(report)
    }
}
