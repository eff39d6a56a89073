//! `prove` through the Rust interface. The tests of the Python package check each step again with SymPy.

use ratrec::*;

fn fraction(num: i64, den: i64) -> BigRational {
    BigRational::new(num.into(), den.into())
}

/// x² + bx + c is never negative exactly if b² ≤ 4c, and positive if b² < 4c.
#[test]
fn quadratics_are_decided_as_their_discriminants_say() {
    for (b, c, sign) in (-6..=6).flat_map(|b| (-1..=9).flat_map(move |c| [(b, c, ">="), (b, c, ">")])) {
        let proof = prove(&format!("x^2 + ({b})*x + ({c}) {sign} 0"), &[]).unwrap().proved().unwrap();
        assert_eq!(proof.holds(), b * b < 4 * c || b * b == 4 * c && sign == ">=", "{b} {c} {sign}");
        if let Some([x]) = proof.counterexample().as_deref() {
            let value = x * x + x * fraction(b, 1) + fraction(c, 1);
            assert!(value < fraction(0, 1) || value == fraction(0, 1) && sign == ">");
        }
    }
}

/// The least value of each is 2k, at a fraction.
#[test]
fn bounds_on_quotients_roots_and_cases_are_sharp() {
    for k in 1..=3 {
        let square = k * k;
        for expression in [
            format!("x + {square}/x"),
            format!("(x + {square})/sqrt(x)"),
            format!("abs(x - {k}) + abs(x - 3*{k})"),
            format!("max(2*x, 3*{k} - x)"),
        ] {
            let holds = |claim: String| prove(&claim, &["x > 0"]).unwrap().proved().unwrap().holds();
            assert!(holds(format!("{expression} >= 2*{k}")), "{expression}");
            assert!(!holds(format!("{expression} >= 2*{k} + 1/100")), "{expression}");
        }
    }
}

#[test]
fn a_proof_has_its_steps_and_conditions() {
    let proof = prove("a/(a + b) <= 1", &["a, b > 0"]).unwrap().proved().unwrap();
    assert_eq!(proof.conditions(Notation::SymPy), ["a + b != 0"]);
    let claims: Vec<String> = proof.steps().iter().map(|step| step.claim(Notation::SymPy)).collect();
    assert_eq!(claims, ["a + b >= 0", "1 >= 0"]);
    assert_eq!(proof.steps()[0].assuming(Notation::SymPy), ["a > 0", "b > 0"]);
    assert_eq!(proof.steps()[0].text(Notation::Gp), "a + b == a + b");
}

/// The value of an expression in x and y, or NaN where it has none.
type ValueAt = Box<dyn Fn([f64; 2]) -> f64>;

fn random_expression(random: &mut fastrand::Rng, depth: usize) -> (String, ValueAt) {
    if depth == 0 {
        let choice = random.usize(..5);
        let value = move |point: [f64; 2]| [point[0], point[0], point[1], 1.0, 2.0][choice];
        return (["x", "x", "y", "1", "2"][choice].into(), Box::new(value));
    }
    let (a, first) = random_expression(random, depth - 1);
    let second_depth = random.usize(..depth);
    let (b, second) = random_expression(random, second_depth);
    let (text, join): (String, fn(f64, f64) -> f64) = match random.usize(..8) {
        0 => (format!("({a} + {b})"), |a, b| a + b),
        1 => (format!("({a} - {b})"), |a, b| a - b),
        2 => (format!("({a}*{b})"), |a, b| a * b),
        3 => (format!("({a}/{b})"), |a, b| if b.abs() < 1e-9 { f64::NAN } else { a / b }),
        4 => (format!("sqrt({a})"), |a, _| a.sqrt()),
        5 => (format!("abs({a})"), |a, _| a.abs()),
        6 => (format!("max({a}, {b})"), |a, b| (a + b + (a - b).abs()) / 2.0),
        _ => (format!("({a}^2)"), |a, _| a * a),
    };
    (text, Box::new(move |point| join(first(point), second(point))))
}

/// What is proved holds on a grid, and what is refuted fails at its point.
#[test]
fn seeded_statements_agree_with_their_values_in_doubles() {
    use num_traits::ToPrimitive;
    let mut random = fastrand::Rng::with_seed(34);
    let mut counts = [0; 2];
    for _ in 0..120 {
        let (left, left_at) = random_expression(&mut random, 2);
        let (right, right_at) = random_expression(&mut random, 1);
        let (assumed, assumed_at) = random_expression(&mut random, 1);
        let claim = format!("{left} + 0*x*y >= {right}");
        let assumption = format!("{assumed} >= 0");
        let proof = match Context::new().effort(0.003).run(|| prove(&claim, &[&assumption])) {
            Ok(Outcome::Proved(proof)) => proof,
            Ok(_) => continue,
            Err(error) => {
                assert!(
                    ["zero", "negative"].iter().any(|word| error.to_string().contains(word)),
                    "{claim}: {error}"
                );
                continue;
            }
        };
        counts[usize::from(proof.holds())] += 1;
        if let Some([x, y]) = proof.counterexample().as_deref() {
            let point = [x, y].map(|value| value.to_f64().unwrap());
            assert!(
                assumed_at(point) >= 0.0 && left_at(point) < right_at(point) + 1e-9,
                "{claim} at {proof}"
            );
            continue;
        }
        for point in (-9..=9).flat_map(|x| (-9..=9).map(move |y| [f64::from(x) / 4.0, f64::from(y) / 2.0])) {
            let fails = assumed_at(point) >= 0.0 && left_at(point) < right_at(point) - 1e-6;
            assert!(!fails, "{claim} if {assumption} at {point:?}");
        }
    }
    assert!(counts[0] >= 50 && counts[1] >= 10, "{counts:?}");
}
