//! Entries that rest on one real are one piece of evidence.
//!
//! The numbers log 2, 1 − log 2 and log 2 − ½ are fractions plus multiples of one real. Any fraction near
//! log 2 makes all three fit, and a thousand more of their kind would add nothing. Two tests find such
//! dependence from the fitted fractions themselves:
//!
//! - [`independent_chances`] looks for a short relation between two entries, or a factor that many numerators
//!   share, and counts those entries once.
//! - [`OnTorus`] looks at all entries over their common denominator, and finds how few reals would do.

use std::collections::{BTreeSet, HashSet};

use super::sample::{Fit, Sample};
use crate::base::context::{Budget, poll};
use crate::engines::cfrac::{gcd, lcm};
use crate::engines::lattice::{Basis, FEED_BITS, Reduction, joint_rows};
use crate::numbers::arith::{self, Int, Nat, Ratio, UnsignedAbs, div_round};

/// More entries add little evidence, and each costs a few relations.
const MAX_WITNESSES: usize = 32;
/// An entry is compared with the first and with so many before it, since recurrences link neighbours.
const NEIGHBOURS: usize = 3;
/// A relation counts if unrelated entries have one as good less often than this. A false one only costs a
/// witness, so the level is mild.
const LOG2_RARE_RELATION: f64 = -7.0;
/// A solver's errors are smooth, so they cancel by so many bits between any two entries.
const SMOOTH_BITS: f64 = 4.0;
/// The factors that numerators share because the data of a problem are round numbers.
const ROUND_FACTORS: u32 = 360_000;
/// Denominators that share no more than this factor are unrelated: 2, 3 and 4 are everywhere.
pub(crate) const SMALL_FACTOR: u8 = 12;
/// Up to so many reals, relations between pairs decide how many there are.
const FEW_REALS: usize = 2;
/// Spacings within so many bits of each other belong to the same reals.
const LIKE_BITS: f64 = 2.0;
/// The work for one lattice, in products of limbs: a second or two.
pub(crate) const LATTICE_WORK: u64 = 1 << 31;

/// An entry with the fraction that it is taken for, if it has one.
#[derive(Clone, Copy)]
pub(crate) struct Witness<'a> {
    pub sample: &'a Sample,
    pub fit: Option<&'a Fit>,
}

/// A witness that fits.
struct Fitted<'a> {
    value: &'a Ratio,
    miss: Ratio,
    /// Below this, a miss is only the last digit of the entry.
    resolution: f64,
    /// The miss is so near the resolution that no relation can be seen to cancel it.
    is_quiet: bool,
    chance: f64,
}

impl<'a> Fitted<'a> {
    fn of(witness: &Witness<'a>) -> Option<Self> {
        let Witness { sample, fit } = *witness;
        let Fit { value, chance, .. } = fit?;
        let miss = &sample.x - value;
        let resolution = sample.radius - sample.hidden_bits;
        let is_quiet = miss.log2() <= resolution + SMOOTH_BITS;
        Some(Self { value, miss, resolution, is_quiet, chance: *chance })
    }

    fn is_multiple_of(&self, factor: &Nat) -> bool {
        (&self.value.num % factor).is_zero()
    }
}

/// The whole coefficients of a combination of two entries that is a whole number.
#[derive(Clone)]
struct Relation {
    first: Int,
    second: Int,
}

impl Relation {
    fn minus(&self, times: &Int, other: &Self) -> Self {
        Self { first: &self.first - times * &other.first, second: &self.second - times * &other.second }
    }

    fn dot(&self, other: &Self) -> Int {
        &self.first * &other.first + &self.second * &other.second
    }

    fn squared_length(&self) -> Nat {
        self.dot(self).unsigned_abs()
    }

    /// Among misses of this size, the share that would cancel as nearly under the relation.
    fn log2_closeness(&self, first: &Fitted<'_>, second: &Fitted<'_>) -> f64 {
        if first.is_quiet && second.is_quiet {
            return 0.0;
        }
        let weights = [&self.first, &self.second].map(|coefficient| Ratio::whole(coefficient.clone()));
        let terms = [&weights[0] * &first.miss, &weights[1] * &second.miss];
        let rounding = (weights[0].log2() + first.resolution).max(weights[1].log2() + second.resolution);
        let left_over = (&terms[0] + &terms[1]).log2().max(rounding);
        (left_over - terms[0].log2().max(terms[1].log2()) + SMOOTH_BITS).min(0.0)
    }
}

