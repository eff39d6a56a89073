//! The forms of a table's open entries, and the claims that are made of them.
//!
//! Each entry is searched alone, and its chance is then weighed among those of all entries. Those that stay in doubt
//! may get [`help`] from the others.

mod all_roots;
mod help;
mod pooling;

use std::f64::consts::LOG10_2;

use super::families::{self, Bars, Constants, Found, Target, log2_blur};
use crate::base::context::report;
use crate::base::error::Result;
use crate::engines::evidence::chance::log2_among_all;
use crate::engines::evidence::{Chance, Claim, Digits, Explanation, Kind, Reading, Share, Stake, Table};
use crate::engines::form::Expr;
use crate::questions::algebraic::likely::{LOG2_CANDIDATE_NOISE, with_cut_digits};
use crate::questions::guess::{Case, RUNNERS_UP};
use pooling::{LEANING, log2_pooled};

/// The parts of a table's chance: for each entry alone, for the entries' forms pooled, and for those that need the
/// help of the others. A lone value has all for the first.
const PARTS: [f64; 3] = [26.0, 1.0, 13.0];
const PARTS_IF_ALONE: [f64; 3] = [1.0, 0.0, 0.0];
/// Forms that are far from likely are sought only where at most so many entries are open.
const MAX_SHORTLISTS: usize = 16;
/// A value is checked against a form to so many bits more than it has.
const GUARD_BITS: usize = 16;

pub(super) struct Search<'a> {
    table: &'a Table,
    reading: Reading,
    constants: &'a Constants,
    /// The entries that a form could explain better than their fractions do.
    open: Vec<usize>,
}

/// What an entry's own search has found.
struct Alone {
    at: usize,
    /// From the least chance on.
    forms: Vec<Found>,
    /// That of the best form that may be the answer, among all entries.
    chance: Chance,
}

/// The best forms of an entry that has no likely one.
pub(super) struct Shortlist {
    /// Its place among the caller's values.
    pub index: usize,
    /// With their chances in the whole search.
    pub forms: Vec<Found>,
    pub digits_needed: u64,
}

impl Alone {
    /// The best form that is not only a candidate.
    fn best(&self) -> Option<&Found> {
        self.forms.iter().find(|found| !found.is_noisy)
    }
}

fn claim(found: &Found, bits: f64, chance: Chance) -> Claim<Expr> {
    Claim { value: Some(found.form.clone()), bits, chance, error: found.error }
}

impl<'a> Search<'a> {
    /// Each entry is read in the one way that suits it, so that the readings need not share the chance.
    pub fn new(
        table: &'a Table,
        mut readings: Vec<Reading>,
        constants: &'a Constants,
        open: Vec<usize>,
    ) -> Self {
        let mut reading = readings.pop().expect("every table has a noisy reading");
        if let Some(rounded) = readings.iter().rfind(|reading| reading.digits == Digits::Rounded) {
            for (at, entry) in table.entries.iter().enumerate().filter(|(_, entry)| entry.shown.is_some()) {
                reading.samples[at] = with_cut_digits(&rounded.samples[at], entry.stated.is_none());
            }
        }
        Self { table, reading, constants, open }
    }

