//! Fractions for the samples of one reading: alone, by a carried denominator, and jointly.

use std::collections::HashSet;

use super::chance::{log2_admitted, log2_combined};
use super::joint::{self, SMALL_FACTOR, class};
use super::sample::{Match, Sample};
use crate::base::context::poll;
use crate::engines::cfrac::{gcd, lcm, lowest_terms};
use crate::numbers::arith::{self, BitTest, Nat, Ratio};

pub(crate) type Matches = Vec<Option<Match>>;

/// An error of this many bits over the last place needs no support from other entries.
pub(crate) const PLAIN_NOISE_BITS: f64 = 3.0;
/// The lattice is tried on so many sets of entries, with these shares of its chance.
const TRY_SHARES: [f64; 4] = [-1.0, -2.0, -3.0, -3.0];
/// Each of the four ways to convince gets this share of the chance.
pub(super) const SHARE: f64 = -2.0;

/// The fractions that are likely. Zeros are left to the caller.
pub(crate) fn explain(samples: &[Sample], threshold: f64) -> Matches {
    if let [only] = samples {
        return vec![only.best(&Nat::ONE).filter(|fit| fit.chance < threshold)];
    }
    let threshold = threshold + SHARE;
    let each = threshold - (samples.len() as f64).log2();
    let mut found = separately(samples, threshold, each);
    let mut den = carry(samples, &mut found, Nat::ONE, each);
    let mut has_failed_alone = false;
    for (tried, try_share) in TRY_SHARES.into_iter().enumerate() {
        let open: Vec<&Sample> = samples
            .iter()
            .zip(&found)
            .filter(|(sample, fit)| fit.is_none() && !sample.is_tiny())
            .map(|(sample, _)| sample)
            .collect();
        // Neighbours often depend on each other, so the first tries are spread out. Later ones take
        // neighbours, since each row of a table may have a denominator of its own.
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
        let try_threshold = threshold + try_share;
        let judge = |chosen: &[&Sample], factor: Nat| {
            let matches = joint::judge(samples, chosen, &den, &factor, try_threshold)?;
            let is_news = matches.iter().zip(&found).any(|(new, old)| new.is_some() && old.is_none());
            is_news.then_some((factor, matches))
        };
        let joined = match chosen.is_empty() {
            true => judge(&open[..open.len().min(joint::MAX_ENTRIES)], Nat::ONE),
            false => joint::search(&chosen, &den, false, |factor| judge(&chosen, factor)),
        };
        if let Some((factor, matches)) = joined {
            for (slot, fit) in found.iter_mut().zip(matches).filter(|(slot, _)| slot.is_none()) {
                *slot = fit.map(|fit| Match { chance: fit.chance + threshold - try_threshold, ..fit });
            }
            den = carry(samples, &mut found, den * factor, each);
            has_failed_alone = false;
        } else {
            // The rest may have nothing to do with the denominator so far.
            has_failed_alone = std::mem::replace(&mut den, Nat::ONE).is_one();
        }
    }
    found.iter_mut().flatten().for_each(|fit| fit.chance -= SHARE);
    found
}

/// Entries with denominators of their own: each convincing, or all together.
fn separately(samples: &[Sample], threshold: f64, each: f64) -> Matches {
    let alone = |(at, sample): (usize, &Sample)| {
        if at % 1024 == 1023 {
            poll();
        }
        sample.best(&Nat::ONE)
    };
    let mut fits: Matches = samples.iter().enumerate().map(alone).collect();
    let chance_of = |fit: &Option<Match>| fit.as_ref().map_or(0.0, |fit| fit.chance);
    let counted = || samples.iter().zip(&fits).filter(|(sample, _)| !sample.is_tiny()).map(|(_, fit)| fit);
    if counted().all(|fit| chance_of(fit) < threshold) {
        return fits.into_iter().map(|fit| fit.filter(|fit| fit.chance < threshold)).collect();
    }
    let admitted = log2_admitted(counted().map(chance_of), each);
    // Multiples of one number that is near a fraction by chance share its denominator.
    let (mut seen, mut common) = (HashSet::new(), Nat::ONE);
    let is_independent = |fit: &&Option<Match>| match fit {
        Some(fit) if fit.chance <= admitted => {
            let is_new =
                seen.insert(class(&fit.value)) && gcd(&common, &fit.value.den) <= Nat::from(SMALL_FACTOR);
            if is_new && common.bit_len() < 4096 {
                common = lcm(&common, &fit.value.den);
            }
            is_new
        }
        _ => true,
    };
    let together = log2_combined(counted().filter(is_independent).map(chance_of));
    // Where many entries disagree, the few that fit may be the luckiest of them.
    let is_usual = 4 * counted().filter(|fit| chance_of(fit) <= admitted).count() >= 3 * counted().count();
    for slot in &mut fits {
        *slot = slot.take().and_then(|fit| match fit.chance {
            chance if chance < each => Some(Match { chance: chance + threshold - each, ..fit }),
            chance if chance <= admitted && together < threshold && is_usual => {
                Some(Match { chance: together, ..fit })
            }
            _ => None,
        });
    }
    fits
}

/// Settles the entries that convince given the denominator of the others, and returns that.
fn carry(samples: &[Sample], found: &mut Matches, mut den: Nat, each: f64) -> Nat {
    let Some(finest) = samples
        .iter()
        .zip(&*found)
        .filter(|(_, fit)| fit.is_none())
        .map(|(sample, _)| sample.radius)
        .reduce(f64::min)
    else {
        return den;
    };
    let widen = |den: &mut Nat, other: &Nat| {
        let wider = lcm(den, other);
        let has_room = wider != *den && arith::log2(&wider) + finest < 0.0;
        if has_room {
            *den = wider;
        }
        has_room
    };
    found.iter().flatten().for_each(|fit| _ = widen(&mut den, &fit.value.den));
    let mut has_grown = !den.is_one();
    while std::mem::take(&mut has_grown) {
        poll();
        for (sample, slot) in
            samples.iter().zip(&mut *found).filter(|(sample, slot)| slot.is_none() && !sample.is_tiny())
        {
            if let Some(fit) = sample.best(&den).filter(|fit| fit.chance < each) {
                let value = lowest_terms(&Ratio { num: fit.value.num, den: fit.value.den * &den });
                has_grown |= widen(&mut den, &value.den);
                *slot = Some(Match { value, chance: fit.chance + (samples.len() as f64).log2(), ..fit });
            }
        }
    }
    den
}

/// Drops the fits that need real noise, unless three entries in four bear the noise out.
pub(crate) fn drop_unsupported<T>(samples: &[Sample], found: &mut [Option<T>], error: impl Fn(&T) -> f64) {
    let counted = || samples.iter().zip(&*found).filter(|(sample, _)| !sample.is_tiny());
    if 4 * counted().filter(|(_, fit)| fit.is_some()).count() < 3 * counted().count() {
        for (sample, slot) in samples.iter().zip(found) {
            slot.take_if(|fit| error(fit) > sample.radius + PLAIN_NOISE_BITS);
        }
    }
}
