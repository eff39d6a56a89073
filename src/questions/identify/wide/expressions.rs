//! The table of short expressions, by the magnitude of their values.
//!
//! A grammar picks a leaf or an operation with fixed odds, so the weights of all expressions add up to at
//! most 1. Expressions of one value pool their weights, and the heaviest speaks for them.

use std::f64::consts::PI;
use std::sync::OnceLock;

use num_integer::gcd;

use super::index::{Index, shared};
use super::operations::{Binary, OF_FRACTIONS, UNARY, Unary};
use crate::base::error::Result;
use crate::engines::evidence::code::{self, normalised};
use crate::engines::form::{Constant, Expr, Form, Function};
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
/// Lighter expressions are left out. Each round nests one deeper.
const FLOOR: f64 = 1.0 / (1 << 24) as f64;
const ROUNDS: usize = 4;
const LARGEST: f64 = (1 << 24) as f64;
/// Values this near are taken to be one.
const SAME: f64 = 4e-15;
const BYTES: usize = 56 << 20;

#[derive(Clone, Copy)]
enum Node {
    Fraction(u16, u16),
    Constant(u8),
    /// Of this multiple of π.
    Sine(u16, u16),
    Tangent(u16, u16),
    Unary(u8, u32),
    Binary(Binary, u32, u32),
}

#[derive(Clone, Copy)]
struct Member {
    /// With its sign.
    value: f64,
    weight: f32,
    node: Node,
}

pub(super) struct Expressions {
    /// The members of the earlier rounds, which nodes point to.
    parts: Vec<Member>,
    /// The irrational ones of the last round, by magnitude.
    members: Vec<Member>,
    pub index: Index,
    /// The places of the heavier ones, the heaviest first.
    pub heaviest: Vec<u32>,
}

fn unary(at: u8) -> &'static Unary {
    static ALL: ([Unary; UNARY.len()], [Unary; OF_FRACTIONS.len()]) = (UNARY, OF_FRACTIONS);
    ALL.0.get(usize::from(at)).unwrap_or_else(|| &ALL.1[usize::from(at) - UNARY.len()])
}

fn total_odds() -> f64 {
    let operations =
        UNARY.iter().chain(&OF_FRACTIONS).map(|own| own.weight).chain(Binary::ALL.map(|own| own.1));
    ONE + WHOLES + FRACTIONS + SINES + TANGENTS + operations.chain(CONSTANTS.map(|own| own.1)).sum::<f64>()
}

fn leaves() -> Result<Vec<Member>> {
    let pairs = |top: u16| {
        (1..=top)
            .flat_map(move |den| (1..=top).map(move |num| (num, den)))
            .filter(|&(num, den)| gcd(num, den) == 1)
    };
    let mut all =
        vec![Member { value: 1.0, weight: (ONE / total_odds()) as f32, node: Node::Fraction(1, 1) }];
    let mut add = |odds: f64, members: Vec<((f64, Node), f64)>| {
        let member =
            |((value, node), weight)| Member { value, node, weight: (weight * odds / total_odds()) as f32 };
        all.extend(normalised(members).into_iter().map(member));
    };
    let number = |(num, den): (u16, u16)| {
        ((f64::from(num) / f64::from(den), Node::Fraction(num, den)), code::fraction(num.into(), den.into()))
    };
    add(WHOLES, (2..=1000).map(|num| number((num, 1))).collect());
    add(FRACTIONS, pairs(100).filter(|pair| pair.1 > 1).map(number).collect());
    // All angles of one denominator are alike.
    let angles = || pairs(180).filter(|&(num, den)| 2 * num < den && ![3, 4, 6].contains(&den));
    let (angle, weight) = (
        |num, den| PI * f64::from(num) / f64::from(den),
        |den: u16| code::whole(den.into()) / f64::from(den),
    );
    add(
        SINES,
        angles().map(|(num, den)| ((angle(num, den).sin(), Node::Sine(num, den)), weight(den))).collect(),
    );
    add(
        TANGENTS,
        angles().map(|(num, den)| ((angle(num, den).tan(), Node::Tangent(num, den)), weight(den))).collect(),
    );
    for (at, (text, odds)) in CONSTANTS.into_iter().enumerate() {
        add(odds, vec![((Form::parse(text)?.ratio(60)?.to_f64(), Node::Constant(at as u8)), 1.0)]);
    }
    Ok(all)
}

/// Sorts by magnitude, and joins the members of one value. A fraction speaks for its value before all others.
fn pooled(mut members: Vec<Member>) -> Vec<Member> {
    members.sort_unstable_by_key(|member| member.value.abs().to_bits());
    let is_fraction = |member: &Member| matches!(member.node, Node::Fraction(..));
    let join = |like: &[Member]| {
        let best = like
            .iter()
            .max_by(|a, b| is_fraction(a).cmp(&is_fraction(b)).then(a.weight.total_cmp(&b.weight)));
        Member { weight: like.iter().map(|member| member.weight).sum(), ..*best.unwrap_or(&like[0]) }
    };
    members.chunk_by(|a, b| b.value.abs() - a.value.abs() <= SAME * a.value.abs()).map(join).collect()
}

