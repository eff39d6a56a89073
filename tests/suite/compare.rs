//! Comparisons against every pair of fits.

use std::cmp::Ordering;

use ratrec::*;

use crate::oracle::{Span, q, small_span};

#[test]
fn proved_exactly_when_all_fits_agree() {
    let mut rng = fastrand::Rng::with_seed(30);
    let mut seen = std::collections::BTreeSet::new();
    for _ in 0..6000 {
        let (a, shift) = (small_span(&mut rng), q(rng.i64(-3..4), rng.i64(5..30)));
        let b = Span::new(&a.low + &shift, &a.high + &shift + q(1, 50), rng.bool(), rng.bool());
        let (a_den, b_den) = (rng.i64(1..10), rng.i64(1..10));
        let (a_fits, b_fits) = (a.fits(a_den), b.fits(b_den));
        let orders: Vec<_> = a_fits.iter().flat_map(|x| b_fits.iter().map(move |y| x.cmp(y))).collect();
        match compare((&a.interval(), Some(&a_den.into())), (&b.interval(), Some(&b_den.into()))).unwrap() {
            Comparison::NoFraction => assert!(orders.is_empty()),
            Comparison::Ambiguous => panic!("two ends are a stated error"),
            Comparison::Proved(order) => {
                assert!(!orders.is_empty() && orders.iter().all(|&each| each == order));
                seen.insert(order);
            }
            Comparison::Undecided { bits } => {
                assert!(orders.iter().any(|&each| each != orders[0]));
                let radius = q(1, 1 << bits.unwrap());
                let toward = |x: &BigRational, y| {
                    Interval::ball(&if x < y { x + &radius } else { x - &radius }, &radius, End::Closed)
                        .unwrap()
                };
                let (x, y) = (&a_fits[0], &b_fits[0]);
                let again =
                    compare((&toward(x, y), Some(&a_den.into())), (&toward(y, x), Some(&b_den.into())));
                assert_eq!(again.unwrap(), Comparison::Proved(x.cmp(y)));
            }
        }
    }
    assert_eq!(seen.len(), 3);
}

#[test]
fn against_a_given_fraction_and_without_bounds() {
    let ask = |a: &str, max_den: Option<i64>, b: &str| {
        compare((&a.parse().unwrap(), max_den.map(BigInt::from).as_ref()), (&b.parse().unwrap(), None))
    };
    assert_eq!(ask("0.3333", Some(100), "2/6"), Ok(Comparison::Proved(Ordering::Equal)));
    assert_eq!(ask("0.33", Some(100), "2/6"), Ok(Comparison::Undecided { bits: Some(11) }));
    assert_eq!(ask("0.33333333", None, "1/3"), Ok(Comparison::Undecided { bits: None }));
    assert_eq!(ask("0.4", None, "1/2"), Ok(Comparison::Proved(Ordering::Less)));
    assert_eq!(ask("0.6", None, "1/2"), Ok(Comparison::Proved(Ordering::Greater)));
    assert_eq!(ask("[0.4 +/- 0.1]", None, "1/2"), Ok(Comparison::Undecided { bits: None }));
    assert_eq!(ask("0.4", Some(0), "1/2").unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn rounding_noise_proves_no_inequality_unless_the_error_is_stated() {
    let float = |x: f64| Interval::from_float(x, 0.0).unwrap();
    let stated = |x: f64| float(x).widen(&q(0, 1)).unwrap();
    let ask = |a: Interval, b: Interval, max_den: Option<i64>| {
        let bound = max_den.map(BigInt::from);
        compare((&a, bound.as_ref()), (&b, bound.as_ref())).unwrap()
    };
    for max_den in [None, Some(100)] {
        assert_eq!(ask(float(0.1 + 0.2), float(0.3), max_den), Comparison::Ambiguous);
    }
    assert_eq!(ask(stated(0.1 + 0.2), stated(0.3), None), Comparison::Proved(Ordering::Greater));
    assert_eq!(ask(stated(0.1 + 0.2), stated(0.3), Some(100)), Comparison::NoFraction);
    assert_eq!(ask(float(0.3 + 1e-13), float(0.3), None), Comparison::Proved(Ordering::Greater));
    assert_eq!(ask(float(0.3), float(0.3), Some(10_000_000)), Comparison::Proved(Ordering::Equal));
}
