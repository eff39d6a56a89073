//! Solutions of equations.

use ratrec::{Context, ErrorKind, Outcome, Point, root};

fn outcome(equations: &[&str], start: &[(&str, f64)]) -> Outcome<Point> {
    root(equations, &start.iter().map(|&(name, real)| (name, [real, 0.0])).collect::<Vec<_>>()).unwrap()
}

fn point(equations: &[&str], start: &[(&str, f64)]) -> Point {
    match outcome(equations, start) {
        Outcome::Proved(point) => point,
        Outcome::Undecided(reason) => panic!("{equations:?}: {reason}"),
    }
}

fn text(equations: &[&str], start: &[(&str, f64)]) -> String {
    point(equations, start).to_string().replace('\n', ", ")
}

fn refusal(equations: &[&str], start: &[(&str, f64)]) -> String {
    match outcome(equations, start) {
        Outcome::Proved(point) => panic!("{equations:?} gave {point}"),
        Outcome::Undecided(reason) => reason,
    }
}

/// Newton's method jumps to 3 from 1.48, and from one end of x³ − x to the other from 0.5.
#[test]
fn the_nearest_solution_is_taken() {
    for hundredths in (60..340).step_by(4).filter(|hundredths| hundredths % 100 != 50) {
        let x = f64::from(hundredths) / 100.0;
        assert_eq!(text(&["(x - 1)*(x - 2)*(x - 3)"], &[("x", x)]), format!("x = {}", x.round()));
        let in_the_plane = text(&["(x - 1)*(x - 2)*(x - 3)", "y = 7"], &[("x", x), ("y", 7.0)]);
        assert_eq!(in_the_plane, format!("x = {}, y = 7", x.round()));
    }
    assert_ne!(text(&["x^3 = x", "y = 0"], &[("x", 0.5), ("y", 0.0)]), "x = -1, y = 0");
}

#[test]
fn a_real_start_beside_complex_solutions_is_refused() {
    let cubic = "(x - 5)*((x - 1)^2 + 0.001)";
    assert!(refusal(&[cubic], &[("x", 1.0)]).contains("complex"));
    refusal(&[cubic, "y = x"], &[("x", 1.0), ("y", 1.0)]);
    assert_eq!(root(&["z^2 + 1"], &[("z", [0.1, -0.9])]).unwrap().proved().unwrap().to_string(), "z = -I");
}

#[test]
fn a_start_that_is_a_solution_stays() {
    assert_eq!(text(&["x^2 + y^2 = 1"], &[("x", 20.0 / 29.0), ("y", 21.0 / 29.0)]), "x = 20/29, y = 21/29");
    assert_eq!(
        text(&["sqrt(x) = y*sqrt(2)"], &[("x", 0.381938), ("y", 0.437)]),
        "x = 190969/500000, y = 437/1000"
    );
    assert_eq!(text(&["x - x"], &[("x", 0.437)]), "x = 437/1000");
}

#[test]
fn quotients_roots_and_branches_are_met_as_written() {
    assert_eq!(text(&["sqrt(x) + sqrt(x + 5) = 5"], &[("x", 4.0001)]), "x = 4");
    assert_eq!(text(&["x = 1 + 1/x"], &[("x", 1.6)]), "x = 1/2 + sqrt(5)/2");
    assert_eq!(text(&["x^(-2/3) = 4"], &[("x", 0.12)]), "x = 1/8");
    assert_eq!(text(&["sqrt(x) = x"], &[("x", 0.0)]), "x = 0");
    assert_eq!(text(&["abs(x - 3) = max(x, 1)"], &[("x", 1.4)]), "x = 3/2");
    assert!(refusal(&["sqrt(x) = -2"], &[("x", 4.0)]).contains("as written"));
    assert!(refusal(&["abs(x) = -1"], &[("x", 1.0)]).contains("as written"));
    refusal(&["(x^2 - 1)/(x - 1) = 2"], &[("x", 1.001)]);
    refusal(&["(x - 1)/(x - 1) = x"], &[("x", 1.0)]);
}

