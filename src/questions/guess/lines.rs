//! Fractions with a denominator for each row or column of a table.
//!
//! Each line is searched at mild odds. The lines then count as entries do: each alone, or all together.

use std::collections::HashSet;

use super::fractions::{Claims, explain};
use crate::engines::cfrac::lcm;
use crate::engines::evidence::chance::{log2_among_all, log2_combined};
use crate::engines::evidence::{Claim, Sample, Share};
use crate::numbers::arith::Nat;

/// Where hardly any of so many first lines has a denominator, the others are not searched.
const PATIENCE: usize = 8;

/// A line in which every entry has a fraction.
struct Explained {
    claims: Claims,
    chance: f64,
}

impl Explained {
    fn of(line: &[Sample]) -> Option<Self> {
        let claims = explain(line, Share::for_rivals());
        let is_whole = claims.iter().zip(line).all(|(claim, sample)| claim.is_some() || sample.is_tiny);
        let chance = claims.iter().flatten().map(|claim| claim.chance.log2()).reduce(f64::max)?;
        is_whole.then_some(Self { claims, chance })
    }

    fn den(&self) -> Nat {
        let values = self.claims.iter().flatten().filter_map(|claim| claim.value.as_ref());
        values.fold(Nat::ONE, |den, value| lcm(&den, &value.den))
    }
}

/// `line_of` tells each sample's line.
pub(super) fn explain_by_lines(samples: &[Sample], line_of: impl Fn(usize) -> usize, share: Share) -> Claims {
    let mut order: Vec<usize> = (0..samples.len()).collect();
    order.sort_by_key(|&at| line_of(at));
    let lines: Vec<&[usize]> = order.chunk_by(|&a, &b| line_of(a) == line_of(b)).collect();
    let mut outcomes: Vec<Option<Explained>> = Vec::new();
    for line in &lines {
        outcomes.push(Explained::of(&line.iter().map(|&at| samples[at].clone()).collect::<Vec<_>>()));
        if outcomes.len() == PATIENCE && outcomes.iter().flatten().count() < 2 {
            break;
        }
    }
    outcomes.resize_with(lines.len(), || None);

    // Lines may be multiples of each other, so only those with a denominator of their own add up.
    let mut seen = HashSet::new();
    let independent =
        outcomes.iter().flatten().filter(|line| seen.insert(line.den())).map(|line| line.chance);
    let combined = if outcomes.iter().all(Option::is_some) { log2_combined(independent) } else { 0.0 };
    let chances: Vec<f64> =
        outcomes.iter().map(|line| line.as_ref().map_or(0.0, |line| line.chance)).collect();
    let [alone, together] = share.split([1.0; 2]).map(Share::spend);
    let mut found = vec![None; samples.len()];
    for ((line, outcome), among_all) in lines.iter().zip(outcomes).zip(log2_among_all(&chances)) {
        let tests = [alone.chance(among_all), together.chance(combined)];
        let Some((outcome, chance)) = outcome.zip(tests.into_iter().find(|chance| chance.is_within())) else {
            continue;
        };
        for (&at, claim) in line.iter().zip(outcome.claims) {
            found[at] = claim.map(|claim| Claim { chance, ..claim });
        }
    }
    found
}
