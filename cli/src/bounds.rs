//! `recover`, `minpoly` and `relations`.

use anyhow::{Context, Result, bail, ensure};
use ratrec::{
    BigInt, BigRational, Interval, Known, Limits, Search, Status, Value, Verdict, explain, parse_exact,
    recover,
};
use serde_json::json;

use crate::arguments::Values;
use crate::input::Input;
use crate::read::shown;
use crate::report::{Report, magnitude, word};

fn whole(text: &str, flag: &'static str) -> Result<BigInt> {
    let value = parse_exact(text, Limits::default()).context(flag)?;
    ensure!(value.is_integer(), "{flag} must be a whole number");
    Ok(value.to_integer())
}

fn error_of(values: &Values, input: &Input) -> Result<BigRational> {
    parse_exact(&input.number(&values.error), Limits::default()).context("--error")
}

pub fn fractions(values: &Values, max_den: &str, is_printed: bool, input: &Input) -> Result<Report> {
    let (known, error) = (Known::max_den(whole(max_den, "--max-den")?)?, error_of(values, input)?);
    let (mut report, mut evidence, texts) =
        (Report::new(Status::OK, Vec::new(), String::new()), Vec::new(), input.values(&values.inputs)?);
    report.remarks.clear();
    for text in &texts {
        let interval =
            if is_printed { Interval::parse_printed::<f64>(text, Limits::default()) } else { text.parse() };
        let interval = interval.and_then(|interval| interval.widen(&error)).with_context(|| shown(text))?;
        let verdict = recover(&interval, &known);
        let (status, fit) = (verdict.status(), verdict.candidate());
        let fraction = fit.as_ref().map(|fit| fit.fraction().to_string());
        evidence.push(json!({
            "input": text,
            "status": word(status),
            "candidate": fraction,
            "second": fit.as_ref().and_then(|fit| Some(fit.second()?.to_string())),
            "unique_up_to": fit.as_ref().and_then(|fit| Some(fit.unique_up_to()?.to_string())),
            "digits_needed": fit.as_ref().and_then(ratrec::Fit::digits_needed),
        }));
        report.remarks.push(format!(
            "{text:.40}: {}: {}",
            word(status),
            explain(&interval, &known).replace("as printed", "with --printed")
        ));
        if status != Status::OK {
            report.status = word(status);
        }
        if status == Status::OK || texts.len() > 1 {
            report.rows.push(vec![fraction.filter(|_| status == Status::OK).unwrap_or("?".into())]);
        }
    }
    Ok(Report { evidence: evidence.into(), ..report })
}

fn question(
    values: &Values,
    max_height: Option<&str>,
    chance: f64,
    input: &Input,
) -> Result<(Search, Vec<Value>)> {
    let (search, error) = (Search::new().chance(chance), error_of(values, input)?);
    let search = if let Some(height) = max_height {
        search.max_height(whole(height, "--max-height")?)?
    } else {
        search
    };
    let value = |text: &String| {
        text.parse().and_then(|value: Value| value.widen(&error)).with_context(|| shown(text))
    };
    Ok((search, input.values(&values.inputs)?.iter().map(value).collect::<Result<_>>()?))
}

/// The rows, and the logarithms of the chance and of the error.
type Found = (Vec<Vec<String>>, (f64, f64));

fn report(verdict: Verdict<Found>, what: &str, digits: Option<u64>, advice: String) -> Report {
    let (status, found) = (verdict.status(), verdict.candidate());
    let (rows, (chance, error)) = found.unwrap_or((Vec::new(), (0.0, f64::NAN)));
    let remark = match status {
        Status::OK => format!("any {what} within the bounds that fits is accounted for"),
        Status::LIKELY => {
            format!("with a chance below {}, if the error is up to {}", magnitude(chance), magnitude(error))
        }
        Status::NO_FRACTION => format!("it is proved that no {what} within the bounds fits"),
        _ => format!("the digits do not single out a {what}; {advice}"),
    };
    let evidence =
        json!({"candidate": rows, "log10_chance": chance, "log10_error": error, "digits_needed": digits});
    let rows = if matches!(status, Status::OK | Status::LIKELY) { rows } else { Vec::new() };
    Report { evidence, ..Report::new(status, rows, format!("{}: {remark}", word(status))) }
}

pub fn texts(row: &[BigInt]) -> Vec<String> {
    row.iter().map(BigInt::to_string).collect()
}

/// As in `x^3 - 2`.
pub fn terms(coefficients: &[String], name: &str) -> String {
    let term = |(power, text): (usize, &String)| {
        let (sign, size) = text.strip_prefix('-').map_or(("+", &text[..]), |size| ("-", size));
        let factor = if size == "1" { String::new() } else { format!("{size}*") };
        [
            sign.into(),
            [size.into(), format!("{factor}{name}"), format!("{factor}{name}^{power}")][power.min(2)].clone(),
        ]
    };
    let all: Vec<String> =
        coefficients.iter().enumerate().rev().filter(|(_, text)| *text != "0").flat_map(term).collect();
    all.split_first().map_or("0".into(), |(sign, rest)| sign.replace('+', "") + &rest.join(" "))
}

pub fn minpoly(
    values: &Values,
    max_degree: Option<usize>,
    max_height: Option<&str>,
    chance: f64,
    input: &Input,
) -> Result<Report> {
    let (search, values) = question(values, max_height, chance, input)?;
    let search = max_degree.into_iter().fold(search, Search::max_degree);
    let ([real] | [real, _]) = &values[..] else {
        bail!("expected one value, or a real and an imaginary part, not {} values", values.len())
    };
    let mut root = None;
    let verdict = search.minpoly(real, values.get(1))?.map(|found| {
        root = Some(found.root().map(|part| part.to_string()));
        (vec![texts(&found.coefficients())], found.log10_chance_and_error())
    });
    let digits = max_degree.and_then(|degree| search.digits_needed(degree + 1));
    let advice =
        max_degree.map_or(Search::new(), |_| search).advice(Some(&values), max_degree.unwrap_or(0) + 1);
    let mut report = report(verdict, "polynomial", digits, advice);
    report.evidence["root"] = json!(root);
    report.rows.iter_mut().for_each(|row| *row = vec![terms(row, "x")]);
    Ok(report)
}

pub fn relations(values: &Values, max_height: Option<&str>, chance: f64, input: &Input) -> Result<Report> {
    let (search, values) = question(values, max_height, chance, input)?;
    let verdict = search
        .relations(&values, None)?
        .map(|found| (found.basis().iter().map(|row| texts(row)).collect(), found.log10_chance_and_error()));
    Ok(report(
        verdict,
        "relation",
        search.digits_needed(values.len()),
        search.advice(Some(&values), values.len()),
    ))
}
