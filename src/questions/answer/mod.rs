//! The one shape in which every result leaves the library.
//!
//! An answer is a tree. A node has entries in a shape, and named parts that are answers too. Each question
//! converts its result to such a tree, so the command, C and each host need only one walk to read them all.

mod build;
mod read;

use std::ffi::CString;
use std::sync::Arc;

use arrayvec::ArrayVec;

use crate::base::error::Result;
use crate::base::verdict::Status;
use crate::engines::form::{Expr, Notation};
use crate::numbers::arith::Ratio;

/// What an [`Answer`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Fractions, closed forms or polynomials.
    Exact,
    /// Whole numbers.
    Whole,
    /// Places in a list, counted from 0.
    Index,
    /// Measures, such as a distance, which a double holds well enough.
    Measure,
    /// 1 for true and 0 for false.
    Flag,
    /// One text, which may have several lines.
    Text,
    /// No entries; the parts are a list.
    List,
    /// No entries; the parts have fixed names.
    Record,
    /// No entries; the parts have the names of the caller's unknowns.
    Map,
    /// No entries; [`Answer::details`] of 0 works out what this part stands for.
    Later,
    /// One algebraic number: the entries are the r₀, r₁, … of Σ rₖθᵏ.
    Algebraic,
}

/// How certain one entry is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Evidence {
    /// [`Status::OK`] where the entry is proved.
    pub status: Status,
    /// The chance that the whole search finds as good a fit in random reals; minus infinity for a proof.
    pub log10_chance: f64,
    /// The error that had to be assumed; minus infinity for an exact value.
    pub log10_error: f64,
    /// The entry is the decimal as typed, or was exact.
    pub is_as_typed: bool,
    /// The entry has passed the caller's check.
    pub is_checked: bool,
    /// Most entries agree, and this one does not.
    pub is_outlier: bool,
}

/// An entry, lent. A fraction is in lowest terms.
#[derive(Clone, Copy)]
pub(crate) enum Entry<'a> {
    Fraction(&'a Ratio),
    Form(&'a Expr),
}

/// The entries of an answer, as their question keeps them. A million findings are thus never copied.
pub(crate) trait Entries: Send + Sync {
    fn count(&self) -> usize;
    /// The value, or else the best candidate.
    fn entry(&self, at: usize) -> Option<Entry<'_>>;
    fn evidence(&self, at: usize) -> Evidence;
}

type Writer = Arc<dyn Fn(Notation) -> String + Send + Sync>;
type Details = Arc<dyn Fn(usize) -> Result<Answer> + Send + Sync>;

#[derive(Clone)]
enum Content {
    Nothing,
    Entries(Arc<dyn Entries>),
    Text(Writer),
}

/// Any result of the library, as a tree that one piece of code can print or convert.
///
/// ```
/// use ratrec::{Answer, Notation};
///
/// let verdict = ratrec::Search::new().minpoly(&2f64.sqrt().into(), None)?;
/// let answer: Answer = verdict.clone().candidate().unwrap().answer(verdict.status());
/// assert_eq!(answer.shape(), [3]);
/// assert_eq!(answer.text(0, Notation::SymPy).unwrap(), "-2");
/// # Ok::<(), ratrec::Error>(())
/// ```
#[derive(Clone)]
pub struct Answer {
    status: Status,
    kind: Kind,
    /// Empty for one entry alone.
    shape: ArrayVec<usize, 2>,
    content: Content,
    /// The entries are offered as candidates, so they can be read though they are not likely.
    lists_candidates: bool,
    name: Option<CString>,
    parts: Vec<Answer>,
    details: Option<Details>,
}

impl Evidence {
    pub(crate) const PROVED: Self = Self {
        status: Status::OK,
        log10_chance: f64::NEG_INFINITY,
        log10_error: f64::NEG_INFINITY,
        is_as_typed: false,
        is_checked: false,
        is_outlier: false,
    };

    pub(crate) fn new(status: Status, log10_chance: f64, log10_error: f64) -> Self {
        Self { status, log10_chance: log10_chance.min(0.0), log10_error, ..Self::PROVED }
    }
}

impl<'a> From<&'a Expr> for Entry<'a> {
    fn from(form: &'a Expr) -> Self {
        form.as_number().map_or(Self::Form(form), Self::Fraction)
    }
}
