//! A primal–dual interior-point method with no objective. It ends where the rank is greatest.
//!
//! The direction is that of Helmberg, Kojima and Monteiro, with Mehrotra's predictor and corrector.

use super::echelon::{Echelon, Equation};
use super::{Estimate, Problem};
use crate::base::context::Budget;
use crate::base::error::Result;
use crate::base::memory;
use crate::engines::doubles::{Doubles, add_multiple, dot, largest};

const MAX_STEPS: usize = 80;
/// The share of the way to the boundary that a step may go.
const CAUTION: f64 = 0.9;
/// A point that misses the equations by more than this is no use.
const USEFUL: f64 = 1e-6;
/// Once a whole step has met the equations, so many more move the point toward the middle.
const CENTRING_STEPS: usize = 2;

type Blocks = Vec<Doubles>;

/// A row, a column and a value.
type Cell = (usize, usize, f64);

/// For each block, the equations that it is in, each with its entries of the upper triangle.
struct Operator {
    sizes: Vec<usize>,
    blocks: Vec<Vec<(usize, Vec<Cell>)>>,
    b: Vec<f64>,
}

fn each(a: &Blocks, b: &Blocks, join: impl Fn(&Doubles, &Doubles) -> Doubles) -> Blocks {
    a.iter().zip(b).map(|(a, b)| join(a, b)).collect()
}

fn inner(a: &Blocks, b: &Blocks) -> f64 {
    a.iter().zip(b).map(|(a, b)| dot(&a.cells, &b.cells)).sum()
}

fn pairing(entries: &[(usize, usize, f64)], x: &Doubles) -> f64 {
    entries.iter().map(|&(i, j, value)| value * (x[i][j] + x[j][i])).sum::<f64>() / 2.0
}

fn add_entries(sum: &mut Doubles, factor: f64, entries: &[(usize, usize, f64)]) {
    for &(i, j, value) in entries {
        sum[i][j] += factor * value / 2.0;
        sum[j][i] += factor * value / 2.0;
    }
}

impl Operator {
    fn new(problem: &Problem, rows: &[&Equation]) -> Self {
        let (cells, mut blocks) = (problem.cells(), vec![Vec::<(usize, Vec<_>)>::new(); problem.sizes.len()]);
        let norms: Vec<f64> =
            rows.iter().map(|row| row.terms.iter().map(|term| term.1 * term.1).sum::<f64>().sqrt()).collect();
        for (at, row) in rows.iter().enumerate() {
            for (&[block, i, j], value) in
                row.terms.iter().filter_map(|&(unknown, value)| Some((cells.get(unknown)?, value)))
            {
                match blocks[block].last_mut().filter(|last| last.0 == at) {
                    Some(last) => last.1.push((i, j, value / norms[at])),
                    None => blocks[block].push((at, vec![(i, j, value / norms[at])])),
                }
            }
        }
        Self {
            sizes: problem.sizes.clone(),
            blocks,
            b: rows.iter().zip(norms).map(|(row, norm)| row.b / norm).collect(),
        }
    }

    /// b less the equations at `x`.
    fn residual(&self, x: &Blocks) -> Vec<f64> {
        let mut rest = self.b.clone();
        for (rows, x) in self.blocks.iter().zip(x) {
            rows.iter().for_each(|(at, entries)| rest[*at] -= pairing(entries, x));
        }
        rest
    }

    fn adjoint(&self, y: &[f64]) -> Blocks {
        let block = |(rows, &size): (&Vec<(usize, Vec<_>)>, &usize)| {
            let mut sum = Doubles::diagonal(size, 0.0);
            rows.iter().for_each(|(at, entries)| add_entries(&mut sum, y[*at], entries));
            sum
        };
        self.blocks.iter().zip(&self.sizes).map(block).collect()
    }

    /// The lower triangle of the matrix of tr(Aᵢ X Aⱼ Z⁻¹).
    fn schur(&self, x: &Blocks, inverse: &Blocks, work: &Budget) -> Option<Doubles> {
        let mut schur = Doubles::diagonal(self.b.len(), 0.0);
        for ((rows, x), inverse) in self.blocks.iter().zip(x).zip(inverse) {
            let (size, count) = (x.rows, rows.iter().map(|row| row.1.len()).sum::<usize>());
            for (rank, (at, entries)) in rows.iter().enumerate() {
                work.spend((size * size * size.min(2 * entries.len()) + 2 * count) as u64).then_some(())?;
                let (mut own, mut image) = (Doubles::diagonal(size, 0.0), Doubles::diagonal(size, 0.0));
                add_entries(&mut own, 1.0, entries);
                let half = own.times(inverse);
                for middle in (0..size).filter(|&middle| largest(&own[middle]) > 0.0) {
                    (0..size).for_each(|row| add_multiple(&mut image[row], x[row][middle], &half[middle]));
                }
                rows[..=rank]
                    .iter()
                    .for_each(|(other, entries)| schur[*at][*other] += pairing(entries, &image));
            }
        }
        work.spend((self.b.len().pow(3) / 6) as u64).then_some(schur)
    }
}

