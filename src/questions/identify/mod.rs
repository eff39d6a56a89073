//! Closed forms for a whole result. They are explanations beside the fractions, before the same judge.

pub(crate) mod radicals;
mod search;
mod sharp;
pub(crate) mod simplify;
mod wide;

use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::base::verdict::{Status, Verdict};
use crate::engines::evidence::{Entry, Ruling, Share, Table};
use crate::engines::form::{Expr, Form, MAX_BITS};
use crate::numbers::value::Value;
use crate::questions::algebraic::{max_bits_on_demand, on_demand};
use crate::questions::guess::{Cause, Finding, Guess};
use search::Search;

const MAX_CONSTANTS: u64 = 16;
/// No form is sought for a value beyond 2 to this power, or as small.
const MAX_EXPONENT: f64 = 2048.0;
/// A lone fraction that needs more bits of noise than this may hide a form.
const NOISY_BITS: f64 = 10.0;

/// Whether a form could explain the entry better than its ruling does.
fn is_open(entry: &Entry, ruling: Option<&Ruling<Expr>>, is_alone: bool) -> bool {
    let likely = ruling.filter(|ruling| ruling.doubt.is_none());
    let may_hide_a_form = |ruling: &Ruling<Expr>| match ruling.value.as_number() {
        Some(value) if entry.is_typed_as(value) => entry.typed.is_some_and(|typed| typed.count > 3),
        _ => is_alone && entry.shown.is_none() && ruling.error > entry.radius + NOISY_BITS,
    };
    entry.x.log2().abs() < MAX_EXPONENT && likely.is_none_or(may_hide_a_form)
}

impl Guess<'_> {
    /// As [`fractions`](Self::fractions), with closed forms for the entries that are no fractions. The usual
    /// constants are always tried, and up to 16 others may be given.
    pub fn forms(&self, values: &[Value], constants: &[Form]) -> Result<Vec<Finding>> {
        if !self.is_plain() {
            return Err(Error::invalid("closed forms take no check and no scale"));
        }
        check(constants.len() as u64, MAX_CONSTANTS, "the number of constants")?;
        let (values, halves) = (&*self.stated(values)?, || Ok(self.share()?.split([1.0; 2])));
        if constants.is_empty()
            && let Some(findings) =
                self.shortcut(values, &|| halves().map(|[fractions, _]: [Share; 2]| fractions))?
        {
            return Ok(findings);
        }
        let table = Table::new(values)?;
        let bits = table.entries.iter().map(|entry| entry.x.log2() - entry.radius).fold(0.0, f64::max);
        check(bits as u64, MAX_BITS, "the number of bits of a value")?;
        let ([fractions, forms], readings) = (halves()?, table.readings(true));
        let (mut case, stake) = self.case(&table, &readings, fractions);
        let rulings = case.rulings();
        let open: Vec<usize> = (0..rulings.len())
            .filter(|&at| is_open(&table.entries[at], rulings[at].as_ref(), rulings.len() == 1))
            .collect();
        let shortlists =
            Search::new(&table, readings, constants, bits)?.add_forms(&mut case, &open, forms)?;
        let mut findings = case.findings(values, stake)?;
        for (index, cause) in shortlists {
            let finding = &mut findings[index];
            if let (Status::AMBIGUOUS, None, Cause::Forms(forms, _)) =
                (finding.status, &finding.cause, &cause)
            {
                // A fraction that comes nearer to being likely than any form stays the candidate.
                if finding.chance < forms.first().map_or(-1.0, |first| first.1) {
                    continue;
                }
                if let Some((form, chance)) = forms.first() {
                    (finding.form, finding.chance) = (Some(Form(form.clone())), *chance);
                }
                finding.cause = Some(Box::new(cause));
            }
        }
        Ok(findings)
    }

    /// As [`forms`](Self::forms), from a function that gives the values to the bits that are asked
    /// for, up to 8,192 times the effort. All answers must come twice in a row.
    pub fn forms_on_demand(
        &self,
        constants: &[Form],
        mut compute: impl FnMut(u64) -> Result<Vec<Value>>,
    ) -> Result<Vec<Finding>> {
        let attempt = |bits| {
            let findings = self.forms(&compute(bits)?, constants)?;
            Ok(if findings.iter().all(Finding::is_likely) {
                Verdict::Likely(findings)
            } else {
                Verdict::Ambiguous(findings)
            })
        };
        let texts = |findings: &[Finding]| {
            findings.iter().map(|finding| finding.form().map(Form::to_string)).collect::<Vec<_>>()
        };
        let verdict = on_demand(None, attempt, |a, b| texts(a) == texts(b))?;
        let is_unsteady = verdict.status() == Status::UNDECIDED;
        let settle = |finding: Finding| match finding.status {
            Status::INVALID => finding,
            Status::LIKELY if !is_unsteady => finding,
            _ => finding.refused(Cause::Unsteady(max_bits_on_demand())),
        };
        Ok(verdict.candidate().unwrap_or_default().into_iter().map(settle).collect())
    }
}