/// The two shortest independent relations between `first / den` and `second / den`, the shorter one first.
fn shortest_relations(first: &Int, second: &Int, den: &Nat) -> [Relation; 2] {
    // Euclid's algorithm on the residues of the combinations leaves two whose residue is zero.
    let combination = |first: u8, second: u8| Relation { first: first.into(), second: second.into() };
    let mut pivot = (combination(0, 0), Int::from(den.clone()));
    let rows = [(combination(1, 0), first.clone()), (combination(0, 1), second.clone())];
    let [mut short, mut long] = rows.map(|(mut relation, mut residue)| {
        while !residue.is_zero() {
            let times = &pivot.1 / &residue;
            let remainder = (pivot.0.minus(&times, &relation), &pivot.1 - &times * &residue);
            pivot = (relation, residue);
            (relation, residue) = remainder;
        }
        relation
    });
    // Lagrange's reduction of a basis in the plane.
    loop {
        let length = short.squared_length();
        long = long.minus(&div_round(&long.dot(&short), &length), &short);
        if long.squared_length() >= length {
            return [short, long];
        }
        std::mem::swap(&mut short, &mut long);
    }
}

/// Whether the entries differ only by sign and by a whole number, in their misses too.
fn are_shifted(first: &Fitted<'_>, second: &Fitted<'_>) -> bool {
    // Both were rounded, but misses that are a whole last place apart differ.
    let rounding = first.resolution.max(second.resolution) + 0.9;
    first.value.den == second.value.den
        && [false, true].into_iter().any(|is_opposite| {
            let difference = |a: &Ratio, b: &Ratio| a - b.clone().negated_if(is_opposite);
            difference(first.value, second.value).to_whole().is_some()
                && difference(&first.miss, &second.miss).log2() <= rounding
        })
}

/// Whether a relation between the entries is shorter, or holds more closely, than is usual.
fn are_related(first: &Fitted<'_>, second: &Fitted<'_>) -> bool {
    let den = lcm(&first.value.den, &second.value.den);
    let [first_num, second_num] =
        [first, second].map(|fitted| &fitted.value.num * (&den / &fitted.value.den));

    // Two random numerators have a common factor of g or more about once in g times.
    let common = gcd(&(&first_num).unsigned_abs(), &(&second_num).unsigned_abs());
    let proportion = Relation { first: &second_num / &common, second: -(&first_num / &common) };
    let unusual = unusual_part(&common);
    if proportion.log2_closeness(first, second) - arith::log2(&unusual) < LOG2_RARE_RELATION {
        return true;
    }
    // Of the about L² combinations up to a length L, one in `den` is a whole number.
    let log2_den = arith::log2(&den);
    let [short, long] = shortest_relations(&first_num, &second_num, &den);
    let relations = [long.minus(&Int::ONE, &short), long.minus(&Int::NEG_ONE, &short), short, long];
    relations.iter().filter(|relation| !relation.first.is_zero() && !relation.second.is_zero()).any(
        |relation| {
            let rarity = (arith::log2(&relation.squared_length()) - log2_den).min(0.0);
            rarity + relation.log2_closeness(first, second) < LOG2_RARE_RELATION
        },
    )
}

/// The part of a common factor that round data do not explain.
fn unusual_part(common: &Nat) -> Nat {
    common / gcd(common, &ROUND_FACTORS.into())
}

/// The factors that more numerators share than is usual. Those entries are multiples of one fraction, which is all
/// that they can show: π, 4π and 9π to five places are multiples of 355/113.
fn shared_factors(fitted: &[Fitted<'_>]) -> Vec<Nat> {
    let pairs = fitted.iter().enumerate().flat_map(|(at, later)| {
        fitted[at.saturating_sub(NEIGHBOURS)..at].iter().map(move |earlier| (earlier, later))
    });
    let factor = |(a, b): (&Fitted<'_>, &Fitted<'_>)| {
        unusual_part(&gcd(&(&a.value.num).unsigned_abs(), &(&b.value.num).unsigned_abs()))
    };
    let factors: BTreeSet<Nat> = pairs.map(factor).collect();
    // Some factor of g or more divides some m of n numerators about once in g^(m - 1) / C(n, m) times.
    let is_rare = |factor: &Nat| {
        let multiples = fitted.iter().filter(|entry| entry.is_multiple_of(factor)).count();
        let choices: f64 =
            (0..multiples).map(|at| ((fitted.len() - at) as f64 / (at + 1) as f64).log2()).sum();
        choices - (multiples - 1) as f64 * arith::log2(factor) < LOG2_RARE_RELATION
    };
    factors.into_iter().filter(|factor| !factor.is_one() && is_rare(factor)).collect()
}

/// What the witnesses' denominators have to do with each other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Denominators {
    /// They divide one number, which is paid for.
    Common,
    /// Each is paid for by its own entry. Two that share a large factor then show that they are related.
    Separate,
}

