//! Numbers as real programs print them, and the messages for text that is refused.

use ratrec::*;

use crate::oracle::{Span, q, random_int, spelled, summary};

fn only_fit(interval: Result<Interval>, max_den: &str) -> String {
    let known = Known::max_den(parse_exact(max_den, Limits::default()).unwrap().to_integer()).unwrap();
    recover(&interval.unwrap(), &known).unique().map_or("none".into(), |fit| fit.fraction().to_string())
}

/// Printed by gfortran 12.2, PARI/GP 2.15, Julia 1.12, python-flint 0.9 and mpmath 1.3.
#[test]
fn real_output_with_meaningful_digits() {
    for (text, max_den, expected) in [
        ("    0.6666666667D+00", "100", "2/3"),
        ("-.66666667", "100", "-2/3"),
        ("   +666.66666667E-06", "2000", "1/1500"),
        ("       3.1428571    ", "100", "22/7"),
        ("0.33333333333333333333333333333333333333", "1e15", "1/3"),
        ("3.3333333333333333333333333333333333333 E-11", "1e15", "1/30000000000"),
        ("0.E-38", "1e15", "0"),
        ("22/7", "1e15", "22/7"),
        ("0x1.5555555555555p-2", "1e6", "1/3"),
        ("[0.333333333333333 +/- 3.71e-16]", "1e6", "1/3"),
        ("[-3.33333333333333e-11 +/- 3.46e-26]", "1e12", "-1/30000000000"),
        ("[+/- 3.89e-16]", "1e6", "0"),
        ("0.250000000000000", "1e6", "1/4"),
        ("[0.33333 +/- 3.34e-6]", "100", "1/3"),
        ("3.33333333333333333333333333333e-21", "1e22", "1/300000000000000000000"),
    ] {
        assert_eq!(only_fit(text.parse(), max_den), expected, "{text}");
    }
    let ten = |power: u32| BigInt::from(10).pow(power);
    for (text, value) in [
        ("    3.3333333333-101", q(33_333_333_333i64, ten(111))),
        ("    0.3333333333+120", q(ten(110) * 3_333_333_333i64, 1)),
        ("-3.3333333333333333333333333333333333333 E39", q((ten(38) - 1) / 3 * -100, 1)),
        ("   3.33333333333333333333333333333333362E-1001", q((ten(36) - 1) / 3 + 29, ten(1036))),
    ] {
        assert_eq!(parse_exact(text, Limits::default()).unwrap(), value);
    }
}

/// From the same programs. These digits identify a binary float, and the last ones are noise.
#[test]
fn real_output_of_binary_floats() {
    let limits = Limits::default();
    for (text, expected) in [
        (" -0.33333333333333331     ", "-1/3"),
        ("   3.3333333333333337E-006", "1/300000"),
        ("3.1428571428571428", "22/7"),
    ] {
        let interval = Interval::parse_printed::<f64>(text, limits)
            .and_then(|interval| interval.widen_relative(&q(1, 1i64 << 52)));
        assert_eq!(only_fit(interval, "1e6"), expected);
    }
    for text in ["  0.333333343    ", "0.33333334f0", "0.33333334`", "3.3333334`*^-1"] {
        assert_eq!(only_fit(Interval::parse_printed::<f32>(text, limits), "1000"), "1/3");
    }
    let big_float = "0.3333333333333333333333333333333333333333333333333333333333333333333333333333348";
    for (text, error) in [("  0.333333333333333333333333333333333317      ", "1e-34"), (big_float, "1e-77")] {
        assert_eq!(only_fit(text.parse(), "1000"), "none");
        assert_eq!(
            only_fit(
                Interval::parse(text, limits).unwrap().widen(&parse_exact(error, limits).unwrap()),
                "1000"
            ),
            "1/3"
        );
    }
}

