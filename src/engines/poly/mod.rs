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
mod monomial;
mod polynomial;
mod product;
#[cfg(test)]
mod tests;

#[cfg(feature = "solve")]
pub(crate) use evaluate::Compiled;
pub(crate) use expand::{Expansion, Sizes};
pub(crate) use monomial::Monomial;
pub(crate) use polynomial::{Polynomial, Term};
pub(crate) use product::product_cost;
