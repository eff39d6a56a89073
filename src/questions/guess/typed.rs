//! The decimal as typed, as one explanation among others.

use std::f64::consts::LOG2_10;

use super::chance::{LOG2_GUARD, log2_combined};
use super::explain::{Matches, explain};
use super::sample::{Match, Sample};
use super::table::{Entry, Table, log2_half_unit};
use crate::engines::cfrac::lowest_terms;
use crate::numbers::arith::{Nat, Ratio};

impl Entry {
    pub fn is_typed_as(&self, value: &Ratio) -> bool {
        self.typed.is_some_and(|typed| typed.value().compare(value).is_eq())
    }

    /// The chance that a random float has so few digits.
    fn log2_chance_typed(&self) -> f64 {
        self.typed.map_or(0.0, |typed| self.radius + 1.0 - f64::from(typed.last_place) * LOG2_10)
    }

    /// The simplest other fraction, times a power of ten for a value far from 1, that rounds to the
    /// same digits.
    pub fn simpler(&self, scale: Option<i64>) -> Option<Match> {
        let radius = log2_half_unit(self.typed?.last_place);
        let sample = Sample { x: self.x.clone(), radius, cap: radius, is_own_bits: false };
        let scaled = scale.and_then(|scale| {
            Some(sample.times_power_of_ten(scale).best(&Nat::ONE)?.times_power_of_ten(-scale))
        });
        let fits =
            sample.best(&Nat::ONE).into_iter().chain(scaled).filter(|fit| !self.is_typed_as(&fit.value));
        fits.min_by(|a, b| a.chance.total_cmp(&b.chance))
    }
}

impl Match {
    pub fn times_power_of_ten(self, exponent: i64) -> Self {
        let value = lowest_terms(&self.value.times_power_of_ten(exponent));
        Self { value, error: self.error + exponent as f64 * LOG2_10, ..self }
    }
}

/// Takes the entries without a match as typed, where that is likely.
pub(super) fn fill(table: &Table, found: &mut Matches, threshold: f64) {
    let open = || table.entries.iter().zip(&*found).filter(|(_, fit)| fit.is_none()).map(|(entry, _)| entry);
    let together = match open().all(|entry| entry.typed.is_some()) {
        true => {
            let distinct: std::collections::BTreeMap<u64, f64> = open()
                .filter_map(|entry| Some((entry.typed?.digits.unsigned_abs(), entry.log2_chance_typed())))
                .collect();
            log2_combined(distinct.into_values())
        }
        false => 0.0,
    };
    // Simes's rule: of n random floats, some k are this short with at most n / k times the chance.
    let mut chances: Vec<f64> = open().map(Entry::log2_chance_typed).collect();
    chances.sort_by(f64::total_cmp);
    let among_all = |own: f64| {
        own + (chances.len() as f64 / chances.partition_point(|&other| other <= own) as f64).log2()
    };
    for (entry, slot) in table.entries.iter().zip(found).filter(|(_, slot)| slot.is_none()) {
        let chance = among_all(entry.log2_chance_typed()).min(together);
        if let Some(typed) = entry.typed.filter(|_| chance < threshold) {
            *slot = Some(Match { value: lowest_terms(&typed.value()), chance, error: entry.radius });
        }
    }
}

/// Drops a match that is only the digits as typed, where those look rounded: a much simpler
/// fraction rounds to them, or to another entry that is hardly longer; or much simpler ones round to
/// all entries together.
pub(super) fn drop_rounded(table: &Table, readings: &[Vec<Sample>], found: &mut Matches) {
    let is_long_typed = |entry: &Entry, fit: &Match| {
        entry.typed.is_some_and(|typed| typed.count > 4) && entry.is_typed_as(&fit.value)
    };
    if let [samples, ..] = readings
        && samples.len() > 1
        && table
            .entries
            .iter()
            .zip(&*found)
            .any(|(entry, fit)| fit.as_ref().is_some_and(|fit| is_long_typed(entry, fit)))
        && let Some(simpler) = explain(samples, LOG2_GUARD).into_iter().collect::<Option<Vec<Match>>>()
    {
        for ((entry, slot), other) in table.entries.iter().zip(&mut *found).zip(simpler) {
            slot.take_if(|fit| is_long_typed(entry, fit) && !entry.is_typed_as(&other.value));
        }
    }
    // So that one table of random decimals in a hundred loses an entry, whatever its size.
    let guard = LOG2_GUARD - (table.entries.len() as f64).log2();
    let mut shortest_rounded = i32::MAX;
    let mut doubtful = Vec::new();
    for (at, (entry, slot)) in table.entries.iter().zip(&mut *found).enumerate() {
        let Some(typed) = entry.typed else { continue };
        let is_typed = slot.as_ref().is_some_and(|fit| entry.is_typed_as(&fit.value));
        if is_typed && entry.simpler(table.scale()).is_some_and(|fit| fit.chance < guard) {
            (*slot, shortest_rounded) = (None, shortest_rounded.min(typed.count));
        } else if is_typed {
            doubtful.push((at, typed));
        } else if slot.as_ref().is_some_and(|fit| !fit.value.num.is_zero()) {
            shortest_rounded = shortest_rounded.min(typed.count);
        }
    }
    for (at, typed) in doubtful {
        // A denominator far below the power of ten, as in 0.0625, is no accident of rounding.
        let unit = f64::from(typed.last_place) * LOG2_10;
        found[at].take_if(|fit| {
            typed.count >= (shortest_rounded - 1).max(4)
                && 2.0 * crate::numbers::arith::log2(&fit.value.den) + unit > -3.0
        });
    }
}
