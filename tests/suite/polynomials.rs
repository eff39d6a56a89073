//! Factors, resultants and determinants from the polynomials alone.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use ratrec::*;

#[test]
fn the_papers_example_needs_only_its_polynomial() {
    let product = factor("-16-56*y-48*z+64*x^2-32*x*y+48*x*z-45*y^2-96*y*z-27*z^2").unwrap();
    assert_eq!(product.to_string(), "(8*x - 9*y - 3*z - 4)*(8*x + 5*y + 9*z + 4)");
    assert!(product.unknowns().eq(["x", "y", "z"]));
}

#[test]
fn a_factorisation_prints_as_its_product() {
    for (polynomial, product) in [
        ("x^3/2 - x^2 + x/2", "x*(x - 1)**2/2"),
        ("y^2 - x^2", "-(x - y)*(x + y)"),
        ("-3/4", "-3/4"),
        ("x^99999 y", "x**99999*y"),
        ("x + 0 y + 1", "x + 1"),
        ("lambda^2 - 1", "(Symbol('lambda') - 1)*(Symbol('lambda') + 1)"),
    ] {
        assert_eq!(factor(polynomial).unwrap().to_string(), product);
    }
    let answer = Answer::from(factor("2x^2").unwrap());
    assert_eq!(answer.print(Notation::Gp), "2*x^2");
    assert_eq!(
        answer.field("factors").unwrap().parts()[0].field("multiplicity").unwrap().print(Notation::SymPy),
        "2"
    );
}

#[test]
fn resultants() {
    for (p, q, expected) in [
        ("a t^2 + b t + c", "2 a t + b", "4*a**2*c - a*b**2"),
        ("t - x", "t - y", "x - y"),
        ("t/2 - 1", "t^3/3", "1/3"),
        ("t^2 - 1", "t + 1", "0"),
        ("t^2 + 1", "x + 1", "x**2 + 2*x + 1"),
        ("0", "t", "0"),
    ] {
        assert_eq!(resultant(p, q, "`t`").unwrap().to_string(), expected, "{p}");
    }
}

#[test]
fn many_unknowns_are_no_obstacle() {
    let names: Vec<String> = (0..36).map(|index| format!("a{index}")).collect();
    let determinant =
        det_of_polynomials(6, &names.iter().map(String::as_str).collect::<Vec<_>>()).unwrap().to_string();
    assert_eq!([" + ", " - "].map(|sign| determinant.matches(sign).count()), [359, 360]);
    assert_eq!(factor(&determinant).unwrap().factors().len(), 1);
}

#[test]
fn errors_name_their_cause() {
    let high = "x^50000 + y^50000 + z^50000";
    for (error, kind, cause) in [
        (factor("x - x").unwrap_err(), ErrorKind::Invalid, "zero polynomial"),
        (factor("1/x").unwrap_err(), ErrorKind::Parse, "only numbers as divisors"),
        (factor("x^2 = 1").unwrap_err(), ErrorKind::Parse, "a relation"),
        (factor("x^2001 + 1").unwrap_err(), ErrorKind::Limit, "degree"),
        (resultant("x", "y + t - t", "t").unwrap_err(), ErrorKind::Invalid, "\"t\" occurs in neither"),
        (resultant("t", "sin(t)", "t").unwrap_err(), ErrorKind::Parse, "the second polynomial: sin"),
        (resultant("t^3 + 1", &format!("t + {high}"), "t").unwrap_err(), ErrorKind::Limit, "degree"),
        (det_of_polynomials(2, &["x"; 3]).unwrap_err(), ErrorKind::Invalid, "no square matrix"),
        (det_of_polynomials(2, &["x", "1", "", "2"]).unwrap_err(), ErrorKind::Parse, "row 1, column 0"),
        (det_of_polynomials(usize::MAX, &[]).unwrap_err(), ErrorKind::Limit, "order"),
    ] {
        assert!(error.kind() == kind && error.to_string().contains(cause), "{error}");
    }
    assert_eq!(det_of_polynomials(0, &[]).unwrap().to_string(), "1");
}

/// Each job takes far longer than a listener waits.
#[test]
fn long_work_reports_and_can_be_cancelled() {
    let entries: Vec<String> =
        (0..3600).map(|index| format!("{} x + {} y + 1", index % 101, index * index % 103)).collect();
    let entries: Vec<&str> = entries.iter().map(String::as_str).collect();
    let jobs: [&dyn Fn() -> Result<()>; 4] = [
        &|| det_of_polynomials(60, &entries).map(drop),
        &|| resultant("(t + x + 1)^60 + 1", "(2t - x + 3)^60 + x", "t").map(drop),
        &|| factor("(x^400 + y^399 + x + 1)(x^401 + y^400 + y + 2)").map(drop),
        &|| Form::parse("atan(log(3) + sin(1))")?.value(340_000).map(drop),
    ];
    for job in jobs {
        let reports = Arc::new(AtomicUsize::new(0));
        let listener = move |_| match reports.fetch_add(1, Ordering::Relaxed) {
            0..3 => Ok(()),
            _ => Err(Error::callback("enough")),
        };
        assert_eq!(Context::new().progress(listener).run(job).unwrap_err().to_string(), "enough");
    }
}
