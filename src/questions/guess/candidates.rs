//! What to name where nothing is likely.
//!
//! An iterative solver leaves more noise than rounding does, and perturbed energy levels look just the same. So
//! the search goes on at that noise, and its finds are named first, but are never answers.

use super::finding::{Cause, Finding};
use super::fractions::explain;
use super::typed;
use crate::base::context::poll;
use crate::base::error::{Error, Result};
use crate::engines::evidence::chance::LOG2_GUARD;
use crate::engines::evidence::{Claim, Company, Digits, Entry, Fit, Kind, Sample, Share, Table};
use crate::engines::form::{Expr, Form};
use crate::numbers::arith::{Nat, Ratio};
use crate::numbers::value::Value;

/// So many candidates are listed for an entry.
pub(crate) const RUNNERS_UP: usize = 3;
/// A candidate may miss by this part of the largest entry, which is the last place of the shortest floats.
const LOG2_MISS: f64 = -8.0;
/// A candidate zero may be this part of the largest entry: 10⁻⁴, the loosest tolerance in common use.
const LOG2_ZERO: f64 = -13.0;

/// The entry with noise up to `cap`. The last digits of a literal `in_doubt` say nothing.
fn loose_sample(entry: &Entry, cap: f64, in_doubt: bool) -> Sample {
    match entry.shown {
        Some(shown) if in_doubt => {
            let rounded = entry.ending_at(shown.last_place, Digits::Rounded);
            Sample { cap: cap.max(rounded.radius), ..rounded }
        }
        _ => entry.with_noise(cap),
    }
}

/// One sample for each entry, with as much noise as a candidate may have.
pub(super) fn loose_samples(table: &Table, is_in_doubt: impl Fn(&Entry) -> bool) -> Vec<Sample> {
    let sample = |(entry, is_tiny): (&Entry, bool)| Sample {
        is_tiny,
        ..loose_sample(entry, table.largest + LOG2_MISS, is_in_doubt(entry))
    };
    table.entries.iter().zip(table.tiny_below(table.largest + LOG2_ZERO)).map(sample).collect()
}

/// The best few fractions for one entry by itself, best first.
fn alone(entry: &Entry, scale: Option<i64>) -> Vec<Fit> {
    let mut fits = Vec::<Fit>::new();
    let sample = entry.with_noise(entry.size() + LOG2_MISS);
    sample.fits(&Nat::ONE, |chance, fit| {
        // Of equally good fits, the simpler ones come first.
        let rank = fits.partition_point(|other| other.chance <= chance);
        if rank <= RUNNERS_UP {
            fits.insert(rank, fit());
            fits.truncate(RUNNERS_UP + 1);
        }
    });
    if let Some(simpler) = typed::simpler(entry, scale) {
        fits.retain(|fit| fit.value != simpler.value);
        fits.insert(fits.partition_point(|other| other.chance <= simpler.chance), simpler);
    }
    fits.retain(|fit| entry.allows(&fit.value));
    // The digits or the bits themselves always fit, so a good fraction goes before them.
    let literal = match entry.typed.filter(|_| entry.saving_as_typed() > 0.0) {
        Some(typed) => Some(typed.value()),
        None => sample.is_own_bits.then(|| entry.x.clone()),
    };
    if let Some(value) = literal {
        fits.retain(|fit| fit.value != value);
        let rank = usize::from(fits.first().is_some_and(|fit| fit.chance < LOG2_GUARD));
        fits.insert(
            rank,
            Fit { value: value.reduced(), chance: -entry.saving_as_typed(), error: entry.radius },
        );
    }
    if entry.stated.is_some() && entry.allows(&Ratio::ZERO) {
        fits.insert(
            0,
            Fit { value: Ratio::ZERO, chance: (entry.size() + 1.0).min(0.0), error: entry.size() },
        );
    }
    fits.truncate(RUNNERS_UP);
    fits
}

