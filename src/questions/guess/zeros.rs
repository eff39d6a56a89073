//! The explanation that tiny entries are zeros, with the others' rounding on them.
//!
//! Small is not zero. A tolerance, a physical constant and the tail of a series are small too, and their digits
//! look no different from noise. Only the size can tell: noise on a zero is as large as the noise on the other
//! entries, and far smaller than any of those entries.

use crate::engines::evidence::chance::LOG2_GUARD;
use crate::engines::evidence::{Chance, Claim, Entry, Explanation, Kind, Ruling, Stake, Table};
use crate::engines::form::Expr;

/// The gap that sets noise apart from the tail of a sequence, whose terms seldom fall by five powers of ten.
const GAP_BITS: f64 = 16.0;
/// The noise on a zero may be so many bits above the largest that the others show.
pub(super) const LIKE_BITS: f64 = 4.0;
/// What is left where numbers cancel is within so many bits of their rounding, to either side.
const NEAR_LAST_PLACE_BITS: f64 = 5.0;

/// The entries of a table that look like noise on zeros.
pub(super) struct Zeros<'a> {
    table: &'a Table,
    is_zero: Vec<bool>,
    /// The size of the largest of them.
    size: f64,
    /// The size of the least other value.
    least_other: f64,
    has_gap: bool,
}

fn likely(ruling: &Option<Ruling<Expr>>) -> Option<&Ruling<Expr>> {
    ruling.as_ref().filter(|ruling| ruling.is_likely())
}

/// The largest miss of the likely entries that are not correctly rounded. A printout hides its noise.
fn shown_noise(table: &Table, rulings: &[Option<Ruling<Expr>>]) -> f64 {
    let noise_of = |(entry, ruling): (&Entry, &Option<Ruling<Expr>>)| {
        let radius = table.narrower.map_or(entry.radius, |format| format.radius_at(entry.x.log2()));
        let error = likely(ruling)?.error;
        (error > radius && !entry.is_literal()).then_some(error)
    };
    table.entries.iter().zip(rulings).filter_map(noise_of).fold(f64::NEG_INFINITY, f64::max)
}

/// Whether a number of this size may be left over where numbers like the largest cancel.
fn is_near_last_place(table: &Table, size: f64) -> bool {
    [table.format].into_iter().chain(table.narrower).any(|format| {
        // A number above 10⁻⁸, in doubles, is no zero just because another entry is huge.
        let is_ordinary = size > -format.precision / 2.0;
        !is_ordinary && (size - format.radius_at(table.largest)).abs() <= NEAR_LAST_PLACE_BITS
    })
}

impl<'a> Zeros<'a> {
    /// From the `rulings` on the table without any zeros.
    pub fn among(table: &'a Table, rulings: &[Option<Ruling<Expr>>]) -> Self {
        let entries = &table.entries;
        let is_printed_table = entries.iter().all(|entry| entry.typed.is_some());
        let may_be_noise = |(entry, ruling): (&Entry, &Option<Ruling<Expr>>)| match entry.stated {
            _ if !entry.is_tiny => false,
            Some(_) => true,
            // Noise has few digits only where all entries were printed short.
            None if entry.is_literal() || entry.is_plainly_exact() => {
                is_printed_table && !entry.is_plainly_exact()
            }
            None => likely(ruling).is_none(),
        };
        let mut is_zero: Vec<bool> = entries.iter().zip(rulings).map(may_be_noise).collect();

        let unstated =
            entries.iter().zip(&is_zero).filter(|(entry, is_zero)| **is_zero && entry.stated.is_none());
        let noise = unstated.map(|(entry, _)| entry.size()).reduce(f64::max);
        let is_rounding = |noise: &f64| {
            *noise <= shown_noise(table, rulings) + LIKE_BITS || is_near_last_place(table, *noise)
        };
        let noise = noise.filter(is_rounding);
        if noise.is_none() {
            is_zero.iter_mut().zip(entries).for_each(|(is_zero, entry)| *is_zero &= entry.stated.is_some());
        }

        let sizes = |of_zeros: bool| {
            let chosen = entries.iter().zip(&is_zero).filter(move |(_, is_zero)| **is_zero == of_zeros);
            chosen.map(|(entry, _)| entry.size())
        };
        let size = sizes(true).fold(f64::NEG_INFINITY, f64::max);
        let least_other = sizes(false).fold(table.least_exact, f64::min);
        // A stated error is known to be noise, so such a zero only has to fit as any entry does.
        let has_gap = least_other - size > if noise.is_some() { GAP_BITS } else { -LOG2_GUARD };
        Self { table, is_zero, size, least_other, has_gap }
    }

    /// Whether the entry is a zero, if the others are explained.
    pub fn explains(&self, at: usize) -> bool {
        self.has_gap && self.is_zero[at]
    }

    /// Zeros rest on the entries that were guessed. Among exact values they have the `stake` to rest on.
    fn chance(&self, rulings: &[Option<Ruling<Expr>>], stake: Stake) -> Chance {
        let entries = || self.table.entries.iter().zip(&self.is_zero);
        let supports = rulings.iter().zip(&self.is_zero).filter(|(_, is_zero)| !**is_zero);
        match supports.filter_map(|(ruling, _)| Some(likely(ruling)?.chance)).reduce(Chance::worse) {
            Some(chance) => chance,
            None if self.least_other.is_finite() => stake.chance(self.size + 1.0 - self.least_other),
            // With nothing to compare it to, only a zero itself is zero.
            None if entries().all(|(entry, _)| entry.x.is_zero()) => stake.chance(self.size + 1.0),
            None => Chance::NONE,
        }
    }

    /// The explanation, and the rival that it may have.
    pub fn explain(
        &self,
        rulings: &[Option<Ruling<Expr>>],
        are_others_explained: bool,
        stake: Stake,
    ) -> Vec<Explanation<Expr>> {
        if !self.is_zero.contains(&true) {
            return Vec::new();
        }
        let chance = self.chance(rulings, stake);
        let claim = |(entry, &is_zero): (&Entry, &bool)| {
            // As a zero it needs none of its digits, and no size of its own.
            let bits = entry.size() - entry.radius + GAP_BITS;
            is_zero.then(|| Claim { value: Some(Expr::whole(0)), bits, chance, error: entry.size() })
        };
        let claims = self.table.entries.iter().zip(&self.is_zero).map(claim).collect();
        let zeros = Explanation { kind: Kind::Zero, claims };

        let stands_as_typed = |(entry, ruling): (&Entry, &Option<Ruling<Expr>>)| {
            let value = likely(ruling).and_then(|ruling| ruling.value.as_number());
            entry.stated.is_none() && value.is_some_and(|value| entry.is_typed_as(value))
        };
        // Nothing shows that a table of literals was computed at all.
        let is_all_typed = self.table.entries.iter().zip(rulings).all(stands_as_typed);
        let rival = match (self.has_gap && !is_all_typed, are_others_explained) {
            (false, _) => zeros.rival(Kind::Tail, |_, _| true),
            (true, false) => zeros.rival(Kind::Unexplained, |_, _| true),
            (true, true) => return vec![zeros],
        };
        vec![zeros, rival]
    }
}
