//! Closed forms: the families, their text and values, and the chance.

use num_traits::ToPrimitive;
use ratrec::*;

use crate::algebraic::digits;
use crate::guess::{spelled, values};

fn double(expression: &str) -> f64 {
    Form::parse(expression).unwrap().value(64).unwrap().to_f64().unwrap()
}

#[test]
fn each_family_from_a_double_that_is_a_little_off() {
    let forms = [
        "sqrt(15)/5",
        "2**(1/3)/5",
        "-3*7**(1/4)",
        "1/2 + sqrt(5)/2",
        "1 - sqrt(3)/4",
        "sqrt(2) + sqrt(3)",
        "sqrt(7) - sqrt(5)",
        "1 + sqrt(2) + sqrt(3)",
        "sqrt(23) + sqrt(29)",
        "2*sqrt(11)/3 - 4*sqrt(7)/5",
        "3 + sqrt(11) - sqrt(17)",
        "5/7 + 2*sqrt(23)/3",
        "7*19**(1/3)/11",
        "sqrt(11/25 + 4*sqrt(29)/25)",
        "sqrt(3/7 - 2*sqrt(30)/35)",
        "sqrt(2 + sqrt(3)/5)",
        "pi**4/90",
        "3*sqrt(35/pi)/16",
        "sqrt(2*pi)",
        "1/(2*sqrt(pi))",
        "6/pi**2",
        "sqrt(3)*pi/9",
        "1 - pi/4",
        "pi**2/6 - 1",
        "2*log(10)/3",
        "log(355/113)",
        "exp(-1/2)",
        "-3*exp(2)",
        "exp(17/19)",
        "2*sin(pi/16)",
        "cos(pi/7)",
        "3*tan(pi/9)",
        "-22/7",
    ];
    for expression in forms {
        for ulps in [0, 3, -2] {
            let x = f64::from_bits(double(expression).to_bits().wrapping_add_signed(ulps));
            assert_eq!(spelled(&Guess::new().forms(&[x.into()], &[]).unwrap()), expression);
        }
    }
}

#[test]
fn tables_constants_and_long_values() {
    let forms = |x: &[f64], chance| spelled(&Guess::new().chance(chance).forms(&values(x), &[]).unwrap());
    assert_eq!(
        forms(&[5774.0, 7071.0, -8165.0, -4082.0].map(|x| x / 1e4), 1e-3),
        "sqrt(3)/3 sqrt(2)/2 -sqrt(6)/3 -sqrt(6)/6"
    );
    assert_eq!(
        forms(&[0.5, 3f64.sqrt(), std::f64::consts::FRAC_PI_2.cos(), 2.675, f64::NAN], 1e-6),
        "1/2 sqrt(3) 0 107/40 ?"
    );
    assert_eq!(
        forms(&[double("7/36 - sqrt(3)/180"), double("sqrt(3)/12")], 1e-6),
        "7/36 - sqrt(3)/180 sqrt(3)/12"
    );
    let named = |x: Value, constants: &[&str]| {
        let constants: Vec<Form> = constants.iter().map(|text| Form::parse(text).unwrap()).collect();
        spelled(&Guess::new().forms(&[x], &constants).unwrap())
    };
    assert_eq!(
        named("0.36437883967590625704958773031616241389170703909861".parse().unwrap(), &["log(pi)"]),
        "log(pi)/pi"
    );
    assert_eq!(named(double("2 - 3*zeta(3)").into(), &["zeta(3)", "euler"]), "2 - 3*zeta(3)");
    assert_eq!(named((4.669_201_609_102_99 / 7.0).into(), &["delta = 4.66920160910299067185"]), "delta/7");
    assert_eq!(named(digits("sqrt(7)*pi/1234567", 20_000), &[]), "sqrt(7)*pi/1234567");
    assert_eq!(named(digits("sqrt(7) + 10^-6", 20_000), &[]), "1/1000000 + sqrt(7)");
    let root =
        Guess::new().forms(&[digits("2^(1/3) + 4^(1/3)", 200)], &[]).unwrap()[0].form().unwrap().clone();
    assert_eq!(root.to_string(), "CRootOf(x**3 - 6*x - 6, 0)");
    let difference =
        root.value(2000).unwrap() - Form::parse("2^(1/3) + 4^(1/3)").unwrap().value(2000).unwrap();
    assert!(difference.numer().bits() + 1990 < difference.denom().bits() || difference.numer().bits() == 0);
}

