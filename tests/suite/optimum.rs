//! Linear programs, against the enumeration of all vertices.

use std::sync::{Arc, Mutex};

use num_traits::Zero;
use ratrec::{BigRational, Bounds, Context, Error, ErrorKind, Matrix, Optimum, Outcome, Program, Start};

fn whole(value: i64) -> BigRational {
    BigRational::from_integer(value.into())
}

fn between(lower: Option<i64>, upper: Option<i64>) -> Bounds {
    Bounds { lower: lower.map(whole), upper: upper.map(whole) }
}

/// The least cost at the points of the plane where two bounds meet and all hold. `None` if there is no such point.
fn best_vertex(costs: &[BigRational], lines: &[([i64; 2], Bounds)]) -> Option<BigRational> {
    let mut edges = Vec::new();
    for (normal, bounds) in lines {
        edges.extend(bounds.lower.iter().chain(&bounds.upper).map(|side| (normal.map(whole), side)));
    }
    let mut values = Vec::new();
    for (at, ([a, b], first)) in edges.iter().enumerate() {
        for ([c, d], second) in &edges[..at] {
            let determinant = a * d - b * c;
            if determinant.is_zero() {
                continue;
            }
            let x = (*first * d - b * *second) / &determinant;
            let y = (a * *second - *first * c) / &determinant;
            let holds = |(normal, bounds): &([i64; 2], Bounds)| {
                let value = whole(normal[0]) * &x + whole(normal[1]) * &y;
                bounds.lower.iter().all(|lower| *lower <= value)
                    && bounds.upper.iter().all(|upper| value <= *upper)
            };
            if lines.iter().all(holds) {
                values.push(&costs[0] * &x + &costs[1] * &y);
            }
        }
    }
    values.into_iter().min()
}

