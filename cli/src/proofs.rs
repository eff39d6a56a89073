//! `prove` and `root`.

use anyhow::{Context, Result};
use ratrec::{BigInt, BigRational, Limits, Outcome, Status, parse_exact};
use serde_json::{Map, json};

use crate::arguments::Notation;
use crate::bounds::{terms, texts};
use crate::input::Input;
use crate::read::shown;
use crate::report::{Report, magnitude};

/// Closed forms are only sought for the coordinates of a point up to this degree.
const MAX_FORM_DEGREE: usize = 16;

fn undecided(reason: &str) -> Report {
    Report::new(Status::UNDECIDED, Vec::new(), format!("undecided: {reason}"))
}

fn borrowed(texts: &[String]) -> Vec<&str> {
    texts.iter().map(String::as_str).collect()
}

pub fn prove(claim: &str, assuming: &[String], notation: Notation) -> Result<Report> {
    let proof = match ratrec::prove(claim, &borrowed(assuming))? {
        Outcome::Proved(proof) => proof,
        Outcome::Undecided(reason) => return Ok(undecided(&reason)),
    };
    let text = proof.text(notation.into());
    if let Some(point) = proof.counterexample() {
        let point: Map<_, _> =
            proof.unknowns().map(str::to_owned).zip(point.iter().map(|own| own.to_string().into())).collect();
        let line = if text.is_empty() { "false".into() } else { format!("false at {text}") };
        let report = Report::new(
            Status::OK,
            vec![vec![line]],
            "refuted: this point meets the assumptions and breaks the claim".into(),
        );
        return Ok(Report {
            status: "refuted",
            evidence: json!({"holds": false, "counterexample": point}),
            ..report
        });
    }
    let square = |(weight, base, indices): (BigRational, _, Vec<usize>)| json!({"weight": weight.to_string(), "base": notation.text(&base), "indices": indices});
    let evidence = json!({
        "holds": true,
        "multiplier": notation.text(&proof.multiplier()),
        "squares": proof.squares().into_iter().map(square).collect::<Vec<_>>(),
        "multiples": proof.multiples().iter().map(|(at, factor)| json!({"index": at, "factor": notation.text(factor)})).collect::<Vec<_>>(),
    });
    Ok(Report {
        evidence,
        ..Report::new(Status::OK, vec![vec![text]], "proved: exact arithmetic confirms this identity".into())
    })
}

/// A real number, or a complex one such as `0.5-0.87i`.
fn parts(text: &str) -> Result<[f64; 2]> {
    let double = |text: &str| {
        let exact = parse_exact(text, Limits::digits(100_000))?;
        let scaled: BigInt = (exact.numer() * BigInt::from(10).pow(400)) / exact.denom();
        anyhow::Ok(format!("{scaled}e-400").parse()?)
    };
    let Some(both) = ["im", "*I", "i", "j"].iter().find_map(|unit| text.strip_suffix(unit)) else {
        return Ok([double(text)?, 0.0]);
    };
    let sign =
        both.char_indices().rfind(|&(at, c)| at > 0 && "+-".contains(c) && !both[..at].ends_with(['e', 'E']));
    match sign {
        Some((at, _)) => Ok([double(&both[..at])?, double(&both[at..].replace(' ', ""))?]),
        None => Ok([0.0, double(both)?]),
    }
}

pub fn root(equations: &[String], near: &[String], notation: Notation, input: &Input) -> Result<Report> {
    let near: Vec<String> = near.iter().map(|own| input.number(own)).collect();
    let mut start = Vec::new();
    for pair in near.iter().flat_map(|own| own.split([',', ';'])) {
        let (name, value) =
            pair.split_once('=').with_context(|| format!("--near takes NAME=VALUE, not {}", shown(pair)))?;
        start.push((name.trim(), parts(value.trim()).with_context(|| format!("--near {}", shown(pair)))?));
    }
    let point = match ratrec::root(&borrowed(equations), &start)? {
        Outcome::Proved(point) => point,
        Outcome::Undecided(reason) => return Ok(undecided(&reason)),
    };
    let (polynomial, disc) = (texts(&point.generator().coefficients()), point.generator().root());
    let name = ["t", "theta", "theta_"]
        .into_iter()
        .find(|name| start.iter().all(|own| own.0 != *name))
        .unwrap_or("θ");
    let (mut rows, mut coordinates, mut needs_generator) = (Vec::new(), Map::new(), false);
    for (unknown, own) in point.coordinates() {
        let coefficients: Vec<String> = own.coefficients().iter().map(BigRational::to_string).collect();
        let is_fraction = coefficients[1..].iter().all(|own| own == "0");
        let form = if polynomial.len() <= MAX_FORM_DEGREE + 1 || is_fraction { own.form()? } else { None };
        needs_generator |= form.is_none();
        rows.push(vec![format!(
            "{unknown} = {}",
            form.map_or_else(|| terms(&coefficients, name), |form| notation.text(&form))
        )]);
        coordinates.insert(unknown.clone(), coefficients.into());
    }
    if needs_generator {
        let [real, imaginary] = [0, 1].map(|at| parts(&disc[at].to_string()).map_or(f64::NAN, |own| own[0]));
        let near = if imaginary == 0.0 { real.to_string() } else { format!("{real}{imaginary:+}i") };
        rows.push(vec![format!("{} = 0, with {name} near {near}", terms(&polynomial, name))]);
    }
    let evidence = json!({"polynomial": polynomial, "root": disc.map(|own| own.to_string()), "coordinates": coordinates, "distance": point.distance()});
    let remark = format!(
        "proved: substitution confirms every equation; the point is within {} of the start",
        magnitude(point.distance().log10())
    );
    Ok(Report { evidence, ..Report::new(Status::OK, rows, remark) })
}