/// One chance for each group of the first few witnesses that rest on the same real: the best of the group.
/// A witness with no fit counts with a chance of 1.
pub(crate) fn independent_chances<'a>(
    witnesses: impl Iterator<Item = Witness<'a>>,
    denominators: Denominators,
) -> Vec<f64> {
    let mut seen = HashSet::new();
    let is_new = |witness: &Witness<'_>| {
        witness.fit.is_none_or(|fit| seen.insert(((&fit.value.num).unsigned_abs(), fit.value.den.clone())))
    };
    let witnesses: Vec<Witness<'a>> = witnesses.filter(is_new).take(MAX_WITNESSES).collect();
    let fitted: Vec<Fitted<'a>> = witnesses.iter().filter_map(Fitted::of).collect();
    let shared = shared_factors(&fitted);
    let is_copy = |earlier: &Fitted<'_>, later: &Fitted<'_>| {
        are_shifted(earlier, later)
            || shared.iter().any(|factor| earlier.is_multiple_of(factor) && later.is_multiple_of(factor))
            || denominators == Denominators::Separate
                && gcd(&earlier.value.den, &later.value.den) > Nat::from(SMALL_FACTOR)
    };
    // True results have some relations too, by their symmetries. Over a common denominator, the torus tells
    // better how many reals there are, once they are more than a few.
    let max_groups = if denominators == Denominators::Common { FEW_REALS } else { usize::MAX };
    let mut chances = best_of_groups(&fitted, is_copy, are_related, max_groups);
    if chances.len() > max_groups {
        chances = best_of_groups(&fitted, is_copy, |_, _| false, usize::MAX);
    }
    chances.resize(chances.len() + witnesses.len() - fitted.len(), 0.0);
    chances
}

