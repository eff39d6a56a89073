//! Every lattice point that could be a fit. This list is the proof of uniqueness.

use super::lattice::SCALE;
use crate::base::context::Budget;
use crate::base::error::Result;
use crate::engines::lattice::{Basis, Flow, enumerate, steps_within};
use crate::numbers::arith::{Int, Nat, UnsignedAbs};

/// Visits the multiplier of every primitive point with `1 <= k <= bound` and residuals within its
/// first coordinate. [`Flow::Stop`] if the visitor or the budget ended the list early.
pub(super) fn multipliers(
    basis: &Basis,
    bound: &Nat,
    work: &Budget,
    visit: &mut dyn FnMut(Nat) -> Result<Flow>,
) -> Result<Flow> {
    let (top, row) = (Int::from(bound << SCALE), basis.row(0));
    // The ball around the cube that holds every such point.
    let squared_radius = top.sqr() * row.len();
    // Of the multiples of the first row, only the row itself is primitive.
    let first = (&row[0]).unsigned_abs();
    if !first.is_zero() && *first.as_ibig() <= top && visit(first >> SCALE)? == Flow::Stop {
        return Ok(Flow::Stop);
    }
    enumerate(&basis.rows(basis.rows_within(&squared_radius)), &squared_radius, work, 1, &mut |point| {
        let mirrored = point.iter().map(|entry| -entry).collect();
        for point in [point, mirrored] {
            let (k, dk) = (&point[0], &row[0]);
            let range = [(k - 1u8, dk.clone()), (&top - k, -dk)];
            let faces =
                point.iter().zip(&row).skip(1).flat_map(|(e, de)| [(k - e, dk - de), (k + e, dk + de)]);
            let Some((mut step, last)) = steps_within(range.into_iter().chain(faces)) else { continue };
            while step <= last {
                if !work.spend(1) || visit((k + &step * dk).unsigned_abs() >> SCALE)? == Flow::Stop {
                    return Ok(Flow::Stop);
                }
                step += 1u8;
            }
        }
        Ok(Flow::Go)
    })
}

#[cfg(test)]
mod tests {
    use num_integer::gcd;

    use super::*;

    /// A reduced basis hides most of the walk, since its coefficients rarely leave -1, 0 and 1.
    #[test]
    fn an_unreduced_basis_gives_every_point_once() {
        let mut rng = fastrand::Rng::with_seed(56);
        for _ in 0..400 {
            let bound = rng.i64(1..30);
            let columns = [(); 2].map(|()| rng.i64(bound..8 * bound)).map(|m| (rng.i64(0..m), m));
            let mut basis = [[1, columns[0].0, columns[1].0], [0, columns[0].1, 0], [0, 0, columns[1].1]];
            for _ in 0..rng.u8(..5) {
                rng.shuffle(&mut basis);
                let weight = rng.i64(-2..3);
                basis[0] = [0, 1, 2].map(|at| basis[0][at] + weight * basis[1][at]);
            }
            let rows = basis.map(|row| row.map(|entry| Int::from(entry << SCALE)).to_vec());
            let mut visits = vec![0; bound as usize + 1];
            let flow = multipliers(
                &Basis::revealed(&rows),
                &(bound as u64).into(),
                &Budget::new(u64::MAX),
                &mut |k| {
                    visits[usize::try_from(k).unwrap()] += 1;
                    Ok(Flow::Go)
                },
            );
            assert!(flow == Ok(Flow::Go) && visits[0] == 0);
            for k in 1..=bound {
                let [first, second] =
                    columns.map(|(c, m)| (-1..=k + 1).filter(move |p| (k * c - p * m).abs() <= k));
                let contents: Vec<i64> =
                    first.flat_map(|p| second.clone().map(move |r| gcd(k, gcd(p, r)))).collect();
                let primitive = contents.iter().filter(|&&content| content == 1).count();
                let at_most = contents.len() + usize::from(k == basis[0][0].abs());
                assert!((primitive..=at_most).contains(&visits[k as usize]), "{basis:?} {bound} {k}");
            }
        }
    }
}
