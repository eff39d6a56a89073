//! The findings of a guess as an answer.

use std::f64::consts::LOG10_2;
use std::sync::Arc;

use super::{Finding, candidates};
use crate::base::error::Result;
use crate::base::verdict::Status;
use crate::engines::form::Expr;
use crate::numbers::value::Value;
use crate::questions::answer::{Answer, Entries, Entry, Evidence};

impl Entries for Vec<Finding> {
    fn count(&self) -> usize {
        self.len()
    }

    fn entry(&self, at: usize) -> Option<Entry<'_>> {
        self[at].candidate().map(|form| (&form.0).into())
    }

    fn evidence(&self, at: usize) -> Evidence {
        let finding = &self[at];
        Evidence {
            is_as_typed: finding.is_as_typed(),
            is_checked: finding.is_checked(),
            is_outlier: finding.is_outlier(),
            ..Evidence::new(finding.status(), finding.log10_chance(), finding.log10_error())
        }
    }
}

/// The best few fractions for the value alone, and why the finding is not likely.
fn details(finding: &Finding, value: Option<&Value>) -> Result<Answer> {
    let finite = value.filter(|value| value.centre_and_radius().is_ok());
    let fits = finite.map(candidates).transpose()?.unwrap_or_default();
    let fractions = fits.into_iter().map(|fit| {
        (Expr::Number(fit.value), Evidence::new(Status::AMBIGUOUS, fit.chance * LOG10_2, fit.error * LOG10_2))
    });
    let mut details = Answer::shortlist(fractions.collect());
    if let Some(reason) = finding.reason() {
        details = details.with("reason", Answer::words(reason));
    }
    if let Some(digits) = finding.digits_needed() {
        let listed = finding.shortlist().into_iter();
        let forms = listed.map(|(form, chance)| (form.0, Evidence::new(Status::AMBIGUOUS, chance, f64::NAN)));
        details =
            details.with("forms", Answer::shortlist(forms.collect())).with("digits", Answer::whole(digits));
    }
    Ok(details)
}

impl Answer {
    /// The findings on a table with so many `columns`, or with 0 on a list. `values` are what was guessed, for the
    /// runners-up of each; they may be left empty.
    pub fn of_findings(findings: Vec<Finding>, values: Vec<Value>, columns: usize) -> Self {
        let refusal = Finding::refusal(&findings);
        let findings = Arc::new(findings);
        let mut answer = Self::of_entries(findings.clone());
        if let Some(rows) = findings.len().checked_div(columns) {
            answer = answer.shaped(&[rows, columns]);
        }
        let answer = answer.with_details(move |at| details(&findings[at], values.get(at)));
        match refusal {
            None => answer.with_status(Status::LIKELY),
            Some(reason) => {
                answer.with_status(Status::AMBIGUOUS).with("reason", Self::words(reason)).with_candidates()
            }
        }
    }
}