/// The best few fractions for one value alone, best first.
pub(crate) fn candidates(value: &Value) -> Result<Vec<Fit>> {
    let table = Table::new(std::slice::from_ref(value))?;
    if let Some(entry) = table.entries.first() {
        return Ok(alone(entry, table.scale()));
    }
    let (exact, _) = value.centre_and_radius().map_err(|_| Error::invalid("the value must be finite"))?;
    Ok(vec![Fit { value: exact.reduced(), chance: f64::NEG_INFINITY, error: f64::NEG_INFINITY }])
}

/// For each entry, the fraction that the whole table suggests at larger noise.
fn together(table: &Table, findings: &[Finding]) -> Vec<Option<Fit>> {
    if table.len < 2 {
        return vec![None; table.entries.len()];
    }
    let samples = loose_samples(table, |entry| !findings[entry.index].is_likely());
    let claims = explain(&samples, Share::for_rivals());
    let is_whole = claims.iter().zip(&samples).all(|(claim, sample)| claim.is_some() || sample.is_tiny);
    let weakest = claims.iter().flatten().map(|claim| claim.chance.log2()).reduce(f64::max);
    let noise = claims.iter().flatten().map(|claim| claim.error).fold(f64::NEG_INFINITY, f64::max);
    let fit = |((claim, entry), sample): ((Option<Claim<Ratio>>, &Entry), &Sample)| {
        // What is hardly above the others' noise fits other fractions only by chance.
        if sample.is_tiny && is_whole && (claim.is_none() || entry.size() < noise - LOG2_GUARD) {
            let chance = weakest.unwrap_or(entry.size() + 1.0 - table.least_exact).min(0.0);
            return Some(Fit { value: Ratio::ZERO, chance, error: entry.size() });
        }
        let claim = claim?;
        Some(Fit { value: claim.value?, chance: claim.chance.log2(), error: claim.error })
    };
    claims.into_iter().zip(&table.entries).zip(&samples).map(fit).collect()
}

/// Why a candidate is no answer, if that is not its chance. `rounding` is the noise that the table allows.
fn cause(entry: &Entry, fit: &Fit, rounding: f64) -> Option<Cause> {
    let printing = entry.shown.map(|shown| entry.ending_at(shown.last_place, Digits::Rounded).radius);
    let explained = rounding.max(entry.noise(Company::Alone)).max(printing.unwrap_or(entry.radius));
    if entry.is_typed_as(&fit.value) {
        entry.is_printout().then_some(Cause::Rival(Kind::Printout, None))
    } else if fit.value == entry.x && entry.with_noise(rounding).is_own_denominator(&fit.value.den) {
        Some(Cause::OwnBits)
    } else {
        (fit.error > explained && fit.chance < LOG2_GUARD).then_some(Cause::Noise)
    }
}

/// Gives each finding that is not likely the simplest good candidate. `limit` is the caller's chance.
pub(super) fn name_simplest(table: &Table, findings: &mut [Finding], limit: f64) {
    if table.entries.iter().all(|entry| findings[entry.index].is_likely()) {
        return;
    }
    let rounding = table.rounding();
    let scale = table.scale();
    for (entry, suggested) in table.entries.iter().zip(together(table, findings)) {
        if entry.index % 1024 == 1023 {
            poll();
        }
        let finding = &mut findings[entry.index];
        // A value that beat the chance and lost to a rival is the best candidate there is.
        let has_lost = finding.cause.is_some() && !finding.is_typed;
        if finding.is_likely() || has_lost {
            continue;
        }
        let fit = match suggested.filter(|fit| entry.allows(&fit.value)) {
            None if finding.form.is_some() && !finding.is_typed => None,
            None => alone(entry, scale).into_iter().next(),
            suggested => suggested,
        };
        if let Some(fit) = fit.filter(|fit| finding.ratio() != Some(&fit.value)) {
            finding.cause = cause(entry, &fit, rounding).map(Box::new);
            finding.is_typed = entry.is_typed_as(&fit.value);
            finding.chance = fit.chance;
            finding.error = fit.error;
            finding.form = Some(Form(Expr::Number(fit.value)));
        }
        if finding.cause.is_none() {
            // A candidate's own test is a small part of the whole search, which has failed at the limit.
            finding.chance = finding.chance.max(limit);
        }
    }
}
