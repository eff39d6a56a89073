//! The explanations of one table, side by side, and the findings that the judge makes of them.

use std::f64::consts::LOG2_10;

use super::candidates;
use super::finding::Finding;
use super::fractions::{Claims, explain};
use super::lines::explain_by_lines;
use super::printouts::Printouts;
use super::typed;
use super::zeros::Zeros;
use crate::base::error::Result;
use crate::base::memory;
use crate::engines::evidence::chance::is_most;
use crate::engines::evidence::{
    Claim, Company, Doubt, Explanation, Kind, PLAIN_BITS, Reading, Ruling, Sample, Share, Stake, Table, judge,
};
use crate::engines::form::Expr;
use crate::numbers::arith::Ratio;
use crate::numbers::value::Value;

/// The parts of the chance: for fractions under every reading, for the digits as typed, and for zeros
/// that have no other entries to rest on.
const FRACTIONS: f64 = 54.0;
const TYPED: f64 = 8.0;
const ZEROS: f64 = 2.0;

/// One way to look for the fractions of a reading.
#[derive(Clone, Copy)]
enum View {
    AsGiven,
    TimesPowerOfTen(i64),
    Rows,
    Columns,
}

impl View {
    /// Its part of the reading's share.
    fn weight(&self) -> f64 {
        if matches!(self, Self::AsGiven) { 6.0 } else { 1.0 }
    }
}

pub(crate) struct Case<'a> {
    pub table: &'a Table,
    /// The odds by which a rival has to be beaten.
    pub guard: f64,
    /// The caller's chance.
    limit: f64,
    /// 0 for a list.
    columns: usize,
    stake_of_zeros: Stake,
    explanations: Vec<Explanation<Expr>>,
    /// For each entry, the radius of the reading under which a value beat the chance.
    radii: Vec<f64>,
}

impl<'a> Case<'a> {
    /// The case for fractions under each of the `readings`, for the digits as typed, and for zeros.
    pub fn of_fractions(table: &'a Table, readings: &[Reading], columns: usize, share: Share) -> Self {
        let guard = share.guard();
        let limit = share.limit();
        let [for_fractions, for_typed, for_zeros] = share.split([FRACTIONS, TYPED, ZEROS]);
        let mut case = Self {
            table,
            guard,
            limit,
            columns,
            stake_of_zeros: for_zeros.spend(),
            explanations: Vec::new(),
            radii: table.entries.iter().map(|entry| entry.radius).collect(),
        };
        case.add_fractions(readings, for_fractions);
        case.add_typed(readings, for_typed);
        case
    }

    fn add(&mut self, explanation: Explanation<Expr>) {
        if !explanation.is_empty() {
            self.explanations.push(explanation);
        }
    }

    /// Adds what was found under a reading, with the bits that the reading itself saves.
    pub fn add_under(&mut self, reading: &Reading, mut explanation: Explanation<Expr>) {
        for (at, (slot, entry)) in explanation.claims.iter_mut().zip(&self.table.entries).enumerate() {
            slot.take_if(|claim| claim.fraction().is_some_and(|value| !entry.allows(value)));
            if let Some(claim) = slot {
                claim.bits += reading.credit(at, entry);
                if claim.chance.is_within() {
                    self.radii[at] = self.radii[at].max(reading.samples[at].radius);
                }
            }
        }
        self.add(explanation);
    }

    /// Adds the fractions of each reading, until one explains every entry.
    fn add_fractions(&mut self, readings: &[Reading], share: Share) {
        let mut views = vec![View::AsGiven];
        views.extend(self.table.scale().map(View::TimesPowerOfTen));
        if (2..=self.table.len / 2).contains(&self.columns) {
            views.extend([View::Rows, View::Columns]);
        }
        for (reading, share) in share.among(readings.iter().collect(), |reading| reading.weight) {
            for (view, share) in share.among(views.clone(), View::weight) {
                let found = self.search(&reading.samples, view, share);
                let is_whole = explains_all(&found, &reading.samples);
                self.add_under(reading, found);
                if is_whole {
                    return;
                }
            }
        }
    }

    fn search(&self, samples: &[Sample], view: View, share: Share) -> Explanation<Expr> {
        let index = |at: usize| self.table.entries[at].index;
        match view {
            View::AsGiven => discovery(explain(samples, share), 0),
            View::TimesPowerOfTen(exponent) => {
                let scaled: Vec<Sample> =
                    samples.iter().map(|sample| sample.times_power_of_ten(exponent)).collect();
                discovery(explain(&scaled, share), exponent)
            }
            View::Rows => discovery(explain_by_lines(samples, |at| index(at) / self.columns, share), 0),
            View::Columns => discovery(explain_by_lines(samples, |at| index(at) % self.columns, share), 0),
        }
    }

    /// Adds the digits as typed, and what speaks against them.
    fn add_typed(&mut self, readings: &[Reading], share: Share) {
        let printouts = Printouts::of(self.table);
        let long_prints = printouts.long_prints(&self.explanations);
        if self.table.entries.iter().all(|entry| entry.typed.is_none()) {
            return self.add(long_prints);
        }
        let literals = typed::Literals::new(self.table, &printouts, &self.explanations);
        self.add(long_prints);
        if let Some(reading) = readings.first()
            && let Some(claims) = literals.rounded_together(reading)
        {
            self.add_under(reading, discovery(claims, 0));
        }
        self.add(typed::each_rounded(self.table, self.guard));
        for explanation in literals.explain(share) {
            self.add(explanation);
        }
    }

