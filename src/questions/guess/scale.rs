//! Guesses up to scale, for a null vector or an eigenvector that was normalised.
//!
//! The quotients by the largest entry are a table of their own, in which that entry is an exact 1.

use super::Case;
use super::finding::{Cause, Finding};
use crate::base::error::{Error, Result};
use crate::engines::cfrac::Vector;
use crate::engines::evidence::chance::LOG2_GUARD;
use crate::engines::evidence::{Digits, Reading, Sample, Share, Table};
use crate::numbers::arith::{Int, Ratio};
use crate::numbers::interval::Interval;
use crate::numbers::value::Value;

/// Where all entries are exact, they count as having so many bits.
const EXACT_BITS: f64 = 256.0;

/// A number that stands for `x` with about this radius, and no smaller one.
fn approximation(x: Ratio, radius: f64) -> Result<Interval> {
    const FINE_BITS: i64 = 10;
    let steps = (radius.fract() + FINE_BITS as f64).exp2().ceil() as i64;
    let radius = Ratio::dyadic(Int::from(steps), radius as i64 - FINE_BITS);
    Ok(Interval::point(x).widened(&radius)?.unstated())
}

/// The table in which exact entries are as precise as the others, since the scale is not exact.
pub(super) fn table_of(values: &[Value]) -> Result<Table> {
    let given = Table::new(values)?;
    if given.largest == f64::NEG_INFINITY {
        return Err(Error::invalid("a vector of zeros has no direction"));
    }
    let precision = if given.entries.is_empty() { EXACT_BITS } else { given.format.precision };
    let blurred = values.iter().map(|value| match value.interval()? {
        exact if exact.is_point() && !exact.centre.is_zero() => {
            Ok(approximation(exact.centre(), exact.centre().log2().floor() - precision)?.into())
        }
        _ => Ok(value.clone()),
    });
    Table::new(&blurred.collect::<Result<Vec<Value>>>()?)
}

/// The entries over the largest, which is left out.
pub(super) struct Quotients {
    pub samples: Vec<Sample>,
    /// The place of the largest.
    pub pivot: usize,
}

impl Quotients {
    pub fn of(mut samples: Vec<Sample>) -> Self {
        let sizes = samples.iter().map(|sample| sample.x.log2()).enumerate();
        let pivot = sizes.max_by(|(_, a), (_, b)| a.total_cmp(b)).map_or(0, |(at, _)| at);
        let largest = samples.remove(pivot);
        Self { samples: samples.iter().map(|sample| sample.over_pivot(&largest)).collect(), pivot }
    }

    /// A quotient of rounded digits, or with a stated error, has no noise besides.
    fn findings(&self, share: Share) -> Result<Vec<Finding>> {
        let value = |sample: &Sample| {
            let interval = approximation(sample.x.clone(), sample.radius)?;
            Ok(Value::from(if sample.cap > sample.radius { interval } else { interval.stated() }))
        };
        let mut values = self.samples.iter().map(value).collect::<Result<Vec<_>>>()?;
        values.push(Value::exact(Ratio::ONE));
        let table = Table::new(&values)?;
        let reading = Reading { digits: Digits::Noisy, samples: table.noisy(true), weight: 1.0 };
        let mut findings = Case::of_fractions(&table, &[reading], 0, share).into_findings(&values)?;
        findings.pop();
        Ok(findings)
    }
}

/// The whole multiple of the entries, from the findings on their `quotients` by the pivot. The scale rests
/// on every entry, so all are likely or none.
pub(super) fn direction(table: &Table, pivot: usize, mut quotients: Vec<Finding>) -> Vec<Finding> {
    let is_likely = quotients.iter().all(Finding::is_likely);
    let is_good = quotients.iter().all(|quotient| quotient.is_likely() || quotient.chance < LOG2_GUARD);
    quotients.insert(pivot, Finding::exact(Ratio::ONE.negated_if(table.entries[pivot].x.is_negative())));
    let mut findings = vec![Finding::exact(Ratio::ZERO); table.len];
    for (entry, quotient) in table.entries.iter().zip(quotients) {
        findings[entry.index] = quotient;
    }
    let has_stated_error = table.entries.iter().any(|entry| entry.stated.is_some());
    let refused = |finding: Finding| Finding { has_stated_error, ..finding.refused(Cause::Scale) };
    let vector =
        is_good.then(|| Vector::of(findings.iter().filter_map(Finding::ratio), usize::MAX)).flatten();
    let Some(vector) = vector.filter(|vector| vector.len() == table.len) else {
        return vec![refused(Finding::UNEXPLAINED); table.len];
    };
    let chance = findings.iter().map(|finding| finding.chance).fold(f64::NEG_INFINITY, f64::max);
    let whole = |(num, quotient): (Int, Finding)| {
        let finding = Finding::likely(Ratio::whole(num), chance, quotient.error + table.largest, false);
        if is_likely { finding } else { refused(finding) }
    };
    vector.nums.into_iter().zip(findings).map(whole).collect()
}

/// The direction under the first reading that has a likely one, or else the best candidate.
pub(super) fn up_to_scale(values: &[Value], share: Share) -> Result<Vec<Finding>> {
    let table = table_of(values)?;
    let readings = table.without_exact_printouts(table.readings(true));
    let mut best: Vec<Finding> = Vec::new();
    for (reading, share) in share.among(readings, |reading| reading.weight) {
        let quotients = Quotients::of(reading.samples);
        let findings = direction(&table, quotients.pivot, quotients.findings(share)?);
        if findings[0].is_likely() {
            return Ok(findings);
        }
        if best.first().is_none_or(|best| findings[0].chance < best.chance) {
            best = findings;
        }
    }
    Ok(best)
}
