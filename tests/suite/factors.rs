//! Exact factors, and the reading of polynomials.

use num_traits::ToPrimitive;
use ratrec::*;

use crate::oracle::q;

fn factored(polynomial: &str, approximate: &[&str]) -> Option<String> {
    let factors = recover_factors(polynomial, approximate).unwrap().unique()?;
    Some(format!("{} | {}", factors.constant(), factors.texts().join(" | ")))
}

#[test]
fn example_4() {
    let approximate = [
        "1.000000000000x+.6250000000067y+1.124999999530z+.5000000000000",
        "1.000000000000x-1.125000000015y-.3749999995480z-.5000000000000",
    ];
    let found = factored("-16-56*y-48*z+64*x^2-32*x*y+48*x*z-45*y^2-96*y*z-27*z^2", &approximate);
    assert_eq!(found.unwrap(), "64 | x + 5/8*y + 9/8*z + 1/2 | x - 9/8*y - 3/8*z - 1/2");
}

#[test]
fn scaled_repeated_and_stray() {
    for (polynomial, approximate, expected) in [
        (
            "(2x+1)^2 (y-3)/5",
            &["-7.0001x-3.5", "1e-30y - 3.001e-30", "x+0.49"][..],
            "4/5 | x + 1/2 | y - 3 | x + 1/2",
        ),
        ("(x+y)(y+2)", &["1e-12 x^2 + x + y", "1e-13x + 1e-11 x y + y + 2"], "1 | x + y | y + 2"),
        ("(x+y)(y+2)", &["0.001x + y + 2.01", "x + y"], "1 | y + 2 | x + y"),
        ("(x+10^20)(x-1)", &["1e-20x + 1", "x-1"], "1 | x + 100000000000000000000 | x - 1"),
        ("x(x^2+10^7x+1)", &["x^2+1e7x+1", "x+1e-9"], "1 | x^2 + 10000000*x + 1 | x"),
        ("x^2 (x+10^12)", &["1e-12x^2 + x", "x", "1e-12x+1"], "1 | x | x | x + 1000000000000"),
        (
            "(3x+1)(10^30 x+7)",
            &["x+0.33333333333", "x+7e-30"],
            "3000000000000000000000000000000 | x + 1/3 | x + 7/1000000000000000000000000000000",
        ),
        ("-3/2", &[], "-3/2 | "),
        ("2x", &["3.0", "x"], "2 | 1 | x"),
        ("b^2 - a^2", &["b - a", "b + a"], "-1 | a - b | a + b"),
    ] {
        assert_eq!(factored(polynomial, approximate).as_deref(), Some(expected), "{polynomial}");
    }
    for (polynomial, approximate) in [
        ("x^2-1", &["x-1"][..]),
        ("x^2-1", &["x-1", "x+1", "x+1"]),
        ("x^2-1", &["x-1", "x-1"]),
        ("x^2-1", &["0", "x^2-1"]),
        ("x^2+4x+y", &["x+1", "x+3+y"]),
        ("x", &[]),
    ] {
        assert_eq!(factored(polynomial, approximate), None, "{polynomial}");
    }
}

#[test]
fn random_products() {
    let (mut rng, monomials) = (fastrand::Rng::with_seed(60), ["x^2", "x*y", "x", "y^3", "y*z", "z", "1"]);
    for _ in 0..300 {
        let (mut exact, mut approximate) = (Vec::new(), Vec::new());
        for _ in 0..rng.usize(1..5) {
            let (lead, scale) = (rng.usize(..6), (rng.f64() - 0.5) * 10f64.powi(rng.i32(-9..9)));
            let coefficients: Vec<_> =
                (0..7)
                    .map(|at| {
                        if at <= lead {
                            q(i32::from(at == lead), 1)
                        } else {
                            q(rng.i32(-9..10), rng.i32(1..9))
                        }
                    })
                    .collect();
            let terms = coefficients.iter().zip(monomials);
            exact.push(terms.clone().map(|(c, m)| format!("{c}*{m}")).collect::<Vec<_>>().join("+"));
            let noisy =
                terms.map(|(c, m)| format!("{:e}*{m}", (c.to_f64().unwrap() + rng.f64() * 1e-11) * scale));
            approximate.push(noisy.collect::<Vec<_>>().join("+"));
        }
        let texts = |polynomial: &str, factors: &[String]| {
            recover_factors(polynomial, &factors.iter().map(String::as_str).collect::<Vec<_>>())
                .unwrap()
                .unique()
                .unwrap()
                .texts()
        };
        let each: Vec<_> =
            exact.iter().flat_map(|factor| texts(factor, std::slice::from_ref(factor))).collect();
        assert_eq!(texts(&format!("7({})", exact.join(")(")), &approximate), each);
    }
}

