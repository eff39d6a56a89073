//! Exact values with no error and no bound. `docs/method.md` derives the chance.

mod bulk;
pub(crate) mod chance;
pub(crate) mod explain;
mod finding;
mod joint;
mod quick;
mod recipes;
pub(crate) mod sample;
pub(crate) mod table;
mod typed;

use num_rational::BigRational;

use crate::base::context::poll;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::base::verdict::Status;
use crate::engines::cfrac::{Vector, lowest_terms};
use crate::numbers::arith::{Nat, Ratio, log2};
use crate::numbers::known::{DEFAULT_CHANCE, log2_chance};
use crate::numbers::value::{Kind, Value};
use explain::{Matches, drop_unsupported, explain};
pub use finding::Finding;
use sample::{Match, Sample};
use table::Table;

pub(crate) const LOG2_THREE_QUARTERS: f64 = -0.415_037_499_278_843_8;
/// The shares of the chance, as binary logarithms. Random floats are hardly ever short enough to
/// look rounded, so those readings have a budget of their own.
const NOISE_SHARE: f64 = LOG2_THREE_QUARTERS;
const SCALED_SHARE: f64 = -3.0;
const TYPED_SHARE: f64 = -3.0;
const ROUNDED_SHARE: f64 = -1.0;
/// An entry within this many bits of the others' error is noise, whatever its digits.
const ZERO_BITS: f64 = 4.0;
const LOG2_ORDINARY: f64 = -10.0;
const RUNNERS_UP: usize = 3;

type Check<'a> = Box<dyn FnMut(&Vector) -> Result<bool> + 'a>;

/// Exact values for a whole result whose error is not known. Nothing here is proved: an answer is
/// likely if random reals would fit as well with a probability below the chance.
///
/// ```
/// use ratrec::{Guess, Value};
///
/// let values = [0.1 + 0.2, -0.36363636363636365, 1.2e-17, 0.5f64.sqrt()].map(Value::from);
/// let findings = Guess::new().fractions(&values)?;
/// assert_eq!(findings[1].fraction().unwrap().to_string(), "-4/11");
/// assert!(findings[3].fraction().is_none());
/// let findings = Guess::new().forms(&values, &[])?;
/// assert_eq!(findings[3].form().unwrap().to_string(), "sqrt(2)/2");
/// # Ok::<(), ratrec::Error>(())
/// ```
pub struct Guess<'a> {
    chance: f64,
    is_up_to_scale: bool,
    check: Option<Check<'a>>,
}

impl Default for Guess<'_> {
    fn default() -> Self {
        Self { chance: DEFAULT_CHANCE, is_up_to_scale: false, check: None }
    }
}

impl<'a> Guess<'a> {
    /// With a chance of one in a million.
    pub fn new() -> Self {
        Self::default()
    }

    /// The share of random reals that may come out likely, strictly between 0 and 1.
    pub fn chance(self, chance: f64) -> Self {
        Self { chance, ..self }
    }

    /// [`fractions`](Self::fractions) gives the smallest whole multiple, with the input's signs.
    pub fn up_to_scale(self) -> Self {
        Self { is_up_to_scale: true, ..self }
    }

    /// An exact test that picks among the candidates of [`fractions`](Self::fractions). What passes
    /// is likely and checked, whatever its chance; nothing else is likely.
    pub fn check(self, check: impl FnMut(&Vector) -> Result<bool> + 'a) -> Self {
        Self { check: Some(Box::new(check)), ..self }
    }

    pub(crate) fn threshold(&self) -> Result<f64> {
        log2_chance(self.chance)
    }

    pub(crate) fn is_plain(&self) -> bool {
        !self.is_up_to_scale && self.check.is_none()
    }