#[test]
fn a_printed_float_is_read_back_as_the_standard_library_does() {
    let (mut rng, known) = (fastrand::Rng::with_seed(80), Known::default());
    let describe = |interval: Result<Interval>| {
        interval.ok().map(|interval| {
            recover(&interval, &known).candidate().map(|fit| (fit.fraction(), fit.unique_up_to()))
        })
    };
    let ties = [
        "9007199254740993",
        "9007199254740995",
        "16777217",
        "16777219",
        "2.4703282292062327e-324",
        "2.4703282292062328e-324",
        "0",
        "-0.0",
    ];
    let edges = [
        "1.7976931348623158e308",
        "1.7976931348623159e308",
        "1e400",
        "3.4028235e38",
        "3.4028236e38",
        "2.2250738585072012e-308",
        "1",
    ];
    let random =
        (0..1500).map(|_| format!("{}e{}", rng.i64(..) >> rng.u8(..60), rng.i32(-345..310) / rng.i32(1..12)));
    for text in random.chain(ties.into_iter().chain(edges).map(String::from)) {
        let (double, single) = (text.parse::<f64>().unwrap(), text.parse::<f32>().unwrap());
        assert_eq!(
            describe(Interval::parse_printed::<f64>(&text, Limits::default())),
            describe(Interval::from_float(double, 0.0)),
            "{text}"
        );
        assert_eq!(
            describe(Interval::parse_printed::<f32>(&text, Limits::default())),
            describe(Interval::from_float(single, 0.0)),
            "{text}"
        );
    }
}

#[test]
fn ends_in_the_wrong_order_are_refused_with_a_place() {
    for text in ["[0.34, 0.33]", "1e40 .. 0"] {
        let error = text.parse::<Interval>().unwrap_err();
        assert_eq!((error.kind(), error.offset()), (ErrorKind::Invalid, Some(0)));
    }
}

#[test]
fn each_form_has_its_own_ends() {
    for (text, low, high, open) in [
        ("0.250", q(249, 1000), q(251, 1000), true),
        ("-1.5e3", q(-1600, 1), q(-1400, 1), true),
        ("12.e-1", q(11, 10), q(13, 10), true),
        ("0x1.8p-3", q(23, 128), q(25, 128), true),
        ("-0XA.fP5", q(-352, 1), q(-348, 1), true),
        ("0x.8", q(7, 16), q(9, 16), true),
        ("[ -0.5  +/-0x1p-2 ]", q(-3, 4), q(-1, 4), false),
        ("-2.5`1.9*^-1", q(-11, 40), q(-9, 40), false),
        ("2.5``1*^-1", q(3, 20), q(7, 20), false),
        ("3.14 \u{b1} 0.01", q(313, 100), q(315, 100), false),
        ("3.14+/-1e-2", q(313, 100), q(315, 100), false),
        ("[0.33, 0.34]", q(33, 100), q(34, 100), false),
        ("[0,0.5]", q(0, 1), q(1, 2), false),
        ("[0, 333]", q(0, 1), q(333, 1), false),
        ("-0.34 .. -0.33", q(-34, 100), q(-33, 100), false),
        ("1..2", q(1, 1), q(2, 1), false),
        ("0.333?", q(332, 1000), q(334, 1000), false),
        ("3.33?e-1", q(332, 1000), q(334, 1000), false),
        ("1.5f", q(14, 10), q(16, 10), true),
        ("1.5e0L", q(14, 10), q(16, 10), true),
        ("1.5_dp", q(14, 10), q(16, 10), true),
        ("1.5_f64", q(14, 10), q(16, 10), true),
        ("1.5_8", q(14, 10), q(16, 10), true),
        ("25.``-0.5", q(15, 1), q(35, 1), false),
    ] {
        // With a stated error of zero, a comparison allows no noise beyond the ends.
        let interval = text.parse::<Interval>().unwrap().widen(&q(0, 1)).unwrap();
        for (end, outward) in [(low, -1), (high, 1)] {
            let order = |offset: i64| {
                compare(
                    (&interval, None),
                    (
                        &Span::new(&end + q(offset, 1 << 20), &end + q(offset, 1 << 20), false, false)
                            .interval(),
                        None,
                    ),
                )
            };
            let is_outside = |offset| matches!(order(offset).unwrap(), Comparison::Proved(_));
            assert_eq!([-outward, 0, outward].map(is_outside), [false, open, true], "{text}");
        }
    }
    let exact = ["2^10", "-10^3", "10^-2", "1^34000000", "-6/4"]
        .map(|text| parse_exact(text, Limits::default()).unwrap().to_string());
    assert_eq!(exact, ["1024", "-1000", "1/100", "1", "-3/2"]);
}

