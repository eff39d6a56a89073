//! The decimal as typed, and its rival: that the digits were rounded or cut.

use std::collections::BTreeMap;
use std::f64::consts::LOG2_10;

use crate::engines::evidence::chance::{LOG2_GUARD, log2_among_all, log2_combined};
use crate::engines::evidence::{Chance, Claim, Digits, Entry, Explanation, Fit, Kind, Share, Table};
use crate::engines::form::Expr;
use crate::numbers::arith::{Nat, Ratio, log2};
use crate::numbers::value::Decimal;

/// A literal of fewer digits is not doubted for the company that it keeps.
const MIN_DOUBTED_DIGITS: i32 = 4;

/// The bits that its few digits save: minus the chance that a random float has so few.
pub(crate) fn saving(entry: &Entry) -> f64 {
    entry.typed.map_or(0.0, |typed| f64::from(typed.last_place) * LOG2_10 - entry.radius - 1.0)
}

/// Whether its digits are those of a measurement or a rounding. A denominator far below the power of ten, as
/// in 0.0625, is no accident.
pub(crate) fn is_arbitrary(entry: &Entry) -> bool {
    let place = |typed: Decimal| f64::from(entry.shown.unwrap_or(typed).last_place) * LOG2_10;
    entry.typed.is_some_and(|typed| 2.0 * log2(&typed.value().reduced().den) + place(typed) > -3.0)
}

/// Every short entry as it stands. It beats the chance alone, or where all the `open` entries are short.
pub(super) fn explain(table: &Table, is_open: impl Fn(usize) -> bool, share: Share) -> Explanation<Expr> {
    let [alone, together] =
        share.split([if table.entries.len() > 1 { 1.0 } else { 1e9 }, 1.0]).map(Share::spend);
    let open = || table.entries.iter().enumerate().filter(|(at, _)| is_open(*at)).map(|(_, entry)| entry);
    let distinct: Option<BTreeMap<u64, f64>> =
        open().map(|entry| Some((entry.typed?.digits.unsigned_abs(), -saving(entry)))).collect();
    let combined = together.chance(distinct.map_or(0.0, |distinct| log2_combined(distinct.into_values())));
    let chances = log2_among_all(&table.entries.iter().map(|entry| -saving(entry)).collect::<Vec<_>>());
    let claim = |(entry, among_all): (&Entry, f64)| {
        let own = alone.chance(among_all);
        Some(Claim {
            value: Some(Expr::Number(entry.typed?.value().reduced())),
            // Digits that may be short by accident are a rival only where they lead.
            bits: match (combined.is_within(), own.is_within()) {
                (true, _) => saving(entry),
                (_, true) => -among_all,
                _ => LOG2_GUARD - among_all,
            },
            chance: if combined.log2() < own.log2() { combined } else { own },
            error: entry.radius,
        })
    };
    Explanation { kind: Kind::Typed, claims: table.entries.iter().zip(chances).map(claim).collect() }
}

/// The simplest other fraction, times a power of ten for a value far from 1, that is rounded or cut to
/// the digits shown.
pub(super) fn simpler(entry: &Entry, scale: Option<i64>) -> Option<Fit> {
    let place = entry.shown?.last_place;
    let fits = [Digits::Rounded, Digits::Cut].into_iter().flat_map(|digits| {
        let sample = entry.ending_at(place, digits);
        [0].into_iter().chain(scale).filter_map(move |scale| {
            let fit = sample.times_power_of_ten(scale).best(&Nat::ONE)?;
            let value = fit.value.times_power_of_ten(-scale).reduced();
            Some(Fit { value, chance: fit.chance, error: fit.error - scale as f64 * LOG2_10 })
        })
    });
    fits.filter(|fit| !entry.is_typed_as(&fit.value)).min_by(|a, b| a.chance.total_cmp(&b.chance))
}

/// The rival that takes each entry alone for a simpler fraction. Picking one entry of n costs log₂ n bits.
pub(super) fn each_rounded(table: &Table, guard: f64) -> Explanation<Expr> {
    let (cost, scale) = ((table.entries.len() as f64).log2(), table.scale());
    let claim = |entry: &Entry| {
        let fit = simpler(entry, scale).filter(|fit| fit.chance + cost < guard)?;
        let bits = saving(entry) - fit.chance - cost;
        Some(Claim { value: Some(Expr::Number(fit.value)), bits, chance: Chance::NONE, error: fit.error })
    };
    Explanation { kind: Kind::Discovery, claims: table.entries.iter().map(claim).collect() }
}

/// Where some entries were rounded, so were the others that are hardly shorter. This rival takes those
/// for unknown reals, and has the lead of the best that `others` have over the digits as typed.
pub(crate) fn rounded_alike(table: &Table, others: &[Explanation<Expr>], guard: f64) -> Explanation<Expr> {
    let is_other = |entry: &Entry, claim: &Claim<Expr>| {
        let is_typed = |value: &Ratio| entry.is_typed_as(value) || value.num.is_zero();
        claim.value.as_ref().is_some_and(|value| !value.as_number().is_some_and(is_typed))
    };
    let claims = |at: usize| others.iter().filter_map(move |other| other.claims[at].as_ref());
    let rounded = table.entries.iter().enumerate().filter_map(|(at, entry)| {
        let (count, others) = (entry.shown?.count, claims(at).filter(|claim| is_other(entry, claim)));
        others.map(|claim| claim.bits - saving(entry)).reduce(f64::max).map(|lead| (count, lead))
    });
    let (shortest, lead) = rounded
        .filter(|&(_, lead)| lead > 0.0)
        .fold((i32::MAX, 0.0), |(shortest, total), (count, lead)| (count.min(shortest), total + lead));
    let claim = |(at, entry): (usize, &Entry)| {
        entry.shown.filter(|shown| shown.count >= (shortest - 1).max(MIN_DOUBTED_DIGITS))?;
        let is_discovered = claims(at).any(|claim| claim.chance.is_within() && claim.bits > saving(entry));
        (is_arbitrary(entry) && !is_discovered && lead > -guard).then(|| Claim::unknown(saving(entry) + lead))
    };
    Explanation { kind: Kind::Rounded, claims: table.entries.iter().enumerate().map(claim).collect() }
}
