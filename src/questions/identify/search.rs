//! The forms of a table's open entries: each alone, under one common factor, and like the others.

use std::f64::consts::LOG10_2;

use super::sharp::{Finder, Found, Kin};
use super::wide::Wide;
use crate::base::context::report;
use crate::base::error::Result;
use crate::engines::evidence::chance::{log2_among_all, log2_combined};
use crate::engines::evidence::{
    Chance, Claim, Digits, Explanation, Fit, Kind, Reading, Sample, Share, Stake, Table,
};
use crate::engines::form::{Expr, Form};
use crate::questions::guess::fractions::{explain, is_most};
use crate::questions::guess::{Case, Cause, RUNNERS_UP};

/// The sharp families and the wide ones each have half of an entry's chance.
const HALF: f64 = -1.0;
/// The simplest monomials are tried on a whole table at once.
const JOINT_MONOMIALS: usize = 6;
/// So many kinds that entries have shown are tried on the others.
const MAX_KIN: usize = 16;
/// Forms that are not likely are listed for at most so many entries.
const MAX_SHORTLISTS: usize = 16;
/// The bound on their chance may be this far above 1, so that a list is seldom empty.
const SHORTLIST_BAR: f64 = 6.0;
/// An entry may lean on the forms of the others if its own has this chance.
const LEANING: f64 = -14.0;
/// A literal with fewer digits than this was rounded or cut, and has no noise besides.
const NOISY_DIGITS: i32 = 10;
/// A form that misses by more bits than this may yield to one that explains more digits.
const PLAIN_BITS: f64 = 6.0;

pub(super) struct Search<'a> {
    table: &'a Table,
    reading: Reading,
    constants: &'a [Form],
    finder: Finder,
}

impl<'a> Search<'a> {
    /// Each entry is read in the one way that suits it, so that the readings need not share the chance.
    pub fn new(
        table: &'a Table,
        mut readings: Vec<Reading>,
        constants: &'a [Form],
        bits: f64,
    ) -> Result<Self> {
        let rounded = readings
            .iter()
            .rposition(|reading| reading.digits == Digits::Rounded)
            .map(|at| readings.remove(at));
        let mut reading = readings.pop().expect("every table has a noisy reading");
        if reading.digits == Digits::Noisy {
            reading.samples = table.noisy(false);
        }
        let rounded = rounded.into_iter().flat_map(|reading| reading.samples);
        for ((sample, entry), rounded) in reading.samples.iter_mut().zip(&table.entries).zip(rounded) {
            if let Some(shown) = entry.shown {
                let cap = (rounded.radius + 1.0).max(if shown.count < NOISY_DIGITS {
                    f64::MIN
                } else {
                    sample.cap
                });
                *sample = Sample { cap, ..rounded };
            }
        }
        Ok(Self { table, reading, constants, finder: Finder::new(constants, table.entries.len(), bits)? })
    }

    /// The find as it compares with all digits of the entry; the search saw only the leading ones of a long value.
    fn checked(&self, at: usize, mut found: Found) -> Option<Found> {
        let (entry, sample) = (&self.table.entries[at], &self.reading.samples[at]);
        if entry.stated.is_some() || self.finder.shortened(sample).radius > sample.radius {
            let value = found.form.value((sample.x.log2() - sample.radius).max(0.0) as usize + 16).ok()?;
            found.error = (&value - &sample.x).log2().max(sample.radius);
            // A constant that is known by its digits cannot agree with more.
            let is_blurred = self.constants.iter().any(|own| matches!(own.0, Expr::Named(_)));
            return (is_blurred || entry.allows(&value)).then_some(found);
        }
        Some(found)
    }

    /// The best forms of one entry, best first. A sharp one that leaves no noise ends the search.
    fn alone(&self, at: usize, bar: f64, wide_bar: f64, wide: &Wide<'_>) -> Result<Vec<Found>> {
        let sample = self.finder.shortened(&self.reading.samples[at]);
        let mut all: Vec<Found> = self
            .finder
            .alone(&sample, bar + HALF)
            .and_then(|found| self.checked(at, found))
            .into_iter()
            .collect();
        if all.first().is_none_or(|found| found.error > sample.radius + PLAIN_BITS) {
            all.extend(
                wide.find(&sample, wide_bar + HALF)?.into_iter().filter_map(|found| self.checked(at, found)),
            );
        }
        all.iter_mut().for_each(|found| found.chance -= HALF);
        all.sort_by(|a, b| a.chance.total_cmp(&b.chance));
        Ok(all)
    }

