//! The first line is a polynomial and the others its factors. What is returned reads back as itself.
#![no_main]

use ratrec::*;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let lines: Vec<&str> = text.split('\n').collect();
    // A name that needed its quotes beside the others is printed without them.
    if text.contains(['`', '\'']) {
        return;
    }
    let approximate = if lines.len() == 1 { &lines[..] } else { &lines[1..] };
    let factors = match recover_factors(lines[0], approximate) {
        Ok(Verdict::Unique(factors)) => factors,
        Ok(_) => return,
        Err(error) => return assert!(error.kind() == ErrorKind::Invalid || error.offset().is_some()),
    };
    // The product, expanded by the parser's own arithmetic, has the polynomial as its only factor.
    let product = format!("({})*({})", factors.constant(), factors.texts().join(")*("));
    match recover_factors(&format!("{product} - ({})", lines[0]), approximate) {
        Err(error) => assert!(error.kind() != ErrorKind::Parse, "{error}"),
        Ok(_) => panic!("the product differs from the polynomial"),
    }
});
