//! Guesses that the caller's exact test picks. The test replaces the chance, so any level of noise will do.

use super::candidates::loose_samples;
use super::finding::{Cause, Finding};
use super::joint::{self, Offers};
use super::scale::{self, Quotients};
use super::{Check, Guess};
use crate::base::error::{Error, Result};
use crate::base::verdict::Status;
use crate::engines::cfrac::Vector;
use crate::engines::evidence::{Sample, Table};
use crate::numbers::arith::Nat;
use crate::numbers::value::Value;

/// The caller's test, which sees each vector once.
struct Examiner<'c, 'a> {
    check: &'c mut Check<'a>,
    tried: Vec<Vector>,
}

impl Examiner<'_, '_> {
    /// `None` if the search has to go on.
    fn passing(&mut self, mut findings: Vec<Finding>) -> Option<Result<Vec<Finding>>> {
        let vector = Vector::of(findings.iter().filter_map(Finding::ratio), usize::MAX)?;
        if vector.len() != findings.len() || self.tried.contains(&vector) {
            return None;
        }
        let outcome = (self.check)(&vector);
        self.tried.push(vector);
        for finding in &mut findings {
            finding.status = Status::LIKELY;
            finding.is_checked = true;
            finding.is_outlier = false;
            finding.cause = None;
        }
        outcome.map(|passes| passes.then_some(findings)).transpose()
    }
}

/// The samples rounded to multiples of `1 / den`. A stated error is believed, whatever the check would say.
fn rounded(samples: &[Sample], den: &Nat) -> Option<Vec<Finding>> {
    let round = |sample: &Sample| {
        let (distance, value) = sample.over(den);
        let is_allowed = sample.cap > sample.radius || distance <= sample.radius;
        is_allowed.then(|| Finding::likely(value.reduced(), 0.0, distance.max(sample.radius), false))
    };
    samples.iter().map(round).collect()
}

impl Guess<'_> {
    /// The first candidate that passes the check: `first`, then the best at each noise level.
    pub(super) fn checked(&mut self, values: &[Value], first: Vec<Finding>) -> Result<Vec<Finding>> {
        let Some(check) = &mut self.check else { return Ok(first) };
        if let Some(at) = first.iter().position(|finding| finding.status == Status::INVALID) {
            return Err(Error::invalid(format!("entry {at} is not finite, so there is nothing to check")));
        }
        let mut examiner = Examiner { check, tried: Vec::new() };
        if let Some(outcome) = examiner.passing(first.clone()) {
            return outcome;
        }
        let table = if self.is_up_to_scale { scale::table_of(values)? } else { Table::new(values)? };
        let mut samples = loose_samples(&table, |_| false);
        let mut pivot = None;
        if self.is_up_to_scale {
            let quotients = Quotients::of(samples);
            samples = quotients.samples;
            pivot = Some(quotients.pivot);
        }
        let mut try_over = |den: Nat| {
            let rounded = rounded(&samples, &den)?;
            if let Some(pivot) = pivot {
                return examiner.passing(scale::direction(&table, pivot, rounded));
            }
            let mut findings = first.clone();
            for (entry, finding) in table.entries.iter().zip(rounded) {
                findings[entry.index] = finding;
            }
            examiner.passing(findings)
        };
        let chosen = joint::distinct(samples.iter(), &Nat::ONE);
        let outcome = try_over(Nat::ONE).or_else(|| joint::search(&chosen, &Nat::ONE, Offers::All, try_over));
        outcome
            .unwrap_or_else(|| Ok(first.into_iter().map(|finding| finding.refused(Cause::Check)).collect()))
    }
}
