//! Minimal polynomials and relations as answers.

use super::refusal::{Refused, Sought};
use super::{Algebraic, Relations, Search};
use crate::base::error::Result;
use crate::base::verdict::{Status, Verdict};
use crate::engines::form::Form;
use crate::numbers::arith::Ratio;
use crate::numbers::value::Value;
use crate::questions::answer::{Answer, Evidence, Kind};

impl Algebraic {
    /// The coefficients, the constant first, and the part "text". The details of each coefficient are the disc
    /// that isolates the root.
    pub fn answer(&self, status: Status) -> Answer {
        let (log10_chance, log10_error) = self.log10_chance_and_error();
        let coefficients = self.polynomial.0.iter().cloned().map(Ratio::whole).collect();
        let for_disc = std::sync::Arc::new(self.clone());
        let for_text = for_disc.clone();
        Answer::fractions_with(coefficients, Evidence::new(status, log10_chance, log10_error))
            .of_kind(Kind::Whole)
            .with_details(move |_| {
                Ok(Answer::fractions(for_disc.disc().iter().map(Ratio::reduced).collect()))
            })
            .with("text", Answer::written(move |notation| Form(for_text.expression()).text(notation)))
            .with_candidates()
    }
}

impl Relations {
    /// One relation in each row.
    pub fn answer(&self, status: Status) -> Answer {
        let (log10_chance, log10_error) = self.log10_chance_and_error();
        let shape = [self.rows.len(), self.rows.first().map_or(0, Vec::len)];
        let entries = self.rows.iter().flatten().cloned().map(Ratio::whole).collect();
        Answer::fractions_with(entries, Evidence::new(status, log10_chance, log10_error))
            .of_kind(Kind::Whole)
            .shaped(&shape)
            .with_candidates()
    }
}

fn with_reason<T: Sought>(
    verdict: Verdict<T>,
    reason: Option<String>,
    answer: fn(&T, Status) -> Answer,
) -> Answer {
    let status = verdict.status();
    match (verdict.candidate(), reason) {
        (Some(found), Some(reason)) => answer(&found, status).with("reason", Answer::words(reason)),
        (Some(found), None) => answer(&found, status),
        (None, reason) => Answer::refusal(status, reason.unwrap_or_default()),
    }
}

impl Search {
    /// The answer for this search's verdict on a polynomial. Unless that is proved or likely, the part "reason"
    /// says why, and what would help. `parts` are the values, or `None` if they came on demand.
    pub fn minpoly_answer(&self, verdict: Verdict<Algebraic>, parts: Option<&[Value]>) -> Result<Answer> {
        let is_proof = self.max_degree.is_some() && self.max_height.is_some();
        let count = self.max_degree.filter(|_| is_proof).map(|degree| degree + 1);
        let reason =
            Refused { search: self, values: parts, count, run: &Self::minpoly_of }.reason(&verdict)?;
        Ok(with_reason(verdict, reason, Algebraic::answer))
    }

    /// As [`minpoly_answer`](Self::minpoly_answer), for the relations among `len` numbers.
    pub fn relations_answer(
        &self,
        verdict: Verdict<Relations>,
        parts: Option<&[Value]>,
        len: usize,
    ) -> Result<Answer> {
        let count = self.max_height.is_some().then_some(len);
        let run = |search: &Self, parts: &[Value]| search.relations_of(parts, len);
        let reason = Refused { search: self, values: parts, count, run: &run }.reason(&verdict)?;
        Ok(with_reason(verdict, reason, Relations::answer))
    }
}
