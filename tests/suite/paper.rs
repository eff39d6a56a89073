//! The results of Zhang and Feng, and the tolerances.

use ratrec::*;

use crate::oracle::{Span, q, spelled};

fn exact(text: &str) -> BigRational {
    parse_exact(text, Limits::default()).unwrap()
}

#[test]
fn examples_1_to_3() {
    for (max_den, reciprocal, x, terms, next, answer) in [
        (170, 9_883_120i64, "0.8106507864", "[0; 1, 4, 3, 1, 1, 3, 1]", 345, "137/169"),
        (1790, 11_477_079_040, "0.1788708777", "[0; 5, 1, 1, 2, 3, 1, 6, 2]", 2722, "320/1789"),
        (18, 12240, "1.882434634", "[1; 1, 7, 1, 1]", 41, "32/17"),
    ] {
        assert_eq!(tolerance_reciprocal(max_den, Rule::ZhangFeng).unwrap(), reciprocal.into());
        assert_eq!(tolerance_reciprocal_for_k(max_den, max_den + 1).unwrap(), reciprocal.into());
        let (stopped, complete) =
            (Expansion::zhang_feng(&exact(x), max_den + 1).unwrap(), Expansion::complete(&exact(x)).unwrap());
        assert_eq!((stopped.to_string().as_str(), spelled(&stopped.fraction()).as_str()), (terms, answer));
        let count = stopped.terms().len();
        assert_eq!(complete.terms().nth(count), Some(next.into()));
        assert_eq!((complete.convergent(count - 1), complete.fraction()), (Some(exact(answer)), exact(x)));
        assert_eq!(stopped.convergent(count), None);
    }
}

#[test]
fn the_recipe_with_k_equal_to_n_fails() {
    let answer = |k: i64| Expansion::zhang_feng(&exact("0.0999999"), k).unwrap().fraction();
    assert_eq!((answer(10), answer(11)), (q(0, 1), q(1, 10)));
}

#[test]
fn algorithm_1_as_published() {
    for (num, den, k) in
        (-70..70).flat_map(|num| (1..40).flat_map(move |den| [1, 2, 3, 7, 13].map(|k| (num, den, k))))
    {
        let (mut rest, mut terms) = (q(i32::abs(num), den), Vec::new());
        loop {
            terms.push(rest.to_integer());
            if rest.fract() < q(1, k) {
                break;
            }
            rest = rest.fract().recip();
        }
        let expansion = Expansion::zhang_feng(&q(num, den), k).unwrap();
        assert_eq!(expansion.terms().collect::<Vec<_>>(), terms);
        let folded =
            terms.into_iter().rev().map(BigRational::from).reduce(|tail, term| term + tail.recip()).unwrap();
        assert_eq!(expansion.fraction(), folded * q(num.signum(), 1));
    }
}

#[test]
fn both_tolerances_hold_at_their_edge() {
    for max_den in 1..=40 {
        for fraction in Span::new(q(0, 1), q(1, 1), false, false).fits(max_den) {
            for side in [q(-1, 1), q(1, 1)] {
                let radius = |rule| BigRational::from_float(tolerance(max_den, rule).unwrap()).unwrap();
                let near = &fraction + q(1, 1) + &side * radius(Rule::ZhangFeng);
                assert_eq!(
                    Expansion::zhang_feng(&near, max_den.max(2) + 1).unwrap().fraction(),
                    &fraction + q(1, 1)
                );
                let ball = Interval::ball(
                    &(&fraction + side * radius(Rule::Unique)),
                    &radius(Rule::Unique),
                    End::Closed,
                );
                assert_eq!(
                    recover(&ball.unwrap(), &Known::max_den(max_den).unwrap()).unique().unwrap().fraction(),
                    fraction
                );
            }
        }
    }
}

#[test]
fn a_tolerance_is_the_largest_double_below() {
    let value = |x: f64| BigRational::from_float(x).unwrap();
    for max_den in (1..300).chain([1 << 30, i64::MAX]) {
        for rule in [Rule::Unique, Rule::ZhangFeng] {
            let (found, limit) =
                (tolerance(max_den, rule).unwrap(), q(1, tolerance_reciprocal(max_den, rule).unwrap()));
            assert!(value(found) < limit && limit <= value(found.next_up()));
        }
        let Precision { digits, bits, .. } = precision_needed(max_den).unwrap();
        let reciprocal = tolerance_reciprocal(max_den, Rule::Unique).unwrap();
        assert_eq!((digits, bits), (reciprocal.to_string().len() as u64, reciprocal.bits()));
        for max_abs in [0.0, 0.75, 1.0, 1e6] {
            let radius = |error| Span::of_double(max_abs, error).high - value(max_abs);
            let limit = q(1, reciprocal.clone());
            match error_budget(max_den, max_abs).unwrap() {
                Some(error) => assert!(radius(error) < limit && limit <= radius(error.next_up())),
                None => assert!(radius(0.0) >= limit),
            }
        }
    }
    let small = [(1, Rule::Unique), (2, Rule::Unique), (170, Rule::Unique), (1, Rule::ZhangFeng)];
    assert_eq!(
        small.map(|(n, rule)| tolerance_reciprocal(n, rule).unwrap()),
        [2, 4, 57460, 16].map(BigInt::from)
    );
    assert_eq!(error_budget(1, 2f64.powi(52)), Ok(None));
    assert!(
        tolerance(0, Rule::Unique).is_err()
            && error_budget(5, -1.0).is_err()
            && error_budget(5, f64::NAN).is_err()
    );
}
