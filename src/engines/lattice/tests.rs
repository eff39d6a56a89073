//! The engine against exact Gram–Schmidt data and brute force.

use super::exact::GramSchmidt;
use super::*;
use crate::numbers::arith::{UnsignedAbs, from_limbs, signed};

type Rows = Vec<Vec<Int>>;

fn random(rng: &mut fastrand::Rng, bits: usize) -> Int {
    let limbs: Vec<u64> = (0..bits / 64 + 1).map(|_| rng.u64(..)).collect();
    signed(rng.bool(), from_limbs(&limbs) >> (64 - bits % 64))
}

fn knapsack(values: Vec<Int>) -> Rows {
    let n = values.len();
    values
        .into_iter()
        .enumerate()
        .map(|(i, value)| (0..n).map(|j| Int::from(i == j)).chain([value]).collect())
        .collect()
}

/// Knapsacks, with planted relations too, simultaneous approximations, and scrambled and skewed bases.
fn families(rng: &mut fastrand::Rng, n: usize, bits: usize) -> Vec<Rows> {
    let mut values: Vec<Int> = (0..n).map(|_| random(rng, bits)).collect();
    let diagonal = |i: usize, size: usize| (0..n).map(|j| Int::from(i == j) << size).collect::<Vec<_>>();
    let mut simultaneous: Rows = (0..n).map(|i| diagonal(i, bits)).collect();
    simultaneous[0] = [Int::ONE].into_iter().chain(values[1..].iter().cloned()).collect();
    let mut scrambled: Rows = (0..n).map(|i| diagonal(i, rng.usize(..bits))).collect();
    for _ in 0..3 * n {
        rng.shuffle(&mut scrambled);
        scrambled[0] = combination(&scrambled[..2], &[Int::ONE, random(rng, 40)]);
    }
    let plain = knapsack(values.clone());
    for at in 2..n.min(4) {
        values[at] = &values[0] * rng.i8(..) + &values[1] * rng.i8(..);
    }
    vec![plain, knapsack(values), simultaneous, scrambled]
}

fn volume(rows: &Rows) -> Nat {
    GramSchmidt::of(rows).determinants.pop().unwrap()
}

#[test]
fn reduced_bases_are_reduced_span_the_lattice_and_have_true_bounds() {
    let mut rng = fastrand::Rng::with_seed(20);
    for (n, bits) in [(2, 10), (2, 3000), (3, 70), (5, 1500), (9, 200), (14, 100)] {
        for rows in (0..3).flat_map(|_| families(&mut rng, n, bits)).collect::<Vec<_>>() {
            let mut basis = Basis::new(&rows);
            assert_eq!(basis.reduce(&Budget::new(u64::MAX)), Reduction::Complete);
            let reduced = basis.rows(n);
            let determinants = GramSchmidt::of(&reduced).determinants;
            assert_eq!(determinants[n], volume(&rows));
            // Siegel's condition, which Lovász's implies.
            assert!(determinants.windows(3).all(|d| &d[0] * &d[2] * 100u8 >= d[1].sqr() * 70u8), "{rows:?}");
            for (at, pair) in determinants.windows(2).enumerate() {
                let squared_length = &pair[1] / &pair[0] + 1u8;
                assert!(basis.rows_within(&squared_length) > at);
                assert!((basis.log2_lengths[at] - (log2(&pair[1]) - log2(&pair[0])) / 2.0).abs() < 0.01);
            }
            let shortest = determinants.windows(2).map(|pair| &pair[1] / &pair[0]).min().unwrap();
            assert_eq!(basis.rows_within(&(shortest * 3u8 / 4u8)), 0);
        }
    }
}

#[test]
fn the_exact_path_reduces_and_ill_conditioned_bounds_stay_true() {
    let mut rng = fastrand::Rng::with_seed(21);
    for mut rows in families(&mut rng, 7, 150) {
        let before = GramSchmidt::of(&rows).determinants;
        for (at, pair) in before.windows(2).enumerate() {
            assert!(Basis::revealed(&rows).rows_within(&(&pair[1] / &pair[0] + 1u8)) > at);
        }
        let (outcome, kept) = exact::reduce(&mut rows, &Budget::new(u64::MAX));
        let GramSchmidt { determinants, lambda } = GramSchmidt::of(&rows);
        assert!(
            outcome == Reduction::Complete
                && determinants == kept.determinants
                && determinants[7] == before[7]
        );
        assert!(
            lambda
                .iter()
                .all(|row| row.iter().zip(&determinants[1..]).all(|(x, d)| x.unsigned_abs() << 1 <= *d))
        );
        assert!(determinants.windows(3).all(|d| &d[0] * &d[2] * 100u8 >= d[1].sqr() * 74u8));
    }
}

