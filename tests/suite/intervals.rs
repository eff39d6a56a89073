//! The verdict on general intervals, and its evidence.

use num_traits::{Signed, Zero};
use ratrec::*;

use crate::oracle::{Span, q, random_int, small_span, spelled, summary};

fn check_against(fits: &[BigRational], verdict: Verdict<Fit>, span: &Span) {
    let status = [Status::NO_FRACTION, Status::OK, Status::AMBIGUOUS][fits.len().min(2)];
    assert_eq!(summary(verdict.clone()), (status, fits.first().map(spelled)), "{span:?}");
    if let Some(fit) = verdict.candidate() {
        assert_eq!(
            fit.second().map(|second| second.denom().clone()),
            fits.get(1).map(|second| second.denom().clone())
        );
        assert!(fit.second().is_none_or(|second| fits[1..].contains(&second)), "{span:?}");
        assert_eq!(fit.digits_needed().is_some(), fits.len() > 1);
    }
}

#[test]
fn all_small_intervals_by_brute_force() {
    let ends = Span::new(q(-3, 2), q(5, 2), false, false).fits(6);
    for (low, high) in
        ends.iter().flat_map(|low| ends.iter().map(move |high| (low, high))).filter(|(low, high)| low <= high)
    {
        for kind in 0..if low == high { 1 } else { 4 } {
            let span = Span::new(low.clone(), high.clone(), kind & 1 != 0, kind & 2 != 0);
            let (all, interval) = (span.fits(12), span.interval());
            let (best, next_den) = span.best_and_next_den();
            let next_den = next_den.filter(|den| *den <= 12.into());
            assert!(all.first().is_none_or(|first| *first == best), "the oracle");
            assert_eq!(next_den.as_ref(), all.get(1).map(BigRational::denom), "the oracle");
            for max_den in 1..=12 {
                let fits: Vec<_> = all.iter().filter(|fit| *fit.denom() <= max_den.into()).cloned().collect();
                let verdict = recover(&interval, &Known::max_den(max_den).unwrap());
                check_against(&fits, verdict, &span);
            }
        }
    }
}

#[test]
fn bounds_on_the_numerator_and_known_multiples() {
    let mut rng = fastrand::Rng::with_seed(10);
    for _ in 0..10_000 {
        let (span, max_den, max_num) = (small_span(&mut rng), rng.i64(1..25), rng.i64(1..30));
        let fits: Vec<_> =
            span.fits(max_den).into_iter().filter(|fit| fit.numer().abs() <= max_num.into()).collect();
        check_against(&fits, recover(&span.interval(), &Known::bounds(max_den, max_num).unwrap()), &span);

        let mut multiples: Vec<_> = span.numerators(max_den).into_iter().map(|p| q(p, max_den)).collect();
        multiples.sort_by_cached_key(|fit| ((fit - &span.centre).abs(), fit.abs()));
        let verdict = recover(&span.interval(), &Known::den_divides(max_den).unwrap());
        assert_eq!(summary(verdict.clone()).1, multiples.first().map(spelled));
        assert_eq!(verdict.status() == Status::AMBIGUOUS, multiples.len() > 1);
        if let Some(fit) = verdict.candidate() {
            assert_eq!(
                fit.second().is_some_and(|second| multiples[1..].contains(&second)),
                multiples.len() > 1
            );
            let rival = span.fits(30).into_iter().find(|other| *other != fit.fraction());
            assert!(rival.is_none_or(|rival| fit.unique_up_to() == Some(rival.denom() - 1)));
        }
    }
}

/// Denominators of `bits` bits with random terms, all ones, terms near 2^64, or one huge term.
fn hard_fractions(rng: &mut fastrand::Rng, bits: usize) -> Vec<BigRational> {
    let fold = |terms: Vec<BigInt>| {
        let (num, den) =
            terms.iter().fold((BigInt::from(1), BigInt::zero()), |(num, den), term| (term * &num + den, num));
        BigRational::new_raw(den, num)
    };
    let mut one_huge: Vec<BigInt> = (0..bits / 4 + 2).map(|_| rng.u8(1..5).into()).collect();
    one_huge[bits / 8] = random_int(rng, bits / 2) + 1;
    let near_word = (0..bits / 64 + 1).map(|_| (BigInt::from(1) << 64) + rng.i8(-2..3)).collect();
    vec![
        q(random_int(rng, bits + 3), -random_int(rng, bits) - 1),
        fold(vec![1.into(); bits * 3 / 2]),
        fold(near_word),
        fold(one_huge),
    ]
}