    fn target(&self, at: usize) -> Target<'a> {
        let entry = &self.table.entries[at];
        let sample = &self.reading.samples[at];
        // A stated error is believed, and so is the last place of a printout.
        let may_be_noisy = entry.stated.is_none() && entry.shown.is_none();
        let candidate_cap = if may_be_noisy { sample.x.log2() + LOG2_CANDIDATE_NOISE } else { sample.cap };
        Target::new(sample, candidate_cap, self.constants)
    }

    /// The form as it compares with all digits of the entry, if the stated error allows it.
    fn compared(&self, at: usize, form: Expr, chance: f64) -> Option<Found> {
        let sample = &self.reading.samples[at];
        let bits = (sample.x.log2() - sample.radius).max(0.0) as usize;
        let value = form.value(bits + GUARD_BITS).ok()?;
        // A constant that is known by its digits cannot agree with more.
        let is_allowed = log2_blur(&form).is_finite() || self.table.entries[at].allows(&value);
        is_allowed.then(|| Found::new(form, value, chance, sample))
    }

    /// The families see only the leading digits of a long value, and not the ends of a stated interval.
    fn checked(&self, at: usize, target: &Target<'_>, forms: Vec<Found>) -> Vec<Found> {
        let is_shortened = target.sample.radius > self.reading.samples[at].radius;
        if !is_shortened && self.table.entries[at].stated.is_none() {
            return forms;
        }
        let check = |found: Found| {
            let Found { error, is_noisy, .. } = self.compared(at, found.form.clone(), found.chance)?;
            Some(Found { error, is_noisy, ..found })
        };
        forms.into_iter().filter_map(check).collect()
    }

    /// The bits that it costs to pick one entry.
    fn cost_of_picking(&self) -> f64 {
        (self.table.entries.len() as f64).log2()
    }

    fn each_alone(&self, stake: Stake, guard: f64) -> Result<Vec<Alone>> {
        let mut all = Vec::new();
        for (done, &at) in self.open.iter().enumerate() {
            report(0.9 * done as f64 / self.open.len() as f64);
            let listed = if self.open.len() <= MAX_SHORTLISTS {
                0.0
            } else if self.table.entries[at].shown.is_some() {
                // Digits that may be typed have to hear of any form that is much simpler.
                guard - self.cost_of_picking()
            } else {
                stake.bar()
            };
            let target = self.target(at);
            let forms =
                families::search(&target, Bars { likely: stake.bar(), listed: listed.max(stake.bar()) })?;
            all.push(Alone { at, forms: self.checked(at, &target, forms), chance: Chance::NONE });
        }
        Ok(all)
    }

    /// Gives each entry the chance of its best form among all entries, or that of all forms pooled.
    fn weigh(&self, all: &mut [Alone], alone: Stake, pooled: Stake) -> Result<()> {
        // The entries that need no form count as found.
        let mut chances = vec![f64::NEG_INFINITY; self.table.entries.len()];
        for entry in all.iter() {
            chances[entry.at] = entry.best().map_or(0.0, |found| found.chance);
        }
        let among_all = log2_among_all(&chances);
        all.iter_mut().for_each(|entry| entry.chance = alone.chance(among_all[entry.at]));
        let may_lean = |entry: &Alone| !entry.chance.is_within() && chances[entry.at] < LEANING;
        if all.iter().any(may_lean) {
            let together = pooled.chance(log2_pooled(&all.iter().map(Alone::best).collect::<Vec<_>>())?);
            for entry in all.iter_mut().filter(|entry| may_lean(entry) && together.is_within()) {
                entry.chance = together;
            }
        }
        Ok(())
    }

    fn add(&self, case: &mut Case<'_>, claims: impl IntoIterator<Item = (usize, Claim<Expr>)>) {
        let mut explanation =
            Explanation { kind: Kind::Discovery, claims: vec![None; self.table.entries.len()] };
        for (at, claim) in claims {
            explanation.claims[at] = Some(claim);
        }
        case.add_under(&self.reading, explanation);
    }

    /// Adds the best form of each entry, and its strongest rival.
    fn add_alone(&self, case: &mut Case<'_>, all: &[Alone]) {
        let guard = case.guard;
        let claim_of = |entry: &Alone, found: &Found, chance: Chance| {
            let cost = if entry.chance.is_within() { 0.0 } else { self.cost_of_picking() };
            let counts = entry.chance.is_within() || found.chance + cost < guard;
            counts.then(|| (entry.at, claim(found, -found.chance - cost, chance)))
        };
        self.add(case, all.iter().filter_map(|entry| claim_of(entry, entry.best()?, entry.chance)));
        let rival = |entry: &Alone| {
            let is_other = |found: &&Found| entry.best().is_none_or(|best| !std::ptr::eq(best, *found));
            claim_of(entry, entry.forms.iter().find(is_other)?, Chance::NONE)
        };
        self.add(case, all.iter().filter_map(rival));
    }

    fn shortlist(&self, mut entry: Alone, stake: Stake) -> Shortlist {
        entry.forms.truncate(RUNNERS_UP);
        let best = entry.forms.first().map_or(0.0, |found| found.chance);
        let digits = stake.shortfall(best + self.cost_of_picking()) * LOG10_2;
        for found in &mut entry.forms {
            found.chance = stake.chance(found.chance + self.cost_of_picking()).log2();
        }
        let index = self.table.entries[entry.at].index;
        Shortlist { index, forms: entry.forms, digits_needed: digits.ceil().max(1.0) as u64 }
    }

    /// Adds the forms of the open entries, and returns the shortlists of those that have no likely one alone.
    pub fn add_forms(&self, case: &mut Case<'_>, share: Share) -> Result<Vec<Shortlist>> {
        let is_table = self.table.entries.len() > 1;
        let [alone, pooled, with_help] = share.split(if is_table { PARTS } else { PARTS_IF_ALONE });
        let alone = alone.spend();
        let mut all = self.each_alone(alone, case.guard)?;
        self.weigh(&mut all, alone, pooled.spend())?;
        self.add_alone(case, &all);

        if is_table {
            self.add_with_help(case, &all, with_help)?;
        }
        all.retain(|entry| !entry.chance.is_within());
        Ok(all.into_iter().map(|entry| self.shortlist(entry, alone)).collect())
    }
}