#[test]
fn spellings_of_one_polynomial() {
    for text in [
        "x^2 + 3/2*x*y - 1/4",
        "x**2+1.5 x y-.25",
        "\u{feff} x^(2) + 3x*y/2 \u{2212} 25e-2\u{a0}\r\n",
        "x(x + 15E-1y) - x^0/4",
        "-(-x)*x + + 3/2y x + -2.5 E-1",
        "(x+3/4y)^2 - 9/16 y^2 - (1/2)^2",
        "x*x - 1/(2+2) + y 1.5 x + 0 y^7",
    ] {
        assert_eq!(factored(text, &[text]).unwrap(), "1 | x^2 + 3/2*x*y - 1/4", "{text}");
    }
    assert_eq!(factored("xz + x y + x_1 + α", &["xz + x y + x_1 + α"]).unwrap(), "1 | x*y + x_1 + xz + α");
    assert_eq!(factored("`pi`² − 1.0D-3", &["`pi`^2 - 0.001"]).unwrap(), "1 | `pi`^2 - 1/1000");
    assert_eq!(factored("2e + 2e3 + 2d+1", &["d + e + 1000.5"]).unwrap(), "2 | d + e + 2001/2");
    assert_eq!(factored("-x^2", &["x", "x"]).unwrap(), "-1 | x | x");
}

