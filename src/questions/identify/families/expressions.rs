//! The table of short expressions, by the magnitude of their values.
//!
//! A grammar picks a leaf or an operation with fixed odds, so the weights of all expressions add up to at
//! most 1. Expressions of one value pool their weights, and the heaviest speaks for them.

use std::f64::consts::PI;

use num_integer::gcd;

use super::cache::Cached;
use super::convergents::convergents;
use super::index::Index;
use super::irrational::FunctionValue;
use super::operations::{Binary, OF_FRACTIONS, UNARY, Unary};
use crate::base::error::Result;
use crate::engines::evidence::code;
use crate::engines::form::{Expr, Form, Function};
use crate::questions::identify::simplify::{fraction, negated_if};

/// The odds of the leaves, beside those of the operations.
const ONE: f64 = 30.0;
const WHOLES: f64 = 210.0;
const FRACTIONS: f64 = 120.0;
const SINES: f64 = 14.0;
const TANGENTS: f64 = 4.0;
const CONSTANTS: [(&str, f64); 6] = [
    ("pi", 130.0),
    ("e", 12.0),
    ("GoldenRatio", 12.0),
    ("1 + sqrt(2)", 4.0),
    ("EulerGamma", 10.0),
    ("Catalan", 4.0),
];
const MAX_WHOLE: u16 = 1000;
const MAX_FRACTION_TERM: u16 = 100;
/// Whole degrees are multiples of π over this.
const MAX_ANGLE_DEN: u16 = 180;
/// Lighter expressions are left out, to keep the table within its memory. Each round nests one deeper.
const FLOOR: f64 = 1.0 / (1 << 24) as f64;
const ROUNDS: usize = 4;
/// No operation keeps more than this share of a part's weight.
const MOST_KEPT: f64 = 1.0 / 16.0;
/// Values are within this factor of 1.
const LARGEST: f64 = (1 << 24) as f64;
/// Values this near are taken to be one.
const SAME: f64 = 4e-15;
/// A fraction whose terms have a smaller product does not come that near by chance.
const SHORT_FRACTION: f64 = 1e9;
/// An operation may magnify the rounding of its argument by this factor.
const MAX_MAGNIFICATION: f64 = 64.0;
const BYTES: usize = 56 << 20;

#[derive(Clone, Copy)]
enum Node {
    Fraction {
        num: u16,
        den: u16,
    },
    Constant(u8),
    /// The sine or the tangent of this multiple of π.
    Circular {
        function: Function,
        num: u16,
        den: u16,
    },
    /// Its arguments are places among the parts.
    Unary {
        operation: u8,
        argument: u32,
    },
    Binary {
        operation: Binary,
        first: u32,
        second: u32,
    },
}

#[derive(Clone, Copy)]
struct Member {
    /// With its sign.
    value: f64,
    weight: f32,
    node: Node,
}

/// A member of the table, as a search sees it.
pub(super) struct Entry {
    pub place: usize,
    pub magnitude: f64,
    pub weight: f64,
}

pub(super) struct Expressions {
    /// The members of the earlier rounds, which nodes point to.
    parts: Vec<Member>,
    /// The irrational ones of the last round, by magnitude.
    members: Vec<Member>,
    pub index: Index,
    /// Their places, the heaviest first.
    by_weight: Vec<u32>,
}

pub(super) static EXPRESSIONS: Cached<Expressions> = Cached::new(BYTES, Expressions::build);

fn unary_operations() -> impl Iterator<Item = &'static Unary> {
    UNARY.iter().chain(&OF_FRACTIONS)
}

fn total_odds() -> f64 {
    let operations = unary_operations().map(|unary| unary.weight).chain(Binary::ALL.map(Binary::weight));
    let constants = CONSTANTS.map(|(_, odds)| odds);
    ONE + WHOLES + FRACTIONS + SINES + TANGENTS + operations.chain(constants).sum::<f64>()
}

fn coprime_pairs(highest: u16) -> impl Iterator<Item = (u16, u16)> {
    let pairs = (1..=highest).flat_map(move |den| (1..=highest).map(move |num| (num, den)));
    pairs.filter(|&(num, den)| gcd(num, den) == 1)
}

