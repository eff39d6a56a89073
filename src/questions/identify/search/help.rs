//! How the entries of a table help one that is not likely alone.
//!
//! All may be fractions times one monomial, or all the roots of one polynomial. Or the entry has an irrational part
//! that another has shown, so that only its fractions are left to pay for.

use super::{Alone, Search, all_roots, claim};
use crate::base::error::Result;
use crate::engines::evidence::chance::{is_most, log2_among_all};
use crate::engines::evidence::{Chance, Claim, Exact, Sample, Share, Stake};
use crate::engines::form::Expr;
use crate::questions::guess::Case;
use crate::questions::guess::fractions::explain;
use crate::questions::identify::families::monomials::{self, Divisor};
use crate::questions::identify::families::{self, Bars, Found, Irrational, Monomial};

/// The parts of the chance: for one monomial, for the irrational parts of other entries, and for all roots.
const PARTS: [f64; 3] = [9.0, 2.0, 2.0];
/// So many of the simplest monomials are tried on a whole table at once.
const JOINT_MONOMIALS: usize = 5;
/// So many irrational parts that entries have shown are tried on the others.
const MAX_SHOWN_PARTS: usize = 16;

struct UnderMonomial {
    at: usize,
    claim: Claim<Expr>,
    irrational: Option<Irrational>,
}

