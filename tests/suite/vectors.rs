//! Common denominators, against the case file and against trying every denominator.

use std::collections::BTreeSet;

use num_integer::Integer;
use ratrec::*;

use crate::cases::{number, read};
use crate::oracle::{Span, q, random_int, small_span};
use crate::refine::to_bits;

fn of_doubles(x: &[f64], error: f64, max_den: i64) -> (Verdict<i64>, Vec<i64>) {
    let mut num = vec![7; x.len()];
    (recover_float_vector(x, error, max_den, &mut num).unwrap(), num)
}

#[test]
fn case_file() {
    let (mut proved, mut undecided) = (0, 0);
    for case in read("vectors") {
        let x: Vec<f64> = case["x"].as_array().unwrap().iter().map(number).collect();
        let (error, max_den) = (number(&case["error"]), number(&case["max_den"]));
        let (verdict, num) = of_doubles(&x, error, max_den);
        let intervals: Vec<_> = x.iter().map(|&x| Interval::from_float(x, error).unwrap()).collect();
        assert_eq!(
            recover_vector(&intervals, &Known::max_den(max_den).unwrap()).unwrap().status(),
            verdict.status()
        );
        assert!(
            verdict != Verdict::NoFraction && (case["enough"] == false || verdict.status() == Status::OK),
            "{case}"
        );
        if let Verdict::Unique(den) = verdict {
            assert_eq!(
                (&num, den),
                (&case["num"].as_array().unwrap().iter().map(number).collect(), number(&case["den"]))
            );
        }
        if let Some(den) = verdict.candidate() {
            assert!(
                den <= max_den
                    && x.iter().zip(num).all(|(&x, num)| Span::of_double(x, error).contains(&q(num, den)))
            );
        }
        proved += usize::from(verdict.status() == Status::OK);
        undecided += usize::from(verdict.status() == Status::UNDECIDED);
    }
    println!("{proved} proved, {undecided} undecided");
    assert!(proved >= 106);
}

/// Up to a few dozen vectors that fit, in lowest terms. `numerators(entry, den)` lists the fits.
fn brute_force(
    len: usize,
    max_den: i64,
    numerators: impl Fn(usize, i64) -> Vec<i64>,
) -> BTreeSet<(i64, Vec<i64>)> {
    let mut found = BTreeSet::new();
    for den in 1..=max_den {
        let Some(choices) = (0..len)
            .map(|at| Some(numerators(at, den)).filter(|all| !all.is_empty()))
            .collect::<Option<Vec<_>>>()
        else {
            continue;
        };
        for nums in [
            choices.iter().map(|all| all[0]).collect::<Vec<_>>(),
            choices.iter().map(|all| all[all.len() - 1]).collect(),
        ] {
            let common = nums.iter().fold(den, |common, num| common.gcd(num));
            found.insert((den / common, nums.iter().map(|num| num / common).collect()));
        }
        if found.len() > 1 {
            break;
        }
    }
    found
}

fn check(spans: &[Span], max_den: i64, expected: &BTreeSet<(i64, Vec<i64>)>) -> Status {
    let intervals: Vec<_> = spans.iter().map(Span::interval).collect();
    let verdict = recover_vector(&intervals, &Known::max_den(max_den).unwrap()).unwrap();
    let status = verdict.status();
    assert_eq!(
        status,
        [Status::NO_FRACTION, Status::OK, Status::AMBIGUOUS][expected.len().min(2)],
        "{max_den} {spans:?}"
    );
    if let Some(vector) = verdict.candidate() {
        let fractions = vector.fractions();
        assert!(spans.iter().zip(&fractions).all(|(span, fraction)| span.contains(fraction)));
        assert_eq!(
            fractions.iter().fold(BigInt::from(1), |den, fraction| den.lcm(fraction.denom())),
            vector.denominator()
        );
        assert!(vector.denominator() <= max_den.into());
    }
    status
}

#[test]
fn small_vectors_by_brute_force() {
    let mut rng = fastrand::Rng::with_seed(50);
    for _ in 0..4000 {
        let (spans, max_den): (Vec<_>, _) =
            ((0..rng.usize(..5)).map(|_| small_span(&mut rng)).collect(), rng.i64(1..60));
        check(&spans, max_den, &brute_force(spans.len(), max_den, |at, den| spans[at].numerators(den)));
    }
}

