//! Characteristic polynomials and eigenvalues.

use num_traits::{ToPrimitive, Zero};
use ratrec::{BigRational, Context, Eigenvalue, ErrorKind, Matrix};

fn matrix(order: usize, entry: impl Fn(usize, usize) -> i64) -> Matrix {
    let entries: Vec<i64> = (0..order * order).map(|at| entry(at / order, at % order)).collect();
    Matrix::from_i64(order, order, &entries).unwrap()
}

fn whole(value: i64) -> BigRational {
    BigRational::from_integer(value.into())
}

/// The block diagonal matrix of the companions of these monic polynomials, whose last coefficient is left out.
fn companions(polynomials: &[&[i64]]) -> Matrix {
    let rows: Vec<(usize, &[i64])> =
        polynomials.iter().flat_map(|&lower| (0..lower.len()).map(move |row| (row, lower))).collect();
    matrix(rows.len(), |i, j| {
        let (row, lower) = rows[i];
        match (j + row).checked_sub(i).filter(|&column| column < lower.len()) {
            Some(column) if row + 1 == lower.len() => -lower[column],
            Some(column) => i64::from(column == row + 1),
            None => 0,
        }
    })
}

fn texts(a: &Matrix) -> Vec<String> {
    a.eigen().unwrap().iter().map(|value| value.to_string()).collect()
}

fn seeded(rng: &mut fastrand::Rng) -> Matrix {
    let order = rng.usize(..7);
    let zeros = rng.u8(..10);
    let mut entry = || {
        BigRational::new(
            i8::from(rng.u8(..10) >= zeros).wrapping_mul(rng.i8(-2..3)).into(),
            [1, 1, 1, 6][rng.usize(..4)].into(),
        )
    };
    Matrix::from_rationals(order, order, &(0..order * order).map(|_| entry()).collect::<Vec<_>>()).unwrap()
}

/// A·v = λ·v, coefficient by coefficient, where multiplying by λ moves each up and the top one wraps around.
fn assert_are_eigenvectors(a: &Matrix, value: &Eigenvalue) -> usize {
    let polynomial = value.polynomial().unwrap();
    let degree = polynomial.len() - 1;
    let vectors = value.vectors().unwrap();
    for vector in &vectors {
        let entries: Vec<_> = vector.iter().map(|entry| entry.coefficients()).collect();
        assert!(entries.iter().flatten().any(|coefficient| !coefficient.is_zero()));
        for (row, entry) in entries.iter().enumerate() {
            for power in 0..degree {
                let image: BigRational = a
                    .row(row)
                    .unwrap()
                    .iter()
                    .map(|(column, factor)| factor * &entries[*column][power])
                    .sum();
                let moved = power.checked_sub(1).map_or(whole(0), |lower| entry[lower].clone());
                assert_eq!(image, moved - &entry[degree - 1] * &polynomial[power] / &polynomial[degree]);
            }
        }
    }
    vectors.len()
}

#[test]
fn the_polynomial_takes_the_values_of_the_determinant() {
    let mut rng = fastrand::Rng::with_seed(1);
    for a in (0..80).map(|_| seeded(&mut rng)) {
        let (order, _) = a.size();
        let coefficients = a.charpoly().unwrap();
        assert_eq!(coefficients.len(), order + 1);
        for x in 0..=order as i64 {
            let entry = |at: usize| {
                whole(if at.is_multiple_of(order + 1) { x } else { 0 })
                    - a.get(at / order, at % order).unwrap()
            };
            let shifted =
                Matrix::from_rationals(order, order, &(0..order * order).map(entry).collect::<Vec<_>>());
            let value =
                coefficients.iter().rev().fold(whole(0), |sum, coefficient| sum * whole(x) + coefficient);
            assert_eq!(value, shifted.unwrap().det().unwrap());
        }
    }
}

#[test]
fn seeded_eigenvalues_are_complete_and_have_vectors() {
    let mut rng = fastrand::Rng::with_seed(2);
    for a in (0..80).map(|_| seeded(&mut rng)) {
        let values = a.eigen().unwrap();
        assert_eq!(values.iter().map(Eigenvalue::multiplicity).sum::<usize>(), a.size().0);
        for value in &values {
            assert!((1..=value.multiplicity()).contains(&assert_are_eigenvectors(&a, value)));
        }
    }
}

/// (x² − 2)² has one vector for each root, and each further x² − 2 adds one.
#[test]
fn defective_eigenvalues_have_fewer_vectors() {
    let a = companions(&[&[4, 0, -4, 0], &[-2, 0], &[9, -6], &[-3]]);
    let counts: Vec<_> = a
        .eigen()
        .unwrap()
        .iter()
        .map(|value| (value.multiplicity(), assert_are_eigenvectors(&a, value)))
        .collect();
    assert_eq!(counts, [(3, 2), (3, 2), (3, 2)]);
}

