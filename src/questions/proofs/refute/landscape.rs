//! A problem in doubles: the parts as functions of the caller's unknowns, and a merit to minimise.

use super::super::argument::{Fact, Sign};
use super::super::problem::{self, Operation, Problem};
use crate::base::context::Budget;
use crate::engines::doubles::{Doubles, add_multiple, dot, largest};
use crate::engines::poly::Compiled;

/// Beyond about this squared distance from the origin, the claim is damped so that it stays bounded.
const SQUARED_REACH: f64 = 64.0;
/// Added to the size of a statement's terms, so that the slack does not vanish with them.
const LEAST_SIZE: f64 = 1e-3;
const MAX_STEPS: usize = 80;
const MAX_BACKTRACKS: usize = 40;
const BACKTRACK_FACTOR: f64 = 0.3;
/// Armijo's condition: a step has to gain this share of what the slope promises.
const LEAST_GAIN: f64 = 1e-4;
/// The work for one term and one unknown, in a value and a gradient.
const TERM_COST: u64 = 40;

/// A fact with coefficients near 1.
pub(super) struct Constraint {
    pub fact: Fact,
    pub compiled: Compiled,
}

struct Part {
    operation: Operation,
    arguments: Vec<Compiled>,
}

pub(super) struct Landscape {
    pub claim: Constraint,
    /// The assumptions, and the conditions for the parts to be defined.
    pub constraints: Vec<Constraint>,
    parts: Vec<Part>,
    /// Whether all is homogeneous, so that the search can stay on the unit sphere.
    is_cone: bool,
    half_degree: f64,
    /// The work of one merit.
    pub cost: u64,
}

/// What is minimised: the claim times `direction`, plus `penalty` times the squares of the constraints' misses.
#[derive(Clone, Copy)]
pub(super) struct Merit {
    pub direction: f64,
    pub penalty: f64,
}

struct Slope {
    value: f64,
    gradient: Vec<f64>,
}

impl Constraint {
    fn of(fact: &Fact) -> Self {
        let polynomial = fact.polynomial.normalised();
        Self { compiled: polynomial.compiled(), fact: fact.sign.of(polynomial) }
    }

    /// Whether doubles leave it open that the polynomial, times `direction`, is at least zero.
    fn may_reach_zero(&self, values: &[f64], direction: f64, slack: f64) -> bool {
        let (value, size) = self.compiled.at(values);
        direction * value >= -slack * (size + LEAST_SIZE)
    }
}

impl Part {
    /// The value, the argument that it depends on, and the derivative by that argument.
    fn at(&self, values: &[f64]) -> (f64, &Compiled, f64) {
        let value_of = |argument: &Compiled| argument.at(values).0;
        let order = |a: &&Compiled, b: &&Compiled| value_of(a).total_cmp(&value_of(b));
        let chosen = if self.operation == Operation::Min {
            self.arguments.iter().min_by(order)
        } else {
            self.arguments.iter().max_by(order)
        };
        let argument = chosen.unwrap_or(&self.arguments[0]);
        let inner = value_of(argument);
        match self.operation {
            Operation::Reciprocal => (1.0 / inner, argument, -1.0 / (inner * inner)),
            Operation::Root(_) if inner <= 0.0 => (0.0, argument, 0.0),
            Operation::Root(order) => {
                let root = libm::pow(inner, 1.0 / f64::from(order));
                (root, argument, root / (f64::from(order) * inner))
            }
            Operation::Min | Operation::Max => (inner, argument, 1.0),
        }
    }
}

impl Landscape {
    pub fn new(problem: &Problem, claim: &Fact) -> Self {
        let assumed = problem.assumptions.iter().map(|stated| stated.fact.clone());
        let mut facts: Vec<Fact> =
            assumed.chain(problem.parts.iter().filter_map(|part| part.condition())).collect();
        facts.retain(|fact| fact.sign != Sign::NonZero);
        if claim.sign == Sign::NonZero {
            facts.push(claim.negated());
        }
        let polynomials = || facts.iter().chain([claim]).map(|fact| &fact.polynomial);
        let arguments = problem.parts.iter().flat_map(|part| &part.arguments);
        let terms: usize = polynomials().chain(arguments).map(|polynomial| 1 + polynomial.len()).sum();
        let compiled = |part: &problem::Part| Part {
            operation: part.operation,
            arguments: part.arguments.iter().map(|argument| argument.compiled()).collect(),
        };
        Self {
            claim: Constraint::of(claim),
            constraints: facts.iter().map(Constraint::of).collect(),
            parts: problem.parts.iter().map(compiled).collect(),
            is_cone: problem.parts.is_empty() && polynomials().all(|polynomial| polynomial.is_homogeneous()),
            half_degree: f64::from(claim.polynomial.degree()) / 2.0,
            cost: TERM_COST
                * terms as u64
                * (1 + problem.names.len().min(claim.polynomial.degree() as usize + 2) as u64),
        }
    }

