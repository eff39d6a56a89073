//! Polynomials: sparse ones in many variables with their reader, and dense ones in one.

pub(crate) mod dense;
pub(crate) mod modular;
pub(crate) mod monomial;
#[cfg(feature = "solve")]
pub(crate) mod newton;
pub(crate) mod parse;
pub(crate) mod roots;
#[cfg(feature = "solve")]
pub(crate) mod several;
pub(crate) mod sparse;
mod token;

pub(crate) const MAX_VARIABLES: u64 = 10_000;
