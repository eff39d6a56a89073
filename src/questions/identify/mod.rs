//! Closed forms for a whole result. They are explanations beside the fractions, before the same judge.
//!
//! The [`families`] find the forms near one value. A [`search`] lets the entries of a table help each other, and
//! makes claims of what was found. `docs/method/forms.md` derives the chances.

mod all_roots;
mod families;
mod on_demand;
mod pooling;
pub(crate) mod radicals;
mod search;
pub(crate) mod simplify;

use crate::base::error::{Error, Result};
use crate::base::limits::check;
use crate::base::verdict::Status;
use crate::engines::evidence::{Entry, Ruling, Share, Table};
use crate::engines::form::{Expr, Form, MAX_BITS};
use crate::numbers::value::Value;
use crate::questions::guess::{Cause, Finding, Guess};
use families::Constants;
use search::{Search, Shortlist};

const MAX_CONSTANTS: u64 = 16;
/// No form is sought for a value beyond 2 to this power, or as small.
const MAX_EXPONENT: f64 = 2048.0;
/// A lone fraction that needs more bits of noise than this may hide a form.
const NOISY_BITS: f64 = 10.0;
/// A literal of up to so many digits is too short to be a rounded form.
const TYPED_DIGITS: i32 = 3;

/// Whether a form could explain the entry better than its ruling does.
fn is_open(entry: &Entry, ruling: Option<&Ruling<Expr>>, is_alone: bool) -> bool {
    let likely = ruling.filter(|ruling| ruling.doubt.is_none());
    let may_hide_a_form = |ruling: &Ruling<Expr>| match ruling.value.as_number() {
        Some(value) if entry.is_typed_as(value) => {
            entry.typed.is_some_and(|typed| typed.count > TYPED_DIGITS)
        }
        _ => is_alone && entry.shown.is_none() && ruling.error > entry.radius + NOISY_BITS,
    };
    entry.x.log2().abs() < MAX_EXPONENT && likely.is_none_or(may_hide_a_form)
}

/// Leads the refusal with the best form, unless a fraction comes nearer to being likely.
fn add_shortlist(finding: &mut Finding, shortlist: Shortlist) {
    let Some(best) = shortlist.forms.first() else { return };
    if finding.status == Status::AMBIGUOUS && finding.cause.is_none() && best.chance < finding.chance {
        finding.form = Some(Form(best.form.clone()));
        finding.chance = best.chance;
        finding.error = best.error;
        let forms = shortlist.forms.into_iter().map(|found| (found.form, found.chance)).collect();
        finding.cause = Some(Box::new(Cause::Forms(forms, shortlist.digits_needed)));
    }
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
        let constants = Constants::new(constants, bits)?;
        let [fractions, forms] = halves()?;
        let readings = table.readings(true);
        let (mut case, stake) = self.case(&table, &readings, fractions);
        let rulings = case.rulings();
        let open = (0..rulings.len())
            .filter(|&at| is_open(&table.entries[at], rulings[at].as_ref(), rulings.len() == 1))
            .collect();
        let shortlists = Search::new(&table, readings, &constants, open).add_forms(&mut case, forms)?;
        let mut findings = case.findings(values, stake)?;
        for shortlist in shortlists {
            add_shortlist(&mut findings[shortlist.index], shortlist);
        }
        Ok(findings)
    }
}
