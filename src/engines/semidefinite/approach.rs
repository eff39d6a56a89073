//! From a solver's point to a definite point nearby that meets the equations, in doubles.
//!
//! The point is first inflated by a margin, which makes it definite. Each step is then the shortest change that
//! meets the equations, in a metric that charges more for moving a small eigenvalue (Dikin's affine scaling).

use super::operator::{Blocks, Operator, each, inverses, moved, step_length};
use crate::base::context::Budget;
use crate::engines::doubles::add_multiple;

/// Eigenvalues above so many margins all count alike, so that no large one is moved far just because it is cheap.
const CAP: f64 = 100.0;
/// A step can shrink an eigenvalue tenfold, and doubles have about this many digits.
const MAX_STEPS: usize = 16;
/// A step this short shows that the boundary is in the way, and that a larger margin is needed.
const LEAST_STEP: f64 = 0.1;
/// The Schur complement is ill-conditioned, so its system is solved again for what the first solution left.
const SOLVES: usize = 2;

/// `unit` is the identity of the original blocks, in the terms of the face. `None` if the margin is too small.
pub(super) fn definite_near(
    operator: &Operator,
    start: &Blocks,
    unit: &Blocks,
    margin: f64,
    work: &Budget,
) -> Option<Blocks> {
    let unit_inverse = inverses(unit)?;
    let mut x = moved(start, margin, unit);
    for _ in 0..MAX_STEPS {
        let metric = inverses(&moved(&inverses(&x)?, 1.0 / (CAP * margin), &unit_inverse))?;
        let schur_factor = operator.schur_factor(&metric, &metric, work)?;
        let mut y = vec![0.0; operator.b.len()];
        let mut direction = operator.identity(0.0);
        for _ in 0..SOLVES {
            add_multiple(&mut y, 1.0, &schur_factor.solve(operator.residual(&moved(&x, 1.0, &direction))));
            direction = each(&operator.adjoint(&y), &metric, |sum, metric| {
                metric.times(&sum.times(metric)).symmetric()
            });
        }
        let length = step_length(&x, &direction);
        if length < LEAST_STEP {
            return None;
        }
        x = moved(&x, length, &direction);
        if length == 1.0 {
            return Some(x);
        }
    }
    None
}
