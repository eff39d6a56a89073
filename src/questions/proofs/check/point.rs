//! A counterexample is put into the statements as they were written.
//!
//! A value is an interval of fractions, which is one point unless an irrational root is in it. The roots are
//! taken to more and more bits, and a comparison counts only if the whole interval agrees on it.

use std::cmp::Ordering;

use super::super::problem::{Problem, Stated};
use crate::base::context::poll;
use crate::engines::form::formula::{Formula, Shape};
use crate::engines::form::statement::Relation;
use crate::numbers::arith::{Int, Nat, Ratio, UnsignedAbs, floor_root};

const ROOT_BITS: [usize; 3] = [64, 512, 4096];
/// Powers of powers of parts could outgrow all memory. A point that needs longer numbers is not accepted.
const MAX_BITS: usize = 1 << 18;

/// Whether every expression is defined at the point, every assumption holds, and some claim fails.
pub(in super::super) fn refutes(point: &[Ratio], problem: &Problem) -> bool {
    let is_whole = |&unknown: &usize| point[unknown].to_whole().is_some();
    point.len() == problem.names.len()
        && problem.integers.iter().all(is_whole)
        && ROOT_BITS.iter().find_map(|&root_bits| Evaluation { point, root_bits }.refutes(problem))
            == Some(true)
}

#[derive(Clone)]
struct Bounds {
    low: Ratio,
    high: Ratio,
}

enum Failure {
    Undefined,
    /// More bits may tell.
    Unclear,
}

struct Evaluation<'a> {
    point: &'a [Ratio],
    root_bits: usize,
}