impl Search<'_> {
    /// Adds forms for the entries that are not likely alone.
    pub(super) fn add_with_help(&self, case: &mut Case<'_>, all: &[Alone], share: Share) -> Result<()> {
        let is_in_doubt = |entry: &&Alone| !entry.chance.is_within() && !self.table.entries[entry.at].is_tiny;
        let in_doubt: Vec<usize> = all.iter().filter(is_in_doubt).map(|entry| entry.at).collect();
        if in_doubt.is_empty() {
            return Ok(());
        }
        let [monomial, like_others, roots] = share.split(PARTS);
        let likely = || all.iter().filter(|entry| entry.chance.is_within());
        let under_monomial = self.add_under_monomials(case, &in_doubt, monomial);
        let shown = likely().filter_map(|entry| entry.best()?.irrational.clone()).chain(under_monomial);
        self.add_like_others(case, &in_doubt, shown, like_others.spend())?;
        self.add_as_roots(case, all, &in_doubt, roots.spend());
        self.add_roots_as_rival(case, &in_doubt);
        if in_doubt.len() > 1 && likely().next().is_none() {
            self.add_one_part_as_rival(case, all)?;
        }
        Ok(())
    }

    /// The entries `in_doubt` as fractions under a monomial, where all entries are searched as one table.
    fn under(&self, monomial: &Monomial, in_doubt: &[usize], share: Share) -> Vec<UnderMonomial> {
        let Some(divisor) = Divisor::new(monomial, self.constants) else { return Vec::new() };
        let quotient = |sample| divisor.quotient(&self.constants.shortened(sample));
        let fractions = explain(&self.reading.samples.iter().map(quotient).collect::<Vec<_>>(), share);
        let on_entry = |&at: &usize| {
            let Claim { value, bits, chance, .. } = fractions[at].as_ref()?;
            let fraction = value.as_ref()?;
            let found = self.compared(at, divisor.form(fraction, &self.reading.samples[at]), -bits)?;
            let irrational = divisor.irrational(fraction);
            (!found.is_noisy).then(|| UnderMonomial { at, claim: claim(&found, *bits, *chance), irrational })
        };
        in_doubt.iter().filter_map(on_entry).collect()
    }

    /// Tries the simplest monomials, until one explains all entries `in_doubt`. Returns its irrational parts.
    fn add_under_monomials(&self, case: &mut Case<'_>, in_doubt: &[usize], share: Share) -> Vec<Irrational> {
        let mut members = monomials::members(self.constants);
        members.truncate(JOINT_MONOMIALS);
        for (member, share) in share.among(members, |member| member.share) {
            let found = self.under(&member.monomial, in_doubt, share);
            self.add(case, found.iter().map(|entry| (entry.at, entry.claim.clone())));
            if found.len() == in_doubt.len() {
                return found.into_iter().filter_map(|entry| entry.irrational).collect();
            }
        }
        Vec::new()
    }

    /// Literals that all look like rounded square roots, as 0.7071 and 0.8660 do, are not to be taken as typed.
    fn add_roots_as_rival(&self, case: &mut Case<'_>, in_doubt: &[usize]) {
        if in_doubt.iter().all(|&at| self.table.entries[at].shown.is_some()) {
            let found =
                self.under(&Monomial { order: 2, powers: Default::default() }, in_doubt, Share::for_rivals());
            if found.len() == in_doubt.len() {
                self.add(case, found.into_iter().map(|entry| (entry.at, entry.claim)));
            }
        }
    }

    /// Adds the entries `in_doubt` as roots of the polynomial whose roots are all open entries.
    fn add_as_roots(&self, case: &mut Case<'_>, all: &[Alone], in_doubt: &[usize], stake: Stake) {
        let entries: Vec<&Alone> = all.iter().filter(|entry| !self.table.entries[entry.at].is_tiny).collect();
        let samples: Vec<Sample> = entries.iter().map(|entry| self.target(entry.at).sample).collect();
        let Some(roots) = all_roots::find(&samples, self.constants.bits, stake.bar()) else { return };
        let claim_on = |(entry, root): (&&Alone, Expr)| {
            in_doubt.binary_search(&entry.at).ok()?;
            // The entry's own search may have a plainer way to write the same number.
            let plainer = entry.forms.iter().find(|found| found.form.is_same(&root));
            let found =
                self.compared(entry.at, plainer.map_or(root, |found| found.form.clone()), roots.chance)?;
            (!found.is_noisy).then(|| (entry.at, claim(&found, -roots.chance, stake.chance(roots.chance))))
        };
        self.add(case, entries.iter().zip(roots.forms).filter_map(claim_on).collect::<Vec<_>>());
    }

    /// The best form of each of these entries that has one of the irrational `parts`, and a chance below the `bar`.
    fn with_parts(&self, entries: &[usize], parts: &[Irrational], bar: f64) -> Result<Vec<(usize, Found)>> {
        let mut all = Vec::new();
        for &at in entries {
            let target = self.target(at);
            let forms = families::search_with(&target, parts, Bars { likely: bar, listed: bar })?;
            let best = self.checked(at, &target, forms).into_iter().find(|found| !found.is_noisy);
            all.extend(best.map(|found| (at, found)));
        }
        Ok(all)
    }

    /// Adds forms for the entries `in_doubt` with the irrational parts that others have `shown`.
    fn add_like_others(
        &self,
        case: &mut Case<'_>,
        in_doubt: &[usize],
        shown: impl Iterator<Item = Irrational>,
        stake: Stake,
    ) -> Result<()> {
        let mut parts = Vec::new();
        for part in shown {
            if parts.len() < MAX_SHOWN_PARTS && !parts.contains(&part) {
                parts.push(part);
            }
        }
        let forms = self.with_parts(in_doubt, &parts, stake.bar())?;
        let mut chances = vec![f64::NEG_INFINITY; self.table.entries.len()];
        in_doubt.iter().for_each(|&at| chances[at] = 0.0);
        forms.iter().for_each(|(at, found)| chances[*at] = found.chance);
        let among_all = log2_among_all(&chances);
        let claim_on =
            |(at, found): &(usize, Found)| (*at, claim(found, -found.chance, stake.chance(among_all[*at])));
        self.add(case, forms.iter().map(claim_on));
        Ok(())
    }

    /// Adds literals that are all like the best of them, such as surds of one field. That one's irrational part
    /// is not paid for, so this is only a rival to the digits as typed.
    fn add_one_part_as_rival(&self, case: &mut Case<'_>, all: &[Alone]) -> Result<()> {
        let literals = || all.iter().filter(|entry| self.table.entries[entry.at].shown.is_some());
        let with_part =
            literals().filter_map(|entry| entry.forms.iter().find(|found| found.irrational.is_some()));
        let best = with_part.min_by(|a, b| a.chance.total_cmp(&b.chance));
        let Some(part) = best.and_then(|found| found.irrational.clone()) else { return Ok(()) };
        let forms =
            self.with_parts(&literals().map(|entry| entry.at).collect::<Vec<_>>(), &[part], case.guard)?;
        if is_most(forms.len(), all.len()) {
            self.add(case, forms.iter().map(|(at, found)| (*at, claim(found, -found.chance, Chance::NONE))));
        }
        Ok(())
    }
}
