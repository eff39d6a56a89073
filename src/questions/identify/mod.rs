//! Closed forms for a whole result. All families share one chance.

mod families;
mod finder;
mod radicals;
mod shapes;
mod surds;

use crate::base::context::report;
use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::base::verdict::{Status, Verdict};
use crate::numbers::form::{Form, MAX_BITS};
use crate::numbers::value::Value;
use crate::questions::algebraic::on_demand;
use crate::questions::guess::chance::LOG2_GUARD;
use crate::questions::guess::explain::{drop_unsupported, explain};
use crate::questions::guess::sample::{Match, Sample};
use crate::questions::guess::table::{Entry, Table};
use crate::questions::guess::{
    Finding, Guess, LOG2_THREE_QUARTERS, fractions, mark_outliers, zero_the_noise,
};
use finder::{Finder, Found, Kin};

/// Fractions get the other three quarters of the chance.
const FORMS_SHARE: f64 = -2.0;
/// Constants are often cut off after 15 digits, so a form may be this much noisier with no support.
const CUT_OFF_BITS: f64 = 3.0;
const MAX_CONSTANTS: u64 = 16;
/// The simplest monomials are tried on a whole table at once.
const JOINT_MONOMIALS: usize = 6;
/// So many kinds that entries have shown are tried on the others.
const MAX_KIN: usize = 16;

impl Guess<'_> {
    /// As [`fractions`](Self::fractions), with closed forms for the entries that are no fractions. π
    /// is always a constant, and up to 16 others may be given.
    pub fn forms(&self, values: &[Value], constants: &[Form]) -> Result<Vec<Finding>> {
        if !self.is_plain() {
            return Err(Error::invalid("closed forms take no check and no scale"));
        }
        check(constants.len() as u64, MAX_CONSTANTS, "the number of constants")?;
        let (threshold, mut table) = (self.threshold()?, Table::new(values)?);
        let bits = table.entries.iter().map(|entry| entry.x.log2() - entry.radius).fold(0.0, f64::max);
        check(bits as u64, MAX_BITS, "the number of bits of a value")?;
        let mut findings = fractions(values, threshold + LOG2_THREE_QUARTERS)?;
        findings.iter_mut().for_each(|finding| finding.chance -= LOG2_THREE_QUARTERS);
        if let Some(singles) = table.narrowed(values) {
            table = Table::new(&singles)?;
        }
        add_forms(
            &table,
            &Finder::new(constants, table.entries.len(), bits)?,
            &mut findings,
            threshold + FORMS_SHARE,
        );
        mark_outliers(&mut findings);
        Ok(findings)
    }

    /// As [`forms`](Self::forms), from a function that gives the values to the bits that are asked
    /// for, up to 8,192. All answers must come twice in a row.
    pub fn forms_on_demand(
        &self,
        constants: &[Form],
        mut compute: impl FnMut(u64) -> Result<Vec<Value>>,
    ) -> Result<Vec<Finding>> {
        let attempt = |bits| {
            let findings = self.forms(&compute(bits)?, constants)?;
            Ok(if findings.iter().all(Finding::is_likely) {
                Verdict::Likely(findings)
            } else {
                Verdict::Ambiguous(findings)
            })
        };
        let texts = |findings: &[Finding]| {
            findings.iter().map(|finding| finding.form().map(Form::to_string)).collect::<Vec<_>>()
        };
        let verdict = on_demand(None, attempt, |a, b| texts(a) == texts(b))?;
        let is_unsteady = verdict.status() == Status::UNDECIDED;
        let mut findings = verdict.candidate().unwrap_or_default();
        findings.iter_mut().filter(|_| is_unsteady).for_each(|finding| finding.status = Status::AMBIGUOUS);
        Ok(findings)
    }
}

/// Forms for the `open` samples of one reading: all at once, each alone, and then like the others.
fn search(finder: &Finder, samples: &[Sample], found: &mut [Option<Found>], open: &[usize], threshold: f64) {
    let samples: Vec<Sample> = samples.iter().map(|sample| finder.shortened(sample)).collect();
    let is_open = |found: &[Option<Found>], at: usize| found[at].is_none() && !samples[at].is_tiny();
    // In a table, half of the chance is for the entries together, and half is shared out.
    let each = threshold - f64::from(open.len() > 1);
    for (done, &at) in open.iter().enumerate().filter(|(_, at)| is_open(found, **at)).collect::<Vec<_>>() {
        report(0.9 * done as f64 / open.len() as f64);
        found[at] = finder.alone(&samples[at], each);
    }
    for monomial in finder.monomials.iter().take(JOINT_MONOMIALS).filter(|_| samples.len() > 1) {
        let Some((powers, back)) =
            finder.under(monomial, &samples).filter(|_| open.iter().any(|&at| is_open(found, at)))
        else {
            continue;
        };
        for (at, fit) in explain(&powers, each + monomial.share).into_iter().enumerate() {
            if open.binary_search(&at).is_ok() && is_open(found, at) {
                found[at] = fit.map(|fit| back(at, fit));
            }
        }
    }
    let mut kin = Vec::<Kin>::new();
    for shown in found.iter().flatten().filter_map(|found| found.kin.as_ref()) {
        if kin.len() < MAX_KIN && !kin.contains(shown) {
            kin.push(shown.clone());
        }
    }
    for &at in open.iter().filter(|&&at| is_open(found, at)).collect::<Vec<_>>() {
        found[at] = finder.like(&samples[at], &kin, each);
    }
}

