//! Every line of the case files.

use ratrec::*;
use serde_json::Value;

use crate::oracle::{spelled, summary};

pub fn read(name: &str) -> Vec<Value> {
    let text =
        std::fs::read_to_string(format!("{}/tests/cases/{name}.jsonl", env!("CARGO_MANIFEST_DIR"))).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

pub fn number<T: std::str::FromStr<Err: std::fmt::Debug>>(value: &Value) -> T {
    value.as_str().unwrap().parse().unwrap()
}

fn expected(case: &Value) -> (Status, Option<String>) {
    let status = match case["status"].as_str().unwrap() {
        "OK" => Status::OK,
        "AMBIGUOUS" => Status::AMBIGUOUS,
        "NO_FRACTION" => Status::NO_FRACTION,
        "INVALID" => Status::INVALID,
        "OVERFLOW" => Status::OVERFLOW,
        "PARSE" => ErrorKind::Parse.into(),
        "LIMIT" => ErrorKind::Limit.into(),
        other => panic!("{other}"),
    };
    (status, case["fraction"].as_str().map(String::from))
}

fn or_error(answer: Result<(Status, Option<String>)>) -> (Status, Option<String>) {
    answer.unwrap_or_else(|error| (error.kind().into(), None))
}

fn check_float<F: Float>(x: F, case: &Value) {
    let (error, max_den) = (number(&case["error"]), number(&case["max_den"]));
    let scalar = recover_float(x, error, max_den)
        .map(|verdict| (verdict.status(), verdict.candidate().as_ref().map(spelled)));
    assert_eq!(or_error(scalar), expected(case), "{case}");

    let (mut num, mut den, mut status) = ([0; 64], [0; 64], [Status::OK; 64]);
    let answers = Answers { num: &mut num, den: &mut den, status: &mut status };
    let overall = recover_array(&[x; 64], Errors::All(error), max_den, answers).unwrap();
    assert_eq!((overall, (den[9] != 0).then(|| format!("{}/{}", num[9], den[9]))), expected(case), "{case}");

    let general = Interval::from_float(x, error)
        .and_then(|interval| Ok(summary(recover(&interval, &Known::max_den(max_den)?))));
    match expected(case) {
        (Status::OVERFLOW, _) => assert!(general.unwrap().1.unwrap().len() > 19, "{case}"),
        expected => assert_eq!(or_error(general), expected, "{case}"),
    }
}

fn text(case: &Value) -> Result<(Status, Option<String>)> {
    let exact = |key: &str| parse_exact(case[key].as_str().unwrap_or("0"), Limits::default());
    let interval = case["x"].as_str().unwrap().parse::<Interval>()?.widen(&exact("error")?)?;
    let max_den = exact("max_den")?;
    Ok(summary(recover(
        &interval,
        &Known::max_den(if max_den.is_integer() { max_den.to_integer() } else { 0.into() })?,
    )))
}

fn check_file(name: &str, lines: usize) {
    let cases = read(name);
    assert_eq!(cases.len(), lines);
    for case in &cases {
        match case["call"].as_str().unwrap() {
            "double" => check_float(number::<f64>(&case["x"]), case),
            "float" => check_float(number::<f32>(&case["x"]), case),
            "text" => assert_eq!(or_error(text(case)), expected(case), "{case}"),
            "nearest" => {
                let x = BigRational::from_float(number::<f64>(&case["x"])).unwrap();
                let found = nearest(&x, number::<i64>(&case["max_den"]), None).unwrap();
                let fits = i64::try_from(found.numer()).is_ok();
                assert_eq!(fits.then(|| spelled(&found)), expected(case).1, "{case}");
            }
            other => panic!("{other}"),
        }
        if case["status"] == "OK" && case["true"].is_string() {
            assert_eq!(case["fraction"], case["true"]);
        }
    }
}

#[test]
fn edges() {
    check_file("edges", 63);
}

#[test]
fn reported() {
    check_file("reported", 20);
}

#[test]
fn real() {
    check_file("real", 3412);
}

#[test]
fn spellings() {
    check_file("spellings", 83);
}
