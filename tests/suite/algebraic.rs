//! Minimal polynomials and relations, against brute force and on known numbers.

use num_traits::{Signed, ToPrimitive, Zero};
use ratrec::*;

pub fn digits(expression: &str, bits: u64) -> Value {
    let centre = Form::parse(expression).unwrap().value(bits + 16).unwrap();
    Interval::ball(&centre, &BigRational::new(1.into(), BigInt::from(1) << bits), End::Closed).unwrap().into()
}

fn words(coefficients: &[BigInt]) -> Vec<i64> {
    coefficients.iter().map(|coefficient| coefficient.to_i64().unwrap()).collect()
}

fn polynomial(verdict: Result<Verdict<Algebraic>>) -> Verdict<Vec<i64>> {
    verdict.unwrap().map(|number| words(&number.coefficients()))
}

fn basis(verdict: Result<Verdict<Relations>>) -> Verdict<Vec<Vec<i64>>> {
    verdict.unwrap().map(|relations| relations.basis().iter().map(|row| words(row)).collect())
}

fn bounded(degree: usize, height: i64) -> Search {
    Search::new().max_degree(degree).max_height(height).unwrap()
}

fn vectors(len: u32, height: i64) -> impl Iterator<Item = Vec<i64>> {
    let base = 2 * height + 1;
    (0..base.pow(len)).map(move |code| (0..len).map(|at| code / base.pow(at) % base - height).collect())
}

/// Every algebraic number of degree up to 3, with its polynomial, by Durand and Kerner's iteration.
fn all_numbers(height: i64) -> Vec<((f64, f64), Vec<i64>)> {
    let times = |a: (f64, f64), b: (f64, f64)| (a.0 * b.0 - a.1 * b.1, a.0 * b.1 + a.1 * b.0);
    let mut all = Vec::new();
    for c in (2..=4).flat_map(|len| vectors(len, height)) {
        let degree = c.len() - 1;
        let at = |p: i64, q: i64| {
            c.iter().zip(0..).map(|(c, k)| c * p.pow(k) * q.pow(degree as u32 - k)).sum::<i64>()
        };
        let has_fraction = (-height..=height).any(|p| (1..=height).any(|q| at(p, q) == 0));
        if c[degree] <= 0
            || c.iter().fold(0, |g, &c| num_integer::gcd(g, c)) > 1
            || degree > 1 && has_fraction
        {
            continue;
        }
        let mut roots = [(0.4, 0.9), (-0.65, 0.72), (-0.9, -0.3)][..degree].to_vec();
        for k in (0..200).map(|step| step % degree).chain((0..600).map(|step| step % degree)) {
            let z = roots[k];
            let value =
                c.iter().rev().fold((0.0, 0.0), |sum, &c| (times(sum, z).0 + c as f64, times(sum, z).1));
            let others = (0..degree)
                .filter(|&j| j != k)
                .fold((c[degree] as f64, 0.0), |all, j| times(all, (z.0 - roots[j].0, z.1 - roots[j].1)));
            let (step, norm) = (times(value, (others.0, -others.1)), others.0.powi(2) + others.1.powi(2));
            roots[k] = (z.0 - step.0 / norm, z.1 - step.1 / norm);
        }
        all.extend(roots.into_iter().map(|root| (root, c.clone())));
    }
    all
}

fn ball(centre: f64, radius: f64) -> Value {
    let exact = |x| BigRational::from_float(x).unwrap();
    Interval::ball(&exact(centre), &exact(radius), End::Closed).unwrap().into()
}

