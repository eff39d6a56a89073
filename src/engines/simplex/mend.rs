//! From a start to a verdict. Each round solves a basis exactly. If that proves nothing, doubles mend the basis
//! on a magnified copy of the program, and where they cannot, one exact pivot is made.

use super::exact::{Block, Model, Prices, Violation, entry};
use super::pivot::{self, Rule};
use super::scaled::Scaled;
use super::search::{Hint, Search};
use super::task::{View, Zoom};
use super::{Claim, Place, Problem, Start};
use crate::base::context::{Budget, report, stage};
use crate::base::error::{ErrorKind, Result};
use crate::engines::cfrac::Vector;
use crate::numbers::arith::{BitTest, Int, Nat, is_negative};

/// A refinement gains about nine digits, and most programs need none or one. If so many do not suffice, the
/// basis is likely ill-conditioned, and the later ones work on its tableau. After the last, pivots are exact.
const PLAIN_REFINEMENTS: usize = 3;
const MAX_REFINEMENTS: usize = 100;
/// A tableau is made only if it has no more entries than this, and the work left would pay for so many of them.
const MAX_TABLEAU: usize = 1_000_000;
const TABLEAUS_IN_RESERVE: u64 = 3;
/// An exact solve takes about this much work for each entry of the matrix and word of the answer.
const EXACT_WORK: u64 = 60;
/// Solves that share their matrix and their denominator are about this many times as fast.
const SHARED_SOLVE_GAIN: u64 = 4;

/// A basis, solved exactly.
struct Vertex {
    block: Block,
    point: Vector,
    violations: Vec<Violation>,
    /// In a phase one, the prices are those of lessening some violations, and not those of the objective.
    is_phase_one: bool,
    prices: Prices,
    improving: Vec<usize>,
    /// What one exact solve costs here.
    solve_work: u64,
}

struct Mender<'a> {
    model: &'a Model<'a>,
    scaled: &'a Scaled,
    work: &'a Budget,
    basis: Vec<Place>,
    /// What the doubles believe of the basis. `None` where they did not help, and an exact pivot is due.
    hint: Option<Hint>,
    zoom: Zoom,
    refinements: usize,
    rule: Rule,
}

/// `None` if the work runs out. The start has the right sizes, and is finite.
pub(crate) fn solve(problem: &Problem<'_>, start: &Start, work: &Budget) -> Result<Option<Claim>> {
    let model = Model::new(problem)?;
    let scaled = Scaled::of_program(&model);
    let view = View { model: &model, origin: None, costs: &model.costs };
    let zoom = view.typical_zoom(&scaled);
    let task = view.task(&scaled, zoom);
    let (basis, hint) =
        Search::from_start(&scaled, &task, &start.scaled(&model, &scaled, zoom)?, work)?.run()?;
    let mut mender = Mender {
        model: &model,
        scaled: &scaled,
        work,
        rule: Rule::new(basis.len()),
        basis,
        hint: Some(hint),
        zoom,
        refinements: 0,
    };
    while work.affords(0) {
        // The progress is the share of the work that is spent, of which one exact solve knows nothing.
        if let Some(claim) = stage(0.0..0.0, || mender.round())? {
            return Ok(Some(claim));
        }
        report(work.used());
    }
    Ok(None)
}

impl Vertex {
    /// The zoom at which the largest violation and the largest gain have size 1.
    /// A side that has no fault gets its zoom from `otherwise`.
    fn zoom_on_faults(&self, view: &View<'_>, scaled: &Scaled, otherwise: Zoom) -> Zoom {
        let miss = |&Violation { variable, bound }: &Violation| {
            Some(scaled.log2_value(variable, &view.bound(variable, bound)?))
        };
        let gain = |&variable: &usize| scaled.log2_cost(variable, &entry(view.costs, variable));
        let largest_miss = self.violations.iter().filter_map(miss).reduce(f64::max);
        let largest_gain = self.improving.iter().map(gain).reduce(f64::max);
        Zoom {
            values: largest_miss.map_or(otherwise.values, |size| -size as i64),
            costs: largest_gain.map_or(otherwise.costs, |size| -size as i64),
        }
    }
}