    /// The point, and after it the value of each part.
    pub fn values(&self, point: &[f64]) -> Vec<f64> {
        let mut values = point.to_vec();
        values.resize(point.len() + self.parts.len(), 0.0);
        for (index, part) in self.parts.iter().enumerate() {
            (values[point.len() + index], _, _) = part.at(&values);
        }
        values
    }

    /// Whether doubles leave it open that the claim fails here, within the assumed inequalities.
    pub fn is_promising(&self, values: &[f64], slack: f64) -> bool {
        let is_met = |constraint: &Constraint| {
            constraint.fact.sign == Sign::Zero || constraint.may_reach_zero(values, 1.0, slack)
        };
        values.iter().all(|value| value.is_finite())
            && (!self.claim.fact.sign.is_inequality() || self.claim.may_reach_zero(values, -1.0, slack))
            && self.constraints.iter().all(is_met)
    }

    fn slope(&self, point: &[f64], merit: Merit) -> Slope {
        let values = self.values(point);
        let square = dot(point, point);
        let damping = if self.is_cone { 1.0 } else { (1.0 + square / SQUARED_REACH).powf(-self.half_degree) };
        let mut value = merit.direction * damping * self.claim.compiled.at(&values).0;
        let mut gradient = vec![0.0; values.len()];
        self.claim.compiled.add_gradient(&values, merit.direction * damping, &mut gradient);
        if self.is_cone {
            value += merit.penalty * (square - 1.0).powi(2);
            add_multiple(&mut gradient, 4.0 * merit.penalty * (square - 1.0), point);
        } else {
            add_multiple(&mut gradient, -2.0 * self.half_degree * value / (SQUARED_REACH + square), point);
        }
        for Constraint { fact, compiled } in &self.constraints {
            let (level, _) = compiled.at(&values);
            let miss = if fact.sign == Sign::Zero { level } else { level.min(0.0) };
            if miss != 0.0 {
                value += merit.penalty * miss * miss;
                compiled.add_gradient(&values, 2.0 * merit.penalty * miss, &mut gradient);
            }
        }
        // The chain rule, from the outer parts inwards.
        for (index, part) in self.parts.iter().enumerate().rev() {
            let (_, argument, derivative) = part.at(&values);
            argument.add_gradient(&values, gradient[point.len() + index] * derivative, &mut gradient);
        }
        gradient.truncate(point.len());
        Slope { value, gradient }
    }

    /// By the method of Broyden, Fletcher, Goldfarb and Shanno.
    pub fn minimised(&self, mut point: Vec<f64>, merit: Merit, work: &Budget) -> Vec<f64> {
        let size = point.len();
        let mut here = self.slope(&point, merit);
        let mut inverse = Doubles::diagonal(size, 1.0 / (1.0 + largest(&here.gradient)));
        for _ in 0..MAX_STEPS {
            let mut step: Vec<f64> = (0..size).map(|row| -dot(&inverse[row], &here.gradient)).collect();
            let Some(there) = self.line_search(&point, &here, &mut step, merit, work) else { break };
            let change: Vec<f64> =
                there.gradient.iter().zip(&here.gradient).map(|(new, old)| new - old).collect();
            let curvature = dot(&step, &change);
            let image: Vec<f64> = (0..size).map(|row| dot(&inverse[row], &change)).collect();
            let factor = 1.0 + dot(&change, &image) / curvature;
            let updated = |i: usize, j: usize| {
                inverse[i][j]
                    + (factor * step[i] * step[j] - step[i] * image[j] - image[i] * step[j]) / curvature
            };
            inverse =
                Doubles::new(
                    size,
                    size,
                    |i, j| if curvature > 0.0 { updated(i, j) } else { 2.0 * inverse[i][j] },
                );
            work.spend(4 * (size * size) as u64);
            add_multiple(&mut point, 1.0, &step);
            here = there;
        }
        point
    }

    /// Shortens the step until it gains enough, and gives the slope at its end.
    fn line_search(
        &self,
        point: &[f64],
        here: &Slope,
        step: &mut [f64],
        merit: Merit,
        work: &Budget,
    ) -> Option<Slope> {
        for _ in (0..MAX_BACKTRACKS).take_while(|_| work.spend(self.cost)) {
            let next: Vec<f64> =
                point.iter().zip(&*step).map(|(coordinate, step)| coordinate + step).collect();
            let there = self.slope(&next, merit);
            if there.value < here.value + LEAST_GAIN * dot(&here.gradient, step).min(0.0) {
                return Some(there);
            }
            step.iter_mut().for_each(|length| *length *= BACKTRACK_FACTOR);
        }
        None
    }
}