    /// The entries as fractions under one monomial, such as a square root or a power of π.
    fn together(&self, case: &mut Case<'_>, is_open: &[bool], share: Share) -> Vec<Kin> {
        let samples: Vec<Sample> =
            self.reading.samples.iter().map(|sample| self.finder.shortened(sample)).collect();
        let monomials = self.finder.monomials.iter().take(JOINT_MONOMIALS).collect();
        for (monomial, share) in share.among(monomials, |monomial| monomial.share.exp2()) {
            let Some((powers, back)) = self.finder.under(monomial, &samples) else { continue };
            let mut kin = Vec::new();
            let claims = explain(&powers, share);
            if case.is_pattern(&powers, &claims) {
                continue;
            }
            let claim = |(at, claim): (usize, Option<Claim<_>>)| {
                let claim = claim.filter(|_| is_open[at])?;
                let found = self.checked(
                    at,
                    back(at, Fit { value: claim.value?, chance: -claim.bits, error: claim.error }),
                )?;
                kin.extend(found.kin);
                Some(Claim {
                    value: Some(found.form),
                    bits: claim.bits,
                    chance: claim.chance,
                    error: found.error,
                })
            };
            let own = Explanation {
                kind: Kind::Discovery,
                claims: claims.into_iter().enumerate().map(claim).collect(),
            };
            let is_complete =
                own.claims.iter().zip(is_open).all(|(claim, &is_open)| claim.is_some() || !is_open);
            case.add_under(&self.reading, own);
            if is_complete {
                return kin;
            }
        }
        Vec::new()
    }

    /// Short entries that are all like the best of them, such as surds of one field. That one's kind is not
    /// paid for, so this is only a rival to the digits as typed.
    fn alike(&self, open: &[usize], guard: f64) -> Option<Explanation<Expr>> {
        let (entries, samples) = (&self.table.entries, &self.reading.samples);
        let short = || open.iter().copied().filter(|&at| entries[at].shown.is_some());
        let firsts = short().take(RUNNERS_UP).filter_map(|at| self.finder.alone(&samples[at], 0.0));
        let kin =
            [firsts.filter(|own| own.kin.is_some()).min_by(|a, b| a.chance.total_cmp(&b.chance))?.kin?];
        let mut claims = vec![None; entries.len()];
        for at in short() {
            claims[at] = self.finder.like(&samples[at], &kin, guard).map(|found| Claim {
                value: Some(found.form),
                bits: -found.chance,
                chance: Chance::NONE,
                error: found.error,
            });
        }
        is_most(claims.iter().flatten().count(), open.len())
            .then_some(Explanation { kind: Kind::Discovery, claims })
    }

    /// The chance of all best forms together. Those of one kind may depend on each other, and count once.
    fn combined(forms: &[Vec<Found>], open: &[usize], stake: Stake) -> Chance {
        let mut seen = Vec::new();
        let chances = open.iter().map(|&at| match forms[at].first() {
            Some(own) if own.chance < LEANING && seen.len() < MAX_KIN && !seen.contains(&&own.kin) => {
                seen.push(&own.kin);
                own.chance
            }
            _ => 0.0,
        });
        stake.chance(log2_combined(chances))
    }

    /// The chance of each entry's best form among all entries, or that of `all` together. Those that need no
    /// form count as found.
    fn among_all(forms: &[Vec<Found>], open: &[usize], stake: Stake, all: Chance) -> Vec<Chance> {
        let mut chances = vec![f64::NEG_INFINITY; forms.len()];
        open.iter().for_each(|&at| chances[at] = forms[at].first().map_or(0.0, |found| found.chance));
        let settle = |(among_all, &own): (f64, &f64)| match stake.chance(among_all) {
            chance if !chance.is_within() && all.is_within() && own < LEANING => all,
            chance => chance,
        };
        log2_among_all(&chances).into_iter().zip(&chances).map(settle).collect()
    }

