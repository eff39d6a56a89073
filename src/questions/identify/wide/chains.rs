//! Short expressions, met in the middle: a few steps are undone on the value, and the rest is looked up.

use std::collections::HashMap;
use std::sync::OnceLock;

use num_integer::gcd;

use super::Hunt;
use super::expressions::Expressions;
use super::index::shared;
use super::operations::{Binary, UNARY};
use crate::base::context::poll;
use crate::base::error::Result;
use crate::engines::evidence::code::{self, normalised};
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
    Fraction,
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
    (2.0, &[Power, Fraction]),
    (4.0, &[Scale, Function, Fraction]),
    (1.0, &[Scale, Power, Fraction]),
];
/// The lists of fractions and of pairs go down to this weight, and up to this term.
const LEAST: f64 = 1.0 / (1 << 20) as f64;
const LARGEST_TERM: u64 = 400;
/// The rounding of a member of the table, and of each step.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// A step that was undone.
#[derive(Clone, Copy)]
enum Undone {
    Scale(u64, u64),
    /// (p + q T) / d
    Affine([i64; 3]),
    Function(usize),
    Exponent(i64, u64),
    /// The base, and whether the exponent is negative.
    Base(u64, u64, bool),
    /// The operation, its other expression, and whether that comes first.
    Operand(Binary, usize, bool),
}

struct Lists {
    fractions: Vec<([u64; 2], f64)>,
    /// p, q and d, all positive.
    pairs: Vec<([u64; 3], f64)>,
    functions: Vec<(usize, f64)>,
}

/// The convergents of a positive double, each with the share by which it misses.
pub(super) fn convergents(value: f64) -> impl Iterator<Item = (u64, u64, f64)> {
    let (mut last, mut before) = ([1.0, 0.0, -1.0], [0.0, 1.0, value]);
    std::iter::from_fn(move || {
        let term = (-before[2] / last[2]).floor().max(if last[1] > 0.0 { 1.0 } else { 0.0 });
        let (num, den) = (term * last[0] + before[0], term * last[1] + before[1]);
        (before, last) = (last, [num, den, den * value - num]);
        (num.max(1.0) * den < 1e14).then(|| (num as u64, den as u64, last[2].abs() / num))
    })
    .filter(|own| own.0 > 0)
}

fn lists() -> Result<Lists> {
    let wholes = normalised((1..=LARGEST_TERM).map(|n| (n, code::whole(n))).collect());
    let above = |factor: f64| {
        wholes.iter().map(move |&(n, weight)| (n, weight * factor)).take_while(|own| own.1 >= LEAST)
    };
    let mut fractions: Vec<_> = above(1.0)
        .flat_map(|(num, weight)| above(weight).map(move |(den, _)| [num, den]))
        .filter(|&[num, den]| gcd(num, den) == 1)
        .map(|[num, den]| ([num, den], code::fraction(num, den)))
        .collect();
    fractions.sort_by(|a, b| b.1.total_cmp(&a.1));
    // Half of the weight goes by a common denominator, and half by two fractions.
    let mut pairs = HashMap::<[u64; 3], f64>::new();
    let mut add = |terms: [u64; 3], weight: f64| {
        let common = terms.into_iter().fold(0, gcd);
        *pairs.entry(terms.map(|term| term / common)).or_default() += weight;
    };
    for (d, weight) in above(1.0) {
        above(weight).for_each(|(p, weight)| above(weight).for_each(|(q, weight)| add([p, q, d], weight)));
    }
    for &([p, c], first) in &fractions {
        let others = fractions.iter().take_while(|own| own.1 * first >= LEAST);
        others.for_each(|&([q, d], second)| add([p * d, q * c, c * d], first * second));
    }
    let mut pairs: Vec<_> = pairs.into_iter().collect();
    pairs.sort_unstable_by_key(|own| own.0);
    let functions = (0..UNARY.len()).filter(|&at| UNARY[at].undo.is_some()).map(|at| (at, UNARY[at].weight));
    Ok(Lists { fractions, pairs: normalised(pairs), functions: normalised(functions.collect()) })
}

/// What is left of the value, how fast that moves with the value's logarithm, and the weight so far.
#[derive(Clone, Copy)]
struct Rest {
    y: f64,
    slope: f64,
    weight: f64,
}