/// The rows get ever more dependent, so the margin for rounding has to grow, and then to refuse.
#[test]
fn certified_bounds_are_true_and_close_until_doubles_fail() {
    let (mut rng, mut answered) = (fastrand::Rng::with_seed(24), [0; 64]);
    for (lost, n) in (0..64).flat_map(|lost| [(lost, 2), (lost, 4), (lost, 7)]) {
        let common: Vec<Int> = (0..n).map(|_| random(&mut rng, 30 + lost)).collect();
        let rows: Rows =
            (0..n).map(|_| common.iter().map(|entry| entry + random(&mut rng, 30)).collect()).collect();
        let basis = Basis::revealed(&rows);
        let bound = certify::Certificate::log2_determinant_bound(n, |row, at| basis.columns[at].leading(row));
        let excess = bound.map_or(f64::INFINITY, |bound| bound - log2(&volume(&rows)) / 2.0);
        assert!(excess > 0.99 && (lost > 30 || excess < 1.01), "{lost} {n} {excess}");
        let Some(bounds) = certify::log2_lower_bounds(basis.image(n)) else { continue };
        for (bound, pair) in bounds.iter().zip(GramSchmidt::of(&rows).determinants.windows(2)) {
            let slack = (log2(&pair[1]) - log2(&pair[0])) / 2.0 - bound;
            assert!(slack > 0.0 && slack < if lost < 20 { 1e-4 } else { 0.3 }, "{lost} {n} {slack}");
        }
        answered[lost] += 1;
    }
    assert!(answered[..30] == [3; 30] && answered[50..] == [0; 14], "{answered:?}");
}

#[test]
fn a_short_budget_is_reported() {
    let rows = families(&mut fastrand::Rng::with_seed(22), 10, 500).swap_remove(0);
    let mut basis = Basis::new(&rows);
    assert_eq!(basis.reduce(&Budget::new(20_000)), Reduction::StoppedShort);
    assert_eq!(volume(&basis.rows(10)), volume(&rows));
    assert_eq!(exact::reduce(&mut rows.clone(), &Budget::new(20_000)).0, Reduction::StoppedShort);
    let endless = enumerate(&rows, &(Nat::ONE << 2000), &Budget::new(500), 1, &mut |_| Ok(Flow::Go));
    assert_eq!(endless, Ok(Flow::Stop));
}

#[test]
fn enumeration_meets_every_point_of_the_ball_once() {
    let mut rng = fastrand::Rng::with_seed(23);
    for _ in 0..200 {
        // The points of the integer grid whose coordinates sum to a multiple of 3.
        let mut rows: Rows =
            [[1, -1, 0], [0, 1, -1], [0, 0, 3]].map(|row| row.map(Int::from).to_vec()).to_vec();
        for _ in 0..rng.u8(..6) {
            rng.shuffle(&mut rows);
            rows[0] = combination(&rows[..2], &[Int::ONE, rng.i8(-2..3).into()]);
        }
        let (squared_radius, mut count) = (rng.i64(1..30), 0);
        let count_line = |point: &[Int]| {
            let line = [point.to_vec(), rows[0].clone()];
            let is_inside = |t: &i32| {
                let length: Nat = combination(&line, &[Int::ONE, (*t).into()]).iter().map(Int::sqr).sum();
                length <= (squared_radius as u64).into()
            };
            (-400..=400).filter(is_inside).count()
        };
        let through_origin = count_line(&[Int::ZERO; 3]);
        let flow =
            enumerate(&rows, &(squared_radius as u64).into(), &Budget::new(u64::MAX), 1, &mut |point| {
                count += 2 * count_line(&point);
                Ok(Flow::Go)
            });
        let grid = (0..11 * 11 * 11).map(|at| [at % 11 - 5, at / 11 % 11 - 5, at / 121 - 5]);
        let expected = grid.filter(|p| {
            p.iter().sum::<i64>() % 3 == 0 && p.iter().map(|x| x * x).sum::<i64>() <= squared_radius
        });
        assert_eq!((flow, count + through_origin), (Ok(Flow::Go), expected.count()));
    }
}
