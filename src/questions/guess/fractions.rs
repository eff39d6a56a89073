//! Fractions for the samples of one reading.
//!
//! Entries are tried with denominators of their own first. What those leave open is tried given their common
//! denominator, and then [jointly](super::joint), for a factor more.

use std::collections::HashSet;

use super::joint::{self, MAX_ENTRIES};
use crate::base::context::poll;
use crate::engines::cfrac::lcm;

use crate::engines::evidence::chance::{
    LOG2_GUARD, is_most, log2_admitted, log2_among_all, log2_before_outliers, log2_combined,
};
use crate::engines::evidence::dependence::{Denominators, Witness, independent_chances};
use crate::engines::evidence::{Chance, Claim, Fit, Sample, Share, Stake};
use crate::numbers::arith::{self, Nat, Ratio};

pub(crate) type Claims = Vec<Option<Claim<Ratio>>>;

/// Which of the open entries a lattice gets.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Choice {
    /// From all over the table, since neighbours often depend on each other.
    Spread,
    /// Neighbours, since each stretch of a list may have a denominator of its own.
    FromStart,
    FromMiddle,
}

/// The lattices that are tried in turn, with their parts of the chance.
const LATTICES: [(Choice, f64); 4] =
    [(Choice::Spread, 4.0), (Choice::Spread, 2.0), (Choice::FromStart, 1.0), (Choice::FromMiddle, 1.0)];

fn claim(fit: Fit, chance: Chance) -> Claim<Ratio> {
    Claim { value: Some(fit.value), bits: -fit.chance, chance, error: fit.error }
}

/// The fractions that beat the chance. Entries that rest on one real count once. Zeros are left to the caller.
pub(crate) fn explain(samples: &[Sample], share: Share) -> Claims {
    if let [only] = samples {
        let stake = share.spend();
        let fit = only.best(&Nat::ONE).filter(|fit| fit.chance < stake.bar());
        return vec![fit.map(|fit| claim(fit.clone(), stake.chance(fit.chance)))];
    }
    let [alone, together, carried, lattices] = share.split([1.0; 4]);
    let carried = carried.spend_on(samples.len());
    let mut found = separately(samples, alone.spend(), together.spend());
    let mut den = carry(samples, &mut found, Nat::ONE, carried);
    // The spread-out entries were tried with no denominator, and would fail again.
    let mut has_spread_failed = false;
    for ((choice, _), share) in lattices.among(LATTICES.to_vec(), |&(_, weight)| weight) {
        let open = open_samples(samples, &found);
        let is_repeat = has_spread_failed && (choice == Choice::Spread || open.len() <= MAX_ENTRIES);
        if open.is_empty() || is_repeat {
            continue;
        }
        let is_news =
            |claims: &Claims| claims.iter().zip(&found).any(|(new, old)| new.is_some() && old.is_none());
        match joint::explain(samples, &ordered(&open, choice), &den, share.spend(), is_news) {
            Some(joint) => {
                for (slot, claim) in found.iter_mut().zip(joint.claims).filter(|(slot, _)| slot.is_none()) {
                    *slot = claim;
                }
                den = carry(samples, &mut found, joint.den, carried);
                has_spread_failed = false;
            }
            None => {
                has_spread_failed = den.is_one();
                // The rest may have nothing to do with the denominator so far.
                den = Nat::ONE;
            }
        }
    }
    found
}

/// The samples without a claim. Tiny ones may be zeros, so they come only when no others are left.
fn open_samples<'a>(samples: &'a [Sample], found: &Claims) -> Vec<&'a Sample> {
    let open = || samples.iter().zip(found).filter(|(_, claim)| claim.is_none()).map(|(sample, _)| sample);
    let are_all_tiny = open().all(|sample| sample.is_tiny);
    open().filter(|sample| are_all_tiny || !sample.is_tiny).collect()
}

fn ordered<'a>(open: &[&'a Sample], choice: Choice) -> Vec<&'a Sample> {
    match choice {
        Choice::Spread => {
            let stride = open.len().div_ceil(MAX_ENTRIES);
            (0..stride).flat_map(|offset| open.iter().skip(offset).step_by(stride)).copied().collect()
        }
        Choice::FromStart => open.to_vec(),
        Choice::FromMiddle => open[open.len() / 2..].to_vec(),
    }
}

/// Entries with denominators of their own: each convincing alone, or all together.
fn separately(samples: &[Sample], alone: Stake, together: Stake) -> Claims {
    let best = |(at, sample): (usize, &Sample)| {
        if at % 1024 == 1023 {
            poll();
        }
        sample.best(&Nat::ONE)
    };
    let fits: Vec<Option<Fit>> = samples.iter().enumerate().map(best).collect();
    let chances: Vec<f64> = fits.iter().map(|fit| fit.as_ref().map_or(0.0, |fit| fit.chance)).collect();
    let among_all = log2_among_all(&chances);
    let needs_support = |at: usize| chances[at] < LOG2_GUARD && among_all[at] >= alone.bar();
    let support = if (0..samples.len()).any(needs_support) {
        Support::of(samples, &fits, alone, together)
    } else {
        None
    };
    let settle = |((fit, among_all), sample): ((Option<Fit>, f64), &Sample)| {
        let fit = fit?;
        let chance = match &support {
            _ if among_all < alone.bar() => alone.chance(among_all),
            Some(support) if support.reaches(sample, &fit) => support.chance,
            _ => return None,
        };
        Some(claim(fit, chance))
    };
    fits.into_iter().zip(among_all).zip(samples).map(settle).collect()
}