#[test]
fn verdicts_on_algebraic_numbers_agree_with_brute_force() {
    let (mut random, all, mut seen) = (fastrand::Rng::with_seed(13), all_numbers(4), [0; 4]);
    for round in 0..1500 {
        let (degree, height, is_complex) = (random.usize(1..=3), random.i64(1..=4), round % 3 == 0);
        let (radius, near) = (10f64.powf(-5.0 * random.f64()), all[random.usize(..all.len())].0);
        let centre = (
            near.0 + 2.0 * radius * (random.f64() - 0.5),
            if is_complex { near.1 + 3.0 * radius * (random.f64() - 0.5) } else { 0.0 },
        );
        let is_in = |root: (f64, f64)| {
            (root.0 - centre.0).abs() <= radius
                && (root.1 - centre.1).abs() <= if is_complex { radius } else { 1e-12 }
        };
        let fits: Vec<_> = all
            .iter()
            .filter(|(root, c)| is_in(*root) && c.len() <= degree + 1 && c.iter().all(|c| c.abs() <= height))
            .collect();
        let imaginary = is_complex.then(|| ball(centre.1, radius));
        let verdict =
            polynomial(bounded(degree, height).minpoly(&ball(centre.0, radius), imaginary.as_ref()));
        let case = format!("{centre:?} ± {radius}, {degree}, {height}: {verdict:?} for {fits:?}");
        seen[verdict.status().code() as usize] += 1;
        match verdict {
            Verdict::Unique(c) => assert!(fits.len() == 1 && fits[0].1 == c, "{case}"),
            Verdict::Ambiguous(c) => assert!(fits.len() > 1 && fits.iter().any(|fit| fit.1 == c), "{case}"),
            Verdict::NoFraction => assert!(fits.is_empty(), "{case}"),
            _ => panic!("{case}"),
        }
    }
    assert!(seen[..3].iter().all(|&count| count > 100), "{seen:?}");
}

#[test]
fn verdicts_on_relations_agree_with_brute_force() {
    let (mut random, mut seen) = (fastrand::Rng::with_seed(14), [0; 4]);
    for _ in 0..1500 {
        let (len, height, radius) =
            (random.u32(2..=4), random.i64(1..=4), 10f64.powf(-1.0 - 5.0 * random.f64()));
        let free: Vec<f64> = (0..random.u32(1..=len)).map(|_| random.f64() + 0.1).collect();
        let mix = |_| {
            free.iter().map(|x| x * f64::from(random.i8(-2..=2))).sum::<f64>() + radius * (random.f64() - 0.5)
        };
        let x: Vec<f64> = (0..len).map(mix).collect();
        let fits = |c: &Vec<i64>| {
            let sum: f64 = c.iter().zip(&x).map(|(&c, x)| c as f64 * x).sum();
            c.iter().any(|&c| c != 0) && sum.abs() <= radius * c.iter().map(|c| c.abs() as f64).sum::<f64>()
        };
        let all: Vec<Vec<i64>> = vectors(len, height).filter(fits).collect();
        let values: Vec<Value> = x.iter().map(|&x| ball(x, radius)).collect();
        let verdict = basis(Search::new().max_height(height).unwrap().relations(&values, None));
        seen[verdict.status().code() as usize] += 1;
        match &verdict {
            Verdict::NoFraction => assert!(all.is_empty(), "{x:?}"),
            Verdict::Unique(rows) => {
                assert!(rows.iter().all(|row| all.contains(row)), "{x:?}");
                assert_eq!((rank(rows), rank(&all)), (rows.len(), rows.len()), "{x:?} {radius}");
            }
            _ => assert!(
                rank(&all) > 1 || x.iter().all(|x| x.abs() <= radius),
                "{x:?} {radius} {height} {verdict:?}"
            ),
        }
    }
    assert!(seen[..3].iter().all(|&count| count > 50), "{seen:?}");
}

/// On a coarse grid many relations hold exactly at an end.
#[test]
fn relations_heed_each_end_of_lopsided_intervals() {
    let (mut random, mut seen) = (fastrand::Rng::with_seed(17), [0; 4]);
    for _ in 0..1500 {
        let (height, len) = (random.i64(1..=3), random.u32(2..=3));
        let draw = |_| {
            let (low, end) = (random.i64(5..60) * [1, -1][random.usize(..2)], [End::Open, End::Closed]);
            [(low, end[random.usize(..2)]), (low + random.i64(1..3), end[random.usize(..2)])]
        };
        let sides: Vec<[(i64, End); 2]> = (0..len).map(draw).collect();
        let passes_zero = |c: &[i64], sign: i64| {
            let ends = || {
                c.iter()
                    .zip(&sides)
                    .filter(|(c, _)| **c != 0)
                    .map(|(c, side)| (c, side[usize::from(c * sign > 0)]))
            };
            let furthest = sign * ends().map(|(c, end)| c * end.0).sum::<i64>();
            furthest > 0 || furthest == 0 && ends().all(|(_, end)| end.1 == End::Closed)
        };
        let fits = |c: &Vec<i64>| c.iter().any(|&c| c != 0) && passes_zero(c, 1) && passes_zero(c, -1);
        let all: Vec<Vec<i64>> = vectors(len, height).filter(fits).collect();
        let value = |&[low, high]: &[(i64, End); 2]| {
            let exact = |end: i64| BigRational::new(end.into(), 7.into());
            Interval::between((&exact(low.0), low.1), (&exact(high.0), high.1)).unwrap().into()
        };
        let values: Vec<Value> = sides.iter().map(value).collect();
        let search = || Search::new().max_height(height).unwrap().relations(&values, None);
        let (verdict, hurried) = (basis(search()), basis(Context::new().effort(3e-6).run(search)));
        assert!([verdict.status(), Status::UNDECIDED].contains(&hurried.status()), "{sides:?}");
        seen[3] += usize::from(matches!(hurried, Verdict::Undecided(Some(_))));
        seen[verdict.status().code() as usize] += 1;
        match verdict {
            Verdict::NoFraction => assert!(all.is_empty(), "{sides:?}"),
            Verdict::Unique(rows) => {
                assert!(rows.iter().all(|row| all.contains(row)) && rank(&all) == rows.len(), "{sides:?}")
            }
            _ => assert!(rank(&all) > 1, "{sides:?} {height}"),
        }
    }
    assert!(seen.iter().all(|&count| count > 30), "{seen:?}");
}