impl Mender<'_> {
    fn round(&mut self) -> Result<Option<Claim>> {
        let vertex = self.vertex()?;
        let is_feasible = vertex.violations.is_empty();
        if vertex.improving.is_empty() && (is_feasible || vertex.is_phase_one) {
            let duals = self.model.given_duals(vertex.prices.duals);
            return Ok(Some(match is_feasible {
                true => Claim::Optimal { x: self.model.without_slacks(vertex.point), duals },
                false => Claim::Infeasible { duals },
            }));
        }
        match self.hint {
            Some(Hint::Unbounded(variable)) if is_feasible && vertex.improving.contains(&variable) => {
                self.pivot(vertex, variable)
            }
            Some(_) => self.refine(&vertex).map(|()| None),
            None => {
                let entering = self.rule.entering(&vertex.improving, &vertex.prices.reduced, self.scaled);
                self.pivot(vertex, entering)
            }
        }
    }

    fn vertex(&mut self) -> Result<Vertex> {
        let model = self.model;
        let (block, point) = self.nonsingular_point()?;
        let violations = model.violations(&point, &self.basis);
        let mut targets = violations.clone();
        if let Some(hint) = self.hint {
            targets.retain(|violation| hint == Hint::Infeasible(violation.variable));
        }
        let is_phase_one = !targets.is_empty();
        let prices = match is_phase_one {
            true => model.prices(&block, &self.phase_one_costs(&targets))?,
            false => model.prices(&block, &model.costs)?,
        };
        let words = point.den.bit_len().max(prices.duals.den.bit_len()) / 64 + 2;
        let solve_work = EXACT_WORK * (words * (model.a.stored() + self.basis.len() + words)) as u64;
        self.work.spend(2 * solve_work);
        let improving = model.improving(&prices, &self.basis);
        Ok(Vertex { block, point, violations, is_phase_one, prices, improving, solve_work })
    }

    /// Rounding can hide that a basis is singular, and then it is repaired first.
    fn nonsingular_point(&mut self) -> Result<(Block, Vector)> {
        loop {
            let block = self.model.block(&self.basis)?;
            match self.model.point(&block, &self.basis) {
                Err(error) if error.kind() == ErrorKind::Singular => {
                    self.model.repair(&block, &mut self.basis)?
                }
                point => return Ok((block, point?)),
            }
        }
    }

    /// A multiple of the sum of these violations, each in its variable's unit.
    fn phase_one_costs(&self, targets: &[Violation]) -> Vector {
        let unit = |target: &Violation| self.scaled.units[target.variable];
        let largest_unit = targets.iter().map(unit).max().unwrap_or(0);
        let mut nums = vec![Int::ZERO; self.basis.len()];
        for target in targets {
            let weight = Int::ONE << (largest_unit - unit(target)) as usize;
            nums[target.variable] = if target.bound == Place::Lower { -weight } else { weight };
        }
        Vector { nums, den: Nat::ONE }
    }

    /// The vertex's tableau, if one is due and can be afforded.
    fn tableau(&self, vertex: &Vertex) -> Result<Option<Scaled>> {
        let columns = self.model.columns();
        let work = vertex.solve_work.saturating_mul(columns as u64) / SHARED_SOLVE_GAIN;
        let is_affordable = columns * self.basis.len() <= MAX_TABLEAU
            && self.work.affords(work.saturating_mul(TABLEAUS_IN_RESERVE));
        if self.refinements < PLAIN_REFINEMENTS || !is_affordable {
            return Ok(None);
        }
        self.work.spend(work);
        Scaled::of_tableau(self.model, &vertex.block, &self.basis).map(Some)
    }

    /// Lets the doubles go on from the vertex, magnified so that its largest faults have size 1.
    fn refine(&mut self, vertex: &Vertex) -> Result<()> {
        let view = View { model: self.model, origin: Some(&vertex.point), costs: &vertex.prices.reduced };
        let tableau = self.tableau(vertex)?;
        let scaled = tableau.as_ref().unwrap_or(self.scaled);
        let zoom = match &tableau {
            Some(tableau) => vertex.zoom_on_faults(&view, tableau, view.typical_zoom(tableau)),
            None => {
                // A side without a fault keeps its zoom, so that the search still sees what was mended there.
                self.zoom = vertex.zoom_on_faults(&view, scaled, self.zoom);
                self.zoom
            }
        };

        let mut task = view.task(scaled, zoom);
        let relaxed = if vertex.is_phase_one { &vertex.violations[..] } else { &[] };
        relaxed.iter().for_each(|&violation| task.relax(violation));
        let (mut basis, hint) = Search::from_basis(scaled, &task, self.basis.clone(), self.work)?.run()?;
        for violation in relaxed {
            // The only bound of a relaxed variable is the one that it missed.
            if basis[violation.variable] != Place::Basic {
                basis[violation.variable] = violation.bound;
            }
        }

        self.refinements += 1;
        let hint = if vertex.is_phase_one { self.hint } else { Some(hint) };
        let has_helped = basis != self.basis || hint != self.hint;
        self.hint = hint.filter(|_| has_helped && self.refinements < MAX_REFINEMENTS);
        self.basis = basis;
        Ok(())
    }

    /// Moves along the edge of an improving variable, or finds that it has no end.
    fn pivot(&mut self, vertex: Vertex, entering: usize) -> Result<Option<Claim>> {
        let is_up = is_negative(&vertex.prices.reduced.nums[entering]);
        let mut edge = self.model.edges(&vertex.block, &[entering])?.remove(0);
        self.work.spend(vertex.solve_work);
        if !is_up {
            edge.nums.iter_mut().for_each(|num| *num = -&*num);
        }
        // A phase one is bounded, so an edge without an end starts from a feasible point.
        let Some(blocker) = pivot::blocker(self.model, &vertex.point, &edge) else {
            let x = self.model.without_slacks(vertex.point);
            return Ok(Some(Claim::Unbounded { x, ray: self.model.without_slacks(edge) }));
        };
        self.basis[entering] = Place::Basic;
        self.basis[blocker.variable] = blocker.bound;
        self.hint = (self.refinements < MAX_REFINEMENTS).then_some(Hint::Finished);
        Ok(None)
    }
}
