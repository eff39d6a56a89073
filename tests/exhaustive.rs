//! Sweeps that `scripts/exhaustive` runs in full. Otherwise a seeded sample of each runs.

use ratrec::*;

/// Runs `check` on every piece, on all cores, or on a sample of them.
fn sweep(pieces: u32, sample: usize, check: impl Fn(u32) + Sync) {
    let mut rng = fastrand::Rng::with_seed(90);
    let chosen: Vec<u32> = match std::env::var_os("RATREC_EXHAUSTIVE") {
        Some(_) => (0..pieces).collect(),
        None => (0..sample).map(|_| rng.u32(..pieces)).collect(),
    };
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    std::thread::scope(|scope| {
        for first in 0..cores {
            let (chosen, check) = (&chosen, &check);
            scope.spawn(move || chosen.iter().skip(first).step_by(cores).for_each(|&piece| check(piece)));
        }
    });
    println!("{} of {pieces} pieces checked", chosen.len());
}

fn array<F: Float>(x: &[F], error: f64, max_den: i64) -> Vec<(Status, i64, i64)> {
    let (mut num, mut den, mut status) = (vec![0; x.len()], vec![0; x.len()], vec![Status::OK; x.len()]);
    recover_array(
        x,
        Errors::All(error),
        max_den,
        Answers { num: &mut num, den: &mut den, status: &mut status },
    )
    .unwrap();
    (0..x.len()).map(|at| (status[at], num[at], den[at])).collect()
}

fn exact<F: Float>(x: F, error: f64, max_den: i64) -> (Status, i64, i64) {
    match recover_float(x, error, max_den) {
        Ok(verdict) => verdict
            .candidate()
            .map_or((verdict.status(), 0, 0), |fit| (verdict.status(), *fit.numer(), *fit.denom())),
        Err(error) => (error.kind().into(), 0, 0),
    }
}

#[test]
fn every_float_gets_the_exact_answer_from_the_vector_path() {
    sweep(1 << 22, 300, |piece| {
        let x: Vec<f32> = (0..1 << 10).map(|low| f32::from_bits(piece << 10 | low)).collect();
        for (error, max_den) in [(0.0, 1000), (1e-6, 700), (2f64.powi(-12), 64), (0.0, i64::MAX)] {
            for (&x, found) in x.iter().zip(array(&x, error, max_den)) {
                assert_eq!(found, exact(x, error, max_den), "{x:e} {error:e} {max_den}");
            }
        }
    });
}

#[test]
fn every_fraction_from_both_sides_at_the_edge_of_each_tolerance() {
    let value = |x: f64| BigRational::from_float(x).unwrap();
    sweep(2000, 4, |piece| {
        let den = i64::from(piece) + 1;
        let nums = (0..=den).filter(|num| num_integer::gcd(*num, den) == 1);
        for (num, max_den, side) in nums.flat_map(|num| {
            [(den, -1), (den, 1), (2000, -1), (2000, 1)].map(|(bound, side)| (num, bound, side))
        }) {
            let fraction = BigRational::new_raw(num.into(), den.into());
            let at_edge = |radius: &BigRational| &fraction + radius * BigInt::from(side);

            let radius = value(tolerance(max_den, Rule::ZhangFeng).unwrap());
            assert_eq!(
                Expansion::zhang_feng(&at_edge(&radius), max_den.max(2) + 1).unwrap().fraction(),
                fraction
            );

            let radius = value(tolerance(max_den, Rule::Unique).unwrap());
            let ball = Interval::ball(&at_edge(&radius), &radius, End::Closed).unwrap();
            assert_eq!(
                recover(&ball, &Known::max_den(max_den).unwrap()).unique().unwrap().fraction(),
                fraction
            );

            // The correctly rounded double at the whole budget; further out it may be lost.
            let error = error_budget(max_den, 1.5).unwrap().unwrap();
            let x = num_traits::ToPrimitive::to_f64(&at_edge(&value(error))).unwrap();
            let around =
                [x, x.next_up(), x.next_down(), x.next_up().next_up(), x.next_down().next_down(), -x, x, x];
            let found = array(&around, error, max_den);
            assert_eq!((found[0], found[5]), ((Status::OK, num, den), (Status::OK, -num, den)));
            assert_eq!(found, around.map(|x| exact(x, error, max_den)));
        }
    });
}