#[test]
fn refusals_name_the_cause_the_place_and_the_cure() {
    for (text, offset, words) in [
        ("", 0, "empty"),
        ("  ", 2, "ends where"),
        ("0,333", 1, "write 0.333 with a point"),
        ("\u{feff}1_000.5", 4, "underscore"),
        ("0.333 333", 5, "blank between digits"),
        ("1\u{202f}000", 1, "blank between digits"),
        ("- 1", 1, "blank"),
        ("1'000", 1, "apostrophe"),
        ("0.(3)", 2, "such as 1/3"),
        ("1.234(5)", 5, "[1.234 +/- 0.005]"),
        ("0.33...", 4, "ellipsis"),
        ("3...", 1, "ellipsis"),
        ("1.2.3", 3, "second point"),
        ("1/00", 2, "denominator is zero"),
        ("1//3", 2, "denominator"),
        ("1.5/2", 3, "two whole numbers"),
        ("NaN", 0, "NaN"),
        ("-Infinity", 1, "infinity"),
        ("[+/- inf]", 5, "infinity"),
        ("****", 0, "Fortran"),
        ("mpf('0.3')", 0, "pass its str"),
        ("[0,333]", 2, "comma"),
        ("0.33..", 4, "ellipsis"),
        ("0.333_333", 5, "underscore"),
        ("[1 +/- -1]", 7, "minus"),
        ("[1 +/- 1", 8, "bracket"),
        ("[1]", 2, "+/-"),
        ("1 +/- 1 +/- 1", 8, "only one"),
        ("1-100", 1, "exponent needs its letter"),
        ("1.0-10", 3, "exponent needs its letter"),
        ("1.0-1000", 3, "exponent needs its letter"),
        ("1e+", 3, "no digits"),
        ("--1", 1, "one sign"),
        ("33%", 2, "per cent"),
        ("10^3", 2, "1e30"),
        ("0.3`", 3, "printed double"),
        ("0.3f0", 3, "printed float"),
        ("1\u{1b}[2J", 1, "unexpected U+001B"),
        ("٣", 0, "found U+0663"),
    ] {
        let error = text.parse::<Interval>().unwrap_err();
        assert_eq!((error.kind(), error.offset()), (ErrorKind::Parse, Some(offset)), "{text}");
        assert!(
            error.to_string().contains(words) && error.to_string().ends_with(&format!("(at byte {offset})")),
            "{error}"
        );
    }
    for text in ["[1 +/- 0]", "1`5", "0^3", "1.5^2"] {
        assert_eq!(parse_exact(text, Limits::default()).unwrap_err().kind(), ErrorKind::Parse);
    }
    for text in ["1/3", "1`5", "1``"] {
        assert_eq!(
            Interval::parse_printed::<f64>(text, Limits::default()).unwrap_err().kind(),
            ErrorKind::Parse
        );
    }
}

#[test]
fn limits_are_exact_and_can_be_lowered() {
    let limits = Limits::digits(10);
    for (within, past) in [
        ("12345.67890", "012345.67890"),
        ("1e-10", "1e-11"),
        ("0x1p34", "0x1p35"),
        ("1/1234567890", "1/12345678901"),
        ("1`10", "1`11"),
    ] {
        assert!(Interval::parse(within, limits).is_ok(), "{within}");
        assert_eq!(Interval::parse(past, limits).unwrap_err().kind(), ErrorKind::Limit, "{past}");
    }
    assert!(
        parse_exact("10^10", limits).is_ok()
            && parse_exact("10^11", limits).is_err()
            && parse_exact("1000^4", limits).is_err()
    );
    for text in
        ["1".repeat(10_000_001), "1e10000001".into(), "0x1p-34000001".into(), "[1 +/- 1e-10000001]".into()]
    {
        assert_eq!(Interval::parse(&text, Limits::digits(u64::MAX)).unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn many_digits_on_a_small_stack() {
    let mut rng = fastrand::Rng::with_seed(81);
    for digits in [40u32, 100, 1300, 30_000] {
        let den: BigInt = random_int(&mut rng, (digits as usize / 2 - 1) * 33 / 10) + 2;
        let fraction = q(random_int(&mut rng, den.bits() as usize - 1), den);
        let text = format!(
            "-7.{:0>width$}",
            fraction.numer() * BigInt::from(10).pow(digits) / fraction.denom(),
            width = digits as usize
        );
        let work = move || {
            summary(recover(
                &text.parse().unwrap(),
                &Known::max_den(BigInt::from(10).pow(digits / 2 - 1)).unwrap(),
            ))
        };
        let found = std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
        assert_eq!(found, (Status::OK, Some(spelled(&(-fraction - q(7, 1))))));
    }
}