fn add_forms(table: &Table, finder: &Finder, findings: &mut [Finding], threshold: f64) {
    let (entries, noisy) = (&table.entries, table.noisy());
    // Digits that are likely only as typed may be a rounded form.
    let is_only_typed = |finding: &Finding, at: usize| {
        finding.is_typed && entries[at].typed.is_some_and(|typed| typed.count > 3)
    };
    let is_open = |at: &usize| {
        let finding = &findings[entries[*at].index];
        !finding.is_likely() || is_only_typed(finding, *at)
    };
    let open: Vec<usize> = (0..entries.len()).filter(is_open).collect();
    let (rounded, mut found) = (table.rounded().pop(), vec![None; entries.len()]);
    let (short, long): (Vec<usize>, Vec<usize>) =
        open.iter().partition(|&&at| entries[at].typed.is_some_and(|typed| typed.count < 10));
    if let Some(samples) = &rounded {
        search(finder, samples, &mut found, &open, threshold);
    }
    let as_rounded = found.clone();
    if !long.is_empty() {
        search(finder, &noisy, &mut found, &long, threshold);
    }
    // The search saw only the leading digits of a very long value.
    for (slot, sample) in
        found.iter_mut().zip(&noisy).filter(|(_, sample)| finder.shortened(sample).radius > sample.radius)
    {
        let distance = slot
            .as_ref()
            .and_then(|found| found.form.value((sample.x.log2() - sample.radius) as usize + 8).ok());
        if let (Some(found), Some(value)) = (slot, distance) {
            found.error = value.minus(&sample.x).log2().max(sample.radius);
        }
    }
    let evidence = |(found, entry): (&Option<Found>, &Entry)| {
        let finding = Some(&findings[entry.index]).filter(|finding| finding.is_likely());
        found
            .as_ref()
            .map(|found| {
                (
                    found.chance,
                    found.error - if found.form.as_number().is_none() { CUT_OFF_BITS } else { 0.0 },
                )
            })
            .or(finding.map(|finding| (finding.chance, finding.error)))
    };
    let mut supported: Vec<_> = found.iter().zip(entries).map(evidence).collect();
    drop_unsupported(&noisy, &mut supported, |evidence| evidence.1);
    let mut shortest_rounded = i32::MAX;
    for (at, entry) in entries.iter().enumerate() {
        let Some(found) = found[at].take().filter(|_| supported[at].is_some() || as_rounded[at].is_some())
        else {
            continue;
        };
        if found.form.as_number().is_none_or(|value| !entry.is_typed_as(value)) {
            shortest_rounded = shortest_rounded.min(entry.typed.map_or(i32::MAX, |typed| typed.count));
            findings[entry.index] = Finding {
                form: Some(Form(found.form)),
                ..Finding::likely(entry.x.clone(), found.chance - FORMS_SHARE, found.error, false)
            };
        }
    }
    for &at in &open {
        let (finding, guard) = (&mut findings[entries[at].index], LOG2_GUARD - (entries.len() as f64).log2());
        if finding.is_likely() && !finding.is_typed {
            continue;
        }
        let nearly = rounded
            .as_ref()
            .filter(|_| short.contains(&at))
            .and_then(|samples| finder.alone(&samples[at], guard));
        if let Some(found) = nearly.filter(|found| found.form.as_number().is_none()) {
            *finding = Finding {
                status: Status::AMBIGUOUS,
                form: Some(Form(found.form)),
                chance: found.chance,
                error: found.error,
                ..Finding::INVALID
            };
        } else if entries[at].typed.is_some_and(|typed| typed.count >= shortest_rounded - 1) {
            finding.status = Status::AMBIGUOUS;
        }
    }
    let known = |entry: &Entry| {
        let finding = Some(&findings[entry.index]).filter(|finding| finding.is_likely())?;
        Some(Match { value: entry.x.clone(), chance: finding.chance, error: finding.error })
    };
    let mut matches = entries.iter().map(known).collect();
    zero_the_noise(&noisy, &mut matches, table.has_exact, |_| false);
    for (entry, zero) in entries.iter().zip(matches) {
        if let Some(zero) = zero.filter(|fit| fit.value.num.is_zero() && !findings[entry.index].is_likely()) {
            findings[entry.index] = Finding::likely(zero.value, zero.chance, zero.error, false);
        }
    }
}
