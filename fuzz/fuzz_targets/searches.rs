//! The searches take any few numbers, and keep a likely answer's evidence within the chance.
#![no_main]

use ratrec::*;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let values: Vec<Value> =
        text.split(' ').take(6).filter_map(|word| Value::parse(word, Limits::digits(330)).ok()).collect();
    let Some(first) = values.first() else { return };
    let findings = match text.len() % 3 {
        0 => Guess::new().forms(&values, &[]),
        1 => Guess::new().fractions(&values),
        _ => Guess::new().up_to_scale().fractions(&values),
    };
    assert!(findings.is_err() || findings.is_ok_and(|findings| findings.len() == values.len()));
    let search = Search::new().max_degree(3);
    for search in [search.clone().max_height(6).unwrap(), search] {
        if let Ok(Verdict::Likely(found)) = search.minpoly(first, values.get(1)) {
            assert!(found.log10_chance_and_error().0 <= -6.0);
        }
        if let Ok(Verdict::Likely(found)) = search.relations(&values, None) {
            assert!(found.log10_chance_and_error().0 <= -6.0);
        }
    }
});
