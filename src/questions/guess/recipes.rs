//! Guesses up to scale, and guesses that the caller's check picks.

use super::finding::Cause;
use super::rivals::quotients;
use super::{Case, Finding, Guess, joint};
use crate::base::error::{Error, Result};
use crate::base::verdict::Status;
use crate::engines::cfrac::Vector;
use crate::engines::evidence::{Digits, Reading, Sample, Share, Table};
use crate::numbers::arith::{Int, Nat, Ratio};
use crate::numbers::interval::Interval;
use crate::numbers::value::Value;

/// The table in which exact entries count as very precise ones, since the scale is not exact.
fn inexact(values: &[Value]) -> Result<Table> {
    let blur = Ratio::dyadic(Int::ONE, -256);
    let blurred = values.iter().map(|value| match value.interval()? {
        exact if exact.is_point() => Ok(exact.widened_relative(&blur)?.into()),
        _ => Ok(value.clone()),
    });
    let table = Table::new(&blurred.collect::<Result<Vec<Value>>>()?)?;
    if table.largest == f64::NEG_INFINITY {
        Err(Error::invalid("a vector of zeros has no direction"))
    } else {
        Ok(table)
    }
}

/// The whole multiple of the entries, from the `findings` on their quotients by the pivot. The scale rests
/// on every entry, so all are likely or none.
fn direction(table: &Table, pivot: usize, mut quotients: Vec<Finding>) -> Vec<Finding> {
    let exact = |value| Finding::likely(value, f64::NEG_INFINITY, f64::NEG_INFINITY, false);
    quotients.insert(pivot, exact(Ratio::whole(1).negated_if(table.entries[pivot].x.is_negative())));
    let mut findings = vec![exact(Ratio::ZERO); table.len];
    table.entries.iter().zip(quotients).for_each(|(entry, finding)| findings[entry.index] = finding);
    let vector =
        Vector::of(findings.iter().filter(|own| own.is_likely()).filter_map(Finding::ratio), usize::MAX);
    let Some(vector) = vector.filter(|vector| vector.len() == table.len) else {
        return vec![Finding::INVALID.refused(Cause::Scale); table.len];
    };
    let chance = findings.iter().map(|finding| finding.chance).fold(f64::NEG_INFINITY, f64::max);
    let whole = |(num, finding): (Int, Finding)| {
        Finding::likely(Ratio::whole(num), chance, finding.error + table.largest, false)
    };
    vector.nums.into_iter().zip(findings).map(whole).collect()
}

/// The quotients of each reading are a table of their own, beside the exact 1 of the largest entry.
pub(super) fn up_to_scale(values: &[Value], share: Share) -> Result<Vec<Finding>> {
    let (table, guard, mut findings) = (inexact(values)?, share.guard(), Vec::new());
    for (reading, share) in share.among(table.readings(true), |reading| reading.weight) {
        let (samples, pivot) = quotients(reading.samples);
        let ball = |sample: &Sample| {
            let radius = Ratio::dyadic(
                Int::from((sample.radius.fract().exp2() * 1024.0).ceil() as i64),
                sample.radius as i64 - 10,
            );
            let ball = Value::from(Interval::point(sample.x.clone()).widened(&radius)?);
            if sample.cap > sample.radius { Ok(ball) } else { ball.stated(&Ratio::ZERO) }
        };
        let values = samples
            .iter()
            .map(ball)
            .chain([Ok(Value::exact(Ratio::whole(1)))])
            .collect::<Result<Vec<_>>>()?;
        let (own, [fractions, zeros]) = (Table::new(&values)?, share.split([15.0, 1.0]));
        let mut case = Case::new(&own, 0, guard);
        case.add_fractions(
            &[Reading { digits: Digits::Noisy, samples: own.noisy(true), weight: 1.0 }],
            fractions,
        );
        let mut quotients = case.findings(&values, zeros.spend())?;
        quotients.pop();
        findings = direction(&table, pivot, quotients);
        if findings.iter().all(Finding::is_likely) {
            break;
        }
    }
    Ok(findings)
}

impl Guess<'_> {
    /// The first candidate that passes the check: `first`, then the best at each noise level.
    pub(super) fn checked(&mut self, values: &[Value], first: Vec<Finding>) -> Result<Vec<Finding>> {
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
            for finding in &mut findings {
                (finding.status, finding.is_checked, finding.cause) = (Status::LIKELY, true, None);
            }
            outcome.map(|passes| passes.then_some(findings)).transpose()
        };
        if let Some(outcome) = passing(first.clone()) {
            return outcome;
        }
        let table = if self.is_up_to_scale { inexact(values)? } else { Table::new(values)? };
        let samples =
            table.widened(true).filter(|_| self.is_up_to_scale).unwrap_or_else(|| table.noisy(true));
        let (samples, pivot) = if self.is_up_to_scale { quotients(samples) } else { (samples, 0) };
        let mut over = |den: Nat| {
            let rounded = |sample: &Sample| {
                let (distance, value) = sample.over(&den);
                // A stated error is believed, whatever the check would say.
                let is_allowed = sample.cap > sample.radius || distance <= sample.radius;
                is_allowed.then(|| Finding::likely(value.reduced(), 0.0, distance.max(sample.radius), false))
            };
            let rounded: Vec<Finding> = samples.iter().map(rounded).collect::<Option<_>>()?;
            if self.is_up_to_scale {
                return passing(direction(&table, pivot, rounded));
            }
            let mut findings = first.clone();
            table.entries.iter().zip(rounded).for_each(|(entry, finding)| findings[entry.index] = finding);
            passing(findings)
        };
        let chosen = joint::distinct(samples.iter(), &Nat::ONE);
        if let Some(outcome) = over(Nat::ONE).or_else(|| joint::search(&chosen, &Nat::ONE, true, &mut over)) {
            return outcome;
        }
        Ok(first.into_iter().map(|finding| finding.refused(Cause::Check)).collect())
    }
}
