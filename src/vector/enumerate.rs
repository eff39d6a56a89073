//! Every lattice point that could be a fit, listed in exact arithmetic. This is the proof of
//! uniqueness: it holds for any basis, and a reduced one only makes it short.

use super::lattice::{SCALE, combination};
use crate::arith::{Int, Nat, UnsignedAbs, div_ceil, div_floor, div_round, is_negative};
use crate::error::Result;
use crate::limits::Budget;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flow {
    Go,
    Stop,
}

struct Enumeration<'a> {
    rows: &'a [Vec<Int>],
    /// `volumes[i]` is the Gram determinant of the first `i` rows.
    volumes: Vec<Nat>,
    /// `along[i][j]` is the Gram–Schmidt coefficient of row `i` on row `j`, times `volumes[j + 1]`.
    along: Vec<Vec<Int>>,
    /// The largest first coordinate.
    top: Int,
    coefficients: Vec<Int>,
    work: &'a Budget,
    node_cost: u64,
    visit: &'a mut dyn FnMut(Nat) -> Result<Flow>,
}

/// Visits the multiplier of every primitive point with `1 <= k <= bound` and residuals within its
/// first coordinate. [`Flow::Stop`] if the visitor or the budget ended the list early.
pub(super) fn multipliers(
    rows: &[Vec<Int>],
    bound: &Nat,
    work: &Budget,
    visit: &mut dyn FnMut(Nat) -> Result<Flow>,
) -> Result<Flow> {
    let n = rows.len();
    let (volumes, along) = gram_schmidt(rows);
    let top = Int::from(bound << SCALE);
    // The ball around the cube that holds every such point.
    let squared_radius = top.sqr() * n;
    let node_cost = 1 + volumes[n].as_words().len() as u64 / 16;
    let coefficients = vec![Int::ZERO; n];
    Enumeration { rows, volumes, along, top, coefficients, work, node_cost, visit }
        .level(n - 1, &squared_radius)
}

/// Gram–Schmidt without fractions: every division is exact.
fn gram_schmidt(rows: &[Vec<Int>]) -> (Vec<Nat>, Vec<Vec<Int>>) {
    let (mut volumes, mut along) = (vec![Nat::ONE], Vec::<Vec<Int>>::new());
    for (i, row) in rows.iter().enumerate() {
        let mut own: Vec<Int> = Vec::with_capacity(i);
        for (j, earlier) in rows[..=i].iter().enumerate() {
            let mut value: Int = row.iter().zip(earlier).map(|(a, b)| a * b).sum();
            let other = along.get(j).unwrap_or(&own);
            for l in 0..j {
                value = (value * &volumes[l + 1] - &own[l] * &other[l]) / volumes[l].as_ibig();
            }
            if j < i { own.push(value) } else { volumes.push(value.unsigned_abs()) }
        }
        along.push(own);
    }
    (volumes, along)
}

impl Enumeration<'_> {
    /// Tries each coefficient of row `j` that uses at most `left` of the squared radius.
    fn level(&mut self, j: usize, left: &Nat) -> Result<Flow> {
        let later = j + 1..self.rows.len();
        let is_leading = self.coefficients[later.clone()].iter().all(Int::is_zero);
        if j == 0 {
            return if is_leading { self.first_row() } else { self.line() };
        }
        let offset: Int = later.map(|i| &self.coefficients[i] * &self.along[i][j]).sum();
        let (nearest, scale) =
            (div_round(&-&offset, &self.volumes[j + 1]), &self.volumes[j] * &self.volumes[j + 1]);
        // Of a point and its negative, only the one whose last coefficient is positive is met.
        let mut walks = [Some(nearest.clone()), (!is_leading).then(|| nearest - 1u8)];
        while walks.iter().any(Option::is_some) {
            for (walk, step) in walks.iter_mut().zip([1, -1]) {
                let Some(coefficient) = walk.take() else { continue };
                // Rounded down, so that no point is lost.
                let used = (&coefficient * &self.volumes[j + 1] + &offset).sqr() / &scale;
                if used <= *left {
                    *walk = Some(&coefficient + step);
                    self.coefficients[j] = coefficient;
                    if !self.work.spend(self.node_cost) || self.level(j - 1, &(left - used))? == Flow::Stop {
                        return Ok(Flow::Stop);
                    }
                }
            }
        }
        Ok(Flow::Go)
    }

    /// Of the multiples of the first row, only the row itself is primitive.
    fn first_row(&mut self) -> Result<Flow> {
        let first = (&self.rows[0][0]).unsigned_abs();
        if first.is_zero() || *first.as_ibig() > self.top {
            Ok(Flow::Go)
        } else {
            (self.visit)(first >> SCALE)
        }
    }

    /// The first row may be very short, so its coefficient is solved for and not walked.
    fn line(&mut self) -> Result<Flow> {
        let point = combination(&self.rows[1..], self.coefficients[1..].iter().cloned());
        let mirrored = point.iter().map(|entry| -entry).collect();
        for point in [point, mirrored] {
            let Some((first, last)) = self.steps_within_cone(&point) else { continue };
            let mut step = first;
            while step <= last {
                let k = (&point[0] + &step * &self.rows[0][0]).unsigned_abs() >> SCALE;
                if !self.work.spend(self.node_cost) || (self.visit)(k)? == Flow::Stop {
                    return Ok(Flow::Stop);
                }
                step += 1u8;
            }
        }
        Ok(Flow::Go)
    }

    /// The range of `t` for which `point + t * rows[0]` has a multiplier and residuals in range.
    fn steps_within_cone(&self, point: &[Int]) -> Option<(Int, Int)> {
        let (row, k, dk) = (&self.rows[0], &point[0], &self.rows[0][0]);
        let range = [(k - 1u8, dk.clone()), (&self.top - k, -dk)];
        let faces = point.iter().zip(row).skip(1).flat_map(|(e, de)| [(k - e, dk - de), (k + e, dk + de)]);
        let (mut first, mut last) = (None::<Int>, None::<Int>);
        // Each condition reads: value + t * slope >= 0.
        for (value, slope) in range.into_iter().chain(faces) {
            if slope.is_zero() {
                if is_negative(&value) {
                    return None;
                }
            } else if is_negative(&slope) {
                last = last.into_iter().chain([div_floor(value, &slope.unsigned_abs())]).min();
            } else {
                first = first.max(Some(div_ceil(-value, &slope.unsigned_abs())));
            }
            if first.as_ref().zip(last.as_ref()).is_some_and(|(first, last)| first > last) {
                return None;
            }
        }
        first.zip(last)
    }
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
            let flow = multipliers(&rows, &(bound as u64).into(), &Budget::new(u64::MAX), &mut |k| {
                visits[usize::try_from(k).unwrap()] += 1;
                Ok(Flow::Go)
            });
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
