//! The arguments that would accept the candidates of a refusal.
//!
//! They are not estimated. The question is asked again with them, and they are named only if that gives
//! exactly the candidates.

use std::f64::consts::{LOG2_10, LOG10_2};

use super::Guess;
use super::finding::{Cause, Finding, Remedy};
use crate::base::context::stage;
use crate::base::error::Result;
use crate::base::verdict::Status;
use crate::engines::evidence::Exact;
use crate::engines::evidence::chance::LOG2_GUARD;
use crate::numbers::arith::Ratio;
use crate::numbers::value::Value;

/// No looser chance than this is suggested.
const LOOSEST_CHANCE_EXPONENT: i64 = -2;

/// A number with one digit, as a person would type it.
#[derive(Clone, Copy)]
pub(crate) struct OneDigit {
    digit: i64,
    exponent: i64,
}

impl OneDigit {
    /// The least that is above `2^log2`, by enough to survive its own rounding to a float.
    pub fn above(log2: f64) -> Self {
        const MARGIN: f64 = 1.001;
        if log2 == f64::NEG_INFINITY {
            return Self { digit: 0, exponent: 0 };
        }
        let exponent = (log2 * LOG10_2).floor();
        match ((log2 - exponent * LOG2_10).exp2() * MARGIN).ceil() as i64 {
            10.. => Self { digit: 1, exponent: exponent as i64 + 1 },
            digit => Self { digit, exponent: exponent as i64 },
        }
    }

    pub fn value(self) -> Ratio {
        Ratio::whole(self.digit).times_power_of_ten(self.exponent)
    }
}

impl std::fmt::Display for OneDigit {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.exponent {
            0 => write!(f, "{}", self.digit),
            exponent => write!(f, "{}e{exponent}", self.digit),
        }
    }
}

impl Guess<'_> {
    /// The error that brings every value to its candidate.
    fn error_needed(&self, values: &[Value], findings: &[Finding]) -> OneDigit {
        let miss = |(value, finding): (&Value, &Finding)| {
            let (x, radius) = value.centre_and_radius().ok()?;
            let fraction = finding.ratio().filter(|_| !self.is_up_to_scale);
            Some(fraction.map_or(finding.error, |fraction| (x - fraction).log2()))
                .filter(|&miss| miss > radius)
        };
        OneDigit::above(values.iter().zip(findings).filter_map(miss).fold(f64::NEG_INFINITY, f64::max))
    }

    /// Where all `findings` have good candidates and not all are likely, adds the remedy, if there is one.
    /// `ask` puts the same question about the same `values` under other settings.
    pub(crate) fn advise(
        &self,
        values: &[Value],
        findings: &mut [Finding],
        ask: impl Fn(&Guess<'_>) -> Result<Vec<Finding>>,
    ) -> Result<()> {
        let doubtful = || findings.iter().filter(|finding| finding.status == Status::AMBIGUOUS);
        let is_good = |finding: &Finding| finding.form.is_some() && finding.chance < LOG2_GUARD;
        if doubtful().next().is_none() || !doubtful().all(is_good) {
            return Ok(());
        }
        // An error that was stated is believed, and a fit that only fell short of the chance needs none.
        let is_short_of_chance =
            |finding: &Finding| matches!(finding.cause.as_deref(), None | Some(Cause::Forms(..)));
        let needs_error =
            !doubtful().all(is_short_of_chance) && !findings.iter().any(|finding| finding.has_stated_error);
        let error = needs_error.then(|| self.error_needed(values, findings));

        // The worst chance of the answers, if they are the candidates.
        let accepted_at = |chance: f64| -> Result<Option<f64>> {
            let errors = error.map(|error| Ok(vec![error.value()])).or_else(|| self.errors.clone());
            let guess = Guess { chance, errors, check: None, ..*self };
            let answers = stage(1.0..1.0, || ask(&guess))?;
            let agrees = |(answer, finding): (&Finding, &Finding)| match (answer.form(), &finding.form) {
                // A literal that stood as typed may well be noise on another value.
                (Some(answer), Some(candidate)) => {
                    answer.0.is_same(&candidate.0) || finding.is_likely() && finding.is_typed
                }
                _ => finding.status == Status::INVALID,
            };
            let valid = answers.iter().filter(|answer| answer.is_likely());
            let worst = valid.map(|answer| answer.chance).fold(f64::NEG_INFINITY, f64::max);
            Ok(answers.iter().zip(&*findings).all(agrees).then_some(worst))
        };
        let mut remedy = Remedy { error: error.map(|error| error.to_string()), chance: None };
        if error.is_none() || accepted_at(self.chance)?.is_none() {
            let Some(exponent) = tightest_chance(self.chance, accepted_at)? else { return Ok(()) };
            remedy.chance = Some(format!("1e{exponent}"));
        }
        for finding in findings.iter_mut().filter(|finding| finding.status == Status::AMBIGUOUS) {
            finding.remedy = Some(Box::new(remedy.clone()));
        }
        Ok(())
    }
}

/// The exponent of a power of ten above the `failed` chance, at which the candidates are accepted.
pub(crate) fn tightest_chance(
    failed: f64,
    accepted_at: impl Fn(f64) -> Result<Option<f64>>,
) -> Result<Option<i64>> {
    let power = |exponent: i64| 10f64.powi(exponent as i32);
    if power(LOOSEST_CHANCE_EXPONENT) <= failed {
        return Ok(None);
    }
    let Some(reported) = accepted_at(power(LOOSEST_CHANCE_EXPONENT))? else { return Ok(None) };
    let exponent = (reported.max(failed.log2()) * LOG10_2 + 1e-9).ceil() as i64;
    let is_tighter = exponent < LOOSEST_CHANCE_EXPONENT && accepted_at(power(exponent))?.is_some();
    Ok(Some(if is_tighter { exponent } else { LOOSEST_CHANCE_EXPONENT }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_digit_is_never_below() {
        let above = |x: f64| OneDigit::above(x.log2()).to_string();
        assert_eq!([2e-7, 1.07e-8, 9.5e-4, 0.0, 3.5].map(above), ["3e-7", "2e-8", "1e-3", "0", "4"]);
        assert_eq!(OneDigit::above(-4000.0).to_string(), "8e-1205");
    }
}
