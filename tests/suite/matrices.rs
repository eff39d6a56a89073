//! Matrices of any shape, rank and sparsity, against plain elimination in fractions.

use num_traits::{One, Zero};
use ratrec::*;

type Rows = Vec<Vec<BigRational>>;

fn whole(value: impl Into<BigInt>) -> BigRational {
    BigRational::from_integer(value.into())
}

/// The rank, and the determinant if the matrix is square.
fn eliminate(mut rows: Rows, columns: usize) -> (usize, BigRational) {
    let (mut rank, mut det) = (0, BigRational::one());
    for column in 0..columns {
        let Some(at) = (rank..rows.len()).find(|&at| !rows[at][column].is_zero()) else { continue };
        rows.swap(at, rank);
        det *= &rows[rank][column] * whole(if at == rank { 1 } else { -1 });
        let pivot = rows[rank].clone();
        for row in rows[rank + 1..].iter_mut().filter(|row| !row[column].is_zero()) {
            let multiple = &row[column] / &pivot[column];
            row.iter_mut().zip(&pivot).for_each(|(entry, above)| *entry -= &multiple * above);
        }
        rank += 1;
    }
    (rank, if rank == columns { det } else { BigRational::zero() })
}

fn dot(a: &[BigRational], b: &[BigRational]) -> BigRational {
    a.iter().zip(b).filter(|(a, _)| !a.is_zero()).map(|(a, b)| a * b).sum()
}

fn times(rows: &Rows, x: &Vector) -> Vec<BigRational> {
    let x = x.fractions();
    rows.iter().map(|row| dot(row, &x)).collect()
}

fn random_rows(random: &mut fastrand::Rng, rows: usize, columns: usize, kind: usize, density: f64) -> Rows {
    // Multiples of the first primes in use vanish modulo them.
    let primes = [(1i64 << 60) - 93, (1 << 28) - 57];
    let mut entry = || match (random.f64() < density, kind) {
        (false, _) => BigRational::zero(),
        (_, 0) => whole(random.i8(-2..=2)),
        (_, 1) => whole(random.i64(..)),
        (_, 2) => BigRational::new(random.i16(..).into(), random.u8(1..30).into()),
        (_, 3) => whole(random.i128(..)) * whole(random.u32(..)),
        _ => whole(primes[random.usize(..2)]) * whole(random.i8(-2..=2)) + whole(random.u8(..9) / 8),
    };
    (0..rows).map(|_| (0..columns).map(|_| entry()).collect()).collect()
}

#[test]
fn every_answer_agrees_with_plain_elimination() {
    let mut random = fastrand::Rng::with_seed(140);
    let mut seen = [0; 3];
    for round in 0..700 {
        let largest = if round % 5 == 0 { 26 } else { 9 };
        let m = random.usize(0..largest);
        let (n, density) =
            (if round % 3 == 0 { random.usize(0..largest) } else { m }, [1.0, 0.3, 0.12][random.usize(..3)]);
        let mut rows = random_rows(&mut random, m, n, round % 5, density);
        if random.bool() {
            (0..m.min(n)).for_each(|at| rows[at][(at + 1) % n] += whole(3));
        }
        if m > 2 && random.u8(..3) == 0 {
            rows[0] = rows[1].iter().zip(&rows[2]).map(|(a, b)| a * whole(3) - b).collect();
        }
        let (places, values): (Vec<_>, Vec<_>) = (0..m * n)
            .rev()
            .map(|at| ((at / n, at % n), rows[at / n][at % n].clone()))
            .filter(|cell| !cell.1.is_zero())
            .unzip();
        let a = if random.bool() {
            Matrix::from_entries(m, n, &places, &values)
        } else {
            Matrix::from_rationals(m, n, &rows.concat())
        }
        .unwrap();
        let (rank, det) = eliminate(rows.clone(), n);
        assert_eq!(a.rank(), Ok(rank), "{round}");
        let basis = a.nullspace().unwrap();
        assert!(basis.iter().all(|null| times(&rows, null).iter().all(Zero::is_zero)), "{round}");
        assert_eq!(
            (basis.len(), eliminate(basis.iter().map(Vector::fractions).collect(), n).0),
            (n - rank, n - rank)
        );

        let rhs = random_rows(&mut random, 1, m, round % 4, 0.8).remove(0);
        let b = Matrix::from_rationals(m, 1, &rhs).unwrap();
        match a.solutions(&b).unwrap() {
            Solutions::Some(x, null) => assert_eq!((times(&rows, &x), null), (rhs.clone(), basis)),
            Solutions::None(y) => {
                let (y, column) =
                    (y.fractions(), |at: usize| rows.iter().map(|row| row[at].clone()).collect::<Vec<_>>());
                assert!(
                    (0..n).all(|at| dot(&column(at), &y).is_zero()) && !dot(&rhs, &y).is_zero(),
                    "{round}"
                );
                seen[0] += 1;
            }
        }
        if m != n {
            assert_eq!(a.det().unwrap_err().kind(), ErrorKind::Invalid);
        } else if rank < n {
            assert_eq!((a.det(), a.inverse().unwrap_err().kind()), (Ok(det), ErrorKind::Singular));
            seen[1] += 1;
        } else if n > 0 {
            assert_eq!(a.det(), Ok(det), "{round}");
            let x = Solve::new().run(&a, &b).unwrap().unique().unwrap();
            assert_eq!(times(&rows, &x), rhs);
            assert_eq!(
                x.denominator(),
                x.fractions().iter().fold(BigInt::one(), |den, x| num_integer::lcm(den, x.denom().clone()))
            );
            let last = Solve::new().only(&[n - 1, 0]).run(&a, &b).unwrap().unique().unwrap();
            assert_eq!(last.fractions(), [x.get(n - 1).unwrap(), x.get(0).unwrap()]);
            assert_eq!(dot(&a.inverse().unwrap().fractions()[..n], &rhs), x.get(0).unwrap());
            seen[2] += 1;
        }
    }
    assert!(seen.iter().all(|&count| count > 80), "{seen:?}");
}

