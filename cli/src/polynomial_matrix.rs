//! `det --unknowns`. Only the unknowns that the user has named make a cell a polynomial, so that a header or
//! `NA` is never one.

use std::ffi::OsStr;

use anyhow::{Result, bail, ensure};
use ratrec::{Datum, Floats, det_of_polynomials, read_data};

use crate::input::Input;
use crate::matrices::check_exact;
use crate::printer::Printer;
use crate::read::shown;
use crate::report::Report;

/// Far above the library's limit. It keeps a sparse file from being filled with zeros first.
const MAX_ORDER: usize = 1000;

/// The names in a polynomial. The `e` of `2e-3` is none.
fn names(polynomial: &str) -> impl Iterator<Item = &str> {
    let words = polynomial.split(|c: char| !(c.is_alphabetic() || c.is_ascii_digit() || c == '_'));
    words.filter_map(|word| {
        let name = word.trim_start_matches(|c: char| c.is_ascii_digit());
        let is_exponent = name.len() < word.len()
            && matches!(name.trim_end_matches(|c: char| c.is_ascii_digit()), "e" | "E");
        (!name.is_empty() && !is_exponent).then_some(name)
    })
}

fn check(text: &str, unknowns: &[String]) -> Result<()> {
    if check_exact(text).is_ok() {
        return Ok(());
    }
    if let Some(name) = names(text).find(|name| !unknowns.iter().any(|unknown| unknown.trim() == *name)) {
        bail!("{} is not among --unknowns", shown(name));
    }
    det_of_polynomials(1, &[text])?;
    Ok(())
}

pub fn det(path: &OsStr, unknowns: &[String], input: &Input, printer: Printer) -> Result<Report> {
    let mut table = input.table(path, &|text| check(text, unknowns))?;
    let order = table.rows;
    ensure!(table.columns == order, "the matrix must be square, not {order} by {}", table.columns);
    ensure!(order <= MAX_ORDER, "the order of a matrix of polynomials is past the limit");
    // The numbers among the entries are read as in any other matrix.
    let numbers: Vec<&mut Box<str>> =
        table.values.iter_mut().filter(|text| check_exact(text).is_ok()).collect();
    let data: Vec<Datum> = numbers.iter().map(|text| Datum::from(&***text)).collect();
    for (text, value) in numbers.into_iter().zip(read_data(&data, Floats::AsMeant)?) {
        *text = value.to_string().into();
    }
    let mut entries = vec![String::from("0"); order * order];
    for (&(row, column), text) in table.places.iter().zip(table.values) {
        let entry = &mut entries[row * order + column];
        *entry = if entry == "0" { text.into() } else { format!("{entry} + ({text})") };
    }
    let entries: Vec<&str> = entries.iter().map(String::as_str).collect();
    let determinant = det_of_polynomials(order, &entries)?;
    printer.report(&determinant.into(), &format!("proved for the {order} by {order} matrix of polynomials"))
}