/// The leaves, and each operation on the `parts` from `start` on, which are the heaviest first.
fn grown(leaves: &[Member], parts: &[Member], start: usize, floor: f64) -> Vec<Member> {
    let (mut all, total) = (leaves.to_vec(), total_odds());
    let mut add = |value: f64, weight: f64, node| {
        if (1.0 / LARGEST..LARGEST).contains(&value.abs()) {
            all.push(Member { value, weight: weight as f32, node });
        }
    };
    let above = |factor: f64| {
        let weighted = parts
            .iter()
            .enumerate()
            .skip(start)
            .map(move |(at, part)| (at as u32, part, factor * f64::from(part.weight)));
        weighted.take_while(move |own| own.2 >= floor)
    };
    for at in 0..(UNARY.len() + OF_FRACTIONS.len()) as u8 {
        let (own, is_for_any) = (unary(at), usize::from(at) < UNARY.len());
        for (place, part, weight) in above(own.weight / total) {
            let (x, is_fraction) = (part.value.abs(), matches!(part.node, Node::Fraction(..)));
            let value =
                if x <= own.largest && (is_for_any || is_fraction) { (own.apply)(x) } else { continue };
            // Near a zero of the function, the rounding of its argument is all that is left.
            if value.abs() > x.min(1.0) / 64.0
                || !(value.abs() - (own.apply)(x * (1.0 + 1e-9)).abs()).abs().gt(&(64e-9 * value.abs()))
            {
                add(value, weight, Node::Unary(at, place));
            }
        }
    }
    for (operation, odds) in Binary::ALL {
        for (first, a, weight) in above(odds / total) {
            for (second, b, weight) in above(weight) {
                add(
                    operation.apply(a.value.abs(), b.value.abs()),
                    weight,
                    Node::Binary(operation, first, second),
                );
            }
        }
    }
    pooled(all)
}

/// Whether a double is a fraction with short terms.
pub(super) fn is_short_fraction(value: f64) -> bool {
    super::chains::convergents(value)
        .any(|(num, den, miss)| miss <= SAME && (num as f64) * (den as f64) < 1e9)
}

impl Expressions {
    pub fn get() -> Result<&'static Self> {
        static TABLE: OnceLock<Expressions> = OnceLock::new();
        shared(&TABLE, BYTES, Self::build)
    }

    fn build() -> Result<Self> {
        /// No operation keeps more than this share of a part's weight.
        const MOST: f64 = 1.0 / 16.0;
        let (leaves, mut parts) = (leaves()?, Vec::new());
        let mut members = pooled(leaves.clone());
        for round in 1..=ROUNDS {
            let start = parts.len();
            members.retain(|member| f64::from(member.weight) * MOST >= FLOOR);
            members.sort_unstable_by(|a, b| b.weight.total_cmp(&a.weight));
            parts.extend(members);
            members = grown(&leaves, &parts, start, if round < ROUNDS { FLOOR / MOST / 2.0 } else { FLOOR });
        }
        members.retain(|member| !is_short_fraction(member.value.abs()));
        members.shrink_to_fit();
        let total: f64 = members.iter().map(|member| f64::from(member.weight)).sum();
        members.iter_mut().for_each(|member| member.weight /= total as f32);
        let mut heaviest: Vec<u32> = (0..members.len() as u32).collect();
        heaviest.sort_unstable_by_key(|&at| std::cmp::Reverse(members[at as usize].weight.to_bits()));
        Ok(Self {
            index: Index::new(members.iter().map(|member| member.value.abs())),
            parts,
            members,
            heaviest,
        })
    }

    /// The magnitude and the weight of a member.
    pub fn at(&self, place: usize) -> (f64, f64) {
        (self.members[place].value.abs(), self.members[place].weight.into())
    }

    /// The form of its magnitude.
    pub fn form(&self, place: usize) -> Option<Expr> {
        self.form_of(&self.members[place])
    }

    fn form_of(&self, member: &Member) -> Option<Expr> {
        let part = |at: u32| self.form_of(&self.parts[at as usize]);
        let turn = |num: u16, den: u16| Expr::Constant(Constant::Pi).times(fraction(num.into(), den.into()));
        let form = match member.node {
            Node::Fraction(num, den) => Expr::Number(fraction(num.into(), den.into())),
            Node::Constant(at) => Form::parse(CONSTANTS[usize::from(at)].0).ok()?.0,
            Node::Sine(num, den) if den % 4 == 2 || den % 2 == 0 && 4 * num > den => {
                turn(den - 2 * num, 2 * den).call(Function::Cos)
            }
            Node::Sine(num, den) => turn(num, den).call(Function::Sin),
            Node::Tangent(num, den) => turn(num, den).call(Function::Tan),
            Node::Unary(at, place) => (unary(at).form)(part(place)?),
            Node::Binary(operation, first, second) => operation.form(part(first)?, part(second)?),
        };
        Some(negated_if(form, member.value < 0.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn forms_have_the_values_of_their_members_and_weights_add_up_to_one() {
        let table = Expressions::get().unwrap();
        let total: f64 = (0..table.members.len()).map(|at| table.at(at).1).sum();
        assert!((total - 1.0).abs() < 1e-6 && table.members.len() > 50_000);
        for at in (0..table.members.len()).step_by(table.members.len() / 1500) {
            let form = table.form(at).unwrap();
            assert!((form.at(80).unwrap().to_f64() / table.at(at).0 - 1.0).abs() < 1e-11, "{}", Form(form));
        }
    }
}
