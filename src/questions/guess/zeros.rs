//! Tiny entries as noise on zeros.

use std::f64::consts::LOG2_10;

use super::fractions::is_most;
use super::typed::is_arbitrary;
use crate::engines::evidence::chance::LOG2_GUARD;
use crate::engines::evidence::{Chance, Doubt, Entry, Kind, LOG2_LONE_NOISE, Ruling, Stake, Table};
use crate::engines::form::Expr;
use crate::numbers::arith::Ratio;

/// The gap that sets noise apart from the tail of a sequence, where no other entry shows such noise.
const LOG2_GAP: f64 = 5.0 * LOG2_10;
/// An entry within this many bits of the others' misses is noise of their size.
pub(super) const LIKE_BITS: f64 = 4.0;
/// Rounding leaves at most so much of the largest entry.
const LOG2_ROUNDING: f64 = -43.0;
/// Beside a huge entry, a literal above this size is no noise for that reason alone.
const LOG2_ORDINARY: f64 = -10.0;
/// A literal of up to so many digits was meant; one of more than the second was measured.
const FEW_DIGITS: i32 = 3;
const MEASURED_DIGITS: i32 = 5;

/// Makes zeros of the tiny entries that are noise beside the others, across a clear gap. A value alone
/// can only be zero as its own stated interval, which then has to pass the `stake`.
pub(super) fn settle(table: &Table, rulings: &mut [Option<Ruling<Expr>>], stake: Stake) {
    let entries = &table.entries;
    let likely = |at: usize| rulings[at].as_ref().filter(|ruling| ruling.doubt.is_none());
    let is_typed = |at: usize| {
        likely(at).and_then(|own| own.value.as_number()).is_some_and(|own| entries[at].is_typed_as(own))
    };
    let digits = |at: usize| entries[at].typed.map_or(i32::MAX, |typed| typed.count);
    let large = || (0..entries.len()).filter(|&at| !entries[at].is_tiny);
    let supports = || large().filter_map(|at| Some((&entries[at], likely(at)?)));

    let is_shown =
        |(entry, own): &(&Entry, &Ruling<Expr>)| own.error > entry.radius || entry.stated.is_some();
    let noise =
        LIKE_BITS + supports().filter(is_shown).map(|(_, own)| own.error).fold(f64::NEG_INFINITY, f64::max);
    let are_all_typed = large().all(is_typed);
    let is_measured =
        large().any(|at| is_typed(at) && digits(at) > MEASURED_DIGITS && is_arbitrary(&entries[at]));
    let may_be_noise = |at: usize| {
        let (entry, size) = (&entries[at], entries[at].size());
        let is_rounding = size <= table.largest + LOG2_ROUNDING;
        let is_small = entry.x.log2() <= entry.radius || size <= noise.max(table.largest + LOG2_LONE_NOISE);
        let yields = match likely(at) {
            None => !(is_measured && (are_all_typed || entry.typed.is_some())),
            Some(_) if !is_typed(at) || size > LOG2_ORDINARY || is_measured => false,
            Some(_) if are_all_typed => digits(at) > FEW_DIGITS && is_rounding,
            Some(_) => digits(at) > FEW_DIGITS || is_rounding || size <= noise,
        };
        entry.is_tiny && is_small && yields && entry.allows(&Ratio::ZERO)
    };
    let (zeros, others): (Vec<usize>, Vec<usize>) = (0..entries.len()).partition(|&at| may_be_noise(at));
    let size = zeros.iter().map(|&at| entries[at].size()).fold(f64::NEG_INFINITY, f64::max);
    let least = others.iter().map(|&at| entries[at].size()).fold(table.least_exact, f64::min);
    let has_noise = size <= noise || zeros.iter().all(|&at| entries[at].x.log2() <= entries[at].radius);
    let has_gap = least - size > if has_noise { -LOG2_GUARD } else { LOG2_GAP };
    let is_supported = is_most(others.iter().filter(|&&at| likely(at).is_some()).count(), others.len());

    let own_chance = stake.chance(size + 1.0 - if least.is_finite() { least } else { 0.0 });
    let chance = match supports().map(|(_, own)| own.chance).reduce(Chance::worse) {
        Some(chance) => chance,
        None if least.is_finite() || zeros.iter().all(|&at| entries[at].x.num.is_zero()) => own_chance,
        None => return,
    };
    let doubt = match (has_gap, is_supported) {
        (false, _) => Some(Doubt::Rival(Kind::Tail, None)),
        (_, false) => Some(Doubt::Rival(Kind::Unexplained, None)),
        _ => (!chance.is_within()).then_some(Doubt::Chance),
    };
    for at in zeros {
        if doubt.is_none() || rulings[at].as_ref().is_none_or(|ruling| ruling.doubt.is_some()) {
            rulings[at] = Some(Ruling {
                value: Expr::whole(0),
                chance,
                error: entries[at].size(),
                doubt: doubt.clone(),
            });
        }
    }
}
