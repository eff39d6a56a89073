//! Short expressions, met in the middle: a few steps are undone on the value, and the rest is looked up.
//!
//! For (exp(π/2) − 1)/2 the step T ↦ (T − 1)/2 is undone, and the table has exp(π/2). A form's weight is the
//! product of those of its chain, of each step's choice, and of the table's member.

use super::convergents::{Convergent, convergents};
use super::expressions::{EXPRESSIONS, Entry, Expressions};
use super::finds::Finds;
use super::hits::{DOUBLE_RESOLUTION, Hits};
use super::index::Window;
use super::operations::{Binary, Unary};
use super::steps::{Fraction, Line, STEPS, Steps};
use super::target::Target;
use crate::base::context::poll;
use crate::base::error::Result;
use crate::engines::form::Expr;
use crate::questions::identify::simplify::{fraction, negated_if, power, raised, scaled, sum};

/// What is done to the rest, T, on the way to the value.
#[derive(Clone, Copy, PartialEq)]
enum Step {
    /// r T
    Scale,
    /// a + b T
    Affine,
    /// f(T)
    Function,
    /// T^r or r^T
    Power,
    /// An operation with another expression.
    Operand,
    /// T is a fraction, and not an expression.
    Rational,
}

use Step::*;

/// From the outermost step on, with weights that are scaled to add up to 1.
const CHAINS: [(f64, &[Step]); 18] = [
    (24.0, &[Scale]),
    (16.0, &[Affine]),
    (16.0, &[Operand]),
    (4.0, &[Function]),
    (2.0, &[Power]),
    (8.0, &[Scale, Operand]),
    (4.0, &[Scale, Function]),
    (2.0, &[Function, Scale]),
    (4.0, &[Function, Affine]),
    (2.0, &[Function, Operand]),
    (4.0, &[Affine, Operand]),
    (2.0, &[Affine, Function]),
    (1.0, &[Power, Affine]),
    (2.0, &[Operand, Affine]),
    (2.0, &[Operand, Operand]),
    (2.0, &[Power, Rational]),
    (4.0, &[Scale, Function, Rational]),
    (1.0, &[Scale, Power, Rational]),
];
/// No form of a chain is heavier than this.
const HEAVIEST: f64 = 1e-2;
/// The rounding of a member of the table, and of each step.
const ROUNDING: f64 = 8.0 * f64::EPSILON;
/// A rest that moves so many times less than the value has lost 12 of a double's bits to its own rounding.
const MAX_FLATTENING: f64 = 4096.0;
/// A rest that moves so many times more has half of the value's digits, too few to single out a member.
const MAX_CANCELLATION: f64 = 1e8;
/// Above this a double keeps under a digit after the point, so any offset would fit it.
const LARGEST_REST: f64 = 1e15;
/// Beyond this factor from 1, the steps would leave the range of doubles.
const LARGEST_VALUE: f64 = 1e300;
/// The search for the fraction of a multiple costs about so many look-ups.
const MULTIPLE_COST: f64 = 4.0;

/// A step that was undone.
#[derive(Clone, Copy)]
enum Undone {
    Scale(Fraction),
    Affine(Line),
    Function(&'static Unary),
    Exponent(Fraction),
    Base {
        base: Fraction,
        is_exponent_negative: bool,
    },
    /// An operation of a member of the table with the rest, in that order or in the other.
    OperandFirst(Binary, usize),
    OperandSecond(Binary, usize),
}

/// What is left of the value after some steps.
#[derive(Clone, Copy)]
struct Rest {
    y: f64,
    /// How fast it moves with the logarithm of the value.
    slope: f64,
    /// That of the steps.
    weight: f64,
}

struct Walk {
    hits: Hits,
    table: &'static Expressions,
    steps: &'static Steps,
    trail: Vec<Undone>,
    visits: u32,
}

/// The form that the steps of the trail make of `rest`.
fn redone(table: &Expressions, trail: &[Undone], rest: Expr) -> Option<Expr> {
    let exact = |Fraction { num, den }| fraction(num as i64, den);
    trail.iter().rev().try_fold(rest, |rest, &step| {
        Some(match step {
            Undone::Scale(factor) => scaled(rest, &exact(factor)),
            Undone::Affine(Line { offset, slope, den }) => {
                sum([Expr::Number(fraction(offset, den)), scaled(rest, &fraction(slope, den))])
            }
            Undone::Function(unary) => (unary.form)(rest),
            Undone::Exponent(Fraction { num, den }) => power(rest, num as i64, den),
            Undone::Base { base, is_exponent_negative } => {
                raised(Expr::Number(exact(base)), negated_if(rest, is_exponent_negative))
            }
            Undone::OperandFirst(operation, place) => operation.form(table.form(place)?, rest),
            Undone::OperandSecond(operation, place) => operation.form(rest, table.form(place)?),
        })
    })
}

impl Rest {
    /// After a step of this `weight` that leaves `y`, which moves `gain` times as fast as before.
    fn then(self, y: f64, gain: f64, weight: f64) -> Self {
        Self { y, slope: self.slope * gain.abs(), weight: self.weight * weight }
    }
}

impl Walk {
    fn walk(&mut self, chain: &[Step], rest: Rest) {
        let Some((&step, later)) = chain.split_first() else { return self.look_up(rest) };
        self.visits += 1;
        if self.visits.is_multiple_of(64) {
            poll();
        }
        let least = self.hits.floor / rest.weight;
        match step {
            Rational => self.as_fraction(rest, |_| true),
            Scale => self.undo_scales(later, rest, least),
            Affine => self.undo_lines(later, rest, least),
            Function => self.undo_functions(later, rest, least),
            Power => self.undo_powers(later, rest, least),
            Operand => self.undo_operations(later, rest, least),
        }
    }

