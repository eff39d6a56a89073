//! From a point in doubles to fractions: sharpened, rounded, and moved onto the equations.

use super::super::argument::Sign;
use super::super::check::refutes;
use super::super::problem::Operation;
use super::Refuter;
use super::landscape::Constraint;
use crate::base::context::Budget;
use crate::engines::bareiss::Echelon;
use crate::engines::cfrac::{Vector, simplest_near};
use crate::engines::doubles::Doubles;
use crate::engines::newton;
use crate::engines::poly::Polynomial;
use crate::numbers::arith::{Int, Ratio};

/// A point is rounded to so many bits, the coarsest first.
const ROUNDINGS: [i64; 10] = [1, 3, 6, 10, 16, 26, 44, 80, 130, 190];
/// A point nearer to the origin than 2 to this power is rounded as if it were that far.
const LEAST_EXPONENT: f64 = -200.0;
/// A sharpened point keeps this far inside the assumptions that bind it, so that it can be rounded.
const MARGIN_BITS: i64 = 170;
/// An inequality binds if it is this near to zero, beside the size of its terms.
const BINDING: f64 = 1e-5;
/// Singular values below this share of the largest belong to constraints that repeat each other.
const NEGLIGIBLE: f64 = 1e-10;
/// The work for one term of a statement at an exact point.
const EXACT_TERM_COST: u64 = 200;

impl Refuter<'_> {
    pub(super) fn equations(&self) -> impl Iterator<Item = &Polynomial> {
        let facts = self.landscape.constraints.iter().map(|constraint| &constraint.fact);
        facts.filter(|fact| fact.sign == Sign::Zero).map(|fact| &fact.polynomial)
    }

    /// The first rounding to at most `finest` bits that the checker accepts.
    pub(super) fn rounded(&self, point: &[Ratio], finest: i64, work: &Budget) -> Option<Vec<Ratio>> {
        let scale = point.iter().map(Ratio::log2).fold(LEAST_EXPONENT, f64::max).min(0.0);
        let to_bits = |bits: i64| {
            let round = |(unknown, value): (usize, &Ratio)| match self.problem.integers.contains(&unknown) {
                true => Ratio::whole(value.fixed(0)),
                false => simplest_near(value, value.log2().max(scale) as i64 - bits),
            };
            point.iter().enumerate().map(round).collect::<Vec<_>>()
        };
        let affordable = |&bits: &i64| {
            bits <= finest && work.spend(self.landscape.cost * (EXACT_TERM_COST + bits as u64) / 10)
        };
        // A simple point is its own rounding at every precision.
        let mut previous = None;
        let is_new = |rounding: &Vec<Ratio>| previous.replace(rounding.clone()).as_ref() != Some(rounding);
        let roundings = ROUNDINGS.into_iter().take_while(affordable).map(to_bits).filter(is_new);
        roundings.map(|rounding| self.on_equations(rounding)).find(|point| refutes(point, self.problem))
    }

    /// The point with the value of each part, as far as that is a fraction. The others are left at zero.
    pub(super) fn with_parts(&self, point: &[Ratio]) -> Vec<Ratio> {
        const MAX_BITS: usize = 1 << 12;
        let mut values = point.to_vec();
        values.resize(self.problem.unknown_count(), Ratio::ZERO);
        let is_needed = self.equations().any(|equation| equation.unknowns().last() >= Some(&point.len()));
        for (unknown, part) in self.problem.numbered_parts().filter(|_| is_needed) {
            let mut arguments = part.arguments.iter().map(|argument| argument.at(&values).reduced());
            let value = match part.operation {
                Operation::Reciprocal => {
                    arguments.find(|divisor| !divisor.is_zero()).map(|divisor| Ratio::ONE / divisor)
                }
                Operation::Root(_) => None,
                Operation::Min => arguments.min(),
                Operation::Max => arguments.max(),
            };
            values[unknown] = value.filter(|value| value.bits() <= MAX_BITS).unwrap_or(Ratio::ZERO);
        }
        values
    }

    /// A point nearby that meets the equations, if they are linear in enough unknowns or a chord can.
    fn on_equations(&self, point: Vec<Ratio>) -> Vec<Ratio> {
        let in_parts: Vec<usize> = self
            .problem
            .parts
            .iter()
            .flat_map(|part| &part.arguments)
            .flat_map(Polynomial::unknowns)
            .collect();
        let is_movable = |equation: &Polynomial, unknown: usize| {
            !in_parts.contains(&unknown) || equation.unknowns().last() < Some(&point.len())
        };
        let is_flat =
            |equation: &&Polynomial| (0..point.len()).any(|unknown| equation.degree_in(unknown) == 1);
        let (flat, curved): (Vec<&Polynomial>, Vec<&Polynomial>) = self.equations().partition(is_flat);
        let mut candidates: Vec<usize> = (0..point.len()).rev().collect();
        candidates.retain(|&unknown| flat.iter().all(|equation| is_movable(equation, unknown)));
        candidates.sort_by_key(|unknown| self.problem.integers.contains(unknown));
        let mut values = self.with_parts(&point);
        solve_linear(&flat, &candidates, &mut values);
        if let (Some(base), [quadric]) = (&self.base, &curved[..]) {
            values = other_end_of_chord(quadric, base, values);
        }
        values.truncate(point.len());
        values
    }

    /// For polynomial statements: the stationary point nearby to many bits, just inside the assumptions that
    /// bind there. It solves Lagrange's equations by Newton's method.
    pub(super) fn sharpened(&self, point: &[f64], work: &Budget) -> Option<Vec<Ratio>> {
        let binds = |constraint: &&Constraint| {
            let (value, size) = constraint.compiled.at(point);
            constraint.fact.sign == Sign::Zero || value < BINDING * (size + 1.0)
        };
        let binding: Vec<&Constraint> = self.landscape.constraints.iter().filter(binds).collect();
        let count = point.len() + binding.len();
        // Newton's method keeps the derivatives of every order up to two.
        work.affords(self.landscape.cost * (count * count) as u64).then_some(())?;
        let gradient = |constraint: &Constraint| {
            let mut gradient = vec![0.0; point.len()];
            constraint.compiled.add_gradient(point, 1.0, &mut gradient);
            gradient
        };
        let gradients: Vec<Vec<f64>> = binding.iter().map(|constraint| gradient(constraint)).collect();
        let multipliers = Doubles::new(point.len(), binding.len(), |i, j| gradients[j][i])
            .least_squares(&gradient(&self.landscape.claim), NEGLIGIBLE);
        let mut lagrangian = self.landscape.claim.fact.polynomial.clone();
        for (index, Constraint { fact, .. }) in binding.iter().enumerate() {
            let margin =
                if fact.sign == Sign::Zero { Ratio::ZERO } else { Ratio::dyadic(Int::ONE, -MARGIN_BITS) };
            lagrangian = lagrangian
                - (&fact.polynomial - Polynomial::constant(margin))
                    * Polynomial::unknown(point.len() + index);
        }
        let equations: Vec<Polynomial> = (0..count).map(|unknown| lagrangian.derivative(unknown)).collect();
        let mut stationary = newton::sharpened(&equations, &[point, &multipliers].concat(), work);
        stationary.truncate(point.len());
        (stationary.len() == point.len()).then_some(stationary)
    }
}

