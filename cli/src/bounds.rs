//! `recover`, `minpoly` and `relations`: the words that prove their answer under the user's bounds.

use anyhow::{Context, Result, ensure};
use ratrec::{
    Answer, BigInt, BigRational, Fit, Interval, Known, Limits, Notation, Search, Status, Value, explain,
    parse_exact, recover,
};
use serde_json::{Value as Json, json};

use crate::arguments::Values;
use crate::input::Input;
use crate::printer::Printer;
use crate::read::shown;
use crate::report::{Report, Word, likely, with_options};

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
            let is_proved_as_printed = || {
                let printed = Self::interval(text, true, error.as_ref());
                printed.is_ok_and(|printed| recover(&printed, &known).status() == Status::OK)
            };
            let remedy =
                if word == Word::None && is_proved_as_printed() { "; --printed would accept it" } else { "" };
            report.remarks.push(format!("{text:.40}: {word}: {}{remedy}", explain(&interval, &known)));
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
    fn report(answer: &Answer, sought: &str, printer: Printer) -> Result<Report> {
        let evidence = answer.evidence(0);
        let verdict = match evidence.filter(|_| answer.status() == Status::LIKELY) {
            Some(evidence) => likely(evidence.log10_chance, evidence.log10_error),
            None => format!("proved: any {sought} within the bounds that fits is accounted for"),
        };
        let mut report = printer.report(answer, &verdict)?;
        report.remarks = report.remarks.iter().map(|remark| with_options(remark)).collect();
        let whole_numbers = Printer { notation: Notation::SymPy, ..printer };
        report.evidence = json!({
            "candidate": whole_numbers.entry_rows(answer.field("candidates").unwrap_or(answer)),
            "log10_chance": evidence.map(|evidence| evidence.log10_chance),
            "log10_error": evidence.map(|evidence| evidence.log10_error),
        });
        Ok(report)
    }

    pub fn minpoly(
        &self,
        max_degree: Option<usize>,
        max_height: Option<&str>,
        notation: Option<Notation>,
    ) -> Result<Report> {
        let search = max_degree.into_iter().fold(self.search(max_height)?, Search::max_degree);
        let parts = self.approximations()?;
        ensure!(
            matches!(parts.len(), 1 | 2),
            "expected one value, or a real and an imaginary part, not {} values",
            parts.len()
        );
        let verdict = search.minpoly_of(&parts)?;
        let disc = verdict.clone().candidate().map(|found| found.root().map(|part| part.to_string()));
        let answer = search.minpoly_answer(verdict, Some(&parts))?;
        // People write `x^3 - 2`, as PARI/GP does.
        let printer = Printer { notation: notation.unwrap_or(Notation::Gp), ..self.printer };
        let mut report = Self::report(&answer, "polynomial", printer)?;
        report.evidence["digits_needed"] =
            max_degree.and_then(|degree| search.digits_needed(degree + 1)).into();
        report.evidence["root"] = json!(disc);
        Ok(report)
    }

    pub fn relations(&self, max_height: Option<&str>) -> Result<Report> {
        let search = self.search(max_height)?;
        let values = self.approximations()?;
        let verdict = search.relations_of(&values, values.len())?;
        let answer = search.relations_answer(verdict, Some(&values), values.len())?;
        let mut report = Self::report(&answer, "relation", self.printer)?;
        report.evidence["digits_needed"] = search.digits_needed(values.len()).into();
        Ok(report)
    }
}