#[test]
fn relations_have_to_hold_at_one_point() {
    let equalities = |step: f64| {
        let values = [0.0, 1.0, 2.0].map(|at| ball(10.0 + at * step, 0.01));
        basis(Search::new().max_height(1).unwrap().relations(&values, None)).map(|rows| rows.len())
    };
    assert_eq!(
        [0.009, 0.015, 0.021].map(equalities),
        [Verdict::Unique(2), Verdict::Ambiguous(2), Verdict::NoFraction]
    );
}

#[test]
fn an_exact_relation_just_past_the_height() {
    let values = ["-2/7", "-1/3"].map(|text| text.parse::<Value>().unwrap());
    let at = |height| basis(Search::new().max_height(height).unwrap().relations(&values, None));
    assert_eq!([at(6), at(7)], [Verdict::NoFraction, Verdict::Unique(vec![vec![7, -6]])]);
}

#[test]
fn a_search_that_runs_out_of_work_proves_nothing() {
    let hurried = Context::new().effort(1e-7);
    let (x, y) = (ball(0.618, 1e-2), ball(0.3, 1e-3));
    assert_eq!(polynomial(bounded(3, 4).minpoly(&x, None)).status(), Status::AMBIGUOUS);
    assert_eq!(polynomial(hurried.run(|| bounded(3, 4).minpoly(&x, None))).status(), Status::UNDECIDED);
    let relations =
        || Search::new().max_height(30).unwrap().relations(&[x.clone(), y.clone(), ball(1.0, 1e-3)], None);
    assert_eq!(basis(relations()).status(), Status::AMBIGUOUS);
    assert_eq!(basis(hurried.run(relations)).status(), Status::UNDECIDED);
}

fn rank(rows: &[Vec<i64>]) -> usize {
    let Some((first, at)) = rows.iter().find_map(|row| Some((row, row.iter().position(|&c| c != 0)?))) else {
        return 0;
    };
    1 + rank(
        &rows
            .iter()
            .map(|row| row.iter().zip(first).map(|(a, b)| a * first[at] - b * row[at]).collect())
            .collect::<Vec<_>>(),
    )
}

#[test]
fn the_stated_digits_decide() {
    let mut random = fastrand::Rng::with_seed(15);
    for (degree, height) in [(1, 1000), (2, 10), (4, 1000), (8, 1_000_000), (16, 100), (24, i64::MAX)] {
        let search = bounded(degree, height);
        let bits = (search.digits_needed(degree + 1).unwrap() as f64 * std::f64::consts::LOG2_10) as u64;
        assert_eq!(polynomial(search.minpoly(&digits("pi/4", bits), None)), Verdict::NoFraction);
        // Eisenstein's criterion at 2 makes it irreducible, and it has a root in (0, 1).
        let mut c: Vec<i64> = (0..=degree).map(|_| 2 * random.i64(0..height / 2)).collect();
        (c[0], c[degree]) = (-2, (height - 1) | 1);
        let (mut low, unit) = (BigInt::zero(), BigInt::from(1) << bits);
        for bit in (0..bits).rev() {
            let trial = &low + (BigInt::from(1) << bit);
            let value = c
                .iter()
                .rev()
                .fold(BigInt::zero(), |sum, &c| ((sum * &trial) >> bits) + (BigInt::from(c) << (bits + 80)));
            if value.is_negative() {
                low = trial;
            }
        }
        let x: Value = Interval::ball(
            &BigRational::new(low, unit.clone()),
            &BigRational::new(1.into(), unit),
            End::Closed,
        )
        .unwrap()
        .into();
        assert_eq!(polynomial(search.minpoly(&x, None)), Verdict::Unique(c));
    }
}

