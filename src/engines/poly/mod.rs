//! The one sparse polynomial, with rational coefficients and any number of unknowns.
//!
//! Its operators do as they are told. Where the operands come from a caller, an [`Expansion`] does the same
//! arithmetic within limits on size and work.

mod divide;
pub(crate) mod eliminate;
#[cfg(feature = "solve")]
mod evaluate;
mod expand;
pub(crate) mod factor;
pub(crate) mod monomial;
pub(crate) mod parse;
mod polynomial;
mod power_product;
mod product;
#[cfg(feature = "solve")]
pub(crate) mod several;
pub(crate) mod sparse;
#[cfg(test)]
mod tests;
mod token;

#[cfg(feature = "solve")]
pub(crate) use evaluate::Compiled;
pub(crate) use expand::{Expansion, Sizes};
pub(crate) use polynomial::{Polynomial, Term};
pub(crate) use power_product::Monomial;
pub(crate) use product::product_cost;

pub(crate) const MAX_VARIABLES: u64 = 10_000;