struct Walk<'a, 'b> {
    hunt: &'a mut Hunt<'b>,
    table: &'static Expressions,
    lists: &'static Lists,
    trail: Vec<Undone>,
    visits: u32,
}

fn redone(table: &Expressions, trail: &[Undone], rest: Expr) -> Option<Expr> {
    trail.iter().rev().try_fold(rest, |rest, &step| {
        let form = match step {
            Undone::Scale(num, den) => scaled(rest, &fraction(num as i64, den)),
            Undone::Affine([p, q, d]) => {
                sum([Expr::Number(fraction(p, d as u64)), scaled(rest, &fraction(q, d as u64))])
            }
            Undone::Function(at) => (UNARY[at].form)(rest),
            Undone::Exponent(num, den) => power(rest, num, den),
            Undone::Base(num, den, is_negative) => {
                raised(Expr::Number(fraction(num as i64, den)), negated_if(rest, is_negative))
            }
            Undone::Operand(operation, at, true) => operation.form(table.form(at)?, rest),
            Undone::Operand(operation, at, false) => operation.form(rest, table.form(at)?),
        };
        Some(form)
    })
}

impl Walk<'_, '_> {
    /// Goes on with what is left after `undone`: `y`, which moves `gain` times as fast as it did.
    #[inline]
    fn then(&mut self, steps: &[Step], from: Rest, undone: Undone, y: f64, gain: f64, weight: f64) {
        let slope = from.slope * gain.abs();
        // A step that flattens the value, or cancels it, leaves a double nothing to compare.
        if y > 0.0 && slope > y / 4096.0 && slope < y * 1e8 && y < 1e15 {
            self.trail.push(undone);
            self.walk(steps, Rest { y, slope, weight: from.weight * weight });
            self.trail.pop();
        }
    }

    fn look_up(&mut self, rest: Rest) {
        let (table, rounding) = (self.table, ROUNDING * (rest.y + rest.slope));
        let heaviest = table.at(table.heaviest[0] as usize).1;
        for (at, distance) in
            table.index.near(rest.y, rest.slope * self.hunt.reach(rest.weight * heaviest) + rounding)
        {
            let (miss, trail) = ((distance - rounding).max(0.0) / rest.slope, &self.trail);
            self.hunt.offer(rest.weight * table.at(at).1, miss, f64::EPSILON / 4.0, || {
                redone(table, trail, table.form(at)?)
            });
        }
    }

    /// Offers each fraction near the rest that `is_wanted`, given its weight.
    fn as_fraction(&mut self, rest: Rest, is_wanted: impl Fn([u64; 2], f64) -> bool) {
        let (gain, table, trail) = (rest.y / rest.slope, self.table, &self.trail);
        for (num, den, miss) in convergents(rest.y) {
            let miss = (miss * gain - ROUNDING * (1.0 + gain)).max(0.0);
            // No fraction weighs more than the inverse of the root of its terms.
            if miss <= self.hunt.reach(rest.weight / ((num * den) as f64).sqrt()) {
                let weight = code::fraction(num, den);
                let form = || redone(table, trail, Expr::Number(fraction(num as i64, den)));
                if is_wanted([num, den], weight) {
                    self.hunt.offer(rest.weight * weight, miss, f64::EPSILON / 4.0, form);
                }
            }
            if miss == 0.0 {
                break;
            }
        }
    }

