//! Closed forms for values that a function computes to the bits that are asked for.

use super::families::log2_blur;
use crate::base::error::Result;
use crate::base::verdict::{Status, Verdict};
use crate::engines::evidence::Exact;
use crate::engines::form::{Form, MAX_BITS};
use crate::numbers::arith::Ratio;
use crate::numbers::value::Value;
use crate::questions::guess::{Cause, Finding, Guess};
use crate::questions::refine::demand::{Candidate, Schedule, on_demand, visible};

/// A likely form for every value.
#[derive(Clone)]
struct Forms(Vec<Form>);

impl Exact for Forms {
    fn is_same(&self, other: &Self) -> bool {
        self.0.len() == other.0.len() && self.0.iter().zip(&other.0).all(|(a, b)| a.0.is_same(&b.0))
    }
}

impl Candidate for Forms {
    fn has_zero(&self) -> bool {
        self.0.iter().any(|Form(form)| form.as_number().is_some_and(Ratio::is_zero))
    }

    fn misses(&self, values: &[Ratio], bits: usize) -> Vec<Ratio> {
        let miss = |(value, Form(form)): (&Ratio, &Form)| {
            // A constant that is known by its digits is bound to miss beyond them.
            let is_sharp = log2_blur(form) == f64::NEG_INFINITY;
            match form.value(bits + value.log2().max(0.0) as usize) {
                Ok(exact) if is_sharp => visible(value - exact, bits),
                _ => Ratio::ZERO,
            }
        };
        values.iter().zip(&self.0).map(miss).collect()
    }
}

impl Guess<'_> {
    /// As [`forms`](Self::forms), from a function that gives the values to the bits that are asked for, up to
    /// 8,192 times the effort. It is asked as by [`Refine`](crate::Refine).
    pub fn forms_on_demand(
        &self,
        constants: &[Form],
        compute: impl FnMut(u64) -> Result<Vec<Value>>,
    ) -> Result<Vec<Finding>> {
        let schedule = Schedule::for_search(MAX_BITS);
        let mut findings = Vec::new();
        let decide = |values: &[Value]| {
            findings = self.forms_without_advice(values, constants)?;
            let forms: Option<Vec<Form>> = findings.iter().map(|finding| finding.form().cloned()).collect();
            Ok(forms.map_or(Verdict::Ambiguous(Forms(Vec::new())), |forms| Verdict::Likely(Forms(forms))))
        };
        let is_unsteady = on_demand(&schedule, compute, decide, |_| Ok(true))?.status() == Status::UNDECIDED;
        let settle = |finding: Finding| match finding.status {
            Status::INVALID => finding,
            Status::LIKELY if !is_unsteady => finding,
            _ => finding.refused(Cause::Unsteady(schedule.most)),
        };
        Ok(findings.into_iter().map(settle).collect())
    }
}