    #[inline]
    fn go_on(&mut self, later: &[Step], undone: Undone, rest: Rest) {
        let Rest { y, slope, .. } = rest;
        if y > 0.0 && y < LARGEST_REST && slope > y / MAX_FLATTENING && slope < y * MAX_CANCELLATION {
            self.trail.push(undone);
            self.walk(later, rest);
            self.trail.pop();
        }
    }

    fn undo_scales(&mut self, later: &[Step], rest: Rest, least: f64) {
        for (factor, weight) in self.steps.fractions.down_to(least) {
            let gain = factor.den as f64 / factor.num as f64;
            self.go_on(later, Undone::Scale(factor), rest.then(rest.y * gain, gain, weight));
        }
    }

    /// The offset has either sign, with half of the weight. The slope takes the sign that makes the rest positive.
    fn undo_lines(&mut self, later: &[Step], rest: Rest, least: f64) {
        for (line, weight) in self.steps.lines.down_to(2.0 * least) {
            let gain = line.den as f64 / line.slope as f64;
            for offset in [line.offset, -line.offset] {
                let y = (rest.y * line.den as f64 - offset as f64) / line.slope as f64;
                let slope = if y < 0.0 { -line.slope } else { line.slope };
                let undone = Undone::Affine(Line { offset, slope, ..line });
                self.go_on(later, undone, rest.then(y.abs(), gain, weight / 2.0));
            }
        }
    }

    fn undo_functions(&mut self, later: &[Step], rest: Rest, least: f64) {
        /// For a difference quotient.
        const STEP: f64 = 1e-7;
        for (unary, weight) in self.steps.functions.down_to(least) {
            let Some(undo) = unary.undo else { continue };
            let y = undo(rest.y);
            let gain = (undo(rest.y * (1.0 + STEP)) - y) / (rest.y * STEP);
            self.go_on(later, Undone::Function(unary), rest.then(y, gain, weight));
        }
    }

    /// A fraction is the exponent or the base, with half of the weight.
    fn undo_powers(&mut self, later: &[Step], rest: Rest, least: f64) {
        for (choice, weight) in self.steps.fractions.down_to(2.0 * least) {
            let r = choice.num as f64 / choice.den as f64;
            if choice.num != choice.den {
                let root = rest.y.powf(1.0 / r);
                self.go_on(
                    later,
                    Undone::Exponent(choice),
                    rest.then(root, root / (r * rest.y), weight / 2.0),
                );
            }
            if choice.num > choice.den {
                let exponent = rest.y.ln() / r.ln();
                let undone = Undone::Base { base: choice, is_exponent_negative: exponent < 0.0 };
                self.go_on(later, undone, rest.then(exponent.abs(), 1.0 / (rest.y * r.ln()), weight / 2.0));
            }
        }
    }