#[test]
fn polynomials_are_irreducible_under_a_generous_degree() {
    let cases: [(&str, &[i64]); 5] = [
        ("sqrt(2) + sqrt(3)", &[1, 0, -10, 0, 1]),
        ("sqrt(2) + sqrt(3) + sqrt(5)", &[576, 0, -960, 0, 352, 0, -40, 0, 1]),
        ("-1000*2^(1/3)", &[2_000_000_000, 0, 0, 1]),
        ("2*cos(2*pi/7)", &[-1, -2, 1, 1]),
        ("22/7", &[-22, 7]),
    ];
    for (expression, expected) in cases {
        let x = digits(expression, 900);
        assert_eq!(
            polynomial(bounded(12, 2_000_000_000).minpoly(&x, None)),
            Verdict::Unique(expected.to_vec())
        );
        for search in [Search::new(), Search::new().max_degree(20)] {
            assert_eq!(
                polynomial(search.minpoly(&x, None)),
                Verdict::Likely(expected.to_vec()),
                "{expression}"
            );
        }
    }
    let big = Search::new().max_degree(36).minpoly(&digits("3^(1/6) - 2^(1/6)", 1500), None).unwrap();
    assert!(matches!(big, Verdict::Likely(number) if number.coefficients().len() == 37));
}

#[test]
fn a_box_far_wider_than_any_root_is_decided() {
    let centre = BigRational::from(BigInt::from(10).pow(300));
    let radius = &centre - BigRational::new(3.into(), 2.into());
    let from_three_halves = Interval::ball(&centre, &radius, End::Closed).unwrap().into();
    assert_eq!(polynomial(bounded(2, 1).minpoly(&from_three_halves, None)), Verdict::Unique(vec![-1, -1, 1]));
}