    /// The rivals for a table with `unexplained` entries. It holds values of some other kind, which may be near
    /// fractions for a reason, as the terms of a sequence are near its limit. So it lends no noise: an entry keeps
    /// that of a value alone if only a few are unexplained, and otherwise a fraction keeps none.
    fn lending_no_noise(&self, unexplained: &[usize], total: usize) -> Vec<Explanation<Expr>> {
        let entries = &self.table.entries;
        let are_few = is_most(total - unexplained.len(), total);
        // Printing hides the noise, unless another literal shows it.
        let is_rounding_credible = !unexplained.iter().any(|&at| typed::just_misses(&entries[at]));
        let is_too_noisy = |at: usize, claim: &Claim<Expr>| {
            let radius = if is_rounding_credible { self.radii[at] } else { entries[at].radius };
            let keeps_noise = are_few || claim.fraction().is_none();
            let noise = if keeps_noise { entries[at].noise(Company::Alone) } else { radius };
            let is_itself = claim.fraction().is_some_and(|value| entries[at].is_typed_as(value));
            claim.error > noise.max(radius + PLAIN_BITS) && !is_itself
        };
        let discoveries = self.explanations.iter().filter(|explanation| explanation.kind == Kind::Discovery);
        discoveries.map(|discovery| discovery.rival(Kind::Unexplained, is_too_noisy)).collect()
    }

    /// The judge's rulings on what has been added. Zeros and the unexplained entries depend on how the others
    /// fare, so the judge hears the case again with them.
    pub fn rulings(&mut self) -> Vec<Option<Ruling<Expr>>> {
        let len = self.table.entries.len();
        let added = self.explanations.len();
        self.add(typed::rounded_alike(self.table, &self.explanations, self.guard));
        let mut rulings = judge(&self.explanations, len, self.guard);

        let heard = self.explanations.len();
        let zeros = Zeros::among(self.table, &rulings);
        let counted = || (0..len).filter(|&at| !zeros.explains(at));
        let unexplained: Vec<usize> =
            counted().filter(|&at| !rulings[at].as_ref().is_some_and(Ruling::is_likely)).collect();
        let mut explanations = zeros.explain(&rulings, unexplained.is_empty(), self.stake_of_zeros);
        if !unexplained.is_empty() {
            explanations.extend(self.lending_no_noise(&unexplained, counted().count()));
        }
        for explanation in explanations {
            self.add(explanation);
        }
        if self.explanations.len() > heard {
            rulings = judge(&self.explanations, len, self.guard);
        }
        self.explanations.truncate(added);
        rulings
    }

    /// One finding for each value. One that is not likely may have no candidate.
    pub fn into_verdicts(mut self, values: &[Value]) -> Result<Vec<Finding>> {
        let rulings = self.rulings();
        self.explanations.clear();
        let beats_chance = |ruling: &&Ruling<Expr>| ruling.chance.is_within();
        let strays = rulings.len() - rulings.iter().flatten().filter(beats_chance).count();
        let do_most_agree = 2 * strays < values.len();
        let mut findings = memory::collect(values.iter().map(|value| Ok(Finding::as_given(value))))?;
        for (entry, ruling) in self.table.entries.iter().zip(rulings) {
            let is_stray = ruling.as_ref().is_none_or(|ruling| ruling.doubt.as_ref().is_some_and(is_its_own));
            let mut finding = ruling.map_or(Finding::UNEXPLAINED, Finding::from);
            finding.is_typed = finding.ratio().is_some_and(|value| entry.is_typed_as(value));
            finding.is_outlier = do_most_agree && is_stray;
            finding.has_stated_error = entry.stated.is_some();
            findings[entry.index] = finding;
        }
        Ok(findings)
    }

    /// One finding for each value, with the simplest good candidate where it is not likely.
    pub fn into_findings(self, values: &[Value]) -> Result<Vec<Finding>> {
        let table = self.table;
        let limit = self.limit;
        let mut findings = self.into_verdicts(values)?;
        candidates::name_simplest(table, &mut findings, limit);
        Ok(findings)
    }
}

/// Whether the doubt is about the entry itself, and not about the company that it keeps.
fn is_its_own(doubt: &Doubt<Expr>) -> bool {
    !matches!(doubt, Doubt::Rival(Kind::Unexplained, _))
}

fn explains_all(explanation: &Explanation<Expr>, samples: &[Sample]) -> bool {
    explanation.claims.iter().zip(samples).all(|(claim, sample)| claim.is_some() || sample.is_tiny)
}

/// The explanation of the entries, from the claims on the entries times a power of ten.
fn discovery(claims: Claims, exponent: i64) -> Explanation<Expr> {
    let unscaled = |value: Ratio| match exponent {
        0 => value,
        _ => value.times_power_of_ten(-exponent).reduced(),
    };
    let on_entry = |claim: Claim<Ratio>| Claim {
        value: claim.value.map(|value| Expr::Number(unscaled(value))),
        error: claim.error - exponent as f64 * LOG2_10,
        bits: claim.bits,
        chance: claim.chance,
    };
    Explanation {
        kind: Kind::Discovery,
        claims: claims.into_iter().map(|claim| claim.map(on_entry)).collect(),
    }
}
