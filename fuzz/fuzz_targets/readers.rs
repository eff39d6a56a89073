//! The command's readers: lines lose no byte, decimals are numbers, and entries lie in their matrix.
#![no_main]

#[path = "../../cli/src/read/mod.rs"]
#[expect(dead_code, unused_imports, reason = "the command uses the rest")]
mod read;

use ratrec::{ErrorKind, Limits, Value, parse_exact};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (mark, limits) =
        ([read::Mark::Unsaid, read::Mark::Comma, read::Mark::Point][bytes.len() % 3], Limits::digits(1000));
    if let Ok(cells) = read::cells(bytes, mark, |text| parse_exact(text, limits)) {
        assert_eq!(cells.places.len(), cells.values.len());
        assert!(cells.places.iter().all(|place| place.0 < cells.rows && place.1 < cells.columns));
    }
    let (mut lines, mut text, mut number) = (read::lines::Lines::new(bytes), Vec::new(), String::new());
    while let (start, Ok(true)) = (text.len(), lines.append_piece(&mut text)) {
        let (line, mut found, mut end) = (&text[start..], Vec::new(), 0);
        _ = read::literals::check(line, mark);
        read::literals::find(line, mark, &mut found);
        for literal in found {
            assert!(end <= literal.span.start && literal.span.end <= line.len());
            end = literal.span.end;
            literal.write_number(line, &mut number);
            assert!(
                Value::parse(&number, limits).err().is_none_or(|error| error.kind() == ErrorKind::Limit),
                "{number}"
            );
        }
    }
    assert!(text == bytes || bytes.contains(&0));
});
