//! The search for one identity m·p = Σ w·q²·Π gᵢ + Σ tᵢ·gᵢ.
//!
//! Once the multiplier and a degree are chosen, the sums of squares are Gram matrices that have to be positive
//! semidefinite and to meet one linear equation for each monomial (Parrilo). `engines::semidefinite` finds an
//! exact solution. The work here is to make that problem small: by symmetry (Gatermann and Parrilo), by the
//! parities of exponents, and by dropping the monomials that cannot occur.

mod ansatz;
mod blocks;
mod certificate;
mod rows;
mod setting;
mod split;
mod termwise;
mod units;
mod zeros;

use super::argument::{Certificate, Fact, Multiplier, Sign};
use super::sequent::Role;
use crate::base::context::{Budget, effort};
use crate::base::error::Result;
use crate::engines::poly::{Expansion, Polynomial, Sizes};
use ansatz::Ansatz;
pub(super) use setting::Setting;
pub(super) use termwise::termwise;

/// With the usual effort, the degree of an identity may be so far above that of the statements.
const EXTRA_DEGREE: f64 = 6.0;
/// For a goal times its multiplier.
const TARGET_SIZES: Sizes = Sizes { degree: 120, terms: 50_000, coefficient_bits: 1 << 14 };
/// A budget counts operations on doubles. One on a term of a polynomial takes about as long as so many.
pub(super) const TERM_COST: u64 = 100;

/// The multiplier of an identity, and the weighted degree that its terms may have.
#[derive(Clone, Debug)]
pub(super) struct Shape {
    pub multiplier: Vec<Multiplier>,
    pub degree: u32,
}

pub(super) enum Attempt {
    Found(Certificate),
    Failed,
    /// It was not tried, since it would take about this much work. Past the limits on size, that is `u64::MAX`.
    Costs(u64),
}

impl Setting {
    /// The shapes to try, the smallest first.
    pub fn shapes(&self) -> Vec<Shape> {
        let unit = self.grading.unit;
        let needed = self.sequent.premises.iter().filter(|premise| premise.role != Role::Implied);
        let degrees = needed.map(|premise| self.grading.degree(&premise.fact.polynomial));
        let goal_degree = self.grading.degree(&self.sequent.goal.polynomial);
        let highest = degrees.fold(goal_degree, u32::max);
        let last = highest + unit * (EXTRA_DEGREE * effort().sqrt()).min(TARGET_SIZES.degree as f64) as u32;
        let plain = |degree| Shape { multiplier: Vec::new(), degree };
        if let Some(denial) = self.denial() {
            let first = self.grading.degree(&self.assumed[denial].polynomial) + 1;
            return (first..=last.max(2 * first.min(3 * unit))).map(plain).collect();
        }
        let mut shapes = vec![plain(goal_degree)];
        let multipliers = self.multipliers();
        for degree in goal_degree + 1..=last {
            if self.can_cancel()
                && (!self.is_homogeneous || degree <= highest + 2 * unit && self.roots.is_empty())
            {
                shapes.push(plain(degree));
            }
            for &factor in &multipliers {
                let step = self.grading.degree(&factor.over(&self.unknowns));
                if step > 0 && (degree - goal_degree).is_multiple_of(step) {
                    shapes.push(Shape {
                        multiplier: vec![factor; ((degree - goal_degree) / step) as usize],
                        degree,
                    });
                }
            }
        }
        shapes
    }

    /// The factors that the checker allows, and that keep a homogeneous problem so.
    fn multipliers(&self) -> Vec<Multiplier> {
        let goal = &self.sequent.goal;
        let is_uniform =
            self.unknowns.iter().all(|&unknown| self.grading.weight(unknown) == self.grading.unit);
        if goal.sign == Sign::Zero || self.unknowns.is_empty() || !is_uniform {
            return Vec::new();
        }
        let holds_at_origin = goal.sign == Sign::NonNegative
            && goal.polynomial.terms().iter().all(|term| !term.monomial.is_one());
        let mut multipliers = Vec::new();
        if holds_at_origin {
            let has_signs = self.unknowns.iter().all(|&unknown| self.sequent.sign_of(unknown).is_some());
            multipliers.push(if has_signs { Multiplier::Sum } else { Multiplier::Squares });
        }
        if !self.is_homogeneous || !holds_at_origin {
            multipliers.push(Multiplier::OnePlusSquares);
        }
        multipliers
    }

    /// If the goal is a contradiction, the index of the premise that denies the former goal.
    fn denial(&self) -> Option<usize> {
        self.sequent.premises.len().checked_sub(1).filter(|_| self.sequent.goal == Fact::contradiction())
    }

    /// Looks for an identity of one shape, unless that would take more work than the `ceiling`.
    pub fn attempt(&self, shape: &Shape, ceiling: u64, wants_short: bool, work: &Budget) -> Result<Attempt> {
        let Some(target) = self.target(shape, work) else { return Ok(Attempt::Costs(u64::MAX)) };
        let goal = self.sequent.goal.sign.of(target);
        if let Some(squares) = termwise(&goal, &self.sequent) {
            let multiplier = shape.multiplier.clone();
            return Ok(Attempt::Found(Certificate { multiplier, squares, ..Certificate::default() }));
        }
        let ansatz = match Ansatz::new(self, shape, goal.polynomial, ceiling, work) {
            Ok(ansatz) => ansatz,
            Err(outcome) => return Ok(outcome),
        };
        Ok(ansatz.certificate(wants_short, work)?.map_or(Attempt::Failed, Attempt::Found))
    }

    /// The goal times the multiplier. `None` if that is too large.
    fn target(&self, shape: &Shape, work: &Budget) -> Option<Polynomial> {
        let terms = Budget::new(TARGET_SIZES.terms * 20);
        let expansion = Expansion::new(TARGET_SIZES, &terms);
        let mut target = self.sequent.goal.polynomial.clone();
        for factor in &shape.multiplier {
            work.spend(TERM_COST * (target.len() * self.unknowns.len()) as u64);
            target = expansion.times(&target, &factor.over(&self.unknowns)).ok()?;
        }
        Some(target)
    }
}
