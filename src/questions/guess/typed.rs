//! The decimal as typed, and its rivals: that the digits were rounded or cut.
//!
//! A random double needs 16 or 17 digits, so 2.675 was typed or printed. If it is short, it is itself, unless
//! something much simpler has the same digits. From six digits on it is as likely a printout.

use std::collections::BTreeMap;
use std::f64::consts::LOG2_10;

use super::fractions::{self, Claims};
use super::printouts::Printouts;
use crate::engines::evidence::chance::{LOG2_GUARD, is_most, log2_among_all, log2_combined};
use crate::engines::evidence::{
    Claim, Digits, Entry, Explanation, Fit, Kind, PRINTOUT_DIGITS, Reading, Sample, Share, Table,
};
use crate::engines::form::Expr;
use crate::numbers::arith::{Nat, Ratio, log2};
use crate::numbers::value::Decimal;

/// A literal of fewer digits is not doubted for the company that it keeps.
const MIN_DOUBTED_DIGITS: i32 = 4;

/// The literals of a table, beside the fractions that were discovered in it.
pub(super) struct Literals<'a> {
    table: &'a Table,
    /// For each entry, whether it still lacks any explanation but its own digits.
    is_open: Vec<bool>,
    /// For each entry, whether it may as well be a printout.
    is_printout: Vec<bool>,
}

fn decimal_value(entry: &Entry) -> Option<Ratio> {
    Some(entry.typed?.value().reduced())
}

impl<'a> Literals<'a> {
    pub fn new(table: &'a Table, printouts: &Printouts<'_>, discoveries: &[Explanation<Expr>]) -> Self {
        let discovered = |at: usize| {
            let claims = discoveries.iter().filter_map(|discovery| discovery.claims[at].as_ref());
            claims.filter(|claim| claim.chance.is_within()).find_map(Claim::fraction)
        };
        let entries = || table.entries.iter().enumerate();
        let is_open = |(at, entry): (usize, &Entry)| {
            discovered(at).is_none_or(|value| entry.is_typed_as(value))
                && (entry.typed.is_some() || !entry.is_tiny)
        };
        let computed = |(at, entry): (usize, &Entry)| {
            discovered(at).filter(|value| entry.typed.is_none() && !entry.is_long_print_of(value))
        };
        let is_printout = printouts.among_literals(entries().filter_map(computed));
        Self { table, is_open: entries().map(is_open).collect(), is_printout }
    }

    fn open(&self) -> impl Iterator<Item = &Entry> {
        self.table.entries.iter().zip(&self.is_open).filter(|(_, is_open)| **is_open).map(|(entry, _)| entry)
    }

    /// The literals that are themselves, the decimals of the printouts, and the rival to those. A literal beats
    /// the chance alone, or where all the open entries are literals.
    pub fn explain(&self, share: Share) -> [Explanation<Expr>; 3] {
        let entries = &self.table.entries;
        let for_together = if entries.len() > 1 { 1.0 } else { 0.0 };
        let [alone, together] = share.split([1.0, for_together]).map(Share::spend);
        let chance_by_digits: Option<BTreeMap<u64, f64>> = self
            .open()
            .map(|entry| Some((entry.typed?.digits.unsigned_abs(), -entry.saving_as_typed())))
            .collect();
        let combined = together.chance(chance_by_digits.map_or(0.0, |all| log2_combined(all.into_values())));
        let chances =
            log2_among_all(&entries.iter().map(|entry| -entry.saving_as_typed()).collect::<Vec<_>>());

        let claim = |at: usize| {
            let entry = &entries[at];
            if entry.stated.is_some() && entry.saving_as_typed() < -LOG2_GUARD {
                return None;
            }
            let chance_alone = alone.chance(chances[at]);
            // Digits that may be short by accident are a rival only where they lead.
            let bits = match (combined.is_within(), chance_alone.is_within()) {
                (true, _) => entry.saving_as_typed(),
                (false, true) => -chances[at],
                (false, false) => LOG2_GUARD - chances[at],
            };
            let chance = if combined.log2() < chance_alone.log2() { combined } else { chance_alone };
            Some(Claim {
                value: Some(Expr::Number(decimal_value(entry)?)),
                bits,
                chance,
                error: entry.radius,
            })
        };
        let claims_on = |printouts: bool| {
            let chosen = |at: usize| if self.is_printout[at] == printouts { claim(at) } else { None };
            (0..entries.len()).map(chosen).collect()
        };
        // That a printout is exact would be a discovery, and an unknown real explains its digits as well.
        let decimals = Explanation { kind: Kind::Discovery, claims: claims_on(true) };
        let unknown_reals = decimals.rival(Kind::Printout, |_, _| true);
        [Explanation { kind: Kind::Typed, claims: claims_on(false) }, decimals, unknown_reals]
    }

