//! A denominator that several entries share, found by lattice reduction.

use std::collections::HashSet;

use crate::base::context::Budget;
use crate::engines::cfrac::gcd;
use crate::engines::evidence::chance::{log2_admitted, log2_combined, log2_noise_levels};
use crate::engines::evidence::{Claim, Fit, Sample, Stake};
use crate::engines::lattice::{Basis, FEED_BITS, Reduction, joint_rows};
use crate::numbers::arith::{self, Int, Nat, Ratio, UnsignedAbs, div_round};

/// More entries add little evidence, and cost the cube.
pub(super) const MAX_ENTRIES: usize = 14;
/// Noise levels are tried this many bits apart.
const LEVEL_BITS: usize = 7;
const DOUBLE_NOISE_BITS: usize = 42;
/// So many entries of the lattice may be strays.
const MAX_STRAYS: usize = 2;
/// Rows this many bits shorter than the next stand out.
const GAP_BITS: f64 = 2.0;
/// Lengths within this many bits of those before them are of like size.
const LIKE_BITS: f64 = 2.0;
/// Entries whose denominators share only a factor up to this are not taken to depend on each other.
pub(super) const SMALL_FACTOR: u8 = 12;
const WORK: u64 = 1 << 31;

/// The fits that are evidence of their own. Values that differ only by sign and by a whole number are
/// one witness, unless their misses differ too.
#[derive(Default)]
pub(super) struct Witnesses {
    values: HashSet<(Nat, Nat)>,
    parts: HashSet<(Nat, Nat, i64)>,
}

impl Witnesses {
    pub fn is_new(&mut self, sample: &Sample, fit: &Fit) -> bool {
        let (size, den) = ((&fit.value.num).unsigned_abs(), &fit.value.den);
        // A stated error hides the miss, which is the entry's own as long as a double shows it.
        let is_stated = sample.cap == sample.radius && sample.radius > sample.x.log2() - 40.0;
        let miss = match sample.is_plain(fit.error) {
            true if is_stated => 2.0 * (&sample.x - &fit.value).log2().max(sample.radius - 8.0),
            true => 0.0,
            false => 2.0 * fit.error,
        };
        let rest = &size % den;
        self.values.insert((size, den.clone()))
            && self.parts.insert(((den - &rest).min(rest), den.clone(), miss as i64))
    }
}

/// Up to [`MAX_ENTRIES`] of `entries`, whose fractional parts over `den` plainly differ.
pub(super) fn distinct<'a>(entries: impl Iterator<Item = &'a Sample>, den: &Nat) -> Vec<&'a Sample> {
    let (mut chosen, log2_den) = (Vec::<(f64, &Sample)>::new(), arith::log2(den));
    for sample in entries {
        let offset = sample.over(den).0;
        let (part, slack) = ((offset + log2_den).exp2(), (sample.cap + log2_den + 1.0).min(-12.0).exp2());
        if part > slack && chosen.iter().all(|(other, _)| (other - part).abs() > slack) {
            chosen.push((part, sample));
            if chosen.len() == MAX_ENTRIES {
                break;
            }
        }
    }
    chosen.into_iter().map(|(_, sample)| sample).collect()
}

/// The joint rows, with the later columns scaled down by `hidden` bits.
fn lattice(centres: Vec<Int>, unit: &Nat, hidden: usize) -> Basis {
    let rows = joint_rows(centres.into_iter(), unit);
    let mut basis = Basis::revealed(&rows);
    (1..rows.len()).for_each(|column| basis.hide(column, hidden));
    basis
}

/// For each noise level from the coarsest on, offers the factors by which `den` would have to grow
/// to serve the `chosen`, until `take` returns something. Unless it `is_thorough`, only factors
/// that stand out are offered.
pub(super) fn search<T>(
    chosen: &[&Sample],
    den: &Nat,
    is_thorough: bool,
    mut take: impl FnMut(Nat) -> Option<T>,
) -> Option<T> {
    let coarsest = chosen.iter().map(|sample| sample.radius).reduce(f64::max)?;
    let bits = usize::try_from((-coarsest - arith::log2(den)) as i64).ok().filter(|&bits| bits > 2)?;
    let scale = den << (bits + 8);
    let centres = chosen.iter().map(|sample| div_round(&(&sample.x.num * &scale), &sample.x.den)).collect();
    let mut basis = lattice(centres, &(Nat::ONE << (bits + 8)), bits + 8);
    let (work, mut offered) = (Budget::new(WORK), Nat::ZERO);
    while basis.hidden() > 8 {
        // A double's noise is met in small steps; longer values have digits to spare.
        let is_near_noise = basis.hidden() < 8 + DOUBLE_NOISE_BITS + LEVEL_BITS;
        let to_noise = basis.hidden().saturating_sub(8 + DOUBLE_NOISE_BITS).clamp(LEVEL_BITS, FEED_BITS);
        let step = if is_thorough {
            3
        } else if is_near_noise {
            LEVEL_BITS
        } else {
            to_noise
        };
        if basis.feed(step.min(basis.hidden() - 8), &work) == Reduction::StoppedShort {
            return None;
        }
        // Each stray entry adds a short row, and the multipliers of all short rows share the factor.
        let mut factor = Nat::ZERO;
        for row in 0..chosen.len().min(1 + MAX_STRAYS.min(chosen.len() / 3)) {
            factor = gcd(&factor, &basis.entry(row, 0).unsigned_abs());
            let stands_out = basis.log2_lengths[row + 1] - basis.log2_lengths[row] > GAP_BITS;
            if (stands_out || is_thorough) && !factor.is_zero() && factor != offered {
                offered = factor.clone();
                if let Some(taken) = take(factor.clone()) {
                    return Some(taken);
                }
            }
        }
    }
    None
}

