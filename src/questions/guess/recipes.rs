//! Guesses up to scale, and guesses that the caller's check picks.

use super::explain::{Matches, explain};
use super::sample::{Match, Sample};
use super::table::Table;
use super::{Finding, Guess, ROUNDED_SHARE, joint, most_complete, zero_the_noise};
use crate::base::error::{Error, Result};
use crate::base::verdict::Status;
use crate::engines::cfrac::{Vector, lowest_terms};
use crate::numbers::arith::{Int, Nat, Ratio};
use crate::numbers::value::Value;

/// The samples of the nonzero entries over the largest, which is left out, and its place.
fn quotients(mut samples: Vec<Sample>) -> (Vec<Sample>, usize) {
    let sizes = samples.iter().map(|sample| sample.x.log2()).enumerate();
    let at = sizes.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(at, _)| at);
    let pivot = samples.remove(at);
    (samples.iter().map(|sample| sample.over_pivot(&pivot)).collect(), at)
}

/// The table in which exact entries count as very precise ones, since the scale is not exact.
fn inexact(values: &[Value]) -> Result<Table> {
    let blur = Ratio::dyadic(Int::ONE, -256);
    let blurred = values.iter().map(|value| match value.interval()? {
        exact if exact.is_point() => Ok(exact.widened_relative(&blur)?.into()),
        _ => Ok(value.clone()),
    });
    let values = blurred.collect::<Result<Vec<Value>>>()?;
    let table = Table::new(&values)?;
    match table.narrowed(&values) {
        Some(singles) => Table::new(&singles),
        None if table.entries.is_empty() => Err(Error::invalid("a vector of zeros has no direction")),
        None => Ok(table),
    }
}

/// The entries over the largest one, with `matches` for all but that.
fn directions(table: &Table, len: usize, pivot: usize, mut matches: Matches) -> Vec<Finding> {
    let one = Ratio::whole(1).negated_if(table.entries[pivot].x.is_negative());
    matches.insert(pivot, Some(Match { value: one, chance: f64::NEG_INFINITY, error: f64::NEG_INFINITY }));
    let mut findings = vec![Finding::likely(Ratio::ZERO, f64::NEG_INFINITY, f64::NEG_INFINITY, false); len];
    for (entry, fit) in table.entries.iter().zip(matches) {
        findings[entry.index] = match fit {
            Some(fit) => Finding::likely(fit.value, fit.chance, fit.error + table.largest, false),
            None => Finding { status: Status::AMBIGUOUS, ..Finding::INVALID },
        };
    }
    findings
}

/// Multiplies by the common denominator. The scale rests on every entry, so all are likely or none.
fn clear_denominators(mut findings: Vec<Finding>) -> Vec<Finding> {
    let vector = Vector::of(findings.iter().filter_map(Finding::ratio), usize::MAX)
        .filter(|vector| vector.len() == findings.len());
    let chance = findings.iter().map(|finding| finding.chance).fold(f64::NEG_INFINITY, f64::max);
    for (at, finding) in findings.iter_mut().enumerate() {
        *finding = match &vector {
            Some(vector) => {
                Finding::likely(Ratio::whole(vector.nums[at].clone()), chance, finding.error, false)
            }
            None => Finding { status: Status::AMBIGUOUS, ..Finding::INVALID },
        };
    }
    findings
}

pub(super) fn up_to_scale(values: &[Value], threshold: f64) -> Result<Vec<Finding>> {
    let table = inexact(values)?;
    let (noisy, pivot) = quotients(table.noisy());
    let rounded = table.rounded().into_iter().map(|samples| quotients(samples).0);
    let mut found = most_complete(
        rounded.chain([noisy.clone()]).map(|samples| explain(&samples, threshold + ROUNDED_SHARE)),
    );
    found.iter_mut().flatten().for_each(|fit| fit.chance -= ROUNDED_SHARE);
    zero_the_noise(&noisy, &mut found, true, |_| false);
    Ok(clear_denominators(directions(&table, values.len(), pivot, found)))
}

impl Guess<'_> {
    /// The first candidate that passes the check: `first`, then the best at each noise level.
    pub(super) fn checked(&mut self, values: &[Value], mut first: Vec<Finding>) -> Result<Vec<Finding>> {
        let Some(check) = &mut self.check else { return Ok(first) };
        if let Some(at) = first.iter().position(|finding| finding.status == Status::INVALID) {
            return Err(Error::invalid(format!("entry {at} is not finite, so there is nothing to check")));
        }
        let mut tried = Vec::new();
        let mut passing = |mut findings: Vec<Finding>| {
            let vector = Vector::of(findings.iter().filter_map(Finding::ratio), usize::MAX);
            let vector = vector.filter(|vector| vector.len() == findings.len() && !tried.contains(vector))?;
            let outcome = check(&vector);
            tried.push(vector);
            findings
                .iter_mut()
                .for_each(|finding| (finding.status, finding.is_checked) = (Status::LIKELY, true));
            outcome.map(|passes| passes.then_some(findings)).transpose()
        };
        if let Some(outcome) = passing(first.clone()) {
            return outcome;
        }
        let table = if self.is_up_to_scale { inexact(values)? } else { Table::new(values)? };
        let (samples, pivot) =
            if self.is_up_to_scale { quotients(table.noisy()) } else { (table.noisy(), 0) };
        let mut over = |den: Nat| {
            let fit = |sample: &Sample| {
                let (distance, value) = sample.over(&den);
                Some(Match { value: lowest_terms(&value), chance: 0.0, error: distance.max(sample.radius) })
            };
            let matches: Matches = samples.iter().map(fit).collect();
            if self.is_up_to_scale {
                return passing(clear_denominators(directions(&table, values.len(), pivot, matches)));
            }
            let mut findings = first.clone();
            for (entry, fit) in table.entries.iter().zip(matches.into_iter().flatten()) {
                findings[entry.index] = Finding::likely(fit.value, 0.0, fit.error, false);
            }
            passing(findings)
        };
        let chosen = joint::distinct(samples.iter(), &Nat::ONE);
        if let Some(outcome) = over(Nat::ONE).or_else(|| joint::search(&chosen, &Nat::ONE, true, &mut over)) {
            return outcome;
        }
        first.iter_mut().for_each(|finding| finding.status = Status::AMBIGUOUS);
        Ok(first)
    }
}