    fn undo_operations(&mut self, later: &[Step], rest: Rest, least: f64) {
        use Binary::{Minus, Over, Plus, Times};
        use Undone::{OperandFirst, OperandSecond};
        /// The parts of an operand's weight. The operand is either below the value or above it, so
        /// only four ways have the usual part, and the parts add up to 1.
        const USUAL: f64 = 1.0 / 6.0;
        const PRODUCT: f64 = 1.0 / 4.0;
        const POWER: f64 = 1.0 / 24.0;
        let y = rest.y;
        for Entry { place, magnitude: t, weight } in self.table.down_to(least / USUAL) {
            let usual = weight * USUAL;
            self.go_on(later, OperandFirst(Times, place), rest.then(y / t, 1.0 / t, weight * PRODUCT));
            self.go_on(later, OperandSecond(Over, place), rest.then(y * t, t, usual));
            self.go_on(later, OperandFirst(Over, place), rest.then(t / y, t / (y * y), usual));
            self.go_on(later, OperandFirst(Plus, place), rest.then(y - t, 1.0, usual));
            self.go_on(later, OperandSecond(Minus, place), rest.then(y + t, 1.0, usual));
            self.go_on(later, OperandFirst(Minus, place), rest.then(t - y, 1.0, usual));
            if weight * POWER >= least {
                let as_exponent = rest.then(y.ln() / t.ln(), 1.0 / (y * t.ln()), weight * POWER);
                self.go_on(later, OperandFirst(Binary::Power, place), as_exponent);
                let root = y.powf(1.0 / t);
                let as_base = rest.then(root, root / (t * y), weight * POWER);
                self.go_on(later, OperandSecond(Binary::Power, place), as_base);
            }
        }
    }

    fn look_up(&mut self, rest: Rest) {
        let window = Window {
            reach_per_weight: rest.slope * self.hits.reach(rest.weight),
            radius: rest.slope * self.hits.radius.max(DOUBLE_RESOLUTION),
            cap: rest.slope * self.hits.cap,
            rounding: ROUNDING * (rest.y + rest.slope),
        };
        for near in self.table.index.near(rest.y, window) {
            let form = || redone(self.table, &self.trail, self.table.form(near.place)?);
            self.hits.add(rest.weight * near.weight, near.miss / rest.slope, DOUBLE_RESOLUTION, form);
        }
    }

    /// Adds each fraction near the rest that `is_wanted`.
    fn as_fraction(&mut self, rest: Rest, is_wanted: impl Fn(Fraction) -> bool) {
        let gain = rest.y / rest.slope;
        for Convergent { num, den, miss } in convergents(rest.y) {
            let near = Fraction { num, den };
            let miss = (miss * gain - ROUNDING * (1.0 + gain)).max(0.0);
            // No fraction weighs more than the inverse of the root of its terms.
            let reach = self.hits.reach(rest.weight / ((num * den) as f64).sqrt());
            if miss <= self.hits.cap && miss.max(self.hits.radius) <= reach && is_wanted(near) {
                let form = || redone(self.table, &self.trail, Expr::Number(fraction(num as i64, den)));
                self.hits.add(rest.weight * near.weight(), miss, DOUBLE_RESOLUTION, form);
            }
            if miss == 0.0 || reach < self.hits.radius {
                break;
            }
        }
    }

    /// The other half of r T: a heavy expression, with a fraction that is too light for the list.
    fn multiples(&mut self, rest: Rest) {
        let least = self.hits.floor / rest.weight;
        for Entry { place, magnitude, weight } in self.table.down_to(MULTIPLE_COST * least) {
            self.trail.push(Undone::OperandFirst(Binary::Times, place));
            let quotient = rest.then(rest.y / magnitude, 1.0 / magnitude, weight);
            self.as_fraction(quotient, |factor| !factor.is_listed(least));
            self.trail.pop();
        }
    }
}

pub(super) fn search(target: &Target<'_>, finds: &mut Finds<'_>) -> Result<()> {
    let hits = Hits::new(target, finds);
    let y = hits.magnitude;
    if !(1.0 / LARGEST_VALUE..LARGEST_VALUE).contains(&y) || hits.floor > HEAVIEST {
        return Ok(());
    }
    let total: f64 = CHAINS.iter().map(|(weight, _)| weight).sum();
    let mut walk =
        Walk { hits, table: EXPRESSIONS.get()?, steps: STEPS.get()?, trail: Vec::new(), visits: 0 };
    for (weight, chain) in CHAINS {
        let rest = Rest { y, slope: y, weight: weight / total };
        walk.walk(chain, rest);
        if chain == [Scale] {
            walk.multiples(rest);
        }
    }
    walk.hits.offer(target, finds);
    Ok(())
}