/// Blocks of order 2 with a border of full rows and columns, which the elimination indexes.
#[test]
fn long_rows_agree_with_plain_elimination() {
    let (mut random, n) = (fastrand::Rng::with_seed(141), 450);
    for (border, singular_blocks) in [(1, 0), (3, 0), (2, 40)] {
        let mut cell = |i: usize, j: usize| match (i.max(j) >= n - border, i / 2 == j / 2) {
            (true, _) => whole(random.i8(-1..=1) + random.i8(-1..=1)),
            (_, true) => whole(1 + u8::from(i % 2 + j % 2 == 2 && i / 2 >= singular_blocks)),
            _ => whole(0),
        };
        let rows: Rows = (0..n).map(|i| (0..n).map(|j| cell(i, j)).collect()).collect();
        let (a, (rank, det)) =
            (Matrix::from_rationals(n, n, &rows.concat()).unwrap(), eliminate(rows.clone(), n));
        assert_eq!((a.rank(), a.det(), rank < n), (Ok(rank), Ok(det), singular_blocks > 0));
        if rank == n {
            let x = Solve::new().run(&a, &Matrix::from_rationals(n, 1, &rows[n - 1]).unwrap()).unwrap();
            assert_eq!(times(&rows, &x.unique().unwrap()), rows[n - 1]);
        }
    }
}

fn trefethen(n: usize) -> Matrix {
    let primes = (2..).filter(|&k: &usize| (2..=k.isqrt()).all(|d| k % d != 0));
    let ones = (0..n).flat_map(|row| {
        (0..n)
            .filter(move |column| row.abs_diff(*column).is_power_of_two())
            .map(move |column| ((row, column), 1))
    });
    let (places, values): (Vec<_>, Vec<_>) =
        (0..n).map(|at| (at, at)).zip(primes).chain(ones).map(|(place, value)| (place, whole(value))).unzip();
    Matrix::from_entries(n, n, &places, &values).unwrap()
}

#[test]
fn one_entry_by_iteration_is_the_quotient_of_two_determinants() {
    let (n, context) = (400, Context::new().threads(2));
    let (a, b) = (trefethen(n), Matrix::from_entries(n, 1, &[(0, 0)], &[whole(1)]).unwrap());
    let first = Solve::new().only(&[0]).run(&a, &b).unwrap().unique().unwrap().get(0).unwrap();
    let all = context.run(|| Solve::new().run(&a, &b)).unwrap().unique().unwrap();
    assert_eq!(Some(&first), all.get(0).as_ref());
    assert!((&first * context.run(|| a.det()).unwrap()).is_integer());
    assert_eq!((first * whole(1000)).to_integer(), 724.into());
}

#[test]
fn threads_change_no_answer_and_a_context_cancels() {
    let (n, mut random) = (610, fastrand::Rng::with_seed(141));
    let a = Matrix::from_i64(n, n, &(0..n * n).map(|_| random.i64(-1..=1)).collect::<Vec<_>>()).unwrap();
    assert_eq!(Context::new().threads(3).run(|| a.det()), a.det());
    let b = Matrix::from_i64(n, 1, &vec![1; n]).unwrap();
    assert_eq!(Context::new().threads(3).run(|| Solve::new().run(&a, &b)), Solve::new().run(&a, &b));
    let cancelled = Context::new().progress(|_| Err(Error::callback("enough"))).run(|| a.inverse());
    assert_eq!(cancelled.unwrap_err().to_string(), "enough");
}

