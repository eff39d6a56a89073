//! The pieces from which a question builds its answer. What they make is proved unless it is told otherwise.

#![cfg_attr(not(feature = "solve"), allow(dead_code, reason = "most pieces serve the calls on matrices"))]

use std::ffi::CString;
use std::sync::Arc;

use arrayvec::ArrayVec;

use super::{Answer, Content, Entries, Entry, Evidence, Kind};
use crate::base::error::Result;
use crate::base::verdict::{Outcome, Status};
use crate::engines::form::{Expr, Form, Notation};
use crate::numbers::arith::{Int, Ratio};
use crate::numbers::float::Parts;

/// Fractions that stand or fall together.
struct Fractions {
    values: Vec<Ratio>,
    evidence: Evidence,
}

impl Entries for Fractions {
    fn count(&self) -> usize {
        self.values.len()
    }

    fn entry(&self, at: usize) -> Option<Entry<'_>> {
        Some(Entry::Fraction(&self.values[at]))
    }

    fn evidence(&self, _: usize) -> Evidence {
        self.evidence
    }
}

impl Entries for Vec<(Expr, Evidence)> {
    fn count(&self) -> usize {
        self.len()
    }

    fn entry(&self, at: usize) -> Option<Entry<'_>> {
        let (form, _) = &self[at];
        Some(form.into())
    }

    fn evidence(&self, at: usize) -> Evidence {
        let (_, evidence) = self[at];
        evidence
    }
}

impl Answer {
    fn new(kind: Kind, content: Content) -> Self {
        Self {
            status: Status::OK,
            kind,
            shape: ArrayVec::new(),
            content,
            lists_candidates: false,
            name: None,
            parts: Vec::new(),
            details: None,
        }
    }

    /// A list of exact entries.
    pub(crate) fn of_entries(entries: Arc<dyn Entries>) -> Self {
        let len = entries.count();
        Self::new(Kind::Exact, Content::Entries(entries)).shaped(&[len])
    }

    /// A list of fractions in lowest terms.
    pub(crate) fn fractions(values: Vec<Ratio>) -> Self {
        Self::fractions_with(values, Evidence::PROVED)
    }

    pub(crate) fn fractions_with(values: Vec<Ratio>, evidence: Evidence) -> Self {
        Self { status: evidence.status, ..Self::of_entries(Arc::new(Fractions { values, evidence })) }
    }

    /// One fraction in lowest terms.
    pub(crate) fn fraction(value: Ratio) -> Self {
        Self::fractions(vec![value]).shaped(&[])
    }

    pub(crate) fn whole(value: impl Into<Int>) -> Self {
        Self::fraction(Ratio::whole(value)).of_kind(Kind::Whole)
    }

    pub(crate) fn index(at: usize) -> Self {
        Self::whole(at).of_kind(Kind::Index)
    }

    pub(crate) fn indices(places: &[usize]) -> Self {
        Self::fractions(places.iter().copied().map(Ratio::whole).collect()).of_kind(Kind::Index)
    }

    pub(crate) fn flag(is_true: bool) -> Self {
        Self::whole(u8::from(is_true)).of_kind(Kind::Flag)
    }

    pub(crate) fn measure(value: f64) -> Self {
        let finite = Parts::of(value.min(f64::MAX)).map_or(Ratio::ZERO, Parts::value);
        Self::fraction(finite).of_kind(Kind::Measure)
    }

    /// A list of forms.
    pub(crate) fn forms(forms: impl IntoIterator<Item = Expr>) -> Self {
        let entries: Vec<_> = forms.into_iter().map(|form| (form, Evidence::PROVED)).collect();
        Self::of_entries(Arc::new(entries))
    }

    pub(crate) fn form(form: Expr) -> Self {
        Self::forms([form]).shaped(&[])
    }

    /// A list of forms that are not likely, each with its evidence.
    pub(crate) fn shortlist(forms: Vec<(Expr, Evidence)>) -> Self {
        Self { lists_candidates: true, ..Self::of_entries(Arc::new(forms)) }
    }

    /// Text that depends on the notation.
    pub(crate) fn written(write: impl Fn(Notation) -> String + Send + Sync + 'static) -> Self {
        Self::new(Kind::Text, Content::Text(Arc::new(write)))
    }

    /// Text that is the same in every notation.
    pub(crate) fn words(text: impl Into<String>) -> Self {
        let text = text.into();
        Self::written(move |_| text.clone())
    }

    pub(crate) fn list(items: impl IntoIterator<Item = Self>) -> Self {
        Self { parts: items.into_iter().collect(), ..Self::new(Kind::List, Content::Nothing) }
    }

    pub(crate) fn record<'a>(fields: impl IntoIterator<Item = (&'a str, Self)>) -> Self {
        let empty = Self::new(Kind::Record, Content::Nothing);
        fields.into_iter().fold(empty, |record, (name, part)| record.with(name, part))
    }

    /// A part for each of the caller's unknowns.
    pub(crate) fn map<'a>(values: impl IntoIterator<Item = (&'a str, Self)>) -> Self {
        Self::record(values).of_kind(Kind::Map)
    }

    /// A part that is only worked out when it is asked for.
    pub(crate) fn later(work: impl Fn() -> Result<Self> + Send + Sync + 'static) -> Self {
        Self::new(Kind::Later, Content::Nothing).with_details(move |_| work())
    }

    /// No result, but a status and the part "reason".
    pub(crate) fn refusal(status: Status, reason: impl Into<String>) -> Self {
        Self::record([("reason", Self::words(reason))]).with_status(status)
    }

    /// With no extent for one entry, one for a list, and two for a matrix by rows.
    pub(crate) fn shaped(self, shape: &[usize]) -> Self {
        Self { shape: shape.iter().copied().collect(), ..self }
    }

    pub(crate) fn of_kind(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }

    pub(crate) fn with_status(self, status: Status) -> Self {
        Self { status, ..self }
    }

    /// With one more part. Its name has no NUL.
    pub(crate) fn with(mut self, name: &str, part: Self) -> Self {
        self.parts.push(Self { name: CString::new(name).ok(), ..part });
        self
    }

    /// With more to say about each entry, which is worked out when it is asked for.
    pub(crate) fn with_details(
        self,
        of_entry: impl Fn(usize) -> Result<Self> + Send + Sync + 'static,
    ) -> Self {
        Self { details: Some(Arc::new(of_entry)), ..self }
    }

    /// Unless the answer is proved or likely, with the part "candidates", in which every entry can be read.
    pub(crate) fn with_candidates(self) -> Self {
        if matches!(self.status, Status::OK | Status::LIKELY) {
            return self;
        }
        let candidates = Self { lists_candidates: true, parts: Vec::new(), ..self.clone() };
        self.with("candidates", candidates)
    }
}

impl From<Form> for Answer {
    fn from(form: Form) -> Self {
        Self::form(form.0)
    }
}

impl<T: Into<Answer>> From<Outcome<T>> for Answer {
    fn from(outcome: Outcome<T>) -> Self {
        match outcome {
            Outcome::Proved(result) => result.into(),
            Outcome::Undecided(reason) => Self::refusal(Status::UNDECIDED, reason),
        }
    }
}
