//! Closed forms for a whole result. They are explanations beside the fractions, before the same judge.
//!
//! The [`families`] find the forms near one value. A [`search`] lets the entries of a table help each other, and
//! makes claims of what was found. `docs/method/forms.md` derives the chances.

mod families;
mod on_demand;
pub(crate) mod radicals;
mod search;
pub(crate) mod simplify;

use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::base::verdict::Status;
use crate::engines::evidence::chance::LOG2_GUARD;
use crate::engines::evidence::{Entry, Ruling, Table};
use crate::engines::form::{Expr, Form, MAX_BITS};
use crate::numbers::value::Value;
use crate::questions::guess::{Case, Cause, Finding, Guess, Shortcut, shortcut};
use families::Constants;
use search::{Search, Shortlist};

const MAX_CONSTANTS: u64 = 16;
/// No form is sought for a value beyond 2 to this power, or as small.
const MAX_EXPONENT: f64 = 2048.0;
/// A lone fraction that needs more bits of noise than this may hide a form.
const NOISY_BITS: f64 = 10.0;
/// A literal that shows so many digits may be a rounded form, also if it ends in a zero, as 0.8660 does.
const ROUNDED_DIGITS: i32 = 4;

/// Whether a form could explain the entry better than its ruling does.
fn is_open(entry: &Entry, ruling: Option<&Ruling<Expr>>, is_alone: bool) -> bool {
    let may_hide_a_form = |ruling: &Ruling<Expr>| match ruling.value.as_number() {
        Some(value) if entry.is_typed_as(value) => {
            !entry.is_plainly_exact() || entry.may_be_rounded_to(ROUNDED_DIGITS)
        }
        _ => is_alone && entry.shown.is_none() && ruling.error > entry.radius + NOISY_BITS,
    };
    let likely = ruling.filter(|ruling| ruling.is_likely());
    entry.x.log2().abs() < MAX_EXPONENT && likely.is_none_or(may_hide_a_form)
}

/// Leads a refusal with the best form, unless a fraction comes nearer to being likely, or a rival decided it.
fn add_shortlist(finding: &mut Finding, shortlist: Shortlist) {
    let best = shortlist.forms.first();
    let is_better = best.map_or(0.0, |best| best.chance) <= finding.chance;
    let has_rival = matches!(finding.cause.as_deref(), Some(Cause::Rival(..)));
    if finding.status != Status::AMBIGUOUS || has_rival || !is_better {
        return;
    }
    if let Some(best) = best {
        finding.form = Some(Form(best.form.clone()));
        finding.chance = best.chance;
        finding.error = best.error;
        finding.is_typed = false;
    }
    let cause = if best.is_some_and(|best| best.is_noisy && best.chance < LOG2_GUARD) {
        Cause::Noise
    } else {
        let forms = shortlist.forms.into_iter().map(|found| (found.form, found.chance));
        Cause::Forms(forms.collect(), shortlist.digits_needed)
    };
    finding.cause = Some(Box::new(cause));
}

impl Guess<'_> {
    /// As [`fractions`](Self::fractions), with closed forms for the entries that are no fractions. The usual
    /// constants are always tried, and up to 16 others may be given.
    pub fn forms(&self, values: &[Value], constants: &[Form]) -> Result<Vec<Finding>> {
        let mut findings = self.forms_without_advice(values, constants)?;
        self.advise(values, &mut findings, |guess| guess.forms_without_advice(values, constants))?;
        Ok(findings)
    }

    fn forms_without_advice(&self, values: &[Value], constants: &[Form]) -> Result<Vec<Finding>> {
        if !self.is_plain() {
            return Err(Error::invalid("closed forms take no check and no scale"));
        }
        check(constants.len() as u64, MAX_CONSTANTS, "the number of constants")?;
        let values = &*self.stated(values)?;
        let [mut for_fractions, for_forms] = self.share()?.split([1.0; 2]);
        // A faulty constant has to be refused whatever the values are.
        if constants.is_empty() {
            for_fractions = match shortcut(values, for_fractions)? {
                Shortcut::Found(findings) => return Ok(findings),
                Shortcut::Missed(share) => share,
            };
        }
        let table = Table::new(values)?;
        let bits = table.entries.iter().map(|entry| entry.x.log2() - entry.radius).fold(0.0, f64::max);
        check(bits as u64, MAX_BITS, "the number of bits of a value")?;
        let constants = Constants::new(constants, bits)?;

        let readings = table.readings(true);
        let mut case = Case::of_fractions(&table, &readings, self.columns, for_fractions);
        let rulings = case.rulings();
        let is_alone = rulings.len() == 1;
        let open =
            (0..rulings.len()).filter(|&at| is_open(&table.entries[at], rulings[at].as_ref(), is_alone));
        let shortlists =
            Search::new(&table, readings, &constants, open.collect()).add_forms(&mut case, for_forms)?;
        let mut findings = case.into_findings(values)?;
        for shortlist in shortlists {
            add_shortlist(&mut findings[shortlist.index], shortlist);
        }
        Ok(findings)
    }
}
