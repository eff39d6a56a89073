//! Fractions for the samples of one reading: alone, by a carried denominator, and jointly.

use std::collections::HashSet;

use super::joint::{self, SMALL_FACTOR, Witnesses};
use crate::base::context::poll;
use crate::engines::cfrac::{gcd, lcm};
use crate::engines::evidence::chance::{LOG2_GUARD, log2_admitted, log2_among_all, log2_combined};
use crate::engines::evidence::{Claim, Fit, Sample, Share, Stake};
use crate::numbers::arith::{self, BitTest, Nat, Ratio};

pub(crate) type Claims = Vec<Option<Claim<Ratio>>>;

/// The claim of a fit, where the test that it passed gave this local `chance`.
pub(super) fn claim(fit: Fit, stake: Stake, chance: f64) -> Claim<Ratio> {
    Claim { value: Some(fit.value), bits: -fit.chance, chance: stake.chance(chance), error: fit.error }
}

/// The fractions that beat the chance. Zeros are left to the caller.
pub(crate) fn explain(samples: &[Sample], share: Share) -> Claims {
    if let [only] = samples {
        let (stake, fit) = (share.spend(), only.best(&Nat::ONE));
        return vec![
            fit.filter(|fit| fit.chance < stake.bar()).map(|fit| claim(fit.clone(), stake, fit.chance)),
        ];
    }
    let [alone, together, carried, lattices] = share.split([1.0; 4]);
    let (carried, mut found) = (carried.spend_on(samples.len()), separately(samples, alone, together));
    let mut den = carry(samples, &mut found, Nat::ONE, carried);
    let mut has_failed_alone = false;
    for (tried, stake) in lattices.split([4.0, 2.0, 1.0, 1.0]).map(Share::spend).into_iter().enumerate() {
        let unexplained = || samples.iter().zip(&found).filter(|(_, fit)| fit.is_none()).map(|pair| pair.0);
        let are_all_tiny = unexplained().all(|sample| sample.is_tiny);
        let open: Vec<&Sample> = unexplained().filter(|sample| are_all_tiny || !sample.is_tiny).collect();
        // Neighbours often depend on each other, so the first tries are spread out. Later ones take
        // neighbours, since each stretch of a list may have a denominator of its own.
        let (start, stride) = match tried {
            0 | 1 => (0, open.len().div_ceil(joint::MAX_ENTRIES)),
            _ => ((tried - 2) * open.len() / 2, 1),
        };
        if open.is_empty() || open.len() <= joint::MAX_ENTRIES && tried > 0 && has_failed_alone {
            break;
        }
        let order = (0..stride).flat_map(|offset| open[start..].iter().skip(offset).step_by(stride)).copied();
        if tried == 1 && has_failed_alone {
            continue;
        }
        let chosen = joint::distinct(order.filter(|sample| !sample.is_own_bits), &den);
        let weigh = |chosen: &[&Sample], factor: Nat| {
            let claims = joint::weigh(samples, chosen, &den, &factor, stake)?;
            let is_news = claims.iter().zip(&found).any(|(new, old)| new.is_some() && old.is_none());
            is_news.then_some((factor, claims))
        };
        let joined = match chosen.is_empty() {
            true => weigh(&open[..open.len().min(joint::MAX_ENTRIES)], Nat::ONE),
            false => joint::search(&chosen, &den, false, |factor| weigh(&chosen, factor)),
        };
        if let Some((factor, claims)) = joined {
            for (slot, claim) in found.iter_mut().zip(claims).filter(|(slot, _)| slot.is_none()) {
                *slot = claim;
            }
            den = carry(samples, &mut found, den * factor, carried);
            has_failed_alone = false;
        } else {
            // The rest may have nothing to do with the denominator so far.
            has_failed_alone = std::mem::replace(&mut den, Nat::ONE).is_one();
        }
    }
    found
}

/// Entries with denominators of their own: each convincing, or all together.
fn separately(samples: &[Sample], alone: Share, together: Share) -> Claims {
    let (alone, together) = (alone.spend(), together.spend());
    let best = |(at, sample): (usize, &Sample)| {
        if at % 1024 == 1023 {
            poll();
        }
        sample.best(&Nat::ONE)
    };
    let fits: Vec<Option<Fit>> = samples.iter().enumerate().map(best).collect();
    let chances: Vec<f64> = fits.iter().map(|fit| fit.as_ref().map_or(0.0, |fit| fit.chance)).collect();
    let counted = || (0..samples.len()).filter(|&at| !samples[at].is_tiny);
    let admitted = log2_admitted(counted().map(|at| chances[at]), alone.bar());
    // Multiples of one number that is near a fraction by chance share its denominator.
    let (mut witnesses, mut common) = (Witnesses::default(), Nat::ONE);
    let is_independent = |&at: &usize| match &fits[at] {
        Some(fit) if fit.chance <= admitted => {
            let is_new = witnesses.is_new(&samples[at], fit)
                && gcd(&common, &fit.value.den) <= Nat::from(SMALL_FACTOR);
            if is_new && common.bit_len() < 4096 {
                common = lcm(&common, &fit.value.den);
            }
            is_new
        }
        _ => true,
    };
    // Where many entries disagree, the few that fit may be the luckiest of them.
    let is_usual = is_most(counted().filter(|&at| chances[at] <= admitted).count(), counted().count());
    let combined =
        if is_usual { log2_combined(counted().filter(is_independent).map(|at| chances[at])) } else { 0.0 };
    // An entry that leans on noisy ones has their noise. A far closer fit is then one by chance.
    let mut noise: Vec<f64> =
        counted().filter_map(|at| Some(fits[at].as_ref()?.error - samples[at].radius)).collect();
    noise.sort_unstable_by(f64::total_cmp);
    let least_noise = noise.get(noise.len() / 2).map_or(0.0, |usual| usual + 2.0 * LOG2_GUARD);
    let leans =
        |sample: &Sample, fit: &Fit| fit.chance <= admitted && fit.error - sample.radius >= least_noise;
    let settle = |((fit, among_all), sample): ((Option<Fit>, f64), &Sample)| match fit? {
        fit if among_all < alone.bar() => Some(claim(fit, alone, among_all)),
        fit if leans(sample, &fit) && combined < together.bar() => Some(claim(fit, together, combined)),
        _ => None,
    };
    fits.into_iter().zip(log2_among_all(&chances)).zip(samples).map(settle).collect()
}