#[test]
fn short_eigenvalues_have_closed_forms() {
    let path = matrix(3, |i, j| [2, 1, 0][i.abs_diff(j)]);
    assert_eq!(texts(&path), ["2 - sqrt(2)", "2", "2 + sqrt(2)"]);
    let vector: Vec<String> =
        path.eigen().unwrap()[0].vectors().unwrap()[0].iter().map(ToString::to_string).collect();
    assert_eq!(vector, ["1", "-sqrt(2)", "1"]);
    assert_eq!(texts(&companions(&[&[1, 0, 0]])), ["-1", "1/2 - sqrt(3)*I/2", "1/2 + sqrt(3)*I/2"]);
    assert_eq!(texts(&companions(&[&[-2, 0, 0]]))[2], "2**(1/3)");
    assert_eq!(texts(&companions(&[&[1, 0, 0, 0]]))[3], "sqrt(2)/2 + sqrt(2)*I/2");
    assert_eq!(texts(&companions(&[&[-1, -1, 0, 0, 0]]))[4], "1.16730397826142 (a root of x**5 - x - 1)");
}

#[test]
fn paths_and_cycles_have_cosines() {
    let spring = matrix(6, |i, j| [6, -3].get(i.abs_diff(j)).copied().unwrap_or(0));
    assert_eq!(texts(&spring)[..2], ["6 - 6*cos(pi/7)", "6 - 6*cos(2*pi/7)"]);
    assert_eq!(texts(&companions(&[&[1; 6]]))[5], "cos(2*pi/7) + sin(2*pi/7)*I");
    for order in 2..20 {
        let path = matrix(order, |i, j| (i.abs_diff(j) == 1).into());
        for (value, k) in path.eigen().unwrap().iter().zip((1..=order).rev()) {
            let form = value.form().unwrap().unwrap().value(60).unwrap().to_f64().unwrap();
            assert!(
                (form - 2.0 * (std::f64::consts::PI * k as f64 / (order + 1) as f64).cos()).abs() < 1e-14
            );
        }
    }
    // The roots of x³ − 3·10¹²x − 10¹⁸ are 2·10⁶ times the cosines of ninths. One more moves them by a hair.
    let has_form = |constant| {
        companions(&[&[constant, -3 * 10i64.pow(12), 0]]).eigen().unwrap()[2].form().unwrap().is_some()
    };
    assert!(has_form(-10i64.pow(18)) && !has_form(1 - 10i64.pow(18)));
}

/// √2 and √2 ± i share an irrational real part, and 1, 1 ± i and 1 ± i√2 a rational one.
#[test]
fn equal_real_parts_go_by_imaginary_parts() {
    let a = companions(&[&[9, 0, -2, 0], &[3, -2], &[-2, 0], &[-1], &[2, -2]]);
    let expected =
        ["1 - sqrt(2)*I", "1 - I", "1", "1 + I", "1 + sqrt(2)*I", "sqrt(2) - I", "sqrt(2)", "sqrt(2) + I"];
    assert_eq!(texts(&a)[3..], expected);
}

/// The real part of the second pair is larger by 10⁻⁶⁰, and its imaginary parts lie between the first's.
#[test]
fn nearly_equal_real_parts_are_told_apart() {
    let tiny = BigRational::new(1.into(), ratrec::BigInt::from(10).pow(60));
    let entry = |at: usize| match (at / 8, at % 8) {
        (i, j) if i / 4 != j / 4 => whole(0),
        (i, j) if i == j && i >= 4 => tiny.clone(),
        (i, j) if i ^ j == 1 => whole(1 + i as i64 % 2),
        (i, j) if i ^ j == 2 => whole(if i < 4 { 2 } else { 1 } * if i < j { 1 } else { -1 }),
        _ => whole(0),
    };
    let values =
        Matrix::from_rationals(8, 8, &(0..64).map(entry).collect::<Vec<_>>()).unwrap().eigen().unwrap();
    let heights: Vec<f64> =
        values.iter().map(|value| value.value(40).unwrap()[1].to_f64().unwrap().round()).collect();
    assert_eq!(heights, [-2.0, 2.0, -1.0, 1.0, -2.0, 2.0, -1.0, 1.0]);
}

/// The two largest eigenvalues of Wilkinson's matrix of order 41 agree to 37 digits.
#[test]
fn close_eigenvalues_are_distinct_and_in_order() {
    let values = matrix(41, |i, j| if i == j { i.abs_diff(20) as i64 } else { (i.abs_diff(j) == 1).into() })
        .eigen()
        .unwrap();
    let reals: Vec<BigRational> = values.iter().map(|value| value.value(200).unwrap()[0].clone()).collect();
    assert!(reals.len() == 41 && reals.is_sorted_by(|a, b| a < b));
    assert!((&reals[40] - &reals[39]).to_f64().unwrap() < 1e-36);
}

#[test]
fn threads_do_not_change_the_answer() {
    let a = matrix(70, |i, j| ((i * 31 + j * j * 17 + i * j) % 101) as i64 % 5 - 2);
    // A grid has many small factors, and those are shared out in another way.
    let grid = matrix(72, |i, j| i64::from((i / 9).abs_diff(j / 9) + (i % 9).abs_diff(j % 9) == 1));
    for a in [a, grid] {
        assert_eq!(Context::new().threads(3).run(|| Ok(texts(&a))).unwrap(), texts(&a));
    }
}

#[test]
fn bad_and_huge_matrices_are_refused_at_once() {
    let wide = Matrix::from_i64(1, 2, &[1, 2]).unwrap();
    assert!(wide.eigen().unwrap_err().to_string().contains("square, not 1 by 2"));
    let huge = Matrix::from_entries(2001, 2001, &[], &[]).unwrap();
    assert_eq!(huge.charpoly().unwrap_err().kind(), ErrorKind::Limit);
}