#[test]
fn values_and_notations() {
    let known = [
        ("EulerGamma", "0.5772156649015328606065120900824024310422"),
        ("Catalan", "0.9159655941772190150546035149323841107741"),
        ("zeta(3)", "1.2020569031595942853997381615114499907650"),
        ("zeta(2)/pi^2 + tan(atan(1/3)) - 2**-1", "0"),
    ];
    for (expression, expected) in known {
        let difference = Form::parse(expression).unwrap().value(140).unwrap()
            - parse_exact(expected, Limits::default()).unwrap();
        assert!(difference.to_f64().unwrap().abs() < 1e-39, "{expression}");
    }
    let form = Form::parse("1/3 - 2*sqrt(5)*pi^2/7").unwrap();
    let texts =
        [Notation::Latex, Notation::Gp, Notation::C, Notation::Fortran].map(|notation| form.text(notation));
    assert_eq!(texts[0], "\\frac{1}{3} - \\frac{2 \\sqrt{5} {\\pi}^{2}}{7}");
    assert_eq!(
        texts[1..],
        [
            "1/3 - 2*sqrt(5)*Pi^2/7",
            "1.0/3.0 - 2.0*sqrt(5.0)*pow(acos(-1.0), 2.0)/7.0",
            "1d0/3d0 - 2d0*sqrt(5d0)*acos(-1d0)**2/7d0"
        ]
    );
    let refusal = |text: &str| Form::parse(text).and_then(|form| form.value(64)).unwrap_err().kind();
    assert_eq!(["2 +", "foo(1)", "1/0", "(1", "", "0,5"].map(refusal), [ErrorKind::Parse; 6]);
    assert_eq!(
        ["log(0)", "sqrt(-1)", "zeta(1)", "1/(pi - pi)", "a b=1"].map(refusal),
        [ErrorKind::Invalid; 5]
    );
    assert_eq!(
        ["exp(exp(20))", "9^9^9", &"(".repeat(99), &"1+".repeat(999)].map(refusal),
        [ErrorKind::Limit; 4]
    );
}

#[test]
fn random_reals_are_named_less_often_than_the_chance() {
    let mut random = fastrand::Rng::with_seed(16);
    let (mut forms, mut polynomials, mut relations) = (0, 0, 0);
    for round in 0..3000 {
        let x =
            values(&[(); 3].map(|()| (random.f64() + random.f64() * 1e-9) * [1.0, 30.0, 0.01][round % 3]));
        forms += usize::from(Guess::new().chance(0.02).forms(&x[..1], &[]).unwrap()[0].form().is_some());
        polynomials +=
            usize::from(Search::new().chance(0.02).minpoly(&x[0], None).unwrap().status() == Status::LIKELY);
        relations +=
            usize::from(Search::new().chance(0.02).relations(&x, None).unwrap().status() == Status::LIKELY);
    }
    assert!(forms.max(polynomials).max(relations) < 60, "{forms} {polynomials} {relations}");
}

#[test]
fn uneven_coefficients_are_no_surprise_far_from_one() {
    for x in [71_830.899_221_175_45, 79_772.048_523_574_02, 7.045_859_579_078_839e-5] {
        assert_ne!(
            Search::new().chance(1e-3).minpoly(&values(&[x])[0], None).unwrap().status(),
            Status::LIKELY
        );
    }
}

#[test]
fn a_tiny_measurement_is_no_logarithm_of_one() {
    let findings =
        Guess::new().forms(&values(&[9.109_381_88e-31, 1.672_621_58e-27, 8.314_472]), &[]).unwrap();
    assert!(findings.iter().all(|finding| finding.form().is_none() || finding.is_as_typed()));
}

fn lone(x: impl Into<Value>) -> Finding {
    Guess::new().forms(&[x.into()], &[]).unwrap().remove(0)
}

