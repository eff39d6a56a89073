//! Users' text: its lines, the decimals in it, and its tables.

pub mod lines;
pub mod literals;
mod market;
mod table;

use std::io::BufRead;

use anyhow::Result;
use lines::Lines;

/// The entries of a matrix, each with its place counted from 0.
pub struct Cells<T> {
    pub rows: usize,
    pub columns: usize,
    pub places: Vec<(usize, usize)>,
    pub values: Vec<T>,
}

/// Reads Matrix Market or a plain table. `number` gets the text of each entry, with a decimal point.
pub fn cells<T>(
    reader: impl BufRead,
    has_decimal_comma: bool,
    number: impl Fn(&str) -> ratrec::Result<T>,
) -> Result<Cells<T>> {
    let mut lines = Lines::new(reader);
    let first = lines.next_text()?.unwrap_or_default();
    if market::is_banner(&first) {
        market::read(&first, lines, number)
    } else {
        table::read(first, lines, has_decimal_comma, number)
    }
}

/// Users' text for a message: short, and with no control characters.
pub fn shown(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    format!("{start:?}{}", if start.len() < text.len() { "..." } else { "" })
}
