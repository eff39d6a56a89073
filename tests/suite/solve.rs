//! Exact solves, against elimination over the rationals.

use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};
use ratrec::*;

use crate::oracle::{q, random_int};

type Rows = Vec<Vec<BigRational>>;

fn rows(height: usize, width: usize, mut entry: impl FnMut(i64, i64) -> BigRational) -> Rows {
    (0..height as i64).map(|i| (0..width as i64).map(|j| entry(i, j)).collect()).collect()
}

fn matrix(rows: &Rows) -> Matrix {
    Matrix::from_rationals(rows.len(), rows.first().map_or(0, Vec::len), &rows.concat()).unwrap()
}

fn gauss_jordan(a: &Rows, b: &Rows) -> Option<Vec<BigRational>> {
    let (n, mut rows): (_, Rows) = (a.len(), a.iter().zip(b).map(|(a, b)| [&a[..], b].concat()).collect());
    for j in 0..n {
        let at = (j..n).find(|&i| !rows[i][j].is_zero())?;
        rows.swap(j, at);
        let pivot: Vec<_> = rows[j].iter().map(|entry| entry / &rows[j][j]).collect();
        rows = rows
            .iter()
            .map(|row| row.iter().zip(&pivot).map(|(entry, above)| entry - &row[j] * above).collect())
            .collect();
        rows[j] = pivot;
    }
    Some(rows.iter().flat_map(|row| row[n..].to_vec()).collect())
}

fn check(a: &Rows, b: &Rows) -> bool {
    let (found, expected) = (Solve::new().run(&matrix(a), &matrix(b)), gauss_jordan(a, b));
    let Some(expected) = expected else {
        assert_eq!(found.unwrap_err().kind(), ErrorKind::Singular);
        return false;
    };
    let found = found.unwrap().unique().unwrap();
    assert_eq!(found.denominator(), expected.iter().fold(BigInt::from(1), |den, x| den.lcm(x.denom())));
    assert_eq!(found.fractions(), expected);
    true
}

#[test]
fn random_small_systems_singular_or_not() {
    let (mut rng, mut singular) = (fastrand::Rng::with_seed(70), 0);
    for _ in 0..1200 {
        let (n, columns, size, den) = (
            rng.usize(1..7),
            rng.usize(..4),
            [1, 2, 1000, 1 << 30, i64::MAX][rng.usize(..5)],
            [1, 1, 9][rng.usize(..3)],
        );
        let mut random = |width| rows(n, width, |_, _| q(rng.i64(-size..=size), rng.i64(1..=den)));
        singular += usize::from(!check(&random(n), &random(columns)));
    }
    assert!(singular > 50);
    assert!(check(&Vec::new(), &Vec::new()));
}

#[test]
fn where_doubles_fail() {
    let ramp = |n| rows(n, 1, |i, _| q(i * i % 7 - 3, 1));
    let pascal = |i: i64, j: i64| q(num_integer::binomial(BigInt::from(i + j), i.into()), 1);
    let growth = |i: i64, j: i64| q(if i == j || j == 69 { 1 } else { -i64::from(j < i) }, 1);
    assert!(check(&rows(22, 22, |i, j| q(1, i + j + 1)), &ramp(22)));
    assert!(check(&rows(30, 30, pascal), &rows(30, 2, |i, j| q(i - j, 3))));
    assert!(check(&rows(70, 70, growth), &ramp(70)));
    assert!(check(&rows(2, 2, |i, j| q((1 << 62) + i * j, 1)), &ramp(2)));
    assert!(check(
        &rows(2, 2, |i, j| q(if i == j { i64::MIN } else { i64::MAX }, 1)),
        &rows(2, 1, |_, _| q(i64::MIN, 1))
    ));
    // Singular modulo the first two primes that are tried, but not over the integers.
    assert!(check(
        &rows(3, 3, |i, j| q(
            i64::from(i == j) * [268_435_399, 268_435_367, 1][i as usize] + i64::from(j > i),
            1
        )),
        &ramp(3)
    ));
    assert!(!check(
        &rows(12, 12, |i, j| if i < 11 { q(1, i + j + 1) } else { q(1, j + 1) - q(3, j + 6) }),
        &ramp(12)
    ));
}