#[test]
fn refusals_name_the_place() {
    for (polynomial, factor, message) in [
        (
            "2e+1 + e",
            "e",
            "polynomial: ambiguous: e may be an unknown or mark an exponent; write * before an unknown, or a plain decimal (at byte 0)",
        ),
        (
            "x*y",
            "xy",
            "factor 1: ambiguous: xy may be x*y; for an unknown of that name, write `xy` (at byte 0)",
        ),
        ("x", "1.0z + x", "factor 1: the polynomial has no variable z (at byte 3)"),
    ] {
        assert_eq!(recover_factors(polynomial, &[factor]).unwrap_err().to_string(), message);
    }
    let malformed = [
        ("", 0),
        ("x+", 2),
        ("(x", 2),
        ("x)", 1),
        ("x^-1", 2),
        ("x^1.5", 2),
        ("x^y", 2),
        ("x^2^3", 3),
        ("1/x", 2),
        ("x/0", 2),
    ];
    for (text, offset) in malformed.into_iter().chain([
        ("1 000", 2),
        ("0,5x", 1),
        ("x1.5", 2),
        ("1.2.3", 3),
        ("x*/2", 2),
        ("x²^3", 3),
        ("()", 1),
    ]) {
        let error = recover_factors(text, &[]).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (ErrorKind::Parse, Some(offset)), "{text}");
    }
    assert_eq!(recover_factors("x-x", &[]).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn limits() {
    let many_names = (0..10_001).map(|at| format!("x{at}")).collect::<Vec<_>>().join("+");
    let nested = |depth| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    let huge = [
        "(x+y+z+1)^100000",
        "(x+y+z+1)^100",
        "(x+1)^50000",
        "x^100001",
        "x^99999999999999999999",
        "x^60000*x^60000",
    ];
    let huge =
        huge.into_iter().chain(["1e999999999x", "(9^9999)^9999", "(x+y+1)^90*(z+w+1)^90"]).map(String::from);
    for text in huge.chain(["(".repeat(1_000_000), nested(65), many_names, "1".repeat(100_001)]) {
        assert_eq!(recover_factors(&text, &[]).unwrap_err().kind(), ErrorKind::Limit, "{text:.30}");
    }
    assert_eq!(factored(&nested(64), &[&format!("{}x", "-".repeat(100_000))]).unwrap(), "1 | x");
    assert_eq!(factored("x^100000-1", &["x^50000-1", "x^50000+1"]).unwrap(), "1 | x^50000 - 1 | x^50000 + 1");
    assert!(factored("(x+y+z+1)^20", &["x+y+z+1.01"; 20]).is_some());
}

#[test]
fn from_terms() {
    let term = |x: u32, y: u32, coefficient| Term { exponents: vec![x, y], coefficient };
    let polynomial = [term(2, 0, q(4, 1)), term(0, 2, q(-1, 1))];
    let approximate = [-1, 1]
        .map(|sign| vec![term(0, 1, q(sign * 501, 1000)), term(1, 0, q(1, 1)), term(1, 1, q(1, 100_000))]);
    let factors = recover_factor_terms(&polynomial, &approximate).unwrap().unique().unwrap();
    assert_eq!(factors.terms(), [-1, 1].map(|sign| vec![term(1, 0, q(1, 1)), term(0, 1, q(sign, 2))]));
    assert_eq!(
        (factors.constant(), factors.variables().len(), &factors.texts()[0][..]),
        (q(4, 1), 2, "x1 - 1/2*x2")
    );
    let ragged = [vec![Term { exponents: vec![1], coefficient: q(1, 1) }]];
    assert_eq!(recover_factor_terms(&polynomial, &ragged).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn a_factor_is_near_its_approximation_and_a_function_is_no_variable() {
    assert_eq!(factored("x", &["0.45*x+1", "x"]), None);
    for text in ["x*exp(x)", "sqrt(2)*x"] {
        assert_eq!(recover_factors(text, &[text]).unwrap_err().kind(), ErrorKind::Parse);
    }
}

#[test]
fn roots_that_are_decided_alone_give_their_factors_in_any_order() {
    let mut rng = fastrand::Rng::with_seed(10);
    for count in [4, 10].repeat(60) {
        let mut roots: Vec<(i64, i64)> = (0..count).map(|_| (rng.i64(1..300), rng.i64(1..100))).collect();
        let product: String = roots.iter().map(|(num, den)| format!("({den}x - {num})")).collect();
        rng.shuffle(&mut roots);
        let texts: Vec<String> =
            roots.iter().map(|&(num, den)| format!("x - {:.6}", num as f64 / den as f64)).collect();
        let factors =
            recover_factors(&product, &texts.iter().map(String::as_str).collect::<Vec<_>>()).unwrap();
        let expected: Vec<String> = roots.iter().map(|&(num, den)| format!("x - {}", q(num, den))).collect();
        assert_eq!(factors.map(|factors| factors.texts()), Verdict::Unique(expected));
    }
}

#[test]
fn factors_that_are_exact_only_together_form_a_group() {
    for (polynomial, approximate, expected) in [
        ("(x^2-2)(x-1)", &["x-1.41421356", "x-1.0", "x+1.41421356"][..], "1 | x^2 - 2 | x - 1 | 1"),
        ("(x^2-2)^2", &["x-1.414", "x-1.415", "x+1.414", "x+1.415"], "1 | x^2 - 2 | x^2 - 2 | 1 | 1"),
        ("(x^2-2)(x-1)", &["x+1.4142", "x^2-2.4142x+1.4142"], "1 | x^3 - x^2 - 2*x + 2 | 1"),
        ("3(x^4+1)", &["x^2+1.4142x+1", "2", "1e-12x^3-5x^2+7.071x-5"], "3 | x^4 + 1 | 1 | 1"),
        (
            "(x^2-2y^2)((x+1)^2-3y^2)",
            &["x+1.4142y", "x+1+1.732y", "x+1-1.732y", "x-1.4142y"],
            "1 | x^2 - 2*y^2 | x^2 + 2*x - 3*y^2 + 1 | 1 | 1",
        ),
    ] {
        assert_eq!(factored(polynomial, approximate).as_deref(), Some(expected), "{polynomial}");
    }
    let factors = recover_factors("x^3-2x", &["x-1.414", "x", "x+1.414"]).unwrap().unique().unwrap();
    assert_eq!(factors.groups(), [vec![0, 2], vec![1]]);
}

#[test]
fn a_failure_says_why() {
    for (polynomial, approximate, cause) in [
        ("x^2-1", &["x-1"][..], "a factor is missing"),
        ("x^2-1", &["0", "x^2-1"], "factor 1 is zero"),
        ("x^2-1", &["x-1", "x+1", "x+5"], "factor 3 is left over"),
        ("x^2-1", &["x-1", "x+1.5"], "factor 2 is not near the exact factor that its roots point to, x + 1"),
        ("x^2-2", &["x-1.2", "x+1.5"], "the product of factors 1, 2 is not near"),
        ("x^2000-2", &["x^1000-1.414", "x^1000+1.414"], "limit of 1000"),
    ] {
        let Outcome::Undecided(reason) = recover_factors_with_reason(polynomial, approximate).unwrap() else {
            panic!("{polynomial} has factors");
        };
        assert!(reason.contains(cause), "{reason}");
    }
}