    /// One finding for each value. The values help each other, so pass a whole result at once.
    pub fn fractions(&mut self, values: &[Value]) -> Result<Vec<Finding>> {
        let threshold = self.threshold()?;
        if values.is_empty() {
            return Ok(Vec::new());
        }
        let findings = if self.is_up_to_scale {
            recipes::up_to_scale(values, threshold)?
        } else if let Some(findings) = bulk::many_doubles(values, threshold)? {
            findings
        } else {
            fractions(values, threshold)?
        };
        self.checked(values, findings)
    }

    /// The best few fractions for one value alone, best first, each with the decimal logarithm of its
    /// chance. Those that are not a finding's answer are its runners-up.
    pub fn candidates(value: &Value) -> Result<Vec<(BigRational, f64)>> {
        let evidence = |fit: Match| (fit.value.to_rational(), fit.chance * std::f64::consts::LOG10_2);
        Ok(candidates(value)?.into_iter().map(evidence).collect())
    }
}

pub(crate) fn candidates(value: &Value) -> Result<Vec<Match>> {
    let table = Table::new(std::slice::from_ref(value))?;
    let Some(entry) = table.entries.first() else {
        let value = value.centre_and_radius().map_err(|_| Error::invalid("the value must be finite"))?.0;
        return Ok(vec![Match {
            value: lowest_terms(&value),
            chance: f64::NEG_INFINITY,
            error: f64::NEG_INFINITY,
        }]);
    };
    let (mut fits, sample) = (Vec::<Match>::new(), &table.noisy()[0]);
    sample.fits(&Nat::ONE, |chance, fit| {
        // Any float has its own bits.
        let chance = if sample.is_own_bits && fit().value.den.count_ones() == 1 { 0.0 } else { chance };
        let at = fits.partition_point(|other| other.chance < chance);
        if at < RUNNERS_UP {
            fits.insert(at, Match { chance, ..fit() });
            fits.truncate(RUNNERS_UP);
        }
    });
    let mut as_typed = vec![None];
    typed::fill(&table, &mut as_typed, 0.0);
    fits.retain(|fit| !entry.is_typed_as(&fit.value));
    fits.extend(as_typed.into_iter().flatten());
    fits.sort_by(|a, b| a.chance.total_cmp(&b.chance));
    if let Some(simpler) = entry.simpler(table.scale()) {
        fits.retain(|fit| fit.value.compare(&simpler.value).is_ne());
        fits.insert(if simpler.chance < chance::LOG2_GUARD { 0 } else { fits.len().min(1) }, simpler);
    }
    Ok(fits)
}

pub(crate) fn fractions(values: &[Value], threshold: f64) -> Result<Vec<Finding>> {
    if let Some(findings) = plain_doubles(values, threshold) {
        return Ok(findings);
    }
    let table = Table::new(values)?;
    let mut found = search(&table, threshold);
    if found.iter().any(Option::is_none)
        && let Some(singles) = table.narrowed(values)
    {
        found = most_complete([found, search(&Table::new(&singles)?, threshold)].into_iter());
    }
    let as_given = |value: &Value| match value.centre_and_radius() {
        Ok((x, radius)) if radius == f64::NEG_INFINITY || x.num.is_zero() => {
            Finding::likely(lowest_terms(&x), f64::NEG_INFINITY, f64::NEG_INFINITY, true)
        }
        _ => Finding::INVALID,
    };
    let mut findings = memory::collect(values.iter().map(|value| Ok(as_given(value))))?;
    for (entry, fit) in table.entries.iter().zip(found) {
        if entry.index % 1024 == 1023 {
            poll();
        }
        let is_likely = fit.is_some();
        let fit = if is_likely { fit } else { candidates(&values[entry.index])?.into_iter().next() };
        let finding = fit.map_or(Finding::INVALID, |fit| {
            let is_typed = entry.is_typed_as(&fit.value);
            Finding::likely(fit.value, fit.chance, fit.error, is_typed)
        });
        findings[entry.index] =
            Finding { status: if is_likely { Status::LIKELY } else { Status::AMBIGUOUS }, ..finding };
    }
    mark_outliers(&mut findings);
    Ok(findings)
}