#[test]
fn unknowns_may_differ_greatly_in_size() {
    let power = |zeros: usize| format!("1{}", "0".repeat(zeros));
    let sizes = text(&["x*y = 1e40", "x = 1e-60"], &[("x", 1.0001e-60), ("y", 0.9999e100)]);
    assert_eq!(sizes, format!("x = 1/{}, y = {}", power(60), power(100)));
    let beside_zero = text(&["x*(x - 1e-60)", "y = 1"], &[("x", 0.9e-60), ("y", 1.0)]);
    assert_eq!(beside_zero, format!("x = 1/{}, y = 1", power(60)));
    assert_eq!(
        text(&["x = y", "x + z = 1", "z = 1"], &[("x", 1e-17), ("y", 2e-17), ("z", 1.0)]),
        "x = 0, y = 0, z = 1"
    );
}

#[test]
fn tiny_and_huge_irrationals_share_a_field() {
    for (square, start) in [("x^2 = 2e-200", 1.4e-100), ("x^2 = 2e200", 1.4e100)] {
        let found = point(&[square, "y^2 = 3"], &[("x", start), ("y", 1.7)]);
        assert_eq!(found.coordinates()[0].1.polynomial().unwrap().len(), 3);
        assert_eq!(found.coordinates()[1].1.to_string(), "sqrt(3)");
    }
}

#[test]
fn solutions_too_close_for_doubles_are_told_apart() {
    let found = text(&["(x - 1)^2 = 1e-50", "y = 1"], &[("x", 1.01), ("y", 1.0)]);
    assert_eq!(found, format!("x = 1{0}1/1{0}0, y = 1", "0".repeat(24)));
}

#[test]
fn a_candidate_that_fails_gets_more_bits() {
    let found = point(&["x^2 = 4 - 1e-70", "y = 1"], &[("x", 2.0), ("y", 1.0)]);
    assert_eq!(found.coordinates()[0].1.polynomial().unwrap()[2].to_string().len(), 71);
    refusal(&["x = 1", "x = 1 + 1e-200", "y = 0"], &[("x", 1.0), ("y", 0.0)]);
    assert!(refusal(&["x = 1", "x = 1 + 1e-200"], &[("x", 1.0)]).contains("no common solution"));
}

#[test]
fn a_point_with_no_closed_form_is_written_in_its_generator() {
    assert_eq!(
        text(&["x^5 = x + 1", "y = x^2"], &[("x", 1.17), ("y", 1.36)]),
        "x = theta, y = theta**2, where theta = 1.16730397826142 (a root of theta**5 - theta - 1)"
    );
}

#[test]
fn a_coordinate_has_its_own_polynomial_and_digits() {
    let found = point(&["x^2 = 2", "y^3 = 3*x"], &[("y", 1.62), ("x", 1.41)]);
    let x = &found.coordinates()[1].1;
    assert_eq!((x.coefficients().len(), x.polynomial().unwrap()), (6, [-2, 0, 1].map(Into::into).to_vec()));
    let [real, _] = x.value(2000).unwrap();
    let miss = &real * &real - ratrec::BigInt::from(2);
    assert!(miss.denom().bits() - miss.numer().bits() >= 1997);

    let context = Context::new().progress(|_| Err(ratrec::Error::callback("stop")));
    let slow = point(&["x^64 = x + 1"], &[("x", 1.01)]);
    assert_eq!(
        context.run(|| slow.coordinates()[0].1.value(340_000)).unwrap_err().kind(),
        ErrorKind::Callback
    );
}

#[test]
fn bad_input_is_named() {
    let error =
        |equations: &[&str], start: &[(&str, [f64; 2])]| root(equations, start).unwrap_err().to_string();
    let x = ("x", [1.0, 0.0]);
    assert!(error(&["x = y"], &[x]).contains("no value for y"));
    assert!(error(&["x = 1"], &[x, x]).contains("twice"));
    assert!(error(&["x = 1"], &[("x", [f64::NAN, 0.0])]).contains("not finite"));
    assert!(error(&["x = 1", "x >= 0"], &[x]).contains("equation 1"));
    assert!(error(&["sin(x) = 1"], &[x]).contains("sin"));
    assert!(error(&["x^(1/1000) = 1"], &[x]).contains("order of a root"));
    assert!(error(&["1 = 1"], &[]).contains("unknown"));
}
