//! The checker, which alone decides that something is proved. It has its own arithmetic on polynomials,
//! all in whole numbers, and shares only the types of its data with the search.

use std::collections::BTreeMap;

use super::statement::{Relation, Statement};
use crate::base::context::poll;
use crate::engines::cfrac::{lcm, over_one_den};
use crate::engines::poly::several::Several;
use crate::numbers::arith::{Int, Nat, Ratio};

/// A factor of a multiplier, with each sum over all unknowns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Factor {
    OnePlusSquares,
    Squares,
    Sum,
}

/// The multiplier times the claim is the sum of the weighted squares, each times some assumptions, and of
/// the multiples of equations.
#[derive(Clone, Debug, Default)]
pub(super) struct Certificate {
    pub multiplier: Vec<Factor>,
    pub squares: Vec<(Ratio, Several, Vec<usize>)>,
    pub multiples: Vec<(usize, Several)>,
}

/// Whole terms over one denominator.
#[derive(Clone)]
struct Terms(BTreeMap<Vec<u16>, Int>, Nat);

impl Terms {
    fn of(polynomial: &Several) -> Self {
        let (nums, den) = over_one_den(polynomial.0.values());
        Self(
            polynomial
                .0
                .keys()
                .map(|powers| powers.iter().map(|&power| power.into()).collect())
                .zip(nums)
                .collect(),
            den,
        )
    }

    fn constant(unknowns: usize, value: &Ratio) -> Self {
        Self([(vec![0; unknowns], value.num.clone())].into(), value.den.clone())
    }

    fn times(&self, other: &Self) -> Self {
        let mut terms = BTreeMap::<Vec<u16>, Int>::new();
        for (a, x) in &self.0 {
            poll();
            for (b, y) in &other.0 {
                *terms.entry(a.iter().zip(b).map(|(a, b)| a + b).collect()).or_default() += x * y;
            }
        }
        Self(terms, &self.1 * &other.1)
    }
}

fn add_up_to_zero(parts: &[Terms]) -> bool {
    let (den, mut sums) =
        (parts.iter().fold(Nat::ONE, |den, part| lcm(&den, &part.1)), BTreeMap::<_, Int>::new());
    for part in parts {
        poll();
        let factor = &den / &part.1;
        part.0.iter().for_each(|(powers, value)| *sums.entry(powers).or_default() += value * &factor);
    }
    sums.values().all(Int::is_zero)
}

fn is_constant(powers: &[u8]) -> bool {
    powers.iter().all(|&power| power == 0)
}

/// Whether the certificate proves the claim from the assumptions.
pub(super) fn proves(
    own: &Certificate,
    claim: &Statement,
    assumptions: &[Statement],
    unknowns: usize,
) -> bool {
    let has = |at: usize, relations: &[Relation]| {
        assumptions.get(at).is_some_and(|own| relations.contains(&own.relation))
    };
    let power_of = |at: usize, power: u16| {
        (0..unknowns).map(|other| if other == at { power } else { 0 }).collect::<Vec<_>>()
    };
    let is_assumed_positive = |at: usize| {
        assumptions.iter().any(|own| {
            let terms = Terms::of(&own.polynomial).0;
            terms.len() == 1 && terms.get(&power_of(at, 1)).is_some_and(|value| *value > Int::ZERO)
        })
    };
    // Such a multiplier is positive but at the origin, where the claim then has to hold by itself.
    let holds_at_origin =
        claim.relation != Relation::Above && !claim.polynomial.0.keys().any(|powers| is_constant(powers));
    let is_sound = |factor: &Factor| match factor {
        Factor::OnePlusSquares => true,
        Factor::Squares => holds_at_origin,
        Factor::Sum => holds_at_origin && (0..unknowns).all(is_assumed_positive),
    };
    let is_square = |(weight, _, indices): &(Ratio, Several, Vec<usize>)| {
        weight.num > Int::ZERO && indices.iter().all(|&at| has(at, &[Relation::AtLeast, Relation::Above]))
    };
    let is_positive = |(_, base, indices): &(Ratio, Several, Vec<usize>)| {
        let is_nonzero_constant = base.0.len() == 1
            && base.0.iter().all(|(powers, value)| is_constant(powers) && !value.num.is_zero());
        is_nonzero_constant && indices.iter().all(|&at| has(at, &[Relation::Above]))
    };
    let suits_claim = match claim.relation {
        Relation::AtLeast => true,
        Relation::Above => own.squares.iter().any(is_positive),
        Relation::Equal => own.squares.is_empty(),
    };
    let are_equations = own.multiples.iter().all(|(at, _)| has(*at, &[Relation::Equal]));
    if !(suits_claim
        && are_equations
        && own.multiplier.iter().all(is_sound)
        && own.squares.iter().all(is_square))
    {
        return false;
    }
    let factor = |factor: &Factor| {
        let terms = (0..unknowns).map(|at| power_of(at, if *factor == Factor::Sum { 1 } else { 2 }));
        let one = (*factor == Factor::OnePlusSquares).then(|| vec![0; unknowns]);
        Terms(terms.chain(one).map(|powers| (powers, Int::ONE)).collect(), Nat::ONE)
    };
    let assumed = |at: usize| Terms::of(&assumptions[at].polynomial);
    let left = Terms::of(&claim.polynomial).times(&Terms::constant(unknowns, &Ratio::whole(-1)));
    let mut parts = vec![own.multiplier.iter().fold(left, |product, own| product.times(&factor(own)))];
    for (weight, base, indices) in &own.squares {
        let square = Terms::of(base).times(&Terms::of(base)).times(&Terms::constant(unknowns, weight));
        parts.push(indices.iter().fold(square, |product, &at| product.times(&assumed(at))));
    }
    parts.extend(own.multiples.iter().map(|(at, multiple)| Terms::of(multiple).times(&assumed(*at))));
    add_up_to_zero(&parts)
}

/// Whether the point meets every assumption and breaks the claim.
pub(super) fn refutes(point: &[Ratio], claim: &Statement, assumptions: &[Statement]) -> bool {
    let (nums, den) = over_one_den(point.iter());
    let holds = |own: &Statement| {
        let terms = Terms::of(&own.polynomial).0;
        let degree = |powers: &[u16]| usize::from(powers.iter().sum::<u16>());
        let top = terms.keys().map(|powers| degree(powers)).max().unwrap_or(0);
        let term = |(powers, value): (&Vec<u16>, &Int)| {
            nums.iter().zip(powers).fold(value * den.pow(top - degree(powers)), |product, (x, &power)| {
                product * x.pow(power.into())
            })
        };
        let value: Int = terms.iter().map(term).sum();
        match own.relation {
            Relation::AtLeast => value >= Int::ZERO,
            Relation::Above => value > Int::ZERO,
            Relation::Equal => value.is_zero(),
        }
    };
    assumptions.iter().all(holds) && !holds(claim)
}

#[cfg(test)]
mod tests;
