//! An expression that is read prints as text with the same value.
#![no_main]

use num_traits::Signed;
use ratrec::*;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(form) = Form::parse(text) else { return };
    let printed =
        [Notation::Latex, Notation::Gp, Notation::C, Notation::SymPy].map(|notation| form.text(notation));
    let again = Form::parse(&printed[3]).and_then(|again| again.value(80));
    if let (Ok(value), Ok(again), false) = (form.value(80), again, text.contains('=')) {
        assert!((&value - again).abs() * BigInt::from(1u64 << 60) <= value.abs(), "{}", printed[3]);
    }
});