    /// Adds the forms of the `open` entries, and returns the shortlists of those that have no likely one.
    pub fn add_forms(
        &self,
        case: &mut Case<'_>,
        open: &[usize],
        share: Share,
    ) -> Result<Vec<(usize, Cause)>> {
        let (entries, wide) = (&self.table.entries, Wide::new(&self.finder));
        let of_table = if entries.len() > 1 { 1.0 } else { 0.0 };
        let [alone, together, pooled] = share.split([3.0, 0.9 * of_table, 0.1 * of_table]);
        let (stake, mut forms) = (alone.spend(), vec![Vec::new(); entries.len()]);
        // Digits that may be typed have to hear of any form that is much simpler.
        let rival_bar = case.guard - (entries.len() as f64).log2();
        for (done, &at) in open.iter().enumerate() {
            report(0.9 * done as f64 / open.len() as f64);
            let bar = if entries[at].shown.is_some() { rival_bar.max(stake.bar()) } else { stake.bar() };
            forms[at] = self.alone(
                at,
                stake.bar(),
                if open.len() <= MAX_SHORTLISTS { SHORTLIST_BAR } else { bar },
                &wide,
            )?;
            if bar > stake.bar() && forms[at].first().is_none_or(|found| found.chance >= stake.bar()) {
                let loose = self.finder.alone(&self.reading.samples[at], bar + HALF);
                forms[at].extend(loose.map(|found| Found { chance: found.chance - HALF, ..found }));
                forms[at].sort_by(|a, b| a.chance.total_cmp(&b.chance));
            }
        }
        let all = if open.len() > 1 { Self::combined(&forms, open, pooled.spend()) } else { Chance::NONE };
        let chances = Self::among_all(&forms, open, stake, all);
        let mut is_open = vec![false; entries.len()];
        open.iter().for_each(|&at| is_open[at] = !chances[at].is_within() && !entries[at].is_tiny);
        if entries.len() > 1 && is_open.contains(&true) {
            let likely = open.iter().filter(|&&at| chances[at].is_within());
            let mut shown: Vec<Kin> = likely.filter_map(|&at| forms[at].first()?.kin.clone()).collect();
            shown.extend(self.together(case, &is_open, together));
            let mut kin = Vec::new();
            for own in shown {
                if kin.len() < MAX_KIN && !kin.contains(&own) {
                    kin.push(own);
                }
            }
            for &at in open.iter().filter(|&&at| is_open[at]) {
                let found = self.finder.like(
                    &self.finder.shortened(&self.reading.samples[at]),
                    &kin,
                    stake.bar() + HALF,
                );
                if let Some(found) = found.and_then(|found| self.checked(at, found)) {
                    forms[at].insert(0, Found { chance: found.chance - HALF, ..found });
                }
            }
        }
        let chances = Self::among_all(&forms, open, stake, all);
        let cost = |at: usize| if chances[at].is_within() { 0.0 } else { (entries.len() as f64).log2() };
        for rank in 0..2 {
            let claim = |(at, forms): (usize, &Vec<Found>)| {
                let found = forms
                    .get(rank)
                    .filter(|found| found.chance + cost(at) < case.guard || chances[at].is_within())?;
                let chance = if rank == 0 { chances[at] } else { Chance::NONE };
                Some(Claim {
                    value: Some(found.form.clone()),
                    bits: -found.chance - cost(at),
                    chance,
                    error: found.error,
                })
            };
            let claims = forms.iter().enumerate().map(claim).collect();
            case.add_under(&self.reading, Explanation { kind: Kind::Discovery, claims });
        }
        if open.len() > 1
            && open.iter().all(|&at| !chances[at].is_within())
            && let Some(rival) = self.alike(open, case.guard)
        {
            case.add_under(&self.reading, rival);
        }
        let shortlist = |&at: &usize| {
            let shortfall = forms[at].first().map_or(0.0, |found| stake.shortfall(found.chance + cost(at)));
            let listed = forms[at]
                .iter()
                .take(RUNNERS_UP)
                .map(|found| (found.form.clone(), stake.chance(found.chance + cost(at)).log2()));
            let cause = Cause::Forms(listed.collect(), (shortfall * LOG10_2).ceil().max(1.0) as u64);
            (!chances[at].is_within()).then_some((entries[at].index, cause))
        };
        Ok(open.iter().filter_map(shortlist).collect())
    }
}