/// Centres and a radius in units of 2^-44, near the precision at which the verdict changes.
fn borderline(rng: &mut fastrand::Rng, max_den: i64) -> (Vec<i64>, i64) {
    let (len, den) =
        (rng.usize(2..7), (rng.i64(1..=max_den + max_den / 4) >> (rng.u8(..2) * rng.u8(..12))).max(1));
    let critical = (max_den as f64).powf(-1.0 - 1.0 / rng.usize(1..=len) as f64);
    let radius = (critical * 2f64.powf(41.5 + 3.5 * rng.f64())) as i64 + 1;
    let mut nums: Vec<i64> = (0..len).map(|_| rng.i64(-den..=den)).collect();
    if rng.bool() {
        nums[1] = nums[0] * rng.i64(-2..3);
    }
    let noise = |rng: &mut fastrand::Rng| {
        [radius, -radius, rng.i64(-radius..=radius), rng.i64(-radius..=radius)][rng.usize(..4)]
    };
    (
        nums.iter().map(|&num| ((i128::from(num) << 44) / i128::from(den)) as i64 + noise(rng)).collect(),
        radius,
    )
}

#[test]
fn lattice_sized_vectors_by_brute_force() {
    let (mut rng, mut seen) = (fastrand::Rng::with_seed(51), [0; 3]);
    for _ in 0..1500 {
        let max_den = rng.i64(1100..20_000);
        let ((centres, radius), open) = (borderline(&mut rng, max_den), rng.bool());
        let spans: Vec<_> = centres
            .iter()
            .map(|c| Span::new(q(c - radius, 1i64 << 44), q(c + radius, 1i64 << 44), open, open))
            .collect();
        let numerators = |at: usize, den: i64| {
            let (low, high) = (
                (centres[at] - radius) * den + i64::from(open),
                (centres[at] + radius) * den - i64::from(open),
            );
            (-(-low >> 44)..=high >> 44).collect()
        };
        seen[check(&spans, max_den, &brute_force(centres.len(), max_den, numerators)).code() as usize] += 1;

        let (x, error): (Vec<_>, _) =
            (centres.iter().map(|&c| c as f64 / 2f64.powi(44)).collect(), radius as f64 / 2f64.powi(44));
        let intervals: Vec<_> = x.iter().map(|&x| Interval::from_float(x, error).unwrap()).collect();
        let (general, (fast, num)) = (
            recover_vector(&intervals, &Known::max_den(max_den).unwrap()).unwrap(),
            of_doubles(&x, error, max_den),
        );
        assert_eq!(general.status(), fast.status());
        assert_eq!(
            general.unique().map(|vector| vector.numerators()),
            fast.unique().map(|_| num.into_iter().map(BigInt::from).collect())
        );
    }
    assert!(seen.iter().all(|&count| count > 100), "{seen:?}");
}

#[test]
fn a_planted_rival_is_found_beyond_the_scan() {
    let mut rng = fastrand::Rng::with_seed(52);
    for _ in 0..200 {
        // Two vectors whose entries are neighbours or equal, with each interval just holding both.
        let (a, b) = (rng.i64(1 << 30..1 << 40), rng.i64(1 << 30..1 << 40));
        let span = |p: i64| {
            let (x, y) = (q(p, a), (q(p, a) * q(b, 1)).round() / q(b, 1));
            Span::new(x.clone().min(y.clone()), x.max(y), false, false)
        };
        let close = std::iter::repeat_with(|| rng.i64(0..a))
            .filter(|&p| i128::from(p) * i128::from(b) % i128::from(a) < (a >> 10).into());
        let intervals: Vec<_> = close.take(6).map(|p| span(p).interval()).collect();
        assert_eq!(
            recover_vector(&intervals, &Known::max_den(a.max(b)).unwrap()).unwrap().status(),
            Status::AMBIGUOUS
        );
    }
}

#[test]
fn many_digits_repeated_entries_and_a_loose_bound() {
    let mut rng = fastrand::Rng::with_seed(53);
    for (den_bits, bound_bits, precision) in [(100, 100, 130), (1500, 1500, 1900), (700, 2400, 3000)] {
        let den: BigInt = random_int(&mut rng, den_bits) | BigInt::from(1);
        let mut values = vec![q(random_int(&mut rng, den_bits), den.clone()); 40];
        values.extend((0..6).map(|_| q(random_int(&mut rng, den_bits + 5), -&den)));
        let intervals: Vec<_> = values.iter().map(|value| to_bits(value, precision).unwrap()).collect();
        let known = Known::max_den(BigInt::from(1) << bound_bits).unwrap();
        assert_eq!(recover_vector(&intervals, &known).unwrap().unique().unwrap().fractions(), values);
        assert_eq!(
            recover_vector(&intervals, &Known::max_den(&den / 1000).unwrap()),
            Ok(Verdict::NoFraction)
        );
    }
}

