//! A denominator that several entries share, found by lattice reduction.
//!
//! One value needs twice the digits of its denominator. Many independent ones need hardly more than once as
//! many, since a multiplier that brings them all near whole numbers is a short vector of a lattice.

use std::f64::consts::LN_2;

use super::fractions::Claims;
use crate::base::context::Budget;
use crate::engines::cfrac::gcd;
use crate::engines::evidence::chance::{LOG2_GUARD, log2_admitted, log2_combined, log2_noise_levels};
use crate::engines::evidence::dependence::{
    Denominators, LATTICE_WORK, OnTorus, Witness, independent_chances, joint_basis,
};
use crate::engines::evidence::{Claim, Fit, Sample, Stake};
use crate::engines::lattice::{FEED_BITS, Reduction};
use crate::numbers::arith::{self, Int, Nat, UnsignedAbs, div_round};

/// More entries add little evidence, and cost the cube.
pub(super) const MAX_ENTRIES: usize = 14;
/// Noise levels are tried this many bits apart, or in a thorough search as many as the second says.
const LEVEL_BITS: usize = 7;
const THOROUGH_LEVEL_BITS: usize = 3;
/// Up to so many bits above the radius the levels are that close. A longer value has digits to spare.
const NEAR_RADIUS_BITS: usize = 42;
/// The entries are rounded so many bits below the coarsest radius.
const SPARE_BITS: usize = 8;
/// So many entries of the lattice may be strays.
const MAX_STRAYS: usize = 2;
/// Rows this many bits shorter than the next stand out.
const GAP_BITS: f64 = 2.0;
/// Fractional parts that agree to so many bits are the same to the lattice, whatever the noise may be.
const SAME_PART_BITS: f64 = 12.0;

/// A common denominator, and the claims of the samples that agree on it.
pub(super) struct Joint {
    pub den: Nat,
    pub claims: Claims,
}

/// The first multiple of the `known` denominator that beats the chance on the `open` samples, and whose
/// claims on all `samples` are wanted.
pub(super) fn explain(
    samples: &[Sample],
    open: &[&Sample],
    known: &Nat,
    stake: Stake,
    is_wanted: impl Fn(&Claims) -> bool,
) -> Option<Joint> {
    let distinct = distinct(open.iter().copied().filter(|sample| !sample.is_own_bits), known);
    let chosen = if distinct.is_empty() { &open[..open.len().min(MAX_ENTRIES)] } else { &distinct };
    let trial = Trial { samples, open, chosen, known, stake };
    let weigh = |factor: Nat| trial.weigh(&factor).filter(|joint| is_wanted(&joint.claims));
    if distinct.is_empty() { weigh(Nat::ONE) } else { search(chosen, known, Offers::Outstanding, weigh) }
}

/// Up to [`MAX_ENTRIES`] of `entries`, whose fractional parts over `den` plainly differ.
pub(super) fn distinct<'a>(entries: impl Iterator<Item = &'a Sample>, den: &Nat) -> Vec<&'a Sample> {
    let log2_den = arith::log2(den);
    let mut parts: Vec<f64> = Vec::new();
    let is_new = |sample: &&Sample| {
        let (distance, _) = sample.over(den);
        let part = (distance + log2_den).exp2();
        let slack = (sample.cap + log2_den + 1.0).min(-SAME_PART_BITS).exp2();
        let is_new = part > slack && parts.iter().all(|other| (other - part).abs() > slack);
        if is_new {
            parts.push(part);
        }
        is_new
    };
    entries.filter(is_new).take(MAX_ENTRIES).collect()
}

/// Which factors a search offers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Offers {
    /// Those that are far better than the next.
    Outstanding,
    /// The best at every level, for a test that is exact.
    All,
}

/// For each noise level from the coarsest on, offers the factors by which `den` would have to grow
/// to serve the `chosen`, until `take` returns something.
pub(super) fn search<T>(
    chosen: &[&Sample],
    den: &Nat,
    offers: Offers,
    mut take: impl FnMut(Nat) -> Option<T>,
) -> Option<T> {
    let coarsest = chosen.iter().map(|sample| sample.radius).reduce(f64::max)?;
    let useful_bits = usize::try_from((-coarsest - arith::log2(den)) as i64).ok().filter(|&bits| bits > 2)?;
    let bits = useful_bits + SPARE_BITS;
    let scale = den << bits;
    let centres = chosen.iter().map(|sample| div_round(&(&sample.x.num * &scale), &sample.x.den)).collect();
    let mut basis = joint_basis(centres, &(Nat::ONE << bits), bits);
    let work = Budget::new(LATTICE_WORK);
    let mut offered = Nat::ZERO;
    while basis.hidden() > SPARE_BITS {
        let above_radius = basis.hidden() - SPARE_BITS;
        let step = match offers {
            Offers::All => THOROUGH_LEVEL_BITS,
            Offers::Outstanding => above_radius.saturating_sub(NEAR_RADIUS_BITS).clamp(LEVEL_BITS, FEED_BITS),
        };
        if basis.feed(step.min(above_radius), &work) == Reduction::StoppedShort {
            return None;
        }
        // Each stray entry adds a short row, and the multipliers of all short rows share the factor.
        let mut factor = Nat::ZERO;
        for row in 0..=MAX_STRAYS.min(chosen.len() / 3) {
            factor = gcd(&factor, &basis.entry(row, 0).unsigned_abs());
            let stands_out = basis.log2_lengths[row + 1] - basis.log2_lengths[row] > GAP_BITS;
            if (stands_out || offers == Offers::All) && !factor.is_zero() && factor != offered {
                offered = factor.clone();
                if let Some(taken) = take(factor.clone()) {
                    return Some(taken);
                }
            }
        }
    }
    None
}

