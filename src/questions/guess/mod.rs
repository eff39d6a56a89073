//! Exact values with no bound. An answer is likely if it beats the chance and its rivals.

mod bulk;
mod case;
mod finding;
pub(crate) mod fractions;
mod joint;
mod quick;
mod recipes;
mod rivals;
pub(crate) mod typed;
mod zeros;

use std::borrow::Cow;

use num_rational::BigRational;

use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::engines::cfrac::Vector;
use crate::engines::evidence::chance::LOG2_GUARD;
use crate::engines::evidence::{Fit, Reading, Share, Stake, Table};
use crate::numbers::arith::{Nat, Ratio};
use crate::numbers::float::Parts;
use crate::numbers::known::DEFAULT_CHANCE;
use crate::numbers::value::Value;
pub(crate) use case::Case;
pub(crate) use finding::Cause;
pub use finding::Finding;

/// The parts of the chance: for fractions under every reading, for the digits as typed, and for zeros
/// that have no other entries to rest on.
const PARTS: [f64; 3] = [54.0, 8.0, 2.0];
pub(crate) const RUNNERS_UP: usize = 3;

type Check<'a> = Box<dyn FnMut(&Vector) -> Result<bool> + 'a>;

/// Exact values for a whole result whose denominators have no known bound. Nothing here is proved: an
/// answer is likely if random reals would fit as well with a probability below the chance, and no
/// other explanation accounts for the digits nearly as well.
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
    errors: Option<Result<Vec<Ratio>>>,
    columns: usize,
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

    /// States the error of every value, as for [`Interval::from_float`](crate::Interval::from_float). It is
    /// believed: the answers lie within it, no noise is inferred, and no value is taken as typed.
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

    pub(crate) fn share(&self) -> Result<Share> {
        Share::whole(self.chance)
    }

    /// The values with the errors that were stated.
    pub(crate) fn stated<'v>(&self, values: &'v [Value]) -> Result<Cow<'v, [Value]>> {
        if !values.len().is_multiple_of(self.columns.max(1)) {
            return Err(Error::invalid(format!(
                "{} values do not fill rows of {}",
                values.len(),
                self.columns
            )));
        }
        match &self.errors {
            Some(errors) => with_errors(values, errors.as_ref().map_err(Error::clone)?).map(Cow::Owned),
            None => Ok(Cow::Borrowed(values)),
        }
    }

    /// The case for fractions and for the digits as typed, and the stake that is left for zeros.
    pub(crate) fn case<'t>(&self, table: &'t Table, readings: &[Reading], share: Share) -> (Case<'t>, Stake) {
        let mut case = Case::new(table, self.columns, share.guard());
        let [fractions, typed, zeros] = share.split(PARTS);
        case.add_fractions(readings, fractions);
        case.add_typed(readings, typed);
        (case, zeros.spend())
    }

    /// The findings under a share of the chance, with no recipe.
    pub(crate) fn plain_fractions(&self, values: &[Value], share: Share) -> Result<Vec<Finding>> {
        let table = Table::new(values)?;
        let (case, stake) = self.case(&table, &table.readings(true), share);
        case.findings(values, stake)
    }

    pub(crate) fn is_plain(&self) -> bool {
        !self.is_up_to_scale && self.check.is_none()
    }

    /// One finding for each value. The values help each other, so pass a whole result at once.
    pub fn fractions(&mut self, values: &[Value]) -> Result<Vec<Finding>> {
        let values = &*self.stated(values)?;
        let findings = if self.is_up_to_scale && !values.is_empty() {
            recipes::up_to_scale(values, self.share()?)?
        } else if let Some(findings) = self.shortcut(values, &|| self.share())? {
            findings
        } else {
            self.plain_fractions(values, self.share()?)?
        };
        self.checked(values, findings)
    }

    /// The best few fractions for one value alone, best first, each with the decimal logarithm of its
    /// chance. Those that are not a finding's answer are its runners-up.
    pub fn candidates(value: &Value) -> Result<Vec<(BigRational, f64)>> {
        let evidence = |fit: Fit| (fit.value.to_rational(), fit.chance * std::f64::consts::LOG10_2);
        Ok(candidates(value)?.into_iter().map(evidence).collect())
    }
}

/// The values with their stated errors: one for each, or one for all.
pub(crate) fn with_errors(values: &[Value], errors: &[Ratio]) -> Result<Vec<Value>> {
    if errors.len() != 1 && errors.len() != values.len() {
        let (errors, values) = (errors.len(), values.len());
        return Err(Error::invalid(format!("error has {errors} entries, and there are {values} values")));
    }
    memory::probe(values.len().saturating_mul(200))?;
    memory::collect(values.iter().enumerate().map(|(at, value)| value.stated(&errors[at % errors.len()])))
}

pub(crate) fn candidates(value: &Value) -> Result<Vec<Fit>> {
    let table = Table::new(std::slice::from_ref(value))?;
    let Some(entry) = table.entries.first() else {
        let value = value.centre_and_radius().map_err(|_| Error::invalid("the value must be finite"))?.0;
        return Ok(vec![Fit { value: value.reduced(), chance: f64::NEG_INFINITY, error: f64::NEG_INFINITY }]);
    };
    let (mut fits, sample) = (Vec::<Fit>::new(), &table.noisy(false)[0]);
    sample.fits(&Nat::ONE, |chance, fit| {
        // Any float has its own bits.
        let chance = if sample.is_own_bits && fit().value.den.count_ones() == 1 { 0.0 } else { chance };
        let at = fits.partition_point(|other| other.chance < chance);
        if at < RUNNERS_UP {
            fits.insert(at, Fit { chance, ..fit() });
            fits.truncate(RUNNERS_UP);
        }
    });
    fits.retain(|fit| !entry.is_typed_as(&fit.value) && entry.allows(&fit.value));
    let as_typed =
        |value: Ratio| Fit { value: value.reduced(), chance: -typed::saving(entry), error: entry.radius };
    fits.extend(entry.typed.map(|typed| as_typed(typed.value())));
    fits.sort_by(|a, b| a.chance.total_cmp(&b.chance));
    if let Some(simpler) = typed::simpler(entry, table.scale()) {
        fits.retain(|fit| fit.value.cmp(&simpler.value).is_ne());
        fits.insert(if simpler.chance < LOG2_GUARD { 0 } else { fits.len().min(1) }, simpler);
    }
    // A whole number next to the digits as typed is worth a look, though they are not its rounding.
    let (distance, whole) = sample.over(&Nat::ONE);
    let is_near = entry.typed.is_some() && distance + 1.0 < LOG2_GUARD && !whole.num.is_zero();
    if is_near && fits.iter().all(|fit| fit.value.cmp(&whole).is_ne()) {
        fits.insert(1, Fit { value: whole, chance: distance + 1.0, error: distance });
    }
    Ok(fits)
}
