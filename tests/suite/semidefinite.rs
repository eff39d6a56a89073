//! Semidefinite points.

use ratrec::{BigRational, Feasible, Matrix, semidefinite};

fn fraction(num: i64, den: i64) -> BigRational {
    BigRational::new(num.into(), den.into())
}

/// The point of order 2 with this diagonal that stays with a start.
fn with_diagonal(diagonal: [i64; 2], start: [f64; 4]) -> Feasible {
    let a = Matrix::from_i64(2, 4, &[1, 0, 0, 0, 0, 0, 0, 1]).unwrap();
    let b = Matrix::from_i64(2, 1, &diagonal).unwrap();
    semidefinite(&a, &b, &[2], &start).unwrap().proved().unwrap()
}

#[test]
fn a_singular_point_is_found_and_an_infeasible_one_is_not() {
    let a = Matrix::from_i64(3, 4, &[1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1]).unwrap();
    let point = |last: BigRational| {
        let b = Matrix::from_rationals(3, 1, &[fraction(1, 1), fraction(4, 1), last]).unwrap();
        semidefinite(&a, &b, &[2], &[1.0, 2.0000001, 2.0000001, 4.0]).unwrap().proved()
    };
    assert_eq!(point(fraction(4, 1)).unwrap().entries(), [1, 2, 2, 4].map(|entry| fraction(entry, 1)));
    assert!(point(fraction(4, 1) - fraction(1, i64::MAX)).is_none());
}

#[test]
fn a_feasible_start_comes_back_as_it_is() {
    let point = with_diagonal([1, 1], [1.0, 0.437, 0.437, 1.0]);
    assert_eq!(point.entries()[1], fraction(437, 1000));
    assert_eq!(point.distance(), 0.0);
}

#[test]
fn any_other_start_moves_about_as_far_as_its_error() {
    assert!(with_diagonal([1, 1], [1.0 + 1e-9, 0.437, 0.437, 1.0]).distance() < 1e-7);
    let outside = with_diagonal([1, 3], [1.0, 1.7320509, 1.7320509, 3.0]);
    assert!(outside.entries()[1].pow(2) < fraction(3, 1) && outside.distance() < 1e-5);
}