#[test]
fn every_start_gives_the_verdict_of_the_vertices() {
    let mut random = fastrand::Rng::with_seed(36);
    let mut counts = [0; 3];
    for _ in 0..150 {
        let mut bounds = || {
            let lower = random.i64(-3..3);
            let upper = lower + random.i64(0..4);
            between((random.u8(..2) > 0).then_some(lower), (random.u8(..2) > 0).then_some(upper))
        };
        let rows = [bounds(), bounds(), bounds()];
        let columns = [bounds(), bounds()];
        let normals: Vec<[i64; 2]> = (0..3).map(|_| [random.i64(-3..4), random.i64(-3..4)]).collect();
        let costs = [whole(random.i64(-2..3)), whole(random.i64(-2..3))];

        // A box that holds all vertices cuts off only rays, so the optimum moves with its size only if there is none.
        let in_box = |size: i64| {
            let axes = [[1, 0], [0, 1]];
            let walls = axes.map(|axis| (axis, between(Some(-size), Some(size))));
            let lines =
                normals.iter().copied().zip(rows.clone()).chain(axes.into_iter().zip(columns.clone()));
            best_vertex(&costs, &lines.chain(walls).collect::<Vec<_>>())
        };
        let [near, far] = [100, 200].map(in_box);

        let a = Matrix::from_i64(3, 2, normals.as_flattened()).unwrap();
        let program = Program::new(&costs, &a, &rows, &columns).unwrap();
        for parts in 0..8 {
            let start = Start {
                x: (parts & 1 > 0).then(|| (0..2).map(|_| f64::from(random.i8(-6..6)) / 2.0).collect()),
                duals: (parts & 2 > 0).then(|| (0..3).map(|_| f64::from(random.i8(-1..2))).collect()),
                basis: (parts & 4 > 0).then(|| (0..5).filter(|_| random.bool()).collect()),
            };
            let (kind, is_right) = match program.optimum(&start).unwrap().proved().unwrap() {
                Optimum::Optimal { value, .. } => (0, near == far && near == Some(value)),
                Optimum::Infeasible { .. } => (1, far.is_none()),
                Optimum::Unbounded { .. } => (2, far < near),
            };
            assert!(is_right, "{program:?} from {start:?}");
            counts[kind] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}

/// Runs `work` on a packing program with dense random rows.
fn with_packing<T>(order: usize, work: impl FnOnce(&Program<'_>) -> T) -> T {
    let mut random = fastrand::Rng::with_seed(1);
    let entries: Vec<i64> = (0..order * order).map(|_| random.i64(0..100)).collect();
    let a = Matrix::from_i64(order, order, &entries).unwrap();
    let rows = vec![between(None, Some(1)); order];
    let columns = vec![between(Some(0), None); order];
    work(&Program::new(&vec![whole(-1); order], &a, &rows, &columns).unwrap())
}

#[test]
fn a_solvers_result_or_its_basis_saves_the_pivots() {
    with_packing(50, |program| {
        let Some(Optimum::Optimal { x, duals, .. }) = program.optimum(&Start::default()).unwrap().proved()
        else {
            panic!("a packing program has an optimum");
        };
        let doubles = |vector: ratrec::Vector| -> Vec<f64> {
            vector.fractions().iter().map(|entry| num_traits::ToPrimitive::to_f64(entry).unwrap()).collect()
        };
        let [x, duals] = [x, duals].map(doubles);
        let basis =
            (0..100).filter(|&at| if at < 50 { x[at] != 0.0 } else { duals[at - 50] == 0.0 }).collect();
        let is_proved = |start: &Start| {
            let outcome = Context::new().effort(4e-6).run(|| program.optimum(start)).unwrap();
            matches!(outcome, Outcome::Proved(_))
        };
        assert!(!is_proved(&Start::default()));
        assert!(is_proved(&Start { basis: Some(basis), ..Start::default() }));
        assert!(is_proved(&Start { x: Some(x), duals: Some(duals), basis: None }));
    });
}

#[test]
fn a_long_search_reports_and_can_be_cancelled() {
    let shares = Arc::new(Mutex::new(Vec::new()));
    let heard = shares.clone();
    let context = Context::new().progress(move |done| {
        let mut heard = heard.lock().unwrap();
        heard.push(done);
        if done > 0.0 { Err(Error::callback("enough")) } else { Ok(()) }
    });
    let outcome = with_packing(700, |program| context.run(|| program.optimum(&Start::default())));
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Callback);
    assert!(shares.lock().unwrap().iter().all(|&done| done < 1.0));
}

#[test]
fn sizes_bounds_and_starts_are_refused_by_their_place() {
    let a = Matrix::from_i64(1, 2, &[1, 1]).unwrap();
    let free = || vec![Bounds::default(); 2];
    let refusal = |costs: usize, rows: &[Bounds]| {
        Program::new(&vec![whole(1); costs], &a, rows, &free()).unwrap_err().to_string()
    };
    assert_eq!(refusal(3, &free()[..1]), "c must have one entry for each column: 2, not 3");
    assert_eq!(refusal(2, &free()), "the bounds must have one entry for each row: 1, not 2");
    assert!(refusal(2, &[between(Some(1), Some(0))]).contains("lower bound of row 0"));

    let cases = [
        (Start { x: Some(vec![0.0; 3]), ..Start::default() }, "each column: 2, not 3"),
        (Start { duals: Some(vec![0.0, f64::NAN]), ..Start::default() }, "entry 1 of the start's duals"),
        (Start { basis: Some(vec![0, 4]), ..Start::default() }, "is 4, but there are 2 columns and 2 rows"),
        (Start { basis: Some(vec![3, 3]), ..Start::default() }, "is 3, which it has named before"),
    ];
    for (start, expected) in cases {
        let message = with_packing(2, |program| program.optimum(&start).unwrap_err().to_string());
        assert!(message.contains(expected), "{message}");
    }

    let tall = Matrix::from_entries(100_001, 1, &[], &[]).unwrap();
    assert_eq!(Program::new(&[], &tall, &[], &[]).unwrap_err().kind(), ErrorKind::Limit);
}