/// The rank is known from the factors. Their zeros make rows change places, and columns that are no pivots fall
/// within every batch.
#[test]
fn a_product_of_narrow_factors_has_their_rank_with_any_threads() {
    let mut random = fastrand::Rng::with_seed(35);
    for (rows, columns, rank) in [(300, 280, 270), (270, 330, 270), (90, 100, 41)] {
        let mut echelon = |len: usize| -> Vec<Vec<i64>> {
            let mut pivots = random.choose_multiple(0..len, rank);
            pivots.sort_unstable();
            let mut entry =
                |at: usize, pivot| if at > pivot { random.i64(-1..=1) } else { (at == pivot).into() };
            pivots.into_iter().map(|pivot| (0..len).map(|at| entry(at, pivot)).collect()).collect()
        };
        let left = echelon(rows);
        let right = echelon(columns);
        let entry = |at: usize| {
            left.iter().zip(right.iter().rev()).map(|(l, r)| l[at / columns] * r[at % columns]).sum()
        };
        let a = Matrix::from_i64(rows, columns, &(0..rows * columns).map(entry).collect::<Vec<_>>()).unwrap();
        for threads in [1, 3, 20] {
            assert_eq!(Context::new().threads(threads).run(|| a.rank()), Ok(rank));
        }
    }
}

#[test]
fn long_entries_and_a_large_triangle() {
    let long = |seed: u32| whole(BigInt::from(seed).pow(9000) + 1);
    let rows = [[long(3), long(5)], [long(6), -long(7)]];
    let (a, b) =
        (Matrix::from_rationals(2, 2, &rows.concat()).unwrap(), Matrix::from_i64(2, 1, &[1, 2]).unwrap());
    let x = Solve::new().run(&a, &b).unwrap().unique().unwrap();
    let (nums, den) = (x.numerators(), x.denominator());
    assert_eq!(long(3).numer() * &nums[0] + long(5).numer() * &nums[1], den);
    assert_eq!(long(6).numer() * &nums[0] - long(7).numer() * &nums[1], den * 2);

    let n = 100_000;
    let (starts, columns): (Vec<usize>, Vec<usize>) =
        ((0..=n).map(|row| (2 * row).min(2 * n - 1)).collect(), (1..2 * n).map(|at| at / 2).collect());
    let a = Matrix::from_csr(
        &starts,
        &columns,
        &(1..2 * n).map(|at| if at % 2 == 1 { 3 } else { -3 }).collect::<Vec<_>>(),
    )
    .unwrap();
    let x = Solve::new().run(&a, &Matrix::from_i64(n, 1, &vec![1; n]).unwrap()).unwrap().unique().unwrap();
    assert_eq!((x.get(0), a.rank()), (Some(whole(n) / whole(3)), Ok(n)));
    assert_eq!(a.det().unwrap().numer().bits(), 158_497);
}

/// Bareiss's elimination in whole numbers, which shares no code with the library.
fn plain_det(mut rows: Vec<Vec<BigInt>>) -> BigInt {
    let (mut before, mut sign) = (BigInt::one(), 1);
    for step in 0..rows.len() {
        let Some(at) = (step..rows.len()).find(|&at| !rows[at][step].is_zero()) else {
            return BigInt::zero();
        };
        rows.swap(at, step);
        sign *= if at == step { 1 } else { -1 };
        let pivot = rows[step].clone();
        for row in &mut rows[step + 1..] {
            for column in step + 1..pivot.len() {
                row[column] = (&row[column] * &pivot[step] - &row[step] * &pivot[column]) / &before;
            }
        }
        before = pivot[step].clone();
    }
    before * sign
}

#[test]
fn larger_determinants_agree_with_whole_elimination() {
    type Shape = fn(usize, usize) -> bool;
    let mut random = fastrand::Rng::with_seed(64);
    let shapes: [Shape; 4] =
        [|_, _| true, |i, j| i.abs_diff(j) < 2, |i, j| i == j || i * j == 0, |i, j| i / 4 == j / 4];
    for (is_filled, n, largest) in
        shapes.into_iter().flat_map(|shape| [(shape, 65, 1 << 20), (shape, 90, 2), (shape, 101, 0)])
    {
        let mut entry = |i, j| match (is_filled(i, j), largest) {
            (false, _) => 0,
            (_, 0) => [-1, 2][usize::from(i == j)],
            _ => random.i64(1..=largest) * [-1, 1][random.usize(..2)],
        };
        let mut rows: Vec<Vec<BigInt>> =
            (0..n).map(|i| (0..n).map(|j| entry(i, j).into()).collect()).collect();
        rows.swap(3, 40);
        let a = Matrix::from_rationals(n, n, &rows.concat().into_iter().map(whole).collect::<Vec<_>>());
        assert_eq!(a.unwrap().det(), Ok(whole(plain_det(rows))), "{n} {largest}");
    }
}

#[test]
fn a_matrix_can_be_read_back_transposed_and_multiplied() {
    let a = Matrix::from_entries(2, 3, &[(0, 2), (1, 0), (0, 2)], &[1, 5, 2].map(whole)).unwrap();
    assert_eq!([a.get(0, 2), a.get(1, 1), a.get(2, 0)], [Some(whole(3)), Some(whole(0)), None]);
    let square = a.product(&a.transpose().unwrap()).unwrap();
    assert_eq!([square.row(0), square.row(1)], [Some(vec![(0, whole(9))]), Some(vec![(1, whole(25))])]);
    assert!(a.product(&a).is_err());
}
