//! The vector kernel, the scalar path, the tiers of the expansion and the vector search, each
//! against slower code.
#![no_main]

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../tests/suite/oracle.rs"]
mod oracle;

use oracle::{Span, q, spelled, summary};
use ratrec::*;

fn floats<F: Float>(x: F, error: f64, max_den: i64, span: impl FnOnce() -> Span) {
    let (mut num, mut den, mut status) = ([0; 8], [0; 8], [Status::OK; 8]);
    recover_array(
        &[x; 8],
        Errors::All(error),
        max_den,
        Answers { num: &mut num, den: &mut den, status: &mut status },
    )
    .unwrap();
    let vectorised = (status[0], (den[0] != 0).then(|| format!("{}/{}", num[0], den[0])));
    match recover_float(x, error, max_den) {
        Ok(verdict) => {
            assert_eq!(vectorised, (verdict.status(), verdict.candidate().as_ref().map(spelled)));
            assert_eq!(
                vectorised,
                summary(recover(&Interval::from_float(x, error).unwrap(), &Known::max_den(max_den).unwrap()))
            );
            assert_eq!(vectorised, span().verdict(&max_den.into()));
        }
        Err(failure) => assert_eq!(vectorised, (failure.kind().into(), None)),
    }
}

/// A value with the given terms, each shifted so that huge ones come easily.
fn expansion(terms: &[(u8, u8)], radius_bits: u16, bound_bits: u16, open: [bool; 2]) {
    let fold = |(num, den): (BigInt, BigInt), &(term, shift): &(u8, u8)| {
        ((BigInt::from(term) << shift) * &num + &num + den, num)
    };
    let (num, den) = terms.iter().take(40).fold((1.into(), 0.into()), fold);
    let (end, max_den) = (BigRational::new_raw(den, num), BigInt::from(1) << (bound_bits % 4096));
    let span = Span::new(&end - q(1, BigInt::from(1) << (radius_bits % 8192)), end, open[0], open[1]);
    assert_eq!(
        summary(recover(&span.interval(), &Known::max_den(max_den.clone()).unwrap())),
        span.verdict(&max_den)
    );
}

/// Entries and the error are multiples of 2^-32, too coarse for a double's own rounding to matter.
fn vector(entries: &[u32], error: u16, max_den: u16) {
    let (entries, max_den) = (&entries[..entries.len().min(6)], i64::from(max_den % 8192) + 1);
    let (unit, error) = (2f64.powi(-32), i64::from(error) * 4 + 1);
    let mut found = std::collections::BTreeSet::new();
    for den in 1..=max_den {
        let range = |&entry: &u32| {
            (-(-((i64::from(entry) - error) * den) >> 32), ((i64::from(entry) + error) * den) >> 32)
        };
        if entries.iter().map(range).all(|(first, last)| first <= last) && found.len() < 2 {
            found
                .insert(entries.iter().map(|entry| Rational64::new(range(entry).0, den)).collect::<Vec<_>>());
        }
    }
    let x: Vec<f64> = entries.iter().map(|&entry| f64::from(entry) * unit).collect();
    let verdict = recover_float_vector(&x, error as f64 * unit, max_den, &mut vec![0; x.len()]).unwrap();
    assert_eq!(verdict.status(), [Status::NO_FRACTION, Status::OK, Status::AMBIGUOUS][found.len()]);
}

type Input = (u8, f64, f64, i64, [u16; 2], [bool; 2], Vec<(u8, u8)>, Vec<u32>);

libfuzzer_sys::fuzz_target!(|input: Input| {
    let (kind, x, error, max_den, [a, b], open, terms, entries) = input;
    let max_den = max_den >> (a % 64);
    match kind % 5 {
        0 => floats(x, error, max_den, || Span::of_double(x, error)),
        1 => floats(x as f32, error, max_den, || Span::of_single(x as f32, error)),
        2 => {
            // Near a fraction, with the error near the distance to it.
            let (centre, gap) =
                (f64::from(a) / f64::from(b), error.fract().abs() * 2f64.powi(-i32::from(kind / 5)));
            floats(centre + gap, gap, max_den, || Span::of_double(centre + gap, gap));
        }
        3 => expansion(&terms, a, b, open),
        _ => vector(&entries, a, b),
    }
});