#[test]
fn doubles_complex_values_and_functions() {
    let likely = |x: f64| polynomial(Search::new().minpoly(&x.into(), None));
    assert_eq!(likely(3.146264369941973), Verdict::Likely(vec![1, 0, -10, 0, 1]));
    assert_eq!(likely(0.0), Verdict::Likely(vec![0, 1]));
    for x in [std::f64::consts::PI, f64::from(std::f32::consts::E), 1e-300 * std::f64::consts::E, 0.3333] {
        assert_eq!(Search::new().minpoly(&x.into(), None).unwrap().status(), Status::AMBIGUOUS, "{x}");
    }
    let (cos, sin) = (digits("cos(2*pi/5)", 80), digits("sin(2*pi/5)", 80));
    assert_eq!(polynomial(Search::new().minpoly(&cos, Some(&sin))), Verdict::Likely(vec![1; 5]));
    let proved = bounded(6, 10).minpoly(&cos, Some(&sin)).unwrap().unique().unwrap();
    assert!((proved.root()[1].to_f64().unwrap() - 0.951_056_516_295_153_5).abs() < 1e-15);
    assert_eq!(
        polynomial(bounded(2, 5).minpoly(&"0".parse::<Value>().unwrap(), Some(&1.0.into()))).candidate(),
        Some(vec![1, 0, 1])
    );
    let compute = |bits| Ok(vec![digits("2^(1/5) + 1", bits)]);
    assert_eq!(
        polynomial(Search::new().minpoly_on_demand(compute)),
        Verdict::Likely(vec![-3, 5, -10, 10, -5, 1])
    );
    assert_eq!(polynomial(bounded(7, 99).minpoly_on_demand(compute)).status(), Status::OK);
    assert_eq!(Search::new().max_degree(513).minpoly(&cos, None).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(Search::new().minpoly(&f64::NAN.into(), None).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn known_relations() {
    let at = |expressions: &[&str], bits| {
        expressions.iter().map(|expression| digits(expression, bits)).collect::<Vec<_>>()
    };
    let machin = ["pi", "atan(1/5)", "atan(1/239)"];
    assert_eq!(
        basis(Search::new().relations(&at(&machin, 52), None)),
        Verdict::Likely(vec![vec![1, -16, 4]])
    );
    let search = Search::new().max_height(1000).unwrap();
    assert_eq!(
        basis(search.relations_on_demand(3, |bits| Ok(at(&machin, bits)))),
        Verdict::Unique(vec![vec![1, -16, 4]])
    );
    let logs = at(&["log(2)", "log(3)", "log(6)", "log(12)", "Catalan", "zeta(3)"], 300);
    assert_eq!(basis(search.relations(&logs, None)).unique().map(|rows| rank(&rows)), Some(2));
    assert!(matches!(basis(Search::new().relations(&logs, None)), Verdict::Likely(rows) if rows.len() == 2));
    let unrelated = ["pi", "e", "log(2)"];
    assert_eq!(basis(search.relations(&at(&unrelated, 60), None)), Verdict::NoFraction);
    assert_eq!(basis(Search::new().relations(&at(&unrelated, 52), None)).status(), Status::AMBIGUOUS);
    let (real, imaginary) = (at(&["pi", "2*pi", "3*pi"], 60), at(&["e", "1", "e + 1"], 60));
    assert_eq!(basis(search.relations(&real, Some(&imaginary))), Verdict::Unique(vec![vec![1, 1, -1]]));
}

/// Ten more places make a fit 10¹⁰ times rarer, and neither a reciprocal nor a common factor changes that.
#[test]
fn the_evidence_of_a_proof_follows_the_relative_error() {
    let near = |a: f64, b: f64| assert!((a - b).abs() < 0.02, "{a} {b}");
    let of_root = |x: f64, share: f64| {
        bounded(2, 99).minpoly(&ball(x, x * share), None).unwrap().unique().unwrap().log10_chance_and_error()
    };
    let (x, (chance, error)) = (50f64.sqrt(), of_root(50f64.sqrt(), 1e-13));
    near(error, (x * 1e-13).log10());
    near(of_root(x, 1e-12).0, chance + 1.0);
    near(of_root(1.0 / x, 1e-13).0, chance);
    let of_relation = |scale: f64, radius: f64| {
        let values = [2f64.ln(), 3f64.ln(), 12f64.ln()].map(|x| ball(scale * x, scale * radius));
        let search = Search::new().max_height(9).unwrap();
        search.relations(&values, None).unwrap().unique().unwrap().log10_chance_and_error()
    };
    let (chance, error) = of_relation(1.0, 1e-12);
    near(error, 3e-12f64.log10());
    // There are 5³ vectors of height 2.
    near(chance, (125.0 * 3e-12 / 12f64.ln()).log10());
    near(of_relation(1024.0, 1e-11).0, chance + 1.0);
}

#[test]
fn a_value_far_above_the_others_keeps_its_relation() {
    let (mut random, primes) = (fastrand::Rng::with_seed(60), [2, 3, 5, 7, 11, 13, 17, 19]);
    let weights = primes.map(|_| random.i64(1 << 59..1 << 60));
    let terms: Vec<String> =
        weights.iter().zip(primes).map(|(weight, p)| format!("{weight}*log({p})")).collect();
    let texts = [terms.join("+")].into_iter().chain(primes.map(|p| format!("log({p})")));
    let values: Vec<Value> = texts.map(|text| digits(&text, 1000)).collect();
    let expected = [1].into_iter().chain(weights.map(|weight| -weight)).collect();
    assert_eq!(basis(Search::new().relations(&values, None)), Verdict::Likely(vec![expected]));
}

fn reason(answer: Result<Answer>) -> String {
    answer.unwrap().field("reason").unwrap().text(0, Notation::SymPy).unwrap()
}

fn reason_of_minpoly(search: &Search, x: Value) -> String {
    let parts = [x];
    reason(search.minpoly_answer(search.minpoly_of(&parts).unwrap(), Some(&parts)))
}

#[test]
fn only_rounding_explains_a_miss_unless_an_error_is_stated() {
    let minpoly = |x: &Value| polynomial(Search::new().minpoly(x, None));
    let with_error = |x: &Value, error| x.clone().widen(&BigRational::from_float(error).unwrap()).unwrap();
    let noisy = Value::from(2f64.sqrt() + 1e-11);
    assert_eq!(minpoly(&(2f64.sqrt() + 3e-15).into()), Verdict::Likely(vec![-2, 0, 1]));
    assert_eq!(minpoly(&noisy), Verdict::Ambiguous(vec![-2, 0, 1]));
    assert_eq!(minpoly(&with_error(&noisy, 2e-11)), Verdict::Likely(vec![-2, 0, 1]));
    for believed in [with_error(&noisy, 1e-15), with_error(&noisy, 9e-12), ball(2f64.sqrt() + 3e-15, 1e-15)] {
        assert_ne!(minpoly(&believed).candidate(), Some(vec![-2, 0, 1]));
    }
    // The noise follows the precision. This value is wrong from its 48th place on.
    let long: Value =
        "1.4142135623730950488016887242096980785696718753771480731766797379907324784621".parse().unwrap();
    assert_eq!(
        polynomial(Search::new().max_degree(2).minpoly(&long, None)),
        Verdict::Ambiguous(vec![-2, 0, 1])
    );

    let logs = [2f64.ln(), 3f64.ln(), 6f64.ln() + 1e-11].map(Value::from);
    let relations = |values: &[Value]| basis(Search::new().relations(values, None));
    assert_eq!(relations(&logs), Verdict::Ambiguous(vec![vec![1, 1, -1]]));
    assert_eq!(
        relations(&logs.each_ref().map(|x| with_error(x, 1e-11))),
        Verdict::Likely(vec![vec![1, 1, -1]])
    );
    assert_ne!(
        relations(&logs.each_ref().map(|x| with_error(x, 1e-15))).candidate(),
        Some(vec![vec![1, 1, -1]])
    );
}

#[test]
fn a_literal_is_exact_only_up_to_three_digits() {
    let minpoly = |text: &str| polynomial(Search::new().minpoly(&text.parse().unwrap(), None));
    assert_eq!(minpoly("1.41"), Verdict::Likely(vec![-141, 100]));
    assert_eq!(minpoly("1.41421356237"), Verdict::Likely(vec![-2, 0, 1]));
    assert_eq!(minpoly("1.41421356").candidate(), Some(vec![-2, 0, 1]));
    let relations = |x: &[f64]| basis(Search::new().relations(&crate::guess::values(x), None));
    assert_eq!(relations(&[0.25, 1.5]), Verdict::Likely(vec![vec![6, -1]]));
    let mut random = fastrand::Rng::with_seed(31);
    for digits in (4..=12).cycle().take(90) {
        let mut literal =
            || format!("0.{}{}", random.u64(10u64.pow(digits - 2)..10u64.pow(digits - 1)), random.u8(1..10));
        let [first, second] = [literal(), literal()];
        assert_ne!(minpoly(&first).status(), Status::LIKELY, "{first}");
        let pair = [first.parse().unwrap(), second.parse().unwrap()];
        assert_ne!(relations(&pair).status(), Status::LIKELY, "{pair:?}");
    }
}

#[test]
fn a_refusal_names_its_candidate_and_what_accepts_it() {
    let unbounded = |x: Value| reason_of_minpoly(&Search::new(), x);
    let noisy = unbounded((2f64.sqrt() + 1.5e-11).into());
    assert!(noisy.contains("x**2 - 2") && noisy.contains("error=2e-11 would"), "{noisy}");
    let whole = unbounded(4.000000010662261.into());
    assert!(whole.contains("x - 4") && whole.contains("error=2e-8"), "{whole}");
    for short in ["1.4142136".parse().unwrap(), ball(2f64.sqrt(), 1e-7)] {
        let short = unbounded(short);
        assert!(
            short.contains("x**2 - 2") && short.contains("chance=") && !short.contains("error"),
            "{short}"
        );
    }
    let near_miss = reason_of_minpoly(&bounded(2, 10), (2f64.sqrt() + 1e-15).into());
    assert!(
        near_miss.contains("proved") && near_miss.contains("x**2 - 2 misses only by rounding"),
        "{near_miss}"
    );
    let believed = reason_of_minpoly(&bounded(2, 10), ball(2f64.sqrt() + 1e-15, 1e-16));
    assert_eq!(believed, "it is proved that no polynomial within the bounds fits");

    let logs = [2f64.ln(), 3f64.ln(), 6f64.ln() + 1e-11].map(Value::from);
    let search = Search::new();
    let of_logs = reason(search.relations_answer(search.relations(&logs, None).unwrap(), Some(&logs), 3));
    assert!(of_logs.contains("[1, 1, -1]") && of_logs.contains("error=4e-12 would"), "{of_logs}");
}