/// What entries with separate denominators can do for one that does not convince alone.
struct Support {
    /// That of all together.
    chance: Chance,
    /// The worst chance that such an entry may have.
    admitted: f64,
    /// The least noise that it may have, in bits above its radius. It has the noise of the entries that it
    /// leans on, so a far closer fit is one by chance.
    least_noise: f64,
}

impl Support {
    /// `None` unless the entries beat the chance `together`.
    fn of(samples: &[Sample], fits: &[Option<Fit>], alone: Stake, together: Stake) -> Option<Self> {
        let counted = || samples.iter().zip(fits).filter(|(sample, _)| !sample.is_tiny);
        let chances = counted().map(|(_, fit)| fit.as_ref().map_or(0.0, |fit| fit.chance));
        let admitted = log2_admitted(chances, alone.bar());
        let witnesses = counted()
            .map(|(sample, fit)| Witness { sample, fit: fit.as_ref().filter(|fit| fit.chance <= admitted) });
        // Where many entries disagree, the few that fit may be the luckiest of them.
        if !is_most(witnesses.clone().filter(|witness| witness.fit.is_some()).count(), counted().count()) {
            return None;
        }
        let mut independent = independent_chances(witnesses, Denominators::Separate);
        let combined = log2_combined(independent.iter().copied());
        if combined >= together.bar() {
            return None;
        }
        // Many multiples of one stray must not pass for the rule.
        independent.retain(|&chance| chance < 0.0);
        let admitted = admitted.min(log2_before_outliers(independent, alone.bar()));
        let mut noise: Vec<f64> =
            counted().filter_map(|(sample, fit)| Some(fit.as_ref()?.error - sample.radius)).collect();
        noise.sort_unstable_by(f64::total_cmp);
        let least_noise = noise.get(noise.len() / 2)? + 2.0 * LOG2_GUARD;
        Some(Self { chance: together.chance(combined), admitted, least_noise })
    }

    fn reaches(&self, sample: &Sample, fit: &Fit) -> bool {
        fit.chance <= self.admitted && fit.error - sample.radius >= self.least_noise
    }
}

/// Settles the entries that convince given the denominator of the others, and returns that.
fn carry(samples: &[Sample], found: &mut Claims, mut den: Nat, stake: Stake) -> Nat {
    let open = samples.iter().zip(&*found).filter(|(_, claim)| claim.is_none());
    let Some(finest) = open.map(|(sample, _)| sample.radius).reduce(f64::min) else { return den };
    // Over a denominator beyond the finest radius, anything would fit.
    let widen = |den: &mut Nat, other: &Nat| {
        let wider = lcm(den, other);
        let is_useful = wider != *den && arith::log2(&wider) + finest < 0.0;
        if is_useful {
            *den = wider;
        }
        is_useful
    };
    let mut seen = HashSet::new();
    for value in found.iter().flatten().filter_map(|claim| claim.value.as_ref()) {
        if seen.insert(&value.den) {
            widen(&mut den, &value.den);
        }
    }
    let mut has_grown = !den.is_one();
    while std::mem::take(&mut has_grown) {
        poll();
        for (sample, slot) in samples.iter().zip(&mut *found).filter(|(_, slot)| slot.is_none()) {
            if let Some(fit) = sample.best(&den).filter(|fit| fit.chance < stake.bar()) {
                let value = Ratio { num: fit.value.num, den: fit.value.den * &den }.reduced();
                has_grown |= widen(&mut den, &value.den);
                *slot = Some(claim(Fit { value, ..fit }, stake.chance(fit.chance)));
            }
        }
    }
    den
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::arith::Int;

    /// The denominators found for `nums / dens`, given to so many binary places.
    fn denominators(fractions: &[(u64, u64)], places: usize) -> Vec<Option<u64>> {
        let sample = |&(num, den): &(u64, u64)| {
            let x = Ratio::dyadic(Int::from((u128::from(num) << places) / u128::from(den)), -(places as i64));
            Sample::new(x, -(places as f64), -(places as f64))
        };
        let claims = explain(&fractions.iter().map(sample).collect::<Vec<_>>(), Share::whole(1e-6).unwrap());
        claims.into_iter().map(|claim| u64::try_from(claim?.value?.den).ok()).collect()
    }

    #[test]
    fn entries_that_fail_alone_pass_with_unrelated_denominators() {
        let fractions = [(20, 53), (31, 47), (9, 59), (40, 61)];
        assert_eq!(denominators(&fractions[..1], 24), [None]);
        assert_eq!(denominators(&fractions, 24), [53, 47, 59, 61].map(Some));
    }

    #[test]
    fn a_denominator_is_carried_to_an_entry_that_cannot_show_it() {
        assert_eq!(denominators(&[(123_457, 1009 * 1013)], 50), [None]);
        let together = denominators(&[(5, 1009), (7, 1013), (123_457, 1009 * 1013)], 50);
        assert_eq!(together[2], Some(1009 * 1013));
    }

    #[test]
    fn independent_entries_share_a_long_denominator_and_multiples_do_not() {
        const DEN: u64 = 1_000_000_007;
        let independent = [693_147_185, 141_421_357, 314_159_266, 271_828_183, 577_215_664];
        assert_eq!(denominators(&independent.map(|num| (num, DEN)), 53), [Some(DEN); 5]);
        assert_eq!(denominators(&[1, 2, 3, 4, 5].map(|times| (times * 693_147_185, DEN)), 53), [None; 5]);
    }
}