fn leaves() -> Result<Vec<Member>> {
    let mut all = Vec::new();
    let mut add = |odds: f64, kind: Vec<Member>| {
        let total: f64 = kind.iter().map(|member| f64::from(member.weight)).sum();
        let scale = (odds / total_odds() / total) as f32;
        all.extend(kind.into_iter().map(|member| Member { weight: member.weight * scale, ..member }));
    };
    let number = |(num, den): (u16, u16)| Member {
        value: f64::from(num) / f64::from(den),
        weight: code::fraction(num.into(), den.into()) as f32,
        node: Node::Fraction { num, den },
    };
    add(ONE, vec![number((1, 1))]);
    add(WHOLES, (2..=MAX_WHOLE).map(|num| number((num, 1))).collect());
    add(FRACTIONS, coprime_pairs(MAX_FRACTION_TERM).filter(|&(_, den)| den > 1).map(number).collect());
    // Thirds, quarters and sixths give square roots. All angles of one denominator are alike.
    let circular = |function: Function, apply: fn(f64) -> f64| {
        let angles =
            coprime_pairs(MAX_ANGLE_DEN).filter(|&(num, den)| 2 * num < den && ![3, 4, 6].contains(&den));
        let member = |(num, den): (u16, u16)| Member {
            value: apply(PI * f64::from(num) / f64::from(den)),
            weight: (code::whole(den.into()) / f64::from(den)) as f32,
            node: Node::Circular { function, num, den },
        };
        angles.map(member).collect()
    };
    add(SINES, circular(Function::Sin, f64::sin));
    add(TANGENTS, circular(Function::Tan, f64::tan));
    for ((text, odds), at) in CONSTANTS.into_iter().zip(0..) {
        let value = Form::parse(text)?.0.value(60)?.to_f64();
        add(odds, vec![Member { value, weight: 1.0, node: Node::Constant(at) }]);
    }
    Ok(all)
}

impl Member {
    fn is_fraction(&self) -> bool {
        matches!(self.node, Node::Fraction { .. })
    }
}

/// Sorts by magnitude, and joins the members of one value. A fraction speaks for its value before all others.
fn pooled(mut members: Vec<Member>) -> Vec<Member> {
    members.sort_unstable_by_key(|member| member.value.abs().to_bits());
    let join = |like: &[Member]| {
        let speaker = like
            .iter()
            .max_by(|a, b| a.is_fraction().cmp(&b.is_fraction()).then(a.weight.total_cmp(&b.weight)));
        Member { weight: like.iter().map(|member| member.weight).sum(), ..*speaker.unwrap_or(&like[0]) }
    };
    members.chunk_by(|a, b| b.value.abs() - a.value.abs() <= SAME * a.value.abs()).map(join).collect()
}

/// Near a zero of the function, the rounding of its argument is all that is left.
fn is_well_conditioned(unary: &Unary, x: f64, value: f64) -> bool {
    const STEP: f64 = 1e-9;
    let change = || (value.abs() - (unary.apply)(x * (1.0 + STEP)).abs()).abs();
    let is_near_zero = value.abs() <= x.min(1.0) / MAX_MAGNIFICATION;
    !(is_near_zero && change() > MAX_MAGNIFICATION * STEP * value.abs())
}

/// The leaves, and each operation on the `parts` from `start` on, which are the heaviest first.
fn grown(leaves: &[Member], parts: &[Member], start: usize, floor: f64) -> Vec<Member> {
    let total = total_odds();
    let mut all = leaves.to_vec();
    let mut add = |value: f64, weight: f64, node| {
        if (1.0 / LARGEST..LARGEST).contains(&value.abs()) {
            all.push(Member { value, weight: weight as f32, node });
        }
    };
    // The parts that stay above the floor as an argument of something with this weight.
    let arguments = |outer: f64| {
        let entry = move |place: usize| Entry {
            place,
            magnitude: parts[place].value.abs(),
            weight: outer * f64::from(parts[place].weight),
        };
        (start..parts.len()).map(entry).take_while(move |entry| entry.weight >= floor)
    };
    for (unary, operation) in unary_operations().zip(0u8..) {
        let takes_any = usize::from(operation) < UNARY.len();
        for Entry { place, magnitude, weight } in arguments(unary.weight / total) {
            if magnitude <= unary.largest && (takes_any || parts[place].is_fraction()) {
                let value = (unary.apply)(magnitude);
                if is_well_conditioned(unary, magnitude, value) {
                    add(value, weight, Node::Unary { operation, argument: place as u32 });
                }
            }
        }
    }
    for operation in Binary::ALL {
        for first in arguments(operation.weight() / total) {
            for second in arguments(first.weight) {
                let node = Node::Binary { operation, first: first.place as u32, second: second.place as u32 };
                add(operation.apply(first.magnitude, second.magnitude), second.weight, node);
            }
        }
    }
    pooled(all)
}

