//! Sparse polynomials in many variables, with their reader.

pub(crate) mod monomial;
pub(crate) mod parse;
#[cfg(feature = "solve")]
pub(crate) mod several;
pub(crate) mod sparse;
mod token;

pub(crate) const MAX_VARIABLES: u64 = 10_000;