    /// Fractions that most entries round to, which fall short of the chance but are a rival.
    pub fn rounded_together(&self, reading: &Reading) -> Option<Claims> {
        let is_doubtful = |entry: &Entry| entry.shown.is_some_and(|shown| shown.count >= MIN_DOUBTED_DIGITS);
        if reading.digits != Digits::Rounded || self.table.entries.len() < 2 || !self.open().any(is_doubtful)
        {
            return None;
        }
        let claims = fractions::explain(&reading.samples, Share::for_rivals());
        is_most(claims.iter().flatten().count(), claims.len()).then_some(claims)
    }
}

/// The simplest other fraction, times a power of ten for a value far from 1, that is rounded or cut to
/// the digits shown.
pub(super) fn simpler(entry: &Entry, scale: Option<i64>) -> Option<Fit> {
    let place = entry.shown?.last_place;
    // Digits that reach the units were not printed with a positive exponent.
    let scale = scale.filter(|&exponent| exponent > 0 || place > 0);
    let mut best = None::<Fit>;
    for digits in [Digits::Rounded, Digits::Cut] {
        let sample = entry.ending_at(place, digits);
        for exponent in [0].into_iter().chain(scale) {
            let Some(fit) = sample.times_power_of_ten(exponent).best(&Nat::ONE) else { continue };
            let value = fit.value.times_power_of_ten(-exponent).reduced();
            if !entry.is_typed_as(&value) && best.as_ref().is_none_or(|best| fit.chance < best.chance) {
                best = Some(Fit { value, chance: fit.chance, error: fit.error - exponent as f64 * LOG2_10 });
            }
        }
    }
    best
}

/// Whether a literal is a few units from a much simpler fraction, and yet no rounding of it.
pub(super) fn just_misses(entry: &Entry) -> bool {
    /// Up to eight units.
    const NEAR_BITS: f64 = 4.0;
    let Some(shown) = entry.shown else { return false };
    let rounded = entry.ending_at(shown.last_place, Digits::Rounded);
    let fit = Sample { cap: rounded.radius + NEAR_BITS, ..rounded.clone() }.best(&Nat::ONE);
    fit.is_some_and(|fit| fit.error > rounded.radius && fit.chance < LOG2_GUARD)
}

/// The rival that takes each entry alone for a simpler fraction. Picking one entry of n costs log₂ n bits.
pub(super) fn each_rounded(table: &Table, guard: f64) -> Explanation<Expr> {
    let cost = (table.entries.len() as f64).log2();
    let scale = table.scale();
    let stake = Share::for_rivals().spend_on(table.entries.len());
    let claim = |entry: &Entry| {
        let fit = simpler(entry, scale).filter(|fit| fit.chance + cost < guard)?;
        Some(Claim {
            value: Some(Expr::Number(fit.value)),
            bits: entry.saving_as_typed() - fit.chance - cost,
            chance: stake.chance(fit.chance),
            error: fit.error,
        })
    };
    Explanation { kind: Kind::Discovery, claims: table.entries.iter().map(claim).collect() }
}

/// Whether the digits could be those of any rounding. A fraction as simple as 0.0625 is no accident.
fn is_arbitrary(shown: Decimal) -> bool {
    /// About q² fractions are as simple as p/q. Below this share of all decimals, they are too few.
    const LOG2_FEW: f64 = -3.0;
    2.0 * log2(&shown.value().reduced().den) + f64::from(shown.last_place) * LOG2_10 > LOG2_FEW
}

/// Where some entries were rounded, so were the others that are hardly shorter. This rival takes those
/// for unknown reals, and has the lead of the best that `others` have over the digits as typed.
pub(super) fn rounded_alike(table: &Table, others: &[Explanation<Expr>], guard: f64) -> Explanation<Expr> {
    let claims_on = |at: usize| others.iter().filter_map(move |other| other.claims[at].as_ref());
    let mut fewest_digits = PRINTOUT_DIGITS + 1;
    let mut total_lead = 0.0;
    for (at, entry) in table.entries.iter().enumerate() {
        let Some(shown) = entry.shown else { continue };
        let is_other_value = |claim: &&Claim<Expr>| {
            claim.value.is_some() && !claim.fraction().is_some_and(|value| entry.is_typed_as(value))
        };
        let best = claims_on(at).filter(is_other_value).map(|claim| claim.bits).fold(0.0, f64::max);
        if best > entry.saving_as_typed() {
            fewest_digits = fewest_digits.min(shown.count);
            total_lead += best - entry.saving_as_typed();
        }
    }
    let claim = |(at, entry): (usize, &Entry)| {
        let saving = entry.saving_as_typed();
        let is_alike = total_lead > -guard
            && !entry.is_tiny
            && entry.shown.is_some_and(|shown| {
                shown.count >= (fewest_digits - 1).max(MIN_DOUBTED_DIGITS) && is_arbitrary(shown)
            })
            && !claims_on(at).any(|claim| claim.chance.is_within() && claim.bits > saving);
        is_alike.then(|| Claim::unknown(saving + total_lead))
    };
    Explanation { kind: Kind::Rounded, claims: table.entries.iter().enumerate().map(claim).collect() }
}
