//! A primal–dual interior-point method with no objective. It ends where the rank is greatest.
//!
//! The direction is that of Helmberg, Kojima and Monteiro, with Mehrotra's predictor and corrector.

use super::echelon::Echelon;
use super::operator::{Blocks, Operator, each, inverses, moved, step_length};
use super::{Estimate, Problem};
use crate::base::context::Budget;
use crate::base::error::Result;
use crate::engines::doubles::{Doubles, add_multiple, dot, largest};

const MAX_STEPS: usize = 80;
/// Three misses of the equations, whose largest side is 1: a point that misses by more than the first is of no
/// use; below the second the path has come close by itself; and the third is as good as exact.
const USEFUL_MISS: f64 = 1e-6;
const CLOSE_MISS: f64 = 1e-9;
const ROUNDING_MISS: f64 = 1e-11;
/// Once a whole step has met the equations, so many more move the point toward the middle.
const CENTRING_STEPS: usize = 2;
/// The method ends after more steps than this without a better point, at a gap or a step below these.
const MAX_STALLS: usize = 2;
const LEAST_GAP: f64 = 1e-17;
const LEAST_STEP: f64 = 1e-5;
/// A dual point proves, in doubles, that there is no solution once its objective is this many times its residual.
const FARKAS_RATIO: f64 = 1e7;
/// A step aims at no less than this share of the gap, so that it stays near the central path.
const LEAST_CENTRING: f64 = 0.05;
/// The Schur complement is ill-conditioned, so its system is solved again for what the first solution left.
const SOLVES: usize = 2;

/// A point of the primal and the dual problem, A(X) = b and Aᵀy + Z = 0, or a direction.
struct Iterate {
    x: Blocks,
    y: Vec<f64>,
    z: Blocks,
}

/// Newton's equations at one iterate.
struct Newton<'a> {
    operator: &'a Operator,
    at: &'a Iterate,
    dual_residual: Blocks,
    z_inverse: Blocks,
    schur_factor: Doubles,
}

/// The mean eigenvalue of XZ.
fn gap(x: &Blocks, z: &Blocks) -> f64 {
    let order: usize = x.iter().map(|block| block.rows).sum();
    x.iter().zip(z).map(|(x, z)| dot(&x.cells, &z.cells)).sum::<f64>() / order.max(1) as f64
}

impl Newton<'_> {
    /// The change of Z, and the new X, that go with a change of y: dZ = −(residual + Aᵀdy), and
    /// X + dX = (target − X dZ) Z⁻¹.
    fn implied_by(&self, dy: &[f64], target: &Blocks) -> (Blocks, Blocks) {
        let dz = each(&self.operator.adjoint(dy), &self.dual_residual, |sum, residual| {
            sum.scaled(-1.0).plus(-1.0, residual)
        });
        let product = moved(target, -1.0, &each(&self.at.x, &dz, Doubles::times));
        (dz, each(&product, &self.z_inverse, |product, inverse| product.times(inverse).symmetric()))
    }

    /// The direction toward both sets of equations and XZ = `target`.
    fn direction(&self, target: &Blocks) -> Iterate {
        let mut dy = vec![0.0; self.at.y.len()];
        for _ in 0..SOLVES {
            let (_, next_x) = self.implied_by(&dy, target);
            add_multiple(&mut dy, 1.0, &self.schur_factor.solve(self.operator.residual(&next_x)));
        }
        let (dz, next_x) = self.implied_by(&dy, target);
        Iterate { x: moved(&next_x, -1.0, &self.at.x), y: dy, z: dz }
    }

    /// The predictor aims at no gap. How far it gets sets the corrector's aim, which also allows for its curvature.
    fn corrected_direction(&self) -> Iterate {
        let Iterate { x, z, .. } = self.at;
        let predictor = self.direction(&self.operator.identity(0.0));
        let length = step_length(x, &predictor.x).min(step_length(z, &predictor.z));
        let predicted_gap = gap(&moved(x, length, &predictor.x), &moved(z, length, &predictor.z));
        let centring = (predicted_gap / gap(x, z)).powi(2).clamp(LEAST_CENTRING, 1.0);
        let curvature = each(&predictor.x, &predictor.z, Doubles::times);
        self.direction(&moved(&self.operator.identity(centring * gap(x, z)), -length * length, &curvature))
    }
}

/// A point near the middle of the solutions, or `None` if there seem to be none.
pub(super) fn centre(problem: &Problem, echelon: &Echelon, work: &Budget) -> Result<Option<Estimate>> {
    let Some(mut operator) = Operator::new(problem, echelon, work)? else { return Ok(None) };
    let unit = Some(largest(&operator.b)).filter(|&unit| unit > 0.0).unwrap_or(1.0);
    operator.b.iter_mut().for_each(|b| *b /= unit);
    let Some(blocks) = follow_path(&operator, work) else { return Ok(None) };
    let blocks = blocks.iter().map(|block| block.scaled(unit)).collect();
    Ok(Some(Estimate { blocks, free: vec![0.0; problem.free] }))
}

/// The X on the way that met the equations best.
fn follow_path(operator: &Operator, work: &Budget) -> Option<Blocks> {
    let mut at =
        Iterate { x: operator.identity(1.0), y: vec![0.0; operator.b.len()], z: operator.identity(1.0) };
    let mut best = None;
    let mut best_miss = USEFUL_MISS;
    let mut centring_steps = 0;
    let mut stalls = 0;
    for _ in 0..MAX_STEPS {
        let miss = largest(&operator.residual(&at.x));
        if miss < best_miss || centring_steps > 0 && miss < ROUNDING_MISS {
            best = Some(at.x.clone());
            best_miss = miss;
            stalls = 0;
        } else if best.is_some() {
            stalls += 1;
        }
        let dual_residual = moved(&operator.adjoint(&at.y), 1.0, &at.z);
        let dual_miss = dual_residual.iter().map(|block| largest(&block.cells)).fold(1e-300, f64::max);
        if dot(&operator.b, &at.y) > FARKAS_RATIO * dual_miss && miss > CLOSE_MISS {
            return None;
        }
        if centring_steps > CENTRING_STEPS || stalls > MAX_STALLS || gap(&at.x, &at.z) < LEAST_GAP {
            break;
        }

        let Some(z_inverse) = inverses(&at.z) else { break };
        let schur_factor = operator.schur_factor(&at.x, &z_inverse, work)?;
        let direction =
            Newton { operator, at: &at, dual_residual, z_inverse, schur_factor }.corrected_direction();
        let mut primal_length = step_length(&at.x, &direction.x);
        let mut dual_length = step_length(&at.z, &direction.z);
        if centring_steps > 0 || primal_length == 1.0 && miss > CLOSE_MISS {
            centring_steps += 1;
        } else {
            primal_length = primal_length.min(dual_length);
            dual_length = primal_length;
        }
        if primal_length < LEAST_STEP {
            break;
        }
        at.x = moved(&at.x, primal_length, &direction.x);
        at.z = moved(&at.z, dual_length, &direction.z);
        add_multiple(&mut at.y, dual_length, &direction.y);
    }
    best
}