/// An entry joins the group of any earlier one that it `is_copy` of, or of a neighbour that it `is_related` to.
/// It stops at the first group past `max_groups`.
fn best_of_groups(
    fitted: &[Fitted<'_>],
    is_copy: impl Fn(&Fitted<'_>, &Fitted<'_>) -> bool,
    is_related: impl Fn(&Fitted<'_>, &Fitted<'_>) -> bool,
    max_groups: usize,
) -> Vec<f64> {
    let mut best_chances: Vec<f64> = Vec::new();
    let mut group_of: Vec<usize> = Vec::new();
    for (at, entry) in fitted.iter().enumerate() {
        poll();
        let mut neighbours = (0..at).rev().filter(|&earlier| earlier == 0 || at - earlier <= NEIGHBOURS);
        let relative = (0..at)
            .find(|&earlier| is_copy(&fitted[earlier], entry))
            .or_else(|| neighbours.find(|&earlier| is_related(&fitted[earlier], entry)));
        let group = relative.map_or(best_chances.len(), |relative| group_of[relative]);
        match best_chances.get_mut(group) {
            Some(best) => *best = best.min(entry.chance),
            None => best_chances.push(entry.chance),
        }
        if best_chances.len() > max_groups {
            break;
        }
        group_of.push(group);
    }
    best_chances
}

/// The chances of a fit over a common denominator, if the entries rest on fewer reals than they are.
///
/// Taken modulo 1, the multiples of the fractions form a lattice. Entries that rest on r reals lie on a torus of
/// r dimensions, along which that lattice is dense. Each of those reals gives the evidence `width / spacing`.
pub(crate) struct OnTorus {
    /// If they all rest on one real. It is also the chance that a second denominator fits as well.
    pub one_real: f64,
    /// If they rest on as many reals as the lattice has dense directions. Minus infinity if it has none.
    pub few_reals: f64,
}

impl OnTorus {
    /// For numerators over `den` whose entries are within `width / 2` of them, in units of `1 / den`.
    pub fn of(nums: &[&Int], den: &Nat, width: f64) -> Self {
        let Some(spacings) = log2_spacings(nums, den, (-width) as usize + 2) else {
            return Self { one_real: 0.0, few_reals: 0.0 };
        };
        let one_real = width - spacings[0];
        if spacings[0] >= -f64::from(SMALL_FACTOR).log2() {
            return Self { one_real, few_reals: f64::NEG_INFINITY };
        }
        let mut few_reals = one_real;
        let mut widest = spacings[0];
        for &spacing in &spacings[1..] {
            if spacing > widest + LIKE_BITS {
                break;
            }
            few_reals += width - spacing;
            widest = widest.max(spacing);
        }
        Self { one_real, few_reals }
    }
}

/// The Gram–Schmidt lengths of a reduced basis for the multiples of `nums / den` modulo 1. `None` if one is
/// below `2^-bits`, or if a smaller denominator would do.
fn log2_spacings(nums: &[&Int], den: &Nat, bits: usize) -> Option<Vec<f64>> {
    // A multiplier has the weight 1 and a whole step of an entry the weight `2^bits * den`. So the first row is
    // the multiplier `den`, and the others are the basis.
    let log2_step = bits as f64 + arith::log2(den);
    let centres = nums.iter().map(|&num| num << bits).collect();
    let mut basis = joint_basis(centres, &(den << bits), log2_step as usize);
    let work = Budget::new(LATTICE_WORK);
    while basis.feed(FEED_BITS, &work) == Reduction::Partial {}
    let spacings = basis.log2_lengths.get(1..)?.iter().map(|length| length - log2_step);
    (basis.entry(0, 0).unsigned_abs() == *den).then(|| spacings.collect())
}

/// The lattice of the multipliers that bring all `centres / unit` near whole numbers, with the misses scaled
/// down by `hidden` bits.
pub(crate) fn joint_basis(centres: Vec<Int>, unit: &Nat, hidden: usize) -> Basis {
    let rows = joint_rows(centres.into_iter(), unit);
    let mut basis = Basis::revealed(&rows);
    for column in 1..rows.len() {
        basis.hide(column, hidden);
    }
    basis
}

#[cfg(test)]
mod tests {
    use super::*;

    const PRIME: i64 = 1_000_000_007;

    fn groups(nums: &[i64], den: i64) -> usize {
        let fit = |&num: &i64| Fit {
            value: Ratio::new(num.into(), den.into()).unwrap().reduced(),
            chance: -20.0,
            error: -53.0,
        };
        let fits: Vec<Fit> = nums.iter().map(fit).collect();
        let samples: Vec<Sample> =
            fits.iter().map(|fit| Sample::new(fit.value.clone(), -53.0, -40.0)).collect();
        let witnesses = samples.iter().zip(&fits).map(|(sample, fit)| Witness { sample, fit: Some(fit) });
        independent_chances(witnesses, Denominators::Common).len()
    }

    #[test]
    fn the_shortest_relation_is_that_of_a_search() {
        let mut random = fastrand::Rng::with_seed(31);
        for _ in 0..200 {
            let den = random.i64(1..400);
            let [first, second] = [(); 2].map(|()| random.i64(-500..500));
            let pairs = (-21..=21).flat_map(|a| (0..=21).map(move |b| (a, b)));
            let holding = pairs.filter(|&(a, b)| (a, b) != (0, 0) && (a * first + b * second) % den == 0);
            let least = holding.map(|(a, b)| a * a + b * b).min().unwrap();
            let [short, _] = shortest_relations(&first.into(), &second.into(), &(den as u64).into());
            assert_eq!(short.squared_length(), Nat::from(least as u64), "{first} {second} {den}");
        }
    }

    #[test]
    fn fractions_plus_multiples_of_one_real_are_one_witness() {
        let real = 693_147_185;
        let plus_fractions: Vec<i64> = (1..=6).map(|k| 60 * k * real + 60 / k * PRIME).collect();
        assert_eq!(groups(&plus_fractions, 60 * PRIME), 1);
        assert_eq!(groups(&[real, 141_421_357, 314_159_266, 271_828_183], PRIME), 4);
    }

    #[test]
    fn the_torus_tells_how_many_reals_there_are() {
        let on_torus = |nums: [i64; 6]| {
            let nums = nums.map(Int::from);
            OnTorus::of(&nums.each_ref(), &Nat::from(PRIME as u64), -28.0)
        };
        let [a, b, c, d, e, f] =
            [693_147_185, 141_421_357, 314_159_266, 271_828_183, 577_215_664, 915_965_594];
        let of_one = on_torus([a, 2 * a, -3 * a, 5 * a, 4 * a, -a]);
        assert!(of_one.one_real > -3.0 && of_one.few_reals == of_one.one_real);
        let of_two = on_torus([a, b, a + b, 2 * a - b, a - 3 * b, 2 * a + b]);
        assert!((-35.0..-25.0).contains(&of_two.few_reals));
        assert!(on_torus([a, b, c, d, e, f]).few_reals < -100.0);
    }
}