fn is_short_fraction(value: f64) -> bool {
    convergents(value).any(|near| near.miss <= SAME && (near.num as f64) * (near.den as f64) < SHORT_FRACTION)
}

impl Expressions {
    fn build() -> Result<Self> {
        let leaves = leaves()?;
        let mut parts = Vec::new();
        let mut members = pooled(leaves.clone());
        for round in 1..=ROUNDS {
            let start = parts.len();
            members.retain(|member| f64::from(member.weight) * MOST_KEPT >= FLOOR);
            members.sort_unstable_by(|a, b| b.weight.total_cmp(&a.weight));
            parts.extend(members);
            // An earlier round only needs what may be a part in the next, if two such pool their weights.
            let floor = if round < ROUNDS { FLOOR / MOST_KEPT / 2.0 } else { FLOOR };
            members = grown(&leaves, &parts, start, floor);
        }
        members.retain(|member| !is_short_fraction(member.value.abs()));
        members.shrink_to_fit();
        let total: f64 = members.iter().map(|member| f64::from(member.weight)).sum();
        members.iter_mut().for_each(|member| member.weight /= total as f32);
        let mut by_weight: Vec<u32> = (0..members.len() as u32).collect();
        by_weight.sort_unstable_by_key(|&at| std::cmp::Reverse(members[at as usize].weight.to_bits()));
        let index = Index::new(members.iter().map(|member| (member.value.abs(), member.weight)));
        Ok(Self { parts, members, index, by_weight })
    }

    /// The members of this weight or more, the heaviest first.
    pub fn down_to(&self, weight: f64) -> impl Iterator<Item = Entry> {
        let entry = |&place: &u32| {
            let member = &self.members[place as usize];
            Entry { place: place as usize, magnitude: member.value.abs(), weight: member.weight.into() }
        };
        self.by_weight.iter().map(entry).take_while(move |entry| entry.weight >= weight)
    }

    /// The form of a member's magnitude.
    pub fn form(&self, place: usize) -> Option<Expr> {
        self.form_of(&self.members[place])
    }

    fn form_of(&self, member: &Member) -> Option<Expr> {
        let part = |at: u32| self.form_of(&self.parts[at as usize]);
        let form = match member.node {
            Node::Fraction { num, den } => Expr::Number(fraction(num.into(), den.into())),
            Node::Constant(at) => {
                let (text, _) = CONSTANTS[usize::from(at)];
                Form::parse(text).ok()?.0
            }
            Node::Circular { function, num, den } => {
                FunctionValue { function, num: num.into(), den: den.into() }.form()
            }
            Node::Unary { operation, argument } => {
                (unary_operations().nth(operation.into())?.form)(part(argument)?)
            }
            Node::Binary { operation, first, second } => operation.form(part(first)?, part(second)?),
        };
        Some(negated_if(form, member.value < 0.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn forms_have_the_values_of_their_members_and_weights_add_up_to_one() {
        let table = EXPRESSIONS.get().unwrap();
        let total: f64 = table.down_to(0.0).map(|entry| entry.weight).sum();
        assert!((total - 1.0).abs() < 1e-6 && table.members.len() > 50_000);
        for entry in table.down_to(0.0).step_by(table.members.len() / 1500) {
            let form = table.form(entry.place).unwrap();
            assert!((form.at(80).unwrap().to_f64() / entry.magnitude - 1.0).abs() < 1e-11, "{}", Form(form));
        }
    }
}