pub(crate) fn mark_outliers(findings: &mut [Finding]) {
    let likely = findings.iter().filter(|finding| finding.is_likely()).count();
    let do_most_agree = 2 * likely > findings.len();
    findings
        .iter_mut()
        .for_each(|finding| finding.is_outlier = do_most_agree && finding.status == Status::AMBIGUOUS);
}

/// The findings, if every value is a double that is plainly a fraction.
fn plain_doubles(values: &[Value], threshold: f64) -> Option<Vec<Finding>> {
    let double = |value: &Value| if let Kind::Double(x) = value.0 { Some(x) } else { None };
    let largest =
        values.iter().try_fold(0.0, |largest, value| Some(double(value)?.abs().max(largest)))?.log2();
    let share = NOISE_SHARE + if values.len() > 1 { explain::SHARE } else { 0.0 };
    let mut findings = memory::with_capacity(values.len()).ok()?;
    for value in values {
        let fit = quick::fraction(double(value)?, largest, threshold + share)?;
        if fit.num != 0 && double(value)?.abs().log2() <= largest + table::LOG2_MAX_NOISE {
            return None;
        }
        findings.push(Finding::likely(
            Ratio { num: fit.num.into(), den: fit.den.into() },
            fit.chance - share,
            fit.error,
            fit.is_typed,
        ));
    }
    Some(findings)
}

/// The first of the explanations that leave the fewest entries open. Later ones are not computed
/// once one is complete.
fn most_complete(explanations: impl Iterator<Item = Matches>) -> Matches {
    let open = |matches: &Matches| matches.iter().filter(|fit| fit.is_none()).count();
    let mut best = None::<Matches>;
    for matches in explanations {
        if open(&matches) == 0 {
            return matches;
        }
        best = best.filter(|best| open(best) <= open(&matches)).or(Some(matches));
    }
    best.unwrap_or_default()
}

/// Explains the samples under `share` of the chance, also at the table's scale if need be.
fn explain_at_any_scale(table: &Table, samples: &[Sample], threshold: f64, share: f64) -> Matches {
    let at_scale = |(scale, share): (i64, f64)| {
        let mut found = match scale {
            0 => explain(samples, threshold + share),
            _ => {
                let scaled: Vec<Sample> =
                    samples.iter().map(|sample| sample.times_power_of_ten(scale)).collect();
                let found = explain(&scaled, threshold + share);
                // Large whole numbers that are all off by one factor would pass for such fractions,
                // so where there is noise, that factor has to convince alone.
                let fits = || found.iter().flatten();
                let den = fits().map(|fit| log2(&fit.value.den)).fold(0.0, f64::max);
                let sharpest = fits().map(|fit| fit.error - fit.value.log2()).fold(0.0, f64::min);
                let is_plain = scaled.iter().zip(&found).any(|(sample, fit)| {
                    fit.as_ref().is_some_and(|fit| fit.error <= sample.radius + explain::PLAIN_NOISE_BITS)
                });
                let is_sound = scale > 0 || is_plain || den + sharpest < threshold + share;
                found
                    .into_iter()
                    .map(|fit| Some(fit.filter(|_| is_sound)?.times_power_of_ten(-scale)))
                    .collect()
            }
        };
        found.iter_mut().flatten().for_each(|fit| fit.chance -= share);
        found
    };
    let scaled = table.scale().map(|scale| (scale, share + SCALED_SHARE - NOISE_SHARE));
    most_complete([(0, share)].into_iter().chain(scaled).map(at_scale))
}