/// Moves as many of the candidates as the equations are linear in together.
fn solve_linear(equations: &[&Polynomial], candidates: &[usize], values: &mut [Ratio]) {
    let mut chosen = Vec::new();
    for &unknown in candidates.iter().filter(|_| !equations.is_empty()) {
        chosen.push(unknown);
        let mut terms = equations.iter().flat_map(|equation| equation.terms());
        if terms.any(|term| chosen.iter().map(|&unknown| term.monomial.exponent(unknown)).sum::<u32>() > 1) {
            chosen.pop();
        }
    }
    let row = |equation: &&Polynomial| {
        let slopes = chosen.iter().map(|&unknown| equation.derivative(unknown).at(values));
        let entries: Vec<Ratio> = slopes.chain([equation.at(values)]).collect();
        Vector::of(entries.iter(), usize::MAX).map_or(Vec::new(), |vector| vector.nums)
    };
    let solved = Echelon::of(equations.iter().map(row).collect(), chosen.len());
    for (&pivot, row) in solved.pivots.iter().zip(&solved.rows) {
        let step = Ratio::whole(row[chosen.len()].clone()) / Ratio::whole(solved.minor.clone());
        values[chosen[pivot]] = (&values[chosen[pivot]] - step).reduced();
    }
}

/// On the line from a rational point of a quadric through another point, the quadric is a·t² + b·t. Its second
/// zero is rational too.
fn other_end_of_chord(quadric: &Polynomial, base: &[Ratio], through: Vec<Ratio>) -> Vec<Ratio> {
    let along = |t: &Ratio| -> Vec<Ratio> {
        base.iter().zip(&through).map(|(base, through)| (base + (through - base) * t).reduced()).collect()
    };
    let ahead = quadric.at(&through);
    let behind = quadric.at(&along(&-Ratio::ONE));
    let twice_a = &ahead + &behind;
    if twice_a.is_zero() { through } else { along(&((behind - ahead) / twice_a)) }
}