#[test]
fn fractions_on_and_beside_an_end_at_every_size() {
    let mut rng = fastrand::Rng::with_seed(11);
    for bits in [5, 20, 31, 33, 62, 64, 66, 127, 129, 200, 700, 3000, 8200] {
        for fraction in hard_fractions(&mut rng, bits) {
            let square = fraction.denom() * fraction.denom();
            for _ in 0..if bits < 1000 { 12 } else { 1 } {
                let (width, hair) = (q(1 << rng.u8(..12), &square << 6), q(rng.i8(-1..2), &square * &square));
                let (end, is_low) = (&fraction + hair, rng.bool());
                let (low, high) = if is_low { (end.clone(), end + width) } else { (&end - width, end) };
                let span = Span::new(low, high, rng.bool(), rng.bool());
                let (best, next) = span.best_and_next_den();
                let (interval, next) = (span.interval(), next.unwrap());
                for max_den in
                    [best.denom() - 1, best.denom().clone(), &next - 1, next.clone(), best.denom().sqrt()]
                {
                    let Ok(known) = Known::max_den(max_den.clone()) else { continue };
                    let verdict = recover(&interval, &known);
                    let count = u8::from(*best.denom() <= max_den) + u8::from(next <= max_den);
                    assert_eq!(
                        verdict.status(),
                        [Status::NO_FRACTION, Status::OK, Status::AMBIGUOUS][usize::from(count)]
                    );
                    let alone = recover_vector(std::slice::from_ref(&interval), &known).unwrap();
                    assert_eq!(alone.status(), verdict.status());
                    if let Some(fit) = verdict.candidate() {
                        assert_eq!(
                            (spelled(&fit.fraction()), fit.unique_up_to()),
                            (spelled(&best), Some(&next - 1))
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn nearest_by_brute_force() {
    let mut rng = fastrand::Rng::with_seed(12);
    for _ in 0..10_000 {
        let (x, max_den, max_num) =
            (q(rng.i64(-300..300), rng.i64(1..90)), rng.i64(1..14), rng.bool().then(|| rng.i64(1..20)));
        let limit = max_num.unwrap_or(i64::MAX);
        let beside = |den: i64| {
            [0, 1].map(|up| {
                q((i64::try_from((&x * q(den, 1)).floor().numer()).unwrap() + up).clamp(-limit, limit), den)
            })
        };
        let expected =
            (1..=max_den).flat_map(beside).min_by_key(|c| ((c - &x).abs(), c.denom().clone(), c.abs()));
        assert_eq!(
            spelled(&nearest(&x, max_den, max_num.map(Into::into)).unwrap()),
            spelled(&expected.unwrap()),
            "{x}"
        );
    }
}

#[test]
fn nearest_at_many_digits() {
    let mut rng = fastrand::Rng::with_seed(13);
    for exact in [70, 300, 9000].into_iter().flat_map(|bits| hard_fractions(&mut rng, bits)) {
        let x = &exact + q(1, exact.denom().pow(2) * 5);
        assert_eq!(spelled(&nearest(&x, exact.denom().clone(), None).unwrap()), spelled(&exact));
        assert_eq!(
            spelled(&nearest(&x, exact.denom() * 2, Some(exact.numer().abs())).unwrap()).len(),
            spelled(&exact).len()
        );
        assert!(nearest(&x, exact.denom() - 1, None).unwrap().denom() < exact.denom());
        assert!(
            nearest(&x, exact.denom().clone(), Some(exact.numer().abs() / 3 + 1)).unwrap().numer().abs()
                <= exact.numer().abs() / 3 + 1
        );
    }
}

#[test]
fn evidence_without_a_bound() {
    let fit = |text: &str, known: Known| recover(&text.parse().unwrap(), &known);
    // Four fractions in (0, 1] have denominators up to 3, and the width is 2e-7.
    let Verdict::Likely(third) = fit("0.3333333", Known::default()) else { panic!() };
    assert!((third.log10_chance() - 8e-7f64.log10()).abs() < 1e-9);
    assert_eq!(
        (third.second(), third.digits_needed(), third.unique_up_to()),
        (None, None, Some(2_500_002.into()))
    );
    let Verdict::Ambiguous(short) = fit("0.333333", Known::default()) else { panic!() };
    assert_eq!((short.digits_needed(), short.second()), (Some(7), Some(q(83334, 250_003))));
    assert_eq!(fit("0.333333", Known::nothing(1e-5).unwrap()).status(), Status::LIKELY);
    // A chance equal to the threshold is not below it.
    assert_eq!(fit("[0 +/- 0.0625]", Known::nothing(0.125).unwrap()).status(), Status::AMBIGUOUS);
    // Of two rivals that are equally simple, the one toward zero is shown.
    for (text, second) in [("[5 +/- 1.5]", 4), ("[4.9 +/- 1.5]", 4), ("[-5.1 +/- 1.5]", -4)] {
        assert_eq!(fit(text, Known::default()).candidate().unwrap().second(), Some(q(second, 1)));
    }
    assert_eq!(fit("3.141592653589793", Known::default()).status(), Status::AMBIGUOUS);
    assert_eq!(fit("12", Known::default()).candidate().unwrap().log10_chance(), 0.0);

    let large = fit("0.00001000010000100001000010000", Known::default()).candidate().unwrap();
    assert!((large.log10_chance() - (0.303_963_55 * 99_999f64.powi(2) * 2e-29).log10()).abs() < 1e-6);
    let Verdict::Likely(exact) = fit("22/7", Known::default()) else { panic!() };
    assert_eq!((exact.log10_chance(), exact.unique_up_to()), (f64::NEG_INFINITY, None));
    assert_eq!(fit("0.5", Known::max_den(170).unwrap()).candidate().unwrap().digits_needed(), Some(5));
    let multiple = fit("0.33", Known::den_divides(600).unwrap()).candidate().unwrap();
    assert_eq!((multiple.digits_needed(), multiple.log10_chance()), (Some(4), 0.0));
    assert!(
        (fit("0.3333", Known::den_divides(3).unwrap()).unique().unwrap().log10_chance() - 6e-4f64.log10())
            .abs()
            < 1e-9
    );
}

#[test]
fn binary_values_and_relative_errors() {
    let mut rng = fastrand::Rng::with_seed(14);
    for _ in 0..2000 {
        let (significand, exponent) = (rng.i32(-(1 << 24)..1 << 24) >> rng.u8(..24) | 1, rng.i32(-40..10));
        let (single, max_den) =
            (significand as f32 * 2f32.powi(exponent), BigInt::from(1u64 << rng.u8(..50)));
        let interval =
            Interval::from_binary(&(BigInt::from(significand) << 70), i64::from(exponent) - 70, 24).unwrap();
        let verdict = recover(&interval, &Known::max_den(max_den.clone()).unwrap());
        let span = Span::of_single(single, 0.0);
        assert_eq!(summary(verdict.clone()), span.verdict(&max_den));
        assert!(
            verdict
                .candidate()
                .is_none_or(|fit| fit.unique_up_to() == span.best_and_next_den().1.map(|next| next - 1))
        );
    }
    let status = |interval: Result<Interval>, max_den: i64| {
        recover(&interval.unwrap(), &Known::max_den(max_den).unwrap()).status()
    };
    assert_eq!(status(Interval::from_binary(&0.into(), 0, 53), i64::MAX), Status::OK);
    // With a fixed last place of 1/4, the value 1/4 stands for (1/8, 3/8).
    assert_eq!(
        [2, 3, 4].map(|n| status(Interval::from_binary(&1.into(), -2, 0), n)),
        [Status::NO_FRACTION, Status::OK, Status::AMBIGUOUS]
    );
    let relative = |error| Interval::ball(&q(-21, 2), &q(0, 1), End::Closed)?.widen_relative(&error);
    assert_eq!(
        [q(1, 22), q(1, 21)].map(|error| status(relative(error), 1)),
        [Status::NO_FRACTION, Status::AMBIGUOUS]
    );
}

#[test]
fn bad_arguments_are_refused() {
    let (zero, one) = (q(0, 1), q(1, 1));
    let invalid = [
        Interval::ball(&one, &zero, End::Open).err(),
        Interval::ball(&one, &-&one, End::Closed).err(),
        Interval::ball(&BigRational::new_raw(1.into(), 0.into()), &one, End::Closed).err(),
        Interval::between((&one, End::Closed), (&zero, End::Closed)).err(),
        Interval::between((&one, End::Closed), (&one, End::Open)).err(),
        Interval::between((&one, End::Open), (&one, End::Closed)).err(),
        Interval::from_binary(&7.into(), 0, 2).err(),
        Interval::from_float(1.0, 0.0).unwrap().widen_relative(&-&one).err(),
        Known::max_den(0).err(),
        Known::bounds(5, 0).err(),
        Known::den_divides(-3).err(),
        Known::nothing(0.0).err(),
        Known::nothing(1.0).err(),
        Known::nothing(f64::NAN).err(),
    ];
    assert_eq!(invalid.map(|error| error.unwrap().kind()), [ErrorKind::Invalid; 14]);
    for (exponent, precision) in [(34_000_001, 53), (i64::MIN, 53), (0, 34_000_001)] {
        assert_eq!(
            Interval::from_binary(&1.into(), exponent, precision).unwrap_err().kind(),
            ErrorKind::Limit
        );
    }
}
