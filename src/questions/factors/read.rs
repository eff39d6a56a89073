//! From the texts of one call to polynomials in the same unknowns.

use crate::base::context::Budget;
use crate::base::error::Result;
use crate::base::limits::check;
use crate::engines::form::formula::Formula;
use crate::engines::form::unknowns::{Role, Unknowns};
use crate::engines::poly::{Expansion, Polynomial, Sizes};

/// Work for expanding all the input, in products of small terms, beyond what its length earns.
pub(super) const EXPANSION_WORK: u64 = 10_000_000;
const WORK_FOR_A_BYTE: u64 = 4;
/// All the polynomials of a call may take some 200 MB.
const MAX_TOTAL_TERMS: u64 = 2_000_000;

pub(super) struct Reader<'a> {
    pub unknowns: Unknowns<'a>,
    work: Budget,
    total_terms: u64,
}

impl<'a> Reader<'a> {
    /// `place` names the text with that index in a message.
    pub fn new(texts: &[&'a str], place: impl Fn(usize) -> String) -> Result<Self> {
        let bytes: u64 = texts.iter().map(|text| text.len() as u64).sum();
        let work = Budget::new(EXPANSION_WORK + WORK_FOR_A_BYTE * bytes);
        Ok(Self { unknowns: Unknowns::of(texts, place)?, work, total_terms: 0 })
    }

    pub fn polynomial(&mut self, text: &str) -> Result<Polynomial> {
        self.expand(&self.unknowns.read(text, Role::Polynomial)?)
    }

    pub fn expand(&mut self, formula: &Formula) -> Result<Polynomial> {
        let polynomial = Expansion::new(Sizes::LARGEST, &self.work).expand(formula)?;
        self.total_terms += polynomial.len() as u64;
        check(self.total_terms, MAX_TOTAL_TERMS, "the number of terms in all the polynomials")?;
        Ok(polynomial)
    }
}