/// Three in four: the rest may then be strays, such as typing errors.
pub(crate) fn is_most(count: usize, total: usize) -> bool {
    4 * count >= 3 * total
}

/// Settles the entries that convince given the denominator of the others, and returns that.
fn carry(samples: &[Sample], found: &mut Claims, mut den: Nat, stake: Stake) -> Nat {
    let open = samples.iter().zip(&*found).filter(|(_, claim)| claim.is_none());
    let Some(finest) = open.map(|(sample, _)| sample.radius).reduce(f64::min) else { return den };
    let widen = |den: &mut Nat, other: &Nat| {
        let wider = lcm(den, other);
        let has_room = wider != *den && arith::log2(&wider) + finest < 0.0;
        if has_room {
            *den = wider;
        }
        has_room
    };
    let mut seen = HashSet::new();
    let values = found.iter().flatten().filter_map(|claim| claim.value.as_ref());
    values.filter(|value| seen.insert(&value.den)).for_each(|value| _ = widen(&mut den, &value.den));
    let mut has_grown = !den.is_one();
    while std::mem::take(&mut has_grown) {
        poll();
        for (sample, slot) in samples.iter().zip(&mut *found).filter(|(_, slot)| slot.is_none()) {
            if let Some(fit) = sample.best(&den).filter(|fit| fit.chance < stake.bar()) {
                let value = Ratio { num: fit.value.num, den: fit.value.den * &den }.reduced();
                has_grown |= widen(&mut den, &value.den);
                *slot = Some(claim(Fit { value, ..fit }, stake, fit.chance));
            }
        }
    }
    den
}

/// Fractions with a denominator for each line of a table. `line_of` tells each sample's line.
pub(super) fn explain_by_lines(samples: &[Sample], line_of: impl Fn(usize) -> usize, share: Share) -> Claims {
    /// Where so many lines have no denominator, the others are not searched.
    const PATIENCE: usize = 8;
    let mut order: Vec<usize> = (0..samples.len()).collect();
    order.sort_by_key(|&at| line_of(at));
    let lines: Vec<&[usize]> = order.chunk_by(|&a, &b| line_of(a) == line_of(b)).collect();
    let (mut found, mut chances) = (vec![None; samples.len()], Vec::new());
    for line in &lines {
        let own: Vec<Sample> = line.iter().map(|&at| samples[at].clone()).collect();
        let claims = explain(&own, Share::for_rivals());
        let is_whole = claims.iter().zip(&own).all(|(claim, sample)| claim.is_some() || sample.is_tiny);
        let chance = claims.iter().flatten().map(|claim| claim.chance.log2()).reduce(f64::max);
        chances.push(chance.filter(|_| is_whole).unwrap_or(0.0));
        line.iter().zip(claims).filter(|_| is_whole).for_each(|(&at, claim)| found[at] = claim);
        if chances.len() == PATIENCE && chances.iter().filter(|&&chance| chance < 0.0).count() < 2 {
            break;
        }
    }
    chances.resize(lines.len(), 0.0);
    // Lines may be multiples of each other, so only those with a denominator of their own add up.
    let mut seen = HashSet::new();
    let den_of = |line: &[usize]| {
        let values = line.iter().filter_map(|&at| found[at].as_ref()?.value.as_ref());
        values.fold(Nat::ONE, |den, value| lcm(&den, &value.den))
    };
    let independent =
        lines.iter().zip(&chances).filter(|(line, chance)| **chance == 0.0 || seen.insert(den_of(line)));
    let combined = log2_combined(independent.map(|(_, &chance)| chance));
    let [alone, together] = share.split([1.0; 2]).map(Share::spend);
    let are_all = chances.iter().all(|&chance| chance < 0.0);
    for (line, among_all) in lines.iter().zip(log2_among_all(&chances)) {
        let (own, pooled) = (alone.chance(among_all), together.chance(if are_all { combined } else { 0.0 }));
        let chance = [own, pooled].into_iter().find(|chance| chance.is_within());
        for &at in *line {
            found[at] = found[at].take().zip(chance).map(|(claim, chance)| Claim { chance, ..claim });
        }
    }
    found
}