/// The claims of the samples that agree on `known * factor`, if that beats the chance. `chosen` are the
/// samples that the factor came from.
pub(super) fn weigh(
    samples: &[Sample],
    chosen: &[&Sample],
    known: &Nat,
    factor: &Nat,
    stake: Stake,
) -> Option<Vec<Option<Claim<Ratio>>>> {
    let den = known * factor;
    let log2_den = arith::log2(&den);
    let fit = |sample: &Sample| {
        let (distance, value) = sample.over(&den);
        let error = distance.max(sample.radius);
        let counts = distance <= sample.cap && !value.num.is_zero();
        Fit { value, chance: if counts { error + 1.0 + log2_den } else { 0.0 }, error }
    };
    let fits: Vec<Fit> = samples.iter().map(fit).collect();
    let counted =
        || samples.iter().zip(&fits).filter(|(sample, fit)| !(sample.is_tiny && fit.value.num.is_zero()));
    let admitted = log2_admitted(counted().map(|(_, fit)| fit.chance), stake.bar());
    let members: Vec<Fit> =
        chosen.iter().map(|sample| fit(sample)).filter(|fit| fit.chance <= admitted).collect();
    let worst = members.iter().map(|fit| fit.chance).reduce(f64::max)?;

    let mut witnesses = Witnesses::default();
    let evidence = counted().filter(|(sample, fit)| witnesses.is_new(sample, fit));
    // Denominators share the chance in proportion to their reciprocals.
    let harmonic = (1.0 - members[0].error * std::f64::consts::LN_2).max(1.0).log2();
    let mut chance = log2_combined(evidence.map(|(_, fit)| fit.chance)) + log2_den + harmonic;
    if chance < stake.bar() && *factor > Nat::from(SMALL_FACTOR) {
        chance = chance.max(log2_chance_if_dependent(&members, factor, worst) + harmonic);
    }
    let count = fits.iter().filter(|fit| fit.chance <= admitted).count();
    let cost = (arith::log2(factor) + harmonic) / count as f64;
    let settle = |(sample, fit): (&Sample, Fit)| {
        (fit.chance <= admitted).then(|| Claim {
            value: Some(fit.value.reduced()),
            bits: -fit.chance - log2_noise_levels(fit.error, sample.radius, sample.cap) - cost,
            chance: stake.chance(chance),
            error: fit.error,
        })
    };
    (chance < stake.bar()).then(|| samples.iter().zip(fits).map(settle).collect())
}

/// The multiples of the `members` over `factor` lie on a lattice. If the entries depend on each
/// other, it is dense in a few directions only, and only those give evidence.
fn log2_chance_if_dependent(members: &[Fit], factor: &Nat, width: f64) -> f64 {
    let (bits, log2_factor) = ((-width) as usize + 2, arith::log2(factor));
    // The factor itself has the weight 1, and a whole step of an entry the weight `2^bits * factor`.
    let centres = members.iter().map(|fit| &fit.value.num << bits).collect();
    let mut basis = lattice(centres, &(factor << bits), bits + log2_factor as usize);
    let work = Budget::new(WORK);
    while basis.feed(FEED_BITS, &work) == Reduction::Partial {}
    let mut spacings = basis.log2_lengths[1..].iter().map(|length| length - bits as f64 - log2_factor);
    let Some(mut longest) = spacings.next().filter(|_| basis.entry(0, 0).unsigned_abs() == *factor) else {
        return 0.0;
    };
    if longest >= -f64::from(SMALL_FACTOR).log2() {
        return f64::NEG_INFINITY;
    }
    let mut chance = width - longest;
    for spacing in spacings {
        if spacing > longest + LIKE_BITS {
            break;
        }
        (chance, longest) = (chance + width - spacing, longest.max(spacing));
    }
    chance
}