/// The test of the factors that one lattice offers.
struct Trial<'a> {
    samples: &'a [Sample],
    /// Only these are evidence. The others gave the known denominator, so they fit any multiple of it.
    open: &'a [&'a Sample],
    /// The open samples that are in the lattice.
    chosen: &'a [&'a Sample],
    known: &'a Nat,
    stake: Stake,
}

/// The nearest multiple of `1 / den`, not in lowest terms, with the chance of a fit given `den`.
fn fit_over(sample: &Sample, den: &Nat) -> Fit {
    let (distance, value) = sample.over(den);
    let error = distance.max(sample.radius);
    let counts = distance <= sample.cap && !value.is_zero();
    Fit { value, chance: if counts { error + 1.0 + arith::log2(den) } else { 0.0 }, error }
}

impl Trial<'_> {
    /// The claims over `known * factor`, if that beats the chance and every second denominator.
    fn weigh(&self, factor: &Nat) -> Option<Joint> {
        let den = self.known * factor;
        let chosen_fits: Vec<Fit> = self.chosen.iter().map(|sample| fit_over(sample, &den)).collect();
        if chosen_fits.iter().all(|fit| fit.chance >= LOG2_GUARD) {
            return None;
        }
        let fits: Vec<Fit> = self.samples.iter().map(|sample| fit_over(sample, &den)).collect();
        let counted =
            self.samples.iter().zip(&fits).filter(|(sample, fit)| !(sample.is_tiny && fit.value.is_zero()));
        let admitted = log2_admitted(counted.map(|(_, fit)| fit.chance), self.stake.bar());
        let members: Vec<(&Sample, Fit)> =
            self.chosen.iter().copied().zip(chosen_fits).filter(|(_, fit)| fit.chance <= admitted).collect();
        let (worst_sample, worst) = members.iter().max_by(|(_, a), (_, b)| a.chance.total_cmp(&b.chance))?;

        let nums: Vec<&Int> = members.iter().map(|(_, fit)| &fit.value.num).collect();
        // The misses of entries that rest on one real lie along it, so their root mean square tells.
        let squares = members.iter().map(|(_, fit)| (2.0 * (fit.chance - worst.chance)).exp2());
        let width = worst.chance + (squares.sum::<f64>() / members.len() as f64).log2() / 2.0;
        let on_torus = OnTorus::of(&nums, factor, width);
        if on_torus.one_real >= self.stake.guard() {
            return None;
        }
        // Denominators share the chance in proportion to their reciprocals, whose sum is this.
        let harmonic = (1.0 - worst.error * LN_2).max(1.0).log2();
        let cost = arith::log2(factor) + harmonic;
        // Either test may pass, so each has half of the stake.
        let mut chance = 1.0
            + on_torus.one_real
            + log2_noise_levels(worst.error, worst_sample.radius, worst_sample.cap)
            + (self.chosen.len() as f64 / members.len() as f64).log2();
        if chance >= self.stake.bar() {
            chance = 1.0 + (self.log2_independent(&den, admitted) + cost).max(on_torus.few_reals + harmonic);
        }
        if chance >= self.stake.bar() {
            return None;
        }

        let cost_of_each = cost / fits.iter().filter(|fit| fit.chance <= admitted).count() as f64;
        let settle = |(sample, fit): (&Sample, Fit)| {
            (fit.chance <= admitted).then(|| Claim {
                value: Some(fit.value.reduced()),
                bits: -fit.chance - log2_noise_levels(fit.error, sample.radius, sample.cap) - cost_of_each,
                chance: self.stake.chance(chance),
                error: fit.error,
            })
        };
        Some(Joint { claims: self.samples.iter().zip(fits).map(settle).collect(), den })
    }

    /// The chance that the open samples fit `den` so well, where those that rest on one real count once.
    fn log2_independent(&self, den: &Nat, admitted: f64) -> f64 {
        let is_chosen = |sample: &Sample| self.chosen.iter().any(|chosen| std::ptr::eq(*chosen, sample));
        let others = self.open.iter().filter(|sample| !is_chosen(sample)).take(2 * MAX_ENTRIES);
        let fitted = |&sample| {
            let fit = fit_over(sample, den);
            (sample, (fit.chance <= admitted).then(|| Fit { value: fit.value.reduced(), ..fit }))
        };
        let fits: Vec<(&Sample, Option<Fit>)> = self.chosen.iter().chain(others).map(fitted).collect();
        let witnesses = fits.iter().map(|(sample, fit)| Witness { sample, fit: fit.as_ref() });
        log2_combined(independent_chances(witnesses, Denominators::Common).into_iter())
    }
}
