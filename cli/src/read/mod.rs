//! Users' text: its lines, the decimals in it, and its tables.

mod brackets;
mod cells;
pub mod lines;
pub mod literals;
mod market;
mod table;

use std::io::BufRead;

use anyhow::Result;
pub use cells::{Cells, Mark, shown};
use lines::Lines;

/// Reads Matrix Market or a plain table. `number` gets the text of each entry, with a decimal point.
pub fn cells<T>(
    reader: impl BufRead,
    mark: Mark,
    number: impl Fn(&str) -> ratrec::Result<T>,
) -> Result<Cells<T>> {
    let (mut lines, mut table) = (Lines::new(reader), table::Reader::new(mark, &number));
    while let Some(line) = lines.next_text()? {
        if market::is_banner(&line) && table.is_empty() {
            return market::read(&line, lines, &number);
        }
        table.line(&line, lines.number)?;
    }
    table.finish(lines.number)
}