    fn walk(&mut self, steps: &[Step], rest: Rest) {
        let Some((&step, later)) = steps.split_first() else { return self.look_up(rest) };
        self.visits += 1;
        if self.visits.is_multiple_of(64) {
            poll();
        }
        let (y, lists, table, least) = (rest.y, self.lists, self.table, self.hunt.floor / rest.weight);
        let fractions = |part: f64| {
            lists.fractions.iter().map(move |own| (own.0, own.1 * part)).take_while(move |own| own.1 >= least)
        };
        match step {
            Fraction => self.as_fraction(rest, |_, _| true),
            Scale => {
                for ([num, den], weight) in fractions(1.0) {
                    let gain = den as f64 / num as f64;
                    self.then(later, rest, Undone::Scale(num, den), y * gain, gain, weight);
                }
            }
            Affine => {
                for &([p, q, d], weight) in lists.pairs.iter().take_while(|own| own.1 / 2.0 >= least) {
                    for p in [p as i64, -(p as i64)] {
                        let left = (y * d as f64 - p as f64) / q as f64;
                        let undone =
                            Undone::Affine([p, if left < 0.0 { -(q as i64) } else { q as i64 }, d as i64]);
                        self.then(later, rest, undone, left.abs(), d as f64 / q as f64, weight / 2.0);
                    }
                }
            }
            Function => {
                for &(at, weight) in lists.functions.iter().take_while(|own| own.1 >= least) {
                    let Some(undo) = UNARY[at].undo else { continue };
                    let left = undo(y);
                    let gain = (undo(y * (1.0 + 1e-7)) - left) / (y * 1e-7);
                    self.then(later, rest, Undone::Function(at), left, gain, weight);
                }
            }
            Power => {
                for ([num, den], weight) in fractions(0.5).filter(|own| own.0 != [1, 1]) {
                    let r = num as f64 / den as f64;
                    let (left, exponent) = (y.powf(1.0 / r), y.ln() / r.ln());
                    self.then(later, rest, Undone::Exponent(num as i64, den), left, left / (r * y), weight);
                    if num > den {
                        self.then(
                            later,
                            rest,
                            Undone::Base(num, den, exponent < 0.0),
                            exponent.abs(),
                            1.0 / (y * r.ln()),
                            weight,
                        );
                    }
                }
            }
            Operand => {
                const PART: f64 = 1.0 / 6.0;
                for &at in table.heaviest.iter().take_while(|&&at| table.at(at as usize).1 * PART >= least) {
                    let (t, weight) = table.at(at as usize);
                    let mut undo = |operation, is_first, left: f64, gain: f64, part: f64| {
                        self.then(
                            later,
                            rest,
                            Undone::Operand(operation, at as usize, is_first),
                            left,
                            gain,
                            weight * PART * part,
                        );
                    };
                    undo(Binary::Times, true, y / t, 1.0 / t, 1.5);
                    undo(Binary::Over, false, y * t, t, 1.0);
                    undo(Binary::Over, true, t / y, t / (y * y), 1.0);
                    undo(Binary::Plus, true, y - t, 1.0, 1.0);
                    // Of two expressions only the greater can come first, so both orders have one weight.
                    undo(Binary::Minus, false, y + t, 1.0, 1.0);
                    undo(Binary::Minus, true, t - y, 1.0, 1.0);
                    if weight * PART / 4.0 >= least {
                        let left = y.powf(1.0 / t);
                        undo(Binary::Power, true, y.ln() / t.ln(), 1.0 / (y * t.ln()), 0.25);
                        undo(Binary::Power, false, left, left / (t * y), 0.25);
                    }
                }
            }
        }
    }

    /// The other half of r T: a heavy expression, with a fraction that is too light for the list.
    fn multiples(&mut self, rest: Rest) {
        let (table, least) = (self.table, self.hunt.floor / rest.weight);
        let is_new = |terms: [u64; 2], weight: f64| {
            weight < least.max(2.0 * LEAST) || terms.iter().any(|&term| term > LARGEST_TERM)
        };
        for &at in table.heaviest.iter().take_while(|&&at| table.at(at as usize).1 >= 4.0 * least) {
            let (t, weight) = table.at(at as usize);
            self.trail.push(Undone::Operand(Binary::Times, at as usize, true));
            self.as_fraction(
                Rest { y: rest.y / t, slope: rest.slope / t, weight: rest.weight * weight },
                is_new,
            );
            self.trail.pop();
        }
    }
}

pub(super) fn search(hunt: &mut Hunt<'_>) -> Result<()> {
    static LISTS: OnceLock<Lists> = OnceLock::new();
    let (y, total) = (hunt.estimate, CHAINS.iter().map(|chain| chain.0).sum::<f64>());
    if !(1e-300..1e300).contains(&y) || hunt.floor > 1e-2 {
        return Ok(());
    }
    let (table, lists) = (Expressions::get()?, shared(&LISTS, 8 << 20, lists)?);
    let mut walk = Walk { hunt, table, lists, trail: Vec::new(), visits: 0 };
    for (weight, steps) in CHAINS {
        let rest = Rest { y, slope: y, weight: weight / total };
        walk.walk(steps, rest);
        if steps == [Scale] {
            walk.multiples(rest);
        }
    }
    Ok(())
}