#[test]
fn big_entries_and_answers_that_only_look_small() {
    let mut rng = fastrand::Rng::with_seed(71);
    let big = rows(4, 4, |i, _| q(random_int(&mut rng, 70 + 500 * i as usize), random_int(&mut rng, 40) + 1));
    assert!(check(&big, &rows(4, 4, |i, j| q(i64::from(i == j), 1))));
    let small = rows(3, 3, |i, j| q(1 + i * j * j + 3 * i64::from(i == j), 1));
    assert!(check(&small, &rows(3, 1, |_, _| q(random_int(&mut rng, 3000), 1))));
    assert!(check(&small, &rows(3, 1, |_, _| q(0, 1))));
    let huge = BigInt::from(10).pow(300);
    assert!(check(&rows(1, 1, |_, _| q(&huge * 3, 1)), &rows(1, 1, |_, _| q(&huge + 1, 1))));
}

#[test]
fn a_few_rows_of_very_long_entries() {
    let mut rng = fastrand::Rng::with_seed(73);
    let mut long = rows(5, 5, |i, j| q((random_int(&mut rng, 1500) * i64::from(i + j > 1)) << (3 * j), 1));
    assert!(check(&long, &rows(5, 2, |i, j| q(i * j - 2, 1))));
    long[2] = long[0].iter().zip(&long[4]).map(|(a, b)| a - b).collect();
    assert!(!check(&long, &rows(5, 1, |i, _| q(i, 1))));
}

/// Smaller dense systems never meet doubles.
#[test]
fn planted_answers_where_doubles_are_tried() {
    let (mut rng, n) = (fastrand::Rng::with_seed(74), 66);
    let plain = rows(n, n, |_, _| q(rng.i64(-99..=99), 1));
    let (mut equal_as_doubles, mut singular) = (plain.clone(), plain.clone());
    equal_as_doubles[0].iter_mut().for_each(|entry| *entry *= q(1i64 << 52, 1));
    equal_as_doubles[1] = equal_as_doubles[0].clone();
    equal_as_doubles[1][0] += q(1, 1);
    singular[1] = singular[0].clone();
    let tiny = q(1, BigInt::from(3).pow(90));
    for x in [q(0, 1), q(1, 4), q(2, 7), q(1, 1) + tiny]
        .map(|last| (1..n).map(|at| q(at as i64 - 9, 1)).chain([last]).collect::<Vec<_>>())
    {
        let solved = |a: &Rows| {
            let b: Rows = a.iter().map(|row| vec![row.iter().zip(&x).map(|(a, x)| a * x).sum()]).collect();
            Solve::new().run(&matrix(a), &matrix(&b)).map(|found| found.unique().unwrap().fractions())
        };
        assert_eq!((solved(&plain), solved(&equal_as_doubles)), (Ok(x.clone()), Ok(x.clone())));
        assert_eq!(solved(&singular).unwrap_err().kind(), ErrorKind::Singular);
    }
}

#[test]
fn a_larger_system_and_its_cancellation() {
    let (mut rng, n) = (fastrand::Rng::with_seed(72), 300);
    let entries: Vec<i64> = (0..n * (n + 1)).map(|_| rng.i64(-1000..=1000)).collect();
    let (a, b) =
        (Matrix::from_i64(n, n, &entries[n..]).unwrap(), Matrix::from_i64(n, 1, &entries[..n]).unwrap());
    let x = Solve::new().run(&a, &b).unwrap().unique().unwrap();
    let nums = x.numerators();
    for (row, rhs) in entries[n..].chunks(n).zip(&entries) {
        assert_eq!(row.iter().zip(&nums).map(|(a, x)| x * a).sum::<BigInt>(), x.denominator() * rhs);
    }
    let context = ratrec::Context::new();
    let cancelling = Solve::new().solver(|_| {
        context.cancel();
        Ok(())
    });
    assert_eq!(context.run(|| cancelling.run(&a, &b)).unwrap_err().kind(), ErrorKind::Callback);
}

#[test]
fn the_callers_solver_hides_no_singular_matrix() {
    let a = Matrix::from_i64(2, 2, &[1, 1, 1, 1]).unwrap();
    let b = Matrix::from_i64(2, 1, &[2, 2]).unwrap();
    let least_squares = Solve::new().solver(|r| {
        r.fill((r[0] + r[1]) / 4.0);
        Ok(())
    });
    assert_eq!(least_squares.run(&a, &b).unwrap_err().kind(), ErrorKind::Singular);
}