#[test]
fn long_vectors_of_doubles() {
    let (mut rng, den) = (fastrand::Rng::with_seed(54), 2 * 3 * 5 * 7 * 11 * 13 * 17 * 19);
    // The early entries are whole, and each prime comes in later.
    let mut nums: Vec<i64> = (0..3001).map(|_| den * rng.i64(-3..4)).collect();
    for (at, prime) in [2, 3, 5, 7, 11, 13, 17, 19].into_iter().enumerate() {
        nums[3000 - 400 * at] = den / prime;
    }
    nums[1] = 1;
    let mut x: Vec<f64> = nums.iter().map(|&num| num as f64 / den as f64).collect();
    assert_eq!(of_doubles(&x, 1e-10, 10_000_000), (Verdict::Unique(den), nums));
    assert_eq!(of_doubles(&x, 1e-10, den - 1), (Verdict::NoFraction, vec![0; 3001]));
    x[3000] = f64::NAN;
    assert_eq!(recover_float_vector(&x, 0.0, 5, &mut [0; 3001]).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(of_doubles(&[], 0.0, 5).0, Verdict::Unique(1));
    assert_eq!(of_doubles(&[2f64.powi(51) + 0.5, 1.0], 0.0, 2), (Verdict::Unique(2), vec![(1 << 52) + 1, 2]));
    assert_eq!(
        recover_float_vector(&[1e18, 0.1], 0.0, 10, &mut [0; 2]).unwrap_err().kind(),
        ErrorKind::Overflow
    );
    assert!(recover_float_vector(&[0.5], 0.0, 5, &mut []).is_err());
}

#[test]
fn wide_intervals_and_other_knowledge() {
    let ask = |texts: &[&str], known: Known| {
        recover_vector(&texts.iter().map(|text| text.parse().unwrap()).collect::<Vec<_>>(), &known)
    };
    let shown = |verdict: Result<Verdict<Vector>>| {
        verdict.unwrap().map(|vector| format!("{:?}/{}", vector.numerators(), vector.denominator()))
    };
    assert_eq!(
        shown(ask(&["0.2500", "-0.1667"], Known::den_divides(120).unwrap())),
        Verdict::Unique("[3, -2]/12".into())
    );
    assert_eq!(shown(ask(&["0.2500", "0.1430"], Known::den_divides(120).unwrap())), Verdict::NoFraction);
    assert_eq!(ask(&["0.25", "0.50"], Known::den_divides(120).unwrap()).unwrap().status(), Status::AMBIGUOUS);
    // The first entry convinces only once the second has given the denominator.
    assert_eq!(
        shown(ask(&["0.0009910802775", "0.00198216055500495540"], Known::default())),
        Verdict::Likely("[1, 2]/1009".into())
    );
    assert_eq!(
        shown(ask(&["0.33333333333", "0.25"], Known::default())),
        Verdict::Ambiguous("[4, 3]/12".into())
    );
    assert_eq!(ask(&["3.141592653589793"; 50], Known::default()).unwrap().status(), Status::AMBIGUOUS);
    let wide =
        ["0.1234567891234", "0.7182818284590", "0.1415926535897", "0.4142135623730", "0.7320508075688"];
    assert_eq!(ask(&wide, Known::max_den(1i64 << 60).unwrap()).unwrap().status(), Status::AMBIGUOUS);
    assert_eq!(ask(&["0.5"], Known::bounds(5, 5).unwrap()).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn a_bound_of_a_million_always_decides() {
    let mut rng = fastrand::Rng::with_seed(55);
    for (len, error) in [(12, 2e-7), (40, 3e-7), (60, 1.2e-7)] {
        let x: Vec<f64> = (0..len).map(|_| rng.f64()).collect();
        let fits = (1..=1_000_000)
            .map(f64::from)
            .filter(|den| x.iter().all(|x| (x * den - (x * den).round()).abs() <= error * den));
        let expected = [Status::NO_FRACTION, Status::OK, Status::AMBIGUOUS][fits.take(2).count()];
        assert_eq!(of_doubles(&x, error, 1_000_000).0.status(), expected);
    }
}

/// Balls around `len` random fractions over `den`, each with the fraction somewhere inside.
fn planted(rng: &mut fastrand::Rng, len: usize, den: i64, radius: BigRational) -> Vec<Interval> {
    let mut centre = || q(rng.i64(0..den), den) + &radius * q(rng.i64(-999..1000), 1000);
    (0..len).map(|_| Interval::ball(&centre(), &radius, End::Closed).unwrap()).collect()
}

#[test]
fn a_search_that_gives_up_claims_nothing() {
    let (mut rng, part, den) = (fastrand::Rng::with_seed(57), 999_999_937, 999_999_937 * 90_001);
    let known = Known::max_den(100_000_000_000_000i64).unwrap();
    // The enumeration runs out of work.
    let loose = planted(&mut rng, 34, den, q(1, 5 * den));
    assert_eq!(recover_vector(&loose, &known), Ok(Verdict::Undecided(None)));
    // A lattice finds part of the denominator, and the other entries are too wide for another.
    let mixed = [planted(&mut rng, 4, part, q(1, 1i128 << 66)), planted(&mut rng, 60, den, q(1, 3 * den))];
    assert_eq!(recover_vector(&mixed.concat(), &known), Ok(Verdict::Undecided(None)));
    // A small denominator is proved, since any rival would have one near the bound.
    let fitting = recover_vector(&planted(&mut rng, 60, 9973, q(1, 3 * den)), &known).unwrap();
    assert_eq!(fitting.map(|vector| vector.denominator()), Verdict::Unique(9973.into()));
    // The last guesses stay within the bound.
    let wide = planted(&mut rng, 60, den, q(1, 3 * den));
    for (max_den, met) in [(den - 1, None), (den + 1, Some(BigInt::from(den)))] {
        let verdict = recover_vector(&wide, &Known::max_den(max_den).unwrap()).unwrap();
        assert_eq!(verdict.map(|vector| vector.denominator()), Verdict::Undecided(met));
    }
}

#[test]
fn intervals_too_wide_for_a_proof_still_give_the_plausible_vector() {
    let (mut rng, max_den) = (fastrand::Rng::with_seed(58), 3_000_000_000_000i64);
    let den_of = |entries: &[Interval]| match recover_vector(entries, &Known::max_den(max_den).unwrap()) {
        Ok(Verdict::Ambiguous(vector)) => vector.denominator(),
        other => panic!("{other:?}"),
    };
    let third = ["1/3".parse().unwrap()];
    for den in [3 * 100_000_007, 3 * 999_999_937] {
        let entries = [&third, &planted(&mut rng, 16, den, q(1, 100_000_000_000i64))[..]].concat();
        assert_eq!(den_of(&entries), den.into());
    }
    // Where no denominator stands out, the largest ones show the ambiguity.
    let entries = [&third, &planted(&mut rng, 16, max_den, q(1, max_den))[..]].concat();
    assert!([max_den - 3, max_den].map(BigInt::from).contains(&den_of(&entries)));
}

#[test]
fn a_small_denominator_is_decided_under_a_generous_bound() {
    let mut rng = fastrand::Rng::with_seed(10);
    for round in 0..300 {
        let (den, max_den) = (rng.i64(2..300), 10i64.pow(rng.u32(7..16)));
        let x: Vec<f64> = (0..rng.usize(2..10)).map(|_| rng.i64(-den..den) as f64 / den as f64).collect();
        let verdict = of_doubles(&x, [0.0, 1e-13, 1e-10][round % 3], max_den).0;
        assert!(matches!(verdict, Verdict::Unique(_) | Verdict::Ambiguous(_)), "{x:?} {max_den}");
    }
    let stencil = [-1.0 / 560.0, 8.0 / 315.0, -0.2, 1.6, -205.0 / 72.0, 1.6, -0.2, 8.0 / 315.0, -1.0 / 560.0];
    assert_eq!(of_doubles(&stencil, 1e-13, 100_000_000).0, Verdict::Unique(5040));
}

#[test]
fn fifty_entries_need_only_ten_places_beyond_the_bound() {
    let (mut rng, max_den) = (fastrand::Rng::with_seed(11), BigInt::from(10).pow(300));
    let den = random_int(&mut rng, 996) | BigInt::from(1);
    let values: Vec<_> = (0..50).map(|_| q(random_int(&mut rng, 996), den.clone())).collect();
    let intervals: Vec<_> = values.iter().map(|value| to_bits(value, 1030).unwrap()).collect();
    let verdict = recover_vector(&intervals, &Known::max_den(max_den).unwrap()).unwrap();
    assert!(verdict.unique().unwrap().fractions() == values);
}
