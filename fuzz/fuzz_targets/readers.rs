//! The command's readers: lines lose no byte, decimals are numbers, and entries lie in their matrix.
#![no_main]

#[path = "../../cli/src/read/mod.rs"]
#[expect(dead_code, unused_imports, reason = "the command uses the rest")]
mod read;

use ratrec::{ErrorKind, Limits, Value, parse_exact};
use read::Mark;
use read::lines::Lines;
use read::matrix::Reader;
use read::text::{Scanner, source};

const MAX_DIGITS: u64 = 1000;

fn read_matrix(bytes: &[u8], mark: Mark, is_list: bool) {
    let check = |text: &str| Ok(parse_exact(text, Limits::digits(MAX_DIGITS)).map(drop)?);
    let Ok(table) = Reader { mark, is_list, check: &check }.read(bytes) else { return };
    assert_eq!(table.places.len(), table.values.len());
    assert!(table.places.iter().all(|&(row, column)| row < table.rows && column < table.columns));
}

fn scan_text(bytes: &[u8], mark: Mark) {
    let mut lines = Lines::new(bytes);
    let mut scanner = Scanner::new(mark);
    let mut text = Vec::new();
    let mut number = String::new();
    while let start = text.len()
        && lines.append_piece(&mut text).unwrap_or(false)
    {
        let line = &text[start..];
        let scanned = scanner.scan(line);
        _ = scanned.refuse_misprints(line, mark);
        _ = source::by_marks(line, scanned);
        let mut end = 0;
        for decimal in &scanned.decimals {
            let span = &decimal.literal.span;
            assert!(end + usize::from(decimal.is_negative) <= span.start && span.end <= line.len());
            end = span.end;
            decimal.literal.write_number(line, &mut number);
            let error = Value::parse(&number, Limits::digits(MAX_DIGITS)).err();
            assert!(error.is_none_or(|error| error.kind() == ErrorKind::Limit), "{number}");
        }
    }
    assert!(text == bytes || bytes.contains(&0));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mark = [Mark::Unsaid, Mark::Comma, Mark::Point][bytes.len() % 3];
    read_matrix(bytes, mark, bytes.len().is_multiple_of(2));
    scan_text(bytes, mark);
});