/// The readings, from the one that assumes the fewest right digits to the digits as typed.
fn search(table: &Table, threshold: f64) -> Matches {
    let rounded = table.rounded();
    let mut found = most_complete(
        rounded.iter().map(|samples| explain_at_any_scale(table, samples, threshold, ROUNDED_SHARE)),
    );
    found.resize(table.entries.len(), None);
    if found.iter().any(Option::is_none) {
        let samples = table.noisy();
        let mut noisy = explain_at_any_scale(table, &samples, threshold, NOISE_SHARE);
        // Digits that were typed or rounded are not noisy as well.
        for (entry, (slot, fit)) in table.entries.iter().zip(found.iter_mut().zip(&mut noisy)) {
            fit.take_if(|fit| {
                entry.typed.is_some_and(|typed| typed.count < 10) && !entry.is_typed_as(&fit.value)
            });
            *slot = slot.take().or(fit.take());
        }
        let is_rounded: Vec<_> = found
            .iter()
            .zip(&table.entries)
            .map(|(fit, entry)| fit.clone().filter(|_| entry.typed.is_some()))
            .collect();
        drop_unsupported(&samples, &mut found, |fit| fit.error);
        found.iter_mut().zip(is_rounded).for_each(|(slot, fit)| *slot = slot.take().or(fit));
        let mut as_typed = found.clone();
        typed::fill(table, &mut as_typed, threshold + TYPED_SHARE);
        for (slot, fit) in found.iter_mut().zip(as_typed).filter(|(slot, _)| slot.is_none()) {
            *slot = fit.map(|fit| Match { chance: fit.chance - TYPED_SHARE, ..fit });
        }
        // Among measurements, a tiny literal is one more measurement.
        let digits_typed = |at: usize| {
            found[at]
                .as_ref()
                .filter(|fit| table.entries[at].is_typed_as(&fit.value))
                .and(table.entries[at].typed)
                .map(|typed| typed.count)
        };
        let is_measured =
            (0..found.len()).any(|at| digits_typed(at) > Some(5) && samples[at].x.log2() > LOG2_ORDINARY);
        if !is_measured || (0..found.len()).any(|at| digits_typed(at).is_none()) {
            zero_the_noise(&samples, &mut found, table.has_exact, |at| {
                table.entries[at].typed.is_some_and(|typed| typed.count > 3)
            });
        }
    }
    typed::drop_rounded(table, &rounded, &mut found);
    found
}

/// Makes zeros of the entries within the others' noise, and of tiny ones that nothing else explains
/// where all the others are likely.
pub(crate) fn zero_the_noise(
    samples: &[Sample],
    found: &mut Matches,
    has_exact: bool,
    is_long_literal: impl Fn(usize) -> bool,
) {
    let others = || samples.iter().zip(&*found).filter(|(sample, _)| !sample.is_tiny());
    let fits = || others().filter_map(|(_, fit)| fit.as_ref());
    if !has_exact && fits().next().is_none() {
        return;
    }
    let (all_likely, chance) = (
        others().all(|(_, fit)| fit.is_some()),
        fits().map(|fit| fit.chance).fold(f64::NEG_INFINITY, f64::max),
    );
    let noise = fits().map(|fit| fit.error).fold(f64::NEG_INFINITY, f64::max);
    for (at, (sample, slot)) in
        samples.iter().zip(found).enumerate().filter(|(_, (sample, _))| sample.is_tiny())
    {
        let size = sample.x.log2();
        let last_place = sample.cap - table::LOG2_MAX_NOISE - f64::from(f64::MANTISSA_DIGITS);
        let is_noise =
            size <= sample.radius || size <= ZERO_BITS + if noise.is_finite() { noise } else { last_place };
        // Next to a huge entry, one of ordinary size is not noise for that reason alone.
        let is_zero = match slot {
            _ if size > LOG2_ORDINARY => is_noise && noise.is_finite() && slot.is_none(),
            Some(_) => is_noise || all_likely && is_long_literal(at),
            None => is_noise || all_likely,
        };
        if is_zero {
            *slot = Some(Match {
                value: Ratio::ZERO,
                chance: chance.max(size - sample.cap + table::LOG2_MAX_NOISE),
                error: size,
            });
        }
    }
}
