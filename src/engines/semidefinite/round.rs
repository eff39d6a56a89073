//! From an estimate to an exact point: most unknowns are rounded, and the equations give the others.

use super::echelon::Echelon;
use super::{Estimate, Problem, ldl, place};
use crate::base::context::Budget;
use crate::base::error::Result;
use crate::engines::doubles::Doubles;
use crate::engines::matrix::storage::Entries;
use crate::engines::matrix::system::IntegerMatrix;
use crate::engines::matrix::{Matrix, kernel};
use crate::numbers::arith::{Int, Nat, Ratio, exp2};

/// The bits that are kept of each unknown. Coarse grids give short numbers, so they come first.
const GRIDS: [i64; 11] = [0, 1, 2, 3, 5, 8, 12, 17, 24, 34, 46];
/// A block may seem this far from semidefinite, for its diagonal, and still be so exactly.
const SLACK: f64 = 1e-11;
const MAX_EXACT_TRIES: usize = 3;

type Point = (Vec<Vec<Vec<Ratio>>>, Vec<Ratio>);

/// The pivots from the other unknowns, which are `x`. `None` if some equation then fails.
fn completed(problem: &Problem, echelon: &Echelon, mut x: Vec<Ratio>) -> Result<Option<Vec<Ratio>>> {
    let mut column_of = vec![None; x.len()];
    echelon.rows.iter().enumerate().for_each(|(column, row)| column_of[row.0] = Some(column));
    // All that is rounded has a power of two as its denominator.
    let den = x.iter().map(|own| &own.den).max().cloned().unwrap_or(Nat::ONE);
    let (mut places, mut entries, mut sides) = (Vec::new(), Vec::new(), Vec::<Int>::new());
    for (at, row) in problem.rows.iter().enumerate() {
        sides.push(&row.b * &den);
        for (unknown, value) in &row.terms {
            match column_of[*unknown] {
                Some(column) => {
                    places.push((at, column));
                    entries.push(Ratio::whole(value.clone()));
                }
                None => sides[at] -= value * &x[*unknown].num * (&den / &x[*unknown].den),
            }
        }
    }
    if echelon.rows.is_empty() {
        return Ok(sides.iter().all(Int::is_zero).then_some(x));
    }
    let a = Matrix::placed(sides.len(), echelon.rows.len(), places.into_iter(), Entries::Ratios(entries))?;
    let Ok((solution, _)) = kernel::solutions(&IntegerMatrix::cleared(&a)?.0, &sides)? else {
        return Ok(None);
    };
    let den = solution.den * den;
    for (row, num) in echelon.rows.iter().zip(solution.nums) {
        x[row.0] = Ratio { num, den: den.clone() }.reduced();
    }
    Ok(Some(x))
}

pub(super) fn rounded(problem: &Problem, estimate: &Estimate, work: &Budget) -> Result<Option<Point>> {
    let Some(echelon) = Echelon::of(problem, Some(estimate), work)? else { return Ok(None) };
    let (starts, cells) = (problem.starts(), problem.cells());
    let values =
        cells.iter().map(|&[block, i, j]| estimate.blocks[block][i][j]).chain(estimate.free.iter().copied());
    let values: Vec<f64> = values.collect();
    let blocks = || problem.sizes.iter().copied().zip(starts.iter().copied());
    let (mut tries, mut last) = (0, Vec::new());
    for bits in GRIDS {
        let unit = |at: usize| echelon.scales[at].log2().floor().clamp(-900.0, 900.0) as i64 - bits;
        let mut x: Vec<f64> = values
            .iter()
            .enumerate()
            .map(|(at, value)| (value * exp2(-unit(at))).round() * exp2(unit(at)))
            .collect();
        echelon.rows.iter().for_each(|row| x[row.0] = 0.0);
        if x == last && bits > 0 || !x.iter().all(|value| value.is_finite()) {
            continue;
        }
        last.clone_from(&x);
        echelon.complete(&mut x);
        let seems_fine = |(size, start): (usize, usize)| {
            let slack =
                |i: usize, j: usize| if i == j { SLACK * echelon.scales[start + place(i, i)] } else { 0.0 };
            Doubles::new(size, size, |i, j| x[start + place(i, j)] + slack(i, j)).cholesky(None).is_some()
        };
        if !blocks().all(seems_fine) {
            continue;
        }
        let exact =
            last.iter().map(|&value| crate::numbers::float::Parts::finite(value).map(|parts| parts.value()));
        let cost = echelon.rows.iter().map(|row| 1000 * row.1.terms.len() as u64).sum::<u64>();
        tries += 1;
        if tries > MAX_EXACT_TRIES || !work.spend(cost) {
            break;
        }
        let Some(mut x) = completed(problem, &echelon, exact.collect::<Result<_>>()?)? else { break };
        let block = |(size, start): (usize, usize)| {
            (0..size).map(|i| (0..size).map(|j| x[start + place(i, j)].clone()).collect()).collect()
        };
        let exact: Vec<Vec<Vec<Ratio>>> = blocks().map(block).collect();
        if exact.iter().all(|block| ldl::squares(block).is_some()) {
            return Ok(Some((exact, x.split_off(cells.len()))));
        }
    }
    Ok(None)
}
