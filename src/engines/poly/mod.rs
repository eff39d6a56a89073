//! Polynomials: sparse ones in many variables with their reader, and dense ones in one.

pub(crate) mod dense;
pub(crate) mod modular;
pub(crate) mod monomial;
pub(crate) mod parse;
pub(crate) mod roots;
pub(crate) mod sparse;
mod token;

pub(crate) const MAX_VARIABLES: u64 = 10_000;
