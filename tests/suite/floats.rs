//! The fixed-width path for machine floats against the oracle.

use num_traits::{Signed, ToPrimitive};
use ratrec::*;

use crate::oracle::{Span, q, spelled, summary};

/// Checks both paths at the bounds where the verdict changes, and at `max_den`.
fn check<F: Float + std::fmt::Debug>(x: F, error: f64, span: &Span, max_den: i64) {
    let (best, next) = span.best_and_next_den();
    let edges = [Some(best.denom().clone()), next.clone()]
        .into_iter()
        .flatten()
        .filter_map(|den| i64::try_from(den).ok());
    for max_den in edges.flat_map(|den| [den - 1, den]).chain([max_den]).filter(|&den| den >= 1) {
        let expected = match (
            *best.denom() <= max_den.into(),
            next.as_ref().is_some_and(|next| *next <= max_den.into()),
        ) {
            (false, _) => (Status::NO_FRACTION, None),
            (true, crowded) => (if crowded { Status::AMBIGUOUS } else { Status::OK }, Some(spelled(&best))),
        };
        let general = recover(&Interval::from_float(x, error).unwrap(), &Known::max_den(max_den).unwrap());
        assert_eq!(summary(general), expected, "{x:?} {error:e} {max_den}");
        match recover_float(x, error, max_den) {
            Ok(verdict) => assert_eq!(
                (verdict.status(), verdict.candidate().as_ref().map(spelled)),
                expected,
                "{x:?} {error:e} {max_den}"
            ),
            Err(failure) => {
                assert!(failure.kind() == ErrorKind::Overflow && best.numer().abs() > i64::MAX.into())
            }
        }
    }
}

fn check_both_widths(x: f64, error: f64, max_den: i64) {
    check(x, error, &Span::of_double(x, error), max_den);
    if (x as f32).is_finite() {
        check(x as f32, error, &Span::of_single(x as f32, error), max_den);
    }
}

fn magnitude(rng: &mut fastrand::Rng) -> f64 {
    let scale = 2f64.powi(if rng.bool() { rng.i32(-14..4) } else { rng.i32(-135..68) });
    match rng.u8(..40) {
        0 => f64::from_bits(rng.u64(..f64::INFINITY.to_bits()) >> (rng.u8(..2) * rng.u8(..64))),
        1..8 => scale,
        8..16 => scale * f64::from(rng.u8(..)),
        _ => scale * (1.0 + rng.f64()),
    }
}

#[test]
fn values_and_errors_of_every_magnitude() {
    let mut rng = fastrand::Rng::with_seed(20);
    for _ in 0..6000 {
        let x = magnitude(&mut rng) * if rng.bool() { 1.0 } else { -1.0 };
        let error = [0.0, magnitude(&mut rng), x.abs() * 2f64.powi(-rng.i32(0..60))][rng.usize(..3)];
        check_both_widths(x, error, i64::MAX >> rng.u8(..63));
    }
}

#[test]
fn errors_that_put_an_end_on_a_fraction() {
    let mut rng = fastrand::Rng::with_seed(21);
    for _ in 0..4000 {
        let den = if rng.bool() { 1 << rng.u8(..63) } else { (rng.i64(0..) >> rng.u8(..63)).max(1) };
        let target = q(rng.i64(0..) >> rng.u8(..63) >> rng.u8(..40), den);
        let x = match rng.u8(..4) {
            0 => magnitude(&mut rng),
            _ => target.to_f64().unwrap() * (1.0 + (rng.f64() - 0.5) * 2f64.powi(-rng.i32(0..54))),
        };
        let rounding =
            if rng.bool() { Span::of_double(x, 0.0) } else { Span::of_single((x as f32).min(f32::MAX), 0.0) };
        let gap = (&rounding.low - &target).max(&target - &rounding.high).to_f64().unwrap().abs();
        for error in [gap.next_down().max(0.0), gap, gap.next_up()] {
            check_both_widths(x, error, den);
        }
    }
}

#[test]
fn tiny_values_that_reach_zero_or_the_next_fraction() {
    for x in [
        0.0,
        5e-324,
        1e-323,
        f64::MIN_POSITIVE,
        1e-45,
        2f64.powi(-66),
        2f64.powi(-66).next_up(),
        3e-20,
        2f64.powi(-65),
    ] {
        for target in
            [x, 2f64.powi(-62) - x, 2f64.powi(-62), 1.0 / 3.0, 0.5, 1.0, 2f64.powi(53), 2f64.powi(-68)]
        {
            for error in [target.next_down().next_down(), target.next_down(), target, target.next_up()] {
                check_both_widths(x, error.abs(), i64::MAX);
            }
        }
    }
}

/// Their intervals are lopsided: 2^53 reaches the integer above it and not the one below.
#[test]
fn powers_of_two_and_their_neighbours() {
    for power in (-70..=64).map(|exponent| 2f64.powi(exponent)) {
        for x in [power.next_down(), power, power.next_up()] {
            for error in [0.0, power / 2f64.powi(55), 0.25] {
                check_both_widths(x, error, 1);
            }
        }
    }
}