impl Evaluation<'_> {
    /// `None` if more bits may tell.
    fn refutes(&self, problem: &Problem) -> Option<bool> {
        let mut is_clear = true;
        for assumption in &problem.assumptions {
            match self.truth(assumption) {
                Ok(Some(true)) => {}
                Ok(Some(false)) | Err(Failure::Undefined) => return Some(false),
                Ok(None) | Err(Failure::Unclear) => is_clear = false,
            }
        }
        let mut truths = Vec::new();
        for claim in &problem.claims {
            match self.truth(claim) {
                Ok(truth) => truths.push(truth),
                Err(Failure::Undefined) => return Some(false),
                Err(Failure::Unclear) => return None,
            }
        }
        if truths.iter().all(|&truth| truth == Some(true)) {
            return Some(false);
        }
        (is_clear && truths.contains(&Some(false))).then_some(true)
    }

    /// `None` if both sides are defined, but too close to tell.
    fn truth(&self, stated: &Stated) -> Result<Option<bool>, Failure> {
        let left = self.bounds(&stated.written.left)?;
        let right = self.bounds(&stated.written.right)?;
        let possible = left.low.cmp(&right.high)..=left.high.cmp(&right.low);
        let orders = [Ordering::Less, Ordering::Equal, Ordering::Greater];
        let truths: Vec<bool> = orders
            .into_iter()
            .filter(|order| possible.contains(order))
            .map(|order| holds(stated.written.relation, order))
            .collect();
        Ok(truths.first().copied().filter(|first| truths.iter().all(|truth| truth == first)))
    }

    fn bounds(&self, formula: &Formula) -> Result<Bounds, Failure> {
        let mut inner = Vec::new();
        for part in formula.parts() {
            inner.push(self.bounds(part)?);
        }
        self.combined(&formula.shape, inner)
    }

    fn combined(&self, shape: &Shape, inner: Vec<Bounds>) -> Result<Bounds, Failure> {
        poll();
        let join: fn(Bounds, Bounds) -> Bounds = match shape {
            Shape::Number(value) => return Ok(Bounds::exactly(value.clone())),
            Shape::Unknown(unknown) => return Ok(Bounds::exactly(self.point[*unknown].clone())),
            Shape::Power(_, exponent) => return self.power(inner[0].clone(), exponent),
            Shape::Abs(_) => return Ok(inner[0].abs()),
            Shape::Sum(_) => {
                |a, b| Bounds { low: (a.low + b.low).reduced(), high: (a.high + b.high).reduced() }
            }
            Shape::Product(_) => |a, b| a.times(&b),
            Shape::Min(_) => |a, b| Bounds { low: a.low.min(b.low), high: a.high.min(b.high) },
            Shape::Max(_) => |a, b| Bounds { low: a.low.max(b.low), high: a.high.max(b.high) },
        };
        let mut inner = inner.into_iter();
        let first = inner.next().ok_or(Failure::Undefined)?;
        inner.try_fold(first, |result, next| join(result, next).within_limit())
    }

    fn power(&self, mut base: Bounds, exponent: &Ratio) -> Result<Bounds, Failure> {
        let order = usize::try_from(&exponent.den).map_err(|_| Failure::Unclear)?;
        let count = usize::try_from((&exponent.num).unsigned_abs()).map_err(|_| Failure::Unclear)?;
        if order > 1 {
            if base.low.is_negative() {
                return Err(if base.high.is_negative() { Failure::Undefined } else { Failure::Unclear });
            }
            base = Bounds { low: self.root(&base.low, order)?.low, high: self.root(&base.high, order)?.high };
        }
        if exponent.is_negative() {
            if base.low <= Ratio::ZERO && base.high >= Ratio::ZERO {
                return Err(if base.low == base.high { Failure::Undefined } else { Failure::Unclear });
            }
            base = Bounds { low: Ratio::ONE / base.high, high: Ratio::ONE / base.low };
        }
        if base.bits().saturating_mul(count) > MAX_BITS {
            return Err(Failure::Unclear);
        }
        let base = if count % 2 == 0 { base.abs() } else { base };
        let power = |end: &Ratio| Ratio { num: end.num.pow(count), den: end.den.pow(count) };
        Ok(Bounds { low: power(&base.low), high: power(&base.high) })
    }

    /// The root of a/b is that of the whole number a·bᵏ⁻¹·2ᵏⁿ, over b·2ⁿ.
    fn root(&self, value: &Ratio, order: usize) -> Result<Bounds, Failure> {
        if (value.bits() + self.root_bits).saturating_mul(order) > MAX_BITS {
            return Err(Failure::Unclear);
        }
        let whole: Nat = ((&value.num).unsigned_abs() * value.den.pow(order - 1)) << (order * self.root_bits);
        let floor = floor_root(&whole, order);
        let ceiling = if floor.pow(order) == whole { floor.clone() } else { &floor + Nat::ONE };
        let over = |num: Nat| Ratio { num: Int::from(num), den: &value.den << self.root_bits }.reduced();
        Ok(Bounds { low: over(floor), high: over(ceiling) })
    }
}

fn holds(relation: Relation, order: Ordering) -> bool {
    match relation {
        Relation::Less => order.is_lt(),
        Relation::AtMost => order.is_le(),
        Relation::Equal => order.is_eq(),
        Relation::NotEqual => order.is_ne(),
        Relation::AtLeast => order.is_ge(),
        Relation::Greater => order.is_gt(),
    }
}

impl Bounds {
    fn exactly(value: Ratio) -> Self {
        Self { low: value.clone(), high: value }
    }

    fn bits(&self) -> usize {
        self.low.bits().max(self.high.bits())
    }

    fn within_limit(self) -> Result<Self, Failure> {
        if self.bits() > MAX_BITS { Err(Failure::Unclear) } else { Ok(self) }
    }

    fn abs(&self) -> Self {
        let low = self.low.clone().max(-&self.high).max(Ratio::ZERO);
        Self { low, high: self.high.clone().max(-&self.low) }
    }

    fn times(&self, other: &Self) -> Self {
        if self.low == self.high && other.low == other.high {
            return Self::exactly(&self.low * &other.low);
        }
        let mut corners = [
            &self.low * &other.low,
            &self.low * &other.high,
            &self.high * &other.low,
            &self.high * &other.high,
        ];
        corners.sort();
        let [low, _, _, high] = corners;
        Self { low, high }
    }
}
