//! Exact values with no bound. An answer is likely if it beats the chance and its rivals.
//!
//! A [`Case`] collects the explanations of a table: [`fractions`] under each reading, the decimals as [`typed`] or as
//! [`printouts`], and [`zeros`]. The judge makes findings of them. Where those are not likely, [`candidates`] looks
//! further for a simple value to name, and [`remedy`] finds the argument that would accept it. Plain doubles take
//! a [`shortcut`] to the same findings.

mod answer;
mod bulk;
mod candidates;
mod case;
mod check;
mod finding;

pub(crate) mod fractions;
mod joint;
mod lines;
mod printouts;
mod quick;
mod refusal;
mod remedy;
mod scale;
mod typed;
mod zeros;

use std::borrow::Cow;
use std::f64::consts::LOG10_2;

use num_rational::BigRational;

use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::engines::cfrac::Vector;
use crate::engines::evidence::{Fit, Share, Table};
use crate::numbers::arith::Ratio;
use crate::numbers::float::Parts;
use crate::numbers::known::DEFAULT_CHANCE;
use crate::numbers::value::Value;
pub(crate) use bulk::{Shortcut, shortcut};
pub(crate) use candidates::{RUNNERS_UP, candidates};
pub(crate) use case::Case;
pub(crate) use finding::Cause;
pub use finding::{Finding, Remedy};
pub(crate) use remedy::{OneDigit, tightest_chance};

type Check<'a> = Box<dyn FnMut(&Vector) -> Result<bool> + 'a>;

/// Exact values for a whole result whose denominators have no known bound. Nothing here is proved: an
/// answer is likely if random reals would fit as well with a probability below the chance, and no
/// other explanation accounts for the digits nearly as well.
///
/// Only rounding explains a miss, unless an [`error`](Self::error) is stated.
///
/// ```
/// use ratrec::{Guess, Value};
///
/// let values = [0.1 + 0.2, -0.36363636363636365, 0.5f64.sqrt()].map(Value::from);
/// let findings = Guess::new().fractions(&values)?;
/// assert_eq!(findings[1].fraction().unwrap().to_string(), "-4/11");
/// assert!(findings[2].fraction().is_none());
/// let findings = Guess::new().forms(&values, &[])?;
/// assert_eq!(findings[2].form().unwrap().to_string(), "sqrt(2)/2");
/// # Ok::<(), ratrec::Error>(())
/// ```
pub struct Guess<'a> {
    chance: f64,
    errors: Option<Result<Vec<Ratio>>>,
    pub(crate) columns: usize,
    is_up_to_scale: bool,
    check: Option<Check<'a>>,
}

impl Default for Guess<'_> {
    fn default() -> Self {
        Self { chance: DEFAULT_CHANCE, errors: None, columns: 0, is_up_to_scale: false, check: None }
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

    /// States the error of every value, as [`Value::widen`] does. It is believed: the answers lie within
    /// it, and no noise is inferred. An error of 0 says that the floats are correctly rounded.
    pub fn error(self, error: f64) -> Self {
        Self { errors: Some(Parts::valid_error(error).map(|error| vec![error.value()])), ..self }
    }

    /// As [`error`](Self::error), with one for each value, or one for all.
    pub fn errors(self, errors: &[BigRational]) -> Self {
        Self { errors: Some(errors.iter().map(Ratio::from_rational).collect()), ..self }
    }

    /// The values are a table with so many columns, by rows. Each row or column may then have a
    /// denominator of its own.
    pub fn columns(self, columns: usize) -> Self {
        Self { columns, ..self }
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

    /// One finding for each value. The values help each other, so pass a whole result at once.
    pub fn fractions(&mut self, values: &[Value]) -> Result<Vec<Finding>> {
        let mut findings = self.fractions_without_advice(values)?;
        if self.check.is_some() {
            let values = self.stated(values)?;
            return self.checked(&values, findings);
        }
        self.advise(values, &mut findings, |guess| guess.fractions_without_advice(values))?;
        Ok(findings)
    }

    /// The best few fractions for one value alone, best first, each with the decimal logarithm of its
    /// chance. Those that are not a finding's answer are its runners-up.
    pub fn candidates(value: &Value) -> Result<Vec<(BigRational, f64)>> {
        let evidence = |fit: Fit| (fit.value.to_rational(), fit.chance * LOG10_2);
        Ok(candidates(value)?.into_iter().map(evidence).collect())
    }

    /// The chance of one call. It is made once, and handed down in parts.
    pub(crate) fn share(&self) -> Result<Share> {
        Share::whole(self.chance)
    }

    /// The values with the errors that were stated.
    pub(crate) fn stated<'v>(&self, values: &'v [Value]) -> Result<Cow<'v, [Value]>> {
        if !values.len().is_multiple_of(self.columns.max(1)) {
            let message = format!("{} values do not fill rows of {}", values.len(), self.columns);
            return Err(Error::invalid(message));
        }
        match &self.errors {
            Some(errors) => with_errors(values, errors.as_ref().map_err(Error::clone)?).map(Cow::Owned),
            None => Ok(Cow::Borrowed(values)),
        }
    }

    /// Whether the values are asked for as they are, with no scale and no check.
    pub(crate) fn is_plain(&self) -> bool {
        !self.is_up_to_scale && self.check.is_none()
    }

    /// The findings of the general search, under a share of the chance.
    pub(crate) fn plain_fractions(&self, values: &[Value], share: Share) -> Result<Vec<Finding>> {
        let table = Table::new(values)?;
        Case::of_fractions(&table, &table.readings(true), self.columns, share).into_findings(values)
    }

    fn fractions_without_advice(&self, values: &[Value]) -> Result<Vec<Finding>> {
        let values = &*self.stated(values)?;
        let share = self.share()?;
        if self.is_up_to_scale && !values.is_empty() {
            return scale::up_to_scale(values, share);
        }
        match shortcut(values, share)? {
            Shortcut::Found(findings) => Ok(findings),
            Shortcut::Missed(share) => self.plain_fractions(values, share),
        }
    }
}

/// The values with their stated errors: one for each, or one for all.
pub(crate) fn with_errors(values: &[Value], errors: &[Ratio]) -> Result<Vec<Value>> {
    /// An interval is boxed, and the failure of so small an allocation would abort.
    const BYTES_PER_VALUE: usize = 200;
    if errors.len() != 1 && errors.len() != values.len() {
        let message = format!("error has {} entries, and there are {} values", errors.len(), values.len());
        return Err(Error::invalid(message));
    }
    memory::probe(values.len().saturating_mul(BYTES_PER_VALUE))?;
    memory::collect(values.iter().enumerate().map(|(at, value)| value.stated(&errors[at % errors.len()])))
}

/// Where the values come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    /// The caller has them, and may have widened them from shorter floats.
    Given,
    /// A function has just computed them to the precision that was asked for.
    OnDemand,
}

/// For each value its fraction, if that is likely. This is a guess with no candidates and no advice.
pub(crate) fn likely_fractions(values: &[Value], source: Source, share: Share) -> Result<Vec<Option<Ratio>>> {
    let mut table = Table::new(values)?;
    if source == Source::OnDemand {
        table.trust_precision();
    }
    let findings = Case::of_fractions(&table, &table.readings(true), 0, share).into_verdicts(values)?;
    Ok(findings.iter().map(|finding| finding.ratio().filter(|_| finding.is_likely()).cloned()).collect())
}