#[test]
fn the_callers_own_solver() {
    // Tridiagonal, with the diagonal given in two parts.
    let n = 30usize;
    let cells = |i: usize| {
        [(i, 3), (i.wrapping_sub(1), -1), (i + 1, -2), (i, 2)].into_iter().filter(move |cell| cell.0 < n)
    };
    let (columns, values): (Vec<usize>, Vec<i64>) = (0..n).flat_map(cells).unzip();
    let starts: Vec<usize> = (0..=n).map(|i| (0..i).flat_map(cells).count()).collect();
    let sparse = Matrix::from_csr(&starts, &columns, &values).unwrap();
    let dense = rows(n, n, |i, j| {
        q(cells(i as usize).filter(|cell| cell.0 == j as usize).map(|cell| cell.1).sum::<i64>(), 1)
    });
    let b = rows(n, 2, |i, j| q(i * j + 1, 2));
    let jacobi = |sweeps: usize, a: Rows| {
        move |r: &mut [f64]| {
            let (a, mut x): (Vec<f64>, _) =
                (a.concat().iter().map(|entry| entry.to_f64().unwrap()).collect(), vec![0.0; n]);
            for _ in 0..sweeps {
                x = (0..n)
                    .map(|i| x[i] + (r[i] - (0..n).map(|j| a[i * n + j] * x[j]).sum::<f64>()) / a[i * n + i])
                    .collect();
            }
            r.copy_from_slice(&x);
            Ok(())
        }
    };
    let fractions =
        |solve: Solve<'_>, a: &Matrix| solve.run(a, &matrix(&b)).unwrap().unique().map(|x| x.fractions());
    for solve in [
        Solve::new(),
        Solve::new().solver(jacobi(1, dense.clone())),
        Solve::new().solver(jacobi(60, dense.clone())),
    ] {
        assert_eq!(fractions(solve, &sparse), gauss_jordan(&dense, &b));
    }
    let rational = rows(n, n, |i, j| &dense[i as usize][j as usize] / q(i + 2, 1));
    assert_eq!(
        fractions(Solve::new().solver(jacobi(20, rational.clone())), &matrix(&rational)),
        gauss_jordan(&rational, &b)
    );
    for garbage in [0.0, 1.0, f64::NAN, f64::INFINITY, 1e-5] {
        let fill = |r: &mut [f64]| {
            r.fill(garbage);
            Ok(())
        };
        assert_eq!(Solve::new().solver(fill).run(&sparse, &matrix(&b)), Ok(Verdict::Undecided(None)));
    }
    assert_eq!(
        Solve::new().solver(|_| Err(Error::callback("no"))).run(&sparse, &matrix(&b)),
        Err(Error::callback("no"))
    );
}

#[test]
fn bad_shapes_and_sizes() {
    let kind = |matrix: Result<Matrix>| matrix.unwrap_err().kind();
    let limits = [
        Matrix::from_i64(10_001, 10_001, &[]),
        Matrix::from_i64(usize::MAX, 2, &[]),
        Matrix::from_i64(10_000_001, 0, &[]),
    ];
    assert_eq!(limits.map(kind), [ErrorKind::Limit; 3]);
    let csr = [
        (&[0, 1][..], &[1][..]),
        (&[1, 1], &[0]),
        (&[0, 2, 1], &[0]),
        (&[], &[0]),
        (&[0, 1], &[]),
        (&[0, 0], &[0]),
    ];
    assert_eq!(
        csr.map(|(starts, columns)| kind(Matrix::from_csr(starts, columns, &[5]))),
        [ErrorKind::Invalid; 6]
    );
    assert_eq!(kind(Matrix::from_i64(2, 2, &[1])), ErrorKind::Invalid);
    let (wide, one) = (Matrix::from_i64(1, 2, &[1, 2]).unwrap(), Matrix::from_i64(1, 1, &[1]).unwrap());
    assert_eq!(Solve::new().run(&wide, &one).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(
        Solve::new().run(&one, &Matrix::from_i64(2, 1, &[1, 2]).unwrap()).unwrap_err().kind(),
        ErrorKind::Invalid
    );
    let (large, rhs) = (
        Matrix::from_csr(&[0; 10_002], &[], &[]).unwrap(),
        Matrix::from_i64(10_001, 1, &[1; 10_001]).unwrap(),
    );
    assert_eq!(Solve::new().run(&large, &rhs).unwrap_err().kind(), ErrorKind::Singular);
}
