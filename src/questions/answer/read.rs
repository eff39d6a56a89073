//! Walking an answer, and writing it for people.

use std::ffi::CStr;

use super::{Answer, Content, Entry, Evidence, Kind};
use crate::base::context::poll;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::base::verdict::Status;
use crate::engines::form::{Expr, Form, Notation};
use crate::questions::data::Datum;

/// What [`Answer::print`] writes for an entry that is neither proved nor likely.
const NO_VALUE: &str = "?";

impl Entry<'_> {
    pub fn form(self) -> Form {
        match self {
            Self::Fraction(value) => Form(Expr::Number(value.clone())),
            Self::Form(form) => Form(form.clone()),
        }
    }
}

impl Answer {
    /// The verdict on the whole.
    pub fn status(&self) -> Status {
        self.status
    }

    /// What it holds.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Empty for one entry alone, the length of a list, or the rows and columns of a matrix that goes by rows.
    pub fn shape(&self) -> &[usize] {
        &self.shape
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        match &self.content {
            Content::Nothing => 0,
            Content::Entries(entries) => entries.count(),
            Content::Text(_) => 1,
        }
    }

    /// Whether it has no entries. It may still have parts.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The name under which this is a part; empty in a list.
    pub fn name(&self) -> &str {
        self.c_name().to_str().unwrap_or_default()
    }

    pub(crate) fn c_name(&self) -> &CStr {
        self.name.as_deref().unwrap_or_default()
    }

    /// Its parts, in their order.
    pub fn parts(&self) -> &[Self] {
        &self.parts
    }

    /// The part with this name.
    pub fn field(&self, name: &str) -> Option<&Self> {
        self.parts.iter().find(|part| part.name() == name)
    }

    /// How certain an entry is. `None` past the end.
    pub fn evidence(&self, at: usize) -> Option<Evidence> {
        match &self.content {
            _ if at >= self.len() => None,
            Content::Entries(entries) => Some(entries.evidence(at)),
            _ => Some(Evidence::PROVED),
        }
    }

    /// A candidate is never given as if it were the answer.
    pub(crate) fn entry(&self, at: usize) -> Option<Entry<'_>> {
        let Content::Entries(entries) = &self.content else { return None };
        let is_answer = matches!(self.evidence(at)?.status, Status::OK | Status::LIKELY);
        if is_answer || self.lists_candidates { entries.entry(at) } else { None }
    }

    /// An entry that is proved or likely. The best candidates for the others are in the part "candidates".
    pub fn value(&self, at: usize) -> Option<Form> {
        self.entry(at).map(Entry::form)
    }

    /// The entries as the data of another problem. Each has to be a fraction that is proved or likely.
    pub fn data(&self) -> Result<Vec<Datum>> {
        memory::collect((0..self.len()).map(|at| match self.entry(at) {
            Some(Entry::Fraction(value)) => Ok(Datum::exact(value.clone())),
            _ => Err(Error::invalid(format!(
                "entry {at}, counted from 0, is no fraction that is proved or likely"
            ))),
        }))
    }

    /// As [`value`](Self::value), written in a notation; or the text, if that is the answer's kind.
    pub fn text(&self, at: usize, notation: Notation) -> Option<String> {
        if let Content::Text(write) = &self.content {
            return (at == 0).then(|| write(notation));
        }
        Some(match self.entry(at)? {
            Entry::Fraction(value) if notation == Notation::SymPy => value.to_string(),
            entry => entry.form().text(notation),
        })
    }

    /// More about one entry, or with 0 about an answer that has none. It may take as long as a call.
    pub fn details(&self, at: usize) -> Result<Self> {
        if at >= self.len().max(usize::from(self.kind == Kind::Later)) {
            return Err(Error::invalid("index is past the end of the answer"));
        }
        self.details.as_ref().map_or_else(|| Ok(Self::fractions(Vec::new())), |details| details(at))
    }

    /// The whole for people, with no line end after it: its part "text" if it has one, and else its entries by
    /// rows, or its parts one below the other.
    pub fn print(&self, notation: Notation) -> String {
        if let Some(text) = self.field("text").filter(|_| self.kind != Kind::Map) {
            return text.print(notation);
        }
        let lines: Vec<String> = match self.kind {
            Kind::List => self.parts.iter().map(|part| part.print(notation)).collect(),
            Kind::Record | Kind::Map => {
                self.parts.iter().map(|part| format!("{}: {}", part.name(), part.print(notation))).collect()
            }
            _ => self.rows(notation),
        };
        lines.join("\n")
    }

    fn rows(&self, notation: Notation) -> Vec<String> {
        let cell = |at: usize| {
            poll();
            self.text(at, notation).unwrap_or_else(|| NO_VALUE.into())
        };
        let cells: Vec<String> = (0..self.len()).map(cell).collect();
        let separator = if cells.iter().any(|cell| cell.contains(' ')) { ", " } else { " " };
        let width = self.shape.last().copied().unwrap_or(1).max(1);
        cells.chunks(width).map(|row| row.join(separator)).collect()
    }
}
