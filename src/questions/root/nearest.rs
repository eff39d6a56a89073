//! The solution that a start approximates.
//!
//! Newton's method may jump past a nearer solution. It has not if the equations are nearly linear as far out
//! as the one that it found. Otherwise probes start from within that distance, also off the real space, and
//! the nearest solution that any of them reaches is taken.

use std::f64::consts::PI;

use super::problem::Problem;
use super::scale::Scaling;
use super::{COMPLEX_RIVAL, Search, complex_rival, undecided};
use crate::base::context::Budget;
use crate::engines::newton::{Approximation, MAX_ROUGH_STEPS, ROUGH_BITS, System, difference, size};
use crate::engines::univariate::roots::complex::{Complex, Number, Wide};
use crate::engines::univariate::roots::{Fixed, log2_sum};
use crate::numbers::arith::Int;

/// Only a solution has a residual so far below its terms, even where the steps stall at a multiple root.
pub(super) const SOLVED: f64 = -60.0;
/// Equations are nearly linear if a Newton step is right to so many bits.
const LINEAR_BITS: f64 = 6.0;
/// A probe goes on only if so many steps leave it nearer than the best solution.
const PROBE_STEPS: usize = 8;
/// Nearer means by so many bits, so that rounding, or another point of a curve, does not count.
const NEARER_BITS: f64 = 0.01;
/// Each round of probes finds a nearer solution, or is the last.
const MAX_ROUNDS: usize = 6;
/// Each probe's distance from the start, as a share of the best solution's, and its angle to the way there.
const PROBES: [(f64, f64); 6] = [(0.3, PI), (0.8, PI), (0.4, 0.0), (0.2, 1.4), (0.6, 0.8), (0.6, 2.2)];
/// With several unknowns, so many more probes go in other directions.
const SIDEWAYS_PROBES: usize = 8;

struct Neighbourhood<'a> {
    problem: &'a Problem,
    system: &'a System,
    scaling: &'a Scaling,
    start: Vec<Fixed>,
    work: &'a Budget,
}

pub(super) fn is_solution(system: &System, found: &Approximation) -> bool {
    found.residual <= SOLVED + system.term_size(&found.x)
}

/// In the units of the scaling.
pub(super) fn solution(
    problem: &Problem,
    system: &System,
    scaling: &Scaling,
    work: &Budget,
) -> Search<Approximation> {
    let around = Neighbourhood { problem, system, scaling, start: scaling.scaled(&problem.start), work };
    let mut best = system.approach(&around.start, MAX_ROUGH_STEPS, work);
    if !is_solution(system, &best) {
        return undecided("Newton's method found no solution from the start");
    }
    for _ in 0..MAX_ROUNDS {
        if around.is_nearly_linear(&best) {
            return Ok(best);
        }
        let distance = around.distance(&best.x);
        let mut rivals: Vec<Approximation> = around
            .probes(&best.x)
            .iter()
            .filter_map(|probe| around.nearer_solution(probe, distance))
            .collect();
        rivals.sort_by(|a, b| around.distance(&a.x).total_cmp(&around.distance(&b.x)));
        let nearest = rivals.first().map_or(distance, |rival| around.distance(&rival.x));
        match rivals.into_iter().find_map(|rival| around.of_the_starts_kind(rival)) {
            Some(nearer) => best = nearer,
            None if nearest < distance + COMPLEX_RIVAL.log2() => return complex_rival(),
            None => return Ok(best),
        }
    }
    undecided("many solutions are about as near to the start; give it more digits")
}

impl Neighbourhood<'_> {
    /// The size of the Euclidean distance from the start, in the caller's unknowns.
    fn distance(&self, x: &[Fixed]) -> f64 {
        let offsets = difference(&x[..self.problem.given.len()], &self.start);
        log2_sum(offsets.iter().map(|offset| 2.0 * offset.size())) / 2.0
    }

    /// Whether one step leads to the solution from as far out on the other side of the start.
    fn is_nearly_linear(&self, solution: &Approximation) -> bool {
        let way = difference(&solution.x, &self.start);
        let opposite = difference(&self.start, &way);
        let step = self.system.correction(&opposite, &self.system.values(&opposite, ROUGH_BITS));
        let miss =
            step.map_or(f64::INFINITY, |step| size(&difference(&difference(&opposite, &step), &solution.x)));
        miss <= size(&way) - LINEAR_BITS
    }

    fn probes(&self, solution: &[Fixed]) -> Vec<Vec<Fixed>> {
        let way = difference(solution, &self.start);
        let moved = |offset: &dyn Fn(usize) -> Wide| {
            let entries = self.start.iter().enumerate();
            entries.map(|(at, z)| z.plus(&offset(at).to_fixed()).with_point(ROUGH_BITS)).collect()
        };
        let mut probes = Vec::new();
        for (share, angle) in PROBES {
            // The sine of π is not quite zero, and a real probe should stay real.
            let turn = if angle == PI { Complex::ONE.scaled(-1.0) } else { Complex::from_angle(angle) };
            probes.push(moved(&|at| Wide::from_fixed(&way[at]) * turn.scaled(share).to_wide()));
        }
        let reach = self.distance(solution) - (self.problem.given.len() as f64).log2() / 2.0;
        for probe in (0..SIDEWAYS_PROBES).filter(|_| self.problem.given.len() > 1) {
            // These sines are spread evenly, and unrelated from one unknown to the next.
            let share = |at: usize| {
                libm::sin((probe as f64 + 0.3) * (0.79 + 2.4 * (at / 2) as f64) + at as f64 * PI / 2.0)
            };
            probes.push(moved(&|at| Wide::polar(reach, Complex::ONE.scaled(share(at)))));
        }
        probes
    }

    /// The solution that a probe leads to, if it is nearer than `distance` and may meet the conditions.
    fn nearer_solution(&self, probe: &[Fixed], distance: f64) -> Option<Approximation> {
        let is_nearer = |found: &Approximation| self.distance(&found.x) < distance - NEARER_BITS;
        let first = Some(self.system.approach(probe, PROBE_STEPS, self.work)).filter(is_nearer)?;
        let found = Some(self.system.approach(&first.x, MAX_ROUGH_STEPS, self.work)).filter(is_nearer)?;
        (is_solution(self.system, &found) && self.problem.may_allow(&self.scaling.unscaled(&found.x)))
            .then_some(found)
    }

    /// For a real start, the solution only if it is real. A complex probe leaves traces in its imaginary parts.
    fn of_the_starts_kind(&self, found: Approximation) -> Option<Approximation> {
        if !self.problem.is_real() {
            return Some(found);
        }
        let real_part = |z: &Fixed| Fixed { parts: [z.parts[0].clone(), Int::ZERO], point: z.point };
        let real = self.system.approach(&found.x.iter().map(real_part).collect::<Vec<_>>(), 0, self.work);
        let is_same = size(&difference(&real.x, &found.x)) < self.distance(&found.x) - 2.0 * LINEAR_BITS;
        (is_same && is_solution(self.system, &real)).then_some(real)
    }
}
