//! An exact point that stays with a solver's, so that the bound that the solver found survives.
//!
//! Any exact point shows a face that has room. The start is moved onto that face and into its interior, by the
//! least margin that works, and is rounded there no more coarsely than it has already moved.

use super::echelon::{Echelon, Equation};
use super::operator::Operator;
use super::{Estimate, Face, Problem, Solution, approach, ranges, round};
use crate::base::context::Budget;
use crate::base::error::Result;
use crate::engines::doubles::Doubles;

/// No start counts as more accurate than this share of its largest entry, which leaves room for rounding errors.
const LEAST_ERROR: f64 = 1e-13;
/// Each margin that is tried is this many times the last.
const MARGIN_GROWTH: f64 = 4.0;
/// A point within this many times the start's own error is near enough, and no nearer one is sought.
const NEAR_ENOUGH: f64 = 10.0;
/// A definite point that cannot be rounded was definite only by rounding errors. A face gets so many of them.
const MAX_ROUNDINGS: usize = 3;

struct Nearest<'a> {
    problem: &'a Problem,
    start: &'a Estimate,
    /// About the least that the start has to move.
    error: f64,
    best: Solution,
    distance: f64,
    tried_faces: Vec<Face>,
    work: &'a Budget,
}

/// The larger of the start's residual and the size of its most negative eigenvalue, roughly.
fn visible_error(problem: &Problem, start: &Estimate) -> f64 {
    let unknowns = problem.unknowns_of(start);
    let residual = |row| {
        let equation = Equation::of(row);
        equation.residual(&unknowns).abs() / equation.terms.iter().map(|(_, value)| value.abs()).sum::<f64>()
    };
    let floor = (LEAST_ERROR * start.largest_entry()).max(f64::MIN_POSITIVE);
    let mut error = problem.rows.iter().map(residual).fold(floor, f64::max);
    for block in &start.blocks {
        while error.is_finite()
            && block.plus(error, &Doubles::diagonal(block.rows, 1.0)).cholesky(None).is_none()
        {
            error *= MARGIN_GROWTH;
        }
    }
    error
}

impl Problem {
    /// An exact point about as near to `start` as the start's error allows, or else the nearest that was found.
    pub fn solve_near(&self, start: &Estimate, work: &Budget) -> Result<Option<Solution>> {
        let (forced, presolved) = self.presolved();
        let Some(first) = presolved.solve(Some(&forced.carried(start)), work)? else { return Ok(None) };
        let first = first.within(&forced);
        let mut nearest = Nearest {
            problem: self,
            start,
            error: visible_error(self, start),
            distance: first.estimate(&self.sizes).distance(start),
            best: first.clone(),
            tried_faces: Vec::new(),
            work,
        };
        nearest.try_faces_of(&first)?;
        // The first point may lie on a smaller face than the start. One from the middle has the greatest rank.
        if !nearest.is_near_enough()
            && let Some(central) = presolved.solve(None, work)?
        {
            nearest.try_faces_of(&central.within(&forced))?;
        }
        Ok(Some(nearest.best))
    }
}

impl Nearest<'_> {
    fn is_near_enough(&self) -> bool {
        self.distance <= NEAR_ENOUGH * self.error
    }

    /// Tries the face on which a solution was found, and then the smallest that holds it, which surely has room.
    fn try_faces_of(&mut self, solution: &Solution) -> Result<()> {
        self.try_face(&solution.face)?;
        if !self.is_near_enough()
            && let Some(smallest) = ranges::face_of(solution, self.work)
        {
            self.try_face(&smallest)?;
        }
        Ok(())
    }

    fn try_face(&mut self, face: &Face) -> Result<()> {
        if self.is_near_enough() || self.tried_faces.contains(face) {
            return Ok(());
        }
        self.tried_faces.push(face.clone());
        let Some(solution) = self.solve_on(face)? else { return Ok(()) };
        let distance = solution.estimate(&self.problem.sizes).distance(self.start);
        if distance < self.distance {
            self.best = solution;
            self.distance = distance;
        }
        Ok(())
    }

    fn solve_on(&self, face: &Face) -> Result<Option<Solution>> {
        let sizes = &self.problem.sizes;
        let distance = |estimate: &Estimate| face.lifted(estimate, sizes).distance(self.start);
        let problem = face.restricted(self.problem);
        let carried = face.carried(self.start);
        let Some(echelon) = Echelon::of(&problem, Some(&carried), self.work)? else { return Ok(None) };
        let Some(operator) = Operator::new(&problem, &echelon, self.work)? else { return Ok(None) };
        let identity = sizes.iter().map(|&size| Doubles::diagonal(size, 1.0)).collect();
        let unit = face.carried(&Estimate { blocks: identity, free: Vec::new() }).blocks;

        // A margin is of use only while it could halve the best distance so far.
        let margins = std::iter::successors(Some(self.error), |margin| Some(margin * MARGIN_GROWTH));
        let useful = margins.take_while(|margin| 2.0 * margin.max(distance(&carried)) < self.distance);
        let definite = |margin| {
            Some((margin, approach::definite_near(&operator, &carried.blocks, &unit, margin, self.work)?))
        };
        for (margin, blocks) in useful.filter_map(definite).take(MAX_ROUNDINGS) {
            let mut unknowns = problem.unknowns_of(&Estimate { blocks, free: carried.free.clone() });
            echelon.complete(&mut unknowns);
            let estimate = problem.estimate_of(&unknowns);
            let reach = 2.0 * distance(&estimate).max(margin);
            if let Some(solution) =
                round::rounded(&problem, &estimate, &|rounded| distance(rounded) <= reach, self.work)?
            {
                return Ok(Some(solution.within(face)));
            }
        }
        Ok(None)
    }
}