#[test]
fn a_noisy_form_is_only_the_candidate_and_the_simple_one_comes_first() {
    for (x, expected) in [
        (2f64.sqrt() + 1e-11, "sqrt(2)"),
        (-3.141_592_609_878_41, "-pi"),
        (double("1 - pi/4") + 1e-12, "1 - pi/4"),
        (4.000000010662261, "4"),
    ] {
        let finding = lone(x);
        assert_eq!(finding.status(), Status::AMBIGUOUS, "{x}");
        assert_eq!(finding.candidate().unwrap().to_string(), expected);
        let remedy = finding.remedy().unwrap();
        let error = remedy.error.as_ref().unwrap().parse().unwrap();
        let chance = remedy.chance.as_ref().map_or(1e-6, |chance| chance.parse().unwrap());
        assert_eq!(
            spelled(&Guess::new().error(error).chance(chance).forms(&[x.into()], &[]).unwrap()),
            expected
        );
    }
    let believed = Guess::new().error(1e-15).forms(&[(2f64.sqrt() + 1e-11).into()], &[]).unwrap().remove(0);
    assert_ne!(believed.candidate().map(Form::to_string).as_deref(), Some("sqrt(2)"));
    assert!(!believed.reason().unwrap().contains("error"));
}

#[test]
fn a_printout_is_not_exact_and_its_shortlist_names_each_form_once() {
    for text in ["1.41421", "0.57735027", "3.14159", "0.693147"] {
        let finding = lone(text.parse::<Value>().unwrap());
        assert!(finding.fraction().is_none() && finding.candidate().unwrap().fraction().is_none(), "{text}");
        let mut values: Vec<_> =
            finding.shortlist().iter().map(|(form, _)| form.value(80).unwrap()).collect();
        let listed = values.len();
        values.sort();
        values.dedup_by(|a, b| (&*a - &*b).to_f64().unwrap().abs() < 1e-20);
        assert_eq!(values.len(), listed, "{text}");
    }
}

#[test]
fn all_roots_of_one_polynomial_help_each_other() {
    let spectrum = [-27.59215028463056, 2.243855047156915, 7.0, -4.651704762526359, 2.2438550471569143];
    let root = |index| format!("CRootOf(x**3 + 30*x**2 + 56*x - 288, {index})");
    let expected = [root(0), root(2), "7".into(), root(1), root(2)].join(" ");
    assert_eq!(spelled(&Guess::new().forms(&values(&spectrum), &[]).unwrap()), expected);
    assert_eq!(spelled(&Guess::new().forms(&values(&spectrum[..3]), &[]).unwrap()), "? ? 7");
}

/// Such a table may be named no more often than its real alone.
#[test]
fn entries_that_rest_on_one_real_count_once() {
    let tables: [fn(f64) -> Vec<f64>; 5] = [
        |real| (1..6).map(|k| f64::from(k) * real).collect(),
        |real| (1..6).map(|k| real - 1.0 / f64::from(k)).collect(),
        |real| (1..6).map(|k| (real * f64::from(k)).sqrt()).collect(),
        |real| (-2..4).map(|k| real.powi(k)).collect(),
        |real| vec![real, -real, 1.0 + real, 1.0 - real],
    ];
    let mut random = fastrand::Rng::with_seed(31);
    let mut named = 0;
    for table in tables.iter().cycle().take(100) {
        let x = table(0.5 + random.f64());
        let findings = Guess::new().error(1e-9).chance(0.01).forms(&values(&x), &[]).unwrap();
        let is_named = |(finding, x): (&Finding, &f64)| *x != 1.0 && finding.form().is_some();
        named += usize::from(findings.iter().zip(&x).any(is_named));
    }
    assert!(named <= 3, "{named}");
}

#[test]
#[allow(clippy::approx_constant, reason = "they are meant to be short")]
fn square_roots_to_four_places_are_not_taken_as_typed() {
    for table in [&[0.7071, 0.5, 0.866][..], &[0.5774, 0.7071, -0.8165, -0.4082]] {
        let findings = Guess::new().forms(&values(table), &[]).unwrap();
        assert!(findings[0].fraction().is_none(), "{}", spelled(&findings));
    }
}

#[test]
fn printed_forms_of_different_kinds_are_pooled() {
    let forms = ["sqrt(2)/2", "sin(pi/8)", "2*cos(pi/16)", "log(3)", "pi/4"];
    let printed = forms.map(|form| format!("{:.9}", double(form)).parse::<Value>().unwrap());
    let findings = Guess::new().forms(&printed, &[]).unwrap();
    assert_eq!(
        spelled(&findings),
        forms.join(" "),
        "{:?}",
        findings.iter().map(Finding::reason).collect::<Vec<_>>()
    );
}