/// The longest step up to 1 that stays well inside the cone.
fn step_length(x: &Blocks, direction: &Blocks) -> f64 {
    x.iter().zip(direction).fold(1.0, |mut length, (x, direction)| {
        while length > 1e-6 && x.plus(length / CAUTION, direction).cholesky(None).is_none() {
            length *= if length > 0.5 { 0.93 } else { 0.7 };
        }
        length
    })
}

/// A point near the middle of the solutions, or `None` if there seem to be none.
pub(super) fn centre(problem: &Problem, echelon: &Echelon, work: &Budget) -> Result<Option<Estimate>> {
    let bound = problem.starts()[problem.sizes.len()];
    let is_bound = |row: &Equation| row.terms.iter().all(|term| term.0 < bound);
    let rows = echelon.rows.iter().zip(&echelon.given).filter(|(row, _)| row.0 < bound);
    let rows: Vec<&Equation> =
        rows.map(|(row, given)| if is_bound(given) { given } else { &row.1 }).collect();
    if !work.affords(rows.len().pow(3) as u64) {
        return Ok(None);
    }
    memory::probe(
        16 * rows.len().pow(2) + 200 * problem.sizes.iter().map(|size| size * size).sum::<usize>(),
    )?;
    let mut own = Operator::new(problem, &rows);
    let unit = Some(largest(&own.b)).filter(|&unit| unit > 0.0).unwrap_or(1.0);
    own.b.iter_mut().for_each(|b| *b /= unit);
    let best = follow(&own, work).map(|blocks| {
        blocks.iter().map(|block| Doubles::diagonal(block.rows, 0.0).plus(unit, block)).collect()
    });
    Ok(best.map(|blocks| Estimate { blocks, free: vec![0.0; problem.free] }))
}

fn follow(own: &Operator, work: &Budget) -> Option<Blocks> {
    let start = |value| own.sizes.iter().map(|&size| Doubles::diagonal(size, value)).collect::<Blocks>();
    let (mut x, mut z, mut y) = (start(1.0), start(1.0), vec![0.0; own.b.len()]);
    let (order, mut best) = (own.sizes.iter().sum::<usize>().max(1) as f64, (USEFUL, None));
    let (mut centring, mut stalls) = (0, 0);
    for _ in 0..MAX_STEPS {
        let (miss, gap) = (largest(&own.residual(&x)), inner(&x, &z) / order);
        if miss < best.0 || centring > 0 && miss < 1e-11 {
            (best, stalls) = ((miss, Some(x.clone())), 0);
        } else if best.1.is_some() {
            stalls += 1;
        }
        // The dual point has become a proof, in doubles, that there is no solution.
        let dual = each(&own.adjoint(&y), &z, |sum, z| sum.plus(1.0, z));
        let is_empty =
            dot(&own.b, &y) > 1e7 * dual.iter().map(|block| largest(&block.cells)).fold(1e-300, f64::max);
        if is_empty && miss > USEFUL * 1e-3 {
            return None;
        }
        if centring > CENTRING_STEPS || stalls > 2 || gap < 1e-17 {
            break;
        }
        let Some(inverse) = z.iter().map(|z| Some(z.cholesky(None)?.inverse())).collect::<Option<Blocks>>()
        else {
            break;
        };
        let Some(factor) = own.schur(&x, &inverse, work)?.cholesky(Some(1e-15)) else { break };
        // With dZ = -(dual + Aᵀdy), the new X is (target - X dZ) Z⁻¹, and dy makes it meet the equations.
        let direction = |target: &Blocks| {
            let (mut dy, mut steps) = (vec![0.0; y.len()], (Vec::new(), Vec::new()));
            for refinement in 0..3 {
                let dz = each(&own.adjoint(&dy), &dual, |sum, dual| {
                    Doubles::diagonal(sum.rows, 0.0).plus(-1.0, sum).plus(-1.0, dual)
                });
                let moved = each(target, &each(&x, &dz, Doubles::times), |target, product| {
                    target.plus(-1.0, product)
                });
                let next = each(&moved, &inverse, |moved, inverse| moved.times(inverse).symmetric());
                if refinement < 2 {
                    add_multiple(&mut dy, 1.0, &factor.solve(own.residual(&next)));
                }
                steps = (each(&next, &x, |next, x| next.plus(-1.0, x)), dz);
            }
            (steps.0, steps.1, dy)
        };
        let (dx, dz, _) = direction(&start(0.0));
        let length = step_length(&x, &dx).min(step_length(&z, &dz));
        let moved = |a: &Blocks, step: &Blocks, length: f64| each(a, step, |a, step| a.plus(length, step));
        let share =
            (inner(&moved(&x, &dx, length), &moved(&z, &dz, length)) / order / gap).powi(2).clamp(0.05, 1.0);
        let target = each(&start(share * gap), &each(&dx, &dz, Doubles::times), |aim, second| {
            aim.plus(-length * length, second)
        });
        let (dx, dz, dy) = direction(&target);
        let (primal, dual) = (step_length(&x, &dx), step_length(&z, &dz));
        centring += usize::from(primal == 1.0 && miss > 1e-9 || centring > 0);
        let (primal, dual) = if centring > 0 { (primal, dual) } else { (primal.min(dual), primal.min(dual)) };
        if primal < 1e-5 {
            break;
        }
        (x, z) = (moved(&x, &dx, primal), moved(&z, &dz, dual));
        add_multiple(&mut y, dual, &dy);
    }
    best.1
}
